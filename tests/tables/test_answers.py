"""The file that comes back: its form, its values, and that a user's text stays text."""

import io
import re
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from aftertax import __version__
from aftertax.catalog.entries import MODELS
from aftertax.tables.operation import TABLE as TABLE_OPERATION
from tests.requests import records
from tests.support import answer, assert_close, call, results
from tests.tables.files import (
    CASES,
    HEADER,
    MODEL,
    ROWS,
    lines_in,
    opened,
    read,
    records_in,
    refused,
    results_in,
    returned,
    sample,
    send,
    sheet_records,
    text,
    workbook,
)
from tests.tables.test_templates import ONE_CASE, TABLED

TABLE = [HEADER, *ROWS]
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
FORMULAS = ["=1+2", "+A1", "-A1", "@SUM(A1)", '=HYPERLINK("#A1")', "\uff1d1+2"]


@pytest.mark.parametrize(
    ("body", "options", "kind"),
    [
        (text(TABLE), {}, "text/csv"),
        (text(TABLE, "\t"), {}, "text/tab-separated-values"),
        (workbook(TABLE), {}, XLSX),
        (text(TABLE), {"headers": {"Accept": XLSX}}, XLSX),
        (text(TABLE), {"headers": {"Accept": "text/csv;q=0.5, application/json"}}, "application/json"),
        (text(TABLE), {"headers": {"Accept": "application/json"}, "format": "xlsx"}, XLSX),
    ],
    ids=["csv", "tsv", "xlsx", "accept", "weights", "format first"],
)
def test_the_form_is_that_asked_for_or_else_that_sent(body, options, kind):
    assert send(body, **options).headers["content-type"].partition(";")[0] == kind


@pytest.mark.parametrize("kind", ["multipart/form-data; boundary=x", "application/json"])
def test_a_form_or_json_is_told_what_to_send(kind):
    problem = refused(TABLE, headers={"Content-Type": kind})
    assert problem["code"] == "unsupported_media_type"
    assert "Content-Type: text/csv" in problem["detail"]


@pytest.mark.parametrize("model", TABLED)
def test_the_json_answer_is_as_documented(model):
    answered = read(call("GET", f"/v1/{model}/table").content, model)
    documented = TABLE_OPERATION.answer(MODELS[model])
    assert documented.model_validate(answered).model_fields_set == set(answered)


@pytest.mark.parametrize("model", [name for name in TABLED if name not in ONE_CASE])
@settings(max_examples=3)
@given(data=st.data())
def test_rows_give_what_a_batch_gives(model, data):
    in_one_row = records(MODELS[model].request).filter(lambda case: list not in map(type, case.values()))
    cases = data.draw(st.lists(in_one_row, min_size=2, max_size=4))
    header = list(dict.fromkeys(name for case in cases for name in case))
    rows = records_in(returned([header, *([case.get(name) for name in header] for case in cases)], model))
    for row, case in zip(rows, answer(f"{model}/batch", {"cases": cases})["cases"], strict=True):
        assert row["error"].partition(":")[0] == (case["error"]["code"] if case["error"] else "")
        numbers = {name: value for name, value in (case["results"] or {}).items() if isinstance(value, float)}
        assert {name: float(row[f"result.{name}"]) for name in numbers} == numbers


def test_rows_come_back_with_their_own_columns_results_and_remarks():
    response = send([[*HEADER, "Code"], [*ROWS[0], "007"], ["Bad", "x", *ROWS[1][2:], "1,5"]])
    good, bad = records_in(response.content)
    assert list(good)[:7] == [*HEADER, "Code"]
    assert list(good)[-2:] == ["warnings", "error"]
    assert (good["Code"], good["error"], float(good["result.wacc"])) == ("007", "", results(MODEL, CASES[0])["wacc"])
    assert (bad["Code"], bad["result.wacc"]) == ("1,5", "")
    assert bad["error"].startswith("invalid_input: Cell B3")
    assert response.headers["x-failed-cases"] == "1"


def test_a_warning_about_the_file_is_on_every_row():
    rows = records_in(returned([[*HEADER, "Cost of det"], *([*row, 0.06] for row in ROWS)]))
    assert [row["warnings"].partition(":")[0] for row in rows] == ["unused_column"] * 2


def test_semicolons_and_decimal_commas_come_back_as_they_came():
    content = returned(text(TABLE, ";").replace(".", ",").encode("cp1252"))
    assert content.startswith(b"\xef\xbb\xbf")
    row = records_in(content, ";")[0]
    assert (row["name"], row["result.wacc"]) == (ROWS[0][0], repr(results(MODEL, CASES[0])["wacc"]).replace(".", ","))


