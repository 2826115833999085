"""From a core's arrays to plain data for each case. No number that is not finite gets past here."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from aftertax.catalog.model import Json, Model
from aftertax.core.numerics.arrays import NOWHERE, Mask, anywhere
from aftertax.core.numerics.outcome import FlaggedCases, Outcome, Records, Series
from aftertax.problems import Problem
from aftertax_schemas.fields import UNITS
from aftertax_schemas.notices import DECIMALS, FIELD, Notice, Part, Wording, say
from aftertax_schemas.specs import Spec, specs_of


class Answered(NamedTuple):
    results: Json
    diagnostics: Json


Verdict = Answered | Problem
_LISTS, _ARRAYS = (Series, Records), (np.generic, np.ndarray)


@np.errstate(all="ignore")  # The figures of a failed case may be NaN.
def verdicts_of(model: Model, outcome: Outcome, warnings: list[list[Json]], *, full: bool) -> list[Verdict]:
    """`warnings` has those of each case's validation. Without `full`, solvers, checks and lists are left out."""
    unpacker = _Unpacker(outcome, len(warnings))
    results = unpacker.results(specs_of(model.results), full=full)
    for flagged in outcome.warnings:
        for index, warning in unpacker.warnings(flagged):
            warnings[index] = [*warnings[index], warning]

    diagnostics: list[Json]
    if full:
        evidence = zip(unpacker.solvers(), unpacker.checks(), warnings, strict=True)
        diagnostics = [{"solvers": solvers, "checks": checks, "warnings": said} for solvers, checks, said in evidence]
    else:
        diagnostics = [{"warnings": said} for said in warnings]
    if outcome.simulation:
        diagnostics = [{**entry, "simulation": outcome.simulation} for entry in diagnostics]

    verdicts: list[Verdict] = list(map(Answered, results, diagnostics))
    for flagged in outcome.failures:
        for index, notice in unpacker.notices(flagged, None):
            if isinstance(verdicts[index], Answered):
                verdicts[index] = Problem(flagged.code, [notice])
    return verdicts


def refuse_overflow(model: Model, outcome: Outcome) -> None:
    """Fail the cases with a figure that is NaN or infinite, even one left out: `detail` never changes a verdict."""
    for name, spec in specs_of(model.results).items():
        value = outcome.results.get(name)
        if value is None or (isinstance(value, float) and math.isfinite(value)):
            continue
        if isinstance(value, Series):
            _refuse_cells(outcome, name, value.values, value.nulls)
        elif isinstance(value, Records):
            assert spec.record is not None
            for key in specs_of(spec.record):
                if isinstance(cells := value.columns.get(key), np.ndarray) and cells.dtype != object:
                    _refuse_cells(outcome, f"{name}.{key}", cells, value.nulls.get(key, NOWHERE))
        elif spec.kind != "string" and not _is_finite(value):
            _refuse(outcome, name, ~np.isfinite(value) & ~outcome.nulls.get(name, NOWHERE))
    for unknown, root, where, _ in outcome.solvers:
        for figure in (root.residual, root.tolerance, root.bracket_low, root.bracket_high):
            if not _is_finite(figure):
                _refuse(outcome, unknown, ~np.isfinite(figure) & where)


def _is_finite(value: Any) -> bool:
    if isinstance(value, float):
        return math.isfinite(value)
    finite = np.isfinite(value)
    return bool(np.count_nonzero(finite) == finite.size)


def _refuse_cells(outcome: Outcome, name: str, cells: Any, nulls: Mask) -> None:
    if not _is_finite(cells):
        _refuse(outcome, name, (~np.isfinite(cells) & ~nulls).any(axis=0))


def _refuse(outcome: Outcome, name: str, where: Mask) -> None:
    message = "{name:field} is beyond the range of numbers that can be computed. Look for an input of extreme size."
    outcome.refuse("numerical_failure", where, None, message, name=name)


def lists_of(value: Series | Records, spec: Spec, count: int) -> list[list[Any]]:
    """A result that is a list, for each of `count` cases."""
    if isinstance(value, Series):
        return [
            [cell for cell in cells if cell is not None] for cells in _cells(value.values, value.nulls, spec, count)
        ]
    assert spec.record is not None
    length = max(len(values) for values in value.columns.values() if values is not None)
    columns: dict[str, list[Any]] = {}
    for key, cell in specs_of(spec.record).items():
        values = value.columns.get(key)
        if isinstance(values, np.ndarray):
            columns[key] = _cells(values, value.nulls.get(key, NOWHERE), cell, count)
        else:
            columns[key] = [[None] * length if values is None else values] * count
    return [
        [dict(zip(columns, row, strict=True)) for row in zip(*case, strict=True)]
        for case in zip(*columns.values(), strict=True)
    ]


def _cells(values: Any, nulls: Mask, spec: Spec, count: int) -> list[list[Any]]:
    if spec.kind == "string":
        return list(values.reshape(len(values), count).T.tolist())
    cells = np.nan_to_num(values).astype(np.int64) if spec.kind == "integer" else values + 0.0
    if anywhere(nulls):
        cells = np.where(nulls, np.array(None), cells)
    return list(cells.reshape(len(cells), count).T.tolist())


