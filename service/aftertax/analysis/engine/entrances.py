"""The three calls that operations make, for one model or for a chain. Each raises `Problem` past a limit."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from aftertax.analysis.engine.cases import Cases
from aftertax.analysis.engine.chained import columns_of_chain, rows_of_chain
from aftertax.analysis.engine.results import ColumnResults, columns_of_model
from aftertax.analysis.engine.rows import rows_of_model, verdicts_of_model
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.chain.running import BoundChain
from aftertax.catalog.model import Json, Model
from aftertax.catalog.verdicts import Verdict
from aftertax.core.numerics.asked import asking_for
from aftertax.problems import Problem


def evaluate_rows(
    model: Model, requests: Iterable[Any], budget: RequestBudget, *, full: bool = True, base: Json | None = None
) -> Iterator[list[Verdict]]:
    """A request may be a `Problem` found earlier. With a `base`, each holds only what differs from it."""
    if not isinstance(model, BoundChain):
        return rows_of_model(model, requests, budget, full=full, base=base)
    rows = list(requests)

    def whole(index: int) -> Any:
        try:
            return model.merged(base, rows[index]) if base and not isinstance(rows[index], Problem) else rows[index]
        except Problem as problem:
            return problem

    return rows_of_chain(model, whole, len(rows), budget, full=full)


def verdicts_in_order(cases: Cases, budget: RequestBudget, *, full: bool) -> Iterator[list[Verdict]]:
    """A window of cases at a time."""
    if isinstance(cases.model, BoundChain):
        return rows_of_chain(cases.model, cases.request, cases.total, budget, full=full)
    return verdicts_of_model(cases, budget, full=full)


def evaluate_columns(cases: Cases, budget: RequestBudget, names: Sequence[str]) -> ColumnResults:
    """`names` are the results to keep."""
    if isinstance(cases.model, BoundChain):
        return columns_of_chain(cases.model, cases, budget, names)
    with asking_for(names):
        return columns_of_model(cases, budget, names)
