"""dcf, npv and comparables, where the file is one case and a row is a year, a flow or a peer."""

from itertools import zip_longest

import pytest

from aftertax.catalog.entries import MODELS
from tests.support import answer, assert_close, fields_in, results
from tests.tables.files import fields_read, read, refused, sample, text, warnings_in, workbook

OWN_WACC = {"discount_rate": 0.09, "terminal_growth": 0.02, "existing_debt": 0}
PLAN = {"tax_rate": 0.25, "unlevered_rate": 0.09, "cost_of_debt": 0.05, "debt_policy": "fixed_debt"}
TARGET = {"debt_to_value": 0.3, "tax_rate": 0.25, "risk_free_rate": 0.04, "market_premium": 0.05}
PEER_ROWS = "Name,Beta,D/E\nA,1.2,40%\nB,1.0,20%\nTotal SE,0.8,10%\n"
PEERS = [
    {"name": "A", "equity_beta": 1.2, "debt_to_equity": 0.4},
    {"name": "B", "equity_beta": 1.0, "debt_to_equity": 0.2},
    {"name": "Total SE", "equity_beta": 0.8, "debt_to_equity": 0.1},
]


def across(lines):
    return [line.split(",") for line in lines.splitlines()]


def down(lines):
    return list(zip_longest(*across(lines), fillvalue=""))


EITHER_WAY = pytest.mark.parametrize("laid", [across, down])


def assert_as_json(answered, model, request):
    expected = answer(model, request)
    assert (answered["inputs"], answered["results"]) == (expected["inputs"], expected["results"])


@pytest.mark.parametrize(("model", "name"), [("dcf", "forecast.csv"), ("comparables", "peers.csv")])
def test_a_sample_table_is_the_worked_example(model, name):
    answered = read(sample(name), model)
    assert_as_json(answered, model, MODELS[model].example)
    assert warnings_in(answered) == {}


def test_the_sample_of_dated_flows_is_discounted_on_actual_days():
    flows = {0: -10000, 166: 2750.5, 441: 4250, 716: 3250, 974: 2750}
    value = sum(flow / 1.09 ** (days / 365) for days, flow in flows.items())
    assert_close(read(sample("dated-flows.csv"), "npv")["results"]["npv"], value)


@EITHER_WAY
@pytest.mark.parametrize(
    "years",
    [
        "Year,1,2,3",
        "Year,2027,2028,2029",
        ",2027E,2028E,2029E",
        "Year,2027/28,2028/29,2029/30",
        "USD m,FY27,FY28,FY29",
        ",Year 1,Year 2,Year 3",
    ],
)
def test_a_forecast_has_a_year_a_row_or_years_across(laid, years):
    table = laid(f"{years}\nRevenue,900,950,990\nFree cash flow,100,(10),120")
    answered = read([["Our plan"], ["Cash", 50], [], *table, [], ["Shares", 10]], "dcf", **OWN_WACC)
    assert_as_json(answered, "dcf", OWN_WACC | {"free_cash_flows": [100, -10, 120], "cash": 50, "shares": 10})
    assert_close(answered["results"]["levered_value"], 100 / 1.09 - 10 / 1.09**2 + 120 / 0.07 / 1.09**2)


@EITHER_WAY
@pytest.mark.parametrize("years", ["Year,0,1,2", "Year,2026A,2027E,2028E"])
def test_a_debt_schedule_begins_today_and_rates_may_vary(laid, years):
    table = laid(f"{years}\nEBIT,,100,110\nNet investment,,20,25\nTax rate,,25%,30%\nDebt,300,280,250")
    plan = {name: value for name, value in PLAN.items() if name != "tax_rate"} | {"terminal_growth": 0.02}
    lists = {"ebit_forecast": [100, 110], "net_investment_forecast": [20, 25], "tax_rates": [0.25, 0.3]}
    assert_as_json(read(table, "dcf", **plan), "dcf", plan | lists | {"debt_schedule": [300, 280, 250]})


def test_single_inputs_may_stand_on_a_sheet_of_their_own():
    inputs = [["WACC", 0.09], ["Terminal growth", 0.02], ["Existing debt", 0]]
    answered = read(workbook(Assumptions=inputs, Forecast=[["Year", 2027, 2028], ["FCF", 100, 110]]), "dcf")
    assert_as_json(answered, "dcf", OWN_WACC | {"free_cash_flows": [100, 110]})
    assert answered["columns"][0]["cell"] == "Assumptions!A1"


