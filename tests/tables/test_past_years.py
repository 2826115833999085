"""Past years that only the discounting shows, checks that outlast a changed input, and files for another model."""

import pytest

from tests.tables.files import by_query, calculated, queries_in, read, refused, warnings_in
from tests.tables.valuations import FLOWS, GROWTH, RATE, TERMINAL, present_values, value

YEARS = ["Year", *range(2025, 2032)]
EBIT, INVESTED = [100, 110, 120, 130, 140, 150, 160], [20, 22, 24, 26, 28, 30, 32]
FREE = [0.75 * profit - spent for profit, spent in zip(EBIT, INVESTED, strict=True)]
PRESENT = [flow / 1.1**year for year, flow in enumerate(FREE[2:], 1)]


def forecast(**more):
    rows = {"A1": ["WACC", 0.1], "A2": ["Tax rate", 0.25], "A3": ["Terminal growth", 0.0], "A4": ["Existing debt", 0]}
    rows |= {"A6": YEARS, "A7": ["EBIT", *EBIT], "A8": ["Net investment", *INVESTED], "A9": ["Free cash flow", *FREE]}
    return calculated(Plan=rows | more)


@pytest.mark.parametrize(
    "row",
    [
        ["Present value", None, None, *PRESENT],
        ["Discount factor", None, None, *(1.1**-year for year in range(1, 6))],
        ["Sum", ("=NPV(B1,D9:H9)", sum(PRESENT))],
    ],
)
def test_a_forecast_begins_where_its_sheet_begins_to_discount(row):
    answered = read(forecast(A10=row), "company")
    assert [year["free_cash_flow"] for year in answered["results"]["years"]] == pytest.approx(FREE[2:])
    assert "2025 to 2026" in warnings_in(answered)["past_years"]


def test_a_formula_that_adds_the_first_flow_undiscounted_leaves_no_year_out():
    total = sum(flow / 1.1**year for year, flow in enumerate(FREE))
    assert len(read(forecast(A10=["Sum", ("=B9+NPV(B1,C9:H9)", total)]), "company")["results"]["years"]) == 7


@pytest.mark.parametrize("change", [{"discount_rates": 0.09}, {"tax_rates": 0.3}])
def test_a_changed_input_does_not_hide_lines_that_miss_the_sheets_flows(change):
    book = forecast(A9=["Free cash flow", *(flow - 15 for flow in FREE)])
    assert "own free cash flow" in str(refused(book, "company", **change)["errors"])
    assert "workbook_differs" not in warnings_in(read(forecast(), "company", **change))


def test_a_forecast_names_the_sheets_other_enterprise_value():
    assert "Plan!B12" in warnings_in(read(forecast(A12=["Enterprise value", 777.7]), "company"))["workbook_differs"]


@pytest.mark.parametrize("label", ["SG&A as a % of Revenue", "Cost of goods sold % of Revenue"])
def test_a_share_of_revenue_is_not_offered_for_an_input_that_only_ends_alike(label):
    said = warnings_in(read(forecast(A10=[label, *[0.2] * 7]), "company"))["unused_column"]
    assert "column=" not in said


def test_npv_offers_the_years_that_are_discounted_first():
    body = [["WACC", RATE], [], YEARS, ["Cash flow", 180.2, 199.7, *FLOWS], ["PV", "", "", *present_values()]]
    later, _ = queries_in(refused(body, "npv")["errors"][0])
    assert by_query(body, "npv", later)["results"]["npv"] == pytest.approx(sum(present_values()))


def test_dcf_leaves_out_the_years_before_its_present_values():
    body = [["WACC", RATE], ["Terminal growth", GROWTH], [], YEARS, ["FCF", 180.2, 199.7, *FLOWS]]
    answered = read([*body, ["PV", "", "", *present_values()]], "dcf")
    assert answered["results"]["levered_value"] == pytest.approx(value())


def test_npv_does_not_value_the_flows_of_a_company_by_their_label_alone():
    body = [["WACC", RATE], ["Enterprise value", value()], [], YEARS, ["Cash flow", 180.2, 199.7, *FLOWS]]
    assert "values a company in cell B2" in str(refused(body, "npv")["errors"])


def test_dcf_says_how_to_value_a_project_that_ends():
    body = [["WACC", RATE], ["Initial investment", 900], [], ["Year", "Free cash flow"], *enumerate(FLOWS, 1)]
    advice = refused(body, "dcf")["errors"][-1]
    assert by_query(body, "dcf", queries_in(advice)[0])["results"]["npv"] == pytest.approx(sum(present_values()) - 900)
    assert "terminal_value=0" not in str(refused([["Enterprise value", 4000], *body], "dcf")["errors"])


@pytest.mark.parametrize(("label", "offered"), [("LT growth", True), ("g", True), ("Revenue growth", False)])
def test_a_growth_rate_under_a_loose_label_is_offered_before_a_terminal_value_of_zero(label, offered):
    body = [["WACC", RATE], ["Growth at first", 0.17], [label, GROWTH], [], ["Year", 1, 2, 3, 4, 5], ["FCFF", *FLOWS]]
    first = queries_in(refused(body, "dcf")["errors"][1])[0]
    assert by_query(body, "dcf", first)["results"]["levered_value"] == pytest.approx(value(TERMINAL if offered else 0))
