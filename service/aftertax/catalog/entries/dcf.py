"""The catalog entry of dcf."""

from aftertax.catalog.model import Goal, Json, Model, Size
from aftertax.catalog.placeholders import day_number
from aftertax.core.models.dcf import dcf
from aftertax_schemas.models.dcf import DcfRequest, DcfResults


def _dates_as_days(inputs: Json) -> Json:
    if "dates" not in inputs:
        return inputs
    arguments = dict(inputs)
    arguments["days"] = list(map(day_number, arguments.pop("dates")))
    arguments["valuation_day"] = day_number(arguments.pop("valuation_date"))
    return arguments


MODEL = Model(
    name="dcf",
    title="Discounted cash flow",
    question="What are the enterprise value, the equity value and the value per share of this forecast?",
    source="Cooper and Nyborg (2005), and Kreutzmann, Sievers and Müller, applied year by year",
    request=DcfRequest,
    results=DcfResults,
    core=dcf,
    example={
        "ebit_forecast": [120.0, 132.0, 143.0, 153.0, 162.0, 170.0, 177.0, 183.0, 188.0, 192.0],
        "net_investment_forecast": [45.0, 44.0, 42.0, 40.0, 38.0, 35.0, 32.0, 30.0, 29.0, 29.0],
        "tax_rate": 0.25,
        "unlevered_rate": 0.09,
        "cost_of_debt": 0.05,
        "debt_policy": "continuous_leverage",
        "debt": 420.0,
        "terminal_growth": 0.02,
        "cash": 60.0,
        "shares": 50.0,
    },
    goal=Goal("terminal_growth", "value_per_share", 22.0),
    arrange=_dates_as_days,
    size=lambda inputs: Size(records=len(inputs.get("free_cash_flows") or inputs["ebit_forecast"])),
    monte_carlo_defaults={"allow_negative_equity": True},
)
