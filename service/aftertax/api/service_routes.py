"""The routes that describe the service itself: the catalog, the probes, the metrics and the OpenAPI documents."""

from functools import cache, lru_cache

import orjson
from fastapi import FastAPI, Request, Response
from prometheus_client import CONTENT_TYPE_LATEST, generate_latest
from starlette.concurrency import run_in_threadpool

from aftertax import __version__
from aftertax.api.metrics import Metrics
from aftertax.api.openapi import DOCUMENT_PATHS, Version, document
from aftertax.api.openapi.selection import for_models
from aftertax.api.revalidation import Tagged
from aftertax.api.routes import Endpoint
from aftertax.api.tasks import JSON
from aftertax.catalog.entries import OFFERED, model_named
from aftertax.catalog.model import Json, Model
from aftertax.operations import operations_of
from aftertax.problems import RETRY, Problem

READ = ["GET", "HEAD"]


def add_service_routes(app: FastAPI, metrics: Metrics, prefix: str) -> None:
    healthy = orjson.dumps({"status": "ok", "version": __version__})
    catalog = [_described(model) for model in OFFERED.values()]

    @app.api_route("/v1/models", methods=READ)
    async def models() -> Response:
        return Response(orjson.dumps({"version": __version__, "models": catalog}), media_type=JSON)

    @app.api_route("/healthz", methods=READ)
    async def health() -> Response:
        return Response(healthy, media_type=JSON)

    @app.api_route("/readyz", methods=READ)
    async def readiness() -> Response:
        if app.state.draining:
            raise Problem.of("not_ready", "This instance is shutting down. Send new work to another.", headers=RETRY)
        return Response(healthy, media_type=JSON)

    @app.api_route("/metrics", methods=READ)
    def scrape() -> Response:  # On a thread, since Linux takes milliseconds to add up a large worker's memory.
        return Response(generate_latest(metrics.registry), media_type=CONTENT_TYPE_LATEST)

    for version, path in DOCUMENT_PATHS.items():
        app.add_api_route(path, _document_endpoint(version, prefix), methods=READ)


def _described(model: Model) -> Json:
    described = {name: getattr(model, name) for name in ("name", "title", "question", "source", "path")}
    described["handovers"] = [handover.as_json() for handover in model.handovers]
    described["presets"] = [preset._asdict() for preset in model.presets]
    return described | {"operations": [each.name for each in operations_of(model)], "example": model.example}


def _document_endpoint(version: Version, prefix: str) -> Endpoint:
    async def endpoint(request: Request) -> Response:
        names = frozenset(model_named(name).name for name in request.query_params.getlist("model"))
        return (await run_in_threadpool(_chosen, version, prefix, names)).response(request, JSON)

    return endpoint


@lru_cache(maxsize=8)  # Callers need no key, and there are millions of choices.
def _chosen(version: Version, prefix: str, names: frozenset[str]) -> Tagged:
    whole = _encoded(version, prefix)
    return Tagged.of(orjson.dumps(for_models(orjson.loads(whole), names)) if names else whole)


@cache
def _encoded(version: Version, prefix: str) -> bytes:
    return orjson.dumps({**document(version), "servers": [{"url": prefix or "/"}]})
