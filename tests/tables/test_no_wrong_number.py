"""What would give a wrong number is read, or refused with the queries that settle it."""

import pytest

from tests.tables.files import account, by_query, queries_in, read, refused, returned, warnings_in

RATES = "WACC,10%\nTerminal growth,0%\n"
VALUE = 55 / 1.1 + 60.5 / 1.1**2 + 605 / 1.1**2


def offers(body, model):
    return queries_in(refused(body, model)["errors"][0])


@pytest.mark.parametrize(
    ("top", "label", "size"),
    [
        ("Amounts in USD millions\n{}Total debt (bn),0.1\nShares (000s),4000\n", "FCF", 1),
        ("{}Total debt ($000),100000\nShares (m),4\n", "FCF ($m)", 1),
        ("in TEUR\n{}Total debt (EUR m),100\nShares (m),4\n", "FCF", 1000),
    ],
)
def test_single_amounts_and_shares_are_brought_to_the_scale_of_the_flows(top, label, size):
    body = f"{top.format(RATES)}\nYear,1,2\n{label},{55 * size},{60.5 * size}\n"
    answered = read(body, "dcf")
    assert "converted" in warnings_in(answered)["mixed_units"]
    for answer in (answered, by_query(body, "dcf", account(body, "dcf")["query"]), read(returned(body, "dcf"), "dcf")):
        assert answer["results"]["value_per_share"] == pytest.approx((VALUE - 100) / 4)


def test_single_shares_beside_amounts_in_millions_are_asked_about():
    body = f"{RATES}Total debt ($m),100\nShares,4000000\n\nYear,1,2\nFCF,55,60.5\n"
    converted, _ = offers(body, "dcf")
    assert by_query(body, "dcf", converted)["results"]["value_per_share"] == pytest.approx((VALUE - 100) / 4)


def test_columns_in_two_scales_are_asked_about():
    body = "Company,Beta,Market cap (bn),Total debt (m)\nA,1.5,1,500\nB,1.2,2,400\n"
    target = "&debt_to_value=0&tax_rate=0&risk_free_rate=0.04&market_premium=0.05"
    converted, _ = offers(body, "comparables")
    assert by_query(body, "comparables", converted + target)["results"]["group_beta"] == pytest.approx(1)


@pytest.mark.parametrize(("label", "amount"), [("Capex", 100), ("Maintenance", -100), ("Anschaffung", 100)])
def test_a_column_of_outlays_is_not_left_out(label, amount):
    body = f"Discount rate,10%\n\nYear,Cash flow,{label}\n0,0,{amount}\n1,121,{amount / 10}\n"
    likely, _, aside = offers(body, "npv")
    assert by_query(body, "npv", likely)["results"]["npv"] == pytest.approx(-100 + 111 / 1.1)
    assert by_query(body, "npv", aside)["results"]["npv"] == pytest.approx(110)


@pytest.mark.parametrize(
    "table", ["Year,In,Out,Cash flow\n0,0,100,-100\n1,131,10,121", "Year,Capex,Net cash flow\n0,100,-100\n1,7,121"]
)
def test_lines_that_the_flows_include_refuse_nothing(table):
    assert read(f"Discount rate,10%\n\n{table}\n", "npv")["results"]["npv"] == pytest.approx(10)


@pytest.mark.parametrize("line", ["Initial investment,100", "Upfront outlay,-100"])
def test_an_outlay_above_the_table_is_not_left_out(line):
    body = f"Discount rate,10%\n{line}\n\nYear,Cash flow\n1,55\n2,121\n"
    assert by_query(body, "npv", offers(body, "npv")[0])["results"]["npv"] == pytest.approx(50)
    assert read(body.replace("1,55", "0,-100\n1,55"), "npv")["results"]["npv"] == pytest.approx(50)


def test_a_row_of_working_capital_is_not_left_out():
    body = f"{RATES}Tax rate,20%\n\nYear,1,2\nEBIT,100,110\nNet investment,20,20\nIncrease in NWC,5,7.5\n"
    assert by_query(body, "dcf", offers(body, "dcf")[0])["results"]["levered_value"] == pytest.approx(VALUE)


@pytest.mark.parametrize("line", ["Bank loans,100", "Cash at bank,30", "Minority interests,12"])
@pytest.mark.parametrize("cells", [[], ["free_cash_flows:B7:C7", "discount_rate:B1", "terminal_growth:B2"]])
def test_there_is_no_equity_value_beside_a_claim_that_was_not_read(line, cells):
    results = read(f"{RATES}Shares,4\n{line}\n\nYear,1,2\nFCF,55,60.5\n", "dcf", cell=cells)["results"]
    assert (results["levered_value"], results["equity_value"], results["value_per_share"]) == (
        pytest.approx(VALUE),
        None,
        None,
    )


@pytest.mark.parametrize("heading", ["Datum", "Päivä"])
def test_dates_that_cannot_be_read_are_not_dropped(heading):
    body = f"{heading},Cash flow\n5. tammikuuta 2027,-100\n9. elokuuta 2029,130\n"
    assert refused(body, "npv", discount_rate=0.1)["code"] == "invalid_input"


def test_a_grid_below_a_table_is_no_part_of_it():
    body = f"{RATES}\nYear,FCF\n1,55\n2,60.5\n\n600.5,0.01,0.02\n0.09,650,700\n0.11,560,590\n"
    assert read(body, "dcf")["results"]["levered_value"] == pytest.approx(VALUE)


def test_a_forecasts_dates_name_its_years():
    body = f"{RATES}\nDate,FCF\n2027-12-31,55\n2028-12-31,60.5\n"
    assert read(body, "dcf")["results"]["levered_value"] == pytest.approx(VALUE)


@pytest.mark.parametrize("text", ["{1,2,}", "{}", "{1e999}", "B5:C5*", "B5:C5*x"])
def test_a_faulty_constant_or_factor_is_refused(text):
    body = f"{RATES}\nYear,1,2\nFCF,55,60.5\n"
    assert refused(body, "dcf", cell=f"free_cash_flows:{text}")["code"] == "invalid_input"
