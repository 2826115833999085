"""XLSX and XLS, by way of the process in `isolated`."""

import os
import signal
import subprocess
import sys
from collections.abc import Collection, Iterable
from contextlib import suppress
from datetime import date, datetime
from typing import Any

import orjson

from schemas.rules import listing
from service.catalog.work import Work
from service.problems import Problem
from service.settings import PREFIX
from service.tables.grid import LONGEST_TEXT, MOST_COLUMNS, Cell, File, Row, Sheet, quoted, too_many_cells

_SIGNATURES = {b"PK\x03\x04": "xlsx", b"\xd0\xcf\x11\xe0": "xls"}
_REFUSALS = {
    "password": "The workbook is protected by a password. Save a copy without one.",
    "other_format": "The file is a zip archive but not an XLSX workbook. Save ODS, XLSB or Numbers files as XLSX.",
    "damaged": "The workbook is damaged or cut short. Open it in a spreadsheet and save it again, as XLSX or CSV.",
}
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")
MOST_NAMES = 12


def workbook_kind(body: bytes) -> str | None:
    return _SIGNATURES.get(body[:4])


def read_workbook(body: bytes, kind: str, work: Work, *, sheet: str | None, also: Collection[str]) -> File:
    """Every visible sheet; or the one named `sheet`, and any whose name in lower case is in `also`."""
    if kind == "xls" and _ENCRYPTED in body:
        raise Problem.of("malformed_body", _REFUSALS["password"])
    order = {
        "kind": kind,
        "sheet": sheet and sheet.strip().casefold(),
        "also": list(also),
        "bytes": work.settings.max_unpacked_bytes,
        "cells": work.settings.max_list_entries,
        "columns": MOST_COLUMNS,
    }
    command = [sys.executable, "-P", "-m", "service.tables.isolated", orjson.dumps(order).decode()]
    environment = {name: value for name, value in os.environ.items() if not name.upper().startswith(PREFIX)}
    environment["PYTHONPATH"] = os.pathsep.join(sys.path)
    receiver = _Receiver(work, sheet)
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, env=environment) as process:
        assert process.stdin is not None
        assert process.stdout is not None
        try:
            with suppress(BrokenPipeError), process.stdin:
                process.stdin.write(body)
            if receiver.take(process.stdout):
                return File(kind, receiver.sheets, f"an {kind.upper()} workbook")
            aborted = process.wait() == -signal.SIGABRT  # How native code ends when it is refused memory.
        finally:
            process.kill()
    raise receiver.refusal("cells" if aborted else "damaged")


class _Receiver:
    def __init__(self, work: Work, wanted: str | None) -> None:
        self.work, self.wanted = work, wanted
        self.sheets: list[Sheet] = []

    def take(self, lines: Iterable[bytes]) -> bool:
        """Whether the last message came."""
        rows: list[Row] = []
        merged: dict[tuple[int, int], int] = {}
        size = 0
        for line in lines:
            self.work.checkpoint()
            size += len(line)  # One shared string can fill any number of cells.
            self.work.require("unpacked_bytes", size, "The workbook", at_least=True)
            match orjson.loads(line) if line.endswith(b"\n") else None:
                case {"unpacked": unpacked}:
                    self.work.require("unpacked_bytes", unpacked, "The workbook")
                case {"names": names}:
                    self._require_sheet(names)
                case {"sheet": name}:
                    rows, merged = [], {}
                    self.sheets.append(Sheet(name, rows, merged=merged))
                case {"merged": spans}:
                    merged.update({(top, position): bottom for top, position, bottom in spans})
                case {"rows": found}:
                    rows += [Row(number, [_cell(cell) for cell in cells]) for number, cells in found]
                case {"refusal": reason}:
                    raise self.refusal(reason)
                case {"done": True}:
                    return True
        return False

    def refusal(self, reason: str) -> Problem:
        if reason != "cells":
            return Problem.of("malformed_body", _REFUSALS[reason])
        what = f"The workbook, at sheet {quoted(self.sheets[-1].name or '')}," if self.sheets else "The workbook"
        return too_many_cells(what, self.work)

    def _require_sheet(self, names: list[str]) -> None:
        if self.wanted and self.wanted.strip().casefold() not in (name.strip().casefold() for name in names):
            choice = listing([quoted(name) for name in names[:MOST_NAMES]] or ["another file"], "or")
            message = f"The workbook has no sheet {quoted(self.wanted)}. Choose {choice}."
            raise Problem.of("invalid_input", message, "sheet")


def _cell(sent: Any) -> Cell:
    if type(sent) is list:
        return datetime.fromisoformat(sent[0]) if "T" in sent[0] else date.fromisoformat(sent[0])
    if type(sent) is str and len(sent) > LONGEST_TEXT:
        raise Problem.of("too_large", f"The cell {quoted(sent)} is past the limit of {LONGEST_TEXT:,} characters.")
    cell: Cell = sent
    return cell
