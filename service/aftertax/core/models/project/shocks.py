"""The paths of revenue that are followed for each draw, and how a value's slope in year 1's shock is found from them.

Each draw is followed four times: risk-neutral, for value; with year 1's shock moved up and down, for beta; and around
the expected prices, for the tables.

A path's value is continuous in the price unless a scale has steps, and a small nudge then finds its slope. Across a
step, a small nudge would see the jump on very few paths. Year 1's standard normal shock e is then replaced by +s and
by -s, where s has the chi distribution with three degrees of freedom. That has no bias, whatever the jumps, because

    d/dx E f(e + x) = E e f(e) = the integral over s > 0 of (f(s) - f(-s)) / 2s, times 2 s^2 n(s)

and 2 s^2 n(s), with n the normal density, is the density of s.
"""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np
import scipy

from aftertax.core.models.project.cash_flows import ProjectFlows
from aftertax.core.models.project.contract import Reader, read_plainly
from aftertax.core.models.project.scales import Scale
from aftertax.core.numerics.arrays import Array
from aftertax.core.numerics.sampling import Design, normal_blocks

BLOCK_PATH_YEARS = 2**14
LEAST_BLOCK = 64
LEAST_NUDGE = 1e-6


class Block(NamedTuple):
    """A block of draws, in which those of one replicate lie side by side."""

    multiples: Array
    """Prices as multiples of their mean, of shape (years, draws)."""
    revenue: Array
    """Four paths for each draw, in shape (years, 4 * draws): risk-neutral, moved up, moved down and expected."""
    move: Array | float
    """How far each draw's log price in year 1 is moved either way."""
    read: Reader


def blocks(project: ProjectFlows, design: Design, seed: int) -> Iterator[Block]:
    price = project.price
    jumps = any(scale.jumps for scale in project.contract.scales)
    # A nudge that spans some paths' kinks keeps beta continuous in the inputs. Its bias falls as 1/paths.
    nudge = max(price.volatility / design.paths**0.5, LEAST_NUDGE)
    moves = 1 + np.multiply.outer(price.response(), [0.0, nudge, -nudge])
    means = np.column_stack([project.forward_revenue[:, np.newaxis] * moves, project.revenue])
    for multiples in _price_blocks(project, design, seed):
        revenue = means[:, :, np.newaxis] * multiples[:, np.newaxis]
        move: Array | float = nudge
        if jumps and price.volatility >= LEAST_NUDGE:
            shock = np.log(multiples[1]) + price.volatility**2 / 2
            move = price.volatility * _as_chi(shock / price.volatility)
            for side, sign in ((1, 1), (2, -1)):
                revenue[:, side] = revenue[:, 0] * np.exp(np.multiply.outer(price.response(), sign * move - shock))
        read = _read_unmoved if jumps and price.volatility < LEAST_NUDGE else read_plainly
        yield Block(multiples, revenue.reshape(price.years, -1), move, read)


def _read_unmoved(scale: Scale, _year: int, values: Array) -> Array | float:
    """A certain price crosses no step, even if it lies on one, so the nudged paths stay in its bands."""
    if scale.jumps:
        values = values.reshape(4, -1)[[0, 0, 0, 3]].ravel()
    return scale.rate_at(values)


def _as_chi(normal: Array) -> Array:
    """The values of s that have the same rank as the sizes of these standard normal draws."""
    return np.interp(np.cbrt(abs(normal)), *_chi_table())


@cache
def _chi_table() -> tuple[Array, Array]:
    """Near 0, s is in proportion to the cube root of the normal draw, so that is what the table is read by."""
    chi = np.linspace(0.0, 10.0, 4097)[1:]
    return np.cbrt(-scipy.special.ndtri(scipy.special.gammaincc(1.5, chi * chi / 2) / 2)), chi


def _price_blocks(project: ProjectFlows, design: Design, seed: int) -> Iterator[Array]:
    price = project.price
    if price.volatility == 0:
        yield np.ones((price.years, 1))
        return
    loadings, most = project.loadings, max(BLOCK_PATH_YEARS // price.years, LEAST_BLOCK)
    for draws in normal_blocks(design, dimensions=price.years - 1, seed=seed, most_paths=most):
        yield price.multiples(loadings @ draws.reshape(len(draws), -1))
