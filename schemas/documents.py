"""The bodies and answers of one model's routes, typed for that model. They document and test; they do not validate."""

from functools import cache
from typing import Annotated, Any, NamedTuple

from pydantic import BaseModel, Field, create_model

from schemas.base import Input, Output
from schemas.envelope import CaseError, Diagnostics, Stamped
from schemas.fields import BY_CASE, about, optional
from schemas.operations import Batch, CaseDiagnostics, Derivative, GoalSeek, Sensitivity, Sweep
from schemas.specs import specs_of


class Exchange(NamedTuple):
    body: type[BaseModel]
    answer: type[BaseModel]


@cache
def documents(request: type[Input], results: type[Output]) -> dict[str, Exchange]:
    """By operation; the model's own route is under the empty name."""
    stem = request.__name__.removesuffix("Request")

    def derive(suffix: str, base: type[BaseModel], doc: str | None = None, /, **fields: Any) -> Any:
        return create_model(stem + suffix, __base__=base, __doc__=doc or base.__doc__, **fields)

    def many(suffix: str, case: Any) -> Any:
        failed = (int, about("Failed", "How many cases have an error."))
        cases = (list[case], about("Cases", "Every case, in order."))
        return derive(suffix, Stamped, "The answers to many cases.", failed=failed, cases=cases)

    evidenced: dict[str, Any] = {
        "results": (results, about("Results", "The model's results.")),
        "diagnostics": (Diagnostics, about("Diagnostics", "The evidence for them.")),
    }
    inputs = (request, about("Inputs", "The request as understood. Posting it back gives the same answer."))
    answer = derive("Answer", Stamped, "Results, with the evidence for them.", inputs=inputs, **evidenced)

    lists: dict[str, Any] = {
        name: (field.annotation, Field(None, title=field.title, description=f"{field.description} Needs full detail."))
        for name, field in results.model_fields.items()
        if specs_of(results)[name].is_list
    }
    case_results = derive("CaseResults", results, **lists) if lists else results
    case = derive(
        "CaseAnswer",
        Output,
        "One case's results, or its error.",
        index=(int, about("Index", "Its place in the request, from 0.")),
        id=(str | None, about("Id", "The id that it was sent with.")),
        results=(case_results | None, about("Results", "Null if the case failed.")),
        diagnostics=(CaseDiagnostics | None, about("Diagnostics", "Null if the case failed.")),
        error=(CaseError | None, about("Error", "Null unless the case failed.")),
    )
    point = derive("PointAnswer", case, point=(dict[str, float], about("Point", "Each axis's value, by its field.")))
    named = derive("Case", request, id=(str | None, optional("Id", "Your own name for the case, echoed as text.")))
    cases = (Annotated[list[named], BY_CASE], about("Cases", "The requests."))  # type: ignore[valid-type]
    slopes = (list[Derivative], about("Sensitivities", "One for each numeric result and real-valued input."))
    base = (request, about("Base", "The request to start from."))
    return {
        "": Exchange(request, answer),
        "batch": Exchange(derive("Batch", Batch, cases=cases), many("BatchAnswer", case)),
        "sweep": Exchange(derive("Sweep", Sweep, base=base), many("SweepAnswer", point)),
        "sensitivity": Exchange(
            derive("Sensitivity", Sensitivity, base=base),
            derive("SensitivityAnswer", Stamped, "Results and their slopes.", **evidenced, sensitivities=slopes),
        ),
        "goal-seek": Exchange(derive("GoalSeek", GoalSeek, base=base), answer),
    }
