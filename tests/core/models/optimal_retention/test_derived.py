"""Optimal retention against a search over summed cash flows."""

import pytest

from tests.derivations.optimal_retention import derive
from tests.derivations.retention_cases import PAPER, SHAPES
from tests.derivations.sampling import combine, each, without
from tests.support import assert_close, results

FROM_AN_AMOUNT = combine(
    [PAPER | {"debt": 791.58}],
    each("debt_policy", "constant_leverage", "continuous_leverage"),
    [{}, {"debt": 0}, {"debt": 2500}, {"risk_free_rate": -0.01}, {"return_intercept": 0.05}],
)
CASES = [
    *FROM_AN_AMOUNT,
    *(shape.request for shape in SHAPES),
    *combine([PAPER], [{}, {"debt": 791.58}, {"tax_rate": 0}, {"tax_rate": 0.95, "debt": 500}]),
    *combine(
        [without(PAPER, "debt") | {"debt_to_value": 0.3}],
        each("debt_policy", "constant_leverage", "continuous_leverage"),
        [{}, {"debt_to_value": 0}, {"debt_to_value": 0.9}, {"risk_free_rate": 0}, {"risk_free_rate": -0.01}],
    ),
]


@pytest.mark.parametrize("case", CASES)
def test_every_shape_and_policy(case):
    assert_close(results("optimal-retention", case), derive(case))


@pytest.mark.parametrize("case", FROM_AN_AMOUNT)
def test_an_amount_of_debt_is_the_ratio_at_whose_optimum_the_firm_owes_it(case):
    """The paper holds the ratio constant as retention varies (41), and the service the amount."""
    found = results("optimal-retention", case)
    at_ratio = derive(without(case, "debt") | {"debt_to_value": found["debt_to_value"]})
    same = ("shareholder_retention", "welfare_loss", "levered_value_at_shareholder", "distortion")
    assert_close(at_ratio, {"debt": case["debt"]} | {name: found[name] for name in same})


def test_the_papers_debt_under_constant_leverage():
    """Section 4.3.3 and eq. 52."""
    found = results("optimal-retention", PAPER | {"debt": 791.58, "debt_policy": "constant_leverage"})
    assert (round(found["shareholder_retention"], 3), round(found["debt_to_value"], 4)) == (0.140, 0.3)
