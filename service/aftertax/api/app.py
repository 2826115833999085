"""The application factory."""

from fastapi import FastAPI
from starlette.exceptions import HTTPException
from starlette.middleware.cors import CORSMiddleware
from starlette.middleware.gzip import GZipMiddleware
from starlette.routing import Route

from aftertax.analysis.columns.operation import MEDIA_TYPES
from aftertax.api.agents import endpoint as agents
from aftertax.api.errors import AnswerErrors, Routing
from aftertax.api.heavy import HeavyQueue
from aftertax.api.metrics import Metrics
from aftertax.api.middleware import PROBES, Observe, RequireKey
from aftertax.api.openapi import DOCUMENT_PATHS
from aftertax.api.pages import PAGES, STATIC, add_pages
from aftertax.api.routes import DirectRoutes, Endpoint, model_endpoint, operation_endpoint
from aftertax.api.service_routes import add_service_routes
from aftertax.api.workers.pool import Workers
from aftertax.catalog.entries import OFFERED
from aftertax.operations import operations_of
from aftertax.settings import Settings
from aftertax.tables.operation import FileOperation


def create_app(settings: Settings, workers: Workers | None = None) -> FastAPI:
    """Without `workers`, heavy work runs in this process, as suits a local command."""
    app = FastAPI(
        openapi_url=None,  # Routes read their own bodies, so the document comes from the catalog.
        redirect_slashes=False,
        telemetry={"tracing": False, "metrics": False, "logs": False, "auto_configure": False},
    )
    app.state.draining = False
    queue = HeavyQueue(settings, workers)
    metrics = Metrics(queue)

    add_service_routes(app, metrics, settings.root_path)
    endpoints: dict[str, Endpoint] = {}
    for model in OFFERED.values():
        endpoints[model.path] = model_endpoint(model, queue)
        app.add_route(model.path, endpoints[model.path], ["POST"])
        for operation in operations_of(model):
            methods = ["GET", "POST"] if isinstance(operation, FileOperation) and operation.template else ["POST"]
            path = f"{model.path}/{operation.name}"
            endpoints[path] = operation_endpoint(model, operation, queue)
            app.add_api_route(path, endpoints[path], methods=methods)
    app.routes.append(Route(agents.PATH, agents.AgentEndpoint(queue), methods=["POST"]))
    add_pages(app, settings.root_path)
    app.add_middleware(DirectRoutes, endpoints=endpoints)
    _add_middleware(app, settings, metrics)
    return app


def _add_middleware(app: FastAPI, settings: Settings, metrics: Metrics) -> None:
    """From the inside out."""
    methods: dict[str, set[str]] = {}
    for route in app.routes:
        if isinstance(route, Route):
            methods.setdefault(route.path, set()).update(route.methods or ())
    app.add_exception_handler(HTTPException, Routing(methods).__call__)
    if settings.api_keys:
        open_paths = {*PROBES, *PAGES, *DOCUMENT_PATHS.values()}
        app.add_middleware(RequireKey, settings=settings, open_paths=open_paths, open_folder=STATIC)
    app.add_middleware(AnswerErrors)
    if settings.gzip_min_bytes:
        # Binary floats hardly shrink, and trying takes longer than computing them.
        # The list is read again for each request, so it has only the types that are served.
        left = (MEDIA_TYPES["arrow"], MEDIA_TYPES["parquet"], "image/png")
        app.add_middleware(
            GZipMiddleware, minimum_size=settings.gzip_min_bytes, compresslevel=1, exclude_content_types=left
        )
    if settings.cors_origins:
        app.add_middleware(
            CORSMiddleware,
            allow_origins=settings.cors_origins,
            allow_methods=["GET", "POST"],
            allow_headers=["Authorization", "Content-Type", "X-API-Key", "X-Request-ID", *agents.HEADERS],
            expose_headers=["*"],
        )
    app.add_middleware(Observe, settings=settings, metrics=metrics, routes=methods.keys())
