"""An answer against the figures that the file itself holds: which it reproduces, and why it differs from others."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from operator import mul
from typing import Any

from aftertax.addresses import Address, range_of
from aftertax.catalog.model import Json, Model
from aftertax.tables.locate import words
from aftertax.tables.locate.named import Match
from aftertax.tables.locate.pointing import label_of
from aftertax.tables.locate.scan import Figures, Number
from aftertax.tables.locate.selection import Selection
from aftertax.tables.locate.totals import Valuation
from aftertax.tables.locate.traced import TIMING, Traced
from aftertax.tables.locate.traced_company import BRIDGE
from aftertax.tables.shape import results_by_quantity, yearly_results
from aftertax_schemas.labels import Quantity, Role
from aftertax_schemas.notices import Notice, Wording, listed, say
from aftertax_schemas.specs import specs_of

NEARLY = 0.01
"""A gap of up to this share is put down to rounding."""
WIDEST_SLIP = 5
"""A slip explains a gap of up to this many times the valuation's size."""
ROUNDS = say("The workbook rounds figures along the way.")
UNEXPLAINED = say("Check which cells were read, and how that one is worked out.")
PRESENT_VALUES = "present_values"


@dataclass
class Comparison:
    matches: list[Match] = field(default_factory=list)
    differences: list[Notice] = field(default_factory=list)
    is_contradicted: bool = False
    """Whether the file has a figure of its own that nothing known explains."""
    doubts_equity: bool = False
    """Whether the file reaches another equity value from the same enterprise value."""
    shown: dict[str, Any] = field(default_factory=dict)
    shown_by: Notice | None = None
    """The timing that the file's discounting shows, if it is not the one used, and the warning that says so."""
    settled: set[str] = field(default_factory=set)
    """Inputs that a match shows to be right, given or not."""
    workings: set[Address] = field(default_factory=set)
    """Further cells that follow from the inputs, or that a difference names."""


