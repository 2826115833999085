"""The operations of the document: each model's, and the service's own."""

from collections.abc import Iterator

from pydantic import BaseModel

from schemas.documents import documents
from schemas.envelope import Health, ModelList
from schemas.tables import table_answer
from service import __version__
from service.analysis.paths import real_inputs
from service.api.openapi.components import components, errors, reference
from service.api.openapi.tables import HEADERS, PARAMETERS, table_operations
from service.api.routes import DETAILS, JSON, WITH_DETAIL
from service.catalog.entries import MODELS
from service.catalog.model import Json, Model

DESCRIPTION = (
    "Valuation and the cost of capital after tax. Rates and shares are decimals a year: 0.08 is 8%. "
    "Every answer carries its diagnostics; read the warnings before you use the results. "
    "Every error is an RFC 9457 problem document with a `code` and the fields to change."
)
SUMMARIES = {
    "batch": "Many cases at once",
    "sweep": "A grid over up to three inputs",
    "sensitivity": "The slope of each result in each input",
    "goal-seek": "The input at which a result meets a target",
}
DETAIL = {
    "name": "detail",
    "in": "query",
    "description": "`results` keeps warnings and errors, but leaves out solvers, checks and lists.",
    "schema": {"type": "string", "enum": list(DETAILS), "default": DETAILS[0]},
}


def build_document() -> Json:
    paths: Json = {}
    classes: list[type[BaseModel]] = [Health, ModelList]
    for model in MODELS.values():
        for name, exchange in documents(model.request, model.results).items():
            if not name or name in model.operations:
                paths[f"{model.path}/{name}".rstrip("/")] = {"post": _operation(model, name)}
                classes += exchange
        if "table" in model.operations:
            paths[f"{model.path}/table"] = table_operations(model, operation_id(model, "table"))
            classes.append(table_answer(model.request, model.results))
    paths.update(_service_paths())
    tags = [{"name": model.name, "description": model.question} for model in MODELS.values()]
    return {
        "openapi": "3.1.0",
        "info": {"title": "Aftertax", "version": __version__, "description": DESCRIPTION},
        "servers": [{"url": "/"}],
        "security": [{}, {"bearer": []}, {"apiKey": []}],
        "tags": [*tags, {"name": "service", "description": "The catalog, the probes and the metrics."}],
        "paths": paths,
        "components": {**components(classes), "parameters": PARAMETERS, "headers": HEADERS},
    }


def operation_id(model: Model, name: str) -> str:
    """Generated clients name their methods after this."""
    return f"{model.name}_{name}".strip("_").replace("-", "_")


def _operation(model: Model, name: str) -> Json:
    body, answer = documents(model.request, model.results)[name]
    return {
        "operationId": operation_id(model, name),
        "tags": [model.name],
        "summary": SUMMARIES.get(name, model.title),
        "description": body.__doc__ if name else f"{model.question} Source: {model.source}.",
        **({"parameters": [DETAIL]} if name in WITH_DETAIL else {}),
        "requestBody": {
            "required": True,
            "content": {JSON: {"schema": reference(body), "example": _example(model, name)}},
        },
        "responses": {"200": _json_response(answer), **errors()},
    }


def _example(model: Model, name: str) -> Json:
    """A body that works: the model's worked example, wrapped for the operation."""
    base = model.example
    if name == "goal-seek":
        assert model.goal is not None
        return {"base": base, **model.goal._asdict()}
    leaves = list(real_inputs(model.request, base))
    leaf = next((leaf for leaf in leaves if model.goal and leaf.name == model.goal.vary), leaves[0])
    values = [round(leaf.read(base) * share, 10) for share in (0.9, 1, 1.1)]
    return {
        "": base,
        "batch": {"cases": [{"id": "first", **base}]},
        "sweep": {"base": base, "axes": [{"field": leaf.name, "values": values}]},
        "sensitivity": {"base": base},
    }[name]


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
