import io
import os
import sys
from typing import NamedTuple

import pytest

from aftertax.cli.main import main


class Ended(NamedTuple):
    status: int
    out: bytes
    err: str

    @property
    def lines(self):
        """The words of each line of the output."""
        return [line.split() for line in self.out.decode().splitlines()]


class Terminal(io.BytesIO):
    def isatty(self):
        return True


class Stream(io.TextIOWrapper):
    def __init__(self, content=b"", *, terminal=False):
        super().__init__((Terminal if terminal else io.BytesIO)(content), "utf-8", write_through=True)


@pytest.fixture
def run(monkeypatch, tmp_path):
    """`aftertax run`, or another `verb`, in this process and an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "100")
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)

    def command(*arguments, stdin=b"", terminal=False, verb="run"):
        with Stream(stdin) as given, Stream(terminal=terminal) as out, Stream(terminal=terminal) as err:
            with monkeypatch.context() as patch:
                for name, stream in {"stdin": given, "stdout": out, "stderr": err}.items():
                    patch.setattr(sys, name, stream)
                status = main([verb, *map(str, arguments)])
            return Ended(status, out.buffer.getvalue(), err.buffer.getvalue().decode())

    return command
