"""A CSV or TSV file as people really save it gives what the same cases give as JSON."""

import codecs

import pytest

from tests.support import assert_close, results
from tests.tables.files import CASES, HEADER, MODEL, ROWS, fields_read, read, refused, results_in, text, warnings_in

CLEAN = text([HEADER, *ROWS])
NAMES = [row[0] for row in ROWS]
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")
TYPED = """Name , Asset Beta,Debt-to-value,Tax Rate ,"Risk-free\nrate",MARKET PREMIUM
Café Nord , 0.85,25%,30 %,4.0%,.05
Søren & Co,1.20,5%,2.1E-1,+3.5%,5.5\u00a0%
"""
SAVED = {
    "plain": CLEAN.encode(),
    "BOM": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16, big end first": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-le"),
    "Excel's Unicode text": CLEAN.replace(",", "\t").encode("utf-16"),
    "Unix line ends": CLEAN.replace("\r\n", "\n"),
    "old Mac line ends": CLEAN.replace("\r\n", "\r"),
    "no last line end": CLEAN.strip(),
    "tabs": CLEAN.replace(",", "\t"),
    "bars": CLEAN.replace(",", "|"),
    "semicolons": CLEAN.replace(",", ";"),
    "semicolons and decimal commas": EUROPEAN,
    "quoted decimal commas": text(line.split(";") for line in EUROPEAN.splitlines()),
    "a sep= line": "sep=;\r\n" + EUROPEAN,
    "a sep= line after a BOM": ("sep=,\r\n" + CLEAN).encode("utf-8-sig"),
    "title rows": "Cost of capital, by division\r\nBoard paper; draft\r\n\r\n" + CLEAN,
    "titles with commas over semicolons": "Retail, power, software, and so on, by year\r\n" + EUROPEAN,
    "empty rows": "\r\n" + CLEAN.replace("\r\n", "\r\n,,,,,\r\n\r\n"),
    "empty columns": text(["", *row, "", ""] for row in (HEADER, *ROWS)),
    "another order of columns": text(row[::-1] for row in (HEADER, *ROWS)),
    "a row of dashes": text([HEADER, ["", "-", "-", "-", "-", "-"], *ROWS]),
    "typed by hand": TYPED,
}


def assert_same_cases(answered):
    assert_close(results_in(answered), [results(MODEL, case) for case in CASES], 1e-14)
    assert [case["id"] for case in answered["cases"]] == NAMES


@pytest.mark.parametrize("way", SAVED)
def test_a_file_gives_the_results_of_a_clean_one(way):
    answered = read(SAVED[way])
    assert_same_cases(answered)
    assert answered["warnings"] == []


@pytest.mark.parametrize(
    "footer", ["Source: annual reports", "\r\nAll figures are as of June, rounded", "Notes\r\nUnaudited", "* Estimated"]
)
def test_a_footnote_is_left_out_with_a_warning(footer):
    answered = read(CLEAN + footer)
    assert_same_cases(answered)
    assert "left out as a note" in warnings_in(answered)["skipped_rows"]


def test_a_last_row_with_only_a_name_is_a_failed_case():
    answered = read(CLEAN + "Power,,,,,\r\n")
    assert [(case["id"], bool(case["error"])) for case in answered["cases"]][1:] == [(NAMES[1], False), ("Power", True)]


def test_the_answer_says_what_each_column_was_read_as():
    answered = read(TYPED)
    assert list(fields_read(answered).values()) == ["id", *HEADER[1:]]
    assert answered["columns"][3] == {"header": "Tax Rate", "cell": "D1", "field": "tax_rate", "note": None}


def test_a_guessed_code_page_is_named_and_can_be_stated():
    body = text([HEADER, ["Северная нефть", *ROWS[0][1:]]]).encode("cp1251")
    assert "encoding=" in warnings_in(read(body))["assumed_encoding"]
    stated = read(body, encoding="cp1251")
    assert (stated["cases"][0]["id"], stated["warnings"]) == ("Северная нефть", [])


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", NAMES),
        ("cp1252", ["Peñoles"]),
        ("cp1252", ["Itaú"]),
        ("cp1252", ["Hermès", "Telefónica"]),
        ("cp1250", ["Łódź Spółka", "Żywiec"]),
        ("cp1250", ["Győr"]),
        ("cp1251", ["Сбербанк"]),
        ("cp1254", ["Türkiye İş Şişecam"]),
        ("cp932", ["トヨタ自動車"]),
    ],
)
def test_a_few_names_tell_the_code_page(encoding, names):
    answered = read(text([HEADER, *([name, *ROWS[0][1:]] for name in names)]).encode(encoding))
    assert [case["id"] for case in answered["cases"]] == names
    assert list(warnings_in(answered)) == ["assumed_encoding"]


@pytest.mark.parametrize(
    "body", ["Cash flow\n-£100\n£160\n", "Cash flow (£m)\n-100\n160\n", "Cash flow\n-100 €\n160 €"]
)
def test_a_currency_sign_alone_is_western(body):
    assert read(body.encode("cp1252"), "npv")["inputs"]["cash_flows"] == [-100, 160]


def test_a_stray_byte_in_utf_8_spoils_no_number_and_is_named():
    answered = read(CLEAN.encode("utf-8-sig").replace(b"Nord", b"N\xf8rd"))
    assert [case["results"] for case in answered["cases"]] == [case["results"] for case in read(CLEAN)["cases"]]
    assert "assumed_encoding" in warnings_in(answered)


@pytest.mark.parametrize(
    ("body", "code", "words"),
    [
        (b"", "malformed_body", "empty"),
        (b",,\r\n\r\n", "malformed_body", "empty"),
        (text([HEADER]), "invalid_input", "nothing after the headings in row 1"),
        (text(ROWS), "invalid_input", "No table was found"),
        (CLEAN + '"Power,1,0.2\r\n', "malformed_body", "Row 4 has a quotation mark"),
        (b"%PDF-1.7\n", "malformed_body", "not CSV, TSV, XLSX or XLS"),
        (b"<html><table><tr><td>tax_rate", "malformed_body", "HTML"),
        (b'{"tax_rate": 0.3}', "malformed_body", "JSON"),
        (CLEAN.encode("utf-16")[:-1], "malformed_body", "from byte"),
    ],
)
def test_what_is_no_table_is_refused_with_the_cause(body, code, words):
    problem = refused(body)
    assert problem["code"] == code
    assert words in problem["detail"]


def test_a_row_shifted_by_an_unquoted_comma_fails_alone():
    answered = read(CLEAN.replace("0.85", "0,85"))
    assert "Row 2 has 7 cells under 6 headings" in answered["cases"][0]["error"]["detail"]
    assert_close(answered["cases"][1]["results"], results(MODEL, CASES[1]))


def test_a_short_row_is_warned_of():
    answered = read([[*HEADER, "cost_of_debt"], ROWS[0]])
    assert [each["code"] for each in answered["cases"][0]["diagnostics"]["warnings"]] == ["short_row"]
