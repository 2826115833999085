"""Every model's template, and the file that answers it, give what the worked example gives as JSON."""

import pytest

from aftertax.catalog.entries import MODELS
from aftertax.tables.shape import shape_of
from tests.support import answer, assert_close, call, problem_in, results
from tests.tables.files import opened, read, returned, warnings_in

TABLED = list(MODELS)
ONE_CASE = [name for name in TABLED if shape_of(MODELS[name]).one_case]


def template(model, **query):
    response = call("GET", f"/v1/{model}/table", params=query)
    assert response.status_code == 200, response.text
    return response.content


def assert_is_example(answered, model):
    found = answered["cases"][0]["results"] if "cases" in answered else answered["results"]
    assert_close(found, results(model, MODELS[model].example), 1e-12)
    assert set(warnings_in(answered)) <= {
        each["code"] for each in answer(model, MODELS[model].example)["diagnostics"]["warnings"]
    }


@pytest.mark.parametrize("form", ["csv", "tsv", "xlsx"])
@pytest.mark.parametrize("model", TABLED)
def test_a_template_gives_the_worked_example(model, form):
    assert_is_example(read(template(model, format=form), model), model)


@pytest.mark.parametrize("model", TABLED)
def test_posting_an_answer_again_replaces_its_results(model):
    once = returned(template(model), model)
    assert_is_example(read(once, model), model)
    assert returned(once, model) == once


def test_a_template_is_csv_unless_another_form_is_asked_for():
    response = call("GET", "/v1/npv/table")
    assert response.headers["content-type"].startswith("text/csv")
    assert response.headers["content-disposition"] == 'attachment; filename="npv-template.csv"'
    assert problem_in(call("GET", "/v1/npv/table?format=json"))["code"] == "invalid_input"


def test_a_workbook_template_explains_each_input():
    book = opened(template("cost-of-capital", format="xlsx"))
    meanings = dict(book["About"].values)
    assert all(meanings[name] for name in MODELS["cost-of-capital"].request.model_fields)
    assert "fixed_debt" in meanings["debt_policy"]
