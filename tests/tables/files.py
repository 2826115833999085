"""Making files, sending them to `table`, and opening what comes back with readers other than the service's."""

import csv
import io
import json

import openpyxl
import xlsxwriter
from xlsxwriter.utility import xl_cell_to_rowcol

from tests.support import ROOT, call, problem_in

MODEL = "cost-of-capital"
HEADER = ["name", "asset_beta", "debt_to_value", "tax_rate", "risk_free_rate", "market_premium"]
ROWS = [["Café Nord", 0.85, 0.25, 0.3, 0.04, 0.05], ["Søren & Co", 1.2, 0.05, 0.21, 0.035, 0.055]]
CASES = [dict(zip(HEADER[1:], row[1:], strict=True)) for row in ROWS]
NUMBERS = json.loads((ROOT / "tests/tables/numbers.json").read_bytes())
"""For each text: its value if the decimal mark is a point, its value if that is a comma, and whether it is money."""


def sample(name):
    return (ROOT / "examples/tables" / name).read_bytes()


def text(rows, separator=","):
    stream = io.StringIO()
    csv.writer(stream, delimiter=separator).writerows(rows)
    return stream.getvalue()


def workbook(rows=None, *, edit=None, **sheets):
    """One sheet of `rows`, or several by name. `edit` may change the openpyxl workbook before it is saved."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, lines in (sheets or {"Data": rows}).items():
        sheet = book.create_sheet(name)
        for line in lines:
            sheet.append(line)
    if edit:
        edit(book)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def send(body, model=MODEL, *, app=None, headers=None, **query):
    """`body` is bytes, text, or rows to be written as CSV."""
    content = text(body) if isinstance(body, list) else body
    return call("POST", f"/v1/{model}/table", app=app, content=content, params=query, headers=headers)


def returned(body, model=MODEL, **options):
    response = send(body, model, **options)
    assert response.status_code == 200, response.text
    return response.content


def read(body, model=MODEL, **options):
    response = send(body, model, format="json", **options)
    assert response.status_code == 200, response.text
    return response.json()


def refused(body, model=MODEL, **options):
    return problem_in(send(body, model, **options))


def results_in(answered):
    assert [case["error"] for case in answered["cases"] if case["error"]] == []
    return [case["results"] for case in answered["cases"]]


def warnings_in(answered):
    """The messages about a file, by code."""
    found = answered["warnings"] if "cases" in answered else answered["diagnostics"]["warnings"]
    return {code: " ".join(each["message"] for each in found if each["code"] == code) for code in _codes(found)}


def _codes(warnings):
    return {warning["code"] for warning in warnings}


def fields_read(answered):
    return {column["header"]: column["field"] for column in answered["columns"]}


def lines_in(content, separator=","):
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig"), newline=""), delimiter=separator))


def records_in(content, separator=","):
    header, *rows = lines_in(content, separator)
    return [dict(zip(header, row, strict=True)) for row in rows]


def opened(content):
    return openpyxl.load_workbook(io.BytesIO(content))


def sheet_records(sheet):
    header, *rows = sheet.values
    return [dict(zip(header, row, strict=True)) for row in rows]


def account(body, model=MODEL, **query):
    """The answer of `read`."""
    content = text(body) if isinstance(body, list) else body
    response = call("POST", f"/v1/{model}/read", content=content, params=query)
    assert response.status_code == 200, response.text
    return response.json()


def by_query(body, model, query):
    """The answer of `table` to a query as the service words it."""
    content = text(body) if isinstance(body, list) else body
    response = call("POST", f"/v1/{model}/table?format=json&{query}", content=content)
    assert response.status_code == 200, response.text
    return response.json()


def queries_in(notice):
    return [part["text"] for part in notice["parts"] if part.get("unit") == "query"]


def calculated(*, names=None, **sheets):
    """A workbook whose formulas have stored values: such a cell is (formula, value). A sheet maps cells to rows."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True, "default_date_format": "yyyy-mm-dd"}) as book:
        for title, rows in sheets.items():
            sheet = book.add_worksheet(title)
            for start, cells in rows.items():
                row, first = xl_cell_to_rowcol(start)
                for column, cell in enumerate(cells, first):
                    if isinstance(cell, tuple):
                        sheet.write_formula(row, column, cell[0], None, cell[1])
                    elif cell is not None:
                        sheet.write(row, column, cell)
        for name, cells in (names or {}).items():
            book.define_name(name, f"={cells}")
    return content.getvalue()
