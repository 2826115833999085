"""The request that a selection amounts to."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.model import Json
from aftertax.tables.cells.values import UnreadableCell
from aftertax.tables.locate.lines import Line
from aftertax.tables.locate.selection import Selection
from aftertax.tables.shape import nested
from aftertax_schemas.notices import Notice, say

GAP = "is blank, and a list can have no gaps. {mend}."


def by_field(lines: Sequence[Line]) -> dict[str, list[Line]]:
    found: dict[str, list[Line]] = {}
    for line in lines:
        found.setdefault(str(line.field), []).append(line)
    return found


def values_of(lines: Sequence[Line]) -> Sequence[Any]:
    """Their sum, entry by entry. A blank adds nothing, and a cell that cannot be read stands for the whole."""
    if len(lines) == 1:
        return lines[0].values
    sums = []
    for entries in zip(*(line.values for line in lines), strict=True):
        filled = [entry for entry in entries if entry is not None]
        unreadable = [entry for entry in filled if isinstance(entry, UnreadableCell)]
        sums.append(unreadable[0] if unreadable else sum(filled) if filled else None)
    return sums


def as_json(value: Any) -> Any:
    return None if isinstance(value, UnreadableCell) else value.isoformat() if hasattr(value, "isoformat") else value


def single_inputs(selection: Selection) -> dict[str, Any]:
    """By dotted path. The query comes first."""
    read = {name: as_json(values_of(lines)[0]) for name, lines in by_field(selection.singles_read).items()}
    return {**read, **selection.implied, **selection.options.inputs}


def one_request(selection: Selection, budget: RequestBudget) -> Json:
    """A cell that cannot be read is null in a list, and left out elsewhere."""
    shape = selection.shape
    lists = {name: list(map(as_json, values_of(lines))) for name, lines in by_field(selection.lists).items()}
    for values in lists.values():
        budget.require(shape.limit, len(values) - shape.is_series, "The table")
    if selection.periods:
        periods = selection.periods.values
        budget.require(shape.limit, periods[-1] - periods[0], "The table")
        for name, values in lists.items():
            by_period = dict(zip(periods, values, strict=True))
            lists[name] = [by_period.get(period, 0.0) for period in range(periods[0], periods[-1] + 1)]
    if shape.records and lists:
        records = [nested(dict(zip(lists, row, strict=True))) for row in zip(*lists.values(), strict=True)]
        lists = {shape.records: records}
    return with_sides(shape.request_of(single_inputs(selection)) | lists, selection)


def with_sides(request: Json, selection: Selection) -> Json:
    for path, lines in by_field(selection.sides).items():
        values = list(map(as_json, values_of(lines)))
        name, _, rest = path.partition(".")
        if lines[0].spec and lines[0].spec.is_list:
            _place(request, path.split("."), values)
        for index, value in enumerate(values) if lines[0].spec and not lines[0].spec.is_list else ():
            _place(request, [name, str(index), *rest.split(".")], value)
    return request


def _place(holder: Any, steps: Sequence[str], value: Any) -> None:
    """Records and lists are made on the way."""
    for step, following in pairwise(steps):
        if step.isdigit():
            holder += [{} for _ in range(int(step) + 1 - len(holder))]
        holder = holder[int(step)] if step.isdigit() else holder.setdefault(step, [] if following.isdigit() else {})
    if value is not None:
        holder[steps[-1]] = value


def cell_faults(selection: Selection) -> Iterator[Notice]:
    """Cells that cannot be read, and gaps in a list. Where a row is a case, such a cell fails only its own."""
    shape = selection.shape
    for line in selection.singles_read:
        if line.field not in selection.options.inputs:
            yield from (line.fault(0, complaint) for _, complaint in line.unreadable())
    for line in selection.sides:
        yield from (line.fault(index, complaint) for index, complaint in line.unreadable())
        if line.spec and line.spec.is_list and None in line.values:
            yield line.fault(list(line.values).index(None), say(GAP.format(mend="Give a value, or close the gap")))
    for name, lines in by_field(selection.lists).items() if shape.one_case else ():
        for line in lines:
            for index, complaint in line.unreadable():
                yield line.fault(index, complaint, f"{shape.records}.{index}.{name}" if shape.records else None)
        if shape.is_series and None in (values := values_of(lines)):
            mend = "Give a value, or remove its row" if shape.is_history else "Give a value, or 0 if that is meant"
            complaint = say(GAP.format(mend=mend))
            yield lines[0].fault(values.index(None), complaint, f"{name}.{values.index(None)}")


def overridden_singles(selection: Selection) -> Iterator[Notice]:
    given = selection.options.inputs
    for line in selection.singles_read:
        if line.field in given:
            yield from line.overridden(str(line.field), given[str(line.field)])


def at_cell(notice: Notice, line: Line, index: int) -> Notice:
    """A model's own fault, with the cell that its input came from."""
    wording = say("Cell {place}: {fault}", place=line.place(index), fault=notice.wording)
    return notice._replace(wording=wording, cell=str(line.addresses[index]))


def source_of(selection: Selection, field: str | None) -> tuple[Line, int] | None:
    """The line and the index of the cell that gave a request's field, by its dotted path."""
    name, _, rest = (field or "").partition(".")
    index, _, inner = rest.partition(".")
    own = name if name in selection.shape.held else field
    singles = (line for line in selection.singles_read if line.field == own and own not in selection.options.inputs)
    if single := next(singles, None):
        return single, 0
    holder, _, last = (field or "").rpartition(".")
    for side in selection.sides:
        place = last if side.field == holder else index if side.field == f"{name}.{inner}" else ""
        if side.field == field or (place.isdigit() and int(place) < len(side.cells)):
            return side, int(place or 0)
    lines = [line for line in selection.lists if name in (selection.shape.records, line.field)]
    if not (index.isdigit() and lines) or selection.periods:
        return None
    line = next((each for each in lines if each.field == inner), lines[0])
    return line, min(int(index), len(line.cells) - 1)
