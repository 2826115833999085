"""Sending one request, to a service or to the application in this process, with progress on a terminal."""

import asyncio
import itertools
import secrets
import sys
import time
from collections.abc import Callable, Sequence
from typing import NamedTuple

import httpx
from starlette.types import Receive, Scope, Send

from service.api.context import KEY
from service.settings import PREFIX, load_settings

QUIET_SECONDS = 1.0
"""Work that ends sooner shows no progress."""
TICK_SECONDS = 0.2
CONNECT_SECONDS = 10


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
        from service.api.app import create_app

        self.app = create_app(load_settings(api_keys=[key], gzip_min_bytes=0, root_path=""))
        self.scope: Scope = {}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        self.scope = scope
        await self.app(scope, receive, send)

    def cases(self) -> int:
        return int(self.scope[KEY].work.cases) if KEY in self.scope else 0


def send(call: Call, url: str | None) -> httpx.Response:
    own_key = secrets.token_hex()  # In place of the server's keys, which are no concern of a client's.
    if url is None:
        local = _Local(own_key)
        client = httpx.AsyncClient(transport=httpx.ASGITransport(local), base_url="http://aftertax")
        return asyncio.run(_exchange(client, call, own_key, local.cases))
    secret = load_settings(api_keys=[own_key]).client_key
    key = secret.get_secret_value().strip() if secret else ""
    if not (key.isascii() and key.isprintable()):
        raise Trouble(f"{PREFIX}CLIENT_KEY holds characters that no key has. Set it again.")
    if not url.lower().startswith(("http://", "https://")):
        raise Trouble("--url must begin with http:// or https://.")
    try:
        client = httpx.AsyncClient(base_url=url, timeout=httpx.Timeout(None, connect=CONNECT_SECONDS))
        return asyncio.run(_exchange(client, call, key, lambda: 0))
    except (httpx.HTTPError, httpx.InvalidURL) as error:
        raise Trouble(f"No answer from --url: {str(error) or type(error).__name__}. Is the service running?") from None


async def _exchange(client: httpx.AsyncClient, call: Call, key: str, cases: Callable[[], int]) -> httpx.Response:
    headers = {"Content-Type": call.media_type, **({"X-API-Key": key} if key else {})}
    progress = asyncio.create_task(_show_progress(cases))
    try:
        async with client:
            return await client.post(call.path, params=tuple(call.query), content=call.body, headers=headers)
    finally:
        progress.cancel()


async def _show_progress(cases: Callable[[], int]) -> None:
    if not sys.stderr.isatty():
        return
    began = time.monotonic()
    await asyncio.sleep(QUIET_SECONDS)
    line = ""
    try:
        for mark in itertools.cycle("|/-\\"):
            done = f", {cases():,} cases computed" if cases() > 1 else ""
            line = f"{mark} Working: {time.monotonic() - began:.0f} s{done}"
            print(f"\r{line}", end="", file=sys.stderr, flush=True)
            await asyncio.sleep(TICK_SECONDS)
    finally:
        print(f"\r{' ' * len(line)}\r", end="", file=sys.stderr, flush=True)
