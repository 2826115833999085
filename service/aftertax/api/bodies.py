"""Reading a request's body, within its limit."""

import io

from starlette.requests import ClientDisconnect, Request

from aftertax.api.context import Abandoned
from aftertax.catalog.budget import RequestBudget
from aftertax.problems import Problem


async def read_body(request: Request, budget: RequestBudget) -> bytes:
    """A declared length past the limit is refused before any of the body is read."""
    if request.headers.get("content-encoding", "identity").lower() != "identity":
        raise Problem.of("unsupported_media_type", "Send the body uncompressed, without a Content-Encoding header.")
    declared = request.headers.get("content-length", "")
    if declared.isascii() and declared.isdigit():
        budget.require("body_bytes", int(declared[:30]))
    body = io.BytesIO()
    try:
        async for chunk in request.stream():
            budget.require("body_bytes", body.tell() + len(chunk), at_least=True)
            body.write(chunk)
    except ClientDisconnect:
        raise Abandoned from None
    return body.getvalue()
