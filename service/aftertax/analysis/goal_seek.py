"""The value of one input at which one result meets a target."""

import math
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from aftertax.analysis.operation import Analysis
from aftertax.analysis.paths import money_scale, numeric_result, real_inputs, scale_of
from aftertax.analysis.search import Search
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.evaluation import answer, verdict_on
from aftertax.catalog.messages import in_unit, valid_range
from aftertax.catalog.misreadings import DECIMAL_MARK, doubtful_points
from aftertax.catalog.model import Json, Model
from aftertax.catalog.paths import Leaf, locate
from aftertax.catalog.validation import Case, Reading, validate
from aftertax.catalog.verdicts import solver_reports
from aftertax.core.numerics.outcome import Outcome
from aftertax.problems import Problem
from aftertax_schemas.notices import say
from aftertax_schemas.operations.goal_seek import GoalSeek, exchange
from aftertax_schemas.specs import Spec

MOST_TRIALS = 500
FEWEST_TRIALS = 30
"""A search that the limits leave fewer trials is refused before it starts."""


def goal_seek(model: Model, sent: Any, _: Mapping[str, str], budget: RequestBudget) -> Json:
    body = Reading(GoalSeek, sent, budget).inputs
    model, body["base"] = OPERATION.bound(model, body["base"], budget)
    result = body["result"]
    result_spec = numeric_result(model, result, "result")
    leaf = locate(model, body["base"], body["vary"], "vary")
    low, high = _range(leaf, body)
    case = _base(model, body, leaf, (low + high) / 2, budget)
    budget.require("path_years", FEWEST_TRIALS * case.size.path_years, advice="Use fewer paths or years")
    budget.require("list_entries", FEWEST_TRIALS * case.entries, advice="Shorten the lists in `base`")
    allowed = min(
        budget.settings.max_path_years // (case.size.path_years or 1),
        budget.settings.max_list_entries // (case.entries or 1),
    )

    refusals: dict[float, Problem] = {}

    def result_at(value: float) -> float:
        with suppress(Problem):
            trial = validate(model, leaf.replaced(case.inputs, value), budget)
            verdict = verdict_on(model, trial, budget, full=False)
            if isinstance(verdict, Problem):
                refusals[value] = verdict
            elif verdict.results[result] is not None:
                return float(verdict.results[result])
        return math.nan

    start = min(max(leaf.read(case.inputs), low), high)
    scale = min(scale_of(leaf, start, money_scale(model, case.used)), high - low)
    search = Search(
        result_at,
        target=body["target"],
        start=start,
        scale=scale,
        trials=min(MOST_TRIALS, allowed - 1),
        reason=lambda value: refusals[value].code if value in refusals else None,
    )
    root = search.run(low, high)
    if root is None:
        raise _out_of_reach(search, leaf, result_spec, list(refusals.values()))

    found = answer(model, validate(model, leaf.replaced(case.inputs, float(root.value)), budget), budget)
    outcome = Outcome()
    outcome.solved(leaf.name, root)
    found["diagnostics"]["solvers"] += solver_reports(outcome)
    # The trials are made of numbers, so doubts about the caller's own text would otherwise be lost.
    warnings = found["diagnostics"]["warnings"]
    warnings += [said for said in case.warnings if said["code"] == DECIMAL_MARK and said["field"] != leaf.name]
    for name, spec in (("target", result_spec), ("low", leaf.spec), ("high", leaf.spec)):
        if spec.unit == "money":
            warnings += [said.as_json() for said in doubtful_points(name, spec, sent.get(name))]
    return found


def _range(leaf: Leaf, body: Json) -> tuple[float, float]:
    """The caller's range, cut to the input's own. An end that the input excludes is approached closely."""
    spec = leaf.spec
    low = max(spec.low + 1e-9 * spec.low_open, body.get("low", -math.inf))
    high = min(spec.high - 1e-9 * spec.high_open, body.get("high", math.inf))
    if low >= high:
        wording = say(
            "`low` must be below `high`, and the range between them must hold valid values of {name:field}, which "
            "must be {bounds}.",
            name=leaf.name,
            bounds=valid_range(spec),
        )
        raise Problem.of("invalid_input", wording, "low" if "low" in body else "high")
    return low, high


def _base(model: Model, body: Json, leaf: Leaf, middle: float, budget: RequestBudget) -> Case:
    """The base as a case. With both ends of the range given, it may leave out the input to vary."""
    base = body["base"]
    if leaf.read(base) in (None, "") and "low" in body and "high" in body:
        base = leaf.replaced(base, middle)
    try:
        case = validate(model, base, budget)
    except Problem as problem:
        raise problem.under("base") from None
    if leaf.read(case.inputs) is None:
        template = "The base request has no {name:field} to start from. Add a first guess, or give `low` and `high`."
        raise Problem.of("invalid_input", say(template, name=leaf.name), "vary")
    if leaf not in real_inputs(model.request, case.used):
        wording = say("With these inputs, the model ignores {name:field}. Vary another input.", name=leaf.name)
        raise Problem.of("invalid_input", wording, "vary")
    return case


def _out_of_reach(search: Search, leaf: Leaf, result: Spec, refusals: list[Problem]) -> Problem:
    answered = search.answered
    if not answered:
        null = say("The result is null for these inputs, perhaps because it needs an optional input.")
        wording = say(
            "{result:field} could not be calculated at any value of {name:field} that was tried. {reason}",
            result=result.name,
            name=leaf.name,
            reason=refusals[0].faults[0].wording if refusals else null,
        )
        return Problem.of("no_solution", wording, "result")
    least, most = min(answered.values()), max(answered.values())
    wording = say(
        "No value of {name:field} was found at which {result:field} is {target}. With {name:field} from {low} to "
        "{high}, {result:field} ran from {least} to {most}.",
        name=leaf.name,
        result=result.name,
        target=in_unit(search.target, result),
        low=in_unit(min(answered), leaf.spec),
        high=in_unit(max(answered), leaf.spec),
        least=in_unit(least, result),
        most=in_unit(most, result),
    )
    if search.jumps:
        jump = in_unit(search.jumps[0], leaf.spec)
        wording += say(" It jumps past the target where {name:field} is {jump}.", name=leaf.name, jump=jump)
    elif least < search.target < most:
        wording += say(" It passes the target only where the model has no answer.")
    if search.exhausted:
        template = " The search stopped after {trials:number} trials. Narrow it with `low` and `high`."
        wording += say(template, trials=len(search.seen))
    else:
        wording += say(" Choose a target that it can reach, or vary another input.")
    return Problem.of("no_solution", wording, "target")


OPERATION: Analysis = Analysis(
    name="goal-seek",
    summary="The input at which a result meets a target",
    suits=lambda model: model.is_smooth,
    run=goal_seek,
    exchange=exchange,
    example=lambda model: {"base": model.example, **(model.goal._asdict() if model.goal else {})},
    keys=["vary", "target"],
)
