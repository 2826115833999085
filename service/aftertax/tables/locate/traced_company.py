"""A traced valuation as a forecast with its timing, its terminal value and its bridge to equity."""

import math
from collections.abc import Iterator, Sequence
from itertools import chain, pairwise

from aftertax.addresses import Address
from aftertax.tables.formulas.schedule import LATEST_START, Flow, Part, Slip, Terminal, cell_before, is_line, steps_of
from aftertax.tables.formulas.terms import Figure
from aftertax.tables.locate import words
from aftertax.tables.locate.scan import periods_over
from aftertax.tables.locate.totals import is_power_of_ten
from aftertax.tables.locate.traced import DRIFT, TIMING, Traced
from aftertax_schemas.labels import Quantity
from aftertax_schemas.notices import say

ENDING = (Quantity.GROWTH, Quantity.TERMINAL_VALUE, Quantity.NEXT_FLOW, Quantity.TERMINAL_RATE)
BRIDGE = (Quantity.DEBT, Quantity.CASH, Quantity.CLAIMS, Quantity.ASSETS)


class TracedCompany(Traced):
    def gather(self) -> None:
        schedule = self.valuation.schedule
        flows, terminal, loose = [*schedule.flows], schedule.terminal, [*schedule.loose]
        if len(flows) > 1 and flows[0].time == 0 and flows[0].amount <= 0 and not self._is_year_1(flows):
            self.put_sum(Quantity.OUTLAY, [part._replace(amount=-part.amount) for part in flows.pop(0).parts])
        if today := next(
            (part for part in loose if part.cell and part.cell == cell_before(flows) and part.amount > 0), None
        ):
            flows.insert(0, Flow(0.0, [today], flows[0].power._replace(dates=None), today.formula))
            loose.remove(today)
            self.first_flow = today.amount
        if present := self._unfollowed(flows, loose, terminal):
            self.refuse_present_value(present)
        sale = next((part for part in loose if words.TERMINAL.match(self.totals.label(part.cell))), None)
        if sale and sale.cell and not present and words.DERIVED.match(self.totals.label(sale.cell)):
            self.refuse_present_value(sale.cell)
        if sale and not terminal:
            terminal = Terminal(0.0, [sale], sale.formula)
            loose.remove(sale)
        self.put_flows([flow.parts for flow in flows])
        self._rates(flows)
        self._timing(flows, self._ending(flows, terminal))
        self._bridge(loose, flows)
        if words.FLOWS_TO_EQUITY.match(self.totals.flows_label(self.valuation)):
            said = "The flows from cell {cell} on seem to be those to equity, so their value is no enterprise value."
            self.doubt(say(said, cell=str(flows[0].cell)), self.valuation.root)
            self.settle(*BRIDGE)

    def _unfollowed(self, flows: Sequence[Flow], loose: Sequence[Part], terminal: Terminal | None) -> Address | None:
        """An amount that would pass for cash, though it stands for missing years or for the terminal value."""
        summed = {cell for term in self.totals.trace.terms[self.valuation.root] for cell in term.cells}
        parts = [part for part in loose if part.cell in summed]
        found = [part for part, time in self.among_present_values(parts) if time > DRIFT or part.amount > 0]
        if flows[0].time >= 1.5 - DRIFT:
            found += [part for part in parts if part.amount > 0]
        if not terminal:
            found += [part for part in parts if part.amount > 0 and words.DERIVED.match(self.totals.label(part.cell))]
        kinds = (words.CASH, words.ASSETS, words.DEBT)
        return next(
            (part.cell for part in found if not any(k.match(self.totals.label(part.cell)) for k in kinds)), None
        )

    def _is_year_1(self, flows: Sequence[Flow]) -> bool:
        """An XNPV that begins with the first year's flow leaves it undiscounted, even if it is negative."""
        return flows[0].power.dates is not None and -flows[0].amount < abs(flows[1].amount) and flows[0].amount != 0

    def _rates(self, flows: Sequence[Flow]) -> None:
        rates, name = [flow.power.rate for flow in flows], self.shape.list_of(Quantity.RATE)
        self.settle(Quantity.RATE)
        if len({rate.value for rate in rates}) == 1:
            self.put(Quantity.RATE, rates[-1])
            return
        if math.isclose(-flows[-1].power.exponent, flows[-1].time):
            self.doubt_formula(flows[-1].power.formula, "discounts at one year's rate for all the years up to it")
            self.state(name, _forward_rates(flows))
        elif len(cells := [rate.cell for rate in rates if rate.cell]) == len(rates):
            self.point(name, cells)
        else:
            self.state(name, [rate.value for rate in rates])

    def _ending(self, flows: Sequence[Flow], terminal: Terminal | None) -> tuple[float | None, bool]:
        """The time of the terminal value, unless that is left to the model, and whether it is a sale."""
        last = flows[-1]
        includes_sale = len(flows) > 1 and last.amount > 4 * max(abs(flow.amount) for flow in flows[:-1])
        if terminal is None:
            if includes_sale:
                said = "The last flow, in cell {cell}, seems to include the terminal value, so no other was added."
                self.warn("fixed_terminal_value", say(said, cell=str(last.cell)), last.cell or last.shown)
            if includes_sale or self.is_named or self.valuation.shares or self.valuation.schedule.loose:
                self.put(Quantity.TERMINAL_VALUE, Figure(0.0))
                self.settle(*ENDING)
            return None, False
        self.settle(*ENDING)
        follows_last = False
        if terminal.perpetuity:
            follows_last = self._perpetuity(last, terminal, *terminal.perpetuity)
        else:
            parts = self._as_one(terminal.parts)
            self.put_sum(Quantity.TERMINAL_VALUE, parts)
            at = parts[0].cell if len(parts) == 1 else None
            said = (
                "The terminal value from cell {cell} was taken as it stands, so it will not change with other inputs."
            )
            name = self.shape.field_of(Quantity.TERMINAL_VALUE)
            self.warn("fixed_terminal_value", say(said, cell=str(at or terminal.formula)), at or terminal.formula, name)
        gap, is_sale = terminal.time - last.time, terminal.perpetuity is None
        if abs(gap) <= 0.5 + DRIFT:
            return terminal.time, is_sale
        cause = f"discounts the terminal value by {terminal.time:.3g} years, but the last flow by {last.time:.3g}"
        origin = terminal.parts[0].formula
        is_scaled = not (is_sale or follows_last or math.isclose(self.totals.trace.number(origin), terminal.amount))
        if terminal.time == 0 and is_scaled:  # A typed factor may have discounted it.
            self.refuse_present_value(origin)
        if terminal.time == 0 or (follows_last and flows[0].time):
            self.slips.append(
                Slip(terminal.formula, cause if terminal.time else "does not discount the terminal value")
            )
            return None, is_sale
        self.doubt_formula(terminal.formula, cause)
        return terminal.time, is_sale

    def _perpetuity(self, last: Flow, terminal: Terminal, rate: Figure, growth: Figure) -> bool:
        """Whether it grows from the last flow."""
        if rate.value != last.power.rate.value or self.shape.list_of(Quantity.RATE) in self.selection.implied:
            self.put(Quantity.TERMINAL_RATE, rate)
        spread = rate.value - growth.value
        if growth.value < 0 and math.isclose(terminal.amount * spread, last.amount * (1 - growth.value), rel_tol=1e-6):
            self.slips.append(
                Slip(terminal.parts[0].formula, "divides by the rate plus the growth, not the rate less it")
            )
            self.put(Quantity.GROWTH, growth._replace(value=-growth.value))
            return True
        self.put(Quantity.GROWTH, growth)
        for years, cause in ((1, ""), (0, "does not grow the last flow"), (2, "grows the last flow by two years")):
            if math.isclose(terminal.amount * spread, last.amount * (1 + growth.value) ** years, rel_tol=1e-6):
                self.slips += [Slip(terminal.parts[0].formula, f"{cause} for the terminal value")] if cause else []
                return True
        self.put_sum(
            Quantity.NEXT_FLOW, self._as_one([part._replace(amount=part.amount * spread) for part in terminal.parts])
        )
        return False

    def _as_one(self, parts: Sequence[Part]) -> Sequence[Part]:
        """The cell that holds their sum, if the total has come through one."""
        amount, number = sum(part.amount for part in parts), self.totals.trace.number
        cells = (at for term in self.valuation.terms for at in reversed(term.path) if math.isclose(number(at), amount))
        return [Part(amount, at, at)] if (at := next(cells, None)) else parts

    def _timing(self, flows: Sequence[Flow], ending: tuple[float | None, bool]) -> None:
        (terminal_time, is_sale), times, shown = ending, [flow.time for flow in flows], flows[0].shown
        self.settle(*TIMING)
        steps, cells = steps_of(flows), [flow.cell for flow in flows if flow.cell]
        is_yearly = all(abs(step - 1) <= DRIFT for step in steps[1:]) and all(step <= 1 + DRIFT for step in steps[:1])
        periods = periods_over(self.file, cells)
        if is_yearly and times[0] > LATEST_START + 1 and is_line(cells) and periods.first != round(times[0]):
            self.slips.append(Slip(flows[0].power.formula, f"discounts the first flow by {times[0]:g} years"))
            return
        if not is_yearly or times[0] > LATEST_START or periods.a_year not in (None, 1):
            said = "The flows that cell {cell} values do not fall a year apart, from within three years of today."
            self.doubt(say(said, cell=str(self.valuation.root)), shown)
        elif not 0 < times[0] <= 1 + DRIFT:
            said = "The workbook discounts its first flow by {time:years} years, in cell {cell}. The answer follows it."
            self.warn("assumed_order", say(said, time=times[0], cell=str(shown)), shown)
        usual_end = times[-1]
        for is_mid_year, length in ((True, 2 * times[0]), (False, times[0])):
            usual = [times[0], *(length + year - is_mid_year / 2 for year in range(1, len(times)))]
            if 1e-3 <= length <= 1 and all(map(math.isclose, times, usual)):
                usual_end = length + len(times) - 1 if is_sale else usual_end
                if is_mid_year:
                    self.state(self.shape.field_of(Quantity.TIMING), self.shape.mid_year)
                if length < 1:
                    self.put(Quantity.FIRST_PERIOD_LENGTH, Figure(length))
                break
        else:
            if not self.put_dates(flows, needs_start=True):
                self.state(self.shape.list_of(Quantity.FLOW_TIMES), times)
        if terminal_time is not None and not math.isclose(terminal_time, usual_end):
            self.put(Quantity.TERMINAL_TIME, Figure(terminal_time))

    def _bridge(self, loose: Sequence[Part], flows: Sequence[Flow]) -> None:
        """Its sign says whether an amount is a claim or an asset, and its label only which."""
        sorted_parts: dict[Quantity, list[Part]] = {}
        parts = list(chain.from_iterable(map(self._netted, loose)))
        goes_back = len(parts) > 2 and abs(sum(part.amount for part in parts)) < 1e-9 * abs(parts[0].amount)
        adds_cash = any(part.amount > 0 and words.CASH.match(self.totals.label(part.cell)) for part in parts)
        for part in parts:
            label = "" if goes_back else self.totals.label(part.cell)  # From equity to enterprise value is no slip.
            is_claim = part.amount < 0
            if not is_claim and words.DEBT.match(label):
                self.slips.append(Slip(part.formula, f"adds the debt in cell {part.cell}"))
                quantity = Quantity.DEBT
            elif self.ratio(part) < 0 and is_claim and words.CASH.match(label) and not adds_cash:
                self.slips.append(Slip(part.formula, f"deducts the cash in cell {part.cell}"))
                quantity = Quantity.CASH
            elif (
                is_claim
                and not self.valuation.shares
                and (part.cell == (cell_before(flows) or ()) or words.OUTLAY.match(label))
            ):
                quantity = Quantity.OUTLAY
            elif is_claim:
                quantity = Quantity.CLAIMS if words.CLAIMS.match(label) else Quantity.DEBT
            else:
                quantity = Quantity.ASSETS if words.ASSETS.match(label) else Quantity.CASH
            sorted_parts.setdefault(quantity, []).append(part._replace(amount=abs(part.amount)))
        for quantity, parts in sorted_parts.items():
            self.put_sum(quantity, parts)
        self.settle(Quantity.OUTLAY)
        if sorted_parts.keys() & BRIDGE:
            self.settle(*BRIDGE)
            if Quantity.DEBT not in sorted_parts:
                self.put(Quantity.DEBT, Figure(0.0))
        elif self.valuation.shares:  # Its value per share goes without a bridge, so labels cannot add one unasked.
            self.withheld |= self.shape.fields_of(*BRIDGE)
        if cell := self.valuation.shares:
            count = Part(1 / self.valuation.scale, cell, self.valuation.total)
            self.put_sum(Quantity.SHARES, [count])
            self.settle(Quantity.SHARES)
            if (ratio := self.ratio(count)) != 1:
                why = "are in another scale than the amounts" if is_power_of_ten(ratio) else "come with another factor"
                said = "The shares in cell {cell} {why}, as the formulas show. They were taken as {count:number}."
                self.warn("mixed_units", say(said, cell=str(cell), why=why, count=count.amount), cell)

    def _netted(self, part: Part) -> Iterator[Part]:
        """A net amount, such as net debt, as the amounts that its formula adds and deducts."""
        terms = self.totals.trace.unfolded(part.cell) if part.cell else []
        inner = [Part(term.value * self.ratio(part), term.cells[0], part.formula) for term in terms if term.cells]
        is_net = len(inner) == len(terms) and len({part.amount > 0 for part in inner if part.amount}) == 2
        is_sum = is_net and all(abs(self.ratio(own)) == abs(self.ratio(part)) for own in inner)
        is_one_kind = any(kind.match(self.totals.label(part.cell)) for kind in (words.DEBT, words.CASH, words.CLAIMS))
        yield from (own for own in inner if own.amount) if is_sum and not is_one_kind else [part]


def _forward_rates(flows: Sequence[Flow]) -> list[float]:
    """The rate from each flow's date to the next, where each flow has a spot rate from today."""
    logs = [(0.0, 0.0), *((flow.time, flow.time * math.log1p(flow.power.rate.value)) for flow in flows)]
    return [
        math.expm1((late - early) / (end - start)) if end > start else flow.power.rate.value
        for flow, ((start, early), (end, late)) in zip(flows, pairwise(logs), strict=True)
    ]
