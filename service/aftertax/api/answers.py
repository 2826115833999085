"""Sending a large answer a piece at a time, and holding little of it while its client is slow to read."""

import asyncio
import ctypes
import sys
import zlib
from collections.abc import Callable, Iterator, Mapping

from starlette.responses import Response
from starlette.types import Receive, Scope, Send

from aftertax.analysis.answers import AnswerParts
from aftertax.api.tasks import FAILED_CASES, Reply

PIECE_BYTES = 512 * 1024
"""An answer that takes up to this much memory goes to the connection whole."""


class PiecewiseResponse(Response):
    """The connection would copy a whole answer into its own buffer. It takes a piece only as the client reads."""

    def __init__(self, content: AnswerParts, media_type: str, headers: Mapping[str, str] | None = None) -> None:
        super().__init__(headers=headers, media_type=media_type)
        if content.length is None:
            del self.headers["content-length"]
        else:
            self.headers["content-length"] = str(content.length)
        self._content = content
        self._packed: list[bytes] = []
        self.on_end: Callable[[], None] | None = None

    @property
    def held_bytes(self) -> int:
        return self._content.held_bytes + sum(map(len, self._packed))

    def pack(self) -> None:
        """Keep it compressed until it is sent. The client gets the same bytes."""
        self._content, self._packed = AnswerParts(()), [zlib.compress(piece, 1) for piece in self._pieces()]
        _return_free_memory()

    def end(self) -> None:
        """It has been sent, or its client has left."""
        self._content, self._packed = AnswerParts(()), []
        if self.on_end:
            self.on_end()

    def _pieces(self) -> Iterator[bytes]:
        yield from map(zlib.decompress, self._packed)
        for part in self._content:
            for start in range(0, len(part), PIECE_BYTES):
                yield bytes(part[start : start + PIECE_BYTES])

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        departure = asyncio.ensure_future(receive())
        try:
            await send({"type": "http.response.start", "status": self.status_code, "headers": self.raw_headers})
            for piece in self._pieces():
                await send({"type": "http.response.body", "body": piece, "more_body": True})
                await asyncio.sleep(0)  # A quick reader never makes `send` wait, and would keep the event loop.
                if departure.done():
                    return
            await send({"type": "http.response.body", "body": b""})
        finally:
            departure.cancel()
            self.end()


def _return_free_memory() -> None:
    """glibc would keep the freed parts, which lie below the compressed ones: 1 GB for eight of the largest sweeps."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)


def response_of(reply: Reply) -> Response:
    content, media_type, headers = reply.content, reply.media_type, {}
    if reply.is_negotiated:
        headers["Vary"] = "Accept"
    if reply.filename:
        headers["Content-Disposition"] = f'attachment; filename="{reply.filename}"'
    if reply.failed is not None:
        headers[FAILED_CASES] = str(reply.failed)
    if isinstance(content, bytes) and len(content) > PIECE_BYTES:
        content = AnswerParts([content])
    if isinstance(content, AnswerParts) and content.held_bytes > PIECE_BYTES:
        return PiecewiseResponse(content, media_type, headers)
    return Response(bytes(content), headers=headers, media_type=media_type)
