"""XLSX and XLS, by way of the process in `isolated`."""

import math
import os
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Collection, Generator, Iterable
from contextlib import closing, suppress
from datetime import date, datetime
from queue import Empty, Queue
from typing import IO, Any

import orjson

from aftertax.catalog.budget import LARGE, MEDIUM, SMALL, RequestBudget
from aftertax.problems import Problem
from aftertax.settings import PREFIX
from aftertax.tables.files.grid import (
    DAY_ZERO,
    DAY_ZERO_1904,
    LONGEST_TEXT,
    MOST_COLUMNS,
    SPARE_ROWS,
    Cell,
    File,
    Row,
    Sheet,
    quoted,
    too_many_cells,
)

_SIGNATURES = {b"PK\x03\x04": "xlsx", b"\xd0\xcf\x11\xe0": "xls"}
_REFUSALS = {
    "password": "The workbook is protected by a password. Save a copy without one.",
    "other_format": "The file is a zip archive but not an XLSX workbook. Save ODS, XLSB or Numbers files as XLSX.",
    "damaged": "The workbook is damaged or cut short. Open it in a spreadsheet and save it again, as XLSX or CSV.",
}
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")
POLL_SECONDS = 0.05
SILENT_SECONDS = 300
"""The longest wait for the process's next message. On Windows nothing else limits its time."""


class _NeedsMoreRoom(Exception):
    """The workbook is past the share of the limits that it was opened under."""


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
    be read as one: a workbook in which every sheet is far too long is refused before it is opened.
    """
    if kind == "xls" and _ENCRYPTED in body:
        raise Problem.of("malformed_body", _REFUSALS["password"])
    settings = budget.settings
    order = {
        "kind": kind,
        "named": [name.strip().casefold() for name in named],
        "visible": None if visible is None else list(visible),
        "columns": MOST_COLUMNS,
        "rows": limit and max(settings.max_cases, getattr(settings, f"max_{limit}")) + 2 * SPARE_ROWS,
    }
    for share in (SMALL, MEDIUM):  # A small file can unpack to a large one, so it is opened with little room first.
        if budget.share <= share:
            with suppress(_NeedsMoreRoom):
                return _read(body, order, _Receiver(budget, share, limit))
    return _read(body, order, _Receiver(budget, LARGE, limit))


def _read(body: bytes, order: dict[str, Any], receiver: "_Receiver") -> tuple[File, list[str]]:
    budget, kind = receiver.budget, order["kind"]
    budget.claim(receiver.share)
    room = {"bytes": receiver.most_bytes, "cells": math.ceil(receiver.share * budget.settings.max_list_entries)}
    command = [sys.executable, "-P", "-m", "aftertax.tables.files.isolated", orjson.dumps(order | room).decode()]
    environment = {name: value for name, value in os.environ.items() if not name.upper().startswith(PREFIX)}
    environment["PYTHONPATH"] = os.pathsep.join(sys.path)
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, env=environment) as process:
        assert process.stdin is not None
        assert process.stdout is not None
        try:
            with suppress(BrokenPipeError), process.stdin:
                process.stdin.write(body)
            with closing(_lines(process.stdout, process.kill, budget)) as lines:
                if receiver.take(lines):
                    about = f"an {kind.upper()} workbook"
                    file = File(kind, receiver.sheets, about, names=receiver.names, day_zero=receiver.day_zero)
                    return file, receiver.sheet_names
                aborted = process.wait() == -signal.SIGABRT  # How native code ends when it is refused memory.
        finally:
            process.kill()
    raise receiver.refusal("cells" if aborted else "damaged")


def _lines(stream: IO[bytes], stop: Callable[[], None], budget: RequestBudget) -> Generator[bytes, None, None]:
    """Read on another thread, so that this one reaches its checkpoints while the process is silent."""
    lines: Queue[bytes] = Queue(maxsize=2)

    def read() -> None:
        try:
            for line in stream:
                lines.put(line)
        finally:
            lines.put(b"")

    threading.Thread(target=read, daemon=True).start()
    line, silence = None, 0.0
    try:
        while line != b"":
            budget.checkpoint()
            try:
                line, silence = lines.get(timeout=POLL_SECONDS), 0.0
                yield line
            except Empty:
                silence += POLL_SECONDS
                if silence > SILENT_SECONDS:
                    stop()
    finally:
        stop()
        while line != b"":
            line = lines.get()


class _Receiver:
    def __init__(self, budget: RequestBudget, share: float, limit: str | None) -> None:
        self.budget, self.share, self.limit = budget, share, limit
        self.most_bytes = math.ceil(share * budget.settings.max_unpacked_bytes)
        self.sheets: list[Sheet] = []
        self.sheet_names: list[str] = []
        self.names: dict[str, str] = {}
        self.day_zero = DAY_ZERO

    def take(self, lines: Iterable[bytes]) -> bool:
        """Whether the last message came."""
        rows: list[Row] = []
        size = 0
        for line in lines:
            size += len(line)  # One shared string can fill any number of cells.
            self.budget.require("unpacked_bytes", size, "The workbook", at_least=True)
            match orjson.loads(line) if line.endswith(b"\n") else None:
                case {"unpacked": unpacked}:
                    self.budget.require("unpacked_bytes", unpacked, "The workbook")
                    if unpacked > self.most_bytes:
                        raise _NeedsMoreRoom
                case {"too_long": count} if self.limit:
                    self.budget.require(self.limit, count - SPARE_ROWS, "The table", at_least=True)
                case {"sheets": sheet_names, "names": names, "1904": from_1904}:
                    self.sheet_names, self.names = sheet_names, names
                    self.day_zero = DAY_ZERO_1904 if from_1904 else DAY_ZERO
                case {"sheet": name}:
                    rows = []
                    self.sheets.append(Sheet(name, rows))
                case {"merged": spans, "hidden": hidden, "formulas": formulas, "has_formats": has_formats}:
                    sheet = self.sheets[-1]
                    sheet.merged = {(top, left): (bottom, right) for top, left, bottom, right in spans}
                    sheet.hidden_rows, sheet.hidden_columns = set(hidden[0]), set(hidden[1])
                    sheet.formulas = {(row, column): formula for row, column, formula in formulas}
                    sheet.has_formats = has_formats
                case {"rows": found}:
                    for number, cells, formats in found:
                        shared = dict(formats) if formats is not None else rows[-1].formats if rows else {}
                        rows.append(Row(number, [_cell(cell) for cell in cells], shared))
                case {"refusal": reason}:
                    raise self.refusal(reason)
                case {"done": True}:
                    return True
        return False

    def refusal(self, reason: str) -> Exception:
        if reason != "cells":
            return Problem.of("malformed_body", _REFUSALS[reason])
        if self.share < LARGE:
            return _NeedsMoreRoom()
        what = f"The workbook, at sheet {quoted(self.sheets[-1].name or '')}," if self.sheets else "The workbook"
        return too_many_cells(what, self.budget)


def _cell(sent: Any) -> Cell:
    if type(sent) is list:
        return datetime.fromisoformat(sent[0]) if "T" in sent[0] else date.fromisoformat(sent[0])
    if type(sent) is str and len(sent) > LONGEST_TEXT:
        raise Problem.of("too_large", f"The cell {quoted(sent)} is past the limit of {LONGEST_TEXT:,} characters.")
    cell: Cell = sent
    return cell
