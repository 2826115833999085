"""Cells and ranges, named as a spreadsheet names them."""

import re
from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple

_BARE_NAME = re.compile(r"[^\W\d]\w*")


class Address(NamedTuple):
    sheet: str | None
    """None in a text file."""
    row: int
    """From 1, as a spreadsheet counts."""
    column: int
    """From 0."""

    def __str__(self) -> str:
        return self.seen_from(None)

    def seen_from(self, sheet: str | None) -> str:
        """`D9` from its own sheet, and `DCF!D9` from any other."""
        name = f"{letters(self.column)}{self.row}"
        if self.sheet is None or self.sheet == sheet:
            return name
        escaped = self.sheet.replace("'", "''")
        return f"{self.sheet}!{name}" if _BARE_NAME.fullmatch(self.sheet) else f"'{escaped}'!{name}"


def letters(column: int) -> str:
    quotient, remainder = divmod(column, 26)
    return (letters(quotient - 1) if quotient else "") + chr(ord("A") + remainder)


def column_of(name: str) -> int:
    """`letters`, undone."""
    return sum((ord(letter) - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(name.upper()))) - 1


def range_of(addresses: Sequence[Address], subtracted: Container[int] = ()) -> str:
    """`DCF!C5:G5`. Pieces that do not adjoin are joined by commas, and one that is subtracted has a minus before it."""
    pieces, sheet = [], None
    for first, last, minus in _pieces(addresses, subtracted):
        end = "" if last == first else f":{last.seen_from(last.sheet)}"
        pieces.append(f"{'-' * minus}{first.seen_from(sheet)}{end}")
        sheet = first.sheet
    return ",".join(pieces)


def _pieces(addresses: Sequence[Address], subtracted: Container[int]) -> Iterator[tuple[Address, Address, bool]]:
    first = last = addresses[0]
    minus = 0 in subtracted
    for index in range(1, len(addresses)):
        address = addresses[index]
        across = first.row == address.row == last.row and address.column == last.column + 1
        down = first.column == address.column == last.column and address.row == last.row + 1
        if address.sheet != first.sheet or not (across or down) or minus != (index in subtracted):
            yield first, last, minus
            first, minus = address, index in subtracted
        last = address
    yield first, last, minus
