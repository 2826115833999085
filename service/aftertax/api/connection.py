"""uvicorn's HTTP/1.1 protocol, with what it lacks: a limit on slow clients, and problem documents for its refusals.

It is h11 and not httptools, which drops the body of a POST that offers an HTTP/2 upgrade, as Java's client does.
"""

import asyncio
import sys
from contextlib import suppress
from http import HTTPStatus
from types import SimpleNamespace
from typing import Any, cast

import h11
from uvicorn.protocols.http.h11_impl import H11Protocol

from aftertax.api.context import KEY, Context, request_id
from aftertax.api.errors import PROBLEM_JSON, logger, problem_document
from aftertax.problems import Problem

LEAST_PROGRESS = 16 * 1024
"""Bytes that a client must send or take within each timeout, while it is its turn."""
LONGEST_HEAD = 256 * 1024
"""Bytes in a request's line and headers. It is the most that the shipped nginx passes on."""


class _HeadWithBody(h11.Connection):
    """An answer's headers wait for the start of its body, so that a small answer takes one packet and not two."""

    _head = b""

    def send(self, event: h11.Event) -> Any:
        head, data = self._head, super().send(event) or b""
        if type(event) is h11.Response:
            self._head = data
            return b""
        self._head = b""
        return head + data


class Connection(H11Protocol):
    patience: float = 30

    def connection_made(self, transport: asyncio.Transport) -> None:  # type: ignore[override]
        self.conn = _HeadWithBody(h11.SERVER, LONGEST_HEAD)
        super().connection_made(transport)
        self._await_request()
        self._lingering = False
        self._received = self._marked_progress = self._refills = 0
        self._turn: Any = None
        self._marked_at = self.loop.time()
        self._watchdog = self.loop.call_later(self.patience / 4, self._watch)

    def connection_lost(self, exc: Exception | None) -> None:
        self._watchdog.cancel()
        self._unset_keepalive_if_required()
        super().connection_lost(exc)

    def data_received(self, data: bytes) -> None:
        self._received += len(data)
        if self._lingering:
            return
        super().data_received(data)
        state = self.conn.their_state
        if state is h11.SEND_BODY and self.cycle.transport is self.transport:
            gentle = SimpleNamespace(
                write=self.transport.write, is_closing=self.transport.is_closing, close=self._close
            )
            self.cycle.transport = cast(asyncio.Transport, gentle)
        elif state is h11.IDLE and not self.conn.trailing_data[0]:  # The end of a body that was refused unread.
            self._await_request()

    def resume_writing(self) -> None:
        self._refills += 1  # The next piece of an answer fills the buffer again, which would hide the progress.
        super().resume_writing()

    def send_400_response(self, msg: str) -> None:
        """uvicorn calls this while it handles h11's error, which alone tells a long request from a malformed one."""
        if getattr(sys.exception(), "error_status_hint", None) == HTTPStatus.REQUEST_HEADER_FIELDS_TOO_LARGE:
            message = (
                f"The address and headers are over the limit of {LONGEST_HEAD // 1024} KB. "
                "Move long inputs, such as those in base=, from the query to the body."
            )
            self._refuse(Problem.of("too_large", message))
            self._lingering = True  # As in `_close`: the client is still sending.
            self.loop.call_later(self.patience, self.transport.close)
        else:
            message = "This is not a valid HTTP/1.1 request. Check its line and headers."
            self._refuse(Problem.of("malformed_body", message))
            self.transport.close()

    def _await_request(self) -> None:
        self.timeout_keep_alive_task = self.loop.call_later(self.timeout_keep_alive, self.timeout_keep_alive_handler)

    def _close(self) -> None:
        """Closing on a client that is still sending would reset it before it read why. So the rest is discarded."""
        if self.conn.their_state is h11.SEND_BODY:
            self._lingering = True
            with suppress(OSError):
                return self.transport.write_eof()
        return self.transport.close()

    def _watch(self) -> None:
        unsent = self.transport.get_write_buffer_size()
        sending = self.conn.their_state is h11.SEND_BODY
        starting = self.conn.their_state is h11.IDLE and self.timeout_keep_alive_task is None
        turn, progress = (self.cycle, self._refills, bool(unsent), sending, starting), self._received - unsent
        if not any(turn[2:]) or turn != self._turn or abs(progress - self._marked_progress) >= LEAST_PROGRESS:
            self._turn, self._marked_progress, self._marked_at = turn, progress, self.loop.time()
        elif self.loop.time() - self._marked_at >= self.patience:
            if unsent:
                logger.info("dropped", extra={"fields": {"unsent_bytes": unsent}})
            else:
                message = f"The request stalled for {self.patience:g} seconds. Send it again, without pauses."
                self._refuse(Problem.of("request_timeout", message))
            return self.transport.abort()
        self._watchdog = self.loop.call_later(self.patience / 4, self._watch)
        return None

    def _refuse(self, problem: Problem) -> None:
        """Answer in the application's place, unless an answer has begun."""
        if self.conn.our_state not in (h11.IDLE, h11.SEND_RESPONSE):
            return
        context = None
        if self.conn.our_state is h11.SEND_RESPONSE and self.cycle and not self.cycle.response_complete:
            self.cycle.disconnected = True
            context = self.cycle.scope.get(KEY)
        if isinstance(context, Context):  # The application has the request, and logs it.
            name, context.code = context.request_id, problem.code
        else:
            name = request_id()
            fields = {"request_id": name, "status": problem.status, "code": problem.code}
            logger.info("refused", extra={"fields": fields})
        body = problem_document(problem, name)
        headers = {"content-type": PROBLEM_JSON, "content-length": str(len(body)), "x-request-id": name}
        head = f"HTTP/1.1 {problem.status} {HTTPStatus(problem.status).phrase}\r\nconnection: close\r\n"
        head += "".join(f"{header}: {value}\r\n" for header, value in headers.items())
        self.transport.write(head.encode() + b"\r\n" + body)
