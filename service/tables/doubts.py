"""Amounts that were read as they stand, though their writer may have meant something else."""

from collections.abc import Iterator

from schemas.rules import listing
from service.catalog.model import Json
from service.tables.columns import Table
from service.tables.grid import caution, quoted
from service.tables.headings import fold
from service.tables.numbers import currency_in

OUTLAYS = "net_investment_forecast"


def doubts(table: Table, *, one_case: bool) -> Iterator[Json]:
    money = [each for each in (*table.settings, *table.columns) if each.spec and each.spec.unit == "money"]
    units = list({fold(each.unit): each.unit for each in money if each.unit}.values())
    if one_case and len(units) < 2:  # Separate cases may each have a currency of their own.
        units = sorted({currency_in(cell) for each in money for cell in each.cells if isinstance(cell, str)} - {""})
    if len(units) > 1:
        message = f"Amounts are marked {listing(units, 'and')}, but are used as they stand. Give them all in one unit."
        yield caution("mixed_units", message)

    if text := table.notation.doubted:
        column = next(each for each in money if text in each.cells)
        message = (
            f"The point in {quoted(text)}, in cell {column.place(column.cells.index(text))}, was read as a decimal "
            "mark. If it separates thousands, add decimal_mark=comma to the query."
        )
        yield caution("assumed_decimal_mark", message, column.field)

    for column in money:
        amounts = [value for value in column.values if type(value) is float and value]
        if column.field == OUTLAYS and amounts and max(amounts) < 0:
            message = (
                f"{quoted(column.header)} in cell {column.header_place} is negative throughout, which adds to the "
                "cash flow. If these are outlays, write them as positive amounts."
            )
            yield caution("assumed_sign", message, OUTLAYS)
