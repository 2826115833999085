"""Valuing a forecast from its unlevered rate and a financing plan."""

from functools import partial
from typing import NamedTuple

import numpy as np

from service.core import leverage
from service.core.arrays import Array, Mask, choose, filled, first_row, pick
from service.core.dcf.methods import methods
from service.core.dcf.shields import Financed, Plan, Terms
from service.core.dcf.timeline import Forecast, discount
from service.core.growing_firm import warn_of_negative_claim
from service.core.investor_taxes import Taxes, resolve_taxes
from service.core.leverage import DebtPolicy
from service.core.outcome import Outcome


class Valuation(NamedTuple):
    values: Array
    """Of the operations, at each date."""
    wacc: Array
    """A yearly rate for each step."""
    plan: Plan | None = None
    columns: dict[str, Array] | None = None
    """More for the yearly table, by step."""


def value_with_financing(
    outcome: Outcome,
    forecast: Forecast,
    *,
    tax_rates: Array,
    ebit: Array | None,
    unlevered_rate: Array,
    cost_of_debt: Array,
    debt_policy: DebtPolicy,
    debt_to_value: Array | None = None,
    debt: Array | None = None,
    debt_schedule: Array | None = None,
    terminal_debt_growth: Array | None = None,
    risk_free_rate: Array | None = None,
    **investor_taxes: Array,
) -> Valuation:
    field = "debt_to_value" if debt_to_value is not None else "debt" if debt is not None else "debt_schedule"
    final_taxes = resolve_taxes(outcome, tax_rate=tax_rates[-1], **investor_taxes)
    taxes = resolve_taxes(Outcome(), tax_rate=tax_rates, **investor_taxes)
    personal = _vet_investor_taxes(outcome, taxes, debt_policy, risk_free_rate)
    rates = unlevered_rate, cost_of_debt, cost_of_debt if risk_free_rate is None else risk_free_rate
    unlevered, interest, riskless = map(forecast.compounded, rates)
    steps, later = Terms(debt_policy, unlevered, interest, riskless, taxes), Terms(debt_policy, *rates, final_taxes)

    debt_growth = forecast.growth if terminal_debt_growth is None else terminal_debt_growth
    if debt is not None and debt_policy == "fixed_debt":
        debt_schedule = np.broadcast_to(debt, forecast.flows.shape)
    financed = Financed(forecast, steps, later, debt_growth)
    if debt_schedule is not None:
        _vet_growth(outcome, financed, debt_schedule[-1], "terminal_debt_growth")
        plan = financed.scheduled(debt_schedule)
    else:
        plan = _plan_at_ratio(outcome, financed, debt_to_value, debt)

    values = financed.unlevered + plan.shields
    _vet_equity(outcome, values, plan.debt, field)
    leverage.warn_of_debt_cost(
        outcome,
        cost_of_debt=cost_of_debt * final_taxes.equity_equivalent,
        unlevered_rate=unlevered_rate,
        levered=plan.debt.max(axis=0),
        field="cost_of_debt",
    )

    valued = methods(financed, plan)
    paid = interest * plan.debt[:-1]
    gross = abs(forecast.flows) + abs(paid) + abs(np.diff(plan.debt, axis=0))
    size = discount(gross, unlevered, abs(values[-1]))[0] + abs(plan.shields[0]) + abs(plan.debt[0])
    for name, method in valued.items():
        outcome.check(f"{name}_matches_apv", method.value, values[0], scale=size)
        outcome.report(**{f"value_by_{name}": method.value})
    outcome.report(
        value_by_apv=values[0],
        unlevered_value=financed.unlevered[0],
        tax_shield_value=plan.shields[0],
        debt=plan.debt[0],
        debt_to_value=choose(plan.debt[0] == 0, 0.0, plan.debt[0] / values[0]),
    )
    if ebit is not None:
        _warn_of_uncovered_interest(outcome, paid[:-1], ebit[:-1], field)
        _report_government(
            outcome, financed, plan, forecast.values(tax_rates * ebit, unlevered, unlevered_rate), personal
        )

    solvent = (values > plan.debt)[:-1] | (plan.debt[:-1] <= 0)
    columns = {
        "opening_debt": plan.debt[:-1],
        "interest": paid,
        "tax_shield": tax_rates * interest * plan.debt[:-1],
        "flow_to_equity": valued["flow_to_equity"].flows,
        "cost_of_equity": np.where(solvent, forecast.yearly(valued["flow_to_equity"].rates), np.nan),
    }
    return Valuation(values, forecast.yearly(valued["wacc"].rates), plan, columns)


def _vet_investor_taxes(outcome: Outcome, taxes: Taxes, policy: DebtPolicy, risk_free_rate: Array | None) -> Mask:
    """Whether investors' own taxes play a part."""
    personal, _ = first_row((taxes.on_debt != 0) | (abs(taxes.on_equity) > 1e-15))
    if policy == "constant_leverage" and risk_free_rate is None:
        message = "risk_free_rate is needed with investor taxes under constant_leverage. Add it."
        outcome.refuse("invalid_input", personal, "risk_free_rate", message)
    elif risk_free_rate is not None:
        lowest = (risk_free_rate * taxes.equity_equivalent).min(axis=0)
        outcome.require_rates("risk_free_rate", riskless_equity_rate=lowest)
    return personal


