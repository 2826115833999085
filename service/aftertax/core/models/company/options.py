"""From equity value to a share: what options and warrants take from it."""

from typing import Literal, NamedTuple

import numpy as np

from aftertax.core.finance.option import call
from aftertax.core.numerics.arrays import Array, choose, first_row, pick
from aftertax.core.numerics.outcome import Outcome
from aftertax.core.numerics.solver import find_root

OptionMethod = Literal["treasury_stock", "black_scholes", "damodaran"]

PRICE_APART = 20
"""A price that is this many times the value of a share, or this many times less, may be in cents or pence."""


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


def report_share(outcome: Outcome, equity: Array, shares: Array | None, options: Options | None) -> None:
    if shares is None or options is None:
        outcome.report(option_value=0 * equity, value_per_share=None if shares is None else equity / shares)
        return
    methods = {"treasury_stock": _treasury_stock, "black_scholes": _black_scholes, "damodaran": _damodaran}
    value = methods[options.method](outcome, equity, shares, options)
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
    """The options' value, as calls on the share price, or else on the value per share that they leave."""

    def value_at(share: Array) -> Array:
        value: Array = (options.counts * options.calls(share)).sum(axis=0)
        return value

    if options.share_price is not None:
        return value_at(options.share_price)

    def excess(share: Array) -> tuple[Array, None]:
        return choose(equity > 0, (shares * share + value_at(share)) / equity - 1, 0.0), None

    # A call is worth no less than nothing, and no more than the share.
    low, high = (np.maximum(equity, 0.0) / count for count in (shares + options.counts.sum(axis=0), shares))
    return value_at(outcome.solved("value_per_share", find_root(excess, low=low, high=high, start=high), equity > 0))


def _damodaran(outcome: Outcome, equity: Array, shares: Array, options: Options) -> Array:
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
        "bring at the resulting value per share. That overstates the value per share: set `option_method` to "
        "black_scholes.",
        index=index,
        call=pick(calls, index),
        gain=pick(gains, index),
    )
    return value
