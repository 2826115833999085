"""The routes of each model: its own, and one for each of its operations."""

from collections.abc import Awaitable, Callable, Mapping

import orjson
from fastapi import Request, Response
from starlette.types import ASGIApp, Receive, Scope, Send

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


class DirectRoutes:
    """Middleware that finds a POST's endpoint by its path. The router would try each of some 250 routes in turn."""

    def __init__(self, app: ASGIApp, *, endpoints: Mapping[str, Endpoint]) -> None:
        self.app, self.endpoints = app, endpoints

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope.get("method") == "POST" and (endpoint := self.endpoints.get(context_of(scope).path)):
            response = await endpoint(Request(scope, receive))
            return await response(scope, receive, send)
        return await self.app(scope, receive, send)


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
