"""From the lines of a table of years or flows to lists of exactly their entries."""

from collections.abc import Sequence
from itertools import pairwise

from aftertax.problems import Problem
from aftertax.tables.cells.periods import CALENDAR
from aftertax.tables.locate.forecast_years import ForecastYears
from aftertax.tables.locate.lines import Line
from aftertax.tables.locate.period_column import read_periods, time_flows
from aftertax.tables.locate.selection import Selection
from aftertax.tables.locate.table import twice
from aftertax_schemas.labels import Role
from aftertax_schemas.notices import Notice, say


def rows_in_time(
    selection: Selection, column: Line | None, lists: Sequence[Line], others: Sequence[Line], rows: list[int]
) -> list[int]:
    """Those of the rows that are entries, once their periods are vetted."""
    if selection.shape.is_forecast:
        return ForecastYears(selection, column, lists, others).of(rows)
    if column and selection.shape.is_history:
        read_periods(selection.file, column, rows, of_forecast=False)
    elif column:
        time_flows(selection, column, rows, others)
    return rows


def entries_of(selection: Selection, line: Line, rows: Sequence[int]) -> Line:
    skips_today = selection.from_today and not (line.spec and line.spec.from_year_0)
    if not rows[skips_today:]:
        raise line.refusal(rows[0], "is in year 0, today, and no year follows. Add the forecast.")
    entries = line.taking(rows[skips_today:])
    values = entries.values
    are_years = len(values) > 2 and all(type(value) is float for value in values) and values[0] in CALENDAR
    if are_years and all(late == early + 1 for early, late in pairwise(values)):
        raise entries.refusal(
            0, "begins a run of years, not of {name:field}. Head the years Year.", name=str(line.field)
        )
    if skips_today and not line.is_money and line.values[rows[0]] not in (None, 0, values[0]):
        said = "Cell {place} was ignored: {name:field} begins with year 1, and that is today."
        wording = say(said, place=line.place(rows[0]), name=str(line.field))
        selection.warnings.append(Notice.warning("ignored_input", wording, line.field, str(line.addresses[rows[0]])))
    return entries


def shortened(selection: Selection, lists: Sequence[Line]) -> list[Line]:
    """A list of rates ends with its last entry, which holds on. The table's years then say how long the forecast is."""
    shape, kept = selection.shape, []
    length = str(shape.with_role(Role.FORECAST_LENGTH))
    has_own_dates = any(line.field in shape.paired[2:3] for line in lists)  # Two such series may differ in length.
    for line in lists:
        count = max((index + 1 for index, value in enumerate(line.values) if value is not None), default=0)
        if (line.field in shape.held or has_own_dates) and count:
            kept.append(line.taking(range(count)))
        elif count or not shape.held:
            kept.append(line)
    years = len(selection.table.kept) - selection.from_today if selection.table else 0
    counts = {len(line.cells) for line in kept if line.field not in shape.from_year_0}
    if shape.held and length not in selection.single_fields and (years not in counts or counts - {1, years}):
        selection.implied[length] = years
    return kept


def require_one_form(selection: Selection) -> None:
    """A rate is given once for all years, or year by year."""
    for single in (each for each in selection.singles_read if each.field in selection.shape.held):
        if line := next((each for each in selection.lists if each.field == single.field), None):
            if set(line.values) != {single.values[0]}:
                raise Problem("invalid_input", [twice(str(single.field), single, line)])
            selection.singles.remove(single)
