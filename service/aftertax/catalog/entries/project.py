"""The catalog entry of project."""

import math
from typing import Any

from aftertax.catalog.model import Goal, Json, Model, Size
from aftertax.catalog.presets import PROJECT_REGIMES
from aftertax.core.finance.ledger import LossRules
from aftertax.core.models.project.contract import Sharing
from aftertax.core.models.project.regime import Tax
from aftertax.core.models.project.scales import Scale
from aftertax.core.models.project.valuation import project
from aftertax.core.numerics.sampling import design_for
from aftertax_schemas.models.project import ProjectRequest, ProjectResults

SETTING_UP_PATHS, SETTING_UP_YEARS = 1024, 30
"""However small a case is, its checks and its implied rate take about as long as this much simulation."""
LONG_HORIZON = 300
"""Each path-year costs as much again for every so many years, since a path is the product of a square matrix."""
THRESHOLDS_A_LEDGER = 5
_AS_GIVEN = ("base", "deductions_start", "investment_credit", "deducts_interest", "interest_cap", "interest_cap_base")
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


def _arguments(inputs: Json) -> Json:
    arguments = {**inputs, "taxes": _taxes(inputs)}
    if "royalty_scale" in inputs:
        arguments["royalty_scale"] = _scale(inputs["royalty_scale"])
    if "sharing" in inputs:
        terms = dict(inputs["sharing"])
        if arguments.pop("recovery_from_first_oil", False):
            first_oil = next((year for year, produced in enumerate(inputs["production"]) if produced > 0), 0)
            terms["recovery_start"] = max(terms["recovery_start"], first_oil)
        arguments["sharing"] = _sharing(**terms)
    return arguments


def _scale(scale: Json) -> Scale:
    return Scale(tuple(scale["rates"]), tuple(scale["thresholds"]), scale["by"], scale["mode"])


def _sharing(
    *, recovery: list[float], government_share: float = 0.0, government_scale: Json | None = None, **terms: Any
) -> Sharing:
    government = _scale(government_scale) if government_scale else Scale((government_share,))
    return Sharing(government=government, recovery=tuple(recovery), **terms)


def _taxes(inputs: Json) -> tuple[Tax, ...]:
    places = {tax["name"]: place for place, tax in enumerate(inputs["taxes"])}
    return tuple(
        Tax(
            name=tax["name"],
            rate=tax["rate"],
            deductions=tuple(tax.get("deductions", [0.0])),
            deducts=tuple(places[name] for name in tax["deducts"]),
            losses=_loss_rules(tax),
            **{name: tax[name] for name in _AS_GIVEN if name in tax},
        )
        for tax in inputs["taxes"]
    )


def _loss_rules(tax: Json) -> LossRules | None:
    if tax["loss_offset"] == "carry_forward":
        return LossRules(**{name: tax[name] for name in LossRules._fields if name in tax})
    return LossRules(carry_forward_years=0) if tax["loss_offset"] == "none" else None


def _ledgers(inputs: Json) -> float:
    """The work on each path-year, in units of one tax's loss ledger. The model's page has the same count."""
    taxes, sharing = inputs["taxes"], inputs.get("sharing", {})
    ledgers: float = sum(1 + bool(tax.get("carry_forward_years")) + bool(tax.get("carry_back_years")) for tax in taxes)
    caps = 0
    if "debt_schedule" in inputs:
        caps = sum("interest_cap" in tax for tax in taxes)
        ledgers = 2 * ledgers + caps
    scales = [scale for scale in (inputs.get("royalty_scale"), sharing.get("government_scale")) if scale]
    if sharing or scales:
        ledgers += 3 + sum(1 + len(scale["thresholds"]) / THRESHOLDS_A_LEDGER for scale in scales)
    if sharing or scales or caps:
        ledgers += len(taxes) / 4
    return ledgers


def _size(inputs: Json) -> Size:
    """A path-year is counted once for every two ledgers."""
    taxes, years = inputs["taxes"], len(inputs["investment"])
    weight = max(_ledgers(inputs) / 2, 1) * (1 + years // LONG_HORIZON)
    schedules = {f"taxes.{place}.deductions": len(tax.get("deductions", ())) for place, tax in enumerate(taxes)}
    if "sharing" in inputs:
        schedules["sharing.recovery"] = len(inputs["sharing"]["recovery"])
    setting_up = SETTING_UP_PATHS * max(years, SETTING_UP_YEARS, *schedules.values())
    return Size(
        records=years * (1 + len(taxes)),
        path_years=math.ceil(weight * max(design_for(inputs["paths"]).paths * years, setting_up)),
        years=schedules,
    )


MODEL = Model(
    name="project",
    title="Project NPV with limited loss relief",
    question=(
        "What is a project worth after tax when its output price is uncertain and its tax losses are not refunded?"
    ),
    source="Lund (2000) and Lund (2005), carried to several years by simulation",
    request=ProjectRequest,
    results=ProjectResults,
    core=project,
    example=EXAMPLE,
    goal=Goal("price_scale", "after_tax_npv", 0.0),
    arrange=_arguments,
    size=_size,
    presets=PROJECT_REGIMES,
    simulated=True,
)
