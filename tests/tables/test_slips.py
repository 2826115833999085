"""Slips, rounding and typed figures among a company's formulas: what is corrected, followed or refused."""

import pytest

from tests.tables.files import by_query, queries_in, read, refused, warnings_in
from tests.tables.formulas import SALE, G, R, assert_valued, discounted, total
from tests.tables.valuations import (
    CASH,
    DEBT,
    FLOWS,
    GROWTH,
    RATE,
    TERMINAL,
    across,
    present_values,
    valuation,
    value,
    with_values,
)


@pytest.mark.parametrize(
    ("slip", "cell", "cause"),
    [
        ({"B10": total(f"=SUM(E7:I7)+C9/(1+{R})^6")}, "C10", "by 6 years, but the last flow by 5"),
        ({"B10": total("=SUM(E7:I7)+C9")}, "C10", "does not discount the terminal value"),
        ({"B9": ["Terminal value", f"=I4/({R}-{G})"]}, "C9", "does not grow the last flow"),
        ({"B9": ["Terminal value", f"=I4*(1+{G})^2/({R}-{G})"]}, "C9", "by two years"),
        ({"B6": ["t", None, None, 1, 2, 3, 4, 5], "B10": total(f"=SUM(E6:I7)+C9/(1+{R})^5")}, "C10", "the periods"),
        ({"B6": ["t", None, None, 16, 2, 3, 4, 5], "B7": discounted(f"=#4/(1+{R})^#6")}, "E7", "by 16 periods"),
        ({"B7": discounted(f"=#4/(1+{R})^(@+15)"), "B10": total(f"=SUM(E7:I7)+C9/(1+{R})^20")}, "E7", "by 16 years"),
        ({"B10": total(f"=SUM(G7:I7)+C9/(1+{R})^5")}, "C10", "leaves out the present values in Model!E7:F7"),
        ({"B10": total(f"=SUM(E7,C9/(1+{R})^5)")}, "C10", "leaves out the present values in Model!F7:I7"),
        ({"B13": ["Equity value", "=C10-C11+C12"]}, "C13", "adds the debt"),
        ({"J7": [f"=C9/(1+{R})^6"], "B10": total("=SUM(E7:J7)")}, "J7", "by 6 years, but the last flow by 5"),
        ({"E6": across(f"=1/(1+{R})^@"), "B10": total("=SUM(E6:I7)+C9*I6")}, "C10", "the discount factors"),
        ({"B11": ["Debt", DEBT]}, "C13", "adds the debt"),
        ({"B9": ["Terminal value", f"=I4*(1+{G})/({R}+{G})"]}, "C9", "the rate plus the growth"),
        ({"B13": ["Equity value", "=C10+C11-C12"]}, "C13", "deducts the cash"),
    ],
)
def test_a_slip_is_named_by_its_formula_and_not_followed(slip, cell, cause):
    said = warnings_in(assert_valued(valuation(**slip), value()))["workbook_differs"]
    assert f"The formula in cell Model!{cell} " in said
    assert cause in said


def test_a_slip_does_not_excuse_a_gap_of_any_size():
    book = valuation(B7=discounted(f"=#4/(1+{R})^(@+60)"), B10=total(f"=SUM(E7:I7)+C9/(1+{R})^65"))
    assert "do not reproduce the workbook's own figures" in refused(book, "dcf")["detail"]


def test_what_is_unusual_but_may_be_meant_is_followed_once_its_total_is_named():
    book = valuation(B9=["Exit value", SALE], B10=total(f"=SUM(E7:I7)+C9/(1+{R})^7"))
    (query,) = queries_in(refused(book, "dcf")["errors"][0])
    assert by_query(book, "dcf", query)["results"]["levered_value"] == pytest.approx(value(SALE, terminal_at=7))


def test_rounding_is_named():
    answered = assert_valued(valuation(B7=discounted(f"=ROUND(#4/(1+{R})^@,0)")), value())
    assert "rounds" in warnings_in(answered)["workbook_differs"]


def test_discount_factors_that_are_rounded_are_followed():
    book = valuation(B6=["Factor", None, None, *across(f"=ROUND(1/(1+{R})^@,2)")], B7=discounted("=#4*#6"))
    assert "rounds" in warnings_in(assert_valued(book, value()))["workbook_differs"]


def test_a_slip_in_the_bridge_is_shown_by_the_equity_value_though_the_workbook_also_rounds():
    book = valuation(B7=discounted(f"=ROUND(#4/(1+{R})^@,2)"), B11=["Debt", DEBT])
    assert "own equity value in cell Model!C13" in warnings_in(assert_valued(book, value()))["workbook_differs"]


@pytest.mark.parametrize("label", ["Terminal value", "Restverdi"])
@pytest.mark.parametrize("formula", [f"=C9/(1+{R})^COUNT(E2:I2)+1", f"=C9*EXP(-5*LN(1+{R}))", "=C9*0.658"])
def test_a_present_value_that_cannot_be_followed_is_neither_cash_nor_discounted_again(label, formula):
    ending = {"B8": [label, formula], "B10": total("=SUM(E7:I7)+C8")}
    assert "seems to hold a present value" in str(refused(valuation(**ending, F12=None), "dcf")["errors"])


def test_a_first_flow_that_is_added_to_an_npv_falls_today():
    book = valuation(B7=None, B10=total(f"=E4+NPV({R},F4:I4)+C9/(1+{R})^4"))
    assert set(warnings_in(assert_valued(book, value() * (1 + RATE)))) == {"assumed_order"}


