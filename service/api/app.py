"""The application factory."""

from fastapi import FastAPI
from fastapi.routing import APIRoute
from starlette.exceptions import HTTPException
from starlette.middleware.cors import CORSMiddleware
from starlette.middleware.gzip import GZipMiddleware

from service.api.errors import AnswerErrors, Routing
from service.api.heavy import HeavyQueue
from service.api.metrics import Metrics
from service.api.middleware import PROBES, Observe, RequireKey
from service.api.openapi import DOCUMENT_PATHS
from service.api.pages import PAGES, STATIC, add_pages
from service.api.routes import ANALYSES, analysis_endpoint, model_endpoint
from service.api.service_routes import add_service_routes
from service.api.table_routes import table_endpoint
from service.catalog.entries import MODELS
from service.settings import Settings


def create_app(settings: Settings) -> FastAPI:
    app = FastAPI(
        openapi_url=None,  # Routes read their own bodies, so the document comes from the catalog.
        redirect_slashes=False,
        telemetry={"tracing": False, "metrics": False, "logs": False, "auto_configure": False},
    )
    app.state.draining = False
    queue = HeavyQueue(settings)
    metrics = Metrics(queue.__len__)

    # The router tries routes in order, so the quickest requests come first.
    for model in MODELS.values():
        app.add_api_route(model.path, model_endpoint(model, queue), methods=["POST"])
    add_service_routes(app, metrics, settings.root_path)
    for model in MODELS.values():
        for name in model.operations:
            if name in ANALYSES:
                app.add_api_route(f"{model.path}/{name}", analysis_endpoint(model, name, queue), methods=["POST"])
        if "table" in model.operations:
            app.add_api_route(f"{model.path}/table", table_endpoint(model, queue), methods=["GET", "POST"])
    add_pages(app, settings.root_path)
    _add_middleware(app, settings, metrics)
    return app


def _add_middleware(app: FastAPI, settings: Settings, metrics: Metrics) -> None:
    """From the inside out."""
    methods: dict[str, set[str]] = {}
    for route in app.routes:
        if isinstance(route, APIRoute):
            methods.setdefault(route.path, set()).update(route.methods or ())
    app.add_exception_handler(HTTPException, Routing(methods).__call__)
    if settings.api_keys:
        open_paths = {*PROBES, *PAGES, *DOCUMENT_PATHS.values()}
        app.add_middleware(RequireKey, settings=settings, open_paths=open_paths, open_folder=STATIC)
    app.add_middleware(AnswerErrors)
    if settings.gzip_min_bytes:
        app.add_middleware(GZipMiddleware, minimum_size=settings.gzip_min_bytes, compresslevel=1)
    if settings.cors_origins:
        app.add_middleware(
            CORSMiddleware,
            allow_origins=settings.cors_origins,
            allow_methods=["GET", "POST"],
            allow_headers=["Authorization", "Content-Type", "X-API-Key", "X-Request-ID"],
            expose_headers=["*"],
        )
    app.add_middleware(Observe, settings=settings, metrics=metrics, routes=methods.keys())
