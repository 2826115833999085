"""A column for each result of many cases, as `columns` and `monte-carlo` need them."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pydantic import ValidationError

from aftertax.analysis.engine.cases import Cases
from aftertax.analysis.engine.findings import Failure, Findings
from aftertax.analysis.engine.plan import Computed, Plan
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.messages import explain
from aftertax.catalog.validation import require_short_lists
from aftertax.catalog.verdicts import lists_of
from aftertax.core.numerics.arrays import Mask
from aftertax.core.numerics.outcome import Records, Series
from aftertax.problems import Problem
from aftertax_schemas.specs import Spec, specs_of


class ColumnResults(Findings):
    def __init__(self, total: int, specs: dict[str, Spec]) -> None:
        super().__init__(total)
        self.specs = specs
        self.results: dict[str, NDArray[Any]] = {
            name: np.full(total, None if spec.is_list or spec.kind == "string" else np.nan)
            for name, spec in specs.items()
        }
        """Numbers are floats, with NaN for null. Texts and lists are objects, with None. A failed case has nulls."""

    @np.errstate(all="ignore")  # The figures of a failed case may be NaN.
    def gather(self, step: Computed, plan: Plan) -> None:
        indices, outcome, _ = step
        answered = self.add(step, plan)
        is_consecutive = indices[-1] - indices[0] == len(indices) - 1
        places = slice(indices[0], indices[-1] + 1) if is_consecutive else indices
        for name, spec in self.specs.items():
            value, kept = outcome.results.get(name), self.results[name]
            if isinstance(value, Series | Records):
                for index, entries in zip(indices, lists_of(value, spec, len(indices)), strict=True):
                    kept[index] = entries if self.reasons[index] < 0 else None
            elif value is not None:
                shown: Mask = answered & ~outcome.nulls[name] if name in outcome.nulls else answered
                kept[places] = value if spec.kind == "string" else np.add(value, 0.0)  # -0.0 becomes 0.0.
                if not shown.all():
                    kept[indices[~shown]] = None


def columns_of_model(cases: Cases, budget: RequestBudget, names: Sequence[str]) -> ColumnResults:
    """`names` are the results to keep. Raises `Problem` past a limit, or for a fault that no case could escape."""
    _vet_base(cases, budget)
    has_lists = any(specs_of(cases.model.results)[name].is_list for name in names)
    plan = Plan(cases, budget)
    plan.require_room(records_advice="Name no list in `results=`, use fewer cases" if has_lists else None)
    return gathered(plan, cases.total, names)


def gathered(plan: Plan, total: int, names: Sequence[str]) -> ColumnResults:
    found = ColumnResults(total, {name: specs_of(plan.model.results)[name] for name in names})
    for step in plan.steps(0, total):
        if isinstance(step, Computed):
            found.gather(step, plan)
        else:
            found.fail(step.indices, Failure(step.code, plan.problem))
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
