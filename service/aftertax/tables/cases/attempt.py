"""One reading of a file, tried out: its request, its answer, and how that compares with the workbook's own figures."""

from dataclasses import dataclass, field
from functools import cached_property

from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.evaluation import answer
from aftertax.catalog.model import Json, Model
from aftertax.catalog.proof.evidence import Comparison, Computed, Evidence
from aftertax.catalog.validation import validate
from aftertax.problems import Problem
from aftertax.tables.cases.requests import at_cell, cell_faults, one_request, overridden_singles, source_of
from aftertax.tables.files.grid import File
from aftertax.tables.locate.candidates import Candidate
from aftertax.tables.locate.headings import Vocabulary
from aftertax.tables.locate.named import named_matches
from aftertax.tables.locate.scan import scan
from aftertax.tables.locate.selection import Basis, Selection
from aftertax.tables.options import Options, as_query
from aftertax.tables.review.missing_inputs import Missing, missing_inputs
from aftertax.tables.review.own_dates import misdated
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
    rivals: list[Candidate] = field(default_factory=list)
    """Cells of readings that were not used."""
    by_label: dict[str, list[Candidate]] = field(default_factory=dict)
    """The other candidates of each field, once they have been looked for."""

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

    @cached_property
    def evidence(self) -> Evidence:
        return scan(self.file, self.options, self.budget)

    def attempt(self, selection: Selection) -> Understanding:
        found = Understanding(selection, missing=missing_inputs(selection))
        found.faults = [*selection.faults, *cell_faults(selection)]
        if not selection.shape.one_case:
            return found
        found.request = one_request(selection, self.budget)
        if self.model.proof and not selection.faults and selection.basis not in (Basis.POINTED, Basis.NAMED):
            workings = set(self.model.proof.workings(found.request)) & found.request.keys() - self.options.inputs.keys()
            if workings:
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
                at_cell(each, *at) if (at := source_of(selection, each.field)) else each for each in problem.faults
            ]
            return found
        return self._compared(found, found.answer)

    def _compared(self, found: Understanding, answered: Json) -> Understanding:
        selection = found.selection
        if selection.basis is Basis.NAMED:
            found.comparison.matches += named_matches(self.file, answered["results"])
        if self.model.proof is None or selection.basis is Basis.NAMED or not selection.lists:
            return found
        computed = Computed(answered["inputs"], answered["results"], selection.lists[0].addresses[0])
        comparison = found.comparison = self.model.proof.compare(self.evidence, computed)
        is_replaced = any(
            each.code == "overridden_input" for each in (*selection.warnings, *overridden_singles(selection))
        )
        if is_replaced or selection.settled & self.options.inputs.keys():
            comparison.is_changed = comparison.is_contradicted
            comparison.differences, comparison.is_contradicted = [], False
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
