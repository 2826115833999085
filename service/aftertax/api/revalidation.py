"""Answers that a client may keep, and ask about again by their ETag."""

import hashlib
from typing import NamedTuple

from starlette.requests import Request
from starlette.responses import Response

ASK_FIRST = {"Cache-Control": "no-cache"}
"""A client may keep a file but must check it, so that it never mixes the files of two releases."""


class Tagged(NamedTuple):
    content: bytes
    tag: str

    @classmethod
    def of(cls, content: bytes) -> "Tagged":
        return cls(content, f'"{hashlib.sha256(content).hexdigest()[:32]}"')

    def response(self, request: Request, media_type: str) -> Response:
        """The tag is weak, since the content may be compressed on its way."""
        headers = {**ASK_FIRST, "ETag": f"W/{self.tag}"}
        if any(held == "*" or self.tag in held for held in request.headers.getlist("if-none-match")):
            return Response(status_code=304, headers=headers)
        return Response(self.content, media_type=media_type, headers=headers)
