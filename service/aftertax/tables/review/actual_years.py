"""Years that were valued as a forecast, though the sheet marks them as past."""

from collections.abc import Iterator

from aftertax.addresses import Address, range_of
from aftertax.tables.cells.periods import Mark, mark_of
from aftertax.tables.files.formats import shown_at
from aftertax.tables.files.grid import File, quoted
from aftertax.tables.locate.pointing import FURTHEST_LABEL
from aftertax.tables.locate.selection import Basis, Selection
from aftertax_schemas.notices import Notice, say

MOST_YEARS = 12


def actual_years(selection: Selection) -> Iterator[Notice]:
    """Headings leave such years out. The caller's cells and the workbook's own discounting are followed as they are."""
    shape, file = selection.shape, selection.file
    if selection.basis not in (Basis.POINTED, Basis.TRACED) or not shape.is_forecast:
        return
    for line in (each for each in selection.lists if each.is_money and each.field not in shape.from_year_0):
        if len({(at.sheet, at.row) for at in line.addresses}) > 1:
            continue
        if line.addresses and (first := _past_mark(file, line.addresses[0])):
            past = [at for at in line.addresses[:MOST_YEARS] if _past_mark(file, at)]
            said = (
                "The amounts in {cells} were valued as forecast years, though cell {cell} marks the first as {mark}. "
                "If those years are past, point at the later ones alone with `cell=`."
            )
            wording = say(said, cells=range_of(past), cell=str(first), mark=quoted(shown_at(file, first)))
            yield Notice.warning("assumed_order", wording, line.field, str(line.addresses[0]))
            return


def _past_mark(file: File, at: Address) -> Address | None:
    """The nearest heading over a cell that says whether its year is past, if it says that it is."""
    for step in range(1, min(at.row, FURTHEST_LABEL)):
        above = at._replace(row=at.row - step)
        if mark := mark_of(shown_at(file, above)):
            return above if mark is Mark.PAST else None
    return None
