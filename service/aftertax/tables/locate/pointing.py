"""A selection of the cells that the caller points at. Nothing else is read, and nothing is guessed."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace

from aftertax.addresses import Address
from aftertax.catalog.budget import RequestBudget
from aftertax.problems import Problem, printable
from aftertax.tables.cells.values import is_label, is_numeric
from aftertax.tables.cells.words import split_unit, unit_in
from aftertax.tables.files.grid import File, text_of, too_many_cells
from aftertax.tables.files.ranges import BadRange, pieces_of
from aftertax.tables.locate.lines import Line
from aftertax.tables.locate.selection import Basis, Selection
from aftertax.tables.locate.series import entries_of, require_one_form, rows_in_time
from aftertax.tables.locate.sides import list_of, without_margins
from aftertax.tables.locate.table import spread_merged
from aftertax.tables.locate.values import read_values
from aftertax.tables.options import Options
from aftertax.tables.shape import ID, YEAR, Shape
from aftertax_schemas.notices import say

FURTHEST_LABEL = 60
"""How many cells a label may stand before its values."""
_NUMBER = r"-?\d{1,20}(?:\.\d{1,20})?(?:e[-+]?\d\d?)?"
_CONSTANTS = re.compile(rf"\{{({_NUMBER}(?:, ?{_NUMBER})*)\}}", re.ASCII)
_WITH_FACTOR = re.compile(rf"(.*?)(?:\*({_NUMBER}))?", re.ASCII | re.DOTALL)


def by_pointing(file: File, shape: Shape, options: Options, budget: RequestBudget) -> Selection:
    selection = Selection(file, shape, options, Basis.POINTED, warnings=[*file.warnings])
    try:
        take(selection, lines_at(selection, options.cells, budget))
    except Problem as problem:
        selection.refuse(problem)
    return selection


def lines_at(selection: Selection, ranges: Sequence[tuple[str, str]], budget: RequestBudget) -> list[Line]:
    """From fields with their ranges. A range that the file lacks becomes a fault of the selection."""
    file, shape, options = selection.file, selection.shape, selection.options
    lines, size = [], 0
    for name, text in ranges:
        constants, scaled = _CONSTANTS.fullmatch(text), _WITH_FACTOR.fullmatch(text)
        assert scaled is not None
        if constants and shape.is_series and name in shape.entries and [pair[0] for pair in ranges].count(name) == 1:
            selection.implied[name] = list(map(float, constants[1].split(",")))
            continue
        try:
            pieces = pieces_of(scaled[1], file, options.sheet)
        except BadRange as bad:
            wording = say(
                "The range {text} for {name:field} {fault}", text=printable(text), name=name, fault=bad.complaint
            )
            selection.refuse(Problem.of("invalid_input", wording, name))
            continue
        length = sum(piece.size for piece in pieces)
        budget.require(shape.limit, length - shape.is_series, f"The range for {name}")
        if (size := size + length) > budget.settings.max_list_entries:
            raise too_many_cells("The query", budget)
        signed = [(at, piece.subtracted) for piece in pieces for at in piece.addresses()]
        minus = frozenset(index for index, (_, subtracted) in enumerate(signed) if subtracted)
        line = line_at(file, shape, name, [at for at, _ in signed], minus)
        lines.append(replace(line, factor=float(scaled[2] or 1)))
    return lines


def line_at(file: File, shape: Shape, name: str, addresses: Sequence[Address], minus: frozenset[int]) -> Line:
    """`name` is a field as a query names it."""
    entry = next((each for each in shape.entries if shape.path(each) == name), None)
    entry = None if entry in shape.held and len(addresses) == 1 else entry
    spec = shape.entries[entry] if entry else shape.scalars.get(name) or shape.side(name)
    label, label_at, unit = label_of(file, addresses)
    cells = [file.cell(at) for at in addresses]
    line = Line(label, label_at, cells, addresses, None, unit, field=entry or name, spec=spec, subtracted=minus)
    line.heading = line.heading._replace(entry=entry, is_period=name == YEAR, side=name if shape.side(name) else None)
    return line


def label_of(file: File, addresses: Sequence[Address]) -> tuple[str, Address, str]:
    """The text before a row or over a column, its place and its unit. A lone cell's may stand on either side."""
    first, last = addresses[0], addresses[-1]
    left = [first._replace(column=column) for column in range(first.column - 1, -1, -1)]
    above = [first._replace(row=row) for row in range(first.row - 1, 0, -1)]
    before, over = (_first_label(file, way[:FURTHEST_LABEL]) for way in (left, above))
    if len(addresses) > 1:
        return (before if first.row == last.row else over) or ("", first, "")
    if before and over and not before[2] and over[2] == "%" and _heads(file, over[1], first):
        return over
    return before or over or ("", first, "")


