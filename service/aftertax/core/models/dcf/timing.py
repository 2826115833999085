"""When dcf's flows fall: by the calendar, or at times that the user gives."""

from typing import NamedTuple

import numpy as np

from aftertax.core.finance.discounting.timeline import Forecast, calendar_steps, extended, previous
from aftertax.core.numerics.arrays import EVERYWHERE, Array, Mask, first_row
from aftertax.core.numerics.outcome import Outcome

NEARLY_A_YEAR = 0.05
"""Flows this close to a year apart are yearly, as those of fiscal years with 52 or 53 weeks are."""


class Timing(NamedTuple):
    mid_year: bool
    first_period_length: Array
    times: Array | None
    """Of each flow, in years from today."""
    times_field: str
    terminal_time: Array | None

    def validate(self, outcome: Outcome) -> None:
        if self.times is None:
            return
        field = self.times_field
        message = "{name:field} cannot be used with {times:field}, which already says when each flow falls. Remove it."
        for name, given in (
            ("timing", EVERYWHERE & self.mid_year),
            ("first_period_length", self.first_period_length < 1),
        ):
            outcome.refuse("invalid_input", given, name, message, name=name, times=field)
        message = "`dates.0` is before `valuation_date`. Leave out past cash flows, or value as of an earlier date."
        outcome.refuse("invalid_input", self.times[0] < 0, "dates.0", message)
        if len(self.times) > 1:
            falling, index = first_row(np.diff(self.times, axis=0) <= 0)
            message = f"`{field}.{{index}}` is no later than the entry before it. List the cash flows in order of time."
            outcome.refuse("invalid_input", falling, field + ".{index}", message, index=index + 1)

    def covers_a_year(self, years: int) -> Mask:
        """Whether the last flow is that of a whole year."""
        if self.times is None:
            return EVERYWHERE if years > 1 else self.first_period_length >= 1
        since: Array = self.times[-1] - (self.times[-2] if years > 1 else 0)
        return abs(since - 1) <= NEARLY_A_YEAR

    def forecast(self, flows: Array, growth: Array | None) -> Forecast:
        """The last of `flows` is the sale price, or the flow of the year after the forecast."""
        sale, overhang = growth is None, None
        if self.times is None:
            lengths, _ = calendar_steps(flows, first_period=self.first_period_length, mid_year=self.mid_year, sale=sale)
        else:
            lengths = extended(self.times - previous(self.times), 0 * self.times[0] + (not sale))
            lengths[0] = self.times[0]
        if self.terminal_time is not None:
            overhang = np.zeros_like(lengths)
            overhang[-1] = self.terminal_time - lengths[:-1].sum(axis=0)
            lengths[-1] = overhang[-1] + (not sale)
        return Forecast(lengths, flows, growth, len(flows) - 1, overhang)
