"""The parts that operations refer to: schemas, error responses and keys."""

from collections.abc import Iterable
from copy import deepcopy

from pydantic import BaseModel

from aftertax.api.errors import PROBLEM_JSON
from aftertax.catalog.model import Json
from aftertax.problems import STATUSES
from aftertax_schemas.envelope import Problem
from aftertax_schemas.json_schema import REFERENCE, definitions

RESPONSE_NAMES = {
    400: "BadRequest",
    401: "Unauthorized",
    413: "TooLarge",
    415: "UnsupportedMediaType",
    422: "Refused",
    500: "InternalError",
    503: "Unavailable",
}


def reference(model: type[BaseModel]) -> Json:
    return {"$ref": REFERENCE + model.__name__}


def errors(*statuses: int) -> Json:
    """The responses for these statuses; by default for all that a POST can get."""
    return {
        str(status): {"$ref": f"#/components/responses/{RESPONSE_NAMES[status]}"}
        for status in statuses or RESPONSE_NAMES
    }


def components(models: Iterable[type[BaseModel]]) -> Json:
    schemas = definitions([*models, Problem])
    for schema in list(schemas.values()):
        if "$ref" in schema["properties"].get("inputs", ()):
            _echo(schema["properties"]["inputs"], schemas)
    return {
        "schemas": dict(sorted(schemas.items())),
        "responses": {name: _problem_response(status) for status, name in RESPONSE_NAMES.items()},
        "securitySchemes": {
            "bearer": {"type": "http", "scheme": "bearer", "description": "Needed only where keys are configured."},
            "apiKey": {"type": "apiKey", "in": "header", "name": "X-API-Key", "description": "The same key."},
        },
    }


def _problem_response(status: int) -> Json:
    codes = ", ".join(f"`{code}`" for code, its_status in STATUSES.items() if its_status == status)
    return {"description": f"A problem document: {codes}.", "content": {PROBLEM_JSON: {"schema": reference(Problem)}}}


def _echo(field: Json, schemas: Json) -> None:
    """Point a field at an open copy of its request schema. A request refuses unknown fields and choices, but a client
    must be able to read the `inputs` of a later release, which may have more of both."""
    original = field["$ref"].removeprefix(REFERENCE)
    name = original.removesuffix("Request") + "Inputs"
    field["$ref"] = REFERENCE + name
    properties = {}
    for key, described in deepcopy(schemas[original]["properties"]).items():
        entry = described.get("items", described)
        if "$ref" in entry:
            _echo(entry, schemas)
        plain = {word: entry[word] for word in ("$ref", "type", "format") if word in entry}
        properties[key] = plain if entry is described else {"type": "array", "items": plain}
    schemas[name] = {
        "title": name,
        "description": f"A {original} as it was understood, with defaults filled in.",
        "type": "object",
        "properties": properties,
    }
