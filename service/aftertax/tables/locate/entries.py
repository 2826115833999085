"""Which rows belong to a table that is one case. There a stray row would not fail alone: it would change the answer."""

import math
from collections.abc import Sequence
from itertools import pairwise
from statistics import fmean, median

from aftertax.problems import Problem
from aftertax.tables.cells.periods import is_date, period_of
from aftertax.tables.cells.values import is_label, looks_like_value
from aftertax.tables.cells.words import fold
from aftertax.tables.files.grid import Cell, text_of
from aftertax.tables.locate.blocks import Block
from aftertax.tables.locate.lines import Line
from aftertax.tables.locate.selection import Selection, Table
from aftertax.tables.locate.summary_rows import label_of, row_warning, sums_up_entries
from aftertax_schemas.labels import Role
from aftertax_schemas.notices import Notice, say

_MEANS = ("media", "medias")
"""An average in Spanish and Portuguese, and an industry in English: a summary only if its figures say so."""


def entry_rows(selection: Selection, table: Table, when: Line | None) -> list[int]:
    """Their indices. `when` has the periods or dates. Summaries and rows with nothing to read are left out."""
    timed, read = selection.shape.is_series, [line for line in table.lines if line.spec]
    telling = [line for line in read if line.heading.entry]
    lines = [*read, *[when] * bool(when)]
    filled = {index for line in lines if line for index, cell in enumerate(line.cells) if cell != ""}
    if when:  # With years or dates to vouch for the rest, a row of words alone is a note.
        filled = {index for index in filled if not _is_note(index, when, telling)}
    end = _end_of_years(selection, table, when) if when else _end_of_block(selection, table, sorted(filled))
    rows = sorted(index for index in filled if index < end)

    def warn(code: str, index: int, template: str, **figures: str) -> None:
        selection.warnings.append(row_warning(code, table.block, table.rows[index], template, **figures))

    while rows and (
        sums_up_entries(table.rows[rows[-1]], timed=timed)
        or _is_mean(table, telling, rows)
        or (not timed and _is_average_apart(table, telling, rows))
    ):
        mend = "" if timed else " If it is an entry like the others, rename it."
        warn("summary_row", rows.pop(), "{row} was left out as a summary of the others." + mend)
    for index in rows:
        if sums_up_entries(table.rows[index], timed=timed):
            complaint = "{row} looks like a summary, inside the table. Remove it, or rename it."
            raise Problem("invalid_input", [row_warning(None, table.block, table.rows[index], complaint)])
    if not any(line.cells[index] != "" for line in telling for index in rows):
        raise telling[0].refusal(0, "has no value, nor have the cells after it. Add the values.")
    if blank := [index for index in range(end) if index not in filled]:
        more = f", like {len(blank) - 1:,} more" if len(blank) > 1 else ""
        warn("skipped_rows", blank[0], "{row} has no inputs and was not read{more}.", more=more)
    if not when and len(rows) > 2 and (sign := _sign_of_summary(telling, rows)):
        warn("summary_row", rows[-1], "{row} {sign}, but was read like them. If it is a summary, remove it.", sign=sign)
    return rows


def _end_of_years(selection: Selection, table: Table, when: Line) -> int:
    """Years end at an empty row if several rows follow it and none has a year or a date, as in a sensitivity grid."""
    last = next((index for index in reversed(range(len(when.cells))) if _is_time(when.cells[index])), len(when.cells))
    rest = table.rows[last + 1 :]
    if table.block.across or len(rest) < 2 or rest[0].number == table.rows[last].number + 1:
        return len(table.rows)
    if any(is_label(cell) and any(map(str.isdigit, text_of(cell))) for cell in when.cells[last + 1 :]):
        return len(table.rows)  # These may be years or dates that were mistyped.
    selection.around.append(Block(table.block.sheet, rest))
    selection.infer()
    return last + 1


def _is_time(cell: Cell) -> bool:
    return period_of(cell) is not None or is_date(cell)


