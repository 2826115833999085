"""The catalog entry of investment."""

from aftertax.catalog.assets import schedule_columns
from aftertax.catalog.model import Goal, Json, Model, Size
from aftertax.catalog.presets import profit_taxes
from aftertax.catalog.sources import LUND_2003
from aftertax.core.models.investment import investment
from aftertax_schemas.models.investment import InvestmentRequest, InvestmentResults, operating_years

ASSET_EFFORT = 10
"""An asset takes about as long as this many list entries, and then one more for every fifty years of the plant."""
SOLVED_EFFORT = 5
"""A loan that is sculpted after tax is solved by running the ledger again and again, which takes this much longer."""
YEAR_MEMORY = 2
"""The memory that a year takes, in list entries."""


def _arranged(inputs: Json) -> Json:
    arguments: Json = inputs | {"years": operating_years(inputs)}
    assets, loan = arguments.pop("assets"), arguments.pop("loan", {})
    return arguments | {
        **{f"loan_{name}": value for name, value in loan.items()},
        **{name: [asset[name] for asset in assets] for name in ("credit", "basis_reduction", "salvage")},
        "costs": [asset["cost"] for asset in assets],
        "years_paid": tuple(asset["year"] for asset in assets),
        **schedule_columns(assets),
    }


def _size(inputs: Json) -> Size:
    years, loan = operating_years(inputs), inputs.get("loan", {})
    rows = inputs["construction_years"] + years + 1
    is_solved = "cover_ratio" in loan and loan["cover_basis"] == "after_tax"
    effort = rows * (SOLVED_EFFORT if is_solved else 1) + len(inputs["assets"]) * (ASSET_EFFORT + rows // 50)
    memory = rows * YEAR_MEMORY + len(inputs["assets"]) * (1 + rows // 50)
    lengths = {"years": years, "construction_years": inputs["construction_years"]}
    return Size(records=rows, years=lengths, effort=effort, memory=memory)


MODEL = Model(
    name="investment",
    title="Investment appraisal and project loan",
    question="Should we build this plant, what price does it need, and how much can it borrow?",
    source=LUND_2003,
    request=InvestmentRequest,
    results=InvestmentResults,
    core=investment,
    example={
        "years": 25,
        "construction_years": 1,
        "assets": [
            {"name": "Land", "cost": 3_000.0, "method": "none", "salvage": 3_000.0},
            {"name": "Grid connection", "cost": 12_000.0, "method": "straight_line", "life": 20.0},
            {"name": "Panels", "cost": 85_000.0, "year": 1, "method": "macrs", "life": 5.0},
        ],
        "volume": 220.0,
        "volume_growth": -0.005,
        "price": 52.0,
        "price_growth": 0.02,
        "fixed_cost": 2_000.0,
        "cost_growth": 0.02,
        "working_capital_share": 0.08,
        "tax_rate": 0.25,
        "discount_rate": 0.07,
        "cost_of_equity": 0.1,
        "loan": {"cover_ratio": 1.4, "rate": 0.055, "years": 18},
    },
    goal=Goal("price", "npv", 0.0),
    arrange=_arranged,
    size=_size,
    presets=profit_taxes(rate_by_year=False),
)
