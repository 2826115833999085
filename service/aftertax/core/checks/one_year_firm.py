"""A firm with one cash flow left, which is how Cooper and Nyborg (2005) derive each discount rate formula."""

from aftertax.core.checks.tax_savings import saving_as_equity_income, value_of_next_saving
from aftertax.core.finance.investor_taxes import Taxes
from aftertax.core.numerics.arrays import Array
from aftertax.core.numerics.outcome import Outcome


def check_rates(
    outcome: Outcome,
    formula: str,
    *,
    unlevered_rate: Array,
    wacc: Array,
    cost_of_equity: Array,
    cost_of_debt: Array,
    risk_free_rate: Array,
    debt_to_value: Array,
    taxes: Taxes,
) -> None:
    """The firm is worth 1, so its cash flow is 1 + WACC. Each formula has its own view of the tax saving's worth."""
    if formula == "cooper_nyborg":
        saving = value_of_next_saving(cost_of_debt, risk_free_rate, taxes)
    elif formula == "continuous":
        saving = saving_as_equity_income(cost_of_debt, taxes) / (1 + unlevered_rate)
    elif formula in ("sick", "taggart"):
        saving = value_of_next_saving(risk_free_rate, risk_free_rate, taxes)
    else:
        interest = risk_free_rate if formula == "riskless_debt" else cost_of_debt
        tax_rate = taxes.net_advantage if formula == "brealey_myers" else taxes.corporate
        saving = tax_rate * interest / (1 + interest)
    shields = debt_to_value * saving
    size = (1 + abs(shields)) * (2 + abs(unlevered_rate))
    outcome.check("wacc_matches_apv", (1 - shields) * (1 + unlevered_rate), 1 + wacc, scale=size)
    to_lenders, tax_saved = debt_to_value * (1 + cost_of_debt), debt_to_value * cost_of_debt * taxes.corporate
    outcome.check(
        "cost_of_equity_prices_equity", (1 - debt_to_value) * (1 + cost_of_equity), 1 + wacc + tax_saved - to_lenders
    )
