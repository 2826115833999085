"""A CSV or TSV file as parts, read by the rules of `table`.

The reader of tables is shown the file's first rows, its `sample_rows` and its last rows, and settles the headings, the
single inputs and the notation. In each part, plain numbers are then converted a column at a time, and the reader
reads each other distinct cell once.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain
from typing import IO

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.model import Json, Model
from aftertax.cli.parts.part import MOST_CELLS, Column, Part, constants
from aftertax.cli.parts.sample_rows import sample_rows
from aftertax.cli.parts.text_rows import Block, TextRows, first_cells, joined, rows_of
from aftertax.problems import Problem
from aftertax.settings import Settings
from aftertax.tables.cases.attempt import Understanding
from aftertax.tables.cases.requests import as_json, single_inputs, with_sides
from aftertax.tables.cases.understanding import Reader
from aftertax.tables.cells.numbers import PLAIN
from aftertax.tables.cells.values import UnreadableCell, is_numeric
from aftertax.tables.cells.words import fold
from aftertax.tables.files.delimited import encoding_warnings
from aftertax.tables.files.grid import File, Row, Sheet, quoted
from aftertax.tables.locate.headings import Vocabulary
from aftertax.tables.locate.lines import Along, Line
from aftertax.tables.locate.summary_rows import summaries_in
from aftertax.tables.locate.table import overflowing
from aftertax.tables.locate.values import read_values
from aftertax.tables.options import Options
from aftertax.tables.shape import nested, shape_of
from aftertax.tables.write.report import own_mark
from aftertax_schemas.notices import Notice, say

FIRST_ROWS = 1_000
_MAY_BE_A_SUMMARY = r"(?i)^\D*$|total"
"""A name that does not match is spared the call to `summaries_in`."""


class TextSource:
    def __init__(self, model: Model, file: IO[bytes], options: Options) -> None:
        """Where `options.format` is the file's own kind, its cells are echoed as they are, in its own notation."""
        self._model, self._options, self._budget = model, options, RequestBudget(Settings.model_construct())
        self._vocabulary = Vocabulary(shape_of(model), {fold(heading): name for name, heading in options.columns})
        self._text = TextRows(file, options.encoding, lambda cell: self._vocabulary(cell).known, self._budget)
        found, self.rows = self._survey()
        assert found.selection.table is not None
        self._selection, self._table = found.selection, found.selection.table
        self._require_settled()
        self._sampled = [dict(zip(line.cells, line.addresses, strict=True)) for line in self._selection.lists]
        self._shared = single_inputs(self._selection)
        self.base: Json = nested(self._shared) | with_sides({}, self._selection)
        self.warnings: list[Json] = []
        self._warn([*encoding_warnings(self._text.doubt), *found.warnings])
        self._verbatim = options.format == self._selection.file.kind
        self.separator = self._text.separator if self._verbatim else "\t" if options.format == "tsv" else ","
        self.mark = own_mark(self._selection) if self._verbatim else "."

    def _survey(self) -> tuple[Understanding, int]:
        """Read the file through. Returns what the reader makes of a sample of its rows, and the count of all rows."""
        blocks, opening = self._text.blocks(), list[Block]()
        while sum(map(len, opening)) < FIRST_ROWS and (block := next(blocks, None)) is not None:
            opening.append(block)
        first = rows_of(joined(opening)[:FIRST_ROWS]) if opening else []
        begun = self._understood(first).selection
        assert begun.table is not None
        below = (block.filter(pc.field("row") >= begun.table.rows[0].number) for block in chain(opening, blocks))
        samples, last, count = sample_rows(below, begun.lists)
        shown = {row.number: row for row in (*first, *samples, *last)}
        found = self._understood([shown[number] for number in sorted(shown)])
        table = found.selection.table
        if table is None or table.header != begun.table.header or table.rows[-1].number < last[0].number:
            raise Problem.of("invalid_input", "The file seems to hold more than one table. Send one table at a time.")
        return found, count

    def _understood(self, rows: Sequence[Row]) -> Understanding:
        separator = self._text.separator
        file = File("tsv" if separator == "\t" else "csv", [Sheet(None, rows)], "text", separator)
        found = Reader(self._model, file, self._vocabulary, self._options, self._budget).understand()
        if found.faults:
            raise Problem(found.code, found.refusal().faults)  # Without its query, which points at these rows alone.
        if (table := found.selection.table) is None or table.block.across or not found.selection.lists:
            raise Problem.of("invalid_input", "A file in parts needs a row of headings, and then a row for each case.")
        return found

    def _require_settled(self) -> None:
        """Refuse a second column for an input: a sample of the rows cannot show that it only repeats the first."""
        read, named = self._selection.lists, {fold(heading) for _, heading in self._options.columns}
        loosely_headed = {line.field for line in read if line.heading.everyday and not line.heading.chosen}
        for line in self._table.lines:
            heading = self._vocabulary(line.label)
            is_as_good = not heading.everyday or heading.scalar in loosely_headed
            is_rival = heading.scalar and is_as_good and heading.scalar not in self._options.inputs
            if is_rival and line not in read and fold(line.label) not in named:
                template = "{line} names {name:field}, but the first rows do not show whether to read it. Remove it."
                raise Problem.of("invalid_input", say(template, line=line.named, name=str(heading.scalar)))
        if len({line.field for line in read}) < len(read):
            raise Problem.of("invalid_input", "A file in parts can have only one column for each input. Add them up.")

    def _warn(self, notices: Sequence[Notice]) -> None:
        """Add the warnings whose codes are new, since every part might repeat them."""
        known = {warning["code"] for warning in self.warnings}
        self.warnings += [notice.as_json() for notice in notices if notice.code not in known]

    def parts(self, most_rows: int) -> Iterator[Part]:
        count = max(1, min(most_rows, MOST_CELLS // len(self._table.header.cells)))
        first, last = self._table.rows[0].number, self._table.rows[-1].number
        waiting: list[Block] = []
        for block in self._text.blocks():
            cases = joined([*waiting, block.filter((pc.field("row") >= first) & (pc.field("row") <= last))])
            while len(cases) >= count:
                yield self._part(cases[:count])
                cases = cases[count:]
            waiting = [cases] if len(cases) else []
        yield from map(self._part, waiting)

    def _part(self, block: Block) -> Part:
        numbers, *cells = (column.combine_chunks() for column in block.columns)
        headings = len(self._table.header.cells)
        width = max(headings + 1, *(line.label_at.column + 1 for line in self._table.lines))
        cells += [pa.nulls(len(block), pa.string())] * (width - len(cells))
        texts = [column.fill_null("") for column in cells]
        warnings = {index: ["summary_row"] for index in _summaries(texts)}
        for index in _where(cells[headings - 1].is_null()):
            warnings.setdefault(index, []).append("short_row")
        errors = self._overflowing(block, _where(cells[headings].is_valid()))
        inputs = self._values(texts, numbers.to_pylist(), errors)
        echo = [
            (line.label, texts[line.label_at.column])
            if self._verbatim or line not in self._selection.lists
            else (str(line.field), inputs[str(line.field)])
            for line in self._table.lines
            if line.field not in self._shared
        ]
        return Part(len(block), inputs, [*echo, *constants(self._shared, len(block))], errors, warnings)

    def _overflowing(self, block: Block, long_rows: Sequence[int]) -> dict[int, str]:
        """The errors of the rows that have more cells than there are headings."""
        rows = [*rows_of(block.take(pa.array(long_rows, pa.int64()))), *self._table.rows]
        faults = overflowing(replace(self._selection, table=replace(self._table, rows=rows)))
        return {long_rows[place]: fault.message for place, fault in faults.items() if place < len(long_rows)}

    def _values(self, texts: Sequence[Column], numbers: Sequence[int], errors: dict[int, str]) -> dict[str, Column]:
        """Each input's column. A cell that cannot be read is null, and its row gains an entry in `errors`."""
        selection = replace(self._selection, warnings=[])
        columns = [_plain_and_others(line, texts[line.label_at.column]) for line in selection.lists]
        lines = []
        for line, (_, others), sampled in zip(selection.lists, columns, self._sampled, strict=True):
            # The sampled cells follow those to be read, to show the whole file's notation.
            rows = [*(numbers[places[0]] for places in others.values()), *(at.row for at in sampled.values())]
            addresses = Along(None, line.label_at.column, rows, False)
            lines.append(replace(line, cells=[*others, *sampled], addresses=addresses))
        read_values(selection, [*map(replace, (*selection.singles, *selection.sides)), *lines])
        self._warn(selection.warnings)
        vocabulary = Vocabulary(self._vocabulary.shape, self._vocabulary.chosen)  # A new one: it keeps every cell.
        inputs = {}
        for line, (values, others) in zip(lines, columns, strict=True):
            in_part = replace(line, addresses=Along(None, line.label_at.column, numbers, False))
            for (cell, places), value in zip(others.items(), line.values, strict=False):
                if isinstance(value, UnreadableCell):
                    if (heading := vocabulary(cell)).scalar not in (None, line.field) and not heading.everyday:
                        template = "holds the heading {text}. Send one table at a time."
                        raise in_part.refusal(places[0], template, text=quoted(cell))
                    for place in places:
                        errors.setdefault(place, in_part.fault(place, value.complaint).message)
                elif value is not None:
                    values[places] = as_json(value)
            kind = pa.string() if values.dtype == object else pa.float64()
            inputs[str(line.field)] = pa.array(values, kind, from_pandas=True)
        return inputs


def _plain_and_others(line: Line, column: Column) -> tuple[np.ndarray, dict[str, list[int]]]:
    """An array that holds the plain numbers, and the places of each other distinct cell."""
    assert line.spec is not None
    values = np.full(len(column), np.nan if is_numeric(line.spec) else None)
    unread = list(range(len(column)))
    if is_numeric(line.spec) and line.unit != "%":
        is_plain = pc.match_substring_regex(column, f"^(?:{PLAIN.pattern})$")
        values = pc.if_else(is_plain, column, None).cast(pa.float64()).to_numpy(zero_copy_only=False, writable=True)
        unread = _where(pc.invert(is_plain))
    others: dict[str, list[int]] = {}
    for place, cell in zip(unread, column.take(pa.array(unread, pa.int64())).to_pylist(), strict=True):
        others.setdefault(cell, []).append(place)
    return values, others


def _summaries(texts: Sequence[Column]) -> list[int]:
    """The rows whose first cell that is not empty says that they are a total or an average."""
    labels = first_cells(texts)
    likely = labels.filter(pc.match_substring_regex(labels, _MAY_BE_A_SUMMARY)).unique().to_pylist()
    found = [likely[index] for index in summaries_in([Row(0, [label]) for label in likely])]
    return _where(pc.is_in(labels, pa.array(found, pa.string())))


def _where(flags: Column) -> list[int]:
    return list(pc.indices_nonzero(flags).to_pylist())
