"""The sheets of inputs, each input under its defined name, and a record of which ones the formulas follow."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any, NamedTuple

from aftertax.catalog.model import Json, Model
from aftertax.reports.cells.functions import ABS, IF, IFERROR, how_many
from aftertax.reports.cells.layouts import SOURCE, YEAR, Line, Steps, Table
from aftertax.reports.cells.sheets import HEADING_ROW, Book, Sheet, Style
from aftertax.reports.cells.terms import Number, Term
from aftertax.reports.cells.words import in_words
from aftertax.reports.fields import Entry, Records, contents_of, fades, first_year_of, holds_on
from aftertax.reports.sources import Source, Sources

MEANING = "What it means"
ONLY_YELLOW = (
    "Only the yellow cells are read. To lengthen a list, extend its name in the Name Manager and make a new report."
)
MOST_ACROSS = 13
"""The years that fit across a page. More of them run down it."""
LINK_TOLERANCE = 1e-10
"""Spreadsheets round differently, so a linked figure counts as edited only if it moves by more than this share."""


class Link(NamedTuple):
    """What fills an input of a chain's step."""

    formula: Term
    origin: str


class Placed(NamedTuple):
    """An input's cells. A list lies at `positions` of a line."""

    entry: Entry
    label: str
    sheet: Sheet
    cells: Term
    line: Line | None = None
    positions: range = range(0)
    links: Sequence[tuple[Term, Link]] = ()
    """Those of its cells that hold a link."""


