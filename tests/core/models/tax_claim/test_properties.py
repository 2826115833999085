"""Value additivity and risk sharing: Kreutzmann, Sievers and Müller, sections 2 and 3."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.derivations.sampling import requests, without
from tests.support import assert_close, refusal, results

POLICIES = ["fixed_debt", "constant_leverage", "continuous_leverage"]
FIRMS = requests(
    ebit=(400, 1000),
    tax_rate=(0.1, 0.5),
    unlevered_rate=(0.09, 0.14),
    risk_free_rate=(0.05, 0.07),
    retention_ratio=(0.05, 0.3),
    return_on_investment=(0.02, 0.1),
    debt=(100, 900),
)


def solve(firm, policy, **changes):
    return results("tax-claim", firm | {"debt_policy": policy} | changes)


@given(FIRMS, st.sampled_from(POLICIES))
def test_financing_only_divides_value_and_risk(firm, policy):
    got, whole = solve(firm, policy), solve(firm, policy, debt=0)["before_tax_value"]
    claims = [got["equity_value"], got["debt"], got["government_value"]]
    rates = [got["cost_of_equity"], firm["risk_free_rate"], got["government_cost_of_capital"]]
    assert sum(claims) == pytest.approx(whole, rel=1e-10)
    earned = sum(claim * rate for claim, rate in zip(claims, rates, strict=True))
    assert earned / whole == pytest.approx(firm["unlevered_rate"], rel=1e-10)


@given(FIRMS, st.sampled_from(POLICIES))
def test_debt_as_a_ratio_or_an_amount_is_the_same_firm(firm, policy):
    got = solve(firm, policy)
    assert_close(solve(without(firm, "debt"), policy, debt_to_value=got["debt_to_value"]), got)


@given(FIRMS)
def test_fixed_debt_without_growth_shares_risk_equally(firm):
    got = solve(firm, "fixed_debt", retention_ratio=0)
    assert_close(got, {"government_cost_of_capital": got["cost_of_equity"]})


@given(FIRMS)
def test_the_debt_policy_decides_who_bears_more_risk(firm):
    fixed, yearly, continuous = (solve(firm, policy) for policy in POLICIES)
    # The paper states this without a condition. Eqs. 16 and 26 give it only if retention beats the debt's net cost.
    surplus = firm["return_on_investment"] - firm["risk_free_rate"] * (1 - firm["tax_rate"])
    assert (fixed["government_cost_of_capital"] - fixed["cost_of_equity"]) * surplus >= -1e-15
    assert firm["unlevered_rate"] < yearly["government_cost_of_capital"] < yearly["cost_of_equity"]
    assert_close(continuous, {"government_cost_of_capital": firm["unlevered_rate"]})
    assert fixed["tax_shield_value"] > yearly["tax_shield_value"] > continuous["tax_shield_value"]


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"retention_ratio": 0.7, "return_on_investment": 0.1}, "unbounded_value"),
        ({"retention_ratio": 0.7, "return_on_investment": 0.15, "debt_policy": "constant_leverage"}, "unbounded_value"),
        ({"debt": 4001}, "debt_exceeds_value"),
    ],
)
def test_firms_without_a_value_are_refused(changes, code):
    firm = {"ebit": 400, "tax_rate": 0.4, "unlevered_rate": 0.1, "risk_free_rate": 0.065, "debt_policy": "fixed_debt"}
    assert refusal("tax-claim", firm | {"debt": 1400} | changes)["code"] == code
