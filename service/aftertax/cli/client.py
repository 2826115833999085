"""Sending a request, to a service or to the application in this process, with progress on a terminal."""

import asyncio
import itertools
import secrets
import sys
import time
from collections.abc import AsyncIterator, Awaitable, Callable, Sequence
from contextlib import AsyncExitStack, asynccontextmanager
from typing import NamedTuple, TypeVar

import httpx
from starlette.types import Receive, Scope, Send

from aftertax.api.context import KEY
from aftertax.cli.terminal import neutral
from aftertax.settings import PREFIX, Settings, load_settings

QUIET_SECONDS = 1.0
"""Work that ends sooner shows no progress."""
TICK_SECONDS = 0.2
CONNECT_SECONDS = 10
T = TypeVar("T")


class Trouble(Exception):
    """The command cannot do what was asked. Its text says why."""


class Call(NamedTuple):
    path: str
    query: Sequence[tuple[str, str]]
    body: bytes
    media_type: str


class _Local:
    """The application, with a view of how far its work has come."""

    def __init__(self, key: str) -> None:
        from aftertax.api.app import create_app

        self.app = create_app(load_settings(api_keys=[key], gzip_min_bytes=0, root_path=""))
        self.scope: Scope = {}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        self.scope = scope
        await self.app(scope, receive, send)

    def progress(self) -> str:
        cases = self.scope[KEY].budget.cases if KEY in self.scope else 0
        return f", {cases:,} cases computed" if cases > 1 else ""


def client_settings() -> Settings:
    return load_settings(api_keys=[secrets.token_hex()])  # The server's keys are no concern of a client's.


@asynccontextmanager
async def connected(urls: Sequence[str]) -> AsyncIterator[tuple[list[httpx.AsyncClient], Callable[[], str]]]:
    """A client for each replica, or one for the application in this process; and how far one request has come."""
    if urls:
        clients, progress = [_remote(url) for url in dict.fromkeys(urls)], lambda: ""
    else:
        key = secrets.token_hex()
        local = _Local(key)
        transport, progress = httpx.ASGITransport(local), local.progress
        clients = [httpx.AsyncClient(transport=transport, base_url="http://aftertax", headers={"X-API-Key": key})]
    async with AsyncExitStack() as stack:
        yield [await stack.enter_async_context(client) for client in clients], progress


def _remote(url: str) -> httpx.AsyncClient:
    secret = client_settings().client_key
    key = secret.get_secret_value().strip() if secret else ""
    if not (key.isascii() and key.isprintable()):
        raise Trouble(f"{PREFIX}CLIENT_KEY holds characters that no key has. Set it again.")
    if not url.lower().startswith(("http://", "https://")):
        raise Trouble("--url must begin with http:// or https://.")
    try:
        timeout = httpx.Timeout(None, connect=CONNECT_SECONDS)
        return httpx.AsyncClient(base_url=url, timeout=timeout, headers={"X-API-Key": key} if key else {})
    except httpx.InvalidURL as error:
        raise no_answer(error) from None


async def post(client: httpx.AsyncClient, call: Call) -> httpx.Response:
    headers = {"Content-Type": call.media_type}
    return await client.post(call.path, params=tuple(call.query), content=call.body, headers=headers)


def no_answer(error: Exception) -> Trouble:
    return Trouble(f"No answer from --url: {str(error) or type(error).__name__}. Is the service running?")


def not_from_aftertax(response: httpx.Response) -> Trouble:
    return Trouble(f"The answer, with status {response.status_code}, is not from Aftertax. Check --url.")


def send(call: Call, urls: Sequence[str]) -> httpx.Response:
    """To each replica in turn, until one takes it."""

    async def exchange() -> httpx.Response:
        async with connected(urls) as ((*spares, last), progress):
            for client in spares:
                try:
                    response = await with_progress(post(client, call), progress)
                except httpx.TransportError:
                    continue
                if response.status_code != httpx.codes.SERVICE_UNAVAILABLE:
                    return response
            return await with_progress(post(last, call), progress)

    try:
        return asyncio.run(exchange())
    except (httpx.HTTPError, httpx.InvalidURL) as error:
        raise no_answer(error) from None


class _StatusLine:
    """The line of progress on standard error, which gives way to messages."""

    length = 0

    @classmethod
    def show(cls, line: str) -> None:
        if line or cls.length:
            print(f"\r{line.ljust(cls.length)}", end="" if line else "\r", file=sys.stderr, flush=True)
        cls.length = len(line)


def tell(message: str) -> None:
    _StatusLine.show("")
    print(neutral(message), file=sys.stderr)


async def with_progress(work: Awaitable[T], done: Callable[[], str]) -> T:
    async def show() -> None:
        began = time.monotonic()
        await asyncio.sleep(QUIET_SECONDS)
        for mark in itertools.cycle("|/-\\") if sys.stderr.isatty() else ():
            _StatusLine.show(f"{mark} Working: {time.monotonic() - began:.0f} s{done()}")
            await asyncio.sleep(TICK_SECONDS)

    showing = asyncio.create_task(show())
    try:
        return await work
    finally:
        showing.cancel()
        _StatusLine.show("")
