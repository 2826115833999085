"""The internal rate of return of flows that change sign once, as an investment's or a loan's do.

By Descartes' rule there is exactly one. In the force of interest x = ln(1 + rate), the logarithm of the earlier flows'
value over the later flows' rises with a slope equal to the gap between their durations, and bends by the gap between
the variances of their times. It is nearly a straight line, so Halley's method needs two or three steps.
"""

import numpy as np

from aftertax.core.numerics.arrays import NOWHERE, Array, Mask, anywhere, choose, filled, last_row
from aftertax.core.numerics.solver import Root, find_root

LARGEST_EXPONENT = 300.0
LARGEST_FORCE = 30.0
LEAST_SUM = 1e-100
"""Within these, no present value overflows or underflows. Any other case is left to the full search."""
MOST_POWERS = 64
"""Up to this many evenly spaced flows, a discount factor is the one before times the first. That is several times as
quick as an exponential, and its rounding stays far within the solver's tolerance."""
NEARLY_SOLVED = 1e-11
"""Once every residual is this small, the slope of the step before serves for the last step."""


def changes_sign_often(flows: Array) -> Mask:
    """The cases whose flows change sign more than once."""
    inflow, outlay, final = flows > 0, flows < 0, len(flows) - 1
    return (last_row(outlay) + last_row(inflow[::-1]) > final) & (last_row(inflow) + last_row(outlay[::-1]) > final)


class _Side:
    """The inflows, or with a sign of -1 the outlays, of the rows from the first that has one to the last."""

    def __init__(self, flows: Array, sign: int, years: Array) -> None:
        by_row = flows.reshape(len(flows), -1)
        rows = np.flatnonzero(np.fmax.reduce(by_row, 1) > 0 if sign > 0 else np.fmin.reduce(by_row, 1) < 0)
        self.rows = slice(rows[0], rows[-1] + 1) if len(rows) else slice(0, 0)
        self.amounts = np.maximum(flows[self.rows] if sign > 0 else -flows[self.rows], 0)
        self.timed = self.amounts * years[self.rows]
        self.squared = self.timed * years[self.rows]

    def total(self, amounts: Array, factors: Array | None) -> Array:
        """A present value. Without factors, the rate is 0."""
        total: Array = amounts.sum(0) if factors is None else np.einsum("i...,i...->...", amounts, factors[self.rows])
        return total

    def spread(self, factors: Array | None, value: Array) -> tuple[Array, Array]:
        """The duration of these flows, and the variance of their times."""
        duration = self.total(self.timed, factors) / value
        return duration, self.total(self.squared, factors) / value - duration * duration


def _evenly_spaced(years: Array) -> bool:
    return bool((abs(years - years[1] * np.arange(len(years))) <= 1e-15 * years).all())


def single_rates(flows: Array, years: Array) -> tuple[Mask, Root] | None:
    """The cases that this settles, and for those the force of interest. None if there are none.

    `years` ascend from 0, and broadcast against `flows`.
    """
    inflows, outlays = _Side(flows, 1, years), _Side(flows, -1, years)
    are_apart = outlays.rows.stop <= inflows.rows.start or inflows.rows.stop <= outlays.rows.start
    gained, paid = inflows.total(inflows.amounts, None), outlays.total(outlays.amounts, None)
    once = (gained > LEAST_SUM) & (paid > LEAST_SUM) & ~(NOWHERE if are_apart else changes_sign_often(flows))
    if not once.any():
        return None

    def halley_slope(factors: Array | None, gain: Array, cost: Array, balance: Array) -> Array:
        """The slope that makes Newton's step Halley's, but at most doubles it."""
        gain_time, gain_variance = inflows.spread(factors, gain)
        cost_time, cost_variance = outlays.spread(factors, cost)
        slope = gain_time - cost_time
        return slope * np.maximum(1 - balance * (cost_variance - gain_variance) / (2 * slope * slope), 0.5)

    balance = np.log(paid / gained)
    slope = halley_slope(None, gained, paid, balance)
    start: Array = -balance / slope
    direction, factors = np.sign(slope), np.empty_like(flows)
    reach = np.minimum(LARGEST_EXPONENT / years[-1], LARGEST_FORCE) + filled(start, 0.0)
    once &= abs(start) < reach / 4
    start = choose(once, choose(abs(balance) < 1e-15, 0.0, start), np.nan)  # Breaking even is 0, and NaN is not solved.
    by_powers = flows.ndim > 1 and years.size == len(years) <= MOST_POWERS and _evenly_spaced(years.ravel())

    def equation(force: Array) -> tuple[Array, Array]:
        nonlocal slope
        if by_powers:
            factors[0], factors[1] = 1.0, np.exp(years[1] * -force)
            for row in range(2, len(factors)):
                np.multiply(factors[row - 1], factors[1], out=factors[row])
        else:
            np.exp(np.multiply(years, -force, out=factors), out=factors)
        gain, cost = inflows.total(inflows.amounts, factors), outlays.total(outlays.amounts, factors)
        balance = np.log(cost / gain)
        if anywhere(abs(balance) > NEARLY_SOLVED):
            slope = halley_slope(factors, gain, cost, balance)
        return direction * balance, direction * slope

    root = find_root(equation, low=-reach, high=reach, start=start)
    return once & root.converged, root
