"""Normal draws from independently scrambled copies of one Sobol net, a block at a time.

Each copy, a replicate, gives an unbiased estimate, so their spread gives the standard error. The scramble is SciPy's,
a random triangular matrix and a random shift on the binary digits. It is applied here to all replicates at once,
because setting up an engine for each takes longer than a whole valuation.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import scipy
from numpy.typing import NDArray

from aftertax.core.numerics.arrays import Array

MOST_REPLICATES = 32
DIGITS = 32


class Design(NamedTuple):
    replicates: int
    depth: int
    """A replicate has 2 to this power points."""

    @property
    def paths(self) -> int:
        return self.replicates << self.depth


def design_for(paths: int) -> Design:
    """The fewest paths, not below those asked for, that make 17 to 32 whole nets."""
    depth = ((paths - 1) // MOST_REPLICATES).bit_length()
    return Design(-(-paths >> depth), depth)


def normal_blocks(design: Design, *, dimensions: int, seed: int, most_paths: int) -> Iterator[Array]:
    """Blocks of shape (dimensions, replicates, points), each with at most `most_paths`, or one point a replicate."""
    generators, shift = _scrambled(design, dimensions, seed)
    inner = min(design.depth, max(most_paths // design.replicates, 1).bit_length() - 1)
    points = shift[..., np.newaxis]
    for generator in generators[:inner]:
        points = np.concatenate([points, points ^ generator[..., np.newaxis]], axis=-1)
    for block in range(1 << (design.depth - inner)):
        if block:  # In Gray code order, each block is one generator away from the last.
            points ^= generators[inner + (block & -block).bit_length() - 1][..., np.newaxis]
        yield scipy.special.ndtri((points + 0.5) * 2.0**-DIGITS)


def _scrambled(design: Design, dimensions: int, seed: int) -> tuple[NDArray[np.uint32], NDArray[np.uint32]]:
    """Every replicate's generators, of shape (depth, dimensions, replicates), and its shift."""
    random = np.random.default_rng(seed).integers(
        2**DIGITS, size=(design.depth + 1, dimensions, design.replicates), dtype=np.uint32
    )
    plain = _generators(dimensions, design.depth)[..., np.newaxis]
    generators = np.zeros_like(random[1:])
    for digit, noise in enumerate(random[1:]):
        column = (noise | np.uint32(1 << (DIGITS - 1))) >> np.uint32(digit)
        generators ^= column * ((plain >> np.uint32(DIGITS - 1 - digit)) & np.uint32(1))
    return generators, random[0]


@lru_cache(maxsize=64)
def _generators(dimensions: int, depth: int) -> NDArray[np.uint32]:
    """Points 1, 2, 4, ... of the Sobol sequence. The rest of the net is their sums without carry."""
    from scipy.stats.qmc import Sobol  # Here, because importing scipy.stats would double the time to start.

    engine = Sobol(dimensions, scramble=False)
    points = [engine.fast_forward(2**power - engine.num_generated).random(1)[0] for power in range(depth)]
    return np.array(np.ldexp(points, DIGITS), dtype=np.uint32)
