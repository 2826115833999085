"""The document as OpenAPI 3.0.3, for gateways that take no 3.1. Only the constructs that we use are converted."""

from typing import Any

from aftertax.catalog.model import Json

_DATA = ("example", "default", "x-rules")


def to_version_3_0(document: Json) -> Json:
    return {**_convert(document), "openapi": "3.0.3"}


def _convert(node: Any, *, names: bool = False) -> Any:
    """`names` marks a mapping whose keys are the names of fields, not keywords."""
    if isinstance(node, list):
        return [_convert(entry) for entry in node]
    if not isinstance(node, dict):
        return node
    if names:
        return {name: _convert(value) for name, value in node.items()}
    node = {key: value if key in _DATA else _convert(value, names=key == "properties") for key, value in node.items()}
    if isinstance(node.get("type"), list):
        node.update(type=node["type"][0], nullable=True)
    if "anyOf" in node:  # Always a reference, or null.
        node.update(allOf=node.pop("anyOf")[:1], type="object", nullable=True)
    for exclusive, inclusive in (("exclusiveMinimum", "minimum"), ("exclusiveMaximum", "maximum")):
        if exclusive in node:
            node[inclusive], node[exclusive] = node[exclusive], True
    if "$ref" in node and len(node) > 1:  # In 3.0, whatever stands beside a reference is ignored.
        node["allOf"] = [{"$ref": node.pop("$ref")}]
    return node
