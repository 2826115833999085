"""A project of several years under real loss rules."""

import math

from schemas.project import ProjectRequest, ProjectResults
from service.catalog.model import ALL_OPERATIONS, Goal, Json, Model, Size
from service.core.project.ledger import LossRules
from service.core.project.regime import Tax
from service.core.project.sampling import design_for
from service.core.project.valuation import project

SETTING_UP_PATHS, SETTING_UP_YEARS = 1024, 30
"""However small a case is, its checks and its implied rate take about as long as this much simulation."""
LONG_HORIZON = 300
"""Each path-year costs as much again for every so many years, since a path is the product of a square matrix."""

_PRODUCTION = [0.0, 0.0, 0.0, 8.0, 18.0, 18.0, 18.0, *(round(18 * 0.88**age, 1) for age in range(1, 24)), 0.0]
_RUNNING_COST = [
    round((25 + 12 * barrels) * 1.02**year, 0) if barrels else 0.0 for year, barrels in enumerate(_PRODUCTION)
]

EXAMPLE: Json = {
    "investment": [2000.0, 1200.0, 600.0] + [0.0] * 28,
    "production": _PRODUCTION,
    "expected_prices": [round(70 * 1.02**year, 1) for year in range(31)],
    "operating_cost": [*_RUNNING_COST[:-1], 300.0],
    "output_beta": 0.6,
    "market_premium": 0.05,
    "risk_free_rate": 0.04,
    "volatility": 0.25,
    "mean_reversion": 0.1,
    "royalty_rate": 0.05,
    "taxes": [
        {"name": "Corporate tax (stylised)", "rate": 0.25, "deductions": [0.2] * 5, "loss_offset": "carry_forward"},
        {
            "name": "Rent tax (stylised)",
            "rate": 0.4,
            "deductions": [1.0],
            "loss_offset": "carry_forward",
            "carry_forward_interest": 0.04,
            "deducts": ["Corporate tax (stylised)"],
        },
    ],
}


def _taxes(inputs: Json) -> tuple[Tax, ...]:
    places = {tax["name"]: place for place, tax in enumerate(inputs["taxes"])}
    return tuple(
        Tax(
            name=tax["name"],
            rate=tax["rate"],
            deductions=tuple(tax["deductions"]),
            deducts=tuple(places[name] for name in tax["deducts"]),
            losses=_loss_rules(tax),
        )
        for tax in inputs["taxes"]
    )


def _loss_rules(tax: Json) -> LossRules | None:
    if tax["loss_offset"] == "carry_forward":
        return LossRules(**{name: tax[name] for name in LossRules._fields if name in tax})
    return LossRules(carry_forward_years=0) if tax["loss_offset"] == "none" else None


def _size(inputs: Json) -> Size:
    """A path-year pays for two ledgers. Each tax is one, and so is each window of expiry or carry-back."""
    taxes, years = inputs["taxes"], len(inputs["investment"])
    ledgers = sum(1 + bool(tax.get("carry_forward_years")) + bool(tax.get("carry_back_years")) for tax in taxes)
    weight = max(ledgers / 2, 1) * (1 + years // LONG_HORIZON)
    schedules = {f"taxes.{place}.deductions": len(tax["deductions"]) for place, tax in enumerate(taxes)}
    setting_up = SETTING_UP_PATHS * max(years, SETTING_UP_YEARS, *schedules.values())
    return Size(
        records=years * (1 + len(taxes)),
        path_years=math.ceil(weight * max(design_for(inputs["paths"]).paths * years, setting_up)),
        years=schedules,
    )


MODELS = (
    Model(
        name="project",
        title="Project under real loss rules",
        question="What is a project worth after tax when its price is uncertain and its losses are not refunded?",
        source="Lund (2000) and Lund (2005), carried to several years by simulation",
        request=ProjectRequest,
        results=ProjectResults,
        core=project,
        example=EXAMPLE,
        goal=Goal("price_scale", "after_tax_npv", 0.0),
        arrange=lambda inputs: {**inputs, "taxes": _taxes(inputs)},
        size=_size,
        simulated=True,
        operations=tuple(operation for operation in ALL_OPERATIONS if operation != "table"),
    ),
)
