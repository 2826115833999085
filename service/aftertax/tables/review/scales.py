"""Amounts and shares that are marked with different scales or currencies."""

from collections.abc import Iterator

from aftertax.tables.cells.numbers import currency_in
from aftertax.tables.cells.values import looks_like_value
from aftertax.tables.cells.words import scale_in
from aftertax.tables.files.grid import text_of
from aftertax.tables.locate.lines import Line
from aftertax.tables.locate.selection import Basis, Selection
from aftertax.tables.shape import YEAR
from aftertax_schemas.labels import Role
from aftertax_schemas.notices import Notice, Wording, listed, say

TITLE_ROWS = 8
SIZES = {"units": 1.0, "thousands": 1e3, "lakhs": 1e5, "millions": 1e6, "crores": 1e7, "billions": 1e9}


def bring_to_one_scale(selection: Selection) -> None:
    """The scale is that of the first list of amounts, or else the title's. Cells pointed at stay as they are."""
    lines = [line for _, line in selection.sources() if line.is_money or _counts_shares(line)]
    money = [line for line in lines if line.is_money]
    if not money or selection.shape.is_history or selection.faults:
        return
    currencies = {currency_in(line.unit.upper()) for line in money}
    if selection.shape.one_case:  # Separate cases may each have a currency of their own.
        currencies |= {currency_in(cell) for line in money for cell in line.cells if isinstance(cell, str)}
    if len(currencies - {""}) > 1:
        _doubt(selection, say("The amounts are marked {units}.", units=listed(sorted(currencies - {""}), "and")))
    title = next(_title_scales(selection), "")
    scale = _scale_of(money[0], title) or title or next((own for line in money if (own := _scale_of(line, ""))), "")
    for line in lines if scale else ():
        own = _scale_of(line, title) or (title if line.is_money else "")
        is_large = _counts_shares(line) and any(type(value) is float and value >= 1e6 for value in line.values)
        if is_large and not own and scale != "units":
            said = "{line} seems to count single shares, but the amounts are in {scale}."
            _doubt(selection, say(said, line=line.named, scale=scale), line, 1 / SIZES[scale])
        elif own and own != scale and line.factor == 1:
            wording = say("{line} is in {own}, but the amounts are in {scale}.", line=line.named, own=own, scale=scale)
            if selection.basis is Basis.POINTED or len(line.cells) > 1 or "units" in (own, scale):
                _doubt(selection, wording, line, SIZES[own] / SIZES[scale])
            else:
                line.rescale(SIZES[own] / SIZES[scale])
                wording += say(" It was converted.")
                selection.warnings.append(Notice.warning("mixed_units", wording, line.field, str(line.label_at)))


def _doubt(selection: Selection, wording: Wording, line: Line | None = None, factor: float = 1.0) -> None:
    field, cell = (line.field, str(line.label_at)) if line else (None, None)
    if selection.basis is Basis.POINTED:
        if line is None or line.factor == 1:
            selection.warnings.append(
                Notice.warning("mixed_units", wording + say(" Nothing was converted."), field, cell)
            )
        return
    mend = say(" If they are in one unit all the same, confirm that with {query:query}.", query=selection.query())
    if line:
        line.factor = factor
        mend = say(" To convert it, use {query:query}.{mend}", query=selection.query(), mend=mend)
        line.factor = 1.0
    selection.faults.append(Notice.fault(field, wording + mend, cell))


def _counts_shares(line: Line) -> bool:
    return line.spec is not None and line.spec.labels.role is Role.SHARE_COUNT


def _scale_of(line: Line, title: str) -> str:
    """A currency alone, as in "Debt ($)", means single units, unless the title gives a scale."""
    is_plain = line.unit.lower() in ("unit", "units") or (currency_in(line.unit.upper()) and not title)
    return scale_in(line.unit) or ("units" if is_plain else "")


def _title_scales(selection: Selection) -> Iterator[str]:
    """From the corner of the table, and from the top of the sheet."""
    sheet = next((sheet for sheet in selection.file.sheets if sheet.name == selection.sheet), selection.file.sheets[0])
    titles = [line.label for line in (selection.table.lines if selection.table else []) if line.field == YEAR]
    for row in sheet.rows[:TITLE_ROWS]:
        if not any(map(looks_like_value, row.cells)) and len(row.filled()) <= 2:
            titles += [text_of(cell) for _, cell in row.filled()]
    return filter(None, map(scale_in, titles))
