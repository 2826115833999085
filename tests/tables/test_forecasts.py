"""company and project from a sheet: workings, rates that hold on, signs, and lists beside the table."""

import pytest

from tests.support import results
from tests.tables.files import account, by_query, queries_in, read, refused, returned, warnings_in

TOP = "WACC,10%\nTax rate,20%\nTerminal growth,2%\nExisting debt,50\n"
COMMON = {"discount_rates": [0.1], "tax_rates": [0.2], "terminal_growth": 0.02, "existing_debt": 50}
AMOUNTS = {
    "ebitda_forecast": [165, 181.5, 190.575],
    "depreciation_forecast": [55, 60.5, 63.525],
    "capex_forecast": [70, 72, 75],
    "working_capital_changes": [10, 11, -4],
}
BUILD_UP = """
,2025A,2026A,2027E,2028E,2029E
Revenue,950,1000,1100,1210,1270.5
Revenue growth,,5.3%,10.0%,10.0%,5.0%
EBITDA,140,150,165,181.5,190.575
EBITDA margin,14.7%,15.0%,15.0%,15.0%,15.0%
D&A,47,50,55,60.5,63.525
EBIT,93,100,110,121,127.05
"""
POSITIVE = "Capex,60,65,70,72,75\nChange in NWC,3,5,10,11,-4\n"
NEGATIVE = "Less: Capex,(60),(65),(70),(72),(75)\nChange in NWC,(3),(5),(10),(11),4\n"
FLOWS = "Unlevered free cash flow,58.4,60,63,74.3,94.165\n"
DRIVERS = {"revenue": 1000, "growth_rates": [0.1, 0.05], "ebit_margins": [0.12], "sales_to_capital": [2]}


def assert_as(answered, request, model="company"):
    expected = results(model, COMMON | request)
    assert answered["results"]["levered_value"] == pytest.approx(expected["levered_value"], rel=1e-12)


def test_lines_that_follow_from_the_others_are_workings():
    answered = read(TOP + BUILD_UP + POSITIVE, "company")
    assert_as(answered, AMOUNTS)
    assert "2025A to 2026A" in warnings_in(answered)["past_years"]
    assert not {"unused_column", "unread_input", "ignored_input"} & set(warnings_in(answered))


def test_lines_that_contradict_each_other_are_refused():
    body = TOP + BUILD_UP.replace("110,121", "130,121") + POSITIVE
    assert "ebit_forecast" in [each["field"] for each in refused(body, "company")["errors"]]


@pytest.mark.parametrize("outlays", [POSITIVE, NEGATIVE, POSITIVE.replace("10,11,-4", "-10,-11,4")])
def test_the_sheets_own_free_cash_flow_settles_the_signs(outlays):
    answered = read(TOP + BUILD_UP + outlays + FLOWS, "company")
    assert_as(answered, AMOUNTS)
    assert [each["result"] for each in answered["matches"]] == ["free_cash_flow"]


def test_a_sign_that_nothing_settles_is_asked_for():
    body = TOP + BUILD_UP + NEGATIVE
    negative, positive = queries_in(refused(body, "company")["errors"][0])
    assert_as(by_query(body, "company", negative), AMOUNTS)
    assert_as(by_query(body, "company", positive), AMOUNTS | {"working_capital_changes": [-10, -11, 4]})


def test_lines_that_do_not_give_the_sheets_free_cash_flow_are_used_only_once_confirmed():
    body = TOP + BUILD_UP + POSITIVE + FLOWS.replace("74.3", "60")
    doubt, difference, *_ = refused(body, "company")["errors"]
    assert difference["cell"] == "E15"
    confirmed = by_query(body, "company", queries_in(doubt)[0])
    assert_as(confirmed, AMOUNTS)
    assert "E15" in warnings_in(confirmed)["workbook_differs"]


