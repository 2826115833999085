"""From a core's arrays to plain data for each case. No number that is not finite gets past here."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from schemas.specs import Spec, specs_of
from service.catalog.model import Json, Model
from service.catalog.validation import Case
from service.core.arrays import EVERYWHERE, NOWHERE, Mask
from service.core.outcome import Notice, Outcome, Records, Series
from service.problems import Problem, figure


class Answered(NamedTuple):
    results: Json
    diagnostics: Json


Verdict = Answered | Problem


def verdicts_of(model: Model, outcome: Outcome, cases: Sequence[Case], *, full: bool) -> list[Verdict]:
    """Without `full`, solvers, checks and lists are left out."""
    unpacker = _Unpacker(outcome, len(cases))
    results = unpacker.results(specs_of(model.results), full=full)
    warnings = [case.warnings for case in cases]
    for notice in outcome.warnings:
        for index, field, message in unpacker.worded(notice):
            warnings[index] = [*warnings[index], {"code": notice.code, "field": field, "message": message}]

    diagnostics: list[Json]
    if full:
        evidence = zip(unpacker.solvers(), unpacker.checks(), warnings, strict=True)
        diagnostics = [{"solvers": solvers, "checks": checks, "warnings": said} for solvers, checks, said in evidence]
    else:
        diagnostics = [{"warnings": said} for said in warnings]
    if outcome.simulation:
        diagnostics = [{**entry, "simulation": outcome.simulation} for entry in diagnostics]

    verdicts: list[Verdict] = list(map(Answered, results, diagnostics))
    for notice in outcome.failures:
        for index, field, message in unpacker.worded(notice):
            if isinstance(verdicts[index], Answered):
                verdicts[index] = Problem.of(notice.code, message, field)
    return verdicts


class _Unpacker:
    def __init__(self, outcome: Outcome, count: int) -> None:
        self.outcome, self.count = outcome, count

    def spread(self, value: Any) -> list[Any]:
        """One Python value for each case."""
        if isinstance(value, float):
            return [float(value)] * self.count
        if isinstance(value, np.ndarray) and value.ndim:
            return list(value.tolist())
        return [value.item() if isinstance(value, np.generic | np.ndarray) else value] * self.count

    def indices(self, where: Mask) -> Sequence[int]:
        if isinstance(where, np.ndarray) and where.ndim:
            return list(np.flatnonzero(where).tolist())
        return range(self.count if where else 0)

    def worded(self, notice: Notice) -> Iterator[tuple[int, str | None, str]]:
        columns = {name: self.spread(value) for name, value in notice.figures.items()}
        for index in self.indices(notice.where):
            figures = {name: _quoted(column[index]) for name, column in columns.items()}
            yield index, notice.field and notice.field.format_map(figures), notice.message.format_map(figures)

    def finite(self, name: str, value: Any, needed: Mask = EVERYWHERE) -> list[Any]:
        """`spread`, failing the cases whose value is needed and is NaN or infinite."""
        if not (math.isfinite(value) if isinstance(value, float) else np.isfinite(value).all()):
            self._overflow(name, ~np.isfinite(value) & needed)
        return self.spread(value + 0.0)  # The sum turns -0.0 into 0.0.

    def _overflow(self, name: str, where: Mask) -> None:
        message = f"{name} is beyond the range of numbers for these inputs. Look for an input of extreme size."
        self.outcome.refuse("numerical_failure", where, None, message)

    def results(self, specs: Mapping[str, Spec], *, full: bool) -> list[Json]:
        columns = {}
        for name, spec in specs.items():
            value = self.outcome.results.get(name)
            if isinstance(value, Series):
                column = self._cells(name, value.values, value.nulls, spec, full=full)
                column = [[cell for cell in cells if cell is not None] for cells in column]
            elif isinstance(value, Records):
                column = self._records(name, value, spec, full=full)
            else:
                column = self._scalars(name, value, spec)
            if full or not spec.is_list:
                columns[name] = column
        return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]

    def _scalars(self, name: str, value: Any, spec: Spec) -> list[Any]:
        if value is None or spec.kind == "string":
            return self.spread(value)
        nulls = self.outcome.nulls.get(name)
        column = self.finite(name, value, EVERYWHERE if nulls is None else ~nulls)
        if spec.kind == "integer":
            column = [int(entry) if math.isfinite(entry) else None for entry in column]
        if nulls is not None:
            for index in self.indices(nulls):
                column[index] = None
        return column

    def _cells(self, name: str, values: Any, nulls: Mask, spec: Spec, *, full: bool) -> list[list[Any]]:
        """A list for each case. Lists are vetted even when left out, so that `detail` never changes a verdict."""
        self._overflow(name, (~np.isfinite(values) & ~nulls).any(axis=0))
        if not full:
            return []
        cells = np.nan_to_num(values).astype(np.int64) if spec.kind == "integer" else values + 0.0
        if nulls.any():
            cells = np.where(nulls, np.array(None), cells)
        return list(cells.reshape(len(cells), self.count).T.tolist())

    def _records(self, name: str, records: Records, spec: Spec, *, full: bool) -> list[Any]:
        assert spec.record is not None
        length = max(len(values) for values in records.columns.values() if values is not None)
        columns: dict[str, list[Any]] = {}
        for key, cell in specs_of(spec.record).items():
            values = records.columns.get(key)
            if isinstance(values, np.ndarray):
                columns[key] = self._cells(f"{key} in {name}", values, records.nulls.get(key, NOWHERE), cell, full=full)
            else:
                columns[key] = [[None] * length if values is None else values] * (self.count if full else 0)
        return [
            [dict(zip(columns, row, strict=True)) for row in zip(*case, strict=True)]
            for case in zip(*columns.values(), strict=True)
        ]

    def solvers(self) -> list[list[Json]]:
        reports: list[list[Json]] = [[] for _ in range(self.count)]
        for unknown, root, where, candidates in self.outcome.solvers:
            converged, iterations = self.spread(root.converged), self.spread(root.iterations)
            residual, tolerance, low, high = [
                self.finite(unknown, value, where)
                for value in (root.residual, root.tolerance, root.bracket_low, root.bracket_high)
            ]
            compared = None if candidates is None else self.spread(candidates)
            for index in self.indices(where):
                report = {
                    "unknown": unknown,
                    "method": root.method,
                    "converged": converged[index],
                    "iterations": int(iterations[index]),
                    "residual": residual[index],
                    "tolerance": tolerance[index],
                    "bracket_low": low[index],
                    "bracket_high": high[index],
                }
                if compared is not None:
                    report["candidates"] = int(compared[index])
                reports[index].append(report)
        return reports

    def checks(self) -> list[list[Json]]:
        reports: list[list[Json]] = [[] for _ in range(self.count)]
        for check in self.outcome.checks:
            residual, passed = self.spread(check.residual), self.spread(check.passed)
            for index in self.indices(check.where):
                reports[index].append({"name": check.name, "residual": residual[index], "passed": passed[index]})
        return reports


def solver_reports(outcome: Outcome) -> list[Json]:
    """The solvers of a lone case, for a search that is made outside any core."""
    return _Unpacker(outcome, 1).solvers()[0]


def _quoted(value: Any) -> str:
    return figure(value) if isinstance(value, float) else str(value)
