"""The pages for people. All that they load comes from this service."""

from importlib.resources import files

from fastapi import FastAPI, Response
from fastapi.openapi.docs import get_swagger_ui_html
from fastapi.staticfiles import StaticFiles

from service.api.service_routes import READ

STATIC = "/static/"
"""Files under this path need no API key."""
PAGES = ("/docs",)


def add_pages(app: FastAPI, prefix: str) -> None:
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
