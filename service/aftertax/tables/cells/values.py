"""From cells to the values of an input. What could be read in two ways is settled by the file, or refused."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from datetime import date
from functools import cached_property
from typing import Any, NamedTuple, cast

from aftertax.tables.cells.dates import read_date
from aftertax.tables.cells.numbers import LONGEST_NUMBER, PLAIN, Sifted, Written, read_number, sift
from aftertax.tables.cells.words import fold
from aftertax.tables.files.grid import UNCALCULATED, Cell, quoted, text_of
from aftertax_schemas.notices import Wording, say
from aftertax_schemas.specs import Spec

NOT_AVAILABLE = frozenset({"na", "n/a", "n.a.", "n.a", "null", "none", "nm", "n.m.", "n/m"})
_DASH = re.compile(r"[$€£Ł]? *[-\u2013\u2014]{1,2} *[$€£Ł]?")
_SPLIT_OFF = re.compile(r"0\d\d(?:\.\d+)?\)?", re.ASCII)
TIMES = ("x", "\u00d7")
"""As in a debt to equity of 0.4x."""
_ERROR = re.compile(r"#[A-ZÀ-Ý/0_ ]{2,20}[!?]|#N/[AVD]|#NV|#{3,}|Err:\d{3}")


class UnreadableCell(NamedTuple):
    """In place of a value: what is wrong with the cell and how to mend it, to follow the cell's name."""

    complaint: Wording


def unreadable(template: str, /, **figures: str | float | Wording) -> UnreadableCell:
    return UnreadableCell(say(template, **figures))


def is_numeric(spec: Spec) -> bool:
    return spec.kind in ("number", "integer")


def looks_like_value(cell: Cell) -> bool:
    """Whether a cell is, or stands in the place of, a number or a date."""
    if not isinstance(cell, str):
        return True
    if not cell or len(cell) > LONGEST_NUMBER:
        return False
    blank = cell.lower() in NOT_AVAILABLE or _DASH.fullmatch(cell)
    return bool(blank or _ERROR.fullmatch(cell) or read_number(cell) or read_date(cell))


def is_label(cell: Cell) -> bool:
    return cell != "" and not looks_like_value(cell)


def is_dash(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_DASH.fullmatch(cell))


def is_number(cell: Cell) -> bool:
    return type(cell) is float or (isinstance(cell, str) and read_number(cell) is not None)


class Notation:
    """How one file writes its numbers. `columns` gives the cells that are read as numbers, on need."""

    def __init__(
        self,
        columns: Callable[[], Iterable[Sequence[Cell]]],
        *,
        mark: str | None,
        separator: str | None,
        of_file: bool = True,
    ) -> None:
        self._of_file = of_file
        self._columns, self._stated, self._separator = columns, mark, separator
        self._searched: dict[int, tuple[Sequence[Cell], Sifted]] = {}
        self.doubted: str | None = None
        """The first amount whose point was taken for a decimal mark on no evidence but the separator."""

    @cached_property
    def marks(self) -> set[str]:
        """The decimal marks that the caller states, or else that the file's numbers show."""
        if self._stated:
            return {self._stated}
        marks: set[str | None] = set()
        for cells in self._columns():
            plain, others = self._sifted(cells) or sift([cell for cell in cells if isinstance(cell, str)])
            marks |= {written.evidence for text in set(others.values()) if (written := read_number(text))}
            marks.add("." if "." in plain else None)
        return set(filter(None, marks))

    def values(self, cells: Sequence[Cell], spec: Spec) -> list[Any]:
        """`value` of each. In a column of text, plain numbers are converted together, and any other is read once."""
        if (sifted := self._sifted(cells)) is None:
            return [self.value(cell, spec) for cell in cells]
        others = sifted.others if spec.kind == "number" else dict(enumerate(cells))
        known = {cell: self.value(cell, spec) for cell in dict.fromkeys(others.values())}
        values: list[Any] = [*map(float, sifted.plain.split())]
        for index, cell in others.items():
            values[index] = known[cell]
        return values

    def _sifted(self, cells: Sequence[Cell]) -> Sifted | None:
        """None unless every cell is text. Each column is searched once."""
        if id(cells) not in self._searched:
            try:
                self._searched[id(cells)] = cells, sift(cast("Sequence[str]", cells))
            except TypeError:
                return None
        return self._searched[id(cells)][1]

    def value(self, cell: Cell, spec: Spec) -> Any:
        """None for a blank, and `UnreadableCell` for what cannot be read."""
        if cell == "":
            return None
        if not is_numeric(spec):
            return _error_in(cell) or _text(cell, spec)
        if type(cell) is float:
            number: float | UnreadableCell | None = cell
        elif isinstance(cell, str):
            number = float(cell) if PLAIN.fullmatch(cell) else self._number(cell, spec)
        else:
            number = unreadable(
                "is {what}, not a number. Give a number.", what="a date" if isinstance(cell, date) else text_of(cell)
            )
        return int(number) if spec.kind == "integer" and type(number) is float and number.is_integer() else number

    def _number(self, text: str, spec: Spec) -> float | UnreadableCell | None:
        if self._separator == "," and spec.unit == "money" and _SPLIT_OFF.fullmatch(text):
            return unreadable(
                "holds {text}, the end of a number split at its comma. Put that number in quotes.", text=quoted(text)
            )
        written = read_number(text[:-1] if text.endswith(TIMES) and spec.unit in ("share", "number") else text)
        if written is None:
            return _not_a_number(text, spec)
        if written.percent and spec.unit in ("money", "years"):
            complaint = "holds the percentage {text}, but {name:field} is in {unit}. Give the amount."
            return unreadable(complaint, text=quoted(text), name=spec.name, unit=spec.unit or "")
        if written.currency and spec.unit in ("rate", "share", "years"):
            complaint = "holds the amount of money {text}, but {name:field} is not one. Check the column."
            return unreadable(complaint, text=quoted(text), name=spec.name)
        number = self.settled(written, spec)
        if number is not None and spec.unit == "money" and len({*written.readings.values()}) > 1 and not self.marks:
            self.doubted = self.doubted or text
        if number is None:
            one, other = (f"{value * 100**written.percent:.12g}" for value in written.readings.values())
            return unreadable(
                "holds {text}, which could be {one} or {other}, and the other numbers do not tell which. "
                "Write it without a thousands separator{option}.",
                text=quoted(text),
                one=one,
                other=other,
                option=say(", or add `decimal_mark=point` or `decimal_mark=comma`") if self._of_file else "",
            )
        return (
            number
            if math.isfinite(number)
            else unreadable("holds {text}, which is too large. Check it.", text=quoted(text))
        )

    def settled(self, written: Written, spec: Spec | None = None) -> float | None:
        """None if it could be either of two numbers."""
        readings = written.readings
        if len(set(readings.values())) == 1:
            return next(iter(readings.values()))
        if len(self.marks) == 1:
            return readings[next(iter(self.marks))]
        # 1.125 is an ordinary decimal in a file separated by commas, and for an input that cannot be 1,125.
        has_point = abs(readings["."]) < abs(readings[","])
        if has_point and not self.marks and (self._separator == "," or (spec and not spec.admits(readings[","]))):
            return readings["."]
        return None


