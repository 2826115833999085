"""When a forecast's flows fall, and discounting back along those dates.

A step runs from one flow's date to the next, the first from today. After the T years of the forecast comes one more
step, to the sale, which may be no time after year T's flow. Without a sale, a step follows for each of one or more
later years, and after the last all grows steadily.
A flow or a rate has a row for each step. A value or a debt has a row for each date, today's included: one more.
"""

from typing import NamedTuple

import numpy as np

from aftertax.core.numerics.arrays import Array, row_numbers


class Forecast(NamedTuple):
    lengths: Array
    """Of each step, in years."""
    flows: Array
    growth: Array | None
    """None where the forecast ends in a sale."""
    years: int
    """T, the number of flows that the user forecast."""
    overhang: Array | None = None
    """The part of each step that belongs to the year before, such as the second half of that year."""

    def compounded(self, rate: Array) -> Array:
        """A yearly rate, over each step."""
        return np.where(self.lengths == 1, rate, np.expm1(self.lengths * np.log1p(rate)))

    def returns(self, rates: Array) -> Array:
        """A rate for each year, over each step."""
        if self.overhang is None:
            return self.compounded(rates)
        forces = np.log1p(rates)
        return np.expm1(self.lengths * forces + self.overhang * (previous(forces) - forces))

    def yearly(self, rates: Array) -> Array:
        """`compounded`, undone."""
        return np.where(self.lengths == 1, rates, np.expm1(np.log1p(rates) / self.lengths))

    def values(self, flows: Array, rates: Array, final_rate: Array) -> Array:
        """The value at each date of the flows after it. Those after the last step grow from its own."""
        beyond = 0 * flows[-1] if self.growth is None else perpetuity(flows[-1], self.growth, final_rate)
        return discount(flows, rates, beyond)


def calendar_steps(flows: Array, *, first_period: Array, mid_year: bool, sale: bool) -> tuple[Array, Array | None]:
    """The lengths and the overhangs of the steps, for flows at the end or in the middle of each year."""
    steps = row_numbers(flows)
    periods = np.where(steps == 0, first_period, np.where((steps == len(flows) - 1) & sale, 0.0, 1.0))
    if not mid_year:
        return periods, None
    overhang = np.where(steps == 0, 0.0, previous(periods) / 2)
    return overhang + periods / 2, overhang


def previous(rows: Array) -> Array:
    """For each row the one before it, and for the first itself."""
    return np.concatenate([rows[:1], rows[:-1]])


def extended(rows: Array, last: Array) -> Array:
    return np.concatenate([rows, np.asarray(last)[np.newaxis]])


def rate_by_step(level: Array | None, by_year: Array | None, years: Array) -> Array:
    """A rate for each step. The last year's holds on."""
    if by_year is None:
        assert level is not None
        by_year = np.broadcast_to(level, years.shape)
    return extended(by_year, by_year[-1])


def perpetuity(latest: Array, growth: Array, rate: Array) -> Array:
    """The value, just after a yearly flow of `latest`, of all that follow it. Nothing is worth nothing at any rate."""
    return np.where(latest == 0, 0.0, latest * (1 + growth) / (rate - growth))[()]


def roll_back(amounts: Array, factors: Array, last: Array) -> Array:
    """The value at each date, where each is its step's amount plus its factor times the next."""
    values = [last]
    for amount, factor in zip(amounts[::-1], factors[::-1], strict=True):
        values.append(amount + factor * values[-1])
    return np.array(values[::-1])


def discount(flows: Array, rates: Array, last: Array) -> Array:
    factors = 1 / (1 + rates)
    return roll_back(flows * factors, factors, last)
