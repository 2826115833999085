"""A company's valuation is read from its formulas. Expected figures are plain sums, worked out here."""

import io
import math
from datetime import date

import pytest
import xlsxwriter

from aftertax.tables.formulas import trace
from tests.tables.files import account, by_query, calculated, queries_in, read, refused, warnings_in
from tests.tables.formulas import NO_BRIDGE, SALE, G, R, assert_valued, discounted, total
from tests.tables.valuations import (
    CASH,
    DEBT,
    FLOWS,
    GROWTH,
    RATE,
    SHARES,
    TERMINAL,
    across,
    present_values,
    valuation,
    value,
    with_values,
)


def test_a_workbook_is_valued_without_options_and_names_its_matching_cells():
    answered = assert_valued(valuation(), value())
    assert {match["result"]: match["range"] for match in answered["matches"]} == {
        "present_values": "Model!E7:I7",
        "levered_value": "Model!C10",
        "equity_value": "Model!C13",
        "value_per_share": "Model!C15",
    }
    assert warnings_in(answered) == {}


@pytest.mark.parametrize("query", [{}, {"total": "A5"}, {"total": "A10"}])
def test_no_label_is_needed(query):
    rows = {"A1": [RATE, GROWTH], "A2": FLOWS, "A4": ["=E2*(1+B1)/(A1-B1)"], "A5": ["=NPV(A1,A2:E2)+A4/(1+A1)^5"]}
    rows |= {"A6": [DEBT], "A7": [CASH], "A8": ["=A5-A6+A7"], "A9": [SHARES], "A10": ["=A8/A9"]}
    inputs = assert_valued(with_values(Ark=rows), value(), **query)["inputs"]
    assert (inputs["existing_debt"], inputs["cash"], inputs["terminal_growth"]) == (DEBT, CASH, GROWTH)


@pytest.mark.parametrize(
    "changes",
    [
        {"B7": discounted(f"=#4*(1+{R})^-@")},
        {"B7": discounted(f"=#4/POWER(1+{R},#2-$D$2)")},
        {"B7": discounted(f"=-PV({R},@,0,#4)")},
        {"B7": discounted(f"=IFERROR(IF(#2>2026,#4/(1+{R})^@,0),0)")},
        {"B7": discounted(f"=#4/(1+{R})^(COLUMN(#4)-4)")},
        {"B7": discounted(f"=#4/{1 + RATE}^@")},
        {"B6": ["Factor", None, 1, *across(f"=<6/(1+{R})")], "B7": discounted("=#4*#6")},
        {"B6": ["Factor", None, 1, *across(f"=<6*(1+{R})")], "B7": discounted("=#4/#6")},
        {"B7": discounted(f"=1/(1+{R})^@"), "B10": total("=SUMPRODUCT(E4:I4,E7:I7)+C9*I7")},
        {"B7": None, "B10": total(f"=NPV({R},E4:H4,I4+C9)")},
        {"B8": ["PV", f"=PV({R},COUNT(E2:I2),,-C9)"], "B10": total("=SUM(E7:I7)+C8")},
        {"B7": None, "B10": total(f"=npv({R},E4:H4,I4+C9)")},
        {"B6": ["With the ending", None, None, *across("=#4")[:4], "=I4+C9"], "B10": total(f"=NPV({R},E6:I6)")},
        {"B8": ["Spread", f"={R}-{G}"], "B9": ["Terminal value", f"=I4*(1+{G})/C8"]},
        {"B8": ["Next year", f"=I4*(1+{G})"], "B9": ["Terminal value", f"=C8/({R}-{G})"]},
        {"B7": ["Value", None, *across(f"=(#7+#4)/(1+{R})"), "=C9"], "B10": total("=D7")},
        {"B8": ["Net debt", "=-C11-C12"], "B13": ["Equity value", "=C10-C8"]},
    ],
)
def test_every_way_to_discount_gives_the_same_inputs(changes):
    inputs = assert_valued(valuation(**changes), value())["inputs"]
    assert (inputs["free_cash_flows"], inputs["discount_rate"]) == (pytest.approx(FLOWS), pytest.approx(RATE))
    assert (inputs["terminal_growth"], inputs["existing_debt"], inputs["cash"]) == (GROWTH, DEBT, CASH)


