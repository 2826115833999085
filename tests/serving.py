"""Running the service as a real process, on a free loopback port."""

import json
import os
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

LOOPBACK = "127.0.0.1"
AFTERTAX = str(Path(sys.executable).with_name("aftertax"))
PATIENCE = 120
"""Seconds to wait for something that must happen. It is long so that a busy machine fails no test."""


@dataclass
class Server:
    port: int
    process: subprocess.Popen
    log_file: Path

    @property
    def url(self):
        return f"http://{LOOPBACK}:{self.port}"

    @property
    def log(self):
        """All that it has written so far, to standard output and standard error."""
        return self.log_file.read_text()

    def events(self, **wanted):
        """The lines of the log that have these fields."""
        lines = map(json.loads, self.log.split("\n")[:-1])
        return [line for line in lines if wanted.items() <= line.items()]

    def event(self, **wanted):
        """The first such line, once it is there: a request is logged after it is answered."""
        return eventually(lambda: self.events(**wanted))[0]


def eventually(condition):
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline, f"It did not happen within {PATIENCE} seconds."
        time.sleep(0.02)
    return value


def free_port():
    """The port is left in TIME_WAIT, so that a server can bind it but the system gives it to nobody else."""
    with socket.create_server((LOOPBACK, 0)) as listener, socket.create_connection(listener.getsockname()):
        listener.accept()[0].close()
        return listener.getsockname()[1]


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex((LOOPBACK, port)) == 0


def environment(**settings):
    """This process's environment, with these AFTERTAX_* settings and no others."""
    others = {name: value for name, value in os.environ.items() if not name.upper().startswith("AFTERTAX_")}
    return others | {
        f"AFTERTAX_{name.upper()}": ",".join(value) if isinstance(value, list) else str(value)
        for name, value in settings.items()
    }


@contextmanager
def listening(command, port, **options):
    """Any server, from when it listens on the port. `options` are those of Popen."""
    with tempfile.TemporaryDirectory() as folder:
        log_file = Path(folder, "log")
        with log_file.open("ab") as log:
            process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=log, stderr=log, **options)
        server = Server(port, process, log_file)
        try:
            eventually(lambda: process.poll() is not None or is_listening(port))
            assert process.poll() is None, server.log
            yield server
        finally:
            process.terminate()
            try:
                process.wait(30)
            except subprocess.TimeoutExpired:
                process.kill()
                process.wait()


def serving(*, command=(AFTERTAX, "serve"), cwd=None, **settings):
    """A context manager: `with serving(api_keys=[key]) as server` has `server.url`, `.process` and `.log`."""
    settings = {"port": free_port(), "lame_duck_seconds": 0, **settings}
    return listening(command, settings["port"], cwd=cwd, env=environment(**settings))