def _vet_growth(outcome: Outcome, financed: Financed, last_debt: Array, debt_field: str) -> None:
    growth, debt_growth, later = financed.forecast.growth, financed.debt_growth, financed.later
    if growth is None or debt_growth is None:
        return
    indebted = last_debt > 0
    below_unlevered = partial(outcome.require_convergence, rate=later.unlevered, rate_name="the unlevered rate")
    below_unlevered(growth=growth, field="terminal_growth", flows="the free cash flows")
    below_unlevered(growth=debt_growth, field=debt_field, flows="the firm", where=indebted & (debt_growth > growth))
    if later.policy == "fixed_debt":
        outcome.require_convergence(
            growth=debt_growth,
            rate=later.interest,
            field=debt_field,
            rate_field="cost_of_debt",
            rate_name="the cost of debt",
            flows="the tax shields",
            where=indebted & (later.taxes.corporate > 0),
        )
    outcome.warn(
        "debt_outgrows_firm",
        indebted & (debt_growth > growth),
        "terminal_debt_growth",
        "Debt grows at {debt} for ever and the flows at {flows}, so in time it exceeds the firm's value.",
        debt=debt_growth,
        flows=growth,
    )


def _plan_at_ratio(outcome: Outcome, financed: Financed, ratio: Array | None, debt: Array | None) -> Plan:
    given = ratio if debt is None else debt
    assert given is not None
    _vet_growth(outcome, financed, given, "terminal_growth")
    ratio = given if debt is None else financed.implied_ratio(outcome, debt)
    growth, later = financed.forecast.growth, financed.later
    if growth is not None:
        outcome.require_convergence(
            growth=growth,
            rate=later.unlevered - ratio * financed.lasting * (later.unlevered - growth),
            field="terminal_growth",
            rate_name="the WACC",
            flows="the terminal value",
            where=(ratio > 0) & (later.taxes.net_advantage != 0),
        )
    message = "At these rates one year's tax saving is worth the whole firm. Lower the leverage or the tax rates."
    outcome.refuse("unbounded_value", ratio * financed.next_shield.max(axis=0) >= 1, "debt_to_value", message)
    plan = financed.at_ratio(ratio)
    if debt is not None:
        plan.debt[0] = debt  # The solver has brought it within rounding of this.
    return plan


def _vet_equity(outcome: Outcome, values: Array, debt: Array, field: str) -> None:
    message = "The operations are worth {value}, so they can carry no debt. Set it to 0 to see that negative value."
    outcome.refuse("debt_exceeds_value", debt[0] < 0, field, message, value=values[0])
    outcome.refuse(
        "debt_exceeds_value",
        (debt[0] > 0) & (values[0] - debt[0] <= 1e-12 * debt[0]),
        "debt_schedule.0" if field == "debt_schedule" else field,
        "The operations are worth {value} against debt of {debt}, so equity would be worth nothing. Lower the debt; "
        "with none, a negative value is reported as it is.",
        value=values[0],
        debt=debt[0],
    )
    lending, index = first_row(debt[:-1] < 0)
    outcome.warn(
        "negative_debt",
        lending,
        field,
        "After year {year}'s flow the operations are worth less than nothing, so the ratio makes the debt {debt}: a "
        "deposit, with taxed interest. For debt that is repaid before then, give debt_schedule.",
        year=index,
        debt=pick(debt, index),
    )
    # At the last step's start, a sale that is due at once is still part of the value.
    equity = (values - debt)[1:-1]
    later, index = first_row((equity < -1e-12 * abs(debt[1:-1])) & (debt[1:-1] != 0))
    outcome.warn(
        "negative_equity_later",
        later,
        "debt_schedule.{year}" if field == "debt_schedule" else field,
        "After year {year}'s flow, equity is worth {equity}. The valuation assumes that its owners still pay in.",
        year=index + 1,
        equity=pick(equity, index),
    )


def _warn_of_uncovered_interest(outcome: Outcome, interest: Array, ebit: Array, field: str) -> None:
    uncovered, index = first_row((interest > 0) & (interest > ebit))
    outcome.warn(
        "interest_exceeds_ebit",
        uncovered,
        field,
        "Year {year}'s interest of {interest} is above its EBIT of {ebit}. All of it is taken to save tax at once.",
        year=index + 1,
        interest=pick(interest, index),
        ebit=pick(ebit, index),
    )


def _report_government(outcome: Outcome, financed: Financed, plan: Plan, taxes: Array, personal: Mask) -> None:
    """Kreutzmann, Sievers and Müller, eqs. 2 and 23: unlevered taxes share the risk of the free cash flows."""
    claim = taxes[0] - plan.shields[0]
    message = "The government's claim is not valued with investor taxes, since it would include theirs."
    outcome.undefined(["government_value", "before_tax_value"], personal, message)
    warn_of_negative_claim(outcome, choose(personal, filled(claim, 0.0), claim), None)
    outcome.report(government_value=claim, before_tax_value=financed.unlevered[0] + taxes[0])
