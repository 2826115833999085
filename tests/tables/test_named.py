"""A report is read by its defined names, and by nothing else."""

import pytest

from aftertax.catalog.entries import MODELS
from tests.docs.pages import EXAMPLES, request_in
from tests.reports.workbooks import edited
from tests.reports.workbooks import report as written
from tests.support import assert_close, results
from tests.tables.files import account, by_query, calculated, read, refused, warnings_in

SINGLE_REQUESTS = {
    path: model
    for path in EXAMPLES
    if (model := path.split("/")[1].removesuffix(".json")) in MODELS and not {"base", "cases"} & request_in(path).keys()
}

VALUE = 40 / 1.1 + 45 / 0.07 / 1.1
NAMES = {
    "aftertax.model": "Inputs!$B$1",
    "input.free_cash_flows": "Inputs!$B$2:$D$2",
    "input.discount_rate": "Inputs!$B$3",
    "input.terminal_growth": "Inputs!$B$4",
    "input.shares": "Inputs!$B$5",
    "input.existing_debt": "Inputs!$B$6",
    "result.levered_value": "Summary!$B$1",
}


def report(model="dcf", **names):
    inputs = {"A1": ["Model", model], "A2": ["a", 40, 45], "A3": ["b", 0.1], "A4": ["c", 0.03], "A6": ["d", 0]}
    summary = {"A1": ["Enterprise value", VALUE], "A2": ["Cash", 999], "A3": ["WACC", 0.2]}
    return calculated(Summary=summary, Inputs=inputs, names=NAMES | names)


def test_named_cells_are_the_inputs_and_blank_ones_are_left_out():
    answered = read(report(), "dcf")
    assert answered["results"]["equity_value"] == pytest.approx(VALUE)
    assert answered["matches"] == [{"result": "levered_value", "range": "Summary!B1", "label": "Enterprise value"}]
    assert not {"unread_input", "workbook_differs"} & set(warnings_in(answered))
    assert by_query(report(), "dcf", account(report(), "dcf")["query"])["results"] == answered["results"]


def test_the_query_replaces_a_named_input_or_its_alternative():
    answered = read(report(), "dcf", terminal_value="500")
    assert answered["results"]["levered_value"] == pytest.approx(40 / 1.1 + 545 / 1.21)
    assert "overridden_input" in warnings_in(answered)


@pytest.mark.parametrize(
    ("body", "words"),
    [(report("company"), 'a report of "company"'), (report(**{"input.cash_pile": "Summary!$B$2"}), "input.cash_pile")],
)
def test_another_models_report_and_an_unknown_name_are_refused(body, words):
    assert words in refused(body, "dcf")["detail"]


@pytest.mark.parametrize("path", SINGLE_REQUESTS)
def test_the_report_of_every_example_posts_back(path):
    model, request = SINGLE_REQUESTS[path], request_in(path)
    answered = read(written(model, request), model)
    assert_close(answered.get("cases", [answered])[0]["results"], results(model, request), 1e-12)


def test_an_edited_report_gives_the_answer_to_its_edits():
    request = MODELS["company"].example
    content = edited(written("company", request), {"cash": 500, "ebit_margins": [0.1, 0.11, 0.15]})
    expected = results("company", request | {"cash": 500, "ebit_margins": [0.1, 0.11, 0.15]})
    assert_close(read(content, "company")["results"], expected, 1e-12)
