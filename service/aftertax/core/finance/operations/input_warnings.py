"""Inputs that are valid, but are probably not what was meant: the wrong unit or sign, or of no effect."""

import numpy as np

from aftertax.core.finance.discounting.terminal import warn_of_idle_return, warn_of_sign
from aftertax.core.finance.operations.lines import Drivers, Horizon, Lines
from aftertax.core.finance.operations.taxes import TaxRules
from aftertax.core.numerics.arrays import EVERYWHERE, Array, first_row, pick
from aftertax.core.numerics.outcome import Outcome

DOUBLING = 1.0
OTHER_UNIT = 100
"""Revenue that moves by this factor in a year is probably in another unit."""
AS_DECIMALS = "Write percentages as decimals: 0.02 is 2%."


def warn_of_unused(outcome: Outcome, drivers: Drivers, horizon: Horizon, rules: TaxRules, *, rate_fades: bool) -> None:
    pairs = (
        (drivers.growth_rates, horizon.growth),
        (drivers.profit.shares, horizon.margin),
        (drivers.tax_rates, horizon.tax_rate),
    )
    if horizon.fade_years and not (rate_fades or any(horizon.fades(*pair) for pair in pairs)):
        message = (
            "`fade_years` was ignored, because no list of rates is shorter than the forecast and has a terminal value "
            "to fade to. Give `years`, or shorten a list."
        )
        outcome.warn("ignored_input", EVERYWHERE, "fade_years", message)
    if rules.losses.carry_forward_years == 0:
        message = "`opening_loss` saves no tax, because `loss_offset` is none. It counts only in `tax_limits_cost`."
        outcome.warn("ignored_input", np.greater(rules.losses.opening_loss, 0), "opening_loss", message)
    _warn_of_unused_revenue(outcome, drivers, horizon)


def _warn_of_unused_revenue(outcome: Outcome, drivers: Drivers, horizon: Horizon) -> None:
    shares = (line.shares for line in (drivers.profit, drivers.depreciation, drivers.capex, drivers.working_capital))
    if drivers.growth_rates is not None:
        message = (
            "`growth_rates` does not change the value, because profit and investment are given as amounts. To let "
            "them grow with revenue, give margins and `sales_to_capital` or `capex_shares`."
        )
        unused = all(given is None for given in (*shares, drivers.sales_to_capital, horizon.margin))
        outcome.warn("ignored_input", EVERYWHERE & unused, "growth_rates", message)
    elif drivers.revenue is not None and drivers.investment_lead and (horizon.years > 1 or horizon.growth is not None):
        message = (
            "`revenue` was ignored, because with `investment_lead` the rise in revenue in year 1 was paid for before "
            "the forecast."
        )
        outcome.warn("ignored_input", EVERYWHERE, "revenue", message)


def warn_of_drivers(outcome: Outcome, drivers: Drivers, horizon: Horizon, lines: Lines) -> None:
    if horizon.return_on_capital is not None and horizon.growth is not None:
        warn_of_idle_return(outcome, horizon.growth, lines.ebit[-1])
    if drivers.growth_rates is not None:
        fast, index = first_row(drivers.growth_rates >= DOUBLING)
        outcome.warn(
            "high_growth",
            fast,
            "growth_rates.{index}",
            "Growth of {growth:rate} at least doubles revenue in year {year:number}.",
            AS_DECIMALS,
            index=index,
            year=index + 1,
            growth=pick(drivers.growth_rates, index),
        )
    profit = "ebitda" if drivers.profit_is_ebitda else "ebit"
    for name, shares in (
        (f"{profit}_margins", drivers.profit.shares),
        ("depreciation_shares", drivers.depreciation.shares),
        ("capex_shares", drivers.capex.shares),
    ):
        if shares is not None and (large := abs(shares) >= 1).any():
            found, index = first_row(large)
            message = "A share of {share:share} in year {year:number} makes this line as large as revenue, or larger."
            field, share = name + ".{index}", pick(shares, index)
            outcome.warn("high_share", found, field, message, AS_DECIMALS, index=index, year=index + 1, share=share)
    if drivers.net_investment is not None:
        warn_of_sign(outcome, drivers.net_investment)
    if lines.revenue is not None:
        _warn_of_revenue(outcome, drivers, lines.revenue, profit)


def warn_of_lasting_difference(outcome: Outcome, drivers: Drivers, horizon: Horizon, lines: Lines) -> None:
    """For a model with terminal growth."""
    if drivers.tax_depreciation is not None and lines.ebitda is not None and horizon.growth is not None:
        for_tax, in_accounts = (
            drivers.tax_depreciation.sum(axis=0),
            (lines.ebitda - lines.ebit)[: horizon.years].sum(axis=0),
        )
        outcome.warn(
            "tax_depreciation_never_reverses",
            abs(for_tax - in_accounts) > 1e-6 * (for_tax + in_accounts),
            "tax_depreciation_forecast",
            "Over the forecast, tax depreciation adds up to {for_tax:money} and the accounts' to {in_accounts:money}. "
            "Later years use the accounts' for both, so the difference never reverses.",
            for_tax=for_tax,
            in_accounts=in_accounts,
        )


def warn_of_unused_step_up(outcome: Outcome, drivers: Drivers, horizon: Horizon) -> None:
    last = horizon.years + horizon.run_off_years
    if drivers.step_up is not None and drivers.step_up_years > last:
        outcome.warn(
            "balances_dropped",
            drivers.step_up > 0,
            "step_up_years",
            "Of the step-up, {amount:money} has not been deducted when the ledger closes in year {year:number}, and "
            "is given no value.",
            amount=drivers.step_up * (1 - last / drivers.step_up_years),
            year=last,
        )


def _warn_of_revenue(outcome: Outcome, drivers: Drivers, revenue: Array, profit: str) -> None:
    if drivers.profit.amounts is None:
        empty, index = first_row(revenue == 0)
        outcome.warn(
            "margin_on_no_revenue",
            empty,
            f"{profit}_margins",
            "Year {year:number} has no revenue, so its margin gives neither a profit nor a loss. If the company has "
            "costs in that year, give {amounts:field} instead.",
            year=index + 1,
            amounts=f"{profit}_forecast",
        )
    else:
        above, index = first_row(drivers.profit.amounts > revenue)
        outcome.warn(
            "amounts_out_of_scale",
            above,
            profit + "_forecast.{index}",
            "In year {year:number}, a profit of {profit:money} exceeds revenue of {revenue:money}. Check that all "
            "amounts are in the same unit.",
            index=index,
            year=index + 1,
            profit=pick(drivers.profit.amounts, index),
            revenue=pick(revenue, index),
        )
    if drivers.revenue_forecast is not None and (last := drivers.revenue) is not None and not drivers.investment_lead:
        smaller, larger = np.minimum(last, revenue[0]), np.maximum(last, revenue[0])
        outcome.warn(
            "amounts_out_of_scale",
            (smaller > 0) & (larger > OTHER_UNIT * smaller),
            "revenue",
            "Revenue moves from {last:money} last year to {first:money} in year 1, and investment follows that change. "
            "Check that all amounts are in the same unit.",
            last=last,
            first=revenue[0],
        )
