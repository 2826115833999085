"""A selection from the defined names of a report: `input.FIELD` names the cell that holds that input."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from aftertax.addresses import Address
from aftertax.catalog.budget import RequestBudget
from aftertax.problems import Problem, printable
from aftertax.tables.cells.values import looks_like_value
from aftertax.tables.files.grid import File, quoted
from aftertax.tables.files.ranges import BadRange, pieces_of
from aftertax.tables.locate.alternatives import alternatives_to
from aftertax.tables.locate.lines import Line
from aftertax.tables.locate.pointing import label_of, lines_at, take
from aftertax.tables.locate.selection import Basis, Selection
from aftertax.tables.options import Options
from aftertax.tables.shape import RESULT, Shape
from aftertax_schemas.notices import Notice, say

INPUT, MODEL_NAME = "input.", "aftertax.model"


class Match(NamedTuple):
    """Cells of the workbook that hold a result."""

    result: str
    cells: Sequence[Address]
    label: str


def is_report(file: File) -> bool:
    return MODEL_NAME in file.names


def by_names(file: File, model: str, shape: Shape, options: Options, budget: RequestBudget) -> Selection:
    """A blank cell leaves its input out, and the query comes before the cells."""
    selection = Selection(file, shape, options, Basis.NAMED, warnings=[*file.warnings])
    at = address_named(file, MODEL_NAME)
    if at and (own := file.cell(at)) not in (model, ""):
        said = "The workbook is a report of {own}, not of {model}. Send it to that model, or point with `cell=`."
        selection.faults.append(Notice.fault(None, say(said, own=quoted(own), model=model)))
        return selection
    fields, known = [], {*shape.scalars, *map(shape.path, shape.entries)}
    for name in (each for each in file.names if each.startswith(INPUT)):
        path = name.removeprefix(INPUT)
        if path in known or shape.side(path):
            fields.append((path, name))
        else:
            said = "The workbook defines the name {name}, which is no input of {model}. Correct the name, or delete it."
            selection.faults.append(Notice.fault(None, say(said, name=printable(name), model=model)))
    replaced, lines = alternatives_to(shape.rules, options.inputs), list[Line]()
    named = lines_at(selection, fields, budget)
    selection.faults += _past_the_lists(file, shape, named)
    for line in named:
        name = str(line.field)
        filled = [index for index, cell in enumerate(line.cells) if cell != ""]
        single = None if shape.records and line.heading.entry else shape.twin(name)
        if filled and (single in options.inputs or (name in replaced and not (shape.records and line.heading.entry))):
            said = "{line} was not used, since the query gives an input in its place."
            selection.warnings.append(line.warning("overridden_input", said, name))
        elif filled:
            lines.append(line.taking(range(filled[-1] + 1)) if line.spec and line.spec.is_list else line)
    try:
        take(selection, _without_blank_records(lines) if shape.records else lines)
    except Problem as problem:
        selection.refuse(problem)
    return selection


def _past_the_lists(file: File, shape: Shape, named: Sequence[Line]) -> Iterator[Notice]:
    """A report leaves the cells after its lists empty, so a figure there was meant to lengthen one."""
    taken = {at for line in named for at in line.addresses}
    lists = [line for line in named if line.heading.entry or line.field in shape.held or line.heading.side]
    for sheet in dict.fromkeys(line.addresses[0].sheet for line in lists):
        starts = [line.addresses[0] for line in lists if line.addresses[0].sheet == sheet]
        top, left = min(at.row for at in starts), min(at.column for at in starts)
        strays = (
            at
            for row in file.sheet(sheet).rows
            for column, cell in row.filled()
            if row.number >= top and column >= left
            if (at := Address(sheet, row.number, column)) not in taken and looks_like_value(cell)
        )
        if stray := next(strays, None):
            said = (
                "The figure in {cell} lies outside the report's lists. To lengthen a list, extend its name in Excel's "
                "Name Manager. If the figure is no input, move it to another sheet."
            )
            yield Notice.fault(None, say(said, cell=str(stray)), cell=str(stray))


def _without_blank_records(lines: Sequence[Line]) -> list[Line]:
    fields = [line for line in lines if line.heading.entry]
    if len({len(line.cells) for line in fields}) != 1:
        return list(lines)
    rows = [index for index in range(len(fields[0].cells)) if any(line.cells[index] != "" for line in fields)]
    return [line.taking(rows) if line.heading.entry else line for line in lines]


def address_named(file: File, name: str) -> Address | None:
    """None if the name no longer points at a cell."""
    try:
        piece = pieces_of(name, file, None)[0]
    except BadRange:
        return None
    return Address(piece.sheet, piece.rows[0], piece.columns[0])


def named_matches(file: File, results: Mapping[str, object]) -> Iterator[Match]:
    """The report's own results that an answer reproduces."""
    for name, value in results.items():
        at = address_named(file, RESULT + name) if type(value) is float else None
        if at and type(own := file.cell(at)) is float and type(value) is float and math.isclose(own, value):
            yield Match(name, [at], label_of(file, [at])[0])
