"""Allowances against year-by-year tables."""

import pytest
from hypothesis import given

from tests.derivations.allowance import MACRS, derive
from tests.derivations.sampling import combine, each, requests
from tests.support import assert_close, results

SCHEDULES = [
    {"method": "expensing"},
    *combine([{"method": "straight_line"}], each("life", 1, 2.5, 6, 39)),
    *combine([{"method": "declining_balance"}], each("rate", 0.08, 0.3, 1)),
    *combine([{"method": "macrs"}], each("life", *MACRS)),
]
TERMS = [
    {"risk_free_rate": 0.07},
    {"risk_free_rate": 0, "uplift": 0.05, "uplift_years": 6},
    {"risk_free_rate": -0.01, "bonus": 0.4},
    {"risk_free_rate": 1e-9, "bonus": 0.6, "uplift": 0.1, "uplift_years": 4},
]


@pytest.mark.parametrize("case", combine(SCHEDULES, TERMS))
def test_every_method(case):
    assert_close(results("allowance", case), derive(case))


@given(
    requests(
        method=["straight_line"],
        life=(1, 50),
        risk_free_rate=(-0.02, 0.2),
        bonus=(0, 1),
        uplift=(0, 0.2),
        uplift_years=[0, 1, 4, 10],
    )
)
def test_whole_range_of_lives(case):
    assert_close(results("allowance", case), derive(case))
