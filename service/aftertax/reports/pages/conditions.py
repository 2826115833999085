"""The sheet that notices edits, and tells those that the formulas follow from those that they do not."""

import math
from typing import NamedTuple

from aftertax.reports.cells.functions import (
    AND,
    COLUMNS,
    COUNT,
    COUNTA,
    IF,
    IFERROR,
    INDEX,
    MATCH,
    MAX,
    MIN,
    OR,
    ROWS,
    SUM,
    how_many,
)
from aftertax.reports.cells.layouts import FIGURE_WIDTH
from aftertax.reports.cells.sheets import HEADING_ROW, Sheet, Style
from aftertax.reports.cells.tallies import Tallies, is_whole
from aftertax.reports.cells.terms import Term
from aftertax.reports.fields import Entry
from aftertax.reports.inputs import Placed
from aftertax.reports.working import Condition, Working
from aftertax_schemas.notices import figure
from aftertax_schemas.rules import listing

MET, NOT_MET, YES, NO = "Met", "Not met", "Yes", "No"
BEYOND = 20
"""The cells after a table that are watched for entries added to a list."""
BOUNDLESS = 1e15
"""A bound of this size is tested, but is not worth a mention."""
FIRST_SERIAL, LAST_SERIAL = 367, 2_958_465
"""A spreadsheet's numbers for 1 January 1901 and 31 December 9999."""
RESEND = "Make a new report from this workbook."


class State(NamedTuple):
    """What the other sheets need to know of the inputs as they now stand."""

    edited: Term
    usable: Term
    """Whether every condition is met that all results depend on."""
    first_fault: Term
    """The wording of the first condition that is not met, or empty text."""
    results: dict[str, list[Term]]
    """Further conditions of single results."""


def add_conditions(work: Working, tallies: Tallies, *, live: bool) -> State:
    purpose = "What must hold after an edit for the figures in this workbook to be those that the service would give."
    sheet = work.book.add_sheet("Conditions", purpose)
    sheet.widths, sheet.strikes_figures = {0: 92, 1: FIGURE_WIDTH, 2: FIGURE_WIDTH + 2}, False
    sheet.hidden = not live
    for column, heading in enumerate(("Condition", "Outcome", "Cells edited")):
        sheet.put(HEADING_ROW, column, heading, Style("column" if column else "heading"))

    row = first = HEADING_ROW + 1
    for placed in work.inputs.placed.values():
        edits = sheet.put(row, 2, work.inputs.edits(placed.entry.path), Style("figure", "integer"))
        if placed.entry.path in work.inputs.followed:
            tests, wording = _validity(placed, tallies, optional=placed.entry.path in work.inputs.optional)
        else:
            reason = "the formulas do not follow it" if live else "the results are values, not formulas"
            tests, wording = [edits.equals(0)], f"“{placed.label}” must not change, because {reason}. {RESEND}"
        _add(sheet, row, Condition(AND(*tests, *_same_length(placed)), wording))
        row += 1
    edited = SUM(sheet.range((first, 2), (row - 1, 2))) > 0

    for condition in (rule for rule in work.conditions if not rule.results):
        _add(sheet, row, condition)
        row += 1
    usable = how_many(sheet.range((first, 1), (row - 1, 1)).differs(MET)).equals(0)
    results: dict[str, list[Term]] = {}
    for condition in (rule for rule in work.conditions if rule.results):
        outcome = _add(sheet, row, condition)
        for name in condition.results:
            results.setdefault(name, []).append(outcome.equals(MET))
        row += 1

    wordings, outcomes = (sheet.range((first, column), (row - 1, column)) for column in (0, 1))
    sheet.put(row, 0, "In all", Style("section"), span=3)
    sheet.put(row + 1, 0, "Has an input been edited?", Style("text"))
    sheet.put(row + 2, 0, "Are the conditions met that all results depend on?", Style("text"))
    sheet.sections.append(row)
    return State(
        sheet.put(row + 1, 1, IF(edited, YES, NO), Style("figure")).equals(YES),
        sheet.put(row + 2, 1, IF(usable, YES, NO), Style("figure")).equals(YES),
        IFERROR(INDEX(wordings, MATCH(NOT_MET, outcomes, 0)), ""),
        results,
    )


