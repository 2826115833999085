"""Damodaran's WACC by leverage. Every rating is tried at every ratio, and kept if its own interest earns it."""

from tests.derivations.numerics import Inputs, Real, as_results, linear_root, mp

DEFAULTS = {"cash": 0, "country_spread": 0, "rating_choice": "worst"}


def debt_yield(given: Inputs, rating: dict) -> Real:
    return given.risk_free_rate + rating["spread"] + given.country_spread


def best_first(given: Inputs) -> list[dict]:
    return sorted(given.ratings, key=lambda rating: rating["lowest_cover"], reverse=True)


def rating_earned(given: Inputs, interest: Real) -> dict:
    cover = given.ebit / interest if interest > 0 else mp.inf
    ratings = best_first(given)
    return next((rating for rating in ratings if rating["lowest_cover"] <= cover), ratings[-1])


def consistent_ratings(given: Inputs, debt: Real) -> list[dict]:
    """Best first. There is at least one, provided that no worse rating has a lower spread."""
    return [each for each in best_first(given) if rating_earned(given, debt * debt_yield(given, each)) is each]


def chosen_rating(given: Inputs, debt: Real) -> dict:
    return consistent_ratings(given, debt)[0 if given.rating_choice == "best" else -1]


def tax_saved(given: Inputs, interest: Real) -> Real:
    """For each unit of interest. Interest above EBIT saves nothing."""
    return given.tax_rate * given.ebit / interest if interest > given.ebit else given.tax_rate


def hamada(given: Inputs, asset_beta: Real, ratio: Real, interest: Real) -> Real:
    return asset_beta * (1 + (1 - tax_saved(given, interest)) * ratio / (1 - ratio))


def wacc(given: Inputs, equity_beta: Real, ratio: Real, rating: dict, interest: Real) -> Real:
    cost_of_equity = given.risk_free_rate + equity_beta * given.market_premium
    return (1 - ratio) * cost_of_equity + ratio * debt_yield(given, rating) * (1 - tax_saved(given, interest))


def today(given: Inputs) -> dict:
    ratio, interest = given.debt / (given.debt + given.equity_value), given.interest
    if interest is None:
        interest = given.debt * debt_yield(given, consistent_ratings(given, given.debt)[0])
    rating = rating_earned(given, interest)
    return {
        "interest_cover": given.ebit / interest if interest > 0 else None,
        "rating": rating["name"],
        "debt_yield": debt_yield(given, rating),
        "asset_beta": linear_root(lambda beta: hamada(given, beta, ratio, interest) - given.equity_beta),
        "wacc": wacc(given, given.equity_beta, ratio, rating, interest),
    }


def at_ratio(given: Inputs, now: dict, ratio: Real) -> dict:
    debt = ratio * (given.equity_value + given.debt)
    ratings, rating = consistent_ratings(given, debt), chosen_rating(given, debt)
    interest = debt * debt_yield(given, rating)
    equity_beta = hamada(given, now["asset_beta"], ratio, interest)
    rate = wacc(given, equity_beta, ratio, rating, interest)
    flow = (given.equity_value + given.debt - given.cash) * (now["wacc"] - given.growth_rate)
    bounded = rate > given.growth_rate and now["wacc"] > given.growth_rate
    return {
        "debt_to_value": ratio,
        "rating": rating["name"],
        "best_rating": ratings[0]["name"],
        "worst_rating": ratings[-1]["name"],
        "debt_yield": debt_yield(given, rating),
        "equity_beta": equity_beta,
        "wacc": rate,
        "levered_value": flow / (rate - given.growth_rate) if bounded else None,
    }


def derive(request: dict) -> dict:
    given = Inputs(request, **DEFAULTS)
    now = today(given)
    rows = [at_ratio(given, now, mp.mpf(ratio)) for ratio in given.debt_ratios or [step / 10 for step in range(10)]]
    best = min(rows, key=lambda row: row["wacc"])
    value_today = given.equity_value + given.debt - given.cash
    return as_results(
        **now,
        optimal_debt_to_value=best["debt_to_value"],
        optimal_wacc=best["wacc"],
        value_gain=None if best["levered_value"] is None else best["levered_value"] - value_today,
    ) | {"ratios": [as_results(**row) for row in rows]}
