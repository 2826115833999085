"""The tools on the protocol's SDK, over HTTP and over standard input and output."""

import asyncio
import logging
from collections.abc import Awaitable, Callable
from functools import cache
from typing import Any

import anyio
from mcp import types
from mcp.server import Server, ServerRequestContext
from mcp.server.stdio import stdio_server
from mcp.server.streamable_http_manager import StreamableHTTPSessionManager
from mcp.server.transport_security import TransportSecuritySettings
from starlette.types import Message, Receive, Scope, Send

from aftertax import __version__
from aftertax.api.agents import tools
from aftertax.api.context import Abandoned, Context, context_of, request_id
from aftertax.api.errors import internal_error
from aftertax.api.heavy import HeavyQueue
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.model import Json
from aftertax.problems import Problem
from aftertax.settings import Settings

INSTRUCTIONS = (
    "Valuation and the cost of capital after tax. Choose a model with list_models, read describe_model, and then use "
    "calculate or analyse. Rates and shares are decimals: 0.08 is 8%. Report an answer's warnings with its results."
)
CallTool = Callable[[str, Json], Awaitable[types.CallToolResult]]

logging.getLogger("mcp").setLevel(logging.CRITICAL + 1)  # The SDK's messages quote what callers send.


@cache
def _listed() -> types.ListToolsResult:
    return types.ListToolsResult(tools=[types.Tool.model_validate(tools.definition(name)) for name in tools.TOOLS])


def _server(call: CallTool) -> Server[Any]:
    """The low-level class leaves validation to us, so that every refusal has the service's own words."""

    async def list_tools(*_: object) -> types.ListToolsResult:
        return _listed()

    async def call_tool(_: ServerRequestContext[Any], params: types.CallToolRequestParams) -> types.CallToolResult:
        return await call(params.name, params.arguments or {})

    server = Server(
        "aftertax", version=__version__, instructions=INSTRUCTIONS, on_list_tools=list_tools, on_call_tool=call_tool
    )
    server.middleware.clear()  # Its only entry is tracing, which the service has switched off.
    return server


async def _result(name: str, sent: Json, queue: HeavyQueue, context: Context, receive: Receive) -> types.CallToolResult:
    try:
        text = await tools.call(name, sent, queue, context, receive)
    except Abandoned:
        raise
    except Exception as error:
        problem = error if isinstance(error, Problem) else internal_error(error, context.request_id)
        context.code, text = problem.code, tools.refusal(problem)
        if problem is not error:
            text += f"\nRequest id: {context.request_id}"
    return types.CallToolResult(content=[types.TextContent(text=text)], is_error=context.code is not None)


async def answer_http(body: bytes, queue: HeavyQueue, scope: Scope, receive: Receive, send: Send) -> None:
    """One request whose body has been read. Nothing outlasts it, so it has a session manager of its own."""
    context, exchange = context_of(scope), anyio.CancelScope()
    unread: list[Message] = [{"type": "http.request", "body": body}]

    async def replay() -> Message:
        return unread.pop() if unread else await receive()

    async def call(name: str, sent: Json) -> types.CallToolResult:
        try:
            return await _result(name, sent, queue, context, receive)
        except Abandoned:
            exchange.cancel()
            await anyio.lowlevel.checkpoint()
            raise

    # Behind a gateway, Host is any name. A page that rebinds its own name to this service is stopped by its Origin.
    origins = context.budget.settings.cors_origins
    security = TransportSecuritySettings(
        validate_host=False, validate_origin="*" not in origins, allowed_origins=origins
    )
    manager = StreamableHTTPSessionManager(
        _server(call), json_response=True, stateless=True, security_settings=security
    )
    with exchange:
        async with manager.run():
            await manager.handle_request(scope, replay, send)


async def serve_standard_streams(settings: Settings, queue: HeavyQueue) -> None:
    """Until standard input closes. The SDK cancels a call that its client gives up, and that stops the work."""

    async def call(name: str, sent: Json) -> types.CallToolResult:
        context = Context(request_id(), "", RequestBudget(settings))
        return await _result(name, sent, queue, context, asyncio.Future[Message])

    server = _server(call)
    async with stdio_server() as (reader, writer):
        await server.run(reader, writer, server.create_initialization_options())
