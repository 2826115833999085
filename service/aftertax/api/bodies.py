"""Reading what was sent: the body within its limit, its JSON, and the query."""

import io
import json
import sys
from collections.abc import Collection, Mapping
from typing import Any

from starlette.requests import ClientDisconnect, Request

from aftertax.catalog.budget import Abandoned, RequestBudget
from aftertax.problems import Problem, printable
from aftertax_schemas.base import Unreadable
from aftertax_schemas.rules import listing

MOST_KEYS = 50_000


def media_type(request: Request) -> str:
    return request.headers.get("content-type", "").partition(";")[0].strip().lower()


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


async def read_json_body(request: Request, budget: RequestBudget) -> bytes:
    kind = media_type(request)
    if kind != "application/json" and not kind.endswith("+json"):
        message = "This route takes JSON. Send the header Content-Type: application/json."
        raise Problem.of("unsupported_media_type", message)
    return await read_body(request, budget)


def _mark_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """A repeated key fails at its own field, and so only in its own case of a batch."""
    if len(pairs) > MOST_KEYS:
        message = f"An object in the body has more than {MOST_KEYS:,} keys. Put many cases or values in a list."
        raise Problem.of("invalid_input", message)
    record = dict(pairs)
    if len(record) < len(pairs):
        record = {}
        for name, value in pairs:
            record[name] = Unreadable.REPEATED if name in record else value
    return record


_DECODER = json.JSONDecoder(object_pairs_hook=_mark_repeats)


def parse_json(body: bytes) -> Any:
    """UTF-8, UTF-16 or UTF-32, with or without a byte order mark. NaN and 1e999 pass, to be refused by field."""
    try:
        text = body.decode(json.detect_encoding(body))
        return _DECODER.decode(text)
    except UnicodeDecodeError as error:
        message = f"The body is not UTF-8 or UTF-16 text, from byte {error.start:,} on. Send it as UTF-8."
    except json.JSONDecodeError as error:
        message = f"The body is not JSON at line {error.lineno}, column {error.colno}: {error.msg.removesuffix(' at')}."
        if not text.strip():
            message = "The body is empty. Send a JSON object; /v1/models has an example for each model."
    except RecursionError:
        message = "The body is nested too deeply. No request needs more than a few levels."
    except ValueError:
        message = f"The body has a number of more than {sys.get_int_max_str_digits():,} digits. Shorten it."
    raise Problem.of("malformed_body", message)


def read_query(request: Request, choices: Mapping[str, Collection[str]]) -> dict[str, str]:
    """The query parameters, each with one of its choices. Any other is refused, since it would have no effect."""
    query: dict[str, str] = {}
    for name, value in request.query_params.multi_items() if request.scope["query_string"] else ():
        if name not in choices:
            takes = f"only {listing(list(choices), 'and')}" if choices else "none"
            message = f"{printable(name)} is not a query parameter: this route takes {takes}. Inputs go in the body."
            raise Problem.of("invalid_input", message, printable(name))
        if name in query or value not in choices[name]:
            raise Problem.of("invalid_input", f"Give {name} once, as {listing(list(choices[name]), 'or')}.", name)
        query[name] = value
    return query
