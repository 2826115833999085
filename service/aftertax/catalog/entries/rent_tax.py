"""The catalog entry of rent-tax."""

from aftertax.catalog.model import Goal, Model
from aftertax.catalog.sources import LUND_2000
from aftertax.core.models.rent_tax import rent_tax
from aftertax_schemas.models.rent_tax import RentTaxRequest, RentTaxResults

MODEL = Model(
    name="rent-tax",
    title="Resource rent tax",
    question="How do an income tax and a resource rent tax change a project's break-even point and its equity beta?",
    source=LUND_2000,
    request=RentTaxRequest,
    results=RentTaxResults,
    core=rent_tax,
    example={
        "output_beta": 0.48,
        "revenue_to_cost": 2.0,
        "cost_beta": 0.36,
        "debt_share": 0.5,
        "risk_free_rate": 0.07,
        "market_premium": 0.05,
        "tax_rate": 0.28,
        "deduction_now": 0.1667,
        "deduction_later": 0.7312,
        "special_tax_rate": 0.5,
        "special_deduction_now": 0.2167,
        "special_deduction_later": 0.9506,
        "tax_position": "uncertain",
        "volatility": 0.3,
    },
    goal=Goal("special_tax_rate", "required_productivity", 1.1),
)
