"""What holds for the report of any model."""

import io
import json
import re
import zipfile
from xml.etree import ElementTree

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from aftertax import __version__
from aftertax.catalog.entries import MODELS
from tests.docs.pages import request_in, table_under, text_of
from tests.reports.workbooks import (
    cells_called,
    differences,
    inputs_in,
    opened,
    report,
    results_in,
    row_called,
    saved,
    status_of,
    texts_in,
)
from tests.requests import records
from tests.support import answer, app_with, call, fields_in, post, refusal, served_document

every_model = pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
FLOWS = {"free_cash_flows": [100, 110], "discount_rate": 0.1, "terminal_value": 1100, "existing_debt": 90}


@every_model
def test_the_example_in_the_document_gives_a_workbook_with_the_answer_and_a_chart(model):
    body = served_document()["paths"][f"{model.path}/report"]["post"]["requestBody"]["content"]["application/json"][
        "example"
    ]
    response = post(f"{model.name}/report", body)
    assert response.headers["content-disposition"] == f'attachment; filename="{model.name}-report.xlsx"'
    book, answered = opened(response.content), answer(model.name, model.example)
    assert differences(results_in(book), answered["results"]) == []
    assert status_of(book).startswith("The inputs are as they were sent")
    assert {__version__, model.name, f"{model.source}."} <= set(texts_in(book["Summary"]))
    assert book["Summary"]._charts
    assert all(sheet.print_title_rows for sheet in book.worksheets[1:])


@every_model
@settings(max_examples=4)
@given(data=st.data())
def test_its_named_inputs_give_its_named_results(model, data):
    request = data.draw(records(model.request))
    assume(post(model.name, request).status_code == 200)
    book = opened(report(model.name, request))
    assert differences(results_in(book), answer(model.name, inputs_in(book))["results"]) == []
    assert differences(results_in(book), answer(model.name, request)["results"]) == []


@every_model
@settings(max_examples=6)
@given(data=st.data())
def test_a_report_is_refused_only_where_its_base_is(model, data):
    request = data.draw(records(model.request, wild=True))
    assert post(f"{model.name}/report", {"base": request}).status_code == post(model.name, request).status_code


def test_the_manuals_request_gives_the_sheets_that_it_lists():
    body = json.loads(re.search(r"(?s)```json\n(.*?)```", text_of("docs/report.md"))[1])
    sheets = opened(report("dcf", **body)).sheetnames
    listed = [name for row in table_under("The sheets", "docs/report.md") for name in row["Sheet"].split(", ")]
    assert [name for name in sheets if name in listed] == [name for name in listed if name != "The working"]


def test_a_record_within_a_record_is_named_and_posts_back():
    request = request_in("examples/project/production-sharing.json") | {"paths": 256}
    content, expected = report("project", request), answer("project", request)["results"]
    assert inputs_in(opened(content))["sharing"].items() >= {"cost_ceiling": request["sharing"]["cost_ceiling"]}.items()
    assert call("POST", "/v1/project/table?format=json", content=content).json()["results"] == expected


@pytest.mark.parametrize(
    ("model", "name", "down", "across"),
    [
        ("company", "growth_rates", 0, 1),
        ("company", "growth_rates", 0, 2),
        ("company", "ebit_margins", 0, 1),
        ("comparables", "peers.equity_beta", 1, 0),
        ("npv", "cash_flows", 1, 0),
        ("project", "taxes.1.deductions", 1, 0),
    ],
)
def test_a_figure_typed_past_a_list_is_refused_at_its_cell(model, name, down, across):
    book = opened(report(model, MODELS[model].example))
    typed = cells_called(book, f"input.{name}")[-1].offset(down, across)
    typed.value = 0.05
    response = call("POST", f"/v1/{model}/table?format=json", content=saved(book))
    assert response.status_code == 422
    assert [each["cell"] for each in response.json()["errors"]] == [f"'{typed.parent.title}'!{typed.coordinate}"]


def test_nested_inputs_have_their_names():
    book = opened(report("project", MODELS["project"].example | {"paths": 256}))
    taxes = MODELS["project"].example["taxes"]
    assert [cell.value for cell in cells_called(book, "input.taxes.rate")] == [tax["rate"] for tax in taxes]
    assert [cell.value for cell in cells_called(book, "input.taxes.0.deductions")] == taxes[0]["deductions"]


def test_defaults_are_shown_and_marked():
    sheet = opened(report("dcf", FLOWS))["Inputs"]
    assert (row_called(sheet, "Timing (default, fixed)")[0], row_called(sheet, "Existing debt")[0]) == (
        "End of year",
        90,
    )


def test_a_result_that_does_not_apply_is_no_headline():
    texts = texts_in(opened(report("dcf", FLOWS))["Summary"])
    assert "Equity value" in texts
    assert "Value per share" not in texts


