"""The three claims on a growing firm against sums of their flows."""

import pytest
from hypothesis import given

from tests.derivations.sampling import combine, each, requests, without
from tests.derivations.tax_claim import derive
from tests.support import answer, assert_close, results, warning_codes

FIRM = {"ebit": 400, "tax_rate": 0.4, "unlevered_rate": 0.1, "risk_free_rate": 0.065, "market_premium": 0.035}
POLICIES = ["fixed_debt", "constant_leverage", "continuous_leverage"]
DEBT = [{"debt": 1000}, {"debt_to_value": 0.3}]
EDGES = [
    {},
    {"retention_ratio": 0.5, "return_on_investment": 0.1},
    {"retention_ratio": 0.3, "return_on_investment": 0},
    {"tax_rate": 0},
    {"tax_rate": 0.95, "ebit": 4000},
    {"unlevered_rate": 0.065},
]
CASES = [
    *combine([FIRM], each("debt_policy", *POLICIES), DEBT, EDGES),
    *combine([without(FIRM, "market_premium")], each("debt_policy", *POLICIES), [{"debt": 0}, {"debt_to_value": 0.95}]),
    *combine([FIRM], each("debt_policy", *POLICIES[1:]), DEBT, each("risk_free_rate", 0, -0.01)),
]


@pytest.mark.parametrize("case", CASES)
def test_every_policy_and_edge(case):
    assert_close(results("tax-claim", case), derive(case))


@given(
    requests(
        ebit=(1, 10_000),
        tax_rate=(0, 0.95),
        unlevered_rate=(0.08, 0.2),
        risk_free_rate=(0.06, 0.08),
        retention_ratio=(0, 0.3),
        return_on_investment=(0, 0.1),
        debt_to_value=(0, 0.5),
        debt_policy=POLICIES,
        market_premium=(0.03, 0.08),
    )
)
def test_whole_range(case):
    assert_close(results("tax-claim", case), derive(case))


def test_a_negative_tax_claim_has_no_cost_of_capital():
    case = FIRM | {"debt_policy": "fixed_debt", "debt": 1400, "retention_ratio": 0.6, "return_on_investment": 0.1}
    got, expected = answer("tax-claim", case), derive(case)
    assert expected["government_value"] < 0
    assert_close(got["results"], expected)
    assert warning_codes(got)
