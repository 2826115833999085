"""Amounts that were read as they stand, though their writer may have meant something else."""

from collections.abc import Iterator

from schemas.rules import listing
from service.catalog.model import Json
from service.tables.columns import Table
from service.tables.grid import caution, quoted
from service.tables.headings import fold, scale_in
from service.tables.numbers import currency_in


def doubts(table: Table, *, one_case: bool) -> Iterator[Json]:
    money = [each for each in (*table.settings, *table.columns) if each.spec and each.spec.unit == "money"]
    units = list({fold(each.unit): each.unit for each in money if each.unit}.values())
    if one_case and len(units) < 2:  # Separate cases may each have a currency of their own.
        units = sorted({currency_in(cell) for each in money for cell in each.cells if isinstance(cell, str)} - {""})
    if len(units) > 1:
        message = f"Amounts are marked {listing(units, 'and')}, but are used as they stand. Give them all in one unit."
        yield caution("mixed_units", message)

    if shares := next((each for each in table.settings if each.field == "shares" and each.unit), None):
        others = [each.unit for each in money if each.unit and scale_in(each.unit) != scale_in(shares.unit)]
        if others:
            message = f"Shares are marked {shares.unit} and amounts {others[0]}. Give both in one scale."
            yield caution("mixed_units", message, "shares")

    if text := table.notation.doubted:
        column = next(each for each in money if text in each.cells)
        message = (
            f"The point in {quoted(text)}, in cell {column.place(column.cells.index(text))}, was read as a decimal "
            "mark. If it separates thousands, add decimal_mark=comma to the query."
        )
        yield caution("assumed_decimal_mark", message, column.field)
