"""The catalog entry of buyout."""

from aftertax.catalog.model import Goal, Json, Model, Size
from aftertax.catalog.presets import profit_taxes
from aftertax.core.models.buyout import buyout
from aftertax_schemas.models.buyout import BuyoutRequest, BuyoutResults
from aftertax_schemas.models.company import forecast_length

YEAR_EFFORT = {"opening": 5, "average": 20}
"""The work of a year, counted in list entries. Average interest is solved by running the year several times."""


def _tranches_as_columns(inputs: Json) -> Json:
    arguments: Json = inputs | {"years": forecast_length(inputs)}
    tranches = arguments.pop("tranches")
    return arguments | {
        "names": tuple(tranche.get("name") for tranche in tranches),
        "sizes": [tranche["amount" if "amount" in tranche else "debt_to_ebitda"] for tranche in tranches],
        "are_multiples": tuple("debt_to_ebitda" in tranche for tranche in tranches),
        "rates": [tranche["rate"] for tranche in tranches],
        "pik_rates": [tranche["pik_rate"] for tranche in tranches],
        "amortisation": [tranche["amortisation"] for tranche in tranches],
        "swept": tuple(tranche["swept"] for tranche in tranches),
    }


def _size(inputs: Json) -> Size:
    years = forecast_length(inputs)
    records = years * (len(inputs["tranches"]) + 2)
    effort = records + years * YEAR_EFFORT[inputs["interest_on"]]
    return Size(records=records, years={"years": years}, effort=effort, memory=records)


MODEL = Model(
    name="buyout",
    title="Leveraged buyout",
    question="What does this buyout return, and what is the most that we can pay, under real tax rules?",
    source="A cash sweep on the tax ledger of the company valuation, with the tax shields of Cooper and Nyborg (2005)",
    request=BuyoutRequest,
    results=BuyoutResults,
    core=buyout,
    example={
        "years": 5,
        "revenue": 500.0,
        "growth_rates": [0.06],
        "ebitda_margins": [0.2, 0.21, 0.22],
        "depreciation_shares": [0.03],
        "capex_shares": [0.035],
        "working_capital_shares": [0.1],
        "ebitda": 100.0,
        "entry_multiple": 9.0,
        "fees": 20.0,
        "exit_multiple": 9.0,
        "tranches": [
            {"name": "Term loan", "debt_to_ebitda": 3.5, "rate": 0.07, "amortisation": 0.01, "swept": True},
            {"name": "Mezzanine", "debt_to_ebitda": 1.0, "rate": 0.06, "pik_rate": 0.05},
        ],
        "target_irr": 0.2,
        "unlevered_rate": 0.11,
        "tax_rates": [0.25],
        "interest_cap": 0.3,
        "opening_loss": 60.0,
        "opening_loss_limit": 15.0,
    },
    goal=Goal("exit_multiple", "equity_irr", 0.2),
    arrange=_tranches_as_columns,
    size=_size,
    presets=profit_taxes(rate_by_year=True),
)
