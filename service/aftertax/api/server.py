"""Running the application on uvicorn: one process with its workers, which drains on SIGTERM."""

import signal
from contextlib import closing
from types import FrameType

import uvicorn
from fastapi import FastAPI

from aftertax.api.app import create_app
from aftertax.api.connection import Connection
from aftertax.api.logs import configure_logging
from aftertax.api.workers.pool import Workers
from aftertax.api.workers.process import tune_collector
from aftertax.settings import Settings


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


def serve(settings: Settings) -> None:
    configure_logging(settings.log_level)
    with closing(Workers(settings)) as workers:
        server = _Server(create_app(settings, workers), settings)
        tune_collector()
        server.run()
