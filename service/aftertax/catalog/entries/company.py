"""The catalog entry of company."""

from aftertax.catalog.model import Goal, Json, Model, Size
from aftertax.catalog.presets import profit_taxes
from aftertax.core.models.company import company
from aftertax_schemas.models.company import CompanyRequest, CompanyResults, forecast_length

SOLVED_EFFORT = 5
"""A debt ratio is solved by running the ledger again and again, which takes about this many times as long."""
SOLVED_MEMORY = 2
"""The memory that each of its years then takes, in list entries."""


def _arranged(inputs: Json) -> Json:
    arguments: Json = inputs | {"years": forecast_length(inputs)}
    if options := arguments.pop("options", None):
        arguments["option_counts"] = [option["count"] for option in options]
        arguments["option_strikes"] = [option["strike"] for option in options]
        arguments["option_years"] = [option.get("years", 0.0) for option in options]
    return arguments


def _size(inputs: Json) -> Size:
    years = forecast_length(inputs)
    rows = years + inputs.get("run_off_years", 0)
    if inputs.keys().isdisjoint(("debt_to_value", "debt")):
        return Size(records=years, years={"years": years}, effort=rows)
    memory = rows * SOLVED_MEMORY + len(inputs.get("options", ()))
    return Size(records=years, years={"years": years}, effort=rows * SOLVED_EFFORT, memory=memory)


MODEL = Model(
    name="company",
    title="Company valuation from drivers",
    question="What is this company worth, from its growth, margins and investment, under real tax rules?",
    source="Damodaran's driver model, with the tax shields of Cooper and Nyborg (2005) and of Kreutzmann, Sievers and "
    "Müller",
    request=CompanyRequest,
    results=CompanyResults,
    core=company,
    example={
        "years": 10,
        "fade_years": 5,
        "revenue": 1000.0,
        "growth_rates": [0.08],
        "ebit_margins": [0.08, 0.1, 0.12],
        "depreciation_shares": [0.05],
        "sales_to_capital": [1.5],
        "tax_rates": [0.25],
        "opening_loss": 150.0,
        "discount_rates": [0.09],
        "terminal_growth": 0.02,
        "terminal_return_on_capital": 0.12,
        "terminal_discount_rate": 0.08,
        "existing_debt": 400.0,
        "cash": 60.0,
        "shares": 50.0,
    },
    goal=Goal("growth_rates.0", "value_per_share", 30.0),
    arrange=_arranged,
    size=_size,
    presets=profit_taxes(rate_by_year=True, removed=["terminal_tax_rate"]),
)
