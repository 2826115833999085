"""The line that says when each row of a series falls. It is checked, never trusted to be in order."""

from collections.abc import Sequence
from datetime import date

from aftertax.problems import Problem
from aftertax.tables.cells.dates import read_date
from aftertax.tables.cells.periods import CALENDAR, frequencies_in, is_date, period_of
from aftertax.tables.cells.values import is_number
from aftertax.tables.cells.words import unit_in
from aftertax.tables.files.formats import shown_at
from aftertax.tables.files.grid import Cell, File, quoted, text_of
from aftertax.tables.locate import words
from aftertax.tables.locate.lines import Line
from aftertax.tables.locate.selection import Selection
from aftertax.tables.options import as_query
from aftertax.tables.shape import YEAR
from aftertax_schemas.labels import Role
from aftertax_schemas.notices import Notice, Wording, say

SAMPLED_CELLS = 12


def period_labels(file: File, line: Line) -> list[Cell]:
    """Its cells, but as they are shown where a number format makes a period of one: 2025A, FY27 or Year 3."""
    if file.separator:
        return line.cells
    shown = (shown_at(file, at) for at in line.addresses)
    return [
        text if period_of(text) is not None and (isinstance(cell, date) or period_of(cell) == period_of(text)) else cell
        for cell, text in zip(line.cells, shown, strict=True)
    ]


def find_period_column(file: File, lines: Sequence[Line]) -> Line | None:
    """By its heading, or else one before the inputs that looks the part."""
    named = [line for line in lines if line.heading.is_period and any(cell != "" for cell in line.cells)]
    if named:
        return min(named, key=lambda line: (not line.heading.chosen, line.cells.count("")))
    first = next(index for index, line in enumerate(lines) if line.spec)
    return next((line for line in lines[:first] if line.is_spare and _counts_time(file, line)), None)


def _counts_time(file: File, line: Line) -> bool:
    cells = [cell for cell in period_labels(file, line) if cell != ""]
    unnamed = not line.label or bool(unit_in(line.label))
    if len(cells) < 2:
        return False
    if sum(map(is_date, cells)) > len(cells) / 2:
        return unnamed
    periods = [period for period in map(period_of, cells) if period is not None]
    if len(periods) <= len(cells) / 2 or not (min(periods) in (0, 1) or min(periods) in CALENDAR):
        return False
    return unnamed or max(periods) - min(periods) < 3 * len(periods)


def mind_unread_dates(selection: Selection, lines: Sequence[Line], column: Line | None, name: str) -> None:
    """Dates under a heading of the caller's own. Without them, flows would be taken to be a period apart."""
    for line in lines:
        sample = line.cells[:SAMPLED_CELLS]
        dates = [cell for cell in sample if is_date(cell) and not (selection.shape.is_history and is_number(cell))]
        dates = dates or [cell for cell in sample if words.LIKE_A_DATE.search(text_of(cell))]
        if line.is_spare and line is not column and len(dates) > len(sample) / 2:
            read, unread = (as_query([("column", f"{field}:{line.label}")]) for field in (name, ""))
            doubt = (
                "{line} heads dates that were not read. If the flows fall on them, rename it Date or add "
                "{read:query}; if not, add {unread:query}."
            )
            notice = line.warning("unused_column", doubt, name, read=read, unread=unread)
            if column is None:
                raise Problem("invalid_input", [notice._replace(code=None)])
            selection.warnings.append(notice)
            return


def read_periods(file: File, column: Line, rows: Sequence[int], *, of_forecast: bool) -> list[int]:
    """A forecast's years follow each other, and may be given as dates. Other flows may skip periods."""
    column.field = YEAR
    labels = period_labels(file, column)
    periods: list[int] = []
    months: set[int] = set()
    for index in rows:
        cell = labels[index]
        period = period_of(cell)
        if is_date(cell) and of_forecast:
            days = list(read_date(cell, file.day_zero).values())
            period, months = days[0].year, {day.month for day in days if not periods or day.month in months}
            if not months:
                raise column.refusal(index, "is not a year after the date before it. Number the years 1, 2, 3 instead.")
        if period is None:
            found = "is blank" if cell == "" else f"holds {quoted(cell)}, which is not a year or period"
            mend = "Head a column of dates Date." if is_date(cell) else "Write one such as 3 or 2027, or remove it."
            raise column.refusal(index, "{found}. {mend}", found=found, mend=mend)
        if periods and (period != periods[-1] + 1 if of_forecast else not _may_follow(period, periods[-1])):
            raise column.refusal(
                index,
                "holds {found} where {due} is due. Each period must follow the one before, earliest first: sort them, "
                "and give one with no flow as 0.",
                found=quoted(cell),
                due=periods[-1] + 1,
            )
        periods.append(period)
    return periods


