"""One request over a grid of up to three inputs."""

import math
from collections.abc import Mapping
from itertools import product
from typing import Any

import numpy as np

from aftertax.analysis.batch import CaseAnswers
from aftertax.analysis.engine import Cases, verdicts_in_order
from aftertax.analysis.operation import DETAIL, Analysis
from aftertax.analysis.paths import example_axis
from aftertax.analysis.variations import Variation, variations_of, vet_base
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.evaluation import stamp
from aftertax.catalog.model import Json, Model
from aftertax.catalog.validation import Reading
from aftertax_schemas.operations.sweep import Sweep, exchange


def sweep(model: Model, sent: Any, query: Mapping[str, str], budget: RequestBudget) -> CaseAnswers:
    body = Reading(Sweep, sent, budget).inputs
    (model, base), axes = OPERATION.bound(model, body["base"], budget), body["axes"]
    count = math.prod(axis.get("points") or len(axis["values"]) for axis in axes)
    budget.require("cases", count, "axes", advice="Use fewer points")

    variations = axes_of(model, base, axes, budget)
    grid = [_values(axis) for axis in axes]
    budget.require("list_entries", count * sum(len(variation.origins) for variation in variations))
    if case := vet_base(model, base, variations, grid, budget):
        budget.require("list_entries", case.entries * count)
        if all(variation.leaves[0].spec.kind == "number" for variation in variations):
            budget.require("path_years", case.size.path_years * count)

    points = zip(variations, np.meshgrid(*grid, indexing="ij"), strict=True)
    columns = [column for variation, values in points for column in variation.columns(values.ravel())]
    verdicts = verdicts_in_order(Cases(model, base, columns, count), budget, full=query["detail"] == "full")
    names = [variation.name for variation in variations]
    labels = ({"id": None, "point": dict(zip(names, point, strict=True))} for point in product(*grid))
    return CaseAnswers(stamp(model), verdicts, labels)


def axes_of(model: Model, base: Json, axes: list[Json], budget: RequestBudget) -> list[Variation]:
    twice = "{name:field} is on two axes. Keep one."
    return variations_of(model, base, axes, "axes", twice, budget, "number", "integer")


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
