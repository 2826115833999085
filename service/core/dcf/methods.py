"""The three methods that discount a flow at a cost of capital: WACC, flow to equity and capital cash flow.

Each rate is the unlevered rate plus a premium, which is an amount of money over the value of the claim. Equity's
premium follows from its leverage (Kreutzmann, Sievers and Müller, eqs. 16 and 19, by date), and the other two weight
it with the debt's (Cooper and Nyborg (2005), eq. 23).
"""

from typing import NamedTuple

import numpy as np

from service.core.arrays import Array, choose
from service.core.dcf.shields import Financed, Plan, Terms
from service.core.dcf.timeline import perpetuity, roll_back


class _Debts(NamedTuple):
    """What debt does to a method in one step: what it adds to the free cash flow, and the premium in money."""

    flow: Array
    premium: Array


class Method(NamedTuple):
    value: Array
    """Of the operations today, by this method."""
    flows: Array
    rates: Array


def _effects(terms: Terms, debt: Array, next_debt: Array, shields: Array) -> dict[str, _Debts]:
    unlevered, interest = terms.unlevered, terms.interest
    saving = terms.taxes.corporate * interest * debt
    if terms.policy == "fixed_debt":
        spared = shields * (unlevered - interest)  # Safe shields carry none of the assets' risk.
    else:
        spared = debt * (terms.next_shield * (1 + unlevered) - terms.shield_yield)
    on_equity = (unlevered - interest * terms.taxes.equity_equivalent) * debt - spared
    before_tax = on_equity + (interest - unlevered) * debt
    return {
        "wacc": _Debts(0 * debt, before_tax - saving),
        "flow_to_equity": _Debts(saving - interest * debt + next_debt - debt, on_equity),
        "capital_cash_flow": _Debts(saving, before_tax),
    }


def _after_forecast(financed: Financed, plan: Plan) -> dict[str, Array]:
    """Each method's value at the last date. Unless debt grows like the flows, its rate changes for ever, so the flows
    and the premiums are summed apart."""
    growth, debt = financed.debt_growth, plan.debt[-1]
    effects = _effects(financed.later, debt, debt if growth is None else debt * (1 + growth), plan.shields[-1])
    if growth is None:
        return dict.fromkeys(effects, 0 * debt)
    rate = financed.later.unlevered
    return {
        name: financed.unlevered[-1] + perpetuity((flow - premium) / (1 + growth), growth, rate)
        for name, (flow, premium) in effects.items()
    }


def methods(financed: Financed, plan: Plan) -> dict[str, Method]:
    terms, debt = financed.steps, plan.debt[:-1]
    firm = (financed.unlevered + plan.shields)[:-1]
    last, floor = _after_forecast(financed, plan), np.minimum(np.minimum(terms.unlevered, terms.interest), 0)
    valued = {}
    for name, (extra, premium) in _effects(terms, debt, plan.debt[1:], plan.shields[:-1]).items():
        lent = debt * (name == "flow_to_equity")
        flows = financed.forecast.flows + extra
        rates = terms.unlevered + choose(premium == 0, 0.0, premium / (firm - lent))
        # A claim worth nothing has no rate, and one near -100% magnifies rounding. Such a step is taken in its solved
        # form, value (1 + unlevered rate) = payoff - premium, which is the same equation without the division.
        sound = np.isfinite(rates) & (rates >= floor)
        factors = 1 / (1 + np.where(sound, rates, terms.unlevered))
        values = roll_back(np.where(sound, flows, flows - premium) * factors, factors, last[name])
        valued[name] = Method(values[0] + lent[0], flows, rates)
    return valued
