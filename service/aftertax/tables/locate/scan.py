"""Every number in a file with the label that it stands under, whatever the layout."""

import re
from collections.abc import Iterator, Sequence
from datetime import date
from itertools import groupby, islice, pairwise
from typing import NamedTuple

from aftertax.addresses import Address
from aftertax.tables.cells.numbers import read_number
from aftertax.tables.cells.periods import CALENDAR, frequencies_in, is_date, period_of
from aftertax.tables.cells.values import Notation, is_dash, is_label, is_number
from aftertax.tables.cells.words import LONGEST_LABEL, unit_in
from aftertax.tables.files.formats import shown_at
from aftertax.tables.files.grid import Cell, File, Row, Sheet, text_of
from aftertax.tables.locate import words
from aftertax.tables.locate.headings import is_result
from aftertax.tables.locate.pointing import FURTHEST_LABEL, label_of
from aftertax.tables.options import MARKS, Options
from aftertax.tables.shape import ABOUT

MOST_ROWS, MOST_COLUMNS, MOST_CELLS = 2_000, 200, 150_000
"""Of each sheet, and of the workbook. The smallest sheets are scanned first, since the largest hold data."""
WIDEST_GAP = 2
MOST_BESIDE = 3
"""A result stands alone, or beside those of two other scenarios. A longer row is a forecast or a sensitivity grid."""
FEWEST_YEARS = 3


class Number(NamedTuple):
    value: float
    at: Address
    label: str
    """The text before it in its row, or else just over it."""
    is_alone: bool

    @property
    def rounding(self) -> float:
        """The unit of its last digit."""
        return 10.0 ** -len(f"{self.value:.15g}".partition(".")[2])

    def is_near(self, value: float, slack: float = 1e-9) -> bool:
        return abs(self.value - value) <= max(slack * abs(value), min(self.rounding, 0.01 * abs(value)))


class Run(NamedTuple):
    """Numbers, or dates, that follow each other along a row or down a column."""

    label: str
    numbers: Sequence[Number]
    across: bool


class Figures:
    def __init__(self, file: File, options: Options) -> None:
        self.numbers: dict[Address, Number] = {}
        self.runs: list[Run] = []
        self.date_runs: list[Run] = []
        cells = (cell for sheet in file.sheets for row in sheet.rows[:MOST_ROWS] for cell in row.cells[:MOST_COLUMNS])
        mark = MARKS.get(options.decimal_mark or "")
        self._notation = Notation(lambda: [[*islice(cells, MOST_CELLS)]], mark=mark, separator=file.separator)
        for sheet in sorted(file.sheets, key=lambda sheet: len(sheet.rows) > 300):
            if sheet.name != ABOUT:
                self._add(sheet)

    def labelled(self, pattern: re.Pattern[str]) -> list[Number]:
        """The results under such a label."""
        return [number for number in self.numbers.values() if number.is_alone and pattern.match(number.label)]

    def count_past(self, addresses: Sequence[Address]) -> int:
        """How many of a row's first cells stand before the present values or discount factors under it."""
        first, last = addresses[0], addresses[-1]
        rows = [run.numbers for run in self.runs if run.across and words.DISCOUNTING.match(run.label)]
        starts = [
            row[0].at.column
            for row in rows
            if row[0].at.sheet == first.sheet and row[0].at.row > first.row == last.row and len(row) >= FEWEST_YEARS
            if row[-1].at.column in (last.column, last.column + 1)  # A terminal value may follow.
        ]
        return sum(at.column < min(starts, default=0) for at in addresses)

    def _add(self, sheet: Sheet) -> None:
        columns: dict[tuple[int, bool], list[list[Number]]] = {}
        for row in sheet.rows[:MOST_ROWS]:
            if len(self.numbers) > MOST_CELLS:
                break
            above = sheet.row(row.number - 1)
            for label, dated, found in self._stretches(row):
                numbers = [
                    Number(value, Address(sheet.name, row.number, column), label or _text(above.at(column)), is_alone)
                    for (column, value), is_alone in zip(found.items(), _alone(list(found)), strict=True)
                ]
                self.numbers.update((number.at, number) for number in numbers if not dated)
                self._keep(Run(label, numbers, across=True), dated=dated)
                for number in numbers:
                    runs = columns.setdefault((number.at.column, dated), [])
                    if not runs or _text(above.at(number.at.column)) or row.number > runs[-1][-1].at.row + 2:
                        runs.append([])
                    runs[-1].append(number)
        for (column, dated), runs in columns.items():
            for numbers in runs:
                over = (_text(sheet.row(numbers[0].at.row - step).at(column)) for step in (1, 2))
                if ((heading := next(filter(None, over), "")) or dated) and not is_result(heading):
                    self._keep(Run(heading, numbers, across=False), dated=dated)

    def _keep(self, run: Run, *, dated: bool) -> None:
        if len(run.numbers) > 1:
            (self.date_runs if dated else self.runs).append(run)

    def _stretches(self, row: Row) -> Iterator[tuple[str, bool, dict[int, float]]]:
        """The row's numbers, or dates, that no text or wide gap separates, by their columns."""
        label, are_dates, is_used, found = "", False, True, dict[int, float]()
        for column, cell in row.filled()[:MOST_COLUMNS]:
            dated = isinstance(cell, date) or (isinstance(cell, str) and cell[:1].isdigit() and is_written_date(cell))
            value = 0.0 if dated or (found and is_dash(cell)) else self._value(cell)
            if found and (value is None or dated != are_dates or column > next(reversed(found)) + 1 + WIDEST_GAP):
                yield label, are_dates, found
                found = {}
            if value is not None and not is_result(label):
                found[column], are_dates, is_used = value, dated, True
            elif is_label(cell) and (is_used or not (unit_in(cell) or len(text_of(cell)) < 2)):
                label, is_used = _text(cell), False  # A unit or a currency's sign does not replace a label.
        if found:
            yield label, are_dates, found

    def _value(self, cell: Cell) -> float | None:
        written = read_number(cell.removesuffix("x")) if isinstance(cell, str) else None
        return cell if type(cell) is float else self._notation.settled(written) if written else None


