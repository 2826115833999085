"""Pydantic's errors in the user's terms: the field, what is wrong, and the mend. The input's text is never echoed."""

import difflib
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from aftertax.catalog.suggestions import LONGEST_WORD, suggestions
from aftertax.problems import MOST_FAULTS, printable
from aftertax_schemas.base import Unreadable
from aftertax_schemas.fields import UNITS
from aftertax_schemas.notices import DECIMALS, FIELD, Notice, Part, Wording, listed, say
from aftertax_schemas.specs import Spec, spec_at, specs_of

__all__ = ["CLOSE", "closest", "dotted", "explain", "in_unit", "mend_for_unknown", "suggestions", "valid_range"]

CLOSE = 0.7
"""Names at least this alike differ by a slip, and not by meaning."""
_ROUTES = {
    "cases": "/batch",
    "columns": "/columns",
    "axes": "/sweep",
    "base": "/batch, /sweep, /sensitivity or /goal-seek",
}
_ROUTES |= dict.fromkeys(("vary", "result", "target"), "/goal-seek")
_BOUNDS = {"greater_than", "greater_than_equal", "less_than", "less_than_equal"}
_KINDS = {"number": "a number", "integer": "a whole number", "boolean": "true or false", "string": "text"}


def closest(word: str, known: Iterable[str], cutoff: float = 0.0) -> str | None:
    """The known name most like this word, whatever its case and spacing. A word may also be in a field's title."""
    tidy = re.sub(r"[\s-]+", "_", word[:100].strip().lower())
    names = {name.lower().replace("-", "_"): name for name in known}
    if isinstance(known, Mapping) and not difflib.get_close_matches(tidy, names, 1, CLOSE):
        for name, spec in known.items():
            if isinstance(spec, Spec) and set(tidy.split("_")) <= set(spec.title.lower().split()):
                return str(name)
    return next((names[match] for match in difflib.get_close_matches(tidy, names, 1, cutoff)), None)


def dotted(path: Sequence[str | int]) -> str:
    return ".".join(printable(str(step)) for step in path)


def explain(record: type[BaseModel], error: ValidationError) -> list[Notice]:
    # A misspelt field is also a missing one. The misspelling goes first, as the cause.
    errors = sorted(error.errors(include_url=False), key=lambda details: details["type"] != "extra_forbidden")
    faults = [_fault(record, details) for details in errors[:MOST_FAULTS]]
    unlisted = Notice.fault(None, faults[0].wording)  # Past the cap, only the count shows.
    return faults + [unlisted] * (len(errors) - len(faults))


def mend_for_unknown(
    word: str, specs: Mapping[str, Spec], otherwise: str = "The fields are listed at /docs, and by aftertax describe."
) -> Wording:
    """The sentence that follows "... is not a known field."."""
    names = suggestions(word, specs)
    if not names:
        return (Part(otherwise),)
    template = "The closest is {names}." if len(names) == 1 else "The closest are {names}."
    if len(names) > 1 and specs[names[0]].labels.net_of == names[1]:
        template = "Give {names} separately."
    return say(template, names=listed(names, "and", FIELD))


def in_unit(value: float, spec: Spec) -> Wording:
    """A value of this field, as a figure."""
    return (Part(float(value), spec.unit or "number"),)


def valid_range(spec: Spec) -> Wording:
    ends = [
        say("{words} {bound}", words=words, bound=in_unit(bound, spec))
        for bound, words in (
            (spec.low, "above" if spec.low_open else "at least"),
            (spec.high, "below" if spec.high_open else "at most"),
        )
        if math.isfinite(bound)
    ]
    return listed(ends, "and") or say("a finite number")


def _fault(record: type[BaseModel], details: ErrorDetails) -> Notice:
    field = dotted(details["loc"]) or None
    is_known = field and details["type"] not in ("extra_forbidden", "invalid_key")
    subject = Part(field or "The request", FIELD if is_known else None)
    return Notice.fault(field, say("{subject} {complaint}", subject=(subject,), complaint=_complaint(record, details)))


