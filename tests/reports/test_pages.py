"""How a report reads, on the screen and on paper."""

import io
import re
import zipfile

import pytest

from aftertax.catalog.entries import MODELS
from tests.reports.workbooks import cells_called, opened, report, row_called, saved, texts_in
from tests.support import call

COMPANY = MODELS["company"].example
FLOWS = {"free_cash_flows": [100, 110], "discount_rate": 0.1, "terminal_growth": 0.02}


@pytest.fixture(scope="module")
def company():
    return opened(report("company", COMPANY))


@pytest.mark.parametrize("model", MODELS)
def test_no_note_speaks_of_null(model):
    texts = [text for sheet in opened(report(model, MODELS[model].example)) for text in texts_in(sheet)]
    assert not [text for text in texts if re.search(r"\bnull\b|`", text)]


def test_a_multiple_reads_as_one(company):
    assert cells_called(company, "result.implied_exit_multiple")[0].number_format == '#,##0.00"×"'


def test_the_conditions_sum_up_in_words(company):
    assert row_called(company["Conditions"], "Has an input been edited?")[0] == "No"


def test_the_run_off_stays_off_the_paper_and_the_sheet_says_so():
    years = opened(report("company", COMPANY | {"opening_loss": 1e6}))["Years"]
    last_column = re.search(r":\$([A-Z]+)", years.print_area)[1]
    assert years[f"{last_column}4"].value == 11
    assert years["A3"].value.endswith("The years after year 11 are in the workbook, but are not printed.")


def test_pages_that_repeat_the_labels_repeat_no_piece_of_a_text_or_a_chart():
    scenarios = [{"discount_rate": count / 100} for count in range(1, 31)]
    sheet = opened(report("dcf", FLOWS, scenarios=scenarios))["Scenarios"]
    first_page = sheet.col_breaks.brk[0].id
    assert sheet.print_title_cols == "$A:$B"
    assert sheet.merged_cells.ranges
    assert all(
        cells.max_col <= 2 or 2 < cells.min_col <= cells.max_col <= first_page for cells in sheet.merged_cells.ranges
    )
    (chart,) = sheet._charts
    assert 0 < chart.anchor._from.col < chart.anchor.to.col < first_page


def test_a_refused_scenario_is_not_labelled_as_zero_in_the_chart():
    with zipfile.ZipFile(io.BytesIO(report("dcf", FLOWS, scenarios=[{"discount_rate": 0.01}]))) as parts:
        charts = [parts.read(name) for name in parts.namelist() if name.startswith("xl/charts/chart")]
    assert any(b"<a:t>Refused</a:t>" in chart for chart in charts)


def test_a_list_whose_name_is_extended_posts_back_longer():
    book = opened(report("dcf", FLOWS), formulas=True)
    added = cells_called(book, "input.free_cash_flows")[-1].offset(column=1)
    added.value, name = 120, book.defined_names["input.free_cash_flows"]
    name.attr_text = f"{name.attr_text.partition(':')[0]}:${added.column_letter}${added.row}"
    answer = call("POST", "/v1/dcf/table?format=json", content=saved(book)).json()
    assert answer["results"]["levered_value"] == pytest.approx(100 / 1.1 + 110 / 1.21 + 120 / 0.08 / 1.21)
