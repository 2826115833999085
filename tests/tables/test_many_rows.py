"""Columns are read and written whole, and must come out as their cells would one by one."""

import csv
import io
import random
from datetime import date, datetime

import numpy as np
import openpyxl
import pytest

from aftertax.tables.cells.numbers import sift
from aftertax.tables.cells.words import fold_all
from aftertax.tables.write.report import Block, Numbers, Report, Series
from aftertax.tables.write.text import write_text
from aftertax.tables.write.workbook import write_workbook
from tests.tables.files import HEADER, read, returned


@pytest.mark.parametrize(
    ("texts", "others"),
    [
        (["1", "-0.125", "12.5", "1.2345"], {}),
        (["", "1", "1.125", "007", "2", "1e3", ""], {0: "", 2: "1.125", 3: "007", 5: "1e3", 6: ""}),
        (["1\n2", "3", "x"], {0: "1\n2", 2: "x"}),
        ([""], {0: ""}),
        ([], {}),
    ],
)
def test_the_cells_that_are_not_plain_numbers_are_found_in_their_places(texts, others):
    sifted = sift(texts)
    assert sifted.others == others
    assert sifted.plain.split() == ["0" if index in others else text for index, text in enumerate(texts)]


def test_labels_that_are_folded_together_stay_apart():
    assert fold_all(["Sub-total", "", "D/É"]) == ["subtotal", "", "dtoe"]
    assert fold_all(["a\0b", "C"]) == ["a\0b", "c"]


@pytest.mark.parametrize(("separator", "mark"), [(",", "."), (";", ","), ("\t", "."), (",", ",")])
def test_an_array_of_results_is_written_as_its_cells_are(separator, mark):
    draw = random.Random(1)
    values = [0.0, 100.0, -1.125, 1234.125, 10.05, 1e-4, 9.9e-5, 1e15, 1e16, 5e-324, np.nan]
    values += [round(draw.uniform(-1, 1) * 10 ** draw.randint(-6, 18), draw.randint(0, 20)) for _ in range(500)]
    arrays = [np.array(values), np.array(values[::-1])]

    def written(columns):
        return write_text(Report([Block("Results", [Series("x", cells) for cells in columns])], [], separator, mark))

    assert written(map(Numbers, arrays)) == written(["" if np.isnan(x) else x for x in a.tolist()] for a in arrays)


def test_every_kind_of_cell_keeps_its_value_in_a_workbook(monkeypatch):
    monkeypatch.setattr("aftertax.tables.write.report.PIECE_CELLS", 4)
    cells = [1.5, 3, True, datetime(2027, 1, 15, 9, 30), " a ", "", date(2027, 1, 15), date(1850, 1, 2)]
    block = Block("Results", [Series("cell", cells), Series("result", Numbers(np.array([np.nan, 0.25])))])
    sheet = openpyxl.load_workbook(io.BytesIO(write_workbook(Report([block], [["Title"]])))).active
    assert [cell.value for cell in sheet["A"][1:]] == [*cells[:5], None, datetime(2027, 1, 15), "1850-01-02"]
    assert [cell.value for cell in sheet["B"][1:4]] == [None, 0.25, None]


def test_a_returned_file_has_the_results_warnings_and_errors_of_the_json_answer():
    rows = [[f"Case {index}", 0.5 + index / 100, 0.3, 0.25, 0.04, 0.05, 0.02 + index / 900] for index in range(80)]
    rows[10][1], rows[20][3], rows[30][0], rows[40] = "x", 7, "Total", rows[40][:-1]
    rows[5][4] = rows[30][4] = 4
    body = [[*HEADER, "cost_of_debt"], *rows]
    cases = read(body)["cases"]
    assert sum(bool(case["error"]) for case in cases) >= 2
    assert len({str(case["diagnostics"]) for case in cases}) > 5
    for row, case in zip(csv.DictReader(io.StringIO(returned(body).decode("utf-8-sig"))), cases, strict=True):
        if error := case["error"]:
            assert (row["result.wacc"], row["error"]) == ("", f"{error['code']}: {error['detail']}")
        else:
            assert float(row["result.wacc"]) == pytest.approx(case["results"]["wacc"], rel=1e-14)
            assert row["warnings"] == " ".join(map("{code}: {message}".format_map, case["diagnostics"]["warnings"]))
