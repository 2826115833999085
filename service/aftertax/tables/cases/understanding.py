"""What a file amounts to: the selection to use, its request and its answer, and all that is to be said of them."""

from collections.abc import Sequence
from dataclasses import replace

from aftertax.catalog.proof.years import count_past
from aftertax.problems import Problem
from aftertax.tables.cases.attempt import Understanding
from aftertax.tables.cases.proven import ProvenReadings
from aftertax.tables.cases.requests import overridden_singles
from aftertax.tables.locate.by_headings import by_headings
from aftertax.tables.locate.candidates import ANY, MOST_CANDIDATES, WITHIN, Candidate, candidates_for
from aftertax.tables.locate.named import by_names, is_report
from aftertax.tables.locate.pointing import by_pointing
from aftertax.tables.locate.selection import Basis, Selection
from aftertax.tables.locate.signs import is_in_doubt, signed_outlays, turn
from aftertax.tables.review.actual_years import actual_years
from aftertax.tables.review.hidden_cells import hidden_cells
from aftertax.tables.review.missing_inputs import fails_by_row, missing_faults
from aftertax.tables.review.unit_warnings import unit_warnings
from aftertax.tables.review.unread_inputs import UnreadInputs
from aftertax_schemas.notices import Notice, say


class Reader(ProvenReadings):
    def understand(self) -> Understanding:
        if self.options.cells:
            found = self.attempt(by_pointing(self.file, self.vocabulary.shape, self.options, self.budget))
        elif is_report(self.file) and not self.options.columns:
            found = self.attempt(by_names(self.file, self.model.name, self.vocabulary.shape, self.options, self.budget))
        else:
            found = self._located()
            if found.answer and found.selection.basis is not Basis.PLAIN:
                own = self._unchanged(found) if found.comparison.is_changed else found
                if own.answer and own.comparison.is_contradicted:
                    self._doubt(found, own.comparison.differences)
        return self._reviewed(found)

    def _located(self) -> Understanding:
        found = self._with_signs(self._headed())
        return self.best_proven(found) if self.model.proof and not self.options.columns else found

    def _unchanged(self, found: Understanding) -> Understanding:
        """The reading with the workbook's inputs in place of the query's. Only that can be held against its figures."""
        selection = found.selection
        notices = (*selection.warnings, *overridden_singles(selection))
        changed = {*selection.settled, *(each.field for each in notices if each.code == "overridden_input")}
        inputs = {name: value for name, value in self.options.inputs.items() if name not in changed}
        reader = Reader(self.model, self.file, self.vocabulary, replace(self.options, inputs=inputs), self.budget)
        reader.evidence = replace(self.evidence, steps=0)
        return reader._located()

    def candidates(self, found: Understanding, names: Sequence[str]) -> list[Candidate]:
        """For one input and its alternatives. Those of a rival reading come first."""
        for name in set(names) - found.by_label.keys():
            found.by_label[name] = candidates_for(name, found.selection, self.vocabulary, self.evidence)
        by_label = [each for name in names for each in found.by_label[name]]
        if any(each.fit <= WITHIN for each in by_label):
            by_label = [each for each in by_label if each.fit < ANY]
        ranked = [*(each for each in found.rivals if each.field in names), *sorted(by_label, key=lambda each: each.fit)]
        return list({(each.field, each.range): each for each in ranked}.values())[:MOST_CANDIDATES]

    def _headed(self) -> Understanding:
        """A sheet of data that is past a limit does not keep a valuation on another sheet from being found."""
        try:
            selection = by_headings(self.file, self.vocabulary, self.options, self.budget)
            if past := self._unmarked_past(selection):
                selection = by_headings(self.file, self.vocabulary, self.options, self.budget, past)
            return self.attempt(selection)
        except Problem as problem:
            proof = self.model.proof
            if (
                problem.code != "too_large"
                or len(self.file.sheets) < 2
                or not (proof and proof.is_valued(self.evidence))
            ):
                raise
            faults = list(problem.faults)
            return self.attempt(
                Selection(self.file, self.vocabulary.shape, self.options, Basis.INFERRED, faults=faults)
            )

    def _unmarked_past(self, selection: Selection) -> int:
        """An operating forecast has no proof to find its years, but its sheet may discount only the later ones."""
        table = selection.table
        if not (table and selection.shape.held and table.block.across and selection.lists):
            return 0
        years = max((line.addresses for line in selection.lists), key=len)
        past = count_past(self.evidence, years)
        return past and past + table.kept[-len(years)]

    def _with_signs(self, found: Understanding) -> Understanding:
        """An outlay that may have either sign takes the one with which the workbook's own figures come out."""
        selection = found.selection
        for line in signed_outlays(selection) if found.answer and not found.comparison.matches else ():
            as_it_stands = selection.query()
            turned = turn(selection, line)
            reversed_, other = selection.query(), self.attempt(selection)
            if other.comparison.matches:
                return other
            if is_in_doubt(selection, turn(selection, turned)):
                said = (
                    "{line} may show an outlay with either sign. If an outlay is negative there, use the query "
                    "{negative:query}. If it is positive, use {positive:query}."
                )
                doubt = line.warning("", said, line.field, negative=reversed_, positive=as_it_stands)
                found.faults, found.answer = [doubt._replace(code=None)], None
        return found

    def _doubt(self, found: Understanding, differences: Sequence[Notice]) -> None:
        """A guess that the workbook's own figures contradict is offered, and not used."""
        said = (
            "The cells that were found do not reproduce the workbook's own figures, so they may be the wrong ones. "
            "If they are right, confirm them with the query {query:query}."
        )
        found.faults = [Notice.fault(None, say(said, query=found.selection.query()))]
        found.faults += [each._replace(code=None) for each in differences]
        found.answer = None

    def _reviewed(self, found: Understanding) -> Understanding:
        selection, comparison = found.selection, found.comparison
        selection.settled = selection.settled | comparison.settled
        explained = {*comparison.workings, *(at for each in comparison.matches for at in each.cells)}
        overridden = list(overridden_singles(selection))
        is_own = selection.basis is Basis.NAMED  # The rest of a report is its working.
        unread = [] if is_own else UnreadInputs(selection, self.vocabulary, explained).warnings()
        found.warnings = [
            *selection.warnings,
            *overridden,
            *comparison.differences,
            *unread,
            *([] if is_own else unit_warnings(selection)),
            *hidden_cells(selection),
            *actual_years(selection),
        ]
        proof, names = self.model.proof, [name for each in found.missing for name in each.names]
        advice = proof.advise(self.evidence, names) if proof and names and not is_own else None
        if not selection.faults:
            has_offers = not (is_own or (advice and advice.replaces_offers))
            best = [self.candidates(found, each.names)[:1] if has_offers else [] for each in found.missing]
            likely = [next((each for each in first if each.fit <= WITHIN), None) for first in best]
            lacking = missing_faults(selection, list(zip(found.missing, likely, strict=True)), unread)
            if fails_by_row(selection, found.missing) and not found.faults:
                found.warnings += [
                    Notice.warning("missing_input", each.wording, each.field, each.cell) for each in lacking
                ]
            else:
                found.faults += lacking
        if advice and found.faults:
            found.faults.append(Notice.fault(advice.field, advice.wording))
        return found
