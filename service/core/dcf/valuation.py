"""From a forecast as given to its value, the bridge to a share, and the yearly table."""

from typing import Any, Literal

import numpy as np

from service.core.arrays import EVERYWHERE, Array, Mask, choose, filled, first_row, pick
from service.core.dcf.financing import Valuation, value_with_financing
from service.core.dcf.timeline import Forecast, extended, step_lengths
from service.core.outcome import Outcome, Records

DOMINANT_SHARE = 0.9
DEBT_GAP = 0.1
"""A gap of this share of the value, between what is owed and what the plan assumes, earns a warning."""


def _by_step(level: Array | None, by_year: Array | None, years: Array) -> Array:
    """A rate for each step. The last year's holds on."""
    if by_year is None:
        assert level is not None
        by_year = np.broadcast_to(level, years.shape)
    return extended(by_year, by_year[-1])


def dcf(
    *,
    timing: Literal["end_of_year", "mid_year"],
    first_period_length: Array,
    cash: Array,
    non_operating_assets: Array,
    other_claims: Array,
    initial_investment: Array,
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
    **discounting: Any,
) -> Outcome:
    outcome = Outcome()
    years = free_cash_flows if ebit_forecast is None else ebit_forecast
    assert years is not None
    taxed = tax_rate is not None or tax_rates is not None
    taxes = _by_step(tax_rate if taxed else filled(cash, 0.0), tax_rates, years)
    flows, ebit = years, None
    if ebit_forecast is not None and net_investment_forecast is not None:
        flows = ebit_forecast * (1 - taxes[:-1]) - net_investment_forecast  # Kreutzmann, Sievers and Müller, eq. 3
        last_ebit = filled(cash, 0.0) if terminal_growth is None else ebit_forecast[-1] * (1 + terminal_growth)
        ebit = extended(ebit_forecast, last_ebit if terminal_ebit is None else terminal_ebit)
        _warn_of_refund(outcome, ebit_forecast, taxes[:-1])
        _warn_of_sign(outcome, net_investment_forecast)
        if terminal_growth is not None and "unlevered_rate" in discounting:
            _vet_terminal_ebit(outcome, terminal_ebit, terminal_cash_flow is not None)

    if terminal_growth is not None:
        if terminal_cash_flow is None:
            _vet_default_terminal_flow(outcome, flows, first_period_length)
        terminal_value = flows[-1] * (1 + terminal_growth) if terminal_cash_flow is None else terminal_cash_flow
    assert terminal_value is not None
    flows = extended(flows, terminal_value)
    lengths = step_lengths(
        flows, first_period_length=first_period_length, mid_year=timing == "mid_year", sale=terminal_growth is None
    )
    forecast = Forecast(lengths, flows, terminal_growth)

    if "unlevered_rate" in discounting:
        valuation = value_with_financing(outcome, forecast, tax_rates=taxes, ebit=ebit, **discounting)
    else:
        valuation = _value_at_own_wacc(outcome, forecast, **discounting)
        if timing == "mid_year" and "discount_rates" in discounting:
            _warn_of_rates_between_flows(outcome, discounting["discount_rates"])

    value = valuation.values[0]
    if existing_debt is None and valuation.plan is None:
        message = (
            "No debt was taken off, so equity_value is that of the whole firm. Give existing_debt, even if it is 0."
        )
        outcome.warn("no_debt_given", EVERYWHERE, "existing_debt", message)
    owed = filled(cash, 0.0) if valuation.plan is None else valuation.plan.debt[0]
    if existing_debt is not None and valuation.plan is not None:
        _warn_of_debt_apart(outcome, existing_debt, owed, value)
    claims = (owed if existing_debt is None else existing_debt) + other_claims
    equity = _bridge(outcome, value + cash + non_operating_assets, claims, existing_debt is not None)
    _report_horizon(outcome, forecast, valuation.values)
    return outcome.report(
        levered_value=value,
        equity_value=equity,
        value_per_share=None if shares is None else equity / shares,
        npv=value - initial_investment,
        years=_table(outcome, forecast, valuation),
    )


def _warn_of_refund(outcome: Outcome, ebit: Array, tax_rates: Array) -> None:
    losing, index = first_row((ebit < 0) & (tax_rates > 0))
    outcome.warn(
        "tax_refund_assumed",
        losing,
        "ebit_forecast.{index}",
        "Year {year} has EBIT of {ebit}, and its tax is taken as refunded at once. If losses are carried forward "
        "instead, give the free cash flows.",
        index=index,
        year=index + 1,
        ebit=pick(ebit, index),
    )


def _warn_of_sign(outcome: Outcome, investment: Array) -> None:
    outcome.warn(
        "assumed_sign",
        (investment.max(axis=0) <= 0) & (investment.min(axis=0) < 0),
        "net_investment_forecast",
        "Net investment is negative throughout, which adds to the cash flow. If these are outlays, make them positive.",
    )


