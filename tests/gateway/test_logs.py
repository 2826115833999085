"""The log of a real process: what it holds, and what it never does."""

import httpx
import pytest

from tests.gateway.wire import EXAMPLE, KEY, ROUTE, ask, connected, response_on, rigged, sweep
from tests.serving import serving

SECRET = "confidential"
FORWARDED = {"x-forwarded-for": "198.51.100.1, 203.0.113.7, 192.0.2.5", "x-forwarded-proto": "https"}


@pytest.fixture(scope="module")
def server():
    with rigged(api_keys=[KEY], forwarded_allow_ips=["127.0.0.1", "192.0.2.0/24"]) as running:
        yield running


def logged(server, method, path, headers=(), **options):
    response = ask(server, method, path, headers=httpx.Headers({"x-api-key": KEY, **dict(headers)}), **options)
    return response, server.event(event="request", request_id=response.headers["x-request-id"])


def test_a_request_is_one_line_of_json(server):
    _, line = logged(server, "POST", f"{ROUTE}/sweep", {"x-request-id": "report-7"}, json=sweep(3))
    assert server.events(request_id="report-7") == [line]
    assert line.pop("time").endswith("+00:00")
    assert line.pop("duration_ms") > 0
    assert line == {
        "level": "info",
        "event": "request",
        "request_id": "report-7",
        "method": "POST",
        "path": f"{ROUTE}/sweep",
        "status": 200,
        "code": None,
        "cases": 3,
        "client": "127.0.0.1",
        "scheme": "http",
    }


def test_bodies_queries_and_keys_are_never_logged(server):
    figures = {**EXAMPLE, "tax_rate": 0.31415926}
    statuses = [
        logged(server, "POST", ROUTE, json=figures)[1]["status"],
        logged(server, "POST", ROUTE, json={SECRET: SECRET})[1]["status"],
        logged(server, "POST", ROUTE, {"content-type": "application/json"}, content=SECRET)[1]["status"],
        logged(server, "POST", f"{ROUTE}?{SECRET}={SECRET}", json=figures)[1]["status"],
        logged(server, "GET", f"/nowhere?key={SECRET}")[1]["status"],
        logged(server, "GET", "/v1/models", {"x-api-key": SECRET, "authorization": f"Bearer {SECRET}"})[1]["status"],
    ]
    with connected(server, f"GET /?{SECRET} HTTP/1.1\r\nx-api-key {KEY}\r\n\r\n".encode()) as connection:
        statuses.append(response_on(connection).status_code)
    assert statuses == [200, 422, 400, 422, 404, 401, 400]
    assert [word for word in (SECRET, KEY, "31415926") if word in server.log] == []


def test_a_failure_is_logged_with_its_stack_but_not_its_message(server):
    response, line = logged(server, "POST", f"{ROUTE}/goal-seek", json={"company": SECRET})
    assert (response.status_code, response.json()["code"]) == (500, "internal_error")
    assert (line["level"], line["code"]) == ("warning", "internal_error")
    failure = server.event(event="internal_error", request_id=line["request_id"])
    assert failure["exception"] == "RuntimeError"
    assert failure["stack"][-1].endswith(" fail")
    assert SECRET not in server.log + response.text
    assert "RuntimeError" not in response.text


def test_a_caller_cannot_write_much_or_break_a_line(server):
    _, line = logged(server, "GET", "/%0A%22%FF" + "x" * 5000, {"x-forwarded-for": "y" * 5000})
    assert len(str(line)) < 1000
    assert "\n" not in line["path"]


def test_probes_that_pass_are_not_logged(server):
    assert [ask(server, "GET", path).status_code for path in ("/healthz", "/readyz")] == [200, 200]
    logged(server, "GET", "/v1/models")
    assert not server.events(path="/healthz") + server.events(path="/readyz")


def test_the_client_is_the_last_address_before_the_trusted_proxies(server):
    _, line = logged(server, "GET", "/v1/models", FORWARDED)
    assert (line["client"], line["scheme"]) == ("203.0.113.7", "https")


def test_forwarded_headers_from_others_are_ignored():
    with serving(forwarded_allow_ips=["192.0.2.0/24"]) as server:
        _, line = logged(server, "GET", "/v1/models", FORWARDED)
    assert (line["client"], line["scheme"]) == ("127.0.0.1", "http")


def test_at_level_warning_only_failures_are_logged():
    with rigged(log_level="WARNING") as server:
        assert ask(server, "POST", ROUTE, json=EXAMPLE).status_code == 200
        logged(server, "POST", f"{ROUTE}/goal-seek", json={})
        assert [line["level"] for line in server.events()] == ["error", "warning"]
