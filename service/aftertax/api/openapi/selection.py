"""The part of the document that some models need, for a small generated client or an agent's tools."""

import re
from collections.abc import Collection

import orjson

from aftertax.catalog.model import Json

_REFERENCE = re.compile(r'"\$ref":"#/components/(\w+)/([^"]+)"')


def for_models(document: Json, names: Collection[str]) -> Json:
    """Those models' routes, and the components that they refer to, directly or not. Without names, all of it."""
    if not names:
        return document
    paths = {
        path: operations
        for path, operations in document["paths"].items()
        if any(tag in names for operation in operations.values() for tag in operation["tags"])
    }
    shared = document["components"]
    needed = {("securitySchemes", name) for name in shared["securitySchemes"]}
    unread = [paths]
    while unread:
        found = set(_REFERENCE.findall(orjson.dumps(unread).decode())) - needed
        needed |= found
        unread = [shared[section][name] for section, name in found]
    components = {
        section: {name: part for name, part in parts.items() if (section, name) in needed}
        for section, parts in shared.items()
    }
    tags = [tag for tag in document["tags"] if tag["name"] in names]
    return {**document, "tags": tags, "paths": paths, "components": components}
