"""Valuing a forecast from its unlevered rate and a financing plan."""

from functools import partial
from typing import NamedTuple

import numpy as np

from aftertax.core.finance import leverage
from aftertax.core.finance.discounting.apv import ApvModel, DebtPath, PeriodRates
from aftertax.core.finance.discounting.methods import value_by_methods
from aftertax.core.finance.discounting.tax_limits import LimitedApv, TaxLimits
from aftertax.core.finance.discounting.timeline import Forecast, discount
from aftertax.core.finance.discounting.valuation import WAY_OUT, FinancingByStep, Valuation, has_meaning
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
    allow_negative_equity: bool = True

    @property
    def debt_field(self) -> str:
        if self.debt_to_value is not None:
            return "debt_to_value"
        return "debt_schedule" if self.debt is None else "debt"

    @property
    def is_level(self) -> bool:
        return self.debt is not None and self.debt_policy == "fixed_debt"


class Financed(NamedTuple):
    valuation: Valuation
    apv: ApvModel
    path: DebtPath
    investors_pay_tax: Mask


def value_with_financing(
    outcome: Outcome, forecast: Forecast, plan: FinancingPlan, tax_rates: Array, limits: TaxLimits | None = None
) -> Financed:
    """By adjusted present value, checked by the other three methods. `tax_rates` has a row a step.

    Without `limits`, all interest saves tax at once.
    """
    policy, cost_of_debt, risk_free_rate = plan.debt_policy, plan.cost_of_debt, plan.risk_free_rate
    final_taxes = resolve_taxes(outcome, tax_rates[-1], plan.investor_taxes)
    taxes = resolve_taxes(Outcome(), tax_rates, plan.investor_taxes)
    personal = _validate_investor_taxes(outcome, taxes, policy, risk_free_rate)
    rates = plan.unlevered_rate, cost_of_debt, cost_of_debt if risk_free_rate is None else risk_free_rate
    unlevered, interest, riskless = map(forecast.compounded, rates)
    periods = PeriodRates(policy, unlevered, interest, riskless, taxes), PeriodRates(policy, *rates, final_taxes)
    debt_growth = plan.terminal_debt_growth
    if debt_growth is None and forecast.growth is not None:
        debt_growth = filled(forecast.growth, 0.0) if plan.is_level else forecast.growth

    def model_of(flows: Array) -> ApvModel:
        terms = forecast._replace(flows=flows), *periods, debt_growth
        return ApvModel(*terms) if limits is None else LimitedApv(*terms, limits)

    def revalue(flows: Array) -> Array:
        other, findings = model_of(flows), Outcome()
        value: Array = other.unlevered[0] + _debt_path(findings, other, plan).shields[0]
        for failure in findings.failures:
            value = choose(failure.where, np.nan, value)
        return value

    apv = model_of(forecast.flows)
    path = _debt_path(outcome, apv, plan)
    values, years = apv.unlevered + path.shields, forecast.years
    _validate_equity(outcome, values[: years + 1], path.debt[: years + 1], plan)
    leverage.warn_of_debt_cost(
        outcome,
        cost_of_debt=cost_of_debt * final_taxes.equity_equivalent,
        unlevered_rate=plan.unlevered_rate,
        levered=path.debt.max(axis=0),
        field="cost_of_debt",
    )

    valued = value_by_methods(apv, path)
    paid = interest * path.debt[:-1]
    gross = abs(forecast.flows) + abs(paid) + abs(np.diff(path.debt, axis=0)) + abs(path.savings)
    size = (
        discount(gross, unlevered, abs(values[-1]) + abs(path.debt[-1]))[0] + abs(path.shields[0]) + abs(path.debt[0])
    )
    for name, method in valued.items():
        outcome.check(f"{name}_matches_apv", method.value, values[0], scale=size)
        outcome.report(**{f"value_by_{name}": method.value})
    outcome.report(
        value_by_apv=values[0], unlevered_value=apv.unlevered[0], tax_shield_value=path.shields[0], debt=path.debt[0]
    )

    solvent = (values > path.debt)[:-1] | (path.debt[:-1] <= 0)
    to_equity, returns = valued["flow_to_equity"], valued["wacc"].rates
    costs = forecast.yearly(to_equity.rates)
    warn_of_negative_cost_of_equity(outcome, np.where(solvent & has_meaning(costs), costs, 0.0)[:years].min(axis=0))
    financing = FinancingByStep(path.debt[:-1], paid, path.savings, to_equity.flows, costs, solvent)
    return Financed(Valuation(values, forecast.yearly(returns), returns, revalue, financing), apv, path, personal)


def _debt_path(outcome: Outcome, apv: ApvModel, plan: FinancingPlan) -> DebtPath:
    schedule = plan.debt_schedule
    if plan.debt is not None and plan.is_level:
        schedule = np.broadcast_to(plan.debt, (apv.forecast.years + 1, *plan.debt.shape))
    if schedule is None:
        return _path_at_ratio(outcome, apv, plan)
    field = "terminal_growth" if plan.terminal_debt_growth is None and not plan.is_level else "terminal_debt_growth"
    _validate_growth(outcome, apv, schedule[-1] > 0, field)
    return apv.scheduled(schedule)


def warn_of_debt_between_flows(outcome: Outcome, schedule: Array) -> None:
    """For mid-year timing with a debt schedule."""
    outcome.warn(
        "debt_between_flows",
        (schedule != schedule[0]).any(axis=0),
        "debt_schedule",
        "With mid-year timing, debt is repaid or raised in the middle of each year, with that year's cash flow. If "
        "`debt_schedule` holds year-end balances, each change falls half a year early, which changes the interest and "
        "its tax shields.",
    )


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


def _validate_growth(outcome: Outcome, apv: ApvModel, indebted: Mask, debt_field: str) -> None:
    growth, debt_growth, later = apv.forecast.growth, apv.debt_growth, apv.later
    if growth is None or debt_growth is None:
        return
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
    _validate_growth(outcome, apv, apv.borrows_for_ever(given), "terminal_growth")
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
            where=apv.borrows_for_ever(ratio) & apv.has_unlimited_shields & (later.taxes.net_advantage != 0),
        )
    message = (
        "At these rates, one year's interest tax shield would be worth the whole enterprise value. Lower the leverage "
        "or the tax rates."
    )
    outcome.refuse("unbounded_value", ratio * apv.next_shield.max(axis=0) >= 1, "debt_to_value", message)
    path = apv.at_ratio(outcome, ratio)
    if debt is not None:
        path.debt[0] = debt  # The solver has brought it within rounding of this.
    return path


def _validate_equity(outcome: Outcome, values: Array, debt: Array, plan: FinancingPlan) -> None:
    """`values` and `debt` run from today to year T's flow."""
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
            f"Lower the debt. {WAY_OUT}"
        )
        outcome.refuse("debt_exceeds_value", insolvent, today, message, value=values[0], debt=debt[0])
    lending, index = first_row(debt < 0)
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
    equity = (values - debt)[1:]
    later, index = first_row((equity < -1e-12 * abs(debt[1:])) & (debt[1:] != 0))
    outcome.warn(
        "negative_equity_later",
        later,
        "debt_schedule.{year}" if field == "debt_schedule" else field,
        "Equity is worth {equity:money} after the cash flow of year {year:number}. The valuation assumes that "
        "shareholders put in more money rather than default.",
        year=index + 1,
        equity=pick(equity, index),
    )
