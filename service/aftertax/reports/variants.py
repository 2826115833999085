"""Working out the scenarios and the grid that a report asks for, by `batch` and `sweep`."""

from contextlib import suppress
from typing import Any

from aftertax.analysis.base_request import merged
from aftertax.analysis.batch import batch, without_id
from aftertax.analysis.sweep import axes_of, sweep
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.chain.running import BoundChain
from aftertax.catalog.messages import mend_for_unknown
from aftertax.catalog.model import Json, Model
from aftertax.catalog.validation import validate
from aftertax.problems import Problem, printable
from aftertax.reports.pages.scenarios import Grid, GridAxis, Variant
from aftertax_schemas.notices import say
from aftertax_schemas.operations.report import MOST_POINTS

BRIEF = {"detail": "results"}


def chosen_result(model: Model, asked: str | None, results: Json) -> str:
    specs = model.numeric_results
    if asked is None:
        return min(specs, key=lambda name: (results[name] is None, not specs[name].headline))
    if asked not in specs:
        wording = say(
            "`result` names {name}, which is not a single numeric result of {model}. {mend}",
            name=printable(asked),
            model=model.name,
            mend=mend_for_unknown(asked, specs, otherwise=f"Choose one of {', '.join(specs)}."),
        )
        raise Problem.of("invalid_input", wording, "result")
    return asked


def scenarios_of(model: Model, base: Json, answered: Variant, cases: list[Any], budget: RequestBudget) -> list[Variant]:
    """The base comes first, and shares its column with a first scenario that equals it. A refused one keeps its own."""
    for index, case in enumerate(cases):
        if not isinstance(case, dict):
            template = "{field:field} must be an object, with an `id` and the inputs that differ from the base."
            raise Problem.of("invalid_input", say(template, field=f"scenarios.{index}"), f"scenarios.{index}")
    answers = batch(model, {"base": base, "cases": cases}, BRIEF, budget).as_json()["cases"]
    variants = []
    for number, (case, answer) in enumerate(zip(cases, answers, strict=True), 1):
        inputs: Json = {}
        with suppress(Problem):
            merge = model.merged if isinstance(model, BoundChain) else merged
            inputs = validate(model, merge(base, without_id(case)[0]), budget).used
        variants.append(Variant(answer["id"] or f"Scenario {number}", inputs, answer))
    if variants[0].inputs != answered.inputs:
        return [answered, *variants]
    name = answers[0]["id"]
    is_named = name and name.lower() not in ("base", answered.name.lower())
    return [answered._replace(name=f"{answered.name} ({name})") if is_named else answered, *variants[1:]]


def grid_of(model: Model, base: Json, axes: list[Json], budget: RequestBudget) -> Grid:
    counts = [axis.get("points") or len(axis["values"]) for axis in axes]
    for index, count in enumerate(counts):
        if count > MOST_POINTS:
            template = "{field:field} has {count:number} values, but a report shows at most {most:number}. Use fewer."
            wording = say(template, field=f"axes.{index}", count=count, most=MOST_POINTS)
            raise Problem.of("invalid_input", wording, f"axes.{index}")
    answers = sweep(model, {"base": base, "axes": axes}, BRIEF, budget).as_json()["cases"]
    sides = []
    for index, varied in enumerate(axes_of(model, dict(base), axes, budget)):
        along = answers[: counts[1]] if index else answers[:: len(answers) // counts[0]]
        unit = "integer" if varied.spec.kind == "integer" else varied.spec.unit
        sides.append(GridAxis(varied.name, unit, [case["point"][varied.name] for case in along], varied.change))
    return Grid(sides, [Variant("", {}, case) for case in answers])
