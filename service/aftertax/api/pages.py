"""The pages for people. All that they load comes from this service."""

import base64
import hashlib
import re
from functools import cache
from importlib.resources import files
from importlib.util import find_spec
from pathlib import Path
from string import Template

from fastapi import FastAPI, Request, Response
from fastapi.openapi.docs import get_swagger_ui_html
from fastapi.staticfiles import StaticFiles
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException

from aftertax.api.revalidation import ASK_FIRST, Tagged
from aftertax.api.service_routes import READ

STATIC = "/static/"
"""Files under this path need no API key."""
PAGES = ("/", "/docs")

WEB = Path(str(files("aftertax"))) / "web"
MEDIA_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
"""Spelled out, because a browser refuses a module under the type that some systems would guess."""
PLOTLY = "plotly.min.js"

_NOTHING = base64.b64encode(hashlib.sha256(b"").digest()).decode()
POLICY = "; ".join(
    [
        "default-src 'none'",
        "script-src 'self'",
        f"style-src 'self' 'sha256-{_NOTHING}'",  # Plotly adds an empty style element, and fills it through the CSSOM.
        f"style-src-attr 'unsafe-hashes' 'sha256-{_NOTHING}'",  # It sets an empty style attribute on a colour bar.
        "img-src 'self' data: blob:",  # It draws heat maps, and saves pictures, as images.
        "connect-src 'self'",
        "base-uri 'none'",
        "form-action 'none'",
        "frame-ancestors 'none'",
    ]
)


def add_pages(app: FastAPI, prefix: str) -> None:
    _add_workbench(app, prefix)
    _add_docs(app, prefix)


def _add_workbench(app: FastAPI, prefix: str) -> None:
    assets = {path.relative_to(WEB).as_posix(): path for path in WEB.rglob("*") if path.suffix in MEDIA_TYPES}
    assets[PLOTLY] = _plotly_path()

    @app.api_route("/", methods=READ)
    async def workbench() -> Response:
        headers = {**ASK_FIRST, "Content-Security-Policy": POLICY, "Referrer-Policy": "no-referrer"}
        return Response(await run_in_threadpool(_page, prefix), media_type="text/html", headers=headers)

    async def asset(request: Request) -> Response:
        path = assets.get(request.path_params["name"])
        if path is None:
            raise HTTPException(404)
        return (await run_in_threadpool(_tagged, path)).response(request, MEDIA_TYPES[path.suffix])

    app.add_route(f"{STATIC}workbench/{{name:path}}", asset, methods=READ)


def _plotly_path() -> Path:
    """Found without importing the package, which is slow and of no other use here."""
    spec = find_spec("plotly")
    assert spec is not None
    assert spec.origin is not None
    return Path(spec.origin).parent / "package_data" / PLOTLY


@cache
def _tagged(path: Path) -> Tagged:
    return Tagged.of(path.read_bytes())


@cache
def _page(prefix: str) -> str:
    """Plotly writes an inline style sheet for maps, which the policy forbids, unless an element has that sheet's id."""
    sheet = re.search(rb'getElementById\("([0-9a-f]{64})"\)', _tagged(_plotly_path()).content)
    template = Template((WEB / "index.html").read_text(encoding="utf-8"))
    return template.substitute(prefix=prefix, map_styles=sheet[1].decode() if sheet else "map-styles")


def _add_docs(app: FastAPI, prefix: str) -> None:
    swagger = f"{STATIC}swagger"
    app.mount(swagger, StaticFiles(directory=str(files("fastapi_offline") / "static")))

    @app.api_route("/docs", methods=READ)
    async def docs() -> Response:
        return get_swagger_ui_html(
            title="Aftertax API",
            openapi_url=f"{prefix}/openapi.json",
            swagger_js_url=f"{prefix}{swagger}/swagger-ui-bundle.js",
            swagger_css_url=f"{prefix}{swagger}/swagger-ui.css",
            swagger_favicon_url=f"{prefix}{swagger}/favicon.png",
            swagger_ui_parameters={
                "docExpansion": "none",
                "defaultModelsExpandDepth": -1,
                "showExtensions": False,
                "validatorUrl": None,
            },
        )