def _first_label(file: File, way: Sequence[Address]) -> tuple[str, Address, str] | None:
    unit = ""
    for at in way:
        cell = file.cell(at)
        if found := unit_in(cell):
            unit = unit or found
        elif is_label(cell):
            return text_of(cell), at, split_unit(text_of(cell))[1] or unit
    return None


def _heads(file: File, heading: Address, at: Address) -> bool:
    return all(file.cell(at._replace(row=row)) != "" for row in range(heading.row, at.row))


def take(selection: Selection, lines: Sequence[Line]) -> None:
    """Sort the lines into single inputs and lists, and see that they fit each other."""
    shape = selection.shape
    selection.sheet = lines[0].addresses[0].sheet if lines else None
    for line in lines:
        spread_merged(line, selection.file.sheet(line.addresses[0].sheet))
    read_values(selection, lines)
    lists = []
    for line in lines:
        _vet(selection, line, lines)
        if line.heading.side:
            selection.sides.append(line)
        elif line.spec and not line.heading.entry and len(line.cells) == 1:
            selection.singles.append(line)
        elif line.field in selection.options.inputs and (not line.heading.entry or line.field in shape.held):
            raise line.refusal(
                0, "is pointed at for {name:field}, which the query also sets. Keep one.", name=str(line.field)
            )
        else:
            lists.append(line)
    _require_one_length(selection.sides, list_of)
    selection.sides = without_margins(selection.sides)
    column = next((line for line in lists if line.field == YEAR), None)
    if shape.records:  # A single cell holds for every record.
        longest = max((len(line.cells) for line in lists), default=0)
        lists = [line.taking([0] * longest) if len(line.cells) == 1 else line for line in lists]
    _require_one_length(lists, lambda line: str(line.field) if shape.is_series and not column else "")
    selection.names = next((line for line in lists if line.field == ID), None)
    lists = [line for line in lists if line.spec]
    if column and lists:
        if any(line.spec and line.spec.is_date for line in lists):
            raise column.refusal(0, "is pointed at for the periods, but the flows have dates. Keep one of the two.")
        rows = rows_in_time(selection, column, lists, [], list(range(len(column.cells))))
        lists = [entries_of(selection, line, rows) for line in lists]
    selection.lists = lists
    require_one_form(selection)


def _vet(selection: Selection, line: Line, lines: Sequence[Line]) -> None:
    name, shape = str(line.field), selection.shape
    same = [each for each in lines if each.field == name and each.heading.entry == line.heading.entry]
    if (len(same) > 1 or line.subtracted or line.factor != 1) and not (line.spec and is_numeric(line.spec)):
        raise line.refusal(
            0,
            "is to be added, subtracted or multiplied, but {name:field} is not a number. Point at one range.",
            name=name,
        )
    if not line.spec or line.heading.entry or line.heading.side:
        return
    if len(line.cells) > 1 and shape.one_case:
        yearly = next((each for each in shape.entries if shape.twin(each) == name), None)
        mend = say(", or at the range for {yearly:field}", yearly=yearly) if yearly else ""
        raise line.refusal(
            0, "begins a range, but {name:field} is one value. Point at one cell{mend}.", name=name, mend=mend
        )
    if line.values == [None]:
        raise line.refusal(0, "has no value for {name:field}. Point at the cell that holds it.", name=name)


def _require_one_length(lists: Sequence[Line], group_of: Callable[[Line], str]) -> None:
    """Within each group. The model itself compares its lists."""
    leaders: dict[str, Line] = {}
    for line in lists:
        leader = leaders.setdefault(group_of(line), line)
        if len(line.cells) != len(leader.cells):
            raise line.refusal(
                0,
                "begins a range of {count} cells, but {other} has {wanted}. Point at ranges of one length.",
                count=f"{len(line.cells):,}",
                other=leader.range,
                wanted=f"{len(leader.cells):,}",
            )
