"""An XLSX workbook's number formats, hidden rows and columns, defined names and discounting formulas.

A sheet's XML is searched, not parsed: openpyxl's parser takes several times as long as calamine takes for the values.
"""

import html
import posixpath
import re
import zipfile
from collections.abc import Iterator
from itertools import islice
from xml.etree import ElementTree

from aftertax.addresses import column_of
from aftertax.tables.files.isolated.details import BUILT_IN_FORMATS, SheetDetails
from aftertax.tables.files.isolated.xlsx import part_name, pieces_of, read_part

MOST_FORMULAS, LONGEST_FORMULA, LAST_COLUMN = 200, 1000, 2**14
_TRUE = ("1", "true")
_PLACE = rb"""(?=[^<>]*?\br=["']([A-Z]{1,3})(\d{1,7})["'])"""
_STYLED_CELL = re.compile(rb"<(?:\w+:)?c(?=\s)" + _PLACE + rb"""[^<>]*?\ss=["'](\d{1,9})["'][^<>]*(?<!/)>""")
_FORMULA = re.compile(rb"<(?:\w+:)?c(?=\s)" + _PLACE + rb"[^<>]*>\s*<(?:\w+:)?f\b[^<>]*>([^<]*?(?:NPV|IRR)\([^<]*)<")
_UNPLACED_CELL = re.compile(rb"<(?:\w+:)?c(?:>|\s(?!r=|[^<>]*?\sr=))")
_HIDDEN = re.compile(rb"""<(?:\w+:)?(row|col)\s([^<>]*?\bhidden=["'](?:1|true)["'][^<>]*)>""")
_COUNT = re.compile(rb"""\b(r|min|max)=["'](\d{1,7})["']""")


class XlsxDetails:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._parts = {part_name(part): part for part in archive.infolist()}
        book = self._parsed("xl/workbook.xml")
        self.counts_from_1904 = any(each.get("date1904") in _TRUE for each in book.iterfind("{*}workbookPr"))
        self.names = _defined_names(book)
        targets = {each.get("Id"): each.get("Target", "") for each in self._parsed("xl/_rels/workbook.xml.rels")}
        self._sheets = {
            sheet.get("name"): posixpath.normpath(posixpath.join("/xl", targets.get(link, ""))).lstrip("/").lower()
            for sheet in book.iterfind("{*}sheets/{*}sheet")
            for key, link in sheet.items()
            if key.endswith("}id")
        }
        self.is_visible = {
            sheet.get("name", ""): sheet.get("state", "visible") == "visible"
            for sheet in book.iterfind("{*}sheets/{*}sheet")
        }
        styles = self._parsed("xl/styles.xml")
        codes = {str(number): code for number, code in BUILT_IN_FORMATS.items()} | {
            each.get("numFmtId", ""): each.get("formatCode", "") for each in styles.iterfind("{*}numFmts/{*}numFmt")
        }
        self._formats = {
            str(index).encode(): code
            for index, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
            if (code := codes.get(style.get("numFmtId", ""), "")) and code.lower() != "general"
        }
        self._has_styles = len(styles) > 0 and b"0" not in self._formats

    def _read(self, name: str) -> bytes:
        return read_part(self._archive, self._parts[name]) if name in self._parts else b""

    def _parsed(self, name: str) -> ElementTree.Element:
        try:
            return ElementTree.fromstring(self._read(name))
        except ElementTree.ParseError:
            return ElementTree.Element("")

    def size_of(self, sheet: str) -> int:
        part = self._parts.get(self._sheets.get(sheet, ""))
        return part.file_size if part else 0

    def pieces_of(self, sheet: str) -> Iterator[bytes]:
        return pieces_of(self._archive, self._parts[self._sheets[sheet]]) if self.size_of(sheet) else iter(())

    def of_sheet(self, name: str) -> SheetDetails:
        details = SheetDetails(has_formats=self._has_styles and self.size_of(name) > 0)
        hidden_columns: set[int] = set()
        for xml in self.pieces_of(name):
            details.has_formats = details.has_formats and not _UNPLACED_CELL.search(xml)
            self._add_formats(xml, details.formats)
            for kind, attributes in _HIDDEN.findall(xml) if b"hidden=" in xml else ():
                counts = {key: int(count) for key, count in _COUNT.findall(attributes)}
                if kind == b"row":
                    details.hidden_rows.append(counts.get(b"r", 0))
                elif len(hidden_columns) < LAST_COLUMN:
                    hidden_columns.update(range(counts.get(b"min", 1) - 1, min(counts.get(b"max", 0), LAST_COLUMN)))
            room = MOST_FORMULAS - len(details.formulas)
            for match in islice(_FORMULA.finditer(xml), room) if b"NPV(" in xml or b"IRR(" in xml else ():
                formula = html.unescape(match[3][:LONGEST_FORMULA].decode(errors="replace"))
                details.formulas.append((int(match[2]), column_of(match[1].decode()), formula))
        details.hidden_columns = sorted(hidden_columns)
        return details

    def _add_formats(self, xml: bytes, formats: dict[int, dict[int, str]]) -> None:
        """Rows with the same formats share one mapping, as most rows of a long table can."""
        columns: dict[bytes, int] = {}
        found: dict[int, dict[int, str]] = {}
        for column, row, style in _STYLED_CELL.findall(xml) if self._formats else ():
            if style in self._formats:
                if column not in columns:
                    columns[column] = column_of(column.decode())
                found.setdefault(int(row), {})[columns[column]] = self._formats[style]
        before: dict[int, str] = {}
        for number, of_row in found.items():
            whole = formats.get(number, {}) | of_row
            formats[number] = before = before if whole == before else whole


def _defined_names(book: ElementTree.Element) -> dict[str, str]:
    """A name that several sheets define for themselves could mean any of them, and is left out."""
    meanings: dict[str, list[ElementTree.Element]] = {}
    for each in book.iterfind("{*}definedNames/{*}definedName"):
        meanings.setdefault(each.get("name", "").casefold(), []).append(each)
    return {
        name: each.text
        for name, all_of_them in meanings.items()
        for each in all_of_them
        if each.text and (len(all_of_them) == 1 or each.get("localSheetId") is None)
    }
