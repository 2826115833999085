"""The end of a company's forecast: its sale or its terminal value, what each implies, and the balances it drops."""

import numpy as np

from aftertax.core.finance.discounting import terminal
from aftertax.core.finance.discounting.timeline import Forecast
from aftertax.core.finance.discounting.valuation import Valuation, has_meaning
from aftertax.core.finance.operations.lines import Horizon, Lines
from aftertax.core.finance.operations.taxes import Ledger, TaxRules
from aftertax.core.numerics.arrays import Array, choose
from aftertax.core.numerics.outcome import Outcome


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


def report_horizon(
    outcome: Outcome,
    lines: Lines,
    rules: TaxRules,
    horizon: Horizon,
    forecast: Forecast,
    valuation: Valuation,
    value: Array,
) -> None:
    """`value` is the terminal value at the end of year T."""
    growth, years = horizon.growth, horizon.years
    field = "exit_multiple" if growth is None else "terminal_growth"
    last, rate = lines.year(years - 1), valuation.wacc[years - 1]
    rate = choose(has_meaning(rate), rate, np.nan)
    outcome.report(horizon_value=value)
    terminal.report_terminal_share(outcome, forecast, valuation, field)
    warn_of_negative_value(outcome, value, field)

    # The year that grows for ever. It bears its full tax, whatever old losses save in it.
    year = last if growth is None else lines.year(years)
    flow = year.ebit - rules.tax_without_balances(year.ebit, year.tax_rate) - year.net_investment
    if growth is None:
        lag = 0.0 if forecast.overhang is None else 0.5
        growth = terminal.implied_growth(outcome, price=value, flow=flow, lag=lag, rate=rate, field=field)
        message = (
            "`implied_terminal_growth` is undefined, because it needs a positive price, a positive free cash flow in "
            "the last forecast year, and that year's WACC."
        )
        outcome.undefined(["implied_terminal_growth"], np.isnan(growth), message)
        outcome.report(implied_terminal_growth=growth)
    else:
        outcome.report(terminal_cash_flow=flow)
        terminal.warn_of_high_growth(outcome, growth)
        _compare_investment(outcome, lines, horizon, forecast, valuation)
        if last.ebitda is not None:
            message = "`implied_exit_multiple` is undefined, because EBITDA in the last forecast year is not positive."
            outcome.undefined(["implied_exit_multiple"], last.ebitda <= 0, message)
            outcome.report(implied_exit_multiple=value / last.ebitda)
    terminal.report_implied_return(outcome, year, growth)
    terminal.warn_of_multiple(outcome, last, value=value, rate=rate, field=field)


def warn_of_negative_value(outcome: Outcome, value: Array, field: str) -> None:
    message = (
        "The terminal value is {value:money}, which assumes that the owners fund negative cash flows for "
        "ever. Check the margin and the investment after the forecast."
    )
    outcome.warn("negative_terminal_value", value < 0, field, message, value=value)


def warn_of_disinvestment(outcome: Outcome, lines: Lines, horizon: Horizon) -> None:
    if horizon.growth is not None and horizon.grows_last_investment:
        shrinking, field = lines.net_investment[horizon.years] < 0, "terminal_investment"
        if lines.net_capex is not None:
            shrinking |= lines.net_capex[-1] < 0
        terminal.warn_of_shrinking_assets(
            outcome, shrinking & (horizon.growth >= 0), field, f"set `{field}` to value_driver"
        )


def _compare_investment(
    outcome: Outcome, lines: Lines, horizon: Horizon, forecast: Forecast, valuation: Valuation
) -> None:
    later, field = lines.net_investment[horizon.years :], "terminal_investment"
    assert lines.other_investment is not None
    warn_of_disinvestment(outcome, lines, horizon)
    terminal.compare_terminal_investment(
        outcome,
        forecast,
        valuation,
        later - lines.other_investment,
        grows_last=horizon.grows_last_investment,
        field=field if horizon.grows_last_investment else "terminal_return_on_capital",
    )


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
