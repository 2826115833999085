"""Present values as plain sums, with each flow discounted straight from its own date."""

import numpy as np

from aftertax.core.checks.limits import LARGEST_EXPONENT, in_range
from aftertax.core.numerics.arrays import EVERYWHERE, Array, Mask, row_numbers
from aftertax.core.numerics.outcome import Outcome

LOWEST_RATE = -0.99


def check_sum(
    outcome: Outcome,
    name: str,
    value: Array | float,
    *,
    flows: Array,
    years: Array,
    rate: Array,
    where: Mask = EVERYWHERE,
) -> None:
    exponents = years * -np.log1p(rate)
    if not flows.all():
        exponents = np.where(flows == 0, 0.0, exponents)
    _compare(outcome, name, value, flows, exponents, where & (rate > LOWEST_RATE))


def check_forecast(
    outcome: Outcome,
    value: Array,
    *,
    flows: Array,
    rates: Array,
    growth: Array | None,
    final_amount: Array | None,
    first_period_length: Array,
    mid_year: bool,
    times: Array | None,
    terminal_time: Array | None,
) -> None:
    """`flows` has a row for each forecast year, and `rates` one more, for all that follows.

    `final_amount` is the sale price, or the first cash flow after the forecast unless that is the last one, grown.
    """
    if final_amount is None:
        assert growth is not None
        final_amount = flows[-1] + flows[-1] * growth
    amounts, dates = np.empty((2, *rates.shape))
    amounts[:-1], forces = flows, np.log1p(rates)
    amounts[-1] = final_amount if growth is None else final_amount / (rates[-1] - growth)
    if times is not None:
        dates[:-1], dates[-1] = times, times[-1]
    else:
        dates[:] = first_period_length + row_numbers(dates) - 0.5 * mid_year
        if mid_year:
            dates[0] = first_period_length / 2
        dates[-1] = first_period_length + (len(flows) - 1)
        if growth is not None and terminal_time is None:  # The perpetuity is valued on the date of its first flow.
            amounts[-1], dates[-1] = amounts[-1] * (1 + rates[-1]), dates[-1] + 1 - 0.5 * mid_year
    if terminal_time is not None:
        dates[-1], forces[-1] = terminal_time, forces[-2]
    dates[1:] -= dates[:-1].copy()
    exponents = (dates * -forces).cumsum(axis=0)
    _compare(outcome, "value_matches_dated_flows", value, amounts, exponents, rates.min(axis=0) > LOWEST_RATE)


def _compare(outcome: Outcome, name: str, value: Array | float, flows: Array, exponents: Array, where: Mask) -> None:
    """`exponents` are the logarithms of the discount factors. Their array is used up."""
    where = where & (exponents.max(axis=0) < LARGEST_EXPONENT) & (exponents.min(axis=0) > -LARGEST_EXPONENT)
    terms = flows * np.exp(exponents, out=exponents)
    total = terms.sum(axis=0)
    size = np.abs(terms, out=terms).sum(axis=0)
    outcome.check(name, total, value, scale=size, where=where & in_range(size))
