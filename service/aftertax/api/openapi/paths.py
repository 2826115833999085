"""The operations of the document: each model's, and the service's own."""

from collections.abc import Iterator

from pydantic import BaseModel

from aftertax import __version__
from aftertax.analysis.columns.operation import ColumnOperation
from aftertax.analysis.operation import Analysis
from aftertax.api.openapi import columns
from aftertax.api.openapi.components import components, errors, reference
from aftertax.api.openapi.tables import FILE, HEADERS, PARAMETERS, file_operations
from aftertax.api.tasks import JSON, WORKBOOK_TYPES
from aftertax.catalog.entries import OFFERED
from aftertax.catalog.model import Json, Model
from aftertax.operations import operations_of
from aftertax.reports.operation import WorkbookOperation
from aftertax.tables.operation import FileOperation
from aftertax_schemas.envelope import Health, ModelList
from aftertax_schemas.operations.documents import Exchange, own_exchange

DESCRIPTION = (
    "Valuation and the cost of capital after tax. Rates and shares are decimals a year: 0.08 is 8%. "
    "Every answer carries its diagnostics; read the warnings before you use the results. "
    "Every error is an RFC 9457 problem document with a `code` and the fields to change."
)


def build_document() -> Json:
    paths: Json = {}
    classes: list[type[BaseModel]] = [Health, ModelList]
    for model in OFFERED.values():
        own = own_exchange(model.request, model.results)
        description = f"{model.question} Source: {model.source}."
        paths[model.path] = {"post": _named(model, "", model.title, description) | _exchanging(own, model.example)}
        classes += own
        for operation in operations_of(model):
            path = f"{model.path}/{operation.name}"
            if isinstance(operation, Analysis):
                described = _analysis(model, operation)
                takes_files = isinstance(operation, ColumnOperation)
                paths[path] = {"post": columns.with_files(model, described) if takes_files else described}
                classes += operation.exchange(model.request, model.results)
            elif isinstance(operation, FileOperation):
                paths[path] = file_operations(model, operation, operation_id(model, operation.name))
                classes.append(operation.answer(model))
            elif isinstance(operation, WorkbookOperation):
                paths[path] = {"post": _workbook(model, operation)}
                classes.append(operation.body(model.request))
    paths.update(_service_paths())
    tags = [{"name": model.name, "description": model.question} for model in OFFERED.values()]
    return {
        "openapi": "3.1.0",
        "info": {"title": "Aftertax", "version": __version__, "description": DESCRIPTION},
        "servers": [{"url": "/"}],
        "security": [{}, {"bearer": []}, {"apiKey": []}],
        "tags": [*tags, {"name": "service", "description": "The catalog, the probes and the metrics."}],
        "paths": paths,
        "components": {**components(classes), "parameters": PARAMETERS | columns.PARAMETERS, "headers": HEADERS},
    }


def operation_id(model: Model, name: str) -> str:
    """Generated clients name their methods after this."""
    return f"{model.name}_{name}".strip("_").replace("-", "_")


def _named(model: Model, name: str, summary: str, description: str | None) -> Json:
    return {
        "operationId": operation_id(model, name),
        "tags": [model.name],
        "summary": summary,
        "description": description,
    }


def _exchanging(exchange: Exchange, example: Json) -> Json:
    return {
        "requestBody": {"required": True, "content": {JSON: {"schema": reference(exchange.body), "example": example}}},
        "responses": {"200": _json_response(exchange.answer), **errors()},
    }


def _analysis(model: Model, operation: Analysis) -> Json:
    exchange = operation.exchange(model.request, model.results)
    parameters = [
        {
            "name": name,
            "in": "query",
            "description": each.description,
            "schema": {"type": "string", "enum": list(each.choices), "default": each.choices[0]},
        }
        for name, each in operation.parameters.items()
    ]
    return {
        **_named(model, operation.name, operation.summary, exchange.body.__doc__),
        **({"parameters": parameters} if parameters else {}),
        **_exchanging(exchange, operation.example(model)),
    }


def _workbook(model: Model, operation: WorkbookOperation) -> Json:
    body = operation.body(model.request)
    sent = {JSON: {"schema": reference(body), "example": operation.example(model)}}
    file = dict.fromkeys(WORKBOOK_TYPES.values(), FILE)
    return {
        **_named(model, operation.name, operation.summary, body.__doc__),
        "requestBody": {"required": True, "content": sent},
        "responses": {"200": {"description": "The workbook.", "content": file}, **errors()},
    }


def _json_response(answer: type[BaseModel]) -> Json:
    return {"description": answer.__doc__, "content": {JSON: {"schema": reference(answer)}}}


def _service_paths() -> Iterator[tuple[str, Json]]:
    text = {"description": "The Prometheus text format.", "content": {"text/plain": {"schema": {"type": "string"}}}}
    for path, name, summary, responses in (
        (
            "/v1/models",
            "list_models",
            "Every model, with an example",
            {"200": _json_response(ModelList), **errors(401)},
        ),
        ("/healthz", "health", "Whether the process answers", {"200": _json_response(Health)}),
        ("/readyz", "readiness", "Whether it takes new work", {"200": _json_response(Health), **errors(503)}),
        ("/metrics", "metrics", "Requests, latency, cases and solver failures", {"200": text, **errors(401)}),
    ):
        operation = {"operationId": name, "tags": ["service"], "summary": summary, "responses": responses}
        yield path, {"get": operation if "401" in responses else {**operation, "security": []}}
