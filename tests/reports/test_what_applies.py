"""A report shows only what applies to its case, and an edit that needs the rest raises the alarm."""

import re

import pytest

from aftertax.catalog.entries import MODELS
from tests.reports.variants import VARIANTS
from tests.reports.workbooks import differences, edited, opened, report, results_in, row_called, status_of, texts_in
from tests.support import results

ALARM = "Do not use these figures."
COMPANY = MODELS["company"].example
PLAN = {name: value for name, value in COMPANY.items() if "discount_rate" not in name and name != "opening_loss"}
PLAN |= {"unlevered_rate": 0.09, "cost_of_debt": 0.05, "debt_policy": "fixed_debt", "debt": 400}
PLAN |= {"terminal_debt_growth": 0.01, "interest_cap": 0.3, "interest_allowance": 5}
STEADY = {"ebit_forecast": [100, 100], "net_investment_forecast": [0, 0], "tax_rates": [0.2, 0.2]}
STEADY |= {"discount_rates": [0.1, 0.1], "terminal_growth": 0, "existing_debt": 0}


def shown(book):
    return [text for sheet in book if sheet.sheet_state == "visible" for text in texts_in(sheet)]


@pytest.mark.parametrize(
    ("request_", "last"),
    [
        (STEADY, 3),
        (STEADY | {"opening_loss": 200}, 3),
        (STEADY | {"opening_loss": 450}, 2 + 3 + 3 + 1),
        (STEADY | {"step_up": 60, "step_up_years": 6}, 2 + 4 + 3 + 1),
        (STEADY | {"opening_loss": 1e6}, 53),
        (PLAN, 11),
    ],
)
def test_the_run_off_lasts_as_long_as_its_balances_and_three_spare_years(request_, last):
    book = opened(report("company", request_))
    assert row_called(book["Years"], "Year")[-1] == last
    assert status_of(book).endswith("every formula agrees with the service.")


@pytest.mark.parametrize(
    ("request_", "changes"),
    [
        (STEADY, {"opening_loss": 201}),
        (STEADY, {"ebit_forecast": [-200, 100]}),
        (STEADY | {"step_up": 60, "step_up_years": 6}, {"step_up_years": 10}),
        (STEADY, {"failure_probability": 0.1}),
        (STEADY, {"timing": "mid_year"}),
        (STEADY, {"year_remaining": 0.5}),
        (PLAN, {"opening_disallowed_interest": 5000}),
        (PLAN, {"terminal_debt_growth": 0.04}),
        (PLAN, {"interest_cap": 0.01, "interest_allowance": 25}),
    ],
)
def test_an_edit_that_needs_what_was_left_out_raises_the_alarm(recalculated, request_, changes):
    book = recalculated(edited(report("company", request_), changes))
    assert status_of(book).startswith(ALARM)
    assert results_in(book)["levered_value"] == "Out of date"


def test_a_loss_that_ends_within_the_spare_years_is_followed(recalculated):
    book = recalculated(edited(report("company", STEADY | {"opening_loss": 450}), {"opening_loss": 790}))
    assert differences(results_in(book), results("company", STEADY | {"opening_loss": 790})) == []


@pytest.mark.parametrize("request_", [COMPANY, PLAN])
def test_a_company_that_cannot_fail_has_no_word_on_failure_or_options_outside_its_inputs(request_):
    book = opened(report("company", request_, scenarios=[{"cash": 1}]))
    texts = [
        text for name in ("Summary", "Results", "Valuation", "Years", "Scenarios") for text in texts_in(book[name])
    ]
    assert not [text for text in texts if re.search("fail|going.concern|shortfall|option", text, re.IGNORECASE)]


def test_a_scenario_that_can_fail_brings_its_results():
    sheet = opened(report("company", COMPANY, scenarios=[{"failure_probability": 0.5}]))["Scenarios"]
    assert {"Going-concern value", "Lenders' expected shortfall"} <= set(texts_in(sheet))


@pytest.mark.parametrize(
    ("timing", "rows"),
    [
        ({}, set()),
        ({"year_remaining": 0.5}, {"Part counted", "Length of the step"}),
        ({"timing": "mid_year"}, {"Rest of the year before", "Length of the step"}),
    ],
)
def test_the_rows_on_timing_appear_where_they_apply(timing, rows):
    labels = set(texts_in(opened(report("company", COMPANY | timing))["Years"]))
    assert labels & {"Part counted", "Length of the step", "Rest of the year before"} == rows


def test_a_rate_that_holds_in_every_year_is_not_headed_year_1():
    axes = [{"field": "tax_rates.0", "values": [0.2, 0.3]}]
    book = opened(report("company", COMPANY, axes=axes, scenarios=[{"tax_rates": [0.3]}]))
    assert row_called(book["Inputs for every year"], "Tax rate")[-1] == 0.25
    assert row_called(book["Scenarios"], "Tax rate, every year") == ["%", 0.25, 0.3]
    assert book["Grid"]["A4"].value == "Tax rate, every year"


@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
def test_no_cell_shows_a_key(model):
    example = model.example | ({"paths": 256} if model.simulated else {})
    for request in (example, *VARIANTS.get(model.name, [])[::12]):
        texts = shown(opened(report(model.name, request)))
        assert not [text for text in texts if re.search(r"[a-z]{2}_[a-z]{2}|^Z2", text)]


@pytest.mark.parametrize("loss", [0, 150])
def test_the_summary_says_when_debt_at_a_ratio_is_not_live(loss):
    request = {name: value for name, value in PLAN.items() if name not in ("debt", "terminal_debt_growth")}
    texts = texts_in(opened(report("company", request | {"debt_to_value": 0.3, "opening_loss": loss}))["Summary"])
    assert any("a limit on tax relief binds" in text for text in texts) == bool(loss)
