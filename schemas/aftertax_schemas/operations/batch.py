"""batch."""

from functools import cache
from typing import Annotated, Any, Generic, TypeVar

from pydantic import Field

from aftertax_schemas.base import Input, Output
from aftertax_schemas.envelope import CaseError, Caution, CheckReport, SimulationReport, SolverReport, Stamped
from aftertax_schemas.fields import BY_CASE, about, optional
from aftertax_schemas.operations.documents import (
    Composed,
    Exchange,
    Results,
    all_optional,
    based_on,
    derive,
    specialised,
)
from aftertax_schemas.specs import specs_of

_BASE = "Inputs for every case. A case then holds only what differs from them, and its `null` removes one."


class Batch(Input):
    """Many requests to one model."""

    cases: Annotated[list[Any], BY_CASE] = about("Cases", "The requests, each with an optional id.")
    base: dict[str, Any] | None = optional("Base", _BASE)


class CaseDiagnostics(Output):
    """The evidence for one of many cases."""

    solvers: list[SolverReport] | None = optional(
        "Solvers", "The equations solved numerically. Left out with `detail=results`."
    )
    checks: list[CheckReport] | None = optional(
        "Checks", "The independent checks made. Left out with `detail=results`."
    )
    warnings: list[Caution] = about("Warnings", "Read these before you use the results.")
    simulation: SimulationReport | None = optional("Simulation", "Present for a simulation.")


class CaseAnswer(Output, Generic[Results]):
    """One case's results, or its error."""

    index: int = about("Index", "Its place in the request, from 0.")
    id: str | None = about("Id", "The id that it was sent with.")
    results: Results | None = about("Results", "Null if the case failed.")
    diagnostics: CaseDiagnostics | None = about("Diagnostics", "Null if the case failed.")
    error: CaseError | None = about("Error", "Null unless the case failed.")


Case = TypeVar("Case", bound=Output)


class ManyAnswers(Stamped, Generic[Case]):
    """The answers to many cases."""

    failed: int = about("Failed", "How many cases have an error.")
    cases: list[Case] = about("Cases", "Every case, in order.")


@cache
def case_results(request: type[Input], results: type[Output]) -> Any:
    """A model's results, whose lists may be left out."""
    lists: dict[str, Any] = {
        name: (field.annotation, Field(None, title=field.title, description=f"{field.description} Needs full detail."))
        for name, field in results.model_fields.items()
        if specs_of(results)[name].is_list
    }
    return derive(request, "CaseResults", results, **lists) if lists else results


@cache
def exchange(request: type[Input], results: type[Output]) -> Exchange:
    name = (str | None, optional("Id", "Your own name for the case, echoed as text."))
    named: Any = dict[str, Any]
    base = {"base": based_on(request)} if issubclass(request, Composed) else {}
    if not base:
        named = derive(request, "Case", request, **all_optional(request), id=name)
    cases = (Annotated[list[named], BY_CASE], about("Cases", "The requests."))
    case = specialised(request, "CaseAnswer", CaseAnswer, case_results(request, results))
    answer = specialised(request, "BatchAnswer", ManyAnswers, case)
    return Exchange(derive(request, "Batch", Batch, cases=cases, **base), answer)
