"""Past a limit, a file is refused before any case is computed."""

import pytest

from aftertax.tables.cases import attempt, many_cases
from tests.support import app_with
from tests.tables.files import HEADER, ROWS, read, refused, text, workbook
from tests.tables.test_one_case import OWN_WACC, TARGET


@pytest.fixture
def no_work(monkeypatch):
    """Computing anything now ends in status 500, which `refused` does not take."""
    monkeypatch.setattr(many_cases, "columns_of_rows", None)
    monkeypatch.setattr(many_cases, "verdicts_in_order", None)
    monkeypatch.setattr(attempt, "answer", None)


@pytest.fixture(scope="module")
def small():
    return app_with(max_cases=3, max_years=3, max_items=3, max_body_bytes=50_000, max_unpacked_bytes=200_000)


def years_across(count):
    return [["Year", *range(1, count + 1)], ["FCF", *[100] * count]]


TABLES = {
    "cases": ("cost-of-capital", {}, "MAX_CASES", lambda count: [HEADER, *[ROWS[0]] * count]),
    "years across": ("dcf", OWN_WACC, "MAX_YEARS", years_across),
    "years down": ("dcf", OWN_WACC, "MAX_YEARS", lambda count: list(zip(*years_across(count), strict=True))),
    "flows": ("npv", {}, "MAX_ITEMS", lambda count: [["Cash flow"], *[[100]] * count]),
    "peers": ("comparables", TARGET, "MAX_ITEMS", lambda count: [["Beta", "D/E"], *[[1, 0.2]] * count]),
}


def assert_too_large(problem, words):
    assert (problem["status"], problem["code"]) == (413, "too_large")
    assert words in problem["detail"]


@pytest.mark.parametrize("kind", TABLES)
def test_a_table_at_its_limit_is_computed(small, kind):
    model, query, _, rows = TABLES[kind]
    assert read(rows(3), model, app=small, **query)["model"] == model


@pytest.mark.usefixtures("no_work")
@pytest.mark.parametrize(("make", "count"), [(text, 4), (text, 500), (workbook, 500)])
@pytest.mark.parametrize("kind", TABLES)
def test_a_table_past_its_limit_is_refused(small, kind, make, count):
    model, query, setting, rows = TABLES[kind]
    assert_too_large(refused(make(rows(count)), model, app=small, **query), setting)


def test_reading_a_text_file_stops_at_the_limit(small):
    broken_at_the_end = text([HEADER, *[ROWS[0]] * 500]) + '"never closed'
    assert_too_large(refused(broken_at_the_end, app=small), "at least")


@pytest.mark.usefixtures("no_work")
def test_a_body_past_its_limit_is_refused(small):
    assert_too_large(refused(text([HEADER, *ROWS]) + "\n" * 50_000, app=small), "MAX_BODY_BYTES")


@pytest.mark.usefixtures("no_work")
def test_a_small_workbook_that_unpacks_past_the_limit_is_refused(small):
    body = workbook(Data=[HEADER, *ROWS], Notes=[[str(index) * 20_000] for index in range(11)])
    assert len(body) < 20_000
    assert_too_large(refused(body, app=small, sheet="Data"), "MAX_UNPACKED_BYTES")


@pytest.mark.usefixtures("no_work")
@pytest.mark.parametrize(("row", "column"), [(2**20, 2**14), (2**20, 20), (4, 2**14)])
def test_a_stray_cell_far_from_the_table_is_refused_with_how_to_find_it(row, column):
    body = workbook([HEADER, *ROWS], edit=lambda book: book["Data"].cell(row, column, "x"))
    assert_too_large(refused(body), "Ctrl+End")


@pytest.mark.usefixtures("no_work")
@pytest.mark.parametrize(("row", "words"), [(["x"] * 16_001, "columns"), (["x" * 40_000], "Cell A2")])
def test_a_row_that_no_worksheet_could_hold_is_refused(row, words):
    assert_too_large(refused([HEADER, row]), words)
