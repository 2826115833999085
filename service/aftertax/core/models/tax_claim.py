"""A growing firm's value and risk, split among shareholders, lenders and government.

Kreutzmann, Sievers and Müller, section 3.
"""

from functools import partial

import numpy as np

from aftertax.core.checks.perpetuities import is_well_posed, summed_claims
from aftertax.core.finance import capm, leverage
from aftertax.core.finance.growing_firm import GrowingFirm, warn_of_negative_claim
from aftertax.core.finance.leverage import DebtPolicy
from aftertax.core.finance.rate_limits import require_possible_return, warn_of_negative_cost_of_equity
from aftertax.core.numerics.arrays import EVERYWHERE, Array, filled
from aftertax.core.numerics.outcome import Outcome


def tax_claim(
    *,
    ebit: Array,
    tax_rate: Array,
    unlevered_rate: Array,
    risk_free_rate: Array,
    debt_policy: DebtPolicy,
    retention_ratio: Array,
    debt: Array | None = None,
    debt_to_value: Array | None = None,
    return_on_investment: Array | None = None,
    market_premium: Array | None = None,
) -> Outcome:
    outcome = Outcome()
    firm = GrowingFirm(ebit, tax_rate, unlevered_rate, risk_free_rate, debt_policy, debt, debt_to_value)
    if return_on_investment is None:
        message = "`return_on_investment` is needed when `retention_ratio` is above 0. Add it."
        outcome.refuse("invalid_input", retention_ratio > 0, "return_on_investment", message)
        growth = filled(ebit, 0.0)
    else:
        growth = retention_ratio * return_on_investment
    firm.validate_growth(outcome, growth, "unlevered_rate" if return_on_investment is None else "return_on_investment")
    values = firm.values(retention_ratio, growth)
    firm.validate_debt(outcome, values)

    debt = values.debt
    investment, interest, new_debt = retention_ratio * firm.profit, risk_free_rate * debt, growth * debt
    free_cash_flow = firm.profit - investment  # Eq. 3
    to_equity = (ebit - interest) * (1 - tax_rate) - investment + new_debt  # Eq. 4
    to_government = (ebit - interest) * tax_rate  # Eq. 6
    equity = values.levered_value - debt
    government = values.government_value
    ratio = firm.debt_ratio(values)

    safe = firm.safe_share(growth)
    wacc = firm.wacc(ratio, growth)
    cost_of_equity = leverage.relever(asset=unlevered_rate, debt=risk_free_rate, debt_to_value=ratio, safe_share=safe)
    government_rate = unlevered_rate + (unlevered_rate - risk_free_rate) * safe * debt / government  # Eqs. 26 and 27
    require_possible_return(outcome, firm.debt_field, "the cost of equity", cost_of_equity)
    warn_of_negative_cost_of_equity(outcome, cost_of_equity)
    claims = government > 1e-12 * values.unlevered_tax_value
    warn_of_negative_claim(outcome, government, firm.debt_field)
    message = "The government's tax claim is worth {value:money}, so it has no cost of capital and no beta."
    outcome.undefined(["government_cost_of_capital", "government_beta"], ~claims, message, value=government)

    summed = summed_claims(firm, retention_ratio, growth)
    whole, taxes = summed.unlevered + summed.shields, summed.taxes - summed.shields
    size = values.before_tax_value + abs(values.tax_shield_value) + debt
    sound = is_well_posed(firm, summed)
    check = partial(outcome.check, scale=size, where=sound)
    check("levered_value_matches_its_flows", values.levered_value, whole)
    check("government_value_matches_its_flows", government, taxes)
    check("claims_sum_to_firm", whole + taxes, values.before_tax_value)
    # Eq. 13: each claim's own flow is what its rate, less growth, earns on its value.
    for name, rate, value, flow, where in (
        ("wacc_prices_firm", wacc, whole, free_cash_flow, EVERYWHERE),
        ("cost_of_equity_prices_equity", cost_of_equity, whole - debt, to_equity, EVERYWHERE),
        ("government_rate_prices_taxes", government_rate, taxes, to_government, claims),
    ):
        check(name, (rate - growth) * value, flow, scale=size * (1 + abs(rate)), where=where & sound)

    if market_premium is not None:
        capm.warn_of_premium(outcome, market_premium)
        outcome.undefined(
            ["equity_beta", "government_beta", "tax_shield_beta"],
            market_premium == 0,
            "The betas are undefined, because the market risk premium is zero.",
        )
        asset_beta = capm.implied_beta(rate=unlevered_rate, intercept=risk_free_rate, premium=market_premium)
        safe_part = safe * debt / values.tax_shield_value
        shield_beta = leverage.shield_beta(asset=asset_beta, debt=filled(ebit, 0.0), safe_part=safe_part)
        outcome.omit(["tax_shield_beta"], ~np.isfinite(shield_beta))
        outcome.report(
            tax_shield_beta=shield_beta,
            equity_beta=capm.implied_beta(rate=cost_of_equity, intercept=risk_free_rate, premium=market_premium),
            government_beta=capm.implied_beta(rate=government_rate, intercept=risk_free_rate, premium=market_premium),
        )
    return outcome.report(
        **values._asdict(),
        net_investment=investment,
        free_cash_flow=free_cash_flow,
        before_tax_cash_flow=ebit - investment,  # Eq. 5
        flow_to_equity=to_equity,
        flow_to_debt=interest - new_debt,
        flow_to_government=to_government,
        unlevered_flow_to_government=ebit * tax_rate,  # Eq. 7
        government_value=government,
        equity_value=equity,
        debt_to_value=ratio,
        debt_to_equity=ratio / (1 - ratio),
        wacc=wacc,
        cost_of_equity=cost_of_equity,
        government_cost_of_capital=government_rate,
    )
