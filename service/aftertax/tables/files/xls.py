"""XLS, by xlrd. Its formulas cannot be read or calculated, so it gives only their stored values."""

import io
import math
import struct
from collections.abc import Iterator

import xlrd  # type: ignore[import-untyped]

from aftertax.tables.files.formats import BUILT_IN_FORMATS, dated, is_date_format
from aftertax.tables.files.grid import DAY_ZERO, DAY_ZERO_1904, UNCALCULATED, Cell, Place, Row, Sheet

_FORMULA, _UNCALCULATED, _SAVE_RECALCULATES, _MODE = 0x06, 0x5E, 0x5F, 0x0D
"""Kinds of record in [MS-XLS], section 2.3."""
_CALCULATE_ON_LOAD = 0b10


def _require_end(body: bytes) -> None:
    """xlrd follows a small workbook's chain of sectors until memory runs out, if damage has made it a loop."""
    container = xlrd.compdoc.CompDoc(body, logfile=io.StringIO(), ignore_workbook_corruption=True)
    for stream in container.dirlist:
        if stream.name.lower() in ("workbook", "book") and stream.tot_size < container.min_size_std_stream:
            sector = stream.first_SID
            for _ in container.SSAT:
                sector = container.SSAT[sector] if sector >= 0 else sector
            if sector >= 0:
                raise ValueError("The chain of sectors has no end.")


class Xls:
    def __init__(self, body: bytes) -> None:
        _require_end(body)
        self._book = book = xlrd.open_workbook(
            file_contents=body,
            logfile=io.StringIO(),
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
            ignore_workbook_corruption=True,
        )
        self.day_zero = DAY_ZERO_1904 if book.datemode == 1 else DAY_ZERO
        codes = {key: code.format_str for key, code in book.format_map.items()} | BUILT_IN_FORMATS
        self._formats = {
            index: code
            for index, style in enumerate(book.xf_list)
            if (code := codes.get(style.format_key)) and code.lower() != "general"
        }
        self._placeholders = self._find_placeholders()

    def is_visible(self) -> dict[str, bool]:
        # xlrd's public attribute is on the sheet, and would load every sheet.
        return {
            name: not state for name, state in zip(self._book.sheet_names(), self._book._sheet_visibility, strict=False)
        }

    def defined_names(self) -> Iterator[tuple[str, str, str | None]]:
        """Each name, what it refers to, and the sheet that it is confined to."""
        sheets = dict(enumerate(self._book.sheet_names()))
        for name in self._book.name_obj_list:
            yield name.name, (name.result and name.result.text) or "", sheets.get(name.scope)

    def rows(self, sheet: Sheet) -> Iterator[Row]:
        found = self._book.sheet_by_name(sheet.name)
        self._book.unload_sheet(sheet.name)
        sheet.hidden_rows = {index + 1 for index, row in found.rowinfo_map.items() if row.hidden}
        sheet.hidden_columns = {index for index, column in found.colinfo_map.items() if column.hidden}
        sheet.merged = {(top + 1, left): (bottom, right - 1) for top, bottom, left, right in found.merged_cells}
        placeholders = self._placeholders.get(found.number, ())
        for index in range(found.nrows):
            cells, formats = [], {}
            for column, cell in enumerate(found.row(index)):
                code = self._formats.get(cell.xf_index, "")
                cells.append(UNCALCULATED if (index, column) in placeholders else self._value(cell, code))
                if code and cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
                    formats[column] = code
            yield Row(index + 1, cells, formats)

    def _value(self, cell: xlrd.sheet.Cell, code: str) -> Cell:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        if isinstance(cell.value, str):
            return cell.value.strip()
        if not math.isfinite(cell.value):
            return "#NUM!"
        return dated(cell.value, self.day_zero) if is_date_format(code) else float(cell.value)

    def _find_placeholders(self) -> dict[int, set[Place]]:
        """By sheet, the formulas whose stored zero or empty text may be no result. xlrd does not tell a formula.

        A zero is trusted if its sheet was saved calculated, and another formula with the same request to be calculated
        on loading has a value. LibreOffice makes that request of every formula, so it proves nothing alone.
        """
        memory, starts = self._book.mem, self._book._sh_abs_posn
        zeros: list[tuple[int, Place, int | None]] = []
        requests_with_value = set()
        for sheet, position in enumerate(starts):
            end = min((start for start in starts if start > position), default=self._book.base + self._book.stream_len)
            is_manual = is_stale = False
            while position + 6 <= min(end, len(memory)):
                kind, size, word = struct.unpack_from("<HHH", memory, position)
                is_manual = is_manual or (kind, word) == (_MODE, 0)
                is_stale = is_stale or kind == _UNCALCULATED or (is_manual and (kind, word) == (_SAVE_RECALCULATES, 0))
                if kind == _FORMULA and self._book.biff_version >= 50:
                    row, column, _, value, flags = struct.unpack_from("<HHH8sH", memory, position + 4)
                    if value == bytes(8) or (value[0] == 3 and value.endswith(b"\xff\xff")):
                        zeros.append((sheet, (row, column), None if is_stale else flags & _CALCULATE_ON_LOAD))
                    else:
                        requests_with_value.add(flags & _CALCULATE_ON_LOAD)
                position += 4 + size
        placeholders: dict[int, set[Place]] = {}
        for sheet, place, request in zeros:
            if request not in requests_with_value:
                placeholders.setdefault(sheet, set()).add(place)
        return placeholders
