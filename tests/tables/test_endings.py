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


@pytest.mark.parametrize(
    "times", [[1, 2, 3, 4, 5], [0.5, 1.5, 2.5, 3.5, 4.5], [0.25, 1.25, 2.25, 3.25, 4.25], [0.15, 0.8, 1.8, 2.8, 3.8]]
)
@pytest.mark.parametrize("are_compounded", [True, False])
def test_yearly_rates_are_compounded_and_a_workbook_that_does_not_do_so_is_told(are_compounded, times):
    rates = [0.11, 0.105, 0.1, 0.095, 0.09]
    terminal = FLOWS[-1] * (1 + GROWTH) / (rates[-1] - GROWTH)
    steps = [(1 + rate) ** (end - start) for rate, start, end in zip(rates, [0, *times], times, strict=False)]
    right = [1 / math.prod(steps[:year]) for year in range(1, 6)]
    factors = right if are_compounded else [(1 + rate) ** -time for rate, time in zip(rates, times, strict=True)]
    present = [flow * factor for flow, factor in zip(FLOWS, factors, strict=True)]
    rows = {"A1": ["Growth", GROWTH], "A3": ["FCFF", *FLOWS], "A4": ["WACC", *rates], "A5": ["PV", *present]}
    rows |= {"A7": ["Terminal value", terminal], "A8": ["Enterprise value", sum(present) + terminal * factors[-1]]}
    answered = read(calculated(Model=rows), "dcf")
    expected = sum(flow * factor for flow, factor in zip(FLOWS, right, strict=True)) + terminal * right[-1]
    assert answered["results"]["levered_value"] == pytest.approx(expected)
    assert ("does not compound" in warnings_in(answered).get("workbook_differs", "")) is not are_compounded


def at_three_rates(labels):
    rows = {"A1": [labels[0], 0.08], "A2": [labels[1], 0.09], "A3": [labels[2], 0.1], "A5": ["FCFF", *FLOWS]}
    for row, rate in enumerate((0.08, 0.09, 0.1), 6):
        present = (flow / (1 + rate) ** year for year, flow in enumerate(FLOWS, 1))
        rows[f"A{row}"] = [f"Discount FCF, case {row - 5}", *present]
    return calculated(Model=rows)


def without_terminal_value(rate):
    return sum(flow / (1 + rate) ** year for year, flow in enumerate(FLOWS, 1))


@pytest.mark.parametrize("labels", [["Low case", "WACC", "High case"], ["Low WACC", "WACC", "High WACC"]])
def test_of_flows_discounted_at_several_rates_the_one_that_is_named_the_wacc_is_taken(labels):
    answered = read(at_three_rates(labels), "dcf", terminal_value=0)
    assert answered["results"]["levered_value"] == pytest.approx(without_terminal_value(0.09))


@pytest.mark.parametrize("labels", [["Low WACC", "Base WACC", "High WACC"], ["WACC"] * 3, ["Low", "Base", "High"]])
def test_flows_discounted_at_several_rates_that_nothing_tells_apart_are_each_offered(labels):
    file = at_three_rates(labels)
    errors = refused(file, "dcf", terminal_value=0)["errors"]
    queries = [query for error in errors if error.get("cell") for query in queries_in(error)]
    values = [by_query(file, "dcf", query)["results"]["levered_value"] for query in queries]
    assert sorted(values) == pytest.approx([without_terminal_value(rate) for rate in (0.1, 0.09, 0.08)])


def test_a_workbook_without_a_total_is_told_of_rates_that_it_does_not_compound():
    rates = [0.11, 0.105, 0.1, 0.095, 0.09]
    present = [flow / (1 + rate) ** year for year, (flow, rate) in enumerate(zip(FLOWS, rates, strict=True), 1)]
    rows = {"A1": ["Growth", GROWTH], "A3": ["FCFF", *FLOWS], "A4": ["WACC", *rates], "A5": ["PV", *present]}
    rows["A7"] = ["Terminal value", FLOWS[-1] * (1 + GROWTH) / (rates[-1] - GROWTH)]
    said = warnings_in(read(calculated(Model=rows), "dcf"))["workbook_differs"]
    assert "Model!F5" in said
    assert "does not compound" in said


@pytest.mark.parametrize(("years", "cause"), [(5, None), (6, "one year too far"), (4, "one year too little")])
def test_a_workbook_without_a_total_is_told_of_a_terminal_value_that_it_discounts_wrongly(years, cause):
    rows = {"A1": ["Growth", GROWTH], "A2": ["WACC", RATE], "A3": ["FCFF", *FLOWS], "A4": ["PV", *present_values()]}
    rows |= {"A6": ["Terminal value", TERMINAL], "A7": ["PV of terminal value", TERMINAL / (1 + RATE) ** years]}
    answered = read(calculated(Model=rows), "dcf")
    assert answered["results"]["levered_value"] == pytest.approx(value())
    said = warnings_in(answered).get("workbook_differs")
    assert said is None if cause is None else cause in said and "Model!B7" in said


@pytest.mark.parametrize("label", ["Company value", "Business value"])
def test_a_total_under_an_everyday_label_is_held_against_the_answer(label):
    total = sum(present_values())
    answered = read(valuation(total=total, B10=[label, total]), "dcf")
    assert "leaves out the terminal value" in warnings_in(answered)["workbook_differs"]


def test_a_terminal_value_under_a_column_heading_is_not_advised_away():
    rows = {"A1": ["WACC", RATE], "A3": ["FCFF", *FLOWS], "A4": ["PV", *present_values()]}
    rows["A6"] = ["Rate", "Growth", "Forecast", "Terminal value"]
    rows |= {"A7": [0.08, 0.02, 995.4, 5012.3], "A8": [0.1, 0.02, 940.2, 3733.9]}
    assert "terminal_value=0" not in str(refused(calculated(Model=rows), "dcf"))


def first_hint(file):
    errors = [error for error in refused(file, "dcf")["errors"] if "parts" in error]
    return next(query for error in errors for query in queries_in(error) if not query.endswith("="))


@pytest.mark.parametrize("has_present_values", [True, False])
@pytest.mark.parametrize("label", ["LT growth", "g", "Growth after 2031"])
def test_a_growth_rate_under_a_loose_label_is_offered_before_a_terminal_value_of_zero(label, has_present_values):
    rows = {"A1": ["WACC", RATE], "A2": ["Growth at first", 0.07], "A3": [label, GROWTH], "A5": ["FCFF", *FLOWS]}
    file = calculated(Model=rows | ({"A6": ["PV", *present_values()]} if has_present_values else {}))
    assert by_query(file, "dcf", first_hint(file))["results"]["levered_value"] == pytest.approx(value())


@pytest.mark.parametrize("label", ["Revenue growth", "Price growth", "Umsatzwachstum"])
def test_the_growth_of_one_line_of_the_forecast_is_not_offered_as_growth_for_ever(label):
    rows = {"A1": ["WACC", RATE], "A2": [label, GROWTH], "A4": ["FCFF", *FLOWS], "A5": ["PV", *present_values()]}
    assert first_hint(calculated(Model=rows)) == "terminal_value=0"
