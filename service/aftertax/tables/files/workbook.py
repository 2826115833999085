"""XLSX and XLS as sheets of cells, within the limits on size."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice
from typing import TYPE_CHECKING

from aftertax.catalog.budget import RequestBudget
from aftertax.problems import Problem
from aftertax.tables.files.calculation import supply_values
from aftertax.tables.files.grid import (
    LONGEST_TEXT,
    MOST_COLUMNS,
    SPARE_ROWS,
    File,
    Row,
    Sheet,
    quoted,
    too_many_cells,
)
from aftertax.tables.files.xlsx import NotXlsx, Xlsx

if TYPE_CHECKING:
    from aftertax.tables.files.xls import Xls

_SIGNATURES = {b"PK\x03\x04": "xlsx", b"\xd0\xcf\x11\xe0": "xls"}
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")
_PASSWORD = "The workbook is protected by a password. Save a copy without one."
_OTHER_FORMAT = "The file is a zip archive but not an XLSX workbook. Save ODS, XLSB or Numbers files as XLSX."
_DAMAGED = "The workbook is damaged or cut short. Open it in a spreadsheet and save it again, as XLSX or CSV."


def workbook_kind(body: bytes) -> str | None:
    return _SIGNATURES.get(body[:4])


def read_workbook(
    body: bytes,
    kind: str,
    budget: RequestBudget,
    *,
    named: Collection[str],
    visible: Collection[str] | None,
    limit: str | None = None,
) -> tuple[File, list[str]]:
    """The sheets in `named`, hidden or not, and the visible ones in `visible`: all of them, if that is None.

    The names of all its sheets come with the file. `limit` holds for the rows of its table, where a whole sheet is to
    be read as one: if every sheet is far too long, reading stops at the limit.
    """
    if kind == "xls" and _ENCRYPTED in body:
        raise Problem.of("malformed_body", _PASSWORD)
    try:
        book = _opened(body, kind, budget)
        reading, named = _Reading(book, budget), [name.strip().casefold() for name in named]
        wanted = [
            name
            for name, is_visible in book.is_visible().items()
            if (key := name.strip().casefold()) in named or (is_visible and (visible is None or key in visible))
        ]
        sheets = reading.sheets(wanted, limit)
        hidden = [name for name in book.is_visible() if name not in wanted and visible is None]
        hidden_sheets, tables = reading.if_referred_to(hidden, sheets), {}
        names = _names(book.defined_names(), [*sheets, *hidden_sheets])
        if isinstance(book, Xlsx):
            tables = book.tables()
            supply_values(book, [*sheets, *hidden_sheets], reading.sheets)
    except (Problem, MemoryError):
        raise
    except NotXlsx:
        raise Problem.of("malformed_body", _OTHER_FORMAT) from None
    except Exception as error:  # zipfile, the XML parser and xlrd meet damage with errors of every kind.
        raise Problem.of("malformed_body", _PASSWORD if "encrypted" in str(error) else _DAMAGED) from None
    about = f"an {kind.upper()} workbook"
    file = File(kind, sheets, about, names=names, day_zero=book.day_zero, tables=tables, hidden_sheets=hidden_sheets)
    return file, list(book.is_visible())


def _opened(body: bytes, kind: str, budget: RequestBudget) -> "Xlsx | Xls":
    if kind == "xls":
        from aftertax.tables.files.xls import Xls

        return Xls(body)
    book = Xlsx(body)
    budget.require("unpacked_bytes", book.unpacked_bytes, "The workbook")
    return book


class _Reading:
    """Counts the cells and the text of a workbook's sheets as they are read."""

    def __init__(self, book: "Xlsx | Xls", budget: RequestBudget) -> None:
        self._book, self._budget = book, budget
        self._cells = self._characters = 0

    def sheets(self, names: Iterable[str], limit: str | None = None) -> list[Sheet]:
        sheets = [Sheet(name, [], has_formats=True) for name in names]
        streams: list[Iterator[Row]] = [self._rows(sheet) for sheet in sheets]
        if limit:
            settings = self._budget.settings
            most = max(settings.max_cases, getattr(settings, f"max_{limit}")) + 2 * SPARE_ROWS
            heads = [list(islice(stream, min(most, 2**31) + 1)) for stream in streams]
            if min(filter(None, map(len, heads)), default=0) > most:  # A shorter sheet might hold the table.
                self._budget.require(limit, most + 1 - SPARE_ROWS, "The table", at_least=True)
            streams = list(map(chain, heads, streams))
        for sheet, stream in zip(sheets, streams, strict=True):
            sheet.rows = list(stream)
            for (top, left), (bottom, right) in sheet.arrays.items():  # Calculation may fill cells that are not stored.
                self._count_cells((bottom - top + 1) * (right - left + 1), sheet, right)
        return sheets

    def if_referred_to(self, names: Sequence[str], sheets: Sequence[Sheet]) -> list[Sheet]:
        """The sheets with these names, if formulas in `sheets` may lead to one of them and they fit the limits."""
        if names and any(sheet.formulas for sheet in sheets):
            formulas = (text for sheet in sheets for _, text in sheet.formulas.written())
            texts = "".join([*formulas, *(text for _, text, _ in self._book.defined_names())]).replace("'", "")
            if any(name.replace("'", "") + "!" in texts for name in names):
                with suppress(Problem):
                    return self.sheets(names)
        return []

    def _count_cells(self, cells: int, sheet: Sheet, width: int) -> None:
        self._cells += cells
        most = self._budget.settings.max_list_entries
        if self._cells > most or width > MOST_COLUMNS:
            raise too_many_cells(f"The workbook, at sheet {quoted(sheet.name or '')},", self._budget)
        self._budget.claim(self._cells / most)

    def _rows(self, sheet: Sheet) -> Iterator[Row]:
        top = width = spanned = 0
        for row in self._book.rows(sheet):
            if not row.trim():
                continue
            top, width = top or row.number, max(width, len(row.cells))
            before, spanned = spanned, max((row.number - top + 1) * width, spanned + len(row.cells))
            self._count_cells(spanned - before, sheet, width)
            for cell in row.cells:
                if type(cell) is str and len(cell) > 50:  # One shared string can fill any number of cells.
                    self._count_text(cell)
            yield row

    def _count_text(self, text: str) -> None:
        if len(text) > LONGEST_TEXT:
            raise Problem.of("too_large", f"The cell {quoted(text)} is past the limit of {LONGEST_TEXT:,} characters.")
        self._characters += len(text)
        self._budget.require("unpacked_bytes", self._characters, "The workbook", at_least=True)


def _names(defined: Iterable[tuple[str, str, str | None]], sheets: Sequence[Sheet]) -> dict[str, str]:
    """Gives each sheet its own names. One that several sheets define could mean any of them, so the file lacks it."""
    meanings = [(name.casefold(), text, scope) for name, text, scope in defined if text]
    for sheet in sheets:
        sheet.names = {name: text for name, text, scope in meanings if scope == sheet.name}
    counts = Counter(name for name, _, _ in meanings)
    return {name: text for name, text, scope in meanings if scope is None or counts[name] == 1}
