"""The JSON routes of each model, made from its catalog entry."""

from collections.abc import Awaitable, Callable

import orjson
from fastapi import Request, Response
from starlette.routing import Match, Route
from starlette.types import Scope

from aftertax.analysis.operation import Analysis
from aftertax.api.answers import response_of
from aftertax.api.bodies import parse_json, read_json_body, read_query
from aftertax.api.context import context_of
from aftertax.api.heavy import HeavyQueue
from aftertax.catalog.evaluation import answer, is_heavy
from aftertax.catalog.model import Model
from aftertax.catalog.validation import Case, validate

Endpoint = Callable[[Request], Awaitable[Response]]

JSON = "application/json"
INLINE_BYTES = 32 * 1024
"""A body up to this size is parsed on the event loop: handing it to a thread would cost more."""


class FixedRoute(Route):
    """A path without parameters. The router tries each route in turn, and this one is ruled out without a pattern."""

    def matches(self, scope: Scope) -> tuple[Match, Scope]:
        return super().matches(scope) if scope["path"].endswith(self.path) else (Match.NONE, {})


def model_endpoint(model: Model, queue: HeavyQueue) -> Endpoint:
    async def endpoint(request: Request) -> Response:
        budget = context_of(request.scope).budget
        read_query(request, {})
        body = await read_json_body(request, budget)

        def read() -> Case:
            return validate(model, parse_json(body), budget)

        case = read() if len(body) <= INLINE_BYTES else None

        def solve() -> Response:
            return response_of(orjson.dumps(answer(model, case or read(), budget)), JSON)

        return solve() if case and not is_heavy(model, case) else await queue.run(request, solve)

    return endpoint


def analysis_endpoint(model: Model, operation: Analysis, queue: HeavyQueue) -> Endpoint:
    choices = {name: parameter.choices for name, parameter in operation.parameters.items()}

    async def endpoint(request: Request) -> Response:
        budget = context_of(request.scope).budget
        query = {name: each[0] for name, each in choices.items()} | read_query(request, choices)
        queue.require_room()
        body = await read_json_body(request, budget)

        def respond() -> Response:
            return response_of(operation.run(model, parse_json(body, budget.checkpoint), query, budget), JSON)

        return await queue.run(request, respond)

    return endpoint
