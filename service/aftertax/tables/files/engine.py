"""Calculating an XLSX workbook with formualizer, and telling which of its results can be trusted."""

import re
from collections.abc import Iterable, Mapping, Sequence

import formualizer

from aftertax.addresses import Address, column_of
from aftertax.tables.files.grid import Cell, NamedTable, Sheet

LONGEST_SECONDS = 60
_OWN_ERRORS = {"Div": "#DIV/0!", "Na": "#N/A"}
"""Errors that come from the workbook's figures. Any other may be a shortcoming of the engine."""
_FUNCTION = re.compile(r""""[^"]*"|'[^']*'|\b([^\W\d][\w.]*)\(""")
"""Text and quoted names of sheets are matched only to pass over them."""
_SKIP_HIDDEN_ROWS = {"SUBTOTAL", "AGGREGATE"}
"""The engine does not know which rows are hidden."""


def calculated(body: bytes, sheets: Sequence[Sheet], tables: Mapping[str, NamedTable]) -> dict[Address, Cell]:
    """The value of each formula that neither failed nor depends on one that did. `sheets` are all of the workbook's."""
    options = formualizer.EvaluationConfig()
    options.enable_parallel, options.max_eval_time_ms = False, 1000 * LONGEST_SECONDS
    try:
        book = formualizer.Workbook.from_bytes(body, config=formualizer.WorkbookConfig(eval_config=options))
        book.set_temporal_egress("serial")
        for name, (sheet, rows, columns, heading, totals) in tables.items():  # The engine does not load them.
            left = min(columns.values()) + 1
            corners = heading or rows.start, left, totals or rows.stop - 1, left + len(columns) - 1
            book.add_table(name, sheet, corners, list(columns), header_row=bool(heading), totals_row=bool(totals))
        return _values(book, sheets)
    except MemoryError:
        raise
    except Exception:  # The engine's errors have no common base.
        return {}


def _values(book: formualizer.Workbook, sheets: Sequence[Sheet]) -> dict[Address, Cell]:
    formulas = {Address(sheet.name, *place): text for sheet in sheets for place, text in sheet.formulas.written()}
    for cells in (sheet.filled_by(place) for sheet in sheets for place, last in sheet.arrays.items() if last != place):
        first = cells[0]
        for at in cells:  # The engine takes an array's stored values for obstacles, so each cell gets its own formula.
            formulas[at] = formulas[first]
            element = f"=INDEX({formulas[first]},{at.row - first.row + 1},{at.column - first.column + 1})"
            book.set_formula(at.sheet or "", at.row, at.column + 1, element)
    book.evaluate_all()
    if book.last_cycle_telemetry().capped_sccs:  # A circular reference did not converge.
        return {}
    values = {at: _result(book, at) for at in formulas}
    lacking = _lacking(book, formulas.values(), has_hidden_rows=any(sheet.hidden_rows for sheet in sheets))
    failed = [at for at, text in formulas.items() if values[at] is None or (lacking and lacking & _words(text))]
    for at in failed:
        values[at] = None
    for at in failed:  # IFERROR and its like would hide a failure, so it is passed on here.
        for dependent in book.dependents(_reference(at), max_results=2**31, max_work=2**31).dependents:
            if values.get(reader := _address(dependent.cell)) is not None:
                values[reader] = None
                failed.append(reader)
    return {at: value for at, value in values.items() if value is not None}


def _result(book: formualizer.Workbook, at: Address) -> Cell | None:
    cell = book.inspect_cell(_reference(at), include_values=False).cell
    if cell.spill:  # A spreadsheet would have taken one element of this array, and perhaps not the first.
        return None
    value = book.get_value(at.sheet or "", at.row, at.column + 1)
    if isinstance(value, dict):
        return _OWN_ERRORS.get(value["kind"])
    if isinstance(value, str):
        return value.strip()
    return value if isinstance(value, bool) else float(value) if isinstance(value, int | float) else None


def _lacking(book: formualizer.Workbook, formulas: Iterable[str], *, has_hidden_rows: bool) -> set[str]:
    """The functions and names that the engine cannot calculate, in upper case."""
    lacking = {name["name"].upper() for name in book.name_import_diagnostics}
    trial = formualizer.Workbook()
    trial.add_sheet("Trial")
    for function in set(_FUNCTION.findall(" ".join(formulas))) - {""}:
        trial.set_formula("Trial", 1, 1, f"={function}()")
        result = trial.evaluate_cell("Trial", 1, 1)
        if isinstance(result, dict) and result["kind"] == "Name":
            lacking.add(function.upper())
    return lacking | _SKIP_HIDDEN_ROWS if has_hidden_rows else lacking


def _words(formula: str) -> set[str]:
    return set(re.findall(r"[\w.]+", formula.upper()))


def _reference(at: Address) -> str:
    return "'{}'!{}".format((at.sheet or "").replace("'", "''"), at.seen_from(at.sheet))


def _address(reference: str) -> Address:
    sheet, _, cell = reference.rpartition("!")
    letters = cell.rstrip("0123456789")
    name = sheet[1:-1].replace("''", "'") if sheet.startswith("'") else sheet
    return Address(name, int(cell.removeprefix(letters)), column_of(letters))
