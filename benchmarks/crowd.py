"""Many clients at once, and the memory that a server and its workbook processes take meanwhile."""

import socket
import threading
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from http.client import HTTPResponse
from pathlib import Path

from benchmarks.harness import megabytes
from benchmarks.largest import Post
from tests.gateway.wire import connected
from tests.serving import Server

SAMPLE_SECONDS = 0.02
MOST_MEGABYTES = 7_000
"""A server past this is stopped, to spare the machine."""


class Peak:
    """A context manager. The server's own peak is exact, and the sum with its children is sampled."""

    def __init__(self, server: Server) -> None:
        self.process, self.megabytes = server.process, 0.0
        self._stop, self._thread = threading.Event(), threading.Thread(target=self._watch)

    def __enter__(self) -> "Peak":
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._stop.set()
        self._thread.join()

    def _watch(self) -> None:
        while not self._stop.wait(SAMPLE_SECONDS):
            with suppress(OSError, KeyError):  # A process may end between two looks at it.
                lists = Path(f"/proc/{self.process.pid}/task").glob("*/children")
                children = [child for each in lists for child in each.read_text().split()]
                # Until a child starts its own program, it reports its parent's memory.
                started = [each for each in children if b"isolated" in Path(f"/proc/{each}/cmdline").read_bytes()]
                total = sum(megabytes(each, peak=False) for each in (self.process.pid, *started))
                self.megabytes = max(self.megabytes, total, megabytes(self.process.pid))
            if self.megabytes > MOST_MEGABYTES:
                self.process.kill()


def _read(connection: socket.socket, post: Post) -> None:
    with HTTPResponse(connection) as response:
        response.begin()
        if response.status != post.status:
            raise AssertionError(f"{post.route} answered {response.status}: {response.read(500)!r}")
        while response.read(2**20):
            pass


@contextmanager
def posted(server: Server, posts: Sequence[Post]) -> Iterator[list[Future[None]]]:
    """All are sent in order, and read as they come. On leaving, the clients that still wait hang up."""
    with ThreadPoolExecutor(len(posts)) as threads, ExitStack() as stack:
        answers = []
        for post in posts:
            connection = stack.enter_context(connected(server, post.wire))
            connection.settimeout(1_200)
            stack.callback(connection.shutdown, socket.SHUT_RDWR)
            answers.append(threads.submit(_read, connection, post))
        yield answers


def answered(server: Server, post: Post) -> None:
    with posted(server, [post]) as (answer,):
        answer.result()
