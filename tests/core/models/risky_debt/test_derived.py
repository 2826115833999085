"""Risky debt against state prices."""

import pytest
from hypothesis import given

from tests.derivations.risky_debt import derive
from tests.derivations.sampling import combine, requests
from tests.support import assert_close, results

BOND = {"debt_yield": 0.08, "default_probability": 0.02, "risk_free_rate": 0.04, "tax_rate": 0.3}
EDGES = [
    {},
    {"tax_rate": 0},
    {"tax_rate": 0.95},
    {"default_probability": 0},
    {"debt_yield": 0.04, "default_probability": 0},
    {"risk_free_rate": 0},
    {"risk_free_rate": -0.01, "debt_yield": -0.002, "default_probability": 0.001},
    {"debt_yield": 0.3, "default_probability": 0.15},
]


@pytest.mark.parametrize("case", combine([BOND], EDGES, [{}, {"recovery_rate": 0.4}, {"recovery_rate": 0.75}]))
def test_edges(case):
    assert_close(results("risky-debt", case), derive(case))


@given(
    requests(
        debt_yield=(0.05, 0.3),
        default_probability=(0, 0.3),
        recovery_rate=(0, 0.7),
        risk_free_rate=(-0.02, 0.05),
        tax_rate=(0, 0.95),
    )
)
def test_whole_range(case):
    assert_close(results("risky-debt", case), derive(case))
