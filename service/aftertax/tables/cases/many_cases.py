"""A file in which each row is a case."""

from collections.abc import Iterator
from typing import Any

from aftertax.analysis.batch import CaseAnswers
from aftertax.analysis.engine import evaluate_rows
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.evaluation import stamp
from aftertax.catalog.model import Json, Model
from aftertax.catalog.verdicts import Verdict
from aftertax.problems import Problem
from aftertax.tables.cases.attempt import Understanding
from aftertax.tables.cases.one_case import side_series
from aftertax.tables.cases.requests import at_cell, by_field, single_inputs, values_of, with_sides
from aftertax.tables.cells.values import UnreadableCell
from aftertax.tables.files.grid import Cell, quoted, text_of
from aftertax.tables.locate.headings import Vocabulary
from aftertax.tables.locate.summary_rows import is_summary, row_warning
from aftertax.tables.locate.table import overflowing
from aftertax.tables.shape import ID, RESULT, nested
from aftertax.tables.write.report import (
    Block,
    Report,
    Series,
    echo,
    glossary,
    readings,
    remark_columns,
    remarks,
    report_on,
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
        self.ids = [text_of(name) or None for name in names.cells] if names else [None] * self.count

    def requests(self) -> Iterator[Json | Problem]:
        shifted, sides = overflowing(self.selection), with_sides({}, self.selection)
        for index in range(self.count):
            values = {name: column[index] for name, column in self.columns.items()}
            if index in shifted:
                yield Problem("invalid_input", [shifted[index]])
            elif UnreadableCell in map(type, values.values()):
                yield Problem("invalid_input", list(self._unreadable(index)))
            else:
                yield nested(self.shared | values) | sides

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
        results: dict[str, list[Any]] = {name: [] for name in specs}
        warnings: list[Cell] = []
        errors: list[Cell] = []
        general = " ".join(remarks(self.warnings))
        for verdicts in self._verdicts(full=False):
            for verdict in verdicts:
                if isinstance(verdict, Problem):
                    found, said = {}, []
                    errors.append(f"{verdict.code}: {verdict.as_error()['detail']}")
                else:
                    found, said = verdict.results, remarks(verdict.diagnostics["warnings"])
                    errors.append("")
                warnings.append(" ".join([*said, general]).strip() if said else general)
                for name, column in results.items():
                    column.append(found.get(name))

        scalars = self.selection.shape.scalars
        series = list(self._sent(verbatim=verbatim))
        series += [series_of(name, [value] * self.count, scalars[name]) for name, value in self.shared.items()]
        series += [series_of(RESULT + name, results.pop(name), spec, is_result=True) for name, spec in specs.items()]
        series += remark_columns(warnings, errors)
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

    def _verdicts(self, *, full: bool) -> Iterator[list[Verdict]]:
        index = 0
        for verdicts in evaluate_rows(self.model, self.requests(), self.budget, full=full):
            yield [self._located(verdict, index + offset) for offset, verdict in enumerate(verdicts)]
            index += len(verdicts)

    def _located(self, verdict: Verdict, index: int) -> Verdict:
        """Its errors with their cells, or its warnings with those about its row."""
        if isinstance(verdict, Problem):
            self.failed += 1
            faults = [
                at_cell(fault, self.lines[fault.field][0], index)
                if fault.field in self.lines and not fault.cell
                else fault
                for fault in verdict.faults
            ]
            return Problem(verdict.code, faults)
        if cautions := list(self._about_row(index)):
            verdict.diagnostics["warnings"] = [*verdict.diagnostics["warnings"], *(each.as_json() for each in cautions)]
        return verdict

    def _about_row(self, index: int) -> Iterator[Notice]:
        if (table := self.selection.table) is None:
            return
        row = table.rows[index]
        if is_summary(row):
            yield row_warning("summary_row", table.block, row, "{row} looks like a summary, but was run as a case.")
        if self.selection.file.separator and len(row.cells) < len(table.header.cells):
            said = "Row {number} has fewer cells than there are headings. The rest were taken as blank."
            at = table.block.address(row.number, len(row.cells))
            yield Notice.warning("short_row", say(said, number=row.number), cell=str(at))
