"""Running cases: validated one by one, computed together on arrays, answered in order."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from service import __version__
from service.catalog.model import Json, Model
from service.catalog.validation import Case, validate
from service.catalog.verdicts import Answered, Verdict, verdicts_of
from service.catalog.work import Work
from service.core.arrays import as_array
from service.problems import Problem

CHUNK_CASES = 1_000
CHUNK_ENTRIES = 100_000
"""Chunks bound the memory in use, and how long a vanished client's work goes on."""
INLINE_ENTRIES = 300


def stamp(model: Model) -> Json:
    return {"model": model.name, "version": __version__}


def is_heavy(model: Model, case: Case) -> bool:
    """Whether a case may take more than a few milliseconds."""
    return model.simulated or case.entries + case.size.effort > INLINE_ENTRIES


def answer(model: Model, case: Case, work: Work) -> Json:
    """A model's own answer to one case. Raises `Problem`."""
    work.require("records", case.size.records)
    (verdict,) = compute(model, [case], work, full=True)
    if isinstance(verdict, Problem):
        raise verdict
    return {**stamp(model), "inputs": case.inputs, "results": verdict.results, "diagnostics": verdict.diagnostics}


def evaluate(model: Model, requests: Iterable[Any], work: Work, *, full: bool = True) -> Iterator[list[Verdict]]:
    """A verdict for each request, in order, a chunk at a time. A request may be a `Problem` found earlier.

    Raises `Problem`, before any case is computed, if the cases together pass a limit.
    """
    cases: Iterable[Case | Problem] = (_validated(model, request, work) for request in requests)
    if model.size:
        cases = list(_within_limits(cases, work, full=full))
    chunk: list[Case | Problem] = []
    weight = 0
    for case in cases:
        chunk.append(case)
        if isinstance(case, Case):
            weight += case.entries + case.size.records + case.size.effort
        if len(chunk) == CHUNK_CASES or weight >= CHUNK_ENTRIES:
            yield _settle(model, chunk, work, full=full)
            chunk, weight = [], 0
    if chunk:
        yield _settle(model, chunk, work, full=full)


def compute(model: Model, cases: Sequence[Case], work: Work, *, full: bool) -> list[Verdict]:
    """Run the core once, on cases of one shape."""
    work.checkpoint()
    arguments = dict(cases[0].arguments)
    for name, value in arguments.items():
        if type(value) is float or type(value) is list:
            stacked = value if len(cases) == 1 else np.array([case.arguments[name] for case in cases]).T.copy()
            arguments[name] = as_array(stacked) + 0.0  # The sum turns -0.0, which flips an infinite ratio, into 0.0.
    with np.errstate(all="ignore"):  # A failed case computes on, with NaN, beside the others.
        verdicts = verdicts_of(model, model.core(**arguments), cases, full=full)
    work.cases += len(cases)
    work.solver_failures += sum(
        not isinstance(each, Answered) and each.code == "numerical_failure" for each in verdicts
    )
    return verdicts


def _validated(model: Model, request: Any, work: Work) -> Case | Problem:
    work.checkpoint()
    if isinstance(request, Problem):
        return request
    try:
        return validate(model, request, work)
    except Problem as problem:
        return Problem(problem.code, problem.faults)  # A copy has no traceback to keep frames alive.


def _within_limits(cases: Iterable[Case | Problem], work: Work, *, full: bool) -> Iterator[Case | Problem]:
    entries = records = path_years = 0
    for case in cases:
        if isinstance(case, Case):
            entries += case.entries
            records += case.size.records if full else 0
            path_years += case.size.path_years
            for limit, amount in (("list_entries", entries), ("records", records), ("path_years", path_years)):
                work.require(limit, amount, at_least=True)
        yield case


def _settle(model: Model, chunk: Sequence[Case | Problem], work: Work, *, full: bool) -> list[Verdict]:
    verdicts: dict[int, Verdict] = {}
    groups: dict[Hashable, dict[int, Case]] = {}
    for index, case in enumerate(chunk):
        if isinstance(case, Problem):
            verdicts[index] = case
        else:
            groups.setdefault(index if model.simulated else case.shape, {})[index] = case
    for group in groups.values():
        verdicts.update(zip(group, compute(model, list(group.values()), work, full=full), strict=True))
    return [verdicts[index] for index in range(len(chunk))]
