"""The server's side: starting workers as they are needed, following each job, and killing a worker to stop one.

These are plain `multiprocessing` processes, each on a socket of its own. A pool with one shared pipe, such as Pebble's,
breaks for good when an idle worker is killed, and an answer of 140 MB took it twice the memory and thrice the time.
"""

import math
import multiprocessing
import os
import pickle
import selectors
import signal
import socket
import sys
import tempfile
import threading
import time
from contextlib import suppress
from copy import copy
from multiprocessing.context import ForkServerContext, SpawnContext
from pathlib import Path

from aftertax.api.errors import WorkerFailed
from aftertax.api.places import POLL_SECONDS, Job
from aftertax.api.tasks import Reply, Task
from aftertax.api.workers.channel import Claim, Done, Failure, receive, send
from aftertax.api.workers.process import work
from aftertax.catalog.budget import LARGE, RequestBudget
from aftertax.problems import RETRY, Problem
from aftertax.settings import PREFIX, Settings

SOCKET_BUFFER_BYTES = 2**21
"""With the default, a large body or answer crosses in hundreds of steps, each of which waits for a core."""
KEPT_BYTES = 128 * 2**20
"""What an idle worker may keep of the memory that a large job took. Fresh memory costs as much as the arithmetic."""


def usable_cores(quota_file: Path = Path("/sys/fs/cgroup/cpu.max")) -> int:
    """A container sees all of its machine's cores, so its quota counts too."""
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    with suppress(OSError, ValueError):  # Without a quota, the file is missing or says "max".
        quota, period = map(int, quota_file.read_text().split())
        cores = min(cores, math.ceil(quota / period))
    return cores


def _context() -> "ForkServerContext | SpawnContext":
    """A fork server needs a folder for its socket. Without one, each worker loads the libraries for itself."""
    if sys.platform == "linux":
        with suppress(FileNotFoundError):
            tempfile.gettempdir()
            context = multiprocessing.get_context("forkserver")
            context.set_forkserver_preload(["aftertax.api.workers.preload"])
            return context
    return multiprocessing.get_context("spawn")


