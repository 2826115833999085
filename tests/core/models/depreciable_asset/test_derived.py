"""Depreciable assets against sums of their flows and the internal rates of those flows."""

import pytest
from hypothesis import given, settings

from tests.derivations.depreciable_asset import derive
from tests.derivations.sampling import combine, requests
from tests.support import answer, assert_close, results, warning_codes

ASSET = {"operating_rate": 0.12, "risk_free_rate": 0.05, "tax_rate": 0.35, "debt_share": 0.4, "depreciation_rate": 0.2}
BRADFORD = {"reinvestment_risk": "operating", "depreciation_rate": 0.06}
VARIANTS = [
    {},
    {"depreciation_rate": 0},
    {"depreciation_rate": 1},
    {"reinvestment_rate": 0.1},
    {"reinvestment_rate": 0.2},
    {"reinvestment_rate": 0.2, "tax_depreciation_rate": 0.1},
    BRADFORD | {"reinvestment_rate": 0.02},
    BRADFORD | {"reinvestment_rate": 0.06},
    BRADFORD | {"reinvestment_rate": 0.06, "tax_depreciation_rate": 0.04},
    {"tax_depreciation_rate": 0.5},
    {"tax_depreciation_rate": 1},
    {"tax_depreciation_rate": 0.1},
    {"tax_depreciation_rate": 0},
]
FINANCING = [{"cash_flow_yield": 0.4}, {"debt_share": 0}, {"tax_rate": 0}]
EDGES = [
    {"risk_free_rate": 0},
    {"risk_free_rate": -0.01},
    {"tax_rate": 0.95},
    {"debt_share": 0.95},
    {"operating_rate": 0.05},
]
CASES = [
    *combine([ASSET], VARIANTS, FINANCING),
    *combine([ASSET], EDGES, [{}, {"reinvestment_rate": 0.1}, {"tax_depreciation_rate": 0.3}]),
]


@pytest.mark.parametrize("case", CASES)
def test_every_variant_and_edge(case):
    assert_close(results("depreciable-asset", case), derive(case))


@given(
    requests(
        operating_rate=(0.06, 0.25),
        risk_free_rate=(-0.02, 0.06),
        tax_rate=(0, 0.95),
        debt_share=(0, 0.9),
        depreciation_rate=(0.2, 1),
        reinvestment_rate=(0, 0.15),
        cash_flow_yield=(0.1, 1.5),
    )
)
def test_whole_range(case):
    assert_close(results("depreciable-asset", case), derive(case))


@settings(max_examples=20)
@given(
    requests(
        operating_rate=(0.08, 0.25),
        risk_free_rate=(0.01, 0.06),
        tax_rate=(0.05, 0.8),
        debt_share=(0, 0.8),
        depreciation_rate=(0.02, 1),
        tax_depreciation_rate=(0.02, 1),
    )
)
def test_whole_range_of_tax_depreciation(case):
    assert_close(results("depreciable-asset", case), derive(case))


def test_equity_with_two_positive_rates_has_no_cost():
    case = ASSET | {"operating_rate": 0.05, "tax_rate": 0.3, "debt_share": 0.6, "depreciation_rate": 0.3}
    case["tax_depreciation_rate"] = 0.05
    got, expected = answer("depreciable-asset", case), derive(case)
    assert expected["cost_of_equity"] is None
    assert_close(got["results"], expected)
    assert warning_codes(got)
