"""uvicorn's HTTP/1.1 protocol, with what it lacks: a limit on slow clients, and problem documents for its refusals.

It is h11 and not httptools, which drops the body of a POST that offers an HTTP/2 upgrade, as Java's client does.
"""

import asyncio
from http import HTTPStatus
from typing import Any

import h11
from uvicorn.protocols.http.h11_impl import H11Protocol

from service.api.context import request_id
from service.api.errors import PROBLEM_JSON, logger, problem_document
from service.problems import Problem

LEAST_PROGRESS = 16 * 1024
"""Bytes that a client must send or take within each timeout, while it is its turn."""


class Connection(H11Protocol):
    patience: float = 30

    def connection_made(self, transport: asyncio.Transport) -> None:  # type: ignore[override]
        super().connection_made(transport)
        self.timeout_keep_alive_task = self.loop.call_later(self.timeout_keep_alive, self.timeout_keep_alive_handler)
        self._received = self._marked_progress = 0
        self._turn: Any = None
        self._marked_at = self.loop.time()
        self._watchdog = self.loop.call_later(self.patience / 4, self._watch)

    def connection_lost(self, exc: Exception | None) -> None:
        self._watchdog.cancel()
        self._unset_keepalive_if_required()
        super().connection_lost(exc)

    def data_received(self, data: bytes) -> None:
        self._received += len(data)
        super().data_received(data)

    def send_400_response(self, msg: str) -> None:
        self._refuse(Problem.of("malformed_body", "This is not a valid HTTP/1.1 request. Check its line and headers."))
        self.transport.close()

    def _watch(self) -> None:
        unsent = self.transport.get_write_buffer_size()
        sending = self.conn.their_state is h11.SEND_BODY
        starting = self.conn.their_state is h11.IDLE and self.timeout_keep_alive_task is None
        turn, progress = (self.cycle, bool(unsent), sending, starting), self._received - unsent
        if not any(turn[1:]) or turn != self._turn or abs(progress - self._marked_progress) >= LEAST_PROGRESS:
            self._turn, self._marked_progress, self._marked_at = turn, progress, self.loop.time()
        elif self.loop.time() - self._marked_at >= self.patience:
            message = f"The request stalled for {self.patience:g} seconds. Send it again, without pauses."
            self._refuse(Problem.of("request_timeout", message))
            return self.transport.abort()
        self._watchdog = self.loop.call_later(self.patience / 4, self._watch)
        return None

    def _refuse(self, problem: Problem) -> None:
        """Answer in the application's place, unless an answer has begun."""
        if self.conn.our_state not in (h11.IDLE, h11.SEND_RESPONSE):
            return
        if self.cycle:
            self.cycle.disconnected = True
        name = request_id()
        logger.info("refused", extra={"fields": {"request_id": name, "status": problem.status, "code": problem.code}})
        body = problem_document(problem, name)
        headers = {"content-type": PROBLEM_JSON, "content-length": str(len(body)), "x-request-id": name}
        head = f"HTTP/1.1 {problem.status} {HTTPStatus(problem.status).phrase}\r\nconnection: close\r\n"
        head += "".join(f"{header}: {value}\r\n" for header, value in headers.items())
        self.transport.write(head.encode() + b"\r\n" + body)
