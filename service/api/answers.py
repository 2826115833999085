"""Sending a large answer a piece at a time, and holding little of it while its client is slow to read."""

import asyncio
import zlib
from collections.abc import Callable, Iterator, Mapping

from starlette.responses import Response
from starlette.types import Receive, Scope, Send

PIECE_BYTES = 512 * 1024
"""An answer up to this size goes to the connection whole."""


class PiecewiseResponse(Response):
    """The connection would copy a whole answer into its own buffer. It takes a piece only as the client reads."""

    def __init__(self, content: bytes, media_type: str, headers: Mapping[str, str] | None = None) -> None:
        super().__init__(content, headers=headers, media_type=media_type)
        self._packed: list[bytes] = []
        self.on_end: Callable[[], None] = lambda: None

    @property
    def held_bytes(self) -> int:
        return len(self.body) + sum(map(len, self._packed))

    def pack(self, checkpoint: Callable[[], None]) -> None:
        """Keep it compressed until it is sent. The client gets the same bytes."""
        packed = []
        for piece in self._pieces():
            checkpoint()
            packed.append(zlib.compress(piece, 1))
        self.body, self._packed = b"", packed

    def _pieces(self) -> Iterator[bytes]:
        yield from map(zlib.decompress, self._packed)
        for start in range(0, len(self.body), PIECE_BYTES):
            yield bytes(self.body[start : start + PIECE_BYTES])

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
            self.body, self._packed = b"", []
            self.on_end()


def response_of(content: bytes, media_type: str, headers: Mapping[str, str] | None = None) -> Response:
    if len(content) > PIECE_BYTES:
        return PiecewiseResponse(content, media_type, headers)
    return Response(content, headers=headers, media_type=media_type)
