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

from service.tables.isolated.xls import Errors, error_cells
from service.tables.isolated.xlsx import NotXlsx, open_archive, with_errors_as_text

CPU_SECONDS = 120
CELLS_A_MESSAGE = 20_000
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
    if order["kind"] == "xlsx":
        archive = open_archive(body)
        unpacked = sum(part.file_size for part in archive.infolist())
        yield {"unpacked": unpacked}
        if unpacked > order["bytes"]:
            return
        _confine(room + 16 * len(body) + 6 * unpacked)
        body = with_errors_as_text(archive)
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(body))
    errors = error_cells(body) if order["kind"] == "xls" else {}
    yield {"names": workbook.sheet_names}

    cells = 0
    for index, about in enumerate(workbook.sheets_metadata):
        name, visible = about.name.strip().casefold(), about.visible == SheetVisibleEnum.Visible
        wanted = visible if order["sheet"] is None else name == order["sheet"] or (visible and name in order["also"])
        if wanted and about.typ == SheetTypeEnum.WorkSheet:
            yield {"sheet": about.name}
            sheet = workbook.get_sheet_by_index(index)
            width = sheet.end[1] + 1 if sheet.end else 0
            cells += sheet.height * width
            if cells > order["cells"] or width > order["columns"]:
                yield {"refusal": "cells"}
                return
            spans = sheet.merged_cell_ranges or ()
            yield {"merged": [(top + 1, left, bottom + 1) for (top, left), (bottom, _) in spans if bottom > top]}
            yield from _rows(sheet, errors.get(index, {}))
    yield {"done": True}


def _confine(memory: int) -> None:
    if sys.platform != "win32":
        import resource

        limits = {resource.RLIMIT_CORE: 0, resource.RLIMIT_CPU: CPU_SECONDS}  # A core dump would hold the user's data.
        if sys.platform == "linux":
            limits[resource.RLIMIT_AS] = memory
        for limit, most in limits.items():
            ceiling = resource.getrlimit(limit)[1]
            resource.setrlimit(limit, (most if ceiling == resource.RLIM_INFINITY else min(most, ceiling), ceiling))


def _rows(sheet: CalamineSheet, errors: Errors) -> Iterator[Message]:
    if sheet.start is None:
        return
    margin = [""] * sheet.start[1]  # calamine's rows start at the top of the sheet, but at its first used column.
    rows, size = [], 0
    for index, found in enumerate(sheet.iter_rows()):
        if found.count("") == len(found) and index not in errors:
            continue
        cells = margin + [cell if type(cell) is float and math.isfinite(cell) else _plain(cell) for cell in found]
        for position, error in errors.get(index, {}).items():
            cells[position] = error
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            rows.append((index + 1, cells))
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
