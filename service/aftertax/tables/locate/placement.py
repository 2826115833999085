"""Lines that have an input's label, but whose place in the sheet says that they are not what they were taken for."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from aftertax.addresses import Address
from aftertax.problems import Problem
from aftertax.tables.cells.dates import read_date
from aftertax.tables.cells.periods import CALENDAR, period_of
from aftertax.tables.cells.words import fold
from aftertax.tables.files.grid import SPARE_ROWS, Cell, Row, Sheet, quoted, text_of
from aftertax.tables.locate.lines import Line
from aftertax.tables.locate.selection import Selection
from aftertax.tables.options import as_query
from aftertax_schemas.notices import say

_SCENARIO = re.compile(
    r"(?:(?:low|base|mid|high|bear|bull|best|worst|upside|downside|optimistic|pessimistic|conservative)(?:case)?"
    r"|(?:case|scenario|szenario).{1,2})"
)
_SENSITIVITY = re.compile(r"sensi[tb]i", re.IGNORECASE)
_TODAY = ("valuationdate", "dateofvaluation", "baseyear", "bewertungsstichtag")
LAST_DAYS = (12, 28)
"""From this month and day on, a date is the end of its year."""


def require_under_years(selection: Selection, column: Line, lists: Sequence[Line]) -> None:
    """Where years run across, a row of scenarios would pass for one of years."""
    sheet, top = selection.file.sheet(column.label_at.sheet), column.label_at.row
    for line in lists if selection.table and selection.table.block.across else ():
        above = list(_rows_above(sheet, line.label_at.row, top))
        is_apart = selection.shape.held and any(not sheet.row(each).cells for each in range(line.label_at.row, top))
        if is_apart or any(map(_heads_scenarios, above)):
            single = selection.shape.twin(str(line.field))
            mend = say(", or set one with {query:query}", query=as_query([(single, "")])) if single else ""
            said = "{line} has several values that do not stand under the years. If they are scenarios, keep one{mend}."
            raise Problem("invalid_input", [line.warning("", said, line.field, mend=mend)._replace(code=None)])


def _rows_above(sheet: Sheet, number: int, top: int) -> Iterator[Row]:
    """As far as the years or an empty row."""
    while (number := number - 1) != top and sheet.row(number).cells:
        yield sheet.row(number)


def _heads_scenarios(row: Row) -> bool:
    texts = [text_of(cell) for _, cell in row.filled()]
    cases = {word for word in map(fold, texts) if _SCENARIO.fullmatch(word)}
    return len(cases) > 1 or (len(texts) == 1 and bool(_SENSITIVITY.search(texts[0])))


def require_last_year(selection: Selection, column: Line, last: int | None) -> None:
    """A lone amount for the year before the forecast must not stand under another. `last` is that year's index."""
    top, sheet = column.label_at.row, selection.file.sheet(column.label_at.sheet)
    years = {at.column: index for index, at in enumerate(column.addresses) if at.row == top}
    for line in selection.singles_read:
        at = line.addresses[0]
        is_inside = at.sheet == sheet.name and top < at.row == top + 1 + len(list(_rows_above(sheet, at.row, top)))
        if line.spec and line.spec.labels.precedes and is_inside and years.get(at.column, last) != last:
            complaint = (
                "stands under {year}, but {name:field} is that of the year before the forecast. If that year is past, "
                "mark it as actual, as in 2026A. If not, give the amount of every year."
            )
            raise line.refusal(0, complaint, year=quoted(column.cells[years[at.column]]), name=str(line.field))


def require_still_ahead(selection: Selection, column: Line, index: int, year: int) -> None:
    """The first forecast year must not be over by the sheet's own valuation date."""
    sheet = selection.file.sheet(column.label_at.sheet)
    unread = {fold(heading) for _, heading in selection.options.columns}
    for row in sheet.rows[:SPARE_ROWS] if year in CALENDAR else ():
        for (place, label), (_, cell) in pairwise(row.filled()):
            word = fold(text_of(label))
            if word in _TODAY and word not in unread and year <= _last_year_over(selection, cell, word):
                complaint = (
                    "was taken for year 1, but is over by the {label} in cell {place}. Mark the past years as actual, "
                    "as in 2026A. If every year counts, add {query:query}."
                )
                at = Address(sheet.name, row.number, place)
                unsaid = as_query([("column", f":{text_of(label)}")])
                raise column.refusal(
                    index, complaint, label=quoted(label), place=at.seen_from(sheet.name), query=unsaid
                )


def _last_year_over(selection: Selection, cell: Cell, word: str) -> int:
    if (year := period_of(cell) or 0) in CALENDAR:
        return year - (word != "baseyear")
    days = read_date(cell, selection.file.day_zero).values()
    return min((day.year - ((day.month, day.day) < LAST_DAYS) for day in days), default=0)
