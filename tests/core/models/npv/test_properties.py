"""What holds for any cash flows, and what is refused or flagged."""

from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.derivations.npv import flows_with
from tests.derivations.sampling import between
from tests.support import answer, assert_close, fields_in, refusal, results, warning_codes

FLOWS = st.lists(st.integers(-1000, 1000).filter(bool), min_size=2, max_size=40)
PROJECT = {"cash_flows": [-100, 60, 70], "discount_rate": 0.1}
DATES = ["2024-01-01", "2024-07-01", "2025-01-01"]


@given(FLOWS)
def test_reversing_time_inverts_every_rate(flows):
    forward, backward = (results("npv", {"cash_flows": order})["irr_roots"] for order in (flows, flows[::-1]))
    assert_close(forward, [1 / (1 + rate) - 1 for rate in reversed(backward)], 1e-9)


@given(FLOWS, between(-0.2, 0.4))
def test_starting_a_period_later_discounts_once_more_and_keeps_the_rates(flows, rate):
    case = {"cash_flows": flows, "discount_rate": rate}
    now = results("npv", case)
    later = {name: now[name] and now[name] + 1 for name in ("payback", "discounted_payback")}
    assert_close(results("npv", case | {"first_flow_at": 1}), now | later | {"npv": now["npv"] / (1 + rate)})


@given(st.lists(st.tuples(st.integers(1, 500), st.dates(date(2021, 1, 1), date(2040, 1, 1))), min_size=1), st.randoms())
def test_the_order_of_dated_flows_does_not_matter(receipts, shuffler):
    def solve(rows):
        dated = {"cash_flows": [flow for flow, _ in rows], "dates": [day.isoformat() for _, day in rows]}
        return results("npv", dated | {"discount_rate": 0.07})

    rows = [(-1000, date(2020, 1, 1)), *receipts]
    assert_close(solve(shuffler.sample(rows, len(rows))), solve(rows))


@pytest.mark.parametrize("flows", [[100, 50], [-100, 0, -50], [0, 100, 0], [100], [0, 0], [-100, 150, -100]])
def test_flows_without_a_rate_still_have_a_value(flows):
    answered = answer("npv", {"cash_flows": flows, "discount_rate": 0})
    assert_close(answered["results"], {"npv": sum(flows), "irr_roots": [], "irr": None})
    assert warning_codes(answered) == ["undefined_result"]


def test_flows_that_cancel_on_one_date_add_no_rate():
    got = results(
        "npv", {"cash_flows": [500, -500, -100, 110], "dates": ["2020-01-01"] * 2 + ["2021-01-01", "2022-01-01"]}
    )
    assert_close(got, {"irr_roots": [0.1], "npv": None})


@pytest.mark.parametrize("case", [PROJECT, PROJECT | {"dates": DATES}, {"cash_flows": [-100, 110]}])
def test_an_ordinary_project_has_no_warning_and_its_inputs_post_back(case):
    first = answer("npv", case)
    assert warning_codes(first) == []
    assert answer("npv", first["inputs"]) == first


def test_too_many_changes_of_sign_are_flagged_and_give_no_false_rate():
    flows = flows_with("0.01", padding=[(-1) ** period for period in range(2001)])
    answered = answer("npv", {"cash_flows": flows, "discount_rate": 0})
    assert "irr_search_incomplete" in warning_codes(answered)
    assert_close(answered["results"], {"npv": sum(flows), "irr_roots": [0.01]}, 1e-9)


@pytest.mark.parametrize("text", ["03/04/2024", "3.4.24", "2024-02-30", "2024-13-01", "next May", "", 45000, None])
def test_an_unreadable_or_ambiguous_date_is_named(text):
    problem = refusal("npv", PROJECT | {"dates": [DATES[0], text, DATES[2]]})
    assert (problem["code"], fields_in(problem)) == ("invalid_input", ["dates.1"])


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"dates": DATES[:2]}, "dates"),
        ({"cash_flows": []}, "cash_flows"),
        ({"cash_flows": [-100, "", 70]}, "cash_flows.1"),
        ({"cash_flows": [-100, 60, float("nan")]}, "cash_flows.2"),
        ({"discount_rate": -1}, "discount_rate"),
        ({"discount_rate": 8}, "discount_rate"),
        ({"periods_per_year": 0}, "periods_per_year"),
    ],
)
def test_bad_input_is_named(changes, field):
    problem = refusal("npv", PROJECT | changes)
    assert (problem["code"], fields_in(problem)) == ("invalid_input", [field])


@pytest.mark.parametrize("timing", [{"first_flow_at": 1}, {"periods_per_year": 12}])
def test_dates_override_periods_with_a_warning(timing):
    answered = answer("npv", PROJECT | {"dates": DATES} | timing)
    assert warning_codes(answered) == ["ignored_input"]
    assert answered["results"] == results("npv", PROJECT | {"dates": DATES})


def test_a_list_past_the_limit_is_refused():
    assert refusal("npv", {"cash_flows": [-100] + [1] * 10_000})["code"] == "too_large"
