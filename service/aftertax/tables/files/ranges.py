"""From a range as a user or a formula writes it to its cells."""

import re
from typing import NamedTuple

from aftertax.addresses import Address, column_of
from aftertax.tables.files.grid import File, quoted
from aftertax_schemas.notices import Wording, listed, say

MOST_NAMES = 12
_CELL = r"\$?([A-Z]{1,3})\$?([1-9]\d{0,6})"
_PIECE = re.compile(
    rf"\s*(-?)\s*(?:(?:'((?:[^']|'')+)'|(?!{_CELL}(?::{_CELL})?,)([^!]+))!)?{_CELL}(?::{_CELL})?\s*(?:,(?=.)|$)",
    re.ASCII | re.IGNORECASE,
)


class BadRange(Exception):
    def __init__(self, complaint: Wording) -> None:
        """`complaint` follows the range's name in a sentence."""
        super().__init__()
        self.complaint = complaint


class Piece(NamedTuple):
    """One row or one column."""

    sheet: str | None
    rows: range
    columns: range
    subtracted: bool

    @property
    def size(self) -> int:
        return len(self.rows) * len(self.columns)

    def addresses(self) -> list[Address]:
        return [Address(self.sheet, row, column) for row in self.rows for column in self.columns]


def sheets_named(text: str) -> list[str]:
    return [piece.sheet for piece in _parsed(text) or () if piece.sheet]


def pieces_of(text: str, file: File, home: str | None) -> list[Piece]:
    """`home` is the sheet of a range that names none. A later piece that names none is on that of the piece before."""
    pieces = _parsed(text)
    if pieces is None:
        name = text.strip().removeprefix("-").strip()
        pieces = _parsed(file.names.get(name.casefold(), ""))
        if pieces is None:
            known = "a name that the workbook defines for a range" if file.separator is None else "a text file's cell"
            raise BadRange(say("is neither a range such as D9 or DCF!J53:N53, nor {known}.", known=known))
        pieces = [piece._replace(subtracted=name != text.strip()) for piece in pieces]
    placed = []
    for piece in pieces:
        if not (piece.rows and piece.columns):
            raise BadRange(say("runs backwards. Write it from its first cell to its last, as in J53:N53."))
        if len(piece.rows) > 1 and len(piece.columns) > 1:
            raise BadRange(say("spans several rows and several columns. Give one row or one column."))
        home = _sheet_name(piece.sheet or home, file)
        placed.append(piece._replace(sheet=home))
    return placed


def _parsed(text: str) -> list[Piece] | None:
    pieces, start = [], 0
    while start < len(text) and (match := _PIECE.match(text, start)):
        minus, in_quotes, *_, bare, left, top, right, bottom = match.groups()
        sheet = in_quotes.replace("''", "'") if in_quotes else bare
        rows, columns = range(int(top), int(bottom or top) + 1), range(column_of(left), column_of(right or left) + 1)
        pieces.append(Piece(sheet, rows, columns, bool(minus)))
        start = match.end()
    return pieces if pieces and start == len(text) else None


def _sheet_name(typed: str | None, file: File) -> str | None:
    if file.separator:
        if typed:
            raise BadRange(say("names a sheet, but a text file has none. Give the cells alone, such as B2:F2."))
        return None
    used = [sheet for sheet in file.sheets if sheet.rows] or file.sheets
    sheet = file.sheet_called(typed) if typed else used[0] if len(used) == 1 else None
    if sheet is None:
        names = listed([quoted(other.name or "") for other in used[:MOST_NAMES]], "or")
        fault = "names a sheet that the workbook lacks" if typed else "names no sheet, and the workbook has several"
        raise BadRange(say("{fault}. Begin it with {names}, and an exclamation mark.", fault=fault, names=names))
    return sheet.name
