"""Under a path prefix, whether or not the gateway strips it."""

import re

import pytest

from tests.gateway.wire import EXAMPLE, ROUTE, samples
from tests.support import app_with, call, problem_in

PREFIX = "/finance/aftertax"


@pytest.fixture(params=["", PREFIX], ids=["stripped", "left on"])
def get(request):
    app = app_with(root_path=f"{PREFIX}/")
    return lambda path, method="GET", **options: call(method, request.param + path, app=app, **options)


def test_routes_answer_and_are_counted_without_the_prefix(get):
    assert get(ROUTE, "POST", json=EXAMPLE).status_code == 200
    assert [sample.labels["route"] for sample in samples(get("/metrics").text, "aftertax_requests_total")] == [ROUTE]


def test_the_documents_name_the_prefix(get):
    for path in ("/openapi.json", "/openapi-3.0.json"):
        assert get(path).json()["servers"] == [{"url": PREFIX}]


def test_all_that_the_docs_page_loads_is_under_the_prefix(get):
    links = re.findall(r"""(?:href=|src=|url: )["']([^"']+)""", get("/docs").text)
    assert len(links) == 4
    for link in links:
        assert link.startswith(f"{PREFIX}/")
        assert get(link.removeprefix(PREFIX)).status_code == 200


def test_errors_speak_of_the_route(get):
    assert problem_in(get("/v1/discount_rate"))["detail"].endswith(f"The closest is {ROUTE}.")
    assert get(ROUTE).headers["allow"] == "POST"


def test_a_path_that_only_starts_like_the_prefix_is_not_stripped():
    assert call("GET", "/healthz", app=app_with(root_path="/health")).status_code == 200


def test_a_prefix_that_starts_like_a_route_is_taken_as_stripped():
    assert call("POST", ROUTE, json=EXAMPLE, app=app_with(root_path="/v1")).status_code == 200
