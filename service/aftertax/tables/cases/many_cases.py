"""A file in which each row is a case."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from aftertax.analysis.batch import CaseAnswers
from aftertax.analysis.engine import Cases, ColumnResults, column_of, columns_of_rows, verdicts_in_order
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.evaluation import stamp
from aftertax.catalog.model import Json, Model
from aftertax.catalog.paths import Leaf
from aftertax.catalog.verdicts import Verdict
from aftertax.problems import Problem
from aftertax.tables.cases.attempt import Understanding
from aftertax.tables.cases.one_case import side_series
from aftertax.tables.cases.requests import as_json, at_cell, by_field, single_inputs, values_of, with_sides
from aftertax.tables.cells.values import UnreadableCell
from aftertax.tables.files.grid import Cell, quoted, text_of
from aftertax.tables.locate.headings import Vocabulary
from aftertax.tables.locate.summary_rows import row_warning, summaries_in
from aftertax.tables.locate.table import overflowing
from aftertax.tables.shape import ID, RESULT, nested
from aftertax.tables.write.report import (
    Block,
    Report,
    Series,
    echo,
    glossary,
    readings,
    remark,
    remark_columns,
    remarks,
    report_on,
    result_series,
    series_of,
)
from aftertax_schemas.notices import Notice, say
from aftertax_schemas.specs import specs_of


class ManyCases:
    def __init__(self, model: Model, found: Understanding, vocabulary: Vocabulary, budget: RequestBudget) -> None:
        self.model, self.selection, self.vocabulary, self.budget = model, found.selection, vocabulary, budget
        self.warnings = [each.as_json() for each in found.warnings]
        self.failed = 0
        self.shared = single_inputs(self.selection)
        self.lines = by_field(self.selection.lists)
        self.columns = {name: values_of(lines) for name, lines in self.lines.items()}
        table, names = self.selection.table, self.selection.names
        lengths = [len(line.cells) for line in (*self.selection.lists, *filter(None, [names]))]
        self.count = len(table.rows) if table else max(lengths, default=1)

    @property
    def ids(self) -> list[str | None]:
        names = self.selection.names
        return [text_of(name) or None for name in names.cells] if names else [None] * self.count

    def requests(self) -> Iterator[Json | Problem]:
        return (
            self._refusal(index) if index in self._faulty else self._inputs.request(index)
            for index in range(self.count)
        )

    @cached_property
    def _inputs(self) -> Cases:
        """A cell that cannot be read is blank here."""
        columns = []
        for name, values in self.columns.items():
            spec = self.selection.shape.scalars[name]
            plain = list(map(as_json, values)) if self._faulty or spec.is_date else values
            columns.append(column_of(Leaf(tuple(name.split(".")), spec), plain))
        base = nested({name: value for name, value in self.shared.items() if name not in self.columns})
        return Cases(self.model, with_sides(base, self.selection), columns, self.count)

    @cached_property
    def _shifted(self) -> dict[int, Notice]:
        return overflowing(self.selection)

    @cached_property
    def _faulty(self) -> set[int]:
        """The rows that give no request."""
        unreadable = {
            index
            for values in self.columns.values()
            if UnreadableCell in map(type, values)
            for index, value in enumerate(values)
            if isinstance(value, UnreadableCell)
        }
        return unreadable | self._shifted.keys()

    def _cases(self) -> Cases:
        return self._inputs._replace(refused={index: self._refusal(index) for index in sorted(self._faulty)})

    def _refusal(self, index: int) -> Problem:
        return Problem(
            "invalid_input", [self._shifted[index]] if index in self._shifted else [*self._unreadable(index)]
        )

    def _unreadable(self, index: int) -> Iterator[Notice]:
        for line in self.selection.lists:
            if isinstance(bad := line.values[index], UnreadableCell):
                heading = self.vocabulary(line.cells[index])
                if heading.scalar not in (None, line.field) and not heading.everyday:
                    raise line.refusal(
                        index, "holds the heading {text}. Send one table at a time.", text=quoted(line.cells[index])
                    )
                yield line.fault(index, bad.complaint)

    def as_json(self) -> CaseAnswers:
        selection = self.selection
        chunks = self._verdicts(full=selection.options.detail == "full")
        described = {"sheet": selection.sheet, "columns": readings(selection), "matches": [], "warnings": self.warnings}
        return CaseAnswers(stamp(self.model) | described, chunks, ({ID: name} for name in self.ids))

    def as_report(self, *, verbatim: bool) -> Report:
        specs = {name: spec for name, spec in specs_of(self.model.results).items() if not spec.is_list}
        found = columns_of_rows(self._cases(), self.budget, list(specs))
        scalars = self.selection.shape.scalars
        series = list(self._sent(verbatim=verbatim))
        for name, value in self.shared.items():
            single = series_of(name, [value], scalars[name])
            series.append(single._replace(cells=[*single.cells] * self.count))
        series += [result_series(name, found.results.pop(name), spec) for name, spec in specs.items()]
        series += remark_columns(self._warning_cells(found), self._error_cells(found))
        facts = [["Cases", f"{self.count:,}, of which {self.failed:,} failed"]]
        facts += [["Warning", remark] for remark in remarks(self.warnings)]
        facts += glossary("Result", ((RESULT + name, spec) for name, spec in specs.items()))
        sides = side_series(self.selection)
        blocks = [*[Block("Inputs", sides, across=True)] * bool(sides), Block("Results", series)]
        return report_on(self.model, self.selection, blocks, facts, verbatim=verbatim)

    def _sent(self, *, verbatim: bool) -> Iterator[Series]:
        """A table's own columns; or the ranges that were pointed at, under their inputs' names."""
        selection = self.selection
        if selection.table:
            yield from (
                echo(selection, line, verbatim=verbatim)
                for line in selection.table.lines
                if line.field not in self.shared
            )
            return
        if selection.names:
            yield Series(ID, selection.names.cells)
        for name, values in self.columns.items():
            cells = self.lines[name][0].cells
            kept = [
                cell if isinstance(value, UnreadableCell) else value for cell, value in zip(cells, values, strict=True)
            ]
            yield series_of(name, kept, selection.shape.scalars[name])

    def _warning_cells(self, found: ColumnResults) -> Sequence[Cell]:
        """The model's warnings, then those about the row, and then the file's. A failed row has only the file's."""
        said: dict[int, list[str]] = {}
        for warned in found.in_order():
            for index, message in zip(warned.indices.tolist(), warned.messages(), strict=True):
                said.setdefault(index, []).append(remark(warned.code, message))
        for index, cautions in self._about_rows().items():
            if found.reasons[index] < 0:
                said.setdefault(index, []).extend(remarks(cautions))
        general = " ".join(remarks(self.warnings))
        cells = [general] * self.count
        for index, texts in said.items():
            cells[index] = " ".join([*texts, general]).strip()
        return cells

    def _error_cells(self, found: ColumnResults) -> Sequence[Cell]:
        cells = [""] * self.count
        for index in np.flatnonzero(found.failed).tolist():
            problem = self._failure(found.problem(index), index)
            cells[index] = remark(problem.code, problem.as_error()["detail"])
        return cells

    def _verdicts(self, *, full: bool) -> Iterator[list[Verdict]]:
        start, cautions = 0, self._about_rows()
        for verdicts in verdicts_in_order(self._cases(), self.budget, full=full):
            for index, verdict in enumerate(verdicts, start):
                if isinstance(verdict, Problem):
                    verdicts[index - start] = self._failure(verdict, index)
                elif index in cautions:
                    verdict.diagnostics["warnings"] = [*verdict.diagnostics["warnings"], *cautions[index]]
            start += len(verdicts)
            yield verdicts

    def _failure(self, problem: Problem, index: int) -> Problem:
        """Counts the row as failed, and gives its errors with their cells."""
        self.failed += 1
        faults = [
            at_cell(fault, self.lines[fault.field][0], index) if fault.field in self.lines and not fault.cell else fault
            for fault in problem.faults
        ]
        return Problem(problem.code, faults)

    def _about_rows(self) -> dict[int, list[Json]]:
        """The warnings about a row itself, by its index."""
        if (table := self.selection.table) is None:
            return {}
        said = "{row} looks like a summary, but was run as a case."
        found = {
            index: [row_warning("summary_row", table.block, table.rows[index], said).as_json()]
            for index in summaries_in(table.rows)
        }
        said = "Row {number} has fewer cells than there are headings. The rest were taken as blank."
        width = len(table.header.cells)
        for index, row in enumerate(table.rows if self.selection.file.separator else ()):
            if len(row.cells) < width:
                at = table.block.address(row.number, len(row.cells))
                warning = Notice.warning("short_row", say(said, number=row.number), cell=str(at))
                found.setdefault(index, []).append(warning.as_json())
        return found
