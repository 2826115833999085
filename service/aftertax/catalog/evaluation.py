"""Running a model's core on validated cases, and answering a single one."""

from collections.abc import Sequence

import numpy as np

from aftertax import __version__
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.model import ComposedModel, Json, Model
from aftertax.catalog.validation import Case
from aftertax.catalog.verdicts import Answered, Verdict, refuse_overflow, verdicts_of
from aftertax.core.numerics.arrays import NOWHERE, as_array
from aftertax.core.numerics.long_work import supervised
from aftertax.core.numerics.outcome import Outcome
from aftertax.problems import Problem

INLINE_ENTRIES = 300


def stamp(model: Model) -> Json:
    return {"model": model.name, "version": __version__}


def is_heavy(model: Model, case: Case) -> bool:
    """Whether a case may take more than a few milliseconds."""
    return model.simulated or case.entries + case.size.effort > INLINE_ENTRIES


def answer(model: Model, case: Case, budget: RequestBudget) -> Json:
    """A model's own answer to one case. Raises `Problem`."""
    if isinstance(model, ComposedModel):
        return model.answer(case, budget)
    budget.require("records", case.size.records)
    verdict = verdict_on(model, case, budget, full=True)
    if isinstance(verdict, Problem):
        raise verdict
    return {**stamp(model), "inputs": case.inputs, "results": verdict.results, "diagnostics": verdict.diagnostics}


def verdict_on(model: Model, case: Case, budget: RequestBudget, *, full: bool) -> Verdict:
    if isinstance(model, ComposedModel):
        try:
            found = model.answer(case, budget, full=full)
        except Problem as problem:
            return problem
        return Answered(found["results"], found["diagnostics"])
    return verdicts_of(model, compute(model, stacked([case]), 1, budget), [case.warnings], full=full)[0]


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


@np.errstate(all="ignore")  # A failed case computes on, with NaN, beside the others.
def compute(model: Model, arguments: Json, count: int, budget: RequestBudget) -> Outcome:
    """Run the core once, on the arguments of `count` cases of one shape."""
    outcome = supervised(budget, model.core, arguments)
    refuse_overflow(model, outcome)
    budget.cases += count
    failed = NOWHERE
    for flagged in outcome.failures:
        if flagged.code == "numerical_failure":
            budget.solver_failures += int(np.broadcast_to(flagged.where & ~failed, count).sum())
        failed = failed | flagged.where
    return outcome
