"""What any depreciation schedule must satisfy."""

from hypothesis import given
from hypothesis import strategies as st

from tests.derivations.sampling import between, requests
from tests.support import assert_close, results

SCHEDULES = st.one_of(
    requests(method=["straight_line"], life=(1.5, 50)),
    requests(method=["declining_balance"], rate=(0.02, 0.9)),
    requests(method=["macrs"], life=[3, 5, 7, 10, 15, 20]),
)


@given(SCHEDULES)
def test_undiscounted_allowances_repay_the_investment(schedule):
    assert_close(results("allowance", schedule | {"risk_free_rate": 0}), {"present_value": 1})


@given(SCHEDULES, between(0.001, 0.2), between(0.05, 0.95))
def test_a_bonus_mixes_the_schedule_with_expensing(schedule, rate, bonus):
    plain = results("allowance", schedule | {"risk_free_rate": rate})
    mixed = results("allowance", schedule | {"risk_free_rate": rate, "bonus": bonus})
    assert plain["present_value"] < mixed["present_value"] < 1
    assert_close(mixed, {"present_value": bonus + (1 - bonus) * plain["present_value"]})


@given(SCHEDULES, between(-0.01, 0.2))
def test_the_two_deductions_keep_the_present_value(schedule, rate):
    got = results("allowance", schedule | {"risk_free_rate": rate, "uplift": 0.05, "uplift_years": 6})
    assert_close(got, {"present_value": got["deduction_now"] + got["deduction_later"] / (1 + rate)})
