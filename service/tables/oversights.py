"""What a file holds that was not read, though it looks as if it was meant to be."""

from collections.abc import Collection, Iterator, Sequence
from itertools import islice

from schemas.rules import listing
from service.catalog.model import Json
from service.tables.columns import Table
from service.tables.doubts import doubts
from service.tables.grid import SPARE_ROWS, Cell, Sheet, caution, quoted, text_of
from service.tables.headings import Vocabulary
from service.tables.hints import hint_for
from service.tables.layout import MOST_NAMES
from service.tables.values import is_number, looks_like_value

MOST_WARNINGS = 10
MOST_CELLS = 500
"""Comparing words is slow, so only so many headings and labels are looked at."""


def oversights(table: Table, vocabulary: Vocabulary, set_by_query: Collection[str]) -> list[Json]:
    shape = vocabulary.shape
    used = [each for each in (*table.columns, *table.settings) if any(value is not None for value in each.values)]
    given = {*set_by_query, *(each.field for each in used), *(each.heading.scalar for each in used if shape.is_series)}
    scalars = [name for name in shape.scalars if name not in given]
    entries = [name for name in shape.entries if name not in {each.field for each in used if each in table.columns}]
    missing = [*entries, *scalars]
    hinted = dict(_hinted(table, vocabulary, missing))
    close = (*_near_misses(table, vocabulary, missing), *_strays(table, vocabulary, scalars))
    found = (*hinted.values(), *(each for each in close if not any(_names(each, place) for place in hinted)))
    unknown = _unknown_inputs(table, vocabulary, found) if shape.one_case else ()
    return [*found[:MOST_WARNINGS], *unknown, *_skipped(table), *doubts(table, one_case=shape.one_case)]


def _names(warning: Json, place: str) -> bool:
    return f" cell {place} " in warning["message"]


def _hinted(table: Table, vocabulary: Vocabulary, missing: Collection[str]) -> Iterator[tuple[str, Json]]:
    """By place."""
    fields = {*vocabulary.shape.scalars, *vocabulary.shape.entries}
    lines = [("unread_input", cell, place) for cell, place, after in islice(_around(table), MOST_CELLS) if after != ""]
    columns = [("unused_column", each.header, each.header_place) for each in table.columns if not each.field]
    for code, label, place in (*lines, *columns[:MOST_CELLS]):
        heading = vocabulary(label)
        if not (heading.chosen or heading.known) and (hint := hint_for(label, fields, missing)):
            yield place, caution(code, f"{quoted(label)} in cell {place} was not read. {hint.advice}", hint.field)


def _near_misses(table: Table, vocabulary: Vocabulary, missing: Collection[str]) -> Iterator[Json]:
    for column in table.columns[:MOST_CELLS]:
        if column.is_spare and (near := vocabulary.near(column.header, missing)[:4]):
            message = (
                f"{quoted(column.header)} in cell {column.header_place} was not read. If it is {listing(near, 'or')}, "
                f"rename it, or add column={near[0] if len(near) == 1 else 'FIELD'}:HEADER to the query."
            )
            yield caution("unused_column", message, near[0])


def _strays(table: Table, vocabulary: Vocabulary, missing: Collection[str]) -> Iterator[Json]:
    for cell, place, has_value in dict.fromkeys(islice(_labels(table), MOST_CELLS)):
        name = vocabulary(cell).scalar
        near = [name] if name else vocabulary.near(text_of(cell), missing) if has_value else []
        if near and near[0] in missing:
            message = (
                f"{quoted(cell)} in cell {place} was not read. If it gives {near[0]}, put that name and then its value "
                "on a row of their own above the table."
            )
            yield caution("unread_input", message, near[0])


def _unknown_inputs(table: Table, vocabulary: Vocabulary, said: Sequence[Json]) -> Iterator[Json]:
    """Lines such as "Net debt, 300": laid out as single inputs, under names that are close to none."""
    lines = [(cell, place) for cell, place, following in islice(_around(table), MOST_CELLS) if is_number(following)]
    for column in table.columns[:MOST_CELLS] if table.sheet.across else ():
        is_lone = is_number(column.cells[0]) and not any(map(looks_like_value, column.cells[1:]))
        if not column.field and column.header and is_lone:
            lines.append((column.header, column.header_place))
    names = [
        f"{quoted(cell)} in cell {place}"
        for cell, place in lines
        if not vocabulary(cell).chosen and not any(_names(warning, place) for warning in said)
    ]
    if names:
        some = [*names[:MOST_NAMES], *[f"{len(names) - MOST_NAMES:,} more"] * (len(names) > MOST_NAMES)]
        message = (
            f"Nothing was read from {listing(some, 'or')}. To use such a line, give it an input's name from /docs."
        )
        yield caution("unread_input", message)


def _around(table: Table) -> Iterator[tuple[str, str, Cell]]:
    """Text before the table and on the sheets of inputs, with its place and the cell after it."""
    layout = table.layout
    around = [(table.sheet, layout.above, ""), *((sheet, sheet.rows, f"{sheet.name}!") for sheet in layout.aside)]
    for sheet, rows, prefix in around:
        for row in rows:
            for position, cell in enumerate(row.cells):
                if isinstance(cell, str) and cell and not looks_like_value(cell):
                    yield cell, prefix + sheet.place(row.number, position), row.at(position + 1)


def _labels(table: Table) -> Iterator[tuple[Cell, str, bool]]:
    """Text outside what was read, with its place and whether a value follows it."""
    for text, place, after in _around(table):
        yield text, place, looks_like_value(after)
    for row in table.rows[-MOST_WARNINGS:] if not table.sheet.across else ():
        if len(row.cells) - row.cells.count("") == 2 and looks_like_value(row.at(1)) and table.columns[0].spec is None:
            yield row.cells[0], table.sheet.place(row.number, 0), False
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