def _warn_of_debt_apart(outcome: Outcome, owed: Array, planned: Array, value: Array) -> None:
    outcome.warn(
        "debt_apart_from_plan",
        (value > 0) & (abs(owed - planned) > DEBT_GAP * value),
        "existing_debt",
        "The tax shields are those of the plan's debt of {planned}, though {owed} is owed. The value holds only if the "
        "company refinances today.",
        planned=planned,
        owed=owed,
    )


def _vet_default_terminal_flow(outcome: Outcome, flows: Array, first_period_length: Array) -> None:
    outcome.refuse(
        "invalid_input",
        (first_period_length < 1) & (len(flows) == 1),
        "terminal_cash_flow",
        "The only flow covers part of a year, so it cannot be grown into a full one. Give terminal_cash_flow.",
    )


def _vet_terminal_ebit(outcome: Outcome, ebit: Array | None, has_cash_flow: bool) -> None:
    if ebit is not None:
        message = "EBIT after the forecast is {ebit}, and its tax is taken as refunded every year."
        outcome.warn("tax_refund_assumed", ebit < 0, "terminal_ebit", message, ebit=ebit)
    if ebit is not None and not has_cash_flow:
        message = "terminal_ebit moves only the government's claim. To move the value, give terminal_cash_flow too."
        outcome.warn("terminal_flows_apart", EVERYWHERE, "terminal_ebit", message)
    if ebit is None and has_cash_flow:
        message = "The government's claim still grows from the last EBIT. If that changes too, give terminal_ebit."
        outcome.warn("terminal_flows_apart", EVERYWHERE, "terminal_cash_flow", message)


def _value_at_own_wacc(
    outcome: Outcome,
    forecast: Forecast,
    *,
    discount_rate: Array | None = None,
    discount_rates: Array | None = None,
    terminal_discount_rate: Array | None = None,
) -> Valuation:
    rates = _by_step(discount_rate, discount_rates, forecast.flows[:-1])
    if terminal_discount_rate is not None:
        rates[-1] = terminal_discount_rate
    if forecast.growth is not None:
        outcome.require_convergence(
            growth=forecast.growth,
            rate=rates[-1],
            field="terminal_growth",
            rate_name="the rate",
            flows="the terminal value",
        )
    values = forecast.values(forecast.flows, forecast.compounded(rates), rates[-1])
    outcome.report(value_by_wacc=values[0])
    return Valuation(values, rates)


def _warn_of_rates_between_flows(outcome: Outcome, rates: Array) -> None:
    outcome.warn(
        "rates_between_flows",
        (rates != rates[0]).any(axis=0),
        "discount_rates",
        "Each rate runs from the middle of the year before to the middle of its own. A model that applies each to its "
        "calendar year gives another value.",
    )


def _bridge(outcome: Outcome, assets: Array, claims: Array, debt_was_given: bool) -> Array:
    outcome.refuse(
        "debt_exceeds_value",
        (claims > 0) & (claims >= assets),
        "existing_debt" if debt_was_given else "other_claims",
        "Debt and other claims of {claims} reach the {assets} that operations, cash and other assets are worth, so "
        "equity would be worth nothing. Check that all amounts are in one scale.",
        claims=claims,
        assets=assets,
    )
    return assets - claims


def _report_horizon(outcome: Outcome, forecast: Forecast, values: Array) -> None:
    """A year's WACC discounts its flow and the value after it alike, so each year passes on that value's share."""
    horizon, later = values[-2], values[1:-1]
    share = choose(horizon == 0, 0.0, (later / (later + forecast.flows[:-1])).prod(axis=0))
    defined = np.isfinite(share) & ((values[0] > 0) | (horizon == 0))
    message = "The terminal value has no share in a value that is not positive, or that passes through zero."
    outcome.undefined(["terminal_share"], ~defined, message)
    outcome.warn(
        "terminal_value_dominates",
        defined & (share > DOMINANT_SHARE),
        "terminal_value" if forecast.growth is None else "terminal_growth",
        "The terminal value is {percent}% of the whole, so the answer rests on it more than on the forecast.",
        percent=np.round(100 * share, 1),
    )
    outcome.report(terminal_share=share, horizon_value=horizon)


def _table(outcome: Outcome, forecast: Forecast, valuation: Valuation) -> Records:
    by_step = {
        "time": forecast.lengths.cumsum(axis=0),
        "free_cash_flow": forecast.flows,
        "opening_value": valuation.values[:-1],
        "wacc": valuation.wacc,
        **(valuation.columns or {}),
    }
    columns = {name: rows[:-1] for name, rows in by_step.items()}
    nulls: dict[str, Mask] = {
        name: ~(np.isfinite(columns[name]) & (columns[name] > -1 + 1e-9))
        for name in ("wacc", "cost_of_equity")
        if name in columns
    }
    for name, cells in nulls.items():
        missing, index = first_row(cells)
        message = (
            f"Year {{year}} has no {name}: the claim that it belongs to is worth nothing, or loses all it is worth."
        )
        outcome.warn("undefined_result", missing, None, message, year=index + 1)
    return Records({"year": range(1, len(forecast.flows)), **columns}, nulls)
