"""The catalog entry of risky-debt."""

from aftertax.catalog.model import Goal, Model
from aftertax.catalog.sources import COOPER_NYBORG
from aftertax.core.models.risky_debt import risky_debt
from aftertax_schemas.models.risky_debt import RiskyDebtRequest, RiskyDebtResults

MODEL = Model(
    name="risky-debt",
    title="Cost of risky debt",
    question="What expected cost of debt does this promised yield imply, and what is its interest tax shield worth?",
    source=COOPER_NYBORG,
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
)