def test_defined_names_a_table_and_a_hidden_sheet_are_followed():
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        plan, rates = book.add_worksheet("Plan"), book.add_worksheet("Rates")
        columns = [{"header": "Rok"}, {"header": "Saldo"}]
        plan.add_table("A1:B6", {"name": "Lata", "columns": columns, "data": list(enumerate(FLOWS, 1))})
        plan.write_formula("B8", f"=NPV(stopa,Lata[Saldo])+{SALE}/(1+stopa)^5", None, value(SALE))
        rates.write("A1", RATE)
        rates.hide()
        book.define_name("stopa", "=Rates!$A$1")
    answered = read(content.getvalue(), "dcf", total="Plan!B8")
    assert answered["results"]["levered_value"] == pytest.approx(value(SALE))


@pytest.mark.parametrize(
    ("times", "end", "warned"),
    [
        ([0.5, 1.5, 2.5, 3.5, 4.5], 4.5, False),
        ([0.5, 1.5, 2.5, 3.5, 4.5], 5, False),
        ([0.25, 1.25, 2.25, 3.25, 4.25], 4.25, False),
        ([0.15, 0.8, 1.8, 2.8, 3.8], 4.3, False),
        ([0, 1, 2, 3, 4], 4, True),
        ([1.5, 2.5, 3.5, 4.5, 5.5], 5.5, True),
    ],
)
def test_the_authors_timing_is_followed(times, end, warned):
    changes = {"B6": ["t", None, None, *times], "B7": discounted(f"=#4/(1+{R})^#6")}
    book = valuation(**changes, B10=total(f"=SUM(E7:I7)+C9/(1+{R})^{end}"))
    expected = sum(flow / (1 + RATE) ** time for flow, time in zip([*FLOWS, TERMINAL], [*times, end], strict=True))
    assert set(warnings_in(assert_valued(book, expected))) == ({"assumed_order"} if warned else set())


def test_an_xnpv_is_followed_by_its_dates_with_its_stub_and_its_sale():
    days = [date(2026, 7, 2), *(date(year, 12, 31) for year in range(2026, 2031)), date(2030, 12, 31)]
    amounts = [0, FLOWS[0] / 2, *FLOWS[1:], SALE]
    expected = sum(flow / (1 + RATE) ** ((day - days[0]).days / 365) for flow, day in zip(amounts, days, strict=True))
    row = ["Dated", None, 0, "=E4/2", *across("=#4")[1:], SALE]
    book = valuation(B6=["Date", None, *days], B7=row, B10=total(f"=XNPV({R},D7:J7,D6:J6)"))
    inputs = assert_valued(book, expected)["inputs"]
    assert (inputs["terminal_value"], inputs["valuation_date"]) == (SALE, "2026-07-02")


RATES = [0.11, 0.105, 0.1, 0.095, 0.09]


def at_yearly_rates(factor, factors):
    """The workbook, and its value with these discount factors."""
    book = valuation(
        B6=["WACC", None, None, *RATES],
        B7=["Factor", None, 1, *across(factor)],
        B9=["Terminal value", f"=I4*(1+{G})/(I6-{G})"],
        B10=total("=SUMPRODUCT(E4:I4,E7:I7)+C9*I7"),
    )
    return book, sum(map(math.prod, zip(FLOWS, factors, strict=True))) + FLOWS[-1] * 1.021 / 0.069 * factors[-1]


def test_yearly_rates_are_compounded():
    factors = [1 / math.prod(1 + rate for rate in RATES[:year]) for year in range(1, 6)]
    assert warnings_in(assert_valued(*at_yearly_rates("=<7/(1+#6)", factors))) == {}


def test_spot_rates_are_followed_once_the_total_is_named():
    book, expected = at_yearly_rates("=1/(1+#6)^@", [(1 + rate) ** -year for year, rate in enumerate(RATES, 1)])
    assert "one year's rate for all the years" in refused(book, "dcf")["detail"]
    assert_valued(book, expected, total="Model!C10")


@pytest.mark.parametrize("has_shares", [True, False])
def test_an_exchange_rate_is_not_taken_for_the_shares(has_shares):
    abroad = {"B14": ["EUR/USD", 1.25], "B15": ["Value", "=C13/C14"]}
    shares = {"B16": ["Shares", SHARES], "B17": ["Per share", "=C15/C16*C14"]} if has_shares else {}
    per_share = read(valuation(**abroad, **shares), "dcf")["results"]["value_per_share"]
    assert per_share == (pytest.approx((value() - DEBT + CASH) / SHARES) if has_shares else None)


