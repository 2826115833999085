"""The evidence: each formula's result beside the service's own, and the checks and solvers behind the latter."""

from collections.abc import Sequence

from aftertax.catalog.model import Json
from aftertax.reports.cells.functions import ABS, AND, IF, IFERROR, ISNUMBER, MAX, SUM, UNDEFINED, how_many
from aftertax.reports.cells.layouts import Table, unit_width
from aftertax.reports.cells.sheets import HEADING_ROW, Book, Content, Sheet, Style
from aftertax.reports.cells.tallies import Tallies
from aftertax.reports.cells.terms import Term, term
from aftertax.reports.cells.words import in_words
from aftertax.reports.fields import Contents, Entry
from aftertax.reports.pages.conditions import State
from aftertax.reports.pages.wording import Wording
from aftertax.reports.working import Working

TOLERANCE = 1e-9
SMALL_AMOUNT = 1e-3
"""An amount below this share of the largest input is a difference of large ones, and has their rounding."""
AGREES, DIFFERS, EDITED = "Agrees", "Differs", "Inputs edited"
INTACT, TYPED_OVER, NOT_CHECKED = "Intact", "Typed over", "Not checked"


class ChecksPage:
    def __init__(self, book: Book, *, live: bool) -> None:
        self.row, purpose = HEADING_ROW, "The service's figures are those for the inputs as they were sent."
        if live:
            purpose += " The formulas must agree with them to nine digits."
        self.sheet = book.add_sheet("Checks", purpose)
        self.sheet.widths, self.sheet.strikes_figures = {0: 58, 1: 18, 2: 18, 3: 16, 4: unit_width(book) + 4}, False
        for column, heading in enumerate(("Check", "This workbook", "The service", "Outcome", "Unit")):
            self.sheet.put(HEADING_ROW, column, heading, Style("column" if 0 < column < 4 else "heading"))
        self.book = book
        """That of the step whose rows are being added."""

    def compare(self, work: Working, contents: Contents, state: State) -> Term:
        """Returns whether every formula agrees with the service."""
        if not (work.results or work.lines):
            return term(True)
        self.book, first = work.book, self.row + 1
        if singles := [single for single in contents.singles if single.path in work.results.keys() - work.omitted]:
            self.compare_singles(work.book, [(entry, work.results[entry.path]) for entry in singles], state.edited)
        lists = [("", entry) for entry in contents.lists]
        lists += [(f"{records.title}: ", entry) for records in contents.tables for entry in records.columns]
        if lists := [(prefix, entry) for prefix, entry in lists if entry.path in work.lines and not entry.is_keyed]:
            self._compare_lists(work, lists, state)
        return self._all_agree(first)

    def compare_singles(self, book: Book, results: Sequence[tuple[Entry, Term]], edited: Term) -> Term:
        self.book, first = book, self.row + 1
        self._section("Each result against the service's own")
        for entry, formula in results:
            ours, served = self._add(
                entry.title, entry.unit, formula, UNDEFINED if entry.value is None else entry.value
            )
            self._outcome(IF(edited, EDITED, IF(self._agree(entry, ours, served), AGREES, DIFFERS)))
        return self._all_agree(first)

    def _all_agree(self, first: int) -> Term:
        return how_many(self.sheet.range((first, 3), (self.row, 3)).equals(DIFFERS)).equals(0)

    def _compare_lists(self, work: Working, lists: list[tuple[str, Entry]], state: State) -> None:
        numbers = range(1, max(len(entry.value) for _, entry in lists) + 1)
        purpose = "The lists that the service gave, each beside a 1 wherever the formulas agree."
        table = Table(work.book, "Lists as answered", purpose, "Number", numbers, notes=None)
        table.sheet.hidden = True
        self._section("The number of entries in each list that agree with the service's")
        for prefix, entry in lists:
            line, positions = work.lines[entry.path]
            served, agreeing = table.line(entry.title, entry.unit), table.line(AGREES, "integer")
            for index, (position, value) in enumerate(zip(positions, entry.value, strict=True)):
                served[index] = None if value is None and entry.unit is None else UNDEFINED if value is None else value
                agreeing[index] = IF(self._agree(entry, line[position], served[index]), 1, 0)
            count = len(positions)
            ours, wanted = self._add(prefix + entry.title, "integer", SUM(agreeing.over(range(count))), count)
            self._outcome(IF(state.edited, EDITED, IF(ours.equals(wanted), AGREES, DIFFERS)))

    def count_formulas(self, book: Book, sheets: Sequence[Sheet], tallies: Tallies) -> Term:
        """Returns whether none has been typed over or cleared, which shows even after an edit of the inputs."""
        self.book = book
        self._section("The number of formulas on each sheet, now and as the service wrote it")
        first = self.row + 1
        for sheet in sheets:
            if places := [place for place, cell in sheet.cells.items() if cell.formula and place[0] >= HEADING_ROW]:
                kept = tallies.count_formulas(sheet.name, [sheet.reference(*place) for place in places])
                now, written = self._add(sheet.name, "integer", kept, len(places))
                self._outcome(IF(tallies.finds_formulas, IF(now >= written, INTACT, TYPED_OVER), NOT_CHECKED))
        outcomes = self.sheet.range((first, 3), (self.row, 3))
        return how_many(outcomes.differs(INTACT) * outcomes.differs(NOT_CHECKED)).equals(0)

    def _agree(self, entry: Entry, ours: Term, theirs: Term) -> Term:
        least = float(f"{self.book.money_scale * SMALL_AMOUNT:.1g}") if entry.unit == "money" else 1
        close = ABS(ours - theirs) <= TOLERANCE * MAX(ABS(theirs), least)
        return IFERROR(IF(AND(ISNUMBER(ours), ISNUMBER(theirs)), close, ours.equals(theirs)), False)

    def add_diagnostics(self, book: Book, diagnostics: Json, wording: Wording) -> None:
        self.book = book
        if checks := diagnostics["checks"]:
            self._section("The service's own checks: the relative gap between two ways of working out one figure")
            for check in checks:
                self._add(wording.name(check["name"]), "residual", None, check["residual"])
                self._outcome("Passed" if check["passed"] else "Failed")
        if solvers := diagnostics["solvers"]:
            self._section("The service's solvers: how far each equation is from holding")
            for solver in solvers:
                unknown = wording.name(solver["unknown"])
                label = f"{unknown} ({in_words(solver['method'])}; steps: {solver['iterations']})"
                self._add(label, "residual", None, solver["residual"])
                self._outcome("Converged" if solver["converged"] else "Failed")
        if simulation := diagnostics.get("simulation"):
            self._section(f"The simulation ({in_words(simulation['method'])})")
            self._add("Paths", "integer", None, simulation["paths"])
            self._add("Seed", "integer", None, simulation["seed"])
        if not (checks or solvers or simulation):
            self._section("This case needs no solver, and has no second way of being worked out")

    def _section(self, title: str) -> None:
        self.row += 1
        self.sheet.sections.append(self.row)
        step = self.book.step
        self.sheet.put(self.row, 0, f"{step.heading}. {title}" if step else title, Style("section"), span=5)

    def _add(self, label: str, unit: str | None, ours: Content, theirs: Content) -> tuple[Term, Term]:
        self.row += 1
        self.sheet.put(self.row, 0, label, Style("text"))
        self.sheet.put(self.row, 4, self.book.labels.unit(unit, label), Style("note"))
        style = Style("figure", unit)
        return self.sheet.put(self.row, 1, ours, style), self.sheet.put(self.row, 2, theirs, style)

    def _outcome(self, outcome: Content) -> None:
        self.sheet.put(self.row, 3, outcome, Style("figure"))
