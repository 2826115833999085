"""A workbook in memory: sheets of styled cells, its defined names and its charts."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from xlsxwriter.utility import xl_col_to_name  # type: ignore[import-untyped]

from aftertax.problems import Problem
from aftertax.reports.cells.terms import Operand, Term
from aftertax.reports.cells.words import Labels

MOST_ROWS, MOST_COLUMNS, LONGEST_NAME = 2**20, 2**14, 31
TITLE_ROW, STATUS_ROW, PURPOSE_ROW, HEADING_ROW = range(4)
CHART_POINTS, MOST_BARS = 190, 20
"""A chart's least height, and the most bars that fit: a chart lies in one row, whose height is limited."""
ALARM = "Do not use these figures."
"""A status that begins with these words turns red, and strikes out the figures of its sheet."""
BELOW, ABOVE = "Below the central value", "Above the central value"
"""The series of a chart of ranges, which have a colour each."""

Look = Literal[
    "title",
    "status",
    "heading",
    "column",
    "section",
    "text",
    "note",
    "figure",
    "total",
    "headline",
    "input",
    "solved",
    "source",
    "linked",
]
Content = Operand | None


class Style(NamedTuple):
    look: Look
    unit: str | None = None
    """One of `aftertax_schemas.fields.UNITS`, or of those in `words.UNITS`, or boolean."""


class Cell(NamedTuple):
    value: Any
    formula: str | None
    style: Style
    span: int = 1


class Chart(NamedTuple):
    kind: Literal["column", "bar", "line", "scatter", "bridge", "ranges"]
    title: str
    categories: Term
    series: Sequence[tuple[str, Term]]
    unit: str | None
    category_title: str = ""
    value_title: str = ""
    category_unit: str | None = None
    totals: Sequence[int] = ()
    """The columns of a bridge that stand on the axis."""

    @property
    def height(self) -> float:
        """The height in points. Each bar needs room for its label."""
        bars = len(self.categories.value)
        return {"bar": max(CHART_POINTS, 50 + 17 * bars), "ranges": 70 + 24 * bars}.get(self.kind, CHART_POINTS)


@dataclass(eq=False)
class Sheet:
    name: str
    widths: dict[int, float] = field(default_factory=dict)
    """The columns' widths in characters. A column of figures grows to hold them."""
    cells: dict[tuple[int, int], Cell] = field(default_factory=dict)
    heights: dict[int, float] = field(default_factory=dict)
    """The heights in points of the rows whose text does not decide their height."""
    sections: list[int] = field(default_factory=list)
    """The first rows of the parts that a page break should not cut."""
    charts: list[tuple[int, Chart]] = field(default_factory=list)
    choices: list[tuple[str, Sequence[str]]] = field(default_factory=list)
    """Ranges with a list to choose from."""
    label_columns: int = 1
    printed_columns: int | None = None
    """The number of columns to print, if not all. The sheet's purpose must then say what is left out."""
    has_headings: bool = True
    strikes_figures: bool = True
    hidden: bool = False
    money_scale: float = 1.0

    @property
    def prefix(self) -> str:
        return f"'{self.name}'!"

    def put(self, row: int, column: int, content: Content, style: Style, span: int = 1) -> Term:
        """A term becomes a formula, and anything else a constant. Returns a fixed reference to the cell."""
        if row >= MOST_ROWS or column >= MOST_COLUMNS:
            raise Problem.of("too_large", "The report does not fit on a worksheet. Use shorter lists.")
        if isinstance(content, Term):
            value = 0.0 if content.value is None else content.value
            self.cells[row, column] = Cell(value, content.text.replace(self.prefix, ""), style, span)
        else:
            self.cells[row, column] = Cell(content, None, style, span)
        return self.reference(row, column, fixed=True)

    def reference(self, row: int, column: int, *, fixed: bool = False) -> Term:
        return Term(self.prefix + _address(row, column, fixed), self.cells[row, column].value)

    def range(self, first: tuple[int, int], last: tuple[int, int]) -> Term:
        places = [(row, column) for row in range(first[0], last[0] + 1) for column in range(first[1], last[1] + 1)]
        values = [self.cells[place].value if place in self.cells else None for place in places]
        return Term(f"{self.prefix}{_address(*first, True)}:{_address(*last, True)}", values)

    def add_chart(self, row: int, chart: Chart) -> None:
        self.sections.append(row)
        self.charts.append((row, chart))
        self.heights[row] = chart.height + 8

    def set_status(self, status: Operand, lines: int = 1) -> None:
        """`lines` leaves room for what it may say after an edit."""
        self.heights[STATUS_ROW] = 15 * lines
        self.put(STATUS_ROW, 0, status, Style("status"))


class Step(NamedTuple):
    """A step of a chain. Its sheets are named by its number, since its `id` is the user's text."""

    number: int
    id: str
    path: str
    """Where its request lies in the chain's."""

    @property
    def heading(self) -> str:
        return f"Step {self.number}, {self.id}"


@dataclass
class Book:
    title: str
    money_scale: float
    labels: Labels = field(default_factory=Labels)
    sheets: list[Sheet] = field(default_factory=list)
    names: dict[str, Term] = field(default_factory=dict)
    step: "Step | None" = None
    """Each step of a chain has a `Book` of its own, and all of them share their sheets and names."""

    def define(self, kind: str, path: str, cells: Term) -> None:
        self.names[f"{kind}.{self.step.path}.{path}" if self.step else f"{kind}.{path}"] = cells

    def add_sheet(self, title: str, purpose: str) -> Sheet:
        """`title` is our own text. Every sheet opens with it, a status line and a sentence on what it holds."""
        plain = "".join(letter for letter in title if letter not in "[]:*?/\\'")
        if self.step:
            plain, title = f"{self.step.number} {plain}", f"{self.step.heading}: {title}"
        taken = {sheet.name.lower() for sheet in self.sheets}
        name, count = plain[:LONGEST_NAME].strip(), 1
        while name.lower() in taken:
            count += 1
            name = f"{plain[: LONGEST_NAME - 6].strip()} {count}"
        sheet = Sheet(name, money_scale=self.money_scale)
        sheet.put(TITLE_ROW, 0, title, Style("title"))
        sheet.put(PURPOSE_ROW, 0, f"{self.labels.line}\n{purpose}".strip(), Style("note"))
        self.sheets.append(sheet)
        return sheet


def _address(row: int, column: int, fixed: bool) -> str:
    letters = xl_col_to_name(column)
    return f"${letters}${row + 1}" if fixed else f"{letters}{row + 1}"
