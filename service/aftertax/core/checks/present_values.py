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
    exponents = np.where(flows == 0, 0.0, years * np.log1p(rate))
    _compare(outcome, name, value, flows, exponents, where & (rate > LOWEST_RATE))


def check_forecast(
    outcome: Outcome,
    value: Array,
    *,
    flows: Array,
    rates: Array,
    terminal_rate: Array | None,
    growth: Array | None,
    terminal_amount: Array | None,
    first_period_length: Array,
    mid_year: bool,
) -> None:
    """`flows` has a row for each forecast year, and `rates` is one rate or has a row a year too.

    `terminal_amount` is the sale price, or the first cash flow after the forecast if that was given.
    """
    amounts, forces, dates = np.empty((3, len(flows) + 1, *flows.shape[1:]))
    amounts[:-1], forces[:-1] = flows, rates
    forces[-1] = final_rate = forces[-2] if terminal_rate is None else terminal_rate
    dates[:] = first_period_length + row_numbers(dates) - 0.5 * mid_year
    if mid_year:
        dates[0] = first_period_length / 2
    if growth is None:
        amounts[-1], dates[-1] = terminal_amount, first_period_length + (len(flows) - 1)
    else:
        first = flows[-1] * (1 + growth) if terminal_amount is None else terminal_amount
        amounts[-1] = first * (1 + final_rate) / (final_rate - growth)  # A growing perpetuity, its first flow included.
    sound = forces.min(axis=0) > LOWEST_RATE
    dates[1:] -= dates[:-1].copy()
    exponents = (dates * np.log1p(forces)).cumsum(axis=0)
    _compare(outcome, "value_matches_dated_flows", value, amounts, exponents, sound)


def _compare(outcome: Outcome, name: str, value: Array | float, flows: Array, exponents: Array, where: Mask) -> None:
    terms = flows * np.exp(-exponents)
    size = abs(terms).sum(axis=0)
    where = where & in_range(size) & (abs(exponents).max(axis=0) < LARGEST_EXPONENT)
    outcome.check(name, terms.sum(axis=0), value, scale=size, where=where)
