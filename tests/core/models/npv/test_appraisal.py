"""MIRR, payback, the profitability index and day counts, against a derivation, worked figures and pyxirr."""

from datetime import date, timedelta
from itertools import combinations

import pytest
import pyxirr
from hypothesis import given
from hypothesis import strategies as st

from aftertax.core.finance import appraisal
from aftertax.core.finance.day_counts import TICKS_A_YEAR, ticks_from
from tests.derivations.appraisal import derive, year_fraction
from tests.derivations.sampling import between, combine, each
from tests.support import answer, assert_close, call, fields_in, problem_in, refusal, results, warning_codes
from tests.tables.files import read

IN_PYXIRR = {
    "actual_365": pyxirr.DayCount.ACT_365F,
    "actual_360": pyxirr.DayCount.ACT_360,
    "actual_actual": pyxirr.DayCount.ACT_ACT_ISDA,
    "30_360": pyxirr.DayCount.THIRTY_U_360,
    "30e_360": pyxirr.DayCount.THIRTY_E_360,
}
MONTH_ENDS = [
    date(year, month, 1) - timedelta(back)
    for year in (1900, 2023, 2024)
    for month in (1, 2, 3, 4, 5)
    for back in (2, 1, 0)
]
FLOWS = [-1000, 300, 0, 450.5, -80, 700]
DATES = ["2023-02-28", "2024-02-29", "2026-03-01", "2024-12-31", "2024-12-30", "2025-08-31"]
RATES = [
    {},
    {"discount_rate": 0.09},
    {"discount_rate": -0.2, "finance_rate": 0.05},
    {"discount_rate": 0.4, "reinvestment_rate": 0},
    {"finance_rate": 0.06, "reinvestment_rate": 0.12},
]
PERIODS = [{}, {"first_flow_at": 1}, {"periods_per_year": 4, "first_flow_at": 0.5}]
TODAYS = [{}, *each("valuation_date", "2022-01-31", "2024-02-29", "2030-06-15")]


@pytest.mark.parametrize(
    "case",
    combine([{"cash_flows": FLOWS}], RATES, PERIODS)
    + combine([{"cash_flows": FLOWS, "dates": DATES} | RATES[2]], each("day_count", *IN_PYXIRR), TODAYS),
)
def test_against_the_derivation(case):
    assert_close(results("npv", case), derive(case))


@given(
    st.lists(st.tuples(st.integers(-5, 5), st.sampled_from(MONTH_ENDS[15:])), min_size=1, max_size=8),
    st.sampled_from(list(IN_PYXIRR)),
    st.sampled_from(MONTH_ENDS[15:]),
    between(-0.5, 0.45),
)
def test_any_dated_flows_against_the_derivation(dated, day_count, today, rate):
    flows, days = zip(*dated, strict=True)
    case = {"cash_flows": flows, "dates": list(map(str, days)), "valuation_date": str(today)}
    case |= {"day_count": day_count, "discount_rate": rate}
    assert_close(results("npv", case), derive(case), 1e-9)


def test_a_batch_gives_each_case_its_own_measures():
    flows = [[-100, 60, 60], [-100, 10, 10], [100, 10, 10], [-100, 230, -132], [0, 0, 0], [-5, -5, 0], [50, -100, 80]]
    cases = [{"cash_flows": each, "discount_rate": 0.15, "first_flow_at": at} for at, each in enumerate(flows)]
    found = [case["results"] for case in answer("npv/batch", {"cases": cases})["cases"]]
    assert_close(found, list(map(derive, cases)))


@pytest.mark.parametrize("day_count", IN_PYXIRR)
def test_day_counts_between_ends_of_months(day_count):
    """pyxirr counts backwards by its own rule, so it is asked from the earlier date only."""
    for start, end in combinations(MONTH_ENDS, 2):
        (ahead,), (back,) = (
            ticks_from(one.toordinal(), [other.toordinal()], day_count) for one, other in ((start, end), (end, start))
        )
        assert ahead == -back
        years = ahead / TICKS_A_YEAR[day_count]
        assert years == pytest.approx(pyxirr.year_fraction(start, end, IN_PYXIRR[day_count]), abs=1e-12)
        if end.year - start.year < 2:
            assert years == float(year_fraction(start, end, day_count))


@pytest.mark.parametrize("day_count", IN_PYXIRR)
def test_dated_value_and_rate_against_pyxirr(day_count):
    convention = IN_PYXIRR[day_count]
    expected = {
        "npv": pyxirr.xnpv(0.09, DATES, FLOWS, day_count=convention),
        "irr": pyxirr.xirr(DATES, FLOWS, day_count=convention),
    }
    case = {"cash_flows": FLOWS, "dates": DATES, "discount_rate": 0.09, "day_count": day_count}
    assert_close(results("npv", case), expected, 1e-8)


@given(st.lists(st.integers(-1000, 1000), max_size=12), between(-0.3, 0.45), between(-0.3, 0.45))
def test_mirr_against_pyxirr(later, financed, reinvested):
    flows = [-500, 80, *later]
    case = {"cash_flows": flows, "finance_rate": financed, "reinvestment_rate": reinvested}
    assert_close(results("npv", case)["mirr"], pyxirr.mirr(flows, financed, reinvested))


