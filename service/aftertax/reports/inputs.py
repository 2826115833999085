"""The sheets of inputs, each input under its defined name, and a record of which ones the formulas follow."""

from collections.abc import Collection
from typing import Any, NamedTuple

from aftertax.catalog.model import Json, Model
from aftertax.reports.cells.functions import IFERROR, how_many
from aftertax.reports.cells.layouts import Line, Steps, Table
from aftertax.reports.cells.sheets import HEADING_ROW, Book, Sheet, Style
from aftertax.reports.cells.terms import Number, Term
from aftertax.reports.fields import Entry, contents_of

MEANING = "What it means"
ONLY_YELLOW = (
    "Only the yellow cells are read. To lengthen a list, extend its name in the Name Manager and make a new report."
)
MOST_ACROSS = 13
"""The years that fit across a page. More of them run down it."""


class Placed(NamedTuple):
    """An input's cells. A list lies at `positions` of a line."""

    entry: Entry
    label: str
    sheet: Sheet
    cells: Term
    line: Line | None = None
    positions: range = range(0)


class Inputs:
    """Reading an input's cell tells that the formulas follow it. An edit of any other input raises the alarm."""

    def __init__(self, book: Book, model: Model, used: Json, sent: Json, optional: Collection[str]) -> None:
        """`optional` are the inputs whose cells may be filled in or left blank."""
        self.book, self.used, self.optional = book, used, optional
        self.placed: dict[str, Placed] = {}
        self.followed: set[str] = set()
        self._labels: dict[str, tuple[int, str]] = {}
        contents = contents_of(model.request, used, optional)
        self._add_singles(contents.singles, sent)
        yearly = [entry for entry in contents.lists if entry.spec.limit == "years" and "." not in entry.path]
        self._add_yearly(yearly)
        for records in contents.tables:
            self._add_columns(f"Inputs, {records.title.lower()}", records.description, records.columns, records.title)
        others = [entry for entry in contents.lists if entry not in yearly]
        self._add_columns("Inputs, lists", "Each column is one list, in its order.", others)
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
        for place, value in zip(places, values, strict=True):
            sheet.put(*place, value, Style("figure"))
        edits = how_many((placed.cells & "").differs(sheet.range(places[0], places[-1]) & ""))
        sheet.put(places[-1][0], 0, placed.label, Style("text"))
        return sheet.put(places[-1][0], 1, IFERROR(edits, 1), Style("figure", "integer"))

    def _place(self, placed: Placed) -> None:
        self.placed[placed.entry.path] = placed
        self.book.names[f"input.{placed.entry.path}"] = placed.cells
        spec = placed.entry.spec
        if choices := ("TRUE", "FALSE") if spec.kind == "boolean" else spec.choices:
            placed.sheet.choices.append((placed.cells.text.removeprefix(placed.sheet.prefix), choices))

    def _add_singles(self, entries: list[Entry], sent: Json) -> None:
        purpose = "Inputs are blue on yellow, here and on any further sheet of inputs. A blank one is left out."
        steps = Steps(self.book, "Inputs", purpose, ("Input", MEANING))
        for group in dict.fromkeys(entry.group for entry in entries):
            steps.section(group or "Other inputs")
            for entry in (member for member in entries if member.group == group):
                remark = " (optional)" if entry.value is None else "" if _is_in(sent, entry.path) else " (default)"
                content = entry.content(entry.value)
                cell = steps.add(entry.title + remark, entry.unit, content, entry.description, "input")
                self._labels[entry.path] = steps.row, entry.title + (remark.replace(")", ", fixed)") or " (fixed)")
                self._place(Placed(entry, entry.title, steps.sheet, cell))

    def _add_yearly(self, entries: list[Entry]) -> None:
        if not entries:
            return
        starts = [int(not entry.spec.from_year_0) for entry in entries]
        years = range(min(starts), max(start + len(entry.value) for start, entry in zip(starts, entries, strict=True)))
        purpose = f"The inputs that have a figure for each year. {ONLY_YELLOW}"
        table = Table(
            self.book, "Inputs by year", purpose, "Year", years, across=len(years) <= MOST_ACROSS, notes=MEANING
        )
        for start, entry in zip(starts, entries, strict=True):
            self._add_line(table, entry, entry.title, start - years.start)

    def _add_columns(self, title: str, purpose: str, entries: list[Entry], records: str = "") -> None:
        if entries:
            numbers = range(1, max(len(entry.value) for entry in entries) + 1)
            table = Table(self.book, title, f"{purpose} {ONLY_YELLOW}", "Number", numbers, notes=MEANING)
            for entry in entries:
                self._add_line(table, entry, f"{records}: {entry.title}" if records else entry.title)

    def _add_line(self, table: Table, entry: Entry, label: str, start: int = 0) -> None:
        positions = range(start, start + len(entry.value))
        line = table.line(entry.title, entry.unit, entry.description, "input")
        line.fill(positions, lambda position: entry.content(entry.value[position - start]))
        self._place(Placed(entry, label, table.sheet, line.over(positions), line, positions))


def _is_in(sent: Any, path: str) -> bool:
    for step in path.split("."):
        sent = sent.get(step) if isinstance(sent, dict) else None
    return sent is not None and sent != ""
