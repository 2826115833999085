"""Kreutzmann, Sievers and Müller, Table 1: the chance of covering the interest every year, without random numbers.

Given the past, a year's EBIT is a straight line in that year's shock, so the chance of covering the interest is a
tail of the shock's distribution. Where the past matters it is integrated out on a grid of quantiles, in floating
point: good to about 1e-4, well inside the error of the simulations that it is compared with.
"""

import math

import numpy as np
from scipy import optimize, stats

GRID_SIZE = 300_000


def shock(request: dict):
    deviation = request["shock_amount" if request["process"] == "cooper_nyborg" else "volatility"]
    if request.get("shock_distribution") == "uniform":
        width = deviation * math.sqrt(12)
        return stats.uniform(-width / 2, width)
    return stats.norm(0, deviation)


def interest(request: dict, year: int) -> float:
    growth = request.get("debt_growth_rate", request["growth_rate"])
    return request["risk_free_rate"] * request["debt"] * (1 + growth) ** (year - 1)


def trend(request: dict, year: int) -> float:
    return request["current_ebit"] * (1 + request["growth_rate"]) ** year


def certain_default_year(request: dict) -> int | None:
    """Without shocks every process is its trend."""
    years = range(1, request["horizon"] + 1)
    return next((year for year in years if trend(request, year) < interest(request, year)), None)


def survival_above_floor(request: dict) -> list[float]:
    """Eq. 15: EBIT itself is lognormal above its floor. SciPy's own moments find the shape that gives its spread."""
    chances = []
    for year in range(1, request["horizon"] + 1):
        floor = interest(request | {"debt_growth_rate": request["growth_rate"]}, year)
        margin = trend(request, year) - floor

        def excess_spread(shape, margin=margin):
            mean, variance = stats.lognorm.stats(shape)
            return math.sqrt(variance) / mean * margin - request["shock_amount"]

        shape = optimize.brentq(excess_spread, 1e-4, 5)
        ebit = stats.lognorm(shape, loc=floor, scale=margin / stats.lognorm.mean(shape))
        chances.append(ebit.sf(interest(request, year)))
    return np.cumprod(chances).tolist()


def largest_safe_shock(request: dict) -> float:
    return min(trend(request, year) - interest(request, year) for year in range(1, request["horizon"] + 1))


def survival_around_trend(request: dict) -> list[float]:
    if request.get("shock_distribution") == "bounded":
        return survival_above_floor(request)
    shortfalls = [interest(request, year) - trend(request, year) for year in range(1, request["horizon"] + 1)]
    return np.cumprod(shock(request).sf(shortfalls)).tolist()


def survival_with_memory(request: dict) -> list[float]:
    """For a horizon of a few years, and interest above zero, so that survivors have a positive EBIT."""
    shocks, mean, horizon = shock(request), request["growth_rate"], request["horizon"]
    reversion, carryover = request.get("growth_reversion", 0.85), request.get("shock_carryover", 0)
    nodes = round(GRID_SIZE ** (1 / max(horizon - 1, 2)))
    ebit, growth, last_shock, weight = (np.array([[start]]) for start in (request["current_ebit"], mean, 0.0, 1.0))
    chances = []
    for year in range(1, horizon + 1):
        expected = mean
        if request["process"] == "giaccotto":
            expected = reversion * mean + (1 - reversion) * growth - carryover * last_shock
        level = ebit * (1 + expected)
        per_shock = level if request["process"] == "arzac_glosten" else ebit
        covered = shocks.sf((interest(request, year) - level) / per_shock)
        chances.append(float(np.sum(weight * covered)))
        if year < horizon:
            drawn = shocks.isf(np.maximum(covered, 1e-300) * (np.arange(nodes) + 0.5) / nodes)
            branches = np.broadcast_arrays(level + per_shock * drawn, expected + drawn, drawn, weight * covered / nodes)
            ebit, growth, last_shock, weight = (branch.reshape(-1, 1) for branch in branches)
    return chances


def survival(request: dict) -> list[float]:
    return (survival_around_trend if request["process"] == "cooper_nyborg" else survival_with_memory)(request)


def default_year_moments(chances: list[float]) -> tuple[float, float]:
    """The mean and standard deviation of the year of default, among the firms that default."""
    shares = -np.diff([1, *chances])
    years = np.arange(1, len(chances) + 1)
    mean = np.average(years, weights=shares)
    return float(mean), math.sqrt(np.average((years - mean) ** 2, weights=shares))
