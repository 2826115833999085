"""A total's terms, sorted into flows at their times, a terminal value, and amounts that are not discounted."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise
from typing import NamedTuple

from aftertax.addresses import Address, range_of
from aftertax.tables.formulas.terms import Figure, Power, Term, Terms, product
from aftertax.tables.formulas.trace import Trace
from aftertax_schemas.notices import Wording, say

LATEST_START = 3
"""A first flow that is more years away than this is no convention of timing."""
SALE_AT_LEAST = 2
"""As a multiple of the last flow."""


class Slip(NamedTuple):
    formula: Address
    cause: str

    def said(self, after: str = "") -> Wording:
        return say("The formula in cell {cell} {cause}." + after, cell=str(self.formula), cause=self.cause)


class Part(NamedTuple):
    """What one cell contributes, with its sign. The amount differs from the cell's if a formula has scaled it."""

    amount: float
    cell: Address | None
    formula: Address
    """The formula that takes it in."""


@dataclass
class Flow:
    time: float
    parts: list[Part]
    power: Power
    """The discounting that it has beyond the flow before it."""
    shown: Address
    """The cell that holds its present value."""

    @property
    def amount(self) -> float:
        return sum(part.amount for part in self.parts)

    @property
    def cell(self) -> Address | None:
        return self.parts[0].cell


@dataclass
class Terminal:
    time: float
    parts: list[Part]
    formula: Address
    """The formula that discounts it, or that should."""
    perpetuity: tuple[Figure, Figure] | None = None

    @property
    def amount(self) -> float:
        return sum(part.amount for part in self.parts)


@dataclass
class Schedule:
    flows: list[Flow]
    terminal: Terminal | None
    loose: list[Part]
    slips: list[Slip] = field(default_factory=list)
    """What was put right on the way."""
    doubts: list[Slip] = field(default_factory=list)
    """What may be meant, and was left as it is."""


def schedule_of(trace: Trace, terms: Terms, *, has_terminal: bool) -> Schedule:
    """Without `has_terminal`, a terminal value counts as a flow."""
    capitalised = [term for term in terms if term.perpetuity and has_terminal]
    if len({term.time for term in capitalised}) > 2:  # Every flow is divided by a difference, such as a margin.
        capitalised = []
    discounted = [term for term in terms if term.is_valued and term not in capitalised]
    loose = [term for term in terms if not term.is_valued and term.amount]
    strays = [term for term in loose if term.is_stray] or _counters(loose)
    slips, doubts = [], []
    if strays:
        formula = _first_sum(trace, strays[0])
        slips.append(Slip(formula, "adds up the periods or the discount factors too"))
    yearly, ending = (
        [term for term in terms if term.is_valued and bool(term.perpetuity) is kind] for kind in (False, True)
    )
    if (has_terminal or ending) and yearly and (omitted := _left_out(trace, yearly, _end(ending))):
        formula, cells = discounted[0].path[-2:][0], range_of([term.path[0] for term in omitted])
        if len(omitted) == 1 and omitted[0].time < min(term.time for term in yearly):
            doubts.append(
                Slip(formula, f"leaves out the first present value, in cell {cells}, as if its year were past")
            )
        else:
            slips.append(Slip(formula, f"leaves out the present values in {cells}"))
            discounted += omitted
    parts = _parts(term for term in loose if term not in strays)
    schedule = Schedule(_flows(trace, discounted), None, parts, slips, doubts)
    if has_terminal:
        schedule.terminal = _terminal(trace, schedule.flows, capitalised)
    _mend_times(schedule)
    return schedule


def _end(capitalised: Terms) -> float:
    """The year of the flow that the terminal value grows from. If it is not grown, that flow follows the forecast."""
    return max((term.time - (len(term.powers) == len(term.discounts)) for term in capitalised), default=0.0)


def _parts(terms: Iterable[Term]) -> list[Part]:
    """A cell that comes in twice, as in the mean of two valuations, makes one part."""
    parts: dict[Address | None, Part] = {}
    for term in terms:
        cell = term.cells[0] if term.cells else None
        earlier = parts[cell].amount if cell in parts else 0.0
        parts[cell] = Part(earlier + term.undiscounted, cell, term.path[-1])
    return list(parts.values())


def _counters(loose: Terms) -> Terms:
    """Amounts of one sum that count 1, 2, 3."""
    for _, group in groupby(loose, key=lambda term: term.path):
        run = list(group)
        if len(run) > 2 and all(math.isclose(late.amount, early.amount + 1) for early, late in pairwise(run)):
            return run
    return []


def _left_out(trace: Trace, discounted: Terms, end: float) -> Terms:
    """The present values beside those that a sum takes in, from the first year to the terminal value's."""
    first, last = (pick(discounted, key=lambda term: term.time) for pick in (min, max))
    found = []
    for term, way, count in ((first, -1, math.ceil(first.time) - 1), (last, 1, int(end - last.time))):
        shown = _shown(trace, term)
        for rows, columns in ((0, way), (way, 0)):
            for step in range(1, count + 1):
                at = Address(shown.sheet, shown.row + step * rows, shown.column + step * columns)
                terms = trace.terms.get(at, ())
                is_flow = len(terms) == 1 and terms[0].is_valued and not terms[0].perpetuity
                if not is_flow or abs(terms[0].time - term.time - way * step) > 0.01:
                    break
                found.append(terms[0])
    return sorted(found, key=lambda term: term.time)