def test_a_late_terminal_value_is_not_moved_where_the_first_flow_may_be_the_slip():
    book = valuation(B7=discounted(f"=#4/(1+{R})^(@-1)"))
    assert "by 5 years, but the last flow by 4" in refused(book, "dcf")["detail"]


@pytest.mark.parametrize("label", ["Less: trapped cash", "Cash needed for operations"])
def test_cash_that_is_deducted_beside_cash_that_is_added_is_no_slip(label):
    book = valuation(B12=["Cash", CASH + 20], B17=[label, 20], B13=["Equity value", "=SUM(C10:C12)-C17"])
    assert "workbook_differs" not in warnings_in(assert_valued(book, value()))


def test_a_list_of_flows_does_not_take_over_a_terminal_value_that_is_not_discounted():
    assert "by 0 years, but the last flow by 5" in refused(valuation(B10=total("=SUM(E7:I7)+C9")), "npv")["detail"]


def test_an_annuity_that_begins_late_is_no_slip():
    book = with_values(Plan={"A1": [0.06, 500], "A2": ["=PV(A1,15,-B1)"], "A3": ["=PV(A1,10,0,-A2)"]})
    expected = sum(500 / 1.06**year for year in range(11, 26))
    assert read(book, "dcf", total="A3")["results"]["levered_value"] == pytest.approx(expected)


def test_a_total_that_goes_back_from_equity_to_the_enterprise_value_is_no_slip():
    back = {"B17": ["Debt", DEBT], "B18": ["Cash", CASH], "B19": ["Implied", "=C13+C17-C18"]}
    answered = read(valuation(**back), "dcf", total="Model!C19")
    assert answered["results"]["equity_value"] == pytest.approx(value())
    assert "workbook_differs" not in warnings_in(answered)


@pytest.mark.parametrize("query", [{}, {"total": "Model!C10"}])
@pytest.mark.parametrize("typed", [[0], [2], [4], [0, 1], [0, 1, 2, 3]])
def test_a_typed_present_value_is_not_taken_for_cash(typed, query):
    row = [present_values()[year] if year in typed else own for year, own in enumerate(across(f"=#4/(1+{R})^@"))]
    book = valuation(B7=["PV", None, None, *row], F11=None, F12=None)
    assert "seems to hold a present value" in str(refused(book, "dcf", **query)["errors"])


@pytest.mark.parametrize("query", [{}, {"total": "Model!C10"}])
def test_a_typed_present_value_of_the_terminal_value_is_not_discounted_again(query):
    book = valuation(B9=["PV of terminal value", TERMINAL / (1 + RATE) ** 5], B10=total("=SUM(E7:I7)+C9"), F12=None)
    assert "Model!C9 seems to hold a present value" in str(refused(book, "dcf", **query)["errors"])


def test_an_outlay_at_the_head_of_the_present_values_is_no_typed_present_value():
    book = with_values(
        Plan={
            "A1": ["Flow", None, *FLOWS],
            "A2": ["Discounted", -500, *across(f"=#1/{1 + RATE}^@", "CDEFG")],
            "A3": ["NPV", "=SUM(B2:G2)"],
        }
    )
    assert read(book, "dcf", total="B3")["results"]["levered_value"] == pytest.approx(sum(present_values()))


def test_two_terminal_values_beside_a_typed_sum_are_no_forecast():
    ending = f"=C8+AVERAGE(C9,D9)/(1+{R})^5"
    changes = {"B7": None, "B8": ["Years", sum(present_values())], "D9": [SALE], "B10": total(ending), "F12": None}
    assert "Model!C8 seems to hold a present value" in str(refused(valuation(**changes), "dcf")["errors"])


def test_years_that_are_marked_as_past_and_still_valued_are_warned_of():
    book = valuation(B2=["EUR m", "2025A", "2026A", "2027A", "2028A", "2029E", "2030E", "2031E"])
    assert "Model!E4:F4" in warnings_in(read(book, "dcf"))["assumed_order"]


def test_a_typed_total_that_the_headings_do_not_reproduce_refuses_the_file():
    body = [["WACC", RATE], ["Terminal growth", GROWTH], ["Enterprise value", 1234.5], [], ["FCF"], *zip(FLOWS)]
    doubt, difference = refused(body, "dcf")["errors"][:2]
    assert difference["cell"] == "B3"
    assert by_query(body, "dcf", queries_in(doubt)[0])["results"]["levered_value"] == pytest.approx(value())


def test_typed_present_values_show_the_timing_or_contradict_the_rate():
    body = [["WACC", RATE], ["Terminal growth", GROWTH], [], ["Year", 1, 2, 3, 4, 5], ["FCF", *FLOWS]]
    answered = read([*body, ["Present value", *present_values(early=0.5)]], "dcf")
    assert answered["results"]["levered_value"] == pytest.approx(value(early=0.5))
    assert "does not fit" in str(refused([*body, ["Present value", *present_values(early=-3)]], "dcf")["errors"])


def test_a_first_year_that_the_sum_leaves_out_may_be_past_and_is_not_added():
    book = valuation(B10=total(f"=SUM(F7:I7)+C9/(1+{R})^5"))
    fault = refused(book, "dcf")["errors"][0]
    assert "leaves out the first present value, in cell Model!E7" in fault["message"]
    (query,) = queries_in(fault)
    expected = value() - FLOWS[0] / (1 + RATE)
    assert by_query(book, "dcf", query)["results"]["levered_value"] == pytest.approx(expected, rel=1e-9)
