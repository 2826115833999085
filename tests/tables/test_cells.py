"""Numbers and dates as they are written, and the cells that are refused by name."""

from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from aftertax.tables.cells.numbers import read_number
from tests.support import assert_close, results
from tests.tables.files import (
    CASES,
    HEADER,
    MODEL,
    NUMBERS,
    ROWS,
    read,
    refused,
    results_in,
    text,
    warnings_in,
    workbook,
)


def flows(*cells, separator=";"):
    return text([["Period", "Cash flow"], *enumerate(cells)], separator)


def flows_read(body, **query):
    return read(body, "npv", **query)["inputs"]["cash_flows"]


def dated(*dates):
    return [["Date", "Cash flow"], *([day, 100] for day in dates)]


def error_for(heading, *cells, make=text):
    """Those of rows that are sound but for this column."""
    body = make([[*HEADER, heading], *([*ROWS[0], cell] for cell in cells)])
    return [case["error"] and case["error"]["detail"] for case in read(body)["cases"]]


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("(1,400.00)", -1400),
        ("(1.400,00)", -1400),
        ("1,234,567", 1234567),
        ("1.234.567", 1234567),
        ("1 234,5", 1234.5),
        ("1\u202f234,5", 1234.5),
        ("1'234.50", 1234.5),
        ("12,34,567.8", 1234567.8),
        ("\u2212250", -250),
        ("250-", -250),
        ("-$1,400.50", -1400.5),
        ("$ (20)", -20),
        ("1.400,50 €", 1400.5),
        ("1.5E+03", 1500),
        ("0,125", 0.125),
        ("1234,567", 1234.567),
        ("\uff11\uff12", 12),
        ("-", 0),
    ],
)
def test_an_amount_is_read_as_it_is_meant(written, meant):
    assert flows_read(flows(written, "7")) == [meant, 7]


def test_the_numbers_that_the_page_is_held_to_as_well():
    def meaning(written):
        return [*map(written.readings.get, ".,"), written.currency] if written else [None, None, False]

    assert {text: meaning(read_number(text)) for text in NUMBERS} == NUMBERS


@given(
    st.lists(st.integers(-(10**11), 10**11), min_size=1, max_size=5),
    st.sampled_from([(",", "."), (".", ","), (" ", ","), ("\u00a0", ","), ("'", "."), ("", ","), ("", ".")]),
    st.sampled_from(["-{}", "({})", "{}-", "\u2212{}"]),
    st.sampled_from(",;\t"),
)
def test_any_amount_in_any_notation(cents, marks, negative, separator):
    amounts = [Decimal(each).scaleb(-2) for each in [*cents, 100]]
    digits = [f"{abs(each):,.2f}".translate({ord(","): marks[0], ord("."): marks[1]}) for each in amounts]
    cells = [negative.format(cell) if each < 0 else cell for cell, each in zip(digits, amounts, strict=True)]
    assert flows_read(flows(*cells, separator=separator)) == list(map(float, amounts))


@pytest.mark.parametrize(("written", "meant"), [("30%", 0.3), ("5,0 %", 0.05), ("7%", 0.07), ("(0.5%)", -0.005)])
def test_a_percentage_is_exactly_its_decimal(written, meant):
    body = text([["Discount rate", written]], ";") + flows("-100", "120")
    assert read(body, "npv")["inputs"]["discount_rate"] == meant


@pytest.mark.parametrize("separator", ",;\t")
def test_1400_with_nothing_to_go_by_is_refused_with_its_cell(separator):
    problem = refused(flows("-900", "1,400", separator=separator), "npv")
    assert problem["code"] == "invalid_input"
    assert 'Cell B3 ("Cash flow") holds "1,400", which could be 1400 or 1.4' in problem["detail"]


@pytest.mark.parametrize(
    ("cells", "query", "meant"),
    [
        (["1,400", "2.5"], {}, 1400),
        (["1,400", "2,5"], {}, 1.4),
        (["1,400", "2,000,000"], {}, 1400),
        (["1.400", "2,5"], {}, 1400),
        (["1,400"], {"decimal_mark": "point"}, 1400),
        (["1,400"], {"decimal_mark": "comma"}, 1.4),
    ],
)
def test_other_numbers_or_the_caller_settle_1400(cells, query, meant):
    assert flows_read(flows(*cells), **query)[0] == meant


@pytest.mark.parametrize("body", [flows("1.400"), flows("1,400", "2.5", "3,5")])
def test_evidence_that_is_missing_or_conflicts_settles_nothing(body):
    assert "decimal_mark=" in refused(body, "npv")["detail"]


def test_a_point_between_commas_is_a_decimal_mark_with_a_warning():
    answered = read(flows("-1.400", "1.600", separator=","), "npv")
    assert answered["inputs"]["cash_flows"] == [-1.4, 1.6]
    assert "cell B2" in warnings_in(answered)["assumed_decimal_mark"]


def test_an_amount_in_the_query_is_not_guessed_beside_decimal_commas():
    problem = refused("Year;FCF\n1;2,5\n", "dcf", cash="1.400", decimal_mark="comma")
    assert "could be 1.4 or 1400" in problem["detail"]


