"""Present values against plain sums, and rates of return against those planted in the flows."""

import random
from datetime import date, timedelta

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.derivations.npv import (
    changes_of_sign,
    chosen_rate,
    complete,
    every_rate,
    flows_with,
    multiply,
    net_present_value,
)
from tests.derivations.sampling import between, combine, each
from tests.support import answer, assert_close, results, warning_codes

FLOWS = [-1000, 300, 0, 450.5, -80, 700]
DATES = ["2024-02-29", "2023-12-31", "2025-03-01", "2024-02-29", "2100-03-01", "2024-03-01"]
PERIODS = [{}, {"first_flow_at": 1}, {"periods_per_year": 12}, {"periods_per_year": 4, "first_flow_at": 0.5}]
# Complex pairs next to 10% and 0%: each adds two changes of sign and no rate.
NEAR_MISS, NARROW_MISS = [100, -220, 122], [10**8, -2 * 10**8, 10**8 + 1]
PLANTED = [
    ["0.1"],
    ["0"],
    ["-0.999"],
    ["-0.999999999999"],
    ["7.5"],
    ["999999"],
    ["0.1", "0.2"],
    ["-0.5", "-0.2"],
    ["-0.3", "0", "0.25"],
    ["-0.9999", "0.08", "6"],
    ["-0.99", "-0.98", "4", "9"],
    ["0.1", "0.1"],
    ["0", "0"],
    ["-0.95", "-0.95"],
    ["0.1", "0.1", "0.1"],
    ["0.05", "0.05", "0.3"],
    ["-0.2", "-0.2", "0.5", "0.5"],
    ["0.1", "0.1", "0.1", "2", "2"],
    ["0.1", "0.101"],
    ["0.1", "0.1001"],
    ["-0.5", "0", "0.5", "1", "2", "3", "5"],
]
EXTENDED = pytest.mark.skipif(np.finfo(np.longdouble).eps > 1e-18, reason="this platform has no extended precision")


def days_after(start, days):
    return [(date.fromisoformat(start) + timedelta(count)).isoformat() for count in days]


def has_rates(case, rates):
    answered = answer("npv", case)
    assert_close(answered["results"], {"irr_roots": rates, "irr": chosen_rate(rates, case["cash_flows"])}, 1e-9)
    codes = warning_codes(answered)
    assert ("several_irrs" in codes, "undefined_result" in codes) == (len(rates) > 1, not rates)
    assert "irr_search_incomplete" not in codes


def distinct(rates, periods=1):
    return sorted({(1 + float(rate)) ** periods - 1 for rate in rates})


@pytest.mark.parametrize(
    "case",
    combine(
        [{"cash_flows": FLOWS}],
        each("discount_rate", 0.08, 0, -0.05, 1.5),
        [*PERIODS, {"dates": DATES}],
    ),
)
def test_present_value(case):
    assert_close(results("npv", case), {"npv": float(net_present_value(case, case["discount_rate"]))})


@pytest.mark.parametrize("rates", PLANTED, ids=" ".join)
@pytest.mark.parametrize("padding", [[1], [3, 0, 1, 7], [1] * 40], ids=["bare", "short", "long"])
def test_planted_rates(rates, padding):
    has_rates({"cash_flows": flows_with(*rates, padding=padding)}, distinct(rates))


@EXTENDED
@pytest.mark.parametrize("rates", [["0.1", "0.100001"], ["0.1", "0.1001", "0.1002"]], ids=" ".join)
def test_close_rates_are_told_apart(rates):
    has_rates({"cash_flows": flows_with(*rates)}, distinct(rates))


def test_a_cluster_at_the_edge_of_double_precision_is_resolved_or_flagged():
    rates = [f"0.0{percent}" for percent in range(1, 8)]
    answered = answer("npv", {"cash_flows": flows_with(*rates)})
    resolved = answered["results"]["irr_roots"] == pytest.approx(distinct(rates), abs=1e-9)
    assert resolved or "irr_imprecise" in warning_codes(answered)


@pytest.mark.parametrize(("times", "flagged"), [(1, False), (2, False), (3, True)])
def test_a_rate_that_rounding_could_move_is_flagged(times, flagged):
    """Rounding of 1e-16 moves a root of multiplicity n by its nth root: 1e-8 for two, and 5e-6 for three."""
    answered = answer("npv", {"cash_flows": flows_with(*["0.1"] * times)})
    assert ("irr_imprecise" in warning_codes(answered)) == flagged


