"""Series that were pasted side by side, or stand on two sheets, each after its own column of dates."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import combinations, pairwise
from statistics import median
from typing import NamedTuple

from aftertax.addresses import Address, range_of
from aftertax.tables.cells.values import dates_of
from aftertax.tables.files.grid import text_of
from aftertax.tables.locate import words
from aftertax.tables.locate.lines import Line
from aftertax.tables.locate.scan import is_written_date
from aftertax.tables.locate.selection import Selection
from aftertax_schemas.notices import Notice, Wording, say

FURTHEST_DATES, SAMPLED_ENTRIES = 60, 20
SHORTEST_MONTH = 28


class Dated(NamedTuple):
    line: Line
    addresses: Sequence[Address]
    days: Sequence[date | None]


def misdated(selection: Selection) -> Iterator[Notice]:
    """A history is paired row by row, and taken oldest first without dates. The dates beside it may refute either."""
    name = selection.shape.dates
    if not (selection.shape.is_history and name):
        return
    if selection.shape.paired[2] in selection.list_fields:  # The model joins them on their dates.
        return
    series = [line for line in selection.lists if line.field != name and len(line.cells) > 1]
    placed = [(line, addresses) for line in series if (addresses := _dates_before(selection, line))]
    if name in selection.list_fields and all(addresses == placed[0][1] for _, addresses in placed):
        return
    dated = [Dated(line, addresses, _days(selection, addresses)) for line, addresses in placed]
    for own in dated:
        if None in own.days and own.addresses != placed[0][1]:
            at = own.addresses[own.days.index(None)]
            said = "cannot be paired, since its date in cell {cell} cannot be read. Write the dates as 2024-01-31."
            yield own.line.fault(own.days.index(None), say(said, cell=at.seen_from(own.line.home)))
            return
    for first, second in combinations(dated, 2):
        if (index := _first_apart(first, second)) is not None:
            said = (
                "is for {day}, as cell {cell} shows, but it would be paired with cell {other}, which is for {its}. "
                "Keep only the dates that both series have{mend}."
            )
            wording = say(
                said,
                day=str(second.days[index]),
                cell=second.addresses[index].seen_from(second.line.home),
                other=first.line.place(index),
                its=str(first.days[index]),
                mend=_how_to_join(selection, dated),
            )
            yield second.line.fault(index, wording)
            return
    for each in dated if name not in selection.list_fields else ():
        days = list(filter(None, each.days))
        if each.line.is_money and days and days[0] > days[-1]:
            said = "begins a series whose dates in {cells} run backwards, but they were not read. Use {query:query}."
            cells = range_of(each.addresses)
            yield each.line.fault(0, say(said, cells=cells, query=selection.query((name, cells))))
            return


def _how_to_join(selection: Selection, dated: Sequence[Dated]) -> Wording:
    first_dates, first, second_dates, second = selection.shape.paired
    ranges = {series.line.field: range_of(series.addresses) for series in dated}
    if ranges.keys() != {first, second}:
        return ()
    more = [
        (second_dates, ranges[second]),
        *([] if first_dates in selection.list_fields else [(first_dates, ranges[first])]),
    ]
    return say(", or join them on their dates with {query:query}", query=selection.query(*more))


def _dates_before(selection: Selection, line: Line) -> list[Address]:
    """The nearest line of dates. One with gaps does not count, nor one that the caller sets aside for another."""
    file, first, lines = selection.file, line.addresses[0], selection.table.lines if selection.table else []
    across = first.row == line.addresses[-1].row
    read = {at for each in selection.lists if each.field == selection.shape.dates for at in each.addresses[:1]}
    aside = [each.addresses for each in lines if read and each.heading.chosen and not each.field]

    def moved(at: Address, step: int) -> Address:
        return at._replace(row=at.row - step) if across else at._replace(column=at.column - step)

    if len({(at.sheet, at.row if across else at.column) for at in line.addresses}) > 1:
        return []
    for step in range(1, min(first.row if across else first.column + 1, FURTHEST_DATES)):
        sample = [moved(at, step) for at in line.addresses[:SAMPLED_ENTRIES]]
        are_dates = all(
            is_written_date(cell) or words.LIKE_A_DATE.search(text_of(cell)) for cell in map(file.cell, sample)
        )
        if sample[0] in read or (are_dates and not any(sample[0] in each[:SAMPLED_ENTRIES] for each in aside)):
            return [moved(at, step) for at in line.addresses]
    return []


def _days(selection: Selection, addresses: Sequence[Address]) -> list[date | None]:
    file = selection.file
    days = dates_of([*map(file.cell, addresses)], selection.options.date_order, file.day_zero)
    return [day if isinstance(day, date) else None for day in days]


def _first_apart(first: Dated, second: Dated) -> int | None:
    """One source may date a week or a month by its first day, and another by its last."""
    steps = [abs((late - early).days) for early, late in pairwise(first.days) if early and late]
    usual = max(median(steps), 1) if steps else 1
    for index, (one, other) in enumerate(zip(first.days, second.days, strict=False)):
        if one and other and abs((one - other).days) >= usual:
            is_same_month = (one.year, one.month) == (other.year, other.month)
            if not (is_same_month and usual >= SHORTEST_MONTH):
                return index
    return None
