"""The bodies and answers of one model's routes, typed for that model. They document and test; they do not validate."""

from functools import cache
from typing import Any, NamedTuple

from pydantic import BaseModel, create_model

from aftertax_schemas.base import Input, Output
from aftertax_schemas.envelope import Diagnostics, Stamped
from aftertax_schemas.fields import about


class Exchange(NamedTuple):
    body: type[BaseModel]
    answer: type[BaseModel]


def derive(request: type[Input], suffix: str, base: type[BaseModel], doc: str | None = None, /, **fields: Any) -> Any:
    """A class named after the model, such as `DcfSweep`."""
    name = request.__name__.removesuffix("Request") + suffix
    return create_model(name, __base__=base, __doc__=doc or base.__doc__, **fields)


def evidenced(results: type[Output]) -> dict[str, Any]:
    return {
        "results": (results, about("Results", "The model's results.")),
        "diagnostics": (Diagnostics, about("Diagnostics", "The solvers, checks and warnings behind the results.")),
    }


def based_on(request: type[Input]) -> Any:
    return request, about("Base", "The request to start from.")


@cache
def own_exchange(request: type[Input], results: type[Output]) -> Exchange:
    inputs = (request, about("Inputs", "The request as understood. Posting it back gives the same answer."))
    doc = "Results, with the evidence for them."
    return Exchange(request, derive(request, "Answer", Stamped, doc, inputs=inputs, **evidenced(results)))
