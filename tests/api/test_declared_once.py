"""The layers above the catalog work from what a model declares, and an operation follows from its declaration."""

import ast

import pytest

from aftertax import operations
from aftertax.analysis.operation import Analysis
from aftertax.api.app import create_app
from aftertax.api.openapi import document
from aftertax.catalog.entries import MODELS
from aftertax.settings import Settings
from aftertax_schemas.operations.documents import Exchange
from aftertax_schemas.specs import specs_of
from tests.support import ROOT, call

LAYERS = ("tables", "analysis", "api", "cli")


def names_in(record):
    for name, spec in specs_of(record).items():
        yield name
        yield from names_in(spec.record) if spec.record else ()


FIELDS = {name for model in MODELS.values() for record in (model.request, model.results) for name in names_in(record)}
SPECIFIC = {name for name in FIELDS if "_" in name and name != "standard_error"} | MODELS.keys()
"""A field of one plain word, such as `rate` or `name`, has other meanings too. So has `standard_error`."""


@pytest.mark.parametrize("layer", LAYERS)
def test_no_model_or_field_is_named_in(layer):
    trees = {path: ast.parse(path.read_text("utf-8")) for path in (ROOT / "service" / "aftertax" / layer).rglob("*.py")}
    constants = ((path, node) for path, tree in trees.items() for node in ast.walk(tree) if type(node) is ast.Constant)
    assert [(path.name, node.value) for path, node in constants if node.value in SPECIFIC] == []


def test_an_operation_needs_only_its_place_in_the_list(monkeypatch):
    trial = Analysis(
        name="trial",
        summary="The model's name",
        run=lambda model, *_: {"model": model.name},
        exchange=Exchange,
        example=lambda model: model.example,
        keys=["trial"],
    )
    monkeypatch.setattr(operations, "OPERATIONS", [*operations.OPERATIONS, trial])
    assert call("POST", "/v1/npv/trial", json={}, app=create_app(Settings())).json() == {"model": "npv"}
    assert "/v1/npv/trial" in document()["paths"]
