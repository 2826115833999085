"""The catalog entry of capital-structure."""

from aftertax.catalog import handovers
from aftertax.catalog.model import Goal, Json, Model, Size
from aftertax.core.models.capital_structure import capital_structure
from aftertax_schemas.models.capital_structure import CapitalStructureRequest, CapitalStructureResults


def _ratings_as_columns(inputs: Json) -> Json:
    arguments = dict(inputs)
    ratings = arguments.pop("ratings")
    return arguments | {
        "names": tuple(rating["name"] for rating in ratings),
        "lowest_covers": [rating["lowest_cover"] for rating in ratings],
        "spreads": [rating["spread"] for rating in ratings],
    }


def _size(inputs: Json) -> Size:
    ratios, ratings = len(inputs["debt_ratios"]), len(inputs["ratings"])
    return Size(records=ratios, effort=ratios + ratings + ratios * ratings // 10)


MODEL = Model(
    name="capital-structure",
    title="Optimal capital structure",
    question="What rating, WACC and value would this company have at each debt ratio?",
    source="Damodaran's cost of capital approach, with ratings from interest cover and Hamada's betas",
    request=CapitalStructureRequest,
    results=CapitalStructureResults,
    core=capital_structure,
    example={
        "ebit": 150.0,
        "equity_value": 1500.0,
        "debt": 200.0,
        "cash": 50.0,
        "equity_beta": 1.1,
        "tax_rate": 0.25,
        "growth_rate": 0.02,
        "risk_free_rate": 0.04,
        "market_premium": 0.05,
        "ratings": [  # A made-up table.
            {"name": "AAA", "lowest_cover": 9.0, "spread": 0.005},
            {"name": "AA", "lowest_cover": 7.0, "spread": 0.007},
            {"name": "A", "lowest_cover": 4.5, "spread": 0.01},
            {"name": "BBB", "lowest_cover": 3.0, "spread": 0.018},
            {"name": "BB", "lowest_cover": 2.0, "spread": 0.03},
            {"name": "B", "lowest_cover": 1.25, "spread": 0.05},
            {"name": "CCC", "lowest_cover": 0.0, "spread": 0.09},
        ],
    },
    goal=Goal("market_premium", "optimal_wacc", 0.08),
    arrange=_ratings_as_columns,
    size=_size,
    handovers=[*handovers.wacc(), *handovers.wacc("optimal_wacc")],
)
