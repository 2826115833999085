"""A verdict for each of many cases, in order, as a batch or a table gives them."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from aftertax.analysis.engine.cases import Cases, cases_of_rows
from aftertax.analysis.engine.plan import Computed, Plan
from aftertax.analysis.engine.results import ColumnResults, gathered
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.model import Json, Model
from aftertax.catalog.verdicts import Verdict, verdicts_of

WINDOW_CASES, WINDOW_WEIGHT = 1_000, 100_000
"""The most whose verdicts are in memory at one time."""
FEWEST_ALIKE, FEWEST_A_WINDOW = 30, 5
"""With fewer cases of one shape, in all or in the average window, it is quicker to validate each by itself."""


def rows_of_model(
    model: Model, requests: Iterable[Any], budget: RequestBudget, *, full: bool = True, base: Json | None = None
) -> Iterator[list[Verdict]]:
    """A request may be a `Problem` found earlier. With a `base`, each holds only what differs from it."""
    base, rows = base or {}, list(requests)
    are_few = len(rows) < FEWEST_ALIKE or model.simulated
    cases = Cases(model, base, (), len(rows), rows=rows) if are_few else cases_of_rows(model, base, rows)
    return verdicts_of_model(cases, budget, full=full)


def verdicts_of_model(cases: Cases, budget: RequestBudget, *, full: bool) -> Iterator[list[Verdict]]:
    """A window at a time. Raises `Problem`, before any case is computed, if the cases together pass a limit."""
    plan = Plan(cases, budget, max(FEWEST_ALIKE, cases.total // WINDOW_CASES * FEWEST_A_WINDOW), in_windows=True)
    _require_room(plan, full=full)
    weights, start = plan.weights.cumsum(), 0
    while start < cases.total:
        stop = min(start + WINDOW_CASES, int(weights.searchsorted(weights[start] + WINDOW_WEIGHT)))
        verdicts: dict[int, Verdict] = {}
        for step in plan.steps(start, stop):
            indices = step.indices.tolist()
            if isinstance(step, Computed):
                warnings = [case.warnings for case in step.validations] * (len(indices) // len(step.validations))
                verdicts.update(zip(indices, verdicts_of(cases.model, step.outcome, warnings, full=full), strict=True))
            else:
                verdicts.update((index, plan.problem(index)) for index in indices)
        yield [verdicts[index] for index in range(start, stop)]
        start = stop


def columns_of_rows(cases: Cases, budget: RequestBudget, names: Sequence[str]) -> ColumnResults:
    """The same verdicts as columns, for results that are not lists. A fault of the base fails each case."""
    plan = Plan(cases, budget)
    _require_room(plan, full=False)
    return gathered(plan, cases.total, names)


def _require_room(plan: Plan, *, full: bool) -> None:
    plan.budget.require("list_entries", sum(len(indices) * template.case.entries for indices, template in plan.groups))
    plan.require_room(records_advice="Add `detail=results` to leave the lists out, use fewer cases" if full else None)