class _Unpacker:
    def __init__(self, outcome: Outcome, count: int) -> None:
        self.outcome, self.count = outcome, count

    def spread(self, value: Any) -> list[Any]:
        """One Python value for each case."""
        if isinstance(value, float):
            return [float(value)] * self.count
        if isinstance(value, np.ndarray) and value.ndim:
            return list(value.tolist())
        return [value.item() if isinstance(value, _ARRAYS) else value] * self.count

    def indices(self, where: Mask) -> Sequence[int]:
        if isinstance(where, np.ndarray) and where.ndim:
            return list(np.flatnonzero(where).tolist())
        return range(self.count if where else 0)

    def notices(self, flagged: FlaggedCases, code: str | None) -> Iterator[tuple[int, Notice]]:
        columns = {name: self.spread(value) for name, value in flagged.figures.items()}
        for index in self.indices(flagged.where):
            yield index, notice_for(flagged, code, {name: column[index] for name, column in columns.items()})

    def warnings(self, flagged: FlaggedCases) -> Iterator[tuple[int, Json]]:
        """`notices`, as sent. For speed, where cases differ only in their figures, the first is a pattern for all."""
        sent = ((index, notice.as_json()) for index, notice in self.notices(flagged, flagged.code))
        if self.count == 1 or flagged.advice or "{" in (flagged.field or "") or not _all_finite(flagged):
            yield from sent
            return
        _, pattern = next(sent)
        named = say(flagged.message, **{name: name for name in flagged.figures})
        slots = [
            (place, part.unit, self.spread(flagged.figures[part.text]))
            for place, part in enumerate(named)
            if part.unit in UNITS
        ]
        for index in self.indices(flagged.where):
            if not slots:
                yield index, pattern
                continue
            parts = pattern["parts"].copy()
            for place, unit, column in slots:
                parts[place] = {"text": Part(column[index]).text, "unit": unit, "value": column[index]}
            yield index, {**pattern, "message": "".join([part["text"] for part in parts]), "parts": parts}

    def results(self, specs: Mapping[str, Spec], *, full: bool) -> list[Json]:
        columns: dict[str, list[Any]] = {}
        for name, spec in specs.items():
            value = self.outcome.results.get(name)
            if spec.is_list and not full:
                continue
            if isinstance(value, float) and spec.kind == "number" and name not in self.outcome.nulls:
                columns[name] = [float(value) + 0.0] * self.count
            elif isinstance(value, _LISTS):
                columns[name] = lists_of(value, spec, self.count)
            else:
                columns[name] = self._scalars(name, value, spec)
        return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]

    def _scalars(self, name: str, value: Any, spec: Spec) -> list[Any]:
        if value is None or spec.kind == "string":
            return self.spread(value)
        column = self.spread(value + 0.0)  # The sum turns -0.0 into 0.0.
        if spec.kind == "integer":
            column = [int(entry) if math.isfinite(entry) else None for entry in column]
        if name in self.outcome.nulls:
            for index in self.indices(self.outcome.nulls[name]):
                column[index] = None
        return column

    def solvers(self) -> list[list[Json]]:
        reports: list[list[Json]] = [[] for _ in range(self.count)]
        for unknown, root, where, candidates in self.outcome.solvers:
            converged, iterations = self.spread(root.converged), self.spread(root.iterations)
            residual, tolerance, low, high = [
                self.spread(value + 0.0)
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
            if self.count == 1:  # The commonest request, without the cost of spreading.
                if check.where:
                    reports[0].append(
                        {"name": check.name, "residual": float(check.residual), "passed": bool(check.passed)}
                    )
                continue
            residual, passed = self.spread(check.residual), self.spread(check.passed)
            for index in self.indices(check.where):
                reports[index].append({"name": check.name, "residual": residual[index], "passed": passed[index]})
        return reports


def solver_reports(outcome: Outcome) -> list[Json]:
    """The solvers of a lone case, for a search that is made outside any core."""
    return _Unpacker(outcome, 1).solvers()[0]


def warnings_of(flagged: FlaggedCases, count: int) -> Iterator[Json]:
    """The warning of each flagged case among `count`, in order."""
    return (warning for _, warning in _Unpacker(Outcome(), count).warnings(flagged))


def _all_finite(flagged: FlaggedCases) -> bool:
    numbers = [value for value in flagged.figures.values() if not isinstance(value, str)]
    return all((np.isfinite(value) | ~flagged.where).all() for value in numbers)


def _quoted(value: str | float) -> str | float | Wording:
    """A figure that is not finite has no value to send, so it goes as plain words."""
    if isinstance(value, str) or math.isfinite(value):
        return value
    return say("an undefined amount" if math.isnan(value) else "infinity" if value > 0 else "minus infinity")


def notice_for(flagged: FlaggedCases, code: str | None, values: Mapping[str, str | float]) -> Notice:
    """One case's notice, from its figures. A field's path may hold one, as `peers.{index}` does."""
    figures = {name: _quoted(value) for name, value in values.items()}
    wording = say(flagged.message, **figures)
    if flagged.field and "{" in flagged.field:
        wording = tuple(
            [Part(part.text.format_map(figures), FIELD) if part.unit == FIELD else part for part in wording]
        )
    if flagged.advice:
        wording += (Part(" " + "".join([part.text for part in say(flagged.advice, **figures)]), DECIMALS),)
    return Notice(code, flagged.field and flagged.field.format_map(figures), wording)
