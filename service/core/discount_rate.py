"""The tax-adjusted discount rate, by seven formulas and in both directions. Cooper and Nyborg (2005)."""

from typing import Literal

from service.core import leverage
from service.core.arrays import Array, filled
from service.core.investor_taxes import Taxes, resolve_taxes
from service.core.outcome import Outcome

Formula = Literal["cooper_nyborg", "continuous", "miles_ezzell", "brealey_myers", "sick", "taggart", "riskless_debt"]


def _terms(formula: Formula, *, cost_of_debt: Array, risk_free_rate: Array, taxes: Taxes) -> tuple[Array, Array]:
    """Every formula is R_L = R_U - L (shift + slope (1 + R_U)). Returns the shift and the slope."""
    zero = filled(cost_of_debt, 0.0)
    if formula == "continuous":
        return leverage.continuous_shield_yield(cost_of_debt=cost_of_debt, taxes=taxes), zero
    if formula == "cooper_nyborg":
        return zero, leverage.next_shield_value_to_investors(
            cost_of_debt=cost_of_debt, risk_free_rate=risk_free_rate, taxes=taxes
        )
    riskless_equity_rate = risk_free_rate * taxes.equity_equivalent
    interest_rate, tax_rate = {
        "miles_ezzell": (cost_of_debt, taxes.corporate),  # Eq. 7
        "brealey_myers": (cost_of_debt, taxes.net_advantage),  # Eq. 8
        "sick": (riskless_equity_rate, taxes.net_advantage),  # Eq. 9
        "taggart": (riskless_equity_rate, taxes.net_advantage),  # Eq. 16
        "riskless_debt": (risk_free_rate, taxes.corporate),  # Eq. 17
    }[formula]
    return zero, leverage.next_shield_value(interest_rate=interest_rate, tax_rate=tax_rate)


def discount_rate(
    *,
    cost_of_debt: Array,
    debt_to_value: Array,
    risk_free_rate: Array,
    formula: Formula,
    unlevered_rate: Array | None = None,
    wacc: Array | None = None,
    cost_of_equity: Array | None = None,
    **tax_rates: Array,
) -> Outcome:
    outcome = Outcome()
    taxes = resolve_taxes(outcome, **tax_rates)
    riskless_equity_rate = risk_free_rate * taxes.equity_equivalent
    outcome.require_rates("risk_free_rate", riskless_equity_rate=riskless_equity_rate)
    financing = {"cost_of_debt": cost_of_debt, "debt_to_value": debt_to_value, "tax_rate": taxes.corporate}

    def terms(of: Formula) -> tuple[Array, Array]:
        shift, slope = _terms(of, cost_of_debt=cost_of_debt, risk_free_rate=risk_free_rate, taxes=taxes)
        return debt_to_value * shift, debt_to_value * slope

    shift, slope = terms(formula)
    outcome.refuse(
        "unbounded_value",
        slope >= 1,
        "debt_to_value",
        "At these tax rates one year's tax saving is worth the whole firm. Lower the leverage or the tax rates.",
    )
    if cost_of_equity is not None:
        wacc = leverage.weighted_cost(cost_of_equity=cost_of_equity, **financing)
    if wacc is not None:
        unlevered_rate = (wacc + shift + slope) / (1 - slope)
    assert unlevered_rate is not None
    cut = shift + slope * (1 + unlevered_rate)
    if wacc is None:
        wacc = unlevered_rate - cut
    if cost_of_equity is None:
        cost_of_equity = leverage.equity_cost(wacc=wacc, **financing)
    outcome.require_rates("debt_to_value", unlevered_rate=unlevered_rate, wacc=wacc, cost_of_equity=cost_of_equity)

    # Eq. 30, the value of the levered firm a year before its last flow, multiplied through by (1 + R_U)(1 + R_L).
    exact_cut = terms("cooper_nyborg")[1] * (1 + unlevered_rate)
    kept = 1 - taxes.on_debt
    interest_saving = debt_to_value * cost_of_debt * taxes.saving_per_interest / (1 + cost_of_debt * kept)
    gains_tax_saving = exact_cut * taxes.on_equity / (1 + risk_free_rate * kept)
    outcome.check("tax_savings_explain_wacc", exact_cut, interest_saving * (1 + unlevered_rate) + gains_tax_saving)

    leverage.warn_of_cheap_debt(outcome, cost_of_debt=cost_of_debt, risk_free_rate=risk_free_rate, field="cost_of_debt")
    leverage.warn_of_debt_cost(
        outcome,
        cost_of_debt=cost_of_debt * taxes.equity_equivalent,
        unlevered_rate=unlevered_rate,
        levered=debt_to_value,
        field="cost_of_debt",
    )
    return outcome.report(
        unlevered_rate=unlevered_rate,
        wacc=wacc,
        cost_of_equity=cost_of_equity,
        tax_saving_per_interest=taxes.saving_per_interest,
        net_tax_advantage=taxes.net_advantage,
        riskless_equity_rate=riskless_equity_rate,
        formula_error=exact_cut - cut,
    )
