"""Every error as an RFC 9457 problem document."""

import asyncio
import logging
from collections.abc import Mapping, Set
from http import HTTPStatus

import orjson
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from aftertax.api.context import Abandoned, context_of
from aftertax.api.logs import stack_of
from aftertax.catalog.messages import closest
from aftertax.problems import RETRY, Problem, printable

PROBLEM_JSON = "application/problem+json"
logger = logging.getLogger("aftertax")


class WorkerFailed(Exception):
    """An unforeseen failure in a worker process, as the log gives it."""

    def __init__(self, exception: str, stack: list[str]) -> None:
        self.fields = {"exception": exception, "stack": stack}


def problem_document(problem: Problem, request_id: str) -> bytes:
    head = {"type": "about:blank", "title": HTTPStatus(problem.status).phrase, "status": problem.status}
    return orjson.dumps({**head, **problem.as_error(), "request_id": request_id})


def problem_response(problem: Problem, scope: Scope) -> Response:
    context = context_of(scope)
    context.code = problem.code
    return Response(problem_document(problem, context.request_id), problem.status, problem.headers, PROBLEM_JSON)


def internal_error(error: Exception, request_id: str) -> Problem:
    """Logs an unforeseen exception without its message, which may quote the request."""
    own = {"exception": type(error).__name__, "stack": stack_of(error.__traceback__)}
    fields = error.fields if isinstance(error, WorkerFailed) else own
    logger.error("internal_error", extra={"fields": {"request_id": request_id, **fields}})
    message = "The service failed on this request, through no fault of yours. Report it with the request id."
    return Problem.of("internal_error", message)


class Routing:
    """The router's own refusals, which name the closest route or the methods that a route takes."""

    def __init__(self, methods: Mapping[str, Set[str]]) -> None:
        self.methods = methods

    async def __call__(self, request: Request, error: Exception) -> Response:
        assert isinstance(error, HTTPException)
        path = context_of(request.scope).path
        if error.status_code == HTTPStatus.METHOD_NOT_ALLOWED:
            allowed = sorted(self.methods.get(path, {"GET", "HEAD"}))
            message = f"This route does not take {printable(request.method)}. Use {' or '.join(allowed)}."
            problem = Problem.of("method_not_allowed", message, headers={"Allow": ", ".join(allowed)})
        else:
            near = closest(path, self.methods)
            problem = Problem.of("not_found", f"There is no route {printable(path)}. The closest is {near}.")
        return problem_response(problem, request.scope)


class AnswerErrors:
    """Middleware that turns an exception into a problem document."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        started = False

        async def noting(message: Message) -> None:
            nonlocal started
            started = True
            await send(message)

        try:
            return await self.app(scope, receive, noting)
        except Abandoned:
            return None
        except asyncio.CancelledError:  # The server's time to shut down is over. This task ends here in any case.
            message = "This instance shut down before the work was done. Send the request again."
            response = problem_response(Problem.of("not_ready", message, headers=RETRY), scope)
        except Problem as problem:
            response = problem_response(problem, scope)
        except Exception as error:
            response = problem_response(internal_error(error, context_of(scope).request_id), scope)
        if not started:
            await response(scope, receive, send)
        return None
