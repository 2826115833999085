"""Hurdle rates against numerical derivatives of the values."""

import pytest
from hypothesis import given

from tests.derivations import growing_firm
from tests.derivations.hurdle_rate import derive
from tests.derivations.numerics import Inputs
from tests.derivations.retention_cases import PAPER
from tests.derivations.sampling import combine, each, requests, without
from tests.support import assert_close, results

REBALANCED = combine(
    [without(PAPER, "debt") | {"debt_to_value": 0.3}], each("debt_policy", "constant_leverage", "continuous_leverage")
)
FIRMS = [PAPER, PAPER | {"debt": 0}, *REBALANCED]
CASES = [
    *combine(FIRMS, each("retention_ratio", 0, 0.3, 0.99)),
    *combine([PAPER], [{"retention_ratio": 1}]),
    *combine(FIRMS, [{"retention_ratio": 0.5}], [{"tax_rate": 0}, {"tax_rate": 0.95}]),
    *combine(REBALANCED, [{"retention_ratio": 0.5}], each("risk_free_rate", 0, -0.01)),
]


@pytest.mark.parametrize("case", CASES)
def test_every_policy_and_edge(case):
    assert_close(results("hurdle-rate", case), derive(case))


@given(
    requests(
        ebit=(400, 1000),
        tax_rate=(0, 0.6),
        unlevered_rate=(0.09, 0.14),
        risk_free_rate=(0.07, 0.09),
        return_intercept=(0.085, 0.1),
        return_slope=(0.035, 0.042),
        retention_ratio=(0, 0.8),
        debt_policy=["fixed_debt"],
        debt=(0, 300),
    )
)
def test_whole_range(case):
    assert_close(results("hurdle-rate", case), derive(case))


@pytest.mark.parametrize("firm", REBALANCED)
@pytest.mark.parametrize("retention", [0, 0.14, 0.8])
def test_an_amount_of_debt_gives_the_hurdles_of_the_ratio_that_it_implies(firm, retention):
    at_ratio = firm | {"retention_ratio": retention}
    given = Inputs(at_ratio)
    owed = float(growing_firm.debt(given, retention, growing_firm.growth_at(given, given.retention_ratio)))
    assert_close(results("hurdle-rate", without(at_ratio, "debt_to_value") | {"debt": owed}), derive(at_ratio))
