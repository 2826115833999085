"""The two ways in which figures lie on a sheet: steps down a page, and a table of lines."""

from collections.abc import Callable, Iterable, Sequence

from aftertax.reports.cells.sheets import HEADING_ROW, Book, Content, Look, Style
from aftertax.reports.cells.terms import Term

LABEL_WIDTH, FIGURE_WIDTH, NOTE_WIDTH = 36, 12, 62
WORKING = "How it is worked out"


class Steps:
    """A sheet with a row for each figure: its label, its value and a note."""

    def __init__(self, book: Book, title: str, purpose: str, headings: Sequence[str] = ("Step", WORKING)) -> None:
        self.sheet = book.add_sheet(title, purpose)
        self.sheet.widths = {0: LABEL_WIDTH, 1: FIGURE_WIDTH + 4, 2: NOTE_WIDTH}
        self.sheet.put(HEADING_ROW, 0, headings[0], Style("heading"))
        self.sheet.put(HEADING_ROW, 1, "Value", Style("column"))
        self.sheet.put(HEADING_ROW, 2, headings[1], Style("heading"))
        self.row = HEADING_ROW

    def section(self, title: str) -> None:
        self.row += 1
        self.sheet.sections.append(self.row)
        self.sheet.put(self.row, 0, title, Style("section"), span=3)

    def add(self, label: str | Term, unit: str | None, content: Content, note: str = "", look: Look = "figure") -> Term:
        self.row += 1
        self.sheet.put(self.row, 0, label, Style("text"))
        self.sheet.put(self.row, 2, note, Style("note"))
        return self.sheet.put(self.row, 1, content, Style(look, unit))


class Line:
    """One quantity at each position of a table. A cell can be read once it has been filled, in any order."""

    def __init__(self, table: "Table", place: int, style: Style) -> None:
        self.table, self.place, self.style = table, place, style

    def at(self, position: int) -> tuple[int, int]:
        if self.table.across:
            return self.place, self.table.start + position
        return self.table.start + position, self.place

    def __getitem__(self, position: int) -> Term:
        return self.table.sheet.reference(*self.at(position))

    def __setitem__(self, position: int, content: Content) -> None:
        self.put(position, content, self.style)

    def put(self, position: int, content: Content, style: Style) -> Term:
        return self.table.sheet.put(*self.at(position), content, style)

    def fixed(self, position: int) -> Term:
        return self.table.sheet.reference(*self.at(position), fixed=True)

    def fill(self, positions: Iterable[int], formula: Callable[[int], Content]) -> "Line":
        for position in positions:
            self[position] = formula(position)
        return self

    def over(self, positions: range) -> Term:
        return self.table.sheet.range(self.at(positions[0]), self.at(positions[-1]))

    @property
    def whole(self) -> Term:
        return self.over(self.table.positions)


class Table:
    """Lines over labelled positions. Years run across the page, and all else runs down it."""

    def __init__(
        self,
        book: Book,
        title: str,
        purpose: str,
        heading: str,
        labels: Sequence[Content],
        *,
        across: bool = False,
        notes: str | None = WORKING,
        label_unit: str | None = None,
    ) -> None:
        """`notes` is the heading over the lines' notes, or None if they have none."""
        self.has_notes = notes is not None
        self.sheet, self.across, self.positions = book.add_sheet(title, purpose), across, range(len(labels))
        self.start = (1 if across else HEADING_ROW + 1) + self.has_notes
        self.last = HEADING_ROW if across else 0
        self.sheet.put(HEADING_ROW, 0, heading, Style("heading"))
        if self.has_notes:
            place, look = ((HEADING_ROW, 1), Style("heading")) if across else ((HEADING_ROW + 1, 0), Style("note"))
            self.sheet.put(*place, notes, look)
        if across:
            self.sheet.widths, self.sheet.label_columns = {0: LABEL_WIDTH - 8, 1: NOTE_WIDTH - 20}, self.start
        else:
            texts = [label.value if isinstance(label, Term) else label for label in labels]
            longest = max(len(text) if isinstance(text, str) else 0 for text in [heading, *texts])
            self.sheet.widths = {0: min(max(longest + 3, FIGURE_WIDTH), LABEL_WIDTH)}
        self.labels = Line(self, self.last, Style("column" if across else "text", label_unit))
        self.labels.fill(self.positions, labels.__getitem__)

    def section(self, title: str | Term) -> None:
        """Start a titled section, in a table that runs across the page."""
        self.last += 1
        self.sheet.sections.append(self.last)
        self.sheet.put(self.last, 0, title, Style("section"), span=self.start)
        Line(self, self.last, Style("section")).fill(self.positions, lambda _: None)

    def line(self, label: str, unit: str | None, note: str = "", look: Look = "figure") -> Line:
        self.last += 1
        if self.across:
            self.sheet.put(self.last, 0, label, Style("text"))
        else:
            self.sheet.put(HEADING_ROW, self.last, label, Style("column"))
            self.sheet.widths[self.last] = FIGURE_WIDTH + (3 if len(note) < 90 else 8 if len(note) < 200 else 16)
        if self.has_notes:
            self.sheet.put(*((self.last, 1) if self.across else (HEADING_ROW + 1, self.last)), note, Style("note"))
        return Line(self, self.last, Style(look, unit))

    def add(
        self,
        label: str,
        unit: str | None,
        note: str,
        formula: Callable[[int], Content],
        positions: Iterable[int] | None = None,
        look: Look = "figure",
    ) -> Line:
        return self.line(label, unit, note, look).fill(self.positions if positions is None else positions, formula)
