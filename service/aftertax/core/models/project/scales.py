"""A rate that slides with the price, with production or with an R-factor."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np
import scipy

from aftertax.core.numerics.arrays import Array

Measure = Literal["price", "production", "r_factor", "net_r_factor"]

TIE = 1e-12
"""A value this little below a threshold, as a share of it, is at the threshold but for rounding."""
LEAST_SPREAD = 1e-3


class Scale(NamedTuple):
    """A rate that slides with price, production or an R-factor. Without thresholds, it is a flat rate."""

    rates: tuple[float, ...]
    thresholds: tuple[float, ...] = ()
    by: Measure = "production"
    mode: Literal["step", "slices"] = "step"

    @property
    def is_random(self) -> bool:
        return self.by != "production" and len(set(self.rates)) > 1

    @property
    def jumps(self) -> bool:
        """Whether a path's value can jump as the price moves."""
        return self.is_random and self.mode == "step"

    def rate_at(self, value: Array) -> Array | float:
        rate: Array | float = self.rates[0]
        for threshold, rise in self._rises():
            above = value >= threshold * (1 - TIE) if self.mode == "step" else np.fmax(1 - threshold / value, 0.0)
            rate = rate + rise * above
        return rate

    def likely_rate(self, median: Array, spread: Array) -> Array | float:
        """The mean rate of the band that a lognormal value falls in. `spread` is the deviation of its logarithm."""
        if not self.is_random:
            return self.rate_at(median)
        rate: Array | float = self.rates[0]
        for threshold, rise in self._rises():
            distance = np.log(median / threshold) if threshold else np.inf
            rate = rate + rise * scipy.special.ndtr(distance / np.maximum(spread, LEAST_SPREAD))
        return rate

    def _rises(self) -> Iterator[tuple[float, float]]:
        return zip(self.thresholds, [above - below for below, above in pairwise(self.rates)], strict=True)
