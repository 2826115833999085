"""A regression of simple returns on the market's, from the normal equations and the residuals one by one."""

from itertools import pairwise

from tests.derivations.numerics import Inputs, Real, as_results, mp


def returns_of(prices: list | None, returns: list | None, dates: list[str] | None) -> list[Real]:
    series = [mp.mpf(entry) for entry in prices or returns]
    if dates:
        series = [entry for _, entry in sorted(zip(dates, series, strict=True))]
    return [later / earlier - 1 for earlier, later in pairwise(series)] if prices else series


def derive(request: dict) -> dict:
    given = Inputs(request, periods_per_year=12, prior_beta=1)
    share = returns_of(given.prices, given.returns, given.dates)
    market = returns_of(given.market_prices, given.market_returns, given.dates)
    count = len(share)
    inverse = mp.matrix([[count, mp.fsum(market)], [mp.fsum(market), mp.fdot(market, market)]]) ** -1
    intercept, beta = inverse * mp.matrix([mp.fsum(share), mp.fdot(market, share)])
    unexplained = mp.fsum((y - intercept - beta * x) ** 2 for x, y in zip(market, share, strict=True))
    mean = mp.fsum(share) / count
    total = mp.fsum((y - mean) ** 2 for y in share)
    variance = unexplained / (count - 2) * inverse[1, 1]
    vasicek = None
    if given.prior_standard_deviation is not None:
        on_prior = variance / (variance + given.prior_standard_deviation**2)
        vasicek = on_prior * given.prior_beta + (1 - on_prior) * beta
    return {"observations": count} | as_results(
        beta=beta,
        standard_error=mp.sqrt(variance),
        intercept=intercept,
        r_squared=1 - unexplained / total,
        blume_beta=(1 + 2 * beta) / 3,
        vasicek_beta=vasicek,
        volatility=mp.sqrt(total / (count - 1) * given.periods_per_year),
    )
