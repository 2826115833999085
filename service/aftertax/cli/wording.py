"""The service's notices in the terms of the command line, where a query is given as options."""

import re
import shlex
from urllib.parse import parse_qsl

from aftertax.catalog.model import Json
from aftertax.cli.calls import ONCE, REPEATABLE
from aftertax_schemas.notices import QUERY


def as_options(query: str) -> str:
    """Quoted for a shell."""
    options = [
        (f"--{name.replace('_', '-')}", value) if name in (*ONCE, *REPEATABLE) else ("--set", f"{name}={value}")
        for name, value in parse_qsl(query, keep_blank_values=True)
    ]
    return " ".join(f"{option} {shlex.quote(_unquoted(value))}" if value else option for option, value in options)


def _unquoted(value: str) -> str:
    """A plain sheet name needs no quotes of its own, which a shell would have to escape."""
    return re.sub(r"(?<=[:,-])'(\w[\w ]*)'!", r"\1!", value)


def worded(notice: Json) -> str:
    parts = notice.get("parts") or [{"text": notice["message"]}]
    return "".join(as_options(part["text"]) if part.get("unit") == QUERY else part["text"] for part in parts)


def reworded(notices: list[Json]) -> list[Json]:
    return [{**notice, "message": worded(notice)} for notice in notices]
