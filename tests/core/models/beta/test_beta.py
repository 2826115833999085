"""beta against a separate derivation and SciPy, with its refusals, its warnings and planted faults."""

import random
import statistics
from datetime import date, timedelta

import pandas as pd
import pytest
from scipy.stats import linregress

from aftertax.catalog.entries import MODELS
from aftertax.core.models.beta import regression
from tests.derivations.beta import derive
from tests.support import answer, assert_close, fields_in, refusal, results, warning_codes

EXAMPLE = MODELS["beta"].example
PRICES, DATES = EXAMPLE["prices"], EXAMPLE["dates"]


@pytest.mark.parametrize("seed", range(40))
def test_every_result(seed):
    rng = random.Random(seed)
    count, kind = rng.randint(4, 70), rng.choice(["prices", "returns"])
    low, high = (20, 30) if kind == "prices" else (-0.2, 0.2)
    request = {name: [rng.uniform(low, high) for _ in range(count)] for name in (kind, f"market_{kind}")}
    request["periods_per_year"] = rng.choice([12, 52, 252])
    if seed % 2:
        request["dates"] = [str(date(2020, 1, 1) + timedelta(day)) for day in rng.sample(range(900), count)]
    if seed % 3:
        request |= {"prior_beta": rng.uniform(0, 2), "prior_standard_deviation": rng.uniform(0.1, 1)}
    got = results("beta", request)
    assert_close(got, derive(request))
    if kind == "returns":
        fit = linregress(request["market_returns"], request["returns"])
        assert_close(got, {"beta": fit.slope, "standard_error": fit.stderr, "r_squared": fit.rvalue**2})


def test_newest_first_gives_the_same_beta_only_with_dates():
    backwards = {name: value[::-1] if isinstance(value, list) else value for name, value in EXAMPLE.items()}
    assert results("beta", backwards) == results("beta", EXAMPLE)
    undated = answer("beta", backwards | {"dates": None})
    assert warning_codes(undated) == ["order_assumed"]
    assert undated["results"]["beta"] != pytest.approx(results("beta", EXAMPLE)["beta"], abs=1e-3)


def as_text(days):
    return [str(day.date()) for day in days]


@pytest.mark.parametrize(
    ("spacing", "periods"),
    [("B", 252), ("W-FRI", 52), ("2W", 26), ("BME", 12), ("MS", 12), ("QE", 4), ("6MS", 2), ("YE", 1)],
)
def test_volatility_is_yearly_at_any_spacing_of_the_dates(spacing, periods):
    request = EXAMPLE | {"dates": as_text(pd.date_range("1990-01-01", periods=len(PRICES), freq=spacing))}
    deviation = statistics.stdev(pd.Series(PRICES).pct_change().dropna())
    assert_close(results("beta", request), {"periods_per_year": periods, "volatility": deviation * periods**0.5})
    assert_close(results("beta", request | {"periods_per_year": 9}), {"volatility": deviation * 3})


def test_without_dates_the_returns_are_monthly():
    answered = answer("beta", EXAMPLE | {"dates": None})
    assert answered["inputs"]["periods_per_year"] == answered["results"]["periods_per_year"] == 12


@pytest.mark.parametrize(
    ("frequency", "rule", "periods"), [(None, "D", 252), ("weekly", "W", 52), ("monthly", "ME", 12)]
)
def test_two_exchanges_with_their_own_holidays_are_joined_as_pandas_joins_them(frequency, rule, periods):
    rng, days = random.Random(1), list(pd.bdate_range("2024-11-01", periods=300))
    share, market = (pd.Series({day: rng.uniform(20, 22) for day in rng.sample(days, count)}) for count in (280, 290))
    joined = pd.concat([share, market], axis=1, join="inner").sort_index()
    returns = joined.resample(rule).last().dropna().pct_change().dropna()
    fit = linregress(returns[1], returns[0])
    request = {"prices": list(share), "dates": as_text(share.index), "frequency": frequency}
    request |= {"market_prices": list(market), "market_dates": as_text(market.index)}
    expected = {"beta": fit.slope, "standard_error": fit.stderr, "volatility": returns[0].std() * periods**0.5}
    expected |= {"observations": len(returns), "dates_dropped": len(share.index.symmetric_difference(market.index))}
    assert_close(results("beta", request), expected)


@pytest.mark.parametrize(("share_days", "market_days"), [("MS", "BME"), ("W-MON", "W-FRI"), ("30D", "30D")])
def test_prices_dated_by_the_start_and_by_the_end_of_their_period_are_joined(share_days, market_days):
    dates = as_text(pd.date_range("2024-01-01", periods=37, freq=share_days))
    market_dates = as_text(pd.date_range("2024-01-01", periods=38, freq=market_days))
    request = EXAMPLE | {"dates": dates, "market_dates": market_dates, "market_prices": [*EXAMPLE["market_prices"], 9]}
    assert_close(results("beta", request), {"beta": derive(EXAMPLE)["beta"], "observations": 36, "dates_dropped": 1})


