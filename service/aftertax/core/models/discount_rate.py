"""The tax-adjusted discount rate, by seven formulas and in both directions. Cooper and Nyborg (2005)."""

from typing import Literal

from aftertax.core.checks.one_year_firm import check_rates
from aftertax.core.finance import leverage
from aftertax.core.finance.investor_taxes import InvestorTaxes, Taxes, resolve_taxes
from aftertax.core.finance.rate_limits import require_possible_return, warn_of_negative_cost_of_equity
from aftertax.core.numerics.arrays import Array, filled
from aftertax.core.numerics.outcome import Outcome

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
    tax_rate: Array,
    formula: Formula,
    unlevered_rate: Array | None = None,
    wacc: Array | None = None,
    cost_of_equity: Array | None = None,
    investor_tax_debt: Array | None = None,
    investor_tax_equity: Array | None = None,
    net_tax_advantage: Array | None = None,
) -> Outcome:
    outcome = Outcome()
    taxes = resolve_taxes(outcome, tax_rate, InvestorTaxes(investor_tax_debt, investor_tax_equity, net_tax_advantage))
    riskless_equity_rate = risk_free_rate * taxes.equity_equivalent
    require_possible_return(outcome, "risk_free_rate", "the risk-free return on equity", riskless_equity_rate)
    financing = {"cost_of_debt": cost_of_debt, "debt_to_value": debt_to_value, "tax_rate": taxes.corporate}

    def terms(of: Formula) -> tuple[Array, Array]:
        shift, slope = _terms(of, cost_of_debt=cost_of_debt, risk_free_rate=risk_free_rate, taxes=taxes)
        return debt_to_value * shift, debt_to_value * slope

    shift, slope = terms(formula)
    outcome.refuse(
        "unbounded_value",
        slope >= 1,
        "debt_to_value",
        "At these tax rates, one year's interest tax shield would be worth the whole enterprise value. Lower the "
        "leverage or the tax rates.",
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
    require_possible_return(outcome, "debt_to_value", "the unlevered cost of capital", unlevered_rate)
    require_possible_return(outcome, "debt_to_value", "the WACC", wacc)
    require_possible_return(outcome, "debt_to_value", "the cost of equity", cost_of_equity)
    warn_of_negative_cost_of_equity(outcome, cost_of_equity)

    check_rates(
        outcome,
        formula,
        unlevered_rate=unlevered_rate,
        wacc=wacc,
        cost_of_equity=cost_of_equity,
        cost_of_debt=cost_of_debt,
        risk_free_rate=risk_free_rate,
        debt_to_value=debt_to_value,
        taxes=taxes,
    )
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
