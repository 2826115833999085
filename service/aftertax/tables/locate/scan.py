"""Every number in a file with the label that it stands under, whatever the layout."""

import re
from collections.abc import Iterator, Sequence
from datetime import date
from itertools import groupby, islice, pairwise

from aftertax.addresses import Address
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.proof.evidence import Call, Evidence, Number, Periods, Run
from aftertax.tables.cells.dates import read_date
from aftertax.tables.cells.numbers import read_number
from aftertax.tables.cells.periods import CALENDAR, frequencies_in, period_of
from aftertax.tables.cells.values import Notation, is_dash, is_label
from aftertax.tables.cells.words import LONGEST_LABEL, unit_in
from aftertax.tables.files.formats import shown_at
from aftertax.tables.files.grid import Cell, File, Row, Sheet, text_of
from aftertax.tables.files.ranges import BadRange, pieces_of
from aftertax.tables.locate.headings import is_result
from aftertax.tables.locate.pointing import FURTHEST_LABEL, label_of
from aftertax.tables.options import MARKS, Options
from aftertax.tables.shape import ABOUT

MOST_ROWS, MOST_COLUMNS, MOST_CELLS = 2_000, 200, 150_000
"""Of each sheet, and of the workbook. The smallest sheets are scanned first, since the largest hold data."""
WIDEST_GAP = 2
ROUNDED_DIGITS = 11
"""A number with more digits than this was not rounded."""

_CALL = re.compile(r"(?<![A-Z])(X?NPV|X?IRR)\(", re.IGNORECASE)
_BRACKETED = re.compile(r"\([^()]*\)|\[[^][]*\]")
_ARGUMENT_PART = re.compile(r"""'[^']*'|"[^"]*"|.""", re.DOTALL)


def scan(file: File, options: Options, budget: RequestBudget) -> Evidence:
    scanner = _Scanner(file, options)
    left = MOST_CELLS
    for sheet in sorted(file.sheets, key=lambda each: len(each.rows) > 300):
        rows = []
        for row in sheet.rows[:MOST_ROWS] if sheet.name != ABOUT else ():
            left -= min(len(row.cells) - row.cells.count(""), MOST_COLUMNS)
            if left < 0:
                break
            rows.append(row)
        scanner.add(sheet, rows, budget)
    calls = [call for sheet in file.sheets for call in scanner.calls(sheet)]
    return Evidence(
        list(scanner.numbers.values()),
        scanner.runs,
        scanner.date_runs,
        calls,
        file.separator is not None,
        lambda numbers: periods_over(file, [each.at for each in numbers]),
        budget.checkpoint,
    )


