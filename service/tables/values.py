"""From cells to the values of an input. What could be read in two ways is settled by the file, or refused."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from datetime import date
from functools import cached_property
from typing import Any, NamedTuple

from schemas.specs import Spec
from service.tables.dates import read_date
from service.tables.grid import Cell, quoted, text_of
from service.tables.headings import fold
from service.tables.isolated.xlsx import UNCALCULATED
from service.tables.numbers import LONGEST_NUMBER, PLAIN, Written, read_number

NOT_AVAILABLE = frozenset({"na", "n/a", "n.a.", "n.a", "null", "none", "nm", "n.m.", "n/m"})
_DASH = re.compile(r"[$€£]? *[-\u2013\u2014]{1,2} *[$€£]?")
_SPLIT_OFF = re.compile(r"0\d\d(?:\.\d+)?\)?", re.ASCII)
TIMES = ("x", "\u00d7")
"""As in a debt to equity of 0.4x."""
_ERROR = re.compile(r"#[A-ZÀ-Ý/0_ ]{2,20}[!?]|#N/[AVD]|#NV|#{3,}|Err:\d{3}")


class Bad(NamedTuple):
    """In place of a value: what is wrong with the cell and how to mend it, to follow the cell's name."""

    complaint: str


def is_numeric(spec: Spec) -> bool:
    return spec.kind in ("number", "integer")


def holds_dates(spec: Spec) -> bool:
    return spec.kind == "string" and spec.name.endswith(("date", "dates"))


def looks_like_value(cell: Cell) -> bool:
    """Whether a cell is, or stands in the place of, a number or a date."""
    if not isinstance(cell, str):
        return True
    if not cell or len(cell) > LONGEST_NUMBER:
        return False
    blank = cell.lower() in NOT_AVAILABLE or _DASH.fullmatch(cell)
    return bool(blank or _ERROR.fullmatch(cell) or read_number(cell) or read_date(cell))


def is_number(cell: Cell) -> bool:
    return type(cell) is float or (isinstance(cell, str) and read_number(cell) is not None)


class Notation:
    """How one file writes its numbers. `cells` gives those that are read as numbers, and is called only on need."""

    def __init__(self, cells: Callable[[], Iterable[Cell]], *, mark: str | None, separator: str | None) -> None:
        self._cells, self._stated, self._separator = cells, mark, separator
        self.doubted: str | None = None
        """The first amount whose point was taken for a decimal mark on no evidence but the separator."""

    @cached_property
    def marks(self) -> set[str]:
        """The decimal marks that the caller states, or else that the file's numbers show."""
        if self._stated:
            return {self._stated}
        marks: set[str | None] = set()
        for cell in self._cells():
            if isinstance(cell, str) and PLAIN.fullmatch(cell):
                marks.add("." if "." in cell else None)
            elif isinstance(cell, str) and (written := read_number(cell)):
                marks.add(written.evidence)
        return set(filter(None, marks))

    def value(self, cell: Cell, spec: Spec) -> Any:
        """None for a blank, and `Bad` for what cannot be read."""
        if cell == "":
            return None
        if not is_numeric(spec):
            return _error_in(cell) or _text(cell, spec)
        if type(cell) is float:
            number: float | Bad | None = cell
        elif isinstance(cell, str):
            number = float(cell) if PLAIN.fullmatch(cell) else self._number(cell, spec)
        else:
            number = Bad(f"is {'a date' if isinstance(cell, date) else text_of(cell)}, not a number. Give a number.")
        return int(number) if spec.kind == "integer" and type(number) is float and number.is_integer() else number

    def _number(self, text: str, spec: Spec) -> float | Bad | None:
        if self._separator == "," and spec.unit == "money" and _SPLIT_OFF.fullmatch(text):
            return Bad(f"holds {quoted(text)}, the end of a number split at its comma. Put that number in quotes.")
        written = read_number(text[:-1] if text.endswith(TIMES) and spec.unit in ("share", "number") else text)
        if written is None:
            return _not_a_number(text, spec)
        if written.percent and spec.unit in ("money", "years"):
            return Bad(f"holds the percentage {quoted(text)}, but {spec.name} is in {spec.unit}. Give the amount.")
        if written.currency and spec.unit in ("rate", "share", "years"):
            return Bad(f"holds the amount of money {quoted(text)}, but {spec.name} is not one. Check the column.")
        number = self._settled(written, spec)
        if number is not None and spec.unit == "money" and len({*written.readings.values()}) > 1 and not self.marks:
            self.doubted = self.doubted or text
        if number is None:
            one, other = (f"{value * 100**written.percent:.12g}" for value in written.readings.values())
            return Bad(
                f"holds {quoted(text)}, which could be {one} or {other}, and the other numbers do not tell which. "
                "Write it without a thousands separator, or add decimal_mark=point or decimal_mark=comma to the query."
            )
        return number if math.isfinite(number) else Bad(f"holds {quoted(text)}, which is too large. Check it.")

    def _settled(self, written: Written, spec: Spec) -> float | None:
        readings = written.readings
        if len(set(readings.values())) == 1:
            return next(iter(readings.values()))
        if len(self.marks) == 1:
            return readings[next(iter(self.marks))]
        # 1.125 is an ordinary decimal in a file separated by commas, and for an input that cannot be 1,125.
        has_point = abs(readings["."]) < abs(readings[","])
        if has_point and not self.marks and (self._separator == "," or not spec.admits(readings[","])):
            return readings["."]
        return None


def dates_of(cells: Sequence[Cell], order: str | None) -> list[date | Bad | None]:
    """One date such as 31/01/2024 settles the order of day and month for its column."""
    readings = [read_date(cell) for cell in cells]
    orders = {order} if order else {next(iter(each)) for each in readings if len(each) == 1}

    def settled(cell: Cell, found: dict[str, date]) -> date | Bad | None:
        if cell == "":
            return None
        if not found or (order and order not in found):
            mend = "Write it as 2024-01-31, with the year in full."
            return _error_in(cell) or Bad(f"holds {quoted(cell)}, which cannot be read as a date. {mend}")
        if len(orders) == 1 or len(set(found.values())) == 1:
            return next((found[each] for each in orders if each in found), next(iter(found.values())))
        return Bad(
            f"holds {quoted(cell)}, which could be {' or '.join(map(str, found.values()))}. Write it in that form, "
            "or add date_order=day_first or date_order=month_first to the query."
        )

    return list(map(settled, cells, readings))


def _error_in(cell: Cell) -> Bad | None:
    if cell == UNCALCULATED:
        return Bad("holds a formula that was never calculated. Open the file in a spreadsheet, recalculate and save.")
    if isinstance(cell, str) and _ERROR.fullmatch(cell):
        return Bad(f"holds the spreadsheet error {cell[:20]}. Mend its formula, or type a value.")
    return None


def _text(cell: Cell, spec: Spec) -> str | None:
    text = text_of(cell)
    if not spec.choices:
        return text
    matching = (choice for choice in spec.choices if text == choice or fold(text) == fold(choice))
    return next(matching, None if text.lower() in NOT_AVAILABLE else text)


def _not_a_number(text: str, spec: Spec) -> float | Bad | None:
    if text.lower() in NOT_AVAILABLE:
        return None
    if _DASH.fullmatch(text):
        if spec.is_list and spec.unit == "money":  # The accounting format's zero; a list can have no blanks.
            return 0.0
        return Bad("holds a dash, which could mean zero or no value. Write 0, or leave it empty.")
    return _error_in(text) or Bad(f"holds {quoted(text)}, which is not a number. Write one such as 1400.5 or 30%.")
