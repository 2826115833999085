"""A growing firm's value and risk, split among shareholders, lenders and government.

Kreutzmann, Sievers and Müller, section 3.
"""

from typing import Any

from service.core import capm, leverage
from service.core.arrays import Array, choose, filled
from service.core.growing_firm import GrowingFirm, warn_of_negative_claim
from service.core.outcome import Outcome


def tax_claim(
    *,
    retention_ratio: Array,
    return_on_investment: Array | None = None,
    market_premium: Array | None = None,
    **described: Any,
) -> Outcome:
    outcome = Outcome()
    firm = GrowingFirm(**described)
    ebit, tax_rate, unlevered_rate, riskless = firm.ebit, firm.tax_rate, firm.unlevered_rate, firm.risk_free_rate
    if return_on_investment is None:
        message = "return_on_investment is needed when retention_ratio is above 0. Add it."
        outcome.refuse("invalid_input", retention_ratio > 0, "return_on_investment", message)
        growth = filled(ebit, 0.0)
    else:
        growth = retention_ratio * return_on_investment
    firm.vet_growth(outcome, growth, "unlevered_rate" if return_on_investment is None else "return_on_investment")
    values = firm.values(retention_ratio, growth)
    firm.vet_debt(outcome, values)

    debt = values.debt
    investment, interest, new_debt = retention_ratio * firm.profit, riskless * debt, growth * debt
    free_cash_flow = firm.profit - investment  # Eq. 3
    to_equity = (ebit - interest) * (1 - tax_rate) - investment + new_debt  # Eq. 4
    to_government = (ebit - interest) * tax_rate  # Eq. 6
    equity = values.levered_value - debt
    government = values.government_value
    ratio = choose(debt > 0, debt / values.levered_value, 0.0) if firm.debt_to_value is None else firm.debt_to_value

    safe = firm.safe_share(growth)
    wacc = firm.wacc(ratio, growth)
    cost_of_equity = leverage.relever(asset=unlevered_rate, debt=riskless, debt_to_value=ratio, safe_share=safe)
    government_rate = unlevered_rate + (unlevered_rate - riskless) * safe * debt / government  # Eqs. 26 and 27
    outcome.require_rates(firm.debt_field, cost_of_equity=cost_of_equity)
    claims = government > 1e-12 * values.unlevered_tax_value
    warn_of_negative_claim(outcome, government, firm.debt_field)
    message = "The government's claim is worth {value}, so it has no cost of capital and no beta."
    outcome.undefined(["government_cost_of_capital", "government_beta"], ~claims, message, value=government)

    # Eq. 13: each claim's own flow is what its rate, less growth, earns on its value.
    size = values.before_tax_value + abs(values.tax_shield_value) + debt
    outcome.check("claims_sum_to_firm", equity + debt + government, values.before_tax_value, scale=size)
    outcome.check("wacc_prices_firm", (wacc - growth) * values.levered_value, free_cash_flow, scale=size)
    outcome.check("cost_of_equity_prices_equity", (cost_of_equity - growth) * equity, to_equity, scale=size)
    earned = (government_rate - growth) * government
    outcome.check("government_rate_prices_taxes", earned, to_government, scale=size, where=claims)

    if market_premium is not None:
        capm.warn_of_premium(outcome, market_premium)
        outcome.undefined(
            ["equity_beta", "government_beta"], market_premium == 0, "A market premium of 0 gives no beta."
        )
        outcome.report(
            equity_beta=capm.implied_beta(rate=cost_of_equity, intercept=riskless, premium=market_premium),
            government_beta=capm.implied_beta(rate=government_rate, intercept=riskless, premium=market_premium),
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
