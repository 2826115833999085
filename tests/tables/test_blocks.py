"""A sheet is several blocks, under the words and number formats that analysts use."""

from datetime import date

import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from tests.tables.files import read, refused, warnings_in, workbook

RATES = "WACC,10%\nTerminal growth,3%\nExisting debt,0\n\n"
VALUE = 40 / 1.1 + (45 + 52 / 0.07) / 1.1**2
LAYOUTS = {
    "assumptions beside": "Year,2030,2031,2032,,WACC,10%\nFCF,40,45,52,,Terminal growth,3%\n",
    "assumptions to the left": "WACC,10%,,Year,FCF\nTerminal growth,3%,,1,40\n,,,2,45\n,,,3,52\n",
    "assumptions below": "Year,1,2,3\nFCF,40,45,52\n\n" + RATES,
    "a title that repeats the label": RATES + "Free cash flow\nYear,1,2,3\nFree cash flow,40,45,52\n",
    "the same row twice": RATES + "Year,1,2,3\nFree cash flow,40,45,52\n\nFree cash flow,40,45,52\n",
    "headings on two lines": RATES + ",Free cash\nYear,flow\n1,40\n2,45\n3,52\n",
    "spacer columns": RATES + "Year,,2030,,2031,,2032\nUFCF,,40,,45,,52\n",
    "a terminal column of the next flow": RATES + "Year,2030,2031,2032,Terminal\nFCF,40,45,52,53.56\n",
    "past years by their letters": RATES + "Year,2028A,2029A,2030E,2031E,2032E\nFCF,31,35,40,45,52\n",
    "past years without letters": RATES + "Year,2028,2029,2030E,2031E,2032E\nFCF,31,35,40,45,52\n",
    "past years under a band": RATES
    + ",Actual,Actual,Plan,Plan,Plan\nYear,2028,2029,2030,2031,2032\nFCF,31,35,40,45,52\n",
    "German": "Kapitalkosten;10%\nEwiges Wachstum;3%\n\nJahr;2030;2031;2032\nFreier Cashflow;40,0;45,0;52,0\n",
    "French": "CMPC;10%\nCroissance à l'infini;3%\n\nAnnée;1;2;3\nFlux de trésorerie disponible;40;45;52\n",
    "Spanish": "Tasa de descuento;10%\nCrecimiento perpetuo;3%\n\nAño;1;2;3\nFlujo de caja libre;40;45;52\n",
    "Portuguese": "Taxa de desconto;10%\nCrescimento perpétuo;3%\n\nAno;1;2;3\nFluxo de caixa livre;40;45;52\n",
}
FORECAST = "WACC,10%\nTerminal growth,3%\n{}\n\nYear,1,2,3\nUnlevered FCF,40,45,52\n"


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_gives_the_same_value(layout):
    answered = read(LAYOUTS[layout], "dcf")
    assert answered["results"]["levered_value"] == pytest.approx(VALUE)
    assert ("past_years" in warnings_in(answered)) == layout.startswith("past")


def test_a_terminal_column_may_hold_the_terminal_value():
    answered = read("WACC,10%\n\nYear,1,2,Terminal value\nFCF,40,45,600\n", "dcf")
    assert answered["results"]["levered_value"] == pytest.approx(40 / 1.1 + 645 / 1.1**2)


def test_two_rows_that_differ_under_one_label_are_refused():
    assert "both give" in refused(RATES + "Year,1,2\nFCF,40,45\nFCF,41,46\n", "dcf")["detail"]


def test_flows_without_headings_keep_their_first_row():
    answered = read("2030-01-01,-100\n2031-01-01,60\n2032-01-01,60\n", "npv", discount_rate="0.1")
    assert answered["results"]["npv"] == pytest.approx(-100 + 60 / 1.1 + 60 / 1.21)
    assert "B1:B3" in warnings_in(answered)["no_headings"]