def dates_of(cells: Sequence[Cell], order: str | None, day_zero: date) -> list[date | UnreadableCell | None]:
    """One date such as 31/01/2024 settles the order of day and month for its column."""
    readings = [read_date(cell, day_zero) for cell in cells]
    orders = {order} if order else {next(iter(found)) for found in readings if len(found) == 1}

    def settled(cell: Cell, found: dict[str, date]) -> date | UnreadableCell | None:
        if cell == "":
            return None
        if not found or (order and order not in found):
            complaint = "holds {text}, which cannot be read as a date. Write it as 2024-01-31, with the year in full."
            return _error_in(cell) or unreadable(complaint, text=quoted(cell))
        if len(orders) == 1 or len(set(found.values())) == 1:
            return next((found[shown] for shown in orders if shown in found), next(iter(found.values())))
        return unreadable(
            "holds {text}, which could be {either}. Write it in that form, or add `date_order=day_first` or "
            "`date_order=month_first`.",
            text=quoted(cell),
            either=" or ".join(map(str, found.values())),
        )

    return list(map(settled, cells, readings))


def _error_in(cell: Cell) -> UnreadableCell | None:
    if cell == UNCALCULATED:
        return unreadable(
            "holds a formula that was never calculated, and Aftertax cannot calculate it. "
            "Recalculate the workbook in a spreadsheet, and save it as XLSX."
        )
    if isinstance(cell, str) and _ERROR.fullmatch(cell):
        return unreadable("holds the spreadsheet error {error}. Mend its formula, or type a value.", error=cell[:20])
    return None


def _text(cell: Cell, spec: Spec) -> str | None:
    text = text_of(cell)
    if not spec.choices:
        return text
    matching = (choice for choice in spec.choices if text == choice or fold(text) == fold(choice))
    return next(matching, None if text.lower() in NOT_AVAILABLE else text)


def _not_a_number(text: str, spec: Spec) -> float | UnreadableCell | None:
    if text.lower() in NOT_AVAILABLE:
        return None
    if _DASH.fullmatch(text):
        if spec.is_list and spec.unit == "money":  # The accounting format's zero; a list can have no blanks.
            return 0.0
        return unreadable("holds a dash, which could mean zero or no value. Write 0, or leave it empty.")
    complaint = "holds {text}, which is not a number. Write one such as 1400.5 or 30%."
    return _error_in(text) or unreadable(complaint, text=quoted(text))
