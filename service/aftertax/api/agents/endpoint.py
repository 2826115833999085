"""The route /mcp."""

from importlib import import_module
from types import ModuleType

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.types import Receive, Scope, Send

from aftertax.api.agents import MISSING_SDK
from aftertax.api.bodies import read_body
from aftertax.api.context import context_of
from aftertax.api.heavy import HeavyQueue
from aftertax.problems import Problem

PATH = "/mcp"
HEADERS = ("MCP-Protocol-Version", "Mcp-Method", "Mcp-Name")
"""What a client in a browser must be allowed to send."""
LARGEST_MESSAGE = 2**20
"""In bytes. The SDK parses a message on the event loop, where a larger one would hold up other requests."""


class AgentEndpoint:
    """The SDK is loaded by the first request, on a thread, so that a service without agents never pays for it."""

    def __init__(self, queue: HeavyQueue) -> None:
        self._queue = queue
        self._protocol: ModuleType | None = None

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        body = await read_body(Request(scope, receive), context_of(scope).budget)
        if len(body) > LARGEST_MESSAGE:
            message = f"A message to {PATH} may have {LARGEST_MESSAGE:,} bytes. Send more to the routes under /v1."
            raise Problem.of("too_large", message)
        try:
            self._protocol = self._protocol or await run_in_threadpool(import_module, f"{__package__}.protocol")
        except ImportError:
            raise Problem.of("not_found", MISSING_SDK) from None
        await self._protocol.answer_http(body, self._queue, scope, receive, send)