def test_a_warning_speaks_of_titles_and_percentages():
    texts = texts_in(opened(report("dcf", FLOWS | {"discount_rate": 0.6}))["Summary"])
    assert "“Discount rate” is 60%, which is unusually high for a yearly rate." in texts


@pytest.mark.parametrize(
    "text", ["=1+2", "+1", "@A1", "<r><t>x</t></r>", "http://example.com", '"&A1&"', "#N/A", "a\x01\ufffeb"]
)
def test_a_users_text_stays_text(text):
    peers = [peer | {"name": text} for peer in MODELS["comparables"].example["peers"]]
    base = MODELS["comparables"].example | {"peers": peers}
    content = report("comparables", base, title=text, scenarios=[{"id": text, "tax_rate": 0.1}])
    with zipfile.ZipFile(io.BytesIO(content)) as parts:
        for name in parts.namelist():
            ElementTree.fromstring(parts.read(name))
    book = opened(content, formulas=True)
    for cell in (book["Summary"]["A1"], book["Scenarios"]["D4"], cells_called(book, "input.peers.name")[0]):
        assert (cell.data_type, cell.hyperlink) == ("s", None)
        assert cell.value.strip() == text.replace("\x01\ufffe", "  ")


def test_scenarios_stand_beside_the_base_with_what_differs():
    scenarios = [
        {"id": "Bull", "terminal_value": 1221},
        {"id": "Growing", "terminal_value": None, "terminal_growth": 0},
        {"discount_rate": -2},
    ]
    sheet = opened(report("dcf", FLOWS, scenarios=scenarios))["Scenarios"]
    assert row_called(sheet, "Scenario") == ["Unit", "Base case", "Bull", "Growing", "Scenario 3"]
    assert row_called(sheet, "Terminal growth rate") == ["%", "Left out", "Left out", 0, None]
    value = 100 / 1.1 + 1210 / 1.21
    assert row_called(sheet, "Enterprise value") == pytest.approx(["currency", value, value + 100, value, "Refused"])
    assert any(text.startswith("Scenario 3: Refused. “Discount rate”") for text in texts_in(sheet))
    assert "Existing debt" not in texts_in(sheet)


@pytest.mark.parametrize(
    ("scenarios", "columns"),
    [
        ([{"id": "Low", "cash": 1}, {"id": "Plan"}], ["Base case", "Low", "Plan"]),
        ([{"id": "Plan"}, {"id": "Low", "cash": 1}], ["Base case (Plan)", "Low"]),
        ([{"cash": 0}], ["Base case"]),
    ],
)
def test_the_base_case_always_has_the_first_column(scenarios, columns):
    assert row_called(opened(report("dcf", FLOWS, scenarios=scenarios))["Scenarios"], "Scenario") == ["Unit", *columns]


def test_a_grid_has_its_first_axis_down_the_page():
    axes = [{"field": "discount_rate", "values": [0, 1, -3]}, {"field": "cash", "start": 0, "stop": 10, "points": 2}]
    sheet = opened(report("dcf", FLOWS, axes=axes, result="equity_value"))["Grid"]
    assert row_called(sheet, "Discount rate (down), Cash (across)") == [0, 10]
    assert [row_called(sheet, rate) for rate in (0, 1, -3)] == [[1220, 1230], [262.5, 272.5], ["Refused"] * 2]
    assert any(text.startswith("At 2 of the 6 points, the first being -300% and 0: Ref") for text in texts_in(sheet))


@pytest.mark.parametrize(
    ("body", "field"),
    [
        ({"base": FLOWS | {"cash": -1}}, "base.cash"),
        ({"base": FLOWS | {"existing_debt": 1e6}}, "base.existing_debt"),
        ({"scenarios": [3]}, "scenarios.0"),
        ({"scenarios": [{}] * 51}, "scenarios"),
        ({"scenarios": [{}], "result": "years"}, "result"),
        ({"axes": [{"field": "cash", "start": 0, "stop": 1, "points": 102}]}, "axes.0"),
        ({"axes": [{"field": "csah", "values": [1]}]}, "axes.0.field"),
        ({"axes": [{"field": "cash", "values": [1]}] * 3}, "axes"),
        ({"titel": "A"}, "titel"),
    ],
)
def test_a_fault_names_its_field(body, field):
    assert fields_in(refusal("dcf/report", {"base": FLOWS} | body)) == [field]


def test_a_result_without_a_grid_or_scenarios_is_said_to_be_ignored():
    assert any("was ignored" in text for text in texts_in(opened(report("dcf", FLOWS, result="npv"))["Summary"]))


def test_the_limits_and_the_query_are_held():
    body = {"base": FLOWS, "axes": [{"field": "cash", "values": [1, 2, 3]}]}
    assert refusal("dcf/report", body, app=app_with(max_cases=2))["code"] == "too_large"
    assert call("POST", "/v1/dcf/report?format=csv", json=body).status_code == 422
