"""chain: several models in one request, each taking figures from those before it."""

from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import ConfigDict, Field, create_model

from aftertax_schemas.base import Input, Output
from aftertax_schemas.fields import LARGEST_AMOUNT, NUMBER, about, optional
from aftertax_schemas.operations.documents import Answer, Composed, all_optional, derive, own_exchange
from aftertax_schemas.operations.shared import Path

MOST_STEPS, MOST_LINKS, LONGEST_ID = 50, 500, 60
TOTAL = "total"
_SOME_STEPS = Field(min_length=1, max_length=MOST_STEPS)


class ChainLink(Input):
    """A figure that one step hands to a later one, or adds to a total."""

    source: Path = about("Source", "A step's numeric result, or else its input, such as `peers.wacc`.")
    target: Path = about(
        "Target",
        "An input of a later step, such as `firm.discount_rates`, or `total.NAME`. Links to one target add up, and "
        "replace what the step gives for it. A list is filled with the figure as its one entry.",
    )
    factor: Annotated[float, Field(ge=-LARGEST_AMOUNT, le=LARGEST_AMOUNT), NUMBER] = about(
        "Factor", "What the figure is multiplied by, such as an exchange rate or a stake.", default=1.0
    )


class Chain(Composed):
    """Models to run in order, and the figures that pass between them."""

    steps: Annotated[list[Any], _SOME_STEPS] = about(
        "Steps",
        "The models to run, in order. A step has an `id`, and one model's request under that model's name, with `_` "
        "for `-`.",
        group="Chain",
    )
    links: Annotated[list[ChainLink], Field(max_length=MOST_LINKS, fail_fast=True)] | None = optional(
        "Links", "The figures that pass from one step to another, or to a total.", group="Chain"
    )


class NamedStep(Input):
    """One model's request, under that model's name. It may leave out the inputs that links fill."""

    id: Annotated[str, Field(min_length=1, max_length=LONGEST_ID, coerce_numbers_to_str=True)] = about(
        "Id", "Your own name for the step: unique, without a dot, and not `total`."
    )


class ChainResults(Output):
    """Every single number, named `ID.result` or `total.NAME`."""

    model_config = ConfigDict(extra="allow")
    __pydantic_extra__: dict[str, float | None]

    def __getitem__(self, name: str) -> float | None:
        return self.__pydantic_extra__[name]


class ChainAnswer(Answer[Chain, ChainResults]):
    """The results of all steps, and each step's own answer."""

    steps: list[Any] = about("Steps", "Each step's `id`, and its model's usual answer under the model's name.")


def request_for(models: Mapping[str, tuple[type[Input], type[Output]]]) -> type[Input]:
    """The request, with an optional field in each step for each of these models, so that clients need no union."""
    requests: dict[str, Any] = {}
    answers: dict[str, Any] = {}
    for key, (own, results) in models.items():
        loosened = derive(own, "Step", own, **all_optional(own))
        requests[key] = (loosened | None, optional(key, f"A request to {key}."))
        answers[key] = (own_exchange(own, results).answer | None, optional(key, f"The answer of {key}."))
    step: Any = create_model("ChainStep", __base__=NamedStep, __doc__=NamedStep.__doc__, **requests)
    named = (str, about("Id", "The step's id."))
    answer: Any = create_model("ChainStepAnswer", __base__=Output, __doc__="One step's answer.", id=named, **answers)
    steps: Any = (Annotated[list[step], _SOME_STEPS], Chain.model_fields["steps"])
    request = create_model("ChainRequest", __base__=Chain, __doc__=Chain.__doc__, steps=steps)
    request.answer_fields = {"steps": (list[answer], ChainAnswer.model_fields["steps"])}
    return request
