"""Valuing a forecast from its unlevered rate and a financing plan."""

from functools import partial
from typing import NamedTuple

import numpy as np

from aftertax.core.finance import leverage
from aftertax.core.finance.discounting.apv import ApvModel, DebtPath, PeriodRates
from aftertax.core.finance.discounting.methods import value_by_methods
from aftertax.core.finance.discounting.timeline import Forecast, discount
from aftertax.core.finance.discounting.valuation import FinancingByStep, Valuation, way_out
from aftertax.core.finance.growing_firm import warn_of_negative_claim
from aftertax.core.finance.investor_taxes import InvestorTaxes, Taxes, resolve_taxes
from aftertax.core.finance.leverage import DebtPolicy
from aftertax.core.finance.rate_limits import (
    require_convergence,
    require_possible_return,
    warn_of_negative_cost_of_equity,
)
from aftertax.core.numerics.arrays import Array, Mask, choose, filled, first_row, pick
from aftertax.core.numerics.outcome import Outcome


class FinancingPlan(NamedTuple):
    """As the user gave it. Debt is given as a share of value, as an amount today, or as an amount at each date."""

    unlevered_rate: Array
    cost_of_debt: Array
    debt_policy: DebtPolicy
    debt_to_value: Array | None = None
    debt: Array | None = None
    debt_schedule: Array | None = None
    terminal_debt_growth: Array | None = None
    risk_free_rate: Array | None = None
    investor_taxes: InvestorTaxes = InvestorTaxes()
    allow_negative_equity: bool | None = None
    """None for a model that has no such input."""

    @property
    def debt_field(self) -> str:
        if self.debt_to_value is not None:
            return "debt_to_value"
        return "debt_schedule" if self.debt is None else "debt"


def value_with_financing(
    outcome: Outcome, forecast: Forecast, plan: FinancingPlan, *, tax_rates: Array, ebit: Array | None
) -> Valuation:
    """By adjusted present value, checked by the other three methods. `tax_rates` and `ebit` have a row a step."""
    unlevered_rate, cost_of_debt, risk_free_rate = plan.unlevered_rate, plan.cost_of_debt, plan.risk_free_rate
    debt_policy, debt, debt_schedule, field = plan.debt_policy, plan.debt, plan.debt_schedule, plan.debt_field
    final_taxes = resolve_taxes(outcome, tax_rates[-1], plan.investor_taxes)
    taxes = resolve_taxes(Outcome(), tax_rates, plan.investor_taxes)
    personal = _validate_investor_taxes(outcome, taxes, debt_policy, risk_free_rate)
    rates = unlevered_rate, cost_of_debt, cost_of_debt if risk_free_rate is None else risk_free_rate
    unlevered, interest, riskless = map(forecast.compounded, rates)
    steps = PeriodRates(debt_policy, unlevered, interest, riskless, taxes)
    later = PeriodRates(debt_policy, *rates, final_taxes)

    debt_growth = forecast.growth if plan.terminal_debt_growth is None else plan.terminal_debt_growth
    if debt is not None and debt_policy == "fixed_debt":
        debt_schedule = np.broadcast_to(debt, forecast.flows.shape)
    apv = ApvModel(forecast, steps, later, debt_growth)
    if debt_schedule is not None:
        _validate_growth(outcome, apv, debt_schedule[-1], "terminal_debt_growth")
        path = apv.scheduled(debt_schedule)
    else:
        path = _path_at_ratio(outcome, apv, plan)

    values = apv.unlevered + path.shields
    _validate_equity(outcome, values, path.debt, plan)
    leverage.warn_of_debt_cost(
        outcome,
        cost_of_debt=cost_of_debt * final_taxes.equity_equivalent,
        unlevered_rate=unlevered_rate,
        levered=path.debt.max(axis=0),
        field="cost_of_debt",
    )

    valued = value_by_methods(apv, path)
    paid = interest * path.debt[:-1]
    gross = abs(forecast.flows) + abs(paid) + abs(np.diff(path.debt, axis=0))
    size = discount(gross, unlevered, abs(values[-1]))[0] + abs(path.shields[0]) + abs(path.debt[0])
    for name, method in valued.items():
        outcome.check(f"{name}_matches_apv", method.value, values[0], scale=size)
        outcome.report(**{f"value_by_{name}": method.value})
    outcome.report(
        value_by_apv=values[0],
        unlevered_value=apv.unlevered[0],
        tax_shield_value=path.shields[0],
        debt=path.debt[0],
        debt_to_value=choose(path.debt[0] == 0, 0.0, path.debt[0] / values[0]),
    )
    message = "`debt_to_value` is undefined, because the enterprise value is not positive."
    outcome.undefined(["debt_to_value"], (path.debt[0] > 0) & (values[0] <= 0), message)
    if ebit is not None:
        _warn_of_uncovered_interest(outcome, paid[:-1], ebit[:-1], field)
        _report_government(outcome, apv, path, forecast.values(tax_rates * ebit, unlevered, unlevered_rate), personal)

    solvent = (values > path.debt)[:-1] | (path.debt[:-1] <= 0)
    to_equity = valued["flow_to_equity"]
    financing = FinancingByStep(
        opening_debt=path.debt[:-1],
        interest=paid,
        tax_shield=tax_rates * interest * path.debt[:-1],
        flow_to_equity=to_equity.flows,
        cost_of_equity=forecast.yearly(to_equity.rates),
        solvent=solvent,
    )
    costs = financing.cost_of_equity[:-1]
    warn_of_negative_cost_of_equity(outcome, np.where(solvent[:-1] & (costs > -1 + 1e-9), costs, 0.0).min(axis=0))
    return Valuation(values, forecast.yearly(valued["wacc"].rates), financing)