def test_a_year_column_with_gaps_puts_each_flow_in_its_year():
    rate = read("Year,Cash flow\n0,-100\n1,30\n2,40\n5,80\n", "npv")["results"]["irr"]
    assert -100 + 30 / (1 + rate) + 40 / (1 + rate) ** 2 + 80 / (1 + rate) ** 5 == pytest.approx(0, abs=1e-8)


@pytest.mark.parametrize(
    ("lines", "net_debt"),
    [
        ("Total debt,90\nCash and equivalents,20", 70),
        ("Less: total debt,(90)\nPlus: cash,20", 70),
        ("Net debt,70", 70),
        ("Net debt,-15", -15),
        ("Net debt,70\nCash,20", 70),
        ("Total debt,90\nCash,20\nNet debt,70", 70),
        ("Nettoverschuldung,70", 70),
    ],
)
def test_the_bridge_is_read_under_everyday_labels(lines, net_debt):
    found = read(FORECAST.format(lines + "\nDiluted shares,8"), "dcf")["results"]
    assert found["value_per_share"] == pytest.approx((VALUE - net_debt) / 8)


def test_an_unread_cash_line_is_named_however_many_lines_are_unread():
    others = "\n".join(f"Driver {letter},{number}" for number, letter in enumerate("ABCDEFGHIJKLMNOPQ", 1))
    said = warnings_in(read(FORECAST.format(f"Existing debt,0\n{others}\nCash held abroad,33"), "dcf"))["unread_input"]
    assert '"Cash held abroad"' in said


def test_a_row_of_amounts_inside_the_table_is_not_passed_over():
    answered = read(RATES + "Year,1,2,3\nFCF,40,45,52\nLease payments,5,5,5\n", "dcf")
    assert '"Lease payments"' in warnings_in(answered)["unused_column"]


def test_discount_factors_that_show_mid_year_timing_are_followed():
    factors = ",".join(f"{1.1 ** (0.5 - year):.4f}" for year in (1, 2, 3))
    answered = read(RATES + f"Year,1,2,3\nFCF,40,45,52\nDiscount factor,{factors}\n", "dcf")
    assert answered["results"]["levered_value"] == pytest.approx(VALUE * 1.1**0.5)
    assert "mid-year" in warnings_in(answered)["assumed_order"]


def test_peers_may_give_market_cap_and_debt_and_stand_above_a_wacc_block():
    body = "Company,Levered beta,Market cap,Total debt\nA,1.3,800,400\nB,1.1,1000,0\n\nRisk-free rate,4%\nERP,5%\n"
    peers = read(body, "comparables", debt_to_value="0", tax_rate="0.2", debt_policy="fixed_debt")["results"]["peers"]
    assert [each["asset_beta"] for each in peers] == pytest.approx([1.3 / (1 + 0.8 * 0.5), 1.1])


def rows():
    return [["WACC", 0.1], ["Terminal growth (%)", 0.03], [], ["Year", 2029, 2030, 2031, 2032], ["FCF", 35, 40, 45, 52]]


def formatted(book):
    book["Data"]["B2"].number_format = "0.0%"
    for column, letter in zip("BCDE", "AEEE", strict=True):
        book["Data"][f"{column}4"].number_format = f'0"{letter}"'


def test_number_formats_mark_a_percentage_and_an_actual_year():
    assert read(workbook(rows(), edit=formatted), "dcf")["results"]["levered_value"] == pytest.approx(VALUE)


def test_a_hidden_column_is_read_with_a_warning():
    def edit(book):
        formatted(book)
        book["Data"].column_dimensions["D"].hidden = True

    answered = read(workbook(rows(), edit=edit), "dcf")
    assert answered["results"]["levered_value"] == pytest.approx(VALUE)
    assert "column D" in warnings_in(answered)["hidden_cells"]


def test_day_numbers_follow_the_workbooks_date_system():
    def edit(book):
        book.epoch = CALENDAR_MAC_1904

    number = (date(2031, 3, 1) - date(1904, 1, 1)).days
    body = workbook([["Date", "Cash flow"], [date(2030, 3, 1), -100], [number, 112]], edit=edit)
    assert read(body, "npv")["results"]["irr"] == pytest.approx(0.12)
