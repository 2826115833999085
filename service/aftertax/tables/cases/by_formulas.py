"""Choosing among a workbook's valuations, and between those and the table that its headings show."""

import math
from collections.abc import Callable, Sequence
from functools import cached_property

from aftertax.tables.cases.attempt import Attempts, Understanding
from aftertax.tables.cases.comparison import Comparer
from aftertax.tables.files.grid import quoted
from aftertax.tables.files.ranges import BadRange, pieces_of
from aftertax.tables.locate import words
from aftertax.tables.locate.selection import Basis, Selection
from aftertax.tables.locate.totals import Valuation
from aftertax.tables.locate.traced_company import TracedCompany
from aftertax.tables.locate.traced_project import TracedProject
from aftertax.tables.options import refusal
from aftertax.tables.shape import results_by_quantity
from aftertax_schemas.labels import Quantity
from aftertax_schemas.notices import Notice, Wording, listed, say

MOST_OFFERS = 12
MOST_PLAIN_SHEETS = 3
"""A workbook with more is no plain table, so its headings are not read beside its formulas."""


class FormulaReader(Attempts):
    @cached_property
    def named(self) -> Valuation | None:
        """The one whose total the query names."""
        if self.options.total is None:
            return None
        try:
            pieces = pieces_of(self.options.total, self.file, self.options.sheet)
        except BadRange as bad:
            raise refusal("total", bad.complaint) from None
        if sum(piece.size for piece in pieces) > 1:
            raise refusal("total", say("must be one cell, such as DCF!C15."))
        at = pieces[0].addresses()[0]
        if valuation := self.totals.named(at):
            return valuation
        others = listed([valuation.query for valuation in self.valuations[:MOST_OFFERS]], "or", "query")
        mend = say("Use {others}.", others=others) if others else say("Point at the inputs with `cell=FIELD:RANGE`.")
        why = "does not lead back to discounted cash flows" if self.totals.trace.formula(at) else "holds no formula"
        raise refusal("total", say("names cell {cell}, which {why}. {mend}", cell=str(at), why=why, mend=mend))

    def follow(self, valuation: Valuation) -> Understanding:
        kind = TracedCompany if self.shape.is_forecast else TracedProject
        traced = kind(self.totals, valuation, self.vocabulary, self.options, self.budget)
        traced.gather()
        found = self.attempt(traced.finish(), compare=False)
        if found.answer:
            comparer = Comparer(self.model, found.selection, found.answer)
            found.comparison = comparer.with_formulas(traced)
            if Quantity.IRR in valuation.own:  # An IRR does not prove flows that a typed NPV contradicts.
                comparer.with_labels(self.figures)
            self.excuse_changes(found)
        return found

    def by_formulas(self, by_headings: Callable[[], Understanding]) -> Understanding:
        """A plain table that gives the same results is read by its headings, so that it comes back as it was sent."""
        if not self.valuations:
            return by_headings()
        best = self.totals.best(self.valuations)
        is_weak = not self.totals.rank(best[0])[0]  # It may be a side calculation, such as the value of a loan.
        headed = by_headings() if is_weak or len(self.file.sheets) <= MOST_PLAIN_SHEETS else None
        if headed and headed.answer and self._is_another_kind(headed, best, is_weak=is_weak):
            return headed
        if is_weak and self.shape.is_forecast:
            best = [valuation for valuation in best if words.FLOWS.match(self.totals.flows_label(valuation))]
            if headed and not best:
                return headed if headed.answer else self._undecided(self.valuations)
        if len(best) > 1 or not self.totals.trace.is_complete:
            return self._undecided(best)
        found = self.follow(best[0])
        if headed and headed.selection.basis is Basis.PLAIN and self._agree(headed, found):
            headed.comparison, found = found.comparison, headed
        if others := [other for other in self.valuations if other is not best[0]]:
            said = "The workbook holds other valuations, which were not read. {offers}"
            offers = tuple(part for other in others[:3] for part in (*self._offer(other), *say(" ")))[:-1]
            found.selection.warnings.append(
                Notice.warning("unread_input", say(said, offers=offers), cell=str(others[0].total))
            )
        return found

    def _is_another_kind(self, headed: Understanding, best: Sequence[Valuation], *, is_weak: bool) -> bool:
        """Whether the table has a financing plan, or flows of its own beside a side calculation."""
        selection = headed.selection
        cells = {at for line in selection.lists for at in line.addresses}
        has_plan = self.shape.is_forecast and self.shape.fields_of(Quantity.RATE).isdisjoint(headed.request)
        is_apart = all(cells.isdisjoint(valuation.flow_cells) for valuation in best)
        return (has_plan and selection.basis is Basis.PLAIN) or (is_weak and is_apart)

    def _agree(self, one: Understanding, other: Understanding) -> bool:
        if not (one.answer and other.answer):
            return False
        pairs = [
            (one.answer["results"][name], other.answer["results"][name])
            for name in results_by_quantity(self.model).values()
        ]
        return all(a == b or (None not in (a, b) and math.isclose(a, b)) for a, b in pairs)

    def _offer(self, valuation: Valuation) -> Wording:
        label, value = self.totals.label(valuation.total), self.totals.value(valuation)
        unit = "rate" if Quantity.IRR in valuation.own else "money"
        said = f"For {{label}} of {{value:{unit}}} in cell {{cell}}, use {{query:query}}."
        name = quoted(label) if label else "the total"
        return say(said, label=name, value=value, cell=str(valuation.total), query=self.query_for(valuation))

    def query_for(self, valuation: Valuation) -> str:
        return "&".join(filter(None, [valuation.query, self.options.kept()]))

    def _undecided(self, best: Sequence[Valuation]) -> Understanding:
        selection = Selection(self.file, self.shape, self.options, Basis.TRACED, sheet=best[0].root.sheet)
        said = f"The workbook holds {len(best)} valuations. Choose one by its total."
        if len(best) == 1:
            said = "The workbook's only present value has no terminal value, and may be a side calculation."
        if not self.totals.trace.is_complete:
            said = "The workbook has too many formulas to follow them all. Name the total that you want."
        selection.faults.append(Notice.fault(None, said))
        selection.faults += [Notice.fault(None, self._offer(one), str(one.total)) for one in best[:MOST_OFFERS]]
        return self.attempt(selection)
