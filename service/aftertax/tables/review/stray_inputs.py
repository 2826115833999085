"""Single inputs whose value does not follow their name, so that the search for labelled cells passes them by."""

from collections.abc import Collection, Iterator
from itertools import islice

from aftertax.addresses import Address
from aftertax.tables.cells.values import is_label, is_number
from aftertax.tables.cells.words import LONGEST_LABEL
from aftertax.tables.files.grid import SPARE_ROWS, Sheet, quoted, text_of
from aftertax.tables.locate.headings import Vocabulary
from aftertax.tables.locate.selection import Selection
from aftertax_schemas.notices import Notice, say

MOST_LABELS, MOST_COLUMNS = 500, 60


def stray_inputs(selection: Selection, vocabulary: Vocabulary, wanted: Collection[str]) -> Iterator[Notice]:
    """`wanted` are the inputs that were not given, and that no other warning speaks of."""
    table = selection.table
    if not (table and selection.shape.one_case):
        return
    headings = {line.label_at for line in table.lines if not table.block.across}
    left = set(wanted)
    for at, label in islice(_beside_a_number(table.block.sheet), MOST_LABELS):
        heading = vocabulary(label)
        if heading.scalar in left and not heading.chosen and at not in headings:
            left.remove(heading.scalar)
            said = (
                "{label} in cell {cell} was not read. If it gives {name:field}, put the name in one cell and the value "
                "in the next cell to the right."
            )
            wording = say(said, label=quoted(label), cell=at.seen_from(selection.sheet), name=heading.scalar)
            yield Notice.warning("unread_input", wording, heading.scalar, str(at))


def _beside_a_number(sheet: Sheet) -> Iterator[tuple[Address, str]]:
    """Labels with no number after them, but with one before them, under them, or after a colon in their own cell."""
    for row in [*sheet.rows[:SPARE_ROWS], *sheet.rows[SPARE_ROWS:][-SPARE_ROWS:]]:
        filled = row.filled()[:MOST_COLUMNS]
        last_number = max((column for column, cell in filled if is_number(cell)), default=-1)
        for column, cell in filled:
            if column < last_number or not is_label(cell):
                continue
            label, _, value = text_of(cell)[:LONGEST_LABEL].replace("=", ":").partition(":")
            around = [value.strip(), sheet.row(row.number + 1).at(column), row.at(column - 1) if column else ""]
            if any(map(is_number, around)):
                yield Address(sheet.name, row.number, column), label.strip()
