"""Many cases of a chain. Each step takes the engine's usual path, with its links as further inputs."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import chain as joined
from typing import Any

import numpy as np

from aftertax.analysis.engine.cases import Cases, Column, column_of_array
from aftertax.analysis.engine.findings import Failure
from aftertax.analysis.engine.results import ColumnResults, columns_of_model
from aftertax.analysis.engine.rows import WINDOW_CASES, rows_of_model
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.chain.running import BoundChain, inputs_read
from aftertax.catalog.chain.steps import Link, Step, overflow, sum_of
from aftertax.catalog.model import Json
from aftertax.catalog.verdicts import Verdict
from aftertax.core.numerics.arrays import Array, Mask
from aftertax.problems import Problem
from aftertax_schemas.specs import specs_of

_ADVICE = "Each step of a case counts as a case. Use fewer cases or steps"
_SKIPPED = Problem.of("invalid_input", "The case failed in an earlier step.")


class _Tally(RequestBudget):
    """Holds the steps to the limits together, by adding what the earlier ones took to what each requires."""

    def __init__(self, whole: RequestBudget) -> None:
        super().__init__(whole.settings, remembered=whole.remembered)
        self._whole, self._earlier, self._latest = whole, Counter[str](), Counter[str]()

    def require(self, limit: str, amount: int, field: str | None = None, *, at_least: bool = False, **how: Any) -> None:
        if at_least or limit in ("list_entries", "records"):  # The others are limits on a single case.
            self._latest[limit] = max(self._latest[limit], amount)
            amount, at_least = amount + self._earlier[limit], True
        self._whole.require(limit, amount, field, at_least=at_least, **how)

    def end_step(self) -> None:
        self._earlier += self._latest
        self._latest.clear()
        self._whole.cases += self.cases
        self._whole.solver_failures += self.solver_failures
        self.cases = self.solver_failures = 0


def rows_of_chain(
    chain: BoundChain, requests: Callable[[int], Json | Problem], total: int, budget: RequestBudget, *, full: bool
) -> Iterator[list[Verdict]]:
    budget.require("cases", total * len(chain.steps), advice=_ADVICE)
    tally = _Tally(budget)

    def evaluate(step: Step, filled: list[Json]) -> list[Verdict]:
        verdicts = list(joined.from_iterable(rows_of_model(step.model, filled, tally, full=full)))
        tally.end_step()
        return verdicts

    for start in range(0, total, WINDOW_CASES):
        yield chain.run(list(map(requests, range(start, min(start + WINDOW_CASES, total)))), evaluate, budget)


@np.errstate(all="ignore")  # The figures of a failed case are NaN.
def columns_of_chain(chain: BoundChain, cases: Cases, budget: RequestBudget, names: Sequence[str]) -> ColumnResults:
    budget.require("column_cases", cases.total * len(chain.steps), advice=_ADVICE)
    tally, found = _Tally(budget), ColumnResults(cases.total, {name: specs_of(chain.results)[name] for name in names})
    for index, problem in cases.refused.items():
        _fail(found, np.arange(index, index + 1), problem)
    targets = [*(links for step in chain.steps for _, links in step.targets), *chain.totals.values()]
    wanted = {*names, *(link.source for links in targets for link in links)}
    figures: dict[str, Array] = {}
    for step in chain.steps:
        own = _cases_of(step, cases, figures, found)
        try:
            results = [name for name in step.model.single_numbers if step.path(name) in wanted]
            of_step = columns_of_model(own, tally, results)
        except Problem as problem:
            raise _in_base(step, problem) from None
        tally.end_step()
        figures |= {step.path(name): column for name, column in of_step.results.items()}
        figures |= _inputs_read(step, own, ~of_step.failed, budget)
        _include(step, of_step, found)
    for name, links in chain.totals.items():
        figures[name] = _sum(links, figures, found)
        _fail(found, np.flatnonzero(~np.isfinite(figures[name]) & ~found.failed), overflow(name))

    failed = found.failed
    found.results = {name: np.where(failed, np.nan, figures[name]) for name in names}
    kept = (warned._replace(indices=warned.indices[~failed[warned.indices]]) for warned in found.warned)
    found.warned = [warned for warned in kept if len(warned.indices)]
    return found


def _cases_of(step: Step, cases: Cases, figures: dict[str, Array], found: ColumnResults) -> Cases:
    columns = [
        column._replace(leaf=column.leaf._replace(steps=column.leaf.steps[1:]))
        for column in cases.columns
        if column.leaf.steps[0] == step.id
    ]
    columns += [column_of_array(leaf.first_number, _sum(links, figures, found)) for leaf, links in step.targets]
    skipped = dict.fromkeys(np.flatnonzero(found.failed).tolist(), _SKIPPED)
    return Cases(step.model, step.filled(cases.base[step.id]), columns, cases.total, skipped)


def _sum(links: Sequence[Link], figures: dict[str, Array], found: ColumnResults) -> Array:
    """It fails the cases in which a source is null."""
    for link in links:
        _fail(found, np.flatnonzero(np.isnan(figures[link.source]) & ~found.failed), link.null_source())
    total: Array = sum_of(links, figures)
    return total


def _fail(found: ColumnResults, indices: Any, problem: Problem) -> None:
    found.fail(indices, Failure(problem.code, lambda _: problem))


def _inputs_read(step: Step, cases: Cases, answered: Mask, budget: RequestBudget) -> dict[str, Array]:
    """Where every column holds plain numbers, an input is either one of those columns or the same in all cases."""
    figures = {name: np.full(cases.total, np.nan) for name in step.inputs_read}
    indices = np.flatnonzero(answered if figures else ()).tolist()
    are_plain = all(map(_is_plain, cases.columns))
    for index in indices[:1] if are_plain else indices:
        for name, value in inputs_read(step, cases.request(index), budget).items():
            figures[name][slice(None) if are_plain else index] = value
    columns = {column.leaf.steps: column.numbers for column in cases.columns if are_plain}
    return {
        name: figures[name] if (numbers := columns.get(leaf.steps)) is None else numbers
        for name, leaf in step.inputs_read.items()
    }


def _is_plain(column: Column) -> bool:
    return column.numbers is not None and column.offsets is None and bool((column.given & ~column.odd).all())


def _include(step: Step, own: ColumnResults, found: ColumnResults) -> None:
    """Add a step's errors, warnings and evidence to those of the chain."""

    def problem(index: int) -> Problem:
        return step.problem(own.problem(index))

    def warning(worded: Callable[[int], Json], index: int) -> Json:
        return step.warning(worded(index))

    reasons = np.where(found.failed, -1, own.reasons)
    for reason in np.unique(reasons[reasons >= 0]).tolist():
        found.fail(np.flatnonzero(reasons == reason), Failure(own.failures[reason].code, problem))
    found.warned += [
        warned._replace(step=step.id, field=step.path(warned.field), warning=partial(warning, warned.warning))
        for warned in own.warned
    ]
    step.add_diagnostics(own.diagnostics(), found.of_steps)


def _in_base(step: Step, problem: Problem) -> Problem:
    """A step's own base is a part of the chain's."""
    if not all((fault.field or "").startswith("base") for fault in problem.faults):
        return problem
    faults = [fault._replace(field=str(fault.field).partition(".")[2]) for fault in problem.faults]
    return step.problem(Problem(problem.code, faults)).under("base")
