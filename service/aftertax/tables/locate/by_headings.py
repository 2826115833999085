"""A selection from what a file's headings and labels say."""

from collections.abc import Sequence

from aftertax.catalog.budget import RequestBudget
from aftertax.problems import Problem
from aftertax.tables.cells.periods import is_date
from aftertax.tables.cells.values import UnreadableCell, dates_of, is_label
from aftertax.tables.cells.words import fold
from aftertax.tables.files.grid import File, quoted
from aftertax.tables.locate.alternatives import choose_among, drop_misfits, resolved_request, settle_singles
from aftertax.tables.locate.blocks import Block
from aftertax.tables.locate.entries import entry_rows, require_order
from aftertax.tables.locate.headings import Vocabulary
from aftertax.tables.locate.headless import headless_table, is_data
from aftertax.tables.locate.layout import MOST_NAMES, ROWS_BENEATH, Finder, Layout, sheets_to_read
from aftertax.tables.locate.lines import Line
from aftertax.tables.locate.observations import take_the_rest
from aftertax.tables.locate.period_column import find_period_column, mind_unread_dates
from aftertax.tables.locate.placement import require_under_years
from aftertax.tables.locate.selection import Basis, Selection, Table
from aftertax.tables.locate.series import entries_of, require_one_form, rows_in_time, shortened
from aftertax.tables.locate.sides import take_sides, without_margins
from aftertax.tables.locate.signs import turn_outlays
from aftertax.tables.locate.table import assign, overflowing, require_chosen, spread_merged, table_under, twice
from aftertax.tables.locate.values import read_values
from aftertax.tables.options import Options, as_query
from aftertax.tables.shape import ID
from aftertax_schemas.labels import Role
from aftertax_schemas.notices import Notice, listed, say

NAMING = ("id", "name", "case")


def by_headings(
    file: File, vocabulary: Vocabulary, options: Options, budget: RequestBudget, past: int = 0
) -> Selection:
    """Where the table cannot be settled, the selection has faults and no lists, but keeps its single inputs."""
    selection = Selection(file, vocabulary.shape, options, Basis.PLAIN, warnings=[*file.warnings], past=past)
    sheets = sheets_to_read(file, options.sheet)
    try:
        layout = Finder(file, vocabulary, budget).best(sheets)
    except Problem as problem:
        selection.refuse(problem)
        return selection
    selection.sheet, selection.singles, selection.around = layout.sheet.name, layout.singles, layout.around
    selection.warnings += layout.warnings
    take_sides(selection)
    try:
        selection.table = _table(selection, layout, vocabulary, budget)
    except Problem as problem:
        selection.refuse(problem)
    table = selection.table
    lines = table.lines if table else []
    assign(lines, selection, singles=False)
    if selection.shape.is_history:
        take_the_rest(selection, lines)
    if selection.faults:
        table, lines = None, []
    assign(selection.singles, selection, singles=True)
    for line in lines:
        spread_merged(line, layout.sheet)
    read_values(selection, [*selection.singles, *selection.sides, *lines])
    drop_misfits([*selection.singles, *lines])
    selection.sides = without_margins(selection.sides)
    try:
        if table is None:
            settle_singles(selection, [])
        elif selection.shape.one_case:
            _one_case(selection, table)
        else:
            _many_cases(selection, table, vocabulary)
    except Problem as problem:
        selection.refuse(problem)
    has_everyday = any(line.heading.everyday for line in (*selection.singles_read, *selection.lists))
    if layout.has_blocks or has_everyday or selection.shape.held:
        selection.infer()
    return selection


def _table(selection: Selection, layout: Layout, vocabulary: Vocabulary, budget: RequestBudget) -> Table | None:
    """Where a row is a case, or where rates hold for every year, single inputs alone are one case."""
    header, shape = layout.header, selection.shape
    if header is None or is_data(header):
        block = Block(layout.sheet, header.block.rows, header.block.turned_from) if header else layout.around[0]
        if not block.across and (table := headless_table(selection, block, vocabulary)):
            selection.around = selection.around[1:]
            return table
        if shape.needs_no_table and any(line.cells != [""] for line in layout.singles):
            return None
        raise _no_headings(layout, vocabulary)
    if header.rival:
        complaint = "The sheet has several tables that fit, one of them from cell {place}. Point at one with `cell=`."
        wording = say(complaint, place=header.rival.seen_from(layout.sheet.name))
        raise Problem("invalid_input", [Notice.fault(None, wording, str(header.rival))])
    table = table_under(header, selection, vocabulary, budget)
    require_chosen([*table.lines, *layout.singles], selection.options.columns)
    return table


def _no_headings(layout: Layout, vocabulary: Vocabulary) -> Problem:
    shape, row = vocabulary.shape, max(layout.sheet.rows[:ROWS_BENEATH], key=lambda row: len(row.filled()))
    needed = [name for name in shape.entries if name not in shape.scalars] or list(shape.scalars)
    complaint = (
        "No table was found: it needs {where} of headings such as {needed}, and row {number} has {found}. Add or "
        "rename the headings, or point at the cells with `cell=FIELD:RANGE`. GET on the route table gives a template."
    )
    wording = say(
        complaint,
        where="a row or column" if shape.is_series else "a row",
        needed=listed(needed[:3], "or", "field"),
        number=row.number,
        found=listed([quoted(cell) for _, cell in row.filled()[:MOST_NAMES]], "and"),
    )
    return Problem.of("invalid_input", wording)


