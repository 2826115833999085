"""Where a valuation cannot be proven, or is one of several, what is offered must lead to the right figure."""

from datetime import date

import pytest

from tests.tables.files import by_query, calculated, queries_in, read, refused, warnings_in
from tests.tables.valuations import CASH, DEBT, FLOWS, GROWTH, RATE, SHARES, TERMINAL, present_values, valuation, value

SALE = 3777.0


def on_dates(amounts, dates):
    return sum(each / (1 + RATE) ** ((day - dates[0]).days / 365) for each, day in zip(amounts, dates, strict=True))


def queries(problem):
    return [
        query for error in problem["errors"] if "parts" in error for query in queries_in(error) if "FIELD" not in query
    ]


@pytest.mark.parametrize(("start", "cause"), [("B", "2.50 years from its first date"), ("C", "as today's")])
def test_an_xnpv_whose_first_flow_is_outside_the_coming_year_is_offered_with_its_own_terminal_value(start, cause):
    dates = [date(2024, 12, 31), *(date(year, 6, 30) for year in range(2027, 2032)), date(2031, 6, 30)]
    amounts, skipped = [0, 2.5 * FLOWS[0], *FLOWS[1:], SALE], "BC".index(start)
    own = on_dates(amounts[skipped:], dates[skipped:])
    rows = {
        "A1": ["Date", *dates],
        "A2": ["Unlevered FCF", None, *FLOWS],
        "A3": ["Transaction CF", *amounts],
        "A5": ["Discount rate", RATE],
        "A6": ["Perpetual growth rate", GROWTH],
        "A8": ["Enterprise value", (f"=XNPV(B5,{start}3:H3,{start}1:H1)", own)],
    }
    book = calculated(Model=rows)
    dated, yearly = queries(refused(book, "dcf"))
    assert by_query(book, "npv", dated)["results"]["npv"] == pytest.approx(own)
    answered = by_query(book, "dcf", yearly)
    assert answered["results"]["levered_value"] == pytest.approx(value(SALE))
    assert cause in warnings_in(answered)["workbook_differs"]


def test_each_of_several_such_xnpvs_is_offered_for_npv():
    dates = [*(date(year, 6, 30) for year in range(2027, 2032)), date(2031, 6, 30)]
    rows, owns = {"A1": ["Date", *dates], "A5": ["Discount rate", RATE]}, []
    for row, sale in ((2, SALE), (3, 1.5 * SALE)):
        owns.append(on_dates([*FLOWS, sale], dates))
        rows[f"A{row}"] = ["Transaction CF", *FLOWS, sale]
        rows[f"A{row + 6}"] = ["Enterprise value", (f"=XNPV(B5,B{row}:G{row},B1:G1)", owns[-1])]
    book = calculated(Model=rows)
    dated = [each for each in queries(refused(book, "dcf")) if "cell=dates" in each]
    assert [by_query(book, "npv", each)["results"]["npv"] for each in dated] == pytest.approx(owns)


def test_an_xnpv_over_ranges_that_it_works_out_is_proven_by_its_value():
    dates = [date(2026, 7, 2), *(date(year, 12, 31) for year in range(2026, 2031))]
    flows = [0, FLOWS[0] / 2, *FLOWS[1:]]
    present, terminal = on_dates(flows, dates), TERMINAL / (1 + RATE) ** 4.5
    rows = {
        "A1": ["Date", *dates],
        "A2": ["Free cash flow", 0, *FLOWS],
        "A3": ["Free cash flow after the stub", *flows],
        "A5": ["WACC", RATE],
        "A6": ["Terminal growth", GROWTH],
        "A7": ["Terminal value", TERMINAL],
        "A8": ["Present value of the flows", ("=XNPV(B5,OFFSET(B3,0,0,1,6),OFFSET(B1,0,0,1,6))", present)],
        "A9": ["Enterprise value", present + terminal],
    }
    answered = read(calculated(Model=rows), "dcf")
    assert answered["inputs"]["free_cash_flows"] == flows[1:]
    assert answered["results"]["levered_value"] == pytest.approx(present + terminal, rel=1e-3)


def test_a_last_flow_that_includes_the_sale_is_not_taken_for_a_sale_discounted_too_far():
    totals = [*FLOWS[:-1], FLOWS[-1] + SALE]
    rows = {
        "A1": ["WACC", RATE],
        "A3": ["Total cash flow", *totals],
        "A4": ["Forecast, discounted", *present_values()],
        "A5": ["Present value", *present_values(totals)],
        "A7": ["Enterprise value", value(SALE)],
    }
    answered = read(calculated(Model=rows), "dcf")
    assert answered["results"]["levered_value"] == pytest.approx(value(SALE))
    assert "workbook_differs" not in warnings_in(answered)


