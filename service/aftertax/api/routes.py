"""The JSON routes of each model, made from its catalog entry."""

from collections.abc import Awaitable, Callable, Mapping
from functools import partial

import orjson
from fastapi import Request, Response
from starlette.routing import Match, Route
from starlette.types import Scope

from aftertax.analysis.operation import Analysis
from aftertax.api.answers import response_of
from aftertax.api.bodies import parse_json, read_json_body, read_query
from aftertax.api.context import context_of
from aftertax.api.heavy import HeavyQueue
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.evaluation import answer, is_heavy
from aftertax.catalog.model import Model
from aftertax.catalog.validation import Case, validate

Endpoint = Callable[[Request], Awaitable[Response]]

JSON = "application/json"
INLINE_BYTES = 32 * 1024
"""A body up to this size is parsed on the event loop: handing it to a worker would cost more."""


class FixedRoute(Route):
    """A path without parameters. The router tries each route in turn, and this one is ruled out without a pattern."""

    def matches(self, scope: Scope) -> tuple[Match, Scope]:
        return super().matches(scope) if scope["path"].endswith(self.path) else (Match.NONE, {})


def model_endpoint(model: Model, queue: HeavyQueue) -> Endpoint:
    async def endpoint(request: Request) -> Response:
        budget = context_of(request.scope).budget
        read_query(request, {})
        body = await read_json_body(request, budget)
        if len(body) <= INLINE_BYTES and not is_heavy(model, case := validate(model, parse_json(body), budget)):
            return _answer(model, case, budget)
        return await queue.run(request, partial(_solve, model, body))

    return endpoint


def _solve(model: Model, body: bytes, budget: RequestBudget) -> Response:
    return _answer(model, validate(model, parse_json(body), budget), budget)


def _answer(model: Model, case: Case, budget: RequestBudget) -> Response:
    return response_of(orjson.dumps(answer(model, case, budget)), JSON)


def analysis_endpoint(model: Model, operation: Analysis, queue: HeavyQueue) -> Endpoint:
    choices = {name: parameter.choices for name, parameter in operation.parameters.items()}

    async def endpoint(request: Request) -> Response:
        budget = context_of(request.scope).budget
        query = {name: each[0] for name, each in choices.items()} | read_query(request, choices)
        queue.require_room()
        body = await read_json_body(request, budget)
        return await queue.run(request, partial(_analyse, model, operation, body, query))

    return endpoint


def _analyse(
    model: Model, operation: Analysis, body: bytes, query: Mapping[str, str], budget: RequestBudget
) -> Response:
    return response_of(operation.run(model, parse_json(body), query, budget), JSON)
