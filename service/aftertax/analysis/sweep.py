"""One request over a grid of up to three inputs."""

import math
from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any

from aftertax.analysis.batch import encode_cases
from aftertax.analysis.columnar import evaluate_rows
from aftertax.analysis.operation import DETAIL, Analysis
from aftertax.analysis.paths import Leaf, locate, real_inputs
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.model import Json, Model
from aftertax.catalog.validation import Reading, validate
from aftertax.problems import Problem
from aftertax_schemas.notices import say
from aftertax_schemas.operations.sweep import Sweep, exchange


def sweep(model: Model, sent: Any, query: Mapping[str, str], budget: RequestBudget) -> bytes:
    body = Reading(Sweep, sent, budget).inputs
    base, axes = body["base"], body["axes"]
    count = math.prod(axis.get("points") or len(axis["values"]) for axis in axes)
    budget.require("cases", count, "axes")

    leaves: list[Leaf] = []
    for index, axis in enumerate(axes):
        field = f"axes.{index}.field"
        leaf = locate(model, base, axis["field"], field, kinds=("number", "integer"))
        if leaf in leaves:
            raise Problem.of("invalid_input", say("{name:field} is on two axes. Keep one.", name=leaf.name), field)
        leaves.append(leaf)
    grid = [_values(axis) for axis in axes]

    def request_at(point: Sequence[float]) -> Json:
        request: Json = base
        for leaf, value in zip(leaves, point, strict=True):
            request = leaf.replaced(request, value)
        return request

    _vet_base(
        model, request_at([_valid_value(*pair) for pair in zip(leaves, grid, strict=True)]), leaves, count, budget
    )
    names = [leaf.name for leaf in leaves]
    labels = ({"id": None, "point": dict(zip(names, point, strict=True))} for point in product(*grid))
    return encode_cases(
        model, evaluate_rows(model, map(request_at, product(*grid)), budget, full=query["detail"] == "full"), labels
    )


def _values(axis: Json) -> list[float]:
    """Evenly spaced values are rounded to the size of their ends, so that 0.3 is not 0.30000000000000004."""
    if "values" in axis:
        return list(axis["values"])
    start, stop, gaps = axis["start"], axis["stop"], axis["points"] - 1
    digits = 14 - math.floor(math.log10(max(abs(start), abs(stop)) or 1))
    return [start, *(round(start + (stop - start) * step / gaps, digits) + 0.0 for step in range(1, gaps)), stop]


def _valid_value(leaf: Leaf, values: Sequence[float]) -> float:
    return next((value for value in values if leaf.spec.admits(value)), values[0])


def _vet_base(model: Model, request: Json, leaves: Sequence[Leaf], count: int, budget: RequestBudget) -> None:
    """A fault that every point would share is the request's own, and is reported once."""
    try:
        case = validate(model, request, budget)
    except Problem as problem:
        if {fault.field for fault in problem.faults} <= {leaf.name for leaf in leaves}:
            return
        raise problem.under("base") from None
    budget.require("list_entries", case.entries * count)
    if all(leaf.spec.kind == "number" for leaf in leaves):
        budget.require("path_years", case.size.path_years * count)


def example_axis(model: Model) -> Json:
    leaves = list(real_inputs(model.request, model.example))
    leaf = next((leaf for leaf in leaves if model.goal and leaf.name == model.goal.vary), leaves[0])
    values = [round(leaf.read(model.example) * share, 10) for share in (0.9, 1, 1.1)]
    return {"field": leaf.name, "values": values}


def _varied(body: Json) -> list[str]:
    axes = body["axes"] if isinstance(body["axes"], list) else []
    return [str(axis.get("field")) for axis in axes if isinstance(axis, dict)]


OPERATION = Analysis(
    name="sweep",
    summary="A grid over up to three inputs",
    run=sweep,
    exchange=exchange,
    example=lambda model: {"base": model.example, "axes": [example_axis(model)]},
    keys=["axes"],
    varied=_varied,
    parameters=DETAIL,
)
