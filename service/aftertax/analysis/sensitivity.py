"""The slope of every numeric result in every real-valued input, by finite differences.

Each slope is estimated twice, from points on either side of the base or, at a bound, with and without the base itself.
If the two disagree even at a hundredth of the step, the result has a kink or a jump there and no slope is reported.
"""

from collections.abc import Mapping, Sequence
from functools import partial
from itertools import chain
from typing import Any

import numpy as np

from aftertax.analysis.engine import evaluate_rows
from aftertax.analysis.operation import Analysis
from aftertax.analysis.paths import money_scale, real_inputs, scale_of
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.evaluation import answer, stamp
from aftertax.catalog.model import Json, Model
from aftertax.catalog.paths import Leaf, locate
from aftertax.catalog.validation import Case, Reading, validate
from aftertax.catalog.verdicts import Answered
from aftertax.core.numerics.arrays import Array
from aftertax.problems import Problem
from aftertax_schemas.notices import FIELD, Notice, listed, say
from aftertax_schemas.operations.sensitivity import Sensitivity, exchange

STEPS = (1e-4, 1e-6)
"""As shares of an input's scale."""
SIMULATION_STEP = 1e-2
"""A simulated value is a mean of kinked paths, so it needs a step that spans many of their kinks."""
AGREEMENT = 1e-4
ROUNDING = 1e-14
NEGLIGIBLE = 1e-9
"""A result is zero but for rounding if moving an input by this share of itself would cancel it."""


def sensitivity(model: Model, sent: Any, _: Mapping[str, str], budget: RequestBudget) -> Json:
    body = Reading(Sensitivity, sent, budget).inputs
    model, request = OPERATION.bound(model, body["base"], budget)
    try:
        case = validate(model, request, budget)
    except Problem as problem:
        raise problem.under("base") from None
    leaves = _chosen(model, case, body.get("fields"))
    trials = len(leaves) * (2 if model.simulated else 4)
    require = partial(budget.require, advice="Name fewer inputs in `fields`")
    require("cases", trials)
    require("records", len(leaves) * len(model.numeric_results) + case.size.records)
    require("list_entries", trials * case.entries)
    require("path_years", (trials + 1) * case.size.path_years, advice="Name fewer inputs in `fields`, use fewer paths")
    try:
        base = answer(model, case, budget)
    except Problem as problem:
        raise problem.under("base") from None

    results = base["results"]
    levels = {name: results[name] for name in model.numeric_results if results[name] is not None}
    with np.errstate(all="ignore"):
        slopes = _Differences(model, case, levels, budget).slopes(leaves)
        values = np.array([leaf.read(case.inputs) for leaf in leaves])
        reach = np.fmax.reduce(abs(slopes * values[:, np.newaxis]), axis=0, initial=0.0)
    rows = [
        _row(name, level if abs(level) > NEGLIGIBLE * most else 0.0, leaf.name, leaf.read(case.inputs), slope)
        for (name, level), column, most in zip(levels.items(), slopes.T.tolist(), reach.tolist(), strict=True)
        for leaf, slope in zip(leaves, column, strict=True)
    ]
    warnings = base["diagnostics"]["warnings"] + [
        _no_slope(leaf, [name for name, slope in zip(levels, row, strict=True) if np.isnan(slope)])
        for leaf, row in zip(leaves, slopes, strict=True)
        if np.isnan(row).any()
    ]
    diagnostics = {**base["diagnostics"], "warnings": warnings}
    return {**stamp(model), "results": results, "diagnostics": diagnostics, "sensitivities": rows}


def _chosen(model: Model, case: Case, fields: Sequence[str] | None) -> list[Leaf]:
    leaves = list(real_inputs(model.request, case.used))
    if fields is None:
        return leaves
    under: dict[str, list[Leaf]] = {}
    for leaf in leaves:
        for length in range(1, len(leaf.steps) + 1):
            under.setdefault(".".join(map(str, leaf.steps[:length])), []).append(leaf)
    for index, path in enumerate(fields):
        if path not in under:
            name = locate(model, case.inputs, path, f"fields.{index}").name
            wording = say("The base request does not use {name:field}. Leave it out of `fields`.", name=name)
            raise Problem.of("invalid_input", wording, f"fields.{index}")
    return list({leaf.name: leaf for path in dict.fromkeys(fields) for leaf in under[path]}.values())


def _row(result: str, level: float, name: str, value: float, slope: float) -> Json:
    elasticity = slope * value / level + 0.0 if level else np.nan
    return {
        "result": result,
        "input": name,
        "derivative": slope + 0.0 if np.isfinite(slope) else None,
        "elasticity": elasticity if np.isfinite(elasticity) else None,
    }


