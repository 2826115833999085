"""sensitivity."""

from functools import cache
from typing import Annotated, Generic

from aftertax_schemas.base import Input, Output
from aftertax_schemas.envelope import Diagnostics, Stamped
from aftertax_schemas.fields import BY_ITEM, LIST, about, optional
from aftertax_schemas.operations.documents import Exchange, Results, based_on, derive, specialised
from aftertax_schemas.operations.shared import Based, Path


class Sensitivity(Based):
    """One request, for which to measure how each result responds to each input."""

    fields: Annotated[list[Path], LIST, BY_ITEM] | None = optional(
        "Fields",
        "The inputs to vary, as dotted paths. A list's name stands for all its entries. If left out, every input "
        "that can vary continuously is used.",
    )


class Derivative(Output):
    """How one result responds to one input."""

    result: str = about("Result", "The result's name.")
    input: str = about("Input", "The input, as a dotted path.")
    derivative: float | None = about(
        "Derivative", "The change in the result per unit of the input. It is null, with a warning, at a kink or a jump."
    )
    elasticity: float | None = about(
        "Elasticity",
        "The percentage change in the result when the input rises by 1%. It is null if the result is zero.",
    )


class SensitivityAnswer(Stamped, Generic[Results]):
    """Results and their slopes."""

    results: Results = about("Results", "The model's results.")
    diagnostics: Diagnostics = about("Diagnostics", "The solvers, checks and warnings behind the results.")
    sensitivities: list[Derivative] = about("Sensitivities", "One for each numeric result and real-valued input.")


@cache
def exchange(request: type[Input], results: type[Output]) -> Exchange:
    answer = specialised(request, "SensitivityAnswer", SensitivityAnswer, results)
    return Exchange(derive(request, "Sensitivity", Sensitivity, base=based_on(request)), answer)
