"""Amounts that were read as they stand, though they are marked with different currencies or scales."""

from collections.abc import Iterator

from aftertax.addresses import Address
from aftertax.tables.cells.numbers import currency_in
from aftertax.tables.cells.values import looks_like_value
from aftertax.tables.cells.words import fold, scale_in
from aftertax.tables.files.grid import quoted, text_of
from aftertax.tables.locate.lines import Line
from aftertax.tables.locate.selection import Selection
from aftertax.tables.shape import YEAR
from aftertax_schemas.labels import Role
from aftertax_schemas.notices import Notice, listed, say

TITLE_ROWS = 8


def unit_warnings(selection: Selection) -> Iterator[Notice]:
    lines = [line for _, line in selection.sources() if line.spec and line.field not in selection.settled]
    money = [line for line in (*selection.lists, *selection.singles_read) if line.is_money]
    if not any(line.is_money or line.spec.labels.role is Role.SHARE_COUNT for line in lines if line.spec):
        return
    units = list({fold(line.unit): line.unit for line in money if line.unit and line.unit != "%"}.values())
    if selection.shape.one_case and len(units) < 2:  # Separate cases may each have a currency of their own.
        units = sorted({currency_in(cell) for line in money for cell in line.cells if isinstance(cell, str)} - {""})
    if len(units) > 1:
        said = "Amounts are marked {units}, but are used as they stand. Give them all in one unit."
        yield Notice.warning("mixed_units", say(said, units=listed(units, "and")))

    marked = [(scale_in(line.unit), line.named) for line in money if line.unit]
    scale, source = next(iter(marked or _scales_in_titles(selection)), (None, ""))
    for line in lines if scale is not None else ():
        is_count = line.spec and line.spec.labels.role is Role.SHARE_COUNT
        if is_count and line.unit and scale_in(line.unit) != scale:
            said = "The shares are marked {unit}, but {source} gives the amounts {scale}. Give both in one scale."
            words = {"unit": line.unit, "source": source, "scale": f"in {scale or 'units'}"}
            yield line.warning("mixed_units", said, line.field, **words)
        elif is_count and not line.unit and scale in ("millions", "billions") and _is_in_units(line):
            said = "{line} seems to count single shares, but {source} has amounts in {scale}. Use one scale."
            yield line.warning("mixed_units", said, line.field, source=source, scale=scale)
    if marked and any(not line.unit for line in money):
        yield from _against_titles(selection, money)


def _is_in_units(line: Line) -> bool:
    """No company has a million million shares."""
    return any(type(value) is float and value >= 1e6 for value in line.values)


def _scales_in_titles(selection: Selection) -> list[tuple[str, str]]:
    """From the top of the sheet, and from the corner of the table. Each comes with the words that state it."""
    sheet = next((each for each in selection.file.sheets if each.name == selection.sheet), selection.file.sheets[0])
    titles = [
        (cell, Address(sheet.name, row.number, position))
        for row in sheet.rows[:TITLE_ROWS]
        if not any(map(looks_like_value, row.cells)) and len(row.filled()) <= 2
        for position, cell in row.filled()
    ]
    lines = selection.table.lines if selection.table else []
    titles += [(line.label, line.label_at) for line in lines if line.field == YEAR]
    return [
        (scale, f"{quoted(text)} in cell {at.seen_from(sheet.name)}")
        for text, at in titles
        if (scale := scale_in(text_of(text)))
    ]


def _against_titles(selection: Selection, money: list[Line]) -> Iterator[Notice]:
    for scale, source in _scales_in_titles(selection)[:1]:
        if line := next((each for each in money if scale_in(each.unit) not in ("", scale)), None):
            said = "{line} is in {own}, but {source} gives the other amounts in {scale}. Give them all in one scale."
            yield line.warning("mixed_units", said, line.field, own=scale_in(line.unit), source=source, scale=scale)
