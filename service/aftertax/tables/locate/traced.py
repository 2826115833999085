"""A selection from a valuation that the workbook's formulas hold."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from aftertax.addresses import Address
from aftertax.catalog.budget import RequestBudget
from aftertax.problems import Problem
from aftertax.tables.formulas.schedule import Flow, Part, Slip, cell_before, is_in_line
from aftertax.tables.formulas.terms import Figure
from aftertax.tables.locate.alternatives import alternatives_to, drop_misfits, settle_singles
from aftertax.tables.locate.headings import Vocabulary
from aftertax.tables.locate.layout import Finder
from aftertax.tables.locate.lines import Line
from aftertax.tables.locate.pointing import line_at, take
from aftertax.tables.locate.selection import Basis, Selection
from aftertax.tables.locate.table import assign
from aftertax.tables.locate.totals import Totals, Valuation
from aftertax.tables.locate.values import read_values
from aftertax.tables.options import Options
from aftertax_schemas.labels import Quantity
from aftertax_schemas.notices import Notice, Wording, say

TIMING = (
    *(Quantity.TIMING, Quantity.FIRST_PERIOD_LENGTH, Quantity.FLOW_TIMES),
    *(Quantity.DATES, Quantity.VALUATION_DATE, Quantity.TERMINAL_TIME),
)
DRIFT = 0.02
"""How far counting days may move a time from a whole or a half year."""


class Traced:
    """Gathers the inputs of one valuation. An input is pointed at where a cell holds it, and else stated."""

    def __init__(
        self, totals: Totals, valuation: Valuation, vocabulary: Vocabulary, options: Options, budget: RequestBudget
    ) -> None:
        self.totals, self.valuation, self.vocabulary, self.shape = totals, valuation, vocabulary, vocabulary.shape
        self.file, self.budget, self.is_named = totals.file, budget, options.total is not None
        self.selection = Selection(self.file, self.shape, options, Basis.TRACED, warnings=[*self.file.warnings])
        self.lines: list[Line] = []
        self.slips: list[Slip] = [*valuation.schedule.slips]
        self.first_flow = 0.0
        """An amount that the total adds without discounting it, and that is a flow all the same."""
        self.withheld: set[str] = set()
        """Inputs that labels may not supply, though the formulas do not give them either."""

    def settle(self, *quantities: Quantity) -> None:
        """The formulas speak for these inputs, whether they use them or not."""
        self.selection.settled |= self.shape.fields_of(*quantities)

    def state(self, name: str | None, value: Any) -> None:
        self.selection.implied[str(name)] = value

    def point(self, name: str | None, cells: Sequence[Address], minus: Sequence[int] = (), factor: float = 1.0) -> None:
        line = line_at(self.file, self.shape, str(name), cells, frozenset(minus))
        self.lines.append(replace(line, factor=factor, unit="" if line.unit == "%" else line.unit))

    def put(self, quantity: Quantity, figure: Figure) -> None:
        self.put_sum(quantity, [Part(*figure, self.valuation.root)])

    def put_sum(self, quantity: Quantity, parts: Sequence[Part]) -> None:
        name, ratios = self.shape.field_of(quantity), [self.ratio(part) for part in parts]
        if not all(ratios):
            self.state(name, sum(part.amount for part in parts))
        for part, ratio in zip(parts, ratios, strict=True) if all(ratios) else ():
            assert part.cell is not None
            self.point(name, [part.cell], [0] if ratio < 0 else [], abs(ratio))

    def ratio(self, part: Part) -> float:
        """Of its amount to its cell's, or 0 if it has no cell."""
        stored = self.file.cell(part.cell) if part.cell else None
        if type(stored) is not float:
            return 0.0
        return float(f"{part.amount / stored:.13g}") if stored else 1.0

    def put_flows(self, flows: Sequence[Sequence[Part]]) -> None:
        """Several lines of cells are added up. Blank cells below the sheet fill the periods that a line lacks."""
        name = self.shape.list_of(Quantity.FLOWS)
        if not all(parts and all(abs(self.ratio(part)) == 1 for part in parts) for parts in flows):
            self.state(name, [sum((part.amount for part in parts), 0.0) for parts in flows])
            return
        first = flows[0][0].cell
        assert first is not None
        end = self.file.sheet(first.sheet).rows[-1].number
        for place in range(max(map(len, flows))):
            parts = [parts[place] if parts[place:] else None for parts in flows]
            cells = [(part and part.cell) or first._replace(row=end + step) for step, part in enumerate(parts, 1)]
            self.point(name, cells, [index for index, part in enumerate(parts) if part and self.ratio(part) < 0])

    def put_dates(self, flows: Sequence[Flow], *, needs_start: bool) -> bool:
        """Whether the flows have dates. Those of an XNPV count from its first."""
        dates = [flow.power.dates for flow in flows if flow.power.dates]
        if len(dates) < len(flows) or len({start for start, _ in dates}) > 1 or self.slips:
            return False
        days = [[self.totals.trace.number(cell) for cell in pair] for pair in dates]
        if not all(
            math.isclose((day - start) / 365, flow.time, abs_tol=1e-8)
            for (start, day), flow in zip(days, flows, strict=True)
        ):
            return False
        self.point(self.shape.list_of(Quantity.DATES), [day for _, day in dates])
        if needs_start or flows[0].time:
            self.point(self.shape.field_of(Quantity.VALUATION_DATE), [dates[0][0]])
        return True

    def warn(self, code: str, wording: Wording, at: Address, name: str | None = None) -> None:
        if name not in self.selection.options.inputs:
            self.selection.warnings.append(Notice.warning(code, wording, name, str(at)))

    def doubt(self, wording: Wording, at: Address) -> None:
        """The workbook does something unusual, which is followed only once the caller has named its total."""
        if self.is_named:
            self.warn("assumed_order", wording + say(" The answer follows it."), at)
        else:
            mend = say(" To follow the workbook all the same, add {query:query}.", query=self.valuation.query)
            self.selection.faults.append(Notice.fault(None, wording + mend, str(at)))

    def doubt_formula(self, formula: Address, cause: str) -> None:
        self.doubt(Slip(formula, cause).said(), formula)

    def refuse_present_value(self, at: Address) -> None:
        said = (
            "Cell {cell} seems to hold a present value, but no discounting could be followed in it. Give it a formula "
            "that discounts a cash flow, or point at the inputs."
        )
        self.selection.faults.append(Notice.fault(None, say(said, cell=str(at)), str(at)))

    def among_present_values(self, parts: Sequence[Part]) -> Iterator[tuple[Part, float]]:
        """The amounts that continue or interrupt the line of present values, each with the time of its place."""
        flows = self.valuation.schedule.flows
        first, last = flows[0].shown, flows[-1].shown
        if first == last or not is_in_line(first, last):
            return
        length = last.row - first.row + last.column - first.column
        after = cell_before(flows[::-1])
        end = length + bool(after and self.file.cell(after))  # One place more, if the line of flows goes on.
        for part in parts:
            if (at := part.cell) and is_in_line(at, first) and is_in_line(at, last):
                place = at.row - first.row + at.column - first.column
                if -1 <= place <= end:
                    yield part, flows[0].time + place * (flows[-1].time - flows[0].time) / length

    def finish(self) -> Selection:
        """The query comes before the formulas, and the formulas before the labels on the total's sheet."""
        selection, shape, given = self.selection, self.shape, self.selection.options.inputs
        for doubt in self.valuation.schedule.doubts:
            self.doubt_formula(*doubt)
        for part in self.valuation.schedule.loose if not selection.faults else ():
            if part.amount > 0 and part.cell and self.totals.trace.is_unfollowed(part.cell):
                self.refuse_present_value(part.cell)
        replaced, timing = alternatives_to(shape.rules, given), shape.fields_of(*TIMING)
        if shape.is_forecast and timing & given.keys() - shape.fields_of(
            Quantity.TERMINAL_TIME, Quantity.VALUATION_DATE
        ):
            replaced |= timing - given.keys()
        selection.implied = {name: value for name, value in selection.implied.items() if name not in replaced}
        for line in (line for line in self.lines if line.field in replaced):
            said = "{line} was not used, since the query gives an input in its place."
            selection.warnings.append(line.warning("overridden_input", said, line.field))
        try:
            take(selection, [line for line in self.lines if line.field not in replaced])
        except Problem as problem:
            selection.refuse(problem)
        home = self.file.sheet(self.valuation.root.sheet)
        selection.sheet = selection.sheet or home.name
        layout, present = Finder(self.file, self.vocabulary, self.budget).without_table(home), selection.request_fields
        closed = {*present, *alternatives_to(shape.rules, present), *selection.settled, *self.withheld}
        others = [line for line in layout.singles if closed.isdisjoint({line.heading.scalar, line.heading.fallback})]
        assign(others, selection, singles=True, strict=False)
        read_values(selection, others)
        drop_misfits(others, any_label=True)
        selection.singles += others
        settle_singles(selection, [])
        selection.around = layout.around
        return selection
