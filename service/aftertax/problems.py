"""Every way in which a request can fail, each with its code and its HTTP status."""

from collections.abc import Sequence
from typing import Any

from aftertax_schemas.notices import Notice, Wording

STATUSES = {
    "malformed_body": 400,
    "unauthorized": 401,
    "not_found": 404,
    "method_not_allowed": 405,
    "request_timeout": 408,
    "too_large": 413,
    "unsupported_media_type": 415,
    "invalid_input": 422,
    "unbounded_value": 422,
    "debt_exceeds_value": 422,
    "no_solution": 422,
    "numerical_failure": 422,
    "internal_error": 500,
    "overloaded": 503,
    "not_ready": 503,
}
RETRY_SECONDS = 2
RETRY = {"Retry-After": str(RETRY_SECONDS)}
MOST_FAULTS = 20
FAULTS_IN_DETAIL = 3


class Problem(Exception):
    """A refusal that the caller can act on. It ends a request, or stands in for one case's results."""

    def __init__(
        self, code: str, faults: Sequence[Notice], headers: dict[str, str] | None = None, *, query: str | None = None
    ) -> None:
        """`query` points at the cells of a refused file that were understood."""
        super().__init__(code)
        self.code, self.faults, self.headers, self.query = code, faults, headers or {}, query

    def __reduce__(self) -> tuple[Any, ...]:
        """An exception is otherwise unpickled from its `args` alone."""
        return type(self), (self.code, self.faults), self.__dict__

    @classmethod
    def of(
        cls, code: str, message: str | Wording, field: str | None = None, headers: dict[str, str] | None = None
    ) -> "Problem":
        return cls(code, [Notice.fault(field, message)], headers)

    @property
    def status(self) -> int:
        return STATUSES[self.code]

    def under(self, parent: str) -> "Problem":
        """The same problem, for a request that was sent as a field of another."""
        faults = [fault._replace(field=f"{parent}.{fault.field}" if fault.field else parent) for fault in self.faults]
        return Problem(self.code, faults, self.headers)

    def as_error(self) -> dict[str, Any]:
        """The form of `aftertax_schemas.envelope.CaseError`."""
        messages = list(dict.fromkeys(fault.message for fault in self.faults))
        detail = " ".join(messages[:FAULTS_IN_DETAIL])
        if len(self.faults) > MOST_FAULTS:
            detail += f" In all there are {len(self.faults):,} errors; the first {MOST_FAULTS} are listed."
        elif len(messages) > FAULTS_IN_DETAIL:
            detail += f" The full list of errors has {len(messages) - FAULTS_IN_DETAIL} more."
        errors = [fault.as_json() for fault in self.faults[:MOST_FAULTS]]
        return {"code": self.code, "detail": detail, "errors": errors, **({"query": self.query} if self.query else {})}


def printable(text: str, longest: int = 60) -> str:
    """A caller's own word, fit to quote in a message: short, and without control characters or lone surrogates."""
    if len(text) <= longest and text.isprintable():
        return text
    shown = "".join(character if character.isprintable() else "?" for character in text[:longest])
    return shown + "..." if len(text) > longest else shown