@pytest.mark.parametrize(
    ("formula", "terminal"),
    [(f"={SALE}", SALE), ("=I3*1.5", 3151.2), (f"=AVERAGE({SALE},I4*(1+{G})/({R}-{G}))", (SALE + TERMINAL) / 2)],
)
def test_a_sale_or_a_blend_is_taken_as_it_stands(formula, terminal):
    answered = assert_valued(valuation(B9=["Terminal value", formula]), value(terminal))
    assert answered["inputs"]["terminal_value"] == pytest.approx(terminal)
    assert "Model!C9" in warnings_in(answered)["fixed_terminal_value"]


def test_a_terminal_flow_and_a_terminal_rate_of_their_own_are_read():
    book = valuation(B8=["Normalised", 241.5, 0.075], B9=["Terminal value", f"=C8/(D8-{G})"])
    inputs = assert_valued(book, value(241.5 / (0.075 - GROWTH)))["inputs"]
    assert (inputs["terminal_cash_flow"], inputs["terminal_discount_rate"]) == (241.5, 0.075)


def test_leases_that_are_valued_at_another_rate_are_debt():
    payment = DEBT / (1 / 1.05 + 1 / 1.05**2)
    book = valuation(B17=["Lease payments", payment, payment], B11=["Leases", "=-NPV(0.05,C17:D17)"])
    assert assert_valued(book, value())["inputs"]["existing_debt"] == pytest.approx(DEBT)


def test_shares_in_another_scale_are_converted_as_the_formula_does():
    book = valuation(B14=["Shares", SHARES * 1e6], B15=["Value per share", "=C13*10^6/C14"])
    assert "another scale" in warnings_in(assert_valued(book, value()))["mixed_units"]


@pytest.mark.parametrize("total", ["=SUM(_xlfn.ANCHORARRAY(A4))", "=SUM(A4#)", "=SUM(present)"])
def test_arrays_that_spill_are_followed(total):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet("Plan")
        sheet.write_row("A1", FLOWS)
        sheet.write_row("A3", range(1, 6))
        for row, formula, values in ((1, "=A1:E1", FLOWS), (3, f"=A2#/(1+{RATE})^A3:E3", present_values())):
            sheet.write_dynamic_array_formula(
                row, 0, row, 4, formula.replace("A2#", "ANCHORARRAY(A2)"), None, values[0]
            )
            sheet.write_row(row, 1, values[1:])
        sheet.write_formula("A6", f"{total}+{SALE}/(1+{RATE})^5", None, value(SALE))
        book.define_name("present", "=_xlfn.ANCHORARRAY(Plan!$A$4)")
    answered = read(content.getvalue(), "dcf")
    assert answered["inputs"]["free_cash_flows"] == FLOWS
    assert answered["results"]["levered_value"] == pytest.approx(value(SALE))


def test_a_blend_of_two_values_per_share_is_one_valuation():
    by_exit = {"B17": ["Exit value", SALE], "B18": ["By exit", f"=SUM(E7:I7)+C17/(1+{R})^5", "=C14"]}
    blend = {"B19": ["Per share", "=(C18+C11+C12)/D18"], "B20": ["Blend", "=0.4*C15+0.6*C19"]}
    assert_valued(valuation(**by_exit, **blend), value(0.4 * TERMINAL + 0.6 * SALE), total="Model!C20")


def test_a_bridge_that_is_worked_per_share_is_read():
    changes = {"B13": ["Per share", "=C10/C14", "=-C11/C14", "=C12/C14"], "B15": ["Value per share", "=C13-D13+E13"]}
    inputs = assert_valued(valuation(**changes), value())["inputs"]
    assert (inputs["existing_debt"], inputs["cash"], inputs["shares"]) == (DEBT, CASH, SHARES)


def test_ratios_and_gaps_to_the_market_are_no_totals():
    more = {"B17": ["EV/Revenue", "=C10/E3"], "B18": ["Share price", 70], "B19": ["Upside", "=C15/C18-1", "=C15-C18"]}
    assert [own["range"] for own in account(valuation(**more), "dcf")["valuations"]] == ["Model!C15"]


