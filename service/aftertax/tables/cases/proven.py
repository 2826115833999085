"""Choosing between the reading that a file's headings give and those that its own figures prove."""

import math
from collections.abc import Sequence

from aftertax.catalog.model import Json
from aftertax.catalog.proof.evidence import Proposal, SearchTooLong
from aftertax.tables.cases.attempt import Attempts, Understanding
from aftertax.tables.files.grid import quoted
from aftertax.tables.locate.candidates import Candidate
from aftertax.tables.locate.pointing import label_of
from aftertax.tables.locate.proving import by_proof
from aftertax.tables.locate.selection import Basis
from aftertax_schemas.notices import Notice, say

UNPROVEN = "No reading of the workbook reproduces its own figures, so point at its inputs with `cell=FIELD:RANGE`."


class ProvenReadings(Attempts):
    def best_proven(self, headed: Understanding) -> Understanding:
        """A plain table is read by its headings unless the workbook's own figures show another reading."""
        assert self.model.proof is not None
        try:
            proposals = [each for each in self.model.proof.search(self.evidence) if self._is_on_sheet(each)]
        except SearchTooLong:
            headed.comparison.is_contradicted |= not headed.comparison.matches
            said = "The workbook is too large to search for its inputs. Point at them with `cell=FIELD:RANGE`."
            found = self._unproven(headed, said) if headed.selection.faults else headed
            found.selection.warnings += [Notice.warning("unproven_reading", say(said))] * (found.answer is None)
            return found
        proven = [
            self.attempt(by_proof(self.file, self.vocabulary, self.options, self.budget, each)) for each in proposals
        ]
        if headed.answer and headed.selection.table:
            agrees = [_agree(headed.answer, each, proposal) for each, proposal in zip(proven, proposals, strict=True)]
            is_plain = headed.selection.basis is Basis.PLAIN
            if is_plain and (any(agrees) or not self.model.proof.covers(headed.request)):
                return headed
        if len(proven) > 1:
            return self._undecided(proven, proposals)
        if proven and proposals[0].proves and proposals[0].is_sure:
            proven[0].comparison.is_contradicted = proven[0].comparison.is_changed = False
        if proven and (proven[0].answer or proposals[0].proves or not headed.answer):
            return proven[0]
        return (
            self._unproven(headed) if headed.selection.faults and self.model.proof.is_valued(self.evidence) else headed
        )

    def _unproven(self, headed: Understanding, why: str = UNPROVEN) -> Understanding:
        """In a workbook with a valuation of its own, the mend is to point, and not to rebuild it as one table."""
        nothing = Proposal([], {}, set())
        found = self.attempt(
            by_proof(self.file, self.vocabulary, self.options, self.budget, nothing, headed.selection.sheet)
        )
        said = why + " Its headings do not settle them either: {fault}"
        first = headed.selection.faults[0]
        found.faults.insert(0, first._replace(wording=say(said, fault=first.wording)))
        return found

    def _is_on_sheet(self, proposal: Proposal) -> bool:
        sheet = self.file.sheet_called(self.options.sheet) if self.options.sheet else None
        cells = [proposal.pointers[0].numbers[0], *filter(None, [proposal.own])]
        return sheet is None or any(each.at.sheet == sheet.name for each in cells)

    def _undecided(self, proven: Sequence[Understanding], proposals: Sequence[Proposal]) -> Understanding:
        """Only what all the readings share is read."""
        first, given = proposals[0], self.options.inputs.keys()
        if all(each.request == proven[0].request for each in proven):  # The query has set what they differ in.
            return proven[0]
        shared = [each for each in first.pointers if all(each in other.pointers for other in proposals)]
        stated = {
            name: value
            for name, value in first.stated.items()
            if all(each.stated.get(name) == value for each in proposals)
        }
        differing = {pointer.field for each in proposals for pointer in each.pointers if pointer not in shared}
        differing |= {name for each in proposals for name in each.stated if name not in stated}
        shared = [each for each in shared if each.field not in differing]
        common = Proposal(shared, stated, first.settled - differing, differing - given, own=first.own)
        selection = by_proof(self.file, self.vocabulary, self.options, self.budget, common)
        said = "The workbook holds {count} valuations that its own figures bear out. Choose one by its query."
        selection.faults.append(Notice.fault(None, say(said, count=len(proven))))
        for each, proposal in zip(proven, proposals, strict=True):
            assert proposal.own is not None
            own, said = proposal.own, "For the one with {label} of {value:money} in cell {cell}, use {query:query}."
            wording = say(
                said,
                label=quoted(own.label or own.above),
                value=own.value,
                cell=str(own.at),
                query=each.selection.query(),
            )
            selection.faults += [Notice.fault(None, wording, str(own.at)), *proposal.faults]
        found = self.attempt(selection)
        for pointer in (pointer for each in proposals for pointer in each.pointers if pointer not in shared):
            addresses = [number.at for number in pointer.numbers]
            found.rivals.append(Candidate(pointer.field, addresses, label_of(self.file, addresses)[0]))
        return found


def _agree(answered: Json, proven: Understanding, proposal: Proposal) -> bool:
    """On all that the proof accounts for. One that accounts for no result must have the same lists and value."""
    if proven.answer is None:
        return not proposal.proves
    results, others = answered["results"], proven.answer["results"]
    names = proposal.proves or [name for name, value in others.items() if type(value) is float][:1]
    return all(
        None not in (results[name], others[name]) and math.isclose(results[name], others[name], rel_tol=1e-9)
        for name in names
    )