@pytest.mark.parametrize("flows", [[-100, 100], [-300, 100, 200], [-7, 0, 3, 4]])
def test_breaking_even_is_a_rate_of_exactly_zero(flows):
    assert results("npv", {"cash_flows": flows})["irr_roots"] == [0]


@pytest.mark.parametrize("flows", [[-1, 2.2, -1.21], [-1, 2 * 1.1, -1.1 * 1.1], [-1 / 3, 2.2 / 3, -1.21 / 3]])
def test_rounding_in_the_flows_neither_splits_nor_loses_a_double_root(flows):
    has_rates({"cash_flows": flows}, [0.1])


@pytest.mark.parametrize("rates", [[], ["0.5"], ["-0.5", "2"], ["1", "1"]], ids=" ".join)
@pytest.mark.parametrize("padding", [NEAR_MISS, NARROW_MISS, multiply(NEAR_MISS, NEAR_MISS, [1, -1, 1])])
def test_changes_of_sign_without_a_rate(rates, padding):
    flows = flows_with(*rates, padding=padding)
    assert changes_of_sign(flows) > len(rates)
    has_rates({"cash_flows": flows}, distinct(rates))


@pytest.mark.parametrize("rates", [["0.005"], ["-0.01", "0.02"], ["0.01", "0.01"], ["-0.5", "0.004", "0.25"]], ids=str)
def test_480_monthly_flows(rates):
    flows = flows_with(*rates, padding=[1] * (480 - len(rates)))
    has_rates({"cash_flows": flows, "periods_per_year": 12}, distinct(rates, 12))


def test_a_40_year_loan_returns_its_interest_rate():
    payment = 250_000 * 0.004 / (1 - 1.004**-480)
    has_rates({"cash_flows": [-250_000] + [payment] * 480, "periods_per_year": 12}, [1.004**12 - 1])


@EXTENDED
def test_the_longest_list():
    rates = ["-0.001", "0.0002", "0.001"]
    has_rates({"cash_flows": flows_with(*rates, padding=[1] * 9997), "periods_per_year": 365}, distinct(rates, 365))


def test_a_hundred_changes_of_sign():
    flows = flows_with("-0.1", "0.25", padding=[(-1) ** period for period in range(101)])
    has_rates({"cash_flows": flows}, [-0.1, 0.25])


@pytest.mark.parametrize("rates", [["0.1"], ["-0.99", "0.1", "4"], ["0.1", "0.1"]], ids=" ".join)
@pytest.mark.parametrize("scale", [-1, 2.0**-900, 2.0**-40, 2.0**40])
def test_scale_sign_and_idle_periods_move_no_rate(rates, scale):
    flows = [0] * 3 + [flow * scale for flow in flows_with(*rates)] + [0] * 400
    has_rates({"cash_flows": flows, "first_flow_at": 1}, distinct(rates))


@pytest.mark.parametrize("rates", [["0.02"], ["-0.1", "0.03", "0.2"], ["0.05", "0.05"]], ids=" ".join)
@pytest.mark.parametrize("gap", [30, 365, 1000])
def test_dated_flows_split_and_shuffled(rates, gap):
    flows = flows_with(*rates, padding=[2, 1, 5])
    dates = days_after("2023-11-30", range(0, gap * len(flows), gap))
    rows = [(part, day) for flow, day in zip(flows, dates, strict=True) for part in (flow + 700, -700)]
    random.Random(gap).shuffle(rows)
    has_rates({"cash_flows": [row[0] for row in rows], "dates": [row[1] for row in rows]}, distinct(rates, 365 / gap))


@given(st.lists(st.integers(1, 400), min_size=3, max_size=8), between(-0.9, 0.3), between(0.05, 5), st.booleans())
def test_irregular_dates(gaps, rate, distance, two):
    """Outlays, a receipt and perhaps a closing cost: by Descartes' rule, no rate but the planted ones."""
    rates = [rate, rate + distance] if two else [rate + distance]
    dates = days_after("2019-06-15", [sum(gaps[:count]) for count in range(len(gaps) + 1)])
    case = complete({"cash_flows": [-100] * len(dates), "dates": dates}, rates)
    assert changes_of_sign(case["cash_flows"]) == len(rates)
    has_rates(case, rates)


@given(st.lists(st.integers(-1000, 1000), min_size=2, max_size=9).filter(any))
def test_any_short_list_has_the_rates_that_sturm_counts(flows):
    has_rates({"cash_flows": flows}, every_rate(flows))
