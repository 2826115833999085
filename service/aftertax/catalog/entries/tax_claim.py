"""The catalog entry of tax-claim."""

from aftertax.catalog.model import Goal, Model
from aftertax.catalog.sources import KREUTZMANN
from aftertax.core.models.tax_claim import tax_claim
from aftertax_schemas.models.tax_claim import TaxClaimRequest, TaxClaimResults

FIRM = {
    "ebit": 400.0,
    "tax_rate": 0.4,
    "unlevered_rate": 0.1,
    "risk_free_rate": 0.065,
    "debt_policy": "fixed_debt",
    "debt": 1400.0,
}

MODEL = Model(
    name="tax-claim",
    title="The government's tax claim",
    question="How are a growing firm's value and risk split among shareholders, lenders and the government?",
    source=KREUTZMANN,
    request=TaxClaimRequest,
    results=TaxClaimResults,
    core=tax_claim,
    example={**FIRM, "retention_ratio": 0.5, "return_on_investment": 0.1, "market_premium": 0.035},
    goal=Goal("debt", "government_value", 1000.0),
)
