"""When each row of a series falls. A column of years is checked, never trusted to be in order."""

import re
from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any

from service.problems import Problem
from service.tables.columns import Column, Table
from service.tables.dates import read_date
from service.tables.grid import Cell, caution, quoted, text_of
from service.tables.headings import LONGEST_HEADING, YEAR, unit_in
from service.tables.numbers import TYPOGRAPHY
from service.tables.values import holds_dates

FIRST_FLOW, FREQUENCY = "first_flow_at", "periods_per_year"
"""A model with these inputs takes flows from any period on. One without takes a forecast for years 1 to T."""
CALENDAR = range(1900, 3500)
SAMPLED_CELLS = 12

_LABEL = re.compile(
    r"(?:(?P<fiscal>[FC]Y) {0,2}|(?:year|yr|y|period|month|quarter|t) ?=? ?)?(?P<number>-?\d{1,5})(?:[.,]0+)?"
    r"(?:[/-](?P<next>\d\d)(?![-/\d]))? ?\(?(?P<kind>[AEFPB])?\)?",
    re.ASCII | re.IGNORECASE,
)
_FREQUENCIES = {
    "half|halfyear|semester|semi.?annual": 2,
    r"quarter|qtr|q(?!\d)": 4,
    "(?<!12 )(?:month|mth|mon|mo)": 12,
    "week|wk": 52,
    "day|daily": 365,
    "(?<!half.)(?<!semi.)(?:year|yr|y|fy|cy|annual|fiscalyear|yearend)": 1,
}
_ACTUAL = re.compile(r"actuals?|act\.?|historic(?:al)?|history|reported", re.IGNORECASE)


def period_of(cell: Cell) -> int | None:
    """From 3, Year 3, 2027, 2027E, FY27 or 2027/28."""
    match = _LABEL.fullmatch(text_of(cell).translate(TYPOGRAPHY))
    if match is None or (match["next"] and int(match["next"]) != (int(match["number"]) + 1) % 100):
        return None  # 2027-03 is a month.
    return int(match["number"]) + 2000 * bool(match["fiscal"] and len(match["number"]) == 2)


def is_date(cell: Cell) -> bool:
    return period_of(cell) is None and bool(read_date(cell))


def dates_column(table: Table) -> Column | None:
    return next((each for each in table.read if each.spec and holds_dates(each.spec) and any(each.values)), None)


def find_clock(table: Table) -> Column | None:
    """The column that orders the rows: by its heading, or else one before the inputs that looks the part."""
    named = [column for column in table.columns if column.heading.clock and any(cell != "" for cell in column.cells)]
    if named:
        return min(named, key=lambda column: (not column.heading.chosen, column.cells.count("")))
    unread = [column for column in table.columns if column.is_spare]
    leading = table.columns[: table.columns.index(table.read[0])]
    return next((column for column in unread if _counts_time(column, leading=column in leading)), None)


def mind_unread_dates(table: Table, clock: Column | None) -> None:
    """Dates under a heading of the caller's own. Without them, flows would be taken to be a period apart."""
    for column in table.columns:
        sample = column.cells[:SAMPLED_CELLS]
        unread = column.is_spare and column is not clock
        if unread and sum(map(is_date, sample)) > len(sample) / 2:
            message = (
                f"{quoted(column.header)} in cell {column.header_place} heads dates that were not read. If the flows "
                "fall on them, rename it Date or add column=dates:HEADER; if not, add column=:HEADER."
            )
            if clock is None:
                raise Problem.of("invalid_input", message, "dates")
            table.warnings.append(caution("unused_column", message, "dates"))
            return


def _counts_time(column: Column, *, leading: bool) -> bool:
    cells = [cell for cell in column.cells if cell != ""]
    unnamed = not column.header or bool(unit_in(column.header))
    if len(cells) < 2 or not leading:
        return False
    if sum(map(is_date, cells)) > len(cells) / 2:
        return unnamed
    periods = [period for period in map(period_of, cells) if period is not None]
    if len(periods) <= len(cells) / 2 or not (min(periods) in (0, 1) or min(periods) in CALENDAR):
        return False
    return unnamed or max(periods) - min(periods) < 3 * len(periods)