class Inputs:
    """Reading an input's cell tells that the formulas follow it. An edit of any other input raises the alarm."""

    def __init__(
        self,
        book: Book,
        model: Model,
        used: Json,
        sent: Json,
        optional: Collection[str],
        sources: Sequence[Source] = (),
        links: Mapping[str, Link] | None = None,
    ) -> None:
        """`optional` inputs may be filled in or left blank. `links` go by the path of one number."""
        self.book, self.model, self.used, self.optional = book, model, used, optional
        self.placed: dict[str, Placed] = {}
        self.followed: set[str] = set()
        self.cells: dict[str, Term] = {}
        """The cell of each single figure, by a path such as `peers.0.equity_beta`."""
        self._labels: dict[str, tuple[int, str]] = {}
        self._sources, self._links = Sources(model, used, sources, book.labels), links or {}
        contents = contents_of(model.request, used, optional)
        self._add_singles(contents.singles, sent)
        yearly = [entry for entry in contents.lists if entry.spec.limit == "years" and "." not in entry.path]
        constant = [entry for entry in yearly if len(entry.value) == 1 and holds_on(model.request, entry.path)]
        self._add_constant(constant)
        self._add_yearly([entry for entry in yearly if entry not in constant])
        for records in contents.tables:
            self._add_columns(f"Inputs, {records.title.lower()}", records.description, records.columns, records)
        others = [entry for entry in contents.lists if entry not in yearly]
        self._add_columns("Inputs, lists", "Each column is one list, in its order.", others)
        self._sources.require_all_placed()
        self.original = book.add_sheet("Inputs as sent", "A copy of the inputs, against which edits are noticed.")
        self.original.hidden = True
        self._edits = {path: self._copy(placed) for path, placed in self.placed.items()}

    def __getitem__(self, path: str) -> Term:
        """The cell of a single input, or the range of a list."""
        self.followed.add(path)
        return self.placed[path].cells

    def __contains__(self, path: str) -> bool:
        """Whether an input has a cell. That of an optional input which was left out is blank."""
        return path in self.placed

    def get(self, path: str) -> Term | None:
        return self[path] if path in self.placed else None

    def or_zero(self, path: str) -> Number:
        """An input's cell, or 0 if it has none."""
        return self[path] if path in self.placed else 0

    def edits(self, path: str) -> Term:
        """The number of an input's cells that are not as they were sent."""
        return self._edits[path]

    def entry(self, path: str, index: int) -> Term:
        """One cell of a list, or one record's field."""
        return self.line(path)[self.placed[path].positions[index]]

    def line(self, path: str) -> Line:
        self.followed.add(path)
        line = self.placed[path].line
        assert line is not None
        return line

    def length(self, path: str) -> int:
        return len(self.placed[path].positions)

    def fixed(self, path: str) -> Any:
        """The value of a choice that decides the layout, and so cannot be edited."""
        return self.used.get(path)

    def mark_fixed(self) -> None:
        """Once the working is built, the label of each single input that it does not read says so."""
        for path, (row, label) in self._labels.items():
            if path not in self.followed:
                self.placed[path].sheet.put(row, 0, label, Style("text"))

    def _copy(self, placed: Placed) -> Term:
        """Cells are compared as text, which tells a blank from 0, and has the 15 digits that spreadsheets save."""
        values = placed.cells.value if placed.line else [placed.cells.value]
        across = placed.line is None or placed.line.table.across
        sheet, top = self.original, max(HEADING_ROW, next(reversed(self.original.cells))[0]) + 1
        places = [(top, 2 + step) if across else (top + step, 2) for step in range(len(values))]
        copies = [sheet.put(*place, value, Style("figure")) for place, value in zip(places, values, strict=True)]
        edits = how_many((placed.cells & "").differs(sheet.range(places[0], places[-1]) & ""))
        if placed.links:
            cells = [placed.line[at] for at in placed.positions] if placed.line else [placed.cells]
            first, *others = map(_has_moved, cells, copies)
            edits = sum(others, first)
        sheet.put(places[-1][0], 0, placed.label, Style("text"))
        return sheet.put(places[-1][0], 1, IFERROR(edits, 1), Style("figure", "integer"))

    def _place(self, placed: Placed, source: tuple[int, int]) -> None:
        """`source` is the cell for the note on where the input comes from."""
        path, spec = placed.entry.path, placed.entry.spec
        self.placed[path] = placed
        self.book.define("input", path, placed.cells)
        notes = [link.origin for _, link in placed.links] + self._sources.of(path, placed.label)
        self.book.define("source", path, placed.sheet.put(*source, "\n".join(notes), Style("source")))
        if choices := ["TRUE", "FALSE"] if spec.kind == "boolean" else list(map(in_words, spec.choices)):
            placed.sheet.choices.append((placed.cells.text.removeprefix(placed.sheet.prefix), choices))

    def _put(self, sheet: Sheet, at: tuple[int, int], entry: Entry, path: str, value: Any) -> list[tuple[Term, Link]]:
        """Fill the cell of one figure. Returns its link, if it has one."""
        link = self._links.get(path)
        content, style = (link.formula, Style("linked")) if link else (entry.content(value), Style("input"))
        self.cells[path] = sheet.put(*at, content, style._replace(unit=entry.unit))
        return [(self.cells[path], link)] if link else []

    def _add_singles(self, entries: list[Entry], sent: Json) -> None:
        purpose = "Inputs are blue on yellow, here and on any further sheet of inputs. A blank one is left out."
        if self._links:
            purpose += " Green figures come from earlier steps."
        steps = Steps(self.book, "Inputs", purpose, ("Input", MEANING, SOURCE))
        steps.sheet.widths |= {0: 30, 1: 14, 3: 54}
        for group in dict.fromkeys(entry.group for entry in entries):
            steps.section(group or "Other inputs")
            for entry in (member for member in entries if member.group == group):
                is_given = _is_in(sent, entry.path) or entry.path in self._links
                remark = " (optional)" if entry.value is None else "" if is_given else " (default)"
                steps.add(entry.title + remark, entry.unit, None, entry.description)
                links = self._put(steps.sheet, (steps.row, 1), entry, entry.path, entry.value)
                self._labels[entry.path] = steps.row, entry.title + (remark.replace(")", ", fixed)") or " (fixed)")
                placed = Placed(entry, entry.title, steps.sheet, self.cells[entry.path], links=links)
                self._place(placed, (steps.row, steps.width - 1))

    def _table(self, title: str, purpose: str, heading: str, labels: Sequence[int | str], *, across: bool) -> Table:
        purpose += "" if self.book.step else f" {ONLY_YELLOW}"
        return Table(self.book, title, purpose, heading, labels, across=across, notes=MEANING, sources=True)

    def _add_constant(self, entries: list[Entry]) -> None:
        if entries:
            purpose = "The yearly inputs that have one figure for the whole forecast."
            any_fades = any(fades(self.used, entry.path) for entry in entries)
            heading = "Every year, or until it fades" if any_fades else "Every year"
            table = self._table("Inputs for every year", purpose, "Input", [heading], across=True)
            table.sheet.widths[table.start] = 16
            for entry in entries:
                self._add_line(table, self._with_fade(entry, "It holds until"), entry.title)

    def _with_fade(self, entry: Entry, opening: str) -> Entry:
        if not fades(self.used, entry.path):
            return entry
        return entry._replace(description=f"{entry.description} {opening} the fade to its terminal value begins.")

    def _add_yearly(self, entries: list[Entry]) -> None:
        if not entries:
            return
        starts = [first_year_of(entry.spec, self.used) for entry in entries]
        years = range(min(starts), max(start + len(entry.value) for start, entry in zip(starts, entries, strict=True)))
        purpose = "The inputs that have a figure for each year."
        table = self._table("Inputs by year", purpose, YEAR, years, across=len(years) <= MOST_ACROSS)
        for start, entry in zip(starts, entries, strict=True):
            if holds_on(self.model.request, entry.path) and len(entry.value) < self.used.get("years", 0):
                held = entry._replace(description=f"{entry.description} The last entry holds for the later years.")
                self._add_line(table, self._with_fade(held, "That is, until"), entry.title, start - years.start)
            else:
                self._add_line(table, entry, entry.title, start - years.start)

    def _add_columns(self, title: str, purpose: str, entries: list[Entry], records: Records | None = None) -> None:
        if entries:
            numbers = range(1, max(len(entry.value) for entry in entries) + 1)
            table = self._table(title, purpose, "Number", numbers, across=False)
            for entry in entries:
                label = f"{records.title}: {entry.title}" if records else entry.title
                self._add_line(table, entry, label, holder=records.path if records else None)

    def _add_line(self, table: Table, entry: Entry, label: str, start: int = 0, holder: str | None = None) -> None:
        """`holder` is the list of records whose field this is."""
        positions, holder = range(start, start + len(entry.value)), holder or entry.path
        line, links = table.line(entry.title, entry.unit, entry.description, "input"), []
        for index, value in enumerate(entry.value):
            path = f"{holder}.{index}{entry.path.removeprefix(holder)}"
            links += self._put(table.sheet, line.at(start + index), entry, path, value)
        self._place(Placed(entry, label, table.sheet, line.over(positions), line, positions, links), line.at(-2))


def _has_moved(cell: Term, sent: Term) -> Term:
    is_same = ABS(cell - sent) <= LINK_TOLERANCE * ABS(sent) if type(sent.value) is float else cell.equals(sent)
    return IF(is_same, 0, 1)


def _is_in(sent: Any, path: str) -> bool:
    for step in path.split("."):
        sent = sent.get(step) if isinstance(sent, dict) else None
    return sent is not None and sent != ""
