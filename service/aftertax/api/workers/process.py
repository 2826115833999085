"""Inside a worker: one job after another, under a cap on memory, in silence, and for no longer than the server."""

import gc
import multiprocessing
import os
import signal
import socket
import sys
import threading
from contextlib import suppress
from pathlib import Path

from aftertax.api.logs import stack_of
from aftertax.api.workers.channel import Claim, Done, Failure, receive, send
from aftertax.catalog.budget import MEDIUM, RequestBudget
from aftertax.problems import Problem
from aftertax.settings import Settings

YOUNG_OBJECTS = 50_000
"""New objects between collections. At Python's default, a long list spends half its time being walked for cycles."""
YOUNG_OBJECTS_OF_A_JOB = 250_000
"""Enough for the rows of the longest table."""


def tune_collector(young_objects: int = YOUNG_OBJECTS) -> None:
    gc.set_threshold(young_objects)
    gc.freeze()  # What is loaded by now lives as long as the process, so the collector need never walk it.


def leave_signals_to_the_server() -> None:
    """A terminal or systemd signals every process of the service. The server then lets work under way finish."""
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.SIG_IGN)


def work(connection: socket.socket, settings: Settings) -> None:
    _confine()
    memory = _Memory(settings.worker_memory_bytes)
    while True:
        send(connection, _run_next(connection, settings, memory))


def _run_next(connection: socket.socket, settings: Settings, memory: "_Memory") -> Done:
    def claim(share: float) -> None:
        send(connection, Claim(share))
        budget.share = receive(connection)
        memory.allow(budget.share)

    task, body, place = receive(connection)
    budget = RequestBudget(settings, share=place, wait_for_memory=claim)
    memory.allow(place)
    try:
        return Done(task(body, budget), budget.cases, budget.solver_failures)
    except Problem as problem:
        return Done(problem, budget.cases, budget.solver_failures)
    except Exception as error:
        kind = MemoryError if isinstance(error, MemoryError) else type(error)
        return Done(Failure(kind.__name__, stack_of(error.__traceback__)))
    finally:
        budget.wait_for_memory = None  # It refers to the budget: a cycle that would keep what the job remembered.
        memory.allow(1.0)


def _confine() -> None:
    leave_signals_to_the_server()
    with open(os.devnull, "wb") as nowhere:  # A library's warning or panic may quote the request.
        for descriptor in (1, 2):
            os.dup2(nowhere.fileno(), descriptor)
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))  # A core dump would hold the request too.
    with suppress(OSError):  # If the machine runs out of memory, Linux then kills a worker and not the server.
        Path("/proc/self/oom_score_adj").write_text("1000")
    threading.Thread(target=_exit_with_the_server, daemon=True).start()
    tune_collector(YOUNG_OBJECTS_OF_A_JOB)


def _exit_with_the_server() -> None:
    server = multiprocessing.parent_process()
    assert server is not None
    server.join()
    os._exit(1)


class _Memory:
    """The cap on what a job may allocate, above what the process holds at its start. Only Linux enforces one."""

    def __init__(self, most_bytes: int) -> None:
        self._most_bytes = most_bytes
        if sys.platform == "linux":
            self._at_start = int(Path("/proc/self/statm").read_text().split()[5]) * os.sysconf("SC_PAGE_SIZE")

    def allow(self, place: float) -> None:
        if sys.platform == "linux":
            import resource

            most = self._at_start + int(self._most_bytes * max(place, MEDIUM))
            ceiling = resource.getrlimit(resource.RLIMIT_DATA)[1]
            most = most if ceiling == resource.RLIM_INFINITY else min(most, ceiling)
            resource.setrlimit(resource.RLIMIT_DATA, (most, ceiling))