def _may_follow(period: int, before: int) -> bool:
    return period == before + 1 or (period > before and (period in CALENDAR) == (before in CALENDAR))


def rows_a_year(file: File, column: Line) -> int | None:
    """From any word in its labels, as in "Month 3", or else in its heading, as in "Period (months)"."""
    sample = period_labels(file, column.taking(range(min(len(column.cells), SAMPLED_CELLS))))
    labels = [cell for cell in sample if period_of(cell) is not None]
    named = frequencies_in(" ".join(map(text_of, labels))) or frequencies_in(column.label)
    if len(named) < 2:
        return next(iter(named), None)
    if 1 in named and labels and period_of(labels[0]) in CALENDAR:
        return 1
    fault = column.warning("", "{line} names periods of different lengths. Keep one.")
    raise Problem("invalid_input", [fault._replace(code=None)])


def doubt_length(selection: Selection, column: Line, first: int, mend: Wording) -> None:
    """Numbers under a heading that is not known may count anything."""
    if column.label and not (column.heading.is_period or rows_a_year(selection.file, column) or first in CALENDAR):
        doubt = "{line} was taken to count years. If not, {mend}."
        selection.warnings.append(column.warning("assumed_order", doubt, mend=mend))


def time_flows(selection: Selection, column: Line, rows: Sequence[int], others: Sequence[Line]) -> None:
    """Add the inputs that the periods of a list of flows imply."""
    file, shape = selection.file, selection.shape
    start_name, frequency_name = (str(shape.with_role(role)) for role in (Role.FIRST_PERIOD, Role.PERIODS_A_YEAR))
    given = {str(line.field): line.values[0] for line in selection.singles_read if type(line.values[0]) in (int, float)}
    given |= selection.options.inputs
    periods = read_periods(file, column, rows, of_forecast=False)
    first, labels = periods[0], period_labels(file, column)
    for index in rows[1:]:
        if text_of(labels[index]).rstrip(")").endswith(("A", "a")):
            complaint = "holds {found}, an actual year. Remove the years that are past."
            raise column.refusal(index, complaint, found=quoted(labels[index]))

    frequency = rows_a_year(file, column) or (1 if first in CALENDAR else None)
    if frequency and given.get(frequency_name, frequency) != frequency:
        complaint = "counts {found} a year, but {name:field} is {given}. Change one, or head it Period."
        raise column.refusal(rows[0], complaint, found=frequency, name=frequency_name, given=given[frequency_name])
    if frequency_name not in given:
        doubt_length(selection, column, first, say("set {name:field}", name=frequency_name))
        if frequency and frequency > 1:
            selection.implied[frequency_name] = frequency
        else:
            _mind_shorter_periods(selection, others, frequency_name)
    if first > 1 and first not in CALENDAR and start_name not in given:
        complaint = (
            "puts the first flow {first} periods from today. Write years in full, or confirm it with {query:query}."
        )
        raise column.refusal(rows[0], complaint, first=first, query=as_query([(start_name, first)]))

    start = given.get(start_name, 0 if first in CALENDAR else first)
    if first not in CALENDAR and start != first:
        said = "The first flow is put at period {start}, as {name:field} says, though the table has {first}."
        wording = say(said, start=f"{start:g}", name=start_name, first=first)
        selection.warnings.append(Notice.warning("overridden_input", wording, start_name))
    if start and start_name not in given:
        selection.implied[start_name] = start
    when = f"{start:g} period{'s' * (start != 1)} from today" if start else "today"
    column.note = f"The flow of {text_of(labels[rows[0]])} falls {when}."
    if skipped := periods[-1] - first + 1 - len(periods):
        selection.periods = column.taking(rows)
        selection.periods.values = list(periods)
        said = "{line} skips {count} period{s}, which {were} taken to have no flow."
        words = {"s": "s" * (skipped > 1), "were": "were" if skipped > 1 else "was"}
        selection.warnings.append(column.warning("assumed_order", said, count=f"{skipped:,}", **words))


def _mind_shorter_periods(selection: Selection, lines: Sequence[Line], name: str) -> None:
    for line in lines:
        if line.heading.is_period and rows_a_year(selection.file, line) not in (None, 1):
            doubt = "The flows were taken as yearly, in spite of {line}. If they are not, set {name:field}."
            selection.warnings.append(line.warning("assumed_order", doubt, name, name=name))
