"""The cost of capital against balance-sheet portfolios."""

import pytest
from hypothesis import given

from tests.derivations.cost_of_capital import derive
from tests.derivations.sampling import combine, each, requests, without
from tests.support import assert_close, results

MARKET = {"tax_rate": 0.3, "risk_free_rate": 0.04, "market_premium": 0.05}
FIRM = MARKET | {"debt_to_value": 0.4}
BETAS = [{"equity_beta": 1.3}, {"asset_beta": 0.9}]
POLICIES = each("debt_policy", "continuous_leverage", "constant_leverage", "fixed_debt")
GROWING_DEBT = [{"debt_policy": "fixed_debt", "debt_growth_rate": growth} for growth in (0.025, -0.1)]
DEBT_RISK = [{}, {"debt_beta": 0.3}, {"cost_of_debt": 0.06}]
INVESTORS = [
    {"investor_tax_debt": 0.35, "investor_tax_equity": 0.15},
    {"investor_tax_debt": 0.4, "net_tax_advantage": 0.1},
]
EDGES = [
    {"tax_rate": 0},
    {"tax_rate": 0.95},
    {"debt_to_value": 0},
    {"debt_to_value": 0.99},
    {"risk_free_rate": 0},
    {"risk_free_rate": -0.01},
    {"extra_premium": 0.03},
]
OTHER_TERMS = without(MARKET, "market_premium") | {"market_return": 0.1, "debt_to_equity": 1.5, "cost_of_debt": 0.05}
CASES = [
    *combine([FIRM], BETAS, POLICIES + GROWING_DEBT + INVESTORS, DEBT_RISK),
    *combine([FIRM], BETAS, POLICIES, EDGES),
    *combine([OTHER_TERMS], BETAS, POLICIES + INVESTORS),
    *combine([FIRM | {"debt_beta": 0.1, "cost_of_debt": 0.07}], BETAS, [{}, {"debt_policy": "fixed_debt"}]),
]


@pytest.mark.parametrize("case", CASES)
def test_every_policy_direction_and_edge(case):
    assert_close(results("cost-of-capital", case), derive(case))


@given(
    requests(
        asset_beta=(-0.5, 2),
        debt_beta=(0, 0.5),
        debt_to_value=(0, 0.85),
        tax_rate=(0, 0.95),
        risk_free_rate=(-0.02, 0.1),
        market_premium=(0.02, 0.1),
        extra_premium=(0, 0.05),
        debt_policy=["continuous_leverage", "constant_leverage", "fixed_debt"],
    )
)
def test_whole_range(case):
    assert_close(results("cost-of-capital", case), derive(case))