def _validate_investor_taxes(outcome: Outcome, taxes: Taxes, policy: DebtPolicy, risk_free_rate: Array | None) -> Mask:
    """Whether investors' own taxes play a part."""
    personal, _ = first_row((taxes.on_debt != 0) | (abs(taxes.on_equity) > 1e-15))
    if policy == "constant_leverage" and risk_free_rate is None:
        message = (
            "`risk_free_rate` is needed when investors pay tax and debt is rebalanced yearly to a constant leverage. "
            "Add it."
        )
        outcome.refuse("invalid_input", personal, "risk_free_rate", message)
    elif risk_free_rate is not None:
        lowest = (risk_free_rate * taxes.equity_equivalent).min(axis=0)
        require_possible_return(outcome, "risk_free_rate", "the risk-free return on equity", lowest)
    return personal


def _validate_growth(outcome: Outcome, apv: ApvModel, last_debt: Array, debt_field: str) -> None:
    growth, debt_growth, later = apv.forecast.growth, apv.debt_growth, apv.later
    if growth is None or debt_growth is None:
        return
    indebted = last_debt > 0
    below_unlevered = partial(
        require_convergence, outcome, rate=later.unlevered, rate_name="the unlevered cost of capital"
    )
    below_unlevered(growth=growth, field="terminal_growth", flows="the free cash flows")
    below_unlevered(
        growth=debt_growth, field=debt_field, flows="the firm's cash flows", where=indebted & (debt_growth > growth)
    )
    if later.policy == "fixed_debt":
        require_convergence(
            outcome,
            growth=debt_growth,
            rate=later.interest,
            field=debt_field,
            rate_field="cost_of_debt",
            rate_name="the cost of debt",
            flows="the interest tax shields",
            where=indebted & (later.taxes.corporate > 0),
        )
    outcome.warn(
        "debt_outgrows_firm",
        indebted & (debt_growth > growth),
        "terminal_debt_growth",
        "After the forecast, debt grows at {debt:rate} for ever and the free cash flows at {flows:rate}, so debt "
        "eventually exceeds the enterprise value.",
        debt=debt_growth,
        flows=growth,
    )


