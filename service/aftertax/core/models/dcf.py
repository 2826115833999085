"""Discounted cash flow: from a forecast as given to enterprise value, equity value and the value of a share."""

from typing import Literal, cast

from aftertax.core.checks.present_values import check_forecast
from aftertax.core.finance.discounting.bridge import equity_value, warn_of_target_debt_deducted
from aftertax.core.finance.discounting.financing import FinancingPlan, value_with_financing
from aftertax.core.finance.discounting.timeline import Forecast, extended, rate_by_step, step_lengths
from aftertax.core.finance.discounting.valuation import (
    report_terminal_value,
    value_at_given_wacc,
    warn_of_debt_between_flows,
    warn_of_early_terminal_rate,
    warn_of_negative_terminal_flow,
    warn_of_rates_between_flows,
    yearly_table,
)
from aftertax.core.finance.investor_taxes import InvestorTaxes
from aftertax.core.finance.leverage import DebtPolicy
from aftertax.core.numerics.arrays import EVERYWHERE, Array, filled, first_row, pick
from aftertax.core.numerics.outcome import Outcome


def dcf(
    *,
    timing: Literal["end_of_year", "mid_year"],
    first_period_length: Array,
    cash: Array,
    non_operating_assets: Array,
    other_claims: Array,
    initial_investment: Array,
    allow_negative_equity: bool = False,
    free_cash_flows: Array | None = None,
    ebit_forecast: Array | None = None,
    net_investment_forecast: Array | None = None,
    tax_rate: Array | None = None,
    tax_rates: Array | None = None,
    terminal_growth: Array | None = None,
    terminal_value: Array | None = None,
    terminal_cash_flow: Array | None = None,
    terminal_ebit: Array | None = None,
    existing_debt: Array | None = None,
    shares: Array | None = None,
    discount_rate: Array | None = None,
    discount_rates: Array | None = None,
    terminal_discount_rate: Array | None = None,
    unlevered_rate: Array | None = None,
    cost_of_debt: Array | None = None,
    debt_policy: DebtPolicy | None = None,
    debt_to_value: Array | None = None,
    debt: Array | None = None,
    debt_schedule: Array | None = None,
    terminal_debt_growth: Array | None = None,
    risk_free_rate: Array | None = None,
    investor_tax_debt: Array | None = None,
    investor_tax_equity: Array | None = None,
    net_tax_advantage: Array | None = None,
) -> Outcome:
    outcome = Outcome()
    years = free_cash_flows if ebit_forecast is None else ebit_forecast
    assert years is not None
    taxed = tax_rate is not None or tax_rates is not None
    taxes = rate_by_step(tax_rate if taxed else filled(cash, 0.0), tax_rates, years)
    flows, ebit = years, None
    if ebit_forecast is not None and net_investment_forecast is not None:
        flows = ebit_forecast * (1 - taxes[:-1]) - net_investment_forecast  # Kreutzmann, Sievers and Müller, eq. 3
        last_ebit = filled(cash, 0.0) if terminal_growth is None else ebit_forecast[-1] * (1 + terminal_growth)
        ebit = extended(ebit_forecast, last_ebit if terminal_ebit is None else terminal_ebit)
        _warn_of_refund(outcome, ebit_forecast, taxes[:-1])
        _warn_of_sign(outcome, net_investment_forecast)
        if terminal_growth is not None and unlevered_rate is not None:
            _validate_terminal_ebit(outcome, terminal_ebit, terminal_cash_flow is not None)

    terminal_amount = terminal_value if terminal_growth is None else terminal_cash_flow
    if terminal_growth is not None:
        if terminal_cash_flow is None:
            _validate_default_terminal_flow(outcome, flows, first_period_length)
        terminal_value = flows[-1] * (1 + terminal_growth) if terminal_cash_flow is None else terminal_cash_flow
    assert terminal_value is not None
    flows = extended(flows, terminal_value)
    lengths = step_lengths(
        flows, first_period_length=first_period_length, mid_year=timing == "mid_year", sale=terminal_growth is None
    )
    forecast = Forecast(lengths, flows, terminal_growth)
    if terminal_growth is not None:
        field = "terminal_growth" if terminal_cash_flow is None else "terminal_cash_flow"
        warn_of_negative_terminal_flow(outcome, forecast, field)

    if unlevered_rate is not None:
        assert cost_of_debt is not None
        assert debt_policy is not None
        plan = FinancingPlan(
            unlevered_rate=unlevered_rate,
            cost_of_debt=cost_of_debt,
            debt_policy=debt_policy,
            debt_to_value=debt_to_value,
            debt=debt,
            debt_schedule=debt_schedule,
            terminal_debt_growth=terminal_debt_growth,
            risk_free_rate=risk_free_rate,
            investor_taxes=InvestorTaxes(investor_tax_debt, investor_tax_equity, net_tax_advantage),
            allow_negative_equity=allow_negative_equity,
        )
        valuation = value_with_financing(outcome, forecast, plan, tax_rates=taxes, ebit=ebit)
        if timing == "mid_year" and debt_schedule is not None:
            warn_of_debt_between_flows(outcome, debt_schedule)
        if debt_to_value is not None and existing_debt is None:
            values_equity = (cash + non_operating_assets + other_claims > 0) | (shares is not None)
            warn_of_target_debt_deducted(outcome, valuation, values_equity)
    else:
        valuation = value_at_given_wacc(
            outcome,
            forecast,
            discount_rate=discount_rate,
            discount_rates=discount_rates,
            terminal_discount_rate=terminal_discount_rate,
        )
        if timing == "mid_year" and discount_rates is not None:
            warn_of_rates_between_flows(outcome, discount_rates)
        if timing == "mid_year" and terminal_discount_rate is not None:
            warn_of_early_terminal_rate(outcome, valuation)

    value = valuation.values[0]
    (rates,) = [rate for rate in (discount_rate, discount_rates, unlevered_rate) if rate is not None]
    check_forecast(
        outcome,
        value if unlevered_rate is None else cast(Array, outcome.results["unlevered_value"]),
        flows=flows[:-1],
        rates=rates,
        terminal_rate=terminal_discount_rate,
        growth=terminal_growth,
        terminal_amount=terminal_amount,
        first_period_length=first_period_length,
        mid_year=timing == "mid_year",
    )
    equity = equity_value(
        outcome,
        valuation,
        existing_debt=existing_debt,
        cash=cash,
        non_operating_assets=non_operating_assets,
        other_claims=other_claims,
        allow_negative_equity=allow_negative_equity,
    )
    report_terminal_value(outcome, forecast, valuation.values)
    return outcome.report(
        levered_value=value,
        equity_value=equity,
        value_per_share=None if shares is None else equity / shares,
        npv=value - initial_investment,
        years=yearly_table(outcome, forecast, valuation),
    )


