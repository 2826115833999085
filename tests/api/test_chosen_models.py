"""The OpenAPI document for chosen models, and its ETag."""

import json
import re

import pytest
from openapi_spec_validator import OpenAPIV30SpecValidator, OpenAPIV31SpecValidator

from aftertax.api.openapi.selection import for_models
from aftertax.catalog.entries import OFFERED
from aftertax.cli.main import main
from tests.support import app_with, call, fields_in, problem_in, served_document

TWO = "?model=npv&model=risky-debt"


def models_in(document):
    return {path.split("/")[2] for path in document["paths"]}


@pytest.mark.parametrize("name", OFFERED)
def test_a_models_document_has_its_routes_and_just_the_components_that_they_need(name):
    whole = served_document()
    chosen = for_models(whole, [name])
    assert chosen["paths"] == {
        path: its for path, its in whole["paths"].items() if f"{path}/".startswith(f"/v1/{name}/")
    }
    parts = {f"#/components/{section}/{part}" for section, parts in chosen["components"].items() for part in parts}
    keys = {"#/components/securitySchemes/bearer", "#/components/securitySchemes/apiKey"}
    assert parts == set(re.findall(r'"(#/components/.*?)"', json.dumps(chosen))) | keys


@pytest.mark.parametrize(
    ("path", "validator"), [("/openapi.json", OpenAPIV31SpecValidator), ("/openapi-3.0.json", OpenAPIV30SpecValidator)]
)
def test_a_served_choice_is_valid(path, validator):
    chosen = call("GET", path + TWO).json()
    validator(chosen).validate()
    assert models_in(chosen) == {tag["name"] for tag in chosen["tags"]} == {"npv", "risky-debt"}
    assert not any(name.startswith("Company") for name in chosen["components"]["schemas"])


def test_the_command_prints_the_same(capsysbinary):
    command = ["openapi", "--format", "json", "--model", "risky-debt", "--model", "npv"]
    assert main(command) == 0
    assert json.loads(capsysbinary.readouterr().out) == call("GET", f"/openapi.json{TWO}").json()
    assert main([*command, "--gateway"]) == 0
    assert models_in(json.loads(capsysbinary.readouterr().out)) == {"npv", "risky-debt"}


def test_an_unknown_model_is_named(capsys):
    problem = problem_in(call("GET", "/openapi.json?model=npv&model=compnay"))
    assert (problem["detail"], fields_in(problem)) == ("There is no model compnay. The closest is company.", ["model"])
    assert main(["openapi", "--model", "compnay"]) == 2
    assert problem["detail"] in capsys.readouterr().err
    assert "Choose one of" in problem_in(call("GET", "/openapi.json?model="))["detail"]


def test_a_document_is_sent_again_only_if_it_differs():
    def status(path, tag, app=None):
        return call("GET", path, headers={"If-None-Match": tag}, app=app).status_code

    whole, two = (call("GET", f"/openapi.json{query}").headers["etag"] for query in ("", TWO))
    unchanged = call("GET", "/openapi.json", headers={"If-None-Match": f"{two}, {whole}"})
    assert (unchanged.status_code, unchanged.content, unchanged.headers["etag"]) == (304, b"", whole)
    assert status("/openapi.json?model=risky-debt&model=npv&model=npv", two) == 304
    assert status("/openapi.json", "*") == 304
    assert status("/openapi.json", two) == status("/openapi-3.0.json", whole) == 200
    assert status("/openapi.json", whole, app_with(root_path="/finance")) == 200
