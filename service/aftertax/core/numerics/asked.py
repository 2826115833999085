"""Which results the caller will keep, so that a core can leave out work that serves only the others."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_asked: ContextVar[Collection[str] | None] = ContextVar("asked", default=None)


@contextmanager
def asking_for(names: Collection[str]) -> Iterator[None]:
    token = _asked.set(frozenset(names))
    try:
        yield
    finally:
        _asked.reset(token)


def is_asked(*names: str) -> bool:
    """Whether any of these results is wanted. Outside `asking_for`, all are."""
    asked = _asked.get()
    return asked is None or any(name in asked for name in names)
