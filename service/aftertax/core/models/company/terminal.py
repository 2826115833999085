"""What a terminal value implies for the other kinds, and where it is at odds with the forecast."""

import numpy as np

from aftertax.core.finance.discounting.valuation import DOMINANT_SHARE
from aftertax.core.models.company.lines import Horizon, Lines
from aftertax.core.models.company.taxes import Ledger, TaxRules
from aftertax.core.numerics.arrays import Array, Mask
from aftertax.core.numerics.outcome import Outcome

FAR = 2.0
"""A terminal figure that is more than this many times the forecast's, or less than one over it, earns a warning."""
HIGH_GROWTH = 0.05


def sale_price(outcome: Outcome, lines: Lines, multiple: Array) -> Array:
    assert lines.ebitda is not None
    outcome.refuse(
        "invalid_input",
        (lines.ebitda[-1] < 0) & (multiple > 0),
        "exit_multiple",
        "EBITDA in the last forecast year is {ebitda:money}, so a multiple of it is not a price. Extend the forecast "
        "until EBITDA is positive, or give a multiple of 0 for a company that simply ends.",
        ebitda=lines.ebitda[-1],
    )
    price: Array = multiple * lines.ebitda[-1]
    return price


def report_share_of_value(outcome: Outcome, horizon: Horizon, values: Array, discount_factor: Array) -> None:
    """`discount_factor` is that of the end of the forecast."""
    terminal, field = values[horizon.years], _field(horizon)
    share = terminal * discount_factor / values[0]
    defined = (values[0] > 0) & np.isfinite(share)
    message = "`terminal_share` is undefined, because the going concern's value is not positive or a year has no WACC."
    outcome.undefined(["terminal_share"], ~defined, message)
    message = (
        "The terminal value makes up {share:share} of the going concern's value, so the result depends on it far more "
        "than on the forecast years."
    )
    outcome.warn("terminal_value_dominates", defined & (share > DOMINANT_SHARE), field, message, share=share)
    message = (
        "The terminal value is {value:money}, which assumes that the owners fund negative cash flows for "
        "ever. Check the margin and the investment after the forecast."
    )
    outcome.warn("negative_terminal_value", terminal < 0, field, message, value=terminal)
    outcome.report(horizon_value=terminal, terminal_share=share)


def report_growth(
    outcome: Outcome, lines: Lines, rules: TaxRules, horizon: Horizon, values: Array, *, rate: Array
) -> None:
    """`rate` is the last forecast year's WACC."""
    growth, year = horizon.growth, horizon.years
    assert growth is not None
    ebit, investment = lines.ebit[year], lines.net_investment[year]
    outcome.report(terminal_cash_flow=ebit - rules.tax_without_balances(ebit, lines.tax_rates[year]) - investment)
    _report_return(outcome, lines, horizon, growth, year)
    if horizon.grows_last_investment:
        shrinking = investment < 0 if lines.net_capex is None else (investment < 0) | (lines.net_capex[-1] < 0)
        outcome.warn(
            "capex_below_depreciation",
            shrinking & (growth >= 0),
            "terminal_investment",
            "In the last forecast year, capex is below depreciation or net investment is negative. That is continued "
            "for ever, so assets shrink while profit does not. Raise that year's investment, or set "
            "`terminal_investment` to value_driver.",
        )
    if lines.ebitda is not None:
        ebitda = lines.ebitda[year - 1]
        message = "`implied_exit_multiple` is undefined, because EBITDA in the last forecast year is not positive."
        outcome.undefined(["implied_exit_multiple"], ebitda <= 0, message)
        outcome.report(implied_exit_multiple=values[year] / ebitda)
    _warn_of_multiple(outcome, lines, horizon, values[year], rate)
    outcome.warn(
        "high_terminal_growth",
        growth > HIGH_GROWTH,
        "terminal_growth",
        "Growth of {growth:rate} for ever is faster than most economies grow, unless the currency has high inflation.",
        growth=growth,
    )