def _path_at_ratio(outcome: Outcome, apv: ApvModel, plan: FinancingPlan) -> DebtPath:
    debt = plan.debt
    given = plan.debt_to_value if debt is None else debt
    assert given is not None
    _validate_growth(outcome, apv, given, "terminal_growth")
    ratio = given if debt is None else apv.implied_ratio(outcome, debt, plan.allow_negative_equity)
    growth, later = apv.forecast.growth, apv.later
    if growth is not None:
        require_convergence(
            outcome,
            growth=growth,
            rate=later.unlevered - ratio * apv.terminal_shields * (later.unlevered - growth),
            field="terminal_growth",
            rate_name="the WACC",
            flows="the terminal value",
            where=(ratio > 0) & (later.taxes.net_advantage != 0),
        )
    message = (
        "At these rates, one year's interest tax shield would be worth the whole enterprise value. Lower the leverage "
        "or the tax rates."
    )
    outcome.refuse("unbounded_value", ratio * apv.next_shield.max(axis=0) >= 1, "debt_to_value", message)
    path = apv.at_ratio(ratio)
    if debt is not None:
        path.debt[0] = debt  # The solver has brought it within rounding of this.
    return path


def _validate_equity(outcome: Outcome, values: Array, debt: Array, plan: FinancingPlan) -> None:
    field = plan.debt_field
    message = (
        "The enterprise value is {value:money}, so the firm cannot carry debt. Set the debt to 0 to see this negative "
        "value as a result."
    )
    outcome.refuse("debt_exceeds_value", debt[0] < 0, field, message, value=values[0])
    insolvent = (debt[0] > 0) & (values[0] - debt[0] <= 1e-12 * debt[0])
    today = "debt_schedule.0" if field == "debt_schedule" else field
    if plan.allow_negative_equity:
        message = (
            "The financing plan's debt of {debt:money} is at least the enterprise value of {value:money}. That value "
            "still includes the tax shields on all of the debt, as if the firm never defaulted."
        )
        outcome.warn("negative_equity", insolvent, today, message, value=values[0], debt=debt[0])
    else:
        message = (
            "Debt of {debt:money} is at least the enterprise value of {value:money}, so equity would be worth nothing. "
            f"Lower the debt.{way_out(plan.allow_negative_equity)}"
        )
        outcome.refuse("debt_exceeds_value", insolvent, today, message, value=values[0], debt=debt[0])
    lending, index = first_row(debt[:-1] < 0)
    outcome.warn(
        "negative_debt",
        lending,
        field,
        "Enterprise value is negative after the cash flow of year {year:number}, so the target leverage gives debt of "
        "{debt:money}. That is treated as a deposit that earns taxable interest. If the debt is repaid before then, "
        "give `debt_schedule`.",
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
        "Equity is worth {equity:money} after the cash flow of year {year:number}. The valuation assumes that "
        "shareholders put in more money rather than default.",
        year=index + 1,
        equity=pick(equity, index),
    )


def _warn_of_uncovered_interest(outcome: Outcome, interest: Array, ebit: Array, field: str) -> None:
    uncovered, index = first_row((interest > 0) & (interest > ebit))
    outcome.warn(
        "interest_exceeds_ebit",
        uncovered,
        field,
        "In year {year:number}, interest of {interest:money} exceeds EBIT of {ebit:money}. The valuation assumes that "
        "all of the interest still saves tax in that year. The company model can carry the loss, or interest above a "
        "cap, forward instead.",
        year=index + 1,
        interest=pick(interest, index),
        ebit=pick(ebit, index),
    )


def _report_government(outcome: Outcome, apv: ApvModel, path: DebtPath, taxes: Array, personal: Mask) -> None:
    """Kreutzmann, Sievers and Müller, eqs. 2 and 23: unlevered taxes share the risk of the free cash flows."""
    claim = taxes[0] - path.shields[0]
    message = (
        "The government's tax claim is not reported when investors pay tax, because it would have to include their "
        "taxes too."
    )
    outcome.undefined(["government_value", "before_tax_value"], personal, message)
    warn_of_negative_claim(outcome, choose(personal, filled(claim, 0.0), claim), None)
    outcome.report(government_value=claim, before_tax_value=apv.unlevered[0] + taxes[0])
