"""Past years that only the discounting shows, checks that outlast a changed input, and files for another model."""

import pytest

from tests.tables.files import account, by_query, calculated, queries_in, read, refused, warnings_in
from tests.tables.valuations import CASH, DEBT, FLOWS, RATE, SHARES, present_values, valuation, value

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


def test_npv_offers_only_the_years_that_are_discounted():
    body = [["WACC", RATE], [], YEARS, ["Cash flow", 180.2, 199.7, *FLOWS], ["PV", "", "", *present_values()]]
    (query,) = [query for error in refused(body, "npv")["errors"] if "parts" in error for query in queries_in(error)]
    assert by_query(body, "npv", query)["results"]["npv"] == pytest.approx(sum(present_values()))


def test_npv_offers_no_flows_of_a_company_by_their_label_alone():
    book = valuation(B4=["Unlevered free cash flow", 180.2, 199.7, *FLOWS], B5=[], B7=[])
    assert "past year" in warnings_in(read(book, "npv"))["unread_input"]
    said = str(refused(book, "npv", cell="discount_rate:Drivers!B2")["errors"])
    assert "model dcf" in said
    assert "cell=cash_flows" not in said


def test_the_candidates_for_npv_leave_out_a_companys_past_years():
    book = valuation(B4=["Net cash flows", 180.2, 199.7, *FLOWS], B7=["PV", None, None, 1.5, 2.5, 3.25, 4.5, 5.75])
    ranges = [each["range"] for each in account(book, "npv", cell="discount_rate:Drivers!B2")["candidates"]]
    assert ranges[0] == "Model!E4:I4"


def test_dcf_says_how_to_value_a_project_that_ends():
    body = [["WACC", RATE], ["Initial investment", 900], [], ["Year", "Free cash flow"], *enumerate(FLOWS, 1)]
    advice = refused(body, "dcf")["errors"][-1]
    assert "model npv" in advice["message"]
    assert by_query(body, "dcf", queries_in(advice)[0])["results"]["npv"] == pytest.approx(sum(present_values()) - 900)
    assert "model npv" not in str(refused([["Enterprise value", 4000], *body], "dcf")["errors"])


def test_shares_in_crores_beside_amounts_in_lakhs():
    each = (value() - DEBT + CASH) / SHARES / 100
    answered = read(valuation(B15=["Value per share", each]), "dcf")
    assert answered["results"]["value_per_share"] == pytest.approx(each)
    assert "mixed_units" in warnings_in(answered)
