"""A valued forecast: its value at a given WACC, the weight of its terminal value, and its yearly table."""

from typing import NamedTuple

import numpy as np

from aftertax.core.finance.discounting.timeline import Forecast, rate_by_step
from aftertax.core.finance.rate_limits import require_convergence
from aftertax.core.numerics.arrays import EVERYWHERE, Array, Mask, choose, first_row
from aftertax.core.numerics.outcome import Outcome, Records

DOMINANT_SHARE = 0.9


class FinancingByStep(NamedTuple):
    opening_debt: Array
    interest: Array
    tax_shield: Array
    flow_to_equity: Array
    cost_of_equity: Array
    solvent: Mask
    """Elsewhere equity is worth nothing, and `cost_of_equity` has no meaning."""


class Valuation(NamedTuple):
    values: Array
    """Enterprise value at each date."""
    wacc: Array
    """A yearly rate for each step."""
    financing: FinancingByStep | None = None
    """None at a given WACC."""


def way_out(allow_negative_equity: bool | None) -> str:
    """The last sentence of a refusal of negative equity, for a model that has this input."""
    advice = " To see the values all the same, set `allow_negative_equity` to true."
    return "" if allow_negative_equity is None else advice


def value_at_given_wacc(
    outcome: Outcome,
    forecast: Forecast,
    *,
    discount_rate: Array | None,
    discount_rates: Array | None,
    terminal_discount_rate: Array | None,
) -> Valuation:
    rates = rate_by_step(discount_rate, discount_rates, forecast.flows[:-1])
    if terminal_discount_rate is not None:
        rates[-1] = terminal_discount_rate
    if forecast.growth is not None:
        require_convergence(
            outcome,
            growth=forecast.growth,
            rate=rates[-1],
            field="terminal_growth",
            rate_name="the WACC",
            flows="the terminal value",
        )
    values = forecast.values(forecast.flows, forecast.compounded(rates), rates[-1])
    outcome.report(value_by_wacc=values[0])
    return Valuation(values, rates)


def warn_of_rates_between_flows(outcome: Outcome, rates: Array) -> None:
    outcome.warn(
        "rates_between_flows",
        (rates != rates[0]).any(axis=0),
        "discount_rates",
        "With mid-year timing, each year's discount rate applies from the middle of the previous year to the middle "
        "of its own year. A model that applies each rate to its calendar year gives a different value.",
    )


def warn_of_early_terminal_rate(outcome: Outcome, valuation: Valuation) -> None:
    """For mid-year timing with a terminal WACC of the user's own."""
    outcome.warn(
        "rates_between_flows",
        valuation.wacc[-1] != valuation.wacc[-2],
        "terminal_discount_rate",
        "With mid-year timing, the terminal WACC of {rate:rate} applies from the middle of the last forecast year. A "
        "model that starts it at the end of that year gives a different value.",
        rate=valuation.wacc[-1],
    )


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


def warn_of_negative_terminal_flow(outcome: Outcome, forecast: Forecast, field: str) -> None:
    """For a forecast that ends in perpetual growth."""
    outcome.warn(
        "negative_terminal_flow",
        forecast.flows[-1] < 0,
        field,
        "The terminal value assumes a cash flow of {flow:money} in the year after the forecast, and a negative cash "
        "flow in every year after that. If the outflow does not last for ever, give a normal year's cash flow as "
        "`terminal_cash_flow`, or end the forecast with `terminal_value`.",
        flow=forecast.flows[-1],
    )


def report_terminal_value(outcome: Outcome, forecast: Forecast, values: Array) -> None:
    """A year's WACC discounts its flow and the value after it alike, so each year passes on that value's share."""
    horizon, later = values[-2], values[1:-1]
    share = choose(horizon == 0, 0.0, (later / (later + forecast.flows[:-1])).prod(axis=0))
    defined = np.isfinite(share) & ((values[0] > 0) | (horizon == 0))
    message = (
        "`terminal_share` is undefined, because enterprise value is not positive today or passes through zero during "
        "the forecast."
    )
    outcome.undefined(["terminal_share"], ~defined, message)
    outcome.warn(
        "terminal_value_dominates",
        defined & (share > DOMINANT_SHARE),
        "terminal_value" if forecast.growth is None else "terminal_growth",
        "The terminal value makes up {share:share} of enterprise value, so the result depends on it far more than on "
        "the forecast years.",
        share=share,
    )
    outcome.report(terminal_share=share, horizon_value=horizon)


def yearly_table(outcome: Outcome, forecast: Forecast, valuation: Valuation) -> Records:
    by_step = {
        "time": forecast.lengths.cumsum(axis=0),
        "free_cash_flow": forecast.flows,
        "opening_value": valuation.values[:-1],
        "wacc": valuation.wacc,
    }
    nulls = {"wacc": _undefined_years(outcome, "wacc", "enterprise value", valuation.wacc[:-1], EVERYWHERE)}
    if (financing := valuation.financing) is not None:
        by_step |= {name: rows for name, rows in financing._asdict().items() if name != "solvent"}
        nulls["cost_of_equity"] = _undefined_years(
            outcome, "cost_of_equity", "equity value", financing.cost_of_equity[:-1], financing.solvent[:-1]
        )
    columns = {name: rows[:-1] for name, rows in by_step.items()}
    return Records({"year": range(1, len(forecast.flows)), **columns}, nulls)


def _undefined_years(outcome: Outcome, name: str, claim: str, rates: Array, meaningful: Mask) -> Mask:
    undefined: Mask = ~(meaningful & np.isfinite(rates) & (rates > -1 + 1e-9))
    missing, index = first_row(undefined)
    message = (
        f"`{name}` is undefined in year {{year:number}}, because {claim} is not positive at the start of that year or "
        "is wiped out during it."
    )
    outcome.warn("undefined_result", missing, None, message, year=index + 1)
    return undefined
