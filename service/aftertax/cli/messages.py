"""What the command says on standard error: its failures, the service's notices, and its progress."""

import re
import shlex
import sys
import threading
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any
from urllib.parse import parse_qsl

SINGLE_OPTIONS = ("sheet", "total", "decimal_mark", "date_order", "encoding")
REPEATABLE_OPTIONS = ("column", "cell")
TABLE_OPTIONS = (*SINGLE_OPTIONS, *REPEATABLE_OPTIONS)
"""The query parameters of `table` that are options of the same names. Any other is an input, given with --set."""
QUIET_SECONDS = 1.0
"""Work that ends sooner shows no progress."""


class Trouble(Exception):
    """The command cannot do what was asked. Its text says why."""


class Refused(Exception):
    """A service's refusal, with its problem document. It can be handled like a `Problem`."""

    def __init__(self, problem: Mapping[str, Any]) -> None:
        self.problem, self.code, self.status = problem, problem["code"], problem.get("status", 422)

    def as_error(self) -> Mapping[str, Any]:
        return self.problem


def neutral(text: str) -> str:
    """The text without any character that could move the cursor, change a colour or reverse the line."""
    return "".join(letter if letter.isprintable() else " " if letter.isspace() else "?" for letter in text)


def tell(message: str) -> None:
    print(neutral(message), file=sys.stderr)


def option_name(parameter: str) -> str:
    return f"--{parameter.replace('_', '-')}"


def as_options(query: str) -> str:
    """A query as this command's options, quoted for a shell."""
    words = []
    for name, value in parse_qsl(query, keep_blank_values=True):
        option, text = (option_name(name), value) if name in TABLE_OPTIONS else ("--set", f"{name}={value}")
        text = re.sub(r"(^|[:,-])'(\w[\w ]*)'!", r"\1\2!", text)  # A plain sheet name needs no quotes of its own.
        words.append(f"{option} {shlex.quote(text)}" if text else option)
    return " ".join(words)


def worded(notice: Mapping[str, Any]) -> str:
    """A notice's message, with any query in it given as options."""
    parts = notice.get("parts") or [{"text": notice["message"]}]
    return "".join(as_options(part["text"]) if part.get("unit") == "query" else part["text"] for part in parts)


@contextmanager
def progress(details: Callable[[], str] = str) -> Iterator[None]:
    """On a terminal, a line with the time taken and these details, which is wiped when the work ends."""
    began, ended = time.monotonic(), threading.Event()

    def show() -> None:
        if not sys.stderr.isatty() or ended.wait(QUIET_SECONDS):
            return
        from rich.console import Console
        from rich.live import Live
        from rich.text import Text

        def line() -> Text:
            return Text(f"Working: {time.monotonic() - began:.0f} s{details()}")

        console = Console(file=sys.stderr)
        with Live(console=console, get_renderable=line, transient=True, redirect_stdout=False):
            console.show_cursor()  # A signal that ends the command would leave it hidden.
            ended.wait()

    thread = threading.Thread(target=show)
    thread.start()
    try:
        yield
    finally:
        ended.set()
        thread.join()