class _Scanner:
    def __init__(self, file: File, options: Options) -> None:
        self.file = file
        self.numbers: dict[Address, Number] = {}
        self.dates: dict[Address, Number] = {}
        self.runs: list[Run] = []
        self.date_runs: list[Run] = []
        cells = (cell for sheet in file.sheets for row in sheet.rows[:MOST_ROWS] for cell in row.cells[:MOST_COLUMNS])
        self._notation = Notation(
            lambda: islice(cells, MOST_CELLS), mark=MARKS.get(options.decimal_mark or ""), separator=file.separator
        )

    def add(self, sheet: Sheet, rows: Sequence[Row], budget: RequestBudget) -> None:
        columns: dict[tuple[int, bool], list[Number]] = {}
        for row in rows:
            budget.checkpoint()
            for label, is_date, found in self._stretches(row):
                above = sheet.row(row.number - 1)
                numbers = [
                    Number(
                        value,
                        rounding,
                        Address(sheet.name, row.number, column),
                        label,
                        _text(above.at(column)),
                        beside,
                    )
                    for (column, value, rounding), beside in zip(
                        found, _beside([each[0] for each in found]), strict=True
                    )
                ]
                (self.dates if is_date else self.numbers).update((each.at, each) for each in numbers)
                self._keep(Run(label, numbers, across=True), is_date=is_date)
                for each in numbers:
                    columns.setdefault((each.at.column, is_date), []).append(each)
        for (_, is_date), numbers in columns.items():
            starts = [
                i for i, each in enumerate(numbers) if not i or each.above or each.at.row > numbers[i - 1].at.row + 2
            ]
            for start, end in zip(starts, [*starts[1:], len(numbers)], strict=True):
                top = numbers[start].at
                heading = numbers[start].above or _text(sheet.row(top.row - 2).at(top.column))
                if (heading or is_date) and not is_result(heading):
                    self._keep(Run(heading, numbers[start:end], across=False), is_date=is_date)

    def _keep(self, run: Run, *, is_date: bool) -> None:
        if len(run.numbers) > 1:
            (self.date_runs if is_date else self.runs).append(run)

    def _stretches(self, row: Row) -> Iterator[tuple[str, bool, list[tuple[int, float, float]]]]:
        """The row's numbers, or dates, that no text or wide gap separates. Each has its column and its rounding."""
        label, are_dates, is_used = "", False, True
        found: list[tuple[int, float, float]] = []
        for column, cell in enumerate(row.cells[:MOST_COLUMNS]):
            if cell == "":
                continue
            is_date, figure = self._figure(cell, follows=bool(found) and not are_dates)
            if found and (figure is None or is_date != are_dates or column > found[-1][0] + 1 + WIDEST_GAP):
                yield label, are_dates, found
                found = []
            if figure is not None and not is_result(label):
                found.append((column, *figure))
                are_dates, is_used = is_date, True
            elif not is_used and _BRACKETED.fullmatch(_text(cell)) and not unit_in(cell):
                label = f"{label} {_text(cell)}"
            elif is_label(cell) and (is_used or not (unit_in(cell) or len(text_of(cell)) < 2 or cell == "per share")):
                label, is_used = _text(cell), False  # A unit or a currency's sign does not replace a label.
        if found:
            yield label, are_dates, found

    def _figure(self, cell: Cell, *, follows: bool) -> tuple[bool, tuple[float, float] | None]:
        """Whether it is a date, and its value with its rounding. A dash among numbers is 0."""
        if type(cell) is float:
            return False, (cell, _last_digit(repr(cell).removesuffix(".0")))
        if isinstance(cell, bool | float):
            return False, None
        if isinstance(cell, str) and is_dash(cell):
            return False, (0.0, 0.0) if follows else None
        if isinstance(cell, str) and (written := read_number(cell.removesuffix("x"))):
            value = self._notation.settled(written)
            return False, None if value is None else (value, _last_digit(f"{value:.15g}"))
        days = {cell} if isinstance(cell, date) else set(read_date(cell).values()) if cell[:1].isdigit() else set()
        return True, (float(days.pop().toordinal()), 0.0) if len(days) == 1 else None

    def calls(self, sheet: Sheet) -> Iterator[Call]:
        for (row, column), formula in sheet.formulas.items():
            cell = self.numbers.get(Address(sheet.name, row, column))
            for match in _CALL.finditer(formula) if cell else ():
                arguments = [self._argument(text, sheet) for text in _arguments(formula[match.end() :])]
                if cell and arguments:
                    yield Call(match[1].upper(), cell, arguments)

    def _argument(self, text: str, sheet: Sheet) -> Sequence[Number] | float | None:
        if written := read_number(text):
            return written.readings.get(".")
        try:
            pieces = pieces_of(text, self.file, sheet.name)
        except BadRange:
            return None
        if any(piece.subtracted or piece.size > MOST_ROWS or piece.rows[-1] > MOST_ROWS for piece in pieces):
            return None
        cells = (self.numbers.get(at) or self.dates.get(at) for piece in pieces for at in piece.addresses())
        return list(filter(None, cells))


def _beside(columns: Sequence[int]) -> list[int]:
    """For each number, how many adjoin it. Spacer columns between all of them do not set them apart."""
    groups = [len(list(group)) for _, group in groupby(enumerate(columns), key=lambda pair: pair[1] - pair[0])]
    return [len(columns) if max(groups) == 1 else size for size in groups for _ in range(size)]


def _arguments(text: str) -> list[str]:
    """Those of a call whose opening bracket comes just before the text."""
    arguments, depth = [""], 0
    for part in _ARGUMENT_PART.findall(text):
        depth += (part == "(") - (part == ")")
        if depth < 0:
            return [each.strip().lstrip("+") for each in arguments]
        if part == "," and not depth:
            arguments.append("")
        else:
            arguments[-1] += part
    return []


def _text(cell: Cell) -> str:
    return " ".join(cell[:LONGEST_LABEL].split()) if isinstance(cell, str) and is_label(cell) else ""


def _last_digit(text: str) -> float:
    whole, _, decimals = text.partition(".")
    return 0.0 if "e" in text or len((whole + decimals).lstrip("-0")) > ROUNDED_DIGITS else 10.0 ** -len(decimals)


def headings_over(file: File, addresses: Sequence[Address]) -> Iterator[list[Address]]:
    """The lines of periods that stand before a row or a column of flows, nearest first."""
    first, across = addresses[-1], addresses[-1].row == addresses[-2].row
    own = [
        at
        for at in addresses
        if at.sheet == first.sheet and (at.row == first.row if across else at.column == first.column)
    ]
    for step in range(1, min(first.row if across else first.column + 1, FURTHEST_LABEL)):
        line = [at._replace(row=at.row - step) if across else at._replace(column=at.column - step) for at in own[:40]]
        periods = [period_of(shown_at(file, at)) or period_of(file.cell(at)) for at in line]
        following = sum(early is not None and late == early + 1 for early, late in pairwise(periods))
        if following and following >= len(line) / 2 - 1 and any(each in CALENDAR or each in (0, 1) for each in periods):
            yield line


def periods_over(file: File, addresses: Sequence[Address]) -> Periods:
    line = next(headings_over(file, addresses), None)
    if line is None:
        return Periods()
    texts = [shown_at(file, at) for at in line]
    first = period_of(texts[0]) if len(line) == min(len(addresses), 40) else None
    named = frequencies_in(" ".join(texts)) or frequencies_in(label_of(file, line)[0])
    return Periods(first, 1 if (period_of(texts[-1]) or 0) in CALENDAR else max(named, default=None))
