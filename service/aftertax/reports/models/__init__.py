"""The models whose reports hold live formulas, by name. Any other model's report holds the service's values."""

from aftertax.reports.models import (
    beta,
    buyout,
    company,
    comparables,
    cost_of_capital,
    dcf,
    discount_rate,
    impairment,
    investment,
    multiples,
    npv,
    tax_claim,
)
from aftertax.reports.working import LiveModel

LIVE_MODELS: dict[str, LiveModel] = {
    "beta": beta.MODEL,
    "buyout": buyout.MODEL,
    "company": company.MODEL,
    "comparables": comparables.MODEL,
    "cost-of-capital": cost_of_capital.MODEL,
    "dcf": dcf.MODEL,
    "discount-rate": discount_rate.MODEL,
    "investment": investment.MODEL,
    "impairment": impairment.MODEL,
    "multiples": multiples.MODEL,
    "npv": npv.MODEL,
    "tax-claim": tax_claim.MODEL,
}