def is_written_date(cell: Cell) -> bool:
    """A number such as 38,000 could be a day's, but is more likely an amount."""
    return is_date(cell) and not is_number(cell)


def _alone(columns: Sequence[int]) -> list[bool]:
    """Whether few others adjoin each number. Spacer columns between all of them do not set them apart."""
    groups = [len(list(group)) for _, group in groupby(enumerate(columns), key=lambda pair: pair[1] - pair[0])]
    return [(len(columns) if max(groups) == 1 else size) <= MOST_BESIDE for size in groups for _ in range(size)]


def _text(cell: Cell) -> str:
    return " ".join(cell[:LONGEST_LABEL].split()) if isinstance(cell, str) and is_label(cell) else ""


class Periods(NamedTuple):
    """What the headings over some flows say of them."""

    cells: Sequence[Address] = ()
    first: int | None = None
    a_year: int | None = None


def periods_over(file: File, addresses: Sequence[Address]) -> Periods:
    """From the nearest line of periods that stands before a row or a column of flows."""
    if len(addresses) < 2:
        return Periods()
    last, across = addresses[-1], addresses[-1].row == addresses[-2].row
    own = [
        at
        for at in addresses
        if at.sheet == last.sheet and (at.row == last.row if across else at.column == last.column)
    ]
    for step in range(1, min(last.row if across else last.column + 1, FURTHEST_LABEL)):
        line = [at._replace(row=at.row - step) if across else at._replace(column=at.column - step) for at in own[:40]]
        texts = [shown_at(file, at) for at in line]
        periods = [
            period_of(file.cell(at)) if period_of(text) is None else period_of(text)
            for at, text in zip(line, texts, strict=True)
        ]
        following = sum(early is not None and late == early + 1 for early, late in pairwise(periods))
        if following and following >= len(line) / 2 - 1 and any(p in CALENDAR or p in (0, 1) for p in periods):
            named = frequencies_in(" ".join(texts)) or frequencies_in(label_of(file, line)[0])
            a_year = 1 if (periods[-1] or 0) in CALENDAR else max(named, default=None)
            return Periods(line, periods[0] if own[0] == addresses[0] else None, a_year)
    return Periods()
