"""The valuations that a workbook's formulas hold, each from its flows on to its last total."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby

from aftertax.addresses import Address
from aftertax.tables.files.formats import is_percentage
from aftertax.tables.formulas.schedule import Part, Schedule, cell_before, schedule_of
from aftertax.tables.formulas.terms import Term, Terms, product, value_of
from aftertax.tables.formulas.trace import Trace
from aftertax.tables.locate import words
from aftertax.tables.locate.pointing import label_of
from aftertax.tables.options import as_query
from aftertax_schemas.labels import Quantity

GRID_AT_LEAST, PROFILE_AT_LEAST, MANY_TOTALS = 3, 40, 500
Signature = frozenset[object]


@dataclass
class Valuation:
    root: Address
    """The first cell that adds up all its present values."""
    total: Address
    """The last one that follows from the root, such as the value per share."""
    terms: Terms
    """The total's, in the scale of the flows."""
    schedule: Schedule
    scale: float = 1.0
    """What the total multiplies them by."""
    shares: Address | None = None
    cells: Sequence[Address] = ()
    """The root, and all the totals that build on it."""
    own: dict[Quantity, Address] = field(default_factory=dict)
    """The workbook's cell for each result."""

    @property
    def query(self) -> str:
        return as_query([("total", self.total)])

    @property
    def has_outlay(self) -> bool:
        """Whether money goes out as well as in, unlike in the check of a loan's payments."""
        amounts = [flow.amount for flow in self.schedule.flows] + [part.amount for part in self.schedule.loose]
        return min(amounts) < 0 < max(amounts)

    @property
    def flow_cells(self) -> set[Address]:
        return {part.cell for flow in self.schedule.flows for part in flow.parts if part.cell}

    def places(self, sheet: str | None, *, across: bool) -> list[int]:
        """The columns or the rows of a sheet that hold its flows, with a first one that is added undiscounted."""
        today = {part.cell for part in self.schedule.loose} & {cell_before(self.schedule.flows)}
        return [at.column if across else at.row for at in self.flow_cells | today if at and at.sheet == sheet]


