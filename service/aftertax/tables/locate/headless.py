"""Flows without headings: one column of amounts, perhaps after one of dates or periods."""

from collections.abc import Sequence

from aftertax.tables.cells.periods import CALENDAR, is_date, period_of
from aftertax.tables.cells.values import is_label, looks_like_value
from aftertax.tables.files.grid import Cell, Row
from aftertax.tables.locate.blocks import Block
from aftertax.tables.locate.headings import Heading, Vocabulary
from aftertax.tables.locate.layout import Header
from aftertax.tables.locate.lines import Line
from aftertax.tables.locate.selection import Selection, Table
from aftertax_schemas.notices import Notice, say


def is_data(header: Header) -> bool:
    """Whether the caller has named a row of values as headings. Read as such, that row would be lost."""
    cells = [cell for _, cell in header.row.filled()]
    return all(map(looks_like_value, cells)) and not all((period_of(cell) or 0) in CALENDAR for cell in cells)


def headless_table(selection: Selection, block: Block, vocabulary: Vocabulary) -> Table | None:
    """None unless the block holds values alone, and the model has one list that they must be."""
    shape = vocabulary.shape
    required = [name for name, spec in shape.entries.items() if spec.required]
    if not (shape.is_series and len(required) == 1 and block.rows):
        return None
    for way in (block, block.turned()):
        positions = sorted({position for row in way.rows for position, _ in row.filled()})
        columns = [[row.at(position) for row in way.rows] for position in positions]
        if len(way.rows) < 2 or len(columns) > 2:
            continue
        headings = [Heading(entry=required[0])]
        if len(columns) == 2:
            headings = _with_time(columns, headings[0], shape.dates)
        amounts = [cells for cells, heading in zip(columns, headings, strict=False) if heading.entry == required[0]]
        if amounts and not any(map(is_label, amounts[0])):
            numbers = [row.number for row in way.rows]
            lines = [
                Line("", way.address(numbers[0], at), cells, way.addresses(numbers, at), way.sheet.name, "", heading)
                for at, cells, heading in zip(positions, columns, headings, strict=True)
            ]
            flows = next(line for line in lines if line.cells is amounts[0])
            said = "The table has no headings, so {cells} was read as {name:field}, from {step} on."
            wording = say(said, cells=flows.range, name=required[0], step=way.step(numbers[0]))
            selection.warnings.append(Notice.warning("no_headings", wording, required[0], str(flows.addresses[0])))
            selection.infer()
            return Table(way, Row(0, [""] * (positions[-1] + 1)), way.rows, lines)
    return None


def _with_time(columns: Sequence[Sequence[Cell]], flows: Heading, dates: str | None) -> list[Heading]:
    written = [
        all(not isinstance(cell, float) and is_date(cell) and not str(cell).isdigit() for cell in cells)
        for cells in columns
    ]
    if dates and written.count(True) == 1:
        return [Heading(entry=dates) if is_dates else flows for is_dates in written]
    periods = [period_of(cell) for cell in columns[0]]
    is_count = None not in periods and (periods[0] in (0, 1) or periods[0] in CALENDAR)
    return [Heading(is_period=True), flows] if is_count else []