def _shown(trace: Trace, term: Term) -> Address:
    discounting = (at for at in reversed(term.path) if any(own.discounts for own in trace.terms.get(at, ())))
    return next(discounting, term.path[0])


def _flows(trace: Trace, discounted: Terms) -> list[Flow]:
    flows, before = [], dict[float, float]()
    for time, group in groupby(sorted(discounted, key=lambda term: term.time), key=lambda term: term.time):
        terms = list(group)
        if powers := next((term.discounts for term in terms if term.discounts), None):
            power = min(powers, key=lambda power: power.exponent - before.get(power.rate.value, 0.0))
            before = {power.rate.value: power.exponent for power in powers}
            flows.append(Flow(time, _parts(terms), power, _shown(trace, terms[0])))
    return flows


def _terminal(trace: Trace, flows: list[Flow], capitalised: Terms) -> Terminal | None:
    """Growth for ever, a sale, or a blend of the two. A sale is taken out of the flows."""
    sale = _sale(trace, flows) if len(flows) > 1 else None
    if not capitalised:
        return sale
    term = max(capitalised, key=lambda term: abs(term.value))
    formula = term.discounts[-1].formula if term.discounts else _first_sum(trace, term)
    is_one = not sale and len({term.perpetuity for term in capitalised}) == 1
    parts = [*_parts(capitalised), *(sale.parts if sale else ())]
    return Terminal(term.time, parts, formula, term.perpetuity if is_one else None)


def _first_sum(trace: Trace, term: Term) -> Address:
    """The formula that adds an undiscounted term to discounted ones."""
    sums = (at for at in reversed(term.path) if any(own.is_valued and own.time for own in trace.terms.get(at, ())))
    return next(sums, term.path[0])


def _sale(trace: Trace, flows: list[Flow]) -> Terminal | None:
    """An amount at the end that is far above the last flow, and does not simply continue the line of flows."""
    *_, before, last = flows
    parts = last.parts
    if len(parts) == 1 and last.cell and last.amount > SALE_AT_LEAST * abs(before.amount):
        inner = trace.unfolded(last.cell)  # The last flow's own formula may add the sale.
        is_longer = before.cell is None or len(inner) != len(trace.unfolded(before.cell))
        if len(inner) > 1 and (is_longer or any(_is_lone(trace, term) for term in inner)):
            share = [Term(last.amount / sum(term.value for term in inner))]
            parts = _parts(term._replace(path=(last.cell,)) for term in product(inner, share))
    largest = max(parts, key=lambda part: part.amount)
    rest = [part for part in parts if part is not largest]
    in_line = largest.cell and any(part.cell and is_in_line(part.cell, largest.cell) for part in before.parts)
    is_regular = in_line and len(parts) <= len(before.parts) and last.time - before.time > 0.75
    flow = sum(part.amount for part in rest) if rest else before.amount
    if is_regular or not (largest.cell or rest) or largest.amount <= SALE_AT_LEAST * max(abs(flow), abs(before.amount)):
        return None
    flows[-1:] = [replace(last, parts=rest)] if rest else []
    return Terminal(last.time, [largest], last.power.formula)


def _is_lone(trace: Trace, term: Term) -> bool:
    """Whether its cell has no amount before it in its row."""
    return bool(term.cells) and not trace.file.cell(term.cells[0]._replace(column=term.cells[0].column - 1))


def is_in_line(one: Address, other: Address) -> bool:
    return one.sheet == other.sheet and (one.row == other.row or one.column == other.column)


def is_line(cells: Sequence[Address]) -> bool:
    """Whether three or more cells stand in one row or column. An annuity takes one cell many times, and makes none."""
    return len(set(cells)) == len(cells) > 2 and all(is_in_line(cell, end) for cell in cells for end in cells[:2])


def _mend_times(schedule: Schedule) -> None:
    """Along a line of flows, each is a period after the one before. Where most are, a wrong exponent is put right."""
    placed = sorted(
        ((part.cell, part, flow) for flow in schedule.flows for part in flow.parts if part.cell),
        key=lambda entry: entry[0],
    )
    cells, times = [cell for cell, _, _ in placed], [flow.time for _, _, flow in placed]
    if not is_line(cells) or all(late > early for early, late in pairwise(times)) or len(cells) < len(schedule.flows):
        return
    start, count = Counter(round(time - index, 6) for index, time in enumerate(times)).most_common(1)[0]
    wrong = [index for index, time in enumerate(times) if abs(time - index - start) > 1e-6]
    is_extra = wrong == [len(times) - 1] and abs(placed[-1][1].amount) > SALE_AT_LEAST * abs(placed[-2][1].amount)
    if count <= len(times) / 2 or is_extra or any(flow.power.dates for flow in schedule.flows):
        return
    _, part, flow = placed[wrong[0]]
    formula = part.formula if len(flow.parts) > 1 else flow.power.formula
    schedule.slips.append(Slip(formula, f"discounts by {flow.time:g} periods where {start + wrong[0]:g} are due"))
    schedule.flows = [replace(flow, time=start + index, parts=[part]) for index, (_, part, flow) in enumerate(placed)]


def steps_of(flows: Sequence[Flow]) -> list[float]:
    return [late.time - early.time for early, late in pairwise(flows)]


def cell_before(flows: Sequence[Flow]) -> Address | None:
    """The cell that would hold today's flow, if the line of flows begins later."""
    first, second = flows[0].cell, flows[1].cell if flows[1:] else None
    if not (first and second and first != second and flows[0].time and is_in_line(first, second)):
        return None
    return first._replace(row=2 * first.row - second.row, column=2 * first.column - second.column)
