"""One reading of a file, tried out: its request, its answer, and how that compares with the workbook's own figures."""

from dataclasses import dataclass, field
from functools import cached_property

from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.evaluation import answer
from aftertax.catalog.model import Json, Model
from aftertax.catalog.validation import validate
from aftertax.problems import Problem
from aftertax.tables.cases.comparison import Comparer, Comparison
from aftertax.tables.cases.requests import at_cell, cell_faults, one_request, overridden_singles, source_of
from aftertax.tables.files.grid import File
from aftertax.tables.formulas.trace import Trace
from aftertax.tables.locate.candidates import Candidate
from aftertax.tables.locate.headings import Vocabulary
from aftertax.tables.locate.named import named_matches
from aftertax.tables.locate.scan import Figures
from aftertax.tables.locate.selection import Basis, Selection
from aftertax.tables.locate.totals import Totals, Valuation
from aftertax.tables.options import Options, as_query
from aftertax.tables.review.missing_inputs import Missing, missing_inputs
from aftertax.tables.review.own_dates import misdated
from aftertax.tables.shape import results_by_quantity
from aftertax_schemas.notices import Notice, say


@dataclass
class Understanding:
    selection: Selection
    request: Json = field(default_factory=dict)
    """Where the file is one case."""
    missing: list[Missing] = field(default_factory=list)
    answer: Json | None = None
    code: str = "invalid_input"
    faults: list[Notice] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)
    comparison: Comparison = field(default_factory=Comparison)
    is_changed: bool = False
    """Whether the query has replaced one of the workbook's inputs, so that its figures need not come out."""
    by_label: dict[str, list[Candidate]] = field(default_factory=dict)
    """The candidates of each field, once they have been looked for."""

    def refusal(self) -> Problem:
        """It names what was left unread too, since that is often the cause."""
        said = {each for fault in self.faults for each in (fault.cell, fault.field) if each and fault.cell}
        unread = [
            each
            for each in self.warnings
            if each.code in ("unread_input", "unused_column") and said.isdisjoint((each.cell, each.field))
        ]
        hints = (
            [each._replace(code=None) for each in unread]
            if self.selection.shape.one_case and self.selection.table
            else []
        )
        has_cells = any(self.selection.sources())
        return Problem(self.code, [*self.faults, *hints], query=self.selection.query() if has_cells else None)


class Attempts:
    def __init__(
        self, model: Model, file: File, vocabulary: Vocabulary, options: Options, budget: RequestBudget
    ) -> None:
        self.model, self.file, self.vocabulary, self.options, self.budget = model, file, vocabulary, options, budget
        self.shape = vocabulary.shape

    @cached_property
    def figures(self) -> Figures:
        return Figures(self.file, self.options)

    @cached_property
    def totals(self) -> Totals:
        return Totals(Trace(self.file), of_company=self.shape.is_forecast)

    @cached_property
    def valuations(self) -> list[Valuation]:
        """The workbook's own, best first. With `sheet=`, those that have their flows or their total there."""
        sheet = self.file.sheet_called(self.options.sheet) if self.options.sheet else None
        return [
            valuation
            for valuation in (self.totals.all() if self.shape.is_series and results_by_quantity(self.model) else ())
            if sheet is None or any(at.sheet == sheet.name for at in (valuation.total, *valuation.flow_cells))
        ]

    def attempt(self, selection: Selection, *, compare: bool = True) -> Understanding:
        found = Understanding(selection, missing=missing_inputs(selection))
        found.faults = [*selection.faults, *cell_faults(selection)]
        if not self.shape.one_case:
            return found
        found.request = one_request(selection, self.budget)
        is_headed = not selection.faults and selection.basis in (Basis.PLAIN, Basis.INFERRED)
        if is_headed and (workings := self.shape.workings(found.request) - self.options.inputs.keys()):
            selection.take_as_workings(workings)
            return self.attempt(selection)
        found.faults += () if found.faults or found.missing else misdated(selection)
        if found.faults or found.missing:
            return found
        try:
            found.answer = answer(self.model, validate(self.model, found.request, self.budget), self.budget)
        except Problem as problem:
            if problem.code == "too_large":
                raise
            found.code = problem.code
            found.faults = [
                at_cell(fault, *at) if (at := source_of(selection, fault.field)) else fault for fault in problem.faults
            ]
            return found
        return self._compared(found, found.answer) if compare else found

    def _compared(self, found: Understanding, answered: Json) -> Understanding:
        selection = found.selection
        if selection.basis is Basis.NAMED:
            found.comparison.matches += named_matches(self.file, answered["results"])
        if selection.basis is Basis.NAMED or not (self.shape.is_series and results_by_quantity(self.model)):
            return found
        comparer = Comparer(self.model, selection, answered)
        for valuation in self.valuations if selection.basis is Basis.POINTED else ():
            comparer.match_totals(valuation)
        comparison = found.comparison = comparer.with_labels(self.figures)
        self.excuse_changes(found)
        if notice := comparison.shown_by:
            if selection.basis is Basis.POINTED or comparison.shown.keys() & selection.single_fields:
                said = " The answer does not follow it. To do so, add {query:query}."
                mend = say(said, query=as_query(comparison.shown.items()))
                selection.warnings.append(notice._replace(wording=notice.wording + mend))
            else:
                selection.implied |= comparison.shown
                selection.warnings.append(notice._replace(wording=notice.wording + say(" The answer follows it.")))
                return self.attempt(selection)
        return found

    def excuse_changes(self, found: Understanding) -> None:
        """An answer need not match the workbook's figures if the query has replaced one of its inputs."""
        selection, comparison = found.selection, found.comparison
        notices = (*selection.warnings, *overridden_singles(selection))
        if (
            any(notice.code == "overridden_input" for notice in notices)
            or selection.settled & self.options.inputs.keys()
        ):
            found.is_changed = True
            comparison.differences, comparison.is_contradicted, comparison.doubts_equity = [], False, False