def _no_slope(leaf: Leaf, results: Sequence[str]) -> Json:
    wording = say(
        "The sensitivity of {results} to {name:field} cannot be calculated at this value: there is a kink or a jump "
        "here, or the model has no answer on either side. Use a sweep to see the shape.",
        results=listed(results, "and", FIELD),
        name=leaf.name,
    )
    return Notice.warning("not_differentiable", wording, leaf.name).as_json()


class _Differences:
    """Arrays here have a row for each input and a column for each result. NaN marks a point without an answer."""

    def __init__(self, model: Model, case: Case, levels: dict[str, float], budget: RequestBudget) -> None:
        self.model, self.inputs, self.levels, self.budget = model, case.inputs, levels, budget
        self.base = np.array(list(levels.values()))
        self.money = money_scale(model, case.used)

    def slopes(self, leaves: Sequence[Leaf]) -> Array:
        if self.model.simulated:
            return self._simulated(leaves)
        slopes = np.full((len(leaves), len(self.levels)), np.nan)
        for share in STEPS:
            rows = np.flatnonzero(np.isnan(slopes).any(axis=1)).tolist()
            estimates = self._smooth([leaves[row] for row in rows], share)
            slopes[rows] = np.where(np.isnan(slopes[rows]), estimates, slopes[rows])
        return slopes

    def _steps(self, leaves: Sequence[Leaf], share: float) -> Array:
        return np.array([share * scale_of(leaf, leaf.read(self.inputs), self.money) for leaf in leaves])

    def _changes(self, leaves: Sequence[Leaf], moves: Array, wanted: Any = True) -> Array:
        """How far the results move when each input alone does; only for the rows that are `wanted`."""
        changes = np.full((len(leaves), len(self.levels)), np.nan)
        rows = np.flatnonzero(np.broadcast_to(wanted, len(leaves))).tolist()
        requests = (
            leaves[row].replaced(self.inputs, leaves[row].read(self.inputs) + float(moves[row])) for row in rows
        )
        verdicts = chain.from_iterable(evaluate_rows(self.model, requests, self.budget, full=False))
        for row, verdict in zip(rows, verdicts, strict=True):
            if isinstance(verdict, Answered):
                changes[row] = np.array([verdict.results[name] for name in self.levels], dtype=float) - self.base
        return changes

    def _smooth(self, leaves: Sequence[Leaf], share: float) -> Array:
        steps = self._steps(leaves, share)
        up, far_up, down, far_down = (self._changes(leaves, count * steps) for count in (1, 2, -1, -2))
        forward, backward = (4 * up - far_up) / 2, (far_down - 4 * down) / 2
        change = self._agreed((8 * (up - down) - (far_up - far_down)) / 12, forward, backward, share)
        for sign, near, far, other in ((1, up, far_up, backward), (-1, down, far_down, forward)):
            one_sided = np.isnan(other) & ~np.isnan(near + far)
            third = self._changes(leaves, 3 * sign * steps, one_sided.any(axis=1))
            with_base, without_base = (4 * near - far) / 2, (8 * far - 5 * near - 3 * third) / 2
            estimate = self._agreed((18 * near - 9 * far + 2 * third) / 6, with_base, without_base, share)
            change = np.where(one_sided, sign * estimate, change)
        return change / steps[:, np.newaxis]

    def _agreed(self, best: Array, one: Array, other: Array, share: float) -> Array:
        """The best estimate of the change over one step, where two others agree. Mere rounding counts as no change."""
        size = np.maximum(abs(self.base), 1e-3)
        noise = ROUNDING * abs(self.base)
        agreed = abs(one - other) <= AGREEMENT * abs(best) + 10 * ROUNDING * size + 1e-9 * share * size
        return np.where(agreed, np.where(abs(best) <= noise, 0.0, best), np.nan)

    def _simulated(self, leaves: Sequence[Leaf]) -> Array:
        steps = self._steps(leaves, SIMULATION_STEP)
        up, down = self._changes(leaves, steps), self._changes(leaves, -steps)
        change = np.where(np.isnan(down), up, np.where(np.isnan(up), -down, (up - down) / 2))
        return change / steps[:, np.newaxis]


OPERATION: Analysis = Analysis(
    name="sensitivity",
    summary="The slope of each result in each input",
    suits=lambda model: model.is_smooth,
    run=sensitivity,
    exchange=exchange,
    example=lambda model: {"base": model.example},
    keys=[],
)
