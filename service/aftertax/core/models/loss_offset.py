"""Equity's beta under a tax that does not refund losses. Lund (2005). Every amount is per unit invested."""

import numpy as np

from aftertax.core.checks.lognormal import shares_in_the_money
from aftertax.core.finance import capm
from aftertax.core.finance.rate_limits import require_possible_return, warn_of_negative_cost_of_equity
from aftertax.core.finance.tax_position import TaxedFirm, outlay, tax_position, validate_deductions
from aftertax.core.numerics.arrays import Array, anywhere, as_array
from aftertax.core.numerics.outcome import Outcome


def _with_interest(deduction: Array, *, debt: Array, interest_rate: Array, interest_deductible: Array) -> Array:
    """Eq. 15. Debt that is repaid for certain is worth what it raises, so it acts only through this deduction."""
    return deduction + interest_deductible * interest_rate * debt


def _gearing(value: Array, debt: Array) -> Array:
    """How far risk-free debt raises the beta of what is left to shareholders."""
    return value / (value - debt)


def loss_offset(
    *,
    tax_rate: Array,
    risk_free_rate: Array,
    volatility: Array,
    deduction_now: Array,
    deduction_later: Array,
    scale_elasticity: Array,
    entry_deduction_now: Array,
    entry_deduction_later: Array,
    output_beta: Array | None = None,
    observed_beta: Array | None = None,
    market_premium: Array | None = None,
    debt_share: Array | None = None,
    interest_deductible: Array | None = None,
) -> Outcome:
    outcome = Outcome()
    debt, later = 0 * tax_rate, deduction_later
    if debt_share is not None and interest_deductible is not None:
        debt = debt_share * (1 - tax_rate * deduction_now)
        later = _with_interest(later, debt=debt, interest_rate=risk_free_rate, interest_deductible=interest_deductible)
        outcome.refuse(
            "invalid_input",
            (later < 0) & (entry_deduction_later > 0),
            "interest_deductible",
            "At this negative interest rate, the debt adds more to taxable income than the investment deducts from it. "
            "That cannot be combined with `entry_deduction_later`. Set one of the two to 0.",
        )
    investment = outlay(tax_rate=tax_rate, risk_free_rate=risk_free_rate, now=deduction_now, later=later)
    entry = outlay(
        tax_rate=tax_rate, risk_free_rate=risk_free_rate, now=entry_deduction_now, later=entry_deduction_later
    )
    validate_deductions(outcome, investment, deduction_now, "deduction_later", "investment")
    validate_deductions(outcome, entry, entry_deduction_now, "entry_deduction_later", "entry cost")

    firm = TaxedFirm(tax_rate, volatility, scale_elasticity, investment, entry)
    z2, revenue, deduction, uncertain, root = tax_position(firm)
    outcome.solved("z2", root, uncertain)
    outcome.undefined(
        ["z2"], ~uncertain, "`z2` is undefined: with nothing to deduct next year, the firm never has a tax loss."
    )

    alone, certain = deduction, as_array(1.0)
    if anywhere(scale_elasticity < 1):
        position = tax_position(firm._replace(scale_elasticity=certain))
        outcome.solved("z2_standalone", position.root, position.uncertain & (scale_elasticity < 1))
        alone = position.deduction_probability

    productivity, entry_cost = firm.productivity(revenue, deduction), firm.entry_cost(deduction)

    def marginal_risk(probability: Array) -> Array:
        return firm.marginal_risk(probability) * _gearing(investment.net_cost, debt)

    def average_risk(probability: Array) -> Array:
        value = investment.net_cost + firm.entry_cost(probability) * entry.net_cost
        return firm.average_risk(probability) * (1.0 if debt_share is None else _gearing(value, debt))

    marginal, average = marginal_risk(deduction), average_risk(deduction)

    # Value the firm again, from the inputs, as its output less a call (eqs. A5, A8, 15 and 30).
    output, paid_today = productivity / scale_elasticity, 1 - tax_rate * deduction_now
    borrowed, deducted = 0 * paid_today, deduction_later
    if debt_share is not None and interest_deductible is not None:
        borrowed = paid_today * debt_share
        deducted = deducted + borrowed * risk_free_rate * interest_deductible
    strike = (deducted + entry_deduction_later * entry_cost) / (1 + risk_free_rate)
    taxed, relieved = shares_in_the_money(output, strike, volatility)
    exposed = 1 - tax_rate * taxed
    value = output * exposed + tax_rate * strike * relieved
    relief = tax_rate * relieved * deducted / (1 + risk_free_rate)
    outcome.check("marginal_project_breaks_even", productivity * exposed + relief, paid_today)
    outcome.check("firm_breaks_even", value, paid_today + entry_cost * (1 - tax_rate * entry_deduction_now))
    size = 1 + abs(average)
    outcome.check(
        "average_beta_matches_portfolio", output * exposed / value, average * (1 - borrowed / value), scale=size
    )
    at_risk = marginal * (paid_today - borrowed)
    outcome.check("marginal_beta_matches_portfolio", productivity * exposed, at_risk, scale=1 + marginal * paid_today)

    if output_beta is None:
        assert observed_beta is not None
        output_beta = observed_beta / average
    marginal_beta, average_beta = output_beta * marginal, output_beta * average
    productivity_full_offset = firm.productivity(1.0, 1.0)
    outcome.report(
        output_beta=output_beta,
        marginal_beta=marginal_beta,
        average_beta=average_beta,
        standalone_beta=output_beta * marginal_risk(alone),
        marginal_beta_full_offset=output_beta * marginal_risk(certain),
        average_beta_full_offset=output_beta * average_risk(certain),
        z2=z2,
        revenue_probability=revenue,
        deduction_probability=deduction,
        required_productivity=productivity,
        required_productivity_full_offset=productivity_full_offset,
        entry_cost_ratio=entry_cost,
    )
    if market_premium is None:
        return outcome

    capm.warn_of_premium(outcome, market_premium)
    market = {"intercept": risk_free_rate, "premium": market_premium}
    output_return = capm.required_return(beta=output_beta, **market)
    require_possible_return(outcome, "market_premium", "the expected return on the output", output_return)
    marginal_cost, average_cost = (capm.required_return(beta=beta, **market) for beta in (marginal_beta, average_beta))
    warn_of_negative_cost_of_equity(outcome, np.minimum(marginal_cost, average_cost))
    return outcome.report(
        marginal_cost_of_equity=marginal_cost,
        average_cost_of_equity=average_cost,
        one_period_return_before_tax=(1 + output_return) * productivity - 1,  # Eq. 25
        one_period_return_before_tax_full_offset=(1 + output_return) * productivity_full_offset - 1,  # Eq. 24
    )
