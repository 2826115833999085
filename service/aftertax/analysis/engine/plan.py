"""Validating many cases, with bounds checked on whole columns, and computing them a chunk at a time."""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from aftertax.analysis.engine.cases import Cases, Column, Indices
from aftertax.analysis.engine.template import Template, shared_validation
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.evaluation import compute, stacked
from aftertax.catalog.misreadings import may_be_misread
from aftertax.catalog.validation import Case, validate
from aftertax.core.numerics.arrays import Array, Mask
from aftertax.core.numerics.outcome import Outcome
from aftertax.problems import Problem
from aftertax_schemas.specs import Spec, specs_of

FEWEST_ALIKE = 6
"""With fewer cases of one shape, it is quicker to validate each by itself."""
CHUNK_CASES, CHUNK_WEIGHT = 8_192, 300_000
"""The most that the core takes at once, so that its arrays stay in the processor's cache."""
CHUNK_ALONE = 1_000
"""The most cases with a validation of their own that are gathered before the core runs."""


class Computed(NamedTuple):
    """One run of the core."""

    indices: Indices
    """They ascend, unless the plan runs in windows."""
    outcome: Outcome
    validations: Sequence[Case]
    """One for each case, or a single one that all share."""


class Refused(NamedTuple):
    """Cases that failed validation with one code. `Plan.problem` words the error of each."""

    indices: Indices
    code: str


