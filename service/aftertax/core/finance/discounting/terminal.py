"""The terminal value: the investment behind it, what it implies, and where it is at odds with the forecast."""

from typing import NamedTuple

import numpy as np

from aftertax.core.finance.discounting.timeline import Forecast
from aftertax.core.finance.discounting.valuation import Valuation
from aftertax.core.numerics.arrays import Array, Mask, anywhere, choose
from aftertax.core.numerics.outcome import Outcome

DOMINANT_SHARE = 0.9
HIGH_GROWTH = 0.05
FAR = 2.0
"""A terminal value of more than this many times the value without growth, or less than one over it, earns a warning."""
MATERIAL = 0.1
"""Where the kind of terminal investment moves the value by more than this share, both values are given."""


class OperatingYear(NamedTuple):
    """A whole year's lines."""

    ebit: Array
    net_investment: Array
    tax_rate: Array
    ebitda: Array | None = None


def value_driver_investment(*, ebit: Array, tax_rate: Array, growth: Array, return_on_capital: Array) -> Array:
    """What growth needs. A shrinking company releases no capital. Koller, Goedhart and Wessels, Valuation."""
    return choose(growth > 0, growth / return_on_capital, 0.0) * np.maximum(ebit, 0.0) * (1 - tax_rate)


def warn_of_sign(outcome: Outcome, investment: Array) -> None:
    outcome.warn(
        "assumed_sign",
        (investment.max(axis=0) <= 0) & (investment.min(axis=0) < 0),
        "net_investment_forecast",
        "Net investment is never positive, so it adds to free cash flow. If these amounts are outlays, enter them as "
        "positive numbers.",
    )


def warn_of_idle_return(outcome: Outcome, growth: Array, ebit: Array) -> None:
    message = (
        "`terminal_return_on_capital` has no effect, because there is no net investment after the forecast unless "
        "both `terminal_growth` and EBIT are above 0."
    )
    outcome.warn("ignored_input", (growth <= 0) | (ebit <= 0), "terminal_return_on_capital", message)


def report_terminal_share(outcome: Outcome, forecast: Forecast, valuation: Valuation, field: str) -> None:
    value, later = valuation.values[0], valuation.values[forecast.years]
    share = choose(later == 0, 0.0, later * valuation.discount_factors(forecast.years)[-1] / value)
    defined = np.isfinite(share) & ((value > 0) | (later == 0))
    message = "`terminal_share` is undefined, because today's value is not positive or a year has no WACC."
    outcome.undefined(["terminal_share"], ~defined, message)
    message = (
        "The terminal value makes up {share:share} of today's value, so the result depends on it far more than on the "
        "forecast years."
    )
    outcome.warn("terminal_value_dominates", defined & (share > DOMINANT_SHARE), field, message, share=share)
    outcome.report(terminal_share=share)


def warn_of_high_growth(outcome: Outcome, growth: Array) -> None:
    message = (
        "Growth of {growth:rate} for ever is faster than most economies grow, unless the currency has high inflation."
    )
    outcome.warn("high_terminal_growth", growth > HIGH_GROWTH, "terminal_growth", message, growth=growth)


def warn_of_shrinking_assets(outcome: Outcome, where: Mask, field: str, mend: str) -> None:
    """For a last year's net investment that is grown for ever."""
    outcome.warn(
        "capex_below_depreciation",
        where,
        field,
        "In the last forecast year, capex is below depreciation or net investment is negative. That is continued for "
        f"ever, so assets shrink while profit does not. Raise that year's investment, or {mend}.",
    )


def compare_terminal_investment(
    outcome: Outcome, forecast: Forecast, valuation: Valuation, saved: Array, *, grows_last: bool, field: str
) -> None:
    """`saved` is what the other kind of terminal investment would add to the flow of each year after the forecast."""
    value, years = valuation.values[0], forecast.years
    flows = np.concatenate([forecast.flows[:years], forecast.flows[years:] + saved])
    other = forecast.values(flows, valuation.returns, valuation.wacc[-1])[0]
    # Under a plan the WACC moves with the flows, so that was an estimate, and one that errs towards a wider gap.
    if valuation.financing is not None and anywhere(~(abs(other - value) < 0.9 * MATERIAL * abs(value))):
        other = valuation.revalue(flows)
    grown, driven = "the last forecast year's net investment grows for ever", "net investment is what growth needs"
    used, unused = (grown, f"{driven} when it earns the cost of capital") if grows_last else (driven, grown)
    outcome.warn(
        "terminal_return_far_from_forecast",
        np.isfinite(other) & (abs(other - value) > MATERIAL * abs(value)),
        field,
        f"After the forecast, {used}, and the operations are worth {{value:money}}. If instead {unused}, they are "
        "worth {other:money}. Check which of the two you believe.",
        value=value,
        other=other,
    )


def implied_growth(
    outcome: Outcome, *, price: Array, flow: Array, lag: Array | float, rate: Array, field: str
) -> Array:
    """The growth at which a yearly flow, last paid `lag` years before a sale, is worth its price. NaN if none is."""
    at_sale = flow * (1 + rate) ** lag
    growth = choose((at_sale > 0) & (price > 0), (price * rate - at_sale) / (price + at_sale), np.nan)
    outcome.warn(
        "high_implied_growth",
        growth > HIGH_GROWTH,
        field,
        "To be worth this price, the last free cash flow would have to grow at {growth:rate} for ever, which is "
        "faster than most economies grow.",
        growth=growth,
    )
    return growth


def report_implied_return(outcome: Outcome, year: OperatingYear, growth: Array) -> None:
    """Growth is the share of profit that is reinvested, times its return. Kreutzmann, Sievers and Müller, section 2."""
    implied = growth * year.ebit * (1 - year.tax_rate) / year.net_investment
    defined = (growth > 0) & (year.ebit > 0) & (year.net_investment > 0) & np.isfinite(implied)
    outcome.omit(["implied_return_on_capital"], ~defined)
    outcome.report(implied_return_on_capital=implied)


def warn_of_multiple(outcome: Outcome, last: OperatingYear, *, value: Array, rate: Array, field: str) -> None:
    """The forecast's own multiple is that of its last profit after tax, without growth. Today's multiple would not
    serve, since it rests on the terminal value itself."""
    name, profit = ("EBIT", last.ebit) if last.ebitda is None else ("EBITDA", last.ebitda)
    level = last.ebit * (1 - last.tax_rate) / rate
    outcome.warn(
        "terminal_multiple_far_from_forecast",
        (value > 0) & (last.ebit > 0) & (rate > 0) & ((value > FAR * level) | (FAR * value < level)),
        field,
        f"The terminal value is {{terminal:number}} times the last forecast year's {name}, but that year's profit "
        "after tax, earned for ever without growth, would give a multiple of {level:number}. Check the inputs for the "
        "years after the forecast.",
        terminal=value / profit,
        level=level / profit,
    )
