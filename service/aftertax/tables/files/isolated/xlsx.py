"""calamine reads an error cell, and a formula that was never calculated, as a blank or a zero. A blank would take the
input's default without a word, so the workbook is packed again with those cells turned into text."""

import io
import re
import zipfile
from collections.abc import Iterator

UNCALCULATED = "#UNCALCULATED!"
PIECE_BYTES = 2**20
PLAIN_BYTES = 2**24
"""A larger part is compressed when it is packed again."""

_ERROR_TYPE = re.compile(rb"""(<(?:\w+:)?c\s[^<>]*?\bt\s*=\s*["'])e(?=["'])""")
_FORMULA = re.compile(
    rb"<((?:\w+:)?)c((?:\s[^<>]*)?)(?<!/)>\s*<\1f\b(?:[^<>]*/>|[^<>]*>[^<]*</\1f>)\s*"
    rb"(?:<\1v\s*/>|<\1v>(0?)</\1v>)?\s*</\1c>"
)
_ROW_END = re.compile(rb"</(?:\w+:)?row>")
_NUMBER = re.compile(rb"""<(?:\w+:)?c(?=[\s>])(?![^<>]*\bt\s*=\s*["'][^n])[^<>]*>\s*<(?:\w+:)?v>[-\d]""")
_VALUE = re.compile(rb"</(?:\w+:)?(?:v|is|f)>")
_TYPE = re.compile(rb"""\st\s*=\s*["'](\w+)["']""")


class NotXlsx(Exception):
    """A zip archive of another kind."""


def open_archive(body: bytes) -> zipfile.ZipFile:
    archive = zipfile.ZipFile(io.BytesIO(body))
    if "xl/workbook.xml" not in map(part_name, archive.infolist()):
        raise NotXlsx
    return archive


def with_errors_as_text(archive: zipfile.ZipFile) -> bytes:
    parts = {part_name(part): part for part in archive.infolist() if part_name(part).endswith((".xml", ".rels"))}
    # Programs that write formulas without calculating them store 0, and ask the spreadsheet to calculate on opening.
    stale = bool(re.search(rb"""fullCalcOnLoad=["'](1|true)""", read_part(archive, parts["xl/workbook.xml"])))
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", compresslevel=1) as copy:
        for part in parts.values():
            copy.compression = zipfile.ZIP_DEFLATED if part.file_size > PLAIN_BYTES else zipfile.ZIP_STORED
            is_sheet = False
            with copy.open(part.filename, "w", force_zip64=part.file_size > 2**29) as stream:
                for xml in pieces_of(archive, part):
                    is_sheet = is_sheet or b"sheetData" in xml
                    stream.write(_marked(xml, stale=stale) if is_sheet else xml)
    return packed.getvalue()


def pieces_of(archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> Iterator[bytes]:
    """A part, cut only where a row ends, so that a sheet is never in memory whole."""
    held = io.BytesIO()
    with archive.open(part) as stream:  # It gives no more than the declared size.
        while block := stream.read(PIECE_BYTES):
            end = _ROW_END.search(block) if held.tell() else None
            held.write(block[: end.end()] if end else block)
            if end:
                yield held.getvalue()
                held = io.BytesIO()
                held.write(block[end.end() :])
    yield held.getvalue()


def rows_of_numbers(pieces: Iterator[bytes], most: int) -> int | None:
    """How many rows of a sheet hold a typed number, counted until they are past `most`. None if the sheet is empty."""
    count, has_values = 0, False
    for xml in pieces:
        has_values = has_values or bool(_VALUE.search(xml))
        count += sum(bool(_NUMBER.search(row)) for row in _ROW_END.split(xml))
        if count > most:
            break
    return count if has_values else None


def part_name(part: zipfile.ZipInfo) -> str:
    return part.filename.replace("\\", "/").lower()


def read_part(archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> bytes:
    """No more than its declared size, which is what was held against the limit."""
    with archive.open(part) as stream:
        return stream.read(part.file_size)


def _marked(xml: bytes, *, stale: bool) -> bytes:
    def formula(match: re.Match[bytes]) -> bytes:
        prefix, attributes, zero = match.groups()
        kind = _TYPE.search(attributes)
        if not stale and (zero or (kind and kind[1] == b"str")):
            return match[0]
        cell = b'<%bc%b t="str"><%bv>%b</%bv></%bc>'
        return cell % (prefix, _TYPE.sub(b"", attributes), prefix, UNCALCULATED.encode(), prefix, prefix)

    if b'"e"' in xml or b"'e'" in xml:
        xml = _ERROR_TYPE.sub(rb"\1str", xml)
    return _FORMULA.sub(formula, xml) if re.search(rb"[<:]f[\s/>]", xml) else xml
