"""Second routes to the tax, and to the value. None of them calls the ledger or the calendars that it checks."""

from typing import NamedTuple

import numpy as np

from aftertax.core.finance.discounting.timeline import roll_back
from aftertax.core.models.company.discounting import Financed, Plan
from aftertax.core.models.company.lines import Horizon, Lines
from aftertax.core.models.company.taxes import Ledger, TaxRules
from aftertax.core.numerics.arrays import Array, choose, filled
from aftertax.core.numerics.outcome import Outcome


class Method(NamedTuple):
    flows: Array
    rates: Array


def check_ledger(outcome: Outcome, name: str, lines: Lines, rules: TaxRules, ledger: Ledger) -> None:
    """From running totals, all years at once: each closing balance and each tax must follow from the year before."""
    losses, cap = rules.losses, rules.interest
    waiting = _opening(ledger.disallowed_interest, cap.opening_disallowed_interest, rules)
    deducted = claimed = waiting + ledger.interest
    if cap.interest_cap is not None:
        base = lines.ebitda if rules.caps_ebitda and lines.ebitda is not None else lines.ebit
        limit = np.maximum(cap.interest_cap * base, cap.interest_allowance)
        deducted = np.where(claimed > limit, limit, claimed)

    income, brought = lines.ebit - deducted, _opening(ledger.loss_carried, losses.opening_loss, rules)
    if rules.refunds:
        taxable, carried = income - brought, 0 * income
    else:
        gain, life = np.maximum(income, 0.0), losses.carry_forward_years
        always_taxed = (1 - losses.loss_cap) * np.maximum(gain - losses.loss_allowance, 0.0)
        taxable = gain if life == 0 else np.maximum(gain - brought, always_taxed)
        carried = brought + taxable - income
        if life is not None and life <= len(income):
            arisen = np.concatenate([0 * gain[:1], gain - income]).cumsum(axis=0)
            in_date = arisen[life:] - arisen[: len(arisen) - life]
            carried[max(life - 1, 0) :] = np.minimum(carried[max(life - 1, 0) :], in_date[int(life == 0) :])

    gaps = abs(claimed - deducted - ledger.disallowed_interest) + abs(carried - ledger.loss_carried)
    if rules.ends_steady:
        gaps[-1] = 0.0
    gaps += abs(deducted - ledger.interest_deducted) + abs(lines.tax_rates * taxable - ledger.tax)
    size = (abs(lines.ebit) + abs(claimed) + brought).cumsum(axis=0) + np.finfo(float).tiny
    worst = (gaps / size).max(axis=0)
    outcome.check(name, worst, 0.0, scale=filled(worst, 1.0))


def _opening(closing: Array, first: Array | float, rules: TaxRules) -> Array:
    opening = np.empty_like(closing)
    opening[0], opening[1:] = first, closing[:-1]
    if rules.ends_steady:
        opening[-1] = 0.0
    return opening


def check_present_values(
    outcome: Outcome,
    value: Array,
    lines: Lines,
    tax: Array,
    horizon: Horizon,
    *,
    rates: Array,
    remaining: Array | None,
    mid_year: bool,
) -> None:
    """The value without tax shields, as a spreadsheet finds it: forwards, each flow times its own discount factor."""
    flows, forces = lines.ebit - tax - lines.net_investment, np.log1p(rates)
    if remaining is not None:
        flows[0] *= remaining
        forces[0] *= remaining
    elapsed = forces.cumsum(axis=0)
    terms = flows * np.exp(forces * (0.5 * mid_year) - elapsed)
    if horizon.growth is not None:
        beyond = terms[-1] * (1 + horizon.growth) / (rates[-1] - horizon.growth)
    else:
        assert lines.ebitda is not None
        beyond = lines.ebitda[-1] * np.exp(-elapsed[-1]) * horizon.exit_multiple
    size = abs(terms).sum(axis=0) + abs(beyond)
    outcome.check("value_matches_sum_of_present_values", value, terms.sum(axis=0) + beyond, scale=size)


def check_methods(
    outcome: Outcome, plan: Plan, lines: Lines, financed: Financed, *, flows: Array, values: Array, growth: Array | None
) -> dict[str, Method]:
    """Value the company by WACC, flow to equity and capital cash flow, and compare each with the APV.

    Each rate is the unlevered rate plus a premium, which is an amount of money over the value of the claim. Equity's
    follows from its leverage, less the shields that are as safe as the debt (Kreutzmann, Sievers and Müller, eqs. 16
    and 19, by date). The other two weight it with the debt's (Cooper and Nyborg (2005), eq. 23).
    """
    unlevered_rate, debt, interest = plan.unlevered_rate, financed.debt[:-1], financed.ledger.interest
    to_capital = lines.ebit - financed.ledger.tax - lines.net_investment
    saving, borrowed = to_capital - flows, financed.debt[1:] - debt
    if plan.policy == "fixed_debt":
        safe = financed.shields[:-1]
    else:
        safe = saving / (1 + plan.cost_of_debt) * (plan.policy == "constant_leverage")
    on_equity = (unlevered_rate - plan.cost_of_debt) * (debt - safe)
    before_tax = on_equity + interest - unlevered_rate * debt
    routes = {
        "wacc": (flows, before_tax - saving, 0 * financed.debt),
        "flow_to_equity": (to_capital - interest + borrowed, on_equity, financed.debt),
        "capital_cash_flow": (to_capital, before_tax, 0 * financed.debt),
    }

    plain = np.broadcast_to(1 / (1 + unlevered_rate), flows.shape)
    gross = abs(lines.ebit) + abs(lines.net_investment) + abs(saving) + abs(interest) + debt + abs(safe)
    beyond = abs(values[-1]) + (0 if growth is None else gross[-1] * (1 + growth) / (unlevered_rate - growth))
    size = roll_back(gross * plain, plain, beyond)[0] + abs(financed.shields[0])
    floor = np.minimum(np.minimum(unlevered_rate, plan.cost_of_debt), 0)
    methods = {}
    for name, (paid, premium, lent) in routes.items():
        rates = unlevered_rate + choose(premium == 0, 0.0, premium / (values - lent)[:-1])
        # A claim worth nothing has no rate, and one near -100% magnifies rounding. Such a year, and the steady one, is
        # taken in its solved form: value (1 + unlevered rate) = payoff - premium.
        sound = np.isfinite(rates) & (rates >= floor)
        factors = np.where(sound, 1 / (1 + rates), plain)
        if growth is None:
            last = values[-1] - lent[-1]
        else:
            last = (paid[-1] - premium[-1]) * (1 + growth) / (unlevered_rate - growth)
        value = roll_back(np.where(sound, paid, paid - premium) * factors, factors, last)[0] + lent[0]
        outcome.check(f"{name}_matches_apv", value, values[0], scale=size)
        outcome.report(**{f"value_by_{name}": value})
        methods[name] = Method(paid, rates)
    return methods