class Comparer:
    def __init__(self, model: Model, selection: Selection, answer: Json) -> None:
        self.model, self.selection, self.file, self.shape = model, selection, selection.file, selection.shape
        self.inputs, self.results, self.found = answer["inputs"], answer["results"], Comparison()
        names = results_by_quantity(model).items()
        self.names = {quantity: name for quantity, name in names if self.results[name] is not None}

    def _match(self, name: str, cells: Sequence[Address]) -> None:
        self.found.matches.append(Match(name, cells, label_of(self.file, cells)[0]))

    def _differs(self, quantity: Quantity, at: Address, own: float, why: Wording) -> None:
        spec = specs_of(self.model.results)[self.names[quantity]]
        said = f"The workbook's own {{what}} in cell {{cell}} is {{own:{spec.unit}}}, but {{inputs}} give "
        said += f"{{value:{spec.unit}}}. {{why}}"
        inputs = say("its inputs")
        if given := list(self.selection.options.inputs):
            inputs = say("its cells and your own {names}", names=listed(given, "and", "field"))
            why = say("That is to be expected if the workbook assumes otherwise.") if why is UNEXPLAINED else why
        what = spec.title if spec.title.isupper() else spec.title.lower()
        wording = say(said, what=what, cell=str(at), own=own, inputs=inputs, value=self.results[spec.name], why=why)
        self.found.differences.append(Notice.warning("workbook_differs", wording, cell=str(at)))
        self.found.workings.add(at)

    def with_formulas(self, traced: Traced) -> Comparison:
        """The model must reproduce the traced total, unless a slip or rounding explains why it does not."""
        valuation, trace = traced.valuation, traced.totals.trace
        self.found.workings = {at for term in valuation.terms for at in (*term.path, *term.cells, *term.divisors)}
        why = tuple(part for slip in traced.slips for part in slip.said(" "))
        why += say("The answer corrects that.") if why else ()
        differing = self.match_totals(valuation)
        for rate in traced.totals.returns():
            if rate.flow_cells & valuation.flow_cells and Quantity.IRR not in valuation.own:
                self.match_totals(rate)
        shown = [flow.shown for flow in valuation.schedule.flows]
        if len(set(shown)) == len(shown) > 1 and not traced.slips:
            self._match(PRESENT_VALUES, shown)
        values = [term.value for term in valuation.terms if term.is_valued or not self.shape.is_forecast]
        values.append(traced.first_flow)
        answered = self.results.get(self.names.get(Quantity.ENTERPRISE_VALUE) or self.names.get(Quantity.NPV))
        today = sum(term.value for term in valuation.terms if term.discounts and not term.time and term.value < 0)
        gaps = (abs(sum(values) - (answered or 0.0) - outlay) for outlay in (0.0, today))
        is_reproduced = Quantity.IRR in valuation.own or min(gaps) <= 1e-6 * sum(map(abs, values))
        if why and self._is_beyond_a_slip(valuation, values):
            why, is_reproduced = (), False
        self.found.is_contradicted = not (is_reproduced or why)
        if why or trace.is_rounded(valuation.terms) or not is_reproduced:
            why = why or (
                ROUNDS if is_reproduced else say("Its formulas discount in a way that the model cannot follow.")
            )
            own = {quantity: trace.number(valuation.own[quantity]) for quantity in differing}
            far = [
                total for total in own if not math.isclose(own[total], self.results[self.names[total]], rel_tol=1e-5)
            ]
            for quantity in (far or differing)[:1]:
                self._differs(quantity, valuation.own[quantity], own[quantity], why)
            if not differing and why is not ROUNDS:
                self.found.differences.append(Notice.warning("workbook_differs", why, cell=str(valuation.root)))
        return self.found

    def _is_beyond_a_slip(self, valuation: Valuation, values: Sequence[float]) -> bool:
        """Whether the answer is so far from the workbook's total that the cells were more likely misread."""
        quantity = Quantity.ENTERPRISE_VALUE if self.shape.is_forecast else Quantity.NPV
        if quantity not in self.names:
            return False
        answered, size = self.results[self.names[quantity]], sum(map(abs, values))
        cell = self.file.cell(valuation.own[quantity]) if quantity in valuation.own else None
        gap = abs((cell if type(cell) is float else sum(values)) - answered)
        # A project's flows may cancel, so only a company's value is a measure of its own size.
        return bool(gap > WIDEST_SLIP * (min(size, abs(answered)) if self.shape.is_forecast else size))

    def match_totals(self, valuation: Valuation) -> list[Quantity]:
        """Gives those that differ, in the order in which they are worked out."""
        differing = []
        for quantity in (quantity for quantity in Quantity if quantity in valuation.own and quantity in self.names):
            at, name = valuation.own[quantity], self.names[quantity]
            own = self.file.cell(at)
            if type(own) is float and math.isclose(
                own, self.results[name], rel_tol=1e-5 if quantity is Quantity.IRR else 1e-8
            ):
                self._match(name, [at])
            else:
                differing.append(quantity)
        return differing

    def with_labels(self, figures: Figures) -> Comparison:
        """Totals are known by their labels, on the sheet of the flows."""
        sheet, found = self.selection.sheet, self.found
        for quantity, pattern in words.RESULTS.items():
            own = [number for number in figures.labelled(pattern) if number.at.sheet == sheet]
            name, named = self.names.get(quantity), {match.result for match in found.matches}
            if name is None or name in named or not own:
                continue
            nearest = min(own, key=lambda number: abs(number.value - self.results[name]))
            if nearest.is_near(self.results[name]):
                self._match(name, [nearest.at])
            else:
                self._mind(quantity, nearest, named)
        matched = {quantity for quantity, name in self.names.items() if any(m.result == name for m in found.matches)}
        if matched & {Quantity.EQUITY_VALUE, Quantity.VALUE_PER_SHARE}:
            found.settled |= self.shape.fields_of(*BRIDGE)
        if matched & {Quantity.ENTERPRISE_VALUE, Quantity.NPV}:
            found.settled |= self.shape.fields_of(*TIMING, Quantity.FLOWS)
        elif not self.shape.is_forecast and not matched:
            self._mind_company(figures)
        self._mind_own_flows(figures)
        self._mind_discounting(figures, is_proven=bool(matched & {Quantity.ENTERPRISE_VALUE, Quantity.NPV}))
        return found

    def _mind(self, quantity: Quantity, own: Number, matched: set[str]) -> None:
        """A total that differs. Only the first is named, since its gap carries over to the later ones."""
        value, largest = self.results[self.names[quantity]], max(map(abs, self._yearly(Quantity.FLOWS)), default=0.0)
        is_bridged = quantity in (Quantity.EQUITY_VALUE, Quantity.VALUE_PER_SHARE)
        is_check = quantity is Quantity.NPV and (self.shape.is_forecast or abs(own.value) < 1e-4 * largest)
        is_idle = is_bridged and self.names.get(Quantity.ENTERPRISE_VALUE) not in matched
        if self.found.differences or quantity is Quantity.TERMINAL_VALUE or is_check or is_idle:
            return
        if abs(own.value - value) <= NEARLY * abs(value):
            self._differs(quantity, own.at, own.value, ROUNDS)
            return
        self._differs(quantity, own.at, own.value, UNEXPLAINED)
        self.found.doubts_equity = is_bridged
        works_out_ending = bool(self.shape.held)  # Its terminal value is the model's own, so the totals may differ.
        self.found.is_contradicted = not (is_bridged or works_out_ending or (quantity is Quantity.IRR and matched))

    def _mind_company(self, figures: Figures) -> None:
        totals = figures.labelled(words.RESULTS[Quantity.ENTERPRISE_VALUE])
        if own := next((number for number in totals if number.at.sheet == self.selection.sheet), None):
            said = (
                "The workbook values a company in cell {cell}. This model counts every flow that it reads, even one of "
                "a past year, and adds no terminal value."
            )
            self.found.differences.append(
                Notice.warning("workbook_differs", say(said, cell=str(own.at)), cell=str(own.at))
            )
            self.found.is_contradicted = True

    def _yearly(self, quantity: Quantity) -> list[float]:
        """The flows or the rates that the answer has used."""
        if names := yearly_results(self.model).get(quantity):
            return [year[names[1]] for year in self.results[names[0]] if year[names[1]] is not None]
        flows = self.inputs.get(self.shape.list_of(Quantity.FLOWS), [])
        rate = self.inputs.get(self.shape.field_of(Quantity.RATE))
        return list(flows) if quantity is Quantity.FLOWS else [] if rate is None else [rate] * len(flows)

    def _mind_own_flows(self, figures: Figures) -> None:
        """Where the model works out the flows, the sheet's own prove the lines that were read, and their signs."""
        if self.shape.list_of(Quantity.FLOWS) or not (flows := self._yearly(Quantity.FLOWS)):
            return
        rows = [run for run in figures.runs if words.FLOWS.match(run.label) and words.FREE.match(run.label)]
        stretches = [part for run in rows for part in _stretches(run.numbers, len(flows), self.selection.sheet)]
        for own in stretches:  # A flow is made of four or five lines, each of which may have been rounded.
            if all(
                abs(n.value - flow) <= 2e-3 * abs(flow) + 2 * min(n.rounding, NEARLY * abs(flow))
                for n, flow in zip(own, flows, strict=True)
            ):
                self._match(yearly_results(self.model)[Quantity.FLOWS][1], [number.at for number in own])
                self.found.settled |= set(self.shape.entries)
                return
        for own in stretches[-1:]:
            number, flow = max(zip(own, flows, strict=True), key=lambda pair: abs(pair[0].value - pair[1]))
            said = "The workbook's own free cash flow in cell {cell} is {own:money}, but its inputs give {value:money}."
            wording = say(said, cell=str(number.at), own=number.value, value=flow)
            self.found.differences = [Notice.warning("workbook_differs", wording, cell=str(number.at))]
            self.found.is_contradicted = True

    def _timings(self) -> Iterator[tuple[Mapping[str, Any], list[float], str]]:
        """The timing in use and then the others, each with its inputs, the time of each flow, and its name."""
        shape, count = self.shape, len(self._yearly(Quantity.FLOWS))
        if self.inputs.keys() & shape.fields_of(Quantity.DATES, Quantity.FLOW_TIMES):
            return
        if name := shape.with_role(Role.FIRST_PERIOD):
            a_year = self.inputs[shape.with_role(Role.PERIODS_A_YEAR)]
            for first in (self.inputs[name], 0.0, 0.5, 1.0):
                times = [(first + period) / a_year for period in range(count)]
                yield {name: first}, times, f"that the first flow falls {first:g} periods from today"
        elif name := shape.field_of(Quantity.TIMING):
            length = self.inputs.get(shape.field_of(Quantity.FIRST_PERIOD_LENGTH), 1.0)
            for choice in (self.inputs[name], *shape.scalars[name].choices):
                early = 0.5 if choice == shape.mid_year else 0.0
                times = [length * (1 - early), *(length + year - early for year in range(1, count))]
                yield {name: choice}, times, "mid-year timing" if early else "year-end timing"

    def _mind_discounting(self, figures: Figures, *, is_proven: bool) -> None:
        """A row of present values, of discount factors or of their periods shows when the flows fall."""
        flows, rates, sheet = self._yearly(Quantity.FLOWS), self._yearly(Quantity.RATE), self.selection.sheet
        rows = [run.numbers for run in figures.runs if words.DISCOUNTING.match(run.label)]
        rows = [row for row in rows if row[0].at.sheet == sheet and len(row) >= max(len(flows) - 1, 2)]
        timings = list(self._timings()) if rows and len(rates) == len(flows) <= 1000 else []
        for place, (inputs, times, name) in enumerate(timings):
            steps = ((1 + rate) ** (start - end) for rate, start, end in zip(rates, [0, *times], times, strict=False))
            factors = list(accumulate(steps, mul))
            present, later = list(map(mul, flows, factors)), int(times[0] == 0)
            fitting = {
                wanted is present: [number.at for number in own]
                for wanted in (times, factors, present)
                for row in rows
                for own in _stretches(row, len(flows) - later, sheet)
                if all(number.is_near(value, 2e-3) for number, value in zip(own, wanted[later:], strict=True))
            }
            if fitting and place and not is_proven:
                cells = next(iter(fitting.values()))
                wording = say("The discounting in {cells} shows {name}.", cells=range_of(cells), name=name)
                self.found.shown = dict(inputs)
                self.found.shown_by = Notice.warning("assumed_order", wording, next(iter(inputs)), str(cells[0]))
            elif fitting:
                self.found.settled |= self.shape.fields_of(*TIMING)
                self.found.workings |= {at for cells in fitting.values() for at in cells}
                if True in fitting:
                    self._match(PRESENT_VALUES, fitting[True])
            if fitting:
                return
        if timings and not (is_proven or self.found.differences):
            said = "The discounting in {cells} does not fit these flows at this rate."
            cells = [number.at for number in rows[0]]
            self.found.differences.append(
                Notice.warning("workbook_differs", say(said, cells=range_of(cells)), cell=str(cells[0]))
            )
            self.found.is_contradicted = not self.shape.held


def _stretches(numbers: Sequence[Number], length: int, sheet: str | None) -> list[Sequence[Number]]:
    starts = range(len(numbers) - length + 1) if numbers[0].at.sheet == sheet else ()
    return [numbers[start : start + length] for start in starts]
