"""Parsing what was sent: its JSON, its query and its Accept header. No web framework is needed here."""

import json
import sys
from collections.abc import Collection, Mapping
from typing import Any

from aftertax.analysis.columns.as_json import with_inputs
from aftertax.analysis.columns.operation import MEDIA_TYPES, Query
from aftertax.catalog.messages import closest
from aftertax.catalog.model import Json, Model
from aftertax.problems import Problem, printable
from aftertax.tables.options import read_inputs, refusal
from aftertax.tables.shape import nested, shape_of
from aftertax_schemas.base import Unreadable
from aftertax_schemas.notices import listed, say
from aftertax_schemas.rules import listing
from aftertax_schemas.specs import specs_of

Pairs = list[tuple[str, str]]
"""A query's names and values, in order."""
MOST_KEYS = 50_000
COLUMN_OPTIONS = ("results", "format", "base")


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


def read_query(pairs: Pairs, choices: Mapping[str, Collection[str]]) -> dict[str, str]:
    """The query parameters, each with one of its choices. Any other is refused, since it would have no effect."""
    query: dict[str, str] = {}
    for name, value in pairs:
        if name not in choices:
            takes = f"only {listing(list(choices), 'and')}" if choices else "none"
            message = f"{printable(name)} is not a query parameter: this route takes {takes}. Inputs go in the body."
            raise Problem.of("invalid_input", message, printable(name))
        if name in query or value not in choices[name]:
            raise Problem.of("invalid_input", f"Give {name} once, as {listing(list(choices[name]), 'or')}.", name)
        query[name] = value
    return query


def read_column_query(model: Model, pairs: Pairs) -> Query:
    """A list is given by repeating its name. Anything else that a request can hold goes in `base`, as JSON."""
    scalars = shape_of(model).scalars
    lists = [name for name, spec in specs_of(model.request).items() if spec.is_list and not spec.record]
    texts: dict[str, str] = {}
    entries: dict[str, list[str]] = {}
    for name, text in pairs:
        if name not in (known := (*COLUMN_OPTIONS, *scalars, *lists)):
            complaint = "is not an option or an input of {model}. The closest is {near}."
            raise refusal(printable(name), say(complaint, model=model.name, near=str(closest(name, known))))
        if name in texts:
            raise refusal(name, say("is given more than once. Keep one."))
        if name in lists:
            entries.setdefault(name, []).append(text)
        elif text.strip():
            texts[name] = text.strip()
    results, form, base = (texts.pop(name, "") for name in COLUMN_OPTIONS)
    if form and form not in MEDIA_TYPES:
        raise refusal("format", say("must be {choices}.", choices=listed(MEDIA_TYPES, "or")))
    inputs = nested(read_inputs(model, texts)) | {name: each for name, each in entries.items() if any(each)}
    return Query(results, form or None, with_inputs(_base(base), inputs))


def _base(text: str) -> Json:
    try:
        base: Any = parse_json(text.encode(errors="replace") or b"{}")
    except Problem:
        base = None
    if not isinstance(base, dict):
        raise refusal("base", say("must be a JSON object of inputs, such as {example}.", example='{"name": 0.25}'))
    return base


def accepted(accept: str, media_types: Mapping[str, str]) -> str | None:
    """The format that the Accept header prefers, if it names any of these."""
    by_type = {kind: form for form, kind in media_types.items()}
    weights: dict[str, float] = {}
    for offer in accept.lower().replace(" ", "").split(","):
        kind, *parameters = offer.split(";")
        weight = next((each[2:] for each in parameters if each.startswith("q=")), "1")
        if kind in by_type and weight.isascii() and weight.replace(".", "", 1).isdigit() and float(weight):
            weights[by_type[kind]] = float(weight)
    return max(weights, key=weights.__getitem__, default=None)
