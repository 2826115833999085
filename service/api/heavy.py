"""Heavy work, off the event loop: a few threads behind a queue of bounded length."""

import asyncio
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, TypeVar

from starlette.requests import Request

from service.api.context import context_of
from service.catalog.work import Abandoned
from service.problems import Problem
from service.settings import Settings

RETRY_SECONDS = 2
T = TypeVar("T")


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
            message = f"The queue of heavy work is full. Try again in {RETRY_SECONDS} seconds."
            raise Problem.of("overloaded", message, headers={"Retry-After": str(RETRY_SECONDS)})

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
