"""The measures that a capital budget quotes beside the NPV and the IRR.

`flows` has a row for each date, ascending, and `years` runs from the first. Values are scaled so that no rate and
no length of time overflows. A measure that a case lacks is not finite.
"""

import numpy as np

from aftertax.core.numerics.arrays import Array, choose, last_row, pick, running_sums

ROUNDING = 1e-12
"""A shortfall of less than this share of the outlays so far is none."""


def scaled_values(flows: Array, years: Array, rate: Array) -> tuple[Array, Array]:
    """Each flow's present value over the largest discount factor of any flow, and the logarithm of that factor."""
    exponents = np.where(flows == 0, -np.inf, years * -np.log1p(rate))
    largest = np.maximum(exponents.max(axis=0), -1e300)
    return flows * np.exp(exponents - largest), largest


def log_value(amounts: Array, years: Array, rate: Array) -> Array:
    """The logarithm of the present value of amounts that are not negative."""
    values, scale = scaled_values(amounts, years, rate)
    logarithm: Array = np.log(values.sum(axis=0)) + scale
    return logarithm


def log_index(flows: Array, years: Array, on_inflows: Array, on_outlays: Array) -> Array:
    """The logarithm of the inflows' present value over the outlays', each at its own rate."""
    return log_value(np.maximum(flows, 0), years, on_inflows) - log_value(np.maximum(-flows, 0), years, on_outlays)


def modified_rate(log_index: Array, reinvestment_rate: Array, span: Array) -> Array:
    """The MIRR, from the logarithm of the inflows' value over the outlays', both as of the first date."""
    rate = np.expm1(np.log1p(reinvestment_rate) + log_index / span)
    return choose(rate > -1, rate, np.nan)


def payback(flows: Array, years: Array, start: Array | float, *, dated: bool) -> Array:
    """When the running sum stops being negative for good, or 0 if it is never negative.

    A dated flow arrives on its date. A period's flow comes in evenly over that period.
    """
    balances = running_sums(flows)
    short = balances < ROUNDING * running_sums(np.minimum(flows, 0))
    last = last_row(short)
    following = np.minimum(last + 1, len(flows) - 1)
    times = years.ravel() if years.size == len(years) else years
    time = pick(times, following)
    if not dated:
        before, part = pick(times, last), np.minimum(-pick(balances, last) / pick(flows, following), 1)
        time = before + part * (time - before)
    return choose(short[-1], np.nan, choose(last >= 0, start + time, 0.0))
