"""A file as rows of cells, before any of them has a meaning."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import NamedTuple

from aftertax.addresses import Address
from aftertax.catalog.budget import RequestBudget
from aftertax.problems import Problem, printable
from aftertax.settings import PREFIX
from aftertax.tables.files.formulas import Formulas
from aftertax_schemas.notices import Notice

Cell = str | float | bool | date
"""A blank is the empty string. Text has no spaces around it, and an error cell is its text, such as `#REF!`."""

MOST_COLUMNS = 16_000
"""Leaves room for the results within a worksheet's 16,384 columns."""
LONGEST_TEXT = 32_767
"""What a worksheet's cell can hold."""
SPARE_ROWS = 200
"""Rows that may be titles, headings and single inputs, on top of a limit."""
DAY_ZERO, DAY_ZERO_1904 = date(1899, 12, 30), date(1904, 1, 1)
"""What a day number counts from, in the two date systems of spreadsheets."""
UNCALCULATED = "#UNCALCULATED!"
"""In place of a formula's value, where the workbook has none stored and none could be calculated."""

Place = tuple[int, int]
"""A row, from 1, and a column, from 0."""


class Row(NamedTuple):
    number: int
    """From 1, as a spreadsheet counts."""
    cells: list[Cell]
    formats: Mapping[int, str] = {}
    """The number formats other than General, by column."""

    def at(self, position: int) -> Cell:
        return self.cells[position] if 0 <= position < len(self.cells) else ""

    def filled(self) -> list[tuple[int, Cell]]:
        return [(position, cell) for position, cell in enumerate(self.cells) if cell != ""]

    def trim(self) -> list[Cell]:
        """Takes off the blanks at its end, and gives what is left."""
        while self.cells and self.cells[-1] == "":
            self.cells.pop()
        return self.cells


@dataclass(eq=False)
class Sheet:
    name: str | None
    rows: Sequence[Row]
    """Only those that are not empty."""
    merged: dict[Place, Place] = field(default_factory=dict)
    """From a merged cell's first corner to its last."""
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    formulas: Formulas = field(default_factory=Formulas)
    """Without the equals sign. Only XLSX has them."""
    arrays: dict[Place, Place] = field(default_factory=dict)
    """From the first corner of an array formula's range, which alone is in `formulas`, to its last."""
    names: Mapping[str, str] = field(default_factory=dict)
    """The names that are defined for this sheet alone. In its formulas they come before the file's."""
    has_formats: bool = False
    """Whether a cell without a number format is known to have none."""

    @cached_property
    def _by_number(self) -> dict[int, Row]:
        return {row.number: row for row in self.rows}

    def row(self, number: int) -> Row:
        return self._by_number.get(number) or Row(number, [])

    def filled_by(self, formula: Place) -> list[Address]:
        """A formula's own cell, and then the rest of its range if it is an array formula."""
        (top, left), (bottom, right) = formula, self.arrays.get(formula, formula)
        return [Address(self.name, row, column) for row in range(top, bottom + 1) for column in range(left, right + 1)]


class NamedTable(NamedTuple):
    """What a reference such as `Forecast[Revenue]` points into."""

    sheet: str
    rows: range
    """Without the headings and the totals."""
    columns: Mapping[str, int]
    """By the heading in lower case."""
    heading_row: int | None
    totals_row: int | None


@dataclass(frozen=True)
class File:
    kind: str
    """csv, tsv, xlsx or xls."""
    sheets: Sequence[Sheet]
    description: str
    separator: str | None = None
    warnings: Sequence[Notice] = ()
    names: Mapping[str, str] = field(default_factory=dict)
    """What each defined name refers to, by the name in lower case."""
    day_zero: date = DAY_ZERO
    tables: Mapping[str, NamedTable] = field(default_factory=dict)
    """By the name in lower case."""
    hidden_sheets: Sequence[Sheet] = ()
    """Read because formulas refer to them. They are found by name, but are not among `sheets`."""

    @cached_property
    def _by_name(self) -> dict[str | None, Sheet]:
        return {sheet.name: sheet for sheet in (*self.sheets, *self.hidden_sheets)}

    def sheet(self, name: str | None) -> Sheet:
        return self._by_name[name]

    def sheet_called(self, typed: str) -> Sheet | None:
        """By a name as a user types it, in any case and without the spaces that end it."""
        key = typed.strip().casefold()
        similar = (sheet for name, sheet in self._by_name.items() if name and name.strip().casefold() == key)
        return self._by_name.get(typed) or next(similar, None)

    def cell(self, at: Address) -> Cell:
        return self._by_name[at.sheet].row(at.row).at(at.column)

    def number_format(self, at: Address) -> str:
        return self._by_name[at.sheet].row(at.row).formats.get(at.column, "")


def put(cells: list[Cell], column: int, cell: Cell) -> None:
    cells += [""] * (column + 1 - len(cells))
    cells[column] = cell


def text_of(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell
    if isinstance(cell, bool):
        return str(cell).upper()
    return cell.isoformat() if isinstance(cell, date) else repr(cell).removesuffix(".0")


def quoted(cell: Cell) -> str:
    return f'"{printable(text_of(cell), 40)}"'


def too_many_cells(what: str, budget: RequestBudget) -> Problem:
    return Problem.of(
        "too_large",
        f"{what} spans more than the limit of {budget.settings.max_list_entries:,} cells or {MOST_COLUMNS:,} columns. "
        "Look for a stray cell far from the table (Ctrl+End finds it), send only the table, "
        f"or have {PREFIX}MAX_LIST_ENTRIES raised.",
    )
