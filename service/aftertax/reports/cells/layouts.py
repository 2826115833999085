"""The two ways in which figures lie on a sheet: steps down a page, and a table of lines."""

from collections.abc import Callable, Iterable, Sequence

from aftertax.reports.cells.sheets import HEADING_ROW, Book, Content, Look, Style
from aftertax.reports.cells.terms import ONE, Term

LABEL_WIDTH, FIGURE_WIDTH, NOTE_WIDTH, SOURCE_WIDTH = 36, 12, 62, 26
WORKING, SOURCE, YEAR = "How it is worked out", "Source", "Year"


def unit_width(book: Book) -> int:
    return min(max(len(book.labels.money) + 3, 11), 24)


class Steps:
    """A sheet with a row for each figure: its label, its value, its unit and a note."""

    def __init__(self, book: Book, title: str, purpose: str, headings: Sequence[str] = ("Step", WORKING)) -> None:
        """`headings` are those of the labels, the notes and any further column."""
        self.book, self.sheet, self.row = book, book.add_sheet(title, purpose), HEADING_ROW
        self.width = len(headings) + 2
        widths = [LABEL_WIDTH, FIGURE_WIDTH + 4, max(unit_width(book), 15), NOTE_WIDTH, SOURCE_WIDTH]
        self.sheet.widths = dict(enumerate(widths[: self.width]))
        for column, heading in enumerate((headings[0], "Value", "Unit", *headings[1:])):
            self.sheet.put(HEADING_ROW, column, heading, Style("column" if column == 1 else "heading"))

    def section(self, title: str) -> None:
        self.row += 1
        self.sheet.sections.append(self.row)
        self.sheet.put(self.row, 0, title, Style("section"), span=self.width)

    def add(self, label: str | Term, unit: str | None, content: Content, note: str = "", look: Look = "figure") -> Term:
        self.row += 1
        self.sheet.put(self.row, 0, label, Style("text"))
        self.sheet.put(self.row, 2, self.book.labels.unit(unit, label if isinstance(label, str) else ""), Style("note"))
        self.sheet.put(self.row, 3, note, Style("note"))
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


class Ones(Line):
    """A line that needs no cells, since it is 1 throughout."""

    def __init__(self, table: "Table") -> None:
        super().__init__(table, 0, Style("figure"))

    def __getitem__(self, position: int) -> Term:
        return ONE


class Years(Term):
    """A range of the years' numbers, with the fiscal years that a chart shows in their place."""

    def __init__(self, numbers: Term, fiscal: Term) -> None:
        super().__init__(numbers.text, numbers.value)
        self.fiscal = fiscal


class _YearNumbers(Line):
    def over(self, positions: range) -> Term:
        return Years(super().over(positions), self.table.headings.over(positions))


class _YearColumn(Line):
    """The years of a list that has several rows for each. The next column gets their fiscal years."""

    def put(self, position: int, content: Content, style: Style) -> Term:
        year = content.value if isinstance(content, Term) else content
        if position >= 0:
            self.table.sheet.put(self.at(position)[0], self.place + 1, self.table.fiscal_year(year), Style("figure"))
        return super().put(position, content, style)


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
        sources: bool = False,
    ) -> None:
        """`notes` is the heading over the lines' notes, or None if they have none.

        Under the heading "Year", fiscal years head the table if they are known, and `labels` follows as a line.
        """
        self.book, self.sheet = book, book.add_sheet(title, purpose)
        self.across, self.positions, self.has_notes = across, range(len(labels)), notes is not None
        # The note comes last, because the reader of workbooks takes a list's unit from the text just before it.
        remarks = [text for text in ("Unit" if across else None, SOURCE if sources else None, notes) if text]
        self.start = (1 if across else HEADING_ROW + 1) + len(remarks)
        self.last = HEADING_ROW if across else 0
        self.sheet.put(HEADING_ROW, 0, heading, Style("heading"))
        self.headings = self.labels = Line(self, self.last, Style("column" if across else "text", label_unit))
        for position, text in enumerate(remarks, -len(remarks)):
            self.headings.put(position, text, Style("heading" if across else "note"))
        if across:
            widths = [{"Unit": unit_width(book), SOURCE: SOURCE_WIDTH}.get(text, NOTE_WIDTH - 20) for text in remarks]
            self.sheet.widths, self.sheet.label_columns = dict(enumerate([LABEL_WIDTH - 8, *widths])), self.start
        else:
            texts = [label.value if isinstance(label, Term) else label for label in labels]
            longest = max(len(text) if isinstance(text, str) else 0 for text in [heading, *texts])
            self.sheet.widths = {0: min(max(longest + 3, FIGURE_WIDTH), LABEL_WIDTH)}
        if heading == YEAR and book.labels.first_year is not None:
            self.headings.fill(self.positions, lambda position: self.fiscal_year(labels[position]))
            numbers = self.line("Year of the forecast", None)
            self.labels = _YearNumbers(self, numbers.place, Style("figure", label_unit))
        self.labels.fill(self.positions, labels.__getitem__)

    def fiscal_year(self, label: Content) -> Content:
        if not isinstance(label, int | float):
            return label
        return self.book.labels.year(int(label)) if label else "Today"

    def section(self, title: str | Term) -> None:
        """Start a titled section, in a table that runs across the page."""
        self.last += 1
        self.sheet.sections.append(self.last)
        self.sheet.put(self.last, 0, title, Style("section"), span=self.start)
        Line(self, self.last, Style("section")).fill(self.positions, lambda _: None)

    def line(self, label: str, unit: str | None, note: str = "", look: Look = "figure") -> Line:
        self.last += 1
        line, shown = Line(self, self.last, Style(look, unit)), self.book.labels.unit(unit, label)
        if self.across:
            self.sheet.put(self.last, 0, label, Style("text"))
            self.sheet.put(self.last, 1, shown, Style("note"))
        else:
            self.sheet.put(
                HEADING_ROW,
                self.last,
                f"{label}\n({shown})" if shown and label != YEAR else label,
                Style("column"),
            )
            self.sheet.widths[self.last] = FIGURE_WIDTH + (3 if len(note) < 90 else 8 if len(note) < 200 else 16)
        if self.has_notes:
            line.put(-1, note, Style("note"))
        if label == YEAR and not self.across and look != "input" and self.book.labels.first_year is not None:
            self.line("Fiscal year", None)
            return _YearColumn(self, line.place, line.style)
        return line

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