def read_clock(clock: Column, rows: Sequence[int], *, takes_dates: bool) -> int:
    """The first row's period, once the rest are seen to follow it one by one."""
    clock.field = YEAR
    periods: list[int] = []
    months: set[int] = set()
    for index in rows:
        cell = clock.cells[index]
        period = period_of(cell)
        if is_date(cell) and not takes_dates:
            days: list[date] = list(read_date(cell).values())
            period, months = days[0].year, {day.month for day in days if not periods or day.month in months}
            if not months:
                raise clock.refusal(index, "is not a year after the date before it. Number the years 1, 2, 3 instead.")
        if period is None:
            found = "is blank" if cell == "" else f"holds {quoted(cell)}, which is not a year or period"
            mend = "Head a column of dates Date." if is_date(cell) else "Write one such as 3 or 2027, or remove it."
            raise clock.refusal(index, f"{found}. {mend}")
        if periods and period != periods[-1] + 1:
            raise clock.refusal(
                index,
                f"holds {quoted(cell)} where {periods[-1] + 1} is due. Each period must follow the one before, "
                "earliest first: sort them, and give one with no flow as 0.",
            )
        if (match := _LABEL.fullmatch(text_of(cell))) and match["kind"] in ("A", "a") and periods:
            raise clock.refusal(index, f"holds {quoted(cell)}, an actual year. Remove the years that are past.")
        periods.append(period)
    return periods[0]


def rows_a_year(clock: Column) -> int | None:
    """From any word in its labels, as in "Month 3", or else in its heading, as in "Period (months)"."""
    labels = [cell for cell in clock.cells[:SAMPLED_CELLS] if period_of(cell) is not None]
    named = _frequencies_in(" ".join(map(text_of, labels))) or _frequencies_in(clock.header[:LONGEST_HEADING])
    if len(named) < 2:
        return next(iter(named), None)
    if 1 in named and labels and period_of(labels[0]) in CALENDAR:
        return 1
    message = f"{quoted(clock.header)} in cell {clock.header_place} names periods of different lengths. Keep one."
    raise Problem.of("invalid_input", message)


def _frequencies_in(text: str) -> set[int]:
    return {
        frequency
        for words, frequency in _FREQUENCIES.items()
        if re.search(rf"(?<![a-z])(?:{words})(?:s|ly)?(?![a-z])", text, re.IGNORECASE)
    }


def _doubt_unit(table: Table, clock: Column, first: int, mend: str) -> None:
    """Numbers under a heading that is not known may count anything."""
    if clock.header and not (clock.heading.clock or rows_a_year(clock) or first in CALENDAR):
        message = f"{quoted(clock.header)} in cell {clock.header_place} was taken to count years. If not, {mend}."
        table.warnings.append(caution("assumed_order", message))