def _add(sheet: Sheet, row: int, condition: Condition) -> Term:
    sheet.put(row, 0, condition.wording, Style("text"))
    return sheet.put(row, 1, IFERROR(IF(condition.holds, MET, NOT_MET), NOT_MET), Style("figure"))


def _same_length(placed: Placed) -> list[Term]:
    """No cell has been inserted into the list, and nothing has been written beside it."""
    if placed.line is None:
        return []
    table = placed.line.table
    strip = placed.line.over(range(len(table.positions) + BEYOND))
    size = (COLUMNS if table.across else ROWS)(placed.cells)
    return [size.equals(len(placed.positions)), COUNTA(strip).equals(COUNTA(placed.cells))]


def _validity(placed: Placed, tallies: Tallies, *, optional: bool) -> tuple[list[Term], str]:
    """What the schema asks of an input."""
    spec, cells, count = placed.entry.spec, placed.cells, len(placed.positions) or 1
    tests = []
    if spec.choices:
        tests, kind = [OR(*(cells.equals(choice) for choice in spec.choices))], listing(spec.choices, "or")
    elif spec.kind == "boolean":
        tests, kind = [OR(cells.equals(True), cells.equals(False))], "TRUE or FALSE"
    elif spec.kind == "string" and not spec.is_date:
        kind = "text"
    else:
        bounds, kind = _bounds(placed, tallies)
        if optional:
            tests = [COUNT(cells).equals(COUNTA(cells)), OR(COUNT(cells).equals(0), AND(*bounds))]
            kind += ", or blank"
        else:
            tests = [COUNT(cells).equals(count), *bounds]
    if placed.line is None:
        return tests, f"“{placed.label}” must be {kind}."
    return tests, f"“{placed.label}” must keep its length of {count:,}, and each entry must be {kind}."


def _bounds(placed: Placed, tallies: Tallies) -> tuple[list[Term], str]:
    """The tests that a number or a date must pass, and their wording."""
    entry, spec, cells = placed.entry, placed.entry.spec, placed.cells
    least, most = (MIN(cells), MAX(cells)) if placed.line else (cells, cells)
    if spec.is_date:
        tests = [least >= FIRST_SERIAL, most <= LAST_SERIAL, _holds_whole_numbers(placed, tallies)]
        return tests, "a date from 1901 on, without a time"
    tests, kind = (
        ([_holds_whole_numbers(placed, tallies)], "a whole number") if spec.kind == "integer" else ([], "a number")
    )
    if math.isfinite(spec.low):
        tests.append(least > spec.low if spec.low_open else least >= spec.low)
    if math.isfinite(spec.high):
        tests.append(most < spec.high if spec.high_open else most <= spec.high)
    limits = []
    if spec.low > -BOUNDLESS:
        limits.append(f"{'above' if spec.low_open else 'at least'} {_shown(entry, spec.low)}")
    if spec.high < BOUNDLESS:
        limits.append(f"{'below' if spec.high_open else 'at most'} {_shown(entry, spec.high)}")
    return tests, f"{kind} that is {' and '.join(limits)}" if limits else kind


def _holds_whole_numbers(placed: Placed, tallies: Tallies) -> Term:
    if placed.line is None:
        return is_whole(placed.cells)
    cells = [placed.line[at] for at in placed.positions]
    return tallies.count_whole_numbers(placed.label, cells).equals(len(cells))


def _shown(entry: Entry, value: float) -> str:
    return f"{figure(100 * value)}%" if entry.unit in ("rate", "share") else figure(value)
