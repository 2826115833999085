"""The requests, codes and models that the general pages of the manual show."""

import json
import re

import pytest

from aftertax.catalog.entries import MODELS
from aftertax.problems import STATUSES
from tests.docs.pages import table_under, text_of
from tests.support import answer, refusal

CONVENTIONS = "docs/conventions.md"
TWO_SIXTIES = 60 / 1.1 + 60 / 1.1**2


def shown(page, heading):
    return json.loads(re.search(rf"(?s)\n## {heading}\n.*?```json\n(.*?)```", text_of(page))[1])


def test_the_readmes_request_is_the_one_whose_figures_it_quotes():
    model, request = re.search(r"/v1/(\S+) .*? -d @(\S+)", text_of("README.md")).groups()
    assert f"<!-- figures: {model} {request} -->" in text_of("README.md")


def test_the_readme_lists_every_model():
    listed = [
        re.match(r"\[(.*?)]", row["Model"])[1] for row in table_under("Which model answers my question", "README.md")
    ]
    assert sorted(listed) == sorted(MODELS)


def test_every_error_code_is_listed():
    assert {row["Code"]: int(row["Status"]) for row in table_under("Errors", CONVENTIONS)} == STATUSES


def test_the_error_shown_is_real():
    problem = refusal("discount-rate", MODELS["discount-rate"].example | {"tax_rate": 30})
    varying = {"request_id": "", "title": ""}  # Python 3.13 renamed the status.
    assert problem | varying == shown(CONVENTIONS, "Errors") | varying


def test_the_bodies_for_many_cases():
    def run(route, heading):
        assert f"## {heading}\n\n`POST /v1/{route}`" in text_of("docs/many-cases.md")
        return answer(route, shown("docs/many-cases.md", heading))

    assert [bool(case["error"]) for case in run("npv/batch", "Batch")["cases"]] == [False, True]
    assert [case["error"] for case in run("loss-offset/sweep", "Sweep")["cases"]] == [None] * 18
    slope = run("npv/sensitivity", "Sensitivity")["sensitivities"][0]["derivative"]
    assert slope == pytest.approx(-60 / 1.1**2 - 120 / 1.1**3)
    assert run("npv/goal-seek", "Goal seek")["inputs"]["cash_flows"][0] == pytest.approx(-TWO_SIXTIES)
