"""Allowances against year-by-year tables."""

import pytest
from hypothesis import given

from tests.derivations.allowance import MACRS, derive
from tests.derivations.sampling import combine, each, requests
from tests.support import answer, assert_close, results, warning_codes

SCHEDULES = [
    {"method": "expensing"},
    *combine([{"method": "straight_line"}], each("life", 1, 2.5, 6, 39)),
    *combine([{"method": "declining_balance"}], each("rate", 0.08, 0.3, 1)),
    *combine([{"method": "macrs"}], each("life", *MACRS)),
    *combine([{"method": "declining_to_straight"}], each("rate", 0.05, 0.25, 0.9, 1), each("life", 0.5, 4, 5, 12.3)),
    *combine([{"method": "schedule"}], each("deductions", [1], [0, 0.5, 0.5], [0.7, 0.6], [0.2] * 4)),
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
        method=["straight_line", "declining_to_straight"],
        rate=(0.01, 1),
        life=(1, 50),
        risk_free_rate=(-0.02, 0.2),
        bonus=(0, 1),
        uplift=(0, 0.2),
        uplift_years=[0, 1, 4, 10],
    )
)
def test_whole_range_of_lives(case):
    assert_close(results("allowance", case), derive(case))


@pytest.mark.parametrize(("life", "speed"), [(3, 2), (5, 2), (7, 2), (10, 2), (15, 1.5), (20, 1.5)])
def test_the_switch_to_a_straight_line_gives_the_published_macrs_table(life, speed):
    """Half a year's write-off comes first, and the rest of the life starts a year later."""
    half_year, rate = speed / life / 2, 0.08
    rest = {"method": "declining_to_straight", "rate": speed / life, "life": life - 0.5, "risk_free_rate": rate}
    table = [float(percent) / 100 for percent in MACRS[life].split()]
    later = sum(share / (1 + rate) ** year for year, share in enumerate(table[1:]))
    assert (1 - half_year) * results("allowance", rest)["present_value"] == pytest.approx(later, abs=5e-5)


def test_cases_computed_together_keep_their_own_schedules():
    cases = combine(SCHEDULES, TERMS[:3])
    for case, answered in zip(cases, answer("allowance/batch", {"cases": cases})["cases"], strict=True):
        assert_close(answered["results"], derive(case))


@pytest.mark.parametrize(
    ("deductions", "codes"),
    [([0.333] * 3, []), ([0.25] * 3, ["partial_deductions"]), ([0.5, 0.8, 1], ["deductions_exceed_cost"])],
)
def test_a_list_that_does_not_add_up_to_the_investment(deductions, codes):
    request = {"method": "schedule", "deductions": deductions, "risk_free_rate": 0.05}
    assert warning_codes(answer("allowance", request)) == codes
