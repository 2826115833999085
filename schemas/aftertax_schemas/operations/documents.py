"""The bodies and answers of one model's routes, typed for that model. They document and test; they do not validate."""

from copy import copy
from functools import cache
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

from pydantic import BaseModel, create_model

from aftertax_schemas.base import Input, Output
from aftertax_schemas.envelope import Diagnostics, Stamped
from aftertax_schemas.fields import about, optional

Request = TypeVar("Request", bound=Input)
Results = TypeVar("Results", bound=Output)


class Answer(Stamped, Generic[Request, Results]):
    """Results, with the evidence for them."""

    inputs: Request = about("Inputs", "The request as understood. Posting it back gives the same answer.")
    results: Results = about("Results", "The model's results.")
    diagnostics: Diagnostics = about("Diagnostics", "The solvers, checks and warnings behind the results.")
    solution: float | None = optional("Solution", "After a goal seek, the value or the change that meets the target.")


class Composed(Input):
    """A request that holds other models' requests. A case of a batch names its inputs by their paths."""

    answer_fields: ClassVar[dict[str, Any]] = {}
    """What its answer has beyond the usual fields."""


class Exchange(NamedTuple):
    body: type[BaseModel]
    answer: type[BaseModel]


def derive(request: type[Input], suffix: str, base: type[BaseModel], doc: str | None = None, /, **fields: Any) -> Any:
    """A class named after the model, such as `DcfSweep`."""
    name = request.__name__.removesuffix("Request") + suffix
    return create_model(name, __base__=base, __doc__=doc or base.__doc__, **fields)


def specialised(request: type[Input], suffix: str, generic: Any, *classes: Any, **fields: Any) -> Any:
    """A generic class for one model's classes, named after that model."""
    return derive(request, suffix, generic[classes], generic.__doc__, **fields)


def based_on(request: type[Input]) -> Any:
    return request, about("Base", "The request to start from.")


def all_optional(request: type[Input]) -> dict[str, Any]:
    """For a part of a request. It has no defaults, which a generated client would write over the other parts."""
    fields = {}
    for name, field in request.model_fields.items():
        fields[name] = (field.annotation, loosened := copy(field))
        loosened.default = None
    return fields


@cache
def own_exchange(request: type[Input], results: type[Output]) -> Exchange:
    more = request.answer_fields if issubclass(request, Composed) else {}
    return Exchange(request, specialised(request, "Answer", Answer, request, results, **more))
