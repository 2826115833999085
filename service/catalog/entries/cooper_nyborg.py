"""Discount rates with risky debt and investor taxes."""

from schemas.cost_of_capital import CostOfCapitalRequest, CostOfCapitalResults
from schemas.discount_rate import DiscountRateRequest, DiscountRateResults
from schemas.risky_debt import RiskyDebtRequest, RiskyDebtResults
from service.catalog.model import Goal, Model
from service.core.cost_of_capital import cost_of_capital
from service.core.discount_rate import discount_rate
from service.core.risky_debt import risky_debt

SOURCE = "Cooper and Nyborg (2005), Tax-adjusted discount rates with investor taxes and risky debt"

MODELS = (
    Model(
        name="discount-rate",
        title="Tax-adjusted discount rate",
        question="What is the WACC at this leverage, or the unlevered rate behind it?",
        source=SOURCE,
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
    ),
    Model(
        name="risky-debt",
        title="Risky debt",
        question="What cost of debt lies behind this yield, and what is its tax saving worth?",
        source=SOURCE,
        request=RiskyDebtRequest,
        results=RiskyDebtResults,
        core=risky_debt,
        example={
            "debt_yield": 0.08,
            "default_probability": 0.03,
            "recovery_rate": 0.4,
            "risk_free_rate": 0.04,
            "tax_rate": 0.3,
        },
        goal=Goal("default_probability", "cost_of_debt", 0.055),
    ),
    Model(
        name="cost-of-capital",
        title="Cost of capital from a beta",
        question="What asset beta, cost of equity and WACC follow from this beta?",
        source=SOURCE,
        request=CostOfCapitalRequest,
        results=CostOfCapitalResults,
        core=cost_of_capital,
        example={
            "equity_beta": 1.2,
            "debt_to_value": 0.3,
            "tax_rate": 0.25,
            "risk_free_rate": 0.04,
            "market_premium": 0.05,
            "cost_of_debt": 0.05,
        },
        goal=Goal("tax_rate", "wacc", 0.08),
    ),
)