class Worker:
    def __init__(self, context: "ForkServerContext | SpawnContext", settings: Settings) -> None:
        self.connection, theirs = socket.socketpair()
        with theirs:
            for end in (self.connection, theirs):
                end.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, SOCKET_BUFFER_BYTES)
            self.process = context.Process(target=work, args=(theirs, settings), daemon=True)
            self.process.start()
        self.connection.settimeout(settings.max_work_seconds)
        self._cpu_seconds, self._bytes_at_start = 0.0, self._resident_bytes()

    def grown_bytes(self) -> float:
        """How much more it holds than at its start. Where that is unknown, it is infinite."""
        resident = self._resident_bytes()
        return resident - self._bytes_at_start if resident else math.inf

    def _resident_bytes(self) -> int:
        with suppress(OSError, IndexError):
            return 1024 * int(Path(f"/proc/{self.process.pid}/status").read_text().split("RssAnon:")[1].split()[0])
        return 0

    def cpu_seconds(self) -> float:
        with suppress(OSError, IndexError):  # It has ended, or this is not Linux.
            fields = Path(f"/proc/{self.process.pid}/stat").read_text().rpartition(")")[2].split()
            self._cpu_seconds = (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")
        return self._cpu_seconds

    def memory_bytes(self) -> int:
        """Its proportional set size: a page that several processes share is divided between them."""
        with suppress(OSError, IndexError):
            return 1024 * int(Path(f"/proc/{self.process.pid}/smaps_rollup").read_text().split("Pss:")[1].split()[0])
        return 0

    def run(self, job: Job, task: Task, body: bytes) -> Done:
        send(self.connection, (task, body, job.place))
        with selectors.DefaultSelector() as selector:
            selector.register(self.connection, selectors.EVENT_READ)
            while True:
                began = time.monotonic()
                if not selector.select(POLL_SECONDS):
                    job.served += (time.monotonic() - began) * job.places.share_of_a_core()
                    job.check()
                    continue
                message: Claim | Done = receive(self.connection)
                if isinstance(message, Done):
                    return message
                job.claim(message.share)
                send(self.connection, job.place)


class Workers:
    """One for a process, whose environment it sets for the workers to inherit. It starts none until there is a job."""

    def __init__(self, settings: Settings) -> None:
        self.cores, self._context = usable_cores(), _context()
        self._settings = settings.model_copy(update={"api_keys": [], "client_key": None})
        self._processes = threading.Lock()  # `multiprocessing` is not safe to start and reap from two threads at once.
        self._counts = threading.Lock()
        self._idle: list[Worker] = []
        self._all: set[Worker] = set()
        self._ended_cpu_seconds = 0.0
        for name in [name for name in os.environ if name.upper() in (f"{PREFIX}API_KEYS", f"{PREFIX}CLIENT_KEY")]:
            del os.environ[name]
        # The fork server must import what this process does, whatever is in the working folder.
        os.environ.update(PYTHONSAFEPATH="1", PYTHONPATH=os.pathsep.join(sys.path))
        # Idle threads, and address space that Arrow's own allocator reserves, would count against the cap on memory.
        os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1", ARROW_DEFAULT_MEMORY_POOL="system")
        # glibc keeps freed arrays for the next ones. For 100,000 cases, that saved a fifth of the processor time.
        os.environ.update(MALLOC_MMAP_THRESHOLD_=str(32 * 2**20), MALLOC_TRIM_THRESHOLD_=str(KEPT_BYTES))
        os.environ.setdefault("GLIBC_TUNABLES", "glibc.malloc.hugetlb=1")  # A large body is read sooner in huge pages.

    def count(self) -> int:
        return len(self._all)

    def cpu_seconds(self) -> float:
        with self._counts:
            return self._ended_cpu_seconds + sum(worker.cpu_seconds() for worker in self._all)

    def memory_bytes(self) -> int:
        with self._counts:
            return sum(worker.memory_bytes() for worker in self._all)

    def run(self, job: Job, task: Task, body: bytes, budget: RequestBudget) -> Reply:
        """On the job's own thread. Raises `Problem`, `Abandoned` or `WorkerFailed`."""
        done = self._attempt(job, task, body)
        if isinstance(done.result, Failure) and job.place < LARGE:
            job.claim(LARGE)  # Libraries fail in many ways when they are refused memory, so any failure gets more.
            done = self._attempt(job, task, body)
        result, budget.cases, budget.solver_failures = done
        if isinstance(result, Reply):
            return result
        if isinstance(result, Problem):
            raise copy(result)  # The original, held by this frame, would make a cycle that keeps the body alive.
        if result.exception == MemoryError.__name__:
            message = (
                f"This request needs more than the limit of {self._settings.worker_memory_bytes:,} bytes of memory. "
                f"Send it in smaller parts, or have the setting {PREFIX}WORKER_MEMORY_BYTES raised. In a workbook, "
                "remove any stray cells far from the table."
            )
            raise Problem.of("too_large", message)
        raise WorkerFailed(*result)

    def close(self) -> None:
        """The lock is never released, so that no worker starts while the interpreter exits."""
        self._processes.acquire()
        for worker in self._all:
            worker.process.kill()

    def _attempt(self, job: Job, task: Task, body: bytes) -> Done:
        worker, is_reusable = self._take(), False
        try:
            done = worker.run(job, task, body)
            # Python gives little back to the system, so a worker that still holds much memory is replaced.
            is_lean = job.place < LARGE or worker.grown_bytes() <= KEPT_BYTES
            is_reusable = is_lean and not isinstance(done.result, Failure)
            return done
        except (OSError, EOFError, pickle.UnpicklingError):
            job.check()
        finally:
            self._put_back(worker, is_reusable)
        return _crash(worker.process.exitcode)

    def _take(self) -> Worker:
        with self._processes:
            while self._idle:
                if (worker := self._idle.pop()).process.is_alive():
                    return worker
                self._end(worker)
            try:
                worker = Worker(self._context, self._settings)
            except (OSError, EOFError):
                message = "The service could not start a process for this request. Try again later."
                raise Problem.of("overloaded", message, headers=RETRY) from None
            with self._counts:
                self._all.add(worker)
            return worker

    def _put_back(self, worker: Worker, is_reusable: bool) -> None:
        with self._processes:
            if is_reusable and len(self._idle) < self.cores:
                self._idle.append(worker)
            else:
                self._end(worker)

    def _end(self, worker: Worker) -> None:
        with self._counts:
            self._ended_cpu_seconds += worker.cpu_seconds()
            self._all.remove(worker)
        worker.process.kill()
        worker.process.join()
        worker.connection.close()


def _crash(exit_code: int | None) -> Done:
    if exit_code == -signal.SIGABRT:  # How native code ends when it is refused memory.
        return Done(Failure(MemoryError.__name__, []))
    if exit_code in (-signal.SIGSEGV, 1):
        return Done(Failure(f"The worker ended with exit code {exit_code}", []))
    message = "The process that ran this request was killed, perhaps because the machine ran out of memory. Try again."
    raise Problem.of("overloaded", message, headers=RETRY)
