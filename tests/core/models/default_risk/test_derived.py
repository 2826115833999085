"""The simulation against exact chances of default, within four standard errors."""

import math

import pytest

from tests.derivations.default_risk import certain_default_year, default_year_moments, largest_safe_shock, survival
from tests.derivations.sampling import combine, each
from tests.support import answer, fields_in, refusal, results

STANDARD_ERRORS = 4
PAPER = {"current_ebit": 44, "debt": 114, "risk_free_rate": 0.05, "growth_rate": 0.03}
STRETCHED = {"current_ebit": 44, "debt": 900, "risk_free_rate": 0.05, "growth_rate": 0.2, "volatility": 0.25}
DISTRIBUTIONS = each("shock_distribution", "normal", "uniform")
WITH_MEMORY = [
    *each("process", "arzac_glosten", "richter", "giaccotto"),
    {"process": "giaccotto", "growth_reversion": 0.2},
    {"process": "giaccotto", "growth_reversion": 0.6, "shock_carryover": 0.9},
]
AROUND_TREND = [
    {"shock_amount": 25, "horizon": 60},
    {"shock_amount": 25, "horizon": 60, "growth_rate": 0, "debt_growth_rate": -0.05},
    {"shock_amount": 10, "horizon": 60, "growth_rate": -0.01, "debt_growth_rate": 0.02},
    {"shock_amount": 30, "horizon": 10, "risk_free_rate": -0.01},
]
BOUNDED = PAPER | {"process": "cooper_nyborg", "shock_distribution": "bounded", "shock_amount": 25}
CASES = [
    *combine(
        [BOUNDED | {"paths": 50_000, "horizon": 25, "debt_growth_rate": 0.1}],
        [{}, {"shock_amount": 90}, {"growth_rate": -0.02, "debt_growth_rate": 0}, {"debt": 800, "shock_amount": 3}],
    ),
    *combine([PAPER | {"process": "cooper_nyborg", "paths": 50_000}], AROUND_TREND, DISTRIBUTIONS),
    *combine(
        [STRETCHED | {"horizon": 3, "paths": 200_000}], WITH_MEMORY, DISTRIBUTIONS, [{}, {"debt_growth_rate": 0.1}]
    ),
]


@pytest.mark.parametrize("case", CASES)
def test_survival_and_the_year_of_default(case):
    got, chances, paths = results("default-risk", case), survival(case), case["paths"]
    for simulated, chance in zip(got["survival"], chances, strict=True):
        # One path more allows for years in which almost all, or almost none, survive.
        assert abs(simulated - chance) <= STANDARD_ERRORS * math.sqrt(chance * (1 - chance) / paths) + 1 / paths
    mean, deviation = default_year_moments(chances)
    assert abs(got["mean_default_year"] - mean) <= STANDARD_ERRORS * deviation / math.sqrt(paths * (1 - chances[-1]))


@pytest.mark.parametrize(
    "case",
    combine(
        [PAPER | {"horizon": 500, "paths": 20}],
        [{"process": "cooper_nyborg", "shock_amount": 0}, *combine(WITH_MEMORY, [{"volatility": 0}])],
        [
            {},
            {"growth_rate": 0.02, "debt_growth_rate": 0.03},
            {"growth_rate": -0.1, "debt_growth_rate": 0},
            {"debt": 900},
            {"debt": 910},
            {"debt": 0},
        ],
    ),
)
def test_without_shocks_default_is_certain_or_impossible(case):
    got, year = results("default-risk", case), certain_default_year(case)
    assert got == {
        "cumulative_default_probability": 1 if year else 0,
        "standard_error": 0,
        "earliest_default_year": year,
        "mean_default_year": year,
        "largest_safe_shock": pytest.approx(largest_safe_shock(case)) if case["process"] == "cooper_nyborg" else None,
        "survival": [0 if year and later >= year else 1 for later in range(1, 501)],
    }


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"shock_amount": 1e15},
        {"shock_amount": 0},
        {"growth_rate": 2, "horizon": 1200},
        {"growth_rate": -0.8, "horizon": 1200},
        {"debt": 906.39},
        {"debt_growth_rate": 0},
        {"shock_distribution": "uniform", "shock_amount": 35 / math.sqrt(3)},
    ],
)
def test_shocks_within_the_bound_of_eq_15_never_cause_default(changes):
    found = answer("default-risk", BOUNDED | {"paths": 500} | changes)
    assert found["results"]["cumulative_default_probability"] == 0
    assert "default is impossible" in found["diagnostics"]["warnings"][-1]["message"]


def test_the_bound_for_the_firm_of_table_1():
    assert results("default-risk", BOUNDED | {"paths": 1})["largest_safe_shock"] == pytest.approx(44 * 1.03 - 5.7)


@pytest.mark.parametrize(
    ("changes", "field"),
    [({"debt": 910}, "debt"), ({"process": "richter", "volatility": 0.1}, "shock_distribution")],
)
def test_bounded_shocks_need_a_margin_and_a_trend(changes, field):
    assert fields_in(refusal("default-risk", BOUNDED | changes)) == [field]
