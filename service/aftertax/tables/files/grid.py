"""A file as rows of cells, before any of them has a meaning."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import NamedTuple

from aftertax.addresses import Address
from aftertax.catalog.budget import RequestBudget
from aftertax.problems import Problem, printable
from aftertax.settings import PREFIX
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


@dataclass(eq=False)
class Sheet:
    name: str | None
    rows: Sequence[Row]
    """Only those that are not empty."""
    merged: Mapping[tuple[int, int], tuple[int, int]] = field(default_factory=dict)
    """From the row and column of a merged cell's first corner to those of its last."""
    hidden_rows: Collection[int] = ()
    hidden_columns: Collection[int] = ()
    formulas: Mapping[tuple[int, int], str] = field(default_factory=dict)
    """Those that discount, by row and column: NPV, XNPV, IRR and XIRR."""
    has_formats: bool = False
    """Whether a cell without a number format is known to have none."""

    @cached_property
    def _by_number(self) -> dict[int, Row]:
        return {row.number: row for row in self.rows}

    def row(self, number: int) -> Row:
        return self._by_number.get(number) or Row(number, [])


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

    @cached_property
    def _by_name(self) -> dict[str | None, Sheet]:
        return {sheet.name: sheet for sheet in self.sheets}

    def sheet(self, name: str | None) -> Sheet:
        return self._by_name[name]

    def sheet_called(self, typed: str) -> Sheet | None:
        """By a name as a user types it, in any case and without the spaces that end it."""
        similar = (
            each for each in self.sheets if each.name and each.name.strip().casefold() == typed.strip().casefold()
        )
        return self._by_name.get(typed) or next(similar, None)

    def cell(self, at: Address) -> Cell:
        return self._by_name[at.sheet].row(at.row).at(at.column)

    def number_format(self, at: Address) -> str:
        return self._by_name[at.sheet].row(at.row).formats.get(at.column, "")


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
