"""formualizer recalculates reports from their formulas alone. Unlike Excel and LibreOffice, it does not apply a
function of one value to each cell of a range."""

import pytest

from aftertax.catalog.entries import MODELS
from tests.reports.variants import VARIANTS, edits_of, followed
from tests.reports.workbooks import (
    cells_called,
    differences,
    edited,
    inputs_in,
    opened,
    report,
    results_in,
    saved,
    status_of,
)
from tests.support import results

ALARM = "Do not use these figures."
DATED = {"cash_flows": [-100, 30, 90], "dates": ["2027-01-01", "2027-09-30", "2029-02-01"], "discount_rate": 0.08}


@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
def test_an_untouched_report_says_that_it_is_sound(recalculated, model):
    content = report(model.name, model.example)
    book = recalculated(content)
    assert status_of(book) == status_of(opened(content))
    assert status_of(book).startswith("The inputs are as they were sent")
    assert {status_of(book, name) for name in book.sheetnames[1:]} == {""}
    assert differences(results_in(book), results(model.name, model.example)) == []


@pytest.mark.parametrize("model", VARIANTS)
def test_a_live_report_follows_an_edit_of_all_its_inputs(recalculated, model):
    request = VARIANTS[model][-1]
    content = report(model, request)
    book = recalculated(edited(content, edits_of(model, opened(content), followed(model, request), seed=0)))
    assert status_of(book).startswith("Inputs have been edited, and the formulas have followed.")
    assert differences(results_in(book), results(model, inputs_in(book))) == []


def test_a_report_of_values_is_out_of_date_after_an_edit(recalculated):
    book = recalculated(edited(report("risky-debt", MODELS["risky-debt"].example), {"tax_rate": 0.11}))
    assert status_of(book).startswith(f"{ALARM} “Tax rate” must not change")


def test_a_date_with_a_time_raises_the_alarm(recalculated):
    book = recalculated(edited(report("npv", DATED), {"dates": [46388, 46660.5, 47150]}))
    assert status_of(book).startswith(f"{ALARM} “Dates” must keep its length of 3, and each entry must be a date")


@pytest.mark.parametrize("typed", [1, None])
def test_a_figure_typed_over_a_formula_shows_even_after_an_edit(recalculated, typed):
    book = opened(edited(report("npv", DATED), {"discount_rate": 0.1}), formulas=True)
    cells_called(book, "result.payback")[0].value = typed
    book = recalculated(saved(book))
    assert status_of(book).startswith(f"{ALARM} A formula has been typed over")
    assert [row[0] for row in book["Checks"].values if row[3] == "Typed over"] == ["Results"]


def test_a_changed_formula_shows(recalculated):
    book = opened(report("npv", DATED), formulas=True)
    next(row[1] for row in book["Measures"].iter_rows() if row[0].value == "NPV").value += "+1"
    assert status_of(recalculated(saved(book))).endswith("a formula has been changed.")


def test_a_program_that_cannot_find_formulas_raises_no_false_alarm(recalculated):
    """formualizer's ISFORMULA is always false, so without FORMULATEXT it is such a program."""
    book = opened(report("npv", DATED), formulas=True)
    for (cell,) in book["Tallies"].iter_rows(min_row=5, min_col=2, max_col=2):
        cell.value = cell.value.replace("_xlfn.FORMULATEXT", "ABS")
    book = recalculated(saved(book))
    assert status_of(book).startswith("The inputs are as they were sent")
    assert {row[3] for row in book["Checks"].values} & {"Intact", "Typed over", "Not checked"} == {"Not checked"}
