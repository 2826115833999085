"""Running cases: validated one by one, computed together on arrays, answered in order."""

import math
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from aftertax import __version__
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.model import Json, Model
from aftertax.catalog.validation import Case, validate
from aftertax.catalog.verdicts import Answered, Verdict, verdicts_of
from aftertax.core.numerics.arrays import as_array
from aftertax.core.numerics.long_work import supervised
from aftertax.core.numerics.outcome import Outcome
from aftertax.problems import Problem

CHUNK_CASES = 1_000
CHUNK_ENTRIES = 100_000
"""Chunks bound the memory in use, and how long a vanished client's work goes on."""
INLINE_ENTRIES = 300


def stamp(model: Model) -> Json:
    return {"model": model.name, "version": __version__}


def is_heavy(model: Model, case: Case) -> bool:
    """Whether a case may take more than a few milliseconds."""
    return model.simulated or case.entries + case.size.effort > INLINE_ENTRIES


def answer(model: Model, case: Case, budget: RequestBudget) -> Json:
    """A model's own answer to one case. Raises `Problem`."""
    budget.require("records", case.size.records)
    (verdict,) = compute(model, [case], budget, full=True)
    if isinstance(verdict, Problem):
        raise verdict
    return {**stamp(model), "inputs": case.inputs, "results": verdict.results, "diagnostics": verdict.diagnostics}


def evaluate(
    model: Model, requests: Iterable[Any], budget: RequestBudget, *, full: bool = True
) -> Iterator[list[Verdict]]:
    """A verdict for each request, in order, a chunk at a time. A request may be a `Problem` found earlier.

    Raises `Problem`, before any case is computed, if the cases together pass a limit.
    """
    cases: Iterable[Case | Problem] = (validated(model, request, budget) for request in requests)
    if model.size:
        cases = list(within_limits(cases, budget, full=full))
    for chunk in in_chunks(cases):
        yield _settle(model, chunk, budget, full=full)


def in_chunks(cases: Iterable[Case | Problem]) -> Iterator[list[Case | Problem]]:
    chunk: list[Case | Problem] = []
    weight = 0
    for case in cases:
        chunk.append(case)
        if isinstance(case, Case):
            weight += case.entries + case.size.records + case.size.effort
        if len(chunk) == CHUNK_CASES or weight >= CHUNK_ENTRIES:
            yield chunk
            chunk, weight = [], 0
    if chunk:
        yield chunk


def stacked(cases: Sequence[Case]) -> Json:
    """The core's arguments for cases of one shape."""
    arguments = dict(cases[0].arguments)
    for name, value in arguments.items():
        if type(value) is float and len(cases) == 1:
            arguments[name] = np.float64(value + 0.0)
        elif type(value) is float or type(value) is list:
            values = value if len(cases) == 1 else np.array([case.arguments[name] for case in cases]).T.copy()
            arguments[name] = as_array(values) + 0.0  # The sum turns -0.0, which flips an infinite ratio, into 0.0.
    return arguments


def run_core(model: Model, arguments: Json, budget: RequestBudget) -> Outcome:
    budget.checkpoint()
    return supervised(budget, model.core, arguments)


def compute(
    model: Model, cases: Sequence[Case], budget: RequestBudget, *, full: bool, arguments: Json | None = None
) -> list[Verdict]:
    """Run the core once, on cases of one shape. Their `arguments` are stacked here, unless they are given."""
    with np.errstate(all="ignore"):  # A failed case computes on, with NaN, beside the others.
        verdicts = verdicts_of(model, run_core(model, arguments or stacked(cases), budget), cases, full=full)
    budget.cases += len(cases)
    budget.solver_failures += sum(
        not isinstance(each, Answered) and each.code == "numerical_failure" for each in verdicts
    )
    return verdicts


def validated(model: Model, request: Any, budget: RequestBudget) -> Case | Problem:
    budget.checkpoint()
    if isinstance(request, Problem):
        return request
    try:
        return validate(model, request, budget)
    except Problem as problem:
        return Problem(problem.code, problem.faults)  # A copy has no traceback to keep frames alive.


def within_limits(cases: Iterable[Case | Problem], budget: RequestBudget, *, full: bool) -> Iterator[Case | Problem]:
    entries = records = path_years = 0
    seconds = 0.0
    counted: set[Hashable] = set()
    for case in cases:
        if isinstance(case, Case):
            entries += case.entries
            records += case.size.records if full else 0
            path_years += case.size.path_years
            for limit, amount in (("list_entries", entries), ("records", records), ("path_years", path_years)):
                budget.require(limit, amount, at_least=True)
            if case.size.seconds and (case.size.work_key is None or case.size.work_key not in counted):
                counted.add(case.size.work_key)
                seconds += case.size.seconds
                budget.require("work_seconds", math.ceil(seconds), at_least=True)
        yield case


def by_shape(model: Model, chunk: Sequence[Case | Problem]) -> Iterable[dict[int, Case]]:
    """The cases that can be computed together, each by its place in the chunk."""
    groups: dict[Hashable, dict[int, Case]] = {}
    for index, case in enumerate(chunk):
        if isinstance(case, Case):
            groups.setdefault(index if model.simulated else case.shape, {})[index] = case
    return groups.values()


def _settle(model: Model, chunk: Sequence[Case | Problem], budget: RequestBudget, *, full: bool) -> list[Verdict]:
    verdicts: dict[int, Verdict] = {index: case for index, case in enumerate(chunk) if isinstance(case, Problem)}
    for group in by_shape(model, chunk):
        verdicts.update(zip(group, compute(model, list(group.values()), budget, full=full), strict=True))
    return [verdicts[index] for index in range(len(chunk))]
