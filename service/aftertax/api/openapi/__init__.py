"""The OpenAPI document, made from the catalog."""

from typing import Literal

from aftertax.api.openapi.downgrade import to_version_3_0
from aftertax.api.openapi.paths import build_document
from aftertax.catalog.model import Json

Version = Literal["3.1", "3.0"]
DOCUMENT_PATHS: dict[Version, str] = {"3.1": "/openapi.json", "3.0": "/openapi-3.0.json"}


def document(version: Version = "3.1") -> Json:
    return build_document() if version == "3.1" else to_version_3_0(build_document())
