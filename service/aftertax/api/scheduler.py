"""Which heavy jobs may run. Each has a thread, but needs a place for its memory and a turn at the processor.

Places come in three sizes, as shares of the limits on one request. Every job has the smallest. One that grows waits
for a larger place before it takes the memory, and keeps that place until it ends. Those in the largest places never
wait for another, so every job ends.

Turns change hands at checkpoints. One stays with the oldest job, so that a stream of short jobs cannot starve a long
one. The others go to the jobs that have run least, so that a short job does not wait for a long one to end. Two
turns share one interpreter, which a thread must win back after each call to NumPy. So a long job also rests between
its turns while a short one runs.
"""

import threading
import time
from collections import Counter
from dataclasses import dataclass, field

from aftertax.catalog.budget import LARGE, MEDIUM, SMALL, Abandoned

TURN_SECONDS = 0.05
SHORT_SECONDS = 0.5
"""A job counts as short until it has run for this long."""


@dataclass(eq=False)
class Job:
    """The `Host` of one request's budget."""

    scheduler: "Scheduler"
    need: float
    place: float = SMALL
    served: float = 0.0
    """Seconds of turns so far."""
    turn_began: float | None = None
    is_started: bool = False
    is_done: bool = False
    is_abandoned: bool = False
    woken: threading.Event = field(default_factory=threading.Event)

    @property
    def runs_as_short(self) -> bool:
        began = self.turn_began
        return began is not None and self.served + time.monotonic() - began < SHORT_SECONDS

    def checkpoint(self) -> None:
        began = self.turn_began
        if self.is_abandoned or began is None or time.monotonic() - began >= TURN_SECONDS:
            self.scheduler.take_turn(self)

    def claim(self, share: float) -> None:
        if share > self.place:
            self.need = share
            self.scheduler.take_turn(self)


class Scheduler:
    def __init__(self, workers: int) -> None:
        self._workers = workers
        self._lock = threading.Lock()
        self._jobs: list[Job] = []
        """Oldest first."""

    def __len__(self) -> int:
        return len(self._jobs)

    def waiting_for_memory(self) -> int:
        with self._lock:
            return sum(job.need > job.place for job in self._jobs)

    def admit(self, share: float) -> Job:
        job = Job(self, share)
        with self._lock:
            self._jobs.append(job)
        return job

    def take_turn(self, job: Job) -> None:
        """On the job's thread: give up its turn, if it has one, and wait for the next. Raises `Abandoned`."""
        with self._lock:
            if job.is_abandoned:
                raise Abandoned
            if job.turn_began is not None:
                job.served += time.monotonic() - job.turn_began
            job.turn_began, job.is_started = None, True
            job.woken.clear()
            self._assign()
            rests = job.woken.is_set() and not job.runs_as_short and any(each.runs_as_short for each in self._jobs)
        job.woken.wait()
        if rests:
            time.sleep(TURN_SECONDS)
            job.turn_began = time.monotonic()
        if job.is_abandoned:
            raise Abandoned

    def abandon(self, job: Job) -> None:
        with self._lock:
            job.is_abandoned = True
            job.woken.set()

    def finish(self, job: Job) -> None:
        """It needs no more turns, but keeps its place."""
        with self._lock:
            job.is_done, job.turn_began = True, None
            self._assign()

    def release(self, job: Job) -> None:
        with self._lock:
            self._jobs.remove(job)
            self._assign()

    def _assign(self) -> None:
        active = [job for job in self._jobs if job.is_started and not job.is_done]
        taken = Counter(job.place for job in self._jobs)
        for job in active:
            free = [size for size in (MEDIUM, LARGE) if size >= job.need > job.place and taken[size] < self._workers]
            if free:
                taken[job.place] -= 1
                job.place = free[0]
                taken[job.place] += 1
        ready = [job for job in active if job.need <= job.place]
        oldest = ready[0] if ready and self._workers > 1 else None
        waiting = [job for job in ready if job.turn_began is None]
        waiting.sort(key=lambda job: (job is not oldest, job.served))
        for job in waiting[: self._workers - (len(ready) - len(waiting))]:
            job.turn_began = time.monotonic()
            job.woken.set()
