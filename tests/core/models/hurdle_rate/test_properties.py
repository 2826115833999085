"""How the hurdles of Kreutzmann, Sievers and Müller, section 4, lie to one another."""

import pytest
from hypothesis import given

from tests.derivations.retention_cases import PAPER
from tests.derivations.sampling import between, without
from tests.support import assert_close, results

YEARLY = without(PAPER, "debt") | {"debt_policy": "constant_leverage", "debt_to_value": 0.3}


def hurdles(firm, retention):
    return results("hurdle-rate", firm | {"retention_ratio": retention})


@given(between(0.01, 0.99))
def test_under_constant_leverage_the_government_asks_least(retention):
    got = hurdles(YEARLY, retention)
    assert got["government_hurdle"] < got["shareholder_hurdle"] < got["unlevered_hurdle"]
    assert got["marginal_return"] < got["average_return"]


def test_without_retention_the_hurdles_are_costs_of_capital():
    wacc = results("tax-claim", without(YEARLY, "return_intercept", "return_slope"))["wacc"]
    assert_close(hurdles(YEARLY, 0), {"government_hurdle": 0.06, "unlevered_hurdle": 0.1, "shareholder_hurdle": wacc})


@pytest.mark.parametrize("party", ["government", "unlevered", "shareholder"])
@pytest.mark.parametrize("firm", [PAPER, YEARLY, YEARLY | {"debt_policy": "continuous_leverage"}])
def test_an_inner_optimum_just_clears_its_hurdle(firm, party):
    got = hurdles(firm, results("optimal-retention", firm)[f"{party}_retention"])
    assert_close(got, {f"{party}_hurdle": got["marginal_return"]})
