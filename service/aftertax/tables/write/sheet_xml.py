"""A worksheet's rows as XML (ECMA-376, part 1, section 18.3), a column at a time.

xlsxwriter writes the rest of the workbook. Its own way with cells takes five times as long, and either holds them all
in memory or leaves them in a temporary file.
"""

import html
import io
import re
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime, time, timedelta
from typing import NamedTuple

from aftertax.addresses import letters
from aftertax.tables.files.grid import DAY_ZERO, LONGEST_TEXT, Cell, text_of

FIRST_DAY = date(1900, 3, 1)
_NEEDS_CODE = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9a-fA-F]{4}_)")
"""What is written as `_xHHHH_`: a character that XML forbids, or the start of text that looks like such a code."""
_DIMENSION = re.compile(rb'<dimension ref="[^"]*"/>')


class Styles(NamedTuple):
    """The index among the workbook's styles for each kind of cell. A blank is written only if text has a style."""

    text: int = 0
    number: int = 0
    day: int = 0
    moment: int = 0


class SheetRows(NamedTuple):
    pieces: Iterable[str]
    height: int
    width: int
    most_bytes: int = 0


def row_xml(number: int, cells: Iterable[tuple[Cell, Styles]]) -> str:
    written = (_cell(f"{letters(column)}{number}", cell, styles) for column, (cell, styles) in enumerate(cells))
    return f'<row r="{number}">{"".join(written)}</row>'


def rows_xml(pieces: Iterable[Sequence[Sequence[Cell]]], styles: Sequence[Styles]) -> Iterator[str]:
    """From row 2 on. Each piece is some rows, as columns of one length."""
    start = 2
    for columns in pieces:
        rows = list(map(str, range(start, start := start + len(columns[0]))))
        written = [_column(letters(place), rows, cells, styles[place]) for place, cells in enumerate(columns)]
        yield "".join(
            map("".join, zip([f'<row r="{row}">' for row in rows], *written, ["</row>"] * len(rows), strict=True))
        )


def _column(name: str, rows: Sequence[str], cells: Sequence[Cell], styles: Styles) -> list[str]:
    pairs, style = zip(rows, cells, strict=True), f'" s="{styles.number}"><v>'
    return [
        f'<c r="{name}{row}{style}{cell:.16G}</v></c>' if type(cell) is float else _cell(name + row, cell, styles)
        for row, cell in pairs
    ]


def _cell(at: str, cell: Cell, styles: Styles) -> str:
    """Text is stored as text, so none becomes a formula or a link."""
    if cell == "":
        return f'<c r="{at}" s="{styles.text}"/>' if styles.text else ""
    if isinstance(cell, bool):
        return f'<c r="{at}" t="b"><v>{cell:d}</v></c>'
    if isinstance(cell, float | int):
        return f'<c r="{at}" s="{styles.number}"><v>{cell:.16G}</v></c>'
    if isinstance(cell, date) and cell.toordinal() >= FIRST_DAY.toordinal():
        moment = cell.replace(tzinfo=None) if isinstance(cell, datetime) else datetime.combine(cell, time())
        days = (moment - datetime.combine(DAY_ZERO, time())) / timedelta(1)
        return _cell(at, days, Styles(number=styles.moment if isinstance(cell, datetime) else styles.day))
    text = _NEEDS_CODE.sub(_code, html.escape(text_of(cell)[:LONGEST_TEXT], quote=False))
    space = ' xml:space="preserve"' if text != text.strip() else ""
    return f'<c r="{at}" s="{styles.text}" t="inlineStr"><is><t{space}>{text}</t></is></c>'


def _code(match: re.Match[str]) -> str:
    return f"_x{ord(match[0]):04X}_"


def with_rows(empty: io.BytesIO, sheets: Sequence[SheetRows]) -> bytes:
    """A workbook whose sheets have no cells, with these rows in them."""
    by_part = {f"xl/worksheets/sheet{number}.xml": sheet for number, sheet in enumerate(sheets, 1)}
    content = io.BytesIO()
    with (
        zipfile.ZipFile(empty) as source,
        zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=2) as target,
    ):
        for part in source.namelist():
            xml, sheet = source.read(part), by_part.get(part)
            is_huge = sheet is not None and sheet.most_bytes > zipfile.ZIP64_LIMIT
            with target.open(part, "w", force_zip64=is_huge) as stream:
                if sheet is None:
                    stream.write(xml)
                    continue
                dimension = f'<dimension ref="A1:{letters(sheet.width - 1)}{sheet.height}"/>'
                before, after = _DIMENSION.sub(dimension.encode(), xml).split(b"<sheetData/>")
                stream.write(before + b"<sheetData>")
                for piece in sheet.pieces:
                    stream.write(piece.encode())
                stream.write(b"</sheetData>" + after)
    return content.getvalue()
