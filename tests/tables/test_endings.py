"""Where a workbook's forecast begins and ends, and what follows it."""

import math

import pytest

from tests.tables.files import account, by_query, calculated, queries_in, read, refused, warnings_in
from tests.tables.valuations import FLOWS, GROWTH, RATE, TERMINAL, present_values, valuation, value


def scenarios(other):
    rows = {"A1": ["Discount rate", RATE]}
    for top, flows in ((3, FLOWS), (8, other)):
        rows |= {f"A{top}": ["Cash flow", *flows], f"A{top + 1}": ["Discounted value", *present_values(flows)]}
    return calculated(Plan=rows)


@pytest.mark.parametrize("shared_years", [2, 3, 4])
def test_scenarios_that_share_their_first_years_are_each_offered_whole(shared_years):
    other = [*FLOWS[:shared_years], *(round(1.2 * flow, 2) for flow in FLOWS[shared_years:])]
    book = scenarios(other)
    errors = refused(book, "dcf", terminal_value=0)["errors"]
    answers = [by_query(book, "dcf", query) for error in errors if error.get("cell") for query in queries_in(error)]
    assert sorted(each["inputs"]["free_cash_flows"] for each in answers) == [FLOWS, other]


def test_a_flow_that_was_discounted_wrongly_is_not_taken_for_the_terminal_value():
    present = [*present_values()[:4], FLOWS[-1] / (1 + RATE) ** 4]
    book = calculated(Plan={"A1": ["WACC", RATE], "A3": ["Cash flow", *FLOWS], "A4": ["Present value", *present]})
    assert "terminal_value" not in account(book, "dcf")["request"]


def test_last_years_flow_may_stand_among_the_present_values_if_their_sum_leaves_it_out():
    row = ["PV of cash flow", None, 199.7, *present_values()]
    answered = read(valuation(B7=row, B8=["Sum", sum(present_values())], B4=["Amount", None, 199.7, *FLOWS]), "dcf")
    assert answered["inputs"]["free_cash_flows"] == FLOWS
    assert answered["results"]["levered_value"] == pytest.approx(value())


def test_the_flow_after_the_forecast_is_found_by_the_terminal_value_that_it_gives():
    terminal = 241.5 / (RATE - GROWTH)
    answered = read(valuation(terminal=terminal, B17=["FCFF, 2032", 241.5]), "dcf")
    assert (answered["inputs"]["terminal_cash_flow"], answered["inputs"]["terminal_growth"]) == (241.5, GROWTH)
    assert answered["results"]["levered_value"] == pytest.approx(value(terminal))


def test_a_present_value_is_not_taken_for_the_flow_after_the_forecast():
    found = account(valuation(terminal=present_values()[-1] / (RATE - GROWTH)), "dcf")
    assert found["request"]["free_cash_flows"] == FLOWS
    assert "terminal_cash_flow" not in found["request"]


def test_a_last_flow_that_is_grown_twice_is_named_as_a_slip():
    answered = read(valuation(terminal=TERMINAL * (1 + GROWTH)), "dcf")
    assert answered["results"]["levered_value"] == pytest.approx(value())
    assert "by two years" in warnings_in(answered)["workbook_differs"]


def test_a_terminal_value_that_cannot_be_taken_out_of_the_last_flow_is_warned_of():
    totals = [*FLOWS[:-1], FLOWS[-1] + TERMINAL]
    present = ["Present value", None, None, *present_values(totals)]
    answered = read(valuation(B4=["Total cash flow", None, None, *totals], B7=present, B9=None), "dcf")
    assert answered["results"]["levered_value"] == pytest.approx(value())
    assert "Model!I4" in warnings_in(answered)["fixed_terminal_value"]


@pytest.mark.parametrize(
    "marks",
    [
        {"B1": ["", "Audited", "Audited", "Audited", "Audited", "Projected", "Projected", "Projected"]},
        {"B2": ["EUR m", "2025A", "2026A", "2027A", "2028A", "2029E", "2030E", "2031E"]},
    ],
)
@pytest.mark.parametrize("cells", [[], ["free_cash_flows:Model!E4:I4", "discount_rate:Drivers!B2"]])
def test_years_that_are_marked_as_past_and_still_valued_are_warned_of(marks, cells):
    answered = read(valuation(**marks), "dcf", cell=cells, **({"terminal_growth": GROWTH} if cells else {}))
    assert answered["results"]["levered_value"] == pytest.approx(value())
    assert "Model!E4:F4" in warnings_in(answered)["assumed_order"]


def test_past_years_before_the_forecast_get_no_such_warning():
    assert warnings_in(read(valuation(B2=["EUR m", "2025A", "2026A", *range(2027, 2032)]), "dcf")) == {}


@pytest.mark.parametrize("are_compounded", [True, False])
def test_yearly_rates_are_compounded_and_a_workbook_that_does_not_do_so_is_told(are_compounded):
    rates = [0.11, 0.105, 0.1, 0.095, 0.09]
    terminal = FLOWS[-1] * (1 + GROWTH) / (rates[-1] - GROWTH)
    right = [1 / math.prod(1 + rate for rate in rates[:year]) for year in range(1, 6)]
    factors = right if are_compounded else [(1 + rate) ** -year for year, rate in enumerate(rates, 1)]
    present = [flow * factor for flow, factor in zip(FLOWS, factors, strict=True)]
    rows = {"A1": ["Growth", GROWTH], "A3": ["FCFF", *FLOWS], "A4": ["WACC", *rates], "A5": ["PV", *present]}
    rows |= {"A7": ["Terminal value", terminal], "A8": ["Enterprise value", sum(present) + terminal * factors[-1]]}
    answered = read(calculated(Model=rows), "dcf")
    expected = sum(flow * factor for flow, factor in zip(FLOWS, right, strict=True)) + terminal * right[-1]
    assert answered["results"]["levered_value"] == pytest.approx(expected)
    assert ("does not compound" in warnings_in(answered).get("workbook_differs", "")) is not are_compounded
