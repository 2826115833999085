"""Amazon API Gateway passes a file on unchanged only if its type is listed as binary."""

from aftertax.api.openapi import document
from aftertax.api.openapi.gateway import for_gateways
from tests.support import ROOT

FILE_TYPES = {
    "application/octet-stream",
    "application/vnd.apache.arrow.stream",
    "application/vnd.apache.parquet",
    "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "text/csv",
    "text/tab-separated-values",
}


def test_the_gateway_document_and_the_instructions_list_every_type_of_file():
    listed = for_gateways(document("3.0"))["x-amazon-apigateway-binary-media-types"]
    assert set(listed) >= FILE_TYPES
    assert [kind for kind in listed if "json" in kind] == []
    assert [kind for kind in listed if f"`{kind}`" not in (ROOT / "docs/deployment.md").read_text()] == []
