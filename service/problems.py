"""Every way in which a request can fail, each with its code and its HTTP status."""

from collections.abc import Sequence
from typing import Any

from schemas.rules import Fault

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
MOST_FAULTS = 20
FAULTS_IN_DETAIL = 3


class Problem(Exception):
    """A refusal that the caller can act on. It ends a request, or stands in for one case's results."""

    def __init__(self, code: str, faults: Sequence[Fault], headers: dict[str, str] | None = None) -> None:
        super().__init__(code)
        self.code, self.faults, self.headers = code, faults, headers or {}

    @classmethod
    def of(cls, code: str, message: str, field: str | None = None, headers: dict[str, str] | None = None) -> "Problem":
        return cls(code, [Fault(field, message)], headers)

    @property
    def status(self) -> int:
        return STATUSES[self.code]

    def under(self, parent: str) -> "Problem":
        """The same problem, for a request that was sent as a field of another."""
        faults = [Fault(f"{parent}.{field}" if field else parent, message) for field, message in self.faults]
        return Problem(self.code, faults, self.headers)

    def as_error(self) -> dict[str, Any]:
        """The form of `schemas.envelope.CaseError`."""
        messages = list(dict.fromkeys(fault.message for fault in self.faults))
        detail = " ".join(messages[:FAULTS_IN_DETAIL])
        if len(self.faults) > MOST_FAULTS:
            detail += f" In all there are {len(self.faults):,} errors; the first {MOST_FAULTS} are listed."
        elif len(messages) > FAULTS_IN_DETAIL:
            detail += f" See errors for {len(messages) - FAULTS_IN_DETAIL} more."
        errors = [{"field": field, "message": message} for field, message in self.faults[:MOST_FAULTS]]
        return {"code": self.code, "detail": detail, "errors": errors}


def printable(text: str, longest: int = 60) -> str:
    """A caller's own word, fit to quote in a message: short, and without control characters or lone surrogates."""
    shown = "".join(character if character.isprintable() else "?" for character in text[:longest])
    return shown + "..." if len(text) > longest else shown


def figure(value: float) -> str:
    """A number as a message quotes it."""
    return f"{value:,.0f}" if 1e5 <= abs(value) < 1e15 else f"{value + 0.0:.6g}"