@EITHER_WAY
@pytest.mark.parametrize(
    ("lines", "cells", "cause"),
    [
        ("Year,1,2,4\nFCF,100,110,120", ("D1", "A4"), "where 3 is due"),
        ("Year,2029,2028\nFCF,100,110", ("C1", "A3"), "earliest first"),
        ("Year,1,2,3\nFCF,100,,120", ("C2", "B3"), "no gaps"),
        ("Year,1,2,3\nFCF,100,110,", ("D2", "B4"), "no gaps"),
        ("Year,1,2\nFCF,100,#REF!", ("C2", "B3"), "#REF!"),
        ("Year,0,1\nFCF,-500,110", ("B2", "B2"), "initial_investment"),
        ("Quarter,1,2\nFCF,100,110", ("B1", "A2"), "one row a year"),
        ("Year,2026-12,2027-01\nFCF,90,100", ("B1", "A2"), "not a year"),
        ("Year,1,2\nFCF,100,110\nCash,50,60", ("C3", "C3"), "one value for the whole table"),
        ("Year,1,2,3\nFCF,100,110,120\nInitial investment,,500,", ("C3", "C3"), "today's amount"),
        ("Year,1,2,3\nFCF,100,110,120\nCash,,,500", ("D3", "C4"), "today's amount"),
    ],
)
def test_a_forecast_that_could_be_misread_is_refused_at_its_cell(laid, lines, cells, cause):
    detail = refused(laid(lines), "dcf", **OWN_WACC)["detail"]
    assert detail.startswith(f"Cell {cells[laid is down]} ")
    assert cause in detail


@EITHER_WAY
def test_a_sale_before_the_last_year_is_refused(laid):
    detail = refused(laid("Year,1,2,3\nFCF,100,110,120\nTerminal value,,900,"), "dcf", discount_rate=0.1)["detail"]
    assert detail.startswith("Cell C3 ")
    assert "follows the last year" in detail


def test_a_rate_in_one_later_years_row_is_not_spread_over_all():
    """With years across, a name and one rate are a single input, whichever column the rate is aligned in."""
    plan = {"unlevered_rate": 0.1, "cost_of_debt": 0.05, "debt_policy": "fixed_debt", "tax_rate": 0.25}
    problem = refused(down("Year,1,2,3\nFCF,100,110,120\nDebt to value,,,30%"), "dcf", terminal_value=0, **plan)
    assert "debt_to_value holds for them all" in problem["detail"]


@EITHER_WAY
def test_a_sale_may_stand_under_the_last_year(laid):
    answered = read(laid("Year,1,2\nFCF,100,110\nTerminal value,,900"), "dcf", discount_rate=0.1)
    assert_close(answered["results"]["levered_value"], 100 / 1.1 + 1010 / 1.21)


@EITHER_WAY
def test_a_models_own_refusal_points_at_the_entry_and_its_cell(laid):
    table = laid("Year,0,1,2\nEBIT,,100,110\nNet investment,,20,25\nTax rate,,25%,30")
    problem = refused(table, "dcf", **OWN_WACC)
    assert fields_in(problem) == ["tax_rates.1"]
    assert problem["detail"].startswith("Cell D4: ")


def test_a_models_own_code_is_kept():
    body = "WACC,5%\nTerminal growth,6%\nYear,FCF\n1,100\n"
    assert refused(body, "dcf")["code"] == "unbounded_value"


@EITHER_WAY
@pytest.mark.parametrize("label", ["Net debt", "Minorities", "Cash at bank"])
def test_a_line_that_names_no_input_is_warned_of(laid, label):
    answered = read([[label, 300], [], *laid("Year,1,2\nFCF,100,110")], "dcf", **OWN_WACC)
    expected = answer("dcf", OWN_WACC | {"free_cash_flows": [100, 110]})["results"]
    assert answered["results"] == expected | {"equity_value": None}
    assert f'"{label}" in cell A1' in " ".join(warnings_in(answered).values())


@pytest.mark.parametrize(("cells", "warned"), [("(20),(25)", True), ("20,(25)", False)])
def test_investment_with_the_sign_of_a_cash_flow_is_warned_of(cells, warned):
    answered = read(f"Year,1,2\nEBIT,100,110\nNet investment,{cells}\n", "dcf", tax_rate=0.25, **OWN_WACC)
    assert ("assumed_sign" in warnings_in(answered)) == warned


@EITHER_WAY
@pytest.mark.parametrize(
    ("periods", "times"),
    [
        ("", (0, 1, 2)),
        ("Year,0,1,2\n", (0, 1, 2)),
        ("Year,1,2,3\n", (1, 2, 3)),
        ("Year,2027,2028,2029\n", (0, 1, 2)),
        ("Month,0,1,2\n", (0, 1 / 12, 2 / 12)),
        ("Quarter,1,2,3\n", (0.25, 0.5, 0.75)),
        ("Date,2025-01-01,2025-03-15,2026-01-01\n", (0, 0.2, 1)),
        ("Payment date,2025-01-01,2025-03-15,2026-01-01\n", (0, 0.2, 1)),
        (",2025-01-01,2025-03-15,2026-01-01\n", (0, 0.2, 1)),
    ],
)
def test_flows_fall_when_their_periods_say(laid, periods, times):
    answered = read(laid(f"{periods}Cash flow,-100,60,70"), "npv", discount_rate=0.1)
    value = sum(flow / 1.1**time for flow, time in zip((-100, 60, 70), times, strict=True))
    assert_close(answered["results"]["npv"], value)


