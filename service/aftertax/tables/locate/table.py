"""A table's lines under its headings, and which input each of them is."""

from collections.abc import Iterator, Sequence
from itertools import chain

from aftertax.catalog.budget import RequestBudget
from aftertax.problems import Problem
from aftertax.tables.cells.words import fold, split_unit, unit_in
from aftertax.tables.files.grid import Row, Sheet, quoted, text_of
from aftertax.tables.locate.blocks import Block
from aftertax.tables.locate.headings import UNKNOWN, Heading, Vocabulary, is_result
from aftertax.tables.locate.layout import Header
from aftertax.tables.locate.lines import Line
from aftertax.tables.locate.selection import Selection, Table
from aftertax.tables.locate.summary_rows import footnotes_in, row_warning
from aftertax.tables.options import as_query
from aftertax.tables.shape import REMARKS
from aftertax_schemas.labels import Role
from aftertax_schemas.notices import Notice, listed, say

NO_UNIT = ("", "-", "[-]", "(-)")


def table_under(header: Header, selection: Selection, vocabulary: Vocabulary, budget: RequestBudget) -> Table:
    block, shape = header.block, vocabulary.shape
    rows = block.rows[header.place + 1 :]
    units = _units(rows[0], list(map(vocabulary, header.row.cells)), is_series=shape.is_series) if rows else {}
    rows = rows[1:] if units else rows
    if not block.across and (notes := footnotes_in(rows)):
        said = "{row} was left out as a note." + " So was all that follows it." * (notes > 1)
        selection.warnings.append(row_warning("skipped_rows", block, rows[-notes], said))
        rows = rows[:-notes]
    if not rows:
        complaint = "There is nothing after the headings in {step}. Add the values."
        raise Problem.of("invalid_input", say(complaint, step=block.step(header.row.number)))
    if not shape.one_case:
        budget.require("cases", len(rows), "The table")
    return Table(block, header.row, rows, list(_lines(block, header.row, rows, vocabulary, units)))


def _units(row: Row, headings: Sequence[Heading], *, is_series: bool) -> dict[int, str]:
    """By position, if this row holds the columns' units and no values. In a series, dashes alone may be zeros."""
    cells = [row.at(position) for position, heading in enumerate(headings) if heading.known]
    is_rule = not is_series and all(cell in NO_UNIT for cell in row.cells)
    if is_rule or (any(map(unit_in, cells)) and all(cell in NO_UNIT or unit_in(cell) for cell in cells)):
        return dict(enumerate(map(unit_in, row.cells)))
    return {}


def _lines(
    block: Block, header: Row, rows: Sequence[Row], vocabulary: Vocabulary, units: dict[int, str]
) -> Iterator[Line]:
    earlier = {position for position, cell in enumerate(header.cells) if is_result(cell)}
    if earlier:
        earlier |= {*{cell: position for position, cell in enumerate(header.cells) if cell in REMARKS}.values()}
    numbers = [row.number for row in rows]
    width = max(map(len, grid := [row.cells for row in (header, *rows)]))
    flat = [
        *chain.from_iterable(cells if len(cells) == width else cells + [""] * (width - len(cells)) for cells in grid)
    ]
    for position in range(width):
        text, cells = text_of(flat[position]), flat[width + position :: width]
        is_title = block.across and not (vocabulary(text).known and header.cells.count(text) == 1)
        if position not in earlier and ((text and not is_title) or cells.count("") < len(cells)):
            unit = split_unit(text)[1] or units.get(position, "")
            at, addresses = block.address(header.number, position), block.addresses(numbers, position)
            heading = vocabulary(text)
            heading = heading._replace(scalar=None) if heading.is_period else heading  # "Years" heads the years.
            yield Line(text, at, cells, addresses, block.sheet.name, unit, heading)


def require_chosen(lines: Sequence[Line], chosen: Sequence[tuple[str, str]]) -> None:
    present = {fold(line.label) for line in lines}
    for _, header in chosen:
        if fold(header) not in present:
            some = ", ".join([quoted(line.label) for line in lines if line.label][:12])
            complaint = "The parameter column names the heading {header}, which the table lacks. It has {some}."
            raise Problem.of("invalid_input", say(complaint, header=quoted(header), some=some or "none"), "column")


def assign(lines: Sequence[Line], selection: Selection, *, singles: bool, strict: bool = True) -> None:
    """One line for each field: the caller's choice, then a usual label, then an everyday one. A repeat does no harm.

    Two lines that differ are a fault under usual labels, if `strict`. Otherwise both are left unread.
    """
    shape = selection.shape
    rivals: dict[tuple[str, bool], list[Line]] = {}
    for line in lines:
        name = line.heading.entry or line.heading.scalar
        if name and not (singles and line.cells == [""]):
            rivals.setdefault((name, line.heading.net), []).append(line)
    for (name, _), found in rivals.items():
        filled = [line for line in found if any(cell != "" for cell in line.cells)]
        first, *others = sorted(filled if shape.is_series and filled else found, key=_rank)
        spec = (shape.entries if first.heading.entry else shape.scalars)[name]
        differing = [line for line in others if _rank(line) == _rank(first) and line.cells != first.cells]
        for line in others:
            if line.cells == first.cells or spec.labels.role is Role.NAME:  # Of a company and its ticker, the first.
                line.heading = UNKNOWN._replace(chosen=True)
        if not differing or spec.labels.role is Role.NAME:
            first.field, first.spec = name, spec
        elif strict and not first.heading.everyday:
            selection.faults.append(twice(name, first, differing[0]))


def _rank(line: Line) -> tuple[bool, bool]:
    return not line.heading.chosen, line.heading.everyday


def twice(name: str, first: Line, second: Line) -> Notice:
    choices = listed([as_query([("column", f"{name}:{line.label}")]) for line in (first, second)], "or", "query")
    mend = say("choose with {choices}", choices=choices) if first.label != second.label else say("point with `cell=`")
    complaint = "{first} and {second} both give {name:field}. Remove or rename one, or {mend}."
    wording = say(complaint, first=first.named, second=second.named, name=name, mend=mend)
    return Notice.fault(name, wording, str(second.label_at))


def spread_merged(line: Line, sheet: Sheet) -> None:
    """A merged cell shows in each of its rows but is stored in the first, and a blank would take the default."""
    if not sheet.merged or line.spec is None or line.spec.is_list:
        return
    last = 0
    for index, at in enumerate(line.addresses):
        if index and line.addresses[index - 1].row < at.row <= last:
            line.cells[index], line.note = line.cells[index - 1], "A merged cell holds for each of its rows."
        else:
            last = sheet.merged.get((at.row, at.column), (0, 0))[0]


def overflowing(selection: Selection) -> dict[int, Notice]:
    """Rows of a text file with more cells than headings: a separator inside a value has shifted the rest."""
    table = selection.table
    if table is None or selection.file.separator is None or table.block.across:
        return {}
    width, rows = len(table.header.cells), table.rows
    padded = all(len(row.cells) > width for row in rows) and len({len(row.cells) for row in rows}) == 1
    complaint = (
        "Row {number} has {count} cells under {width} headings. If a value holds the separator, as 1,400 may, put it "
        "in quotes; or else add the missing heading."
    )
    return {
        index: Notice.fault(
            None,
            say(complaint, number=row.number, count=len(row.cells), width=width),
            str(table.block.address(row.number, width)),
        )
        for index, row in enumerate(rows)
        if len(row.cells) > width and (not padded or any(row.cells[width:]))
    }
