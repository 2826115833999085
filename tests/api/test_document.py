"""The OpenAPI document and the catalog route."""

import json

import pytest
from openapi_spec_validator import OpenAPIV30SpecValidator, OpenAPIV31SpecValidator

from aftertax.api.openapi import document
from aftertax.catalog.entries import MODELS
from aftertax.cli.main import main
from tests.support import ROOT, answer, call, default_app, served_document


def test_the_committed_document_is_current(capsysbinary):
    main(["openapi"])
    current = capsysbinary.readouterr().out == (ROOT / "openapi.yaml").read_bytes()
    assert current, "openapi.yaml is stale: run make openapi"


@pytest.mark.parametrize(
    ("path", "validator"), [("/openapi.json", OpenAPIV31SpecValidator), ("/openapi-3.0.json", OpenAPIV30SpecValidator)]
)
def test_both_served_documents_are_valid(path, validator):
    validator(call("GET", path).json()).validate()


def keys_in(node):
    if isinstance(node, dict):
        yield from node
        node = list(node.values())
    for entry in node if isinstance(node, list) else ():
        yield from keys_in(entry)


def test_the_gateway_document_has_every_operation_and_nothing_that_aws_lists_as_unsupported(capsysbinary):
    """The list is that of "Amazon API Gateway important notes", for REST APIs."""
    unsupported = {"additionalProperties", "anyOf", "oneOf", "discriminator", "example", "exclusiveMinimum", "default"}
    unsupported |= {"readOnly", "deprecated", "format", "securitySchemes", "security"}
    main(["openapi", "--gateway", "--format", "json"])
    printed = capsysbinary.readouterr().out
    lean, full = json.loads(printed), document("3.0")
    OpenAPIV30SpecValidator(lean).validate()
    assert unsupported & set(keys_in(full))
    assert not unsupported & set(keys_in(lean))
    assert all(name.isalnum() for name in lean["components"]["schemas"])
    assert len(json.dumps(lean["components"])) < 4_000
    assert (len(printed) < 2_000_000, len(lean["paths"]) < 300) == (True, True)
    for path, operations in full["paths"].items():
        for method, operation in operations.items():
            kept = lean["paths"][path][method]
            assert len(kept.get("parameters", ())) == len(operation.get("parameters", ()))
            assert kept["responses"].keys() == operation["responses"].keys()
            assert not any("$ref" in response for response in kept["responses"].values())


def test_the_document_has_every_route_of_the_api():
    served = {route.path for route in default_app().routes if route.path.startswith("/v1/")}
    assert served == {path for path in served_document()["paths"] if path.startswith("/v1/")}


def test_answers_are_open_to_new_fields_and_codes():
    schemas = served_document()["components"]["schemas"]
    for name, schema in schemas.items():
        if name.endswith(("Answer", "Results", "Inputs")) or name in ("Problem", "Caution"):
            assert schema.get("additionalProperties") is not False, name
            assert not any("enum" in field for field in schema["properties"].values()), name


def test_the_catalog_lists_every_model_with_a_request_that_works():
    listed = call("GET", "/v1/models").json()["models"]
    assert [entry["name"] for entry in listed] == [*MODELS, "chain"]
    for entry in listed:
        assert answer(entry["path"].removeprefix("/v1/"), entry["example"])["model"] == entry["name"]
