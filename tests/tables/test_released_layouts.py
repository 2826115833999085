"""A formula or a script that finds a figure by its position in a table finds the same figure after an upgrade."""

import json

import pytest

from aftertax.catalog.entries import MODELS
from tests.support import ROOT, answer
from tests.tables.files import opened, returned
from tests.tables.test_templates import ONE_CASE, template

RELEASED = json.loads((ROOT / "tests/tables/released_layouts.json").read_text("utf-8"))
"""The headings of each template's sheets in version 0.1.0, and its results, in their order."""
every_model = pytest.mark.parametrize("model", RELEASED)


def headings(sheet, model):
    runs_down = model in ONE_CASE and sheet.title != "Table"
    return [cell.value for cell in sheet["A" if runs_down else 1]]


def assert_begins(names, released):
    assert names[: len(released.split())] == released.split()


@every_model
def test_a_templates_inputs_keep_their_places(model):
    book = opened(template(model, format="xlsx"))
    for sheet, released in RELEASED[model]["template"].items():
        assert_begins(headings(book[sheet], model), released)


@every_model
def test_results_keep_their_places(model):
    found = headings(opened(returned(template(model, format="xlsx"), model))["Results"], model)
    names = [each.removeprefix("result.") for each in found if each and each.startswith("result.")]
    assert_begins(names, RELEASED[model]["results"])


def test_sensitivities_keep_their_places():
    rows = answer("cost-of-capital/sensitivity", {"base": MODELS["cost-of-capital"].example})["sensitivities"]
    assert_begins(list(dict.fromkeys(row["result"] for row in rows)), RELEASED["cost-of-capital"]["results"])
