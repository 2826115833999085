"""The government's claim on a growing firm, and how tax distorts its investment."""

from schemas.default_risk import DefaultRiskRequest, DefaultRiskResults
from schemas.hurdle_rate import HurdleRateRequest, HurdleRateResults
from schemas.optimal_retention import OptimalRetentionRequest, OptimalRetentionResults
from schemas.tax_claim import TaxClaimRequest, TaxClaimResults
from service.catalog.model import Goal, Json, Model, Size
from service.core.default_risk import default_risk
from service.core.hurdle_rate import hurdle_rate
from service.core.optimal_retention import optimal_retention
from service.core.tax_claim import tax_claim

SOURCE = "Kreutzmann, Sievers and Müller, Investment distortions and the value of the government's tax claim"
FEWEST_PATHS_CHARGED = 500
"""A simulated year takes about as long for one path as for this many."""

_FIRM = {
    "ebit": 400.0,
    "tax_rate": 0.4,
    "unlevered_rate": 0.1,
    "risk_free_rate": 0.065,
    "debt_policy": "fixed_debt",
    "debt": 1400.0,
}
_INVESTING_FIRM = {**_FIRM, "return_intercept": 0.105, "return_slope": 0.05}


def _simulation_size(inputs: Json) -> Size:
    horizon = inputs["horizon"]
    return Size(horizon, horizon * max(inputs["paths"], FEWEST_PATHS_CHARGED), {"horizon": horizon})


MODELS = (
    Model(
        name="tax-claim",
        title="The government's claim",
        question="How are a growing firm's value and risk split among shareholders, lenders and government?",
        source=SOURCE,
        request=TaxClaimRequest,
        results=TaxClaimResults,
        core=tax_claim,
        example={**_FIRM, "retention_ratio": 0.5, "return_on_investment": 0.1, "market_premium": 0.035},
        goal=Goal("debt", "government_value", 1000.0),
    ),
    Model(
        name="optimal-retention",
        title="Optimal retention",
        question="Does tax make this firm invest too little or too much, and at what cost?",
        source=SOURCE,
        request=OptimalRetentionRequest,
        results=OptimalRetentionResults,
        core=optimal_retention,
        example=_INVESTING_FIRM,
        goal=Goal("debt", "shareholder_retention", 0.8),
    ),
    Model(
        name="hurdle-rate",
        title="Hurdle rates",
        question="What must one more unit of retained profit earn, for shareholders and for the government?",
        source=SOURCE,
        request=HurdleRateRequest,
        results=HurdleRateResults,
        core=hurdle_rate,
        example={**_INVESTING_FIRM, "retention_ratio": 0.5},
        goal=Goal("retention_ratio", "marginal_return", 0.06),
    ),
    Model(
        name="default-risk",
        title="Default risk of planned debt",
        question="Can debt that grows by plan be taken as safe, or when does EBIT fall short of interest?",
        source=SOURCE,
        request=DefaultRiskRequest,
        results=DefaultRiskResults,
        core=default_risk,
        example={
            "current_ebit": 44.0,
            "debt": 114.0,
            "risk_free_rate": 0.05,
            "growth_rate": 0.03,
            "process": "arzac_glosten",
            "volatility": 0.1,
        },
        goal=None,
        size=_simulation_size,
        simulated=True,
        operations=("batch", "sweep", "table"),  # Its results are steps, which have no slope.
    ),
)
