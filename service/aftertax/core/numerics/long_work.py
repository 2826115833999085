"""A memory for costly work that the cases of one request have in common.

Outside `supervised` nothing is remembered, and a core gives the same results either way.
"""

import hashlib
from collections.abc import Callable, Hashable, Mapping
from contextvars import ContextVar
from functools import wraps
from typing import Any, ParamSpec, Protocol, TypeVar

import numpy as np

MOST_REMEMBERED = 1_000
"""Results kept for one request. Later ones are calculated again each time."""
FEWEST_NUMBERS, MOST_NUMBERS = 100, 20_000
"""Smaller arguments are too quick to be worth a look-up. Larger ones are many cases at once, with large results."""
P = ParamSpec("P")
T = TypeVar("T")


class Supervisor(Protocol):
    remembered: dict[Hashable, Any]


_supervisor: ContextVar[Supervisor | None] = ContextVar("supervisor", default=None)


def supervised(supervisor: Supervisor, function: Callable[..., T], arguments: Mapping[str, Any]) -> T:
    token = _supervisor.set(supervisor)
    try:
        return function(**arguments)
    finally:
        _supervisor.reset(token)


def once_per_request(function: Callable[P, T]) -> Callable[P, T]:
    """For a costly function of arrays and hashable values, whose result no caller changes."""

    @wraps(function)
    def remembering(*arguments: P.args, **keywords: P.kwargs) -> T:
        supervisor, values = _supervisor.get(), (*arguments, *keywords.values())
        numbers = sum(value.size for value in values if isinstance(value, np.ndarray))
        if supervisor is None or not FEWEST_NUMBERS <= numbers <= MOST_NUMBERS:
            return function(*arguments, **keywords)
        key = (function, tuple(keywords), tuple(map(fingerprint, values)))
        result: T = supervisor.remembered[key] if key in supervisor.remembered else function(*arguments, **keywords)
        if len(supervisor.remembered) < MOST_REMEMBERED:
            supervisor.remembered[key] = result
        return result

    return remembering


def fingerprint(value: Any) -> Hashable:
    """Short, and equal only for equal values."""
    if isinstance(value, np.ndarray):
        return value.shape, value.dtype, hashlib.sha256(value.tobytes()).digest()
    return type(value).__name__, value
