"""A table that is one case: a row is a year, a flow or a peer, and the single inputs stand around it."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

import orjson

from schemas.rules import Fault
from schemas.specs import specs_of
from service.catalog.evaluation import answer
from service.catalog.model import Json, Model
from service.catalog.validation import validate
from service.catalog.work import Work
from service.problems import Problem
from service.tables.columns import Column, Table, twice
from service.tables.entries import entry_rows, require_order
from service.tables.grid import caution
from service.tables.headings import REMARKS, RESULT, Vocabulary
from service.tables.inputs import overridden, require_inputs, settings_of
from service.tables.options import Options
from service.tables.oversights import oversights
from service.tables.report import Block, Report, Series, echo, glossary, remarks, report_on, series_of, summary_of
from service.tables.shape import nested
from service.tables.timeline import (
    CALENDAR,
    FIRST_FLOW,
    dates_column,
    find_clock,
    flow_timing,
    has_year_zero,
    is_date,
    mind_unread_dates,
)
from service.tables.values import Bad, dates_of, holds_dates


class OneCase:
    failed = 0
    """The one case's failure is the request's."""

    def __init__(self, model: Model, table: Table, vocabulary: Vocabulary, options: Options, work: Work) -> None:
        self.model, self.table, self.shape, self.options = model, table, vocabulary.shape, options
        self.places = {str(setting.field): setting.place(0) for setting in table.settings}
        self.scalars = settings_of(table, options.inputs)
        self.clock = self._find_clock() if self.shape.is_series else None
        self.rows = entry_rows(table, self.clock, timed=self.shape.is_series)
        work.require(self.shape.limit, len(self.rows) - self.shape.is_series, "The table")
        self.lists = self._sort_columns()
        self.scalars |= options.inputs
        self.year_zero = False

        self._require_readable()
        entries = self._series() if self.shape.is_series else self._records()
        table.warnings += oversights(table, vocabulary, options.inputs)
        mend = "Add a row with its name and its value above the table, or set it in the query."
        require_inputs(self.shape.scalars, self.scalars, table, mend=mend)
        mend = "Add a column for it, or say which one it is with column=FIELD:HEADER."
        require_inputs(self.shape.entries, self.lists, table, mend=mend)
        try:
            self.answer = answer(model, validate(model, nested(self.scalars) | entries, work), work)
        except Problem as problem:
            hints = [Fault(each["field"], each["message"]) for each in table.warnings if each["code"].startswith("un")]
            raise Problem(problem.code, [*map(self._with_cell, problem.faults), *hints]) from None
        diagnostics = self.answer["diagnostics"]
        diagnostics["warnings"] = [*table.warnings, *diagnostics["warnings"]]

    def _find_clock(self) -> Column | None:
        """None where dates say when the flows fall, even from a column without a heading."""
        if dates_column(self.table):
            return None
        clock = find_clock(self.table)
        for name, spec in self.shape.entries.items():
            if clock and holds_dates(spec) and not clock.header and any(map(is_date, clock.cells)):
                clock.field, clock.spec, clock.values = name, spec, dates_of(clock.cells, self.options.date_order)
                clock.heading = clock.heading._replace(entry=name)
                return None
        return clock

    def _sort_columns(self) -> dict[str, Column]:
        """The columns that vary by row. The others give single inputs."""
        lists = {}
        for column in self.table.read:
            name = str(column.field)
            filled = [index for index in self.rows if column.values[index] is not None]
            single = self.shape.twin(name) if column.heading.entry else name
            if single in self.options.inputs:
                self.table.warnings += overridden(column, str(single), self.options.inputs[str(single)])
            elif not filled:
                continue
            elif not column.heading.entry:
                self._take_single(column, name, filled)
            elif single and column.heading.scalar == single and filled == self.rows[:1] != self.rows:
                self._take_single(column, single, filled)
            else:
                lists[name] = column
        return lists

    def _take_single(self, column: Column, name: str, filled: Sequence[int]) -> None:
        value = column.values[filled[0]]
        for index in filled:
            if isinstance(column.values[index], Bad):
                raise column.refusal(index, column.values[index].complaint)
            if column.values[index] != value:
                raise column.refusal(
                    index,
                    f"differs from cell {column.place(filled[0])}, but {name} is one value for the whole table. "
                    "Give it once, or leave this unread with column=:HEADER.",
                )
        at_end, is_amount = name.startswith("terminal_"), self.shape.scalars[name].unit == "money"
        places = [self.rows, self.rows[:1], *[self.rows[-1:]] * at_end, *[self.rows[1:]] * (not is_amount)]
        if self.shape.is_series and filled not in places:
            when = "follows the last year" if at_end else "is today's amount" if is_amount else "holds for them all"
            raise column.refusal(
                next((index for index in filled if index != self.rows[0]), filled[0]),
                f"stands in some years only, but {name} {when}. Give it on a row of its own above the table.",
            )
        if self.scalars.setdefault(name, value) != value:
            raise twice(name, next(each for each in self.table.settings if each.field == name), column)
        column.field, self.places[name] = name, column.place(filled[0])

    def _path(self, name: str, position: int) -> str:
        if self.shape.records:
            return f"{self.shape.records}.{position}.{name}"
        return f"{name}.{position - (self.year_zero and name not in self.shape.from_year_0)}"

    def _require_readable(self) -> None:
        overflowing = self.table.overflowing()
        faults = [overflowing[index] for index in self.rows if index in overflowing] or [
            column.fault(index, bad.complaint, None if self.shape.is_series else self._path(name, position))
            for position, index in enumerate(self.rows)
            for name, column in self.lists.items()
            if isinstance(bad := column.values[index], Bad)
        ]
        if faults:
            raise Problem("invalid_input", faults)

    def _records(self) -> Json:
        records = [nested({name: column.values[index] for name, column in self.lists.items()}) for index in self.rows]
        return {str(self.shape.records): records}

    def _series(self) -> Json:
        table, implied = self.table, {}
        if dates_column(table) is None:
            if any(map(holds_dates, self.shape.entries.values())):
                mind_unread_dates(table, self.clock)
            if self.clock is None:
                require_order(table, self.rows)
        if FIRST_FLOW not in self.shape.scalars:
            self.year_zero = has_year_zero(table, self.clock, self.rows, self.lists)
        elif self.clock:
            implied = flow_timing(table, self.clock, self.rows, self.scalars)
        return implied | {name: self._list(name, column) for name, column in self.lists.items()}

    def _list(self, name: str, column: Column) -> list[Any]:
        rows = self.rows[self.year_zero and name not in self.shape.from_year_0 :]
        values = [column.values[index] for index in rows]
        if not values:
            raise column.refusal(self.rows[0], "is in year 0, today, and no year follows. Add the forecast.")
        if None in values:
            complaint = "is blank, and a list can have no gaps. Give a value, or 0 if that is meant."
            gap = values.index(None)
            raise Problem("invalid_input", [column.fault(rows[gap], complaint, f"{name}.{gap}")])
        if column.spec and holds_dates(column.spec):
            return [day.isoformat() for day in values]
        if len(values) > 2 and values[0] in CALENDAR and all(late == early + 1 for early, late in pairwise(values)):
            raise column.refusal(rows[0], f"begins a run of years, not of {name}. Head the years Year.")
        if len(rows) < len(self.rows) and column.values[self.rows[0]] not in (None, 0, values[0]):
            message = f"Cell {column.place(self.rows[0])} was ignored: {name} begins with year 1, and that is today."
            self.table.warnings.append(caution("ignored_input", message, name))
        return values

    def _with_cell(self, fault: Fault) -> Fault:
        place = None if fault.field in self.options.inputs else self.places.get(fault.field or "")
        steps = (fault.field or "").split(".", 2)
        if len(steps) > 1 and steps[1].isdigit():
            name = "".join(steps[2:]) if self.shape.records else steps[0]
            index = self.rows[
                min(int(steps[1]) + (self.year_zero and name not in self.shape.from_year_0), len(self.rows) - 1)
            ]
            if name not in self.lists:
                return Fault(fault.field, f"In {self.table.sheet.line(self.table.rows[index].number)}: {fault.message}")
            place = self.lists[name].place(index)
        return Fault(fault.field, f"Cell {place}: {fault.message}") if place else fault

    def as_json(self) -> bytes:
        return orjson.dumps({**self.answer, "sheet": self.table.sheet.name, "columns": self.table.readings()})

    def as_report(self, *, verbatim: bool) -> Report:
        table, results, specs = self.table, self.answer["results"], specs_of(self.model.results)
        summary = summary_of(self.model, results)
        said = remarks(self.answer["diagnostics"]["warnings"])
        summary += [Series(REMARKS[0], [remark], "remark", True) for remark in said or [""]]
        inputs = [series_of(name, [value], self.shape.scalars[name]) for name, value in self.scalars.items()]

        kept = [column for column in table.columns if not column.spec or column in self.lists.values()]
        series = [echo(table, column, verbatim=verbatim) for column in kept]
        series = [each._replace(cells=[each.cells[index] for index in self.rows]) for each in series]
        blocks = [
            Block("Results", summary, across=True),
            Block("Inputs", inputs, across=True),
            Block("Table", [*series, *self._by_row()], table.sheet.across),
        ]
        facts = glossary("Result", ((RESULT + name, spec) for name, spec in specs.items() if not spec.record))
        return report_on(self.model, table, [block for block in blocks if block.series], facts, verbatim=verbatim)

    def _by_row(self) -> Iterator[Series]:
        """The results that come as a record for each row."""
        for name, spec in specs_of(self.model.results).items():
            for key, cell in specs_of(spec.record).items() if spec.record else ():
                if cell.kind != "string":
                    values = [None] * self.year_zero + [record[key] for record in self.answer["results"][name]]
                    yield series_of(RESULT + key, values, cell, is_result=True)
