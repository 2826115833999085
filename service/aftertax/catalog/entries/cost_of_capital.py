"""The catalog entry of cost-of-capital."""

from aftertax.catalog import handovers
from aftertax.catalog.model import Goal, Model
from aftertax.catalog.sources import COOPER_NYBORG
from aftertax.core.models.cost_of_capital import cost_of_capital
from aftertax_schemas.models.cost_of_capital import CostOfCapitalRequest, CostOfCapitalResults

MODEL = Model(
    name="cost-of-capital",
    title="Cost of capital from a beta",
    question="What asset beta, cost of equity and WACC follow from this beta?",
    source=COOPER_NYBORG,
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
    handovers=[*handovers.wacc(), *handovers.financing_plan()],
)