def _warn_of_refund(outcome: Outcome, ebit: Array, tax_rates: Array) -> None:
    losing, index = first_row((ebit < 0) & (tax_rates > 0))
    outcome.warn(
        "tax_refund_assumed",
        losing,
        "ebit_forecast.{index}",
        "EBIT in year {year:number} is {ebit:money}, and the valuation assumes an immediate tax refund on that loss. "
        "If losses are carried forward instead, use the company model.",
        index=index,
        year=index + 1,
        ebit=pick(ebit, index),
    )


def _warn_of_sign(outcome: Outcome, investment: Array) -> None:
    outcome.warn(
        "assumed_sign",
        (investment.max(axis=0) <= 0) & (investment.min(axis=0) < 0),
        "net_investment_forecast",
        "Net investment is never positive, so it adds to free cash flow. If these amounts are outlays, enter them as "
        "positive numbers.",
    )


def _validate_default_terminal_flow(outcome: Outcome, flows: Array, first_period_length: Array) -> None:
    outcome.refuse(
        "invalid_input",
        (first_period_length < 1) & (len(flows) == 1),
        "terminal_cash_flow",
        "The only forecast cash flow covers part of a year, so it cannot be grown into a full year's for the terminal "
        "value. Give `terminal_cash_flow`.",
    )


def _validate_terminal_ebit(outcome: Outcome, ebit: Array | None, has_cash_flow: bool) -> None:
    if ebit is not None:
        message = (
            "EBIT after the forecast is {ebit:money}, and the valuation assumes a tax refund on that loss every year. "
            "The company model can value a firm whose losses are not refunded."
        )
        outcome.warn("tax_refund_assumed", ebit < 0, "terminal_ebit", message, ebit=ebit)
    if ebit is not None and not has_cash_flow:
        message = (
            "`terminal_ebit` changes only the government's tax claim. To change the terminal value, give "
            "`terminal_cash_flow` too."
        )
        outcome.warn("terminal_flows_apart", EVERYWHERE, "terminal_ebit", message)
    if ebit is None and has_cash_flow:
        message = (
            "The government's tax claim is still based on the last forecast year's EBIT, grown at the terminal rate. "
            "If EBIT changes along with `terminal_cash_flow`, give `terminal_ebit` too."
        )
        outcome.warn("terminal_flows_apart", EVERYWHERE, "terminal_cash_flow", message)
