"""A traced valuation as a list of flows, from today's outlay on."""

import math
from collections.abc import Sequence
from dataclasses import replace

from aftertax.tables.formulas.schedule import Flow, Part, Slip, cell_before
from aftertax.tables.formulas.terms import Figure, Power
from aftertax.tables.locate.scan import periods_over
from aftertax.tables.locate.traced import DRIFT, TIMING, Traced
from aftertax_schemas.labels import Quantity, Role
from aftertax_schemas.notices import Notice, say

FREQUENCIES = (1, 2, 4, 12, 365)
HIGHEST_YEARLY_RATE = 0.35
"""A rate that would compound to more than this is a yearly one, though a formula applies it to months."""


class TracedProject(Traced):
    def gather(self) -> None:
        valuation, flows = self.valuation, [*self.valuation.schedule.flows]
        periods = periods_over(self.file, [flow.cell for flow in flows if flow.cell])
        today = self._today(flows, periods.first)
        for part, time in self.among_present_values(today):
            if part.cell and time > 1e-6:
                self.refuse_present_value(part.cell)
        if flows[0].time == 0:
            flows[0] = replace(flows[0], parts=[*flows[0].parts, *today])
        elif today:
            dates = flows[0].power.dates
            flows.insert(
                0, Flow(0.0, today, flows[0].power._replace(dates=dates and (dates[0], dates[0])), today[0].formula)
            )
        elif flows[0].time == 1 and flows[0].amount < 0 and periods.first == 0:
            self.slips.append(
                Slip(flows[0].power.formula, "discounts today's flow by a period, and so every other too")
            )
            flows = [replace(flow, time=flow.time - 1) for flow in flows]
        elif flows[0].amount < 0:
            said = "The workbook discounts its first flow, an outlay, in cell {cell}. The answer follows it."
            name = self.shape.with_role(Role.FIRST_PERIOD)
            self.warn("assumed_order", say(said, cell=str(flows[0].shown)), flows[0].shown, name)
        self.settle(Quantity.FLOWS, *TIMING)
        self.selection.settled |= {str(self.shape.with_role(role)) for role in (Role.FIRST_PERIOD, Role.PERIODS_A_YEAR)}
        if self.put_dates(flows, needs_start=False):
            self.put_flows([flow.parts for flow in flows])
            self._rate(flows, 1)
        else:
            self._by_period(flows, periods.a_year or 1)
        if term := next((term for term in valuation.terms if term.perpetuity), None):
            said = (
                "The terminal value in cell {cell} was added to the flows as it stands, so it will not change with the "
                "discount rate."
            )
            self.warn("fixed_terminal_value", say(said, cell=str(term.path[-1])), term.path[-1])
            last = max((own.time for own in valuation.terms if not own.perpetuity), default=term.time)
            if abs(term.time - last) > 0.5 + DRIFT:
                said = (
                    "The terminal value in cell {cell} is discounted by {time:years} years, but the last flow by "
                    "{last:years}. Mend its formula, or point at the flows with `cell=`."
                )
                wording = say(said, cell=str(term.path[-1]), time=term.time, last=last)
                self.selection.faults.append(Notice.fault(None, wording, str(term.path[-1])))

    def _today(self, flows: Sequence[Flow], first_period: int | None) -> list[Part]:
        """The amounts that are not discounted, or an outlay in year 0 that the total has left out."""
        before, loose = cell_before(flows), self.valuation.schedule.loose
        outlay = self.file.cell(before) if before else None
        if type(outlay) is not float or outlay >= 0:
            return loose
        if wrong := next((part for part in loose if part.cell == before and part.amount == -outlay), None):
            self.slips.append(Slip(wrong.formula, f"adds the outlay in cell {before}"))
            return [part._replace(amount=outlay) if part is wrong else part for part in loose]
        is_year_0 = first_period == 1 or any(before in rate.flow_cells for rate in self.totals.returns())
        present = sum(term.value for term in self.valuation.terms)
        if loose or self.is_named or not is_year_0 or abs(outlay + present) < 1e-9 * abs(outlay):
            return loose
        self.slips.append(Slip(self.valuation.total, f"leaves out the first flow, in cell {before}"))
        return [Part(outlay, before, self.valuation.total)]

    def _by_period(self, flows: Sequence[Flow], a_year: int) -> None:
        """Times such as 0, 0.5 and 1.5 become half years, of which some have no flow."""
        times = [flow.time - flows[0].time for flow in flows]
        fits = (count for count in FREQUENCIES if all(abs(t * count - round(t * count)) < 1e-5 for t in times))
        count = next(fits, FREQUENCIES[-1])
        by_period = {round(time * count): flow.parts for time, flow in zip(times, flows, strict=True)}
        self.budget.require(self.shape.limit, max(by_period), "The total")
        self.put_flows([by_period.get(period, []) for period in range(max(by_period) + 1)])
        if flows[0].time:
            self.state(self.shape.with_role(Role.FIRST_PERIOD), flows[0].time * count)
        if (frequency := count if count > 1 else a_year) > 1:
            self.state(self.shape.with_role(Role.PERIODS_A_YEAR), frequency)
        self._rate(flows, frequency // count)

    def _rate(self, flows: Sequence[Flow], a_year: int) -> None:
        """`a_year` is how many times a year the formula applies its rate."""
        if Quantity.IRR in self.valuation.own:
            return
        power = flows[-1].power
        yearly = (1 + power.rate.value) ** a_year - 1
        self.settle(Quantity.RATE)
        if other := self._at_another_rate(power):
            said = (
                "The formula in cell {cell} discounts at {rate:rate}, and the one in cell {last} at {own:rate}, but "
                "this model takes one rate. Give the rate to use as {name}."
            )
            name = str(self.shape.field_of(Quantity.RATE))
            cells = {"cell": str(other.formula), "last": str(power.formula)}
            wording = say(said, rate=other.rate.value, own=power.rate.value, name=name, **cells)
            if name not in self.selection.options.inputs:
                self.selection.faults.append(Notice.fault(name, wording, str(other.formula)))
            return
        if a_year > 1 and yearly <= HIGHEST_YEARLY_RATE:
            self.put(Quantity.RATE, Figure(yearly))
            said = "The formula in cell {cell} takes {rate:rate} a period, which is {yearly:rate} a year."
            wording = say(said, cell=str(power.formula), rate=power.rate.value, yearly=yearly)
            self.warn("assumed_order", wording, power.formula, self.shape.field_of(Quantity.RATE))
            return
        self.put(Quantity.RATE, power.rate)
        if a_year > 1:
            self.slips.append(Slip(power.formula, f"applies a yearly rate to each of {a_year} periods a year"))

    def _at_another_rate(self, power: Power) -> Power | None:
        powers = (own for term in self.valuation.terms if term.amount for own in term.discounts if own.exponent)
        return next((own for own in powers if not math.isclose(own.rate.value, power.rate.value)), None)
