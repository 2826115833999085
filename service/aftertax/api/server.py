"""Running the application on uvicorn: one process, which drains on SIGTERM."""

import gc
import signal
import sys
from types import FrameType

import uvicorn
from fastapi import FastAPI

from aftertax.api.app import create_app
from aftertax.api.connection import Connection
from aftertax.api.logs import configure_logging
from aftertax.settings import Settings

SWITCH_SECONDS = 0.001
"""How long a heavy thread may keep the event loop waiting at each of its steps. Python's default is five times this."""
YOUNG_OBJECTS = 50_000
"""New objects between collections. At Python's default, a long list spends half its time being walked for cycles."""


class _Server(uvicorn.Server):
    def __init__(self, app: FastAPI, settings: Settings) -> None:
        class PatientConnection(Connection):
            patience = settings.client_timeout_seconds

        self.app = app
        config = uvicorn.Config(
            app,
            host=settings.host,
            port=settings.port,
            http=PatientConnection,
            ws="none",
            lifespan="off",
            log_config=None,
            access_log=False,
            server_header=False,
            forwarded_allow_ips=settings.forwarded_allow_ips,
            timeout_keep_alive=settings.keep_alive_seconds,
            timeout_lame_duck=settings.lame_duck_seconds,
            timeout_graceful_shutdown=settings.shutdown_seconds,
        )
        super().__init__(config)

    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        """After SIGTERM, serve on while gateways notice that /readyz fails. Ctrl-C has no gateway to wait for."""
        self.app.state.draining = True
        if sig == signal.SIGINT:
            self.config.timeout_lame_duck = 0
            self.force_exit = self.should_exit
        self.should_exit = True


def tune_interpreter() -> None:
    sys.setswitchinterval(SWITCH_SECONDS)
    gc.set_threshold(YOUNG_OBJECTS)
    gc.freeze()  # What is loaded by now lives as long as the process, so the collector need never walk it.


def serve(settings: Settings) -> None:
    configure_logging(settings.log_level)
    server = _Server(create_app(settings), settings)
    tune_interpreter()
    server.run()
