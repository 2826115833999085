"""The bodies of batch, sweep, sensitivity and goal seek, for any model. `documents` types them for one."""

from typing import Annotated, Any

from pydantic import Field

from schemas.base import Input, Output
from schemas.envelope import Caution, CheckReport, SimulationReport, SolverReport
from schemas.fields import BY_CASE, BY_ITEM, LIST, about, optional
from schemas.rules import OneOf, Together

Path = Annotated[str, Field(min_length=1, max_length=200)]
Number = Annotated[float, Field(ge=-1e300, le=1e300)]


class Batch(Input):
    """Many requests to one model."""

    cases: Annotated[list[Any], BY_CASE] = about("Cases", "The requests, each with an optional id.")


class Axis(Input):
    """One input and the values that it takes: listed, or evenly spaced."""

    field: Path = about("Field", "The input to vary, as a dotted path such as `tax_rate` or `taxes.0.rate`.")
    values: Annotated[list[Number], LIST, BY_CASE] | None = optional("Values", "The values, in order.")
    start: Number | None = optional("Start", "The first value.")
    stop: Number | None = optional("Stop", "The last value.")
    points: Annotated[int, Field(ge=2, le=10**9)] | None = optional("Points", "How many values, both ends included.")

    rules = (OneOf(["values", "start"]), Together(["start", "stop", "points"]))


class _Based(Input):
    base: dict[str, Any] = about("Base", "The request to start from.")


class Sweep(_Based):
    """One request, over a grid of values of up to three inputs."""

    axes: Annotated[list[Axis], LIST, Field(max_length=3)] = about(
        "Axes", "The inputs to vary; the last varies fastest."
    )


class Sensitivity(_Based):
    """One request, to differentiate."""

    fields: Annotated[list[Path], LIST, BY_ITEM] | None = optional(
        "Fields", "The inputs to differentiate by, as dotted paths; a list's name stands for its entries. Default: all."
    )


class GoalSeek(_Based):
    """One request, an input to vary, and the value that a result should take."""

    vary: Path = about("Vary", "The input to solve for, as a dotted path. The search starts from its value in base.")
    result: Path = about("Result", "The name of the result to steer.")
    target: Number = about("Target", "The value that the result should take.")
    low: Number | None = optional("Low", "The least value to try. By default the input's own lower bound.")
    high: Number | None = optional("High", "The greatest value to try. By default the input's own upper bound.")


class CaseDiagnostics(Output):
    """The evidence for one of many cases."""

    solvers: list[SolverReport] | None = optional("Solvers", "Each search made. Left out with `detail=results`.")
    checks: list[CheckReport] | None = optional("Checks", "Identities checked. Left out with `detail=results`.")
    warnings: list[Caution] = about("Warnings", "Read these before you use the results.")
    simulation: SimulationReport | None = optional("Simulation", "Present for a simulation.")


class Derivative(Output):
    """How one result responds to one input."""

    result: str = about("Result", "The result's name.")
    input: str = about("Input", "The input, as a dotted path.")
    derivative: float | None = about(
        "Derivative", "The change in the result per unit of the input; null, with a warning, at a kink or a jump."
    )
    elasticity: float | None = about(
        "Elasticity", "The percentage change in the result for 1% more of the input; null if the result is zero."
    )
