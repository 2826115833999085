"""Calling the application as a client does, in this process."""

import asyncio
import json
import math
from functools import cache
from pathlib import Path

import httpx

from aftertax.api.app import create_app
from aftertax.api.openapi import document
from aftertax.settings import Settings

ROOT = Path(__file__).parent.parent


@cache
def default_app():
    return create_app(Settings())


@cache
def served_document():
    """The OpenAPI document, which takes half a second to build. Do not change it."""
    return document()


def app_with(**settings):
    return create_app(Settings(**settings))


def call(method, path, *, app=None, **options):
    """One request; `options` are those of httpx."""

    async def send():
        transport = httpx.ASGITransport(app or default_app())
        async with httpx.AsyncClient(transport=transport, base_url="http://aftertax") as client:
            return await client.request(method, path, **options)

    return asyncio.run(send())


def post(route, body, *, app=None):
    """`route` is what follows /v1/. NaN and infinity are sent as they are."""
    headers = {"Content-Type": "application/json"}
    return call("POST", f"/v1/{route}", app=app, content=json.dumps(body), headers=headers)


def answer(route, body, *, app=None):
    response = post(route, body, app=app)
    assert response.status_code == 200, response.text
    return response.json()


def results(model, request):
    return answer(model, request)["results"]


def problem_in(response):
    problem = response.json()
    assert 400 <= response.status_code == problem.get("status") != 500, response.text
    assert response.headers["content-type"] == "application/problem+json"
    assert problem["request_id"] == response.headers["x-request-id"]
    return problem


def refusal(route, body, *, app=None):
    return problem_in(post(route, body, app=app))


def fields_in(problem):
    return [error["field"] for error in problem["errors"]]


def warning_codes(answered):
    return [warning["code"] for warning in answered["diagnostics"]["warnings"]]


def assert_close(got, expected, tolerance=1e-10, where="result"):
    """Every part of `expected` is in `got`. Numbers agree relative to their size, or absolutely below 1."""
    if isinstance(expected, dict):
        for name, value in expected.items():
            assert_close(got[name], value, tolerance, f"{where}.{name}")
    elif isinstance(expected, list):
        assert len(got) == len(expected), f"{where}: got {got}, expected {expected}"
        for index, value in enumerate(expected):
            assert_close(got[index], value, tolerance, f"{where}.{index}")
    elif isinstance(expected, int | float) and isinstance(got, int | float):
        close = math.isclose(got, expected, rel_tol=tolerance, abs_tol=tolerance)
        assert close, f"{where}: got {got!r}, expected {expected!r}"
    else:
        assert got == expected, f"{where}: got {got!r}, expected {expected!r}"


def look_up(value, path):
    if path in value:  # The name of a chain's result holds a dot.
        return value[path]
    step, _, rest = path.partition(".")
    value = value[int(step) if step.isdigit() else step]
    return look_up(value, rest) if rest else value
