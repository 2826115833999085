"""One request over a grid of up to three inputs."""

import math
from collections.abc import Mapping
from itertools import product
from typing import Any

from aftertax.analysis.base_request import vet_base
from aftertax.analysis.batch import CaseAnswers
from aftertax.analysis.engine import Cases, column_of, verdicts_in_order
from aftertax.analysis.operation import DETAIL, Analysis
from aftertax.analysis.paths import example_axis
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.evaluation import stamp
from aftertax.catalog.model import Json, Model
from aftertax.catalog.paths import Leaf, locate
from aftertax.catalog.validation import Reading
from aftertax.problems import Problem
from aftertax_schemas.notices import say
from aftertax_schemas.operations.sweep import Sweep, exchange


def sweep(model: Model, sent: Any, query: Mapping[str, str], budget: RequestBudget) -> CaseAnswers:
    body = Reading(Sweep, sent, budget).inputs
    (model, base), axes = OPERATION.bound(model, body["base"], budget), body["axes"]
    count = math.prod(axis.get("points") or len(axis["values"]) for axis in axes)
    budget.require("cases", count, "axes", advice="Use fewer points")

    leaves: list[Leaf] = []
    for index, axis in enumerate(axes):
        field = f"axes.{index}.field"
        leaf = locate(model, base, axis["field"], field, kinds=("number", "integer"))
        if leaf in leaves:
            raise Problem.of("invalid_input", say("{name:field} is on two axes. Keep one.", name=leaf.name), field)
        leaves.append(leaf)
    grid = [_values(axis) for axis in axes]
    if case := vet_base(model, base, leaves, grid, budget):
        budget.require("list_entries", case.entries * count)
        if all(leaf.spec.kind == "number" for leaf in leaves):
            budget.require("path_years", case.size.path_years * count)

    columns = [column_of(leaf, values) for leaf, values in zip(leaves, zip(*product(*grid), strict=True), strict=True)]
    verdicts = verdicts_in_order(Cases(model, base, columns, count), budget, full=query["detail"] == "full")
    names = [leaf.name for leaf in leaves]
    labels = ({"id": None, "point": dict(zip(names, point, strict=True))} for point in product(*grid))
    return CaseAnswers(stamp(model), verdicts, labels)


def _values(axis: Json) -> list[float]:
    """Evenly spaced values are rounded to the size of their ends, so that 0.3 is not 0.30000000000000004."""
    if "values" in axis:
        return list(axis["values"])
    start, stop, gaps = axis["start"], axis["stop"], axis["points"] - 1
    digits = 14 - math.floor(math.log10(max(abs(start), abs(stop)) or 1))
    return [start, *(round(start + (stop - start) * step / gaps, digits) + 0.0 for step in range(1, gaps)), stop]


def _varied(body: Json) -> list[str]:
    axes = body["axes"] if isinstance(body["axes"], list) else []
    return [str(axis.get("field")) for axis in axes if isinstance(axis, dict)]


OPERATION: Analysis = Analysis(
    name="sweep",
    summary="A grid over up to three inputs",
    run=sweep,
    exchange=exchange,
    example=lambda model: {"base": model.example, "axes": [example_axis(model)]},
    keys=["axes"],
    varied=_varied,
    parameters=DETAIL,
)
