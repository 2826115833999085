"""A lean OpenAPI 3.0 document for a gateway to import: every route and parameter, with bodies as plain objects.

A gateway needs the routes, and the service does the validating. Schemas without `nullable`, `default` and the other
keywords that Amazon API Gateway lacks would refuse requests that are valid, and would grow with every model.
"""

from aftertax.api.tasks import JSON
from aftertax.catalog.model import Json

_OBJECT = "JsonObject"
_CONTENT = {"schema": {"$ref": f"#/components/schemas/{_OBJECT}"}}


def for_gateways(document: Json) -> Json:
    """From the 3.0 document. It declares no key, since a gateway would take that for one of its own."""
    shared = document["components"]
    paths = {
        path: {method: _operation(operation, shared) for method, operation in operations.items()}
        for path, operations in document["paths"].items()
    }
    return {
        **{name: document[name] for name in ("openapi", "info", "servers")},
        "paths": paths,
        "components": {"schemas": {_OBJECT: {"type": "object"}}},
        "x-amazon-apigateway-binary-media-types": _file_types(paths),
    }


def _file_types(paths: Json) -> list[str]:
    """Amazon's gateway takes a body of any other type for UTF-8, which a CSV file from a spreadsheet often is not."""
    kinds: set[str] = set()
    for operations in paths.values():
        for operation in operations.values():
            for message in (operation.get("requestBody", {}), *operation["responses"].values()):
                kinds.update(kind for kind, content in message.get("content", {}).items() if content is not _CONTENT)
    return sorted(kinds)


def _operation(operation: Json, shared: Json) -> Json:
    lean = {name: operation[name] for name in ("operationId", "summary")}
    if parameters := [_resolved(each, shared) for each in operation.get("parameters", ())]:
        lean["parameters"] = [
            {"name": each["name"], "in": each["in"], "schema": {"type": "string"}} for each in parameters
        ]
    if body := operation.get("requestBody"):
        lean["requestBody"] = {"required": True, "content": _content(body)}
    responses = {status: _resolved(each, shared) for status, each in operation["responses"].items()}
    lean["responses"] = {
        status: {"description": each["description"], "content": _content(each)} for status, each in responses.items()
    }
    return lean


def _content(message: Json) -> Json:
    return {kind: _CONTENT if kind == JSON or kind.endswith("+json") else {} for kind in message["content"]}


def _resolved(node: Json, shared: Json) -> Json:
    if "$ref" not in node:
        return node
    section, name = node["$ref"].split("/")[-2:]
    found: Json = shared[section][name]
    return found
