"""Cells that were read, though the workbook hides them."""

from collections.abc import Iterator

from aftertax.addresses import Address, letters
from aftertax.tables.locate.selection import Selection
from aftertax_schemas.notices import Notice, listed, say

MOST_NAMED = 8


def hidden_cells(selection: Selection) -> Iterator[Notice]:
    hiding = {sheet.name: sheet for sheet in selection.file.sheets if sheet.hidden_rows or sheet.hidden_columns}
    found: dict[str | None, dict[str, Address]] = {}
    for _, line in selection.sources() if hiding else ():
        for at in line.addresses:
            if sheet := hiding.get(at.sheet):
                if at.row in sheet.hidden_rows:
                    found.setdefault(at.sheet, {}).setdefault(f"row {at.row}", at)
                if at.column in sheet.hidden_columns:
                    found.setdefault(at.sheet, {}).setdefault(f"column {letters(at.column)}", at)
    for name, lines in found.items():
        some = [*list(lines)[:MOST_NAMED], *[f"{len(lines) - MOST_NAMED:,} more"] * (len(lines) > MOST_NAMED)]
        said = (
            'On sheet "{sheet}", {lines} {are} hidden or filtered out, but {were} read like the others. To leave '
            "{them} out, delete {them}, or point at the other cells with `cell=`."
        )
        are, were, them = ("are", "were", "them") if len(lines) > 1 else ("is", "was", "it")
        wording = say(said, sheet=name or "", lines=listed(some, "and"), are=are, were=were, them=them)
        yield Notice.warning("hidden_cells", wording, cell=str(next(iter(lines.values()))))