def test_a_second_valuation_that_is_passed_over_is_named():
    answered = read(valuation(B17=["Exit value", SALE], B18=["Enterprise value, by exit", value(SALE)]), "dcf")
    assert answered["results"]["levered_value"] == pytest.approx(value())
    assert "Model!C18" in warnings_in(answered)["unread_input"]


def test_units_in_brackets_do_not_hide_the_shares_and_their_value():
    price = (value() - DEBT + CASH) / SHARES
    book = valuation(B14=["Shares", "(FD 000)", SHARES], B15=["Equity value", "($/sh)", price])
    assert read(book, "dcf")["results"]["value_per_share"] == pytest.approx(price)


def test_an_equity_value_from_the_second_of_two_near_totals_is_not_blamed_on_the_bridge():
    second = value() * 1.0004
    book = valuation(B8=["Enterprise value, by days", second], B13=["Equity value", second - DEBT + CASH], B15=None)
    query = (
        "cell=free_cash_flows:Model!E4:I4&cell=discount_rate:Drivers!B2&cell=terminal_growth:Drivers!B3"
        "&cell=existing_debt:-Model!C11&cell=cash:Model!C12"
    )
    assert "workbook_differs" not in warnings_in(by_query(book, "dcf", query))


def unproven(**more):
    """Its total follows from nothing, and its two rows of EBIT keep its headings from being read."""
    rows = {
        "A1": ["Year", *range(2026, 2032)],
        "A2": ["EBIT", 290, 300, 310, 320, 330, 340],
        "A3": ["EBIT", 291, 301, 311, 321, 331, 341],
        "A4": ["Unlevered free cash flow", 199.7, *FLOWS],
        "A7": ["WACC", RATE],
        "A8": ["Enterprise value", 1234.5],
    }
    return queries(refused(calculated(Model=rows | more), "dcf"))


def test_the_flows_that_are_offered_begin_where_the_present_values_do():
    assert "free_cash_flows:Model!B4:G4" in unproven()[-1]
    assert "free_cash_flows:Model!C4:G4" in unproven(A5=["Present value", None, 51, 59, 46, 44, 43])[-1]


def test_a_cell_of_another_table_in_the_row_of_a_label_is_not_offered_as_its_rate():
    row = ["Perpetuity growth rate", None, None, None, None, 0]
    assert "terminal_growth:Model!F12" in unproven(A12=row)[-1]
    assert "terminal_growth:" not in unproven(F10=["Minorities", "Loans"], F11=[0, 640], A12=[*row, 640])[-1]


def discounted(flows, present, **more):
    rows = {"A1": ["WACC", RATE], "A2": ["Terminal growth", GROWTH], "A3": ["Free cash flow", *flows]}
    return calculated(Model=rows | {"A4": ["PV", *present]} | more)


def test_an_outlay_today_in_the_total_is_not_taken_for_the_first_year():
    totals = {"A5": ["Terminal value", TERMINAL], "A6": ["Enterprise value", value() - 900]}
    answered = read(discounted([-900, *FLOWS], [-900, *present_values()], **totals), "dcf")
    assert (answered["results"]["levered_value"], answered["results"]["npv"]) == pytest.approx((value(), value() - 900))
    assert "today's outlay" in warnings_in(answered)["workbook_differs"]


def test_the_first_of_two_stages_is_not_valued_as_the_whole_forecast():
    later = [FLOWS[-1] * 1.06**year for year in range(1, 6)]
    second = {"A6": ["Free cash flow", *later], "A7": ["PV", *present_values(later, early=-5)]}
    assert refused(discounted(FLOWS, present_values(), **second), "dcf")["code"] == "invalid_input"


def test_debt_that_is_shown_as_a_deduction_is_offered_with_a_minus():
    book = valuation(B13=None, B15=None)
    [hint] = [each for each in read(book, "dcf")["diagnostics"]["warnings"] if each.get("cell") == "Model!B11"]
    assert by_query(book, "dcf", queries_in(hint)[0])["results"]["equity_value"] == pytest.approx(value() - DEBT)


@pytest.mark.parametrize("label", ["Equity value / shares", "Value of the shares, each"])
def test_the_value_of_a_share_is_not_taken_for_their_number(label):
    price = (value() - DEBT + CASH) / SHARES
    answered = read(valuation(B14=[label, price], B15=None, B19=["Diluted shares", SHARES]), "dcf")
    assert answered["results"]["value_per_share"] == pytest.approx(price)
