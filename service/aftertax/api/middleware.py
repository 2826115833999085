"""What surrounds every route, as pure ASGI: the prefix, the request id, the log line, the metrics and the keys."""

import hashlib
import hmac
import logging
import time
from collections.abc import Collection, Iterator

from starlette.types import ASGIApp, Message, Receive, Scope, Send

from aftertax.api.context import KEY, Context, context_of, request_id
from aftertax.api.heavy import Allowance, Upload
from aftertax.api.metrics import Metrics
from aftertax.catalog.budget import RequestBudget
from aftertax.problems import STATUSES, Problem, printable
from aftertax.settings import Settings

CLIENT_CLOSED = 499
"""The status logged for a request whose client left before the answer, as nginx has it."""
PROBES = frozenset({"/healthz", "/readyz"})
logger = logging.getLogger("aftertax")


class Observe:
    """The outermost layer."""

    def __init__(self, app: ASGIApp, *, settings: Settings, metrics: Metrics, routes: Collection[str]) -> None:
        self.app, self.settings, self.metrics, self.routes = app, settings, metrics, routes
        self.uploads = Allowance((settings.heavy_workers + settings.queue_length) * settings.max_body_bytes)
        # A gateway may strip the prefix or leave it on. One that starts like a route of ours must be stripped.
        self.may_carry_prefix = bool(settings.root_path) and not any(
            f"{route}/".startswith(f"{settings.root_path}/") for route in routes
        )

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        began, status = time.perf_counter(), 0
        offered = next((value for name, value in scope["headers"] if name == b"x-request-id"), b"")
        scope[KEY] = context = Context(request_id(offered), self._mount(scope), RequestBudget(self.settings))

        async def stamping(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                ours = [(b"x-request-id", context.request_id.encode()), (b"x-content-type-options", b"nosniff")]
                message["headers"] = [*message["headers"], *ours]
            await send(message)

        upload = Upload(receive, self.uploads)
        try:
            return await self.app(scope, upload.receive, stamping)
        finally:
            upload.release()
            status = status or STATUSES.get(context.code or "", CLIENT_CLOSED)  # The connection may have refused it.
            self._record(scope, context, status, time.perf_counter() - began)

    def _mount(self, scope: Scope) -> str:
        prefix, path = self.settings.root_path, scope["path"]
        if self.may_carry_prefix and f"{path}/".startswith(f"{prefix}/"):
            path = path.removeprefix(prefix) or "/"
        scope["root_path"], scope["path"] = prefix, prefix + path
        return str(path)

    def _record(self, scope: Scope, context: Context, status: int, seconds: float) -> None:
        route = context.path if context.path in self.routes else "other"
        self.metrics.record(
            route=route,
            method=scope["method"],
            status=status,
            seconds=seconds,
            budget=context.budget,
            model=context.model,
        )
        if route in PROBES and status == 200:
            return
        fields = {
            "request_id": context.request_id,
            "method": printable(scope["method"], 16),
            "path": printable(context.path, 200) if route == "other" else route,
            "status": status,
            "code": context.code,
            "duration_ms": round(1000 * seconds, 2),
            "cases": context.budget.cases,
            "client": printable(scope["client"][0]) if scope.get("client") else None,
            "scheme": scope["scheme"],
        }
        if context.tool:
            fields |= {"tool": context.tool, "model": context.model}
        logger.log(logging.WARNING if status >= 500 else logging.INFO, "request", extra={"fields": fields})


class RequireKey:
    """Everything is guarded unless it is listed as open, so that a new route is never open by mistake."""

    def __init__(self, app: ASGIApp, *, settings: Settings, open_paths: Collection[str], open_folder: str) -> None:
        self.app, self.open_paths, self.open_folder = app, open_paths, open_folder
        self.digests = [hashlib.sha256(key.get_secret_value().encode()).digest() for key in settings.api_keys]

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "http":
            path = context_of(scope).path
            if not (path in self.open_paths or path.startswith(self.open_folder) or self._admits(scope)):
                message = "Send a valid API key, as the header X-API-Key or as Authorization: Bearer."
                raise Problem.of("unauthorized", message, headers={"WWW-Authenticate": "Bearer"})
        await self.app(scope, receive, send)

    def _admits(self, scope: Scope) -> bool:
        """Digests have one length and all are compared, so the time taken says nothing about any key."""
        offered = [hashlib.sha256(key).digest() for key in _offered_keys(scope)]
        return sum(hmac.compare_digest(one, other) for one in offered for other in self.digests) > 0


def _offered_keys(scope: Scope) -> Iterator[bytes]:
    for name, value in scope["headers"]:
        if name == b"x-api-key":
            yield value.strip()
        elif name == b"authorization" and value[:7].lower() == b"bearer ":
            yield value[7:].strip()