class Totals:
    """`of_company` is true for a model that has a terminal value and a bridge to equity."""

    def __init__(self, trace: Trace, *, of_company: bool) -> None:
        self.trace, self.file, self.of_company = trace, trace.file, of_company
        self.confirmed: Address | None = None
        """The total that the caller has named."""
        self.groups: dict[Signature, list[Address]] = {}
        for at, terms in trace.terms.items():
            if len(signature := _signature(terms)) > 1:
                self.groups.setdefault(signature, []).append(at)

    def label(self, at: Address | None) -> str:
        return label_of(self.file, [at])[0] if at else ""

    def flows_label(self, valuation: Valuation) -> str:
        cells = [flow.cell for flow in valuation.schedule.flows[:2] if flow.cell]
        return label_of(self.file, cells)[0] if cells else ""

    def value(self, valuation: Valuation) -> float:
        return self.trace.number(valuation.total)

    def all(self) -> list[Valuation]:
        """Best first. Subtotals, repeats and the cells of sensitivity grids are left out."""
        whole: list[tuple[Signature, Valuation]] = []
        for _, signatures in groupby(sorted(self._outside_profiles(), key=len, reverse=True), key=len):
            whole += [
                (signature, valuation)
                for signature in signatures
                for valuation in self._roots(signature)
                if not self._is_ratio(valuation)
                if not any(self._is_step(signature, valuation, *larger) for larger in whole)
            ]
        found = [
            final for valuation in _without_grids([pair[1] for pair in whole]) for final in self._finals(valuation)
        ]
        found += [rate for rate in self.returns() if all(rate.flow_cells.isdisjoint(v.flow_cells) for v in found)]
        hidden = {sheet.name for sheet in self.file.hidden_sheets}
        found = [valuation for valuation in found if valuation.total.sheet not in hidden] or found
        found.sort(key=lambda valuation: (self.rank(valuation), bool(self.label(valuation.total))), reverse=True)
        distinct: dict[object, Valuation] = {}
        for valuation in found:
            key = f"{self.value(valuation):.9g}", f"{valuation.schedule.flows[-1].amount:.9g}"
            distinct.setdefault(key, valuation)
        return list(distinct.values())

    def _outside_profiles(self) -> Iterator[Signature]:
        """A profile of NPVs at thousands of rates is passed over before any of them is sorted into flows."""
        sizes = {at: len(signature) for signature, cells in self.groups.items() for at in cells}
        for signature, (at, *_) in self.groups.items():
            above, below = (sizes.get(at._replace(row=at.row + step)) for step in (-PROFILE_AT_LEAST, PROFILE_AT_LEAST))
            if len(self.groups) < MANY_TOTALS or len(signature) not in (above, below):
                yield signature

    def named(self, at: Address) -> Valuation | None:
        """The valuation that this cell is a total of. An enterprise value is followed on, if only one way leads on."""
        self.confirmed = at
        roots = self._roots(_signature(self.trace.terms.get(at, ())))
        root = next((root for root in roots if at in root.cells), None)
        if root is None:
            return next((rate for rate in self.returns() if rate.total == at), None)
        finals = self._finals(root, through=at) if self.of_company else []
        return finals[0] if len(finals) == 1 else self._with_own(self._continued(root, at))

    def returns(self) -> Iterator[Valuation]:
        for at, terms in self.trace.returns.items() if not self.of_company else ():
            if len(terms) > 1:
                terms = [term._replace(path=(at,)) for term in terms]
                yield Valuation(at, at, terms, self._schedule(terms), own={Quantity.IRR: at})

    def rank(self, valuation: Valuation) -> tuple[bool, ...]:
        """Valuations that rank alike are not chosen between."""
        if not self.of_company:
            goes_on = any(term.perpetuity for term in valuation.terms)
            return valuation.has_outlay or goes_on, Quantity.IRR not in valuation.own
        terminal, first = valuation.schedule.terminal, valuation.schedule.flows[0]
        today = [part for part in valuation.schedule.loose if part.cell == cell_before(valuation.schedule.flows)]
        outlay = first.amount if first.time == 0 else _sum(today)
        is_project = outlay < 0  # Its last amount may be any recovery, and no terminal value.
        is_whole = bool(valuation.shares or (terminal and (terminal.perpetuity or not is_project)))
        leads_on = Quantity.EQUITY_VALUE in valuation.own or valuation.shares is not None
        return is_whole, not words.FLOWS_TO_EQUITY.match(self.flows_label(valuation)), leads_on

    def _schedule(self, terms: Terms) -> Schedule:
        return schedule_of(self.trace, terms, has_terminal=self.of_company)

    def _roots(self, signature: Signature) -> Iterator[Valuation]:
        cells = self.groups.get(signature, [])
        paths = {at: _first_valued(self.trace.terms[at]).path for at in cells}
        for root in (at for at in cells if paths.keys().isdisjoint(paths[at][1:])):
            terms = self._terms(root)
            shares = self._shares(root, terms, ())
            count = self.trace.number(shares) if shares else 1.0
            terms = product(terms, [Term(count)])
            schedule = self._schedule(terms)
            if len(schedule.flows) + bool(schedule.terminal) > 1 and not self._is_check(terms, schedule):
                builds_on = [at for at in cells if root in paths[at]]
                yield Valuation(root, root, terms, schedule, 1 / count, shares, builds_on)

    def _is_ratio(self, root: Valuation) -> bool:
        """Whether its present values are added up as shares of something else, such as an outlay or a price."""
        divisors = (map(self.trace.number, term.divisors) for term in root.terms if term.is_valued)
        is_divided = not root.shares and not any(all(map(is_power_of_ten, own)) for own in divisors)
        return is_divided or is_percentage(self.file.number_format(root.root))

    def _is_check(self, terms: Terms, schedule: Schedule) -> bool:
        """Whether it is the NPV at the IRR, or the gap between two valuations of the same flows, or has no amounts."""
        *early, last = schedule.flows
        gross = sum(abs(term.undiscounted) for term in terms if term.is_valued and term.time < last.time)
        cancels = sum(abs(flow.amount) for flow in early) < 1e-9 * gross
        return cancels or not (gross or last.amount) or last.power.rate.cell in self.trace.returns

    def best(self, valuations: Sequence[Valuation]) -> list[Valuation]:
        """Those that nothing tells apart. "Share price" comes before "Share price by exit multiple"."""
        rank = self.rank(valuations[0])
        best = [valuation for valuation in valuations if self.rank(valuation) == rank]
        labels = [self.label(valuation.total).casefold() for valuation in best]
        plain = [
            valuation
            for valuation, own in zip(best, labels, strict=True)
            if own and labels.count(own) == 1 and any(label.startswith(own + " ") for label in labels)
        ]
        return plain if len(plain) == 1 and all(other.flow_cells == plain[0].flow_cells for other in best) else best

    def _is_step(self, signature: Signature, valuation: Valuation, larger: Signature, whole: Valuation) -> bool:
        """Whether it is a subtotal of the other. A whole valuation is none, even if the other blends it in."""
        if not signature < larger:
            return len(signature) < len(larger) and any(valuation.root in term.path for term in whole.terms)
        flows, others = valuation.schedule.flows, whole.schedule.flows
        if self.of_company:
            return not valuation.schedule.terminal or _start(whole) < _start(valuation)
        inside = [flow.amount for flow in others if flows[0].time <= flow.time <= flows[-1].time]
        return not valuation.has_outlay or inside == [flow.amount for flow in flows]

    def _divides(self, cell: Address, terms: Terms) -> bool:
        """Whether every term is divided by this cell, or by another with its value."""
        count = self.trace.number(cell)
        return all(count in map(self.trace.number, term.divisors) for term in terms if term.amount)

    def _terms(self, total: Address) -> Terms:
        """Where the bridge is worked per share, debt per share is taken as the debt over the shares."""
        terms, found = self.trace.terms[total], list[Term]()
        counts = _first_valued(terms).divisors if self.of_company else ()
        for term in terms:
            is_bridge = counts and len(term.cells) == 1 and not (term.is_valued or term.divisors)
            inner = self.trace.unfolded(term.cells[0]) if is_bridge else []
            if value_of(inner) and any(self._divides(cell, inner) for cell in counts):
                found += product([Term(term.value / value_of(inner), path=term.path)], inner)
            else:
                found.append(term)
        return found

    def _shares(self, at: Address, terms: Terms, earlier: Sequence[Address]) -> Address | None:
        """The cell that all terms are divided by, if labels show that to be a count of shares.

        A bridge before it is enough where no label is understood. Elsewhere it may be an exchange rate.
        """
        common = {cell for cell in terms[0].divisors if self._divides(cell, terms)}
        counts = sorted(cell for cell in common - set(earlier) if self.of_company and self.trace.number(cell) > 0)
        if named := [cell for cell in counts if words.SHARES.match(self.label(cell))]:
            return named[0]
        if not counts or words.RATIO.match(label := self.label(at)) or is_percentage(self.file.number_format(at)):
            return None
        if words.RESULTS[Quantity.VALUE_PER_SHARE].match(label):
            return counts[0]
        labels = map(self.label, _first_valued(terms).path)
        is_understood = label.isascii() and any(
            result.match(own) for own in labels for result in words.RESULTS.values()
        )
        has_bridge = not all(term.is_valued for term in terms if term.amount)
        return counts[0] if has_bridge and (at == self.confirmed or not is_understood) else None

    def _continued(self, root: Valuation, at: Address) -> Valuation:
        terms = self._terms(at)
        scale = _present_value(terms) / (_present_value(root.terms) or 1.0) or 1.0
        if at == root.root:
            return root
        shares = root.shares or self._shares(at, terms, _first_valued(root.terms).divisors)
        terms = product(terms, [Term(1 / scale)])
        schedule = replace(root.schedule, loose=self._schedule(terms).loose)
        return replace(root, total=at, terms=terms, schedule=schedule, scale=scale, shares=shares)

    def _follows(self, valuation: Valuation) -> bool:
        """Whether a later total is still a value, and not a ratio or a gap to the market's price."""
        loose = [term for term in valuation.terms if not term.is_valued and term.amount]
        labels = [self.label(part.cell) for part in valuation.schedule.loose]
        if valuation.scale < 0 or any(words.MARKET.match(label) and not words.DEBT.match(label) for label in labels):
            return False
        if valuation.shares:
            return self._divides(valuation.shares, loose)
        is_bridge = any(pattern.match(label) for label in labels for pattern in (words.DEBT, words.NET_DEBT))
        return is_power_of_ten(valuation.scale) and (self.of_company or not is_bridge)

    def _finals(self, root: Valuation, through: Address | None = None) -> list[Valuation]:
        """The totals that the root leads on to: a value per share, or else an equity value or an NPV."""
        found = [self._continued(root, at) for at in root.cells]
        found = [final for final in found if final is root or self._follows(final)]
        if through:
            found = [final for final in found if through in _path(final) or final.total == through]

        def prefer(kept: list[Valuation]) -> list[Valuation]:
            return kept or found

        if per_share := [final for final in found if final.shares]:
            bridged = {at for final in per_share if final.schedule.loose for at in _path(final)}
            per_share = [final for final in per_share if final.schedule.loose or final.total not in bridged]
            per_share = [final for final in per_share if words.SHARES.match(self.label(final.shares))] or per_share
            totals = {final.total for final in per_share}
            found = [final for final in per_share if totals.isdisjoint(_path(final)[1:])]
        else:
            name = words.RESULTS[Quantity.EQUITY_VALUE if self.of_company else Quantity.NPV]
            found = prefer([v for v in found if (v.schedule.loose if self.of_company else v.has_outlay)])
            found = prefer([final for final in found if name.match(self.label(final.total))])
            passed = {(at, len(final.schedule.loose)) for final in found for at in _path(final)[1:]}
            found = [
                final
                for final in found
                if not any(at == final.total and count > len(final.schedule.loose) for at, count in passed)
            ]
        found.sort(key=lambda final: len(_path(final)), reverse=True)
        return [*map(self._with_own, {f"{value_of(final.terms):.9g}": final for final in found}.values())]

    def _with_own(self, valuation: Valuation) -> Valuation:
        """Each total on the way is the first cell that holds it."""
        own = {Quantity.NPV: valuation.total}
        if self.of_company:
            own = {Quantity.VALUE_PER_SHARE: valuation.total} if valuation.shares else {}
            for at in (at for at in _path(valuation) if at in valuation.cells):
                terms = self.trace.terms[at]
                if math.isclose(_present_value(terms), _present_value(valuation.terms)):
                    loose = self._schedule(terms).loose
                    if not loose:
                        own[Quantity.ENTERPRISE_VALUE] = at
                    elif math.isclose(_sum(loose), _sum(valuation.schedule.loose)):
                        own[Quantity.EQUITY_VALUE] = at
        return replace(valuation, own=own)