def test_a_perfect_fit():
    request = {"returns": [0.03, -0.03, 0.09], "market_returns": [0.01, -0.02, 0.04], "prior_standard_deviation": 1}
    expected = {"beta": 2, "intercept": 0.01, "standard_error": 0, "r_squared": 1, "vasicek_beta": 2}
    assert_close(results("beta", request), expected)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"prices": [5.0] * 37}, "prices"),
        ({"market_prices": [5.0] * 37}, "market_prices"),
        ({"market_prices": [1.01**month for month in range(37)]}, "market_prices"),
        ({"market_prices": PRICES[1:]}, "market_prices"),
        ({"dates": DATES[1:]}, "dates"),
        ({"dates": [*DATES[:-1], DATES[3]]}, "dates.36"),
        ({"market_dates": DATES[1:]}, "market_dates"),
        ({"market_dates": [*DATES[:-1], DATES[3]]}, "market_dates.36"),
        ({"market_dates": DATES, "dates": None}, "market_dates"),
        ({"market_dates": DATES[:1], "market_prices": [5]}, "market_prices"),
        ({"market_dates": [day.replace("202", "201") for day in DATES]}, "market_dates"),
        ({"frequency": "weekly", "dates": None}, "frequency"),
        ({"frequency": "monthly", "dates": [str(date(2026, 1, 1) + timedelta(day)) for day in range(37)]}, "frequency"),
        (
            {"prices": None, "market_prices": None, "returns": PRICES, "market_returns": PRICES, "market_dates": DATES},
            "market_dates",
        ),
        ({"prices": [0, *PRICES[1:]]}, "prices.0"),
        ({"prices": [1, 2, 4], "market_prices": [1, 3, 4], "dates": None}, "prices"),
    ],
)
def test_a_refusal_names_its_field(changes, field):
    problem = refusal("beta", EXAMPLE | changes)
    assert (problem["code"], fields_in(problem)) == ("invalid_input", [field])


SPLIT = EXAMPLE | {"prices": [price / (2 if month >= 10 else 1) for month, price in enumerate(PRICES)]}
LISTS = ("prices", "market_prices", "dates")


@pytest.mark.parametrize(
    ("changes", "code", "field"),
    [
        (SPLIT, "possible_split", "prices.10"),
        ({name: SPLIT[name][::-1] for name in LISTS}, "possible_split", "prices.26"),
        ({"prices": [50 + month % 2 for month in range(37)]}, "beta_not_significant", "prices"),
        ({name: EXAMPLE[name][:13] for name in LISTS}, "few_observations", "prices"),
        ({name: EXAMPLE[name][:5] + EXAMPLE[name][6:] for name in LISTS}, "gap_in_dates", "dates.5"),
        (
            {
                "market_prices": [
                    level / (4 if month >= 10 else 1) for month, level in enumerate(EXAMPLE["market_prices"])
                ]
            },
            "possible_split",
            "market_prices.10",
        ),
        (
            {"prices": None, "market_prices": None, "dates": None}
            | {"returns": [0.01, -0.02, 0.03, 0], "market_returns": [0.02, -0.04, 0.05, 0.01]},
            "market_more_volatile",
            "market_returns",
        ),
        (
            {"market_dates": DATES[::-1], "market_prices": [price * 20 for price in SPLIT["prices"][::-1]]},
            "possible_split",
            "market_prices.26",
        ),
        ({"market_prices": PRICES}, "same_series", "prices"),
        ({"prices": [PRICES[month // 3 * 3] for month in range(37)]}, "stale_prices", "prices"),
        ({"market_prices": [*EXAMPLE["market_prices"][1:], 1850]}, "series_shifted", "market_prices"),
        ({"market_prices": [990, *EXAMPLE["market_prices"][:-1]]}, "series_shifted", "market_prices"),
        (
            {"prices": None, "market_prices": None, "returns": PRICES, "market_returns": PRICES[::-1]},
            "implausible_returns",
            "returns",
        ),
        ({"periods_per_year": 252}, "periods_apart_from_dates", "periods_per_year"),
    ],
)
def test_a_warning_names_its_field(changes, code, field):
    warnings = answer("beta", EXAMPLE | changes)["diagnostics"]["warnings"]
    assert (code, field) in [(warning["code"], warning["field"]) for warning in warnings]


def test_monthly_and_trading_day_prices_have_no_warning():
    days = [day for step in range(60) if (day := date(2024, 1, 1) + timedelta(step)).weekday() < 5]
    daily = EXAMPLE | {"dates": list(map(str, days[:37]))}
    assert warning_codes(answer("beta", EXAMPLE)) == warning_codes(answer("beta", daily)) == []


@pytest.mark.parametrize(
    ("name", "fault"),
    [
        ("_returns", lambda prices: 1 - prices[:-1] / prices[1:]),
        ("_slope", lambda x, y: (y * y).sum(axis=0) / (x * y).sum(axis=0)),
    ],
)
def test_a_planted_fault_is_caught(monkeypatch, name, fault):
    monkeypatch.setattr(regression, name, fault)
    problem = refusal("beta", EXAMPLE)
    assert (problem["code"], "beta_matches_qr" in problem["detail"]) == ("numerical_failure", True)
