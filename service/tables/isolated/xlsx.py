"""calamine reads an error cell, and a formula that was never calculated, as a blank or a zero. A blank would take the
input's default without a word, so the workbook is packed again with those cells turned into text."""

import io
import re
import zipfile

UNCALCULATED = "#UNCALCULATED!"

_ERROR_TYPE = re.compile(rb"""(<(?:\w+:)?c\s[^<>]*?\bt\s*=\s*["'])e(?=["'])""")
_FORMULA = re.compile(
    rb"<((?:\w+:)?)c((?:\s[^<>]*)?)(?<!/)>\s*<\1f\b(?:[^<>]*/>|[^<>]*>[^<]*</\1f>)\s*"
    rb"(?:<\1v\s*/>|<\1v>(0?)</\1v>)?\s*</\1c>"
)
_TYPE = re.compile(rb"""\st\s*=\s*["'](\w+)["']""")


class NotXlsx(Exception):
    """A zip archive of another kind."""


def open_archive(body: bytes) -> zipfile.ZipFile:
    archive = zipfile.ZipFile(io.BytesIO(body))
    if "xl/workbook.xml" not in map(_name, archive.infolist()):
        raise NotXlsx
    return archive


def with_errors_as_text(archive: zipfile.ZipFile) -> bytes:
    parts = {_name(part): part for part in archive.infolist() if _name(part).endswith((".xml", ".rels"))}
    # Programs that write formulas without calculating them store 0, and ask the spreadsheet to calculate on opening.
    stale = bool(re.search(rb"""fullCalcOnLoad=["'](1|true)""", _read(archive, parts["xl/workbook.xml"])))
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as copy:
        for part in parts.values():
            xml = _read(archive, part)
            if b"sheetData" in xml:
                xml = _marked(xml, stale=stale)
            copy.writestr(part.filename, xml)
    return packed.getvalue()


def _name(part: zipfile.ZipInfo) -> str:
    return part.filename.replace("\\", "/").lower()


def _read(archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> bytes:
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
