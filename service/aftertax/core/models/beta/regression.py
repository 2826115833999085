"""A share's beta, by least squares on simple returns, with the adjustments of Blume (1971) and Vasicek (1973)."""

import numpy as np

from aftertax.core.models.beta.dating import Frequency, Pairing, pair_by_date, periods_implied
from aftertax.core.models.beta.series_warnings import warn_of_gap, warn_of_periods, warn_of_series, warn_of_split
from aftertax.core.numerics.arrays import EVERYWHERE, Array, filled
from aftertax.core.numerics.outcome import Outcome

CONSTANT = 1e-6
"""Returns with a smaller standard deviation differ by rounding alone."""
FEW_RETURNS = 24
FEWEST_PRICES = 4


def beta(
    *,
    periods_per_year: int | None = None,
    prices: Array | None = None,
    market_prices: Array | None = None,
    returns: Array | None = None,
    market_returns: Array | None = None,
    days: tuple[int, ...] | None = None,
    market_days: tuple[int, ...] | None = None,
    frequency: Frequency | None = None,
    prior_beta: Array | None = None,
    prior_standard_deviation: Array | None = None,
) -> Outcome:
    """`days` and `market_days` are the ordinals of dates. Without them, `periods_per_year` must be given."""
    outcome = Outcome()
    priced = prices is not None
    own, index = (prices, market_prices) if priced else (returns, market_returns)
    assert own is not None
    assert index is not None
    field = "prices" if priced else "returns"
    as_given = list(range(len(own)))
    pairing = Pairing(as_given, as_given) if days is None else pair_by_date(days, market_days, frequency)
    if priced and len(pairing.share_places) < FEWEST_PRICES:
        return _refuse_too_few_dates(outcome, pairing, shared=(len(own) + len(index) - pairing.dates_dropped) // 2)
    own, index = own[pairing.share_places], index[pairing.market_places]
    share, market = (_returns(own), _returns(index)) if priced else (own, index)
    count = len(share)

    share_mean, market_mean = share.mean(axis=0), market.mean(axis=0)
    y, x = share - share_mean, market - market_mean
    share_squares, market_squares = (y * y).sum(axis=0), (x * x).sum(axis=0)
    for name, squares in ((f"market_{field}", market_squares), (field, share_squares)):
        message = (
            "{name:field} gives the same return in every period, so no beta can be estimated from it. Check that it "
            "is the right series."
        )
        outcome.refuse("invalid_input", squares <= CONSTANT**2 * count, name, message, name=name)
    slope = _slope(x, y)
    unexplained = ((y - slope * x) ** 2).sum(axis=0)
    error = np.sqrt(unexplained / (count - 2) / market_squares)
    intercept = share_mean - slope * market_mean
    _check(outcome, own, index, priced=priced, slope=slope, error=error, intercept=intercept)

    outcome.warn(
        "beta_not_significant",
        abs(slope) < 2 * error,
        field,
        "The beta of {beta:number} has a standard error of {error:number}, so it cannot be told apart from zero. Use "
        "more observations, or the betas of comparable companies.",
        beta=slope,
        error=error,
    )
    message = "There are only {count:number} returns, so even the standard error is uncertain. Sixty are usual."
    outcome.warn("few_observations", EVERYWHERE & (count < FEW_RETURNS), field, message, count=count)
    warn_of_series(outcome, share, market, field)
    warn_of_split(outcome, share, market, field, pairing)
    if days is not None:
        days_used = [days[place] for place in pairing.share_places]
        if periods_per_year is not None:
            warn_of_periods(outcome, days_used, periods_per_year)
        periods_per_year = periods_per_year or periods_implied(days_used)
        if priced:
            warn_of_gap(outcome, days_used, pairing.share_places)
    elif priced:
        message = (
            "Without `dates`, the prices are taken to run from the oldest to the newest. Downloads often run the "
            "other way, which gives a wrong beta that looks right. Give `dates` to be sure."
        )
        outcome.warn("order_assumed", EVERYWHERE, "dates", message)
    assert periods_per_year is not None

    if prior_beta is not None and prior_standard_deviation is not None:
        on_prior = (error / np.hypot(error, prior_standard_deviation)) ** 2
        outcome.report(vasicek_beta=slope + on_prior * (prior_beta - slope))
    return outcome.report(
        beta=slope,
        standard_error=error,
        intercept=intercept,
        r_squared=slope**2 * market_squares / (slope**2 * market_squares + unexplained),
        observations=filled(slope, count),
        blume_beta=1 / 3 + 2 / 3 * slope,
        volatility=np.sqrt(share_squares / (count - 1) * periods_per_year),
        dates_dropped=filled(slope, pairing.dates_dropped),
        periods_per_year=filled(slope, periods_per_year),
    )


def _refuse_too_few_dates(outcome: Outcome, pairing: Pairing, *, shared: int) -> Outcome:
    if shared < FEWEST_PRICES:
        field, count = "market_dates", shared
        message = "The two series share {count:number} dates, but a beta needs at least {fewest:number}. "
        message += "Give prices for the same stretch of time."
    else:
        field, count = "frequency", len(pairing.share_places)
        message = "At this `frequency` there are {count:number} prices, but a beta needs at least {fewest:number}. "
        message += "Give a longer series, or leave `frequency` out."
    outcome.refuse("invalid_input", EVERYWHERE, field, message, count=count, fewest=FEWEST_PRICES)
    return outcome


def _returns(prices: Array) -> Array:
    return prices[1:] / prices[:-1] - 1


def _slope(x: Array, y: Array) -> Array:
    """The least-squares slope, from each series' deviations from its mean."""
    slope: Array = (x * y).sum(axis=0) / (x * x).sum(axis=0)
    return slope


def _check(
    outcome: Outcome, own: Array, index: Array, *, priced: bool, slope: Array, error: Array, intercept: Array
) -> None:
    """The whole regression again, from the triangle of a QR decomposition, without means or sums of squares."""
    share, market = (np.diff(rows, axis=0) / rows[:-1] if priced else rows for rows in (own, index))
    columns = np.nan_to_num(np.stack([np.ones_like(market), market, share]))
    triangle = np.asarray(np.linalg.qr(columns.T, mode="r")).T
    (ones, _, _), (market_level, market_spread, _), (level, explained, unexplained) = triangle
    again = explained / market_spread
    size = np.linalg.norm(triangle[2], axis=0) / abs(market_spread)
    outcome.check("beta_matches_qr", slope, again, scale=size)
    outcome.check(
        "standard_error_matches_qr", error, abs(unexplained / market_spread) / (len(share) - 2) ** 0.5, scale=size
    )
    reach = size * np.linalg.norm(triangle[1], axis=0) / abs(ones)
    outcome.check("intercept_matches_qr", intercept, (level - again * market_level) / ones, scale=reach)
