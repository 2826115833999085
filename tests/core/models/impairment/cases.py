"""Requests for impairment: one that is simple enough to test by hand, and company's seeded forecasts."""

import random

from aftertax_schemas.models.impairment import ImpairmentRequest
from tests.core.models.company import cases
from tests.derivations.impairment import value_in_use

LEVEL = {
    "carrying_amount": 600,
    "ebit_forecast": [100, 100],
    "net_investment_forecast": [0, 0],
    "tax_rates": [0.25],
    "discount_rates": [0.1],
    "terminal_growth": 0,
    "terminal_investment": "grow_last",
}
"""75 a year for ever, worth 750."""


def drawn(seed):
    """Its carrying amount lies on either side of its value, and its flows often change sign."""
    rng, company = random.Random(seed), cases.drawn(seed)
    request = {name: value for name, value in company.items() if name in ImpairmentRequest.model_fields}
    request.setdefault("discount_rates", [0.09])
    if "terminal_growth" in request:
        request.setdefault("terminal_investment", "value_driver")
    if "sales_to_capital" not in request:
        request.pop("investment_lead", None)
    book = round(abs(value_in_use(request)) * rng.uniform(0.3, 1.8), 2)
    request |= {"carrying_amount": book, "goodwill": book * rng.random()}
    return request | ({"fair_value_less_costs": book * rng.uniform(0.5, 1.1)} if rng.random() < 0.3 else {})
