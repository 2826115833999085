"""Calculating an XLSX workbook with formualizer, and telling which of its results can be trusted."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

import formualizer

from aftertax.addresses import Address, column_of
from aftertax.tables.files.grid import Cell, Sheet

LONGEST_SECONDS = 60
_OWN_ERRORS = {"Div": "#DIV/0!", "Na": "#N/A"}
"""Errors that come from the workbook's figures. Any other may be a shortcoming of the engine."""
_FUNCTION = re.compile(r"([\w.]+)\(")
_SKIP_HIDDEN_ROWS = {"SUBTOTAL", "AGGREGATE"}
"""The engine does not know which rows are hidden."""


def calculated(body: bytes, sheets: Sequence[Sheet]) -> dict[Address, Cell]:
    """The value of each formula that neither failed nor depends on one that did. `sheets` are all of the workbook's."""
    options = formualizer.EvaluationConfig()
    options.enable_parallel, options.max_eval_time_ms = False, 1000 * LONGEST_SECONDS
    try:
        book = formualizer.Workbook.from_bytes(body, config=formualizer.WorkbookConfig(eval_config=options))
        book.set_temporal_egress("serial")
        return _values(book, sheets)
    except (OSError, RuntimeError, ValueError, formualizer.ExcelEvaluationError, formualizer.InspectionError):
        return {}


def _values(book: formualizer.Workbook, sheets: Sequence[Sheet]) -> dict[Address, Cell]:
    ranges = {Address(sheet.name, *place): sheet.filled_by(place) for sheet in sheets for place in sheet.formulas}
    for cells in ranges.values():
        for at in cells[1:]:
            book.set_value(at.sheet or "", at.row, at.column + 1, None)  # Or the array has no room for its results.
    book.evaluate_all()
    if book.last_cycle_telemetry().capped_sccs:  # A circular reference did not converge.
        return {}
    values = {
        at: _cell(book.get_value(at.sheet or "", at.row, at.column + 1)) for cells in ranges.values() for at in cells
    }
    failed = [*_beyond_engine(book, sheets), *(at for at, value in values.items() if value is None)]
    for at, cells in ranges.items():
        spill = book.inspect_cell(_reference(at), include_values=False).cell.spill
        if spill and spill.extent and _address(spill.extent) != cells[-1]:
            failed.append(at)  # A spreadsheet would have cut this array to the formula's range.
    seen = set(failed)
    for at in failed:  # IFERROR and its like would hide a failure, so it is passed on here.
        readers = book.dependents(_reference(at), max_results=2**31, max_work=2**31).dependents
        fresh = {*ranges.get(at, ()), *(_address(reader.cell) for reader in readers)} - seen
        seen |= fresh
        failed += fresh
    return {at: value for at, value in values.items() if value is not None and at not in seen}


def _beyond_engine(book: formualizer.Workbook, sheets: Sequence[Sheet]) -> Iterator[Address]:
    """The formulas that use a function or a name that the engine lacks."""
    formulas = {
        Address(sheet.name, *place): text.upper() for sheet in sheets for place, text in sheet.formulas.written()
    }
    lacking = {name["name"].upper() for name in book.name_import_diagnostics}
    lacking |= _SKIP_HIDDEN_ROWS if any(sheet.hidden_rows for sheet in sheets) else set()
    for function in {name for text in formulas.values() for name in _FUNCTION.findall(text)}:
        trial = formualizer.Workbook()
        trial.add_sheet("Trial")
        trial.set_formula("Trial", 1, 1, f"={function}()")
        result = trial.evaluate_cell("Trial", 1, 1)
        if isinstance(result, dict) and result["kind"] == "Name":
            lacking.add(function)
    return (at for at, text in formulas.items() if not lacking.isdisjoint(re.findall(r"[\w.]+", text)))


def _cell(value: Any) -> Cell | None:
    if isinstance(value, dict):
        return _OWN_ERRORS.get(value["kind"])
    if isinstance(value, str):
        return value.strip()
    return value if isinstance(value, bool) else float(value) if isinstance(value, int | float) else None


def _reference(at: Address) -> str:
    return "'{}'!{}".format((at.sheet or "").replace("'", "''"), at.seen_from(at.sheet))


def _address(reference: str) -> Address:
    """The last cell, if it is a range."""
    sheet, _, cells = reference.rpartition("!")
    letters, row = re.findall(r"([A-Z]+)(\d+)", cells)[-1]
    return Address(sheet[1:-1].replace("''", "'") if sheet[0] == "'" else sheet, int(row), column_of(letters))