def report_sale(
    outcome: Outcome, lines: Lines, horizon: Horizon, values: Array, *, last_flow: Array, rate: Array, mid_year: bool
) -> None:
    """`rate` is the last year's WACC. The growing perpetuity of the last flow is solved for its growth."""
    price, flow = values[-1], last_flow * np.sqrt(1 + rate) if mid_year else last_flow
    defined = (flow > 0) & (price > 0) & np.isfinite(rate)
    growth = (price * rate - flow) / (price + flow)
    message = (
        "`implied_terminal_growth` is undefined, because it needs a positive price, a positive free cash flow in the "
        "last forecast year, and that year's WACC."
    )
    outcome.undefined(["implied_terminal_growth"], ~defined, message)
    outcome.warn(
        "high_implied_growth",
        defined & (growth > HIGH_GROWTH),
        "exit_multiple",
        "To be worth this multiple, the last free cash flow would have to grow at {growth:rate} for ever, which is "
        "faster than most economies grow.",
        growth=growth,
    )
    outcome.report(implied_terminal_growth=growth)
    _report_return(outcome, lines, horizon, growth * defined, horizon.years - 1)
    _warn_of_multiple(outcome, lines, horizon, price, rate)


def warn_of_dropped_balances(outcome: Outcome, ledger: Ledger, horizon: Horizon) -> None:
    last = horizon.years + horizon.run_off_years
    field, end = (
        ("exit_multiple", "at the sale") if horizon.growth is None else ("run_off_years", "when the run-off ends")
    )
    rounding = 1e-9 * (abs(ledger.tax[last - 1]) + abs(ledger.interest[last - 1]))
    for name, balances in (("Tax losses", ledger.loss_carried), ("Interest deductions", ledger.disallowed_interest)):
        message = f"{name} of {{amount:money}} are still unused {end} in year {{year:number}}, and are given no value."
        amount = balances[last - 1]
        outcome.warn("balances_dropped", amount > rounding, field, message, amount=amount, year=last)


def _field(horizon: Horizon) -> str:
    return "exit_multiple" if horizon.growth is None else "terminal_growth"


def _far_apart(terminal: Array, forecast: Array) -> Mask:
    return (terminal > FAR * forecast) | (FAR * terminal < forecast)


def _report_return(outcome: Outcome, lines: Lines, horizon: Horizon, growth: Array, row: int) -> None:
    """Growth is the share of profit that is reinvested, times its return.

    The forecast's own return is the profit that it adds, at its last margin, over the investment before its last year.
    """
    kept, last = 1 - lines.tax_rates[row], horizon.years - 1
    implied = growth * lines.ebit[row] * kept / lines.net_investment[row]
    defined = (growth > 0) & (lines.ebit[row] > 0) & (lines.net_investment[row] > 0) & np.isfinite(implied)
    outcome.omit(["implied_return_on_capital"], ~defined)
    outcome.report(implied_return_on_capital=implied)

    first = lines.ebit[0] if lines.revenue is None else lines.ebit[last] * lines.revenue[0] / lines.revenue[last]
    added, invested = (lines.ebit[last] - first) * kept, lines.net_investment[:last].sum(axis=0)
    field = "terminal_investment" if horizon.grows_last_investment else "terminal_return_on_capital"
    outcome.warn(
        "terminal_return_far_from_forecast",
        defined & (added > 0) & (invested > 0) & _far_apart(implied, added / invested),
        "exit_multiple" if horizon.growth is None else field,
        "New investment earns a return of {terminal:rate} after the forecast, but about {forecast:rate} during it. "
        "Check that you intend so large a change.",
        terminal=implied,
        forecast=added / invested,
    )


def _warn_of_multiple(outcome: Outcome, lines: Lines, horizon: Horizon, value: Array, rate: Array) -> None:
    """The forecast's own multiple is that of its last profit after tax, without growth. Today's multiple would not
    serve, since it rests on the terminal value itself."""
    last = horizon.years - 1
    name, profit = ("EBIT", lines.ebit[last]) if lines.ebitda is None else ("EBITDA", lines.ebitda[last])
    level = lines.ebit[last] * (1 - lines.tax_rates[last]) / rate
    outcome.warn(
        "terminal_multiple_far_from_forecast",
        (value > 0) & (lines.ebit[last] > 0) & (rate > 0) & _far_apart(value, level),
        _field(horizon),
        f"The terminal value is {{terminal:number}} times the last forecast year's {name}, but that year's profit "
        "after tax, earned for ever without growth, would give a multiple of {level:number}. Check the inputs for the "
        "years after the forecast.",
        terminal=value / profit,
        level=level / profit,
    )
