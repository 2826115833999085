"""The sheet that notices edits, and tells those that the formulas follow from those that they do not."""

import math
from collections.abc import Sequence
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
from aftertax.reports.cells.sheets import HEADING_ROW, Book, Style
from aftertax.reports.cells.tallies import Tallies, is_whole
from aftertax.reports.cells.terms import Term, term
from aftertax.reports.cells.words import in_words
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
RESEND_CHAIN = "Make the same edit in the chain's request, and make a new report."
"""No spreadsheet is read as a chain."""


class State(NamedTuple):
    """What the other sheets need to know of the inputs as they now stand."""

    edited: Term
    usable: Term
    """Whether every condition is met that all results depend on."""
    first_fault: Term
    """The wording of the first condition that is not met, or empty text."""
    results: dict[str, list[Term]]
    """Further conditions of single results."""


class ConditionsPage:
    """A chain's steps each have a section, so that an edit withholds the results of only the steps that it reaches."""

    def __init__(self, book: Book, tallies: Tallies) -> None:
        purpose = (
            "What must hold after an edit for the figures in this workbook to be those that the service would give."
        )
        self.sheet, self.tallies, self.row = book.add_sheet("Conditions", purpose), tallies, HEADING_ROW
        self.sheet.widths, self.sheet.strikes_figures = {0: 92, 1: FIGURE_WIDTH, 2: FIGURE_WIDTH + 2}, False
        for column, heading in enumerate(("Condition", "Outcome", "Cells edited")):
            self.sheet.put(HEADING_ROW, column, heading, Style("column" if column else "heading"))
        self._states: list[State] = []

    def add(self, work: Working, *, live: bool) -> State:
        step, inputs = work.book.step, work.inputs
        rows: list[tuple[Condition, Term | None]] = []
        for path, placed in inputs.placed.items():
            if path in inputs.followed:
                tests, wording = _validity(placed, self.tallies, optional=path in inputs.optional)
            else:
                reason = "the formulas do not follow it" if live else "the results are values, not formulas"
                tests = [inputs.edits(path).equals(0)]
                wording = f"“{placed.label}” must not change, because {reason}. {RESEND}"
            rows.append((Condition(AND(*tests, *_same_length(placed)), wording), inputs.edits(path)))
            if placed.links:
                kept = AND(*(cell.equals(link.formula) for cell, link in placed.links))
                rows.append((Condition(kept, f"“{placed.label}” must stay the figure that its link hands on."), None))
        return self.add_section(step.heading if step else None, [*rows, *((rule, None) for rule in work.conditions)])

    def add_section(self, heading: str | None, rows: Sequence[tuple[Condition, Term | None]]) -> State:
        """Each condition comes with the number of edited cells, if it is about an input."""
        if heading:
            self._section(heading)
        first, last, results = self.row + 1, self.row, dict[str, list[Term]]()
        for condition, edits in sorted(rows, key=lambda row: bool(row[0].results)):
            wording = f"{heading}: {condition.wording.replace(RESEND, RESEND_CHAIN)}" if heading else condition.wording
            outcome = self._add(wording, IFERROR(IF(condition.holds, MET, NOT_MET), NOT_MET))
            if edits is not None:
                self.sheet.put(self.row, 2, edits, Style("figure", "integer"))
            for name in condition.results:
                results.setdefault(name, []).append(outcome.equals(MET))
            last = last if condition.results else self.row
        edited = SUM(self.sheet.range((first, 2), (last, 2))) > 0
        usable = how_many(self.sheet.range((first, 1), (last, 1)).differs(MET)).equals(0)
        if not heading:
            self._section("In all")
        self._states.append(self._sum_up(edited, usable, results))
        return self._states[-1]

    def in_all(self) -> State:
        if len(self._states) == 1:
            return self._states[0]
        self._section("In all")
        edited, usable, _, results = zip(*self._states, strict=True)
        return self._sum_up(OR(*edited), AND(*usable), {name: [] for own in results for name in own})

    def _sum_up(self, edited: Term, usable: Term, results: dict[str, list[Term]]) -> State:
        wordings, outcomes = (self.sheet.range((HEADING_ROW + 1, column), (self.row, column)) for column in (0, 1))
        return State(
            self._add("Has an input been edited?", IF(edited, YES, NO)).equals(YES),
            self._add("Are the conditions met that all results depend on?", IF(usable, YES, NO)).equals(YES),
            IFERROR(INDEX(wordings, MATCH(NOT_MET, outcomes, 0)), ""),
            results,
        )

    def _section(self, title: str) -> None:
        self.row += 1
        self.sheet.sections.append(self.row)
        self.sheet.put(self.row, 0, title, Style("section"), span=3)

    def _add(self, wording: str, outcome: Term) -> Term:
        self.row += 1
        self.sheet.put(self.row, 0, wording, Style("text"))
        return self.sheet.put(self.row, 1, outcome, Style("figure"))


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
        matches = [cells.equals(choice) for choice in spec.choices]
        tests = [sum(map(how_many, matches), term(0)).equals(COUNTA(cells)) if placed.line else OR(*matches)]
        if placed.line and not optional:
            tests.append(COUNTA(cells).equals(sum(value is not None for value in cells.value)))
        kind = listing([f"“{in_words(choice)}”" for choice in spec.choices], "or")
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