def _end_of_block(selection: Selection, table: Table, rows: Sequence[int]) -> int:
    """Records end at an empty row if only labels with one figure each follow it, where the records have several."""
    figures = [sum(map(looks_like_value, table.rows[index].cells)) for index in rows]
    start = len(rows)
    while start and figures[start - 1] <= 1:
        start -= 1
    if not selection.shape.records or table.block.across or start in (0, len(rows)):
        return len(table.rows)
    for before, index in pairwise(rows[start - 1 :]):
        is_closed = sums_up_entries(table.rows[before], timed=False)
        if is_closed and table.rows[index].number > table.rows[before].number + 1:
            selection.around.append(Block(table.block.sheet, table.rows[index:]))
            selection.infer()
            return index
    return len(table.rows)


def _is_mean(table: Table, lines: Sequence[Line], rows: Sequence[int]) -> bool:
    if len(rows) < 3 or fold(label_of(table.rows[rows[-1]])) not in _MEANS:
        return False
    columns = [[line.values[index] for index in rows] for line in lines]
    numbers = [column for column in columns if all(type(value) is float for value in column)]
    means = [math.isclose(last, sum(others) / len(others), abs_tol=0.005) for *others, last in numbers]
    return len(means) > 1 and all(means)


def _is_average_apart(table: Table, lines: Sequence[Line], rows: Sequence[int]) -> bool:
    """Whatever its label: it is set off from the records, and has their mean or their median in every column."""
    if len(rows) < 3:
        return False
    before, row = table.rows[rows[-2]], table.rows[rows[-1]]
    if row.number == before.number + 1 and row.filled()[0][0] == before.filled()[0][0]:
        return False
    columns = [[line.values[index] for index in rows] for line in lines]
    numbers = [column for column in columns if all(type(value) is float for value in column)]
    return sum(len(set(column)) > 1 for column in numbers) > 1 and any(
        all(math.isclose(last, average(others), rel_tol=1e-3) for *others, last in numbers)
        for average in (fmean, median)
    )


def _sign_of_summary(lines: Sequence[Line], rows: Sequence[int]) -> str | None:
    """Why the last row may be a summary without a label."""
    for line in lines:
        *others, last = (line.values[index] for index in rows)
        if line.spec and line.spec.labels.role is Role.NAME and last is None and all(others):
            return "has no name, unlike those before it"
        are_amounts = line.is_money and all(type(each) is float for each in (last, *others))
        if are_amounts and last and math.isclose(last, sum(others)):
            return "is the sum of those before it"
    return None


def _is_note(index: int, when: Line, lines: Sequence[Line]) -> bool:
    if period_of(when.cells[index]) is not None or looks_like_value(when.cells[index]):
        return False
    others = [line.cells[index] for line in lines if line is not when]
    return not any(looks_like_value(cell) or any(map(str.isdigit, text_of(cell))) for cell in others)


def require_order(selection: Selection, table: Table, rows: Sequence[int]) -> None:
    """Without years or dates, a row's place is all that says when it falls."""
    numbers = [table.rows[index].number for index in rows]
    first = [table.rows[0].number] if rows[0] else []
    for number, following in pairwise([*(each - 1 for each in first), *numbers]):
        if following > number + 1:
            complaint = (
                "There is no value in {step}, and no years to tell whether a period is missing. Write 0 there, "
                "remove it, or add the years under the heading Year."
            )
            raise Problem.of("invalid_input", say(complaint, step=table.block.step(number + 1)))
    if selection.shape.is_history:
        doubt = "No dates were found, so the first row was taken to be the oldest. To be sure, add the dates."
        selection.warnings.append(Notice.warning("assumed_order", doubt))
    elif any(line.is_spare and any(line.cells) for line in table.lines):
        doubt = "No years were found, so the values were taken to follow each other. To be sure, head the years Year."
        selection.warnings.append(Notice.warning("assumed_order", doubt))
