"""From the going concern to a share: failure, the equity bridge, and options."""

from typing import Literal, NamedTuple

import numpy as np

from aftertax.core.finance.option import call
from aftertax.core.numerics.arrays import Array, choose, first_row, pick
from aftertax.core.numerics.outcome import Outcome
from aftertax.core.numerics.solver import find_root

OptionMethod = Literal["treasury_stock", "black_scholes"]

PRICE_APART = 20
"""A price that is this many times the value of a share, or this many times less, may be in cents or pence."""


class Failure(NamedTuple):
    probability: Array
    recovery: Array | None
    proceeds: Array | None


class Options(NamedTuple):
    """`counts`, `strikes` and `years` have a row for each grant."""

    counts: Array
    strikes: Array
    years: Array
    method: OptionMethod
    volatility: Array | None
    risk_free_rate: Array | None
    share_price: Array | None

    def gains(self, share: Array) -> Array:
        """What all the options would bring if they were exercised today."""
        gains: Array = (self.counts * np.maximum(share - self.strikes, 0.0)).sum(axis=0)
        return gains

    def calls(self, share: Array) -> Array:
        """One option of each grant, by Black and Scholes. A call on a share that is worth nothing is worth nothing."""
        assert self.volatility is not None
        assert self.risk_free_rate is not None
        strikes = self.strikes / (1 + self.risk_free_rate) ** self.years
        value = call(asset=share, strike=strikes, volatility=self.volatility * np.sqrt(self.years)).value
        return np.where((share > 0) & (self.years > 0), value, np.maximum(share - strikes, 0.0))


def report_equity(
    outcome: Outcome, going_concern: Array, failure: Failure, *, debt: Array, cash: Array, others: Array
) -> Array:
    """`others` is non-operating assets less other claims."""
    proceeds = failure.proceeds if failure.recovery is None else failure.recovery * going_concern
    assert proceeds is not None
    value = (1 - failure.probability) * going_concern + failure.probability * proceeds
    equity: Array = value + cash + others - debt
    _warn_of_proceeds(outcome, going_concern, failure, proceeds)
    outcome.warn(
        "debt_unpaid_in_failure",
        (failure.probability > 0) & (debt > 0) & (proceeds >= 0) & (proceeds + cash < debt),
        "failure_probability",
        "In failure, proceeds and cash of {assets:money} would not repay debt of {debt:money}. The debt is still "
        "deducted in full, which understates equity value, because lenders would bear that shortfall.",
        assets=proceeds + cash,
        debt=debt,
    )
    outcome.warn(
        "negative_equity",
        equity < 0,
        None,
        "Equity value is {equity:money}. Shareholders cannot lose more than their shares, so read this as a shortfall "
        "and not as a price. Check that all amounts are in the same unit, such as millions.",
        equity=equity,
    )
    outcome.report(going_concern_value=going_concern, levered_value=value, equity_value=equity)
    return equity


def _warn_of_proceeds(outcome: Outcome, going_concern: Array, failure: Failure, proceeds: Array) -> None:
    field = "failure_proceeds" if failure.recovery is None else "failure_recovery"
    message = "{name:field} was ignored, because `failure_probability` is 0. Give both to allow for failure."
    outcome.warn("ignored_input", (failure.probability == 0) & (proceeds != 0), field, message, name=field)
    outcome.warn(
        "failure_adds_value",
        (failure.probability > 0) & (proceeds > going_concern),
        "failure_probability",
        "The company is worth {proceeds:money} in failure and only {value:money} as a going concern, so the chance of "
        "failure raises its value. If so, its owners would do better to close it.",
        proceeds=proceeds,
        value=going_concern,
    )


def report_share(outcome: Outcome, equity: Array, shares: Array | None, options: Options | None) -> None:
    if shares is None or options is None:
        outcome.report(option_value=0 * equity, value_per_share=None if shares is None else equity / shares)
        return
    value = (_black_scholes if options.method == "black_scholes" else _treasury_stock)(outcome, equity, shares, options)
    share, count = (equity - value) / shares, options.counts.sum(axis=0)
    outcome.report(option_value=value, value_per_share=share)
    outcome.warn(
        "amounts_out_of_scale",
        count > shares,
        "options",
        "There are {count:number} options and only {shares:number} shares. Check that both are in the same scale, "
        "such as millions.",
        count=count,
        shares=shares,
    )
    if options.method == "treasury_stock":
        dated, index = first_row(options.years > 0)
        message = (
            "The options' `years` were ignored, because the treasury stock method counts only the gain from exercising "
            "today. To count their time value too, set `option_method` to black_scholes."
        )
        outcome.warn("ignored_input", dated, "options.{index}.years", message, index=index)
    if (price := options.share_price) is not None:
        outcome.warn(
            "options_exceed_equity",
            (value > 0) & (share <= 0),
            "share_price",
            "At a share price of {price:money}, the options are worth {value:money}, but the whole equity is valued at "
            "only {equity:money}. That leaves nothing for the shares. Check the unit of `share_price`, or leave it out "
            "to value the options at this valuation's own value of a share.",
            price=price,
            value=value,
            equity=equity,
        )
        outcome.warn(
            "amounts_out_of_scale",
            (share > 0) & (np.maximum(price / share, share / price) > PRICE_APART),
            "share_price",
            "The options are valued at a share price of {price:money}, far from the value per share of {share:money}. "
            "Check that the price, the strikes and the amounts are in one currency unit.",
            price=price,
            share=share,
        )


def _treasury_stock(outcome: Outcome, equity: Array, shares: Array, options: Options) -> Array:
    """The options' value. They have no part in a negative equity value."""
    if options.share_price is not None:
        issued = options.gains(options.share_price) / options.share_price
        return np.maximum(equity, 0.0) * issued / (shares + issued)
    # Grants are exercised from the lowest strike up, for as long as that lowers the value of a share.
    order = options.strikes.argsort(axis=0)
    counts, strikes = (np.take_along_axis(rows, order, axis=0) for rows in (options.counts, options.strikes))
    diluted = (equity + (counts * strikes).cumsum(axis=0)) / (shares + counts.cumsum(axis=0))
    share = np.minimum(equity / shares, diluted.min(axis=0))
    size = abs(equity) + abs(share) * options.counts.sum(axis=0)
    outcome.check("shares_and_options_add_up", shares * share + options.gains(share), equity, scale=size)
    return choose(share < equity / shares, equity - shares * share, 0.0)


def _black_scholes(outcome: Outcome, equity: Array, shares: Array, options: Options) -> Array:
    """The options' value, as calls on a diluted share: the approximation in Damodaran's valuation workbooks."""
    diluted, price = shares + options.counts.sum(axis=0), options.share_price
    share = equity / diluted
    if price is not None:

        def excess(trial: Array) -> tuple[Array, None]:
            claims = shares * price + (options.counts * options.calls(trial)).sum(axis=0)
            return (trial - claims / diluted) / price, None

        share = outcome.solved("diluted_share_price", find_root(excess, low=0 * price, high=price, start=price))
    calls = options.calls(share)
    value: Array = (options.counts * calls).sum(axis=0)
    gains = (equity - value) / shares - options.strikes
    cheap, index = first_row(calls < gains - 1e-9 * abs(equity / shares))
    outcome.warn(
        "option_below_exercise_value",
        cheap,
        "options.{index}",
        "Each option in `options.{index}` is valued at {call:money}, below the {gain:money} that exercising it would "
        "bring at the resulting value per share. That overstates the value per share: compare it with the treasury "
        "stock method.",
        index=index,
        call=pick(calls, index),
        gain=pick(gains, index),
    )
    return value
