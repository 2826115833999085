"""A workbook's formulas, and the values of one that was saved without them."""

import io
import struct
import zipfile
from datetime import date
from pathlib import Path

import pytest
import xlsxwriter
from openpyxl.worksheet.formula import ArrayFormula

from aftertax.addresses import Address
from aftertax.catalog.budget import RequestBudget
from aftertax.settings import Settings
from aftertax.tables.files.grid import UNCALCULATED, NamedTable
from aftertax.tables.files.workbook import read_workbook, workbook_kind
from tests.tables.files import calculated, read, refused, workbook

LEGACY = Path(__file__).with_name("legacy.xls").read_bytes()


def opened(body):
    return read_workbook(body, workbook_kind(body), RequestBudget(Settings()), named=[], visible=None)[0]


def cells_in(body):
    return [row.cells for row in opened(body).sheets[0].rows]


def written(write):
    """By xlsxwriter, which stores zero for a formula unless it is given a value."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        write(book, book.add_worksheet("Plan"))
    return content.getvalue()


def edited(body, old, new):
    content = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(body)) as source, zipfile.ZipFile(content, "w") as copy:
        assert any(old in source.read(name) for name in source.namelist())
        for name in source.namelist():
            copy.writestr(name, source.read(name).replace(old, new))
    return content.getvalue()


@pytest.mark.parametrize(
    ("first", "moved"),
    [
        ("B1*$B$1+B$1+$B1", "C2*$B$1+C$1+$B2"),
        ("SUM(Z1:AA9,B:$C,1:$3)", "SUM(AA2:AB10,C:$C,2:$3)"),
        ("LOG10(B1)+1E5+'FY27 A1'!B1+Q1_rate", "LOG10(C2)+1E5+'FY27 A1'!C2+Q1_rate"),
        ('IF(B1="B1",Plan[FY27],Tax.B1)', 'IF(C2="B1",Plan[FY27],Tax.B1)'),
    ],
)
def test_a_shared_formula_moves_with_its_cell(first, moved):
    body = calculated(Plan={"A1": [("=1", 1)], "B2": [("=2", 1)]})
    body = edited(body, b"<f>1</f>", f'<f t="shared" ref="A1:B2" si="0">{first}</f>'.encode())
    (sheet,) = opened(edited(body, b"<f>2</f>", b'<f t="shared" si="0"/>')).sheets
    assert dict(sheet.formulas) == {(1, 0): first, (2, 1): moved}


def test_names_tables_and_arrays_come_with_the_file():
    def write(book, sheet):
        columns = [{"header": "Year", "total_string": "All"}, {"header": "Flow"}]
        sheet.add_table("B2:C5", {"name": "Flows", "columns": columns, "total_row": True, "data": [[1, 5], [2, 6]]})
        sheet.write_array_formula("E1:E2", "{=Flows[Flow]*2}")
        book.define_name("Rate", "=Plan!$A$1")
        book.define_name("Plan!Rate", "=Plan!$A$2")

    file = opened(written(write))
    assert file.tables == {"flows": NamedTable("Plan", range(3, 5), {"year": 1, "flow": 2}, 2, 5)}
    assert (file.names, file.sheets[0].names) == ({"rate": "Plan!$A$1"}, {"rate": "Plan!$A$2"})
    assert [file.cell(at) for at in file.sheets[0].filled_by((1, 4))] == [10, 12]


def test_a_hidden_sheet_is_read_where_a_formula_refers_to_it():
    def hide(book):
        book["Bob's rates"].sheet_state = "hidden"

    file = opened(workbook(Plan=[["='Bob''s rates'!A1*2"]], **{"Bob's rates": [["=0.02*2"]]}, edit=hide))
    assert [sheet.name for sheet in file.sheets] == ["Plan"]
    assert [file.cell(Address(name, 1, 0)) for name in ("Plan", "Bob's rates")] == [0.08, 0.04]


def test_a_workbook_without_values_is_valued():
    def as_dates(book):
        book["Data"]["A3"].number_format = "dd.mm.yyyy"

    body = workbook([["Date", "Cash flow"], [date(2025, 1, 1), -100], ["=A2+365", "=-B2*1.21"]], edit=as_dates)
    assert cells_in(body)[2] == [date(2026, 1, 1), pytest.approx(121)]
    assert read(body, "npv", discount_rate=0.1)["results"]["npv"] == pytest.approx(10)


@pytest.mark.parametrize(
    "settings", [b'calcMode="manual" calcOnSave="0"', b'calcMode="manual"', b""], ids=["stale", "manual", "no sign"]
)
def test_a_placeholder_zero_is_calculated_however_the_workbook_is_marked(settings):
    body = written(lambda _, sheet: sheet.write_row("A1", [3, "=A1*2", "=A1-3"]))
    assert cells_in(edited(body, b'fullCalcOnLoad="1"', settings)) == [[3, 6, 0]]


@pytest.mark.parametrize(("settings", "value"), [(b'calcMode="manual" calcOnSave="0"', 6), (b"", 4)])
def test_a_stored_value_stands_unless_the_workbook_was_saved_without_recalculating(settings, value):
    body = calculated(Plan={"A1": [3, ("=A1*2", 4), ("=FOO()", 7)]})
    assert cells_in(edited(body, b'fullCalcOnLoad="1"', settings)) == [[3, value, 7]]


def test_an_array_formula_fills_its_range():
    def write(_, sheet):
        sheet.write_row("A1", [1, 2, 3])
        sheet.write_array_formula("A2:C2", "{=A1:C1*2}", None, 2)
        sheet.write_array_formula("A3:C3", "{=FOO(A1:C1)}", None, 2)

    assert cells_in(written(write))[1:] == [[2, 4, 6], [2, UNCALCULATED, UNCALCULATED]]
    assert cells_in(workbook([[1, 2, 3], [ArrayFormula("A2:C2", "=A1:C1*2")], ["=SUM(A2:C2)"]]))[1:] == [
        [2, 4, 6],
        [12],
    ]


@pytest.mark.parametrize(
    "failing", ["=FOO(1)", "=IFERROR(FOO(1),5)", "=B1+1", "=SUBTOTAL(109,A4:A5)", "=A4:A5*2", "=Missing!A1", "=SUM("]
)
def test_a_failure_spoils_what_depends_on_it_and_nothing_else(failing):
    def hide(book):
        book["Data"].row_dimensions[4].hidden = True

    rows = [["=1+1", failing, "=IFERROR(B1,0)", "=C1+1", "=IFERROR(1/0,9)", "=1/0"], [], [], [1], [2]]
    assert cells_in(workbook(rows, edit=hide))[0] == [2, *[UNCALCULATED] * 3, 9, "#DIV/0!"]


def test_the_engine_spills_no_array_into_a_blank_that_is_read():
    assert cells_in(workbook([[1, "=A1:A2*2", "=B2+1"], [2]]))[0] == [1, UNCALCULATED, UNCALCULATED]


def test_newer_functions_are_calculated():
    assert cells_in(workbook([[1, 5, "=_xlfn.XLOOKUP(1,A1:A1,B1:B1)", '=LEN("Cost(s)")']])) == [[1, 5, 5, 7]]


def test_a_formula_that_cannot_be_calculated_is_refused_with_its_cell():
    detail = refused(workbook([["Cash flow"], [-100], ["=FOO(120)"]]), "npv")["detail"]
    assert 'Cell A3 ("Cash flow") holds a formula that was never calculated' in detail


def legacy_with(result, *, flags=None):
    """The stored 0.06 of its second formula replaced. A formula's flags follow its result."""
    before, stored, after = LEGACY.rpartition(struct.pack("<d", 0.06))
    assert stored
    return before + result + (after[:2] if flags is None else struct.pack("<H", flags)) + after[2:]


@pytest.mark.parametrize("result", [bytes(8), b"\x03" + bytes(5) + b"\xff\xff"], ids=["zero", "empty text"])
def test_a_legacy_formula_without_a_result_is_refused(result):
    """Its flags differ from those of the formula that has a value, as when a program adds it to a saved workbook."""
    assert "never calculated" in read(legacy_with(result, flags=2))["cases"][1]["error"]["detail"]


def test_a_legacy_formula_may_come_to_zero():
    assert read(legacy_with(bytes(8)))["cases"][1]["results"]["cost_of_debt"] == 0
