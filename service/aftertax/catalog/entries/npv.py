"""The catalog entry of npv."""

from aftertax.catalog.model import Goal, Json, Model, Size
from aftertax.catalog.placeholders import day_number
from aftertax.core.models.npv import npv
from aftertax_schemas.models.npv import NpvRequest, NpvResults


def _dates_as_days(inputs: Json) -> Json:
    arguments = dict(inputs)
    if "dates" in inputs:
        arguments["days"] = list(map(day_number, arguments.pop("dates")))
    if "valuation_date" in inputs:
        arguments["valuation_day"] = day_number(arguments.pop("valuation_date"))
    return arguments


def _size(inputs: Json) -> Size:
    """At worst, the search for every IRR takes a pass over the flows for each flow."""
    count = len(inputs["cash_flows"])
    return Size(effort=count**2 // 10, dates=len(inputs.get("dates", ())), memory=2 * count)


MODEL = Model(
    name="npv",
    title="NPV and every IRR",
    question="What are these cash flows worth, and what are all their internal rates of return?",
    source="Descartes' rule of signs and Rolle's theorem, for sums of exponentials",
    request=NpvRequest,
    results=NpvResults,
    core=npv,
    example={"cash_flows": [-1000.0, 450.0, 500.0, 450.0, 350.0, -400.0], "discount_rate": 0.09},
    goal=Goal("discount_rate", "npv", 100.0),
    arrange=_dates_as_days,
    size=_size,
)
