"""Which of an XLSX workbook's stored values are no results, and what takes their place.

A program that writes formulas without calculating them stores nothing or zero, and most ask the spreadsheet to
calculate on opening. Under manual calculation, any stored value may be out of date.
"""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress

from aftertax.addresses import Address
from aftertax.problems import Problem
from aftertax.tables.files.formats import dated, is_date_format
from aftertax.tables.files.grid import UNCALCULATED, Cell, Row, Sheet, put
from aftertax.tables.files.xlsx import TRUE, Xlsx

_FALSE = ("0", "false")


def supply_values(book: Xlsx, sheets: Sequence[Sheet], read: Callable[[Iterable[str]], list[Sheet]]) -> None:
    """Puts a calculated value, or else `UNCALCULATED`, in each cell that lacks one. `read` gives other sheets."""
    settings = book.settings("calcPr")
    is_manual = settings.get("calcMode") == "manual"
    is_stale = settings.get("calcCompleted") in _FALSE or (is_manual and settings.get("calcOnSave") in _FALSE)
    has_results = sum(len(sheet.formulas) for sheet in sheets) > len(book.zeros) + len(book.without_value)
    doubts_zeros = is_manual or is_stale or settings.get("fullCalcOnLoad") in TRUE or not has_results
    rows = {sheet.name: {row.number: row for row in sheet.rows} for sheet in sheets}
    missing = {*book.without_value, *(book.zeros if doubts_zeros else ())}
    for sheet in sheets:
        for first, *others in map(sheet.filled_by, sheet.arrays):
            for at in others:
                row = rows[at.sheet].setdefault(at.row, Row(at.row, []))
                if first in missing or (doubts_zeros and not row.at(at.column)):
                    missing.add(at)
    if not (missing or is_stale):
        return
    from aftertax.tables.files.engine import calculated

    values: dict[Address, Cell] = {}
    with suppress(Problem):  # The sheets that were not asked for may be past the limits.
        unread = read(name for name in book.is_visible() if name not in rows)
        values = calculated(book.body, [*sheets, *unread], book.tables())
    for at in (at for at in missing.union(values if is_stale else ()) if at.sheet in rows):
        row = rows[at.sheet].setdefault(at.row, Row(at.row, []))
        value = values.get(at, UNCALCULATED)
        if type(value) is float and is_date_format(row.formats.get(at.column, "")):
            value = dated(value, book.day_zero)
        put(row.cells, at.column, value)
    for sheet in sheets:
        sheet.rows = [row for _, row in sorted(rows[sheet.name].items()) if row.trim()]
