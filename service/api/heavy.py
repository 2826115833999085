"""Heavy work, off the event loop: a few threads behind a queue of bounded length."""

import asyncio
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any, TypeVar

from starlette.requests import Request
from starlette.types import Message, Receive

from service.api.context import context_of
from service.api.errors import RETRY, RETRY_SECONDS
from service.catalog.work import Abandoned
from service.problems import Problem
from service.settings import Settings

SMALL_BODY_BYTES = 64 * 1024
"""A body up to this size is never refused for want of room."""
T = TypeVar("T")


def _overloaded() -> Problem:
    message = f"The queue of heavy work is full. Try again in {RETRY_SECONDS} seconds."
    return Problem.of("overloaded", message, headers=RETRY)


@dataclass(slots=True)
class Allowance:
    """The bytes of request bodies that the process may still take in."""

    left: int


@dataclass(slots=True)
class Upload:
    """One request's share of the allowance. A body is read before it queues, so the queue alone bounds no memory."""

    source: Receive
    allowance: Allowance
    size: int = 0

    async def receive(self) -> Message:
        message = await self.source()
        if size := len(message.get("body", b"")):
            self.size += size
            self.allowance.left -= size
            if self.allowance.left < 0 and self.size > SMALL_BODY_BYTES:
                raise _overloaded()
        return message

    def release(self) -> None:
        self.allowance.left += self.size


class HeavyQueue:
    def __init__(self, settings: Settings) -> None:
        self._threads = ThreadPoolExecutor(settings.heavy_workers, thread_name_prefix="heavy")
        self._capacity = settings.heavy_workers + settings.queue_length
        self._jobs: set[Future[Any]] = set()

    def __len__(self) -> int:
        return len(self._jobs)

    def require_room(self) -> None:
        """Also called before a large body is read, so that a full queue refuses at once."""
        if len(self._jobs) >= self._capacity:
            raise _overloaded()

    async def run(self, request: Request, task: Callable[[], T]) -> T:
        """Call once the body is read. If the client leaves, a queued task is dropped and a running one told to stop."""
        self.require_room()
        job = self._threads.submit(task)
        self._jobs.add(job)
        job.add_done_callback(self._jobs.discard)  # A place is free when its thread is, not when its client leaves.
        result, departure = asyncio.wrap_future(job), asyncio.ensure_future(request.receive())
        try:
            either: list[asyncio.Future[Any]] = [result, departure]
            await asyncio.wait(either, return_when=asyncio.FIRST_COMPLETED)
        finally:
            departure.cancel()
            if result.cancel():
                context_of(request.scope).work.abandoned = True
        if result.cancelled():
            raise Abandoned
        try:
            return result.result()
        finally:
            del job, result, either  # A refusal's traceback holds this frame: a cycle that would keep the body alive.
