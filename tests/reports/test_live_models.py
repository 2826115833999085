"""The formulas' stored values. `make acceptance` has a real spreadsheet recalculate them after edits."""

from itertools import pairwise

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.entries import MODELS
from aftertax.problems import Problem
from aftertax.reports.assembly import assemble
from aftertax.reports.cells.paging import PAGE_CHARACTERS, lay_out
from aftertax.reports.cells.terms import Error
from aftertax.reports.models import LIVE_MODELS
from aftertax.reports.operation import subject_of
from aftertax.settings import Settings
from tests.reports.variants import VARIANTS
from tests.reports.workbooks import differences, opened, report, results_in, status_of, texts_in
from tests.requests import records
from tests.support import results

SETTINGS = Settings()
every_live_model = pytest.mark.parametrize("model", LIVE_MODELS)


def built(model, request):
    return assemble(subject_of(MODELS[model], {"base": request}, RequestBudget(SETTINGS)))


def sheet_called(book, name):
    return next(sheet for sheet in book.sheets if sheet.name == name)


def is_live(book):
    return book.sheets[0].cells[1, 0].value.endswith("every formula agrees with the service.")


@every_live_model
def test_every_variant_has_a_formula_for_every_result_and_no_cell_in_error(model):
    for request in VARIANTS[model]:
        book = built(model, request)
        assert is_live(book), request
        formulas = [cell.formula for cell in sheet_called(book, "Results").cells.values() if cell.formula]
        assert not [each for each in formulas if "=FALSE" in each], "A result is a value that any edit withholds."
        answered = {"Years", "Peers", "All IRRs"} & {sheet.name.removesuffix(" 2") for sheet in book.sheets}
        assert all(
            any(cell.formula for at, cell in sheet_called(book, name).cells.items() if at[0] > 3) for name in answered
        )
        assert not [cell for sheet in book.sheets for cell in sheet.cells.values() if isinstance(cell.value, Error)]


@every_live_model
@settings(max_examples=20)
@given(data=st.data())
def test_formulas_reproduce_any_ordinary_case(model, data):
    request = data.draw(records(MODELS[model].request))
    request = {name: value for name, value in request.items() if name not in ("dates", "valuation_date")}
    try:
        book = built(model, request)
    except Problem:
        assume(False)
    assert is_live(book)


def test_a_planted_slip_in_a_formula_gives_values_in_its_place(monkeypatch):
    live = LIVE_MODELS["dcf"]

    def slipping(work):
        live.build(work)
        work.results["npv"] *= 1 + 1e-8

    monkeypatch.setitem(LIVE_MODELS, "dcf", live._replace(build=slipping))
    book = opened(report("dcf", MODELS["dcf"].example))
    assert "Valuation" not in book
    assert differences(results_in(book), results("dcf", MODELS["dcf"].example)) == []


@pytest.mark.parametrize(
    ("model", "request_", "reason"),
    [
        ("npv", {"cash_flows": [-1, 2], "dates": ["1899-01-01", "1902-01-01"]}, "before 1901"),
        ("company", MODELS["company"].example | {"options": [{"count": 0.01, "strike": 5}] * 201}, "too large"),
    ],
)
def test_a_case_that_formulas_cannot_hold_says_so(model, request_, reason):
    book = opened(report(model, request_))
    assert status_of(book) == "The inputs are as they were sent."
    assert any(reason in text for text in texts_in(book["Summary"]))


def test_a_wide_table_breaks_into_pages_that_each_repeat_its_labels():
    sheet = sheet_called(built("company", MODELS["company"].example | {"years": 40, "run_off_years": 0}), "Years")
    pages = lay_out(sheet)
    edges = [sheet.label_columns, *pages.column_breaks, len(pages.widths)]
    assert edges[1] > sheet.label_columns + 10, "The first ten forecast years are on one page."
    for start, stop in pairwise(edges):
        assert sum(pages.widths[: sheet.label_columns] + pages.widths[start:stop]) <= PAGE_CHARACTERS
