"""Which heavy jobs may start, and which may hold much memory. The operating system shares the cores between them.

Places in memory come in three sizes, as shares of the limits on one request. Every job has the smallest. One that
grows waits for a larger place before it takes the memory, and keeps that place until it ends. Those in the largest
places never wait for another, so every job ends.

Jobs start in order, one for each core. A job that turns out to be long stops counting against that number. So a burst
of short jobs shares a few workers, and a short job does not wait for a long one to end.
"""

import math
import threading
import time
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

from aftertax.api.context import Abandoned
from aftertax.catalog.budget import LARGE, MEDIUM, SMALL
from aftertax.problems import RETRY, Problem
from aftertax.settings import PREFIX

SHORT_SECONDS = 0.25
"""A job counts as short until it has run for this long."""
POLL_SECONDS = 0.05
"""How often a job's thread looks whether its client has left or its deadline has passed."""


@dataclass(eq=False)
class Job:
    places: "Places"
    arrived: float
    need: float
    place: float = SMALL
    started: float | None = None
    served: float = 0.0
    """Seconds for which it has had a core, by its share of them."""
    is_done: bool = False
    is_abandoned: bool = False

    @property
    def is_running(self) -> bool:
        return self.started is not None and self.need <= self.place and not self.is_done

    def claim(self, share: float) -> None:
        """Wait for a place that holds this share of the limits."""
        self.need = max(self.need, share)
        self.places.wait_until(self, lambda: self.need <= self.place)

    def check(self) -> None:
        """Raise if its client has left or its deadline has passed."""
        if self.is_abandoned:
            raise Abandoned
        limit = self.places.deadline_seconds
        if time.monotonic() - self.arrived < limit:
            return
        if self.served < limit / 2:
            message = f"This request spent most of its {limit:,} seconds behind other work. Try again later."
            raise Problem.of("overloaded", message, headers=RETRY)
        message = (
            f"This request was stopped at the limit of {limit:,} seconds. Use fewer cases, send them in smaller parts, "
            f"or have the setting {PREFIX}MAX_WORK_SECONDS raised."
        )
        raise Problem.of("too_large", message)


class Places:
    def __init__(self, *, cores: int, of_each_size: int, deadline_seconds: float = math.inf) -> None:
        self.deadline_seconds, self._cores, self._of_each_size = deadline_seconds, cores, of_each_size
        self._changed = threading.Condition()
        self._jobs: list[Job] = []
        """Oldest first."""

    def __len__(self) -> int:
        return len(self._jobs)

    def waiting_for_memory(self) -> int:
        with self._changed:
            return sum(job.need > job.place for job in self._jobs)

    def share_of_a_core(self) -> float:
        """What each running job has now."""
        with self._changed:
            return self._cores / max(self._cores, sum(job.is_running for job in self._jobs))

    def admit(self, share: float) -> Job:
        job = Job(self, time.monotonic(), share)
        with self._changed:
            self._jobs.append(job)
        return job

    def wait_until(self, job: Job, is_ready: Callable[[], bool]) -> None:
        """On the job's own thread. Raises as `Job.check` does."""
        with self._changed:
            while True:
                job.check()
                self._assign()
                if is_ready():
                    return
                self._changed.wait(POLL_SECONDS)

    def finish(self, job: Job, *, keeps_place: bool = False) -> None:
        with self._changed:
            job.is_done = True
            if not keeps_place:
                self._jobs.remove(job)
            self._changed.notify_all()

    def _assign(self) -> None:
        now, taken = time.monotonic(), Counter(job.place for job in self._jobs)
        short = sum(job.is_running and now - (job.started or now) < SHORT_SECONDS for job in self._jobs)
        for job in self._jobs:
            sizes = [size for size in (MEDIUM, LARGE) if size >= job.need > job.place]
            if free := [size for size in sizes if taken[size] < self._of_each_size]:
                taken[job.place] -= 1
                job.place = free[0]
                taken[job.place] += 1
            if job.started is None and job.need <= job.place and short < self._cores:
                job.started, short = now, short + 1
