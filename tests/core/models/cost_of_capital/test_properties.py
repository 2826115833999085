"""Round trips and orderings of betas: Cooper and Nyborg (2005), section 5."""

from hypothesis import given
from hypothesis import strategies as st

from tests.derivations.sampling import between, requests, without
from tests.support import assert_close, results

POLICIES = ["fixed_debt", "constant_leverage", "continuous_leverage"]
FIRMS = requests(
    asset_beta=(0.5, 2),
    debt_beta=(0, 0.4),
    debt_to_value=(0.05, 0.8),
    tax_rate=(0.05, 0.6),
    risk_free_rate=(0.005, 0.1),
    market_premium=(0.03, 0.08),
)


@given(FIRMS, st.sampled_from(POLICIES))
def test_unlevering_undoes_relevering(firm, policy):
    case = firm | {"debt_policy": policy}
    levered = results("cost-of-capital", case)
    observed = without(case, "asset_beta") | {"equity_beta": levered["equity_beta"]}
    assert_close(results("cost-of-capital", observed), levered)


@given(FIRMS)
def test_safer_tax_shields_mean_safer_equity(firm):
    fixed, yearly, continuous = (results("cost-of-capital", firm | {"debt_policy": policy}) for policy in POLICIES)
    assert firm["asset_beta"] < fixed["equity_beta"] < yearly["equity_beta"] < continuous["equity_beta"]


@given(FIRMS, st.sampled_from(POLICIES))
def test_without_tax_leverage_leaves_the_wacc_alone(firm, policy):
    got = results("cost-of-capital", firm | {"tax_rate": 0, "debt_policy": policy})
    assert_close(got, {"wacc": firm["risk_free_rate"] + firm["asset_beta"] * firm["market_premium"]})


@given(FIRMS, between(0.05, 0.6))
def test_equal_investor_taxes_cancel(firm, rate):
    taxed = firm | {"investor_tax_debt": rate, "investor_tax_equity": rate}
    assert_close(results("cost-of-capital", taxed), results("cost-of-capital", firm))