def flow_timing(table: Table, clock: Column, rows: Sequence[int], given: Mapping[str, Any]) -> dict[str, Any]:
    """The inputs that the periods of a list of flows imply."""
    first = read_clock(clock, rows, takes_dates=True)
    frequency = rows_a_year(clock) or (1 if first in CALENDAR else None)
    implied: dict[str, Any] = {}
    if frequency and given.get(FREQUENCY, frequency) != frequency:
        complaint = (
            f"counts {frequency} a year, but {FREQUENCY} is {given[FREQUENCY]:g}. Change one, or head it Period."
        )
        raise clock.refusal(rows[0], complaint)
    if frequency and frequency > 1:
        implied[FREQUENCY] = frequency
    if FREQUENCY not in given:
        _doubt_unit(table, clock, first, f"set {FREQUENCY}")
    if first > 1 and first not in CALENDAR and FIRST_FLOW not in given:
        mend = f"Write years in full, or confirm it with {FIRST_FLOW}={first}."
        raise clock.refusal(rows[0], f"puts the first flow {first} periods from today. {mend}")
    for other in table.columns:
        if other.heading.clock and rows_a_year(other) not in (None, 1) and FREQUENCY not in {*given, *implied}:
            message = f"The flows were taken as yearly, in spite of {quoted(other.header)}. If not, set {FREQUENCY}."
            table.warnings.append(caution("assumed_order", message, FREQUENCY))
    start = given.get(FIRST_FLOW, 0 if first in CALENDAR else first)
    if first not in CALENDAR and start != first:
        message = f"The first flow is put at period {start:g}, as {FIRST_FLOW} says, though the table has {first}."
        table.warnings.append(caution("overridden_input", message, FIRST_FLOW))
    if start:
        implied[FIRST_FLOW] = start
    when = f"{start:g} period{'s' * (start != 1)} from today" if start else "today"
    clock.note = f"The flow of {text_of(clock.cells[rows[0]])} falls {when}."
    return implied


def _require_future(table: Table, rows: Sequence[int], flows: Sequence[Column]) -> None:
    """A line of "Actual, Actual, Forecast" marks years that are past. Its word may stand over the first of them."""
    lines = [column.cells for column in table.columns if column.is_spare]
    lettered = [cells for cells in lines if "E" in cells or "F" in cells]  # Else an A may be a rating or a scenario.
    for index in rows[:SAMPLED_CELLS]:
        mark = next((cells[index] for cells in lines if _ACTUAL.fullmatch(text_of(cells[index]))), None)
        mark = mark or next((cells[index] for cells in lettered if cells[index] == "A"), None)
        for column in flows if mark else ():
            if column.values[index] not in (None, 0):
                complaint = f"is in a year marked {quoted(mark or '')}. Remove the years that are past."
                raise column.refusal(index, complaint)


def has_year_zero(table: Table, clock: Column | None, rows: Sequence[int], lists: Mapping[str, Column]) -> bool:
    """Whether a forecast's first row is today, which has no flows."""
    top = rows[0]
    stocks = [column for column in lists.values() if column.spec and column.spec.from_year_0]
    flows = [
        column for column in lists.values() if column.spec and column.spec.unit == "money" and column not in stocks
    ]
    first = read_clock(clock, rows, takes_dates=False) if clock else None
    _require_future(table, rows, flows)
    zero = bool(stocks) or all(column.values[top] is None for column in flows)
    if clock:
        label = text_of(clock.cells[top])
        if rows_a_year(clock) not in (1, None):
            raise clock.refusal(top, "does not count years. A forecast takes one row a year: add them up.")
        _doubt_unit(table, clock, first or 0, "add the flows up by year")
        if first not in (0, 1) and first not in CALENDAR:
            raise clock.refusal(top, f"holds {quoted(label)}, but a forecast begins at year 1, or at year 0, today.")
        zero = zero or label.upper().rstrip(")").endswith("A") if first in CALENDAR else first == 0
        clock.note = f"{label} is {'today' if zero else 'year 1'}." if first in CALENDAR else None
        if first in CALENDAR and not zero and all(column.values[top] == 0 for column in flows):
            message = f"{label} has no flows, but was read as year 1. If it is today, leave its flows blank."
            table.warnings.append(caution("assumed_order", message))
    for column in flows if zero else ():
        if column.values[top] not in (None, 0):
            why = "a debt schedule begins a year before the flows" if stocks else "a forecast begins with year 1"
            mend = "Leave it blank" + ", or add a row for today" * bool(stocks)
            complaint = f"is a flow in year 0, which is today: {why}. {mend}; an outlay today is initial_investment."
            raise column.refusal(top, complaint)
    if stocks and not zero:
        raise stocks[0].refusal(top, "is the debt of year 1, but a schedule begins today. Add year 0, with its debt.")
    return zero
