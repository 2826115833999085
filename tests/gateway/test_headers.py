"""The request id, gzip and CORS."""

import re

import pytest

from tests.gateway.wire import EXAMPLE, KEY, ROUTE, sweep
from tests.support import app_with, call, problem_in

ORIGIN = "https://finance.example"
PREFLIGHT = {"access-control-request-method": "POST", "access-control-request-headers": "content-type, x-api-key"}


@pytest.mark.parametrize("offered", ["report-7", "Root=1-67891233-abcdef012345678912345678", "x" * 128])
def test_a_plain_request_id_is_echoed(offered):
    assert call("GET", "/healthz", headers={"x-request-id": offered}).headers["x-request-id"] == offered
    assert problem_in(call("GET", "/nowhere", headers={"x-request-id": offered}))["request_id"] == offered


@pytest.mark.parametrize("offered", [b"", b"x" * 129, b"two words", b'"quoted"', "é".encode()])
def test_any_other_request_id_is_replaced(offered):
    names = {call("GET", "/healthz", headers={"x-request-id": offered}).headers["x-request-id"] for _ in range(2)}
    assert len(names) == 2
    assert all(re.fullmatch("[0-9a-f]{32}", name) for name in names)


def test_a_large_answer_is_compressed_for_those_who_ask():
    packed, plain = (
        call("POST", f"{ROUTE}/sweep", json=sweep(1000), headers={"accept-encoding": encoding})
        for encoding in ("gzip", "identity")
    )
    assert (packed.headers["content-encoding"], packed.headers["vary"]) == ("gzip", "Accept-Encoding")
    assert "content-encoding" not in plain.headers
    assert packed.content == plain.content
    assert packed.num_bytes_downloaded < len(plain.content) / 3


def test_a_small_answer_is_not_compressed_and_zero_turns_gzip_off():
    small = call("POST", ROUTE, json=EXAMPLE)
    large = call("POST", f"{ROUTE}/sweep", json=sweep(100), app=app_with(gzip_min_bytes=0))
    for response in (small, large):
        assert "gzip" in response.request.headers["accept-encoding"]
        assert (response.status_code, response.headers.get("content-encoding")) == (200, None)


def test_cors_is_off_by_default():
    preflight = call("OPTIONS", ROUTE, headers={"origin": ORIGIN, **PREFLIGHT})
    answered = call("POST", ROUTE, json=EXAMPLE, headers={"origin": ORIGIN})
    assert problem_in(preflight)["code"] == "method_not_allowed"
    assert not [name for name in [*preflight.headers, *answered.headers] if name.startswith("access-control")]


@pytest.mark.parametrize("allowed", [ORIGIN, "*"])
def test_an_allowed_origin_needs_no_key_to_ask_and_can_read_answers_and_errors(allowed):
    app = app_with(cors_origins=[allowed], api_keys=[KEY])
    responses = [
        call("OPTIONS", ROUTE, app=app, headers={"origin": ORIGIN, **PREFLIGHT}),
        call("POST", ROUTE, app=app, json=EXAMPLE, headers={"origin": ORIGIN, "x-api-key": KEY}),
        call("POST", ROUTE, app=app, json={}, headers={"origin": ORIGIN, "x-api-key": KEY}),
        call("POST", ROUTE, app=app, json=EXAMPLE, headers={"origin": ORIGIN}),
    ]
    assert [response.status_code for response in responses] == [200, 200, 422, 401]
    assert {response.headers["access-control-allow-origin"] for response in responses} == {allowed}


def test_another_origin_is_not_allowed():
    app, origin = app_with(cors_origins=[ORIGIN]), {"origin": "https://other.example"}
    preflight = call("OPTIONS", ROUTE, app=app, headers={**origin, **PREFLIGHT})
    answered = call("POST", ROUTE, app=app, json=EXAMPLE, headers=origin)
    assert "access-control-allow-origin" not in {*preflight.headers, *answered.headers}
