"""The three methods that discount a flow at a cost of capital: WACC, flow to equity and capital cash flow.

Each rate is the unlevered rate plus a premium, which is an amount of money over the value of the claim. Equity's
premium follows from its leverage (Kreutzmann, Sievers and Müller, eqs. 16 and 19, by date), and the other two weight
it with the debt's (Cooper and Nyborg (2005), eq. 23). These methods check the adjusted present value, so they use
none of its formulas for a tax shield.
"""

from typing import NamedTuple

import numpy as np

from aftertax.core.checks.tax_savings import saving_as_equity_income, value_of_next_saving
from aftertax.core.finance.discounting.apv import ApvModel, DebtPath, PeriodRates
from aftertax.core.finance.discounting.timeline import perpetuity, roll_back
from aftertax.core.numerics.arrays import Array, choose


class _DebtEffect(NamedTuple):
    """What debt does to a method in one step: what it adds to the free cash flow, and the premium in money."""

    flow: Array
    premium: Array


class MethodResult(NamedTuple):
    value: Array
    """Enterprise value today, by this method."""
    flows: Array
    rates: Array


def _effects(
    terms: PeriodRates, debt: Array, next_debt: Array, shields: Array, saving: Array
) -> dict[str, _DebtEffect]:
    unlevered, interest = terms.unlevered, terms.interest
    spared: Array
    if terms.policy == "fixed_debt":
        spared = shields * (unlevered - interest)  # Safe shields carry none of the assets' risk.
    elif terms.policy == "constant_leverage":  # Only the next one is safe, less what limits on relief take from it.
        safe = value_of_next_saving(interest, terms.riskless, terms.taxes)
        spared = debt * (safe * (1 + unlevered) - saving_as_equity_income(interest, terms.taxes))
        spared -= (terms.taxes.corporate * interest * debt - saving) * (unlevered - interest) / (1 + interest)
    else:
        spared = 0 * debt
    on_equity = (unlevered - interest * terms.taxes.equity_equivalent) * debt - spared
    before_tax = on_equity + (interest - unlevered) * debt
    return {
        "wacc": _DebtEffect(0 * debt, before_tax - saving),
        "flow_to_equity": _DebtEffect(saving - interest * debt + next_debt - debt, on_equity),
        "capital_cash_flow": _DebtEffect(saving, before_tax),
    }


def _after_forecast(apv: ApvModel, path: DebtPath) -> dict[str, Array]:
    """Each method's value at the last date. Unless debt grows like the flows, its rate changes for ever, so the flows
    and the premiums are summed apart. Savings that do not grow like the debt have no second route."""
    growth, debt, shields = apv.debt_growth, path.debt[-1], path.shields[-1]
    saving, regular = apv.later_saving(debt)
    effects = _effects(apv.later, debt, debt if growth is None else debt * (1 + growth), shields, saving)
    if growth is None:
        return dict.fromkeys(effects, 0 * debt)
    values = {}
    for name, (flow, premium) in effects.items():
        summed = perpetuity((flow - premium) / (1 + growth), growth, apv.later.unlevered)
        values[name] = apv.unlevered[-1] + choose(regular, summed, shields - debt * (name == "flow_to_equity"))
    return values


def value_by_methods(apv: ApvModel, path: DebtPath) -> dict[str, MethodResult]:
    terms, debt = apv.steps, path.debt[:-1]
    firm = (apv.unlevered + path.shields)[:-1]
    last, floor = _after_forecast(apv, path), np.minimum(np.minimum(terms.unlevered, terms.interest), 0)
    valued = {}
    for name, (extra, premium) in _effects(terms, debt, path.debt[1:], path.shields[:-1], path.savings).items():
        lent = debt * (name == "flow_to_equity")
        flows = apv.forecast.flows + extra
        rates = terms.unlevered + choose(premium == 0, 0.0, premium / (firm - lent))
        # A claim worth nothing has no rate, and one near -100% magnifies rounding. Such a step is taken in its solved
        # form, value (1 + unlevered rate) = payoff - premium, which is the same equation without the division.
        sound = np.isfinite(rates) & (rates >= floor)
        factors = 1 / (1 + np.where(sound, rates, terms.unlevered))
        values = roll_back(np.where(sound, flows, flows - premium) * factors, factors, last[name])
        valued[name] = MethodResult(values[0] + lent[0], flows, rates)
    return valued
