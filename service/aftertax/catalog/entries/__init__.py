"""The catalog: every model, by name, in the order in which a reader would meet them."""

from aftertax.catalog.entries import (
    allowance,
    beta,
    capital_structure,
    company,
    comparables,
    cost_of_capital,
    dcf,
    default_risk,
    depreciable_asset,
    discount_rate,
    effective_tax_rate,
    hurdle_rate,
    loss_offset,
    npv,
    optimal_retention,
    price_claim,
    project,
    rent_tax,
    risky_debt,
    tax_claim,
)
from aftertax.catalog.model import Model

_ENTRIES = (
    discount_rate,
    risky_debt,
    beta,
    cost_of_capital,
    comparables,
    capital_structure,
    dcf,
    company,
    npv,
    tax_claim,
    optimal_retention,
    hurdle_rate,
    default_risk,
    price_claim,
    loss_offset,
    rent_tax,
    allowance,
    depreciable_asset,
    effective_tax_rate,
    project,
)
MODELS: dict[str, Model] = {entry.MODEL.name: entry.MODEL for entry in _ENTRIES}
