"""A table of prices or returns as it is downloaded: its headings are tickers, and its dates may have none."""

from collections.abc import Sequence

from aftertax.tables.cells.periods import is_date
from aftertax.tables.cells.values import is_number
from aftertax.tables.locate.headings import is_excluded
from aftertax.tables.locate.lines import Line
from aftertax.tables.locate.period_column import SAMPLED_CELLS, find_period_column
from aftertax.tables.locate.selection import Selection


def take_the_rest(selection: Selection, lines: Sequence[Line]) -> None:
    """The only column of dates gives the dates. The only column of numbers that is left completes a pair."""
    shape = selection.shape
    for line in lines:
        if line.spec and not line.spec.is_date and not line.heading.chosen and _mostly(line, dates=True):
            line.leave_unread()  # A download's top line may say Price over every column.
    found = {line.field for line in lines if line.spec}
    if not found:
        return
    spare = [line for line in lines if line.is_spare]
    dated = [line for line in spare if _mostly(line, dates=True)]
    if shape.dates and shape.dates not in found and len(dated) == 1:
        _take(selection, dated[0], shape.dates)
    periods = find_period_column(selection.file, lines)
    numbers = [line for line in spare if line not in (*dated, periods) and _mostly(line, dates=False)]
    sure = {
        line.field for line in lines if line.spec and (line.heading.chosen or not is_excluded(line.label, line.spec))
    }
    for name, spec in shape.entries.items():
        left = [line for line in numbers if not (is_excluded(line.label, spec) or line.heading.entry)]
        if spec.labels.beside in sure and (name in found or len(left) == 1):
            if name not in found:
                _take(selection, left[0], name)
                selection.infer()
            return


def _mostly(line: Line, *, dates: bool) -> bool:
    """An index level of 38,000 is no day number, so a date must be written as one."""
    sample = line.cells[:SAMPLED_CELLS]
    fitting = [is_date(cell) and not is_number(cell) if dates else is_number(cell) for cell in sample]
    return sum(fitting) > len(sample) / 2


def _take(selection: Selection, line: Line, name: str) -> None:
    line.field, line.spec, line.heading = name, selection.shape.entries[name], line.heading._replace(entry=name)
