"""Takes a workbook on standard input and its limits as an argument. Writes one JSON message a line."""

import io
import math
import sys
from collections.abc import Iterator
from datetime import date, datetime, time
from typing import Any

import orjson
from python_calamine import (
    CalamineError,
    CalamineSheet,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from aftertax.tables.files.isolated.details import Details, SheetDetails
from aftertax.tables.files.isolated.xlsx import NotXlsx, open_archive, rows_of_numbers, with_errors_as_text
from aftertax.tables.files.isolated.xlsx_details import XlsxDetails

CPU_SECONDS = 120
CELLS_A_MESSAGE = 20_000
SHORTEST_ROW_BYTES = len("<row><c><v>1</v></c></row>")
Message = dict[str, Any]


def main() -> None:
    order = orjson.loads(sys.argv[1])
    try:
        for message in _messages(sys.stdin.buffer.read(), order):
            _send(message)
    except PasswordError:
        _send({"refusal": "password"})
    except NotXlsx:
        _send({"refusal": "other_format"})
    except MemoryError:
        _send({"refusal": "cells"})
    except CalamineError as error:
        _send({"refusal": "cells" if "Cell limit" in str(error) else "damaged"})


def _send(message: Message) -> None:
    sys.stdout.buffer.write(orjson.dumps(message, option=orjson.OPT_APPEND_NEWLINE))
    sys.stdout.buffer.flush()


def _messages(body: bytes, order: Message) -> Iterator[Message]:
    room = 2**28 + 40 * order["cells"]
    _confine(room + 16 * len(body))
    details: Details
    if order["kind"] == "xlsx":
        archive = open_archive(body)
        unpacked = sum(part.file_size for part in archive.infolist())
        yield {"unpacked": unpacked}
        if unpacked > order["bytes"]:
            return
        _confine(room + 16 * len(body) + 6 * unpacked)
        details = XlsxDetails(archive)
        if order["rows"] and (rows := _rows_past_limit(details, order)):
            yield {"too_long": rows}
            return
        body = with_errors_as_text(archive)
    else:
        from aftertax.tables.files.isolated.xls_details import XlsDetails

        details = XlsDetails(body)
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(body))
    yield {"sheets": workbook.sheet_names, "names": details.names, "1904": details.counts_from_1904}

    cells = 0
    for index, about in enumerate(workbook.sheets_metadata):
        wanted = _is_wanted(about.name, order, visible=about.visible == SheetVisibleEnum.Visible)
        if wanted and about.typ == SheetTypeEnum.WorkSheet:
            yield {"sheet": about.name}
            sheet = workbook.get_sheet_by_index(index)
            width = sheet.end[1] + 1 if sheet.end else 0
            cells += sheet.height * width
            if cells > order["cells"] or width > order["columns"]:
                yield {"refusal": "cells"}
                return
            found = details.of_sheet(about.name)
            yield {
                "merged": [
                    (top + 1, left, low + 1, right) for (top, left), (low, right) in sheet.merged_cell_ranges or ()
                ],
                "hidden": (found.hidden_rows, found.hidden_columns),
                "formulas": found.formulas,
                "has_formats": found.has_formats,
            }
            yield from _rows(sheet, found)
    yield {"done": True}


def _is_wanted(sheet: str, order: Message, *, visible: bool) -> bool:
    name = sheet.strip().casefold()
    return name in order["named"] or (visible and (order["visible"] is None or name in order["visible"]))


def _rows_past_limit(details: XlsxDetails, order: Message) -> int | None:
    """The rows counted, if every sheet to be read is too long or empty. A shorter one might hold the table."""
    sheets = [name for name, visible in details.is_visible.items() if _is_wanted(name, order, visible=visible)]
    if all(details.size_of(name) < SHORTEST_ROW_BYTES * order["rows"] for name in sheets):
        return None
    counted = None
    for name in sorted(sheets, key=details.size_of):
        if (rows := rows_of_numbers(details.pieces_of(name), order["rows"])) is not None:
            if rows <= order["rows"]:
                return None
            counted = rows
    return counted


def _confine(memory: int) -> None:
    if sys.platform != "win32":
        import resource

        limits = {resource.RLIMIT_CORE: 0, resource.RLIMIT_CPU: CPU_SECONDS}  # A core dump would hold the user's data.
        if sys.platform == "linux":
            limits[resource.RLIMIT_AS] = memory
        for limit, most in limits.items():
            ceiling = resource.getrlimit(limit)[1]
            resource.setrlimit(limit, (most if ceiling == resource.RLIM_INFINITY else min(most, ceiling), ceiling))


def _rows(sheet: CalamineSheet, details: SheetDetails) -> Iterator[Message]:
    """A row's formats are null where they are those of the row before, as in most rows of a long table."""
    if sheet.start is None:
        return
    margin = [""] * sheet.start[1]  # calamine's rows start at the top of the sheet, but at its first used column.
    rows, size = [], 0
    before: dict[int, str] = {}
    for number, found in enumerate(sheet.iter_rows(), 1):
        if found.count("") == len(found) and number not in details.errors:
            continue
        cells = margin + [cell if type(cell) is float and math.isfinite(cell) else _plain(cell) for cell in found]
        for position, error in details.errors.get(number, {}).items():
            cells[position] = error
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            formats = details.formats.get(number, {})
            rows.append((number, cells, None if formats == before else list(formats.items())))
            before = formats
            size += len(cells) + sum(len(cell) for cell in cells if type(cell) is str) // 50
        if size >= CELLS_A_MESSAGE:
            yield {"rows": rows}
            rows, size = [], 0
    yield {"rows": rows}


def _plain(cell: object) -> Any:
    """A date travels as a list, to tell it from text."""
    if isinstance(cell, str):
        return cell.strip()
    if isinstance(cell, bool):
        return cell
    if isinstance(cell, int | float):
        return float(cell) if math.isfinite(cell) else "#NUM!"
    if isinstance(cell, datetime) and cell.time() == time():
        cell = cell.date()
    return [cell.isoformat()] if isinstance(cell, date) else str(cell)


if __name__ == "__main__":
    main()