def test_dates_under_an_unknown_heading_are_not_passed_over():
    body = "Dato,Cash flow\n2025-01-01,-100\n2025-03-15,110\n"
    assert '"Dato" in cell A1' in refused(body, "npv")["detail"]
    assert read(body, "npv", column="dates:Dato")["inputs"]["dates"] == ["2025-01-01", "2025-03-15"]
    assert_close(read(body, "npv", column=":Dato")["results"]["irr"], 0.1)
    numbered = read("Period,Due,Cash flow\n0,2025-01-01,-100\n1,2025-02-01,110\n", "npv")
    assert '"Due" in cell B1' in warnings_in(numbered)["unused_column"]


def test_an_empty_row_among_flows_without_years_is_refused():
    assert "no value in row 3" in refused("Cash flow\n-100\n\n120\n", "npv")["detail"]


@EITHER_WAY
@pytest.mark.parametrize("labels", ["Year,0,1,2,Total", "Item,Buy,Rent,Sell,Total cash flow"])
def test_a_total_is_no_flow(laid, labels):
    answered = read(laid(f"{labels}\nCash flow,-100,60,70,30"), "npv")
    assert answered["inputs"]["cash_flows"] == [-100, 60, 70]
    assert "left out" in warnings_in(answered)["summary_row"]


def test_a_last_flow_that_sums_the_others_is_warned_of():
    assert "Row 5" in warnings_in(read("Cash flow\n-100\n60\n70\n30\n", "npv"))["summary_row"]


@pytest.mark.parametrize(
    ("ending", "code"),
    [
        ("Median,1.0,20%", "summary_row"),
        ("High,1.2,40%\nLow,0.8,10%", "summary_row"),
        ("Industry average,1.0,23%\n75th percentile,1.1,30%", "summary_row"),
        ("Total Market (without financials),1.1,30%", "summary_row"),
        ("\nSource: annual reports", "skipped_rows"),
    ],
)
def test_what_follows_the_peers_is_no_peer(ending, code):
    answered = read(PEER_ROWS + ending, "comparables", **TARGET)
    assert_as_json(answered, "comparables", TARGET | {"peers": PEERS})
    assert set(warnings_in(answered)) == {code}


def test_a_summary_among_the_peers_is_refused_and_a_nameless_last_row_warned_of():
    assert 'Row 5 ("Mean")' in refused(PEER_ROWS + "Mean,1,23%\nD,1,5%", "comparables", **TARGET)["detail"]
    assert "Row 5" in warnings_in(read(PEER_ROWS + ",1,23%", "comparables", **TARGET))["summary_row"]


def test_a_column_is_the_peers_and_a_line_above_is_the_targets():
    body = text(TARGET.items()) + "Company,Ticker,Beta,D/V,Tax rate\nA,AAA,1.2,10%,35%\nB,BBB,1.0,20%,\n"
    peers = [
        {"name": "A", "equity_beta": 1.2, "debt_to_value": 0.1, "tax_rate": 0.35},
        {"name": "B", "equity_beta": 1.0, "debt_to_value": 0.2},
    ]
    answered = read(body, "comparables")
    assert_as_json(answered, "comparables", TARGET | {"peers": peers})
    assert fields_read(answered)["Ticker"] is None


def test_a_peers_column_close_to_a_field_is_warned_of_though_the_target_has_that_input():
    body = text(TARGET.items()) + "Name,Beta,D/E,Effective tax rate\nA,1.2,40%,10%\n"
    assert "Effective tax rate" in warnings_in(read(body, "comparables"))["unused_column"]


def test_peers_may_have_tax_regimes():
    body = "Beta,D/E,tax_regime.volatility\n1.2,40%,30%\n1.0,20%,25%\n"
    peers = [
        {"equity_beta": 1.2, "debt_to_equity": 0.4, "tax_regime": {"volatility": 0.3}},
        {"equity_beta": 1.0, "debt_to_equity": 0.2, "tax_regime": {"volatility": 0.25}},
    ]
    expected = results("comparables", TARGET | {"peers": peers, "tax_regime": {"volatility": 0.2}})
    assert read(body, "comparables", **TARGET, **{"tax_regime.volatility": 0.2})["results"] == expected


def test_a_bad_peer_is_named_by_path_and_cell():
    problem = refused(PEER_ROWS.replace("1.0", "NA"), "comparables", **TARGET)
    assert fields_in(problem) == ["peers.1.equity_beta"]
    assert problem["detail"].startswith("Cell B3: ")
