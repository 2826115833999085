"""The valuation, step by step: the flows, their discounting, the terminal value, and the bridge to a share."""

from typing import Literal

import numpy as np

from aftertax.core.checks.present_values import check_forecast
from aftertax.core.finance.discounting import bridge, terminal
from aftertax.core.finance.discounting.financing import (
    Financed,
    FinancingPlan,
    value_with_financing,
    warn_of_debt_between_flows,
)
from aftertax.core.finance.discounting.timeline import Forecast, extended, rate_by_step
from aftertax.core.finance.discounting.valuation import Valuation, value_at_given_wacc, yearly_columns
from aftertax.core.finance.growing_firm import warn_of_negative_claim
from aftertax.core.finance.investor_taxes import InvestorTaxes
from aftertax.core.finance.leverage import DebtPolicy
from aftertax.core.models.dcf import cautions
from aftertax.core.models.dcf.timing import Timing
from aftertax.core.numerics.arrays import Array, choose, filled
from aftertax.core.numerics.outcome import Outcome, Records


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
    flow_times: Array | None = None,
    days: Array | None = None,
    valuation_day: Array | None = None,
    terminal_time: Array | None = None,
    terminal_return_on_capital: Array | None = None,
) -> Outcome:
    outcome = Outcome()
    growth, mid_year = terminal_growth, timing == "mid_year"
    times = flow_times if days is None or valuation_day is None else (days - valuation_day) / 365
    when = Timing(mid_year, first_period_length, times, "flow_times" if days is None else "dates", terminal_time)
    when.validate(outcome)
    flows = free_cash_flows if ebit_forecast is None else ebit_forecast
    assert flows is not None
    taxed, whole_year = tax_rate is not None or tax_rates is not None, when.covers_a_year(len(flows))
    taxes = rate_by_step(tax_rate if taxed else filled(cash, 0.0), tax_rates, flows)
    rates = rate_by_step(discount_rate if unlevered_rate is None else unlevered_rate, discount_rates, flows)
    if terminal_discount_rate is not None:
        rates[-1] = terminal_discount_rate

    last = later = None
    if ebit_forecast is not None and net_investment_forecast is not None:
        flows = ebit_forecast * (1 - taxes[:-1]) - net_investment_forecast  # Kreutzmann, Sievers and Müller, eq. 3
        # A part year's profit says nothing about the terminal value.
        last = terminal.OperatingYear(
            choose(whole_year, ebit_forecast[-1], np.nan), net_investment_forecast[-1], taxes[-1]
        )
        cautions.warn_of_refund(outcome, ebit_forecast, taxes[:-1])
        terminal.warn_of_sign(outcome, net_investment_forecast)
        if growth is not None:
            ebit = last.ebit * (1 + growth) if terminal_ebit is None else terminal_ebit
            later = terminal.OperatingYear(ebit, last.net_investment * (1 + growth), last.tax_rate)

    final_amount = given_amount = terminal_value if growth is None else terminal_cash_flow
    if growth is not None and terminal_cash_flow is None:
        message = (
            "The last cash flow of the forecast is not that of one whole year, so it cannot be grown into a year's for "
            "the terminal value. Give `terminal_cash_flow`."
        )
        outcome.refuse("invalid_input", ~whole_year, "terminal_cash_flow", message)
        final_amount = flows[-1] * (1 + growth)
        if later is not None and terminal_return_on_capital is not None:
            final_amount = _driven_flow(later, growth, terminal_return_on_capital)
    assert final_amount is not None
    forecast = when.forecast(extended(flows, final_amount), growth)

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
        financed = value_with_financing(outcome, forecast, plan, taxes)
        valuation, without_shields = financed.valuation, financed.apv.unlevered[0]
        _report_leverage(outcome, financed.path.debt[0], valuation.values[0])
        if ebit_forecast is not None:
            assert valuation.financing is not None
            cautions.warn_of_uncovered_interest(
                outcome, valuation.financing.interest[:-1], ebit_forecast, plan.debt_field
            )
            grown = filled(cash, 0.0) if growth is None else ebit_forecast[-1] * (1 + growth)
            ebit = extended(ebit_forecast, grown if terminal_ebit is None else terminal_ebit)
            _report_government(outcome, financed, taxes * ebit)
            if growth is not None and terminal_return_on_capital is None:
                cautions.warn_of_terminal_ebit(outcome, terminal_ebit, terminal_cash_flow is not None)
        if mid_year and debt_schedule is not None:
            warn_of_debt_between_flows(outcome, debt_schedule)
        if debt_to_value is not None and existing_debt is None:
            values_equity = (cash + non_operating_assets + other_claims > 0) | (shares is not None)
            bridge.warn_of_target_debt_deducted(outcome, valuation, values_equity)
    else:
        valuation = value_at_given_wacc(outcome, forecast, rates)
        without_shields = valuation.values[0]
        outcome.report(value_by_wacc=without_shields)
        if mid_year and discount_rates is not None:
            cautions.warn_of_rates_between_flows(outcome, discount_rates)
        if mid_year and terminal_discount_rate is not None and terminal_time is None:
            cautions.warn_of_early_terminal_rate(outcome, valuation)

    check_forecast(
        outcome,
        without_shields,
        flows=flows,
        rates=rates,
        growth=growth,
        final_amount=final_amount if terminal_return_on_capital is not None else given_amount,
        first_period_length=first_period_length,
        mid_year=mid_year,
        times=times,
        terminal_time=terminal_time,
    )
    value = valuation.values[0]
    equity = bridge.equity_value(
        outcome,
        assets=value + cash + non_operating_assets,
        claims=bridge.debt_owed(outcome, valuation, existing_debt) + other_claims,
        field="other_claims" if existing_debt is None else "existing_debt",
        allow_negative_equity=allow_negative_equity,
    )
    _review_terminal_value(outcome, forecast, valuation, last, later, given_flow=terminal_cash_flow is not None)
    if later is not None and terminal_cash_flow is None:
        _compare_investment(outcome, forecast, valuation, later, rates[-1], terminal_return_on_capital)
    columns, nulls = yearly_columns(outcome, forecast, valuation)
    columns["time"] = forecast.lengths[:-1].cumsum(axis=0)
    return outcome.report(
        levered_value=value,
        equity_value=equity,
        value_per_share=None if shares is None else equity / shares,
        npv=value - initial_investment,
        horizon_value=valuation.values[-2],
        years=Records({"year": range(1, len(flows) + 1), **columns}, nulls),
    )


