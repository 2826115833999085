"""Faults of a series of prices or returns that leave a beta which looks like any other."""

from statistics import median

import numpy as np

from aftertax.core.models.beta.dating import Pairing, periods_implied
from aftertax.core.numerics.arrays import EVERYWHERE, Array, first_row, pick
from aftertax.core.numerics.outcome import Outcome

SPLIT_FACTOR, SPLIT_MULTIPLE = 1.4, 6
"""A move against the market by this factor, and this many times the median move, may be a split of 3 for 2 or more."""
LARGEST_USUAL_RETURN = 0.4
STALE_SHARE = 0.25
SWAP_MULTIPLE = 1.5
"""An index is diversified, so it is seldom this many times as volatile as one share."""
SHIFT_EVIDENCE = 4
"""A correlation of this many standard errors is no accident."""


def warn_of_series(outcome: Outcome, share: Array, market: Array, field: str) -> None:
    for name, returns in ((field, share), (f"market_{field}", market)):
        usual = np.median(abs(returns), axis=0)
        outcome.warn(
            "implausible_returns",
            usual > LARGEST_USUAL_RETURN,
            name,
            "{name:field} gives a typical gain or loss of {usual:share} in one period, which is implausibly large. "
            "Check that prices were given as prices, and returns as the change over a period.",
            "Write percentages as decimals: 0.02 is 2%.",
            name=name,
            usual=usual,
        )
    message = "The share and the market have the same returns. Check that the same series was not given twice."
    outcome.warn("same_series", abs(share - market).max(axis=0) < 1e-12, field, message)
    multiple = market.std(axis=0) / share.std(axis=0)
    outcome.warn(
        "market_more_volatile",
        multiple > SWAP_MULTIPLE,
        f"market_{field}",
        "The market is {multiple:number} times as volatile as the share, which is unusual. Check that the two series "
        "were not swapped, and that both are in the same unit.",
        multiple=multiple,
    )
    unmoved = (share == 0).mean(axis=0)
    outcome.warn(
        "stale_prices",
        unmoved > STALE_SHARE,
        field,
        "The share does not move in {unmoved:share} of the periods. A share that is seldom traded shows too low a "
        "beta: use longer periods, or the betas of comparable companies.",
        unmoved=unmoved,
    )
    shifted = np.fmax(_correlation(share[1:], market[:-1]), _correlation(share[:-1], market[1:]))
    outcome.warn(
        "series_shifted",
        (shifted > SHIFT_EVIDENCE / len(share) ** 0.5) & (shifted > 2 * abs(_correlation(share, market))),
        f"market_{field}",
        "The share follows the market of the period before or after far more closely than that of the same period. "
        "Check that the two series line up, row by row.",
    )


def _correlation(first: Array, second: Array) -> Array:
    x, y = first - first.mean(axis=0), second - second.mean(axis=0)
    correlation: Array = (x * y).sum(axis=0) / np.sqrt((x * x).sum(axis=0) * (y * y).sum(axis=0))
    return correlation


def warn_of_split(outcome: Outcome, share: Array, market: Array, field: str, pairing: Pairing) -> None:
    """The warning names the entry with which the suspect return ends."""
    moves = abs(np.log1p(share) - np.log1p(market))
    jumped, row = first_row((moves > np.log(SPLIT_FACTOR)) & (moves > SPLIT_MULTIPLE * np.median(moves, axis=0)))
    own, other = pick(share, row), pick(market, row)
    in_market = abs(np.log1p(other)) > abs(np.log1p(own))
    for name, places, where, cause in (
        (
            field,
            pairing.share_places,
            ~in_market,
            "a stock split or a typing error, it distorts the beta: use prices adjusted for splits",
        ),
        (
            f"market_{field}",
            pairing.market_places,
            in_market,
            "a rebased index or a typing error, it distorts the beta: use one unbroken series",
        ),
    ):
        message = f"In one period the share returns {{own:share}} and the market {{market:share}}. If that is {cause}."
        index = np.array(places[-len(share) :])[row]
        outcome.warn("possible_split", jumped & where, name + ".{index}", message, index=index, own=own, market=other)


def warn_of_periods(outcome: Outcome, days: list[int], periods_per_year: int) -> None:
    implied = periods_implied(days)
    outcome.warn(
        "periods_apart_from_dates",
        EVERYWHERE & (not 0.6 < periods_per_year / implied < 1.5),  # All 365 days are 1.45 times the trading days.
        "periods_per_year",
        "The dates imply {implied:number} periods a year, but `periods_per_year` is {given:number}, so `volatility` "
        "is not a yearly figure. Leave out `periods_per_year` to have it follow the dates.",
        implied=implied,
        given=periods_per_year,
    )


def warn_of_gap(outcome: Outcome, days: list[int], places: list[int]) -> None:
    gaps = np.diff(days)
    usual, widest = float(median(gaps.tolist())), int(gaps.argmax())
    outcome.warn(
        "gap_in_dates",
        EVERYWHERE & (gaps[widest] > max(1.75 * usual, usual + 6)),  # A holiday is no gap.
        f"dates.{places[widest + 1]}",
        "This date comes {gap:number} days after the one before it, where {days:number} is usual. The return over "
        "that gap counts as one period's. Check for missing rows.",
        gap=int(gaps[widest]),
        days=usual,
    )
