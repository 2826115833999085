"""A file as rows of cells, before any of them has a meaning."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from itertools import zip_longest
from typing import NamedTuple

from service.catalog.model import Json
from service.catalog.work import Work
from service.problems import Problem, printable
from service.settings import PREFIX

Cell = str | float | bool | date
"""A blank is the empty string. Text has no spaces around it, and an error cell is its text, such as `#REF!`."""

MOST_COLUMNS = 16_000
"""Leaves room for the results within a worksheet's 16,384 columns."""
LONGEST_TEXT = 32_767
"""What a worksheet's cell can hold."""
SPARE_ROWS = 200
"""Rows that may be titles, headings and single inputs, on top of a limit."""


class Row(NamedTuple):
    number: int
    """From 1, as a spreadsheet counts."""
    cells: list[Cell]

    def at(self, position: int) -> Cell:
        return self.cells[position] if position < len(self.cells) else ""


@dataclass(frozen=True)
class Sheet:
    name: str | None
    rows: Sequence[Row]
    """Only those that are not empty."""
    turned_from: Sequence[int] = ()
    """If rows and columns have changed places: the number of the row that each position came from."""
    merged: Mapping[tuple[int, int], int] = field(default_factory=dict)
    """For a cell merged with those beneath it, by its row's number and its position: the number of the last row."""

    @property
    def across(self) -> bool:
        return bool(self.turned_from)

    def place(self, number: int, position: int) -> str:
        """A cell's name in the file as it was sent, such as `B4`."""
        if self.across:
            return f"{letters(number - 1)}{self.turned_from[position]}"
        return f"{letters(position)}{number}"

    def line(self, number: int) -> str:
        return f"column {letters(number - 1)}" if self.across else f"row {number}"

    def turned(self) -> "Sheet":
        columns = enumerate(zip_longest(*(row.cells for row in self.rows), fillvalue=""), 1)
        rows = [Row(number, list(cells)) for number, cells in columns if cells.count("") < len(cells)]
        return Sheet(self.name, rows, [row.number for row in self.rows])


@dataclass(frozen=True)
class File:
    kind: str
    """csv, tsv, xlsx or xls."""
    sheets: Sequence[Sheet]
    description: str
    separator: str | None = None
    warnings: Sequence[Json] = field(default_factory=tuple)


def letters(position: int) -> str:
    quotient, remainder = divmod(position, 26)
    return (letters(quotient - 1) if quotient else "") + chr(ord("A") + remainder)


def text_of(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell
    if isinstance(cell, bool):
        return str(cell).upper()
    return cell.isoformat() if isinstance(cell, date) else repr(cell).removesuffix(".0")


def quoted(cell: Cell) -> str:
    return f'"{printable(text_of(cell), 40)}"'


def caution(code: str, message: str, field: str | None = None) -> Json:
    return {"code": code, "field": field, "message": message}


def too_many_cells(what: str, work: Work) -> Problem:
    return Problem.of(
        "too_large",
        f"{what} spans more than the limit of {work.settings.max_list_entries:,} cells or {MOST_COLUMNS:,} columns. "
        "Look for a stray cell far from the table (Ctrl+End finds it), send only the table, "
        f"or have {PREFIX}MAX_LIST_ENTRIES raised.",
    )
