"""Pydantic's errors in the user's terms: the field, what is wrong, and the mend. The input's text is never echoed."""

import difflib
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from schemas.base import Unreadable
from schemas.rules import Fault, listing
from schemas.specs import Spec, spec_at, specs_of
from service.problems import MOST_FAULTS, figure, printable

CLOSE = 0.7
"""Names at least this alike differ by a slip, and not by meaning."""
_ROUTES = {"cases": "/batch", "axes": "/sweep", "base": "/sweep, /sensitivity or /goal-seek"}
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


def explain(record: type[BaseModel], error: ValidationError) -> list[Fault]:
    # A misspelt field is also a missing one. The misspelling goes first, as the cause.
    errors = sorted(error.errors(include_url=False), key=lambda details: details["type"] != "extra_forbidden")
    faults = [_fault(record, details) for details in errors[:MOST_FAULTS]]
    return faults + [Fault(None, faults[0].message)] * (
        len(errors) - len(faults)
    )  # Past the cap, only the count shows.


def _fault(record: type[BaseModel], details: ErrorDetails) -> Fault:
    path = details["loc"]
    field = dotted(path) or None
    return Fault(field, f"{field or 'The request'} {_complaint(record, path, details)}")


def _complaint(record: type[BaseModel], path: Sequence[str | int], details: ErrorDetails) -> str:
    kind, value, context = details["type"], details["input"], details.get("ctx", {})
    if kind == "extra_forbidden":
        if len(path) == 1 and path[0] in _ROUTES:
            return f"is not a known field here. For a body that has it, end the route in {_ROUTES[str(path[0])]}."
        parent = spec_at(record, path[:-1])
        fields = specs_of(parent.record if parent and parent.record else record)
        return f"is not a known field. The closest is {closest(str(path[-1]), fields)}."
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
        return f"is missing. Add it: {spec.description[0].lower()}{spec.description[1:]}"
    if kind == "list_type":
        return "must be a list, in square brackets."
    if kind in ("too_short", "too_long"):
        least = kind == "too_short"
        return f"needs at {'least' if least else 'most'} {context['min_length' if least else 'max_length']} entries."
    if value is None or (isinstance(value, str) and not value.strip()):
        return "is blank, and a list can have no gaps. Give a value, or 0 if that is meant."
    return _wrong_value(spec, kind, value, context)


def _wrong_value(spec: Spec, kind: str, value: Any, context: dict[str, Any]) -> str:
    if spec.choices:
        near = closest(value, spec.choices, 0.6) if isinstance(value, str) else None
        return f"must be {listing(spec.choices, 'or')}." + (f" Did you mean {near}?" if near else "")
    if kind == "string_too_long":
        return f"is longer than {context['max_length']} characters. Shorten it."
    if kind == "finite_number":
        return "must be a finite number, not NaN or infinity."
    if kind in _BOUNDS:
        return f"must be {describe_range(spec)}.{_percentage_hint(spec, value)}"
    wanted = _KINDS.get(spec.kind, "a JSON object of named fields, in braces")
    if spec.kind == "number" and isinstance(value, str):
        if typed := re.fullmatch(r"\s*(-?\d{1,6}(?:[.,]\d{1,12})?)\s*%\s*", value, re.ASCII):
            return f"must be a number without a percent sign: write {float(typed[1].replace(',', '.')) / 100:.12g}."
        return "must be a number, with a decimal point and no thousands separators."
    if spec.kind in ("number", "integer") and type(value) in (int, float) and abs(value) > 2**63:
        return f"must be {describe_range(spec)}."
    return f"must be {wanted}."


def describe_range(spec: Spec) -> str:
    ends = [
        f"{words} {figure(bound)}"
        for bound, words in (
            (spec.low, "above" if spec.low_open else "at least"),
            (spec.high, "below" if spec.high_open else "at most"),
        )
        if math.isfinite(bound)
    ]
    return " and ".join(ends) or "a finite number"


def _percentage_hint(spec: Spec, value: Any) -> str:
    try:
        number = float(value)
    except (OverflowError, ValueError):
        return ""
    if spec.unit in ("rate", "share") and abs(number) >= 1 and spec.admits(number / 100):
        return f" {number:.12g} looks like a percentage: write {number / 100:.12g}."
    return ""
