"""XLSX (ECMA-376, part 1), in one streaming pass of the standard XML parser.

No library gives a cell's value, error, number format and formula together at this speed. On 50,000 rows openpyxl takes
twice as long, and needs a second pass for formulas. calamine reads `#REF!` as a blank, and it and formualizer have no
number formats or hidden rows.
"""

import io
import math
import posixpath
import re
import zipfile
from collections.abc import Iterator
from datetime import date, datetime
from functools import cached_property, lru_cache
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from aftertax.addresses import Address, column_of
from aftertax.tables.files.formats import BUILT_IN_FORMATS, dated, is_date_format
from aftertax.tables.files.grid import DAY_ZERO, DAY_ZERO_1904, UNCALCULATED, Cell, NamedTable, Place, Row, Sheet, put

BLOCK_BYTES = 2**13
"""Small, so that a block's elements are freed before the garbage collector takes them for long-lived."""
WORKBOOK = "xl/workbook.xml"
LAST_COLUMN = 2**14
TRUE = ("1", "true")
_DIGITS = "0123456789"
_ESCAPE = re.compile(r"_x(00[0-9A-Fa-f]{2})_")


class NotXlsx(Exception):
    """A zip archive of another kind."""


class Xlsx:
    def __init__(self, body: bytes) -> None:
        self.body = body
        self._archive = zipfile.ZipFile(io.BytesIO(body))
        self._parts = {part.filename.replace("\\", "/").lower(): part for part in self._archive.infolist()}
        self.unpacked_bytes = sum(part.file_size for part in self._archive.infolist())
        if WORKBOOK not in self._parts:
            raise NotXlsx
        self.without_value: list[Address] = []
        """The formulas read so far that have no stored value."""
        self.zeros: list[Address] = []
        """Those whose stored value is zero or empty text, which some programs write in place of a result."""

    @cached_property
    def _book(self) -> Element:
        return self._parsed(WORKBOOK)

    @cached_property
    def _sheets(self) -> dict[str, Element]:
        return {sheet.get("name", ""): sheet for sheet in self._book.iterfind("{*}sheets/{*}sheet")}

    @cached_property
    def _worksheets(self) -> dict[str, str]:
        """The part that holds each sheet of cells. A sheet that is a chart has none."""
        parts = self._links(WORKBOOK, "worksheet")
        return {
            name: parts[link]
            for name, sheet in self._sheets.items()
            for key, link in sheet.items()
            if key.endswith("}id") and link in parts
        }

    def is_visible(self) -> dict[str, bool]:
        return {name: self._sheets[name].get("state", "visible") == "visible" for name in self._worksheets}

    def defined_names(self) -> Iterator[tuple[str, str, str | None]]:
        """Each name, what it refers to, and the sheet that it is confined to."""
        sheets = {str(index): name for index, name in enumerate(self._sheets)}
        for name in self._book.iterfind("{*}definedNames/{*}definedName"):
            yield name.get("name", ""), name.text or "", sheets.get(name.get("localSheetId", ""))

    def tables(self) -> dict[str, NamedTable]:
        tables = {}
        for sheet, part in self._worksheets.items():
            for table in map(self._parsed, self._parts.keys() & self._links(part, "table").values()):
                (top, left), (bottom, _) = _corners(table.attrib["ref"])
                headers, totals = int(table.get("headerRowCount", 1)), int(table.get("totalsRowCount", 0))
                headings = (column.get("name", "") for column in table.iterfind("{*}tableColumns/{*}tableColumn"))
                columns = {_unescaped(heading).casefold(): index for index, heading in enumerate(headings, left)}
                rows = range(top + headers, bottom + 1 - totals)
                name = table.get("displayName", "").casefold()
                tables[name] = NamedTable(sheet, rows, columns, top if headers else None, bottom if totals else None)
        return tables

    @cached_property
    def day_zero(self) -> date:
        return DAY_ZERO_1904 if self.settings("workbookPr").get("date1904") in TRUE else DAY_ZERO

    def settings(self, element: str) -> dict[str, str]:
        return next((found.attrib for found in self._book.iterfind(f"{{*}}{element}")), {})

    @cached_property
    def _formats(self) -> dict[str, str]:
        """The number format of each style that has one other than General."""
        styles = next(map(self._parsed, self._parts.keys() & self._links(WORKBOOK, "styles").values()), Element(""))
        codes = {str(number): code for number, code in BUILT_IN_FORMATS.items()} | {
            code.get("numFmtId", ""): code.get("formatCode", "") for code in styles.iterfind("{*}numFmts/{*}numFmt")
        }
        return {
            str(index): code
            for index, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
            if (code := codes.get(style.get("numFmtId", ""), "")) and code.lower() != "general"
        }

    @cached_property
    def _strings(self) -> list[str]:
        parts = self._links(WORKBOOK, "sharedStrings").values() or ["xl/sharedstrings.xml"]
        return [_text_in(string) for part in parts for string in self._streamed(part, ".", Element(""))]

    def rows(self, sheet: Sheet) -> Iterator[Row]:
        """The sheet's other fields are complete once the last row has been taken."""
        rest, number = Element(""), 0
        number_formats, before = self._formats, dict[int, str]()
        date_formats = set(filter(is_date_format, number_formats.values()))
        for row in self._streamed(self._worksheets[sheet.name or ""], "{*}sheetData", rest):
            number, column = int(row.get("r") or number + 1), -1
            if row.get("hidden") in TRUE:
                sheet.hidden_rows.add(number)
            namespace = row.tag.removesuffix("row")
            value_tag, formula_tag = namespace + "v", namespace + "f"
            cells: list[Cell] = []
            formats: dict[int, str] = {}
            for cell in row:
                name = cell.get("r")
                column = _column(name.rstrip(_DIGITS)) if name else column + 1
                if not len(cell):
                    continue
                kind, stored = cell.get("t", "n"), cell.findtext(value_tag)
                value = _number(stored) if stored and kind == "n" else self._other_value(cell, kind, stored or "")
                if (formula := cell.find(formula_tag)) is not None:
                    sheet.formulas.add((number, column), formula.text, formula.get("si"))
                    if formula.get("t") == "array":
                        sheet.arrays[number, column] = _corners(formula.attrib["ref"])[1]
                    if not stored and kind not in ("str", "inlineStr"):
                        value = UNCALCULATED
                        self.without_value.append(Address(sheet.name, number, column))
                    elif not value:
                        self.zeros.append(Address(sheet.name, number, column))
                if code := number_formats.get(cell.get("s", "0")):
                    formats[column] = code
                    if code in date_formats and type(value) is float:
                        value = dated(value, self.day_zero)
                if column == len(cells):
                    cells.append(value)
                else:
                    put(cells, column, value)
            before = before if formats == before else formats  # Most rows of a long table can share one mapping.
            yield Row(number, cells, before)
        sheet.merged = dict(_corners(span.attrib["ref"]) for span in rest.iterfind("*/{*}mergeCells/{*}mergeCell"))
        for span in rest.iterfind("*/{*}cols/{*}col"):
            if span.get("hidden") in TRUE:
                sheet.hidden_columns.update(range(int(span.attrib["min"]) - 1, int(span.attrib["max"]))[:LAST_COLUMN])

    def _other_value(self, cell: Element, kind: str, stored: str) -> Cell:
        if kind == "inlineStr":
            return next(map(_text_in, cell.iterfind("{*}is")), stored.strip())
        if not stored:
            return "#N/A" if kind == "e" else ""
        if kind == "s":
            return self._strings[int(stored)]
        if kind == "b":
            return stored in TRUE
        if kind == "d" and stored[:4].isdigit():
            moment = datetime.fromisoformat(stored).replace(tzinfo=None)
            return moment.date() if moment.time() == datetime.min.time() else moment
        return _unescaped(stored).strip()

    def _links(self, source: str, kind: str) -> dict[str, str]:
        """The parts of one kind that a part refers to, by their ids."""
        folder, name = posixpath.split(source)
        listing = f"{folder}/_rels/{name}.rels"
        return {
            link.attrib["Id"]: posixpath.normpath(posixpath.join("/", folder, target)).lstrip("/").lower()
            for link in (self._parsed(listing) if listing in self._parts else ())
            if link.get("Type", "").endswith(f"/{kind}") and (target := link.get("Target", "").replace("\\", "/"))
        }

    def _parsed(self, part: str) -> Element:
        with self._archive.open(self._parts[part]) as stream:
            return ElementTree.parse(stream).getroot()

    def _streamed(self, part: str, path: str, rest: Element) -> Iterator[Element]:
        """The children of the element at `path`, each dropped once it is read. What is left goes in `rest`."""
        builder = ElementTree.TreeBuilder()
        growing = builder.start("", {})  # The only way to see the tree before the parser has finished.
        parser, parent = ElementTree.XMLParser(target=builder), None
        with self._archive.open(self._parts[part]) as stream:  # It gives no more than the declared size.
            while block := stream.read(BLOCK_BYTES):
                parser.feed(block)
                if parent is None and len(growing):
                    parent = growing[0].find(path)
                if parent is not None:
                    yield from parent[:-1]  # The last may be incomplete.
                    del parent[:-1]
        parser.close()
        yield from growing[0].iterfind(f"{path}/*")
        rest.extend(growing)


def _number(stored: str) -> Cell:
    try:
        number = float(stored)
    except ValueError:
        return stored.strip()
    return number if math.isfinite(number) else "#NUM!"


def _text_in(string: Element) -> str:
    """Its plain text and its runs, without their phonetic guides."""
    if len(string) == 1 and string[0].text and not len(string[0]):
        return _unescaped(string[0].text).strip()
    runs = [*string.iterfind("{*}t"), *string.iterfind("{*}r/{*}t")]
    return _unescaped("".join(run.text or "" for run in runs)).strip()


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text


@lru_cache(maxsize=LAST_COLUMN)
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise ValueError(letters)
    return column_of(letters)


def _corners(span: str) -> tuple[Place, Place]:
    places = [(int(row), _column(letters)) for letters, row in re.findall(r"([A-Za-z]+)\$?(\d+)", span)]
    return places[0], places[-1]