def test_an_amount_split_at_its_thousands_separator_is_refused():
    assert 'Cell C1 ("Cash flow") holds "000"' in refused("Cash flow,-1,000,600,700\n", "npv")["detail"]


@pytest.mark.parametrize("blank", ["", "NA", "n/a", "N.A.", "null"])
def test_na_is_an_input_left_out(blank):
    assert_close(results_in(read([[*HEADER, "cost_of_debt"], [*ROWS[0], blank]])), [results(MODEL, CASES[0])])


def test_a_multiple_may_end_in_x():
    answered = read("Asset beta,D/E\n0.9x,0.25x\n", tax_rate="30%", risk_free_rate=0.04, market_premium=0.05)
    assert_close(results_in(answered), [{"asset_beta": 0.9, "debt_to_value": 0.2}])


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("#DIV/0!", "spreadsheet error #DIV/0!"),
        ("#N/A", "spreadsheet error #N/A"),
        ("#WERT!", "spreadsheet error"),
        ("about 5", "not a number"),
        ("NaN", "not a number"),
        ("1.2.3", "not a number"),
        ("1e999", "too large"),
        ("-", "zero or no value"),
        ("$0.05", "amount of money"),
        ("5", "looks like a percentage"),
    ],
)
def test_a_bad_cell_fails_its_row_alone_and_is_named(cell, cause):
    sound, bad = error_for("Cost of debt", "5%", cell)
    assert sound is None
    assert bad.startswith("Cell G3")
    assert cause in bad


def test_a_heading_in_percent_makes_30_thirty_percent():
    answered = read([[*HEADER, "Cost of debt (%)"], [*ROWS[0], "6"], [*ROWS[0], "0.5"], [*ROWS[0], "7%"]])
    assert [each["cost_of_debt"] for each in results_in(answered)] == pytest.approx([0.06, 0.005, 0.07])
    assert answered["columns"][-1]["note"] == "Read as percentages."


@pytest.mark.parametrize("make", [text, workbook])
def test_a_small_number_under_a_heading_in_percent_is_not_guessed(make):
    (error,) = error_for("Cost of debt (%)", 0.05, make=make)
    assert "could mean 0.05% or 5%" in error


def test_a_row_of_units_counts_as_part_of_the_headings():
    answered = read([[*HEADER, "Cost of debt"], [""] * 6 + ["%"], [*ROWS[0], 6]])
    assert_close(results_in(answered), [results(MODEL, CASES[0] | {"cost_of_debt": 0.06})])


def test_amounts_in_two_currencies_are_refused():
    assert "$ and €" in refused(flows("-$100", "€160"), "npv")["detail"]
    assert warnings_in(read(flows("-$100", "USD 160"), "npv")) == {}


@pytest.mark.parametrize(
    "written",
    ["2024-03-31", "2024/3/31", "31.03.2024", "31/03/2024", "3/31/2024", "31-Mar-2024", "March 31, 2024", "45382"],
)
def test_a_date_is_read_as_it_is_meant(written):
    assert read(dated(written), "npv")["inputs"]["dates"] == ["2024-03-31"]


@pytest.mark.parametrize(
    "written", ["15.01.27", "15.1.27", "15-Jan-27", "15 January 27", "Jan 15, 27", "15/01/27", "1/15/27 09:30"]
)
def test_a_year_may_have_two_digits(written):
    assert read(dated("31-Dec-99", written), "npv")["inputs"]["dates"] == ["1999-12-31", "2027-01-15"]


def test_a_year_of_two_digits_is_refused_where_its_century_is_in_doubt():
    far_off = f"15.01.{(date.today().year + 48) % 100:02}"
    assert "with the year in full" in refused(dated("15.01.27", far_off), "npv")["detail"]


def test_two_digits_between_hyphens_could_be_the_day_or_the_year():
    body = dated("27-12-31", "28-12-31")
    assert "could be 2031-12-27 or 2027-12-31" in refused(body, "npv")["detail"]
    assert read(body, "npv", date_order="day_first")["inputs"]["dates"] == ["2031-12-27", "2031-12-28"]


def test_day_and_month_are_settled_by_another_date_or_the_caller():
    assert "Cell A2" in refused(dated("01/02/2024"), "npv")["detail"]
    assert "Cell A2" in refused(dated("01/02/2024", "31/01/2025", "01/31/2026"), "npv")["detail"]
    assert read(dated("01/02/2024", "31/01/2025"), "npv")["inputs"]["dates"][0] == "2024-02-01"
    assert read(dated("01/02/2024"), "npv", date_order="month_first")["inputs"]["dates"] == ["2024-01-02"]


@pytest.mark.parametrize("written", ["2023-02-29", "1/2/24", "2024-13-01", "32/01/2024", "Jan-27", "soon"])
def test_an_unreadable_date_is_refused_with_its_cell(written):
    assert f'Cell A3 ("Date") holds "{written}"' in refused(dated("2024-01-01", written), "npv")["detail"]
