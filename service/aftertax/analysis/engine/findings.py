"""The errors, warnings and evidence of many cases. A message is worded only when somebody asks for it."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from aftertax.analysis.engine.cases import Indices
from aftertax.analysis.engine.plan import Computed, Plan
from aftertax.catalog.model import Json
from aftertax.catalog.validation import Case
from aftertax.catalog.verdicts import notice_for, warnings_of
from aftertax.core.numerics.arrays import Array, Mask
from aftertax.core.numerics.outcome import FlaggedCases
from aftertax.problems import Problem

MOST_WORDED = 1_000
"""For each warning's code, the cases whose own figures are quoted."""
UNWORDED = "These cases have this warning too, each with its own figures. Send one of them alone to read it."


class Failure(NamedTuple):
    code: str
    problem: Callable[[int], Problem]
    """From a case's index."""


class Warned(NamedTuple):
    code: str
    field: str | None
    indices: Indices
    warning: Callable[[int], Json]
    """From a case's index."""
    is_uniform: bool
    """Whether it reads the same for all its cases."""
    step: str = ""
    """In a chain, the id of its step."""
    place: int | None = None
    """For a warning of validation, its place among those of its case."""
    all_warnings: Callable[[], Iterable[Json]] | None = None
    """Those of all its cases, in order, where that is quicker than `warning` for each."""

    def messages(self) -> list[str]:
        """One for each of its cases."""
        if self.is_uniform:
            return [self.warning(int(self.indices[0]))["message"]] * len(self.indices)
        warnings = self.all_warnings() if self.all_warnings else map(self.warning, self.indices.tolist())
        return [warning["message"] for warning in warnings]


class WarningCount(NamedTuple):
    cases: int
    first: int
    warning: Json
    """That of the first case."""


class Findings:
    def __init__(self, total: int) -> None:
        self.failures: list[Failure] = []
        self.reasons = np.full(total, -1, dtype=np.int32)
        """Each case's place in `failures`, or -1."""
        self.warned: list[Warned] = []
        self.of_steps: Json = {}
        """For a chain, the `diagnostics` of its steps."""
        self._worst: dict[str, dict[str, tuple[tuple[float, int], Json]]] = {"solvers": {}, "checks": {}}

    def fail(self, indices: Indices, failure: Failure) -> None:
        if len(indices):
            self.reasons[indices] = len(self.failures)
            self.failures.append(failure)

    def add(self, step: Computed, plan: Plan) -> Mask:
        """Take in what was found for these cases. Returns which of them have an answer."""
        indices, outcome, _ = step
        answered = np.ones(len(indices), dtype=bool)
        for flagged in outcome.failures:
            self.fail(indices[answered & flagged.where], _failure(flagged, indices))
            answered &= ~flagged.where
        for flagged in outcome.warnings:
            self.warned += _warned(flagged, indices, answered & flagged.where)
        self.warned += _input_warnings(step, answered, plan)
        for unknown, root, where, candidates in outcome.solvers:
            figures = {name: value for name, value in root._asdict().items() if name != "value"}
            figures |= {} if candidates is None else {"candidates": candidates}
            badness = np.fmax(root.residual / root.tolerance, 0)  # Without NaN.
            self._weigh("solvers", unknown, badness, answered & where, indices, {"unknown": unknown, **figures})
        for name, residual, passed, where in outcome.checks:
            report = {"name": name, "residual": residual, "passed": passed}
            self._weigh("checks", name, residual, answered & where, indices, report)
        return answered

    def _weigh(self, kind: str, name: str, badness: Array, where: Mask, indices: Indices, figures: Json) -> None:
        if not (count := int(np.count_nonzero(where))):
            return
        place = int(np.where(where, badness, -1.0).argmax())
        rank = _at(badness, place), -int(indices[place])
        worst, report = self._worst[kind].get(name, ((-1.0, 0), {"cases": 0}))
        count += report["cases"]
        if rank > worst:
            worst, report = rank, {key: _at(value, place) for key, value in figures.items()} | {"index": -rank[1]}
            report |= {key: int(report[key]) for key in ("iterations", "candidates") if key in report}
        self._worst[kind][name] = worst, report | {"cases": count}

    @property
    def failed(self) -> Mask:
        return self.reasons >= 0

    def problem(self, index: int) -> Problem:
        return self.failures[int(self.reasons[index])].problem(index)

    def failure_counts(self) -> dict[str, int]:
        counts: dict[str, int] = {}
        for failure, count in zip(self.failures, np.bincount(self.reasons[self.failed]).tolist(), strict=True):
            counts[failure.code] = counts.get(failure.code, 0) + count
        return counts

    def first_failure(self, code: str) -> int:
        """The index of the first case that failed with this code."""
        places = [place for place, failure in enumerate(self.failures) if failure.code == code]
        return int(np.flatnonzero(np.isin(self.reasons, places))[0])

    def diagnostics(self) -> Json:
        """The form of `aftertax_schemas.operations.columns.WorstCases`."""
        return self.of_steps or {kind: [report for _, report in worst.values()] for kind, worst in self._worst.items()}

    def warned_cases(self) -> dict[str, Mask]:
        """By code, in alphabetical order."""
        codes = sorted({warned.code for warned in self.warned})
        masks = {code: np.zeros(len(self.reasons), dtype=bool) for code in codes}
        for warned in self.warned:
            masks[warned.code][warned.indices] = True
        return masks

    def in_order(self) -> list[Warned]:
        """As a case's own answer lists them: those of validation, and then the core's."""
        return sorted(self.warned, key=lambda warned: (warned.place is None, warned.place or 0))

    def warning_counts(self) -> list[WarningCount]:
        """One for each code, in alphabetical order; in a chain, one for each step that has that code."""
        counts = []
        for key in sorted({(warned.code, warned.step) for warned in self.warned}):
            alike = [warned for warned in self.warned if (warned.code, warned.step) == key]
            where = np.zeros(len(self.reasons), dtype=bool)
            where[np.concatenate([warned.indices for warned in alike])] = True
            first = int(where.argmax())
            warned = next(warned for warned in alike if warned.indices[0] == first)
            counts.append(WarningCount(int(where.sum()), first, warned.warning(first)))
        return counts

    def warnings(self, *, brief: bool = False) -> list[Json]:
        """An entry for each distinct message, with its cases' `indices`. `brief` keeps to the cases that are worded."""
        ends = {code: np.flatnonzero(where)[:MOST_WORDED][-1] for code, where in self.warned_cases().items()}
        entries: dict[tuple[str, str | None, str], tuple[Json, list[Any]]] = {}
        for warned in self.warned:
            for warning, indices in _worded(warned, ends[warned.code], brief=brief):
                entries.setdefault((warned.code, warned.field, warning["message"]), (warning, []))[1].append(indices)
        listed = [warning | {"indices": np.unique(np.concatenate(parts))} for warning, parts in entries.values()]
        return sorted(listed, key=lambda entry: entry["indices"][0])