def _complaint(record: type[BaseModel], details: ErrorDetails) -> str | Wording:
    path, kind, value, context = details["loc"], details["type"], details["input"], details.get("ctx", {})
    if kind == "extra_forbidden":
        if len(path) == 1 and path[0] in _ROUTES:
            return f"is not a known field here. For a body that has it, end the route in {_ROUTES[str(path[0])]}."
        return _unknown(_holder(record, path), str(path[-1])[:LONGEST_WORD])
    if isinstance(value, Unreadable):
        return str(value.value)
    if kind == "value_error":
        return str(context["error"])
    if kind in ("string_unicode", "invalid_key"):
        return "holds characters that are not valid Unicode. Remove them."
    spec = spec_at(record, path)
    if spec is None:
        return "must be a JSON object of named fields, in braces."
    if kind == "missing":
        return _missing(_holder(record, path), spec)
    if kind == "list_type":
        return "must be a list, in square brackets."
    if kind in ("too_short", "too_long"):
        bound, count = ("least", context["min_length"]) if kind == "too_short" else ("most", context["max_length"])
        entries = "entry" if count == 1 else "entries"
        return say("must have at {bound} {count:number} {entries}.", bound=bound, count=count, entries=entries)
    if value is None or (isinstance(value, str) and not value.strip()):
        return "is blank, but a list cannot have gaps. Give a value, or 0 if that is what you mean."
    return _wrong_value(spec, kind, value, context)


def _holder(record: type[BaseModel], path: Sequence[str | int]) -> type[BaseModel]:
    """The record that the last step of the path is a field of."""
    parent = spec_at(record, path[:-1])
    return parent.record if parent and parent.record else record


@lru_cache(maxsize=1024)
def _unknown(record: type[BaseModel], word: str) -> Wording:
    """Cached, since every case of a batch tends to have the same slip."""
    return say("is not a known field. {mend}", mend=mend_for_unknown(word, specs_of(record)))


def _missing(record: type[BaseModel], spec: Spec) -> Wording:
    meaning = record.model_fields[spec.name].description or spec.title
    wording = say("is missing. Add it: {meaning}", meaning=meaning[0].lower() + meaning[1:])
    if spec.unit in ("rate", "share"):
        return (*wording, Part(f" Write it as {UNITS[spec.unit]}.", DECIMALS))
    return wording


def _wrong_value(spec: Spec, kind: str, value: Any, context: dict[str, Any]) -> str | Wording:
    if spec.choices:
        near = closest(value, spec.choices, 0.6) if isinstance(value, str) else None
        template = "must be {choices}. Did you mean {near}?" if near else "must be {choices}."
        return say(template, choices=listed(spec.choices, "or"), near=near or "")
    if kind == "string_too_long":
        return say("is longer than {most:number} characters. Shorten it.", most=context["max_length"])
    if kind == "finite_number":
        return "must be a finite number, not NaN or infinity."
    is_huge = spec.kind in ("number", "integer") and type(value) in (int, float) and abs(value) > 2**63
    if kind in _BOUNDS or is_huge:
        return say("must be {bounds}.{advice}", bounds=valid_range(spec), advice=_percentage_advice(spec, value))
    if spec.kind == "number" and isinstance(value, str):
        if typed := re.fullmatch(r"\s*(-?\d{1,6}(?:[.,]\d{1,12})?)\s*%\s*", value, re.ASCII):
            advice = f": write {float(typed[1].replace(',', '.')) / 100:.12g}"
            return say("must be a number without a percent sign{advice:decimals}.", advice=advice)
        return "must be a number, with a decimal point and no thousands separators."
    return say("must be {kind}.", kind=_KINDS.get(spec.kind, "a JSON object of named fields, in braces"))


def _percentage_advice(spec: Spec, value: Any) -> Wording:
    try:
        number = float(value)
    except (OverflowError, ValueError):
        return ()
    if spec.unit in ("rate", "share") and abs(number) >= 1 and spec.admits(number / 100):
        return (Part(f" {number:.12g} looks like a percentage: write {number / 100:.12g}.", DECIMALS),)
    return ()
