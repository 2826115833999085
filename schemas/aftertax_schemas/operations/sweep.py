"""sweep."""

from functools import cache
from typing import Annotated, Generic

from pydantic import Field

from aftertax_schemas.base import Input, Output
from aftertax_schemas.fields import BY_CASE, LIST, about, optional
from aftertax_schemas.operations.batch import CaseAnswer, ManyAnswers, case_results
from aftertax_schemas.operations.documents import Exchange, Results, based_on, derive, specialised
from aftertax_schemas.operations.shared import Based, Change, Number, Path, about_change
from aftertax_schemas.rules import OneOf, Together


class Axis(Input):
    """One input and the values that it takes: listed, or evenly spaced."""

    field: Path = about("Field", "The input to vary, as a dotted path such as `tax_rate` or `taxes.0.rate`.")
    values: Annotated[list[Number], LIST, BY_CASE] | None = optional("Values", "The values, in order.")
    start: Number | None = optional("Start", "The first value.")
    stop: Number | None = optional("Stop", "The last value.")
    points: Annotated[int, Field(ge=2, le=10**9)] | None = optional("Points", "How many values, both ends included.")
    change: Change | None = about_change()

    rules = (OneOf(["values", "start"]), Together(["start", "stop", "points"]))


class Sweep(Based):
    """One request, over a grid of values of up to three inputs."""

    axes: Annotated[list[Axis], LIST, Field(max_length=3)] = about(
        "Axes", "The inputs to vary. The last one varies fastest."
    )


class PointAnswer(CaseAnswer[Results], Generic[Results]):
    """One case's results, or its error."""

    point: dict[str, float] = about("Point", "Each axis's value, by its field.")


@cache
def exchange(request: type[Input], results: type[Output]) -> Exchange:
    point = specialised(request, "PointAnswer", PointAnswer, case_results(request, results))
    answer = specialised(request, "SweepAnswer", ManyAnswers, point)
    return Exchange(derive(request, "Sweep", Sweep, base=based_on(request)), answer)