class Plan:
    """How each case is validated."""

    def __init__(
        self, cases: Cases, budget: RequestBudget, fewest: int = FEWEST_ALIKE, *, in_windows: bool = False
    ) -> None:
        """`in_windows` is for a caller that takes a small range of steps at a time, and has few enough cases to keep
        their validations. Otherwise a case that was validated for the limits is validated again later."""
        self.model, self.budget, self._in_windows = cases.model, budget, in_windows
        self._has_size = bool(self.model.size) or any(spec.is_list for spec in specs_of(self.model.request).values())
        self.validated = lru_cache(None if in_windows and self._has_size else CHUNK_ALONE)(
            partial(_validated, cases, budget)
        )
        self.groups: list[tuple[Indices, Template]] = []
        self._refusals: list[Refused] = []
        self._shared_problems: list[Problem] = []
        self.weights = np.zeros(cases.total, dtype=np.int64)
        """The memory of each case, once `require_room` has run."""
        self._problem_of = np.full(cases.total, -1, dtype=np.int32)

        odd, outside, doubtful = np.zeros((3, cases.total), dtype=bool)
        odd[[*cases.refused, *cases.odd]] = True
        for column in cases.columns:
            odd |= column.odd | _too_long(column, budget)
            if (numbers := column.numbers) is not None and len(numbers):
                spec, ends = column.leaf.spec, np.array([numbers.min(), numbers.max()])
                if not _are_admitted(spec, ends).all():
                    outside |= column.cases_with(~_are_admitted(spec, numbers))
                doubtful |= column.cases_with(may_be_misread(spec, numbers))
        outside &= ~odd
        self._refusals.append(Refused(np.flatnonzero(outside), "invalid_input"))

        alone = ~outside
        for indices in _alike(cases, np.flatnonzero(alone & ~odd & ~doubtful), fewest):
            shared = shared_validation(cases, int(indices[0]), budget)
            alone[indices] = shared is None
            if isinstance(shared, Problem):
                self._refusals.append(Refused(indices, shared.code))
                self._problem_of[indices] = len(self._shared_problems)
                self._shared_problems.append(shared)
            elif shared is not None:
                self.groups.append((indices, shared))
                self.weights[indices] = shared.case.memory
        self.one_by_one = np.flatnonzero(alone)

    def problem(self, index: int) -> Problem:
        """The error of a case that failed validation."""
        place = self._problem_of[index]
        problem = self.validated(index) if place < 0 else self._shared_problems[place]
        assert isinstance(problem, Problem)
        return problem

    def require_room(self, *, records_advice: str | None) -> None:
        """Refuse cases that together pass a limit. `records_advice` is None if the answer leaves its lists out.

        The lists of cases that share a validation are never held case by case, so they do not count.
        """
        records = sum(len(indices) * max(template.case.size.records, 1) for indices, template in self.groups)
        entries = path_years = 0
        for index in self.one_by_one.tolist() if self._has_size else ():
            if isinstance(case := self.validated(index), Case):
                self.weights[index] = case.memory
                entries, path_years = entries + case.entries, path_years + case.size.path_years
                records += case.size.records
                self.budget.require("list_entries", entries, at_least=True)
                self.budget.require("path_years", path_years, at_least=True)
        if records_advice:
            self.budget.require("records", records, advice=records_advice)

    def steps(self, start: int, stop: int) -> Iterator[Computed | Refused]:
        """Every case from `start` up to `stop` is in exactly one step."""

        def within(indices: Indices) -> Indices:
            return indices[slice(*indices.searchsorted((start, stop)))]

        yield from (Refused(within(indices), code) for indices, code in self._refusals)
        shapes: dict[Hashable, list[tuple[Indices, Template]]] = defaultdict(list)
        for place, (indices, template) in enumerate(self.groups):
            if len(indices := within(indices)):
                shapes[template.case.shape if self._in_windows else place].append((indices, template))
        for groups in shapes.values():
            yield from self._steps_of_group(*groups[0]) if len(groups) == 1 else [self._joint_step(groups)]
        for validated in _in_chunks(within(self.one_by_one), self.validated):
            yield from self._steps_by_shape(validated)

    def _steps_of_group(self, indices: Indices, template: Template) -> Iterator[Computed]:
        most = max(1, min(CHUNK_CASES, CHUNK_WEIGHT // (1 + template.case.memory)))
        for chunk in np.array_split(indices, math.ceil(len(indices) / most)):
            yield Computed(
                chunk, compute(self.model, template.arguments(chunk), len(chunk), self.budget), [template.case]
            )

    def _joint_step(self, groups: Sequence[tuple[Indices, Template]]) -> Computed:
        """Groups that differ only in the defaults that they rely on. A window has too few of each to run them apart."""
        parts = [template.arguments(indices, keeps_axis=True) for indices, template in groups]
        arguments = {
            name: np.concatenate([part[name] for part in parts], -1) if isinstance(value, np.ndarray) else value
            for name, value in parts[0].items()
        }
        validations = [template.case for indices, template in groups for _ in range(len(indices))]
        outcome = compute(self.model, arguments, len(validations), self.budget)
        return Computed(np.concatenate([indices for indices, _ in groups]), outcome, validations)

    def _steps_by_shape(self, chunk: dict[int, Case | Problem]) -> Iterator[Computed | Refused]:
        refused: dict[str, list[int]] = defaultdict(list)
        shapes: dict[Hashable, dict[int, Case]] = defaultdict(dict)
        for index, case in chunk.items():
            if isinstance(case, Problem):
                refused[case.code].append(index)
            else:
                shapes[index if self.model.simulated else case.shape][index] = case
        yield from (Refused(np.array(indices), code) for code, indices in refused.items())
        for alike in shapes.values():
            cases = list(alike.values())
            yield Computed(np.array(list(alike)), compute(self.model, stacked(cases), len(cases), self.budget), cases)


def _validated(cases: Cases, budget: RequestBudget, index: int) -> Case | Problem:
    request = cases.request(index)
    try:
        return request if isinstance(request, Problem) else validate(cases.model, request, budget)
    except Problem as problem:
        return Problem(problem.code, problem.faults)  # A copy has no traceback to keep frames alive.


def _in_chunks(indices: Indices, validated: Callable[[int], Case | Problem]) -> Iterator[dict[int, Case | Problem]]:
    chunk: dict[int, Case | Problem] = {}
    weight = 0
    for index in indices.tolist():
        case = chunk[index] = validated(index)
        weight += case.memory if isinstance(case, Case) else 0
        if len(chunk) == CHUNK_ALONE or weight >= CHUNK_WEIGHT:
            yield chunk
            chunk, weight = {}, 0
    yield chunk


def _are_admitted(spec: Spec, numbers: Array) -> Mask:
    admitted: Mask = np.isfinite(numbers) & spec.admits(numbers)
    return admitted


def _too_long(column: Column, budget: RequestBudget) -> Mask | bool:
    spec = column.leaf.spec
    if column.offsets is None or not spec.limit:
        return False
    most: int = getattr(budget.settings, f"max_{spec.limit}")
    return column.given & (np.diff(column.offsets) > most + spec.from_year_0)


def _alike(cases: Cases, chosen: Indices, fewest: int) -> Iterator[Indices]:
    """Sets of cases that give the same inputs, make the same choices and have lists of the same lengths."""
    if len(chosen) < fewest or cases.model.simulated:
        return
    shapes, count = np.zeros(len(chosen), dtype=np.intp), 1
    for column in cases.columns:
        trait = column.codes if column.offsets is None else np.diff(column.offsets)
        if trait is None and column.given.all():
            continue
        marks = (column.given * (1 if trait is None else trait + 1))[chosen]
        width = int(marks.max()) + 1
        shapes, count = shapes * width + marks, count * width
        if count > 2**31:  # Numbered afresh, so that the next product cannot overflow.
            shapes, count = np.unique(shapes, return_inverse=True)[1], len(chosen)
    order = np.argsort(shapes.astype(np.uint16) if count <= 2**16 else shapes, kind="stable")
    edges = np.concatenate([[0], np.flatnonzero(np.diff(shapes[order])) + 1, [len(chosen)]])
    for place in np.flatnonzero(np.diff(edges) >= fewest):
        yield chosen[order[edges[place] : edges[place + 1]]]
