"""The CAPM and the no-arbitrage bounds on the claims of Lund (2005), eqs. 2, 3 and 16."""

from hypothesis import given

from tests.derivations.sampling import requests
from tests.support import assert_close, results

CALLS = requests(
    expected_price=(20, 200),
    market_covariance=(-2, 2),
    market_variance=(0.02, 0.09),
    market_return=(0.08, 0.12),
    risk_free_rate=(-0.02, 0.07),
    strike=(10, 200),
    volatility=(0.001, 1.5),
)


@given(CALLS)
def test_the_claim_earns_its_capm_return(case):
    got, riskless = results("price-claim", case), case["risk_free_rate"]
    required = riskless + got["output_beta"] * (case["market_return"] - riskless)
    assert_close(got, {"claim_value": case["expected_price"] / (1 + required)})


@given(CALLS)
def test_the_call_is_bounded_and_gains_from_volatility(case):
    got = results("price-claim", case)
    wilder = results("price-claim", case | {"volatility": case["volatility"] + 0.2})
    exercised = max(got["claim_value"] - case["strike"] / (1 + case["risk_free_rate"]), 0)
    assert exercised - 1e-10 <= got["call_value"] <= wilder["call_value"] + 1e-10 < got["claim_value"]
    assert 0 <= got["deduction_probability"] <= got["revenue_probability"] <= 1
