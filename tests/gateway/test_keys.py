"""API keys guard every route but the probes and the static pages."""

import pytest
from starlette.routing import Route

from tests.gateway.wire import EXAMPLE, KEY, ROUTE
from tests.support import app_with, call, problem_in

SECOND_KEY = "second-key-0123456789"
OPEN = {"/", "/docs", "/healthz", "/readyz", "/openapi.json", "/openapi-3.0.json"}


@pytest.fixture(scope="module", params=["", "/aftertax"])
def prefix(request):
    return request.param


@pytest.fixture(scope="module")
def app(prefix):
    return app_with(api_keys=[KEY, SECOND_KEY], root_path=prefix)


def test_every_route_is_guarded_unless_it_is_a_probe_or_a_page(app, prefix):
    routes = [(route.path, method) for route in app.routes if isinstance(route, Route) for method in route.methods]
    assert {(ROUTE, "POST"), ("/metrics", "GET"), ("/docs", "GET")} < set(routes)
    for path, method in routes:
        is_open = path in OPEN or path.startswith("/static/")
        assert (call(method, prefix + path, app=app).status_code != 401) == is_open, (method, path)


def test_the_files_of_the_pages_need_no_key(app, prefix):
    assert call("GET", f"{prefix}/static/swagger/swagger-ui.css", app=app).status_code == 200


@pytest.mark.parametrize(
    "headers",
    [
        {"x-api-key": KEY},
        {"x-api-key": SECOND_KEY},
        {"authorization": f"Bearer {KEY}"},
        {"authorization": f"bearer {KEY}"},
        {"authorization": "Bearer the-token-of-a-gateway", "x-api-key": KEY},
    ],
)
def test_a_key_is_taken_from_either_header(app, headers):
    assert call("POST", ROUTE, app=app, json=EXAMPLE, headers=headers).status_code == 200


@pytest.mark.parametrize(
    "headers",
    [
        {},
        {"x-api-key": ""},
        {"x-api-key": KEY[:-1]},
        {"x-api-key": KEY.upper()},
        {"x-api-key": f"{KEY},{SECOND_KEY}"},
        {"x-api-key": b"\xff\xfe"},
        {"authorization": KEY},
        {"authorization": f"Basic {KEY}"},
    ],
)
def test_anything_else_is_refused(app, headers):
    response = call("POST", ROUTE, app=app, json=EXAMPLE, headers=headers)
    assert problem_in(response)["code"] == "unauthorized"
    assert response.headers["www-authenticate"] == "Bearer"


@pytest.mark.parametrize("path", ["/static/%2E%2E/v1/models", "/healthz/%2E%2E/metrics", "/metrics%0A", "/nowhere"])
def test_no_spelling_of_a_path_gets_past_the_guard(app, path):
    assert problem_in(call("GET", path, app=app))["code"] in ("unauthorized", "not_found")
