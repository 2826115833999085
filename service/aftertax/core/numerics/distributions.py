"""Draws of several uncertain quantities, each with its own distribution, joined by a Gaussian copula.

Each distribution is an increasing function of a standard normal score, so correlating the scores leaves every
quantity's own distribution as it was. The draws are pseudo-random and independent of each other, which is what the
standard errors in `sample_summary` assume.
"""

import math
from typing import NamedTuple

import numpy as np
import scipy

from aftertax.core.numerics.arrays import Array, as_array

ROUNDING = 1e-10
"""An eigenvalue of the correlations this close to zero is zero, as it is where a correlation is 1."""


class Normal(NamedTuple):
    mean: float
    standard_deviation: float

    def at(self, scores: Array) -> Array:
        return self.mean + self.standard_deviation * scores


class Lognormal(NamedTuple):
    """The parameters are the mean and standard deviation of the quantity itself, not of its logarithm."""

    mean: float
    standard_deviation: float

    def at(self, scores: Array) -> Array:
        log_variance = 2 * math.log(math.hypot(1, self.standard_deviation / self.mean))
        return self.mean * np.exp(math.sqrt(log_variance) * scores - log_variance / 2)


class Uniform(NamedTuple):
    low: float
    high: float

    def at(self, scores: Array) -> Array:
        return np.minimum(self.low + (self.high - self.low) * scipy.special.ndtr(scores), self.high)


class Triangular(NamedTuple):
    low: float
    mode: float
    high: float

    def at(self, scores: Array) -> Array:
        width, below = self.high - self.low, scipy.special.ndtr(scores)
        rise = (self.mode - self.low) / width if width else 0.0
        share = np.where(below < rise, np.sqrt(below * rise), 1 - np.sqrt((1 - below) * (1 - rise)))
        return as_array(np.minimum(self.low + width * share, self.high))


Distribution = Normal | Lognormal | Uniform | Triangular
DISTRIBUTIONS: dict[str, type[Distribution]] = {
    "normal": Normal,
    "lognormal": Lognormal,
    "uniform": Uniform,
    "triangular": Triangular,
}


def square_root(correlations: Array) -> Array | None:
    """The symmetric root of a correlation matrix, or None if no quantities can have these correlations together.

    Unlike Cholesky's factor, it exists where quantities move exactly together.
    """
    eigenvalues, vectors = np.linalg.eigh(correlations)
    if eigenvalues[0] < -ROUNDING:
        return None
    root: Array = (vectors * np.sqrt(np.where(eigenvalues > ROUNDING, eigenvalues, 0.0))) @ vectors.T
    return root


def normal_scores(root: Array, draws: int, seed: int) -> Array:
    """Of shape (quantities, draws), with correlations `root @ root`.

    Each quantity has a stream of its own, so more draws, or a further quantity that is not correlated with the others,
    leave the earlier draws as they were.
    """
    scores = np.empty((len(root), draws))
    for index, row in enumerate(scores):
        np.random.default_rng([seed, index]).standard_normal(out=row)
    linked = np.flatnonzero(np.diag(root) < 1)
    scores[linked] = np.einsum("ij,jk->ik", root[np.ix_(linked, linked)], scores[linked])  # `@` would start threads.
    return scores