@pytest.mark.parametrize(
    ("flows", "years"),
    [
        ([-100, 40, 40, 40], 2.5),
        ([-100, 150, -100, 200], 2.25),  # The first recovery does not last.
        ([-100, 100], 1),
        ([-1000, *[0.1] * 9999], None),
        ([-999.9, *[0.1] * 9999], 9999),  # The running sum ends short of zero by its rounding.
        ([100, -50], 0),
        ([-100, 230, -132], None),
    ],
    ids=lambda each: str(each)[:30],
)
def test_payback(flows, years):
    assert_close(results("npv", {"cash_flows": flows})["payback"], years)


def test_flows_that_are_never_recovered_earn_no_warning():
    found = answer("npv", {"cash_flows": [-100, 30, 30], "discount_rate": 0.1})
    assert (found["results"]["payback"], found["results"]["discounted_payback"]) == (None, None)
    assert warning_codes(found) == []


def test_a_dated_flow_pays_back_on_its_date():
    case = {"cash_flows": [-100, 200], "dates": ["2027-01-01", "2032-01-01"], "discount_rate": 0.05}
    assert_close(results("npv", case), {"payback": 1826 / 365, "discounted_payback": 1826 / 365})
    relapse = {"cash_flows": [-100, 150, -100, 50, 9], "dates": [f"{year}-01-01" for year in range(2029, 2034)]}
    assert_close(results("npv", relapse)["payback"], 3)


def test_the_check_catches_an_interpolated_payback_of_dated_flows(monkeypatch):
    right = appraisal.payback
    monkeypatch.setattr(appraisal, "payback", lambda *flows, dated: right(*flows, dated=not dated))
    problem = refusal("npv", {"cash_flows": [-100, 200], "dates": ["2027-01-01", "2032-01-01"]})
    assert "outlays_are_recovered_at_payback" in problem["detail"]


def test_discounted_payback_at_the_irr_is_the_whole_life():
    assert_close(results("npv", {"cash_flows": [-100, 10, 10, 110], "discount_rate": 0.1})["discounted_payback"], 3)


def test_values_too_small_to_hold_still_have_their_ratios():
    found = results("npv", {"cash_flows": [0] * 2000 + [-1, 6], "discount_rate": 2})
    assert_close(found, {"npv": 0, "profitability_index": 2, "discounted_payback": 2000.5})


def test_a_measure_beyond_the_range_of_numbers_is_null():
    found = results("npv", {"cash_flows": [1] + [0] * 2000 + [-1], "discount_rate": 2})
    assert_close(found, {"npv": 1, "profitability_index": None, "mirr": 8})


@pytest.mark.parametrize(
    ("changes", "warned"),
    [
        ({"dates": DATES, "valuation_date": "2023-02-28", "day_count": "30_360"}, []),
        ({"dates": DATES, "valuation_date": "2023-03-01"}, [("flows_before_valuation_date", "valuation_date")]),
        ({"dates": DATES, "valuation_date": "1899-12-30"}, [("placeholder_date", "valuation_date")]),
        ({"valuation_date": "2023-03-01"}, [("ignored_input", "valuation_date")]),
        ({"day_count": "30_360"}, [("ignored_input", "day_count")]),
        ({"finance_rate": 0.1}, [("ignored_input", "finance_rate")]),
        ({"reinvestment_rate": 0.1}, [("ignored_input", "reinvestment_rate")]),
    ],
)
def test_warnings(changes, warned):
    warnings = answer("npv", {"cash_flows": [-1000, 300, 0, 450, 80, 700]} | changes)["diagnostics"]["warnings"]
    assert [(each["code"], each["field"]) for each in warnings] == warned


@pytest.mark.parametrize("changes", [{"valuation_date": "01/02/2027"}, {"day_count": "360"}, {"finance_rate": -1}])
def test_bad_input_is_named(changes):
    assert fields_in(refusal("npv", {"cash_flows": FLOWS, "dates": DATES} | changes)) == list(changes)


@pytest.mark.parametrize(
    ("line", "value", "warnings"),
    [
        ("Valuation date,2024-12-31", 100 / 1.21, []),
        ("Day count,Actual 360", 1210 / 1.1 ** (365 / 360) - 1000, []),
    ],
)
def test_a_line_above_dated_flows(line, value, warnings):
    found = read(f"Discount rate,10%\n{line}\n\nDate,Cash flow\n2026-12-31,-1000\n2027-12-31,1210\n", "npv")
    assert (found["results"]["npv"], warning_codes(found)) == (pytest.approx(value), warnings)


@pytest.mark.parametrize("line", ["Day count,ACT/365", "Valuation date,Q4 2025"])
def test_an_unreadable_line_above_dated_flows_is_refused_at_its_cell(line):
    content = f"Discount rate,10%\n{line}\n\nDate,Cash flow\n2026-12-31,-1000\n2027-12-31,1210\n"
    sent = call("POST", "/v1/npv/table", content=content, headers={"Content-Type": "text/csv"})
    assert problem_in(sent)["detail"].startswith("Cell B2")


def test_the_flows_own_dates_are_not_lost_under_the_heading_valuation_date():
    headers = {"Content-Type": "text/csv"}
    sent = call(
        "POST", "/v1/npv/table", content="Valuation date,Cash flow\n2026-12-31,-9\n2029-12-31,12\n", headers=headers
    )
    assert "valuation_date is one value for the whole table" in problem_in(sent)["detail"]
