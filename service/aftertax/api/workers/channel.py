"""What the server and a worker say to each other, as pickles on a socket of their own.

A pickle that is written straight to a file and read straight from one makes no copy of large bytes or arrays.
`multiprocessing.Pipe`, and the pools built on it, hold each message twice at both ends.
"""

import pickle
import socket
from typing import Any, NamedTuple

from aftertax.analysis.operation import Operation
from aftertax.api.tasks import Reply
from aftertax.catalog.entries import OFFERED
from aftertax.catalog.model import Model
from aftertax.operations import OPERATIONS
from aftertax.problems import Problem


class Claim(NamedTuple):
    """A worker asks for a larger place in memory. The server answers with the place, once it is free."""

    share: float


class Failure(NamedTuple):
    """An unforeseen exception, without its message, which may quote the request."""

    exception: str
    stack: list[str]


class Done(NamedTuple):
    result: Reply | Problem | Failure
    cases: int = 0
    solver_failures: int = 0


def _model_named(name: str) -> Model:
    return OFFERED[name]


def _operation_named(name: str) -> Operation:
    return next(operation for operation in OPERATIONS if operation.name == name)


def _view_of(content: bytes) -> memoryview:
    return memoryview(content)


class _Pickler(pickle.Pickler):
    """Both processes have the catalog, so models and operations travel by name."""

    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, Model):
            return _model_named, (value.name,)
        if isinstance(value, Operation):
            return _operation_named, (value.name,)
        if isinstance(value, memoryview):
            return _view_of, (pickle.PickleBuffer(value),)
        return NotImplemented


def send(connection: socket.socket, message: object) -> None:
    with connection.makefile("wb") as stream:
        _Pickler(stream, protocol=5).dump(message)


def receive(connection: socket.socket) -> Any:
    """The two sides speak in turn, so nothing follows a message that the reader's buffer could swallow."""
    with connection.makefile("rb") as stream:
        return pickle.load(stream)
