"""What is known of an operation. Its routes, its OpenAPI entries and its use from the command line follow from this."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from aftertax.analysis.answers import Answer
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.chain.running import BoundChain
from aftertax.catalog.model import Json, Model
from aftertax.problems import Problem
from aftertax_schemas.base import Input, Output
from aftertax_schemas.operations.documents import Exchange
from aftertax_schemas.rules import listing


class Parameter(NamedTuple):
    """A parameter of the query. It takes one of a few words, and the first is its default."""

    choices: Sequence[str]
    description: str
    brief: str | None = None
    """The choice that leaves out what a table of the answer would not show."""


DETAIL: Mapping[str, Parameter] = {
    "detail": Parameter(
        ("full", "results"), "`results` keeps warnings and errors, but leaves out solvers, checks and lists.", "results"
    )
}


@dataclass(frozen=True, kw_only=True)
class Operation:
    name: str
    summary: str
    suits: Callable[[Model], bool] = lambda _: True
    """Whether a model has it."""

    def bound(self, model: Model, base: Any, budget: RequestBudget) -> tuple[Model, Json]:
        """`Model.bound`, for the `base` of this operation's body. A chain has it only if all its models do."""
        try:
            model, base = model.bound(base, budget)
        except Problem as problem:
            raise problem.under("base") from None
        for step in model.steps if isinstance(model, BoundChain) else ():
            if not self.suits(step.model):
                said = f'This chain has no {self.name}, because {step.model.name}, in the step "{step.id}", has none.'
                raise Problem.of("invalid_input", said, f"base.{step.id}")
        return model, base


@dataclass(frozen=True, kw_only=True)
class Analysis(Operation):
    """An operation that takes JSON and gives JSON."""

    run: Callable[[Model, Any, Mapping[str, str], RequestBudget], Answer]
    """From the parsed body and the query's parameters. Raises `Problem`."""
    exchange: Callable[[type[Input], type[Output]], Exchange]
    """The schemas of its body and its answer, for a model's request and results."""
    example: Callable[[Model], Json]
    keys: Sequence[str]
    """Any of these in a JSON file shows that it is this operation's body. One operation may have none: a file with a
    base and no other's keys is its body."""
    requests: Callable[[Json], Any] = lambda body: [body.get("base")]
    """The model's requests in a body that is not yet validated."""
    varied: Callable[[Json], Sequence[str]] = lambda _: ()
    """The inputs that such a body varies, and whose values in those requests it therefore does not use."""
    parameters: Mapping[str, Parameter] = field(default_factory=dict)

    def chosen(self, query: Mapping[str, str]) -> dict[str, str]:
        """Every parameter's value, as `run` takes them: the one given, or its default. Raises `Problem`."""
        values = {name: query.get(name, parameter.choices[0]) for name, parameter in self.parameters.items()}
        for name, value in values.items():
            if value not in (choices := self.parameters[name].choices):
                raise Problem.of("invalid_input", f"Give {name} as {listing(choices, 'or')}.", name)
        return values
