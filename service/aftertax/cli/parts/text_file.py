"""A CSV or TSV file as parts, read by the rules of `table`.

The reader of tables settles the headings and the single inputs from the file's first rows, and is shown its last rows
too, where notes and totals may stand. Between them plain numbers are converted a column at a time, and it
reads each other cell once. A number that could be read in two ways is settled by the whole file's `witnesses`.
"""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from aftertax.addresses import Address
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.model import Json, Model
from aftertax.cli.parts.part import MOST_CELLS, Column, Part, constants
from aftertax.cli.parts.text_rows import Record, Rereadable, TextRows
from aftertax.cli.parts.witnesses import may_be_ambiguous, witnesses
from aftertax.problems import Problem
from aftertax.tables.cases.attempt import Understanding
from aftertax.tables.cases.requests import as_json, single_inputs, with_sides
from aftertax.tables.cases.understanding import Reader
from aftertax.tables.cells.numbers import PLAIN
from aftertax.tables.cells.values import UnreadableCell, is_numeric
from aftertax.tables.cells.words import fold
from aftertax.tables.files.grid import SPARE_ROWS, Cell, File, Row, Sheet, quoted
from aftertax.tables.locate.headings import Vocabulary
from aftertax.tables.locate.lines import Along, Line
from aftertax.tables.locate.summary_rows import is_summary
from aftertax.tables.locate.table import overflowing
from aftertax.tables.locate.values import read_values
from aftertax.tables.options import Options
from aftertax.tables.shape import nested, shape_of
from aftertax_schemas.notices import Notice, say

FIRST_ROWS = 1_000
_MAY_BE_A_SUMMARY = r"(?i)^\D*$|total"
"""It spares most names of cases the full test."""