BY_EXIT = {"B17": ["Exit value", SALE], "B18": ["Value by exit", f"=SUM(E7:I7)+C17/(1+{R})^5"]}


def test_valuations_that_nothing_tells_apart_are_listed_and_each_query_reads_its_own():
    book = valuation(**BY_EXIT, **NO_BRIDGE)
    listed = account(book, "dcf")["valuations"]
    assert sorted(own["value"] for own in listed) == pytest.approx([value(SALE), value()])
    offered = [query for error in refused(book, "dcf")["errors"][1:] for query in queries_in(error)]
    assert offered == [own["query"] for own in listed]
    for own in listed:
        assert by_query(book, "dcf", own["query"])["results"]["levered_value"] == pytest.approx(own["value"])


def test_the_valuation_that_leads_on_to_equity_is_read_and_the_other_is_named():
    assert "total=Model!C18" in warnings_in(assert_valued(valuation(**BY_EXIT), value()))["unread_input"]


@pytest.mark.parametrize(
    ("cell", "why"),
    [
        ("Model!C14", "holds no formula"),
        ("Model!C9", "does not lead back"),
        ("Model!C9:C10", "one cell"),
        ("x", "neither"),
    ],
)
def test_a_total_that_is_none_is_refused(cell, why):
    assert why in refused(valuation(), "dcf", total=cell)["detail"]


def test_flows_to_equity_are_not_passed_off_as_an_enterprise_value():
    book = valuation(B4=["FCFE", 180.2, 199.7, *FLOWS], **NO_BRIDGE)
    assert "no enterprise value" in refused(book, "dcf")["detail"]


@pytest.mark.parametrize("cash", [0, CASH])
def test_there_is_no_equity_value_where_no_formula_and_no_label_gives_the_debt(cash):
    book = valuation(**NO_BRIDGE | {"B11": ["Gjeld", DEBT], "B12": cash and ["Cash", cash]}, F11=None, F12=None)
    answered = read(book, "dcf")
    assert (answered["results"]["equity_value"], "equity_withheld" in warnings_in(answered)) == (None, True)
    assert read(book, "dcf", existing_debt=DEBT)["results"]["equity_value"] == pytest.approx(value() - DEBT + cash)


def test_an_input_in_the_query_replaces_the_workbooks_without_blaming_it():
    answered = read(valuation(), "dcf", terminal_growth="0.01")
    assert answered["results"]["levered_value"] == pytest.approx(value(FLOWS[-1] * 1.01 / (RATE - 0.01)))
    assert set(warnings_in(answered)) == {"overridden_input"}


def test_a_trace_that_runs_out_of_steps_chooses_nothing(monkeypatch):
    monkeypatch.setattr(trace, "MOST_STEPS", 100)
    assert refused(valuation(), "dcf")["code"] == "invalid_input"


@pytest.mark.parametrize("formula", ["=A3/(1+B1)", "=NPV(", "=NPV()", "=" + "(" * 900 + "1" + ")" * 900 + "^2", "=k^2"])
def test_a_circular_or_broken_formula_is_passed_over(formula):
    rows = {"A1": ["x", 0.1], "A3": [(formula, 5.0)], "A4": [("=NPV(B1,A:A)+SUM(1:1048576)/(1+B1)", 7.0)]}
    assert account(calculated(names={"k": "k+1"}, Plan=rows), "dcf")["valuations"] == []


def test_the_sum_of_three_businesses_is_the_valuation_even_directly_below_them():
    rows = {"A1": [RATE, GROWTH]}
    for row in (2, 3, 4):
        rows[f"A{row}"] = [flow * row for flow in FLOWS]
        rows[f"A{row + 4}"] = [f"=NPV(A1,A{row}:E{row})+E{row}*(1+B1)/(A1-B1)/(1+A1)^5"]
    rows |= {"A9": ["=SUM(A6:A8)"], "A11": [DEBT], "A12": ["=A9-A11"]}
    rows["G6"] = ["=NPV(A1+0.01,A2:E2)+E2*(1+B1)/(A1+0.01-B1)/(1+A1+0.01)^5"]
    assert read(with_values(Ark=rows), "dcf")["results"]["equity_value"] == pytest.approx(9 * value() - DEBT, rel=1e-9)
