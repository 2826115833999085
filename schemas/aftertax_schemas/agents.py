"""The arguments of the tools for agents. Each class's docstring is its tool's description."""

from typing import Any, Literal

from aftertax_schemas.base import Input
from aftertax_schemas.fields import about, optional


class ListModels(Input):
    """List the models of valuation and the cost of capital, each with the question that it answers. Start here."""


class _OfModel(Input):
    model: str = about("Model", "A model's name from list_models, such as `company`.")


class DescribeModel(_OfModel):
    """Get a model's inputs and results, a worked request, and the body of each of its operations. Read this before
    you first use a model."""


class Calculate(_OfModel):
    """Run one request through a model. Rates and shares are decimals: 0.08 is 8%. The answer has `inputs` as they were
    understood, `results` and `diagnostics`. Read `diagnostics.warnings` before you use the results, and pass them on.
    A refusal names the fields to change. To feed one model's results into another, use the model `chain`."""

    request: dict[str, Any] = about("Request", "The model's inputs by name, as describe_model lists them.")


class Analyse(_OfModel):
    """Run a model many times in one call: `batch` (listed cases), `columns` (cases as columns, the most compact),
    `sweep` (a grid of values), `sensitivity` (slopes), `goal-seek` (the input that gives a target result) or
    `monte-carlo` (inputs drawn at random). Rates and shares are decimals: 0.08 is 8%. Read the warnings, and each
    case's error, before you use the results."""

    operation: str = about("Operation", "One of the operations that describe_model lists for this model.")
    body: dict[str, Any] = about("Body", "The operation's body, as describe_model shows it.")
    detail: Literal["results", "full"] | None = optional(
        "Detail",
        "Only for batch and sweep. By default each case has its single results, warnings and error. `full` adds its "
        "lists, such as the yearly table, and its checks.",
    )
    results: list[str] | None = optional("Results", "Only for columns: the results to keep. By default, all but lists.")
