"""The catalog entry of allowance."""

from aftertax.catalog.model import Goal, Model
from aftertax.catalog.sources import LUND_2000
from aftertax.core.models.allowance import allowance
from aftertax_schemas.models.allowance import AllowanceRequest, AllowanceResults

MODEL = Model(
    name="allowance",
    title="Value of tax depreciation",
    question="What is the present value of this tax depreciation schedule?",
    source=LUND_2000,
    request=AllowanceRequest,
    results=AllowanceResults,
    core=allowance,
    example={"method": "straight_line", "life": 6.0, "risk_free_rate": 0.07, "uplift": 0.05, "uplift_years": 6},
    goal=Goal("uplift", "present_value", 1.0),
    case_per_row=True,
)
