"""The bodies and answers of one model's routes, typed for that model. They document and test; they do not validate."""

from functools import cache
from typing import Any, Generic, NamedTuple, TypeVar

from pydantic import BaseModel, create_model

from aftertax_schemas.base import Input, Output
from aftertax_schemas.envelope import Diagnostics, Stamped
from aftertax_schemas.fields import about

Request = TypeVar("Request", bound=Input)
Results = TypeVar("Results", bound=Output)


class Answer(Stamped, Generic[Request, Results]):
    """Results, with the evidence for them."""

    inputs: Request = about("Inputs", "The request as understood. Posting it back gives the same answer.")
    results: Results = about("Results", "The model's results.")
    diagnostics: Diagnostics = about("Diagnostics", "The solvers, checks and warnings behind the results.")


class Exchange(NamedTuple):
    body: type[BaseModel]
    answer: type[BaseModel]


def derive(request: type[Input], suffix: str, base: type[BaseModel], doc: str | None = None, /, **fields: Any) -> Any:
    """A class named after the model, such as `DcfSweep`."""
    name = request.__name__.removesuffix("Request") + suffix
    return create_model(name, __base__=base, __doc__=doc or base.__doc__, **fields)


def specialised(request: type[Input], suffix: str, generic: Any, *classes: Any) -> Any:
    """A generic class for one model's classes, named after that model."""
    return derive(request, suffix, generic[classes], generic.__doc__)


def based_on(request: type[Input]) -> Any:
    return request, about("Base", "The request to start from.")


@cache
def own_exchange(request: type[Input], results: type[Output]) -> Exchange:
    return Exchange(request, specialised(request, "Answer", Answer, request, results))
