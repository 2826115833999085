"""What the middleware and the routes share about one request."""

import os
import re
from dataclasses import dataclass

from starlette.types import Scope

from aftertax.catalog.budget import RequestBudget

KEY = "aftertax"
_REQUEST_ID = re.compile(rb"[\w.:=+/@-]{1,128}")


class Abandoned(Exception):
    """The client has gone, so the work stops."""


@dataclass(slots=True)
class Context:
    request_id: str
    path: str
    """Without the prefix."""
    budget: RequestBudget
    code: str | None = None
    """The error code, if the answer is a problem."""
    tool: str | None = None
    model: str | None = None
    """The tool that an agent called, and the model that it named. Other routes have the model in their path."""


def context_of(scope: Scope) -> Context:
    context: Context = scope[KEY]
    return context


def request_id(offered: bytes = b"") -> str:
    """The caller's id if it is short and plain enough for a header and a log, else a new one."""
    return offered.decode() if _REQUEST_ID.fullmatch(offered) else os.urandom(16).hex()