def _driven_flow(year: terminal.OperatingYear, growth: Array, return_on_capital: Array) -> Array:
    """The year's free cash flow, if it invests what growth needs at this return."""
    return year.ebit * (1 - year.tax_rate) - terminal.value_driver_investment(
        ebit=year.ebit, tax_rate=year.tax_rate, growth=growth, return_on_capital=return_on_capital
    )


def _compare_investment(
    outcome: Outcome,
    forecast: Forecast,
    valuation: Valuation,
    later: terminal.OperatingYear,
    rate: Array,
    return_on_capital: Array | None,
) -> None:
    growth, field = forecast.growth, "terminal_return_on_capital"
    assert growth is not None
    if return_on_capital is None:
        shrinking = (later.net_investment < 0) & (growth >= 0)
        terminal.warn_of_shrinking_assets(outcome, shrinking, field, f"give `{field}`")
        other = _driven_flow(later, growth, rate)
    else:
        terminal.warn_of_idle_return(outcome, growth, later.ebit)
        other = forecast.flows[-2] * (1 + growth)
    terminal.compare_terminal_investment(
        outcome, forecast, valuation, other - forecast.flows[-1], grows_last=return_on_capital is None, field=field
    )


def _review_terminal_value(
    outcome: Outcome,
    forecast: Forecast,
    valuation: Valuation,
    last: terminal.OperatingYear | None,
    later: terminal.OperatingYear | None,
    *,
    given_flow: bool,
) -> None:
    """`last` is the last forecast year and `later` the one after it, as far as their EBIT is known."""
    growth, amount, rate = forecast.growth, forecast.flows[-1], valuation.wacc[-2]
    field = "terminal_value" if growth is None else "terminal_growth"
    terminal.report_terminal_share(outcome, forecast, valuation, field)
    if growth is not None:
        terminal.warn_of_high_growth(outcome, growth)
        cautions.warn_of_negative_terminal_flow(outcome, forecast, "terminal_cash_flow" if given_flow else field)
    if last is None:
        return
    terminal.warn_of_multiple(
        outcome, last, value=amount if growth is None else valuation.values[-2], rate=rate, field=field
    )
    if growth is None:
        flow = last.ebit * (1 - last.tax_rate) - last.net_investment
        growth = terminal.implied_growth(
            outcome, price=amount, flow=flow, lag=forecast.lengths[-1], rate=rate, field=field
        )
    elif later is not None:
        invested = later.ebit * (1 - later.tax_rate) - amount
        last = later._replace(net_investment=choose(abs(invested) < 1e-13 * abs(amount), 0.0, invested))
    terminal.report_implied_return(outcome, last, growth)


def _report_leverage(outcome: Outcome, debt: Array, value: Array) -> None:
    message = "`debt_to_value` is undefined, because the enterprise value is not positive."
    outcome.undefined(["debt_to_value"], (debt > 0) & (value <= 0), message)
    outcome.report(debt_to_value=choose(debt == 0, 0.0, debt / value))


def _report_government(outcome: Outcome, financed: Financed, taxes: Array) -> None:
    """Kreutzmann, Sievers and Müller, eqs. 2 and 23: unlevered taxes share the risk of the free cash flows."""
    _, apv, path, personal = financed
    unlevered = apv.forecast.values(taxes, apv.steps.unlevered, apv.later.unlevered)[0]
    claim = unlevered - path.shields[0]
    message = (
        "The government's tax claim is not reported when investors pay tax, because it would have to include their "
        "taxes too."
    )
    outcome.undefined(["government_value", "before_tax_value"], personal, message)
    warn_of_negative_claim(outcome, choose(personal, filled(claim, 0.0), claim), None)
    outcome.report(government_value=claim, before_tax_value=apv.unlevered[0] + unlevered)
