"""One request over a grid of up to three inputs."""

import math
from collections.abc import Sequence
from itertools import product
from typing import Any

from schemas.operations import Sweep
from service.analysis.batch import encode_cases
from service.analysis.paths import Leaf, locate
from service.catalog.evaluation import evaluate
from service.catalog.model import Json, Model
from service.catalog.validation import Reading, validate
from service.catalog.work import Work
from service.problems import Problem


def sweep(model: Model, sent: Any, work: Work, *, full: bool = True) -> bytes:
    body = Reading(Sweep, sent, work).inputs
    base, axes = body["base"], body["axes"]
    count = math.prod(axis.get("points") or len(axis["values"]) for axis in axes)
    work.require("cases", count, "axes")

    leaves: list[Leaf] = []
    for index, axis in enumerate(axes):
        field = f"axes.{index}.field"
        leaf = locate(model, base, axis["field"], field, kinds=("number", "integer"))
        if leaf in leaves:
            raise Problem.of("invalid_input", f"{leaf.name} is on two axes. Keep one.", field)
        leaves.append(leaf)
    grid = [_values(axis) for axis in axes]

    def request_at(point: Sequence[float]) -> Json:
        request: Json = base
        for leaf, value in zip(leaves, point, strict=True):
            request = leaf.replaced(request, value)
        return request

    _vet_base(model, request_at([_valid_value(*pair) for pair in zip(leaves, grid, strict=True)]), leaves, count, work)
    names = [leaf.name for leaf in leaves]
    labels = ({"id": None, "point": dict(zip(names, point, strict=True))} for point in product(*grid))
    return encode_cases(model, evaluate(model, map(request_at, product(*grid)), work, full=full), labels)


def _values(axis: Json) -> list[float]:
    """Evenly spaced values are rounded to the size of their ends, so that 0.3 is not 0.30000000000000004."""
    if "values" in axis:
        return list(axis["values"])
    start, stop, gaps = axis["start"], axis["stop"], axis["points"] - 1
    digits = 14 - math.floor(math.log10(max(abs(start), abs(stop)) or 1))
    return [start, *(round(start + (stop - start) * step / gaps, digits) + 0.0 for step in range(1, gaps)), stop]


def _valid_value(leaf: Leaf, values: Sequence[float]) -> float:
    return next((value for value in values if leaf.spec.admits(value)), values[0])


def _vet_base(model: Model, request: Json, leaves: Sequence[Leaf], count: int, work: Work) -> None:
    """A fault that every point would share is the request's own, and is reported once."""
    try:
        case = validate(model, request, work)
    except Problem as problem:
        if {fault.field for fault in problem.faults} <= {leaf.name for leaf in leaves}:
            return
        raise problem.under("base") from None
    work.require("list_entries", case.entries * count)
    if all(leaf.spec.kind == "number" for leaf in leaves):
        work.require("path_years", case.size.path_years * count)
