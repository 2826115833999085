"""The routes of each model: its own, and one for each of its operations."""

from collections.abc import Awaitable, Callable

import orjson
from fastapi import Request, Response
from starlette.routing import Match, Route
from starlette.types import Scope

from aftertax.analysis.operation import Operation
from aftertax.api.bodies import read_body
from aftertax.api.context import context_of
from aftertax.api.heavy import HeavyQueue
from aftertax.api.parsing import parse_json
from aftertax.api.tasks import JSON, task_for, template_task
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.evaluation import answer, is_heavy
from aftertax.catalog.model import Model
from aftertax.catalog.validation import validate
from aftertax.tables.operation import FileOperation

Endpoint = Callable[[Request], Awaitable[Response]]

INLINE_BYTES = 32 * 1024
"""A body up to this size is parsed on the event loop: handing it to a worker would cost more."""


class FixedRoute(Route):
    """A path without parameters. The router tries each route in turn, and this one is ruled out without a pattern."""

    def matches(self, scope: Scope) -> tuple[Match, Scope]:
        return super().matches(scope) if scope["path"].endswith(self.path) else (Match.NONE, {})


def quick_answer(model: Model, body: bytes, budget: RequestBudget) -> bytes | None:
    """None if the case is too heavy for the event loop."""
    if len(body) > INLINE_BYTES or is_heavy(model, case := validate(model, parse_json(body), budget)):
        return None
    return orjson.dumps(answer(model, case, budget))


def model_endpoint(model: Model, queue: HeavyQueue) -> Endpoint:
    async def endpoint(request: Request) -> Response:
        budget = context_of(request.scope).budget
        query = request.query_params.multi_items() if request.scope["query_string"] else []
        task = task_for(model, None, query, request.headers.get("content-type", ""))
        body = await read_body(request, budget)
        if quick := quick_answer(model, body, budget):
            return Response(quick, media_type=JSON)
        return await queue.run(task, body, budget, request.receive)

    return endpoint


def operation_endpoint(model: Model, operation: Operation, queue: HeavyQueue) -> Endpoint:
    async def endpoint(request: Request) -> Response:
        query, accept = request.query_params.multi_items(), request.headers.get("accept", "")
        if request.method != "POST" and isinstance(operation, FileOperation):
            task = template_task(model, operation, query, accept)
        else:
            task = task_for(model, operation, query, request.headers.get("content-type", ""), accept)
        queue.require_room()
        budget = context_of(request.scope).budget
        return await queue.run(task, await read_body(request, budget), budget, request.receive)

    return endpoint
