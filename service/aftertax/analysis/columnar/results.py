"""Running a plan's cases a chunk at a time, and gathering their results as columns."""

import math
from collections import deque
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pydantic import ValidationError

from aftertax.analysis.columnar.findings import Failure, Findings, Warned
from aftertax.analysis.columnar.plan import Group, Plan, plan_for, seconds_of
from aftertax.analysis.columnar.values import Cases, Indices
from aftertax.catalog import evaluation
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.messages import explain
from aftertax.catalog.model import Json
from aftertax.catalog.validation import Case, require_short_lists
from aftertax.catalog.verdicts import lists_of, refuse_overflow
from aftertax.core.numerics.arrays import Mask
from aftertax.core.numerics.outcome import Records, Series
from aftertax.problems import Problem
from aftertax_schemas.specs import Spec, specs_of


class ColumnResults(Findings):
    def __init__(self, cases: Cases, names: Sequence[str], budget: RequestBudget) -> None:
        super().__init__(cases.total)
        self._cases, self._budget = cases, budget
        self.specs: dict[str, Spec] = {name: specs_of(cases.model.results)[name] for name in names}
        self.results: dict[str, NDArray[Any]] = {
            name: np.full(cases.total, None if spec.is_list or spec.kind == "string" else np.nan)
            for name, spec in self.specs.items()
        }
        """Numbers are floats, with NaN for null. Texts and lists are objects, with None. A failed case has nulls."""
        self.keeps_lists = any(spec.is_list for spec in self.specs.values())

    def run(self, plan: Plan) -> None:
        if self._cases.model.size:  # Validated twice, so that a limit is met before any work and no case is kept.
            deque(self._within_limits(plan.one_by_one), maxlen=0)
        for index, problem in self._cases.refused.items():
            self.fail([index], _always(problem))
        for indices, problem in plan.refusals:
            self.fail(indices, _always(problem))
        self.fail(plan.out_of_bounds, Failure("invalid_input", self._validated))
        for group in plan.groups:
            self._run_group(group)
        self._run_one_by_one(plan.one_by_one)

    def _run_group(self, group: Group) -> None:
        for chunk in group.chunks():
            self._compute(group.template.arguments(chunk), chunk)
        if (warnings := group.template.case.warnings) and len(answered := self._answered(group.indices)):
            self.warned += [
                Warned(each["code"], each["field"], answered, partial(_same, each), is_uniform=True)
                for each in warnings
            ]

    def _run_one_by_one(self, indices: Indices) -> None:
        """Their errors and warnings are not kept, but found again if they are wanted: a million would fill memory."""
        model, start = self._cases.model, 0
        refused: dict[str, list[int]] = {}
        warned: dict[tuple[str, str | None, int], list[int]] = {}
        for chunk in evaluation.in_chunks(self._within_limits(indices)):
            places, start = indices[start : start + len(chunk)], start + len(chunk)
            for alike in evaluation.by_shape(model, chunk):
                self._compute(evaluation.stacked(list(alike.values())), places[list(alike)])
            for index, case in zip(places.tolist(), chunk, strict=True):
                if isinstance(case, Problem):
                    refused.setdefault(case.code, []).append(index)
                elif case.warnings and self.reasons[index] < 0:
                    for place, each in enumerate(case.warnings):
                        warned.setdefault((each["code"], each["field"], place), []).append(index)
        for code, listed in refused.items():
            self.fail(listed, Failure(code, self._validated))
        for (code, field, place), listed in warned.items():
            self.warned.append(Warned(code, field, np.array(listed), partial(self._warning, place), is_uniform=False))

    def _within_limits(self, indices: Indices) -> Iterator[Case | Problem]:
        return evaluation.within_limits(map(self._validated, map(int, indices)), self._budget, full=self.keeps_lists)

    def _validated(self, index: int) -> Any:
        return evaluation.validated(self._cases.model, self._cases.request(index), self._budget)

    def _warning(self, place: int, index: int) -> Json:
        warning: Json = self._validated(index).warnings[place]
        return warning

    def _answered(self, indices: Indices) -> Indices:
        return indices[self.reasons[indices] < 0]

    def _compute(self, arguments: Json, indices: Indices) -> None:
        model, budget, count = self._cases.model, self._budget, len(indices)
        with np.errstate(all="ignore"):  # A failed case computes on, with NaN, beside the others.
            outcome = evaluation.run_core(model, arguments, budget)
            refuse_overflow(model, outcome)
            known = len(self.failures)
            answered = self.add(outcome, indices)
            is_run = indices[-1] - indices[0] == count - 1
            places = slice(indices[0], indices[-1] + 1) if is_run else indices
            for name, spec in self.specs.items():
                value, kept = outcome.results.get(name), self.results[name]
                if isinstance(value, Series | Records):
                    for index, entries in zip(indices, lists_of(value, spec, count), strict=True):
                        kept[index] = entries if self.reasons[index] < 0 else None
                elif value is not None:
                    shown: Mask = answered & ~outcome.nulls[name] if name in outcome.nulls else answered
                    kept[places] = value if spec.kind == "string" else np.add(value, 0.0)  # -0.0 becomes 0.0.
                    if not shown.all():
                        kept[indices[~shown]] = None
        budget.cases += count
        for place, failure in enumerate(self.failures[known:], known):
            if failure.code == "numerical_failure":
                budget.solver_failures += int((self.reasons[indices] == place).sum())


def evaluate_columns(cases: Cases, budget: RequestBudget, names: Sequence[str]) -> ColumnResults:
    """`names` are the results to keep. Raises `Problem` past a limit, or for a fault that no case could escape."""
    budget.require("column_cases", cases.total)
    _vet_base(cases, budget)
    found, plan = ColumnResults(cases, names, budget), plan_for(cases, budget)
    if found.keeps_lists:  # A list of unknown length counts as one record.
        records = sum(len(group.indices) * max(group.template.case.size.records, 1) for group in plan.groups)
        budget.require("records", records)
    budget.require("work_seconds", math.ceil(sum(seconds_of(cases, group, budget) for group in plan.groups)))
    found.run(plan)
    return found


def _vet_base(cases: Cases, budget: RequestBudget) -> None:
    """An input of the base that is unknown or invalid, or one that neither the base nor a column gives."""
    request, paths = cases.model.request, [f"{column.leaf.name}." for column in cases.columns]
    try:
        require_short_lists(request, cases.base, budget)
        request.model_validate(cases.base)
    except Problem as problem:
        raise problem.under("base") from None
    except ValidationError as error:
        faults = [
            fault
            for fault in explain(request, error)
            if fault.field and not any(f"{fault.field}.".startswith(path) for path in paths)
        ]
        if faults or not error.errors(include_input=False)[0]["loc"]:
            raise Problem("invalid_input", faults or explain(request, error)).under("base") from None


def _always(problem: Problem) -> Failure:
    return Failure(problem.code, partial(_same, problem))


def _same(value: Any, _: int) -> Any:
    return value