def _signature(terms: Terms) -> Signature:
    """Totals that differ only in their scale and in amounts that are not discounted have the same."""
    return frozenset(
        (term.cells[:1], term.time, tuple(power.rate.value for power in term.discounts), term.perpetuity)
        for term in terms
        if term.is_valued
    )


def _first_valued(terms: Terms) -> Term:
    return next(term for term in terms if term.is_valued)


def _start(valuation: Valuation) -> float:
    return min(term.time for term in valuation.terms if term.is_valued)


def _path(valuation: Valuation) -> Sequence[Address]:
    return _first_valued(valuation.terms).path


def _present_value(terms: Terms) -> float:
    return value_of([term for term in terms if term.is_valued])


def _sum(parts: Sequence[Part]) -> float:
    return sum(part.amount for part in parts)


def is_power_of_ten(scale: float) -> bool:
    return scale > 0 and math.isclose(scale, 10 ** round(math.log10(scale)))


def _without_grids(valuations: Sequence[Valuation]) -> list[Valuation]:
    """Totals that stand side by side are a sensitivity grid, if one that stands alone values the same flows.

    The sum of such totals, as of a company's businesses, stands alone even beside them.
    """
    by_cell = {valuation.root: valuation for valuation in valuations}

    def in_grid(at: Address) -> bool:
        return any(
            all(Address(at.sheet, at.row + step * down, at.column + step * (not down)) in by_cell for step in steps)
            for down in (True, False)
            for steps in (range(start, start + GRID_AT_LEAST) for start in range(1 - GRID_AT_LEAST, 1))
        )

    def is_sum(valuation: Valuation) -> bool:
        return len(by_cell.keys() & {at for term in valuation.terms for at in term.path[1:]}) >= GRID_AT_LEAST

    alone = {at: valuation for at, valuation in by_cell.items() if not in_grid(at) or is_sum(valuation)}
    valued = {cell for valuation in alone.values() for cell in valuation.flow_cells}
    return [valuation for at, valuation in by_cell.items() if at in alone or valued.isdisjoint(valuation.flow_cells)]
