"""Which rows belong to a table that is one case. There a stray row would not fail alone: it would change the answer."""

import math
from collections.abc import Sequence
from itertools import pairwise

from service.problems import Problem
from service.tables.asides import named, sums_up_entries
from service.tables.columns import Column, Table
from service.tables.grid import caution, text_of
from service.tables.timeline import dates_column, period_of
from service.tables.values import looks_like_value


def entry_rows(table: Table, clock: Column | None, *, timed: bool) -> list[int]:
    """Their indices. Summaries at the end, and rows with nothing to read, are left out with a warning."""
    telling = [column for column in table.read if column.heading.entry] + ([clock] if clock else [])
    filled = {index for column in (*table.read, *telling) for index, cell in enumerate(column.cells) if cell != ""}
    when = clock or dates_column(table)
    if when:  # With years or dates to vouch for the rest, a row of words alone is a note.
        filled = {index for index in filled if not _is_note(index, when, telling)}
    rows = sorted(filled)
    while rows and sums_up_entries(table.rows[rows[-1]], timed=timed):
        mend = "" if timed else " If it is an entry like the others, rename it."
        message = f"{_named(table, rows.pop())} was left out as a summary of the others.{mend}"
        table.warnings.append(caution("summary_row", message))
    for index in rows:
        if sums_up_entries(table.rows[index], timed=timed):
            message = f"{_named(table, index)} looks like a summary, inside the table. Remove it, or rename it."
            raise Problem.of("invalid_input", message)
    if not any(column.cells[index] != "" for column in telling if column is not clock for index in rows):
        raise telling[0].refusal(0, "has no value, nor have the cells after it. Add the values.")
    if blank := [index for index in range(len(table.rows)) if index not in filled]:
        more = f", nor were {len(blank) - 1:,} more like it" if len(blank) > 1 else ""
        table.warnings.append(
            caution("skipped_rows", f"{_named(table, blank[0])} has no inputs and was not read{more}.")
        )
    if not when and len(rows) > 2 and (sign := _sign_of_summary(telling, rows)):
        message = f"{_named(table, rows[-1])} {sign}, but was read like them. If it is a summary, remove it."
        table.warnings.append(caution("summary_row", message))
    return rows


def _sign_of_summary(columns: Sequence[Column], rows: Sequence[int]) -> str | None:
    """Why the last row may be a summary without a label."""
    for column in columns:
        *others, last = (column.values[index] for index in rows)
        if column.field == "name" and last is None and all(others):
            return "has no name, unlike those before it"
        is_money = column.spec and column.spec.unit == "money" and all(type(each) is float for each in (last, *others))
        if is_money and last and math.isclose(last, sum(others)):
            return "is the sum of those before it"
    return None


def _is_note(index: int, when: Column, columns: Sequence[Column]) -> bool:
    if period_of(when.cells[index]) is not None or looks_like_value(when.cells[index]):
        return False
    others = [column.cells[index] for column in columns if column is not when]
    return not any(looks_like_value(cell) or any(map(str.isdigit, text_of(cell))) for cell in others)


def require_order(table: Table, rows: Sequence[int]) -> None:
    """Without years or dates, a row's place is all that says when it falls."""
    numbers = [table.rows[index].number for index in rows]
    first = [table.rows[0].number] if rows[0] else []
    for number, following in pairwise([*(each - 1 for each in first), *numbers]):
        if following > number + 1:
            message = (
                f"There is no value in {table.sheet.line(number + 1)}, and no years to tell whether a period is "
                "missing. Write 0 there, remove it, or add the years under the heading Year."
            )
            raise Problem.of("invalid_input", message)
    if any(column.is_spare and any(column.cells) for column in table.columns):
        message = "No years were found, so the values were taken to follow each other. To be sure, head the years Year."
        table.warnings.append(caution("assumed_order", message))


def _named(table: Table, index: int) -> str:
    return named(table.sheet, table.rows[index])
