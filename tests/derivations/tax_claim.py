"""Kreutzmann, Sievers and Müller: the three claims from sums of the flows of eqs. 3 to 7.

Each cost of capital is searched for as the internal rate of a claim's own flows against its value, and each beta
read from the CAPM line. None of eqs. 16 to 21, 25 to 27 or 33 is used.
"""

from tests.derivations import growing_firm
from tests.derivations.numerics import Inputs, Real, Stream, as_results, internal_rate


def derive(request: dict) -> dict:
    given = Inputs(request, retention_ratio=0, return_on_investment=0)
    ebit, tax, retention = given.ebit, given.tax_rate, given.retention_ratio
    investment = growing_firm.net_investment(given, retention)
    growth = investment * given.return_on_investment / (ebit - tax * ebit)
    debt = growing_firm.debt(given, retention, growth)

    interest, new_debt = given.risk_free_rate * debt, growth * debt
    free_cash_flow = ebit - tax * ebit - investment
    to_government = tax * (ebit - interest)
    to_equity = ebit - interest - to_government - investment + new_debt

    levered = growing_firm.levered_value(given, retention, growth)
    unlevered_tax = growing_firm.unlevered_tax_value(given, growth)
    shields = growing_firm.tax_shield_value(given, debt, growth)
    equity, government = levered - debt, unlevered_tax - shields
    cost_of_equity = internal_rate(equity, Stream(to_equity, growth))
    government_rate = internal_rate(government, Stream(to_government, growth)) if government > 0 else None

    shield_rate = internal_rate(abs(shields), Stream(abs(tax * interest), growth)) if shields else None

    def beta(rate: Real) -> Real:
        return (
            None
            if rate is None or given.market_premium is None
            else (rate - given.risk_free_rate) / given.market_premium
        )

    return as_results(
        growth_rate=growth,
        net_investment=investment,
        free_cash_flow=free_cash_flow,
        before_tax_cash_flow=ebit - investment,
        flow_to_equity=to_equity,
        flow_to_debt=interest - new_debt,
        flow_to_government=to_government,
        unlevered_flow_to_government=tax * ebit,
        before_tax_value=growing_firm.before_tax_value(given, retention, growth),
        unlevered_value=growing_firm.unlevered_value(given, retention, growth),
        unlevered_tax_value=unlevered_tax,
        tax_shield_value=shields,
        government_value=government,
        levered_value=levered,
        debt=debt,
        equity_value=equity,
        debt_to_value=debt / levered,
        debt_to_equity=debt / equity,
        wacc=internal_rate(levered, Stream(free_cash_flow, growth)),
        cost_of_equity=cost_of_equity,
        government_cost_of_capital=government_rate,
        equity_beta=beta(cost_of_equity),
        government_beta=beta(government_rate),
        tax_shield_beta=beta(shield_rate),
    )
