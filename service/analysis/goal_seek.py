"""The value of one input at which one result meets a target."""

import math
from contextlib import suppress
from typing import Any

import orjson

from schemas.operations import GoalSeek
from schemas.rules import listing
from service.analysis.paths import Leaf, locate, money_scale, real_inputs, scale_of
from service.analysis.search import Search
from service.catalog.evaluation import answer, compute
from service.catalog.messages import CLOSE, closest, describe_range
from service.catalog.model import Json, Model
from service.catalog.validation import Case, Reading, validate
from service.catalog.verdicts import solver_reports
from service.catalog.work import Work
from service.core.outcome import Outcome
from service.problems import Problem, figure, printable

MOST_TRIALS = 500
FEWEST_TRIALS = 30
"""A search that the limits leave fewer trials is refused before it starts."""


def goal_seek(model: Model, sent: Any, work: Work) -> bytes:
    body = Reading(GoalSeek, sent, work).inputs
    result = body["result"]
    if result not in model.numeric_results:
        near = closest(result, model.numeric_results, CLOSE)
        mend = f"The closest is {near}" if near else f"Choose {listing(list(model.numeric_results), 'or')}"
        message = f"{printable(result)} is not a numeric result of {model.name}, outside its lists. {mend}."
        raise Problem.of("invalid_input", message, "result")
    leaf = locate(model, body["base"], body["vary"], "vary")
    low, high = _range(leaf, body)
    case = _base(model, body, leaf, (low + high) / 2, work)
    work.require("path_years", FEWEST_TRIALS * case.size.path_years)
    work.require("list_entries", FEWEST_TRIALS * case.entries)
    allowed = min(
        work.settings.max_path_years // (case.size.path_years or 1),
        work.settings.max_list_entries // (case.entries or 1),
    )

    refusals: list[Problem] = []

    def result_at(value: float) -> float:
        with suppress(Problem):
            trial = validate(model, leaf.replaced(case.inputs, value), work)
            (verdict,) = compute(model, [trial], work, full=False)
            if isinstance(verdict, Problem):
                refusals.append(verdict)
            elif verdict.results[result] is not None:
                return float(verdict.results[result])
        return math.nan

    start = min(max(leaf.read(case.inputs), low), high)
    scale = min(scale_of(leaf, start, money_scale(model, case.used)), high - low)
    search = Search(result_at, target=body["target"], start=start, scale=scale, trials=min(MOST_TRIALS, allowed - 1))
    root = search.run(low, high)
    if root is None:
        raise _out_of_reach(search, leaf, result, refusals)

    found = answer(model, validate(model, leaf.replaced(case.inputs, float(root.value)), work), work)
    outcome = Outcome()
    outcome.solved(leaf.name, root)
    found["diagnostics"]["solvers"] += solver_reports(outcome)
    return orjson.dumps(found)


def _range(leaf: Leaf, body: Json) -> tuple[float, float]:
    """The caller's range, cut to the input's own. An end that the input excludes is approached closely."""
    spec = leaf.spec
    low = max(spec.low + 1e-9 * spec.low_open, body.get("low", -math.inf))
    high = min(spec.high - 1e-9 * spec.high_open, body.get("high", math.inf))
    if low >= high:
        message = f"low must be below high, with room between them for {leaf.name}, which is {describe_range(spec)}."
        raise Problem.of("invalid_input", message, "low" if "low" in body else "high")
    return low, high


def _base(model: Model, body: Json, leaf: Leaf, middle: float, work: Work) -> Case:
    """The base as a case. With both ends of the range given, it may leave out the input to vary."""
    base = body["base"]
    if leaf.read(base) in (None, "") and "low" in body and "high" in body:
        base = leaf.replaced(base, middle)
    try:
        case = validate(model, base, work)
    except Problem as problem:
        raise problem.under("base") from None
    if leaf.read(case.inputs) is None:
        message = f"base has no {leaf.name} to start from. Add a first guess, or give low and high."
        raise Problem.of("invalid_input", message, "vary")
    if leaf not in real_inputs(model.request, case.used):
        raise Problem.of("invalid_input", f"This variant of {model.name} ignores {leaf.name}. Vary another.", "vary")
    return case


def _out_of_reach(search: Search, leaf: Leaf, result: str, refusals: list[Problem]) -> Problem:
    answered = search.answered
    if not answered:
        reason = (
            refusals[0].faults[0].message if refusals else "It is null for these inputs; it may need an optional one."
        )
        return Problem.of(
            "no_solution", f"No value of {leaf.name} that was tried gives any {result}. {reason}", "result"
        )
    least, most = min(answered.values()), max(answered.values())
    message = (
        f"No value of {leaf.name} was found at which {result} is {figure(search.target)}. With {leaf.name} from "
        f"{figure(min(answered))} to {figure(max(answered))}, {result} ran from {figure(least)} to {figure(most)}."
    )
    if search.jumps:
        message += f" It jumps past the target at {figure(search.jumps[0])}."
    elif least < search.target < most:
        message += " It passes the target only where the model has no answer."
    if search.exhausted:
        message += f" The search stopped after {len(search.seen)} trials: narrow it with low and high."
    else:
        message += " Choose a target that it takes, or vary another input."
    return Problem.of("no_solution", message, "target")
