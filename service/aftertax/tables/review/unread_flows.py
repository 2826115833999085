"""Amounts that belong to the flows, as far as anything shows, but were not read. They refuse the file."""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import product

from aftertax.addresses import Address
from aftertax.tables.cells.numbers import read_number
from aftertax.tables.cells.periods import mark_of
from aftertax.tables.cells.values import is_number
from aftertax.tables.cells.words import fold
from aftertax.tables.files.formats import is_percentage
from aftertax.tables.files.grid import Cell, quoted, text_of
from aftertax.tables.locate import words
from aftertax.tables.locate.headings import is_working
from aftertax.tables.locate.lines import Line
from aftertax.tables.locate.scan import Figures
from aftertax.tables.locate.selection import Selection
from aftertax.tables.options import as_query
from aftertax_schemas.labels import Quantity, Role
from aftertax_schemas.notices import Notice, Wording, say

MOST_ADDENDS, SAMPLED_CELLS = 6, 200


def unread_flows(selection: Selection, explained: Collection[Address]) -> Iterator[Notice]:
    """A line is no part of the flows if they are called net or free, or are worked out from it."""
    shape, table = selection.shape, selection.table
    money = [line for line in selection.lists if line.is_money and line.field not in shape.from_year_0]
    if not (table and money) or money[-1].field in selection.settled:
        return
    target, is_flow = money[-1], money[-1].field == shape.list_of(Quantity.FLOWS)
    rows = table.kept[-len(target.cells) :]
    unread = [line.taking(rows) for line in table.lines if line.is_spare and holds_amounts(selection, line)]
    unread = [
        line for line in unread if not words.DERIVED.match(line.label) and set(line.addresses).isdisjoint(explained)
    ]
    if _add_up(target, unread):
        return
    for line in unread:
        is_ending = words.TERMINAL.match(line.label) and not shape.is_forecast
        kinds = [kind for kind in (words.OUTLAY, words.WORKING_CAPITAL) if kind.match(line.label)]
        is_outlay = kinds and not (
            words.WORKING_CAPITAL in kinds and any(kinds[-1].match(read.label) for read in money)
        )
        is_own_working = any(read.spec and is_working(line.label, read.spec) for read in money)
        is_net = words.FREE.match(target.label) and is_flow
        if is_ending or (not is_net and (is_outlay or (is_flow and not is_own_working))):
            said = "{line} was not read, but may belong to {name:field}. {how} To leave it out, add {query:query}."
            aside = as_query([("column", f":{line.label}")]) if line.label else selection.query()
            how = _how_to_count(selection, str(target.field), line, is_flow=is_flow)
            yield line.warning("", said, target.field, name=str(target.field), how=how, query=aside)._replace(code=None)


def unread_outlay(selection: Selection, figures: Figures) -> Iterator[Notice]:
    """An outlay that stands apart from a table whose flows have none."""
    shape, start = selection.shape, str(selection.shape.with_role(Role.FIRST_PERIOD))
    flows = next((line for line in selection.lists if line.field == shape.list_of(Quantity.FLOWS)), None)
    if not (flows and selection.table) or shape.is_forecast or flows.values[0] < 0 or flows.field in selection.settled:
        return
    inside = {
        at for line in selection.table.lines if len(line.cells) - line.cells.count("") > 1 for at in line.addresses
    }
    aside = {fold(heading) for _, heading in selection.options.columns}
    for outlay in figures.labelled(words.OUTLAY):
        if (
            outlay.value
            and outlay.at.sheet == selection.sheet
            and outlay.at not in inside
            and fold(outlay.label) not in aside
        ):
            how = say("If it is today's outlay, put it in the table as a negative flow.")
            if selection.implied.get(start, 1) == 1 and len(selection.lists) == 1 and not selection.periods:
                minus = {0} if outlay.value > 0 else set()
                whole = replace(flows, addresses=[outlay.at, *flows.addresses], subtracted=frozenset(minus))
                query = replace(selection, lists=[whole], implied=selection.implied | {start: 0}).query()
                how = say("If it is today's outlay, use {query:query}.", query=query)
            said = "{label} in cell {cell} is not among the flows. {how} To leave it out, use {query:query}."
            wording = say(said, label=quoted(outlay.label), cell=str(outlay.at), how=how, query=selection.query())
            yield Notice.fault(flows.field, wording, str(outlay.at))
            return


def holds_amounts(selection: Selection, line: Line) -> bool:
    rows = selection.table.kept[:SAMPLED_CELLS] if selection.table else ()
    amounts = (index for index in rows if is_number(line.cells[index]) and line.cells[index] not in (0, "0"))
    has_amount = any(
        "%" not in text_of(line.cells[index]) and not is_percentage(selection.file.number_format(line.addresses[index]))
        for index in amounts
    )
    return has_amount and line.unit != "%" and not line.heading.is_period and mark_of(line.label) is None


def _number(cell: Cell) -> float:
    written = read_number(cell) if isinstance(cell, str) else None
    return cell if type(cell) is float else next(iter(written.readings.values())) if written else 0.0


def _add_up(flows: Line, lines: Sequence[Line]) -> bool:
    """Whether the flows are a sum of some of these lines, with either sign."""
    columns = [[_number(cell) for cell in line.cells[:SAMPLED_CELLS]] for line in lines[-MOST_ADDENDS:]]
    return any(
        all(
            math.isclose(sum(map(math.prod, zip(signs, row, strict=True))), flow, rel_tol=0.01)
            for flow, *row in zip(map(_number, flows.cells), *columns, strict=False)
        )
        for signs in product((1, -1, 0), repeat=len(columns))
    )


def _how_to_count(selection: Selection, name: str, line: Line, *, is_flow: bool) -> Wording:
    """Costs are often shown without their sign, so the likelier of the two queries comes first."""
    if words.WORKING_CAPITAL.match(line.label) and not words.CHANGE.match(line.label):
        return say("If it is a balance, give each year's increase in its place.")
    as_shown = selection.query((name, line.range))
    turned = selection.query((name, replace(line, subtracted=frozenset(range(len(line.cells)))).range))
    is_negative = sum(map(_number, line.cells)) < 0
    is_cost = words.COSTS.match(line.label) or words.WORKING_CAPITAL.match(line.label)
    offers = [("negative", as_shown if is_flow else turned), ("positive", turned if is_flow else as_shown)]
    (first, likely), (second, other) = offers[::-1] if is_cost and not is_negative else offers
    said = "If money that goes out is {first} there, use {likely:query}. If it is {second}, use {other:query}."
    return say(said, first=first, likely=likely, second=second, other=other)
