"""`cell=FIELD:RANGE`: only the cells that are pointed at are read."""

import pytest

from tests.support import results
from tests.tables.files import calculated, read, refused, returned, warnings_in

SHEET = "Plan,,,,\nIn,0,60,70,80\nOut,150,10,10,10\nRate,8%,,,\nGrowth,1%,,,\n"
BOOK = calculated(
    **{
        "Free Cash Flow": {"B3": ["Anything", 50, 60, None, 70], "B4": ["Other", 50, 60, 70]},
        "Rates": {"A1": ["r", 0.08], "A2": ["g", 0.01], "A3": ["WACC", 0.5]},
    },
    names={"Hurdle": "Rates!$B$1", "Flows": "'Free Cash Flow'!$C$4:$E$4"},
)
VALUE = 50 / 1.08 + (60 + 70 / 0.07) / 1.08**2
RATES = ["discount_rate:Rates!B1", "terminal_growth:Rates!B2"]


@pytest.mark.parametrize(
    "flows",
    [
        "'Free Cash Flow'!C4:E4",
        "Free Cash Flow!$C$4:$E$4",
        "free cash flow!c4:e4",
        "Flows",
        "'Free Cash Flow'!C3:D3,F3",
    ],
)
def test_a_range_may_be_written_in_any_usual_way(flows):
    answered = read(BOOK, "dcf", cell=[f"free_cash_flows:{flows}", "discount_rate:hurdle", RATES[1]])
    assert answered["results"]["levered_value"] == pytest.approx(VALUE)


def test_a_field_given_twice_is_the_sum_and_a_minus_subtracts():
    answered = read(SHEET, "npv", cell=["cash_flows:B2:E2", "cash_flows:-B3:E3", "discount_rate:B4"])
    assert answered["results"]["npv"] == pytest.approx(-150 + 50 / 1.08 + 60 / 1.08**2 + 70 / 1.08**3)


def test_a_labelled_cell_that_is_not_pointed_at_is_not_read():
    problem = refused(BOOK, "dcf", cell=["free_cash_flows:Flows", RATES[1]])
    assert "discount_rate" in [each["field"] for each in problem["errors"]]


def test_the_querys_own_inputs_count_beside_the_cells():
    answered = read(BOOK, "dcf", cell=["free_cash_flows:Flows"], discount_rate="8%", terminal_growth="0.01")
    assert answered["results"]["levered_value"] == pytest.approx(VALUE)


def test_a_spacer_column_inside_a_range_is_an_error_that_names_its_cell():
    (error,) = refused(BOOK, "dcf", cell=["free_cash_flows:'Free Cash Flow'!C3:F3", *RATES])["errors"]
    assert (error["cell"], error["field"]) == ("'Free Cash Flow'!E3", "free_cash_flows.2")


@pytest.mark.parametrize(
    ("pointer", "words"),
    [
        ("free_cash_flows:Rates!A1:B2", "several rows and several columns"),
        ("free_cash_flows:Rates!B3:B1", "runs backwards"),
        ("free_cash_flows:Nowhere!B1:B3", "a sheet that the workbook lacks"),
        ("free_cash_flows:B1:B3", "names no sheet"),
        ("free_cash_flows:Unknown", "is neither a range"),
        ("free_cash_flow:Flows", "The closest is free_cash_flows"),
        ("free_cash_flows", "must be FIELD:RANGE"),
        ("cash:Flows", "is one value"),
        ("cash:Rates!Z9", "has no value"),
    ],
)
def test_a_bad_pointer_is_refused_with_its_mend(pointer, words):
    assert words in refused(BOOK, "dcf", cell=[pointer, *RATES])["detail"]


def test_ranges_give_the_fields_of_records():
    sheet = "x,A,1.2,0.4\nx,B,0.9,0.1\n25%,,,\n"
    target = {"debt_to_value": 0.3, "tax_rate": 0.25, "risk_free_rate": 0.04, "market_premium": 0.05}
    cells = ["peers.name:B1:B2", "peers.equity_beta:C1:C2", "debt_to_equity:D1:D2", "peers.tax_rate:A3"]
    peers = [
        {"name": "A", "equity_beta": 1.2, "debt_to_equity": 0.4, "tax_rate": 0.25},
        {"name": "B", "equity_beta": 0.9, "debt_to_equity": 0.1, "tax_rate": 0.25},
    ]
    cells[2] = "peers.debt_to_equity:D1:D2"
    assert read(sheet, "comparables", cell=cells, **target)["results"] == results(
        "comparables", {"peers": peers, **target}
    )


def test_where_a_row_is_a_case_ranges_give_the_cases_and_one_cell_holds_for_all():
    sheet = "North,0.8,4%\nSouth,1.1,\n"
    cells = ["id:A1:A2", "asset_beta:B1:B2", "risk_free_rate:C1"]
    cases = read(sheet, cell=cells, debt_to_value="0", tax_rate="0.25", market_premium="0.05")["cases"]
    assert [(each["id"], each["results"]["wacc"]) for each in cases] == [
        ("North", pytest.approx(0.08)),
        ("South", pytest.approx(0.095)),
    ]
    assert "ranges of one length" in refused(sheet, cell=["id:A1:A2", "asset_beta:B1:B3"])["detail"]


def test_periods_that_are_pointed_at_may_skip_years():
    answered = read("0,-100\n1,30\n2,40\n5,80\n", "npv", cell=["year:A1:A4", "cash_flows:B1:B4"], discount_rate="0.1")
    assert answered["results"]["npv"] == pytest.approx(-100 + 30 / 1.1 + 40 / 1.1**2 + 80 / 1.1**5)
    assert "skips 2 periods" in warnings_in(answered)["assumed_order"]


@pytest.mark.parametrize("form", ["csv", "xlsx"])
def test_the_answer_to_a_pointed_file_can_be_posted_again_without_a_query(form):
    again = returned(BOOK, "dcf", format=form, cell=["free_cash_flows:Flows", *RATES])
    assert read(again, "dcf")["results"]["levered_value"] == pytest.approx(VALUE)
