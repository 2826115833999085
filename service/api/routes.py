"""The JSON routes of each model, made from its catalog entry."""

from collections.abc import Awaitable, Callable
from typing import Any

import orjson
from fastapi import Request, Response

from service.analysis.batch import batch
from service.analysis.goal_seek import goal_seek
from service.analysis.sensitivity import sensitivity
from service.analysis.sweep import sweep
from service.api.bodies import parse_json, read_json_body, read_query
from service.api.context import context_of
from service.api.heavy import HeavyQueue
from service.catalog.evaluation import answer, is_heavy
from service.catalog.model import Model
from service.catalog.validation import Case, validate

Endpoint = Callable[[Request], Awaitable[Response]]

JSON = "application/json"
INLINE_BYTES = 32 * 1024
"""A body up to this size is parsed on the event loop: handing it to a thread would cost more."""
DETAILS = ("full", "results")
ANALYSES: dict[str, Callable[..., bytes]] = {
    "batch": batch,
    "sweep": sweep,
    "sensitivity": sensitivity,
    "goal-seek": goal_seek,
}
WITH_DETAIL = ("batch", "sweep")


def model_endpoint(model: Model, queue: HeavyQueue) -> Endpoint:
    async def endpoint(request: Request) -> Response:
        work = context_of(request.scope).work
        read_query(request, {})
        body = await read_json_body(request, work)

        def read() -> Case:
            return validate(model, parse_json(body), work)

        case = read() if len(body) <= INLINE_BYTES else None

        def solve() -> bytes:
            return orjson.dumps(answer(model, case or read(), work))

        content = solve() if case and not is_heavy(model, case) else await queue.run(request, solve)
        return Response(content, media_type=JSON)

    return endpoint


def analysis_endpoint(model: Model, operation: str, queue: HeavyQueue) -> Endpoint:
    async def endpoint(request: Request) -> Response:
        work = context_of(request.scope).work
        query = read_query(request, {"detail": DETAILS} if operation in WITH_DETAIL else {})
        options: dict[str, Any] = {"full": query["detail"] == "full"} if query else {}
        queue.require_room()
        body = await read_json_body(request, work)
        content = await queue.run(request, lambda: ANALYSES[operation](model, parse_json(body), work, **options))
        return Response(content, media_type=JSON)

    return endpoint
