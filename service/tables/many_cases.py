"""A table in which each row is a case."""

from collections.abc import Iterator
from typing import Any

from schemas.rules import Fault
from schemas.specs import specs_of
from service.analysis.batch import encode_cases
from service.catalog.evaluation import evaluate
from service.catalog.model import Json, Model
from service.catalog.verdicts import Verdict
from service.catalog.work import Work
from service.problems import Problem
from service.tables.asides import is_summary
from service.tables.columns import Column, Table, twice
from service.tables.grid import Cell, caution, quoted, text_of
from service.tables.headings import ID, RESULT, Vocabulary, fold
from service.tables.inputs import overridden, require_inputs, settings_of
from service.tables.options import Options
from service.tables.oversights import oversights
from service.tables.report import Block, Report, echo, glossary, remark_columns, remarks, report_on, series_of
from service.tables.shape import nested
from service.tables.values import Bad, looks_like_value

NAMING = ("id", "name", "case")


class ManyCases:
    def __init__(self, model: Model, table: Table, vocabulary: Vocabulary, options: Options, work: Work) -> None:
        self.model, self.table, self.vocabulary, self.options, self.work = model, table, vocabulary, options, work
        self.failed = 0
        self.shared = settings_of(table, options.inputs) | dict(options.inputs)
        self.columns: dict[str, Column] = {}
        for column in table.read:
            name = str(column.field)
            if name in options.inputs:
                table.warnings += overridden(column, name, options.inputs[name])
            elif setting := next((each for each in table.settings if each.field == name), None):
                raise twice(name, setting, column)
            else:
                self.columns[name] = column
        table.warnings += oversights(table, vocabulary, options.inputs)
        require_inputs(vocabulary.shape.scalars, {*self.shared, *self.columns}, table)
        self.names = self._naming_column()

    def _naming_column(self) -> Column | None:
        """The caller's choice, or a column headed id, or else the first that holds text."""
        unread = [column for column in self.table.columns if not column.field]
        free = [column for column in unread if not column.heading.chosen]
        candidates = (
            *(column for column in unread if self.vocabulary.chosen.get(fold(column.header)) == ID),
            *(column for word in NAMING for column in free if fold(column.header) == word),
            *(column for column in free if column.cells[0] != "" and not looks_like_value(column.cells[0])),
        )
        for column in candidates:
            column.field = ID
            return column
        return None

    def as_json(self) -> bytes:
        table = self.table
        names = self.names.cells if self.names else [""] * len(table.rows)
        labels = ({"id": text_of(name) or None} for name in names)
        chunks = self._verdicts(full=self.options.detail == "full")
        described = {"sheet": table.sheet.name, "columns": table.readings(), "warnings": table.warnings}
        return encode_cases(self.model, chunks, labels, **described)

    def as_report(self, *, verbatim: bool) -> Report:
        table, count = self.table, len(self.table.rows)
        specs = {name: spec for name, spec in specs_of(self.model.results).items() if not spec.is_list}
        results: dict[str, list[Any]] = {name: [] for name in specs}
        warnings: list[Cell] = []
        errors: list[Cell] = []
        general = " ".join(remarks(table.warnings))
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

        scalars = self.vocabulary.shape.scalars
        series = [echo(table, each, verbatim=verbatim) for each in table.columns if each.field not in self.shared]
        series += [series_of(name, [value] * count, scalars[name]) for name, value in self.shared.items()]
        series += [series_of(RESULT + name, results.pop(name), spec, is_result=True) for name, spec in specs.items()]
        series += remark_columns(warnings, errors)
        facts = [["Cases", f"{count:,}, of which {self.failed:,} failed"]]
        facts += [["Warning", remark] for remark in remarks(table.warnings)]
        facts += glossary("Result", ((RESULT + name, spec) for name, spec in specs.items()))
        return report_on(self.model, table, [Block("Results", series)], facts, verbatim=verbatim)

    def _verdicts(self, *, full: bool) -> Iterator[list[Verdict]]:
        index = 0
        for verdicts in evaluate(self.model, self._requests(), self.work, full=full):
            yield [self._located(verdict, index + offset) for offset, verdict in enumerate(verdicts)]
            index += len(verdicts)

    def _requests(self) -> Iterator[Json | Problem]:
        overflowing = self.table.overflowing()
        for index in range(len(self.table.rows)):
            values = {name: column.values[index] for name, column in self.columns.items()}
            if index in overflowing:
                yield Problem("invalid_input", [overflowing[index]])
            elif Bad in map(type, values.values()):
                yield Problem("invalid_input", list(self._unreadable(index)))
            else:
                yield nested(self.shared | values)

    def _unreadable(self, index: int) -> Iterator[Fault]:
        for name, column in self.columns.items():
            if isinstance(bad := column.values[index], Bad):
                if self.vocabulary(column.cells[index]).scalar not in (None, name):
                    heading = quoted(column.cells[index])
                    raise column.refusal(index, f"holds the heading {heading}. Send one table at a time.")
                yield column.fault(index, bad.complaint)

    def _located(self, verdict: Verdict, index: int) -> Verdict:
        """Its errors with their cells, or its warnings with those about its row."""
        if isinstance(verdict, Problem):
            self.failed += 1
            return Problem(verdict.code, [self._with_cell(fault, index) for fault in verdict.faults])
        row, cautions = self.table.rows[index], []
        if is_summary(row):
            cautions.append(caution("summary_row", f"Row {row.number} looks like a summary, but was run as a case."))
        if self.table.file.separator and len(row.cells) < len(self.table.layout.header.cells):
            message = f"Row {row.number} has fewer cells than there are headings. The rest were taken as blank."
            cautions.append(caution("short_row", message))
        if cautions:
            verdict.diagnostics["warnings"] = [*verdict.diagnostics["warnings"], *cautions]
        return verdict

    def _with_cell(self, fault: Fault, index: int) -> Fault:
        column = self.columns.get(fault.field or "")
        if column is None or isinstance(column.values[index], Bad):
            return fault
        return Fault(fault.field, f"Cell {column.place(index)}: {fault.message}")
