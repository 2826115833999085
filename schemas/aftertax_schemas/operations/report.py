"""report."""

from functools import cache
from typing import Annotated, Any

from pydantic import BaseModel, Field

from aftertax_schemas.base import Input
from aftertax_schemas.fields import Name, about, optional
from aftertax_schemas.models.npv import Date
from aftertax_schemas.operations.documents import based_on, derive
from aftertax_schemas.operations.shared import Based, Path
from aftertax_schemas.operations.sweep import Axis

MOST_SCENARIOS, MOST_POINTS, MOST_SOURCES = 50, 101, 500
ShortText = Annotated[str, Field(min_length=1, max_length=24)]


class InputSource(Input):
    """Where an input comes from."""

    field: Path = about("Field", "The input, as a dotted path such as `cash`, `peers` or `peers.0.equity_beta`.")
    note: Annotated[str, Field(min_length=1, max_length=2000, coerce_numbers_to_str=True)] = about(
        "Note", "Its source, such as the page of an annual report."
    )


class ReportAbout(Input):
    """What labels the workbook. None of it changes a figure."""

    currency: ShortText | None = optional("Currency", "The currency of the amounts, such as EUR.")
    scale: ShortText | None = optional(
        "Scale", "The scale of the amounts and of the number of shares, in a word such as thousands or millions."
    )
    valuation_date: Date | None = optional("Valuation date", "The day that the figures call today.")
    first_year: Annotated[int, Field(ge=1000, le=9999)] | None = optional(
        "First year", "The fiscal year that is year 1 of the forecast."
    )
    prepared_by: Name | None = optional("Prepared by", "The person or the team that answers for the figures.")
    sources: Annotated[list[InputSource], Field(max_length=MOST_SOURCES)] | None = optional(
        "Sources", "Notes to stand beside the inputs."
    )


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
        "Result",
        "The result that the grid, the scenarios and the range of values show. By default the first headline result.",
    )
    about: ReportAbout | None = optional(
        "About", "The currency, scale, date, fiscal years, preparer and sources that label the workbook."
    )


@cache
def body_of(request: type[Input]) -> type[BaseModel]:
    scenarios = Annotated[list[dict[str, Any]], Field(max_length=MOST_SCENARIOS)] | None
    described = Report.model_fields["scenarios"]
    fields = {"base": based_on(request), "scenarios": (scenarios, optional("Scenarios", str(described.description)))}
    body: type[BaseModel] = derive(request, "Report", Report, **fields)
    return body
