"""What a file amounts to: the selection to use, its request and its answer, and all that is to be said of them."""

from collections.abc import Sequence
from dataclasses import replace

from aftertax.catalog.model import Json
from aftertax.problems import Problem
from aftertax.tables.cases.attempt import Understanding
from aftertax.tables.cases.by_formulas import FormulaReader
from aftertax.tables.cases.requests import overridden_singles
from aftertax.tables.locate.by_headings import by_headings
from aftertax.tables.locate.candidates import ANY, MOST_CANDIDATES, WITHIN, Candidate, candidates_for
from aftertax.tables.locate.downloads import by_downloads
from aftertax.tables.locate.named import by_names, is_report
from aftertax.tables.locate.pointing import by_pointing
from aftertax.tables.locate.selection import Basis, Selection
from aftertax.tables.locate.signs import is_in_doubt, signed_outlays, turn
from aftertax.tables.locate.traced_company import BRIDGE
from aftertax.tables.review.actual_years import actual_years
from aftertax.tables.review.hidden_cells import hidden_cells
from aftertax.tables.review.missing_inputs import advice_on_ending, fails_by_row, missing_faults
from aftertax.tables.review.scales import bring_to_one_scale
from aftertax.tables.review.unread_flows import unread_flows, unread_outlay
from aftertax.tables.review.unread_inputs import UnreadInputs
from aftertax.tables.shape import results_by_quantity
from aftertax_schemas.labels import Quantity
from aftertax_schemas.notices import Notice, say