def _many_cases(selection: Selection, table: Table, vocabulary: Vocabulary) -> None:
    choose_among(selection, selection.shape.rules, [*selection.singles, *table.lines], selection.options.inputs)
    lists = []
    for line in (each for each in table.lines if each.spec):
        single = next((each for each in selection.singles if each.field == line.field), None)
        if line.field in selection.options.inputs:
            selection.warnings += line.overridden(str(line.field), selection.options.inputs[str(line.field)])
        elif single is None or (single.heading.everyday and not line.heading.everyday):
            lists.append(line)
            selection.singles = [each for each in selection.singles if each is not single]
        elif line.heading.everyday:
            line.leave_unread()
        else:
            raise Problem("invalid_input", [twice(str(line.field), single, line)])
    selection.lists = lists
    unread = [line for line in table.lines if not line.field]
    free = [line for line in unread if not line.heading.chosen]
    naming = (
        *(line for line in unread if vocabulary.chosen.get(fold(line.label)) == ID),
        *(line for word in NAMING for line in free if fold(line.label) == word),
        *(line for line in free if is_label(line.cells[0])),
    )
    if naming:
        selection.names = naming[0]
        selection.names.field = ID


def _one_case(selection: Selection, table: Table) -> None:
    shape = selection.shape
    if shape.records:
        choose_among(selection, shape.entry_rules, table.lines, ())
    lines = selection.singles if shape.records else [*selection.singles, *_without_twins(selection, table.lines)]
    choose_among(selection, shape.rules, lines, selection.options.inputs)
    if not any(line.spec and line.heading.entry for line in table.lines):
        return
    if shape.needs_no_table and all(cell == "" for line in table.lines if line.spec for cell in line.cells):
        settle_singles(selection, [])
        return
    dates = next((line for line in table.lines if line.spec and line.field == shape.dates and any(line.values)), None)
    column = None if dates or not shape.is_series else find_period_column(selection.file, table.lines)
    if column and shape.dates and not column.label and any(map(is_date, column.cells)):
        dates, column = _as_dates(selection, column, shape.dates), None
    rows = entry_rows(selection, table, column or dates)
    if shifted := [fault for index, fault in overflowing(selection).items() if index in rows]:
        raise Problem("invalid_input", shifted)
    lists = _sort_lines(selection, table, rows)
    settle_singles(selection, lists)
    if shape.is_series:
        unused = resolved_request(selection, lists).unused
        for line in (each for each in lists if each.field in unused and each.heading.everyday):
            line.leave_unread()
        lists = [line for line in lists if line.field]
        if not dates and shape.dates:
            mind_unread_dates(selection, table.lines, column, shape.dates)
        if not dates and not column:
            require_order(selection, table, rows)
        if column:
            require_under_years(selection, column, lists)
        others = [line for line in table.lines if line.is_spare and line is not column]
        rows = rows_in_time(selection, column, lists, others, rows) if lists else rows
    table.kept = rows
    selection.lists = shortened(selection, [entries_of(selection, line, rows) for line in lists])
    require_one_form(selection)
    turn_outlays(selection)


def _without_twins(selection: Selection, lines: Sequence[Line]) -> list[Line]:
    """A yearly line of what the query sets is replaced by it, and is no alternative to it."""
    shape, given = selection.shape, selection.options.inputs
    return [line for line in lines if not (line.heading.entry and shape.twin(line.heading.entry) in given)]


def _as_dates(selection: Selection, line: Line, name: str) -> Line:
    line.field, line.spec, line.heading = name, selection.shape.entries[name], line.heading._replace(entry=name)
    line.values = dates_of(line.cells, selection.options.date_order, selection.file.day_zero)
    return line


def _sort_lines(selection: Selection, table: Table, rows: Sequence[int]) -> list[Line]:
    """The lines that vary by row. The others give single inputs."""
    shape, given, lists = selection.shape, selection.options.inputs, []
    for line in (each for each in table.lines if each.spec):
        name = str(line.field)
        filled = [index for index in rows if line.values[index] is not None]
        single = shape.twin(name) if line.heading.entry else name
        if single and single in given:
            selection.warnings += line.overridden(single, given[single])
        elif not filled:
            continue
        elif single and (not line.heading.entry or (line.heading.scalar == single and filled == rows[:1] != rows)):
            try:
                _take_single(selection, line, single, filled, rows)
            except Problem:
                if not line.heading.everyday:
                    raise
                line.leave_unread()
        else:
            lists.append(line)
    return lists


def _take_single(selection: Selection, line: Line, name: str, filled: Sequence[int], rows: Sequence[int]) -> None:
    spec, value = selection.shape.scalars[name], line.values[filled[0]]
    for index in filled:
        if isinstance(line.values[index], UnreadableCell):
            raise Problem("invalid_input", [line.fault(index, line.values[index].complaint)])
        if line.values[index] != value:
            raise line.refusal(
                index,
                "differs from cell {first}, but {name:field} is one value for the whole table. Give it once, or leave "
                "this unread with {unread:query}.",
                first=line.place(filled[0]),
                name=name,
                unread=as_query([("column", f":{line.label}")]),
            )
    at_end, is_amount = spec.labels.role in (Role.FINAL_VALUE, Role.AFTER_FORECAST), spec.unit == "money"
    places = [rows, rows[:1], *[rows[-1:]] * at_end, *[rows[1:]] * (not is_amount)]
    if selection.shape.is_series and filled not in places:
        raise line.refusal(
            next((index for index in filled if index != rows[0]), filled[0]),
            "stands in some years only, but {name:field} {when}. Give it on a row of its own above the table.",
            name=name,
            when="follows the last year" if at_end else "is today's amount" if is_amount else "holds for them all",
        )
    earlier = next((each for each in selection.singles_read if each.field == name), None)
    if earlier and earlier.values[0] != value:
        raise Problem("invalid_input", [twice(name, earlier, line)])
    line.field, line.spec = name, spec
    if earlier is None:
        selection.singles.append(line.taking(filled[:1]))