class TextSource:
    def __init__(self, model: Model, source: Rereadable, options: Options, budget: RequestBudget) -> None:
        """Where `options.format` is the file's own kind, its cells are echoed as they are, in its own notation."""
        self._model, self._options, self._budget, self._size = model, options, budget, source.size
        self._vocabulary = Vocabulary(shape_of(model), {fold(heading): name for name, heading in options.columns})
        self._rows = TextRows(source, options.encoding, lambda cell: self._vocabulary(cell).known)
        self._separator, self._place = self._rows.separator, 0
        self._records = self._rows.records(self._reached)
        self._first = list(islice(self._records, FIRST_ROWS))
        self._witnesses: list[Record] | None = None
        found = self._understood(self._first)
        self._selection = selection = found.selection
        if (table := selection.table) is None or table.block.across or not selection.lists:
            raise Problem.of("invalid_input", "A file in parts needs a row of headings, and then a row for each case.")
        self._table = table
        self._require_settled()
        if self._needs_marks(cell for line in (*self._outside, *selection.lists) for cell in line.cells):
            selection = self._with_witnesses().selection
        self._shared = single_inputs(selection)
        self.base: Json = nested(self._shared) | with_sides({}, selection)
        self.warnings: list[Json] = []
        # Whether a point was only assumed is for the parts to say, which see the witnesses.
        self._warn([each for each in found.warnings if each.code != "assumed_decimal_mark" or not self._witnesses])
        self._verbatim = options.format == selection.file.kind
        self.separator = self._separator if self._verbatim else "\t" if options.format == "tsv" else ","
        marks = selection.notation.marks if selection.notation else set()
        self.mark = "," if self._verbatim and (marks == {","} or (not marks and self.separator == ";")) else "."

    def _reached(self, place: int) -> None:
        self._place = place

    @property
    def _outside(self) -> list[Line]:
        """The inputs above and beside the table. Their numbers show the file's notation too."""
        return [*self._selection.singles, *self._selection.sides]

    def _needs_marks(self, cells: Iterable[Cell]) -> bool:
        return self._witnesses is None and not self._options.decimal_mark and may_be_ambiguous(cells)

    def _look_ahead(self) -> list[Record]:
        """It reads the whole file once more, so it waits until some cell needs it."""
        last = self._first[-1][0]
        self._witnesses = witnesses((each for each in self._rows.records() if each[0] > last), self._selection.lists)
        return self._witnesses

    def _with_witnesses(self) -> Understanding:
        width = len(self._table.header.cells)
        return self._understood([*self._first, *((number, cells[:width]) for number, cells in self._look_ahead())])

    def _understood(self, records: Sequence[Record]) -> Understanding:
        rows = [row for row in map(_row, records) if row.filled()]
        file = File("tsv" if self._separator == "\t" else "csv", [Sheet(None, rows)], "text", self._separator)
        found = Reader(self._model, file, self._vocabulary, self._options, self._budget).understand()
        if found.faults:
            raise Problem(found.code, found.refusal().faults)  # Its query would point at these rows alone.
        return found

    def _require_settled(self) -> None:
        """The first rows cannot show that a column only repeats another, or is blank throughout."""
        named = {fold(heading) for _, heading in self._options.columns}
        read = {line.field for line in self._selection.lists}
        everyday = {line.field for line in self._selection.lists if line.heading.everyday and not line.heading.chosen}
        for line in self._table.lines:
            heading = self._vocabulary(line.label)
            is_peer = not heading.everyday or heading.scalar in everyday
            is_rival = heading.scalar and is_peer and heading.scalar not in self._options.inputs
            if is_rival and line not in self._selection.lists and fold(line.label) not in named:
                said = "{line} names {name:field}, but the first rows do not show whether to read it. Remove it."
                raise Problem.of("invalid_input", say(said, line=line.named, name=str(heading.scalar)))
        if len(read) < len(self._selection.lists):
            raise Problem.of("invalid_input", "A file in parts can have only one column for each input. Add them up.")

    def parts(self, most_rows: int) -> Iterator[Part]:
        count = max(1, min(most_rows, MOST_CELLS // len(self._table.header.cells)))
        waiting = deque(record for record in self._first if record[0] >= self._table.rows[0].number)
        while True:
            waiting.extend(islice(self._records, max(0, count + SPARE_ROWS - len(waiting))))
            if len(waiting) < count + SPARE_ROWS:
                break
            yield self._part([waiting.popleft() for _ in range(count)])
        records = list(waiting)
        cases = {row.number for row in self._cases_among(records[-SPARE_ROWS:])}
        records[-SPARE_ROWS:] = [record for record in records[-SPARE_ROWS:] if record[0] in cases]
        for start in range(0, len(records), count):
            yield self._part(records[start : start + count])

    def _cases_among(self, later: Sequence[Record]) -> Sequence[Row]:
        """As the reader of tables sees these rows, after the first ones."""
        found = self._understood([*self._first, *(record for record in later if record[0] > self._first[-1][0])])
        assert found.selection.table is not None
        self._warn([each for each in found.warnings if each.code != "assumed_decimal_mark"])
        return found.selection.table.rows

    def _warn(self, notices: Sequence[Notice]) -> None:
        """Once for each code, since every part might repeat it."""
        known = {each["code"] for each in self.warnings}
        self.warnings += [each.as_json() for each in (*self._rows.warnings, *notices) if each.code not in known]

    def _part(self, records: Sequence[Record]) -> Part:
        numbers, rows = [number for number, _ in records], [cells for _, cells in records]
        warnings: dict[int, list[str]] = {}
        errors = self._fit(records, rows, warnings)
        texts = [pc.utf8_trim_whitespace(pa.array(cells, pa.string())) for cells in zip(*rows, strict=True)]
        for index in _summaries(texts):
            warnings.setdefault(index, []).insert(0, "summary_row")
        self._warn(list(self._left_out(texts, numbers))[:1])
        inputs = self._values(texts, numbers, errors)
        echo = [
            (line.label, texts[line.label_at.column])
            if self._verbatim or line not in self._selection.lists
            else (str(line.field), inputs[str(line.field)])
            for line in self._table.lines
            if line.field not in self._shared
        ]
        share = min(self._place / self._size, 1) if self._size else None
        return Part(len(rows), inputs, [*echo, *constants(self._shared, len(rows))], share, errors, warnings)

    def _left_out(self, texts: Sequence[Column], numbers: Sequence[int]) -> Iterator[Notice]:
        """The columns of the results were settled by the first rows, where these had no heading and no cell."""
        known = {line.label_at.column for line in self._table.lines}
        for place, column in enumerate(texts):
            if place in known or self._table.header.at(place):
                continue
            if (index := pc.not_equal(column, "").index(True).as_py()) >= 0:
                cell = str(Address(None, numbers[index], place))
                said = "Cell {cell} has no heading, so its column is not read or copied. Give the column a heading."
                yield Notice.warning("unused_column", say(said, cell=cell), cell=cell)

    def _fit(self, records: Sequence[Record], rows: list[list[str]], warnings: dict[int, list[str]]) -> dict[int, str]:
        """Give every row the table's width. Returns the errors of those that had too many cells."""
        headings = len(self._table.header.cells)
        width = max(headings, *(line.label_at.column + 1 for line in self._table.lines))
        odd = [index for index, cells in enumerate(rows) if not len(cells) == headings == width]
        for index in odd:
            if len(rows[index]) < headings:
                warnings.setdefault(index, []).append("short_row")
            rows[index] = (rows[index] + [""] * width)[:width]
        judged = [*(_row(records[index]) for index in odd), *self._table.rows]
        faults = overflowing(replace(self._selection, table=replace(self._table, rows=judged)))
        return {odd[place]: fault.message for place, fault in faults.items() if place < len(odd)}

    def _values(self, texts: Sequence[Column], numbers: Sequence[int], errors: dict[int, str]) -> dict[str, Column]:
        """A cell that cannot be read is null, and its row gains an entry in `errors`."""
        plain: list[Any] = []
        others: list[dict[str, list[int]]] = []
        for line in self._selection.lists:
            column = texts[line.label_at.column]
            assert line.spec is not None
            is_plain: Any = pa.repeat(False, len(column))
            if is_numeric(line.spec) and line.unit != "%":
                is_plain = pc.match_substring_regex(column, f"^(?:{PLAIN.pattern})$")
            plain.append(pc.if_else(is_plain, column, pa.scalar(None, pa.string())))
            others.append(_places(column, np.flatnonzero(~is_plain.to_numpy(zero_copy_only=False))))
        if self._needs_marks(cell for cells in others for cell in cells):
            self._look_ahead()
        lines, warnings = self._read(others, numbers)
        in_percent = (value for line in lines if line.unit == "%" for value in line.values)
        if self._witnesses is None and any(isinstance(value, UnreadableCell) for value in in_percent):
            self._look_ahead()
            lines, warnings = self._read(others, numbers)
        self._warn(warnings)
        return {
            str(line.field): self._column(line, cells, places, numbers, errors)
            for line, cells, places in zip(lines, plain, others, strict=True)
        }

    def _read(self, others: Sequence[dict[str, list[int]]], numbers: Sequence[int]) -> tuple[list[Line], list[Notice]]:
        selection = replace(self._selection, warnings=[])
        lines = [self._sample(*each, numbers) for each in zip(selection.lists, others, strict=True)]
        read_values(selection, [*map(replace, self._outside), *lines], self._budget)
        return lines, selection.warnings

    def _sample(self, line: Line, others: dict[str, list[int]], numbers: Sequence[int]) -> Line:
        """Each cell that is not plain, and then cells that show the notation: the first rows' and the witnesses'."""
        shown = list(map(_row, self._witnesses or ()))
        cells: list[Cell] = [*others, *line.cells, *(row.at(line.label_at.column) for row in shown)]
        rows = [*(numbers[places[0]] for places in others.values()), *(at.row for at in line.addresses)]
        rows += [row.number for row in shown]
        return replace(line, cells=cells, addresses=Along(None, line.label_at.column, rows, False))

    def _column(
        self, line: Line, plain: Column, others: dict[str, list[int]], numbers: Sequence[int], errors: dict[int, str]
    ) -> Column:
        assert line.spec is not None
        numeric = is_numeric(line.spec)
        values = np.full(len(plain), None)
        if numeric:
            values = plain.cast(pa.float64()).to_numpy(zero_copy_only=False, writable=True)
        vocabulary = Vocabulary(self._vocabulary.shape, self._vocabulary.chosen)  # It remembers every cell it sees.
        every_row = replace(line, addresses=Along(None, line.label_at.column, numbers, False))
        for (cell, places), value in zip(others.items(), line.values, strict=False):
            if isinstance(value, UnreadableCell):
                heading = vocabulary(cell)
                if heading.scalar not in (None, line.field) and not heading.everyday:
                    said = "holds the heading {text}. Send one table at a time."
                    raise every_row.refusal(places[0], said, text=quoted(cell))
                for place in places:
                    errors.setdefault(place, every_row.fault(place, value.complaint).message)
            elif value is not None:
                values[places] = as_json(value)
        return pa.array(values, pa.float64() if numeric else pa.string(), from_pandas=True)


def _row(record: Record) -> Row:
    return Row(record[0], [cell.strip() for cell in record[1]])


def _summaries(texts: Sequence[Column]) -> list[int]:
    """The rows whose first cell that is not empty says that they are a total or an average."""
    labels = texts[0]
    for column in texts[1:]:
        labels = pc.if_else(pc.equal(labels, ""), column, labels)
    likely = pc.and_(pc.match_substring_regex(labels, _MAY_BE_A_SUMMARY), pc.not_equal(labels, ""))
    found = [each for each in labels.filter(likely).unique().to_pylist() if is_summary(Row(0, [each]))]
    return list(np.flatnonzero(pc.is_in(labels, pa.array(found, pa.string())).to_numpy(zero_copy_only=False)).tolist())


def _places(column: Column, among: Any) -> dict[str, list[int]]:
    places: dict[str, list[int]] = {}
    for place, cell in zip(among.tolist(), column.take(among).to_pylist(), strict=True):
        places.setdefault(str(cell), []).append(place)
    return places
