"""The claim on a price against the CAPM line, and its call against quadrature."""

import pytest
from hypothesis import given, settings

from tests.derivations import options
from tests.derivations.numerics import mp
from tests.derivations.price_claim import derive
from tests.derivations.sampling import combine, each, requests
from tests.support import assert_close, results

PRICE = {
    "expected_price": 80,
    "market_covariance": 2.4,
    "market_variance": 0.04,
    "market_return": 0.1,
    "risk_free_rate": 0.04,
}
MARKETS = [{}, {"risk_free_rate": 0}, {"risk_free_rate": -0.01}, {"market_covariance": 0}, {"market_covariance": -1.5}]
CALLS = combine(each("strike", 1, 76.4, 300), each("volatility", 0.001, 0.3, 2))


@pytest.mark.parametrize(
    "case", combine([PRICE], MARKETS, [{}, {"strike": 70, "volatility": 0.25}]) + combine([PRICE], CALLS)
)
def test_edges(case):
    assert_close(results("price-claim", case), derive(case))


@settings(max_examples=20)
@given(
    requests(
        expected_price=(20, 200),
        market_covariance=(-2, 2),
        market_variance=(0.02, 0.09),
        market_return=(0.08, 0.12),
        risk_free_rate=(-0.02, 0.07),
        strike=(10, 200),
        volatility=(0.001, 2),
    )
)
def test_whole_range(case):
    assert_close(results("price-claim", case), derive(case))


@pytest.mark.parametrize("case", combine([PRICE], CALLS))
def test_the_call_that_other_derivations_use_matches_quadrature(case):
    integrated = derive(case)
    strike_today = mp.mpf(case["strike"]) / (1 + case["risk_free_rate"])
    call = options.taxed_base(mp.mpf(integrated["claim_value"]), strike_today, mp.mpf(case["volatility"]))
    assert float(call) == pytest.approx(integrated["call_value"], rel=1e-12, abs=1e-12)
