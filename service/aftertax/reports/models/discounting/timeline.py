"""When the flows fall, and their value at the user's own rates.

The table has a column for today and one for each step: the forecast years, and then the sale or the later years.
"""

from typing import NamedTuple

from aftertax.reports.cells.functions import IF
from aftertax.reports.cells.layouts import Line, Ones, Steps, Table
from aftertax.reports.cells.terms import Number, Term
from aftertax.reports.inputs import Inputs
from aftertax.reports.models.shared import stays_below
from aftertax.reports.working import Working


class Forecast(NamedTuple):
    table: Table
    steps: Steps
    years: range
    flows: Line
    lengths: Line
    growth: Term | None
    overhang: Line | None = None
    """The part of each step that belongs to the year before."""

    @property
    def last(self) -> int:
        return self.table.positions[-1]

    @property
    def every(self) -> range:
        return self.table.positions[1:]

    def values(self, label: str, flows: Line, returns: Line, final_rate: Term) -> Line:
        """The value at each date of the flows after it."""
        note = "(Next flow + next value) / (1 + the step's rate). The last is a growing perpetuity, or 0 after a sale."
        values, last = self.table.line(label, "money", note, "total"), self.last
        values[last] = 0 if self.growth is None else perpetuity(flows[last], self.growth, final_rate)
        return values.fill(reversed(range(last)), lambda t: (flows[t + 1] + values[t + 1]) / (1 + returns[t + 1]))


class Valuation(NamedTuple):
    values: Line
    wacc: Line
    returns: Line
    """The WACC over each step."""


def perpetuity(latest: Term, growth: Number, rate: Term) -> Term:
    """The value, just after a yearly flow, of all that follow it."""
    return IF(latest.equals(0), 0, latest * (1 + growth) / (rate - growth))


def calendar_inputs(inputs: Inputs, first_period: str) -> tuple[Term | None, Term | None]:
    """The cells of mid-year timing and of a part year. One that does not apply is None, and so stays fixed."""
    is_part = inputs.fixed(first_period) not in (None, 1)
    return inputs["timing"] if inputs.fixed("timing") == "mid_year" else None, inputs[first_period] if is_part else None


def add_calendar(
    table: Table, timing: Term | None, first_period: Term | None, *, sale: bool
) -> tuple[Line, Line | None]:
    """Returns the lengths of the steps and, with mid-year timing, their overhangs."""
    last, every = table.positions[-1], table.positions[1:]
    if timing is None and first_period is None and not sale:
        return Ones(table), None
    note = "A whole year" + ("." if first_period is None else ", but the first is part of one.")
    if sale:
        note += " A sale takes no time."
    periods = table.line("Length of the period" if timing is not None else "Length of the step", "years", note)
    periods.fill(table.positions, lambda t: 0 if t == 0 or (t == last and sale) else 1)
    if first_period is not None:
        periods[1] = first_period
    if timing is None:
        return periods, None
    note, mid_year = "With mid-year timing, the second half of the previous period.", timing.equals("mid_year")
    overhang = table.add("Rest of the year before", "years", note, lambda t: IF(mid_year, periods[t - 1] / 2, 0), every)
    note = "The time since the previous cash flow: that rest, and this period or, with mid-year timing, half of it."
    lengths = table.add(
        "Length of the step", "years", note, lambda t: overhang[t] + periods[t] / IF(mid_year, 2, 1), every
    )
    return lengths, overhang


def add_own_rates(work: Working, forecast: Forecast, rates: Line, label: str) -> Valuation:
    """`rates` has a rate for each step, and `label` is that of the values."""
    lengths, overhang = forecast.lengths, forecast.overhang

    def over_step(t: int) -> Term:
        if overhang is None or t == 1:
            return (1 + rates[t]) ** lengths[t] - 1
        return (1 + rates[t - 1]) ** overhang[t] * (1 + rates[t]) ** (lengths[t] - overhang[t]) - 1

    note = "(1 + WACC) ^ the length of the step − 1."
    if overhang is not None:
        note += " The rest of the year before runs at that year's WACC."
    returns = rates
    if not isinstance(lengths, Ones):
        returns = forecast.table.add("WACC over the step", "rate", note, over_step, forecast.every)
    if forecast.growth is not None:
        wording = "Terminal growth must be below the WACC after the forecast."
        work.require(stays_below(forecast.growth, rates[forecast.last]), wording)
    return Valuation(forecast.values(label, forecast.flows, returns, rates[forecast.last]), rates, returns)
