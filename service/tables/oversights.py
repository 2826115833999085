"""What a file holds that was not read, though it looks as if it was meant to be."""

from collections.abc import Collection, Iterator
from itertools import islice

from schemas.rules import listing
from service.catalog.model import Json
from service.tables.columns import Table
from service.tables.grid import SPARE_ROWS, Cell, Sheet, caution, quoted, text_of
from service.tables.headings import Vocabulary, fold
from service.tables.values import looks_like_value

MOST_WARNINGS = 10
MOST_CELLS = 500
"""Comparing words is slow, so only so many headings and labels are looked at."""


def oversights(table: Table, vocabulary: Vocabulary, set_by_query: Collection[str]) -> list[Json]:
    shape = vocabulary.shape
    used = [each for each in (*table.columns, *table.settings) if any(value is not None for value in each.values)]
    given = {*set_by_query, *(each.field for each in used), *(each.heading.scalar for each in used if shape.is_series)}
    scalars = [name for name in shape.scalars if name not in given]
    entries = [name for name in shape.entries if name not in {each.field for each in used}]
    found = (*_near_misses(table, vocabulary, [*entries, *scalars]), *_strays(table, vocabulary, scalars))
    return [*found[:MOST_WARNINGS], *_skipped(table), *_mixed_units(table)]


def _near_misses(table: Table, vocabulary: Vocabulary, missing: Collection[str]) -> Iterator[Json]:
    for column in table.columns[:MOST_CELLS]:
        if not (column.field or column.heading.chosen) and (near := vocabulary.near(column.header, missing)[:4]):
            message = (
                f"{quoted(column.header)} in cell {column.header_place} was not read. If it is {listing(near, 'or')}, "
                f"rename it, or add column={near[0] if len(near) == 1 else 'FIELD'}:HEADER to the query."
            )
            yield caution("unused_column", message, near[0])


def _strays(table: Table, vocabulary: Vocabulary, missing: Collection[str]) -> Iterator[Json]:
    for cell, place, has_value in islice(_labels(table), MOST_CELLS):
        name = vocabulary(cell).scalar
        near = [name] if name else vocabulary.near(text_of(cell), missing) if has_value else []
        if near and near[0] in missing:
            message = (
                f"{quoted(cell)} in cell {place} was not read. If it gives {near[0]}, put that name and then its value "
                "on a row of their own above the table."
            )
            yield caution("unread_input", message, near[0])


def _labels(table: Table) -> Iterator[tuple[Cell, str, bool]]:
    """Text outside what was read, with its place and whether a value follows it."""
    layout = table.layout
    around = [(table.sheet, layout.above, ""), *((sheet, sheet.rows, f"{sheet.name}!") for sheet in layout.aside)]
    for sheet, rows, prefix in around:
        for row in rows:
            for position, cell in enumerate(row.cells):
                if isinstance(cell, str) and cell and not looks_like_value(cell):
                    yield cell, prefix + sheet.place(row.number, position), looks_like_value(row.at(position + 1))
    for column, following in zip(table.columns, [*table.columns[1:], None], strict=True):
        if column.spec and following and looks_like_value(following.header) and not any(column.cells):
            yield column.header, column.header_place, True
        if not column.field and following:
            for index, cell in enumerate(column.cells[:SPARE_ROWS]):
                if isinstance(cell, str) and cell and not following.field and looks_like_value(following.cells[index]):
                    yield cell, column.place(index), False


def _skipped(table: Table) -> Iterator[Json]:
    sheet: Sheet = table.sheet
    numbers = [row.number for row in table.layout.above if sum(map(looks_like_value, row.cells)) > 1]
    if numbers:
        message = (
            f"The table was taken to begin at {sheet.line(table.layout.header.number)}. The numbers before it, from "
            f"{sheet.line(numbers[0])}, were not read. If they are inputs, move them into the table."
        )
        yield caution("skipped_rows", message)


def _mixed_units(table: Table) -> Iterator[Json]:
    money = [each for each in (*table.settings, *table.columns) if each.spec and each.spec.unit == "money"]
    units = list({fold(each.unit): each.unit for each in money if each.unit}.values())
    if len(units) > 1:
        message = f"Amounts are marked {listing(units, 'and')}, but are used as they stand. Give them all in one unit."
        yield caution("mixed_units", message)
