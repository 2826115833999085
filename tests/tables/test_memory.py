"""Large workbooks: written a row at a time, read a piece at a time, and refused early where they are too long."""

import io
import tempfile
import tracemalloc

import openpyxl
import pytest
import xlsxwriter

from aftertax.catalog.budget import RequestBudget
from aftertax.settings import Settings
from aftertax.tables.files import workbook
from aftertax.tables.write.report import Block, Report, Series
from aftertax.tables.write.workbook import write_workbook
from tests.support import app_with, call, problem_in


def report_of(rows, columns=10):
    series = [Series(f"column {index}", [row + index / 4 for row in range(rows)], "money") for index in range(columns)]
    return Report([Block("Results", series)], [["Title"]])


def test_writing_takes_little_more_memory_than_the_file_itself(monkeypatch):
    monkeypatch.setattr("aftertax.tables.write.report.PIECE_CELLS", 2**8)
    peaks, sizes = [], []
    for report in (report_of(1_000), report_of(5_000)):
        tracemalloc.start()
        content = write_workbook(report)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
        sizes.append(len(content))
    assert peaks[1] - peaks[0] < 3 * (sizes[1] - sizes[0])
    rows = list(openpyxl.load_workbook(io.BytesIO(content), read_only=True)["Results"].values)
    assert rows[1:] == [tuple(row + index / 4 for index in range(10)) for row in range(5_000)]


def test_writing_needs_no_disk_and_keeps_text_as_text(monkeypatch):
    monkeypatch.setattr(tempfile, "mkstemp", None)
    texts = ["=1+1", "<r><t>x</t></r>", "<sheetData/>", "Ærø & <b>", "a\nb"]
    blocks = [Block("Down", [Series("text", texts)]), Block("Across", [Series("text", texts)], across=True)]
    book = openpyxl.load_workbook(io.BytesIO(write_workbook(Report(blocks, [["Title"]]))))
    for cells in (book["Down"]["A"], book["Across"][1]):
        assert [(cell.value, cell.data_type) for cell in cells] == [(text, "s") for text in ("text", *texts)]
        assert cells[0].font.bold


def book_of(**sheets):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        percent = book.add_format({"num_format": "0.0%"})
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for index, row in enumerate(rows):
                sheet.write_row(index, 0, row, percent)
    return content.getvalue()


def read(body, budget=None, **options):
    budget = budget or RequestBudget(Settings(max_cases=100))
    return workbook.read_workbook(body, "xlsx", budget, named=[], visible=None, **options)[0]


def test_a_workbook_that_is_far_too_long_is_refused_before_its_end():
    body = book_of(Cases=[[0.1] * 5] * 3_000, Empty=[])
    error = problem_in(call("POST", "/v1/discount-rate/table", app=app_with(max_cases=100), content=body))
    assert (error["code"], "AFTERTAX_MAX_CASES" in error["detail"]) == ("too_large", True)
    assert int(error["detail"].partition("at least ")[2].split()[0].replace(",", "")) < 1_000, "It counted on."


@pytest.mark.parametrize(
    ("sheets", "limit"),
    [
        ({"Data": [[0.1]] * 2_000, "Cases": [["tax_rate"], [0.3]]}, "cases"),
        ({"Cases": [[0.3]] * 50 + [[" ", None]] * 2_000}, "cases"),
        ({"Data": [[0.1]] * 2_000}, None),
    ],
    ids=["a short sheet beside it", "rows that only look filled", "cells are pointed at"],
)
def test_a_long_sheet_is_no_fault_where_the_table_may_be_short(sheets, limit):
    assert [sheet.name for sheet in read(book_of(**sheets), limit=limit).sheets] == list(sheets)


def test_formats_and_formulas_are_found_in_every_block():
    body = book_of(Cases=[[index / 10, f"=A{index + 1}*2"] for index in range(2_000)])
    (sheet,) = read(body).sheets
    assert [row.cells for row in sheet.rows] == [[index / 10, index / 5] for index in range(2_000)]
    assert all(row.formats == {0: "0.0%", 1: "0.0%"} for row in sheet.rows)
    assert dict(sheet.formulas) == {(row, 1): f"A{row}*2" for row in range(1, 2_001)}


def test_a_small_file_claims_the_memory_that_its_cells_span():
    budget = RequestBudget(Settings(max_list_entries=10_000))
    (sheet,) = read(book_of(Cases=[[1], *[[]] * 498, [None] * 9 + [2]]), budget).sheets
    assert (sheet.rows[-1].cells[-1], budget.share) == (2, 0.5)
