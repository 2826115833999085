"""The internal rate of return of flows that change sign once, as an investment's or a loan's do.

By Descartes' rule there is exactly one. In the force of interest x = ln(1 + rate), the logarithm of the earlier flows'
value over the later flows' rises with a slope equal to the gap between their durations. It is nearly a straight line,
so Newton's method needs about three steps.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from aftertax.core.numerics.arrays import Array, Mask, choose, filled, last_row
from aftertax.core.numerics.solver import Root, find_root

LARGEST_EXPONENT = 300.0
LARGEST_FORCE = 30.0
LEAST_SUM = 1e-100
"""Within these, no present value overflows or underflows. Any other case is left to the full search."""
MOST_POWERS = 64
"""Up to this many evenly spaced flows, a discount factor is the one before times the first. That is several times as
quick as an exponential, and its rounding stays far within the solver's tolerance."""


class Signs(NamedTuple):
    """The rows of each case's first and last inflow and outlay. Without any, the first is past the last."""

    first_inflow: NDArray[Any]
    last_inflow: NDArray[Any]
    first_outlay: NDArray[Any]
    last_outlay: NDArray[Any]

    @classmethod
    def of(cls, flows: Array) -> "Signs":
        inflow, outlay, final = flows > 0, flows < 0, len(flows) - 1
        return cls(final - last_row(inflow[::-1]), last_row(inflow), final - last_row(outlay[::-1]), last_row(outlay))

    @property
    def changes_often(self) -> Mask:
        """The cases whose flows change sign more than once."""
        return (self.last_outlay > self.first_inflow) & (self.last_inflow > self.first_outlay)


class _Side:
    """The inflows, or the outlays, of the rows in which any case has one."""

    def __init__(self, amounts: Array, years: Array, first: NDArray[Any], last: NDArray[Any]) -> None:
        self.rows = slice(int(first.min()), int(last.max()) + 1)
        self.amounts, self.years = np.maximum(amounts[self.rows], 0), years[self.rows]
        self.timed = self.amounts * self.years

    def at(self, factors: Array) -> tuple[Array, Array]:
        """The present value and the duration of these flows."""
        value = np.einsum("i...,i...->...", self.amounts, factors[self.rows])
        return value, np.einsum("i...,i...->...", self.timed, factors[self.rows]) / value


def _evenly_spaced(years: Array) -> bool:
    return bool((abs(years - years[1] * np.arange(len(years))) <= 1e-15 * years).all())


def single_rates(flows: Array, years: Array) -> tuple[Mask, Root] | None:
    """The cases that this settles, and for those the force of interest. None if there are none.

    `years` ascend from 0, and broadcast against `flows`.
    """
    first_inflow, last_inflow, first_outlay, last_outlay = signs = Signs.of(flows)
    once = ~signs.changes_often & (last_inflow >= 0) & (last_outlay >= 0)
    if not once.any():
        return None
    inflows, outlays = _Side(flows, years, first_inflow, last_inflow), _Side(-flows, years, first_outlay, last_outlay)
    gained, paid = inflows.amounts.sum(axis=0), outlays.amounts.sum(axis=0)
    balance = np.log(gained / paid)
    start = balance / (inflows.timed.sum(axis=0) / gained - outlays.timed.sum(axis=0) / paid)
    reach = np.minimum(LARGEST_EXPONENT / years[-1], LARGEST_FORCE) + filled(start, 0.0)
    once &= (abs(start) < reach / 4) & (gained > LEAST_SUM) & (paid > LEAST_SUM)
    start = choose(once, choose(abs(balance) < 1e-15, 0.0, start), np.nan)  # Breaking even is 0, and NaN is not solved.
    direction, factors = choose(last_outlay < first_inflow, 1.0, -1.0), np.empty_like(flows)
    by_powers = flows.ndim > 1 and years.size == len(years) <= MOST_POWERS and _evenly_spaced(years.ravel())

    def equation(force: Array) -> tuple[Array, Array]:
        if by_powers:
            factors[0], factors[1] = 1.0, np.exp(years[1] * -force)
            for row in range(2, len(factors)):
                np.multiply(factors[row - 1], factors[1], out=factors[row])
        else:
            np.exp(np.multiply(years, -force, out=factors), out=factors)
        (gain, gain_duration), (cost, cost_duration) = inflows.at(factors), outlays.at(factors)
        return direction * np.log(cost / gain), direction * (gain_duration - cost_duration)

    root = find_root(equation, low=-reach, high=reach, start=start)
    return once & root.converged, root
