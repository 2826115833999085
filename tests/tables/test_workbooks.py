"""Reading workbooks: their sheets, and the cells that a text file cannot have."""

import io
import struct
import zipfile
from datetime import date, datetime
from pathlib import Path

import pytest
import xlsxwriter
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from tests.support import assert_close, fields_in, results
from tests.tables.files import CASES, HEADER, MODEL, ROWS, read, refused, results_in, send, warnings_in, workbook

TABLE = [HEADER, *ROWS]
NOTES = [["Read me"], ["tax_rate", "The statutory rate"], ["asset_beta", "From our peers"]]
LEGACY = Path(__file__).with_name("legacy.xls").read_bytes()
"""Saved by LibreOffice: NOTES, then TABLE with costs of debt of =1/0 and =0.03*2."""


def expected():
    return [results(MODEL, case) for case in CASES]


def test_the_table_is_found_after_a_notes_sheet_and_under_titles():
    body = workbook(Notes=NOTES, Data=[["Divisions"], [], *([None, None, *row] for row in TABLE)])
    answered = read(body)
    assert_close(results_in(answered), expected(), 1e-14)
    assert (answered["sheet"], answered["columns"][0]["cell"], answered["warnings"]) == ("Data", "C3", [])


def test_two_sheets_of_cases_are_refused_until_the_caller_chooses():
    body = workbook(North=[HEADER, ROWS[0]], South=[HEADER, ROWS[1]])
    problem = refused(body)
    assert fields_in(problem) == ["sheet"]
    assert '"North" and "South"' in problem["detail"]
    assert_close(results_in(read(body, sheet="south")), expected()[1:])
    assert 'Choose "North" or "South"' in refused(body, sheet="East")["detail"]


def test_a_hidden_sheet_is_read_only_by_name():
    body = workbook(New=TABLE, Old=[HEADER, ROWS[1]], edit=lambda book: setattr(book["Old"], "sheet_state", "hidden"))
    assert read(body)["sheet"] == "New"
    assert_close(results_in(read(body, sheet="Old")), expected()[1:])


@pytest.mark.parametrize("other", [[["Asset beta", "D/V"], [1, 0.2]], [["Cost of debt", 0.06]]])
def test_another_sheet_with_inputs_is_warned_of(other):
    answered = read(workbook(Inputs=other, Data=TABLE))
    assert_close(results_in(answered), expected())
    assert '"Inputs"' in warnings_in(answered)["other_sheet"]


def test_error_cells_and_others_that_are_no_numbers_are_named_and_never_take_a_default():
    causes = {"#REF!": "#REF!", "#N/A": "#N/A", "=FOO(1)": "never calculated", True: "TRUE", date(2024, 5, 1): "a date"}
    cases = read(workbook([[*HEADER, "cost_of_debt"], *([*ROWS[0], cell] for cell in causes)]))["cases"]
    for number, (case, cause) in enumerate(zip(cases, causes.values(), strict=True), 2):
        assert case["error"]["detail"].startswith(f"Cell G{number} ")
        assert cause in case["error"]["detail"]


def test_a_formula_gives_its_stored_value_and_a_placeholder_zero_is_calculated():
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet()
        for index, row in enumerate([[*HEADER, "cost_of_debt"], ROWS[0], ROWS[0]]):
            sheet.write_row(index, 0, row)
        sheet.write_formula("G2", "=0.03*2", None, 0.06)
        sheet.write_formula("G3", "=0.03*2")
    stored, placeholder = read(content.getvalue())["cases"]
    assert_close(stored["results"], results(MODEL, CASES[0] | {"cost_of_debt": 0.06}))
    assert placeholder["results"] == stored["results"]


def test_a_merged_cell_holds_for_each_of_its_rows():
    rows = [[*HEADER, "cost_of_debt"], [*ROWS[0], 0.06], ROWS[1], ROWS[0]]
    answered = read(workbook(rows, edit=lambda book: book["Data"].merge_cells("G2:G3")))
    requests = [*(case | {"cost_of_debt": 0.06} for case in CASES), CASES[0]]
    assert_close(results_in(answered), [results(MODEL, request) for request in requests])


def test_numbers_stored_as_text_are_read():
    assert_close(results_in(read(workbook([HEADER, ["A", "0,85", "25%", " 30 % ", 0.04, "0,05"]]))), expected()[:1])


@pytest.mark.parametrize("edit", [None, lambda book: setattr(book, "epoch", CALENDAR_MAC_1904)], ids=["1900", "1904"])
def test_dates_are_read_in_either_date_system(edit):
    body = workbook([["Date", "Cash flow"], [date(2024, 2, 1), -100], [datetime(2025, 3, 1, 9, 30), 120]], edit=edit)
    assert read(body, "npv")["inputs"]["dates"] == ["2024-02-01", "2025-03-01"]


def test_a_legacy_workbook_is_read_with_its_error_cells():
    broken, sound = read(LEGACY)["cases"]
    assert broken["error"]["detail"].startswith('Cell G2 ("cost_of_debt") holds the spreadsheet error #DIV/0!')
    assert_close(sound["results"], results(MODEL, CASES[1] | {"cost_of_debt": 0.06}))
    assert sound["id"] == ROWS[1][0]


def test_a_legacy_workbook_comes_back_as_xlsx_whatever_its_content_type():
    response = send(LEGACY, headers={"Content-Type": "text/csv"})
    assert response.headers["content-disposition"].endswith('.xlsx"')


def other_archive():
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("content.xml", "<office/>")
    return content.getvalue()


@pytest.mark.parametrize(
    ("body", "words"),
    [
        (workbook(TABLE)[:2000], "damaged"),
        (LEGACY[:2000], "damaged"),
        (LEGACY.replace(struct.pack("<3i", 1, 2, 3), struct.pack("<3i", 1, 2, 0)), "damaged"),
        (LEGACY[:512] + "EncryptedPackage".encode("utf-16-le"), "password"),
        (other_archive(), "not an XLSX workbook"),
        (workbook([]), "empty"),
    ],
    ids=["xlsx cut short", "xls cut short", "xls with a loop of sectors", "password", "ods", "empty"],
)
def test_an_unreadable_workbook_is_refused_with_the_cause(body, words):
    problem = refused(body)
    assert problem["code"] == "malformed_body"
    assert words in problem["detail"]