def _worded(warned: Warned, last: int, *, brief: bool) -> Iterator[tuple[Json, Any]]:
    early, late = np.split(warned.indices, [np.searchsorted(warned.indices, last, side="right")])
    if warned.is_uniform:
        if len(indices := early if brief else warned.indices):
            yield warned.warning(int(indices[0])), indices
        return
    for index in early.tolist():
        yield warned.warning(index), [index]
    if len(late) and not brief:
        yield {"code": warned.code, "field": warned.field, "message": UNWORDED}, late


def _input_warnings(step: Computed, answered: Mask, plan: Plan) -> Iterator[Warned]:
    """The warnings of validation are not kept but found again when they are worded: a million would fill memory."""

    def warning(place: int, index: int) -> Json:
        case = plan.validated(index)
        assert isinstance(case, Case)
        return case.warnings[place]

    members: dict[tuple[str, str | None, int], list[int]] = {}
    for member, case in enumerate(step.validations):
        for place, said in enumerate(case.warnings):
            members.setdefault((said["code"], said["field"], place), []).append(member)
    is_shared = len(step.validations) < len(step.indices)
    for (code, field, place), listed in members.items():
        indices = step.indices[answered] if is_shared else step.indices[listed][answered[listed]]
        if len(indices):
            yield Warned(code, field, indices, partial(warning, place), is_uniform=is_shared, place=place)


def _at(value: Any, place: int) -> Any:
    """One case's figure, as a Python value."""
    if isinstance(value, np.ndarray) and value.ndim:
        return value.item(place)
    return value.item() if isinstance(value, np.generic | np.ndarray) else value


def _figures(flagged: FlaggedCases, place: int) -> Json:
    return {name: _at(value, place) for name, value in flagged.figures.items()}


def _failure(flagged: FlaggedCases, indices: Indices) -> Failure:
    def problem(index: int) -> Problem:
        return Problem(flagged.code, [notice_for(flagged, None, _figures(flagged, int(indices.searchsorted(index))))])

    return Failure(flagged.code, problem)


def _warned(flagged: FlaggedCases, indices: Indices, where: Mask) -> Iterator[Warned]:
    """One for each field, since a field's path may hold a figure."""

    def warning(index: int) -> Json:
        return notice_for(flagged, flagged.code, _figures(flagged, int(indices.searchsorted(index)))).as_json()

    arrays = {name: value for name, value in flagged.figures.items() if isinstance(value, np.ndarray) and value.ndim}
    in_field = [value for name, value in arrays.items() if f"{{{name}}}" in (flagged.field or "")]
    while where.any():
        first = int(where.argmax())
        same = np.logical_and.reduce([where, *(value == value[first] for value in in_field)])
        same[first] = True
        is_uniform = all((value[same] == value[first]).all() for value in arrays.values())
        field = flagged.field and flagged.field.format_map(_figures(flagged, first))
        together = partial(warnings_of, flagged._replace(where=same), len(indices))
        yield Warned(flagged.code, field, indices[same], warning, is_uniform, all_warnings=together)
        where = where & ~same
