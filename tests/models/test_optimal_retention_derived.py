"""Optimal retention against a search over summed cash flows."""

import pytest

from tests.derivations.optimal_retention import derive
from tests.derivations.retention_cases import PAPER, SHAPES
from tests.derivations.sampling import combine, each, without
from tests.support import assert_close, results

CASES = [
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