@pytest.mark.parametrize("form", ["csv", "tsv", "xlsx"])
def test_an_edited_answer_is_computed_afresh(form):
    rows = lines_in(returned(TABLE, cost_of_debt="6%"))
    rows[1][HEADER.index("tax_rate")] = "10%"
    again = returned(rows, format=form)
    requests = [CASES[0] | {"tax_rate": 0.1}, CASES[1]]
    answered = read(again)
    assert_close(results_in(answered), [results(MODEL, each | {"cost_of_debt": 0.06}) for each in requests])
    assert [column["header"] for column in answered["columns"]] == [*HEADER, "cost_of_debt"]


@pytest.mark.parametrize("form", ["csv", "tsv", "xlsx"])
@pytest.mark.parametrize(
    ("model", "body"),
    [
        ("dcf", sample("forecast.csv")),
        ("npv", sample("dated-flows.csv")),
        ("npv", "Discount rate (%);9,5\nMonth;Cash flow\n1;-1.400,5\n2;1,125\n3;1.500\n"),
        ("comparables", sample("peers.csv")),
    ],
    ids=["forecast", "dated", "monthly", "peers"],
)
def test_one_cases_answer_can_be_posted_again(model, body, form):
    assert read(returned(body, model, format=form), model)["inputs"] == read(body, model)["inputs"]


def test_the_workbook_is_fit_to_forward():
    book = opened(returned(sample("divisions.csv"), format="xlsx"))
    sheet = book["Results"]
    assert (book.sheetnames, sheet.freeze_panes) == (["Results", "About"], "B2")
    cells = {heading.value: cell for heading, cell in zip(sheet[1], sheet[2], strict=True)}
    assert (cells["Tax rate"].value, cells["Tax rate"].number_format) == (0.25, "0.00%")
    assert (cells["result.wacc"].number_format, cells["result.equity_beta"].number_format) == ("0.00%", "0.0000")
    widths = {at: each.width for each in sheet.column_dimensions.values() for at in range(each.min, each.max + 1)}
    assert all(len(cell.value) < widths[cell.column] < 70 for cell in (*sheet[1], *sheet["A"]))
    about = dict(book["About"].values)
    assert (about["Model"], about["Version"], about["Tax rate (D1)"]) == (MODEL, __version__, "tax_rate")


def test_the_workbook_holds_the_results():
    rows = sheet_records(opened(returned(TABLE, format="xlsx"))["Results"])
    for row, case in zip(rows, CASES, strict=True):
        assert_close(row, {f"result.{name}": value for name, value in results(MODEL, case).items()}, 1e-15)


def test_a_forecasts_workbook_has_its_values_and_keeps_the_years_across():
    book = opened(returned(sample("forecast.csv"), "dcf", format="xlsx"))
    expected = results("dcf", MODELS["dcf"].example)
    assert book.sheetnames == ["Results", "Inputs", "Table", "About"]
    assert_close(dict(book["Results"].values)["result.value_per_share"], expected["value_per_share"])
    lines = {name: cells for name, *cells in book["Table"].values}
    assert_close(lines["result.opening_value"], [year["opening_value"] for year in expected["years"]])


def with_names(names):
    return [[*HEADER, "=A1"], *([name, *ROWS[0][1:], name] for name in names)]


def test_text_never_becomes_a_formula_or_a_link_in_a_workbook():
    names = [*FORMULAS, "{=1+2}", "internal:About!A1", "<r><t>1</t></r>"]
    content = returned(with_names(names), format="xlsx")
    sheet = opened(content)["Results"]
    assert [(cell.value, cell.data_type) for cell in sheet["G"]] == [(name, "s") for name in ("=A1", *names)]
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        xml = b"".join(archive.read(name) for name in archive.namelist() if "worksheets/" in name)
    assert not re.search(rb"<f[ >]", xml)
    assert b"<hyperlink" not in xml


@pytest.mark.parametrize(("form", "separator"), [("csv", ","), ("tsv", "\t")])
def test_text_never_becomes_a_formula_in_a_text_file_and_is_read_back_as_it_was(form, separator):
    content = returned(with_names(FORMULAS), format=form)
    assert [line[6] for line in lines_in(content, separator)] == [f"'{name}" for name in ("=A1", *FORMULAS)]
    assert [case["id"] for case in read(content)["cases"]] == FORMULAS


def test_a_formula_after_another_separator_is_kept_in_quotes():
    assert b'\r\n"A;=1+2",' in returned(with_names(["A;=1+2"]))


def test_a_negative_number_stays_a_number():
    (row,) = records_in(returned([HEADER, ["A", -0.5, 0.25, 0.3, "-1%", 0.05]]))
    assert (row["asset_beta"], row["risk_free_rate"], row["result.asset_beta"]) == ("-0.5", "-1%", "-0.5")
