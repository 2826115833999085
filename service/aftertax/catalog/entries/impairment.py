"""The catalog entry of impairment."""

from aftertax.catalog.model import Goal, Json, Model, Size
from aftertax.core.models.impairment import impairment
from aftertax_schemas.models.company import forecast_length
from aftertax_schemas.models.impairment import ImpairmentRequest, ImpairmentResults

EFFORT, CURVED_EFFORT = 5, 30
"""The break-evens value the forecast many times, and more often where terminal growth also moves the forecast years."""


def _size(inputs: Json) -> Size:
    years, is_curved = forecast_length(inputs), inputs.get("fade_years") or inputs.get("investment_lead")
    return Size(records=years, years={"years": years}, effort=years * (CURVED_EFFORT if is_curved else EFFORT))


MODEL = Model(
    name="impairment",
    title="Impairment test",
    question="Is this unit worth its carrying amount, and how far can each assumption move before it is not?",
    source="IAS 36, Impairment of Assets, with the pre-tax rate of its Basis for Conclusions, BCZ85",
    request=ImpairmentRequest,
    results=ImpairmentResults,
    core=impairment,
    example={
        "carrying_amount": 1050.0,
        "goodwill": 300.0,
        "revenue": 1000.0,
        "growth_rates": [0.05, 0.04, 0.04, 0.03, 0.02],
        "ebitda_margins": [0.17],
        "depreciation_shares": [0.05],
        "capex_shares": [0.06],
        "working_capital_shares": [0.1],
        "tax_rates": [0.25],
        "discount_rates": [0.09],
        "terminal_growth": 0.02,
        "terminal_investment": "grow_last",
    },
    goal=Goal("ebitda_margins.0", "headroom", 0.0),
    arrange=lambda inputs: inputs | {"years": forecast_length(inputs)},
    size=_size,
)
