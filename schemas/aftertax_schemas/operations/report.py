"""report."""

from functools import cache
from typing import Annotated, Any

from pydantic import BaseModel, Field

from aftertax_schemas.base import Input
from aftertax_schemas.fields import Name, optional
from aftertax_schemas.operations.documents import based_on, derive
from aftertax_schemas.operations.shared import Based, Path
from aftertax_schemas.operations.sweep import Axis
from aftertax_schemas.rules import Only

MOST_SCENARIOS, MOST_POINTS = 50, 101


class Report(Based):
    """One request as a workbook: its summary, inputs, working and checks, with scenarios and a grid if you ask."""

    title: Name | None = optional("Title", "The heading of the summary. By default the model's title.")
    scenarios: Annotated[list[Any], Field(max_length=MOST_SCENARIOS)] | None = optional(
        "Scenarios",
        "Cases to show beside the base. Each holds its name as `id`, and the inputs that differ from the base; null "
        "removes an input of the base.",
    )
    axes: Annotated[list[Axis], Field(max_length=2)] | None = optional(
        "Axes",
        f"One or two inputs to vary in a grid, each over up to {MOST_POINTS} values. The first runs down the page.",
    )
    result: Path | None = optional(
        "Result", "The result that the grid and the chart of scenarios show. By default the first headline result."
    )

    rules = (Only(["result"], [{"axes": True}, {"scenarios": True}]),)


@cache
def body_of(request: type[Input]) -> type[BaseModel]:
    scenarios = Annotated[list[dict[str, Any]], Field(max_length=MOST_SCENARIOS)] | None
    described = Report.model_fields["scenarios"]
    fields = {"base": based_on(request), "scenarios": (scenarios, optional("Scenarios", str(described.description)))}
    body: type[BaseModel] = derive(request, "Report", Report, **fields)
    return body