class Reader(FormulaReader):
    def understand(self) -> Understanding:
        if self.options.cells:
            found = self._scaled(by_pointing(self.file, self.shape, self.options, self.budget))
        elif is_report(self.file) and not (self.options.columns or self.options.total):
            found = self.attempt(by_names(self.file, self.model.name, self.shape, self.options, self.budget))
        else:
            found = self._located()
            own = self._unchanged(found) if found.is_changed else found
            if found.answer and own.answer and own.comparison.is_contradicted:
                self._doubt(found, own.comparison.differences)
        return self._reviewed(found)

    def _located(self) -> Understanding:
        if not self.shape.list_of(Quantity.FLOWS) or self.options.columns:
            return self._headed()
        found = self.follow(self.named) if self.named else self.by_formulas(self._headed)
        if not self.totals.trace.is_complete:
            said = "The workbook has too many formulas to follow them all. Check the cells that were read."
            found.selection.warnings.append(Notice.warning("unproven_reading", say(said)))
        return found

    def _unchanged(self, found: Understanding) -> Understanding:
        """The reading with the workbook's inputs in place of the query's. Only that can be held against its figures."""
        selection = found.selection
        notices = (*selection.warnings, *overridden_singles(selection))
        changed = {*selection.settled, *(notice.field for notice in notices if notice.code == "overridden_input")}
        inputs = {name: value for name, value in self.options.inputs.items() if name not in changed}
        reader = Reader(self.model, self.file, self.vocabulary, replace(self.options, inputs=inputs), self.budget)
        vars(reader).update((name, value) for name, value in vars(self).items() if name in ("figures", "totals"))
        return reader._located()

    def candidates(self, found: Understanding, names: Sequence[str]) -> list[Candidate]:
        """For one input and its alternatives, best first."""
        for name in set(names) - found.by_label.keys():
            found.by_label[name] = candidates_for(name, found.selection, self.vocabulary, self.figures)
        ranked = sorted((offer for name in names for offer in found.by_label[name]), key=lambda offer: offer.fit)
        return [offer for offer in ranked if offer.fit < ANY or ranked[0].fit > WITHIN][:MOST_CANDIDATES]

    def _headed(self) -> Understanding:
        """A sheet of data that is past a limit does not keep a valuation on another sheet from being read."""
        arguments = self.file, self.vocabulary, self.options, self.budget
        try:
            selection = by_downloads(*arguments) or by_headings(*arguments)
            if past := self._unmarked_past(selection):
                if not self.shape.is_forecast:
                    return self._offer_later_flows(selection, past)
                selection = by_headings(*arguments, past)
            return self._with_signs(self._scaled(selection))
        except Problem as problem:
            if problem.code != "too_large" or not self.valuations:
                raise
            return self.attempt(
                Selection(self.file, self.shape, self.options, Basis.INFERRED, faults=[*problem.faults])
            )

    def _offer_later_flows(self, selection: Selection, past: int) -> Understanding:
        """A loan may also stand before the present values, so the flows are not left out unasked."""
        whole = selection.query()
        selection.lists = [line.taking(range(past, len(line.cells))) for line in selection.lists]
        found = self._scaled(selection)
        said = (
            "The workbook does not discount the flows before cell {cell}. If they are past, use the query "
            "{later:query}. If they count, use {whole:query}."
        )
        wording = say(said, cell=selection.lists[0].place(0), later=selection.query(), whole=whole)
        found.faults, found.answer = [Notice.fault(None, wording)], None
        return found

    def _scaled(self, selection: Selection) -> Understanding:
        bring_to_one_scale(selection)
        return self.attempt(selection)

    def _unmarked_past(self, selection: Selection) -> int:
        """How many of the table's first years the workbook does not discount."""
        table = selection.table
        if not (table and self.shape.is_series and self.shape.fields_of(Quantity.RATE) and selection.lists):
            return 0
        if not self.shape.is_forecast:  # Today's flow needs no discounting, and an outlay is no past flow.
            flows = next((line for line in selection.lists if line.is_money), selection.lists[0])
            past = self.figures.count_past(flows.addresses)
            return past if past > 1 and type(last := flows.values[past - 1]) is float and last > 0 else 0
        years = max(
            (line.addresses for line in selection.lists if line.field not in self.shape.from_year_0),
            key=len,
            default=(),
        )
        if len(years) < 2:
            return 0
        past, across = self.figures.count_past(years), table.block.across
        for valuation in reversed([self.named] if self.named else self.valuations):
            places = valuation.places(years[0].sheet, across=across)
            own = [at.column if across else at.row for at in years]
            if places and max(places) == own[-1]:
                past = sum(place < min(places) for place in own)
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
        """A reading that the workbook's own figures contradict is offered, and not used."""
        said = (
            "The cells that were found do not reproduce the workbook's own figures, so they may be the wrong ones. "
            "If they are right, confirm them with the query {query:query}."
        )
        found.faults = [Notice.fault(None, say(said, query=found.selection.query()))]
        found.faults += [notice._replace(code=None) for notice in differences]
        found.answer = None

    def _reviewed(self, found: Understanding) -> Understanding:
        selection, comparison = found.selection, found.comparison
        selection.settled = selection.settled | comparison.settled
        explained = {*comparison.workings, *(at for match in comparison.matches for at in match.cells)}
        is_own = selection.basis is Basis.NAMED  # The rest of a report is its working.
        unread = [] if is_own else UnreadInputs(selection, self.vocabulary, explained).warnings()
        found.warnings = [
            *selection.warnings,
            *overridden_singles(selection),
            *comparison.differences,
            *unread,
            *hidden_cells(selection),
            *actual_years(selection),
        ]
        if found.answer and selection.table and self.shape.is_series and results_by_quantity(self.model):
            found.faults += [*unread_flows(selection, explained), *unread_outlay(selection, self.figures)]
            found.answer = None if found.faults else found.answer
        if found.answer and not is_own:
            self._withhold_equity(found, found.answer["results"], unread)
        if not selection.faults:
            best = [[] if is_own else self.candidates(found, missing.names)[:1] for missing in found.missing]
            likely = [next((offer for offer in first if offer.fit <= WITHIN), None) for first in best]
            lacking = missing_faults(selection, list(zip(found.missing, likely, strict=True)), unread)
            if fails_by_row(selection, found.missing) and not found.faults:
                found.warnings += [notice._replace(code="missing_input") for notice in lacking]
            else:
                found.faults += lacking
                found.faults += advice_on_ending(selection, found.missing, self.figures) if found.missing else ()
        return found

    def _withhold_equity(self, found: Understanding, results: Json, unread: Sequence[Notice]) -> None:
        """An equity value without the file's own debt or cash would be a wrong number."""
        selection, names = found.selection, results_by_quantity(self.model)
        bridge = self.shape.fields_of(*BRIDGE)
        debt = self.shape.fields_of(Quantity.DEBT)
        lacks_bridge = selection.basis is Basis.TRACED and debt.isdisjoint({*selection.settled, *found.request})
        is_doubted = found.comparison.doubts_equity and selection.basis is not Basis.POINTED
        name = names.get(Quantity.EQUITY_VALUE)
        if name and (lacks_bridge or is_doubted or any(notice.field in bridge for notice in unread)):
            withheld = [name, names[Quantity.VALUE_PER_SHARE]]
            results |= dict.fromkeys(withheld)
            found.comparison.matches = [match for match in found.comparison.matches if match.result not in withheld]
            said = (
                "There is no equity value or value per share, since the file may have debt, cash or other claims that "
                "were not read. Give each of them in the query, as 0 if there is none: {query:query}."
            )
            wanted = sorted({str(notice.field) for notice in unread} & bridge or debt)
            wording = say(said, query="&".join(f"{field}=" for field in wanted))
            found.warnings.append(Notice.warning("equity_withheld", wording, wanted[0]))