@pytest.mark.parametrize(
    "table",
    [
        "Revenue,1000\nOperating margin,12%\nSales to capital,2\n\nYear,1,2,3,4\nRevenue growth,10%,5%,,\n",
        "Sales to capital,2\n\nYear,2026A,2027,2028,2029,2030\nSales,1000\n"
        "Sales growth,,10%,5%,5%,5%\nEBIT margin,9%,12%,12%,12%,12%\n",
        "Year,Revenue,Revenue growth,EBIT margin,Sales to capital\n0,1000,,,\n1,,10%,12%,2\n2,,5%,,\n3,,,,\n4,,,,\n",
        "Revenue,1000\nSales to capital,2\n\nYears,2027,2028,2029,2030\n"
        "Revenue growth,10%,5%,5%,5%\nEBIT margin,12%,12%,12%,12%\n",
    ],
)
def test_drivers_hold_on_and_last_years_revenue_comes_from_its_column(table):
    body = TOP + table
    expected = DRIVERS | {"years": 4}
    assert_as(read(body, "company"), expected)
    assert_as(by_query(body, "company", account(body, "company")["query"]), expected)
    for form in ("csv", "xlsx"):
        assert_as(read(returned(body, "company", format=form), "company"), expected)


def test_single_inputs_alone_are_a_company():
    body = TOP + "Forecast years,6\nRevenue,1000\nRevenue growth,7%\nEBIT margin,12%\nSales to capital,2\n"
    assert_as(read(body, "company"), DRIVERS | {"years": 6, "growth_rates": [0.07]})
    assert_as(read(body, "company", growth_rates="3%"), DRIVERS | {"years": 6, "growth_rates": [0.03]})
    assert refused(body, "company", tax_rates="7")["errors"][0]["field"] == "tax_rates.0"


def test_a_terminal_column_gives_the_terminal_inputs():
    body = (
        "WACC,10%\nExisting debt,50\nRevenue,1000\nSales to capital,2\n\n"
        "Year,1,2,Terminal year\nRevenue growth,10%,5%,2%\nEBIT margin,12%,12%,11%\nTax rate,20%,20%,25%\n"
    )
    assert_as(read(body, "company"), DRIVERS | {"terminal_margin": 0.11, "terminal_tax_rate": 0.25})


def test_a_rate_given_once_and_by_year_is_refused_if_they_differ():
    body = (
        TOP + "Revenue,1000\nEBIT margin,12%\nSales to capital,2\n\nYear,1,2\nRevenue growth,10%,5%\nTax rate,20%,30%\n"
    )
    assert "both give" in refused(body, "company")["detail"]


def test_options_stand_on_rows_of_their_own():
    body = TOP + "Revenue,1000\nEBIT margin,12%\nSales to capital,2\nShares,10\n{}\n\nYear,1,2\nRevenue growth,10%,5%\n"
    grants = [{"count": 1, "strike": 40}, {"count": 2, "strike": 60}]
    expected = results("company", COMMON | DRIVERS | {"shares": 10, "options": grants})["value_per_share"]
    good = body.format("Options outstanding,,1,2\nStrike price,,40,60,in EUR")
    for again in (good, returned(good, "company"), returned(good, "company", format="xlsx")):
        assert read(again, "company")["results"]["value_per_share"] == expected
    assert by_query(good, "company", account(good, "company")["query"])["results"]["value_per_share"] == expected
    (error,) = refused(body.format("Options,1,2\nStrike,40,-60"), "company")["errors"]
    assert (error["field"], error["cell"]) == ("options.1.strike", "C10")


def test_a_projects_taxes_stand_beside_its_years():
    market = {"output_beta": 0.6, "market_premium": 0.05, "risk_free_rate": 0.04, "volatility": 0.2, "paths": 256}
    body = "".join(f"{name},{value}\n" for name, value in market.items())
    body += "taxes.name,Income,Rent\ntaxes.rate,20%,30%\ntaxes.loss_offset,none,none\n"
    body += "taxes.0.deductions,0,0.5,0.5\ntaxes.1.deductions,1\n\n"
    body += "Year,0,1,2\nInvestment,100,0,0\nProduction,0,2,2\nExpected prices,50,50,50\n"
    taxes = [
        {"name": "Income", "rate": 0.2, "deductions": [0, 0.5, 0.5]},
        {"name": "Rent", "rate": 0.3, "deductions": [1]},
    ]
    taxes = [each | {"loss_offset": "none"} for each in taxes]
    field = {"investment": [100, 0, 0], "production": [0, 2, 2], "expected_prices": [50, 50, 50], "taxes": taxes}
    assert read(body, "project")["results"] == results("project", market | field)
    assert "can have no gaps" in refused(body.replace("0,0.5,0.5", "0,,0.5"), "project")["detail"]
