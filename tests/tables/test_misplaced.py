"""Lines that have an input's label, or one close to it, and still mean something else."""

import pytest

from tests.tables.files import read, refused, warnings_in
from tests.tables.test_market_data import DAYS, INDEX, SHARE, rows

TOP = "Tax rate,20%\nTerminal growth,2%\nExisting debt,50\n"
LINES = "EBIT,90,100,110\nD&A,30,30,30\nCapex,40,40,40\n"
TABLES = {"company": LINES, "dcf": "Free cash flow,62,70,78\n"}


@pytest.mark.parametrize("model", TABLES)
@pytest.mark.parametrize(
    "layout",
    [
        ",Bear,Base,Bull\nWACC,11%,10%,9%\n\nYear,1,2,3\n{}",
        "Year,1,2,3\n{}\nCase,Downside,Base case,Upside\nWACC,11%,10%,9%\n",
        "Year,1,2,3\n{}\nSensitivity analysis\nWACC,11%,10%,9%\n",
    ],
)
def test_scenarios_are_not_taken_for_years(model, layout):
    body = TOP + "\n" + layout.format(TABLES[model])
    assert "do not stand under the years" in refused(body, model)["detail"]
    chosen = read(body, model, **{"discount_rates" if model == "company" else "discount_rate": "10%"})
    assert [year["wacc"] for year in chosen["results"]["years"]] == pytest.approx([0.1] * 3)


@pytest.mark.parametrize("model", TABLES)
@pytest.mark.parametrize("today", ["Valuation date,2030-12-31", "Valuation date,2031-03-31", "Base year,2030"])
def test_a_year_that_is_over_by_the_valuation_date_is_not_valued(model, today):
    body = f"{TOP}WACC,10%\n{today}\n\nYear,2030,2031,2032\n{TABLES[model]}"
    assert "is over by" in refused(body, model)["detail"]
    assert len(read(body.replace("Year,2030", "Year,2030A"), model)["results"]["years"]) == 2
    assert len(read(body, model, column=":" + today.partition(",")[0])["results"]["years"]) == 3


def test_a_valuation_date_within_year_1_is_warned_of():
    body = f"{TOP}WACC,10%\nValuation date,2030-06-30\n\nYear,2030,2031,2032\n{LINES}"
    assert "year_remaining" in " ".join(warnings_in(read(body, "company")).values())


def test_revenue_under_year_1_is_not_taken_for_last_years():
    body = TOP + "WACC,10%\nSales to capital,2\nEBIT margin,9%\n\nYear,2030,2031\nRevenue,500\nRevenue growth,7%,5%\n"
    assert refused(body, "company")["errors"][0]["field"] == "revenue"
    assert read(body.replace("2030", "2030A"), "company")["results"]["years"][0]["revenue"] == pytest.approx(525)


def test_years_before_a_forecast_banner_are_not_valued():
    assert (
        "Mark each year" in refused(f"{TOP}WACC,10%\n\n,,Forecast,\nYear,2030,2031,2032\n{LINES}", "company")["detail"]
    )


@pytest.mark.parametrize("label", ["Restructuring % of revenue", "Effective tax", "NWC % of sales"])
def test_an_unread_row_of_percentages_is_named(label):
    answered = read(f"{TOP}WACC,10%\n\nYear,1,2,3\n{LINES}{label},3%,3%,4%\n", "company")
    assert label in warnings_in(answered)["unused_column"]


def test_no_hint_offers_a_balance_of_working_capital_as_a_flow():
    detail = refused(f"{TOP}WACC,10%\n\nYear,1,2,3\n{LINES}Net working capital,80,85,90\n", "company")["detail"]
    assert "each year's increase" in detail
    assert "cell=" not in detail


def test_no_hint_offers_a_monthly_rate_as_it_stands():
    body = "Discount rate (monthly),1%\n\nMonth,Cash flow\n0,-100\n1,60\n2,60\n"
    assert "column=" not in warnings_in(read(body, "npv"))["unread_input"]


@pytest.mark.parametrize("headings", [["Market price", "Benchmark"], ["Market price", "XLK"], ["S&P Global", "SPY"]])
def test_a_share_that_may_be_the_market_must_be_chosen(headings):
    assert refused([["Date", *headings], *rows(DAYS, SHARE, INDEX)], "beta")["code"] == "invalid_input"
