"""Many clients at once."""

import socket
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from http.client import HTTPResponse

from benchmarks.largest import Post
from tests.gateway.wire import connected
from tests.serving import Server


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
