"""The catalog entry of discount-rate."""

from aftertax.catalog import handovers
from aftertax.catalog.model import Goal, Model
from aftertax.catalog.sources import COOPER_NYBORG
from aftertax.core.models.discount_rate import discount_rate
from aftertax_schemas.models.discount_rate import DiscountRateRequest, DiscountRateResults

MODEL = Model(
    name="discount-rate",
    title="Tax-adjusted discount rate",
    question="What is the WACC at this leverage, or what unlevered cost of capital does a WACC imply?",
    source=COOPER_NYBORG,
    request=DiscountRateRequest,
    results=DiscountRateResults,
    core=discount_rate,
    example={
        "unlevered_rate": 0.08,
        "cost_of_debt": 0.06,
        "debt_to_value": 0.6,
        "tax_rate": 0.4,
        "risk_free_rate": 0.04,
        "investor_tax_debt": 0.4,
        "investor_tax_equity": 0.2,
    },
    goal=Goal("debt_to_value", "wacc", 0.075),
    handovers=handovers.wacc(),
)
