"""The value of one input at which one result meets a target."""

import math
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from aftertax.analysis.operation import Analysis
from aftertax.analysis.paths import money_scale, numeric_result, real_inputs, scale_of
from aftertax.analysis.search import Search
from aftertax.analysis.variations import Variation, variation_of
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.evaluation import answer, verdict_on
from aftertax.catalog.messages import in_unit, valid_range
from aftertax.catalog.misreadings import DECIMAL_MARK, doubtful_points
from aftertax.catalog.model import Json, Model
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
_NO_CHANGE = {"add": 0.0, "multiply": 1.0}


def goal_seek(model: Model, sent: Any, _: Mapping[str, str], budget: RequestBudget) -> Json:
    body = Reading(GoalSeek, sent, budget).inputs
    model, body["base"] = OPERATION.bound(model, body["base"], budget)
    result = body["result"]
    result_spec = numeric_result(model, result, "result")
    varied = variation_of(model, body["base"], body["vary"], body.get("change", "set"), "vary", budget, ["number"])
    low, high = _range(varied, body)
    case = _base(model, body, varied, (low + high) / 2, budget)
    budget.require("path_years", FEWEST_TRIALS * case.size.path_years, advice="Use fewer paths or years")
    budget.require("list_entries", FEWEST_TRIALS * case.entries, advice="Shorten the lists in `base`")
    allowed = min(
        budget.settings.max_path_years // (case.size.path_years or 1),
        budget.settings.max_list_entries // (case.entries or 1),
    )

    refusals: dict[float, Problem] = {}

    def result_at(value: float) -> float:
        with suppress(Problem):
            trial = validate(model, varied.replaced(case.inputs, value), budget)
            verdict = verdict_on(model, trial, budget, full=False)
            if isinstance(verdict, Problem):
                refusals[value] = verdict
            elif verdict.results[result] is not None:
                return float(verdict.results[result])
        return math.nan

    leaf, money = varied.leaves[0], money_scale(model, case.used)
    start = min(max(_NO_CHANGE.get(varied.change, leaf.read(case.inputs)), low), high)
    size = 1.0 if varied.change == "multiply" else scale_of(leaf, max(map(abs, varied.origins), default=start), money)
    search = Search(
        result_at,
        target=body["target"],
        start=start,
        scale=min(size, high - low),
        trials=min(MOST_TRIALS, allowed - 1),
        reason=lambda value: refusals[value].code if value in refusals else None,
    )
    root = search.run(low, high)
    if root is None:
        raise _out_of_reach(search, varied, result_spec, list(refusals.values()))

    found = answer(model, validate(model, varied.replaced(case.inputs, float(root.value)), budget), budget)
    outcome = Outcome()
    outcome.solved("".join(part.text for part in varied.subject), root)
    found["diagnostics"]["solvers"] += solver_reports(outcome)
    # The trials are made of numbers, so doubts about the caller's own text would otherwise be lost.
    warnings = found["diagnostics"]["warnings"]
    warnings += [said for said in case.warnings if said["code"] == DECIMAL_MARK and said["field"] != varied.name]
    for name, spec in (("target", result_spec), ("low", varied.spec), ("high", varied.spec)):
        if spec.unit == "money":
            warnings += [said.as_json() for said in doubtful_points(name, spec, sent.get(name))]
    return found | {"solution": float(root.value) + 0.0}


def _range(varied: Variation, body: Json) -> tuple[float, float]:
    """The caller's range, cut to the input's own. An end that the input excludes is approached closely."""
    spec = varied.spec
    low = max(spec.low + 1e-9 * spec.low_open, body.get("low", -math.inf))
    high = min(spec.high - 1e-9 * spec.high_open, body.get("high", math.inf))
    if low >= high:
        wording = say(
            "`low` must be below `high`, and the range between them must hold valid values of {subject}, which "
            "must be {bounds}.",
            subject=varied.subject,
            bounds=valid_range(spec),
        )
        raise Problem.of("invalid_input", wording, "low" if "low" in body else "high")
    return low, high


def _base(model: Model, body: Json, varied: Variation, middle: float, budget: RequestBudget) -> Case:
    """The base as a case. With both ends of the range given, it may leave out the input to vary."""
    base, leaf = body["base"], varied.leaves[0]
    if leaf.read(base) in (None, "") and "low" in body and "high" in body:
        base = leaf.replaced(base, middle)
    try:
        case = validate(model, base, budget)
    except Problem as problem:
        raise problem.under("base") from None
    if leaf.read(case.inputs) is None:
        template = "The base request has no {name:field} to start from. Add a first guess, or give `low` and `high`."
        raise Problem.of("invalid_input", say(template, name=leaf.name), "vary")
    if {used.steps for used in real_inputs(model.request, case.used)}.isdisjoint(own.steps for own in varied.leaves):
        wording = say("With these inputs, the model ignores {name:field}. Vary another input.", name=varied.name)
        raise Problem.of("invalid_input", wording, "vary")
    if varied.change == "multiply" and not any(varied.origins):
        wording = say("{name:field} is 0, so no factor changes it. Give `change` as add.", name=varied.name)
        raise Problem.of("invalid_input", wording, "change")
    return case


def _out_of_reach(search: Search, varied: Variation, result: Spec, refusals: list[Problem]) -> Problem:
    answered = search.answered
    if not answered:
        null = say("The result is null for these inputs, perhaps because it needs an optional input.")
        wording = say(
            "{result:field} could not be calculated at any value of {subject} that was tried. {reason}",
            result=result.name,
            subject=varied.subject,
            reason=refusals[0].faults[0].wording if refusals else null,
        )
        return Problem.of("no_solution", wording, "result")
    least, most = min(answered.values()), max(answered.values())
    wording = say(
        "No value of {subject} was found at which {result:field} is {target}. With {subject} from {low} to "
        "{high}, {result:field} ran from {least} to {most}.",
        subject=varied.subject,
        result=result.name,
        target=in_unit(search.target, result),
        low=in_unit(min(answered), varied.spec),
        high=in_unit(max(answered), varied.spec),
        least=in_unit(least, result),
        most=in_unit(most, result),
    )
    if search.jumps:
        jump = in_unit(search.jumps[0], varied.spec)
        wording += say(" It jumps past the target where {subject} is {jump}.", subject=varied.subject, jump=jump)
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
