"""Peer groups against the derivations of the cost of capital and of loss offset."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.derivations.comparables import derive
from tests.derivations.sampling import combine, each, requests, without
from tests.support import assert_close, results

PEERS = [
    {"name": "Plain", "equity_beta": 1.1, "debt_to_value": 0.25},
    {"name": "Cash rich", "equity_beta": 0.8, "debt_to_equity": 0, "cash_to_value": 0.4},
    {"name": "Abroad", "equity_beta": 1.5, "debt_to_equity": 1.2, "tax_rate": 0.125, "cash_to_value": 0.05},
    {"name": "Rated", "equity_beta": 1.9, "debt_to_value": 0.7, "cost_of_debt": 0.075},
    {"name": "Untaxed", "equity_beta": 1.3, "debt_to_value": 0.5, "debt_beta": 0, "tax_rate": 0},
    {"name": "Hedge", "equity_beta": -0.2, "debt_to_value": 0.1, "debt_beta": 0.1, "cost_of_debt": 0.05},
]
GROUP = {"peers": PEERS, "debt_to_value": 0.35, "tax_rate": 0.3, "risk_free_rate": 0.04, "market_premium": 0.05}
POLICY_NAMES = ["continuous_leverage", "constant_leverage", "fixed_debt"]
FINANCING = [
    *each("debt_policy", *POLICY_NAMES),
    {"debt_policy": "fixed_debt", "debt_growth_rate": 0.015},
    {"investor_tax_debt": 0.35, "investor_tax_equity": 0.15},
    {"investor_tax_debt": 0.4, "net_tax_advantage": 0.1},
]
DEBT_RISK = [{}, {"debt_beta": 0.2}, {"cost_of_debt": 0.06}, {"debt_beta": 0.1, "cost_of_debt": 0.07}]
REGIMES = [
    {"deduction_now": 0, "deduction_later": 1, "scale_elasticity": 0.7, "volatility": 0.3},
    {"deduction_now": 0.3, "deduction_later": 0.6, "scale_elasticity": 1, "volatility": 0.5},
    {"deduction_now": 1, "deduction_later": 0, "scale_elasticity": 0.5, "volatility": 0.2},
]
TAXED_GROUP = GROUP | {
    "peers": [peer | {"tax_regime": regime} for peer, regime in zip(PEERS[1:5], REGIMES[1:] + REGIMES, strict=False)],
    "tax_regime": {"deduction_now": 0.1, "deduction_later": 0.85, "scale_elasticity": 0.6, "volatility": 0.4},
}
OTHER_TERMS = {"debt_to_equity": 0.8, "market_return": 0.1, "extra_premium": 0.02, "aggregate": "mean"}
CASES = [
    *combine([GROUP], FINANCING, DEBT_RISK),
    *combine([GROUP], each("peers", *(PEERS[:count] for count in range(1, 6))), each("aggregate", "median", "mean")),
    *combine([without(GROUP, "debt_to_value", "market_premium") | OTHER_TERMS], FINANCING),
    *combine([GROUP], each("risk_free_rate", 0, -0.005), FINANCING[:3]),
    *combine([TAXED_GROUP], [{}, {"beta_basis": "marginal"}], [{}, {"aggregate": "mean", "debt_policy": "fixed_debt"}]),
]


@pytest.mark.parametrize("case", CASES)
def test_every_policy_group_and_regime(case):
    assert_close(results("comparables", case), derive(case))


@given(
    st.lists(
        requests(equity_beta=(0.2, 2.5), debt_to_equity=(0, 3), cash_to_value=(0, 0.5), tax_rate=(0, 0.6)),
        min_size=1,
        max_size=9,
    ),
    requests(debt_to_value=(0, 0.8), debt_beta=(0, 0.4), debt_policy=POLICY_NAMES, aggregate=["median", "mean"]),
)
def test_whole_range(peers, target):
    case = GROUP | target | {"peers": [peer | {"name": f"Peer {index}"} for index, peer in enumerate(peers)]}
    assert_close(results("comparables", case), derive(case))
