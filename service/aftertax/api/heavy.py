"""Heavy work, off the event loop: a bounded number of requests, their uploads and their unread answers."""

import asyncio
import math
import threading
from concurrent.futures import Future
from dataclasses import dataclass
from functools import partial
from typing import Any

from starlette.responses import Response
from starlette.types import Message, Receive

from aftertax.api.answers import PiecewiseResponse, response_of
from aftertax.api.context import Abandoned
from aftertax.api.places import Job, Places
from aftertax.api.tasks import Task
from aftertax.api.workers.pool import Workers
from aftertax.catalog.budget import RequestBudget
from aftertax.problems import RETRY, RETRY_SECONDS, Problem
from aftertax.settings import Settings

SMALL_BODY_BYTES = 64 * 1024
"""A body up to this size is never refused for want of room."""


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
    """Each request has a thread, which waits for its place and follows its worker.

    Without workers, the thread does the work itself. It then has no deadline or cap on memory, and cannot be stopped.
    """

    def __init__(self, settings: Settings, workers: Workers | None = None) -> None:
        self._capacity, self.workers = settings.heavy_workers + settings.queue_length, workers
        self.places = Places(
            cores=workers.cores if workers else 1,
            of_each_size=settings.heavy_workers,
            deadline_seconds=settings.max_work_seconds if workers else math.inf,
        )
        self.unread_bytes, self._most_unread = 0, settings.unread_bytes
        self._unread_lock = threading.Lock()

    def require_room(self) -> None:
        """Also called before a large body is read, so that a full queue refuses at once."""
        if len(self.places) >= self._capacity:
            raise _overloaded()

    async def run(self, task: Task, body: bytes, budget: RequestBudget, receive: Receive) -> Response:
        """Call once the body is read, and send what it returns. If the client leaves, the task is stopped."""
        self.require_room()
        job, work = self.places.admit(budget.share), Future[Response]()
        work.set_running_or_notify_cancel()
        threading.Thread(target=self._settle, args=(work, job, task, body, budget), daemon=True).start()
        result, departure = asyncio.wrap_future(work), asyncio.ensure_future(receive())
        try:
            either: list[asyncio.Future[Any]] = [result, departure]
            await asyncio.wait(either, return_when=asyncio.FIRST_COMPLETED)
        finally:
            departure.cancel()
            if result.cancel():
                job.is_abandoned = True
                work.add_done_callback(_discard)
        if result.cancelled():
            raise Abandoned
        try:
            return result.result()
        finally:
            del work, result, either  # A refusal's traceback holds this frame: a cycle that would keep the body alive.

    def _settle(self, work: Future[Response], job: Job, task: Task, body: bytes, budget: RequestBudget) -> None:
        try:
            work.set_result(self._work(job, task, body, budget))
        except BaseException as error:
            work.set_exception(error)
        del work  # The same cycle as in `run`.

    def _work(self, job: Job, task: Task, body: bytes, budget: RequestBudget) -> Response:
        """A place is free when its work has ended, not when its client leaves."""
        keeps_place = False
        try:
            self.places.wait_until(job, lambda: job.started is not None)
            budget.wait_for_memory = job.claim
            response = response_of(self.workers.run(job, task, body, budget) if self.workers else task(body, budget))
            if isinstance(response, PiecewiseResponse):
                keeps_place = not self._hold(response, job)
            return response
        finally:
            budget.remembered.clear()
            self.places.finish(job, keeps_place=keeps_place)

    def _hold(self, response: PiecewiseResponse, job: Job) -> bool:
        """Whether the allowance for unread answers has room. If not, this one keeps its job's place until it is read.

        Half of the allowance is for answers as they are, and the rest for compressed ones. A lone answer may take it
        all, since compressing a million cases takes longer than computing them.
        """
        fits = self._reserve(response.held_bytes, self._most_unread // (2 if self.unread_bytes else 1))
        if not fits:
            response.pack()
            fits = self._reserve(response.held_bytes, self._most_unread)
        response.on_end = partial(self._free, response.held_bytes) if fits else partial(self.places.finish, job)
        return fits

    def _reserve(self, size: int, most: int) -> bool:
        with self._unread_lock:
            if fits := self.unread_bytes + size <= most:
                self.unread_bytes += size
        return fits

    def _free(self, size: int) -> None:
        with self._unread_lock:
            self.unread_bytes -= size


def _discard(work: Future[Response]) -> None:
    """The client left as the work ended."""
    if work.exception() is None and isinstance(response := work.result(), PiecewiseResponse):
        response.end()
