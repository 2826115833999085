"""A warning or a fault as data: its code, its field, its cell, and its figures with their units.

It becomes a sentence last. A program that shows it in another way, with a rate as a percentage or an input under its
label, works from its parts and never from the sentence.
"""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Any, NamedTuple

FIELD, QUERY, DECIMALS = "field", "query", "decimals"
"""The units of parts that are not numbers: an input's or a result's name, something to add to the query, and advice on
writing percentages as decimals."""

_PLACEHOLDER = re.compile(r"(`[^`]+`|\{\w+(?::\w+)?\})")


class Part(NamedTuple):
    value: str | float
    unit: str | None = None
    """One of `aftertax_schemas.fields.UNITS` for a number, one of the three above, or None for plain words."""

    @property
    def text(self) -> str:
        return figure(self.value) if isinstance(self.value, float) else str(self.value)


Wording = tuple[Part, ...]


def say(template: str, /, **figures: str | float | Wording) -> Wording:
    """Fill in a template, which is always our own text. A user's text goes in as a figure.

    `{rate:rate}` is a figure with its unit, and `{label}` one without, or another wording. Backticks mark a field's
    name, or a query parameter if they hold an equals sign.
    """
    parts: list[Part] = []
    for name, part in _pieces(template):
        if name is None:
            parts.append(part)
        elif isinstance(value := figures[name], tuple):
            parts += value
        else:
            parts.append(Part(value, part.unit))
    return tuple(parts)


@lru_cache(maxsize=2048)
def _pieces(template: str) -> tuple[tuple[str | None, Part], ...]:
    pieces: list[tuple[str | None, Part]] = []
    for index, piece in enumerate(_PLACEHOLDER.split(template)):
        if index % 2 == 0:
            pieces += [(None, Part(piece))] * bool(piece)
        elif piece[0] == "`":
            pieces.append((None, Part(piece[1:-1], QUERY if "=" in piece else FIELD)))
        else:
            name, _, unit = piece[1:-1].partition(":")
            pieces.append((name, Part("", unit or None)))
    return tuple(pieces)


def listed(entries: Iterable[str | Wording], word: str, unit: str | None = None) -> Wording:
    """ "a, b or c". `unit` is that of the entries that are text."""
    wordings = [(Part(entry, unit),) if isinstance(entry, str) else entry for entry in entries]
    parts: list[Part] = []
    for index, wording in enumerate(wordings):
        parts += [Part(f" {word} " if index == len(wordings) - 1 else ", ")] * bool(index) + [*wording]
    return tuple(parts)


def figure(value: float) -> str:
    """A number as a message quotes it."""
    return f"{value:,.0f}" if 1e5 <= abs(value) < 1e15 else f"{value + 0.0:.6g}"


class Notice(NamedTuple):
    code: str | None
    """A warning's own code. A fault has that of the problem that it belongs to."""
    field: str | None
    wording: Wording
    cell: str | None = None

    @classmethod
    def fault(cls, field: str | None, wording: str | Wording, cell: str | None = None) -> "Notice":
        return cls(None, field, (Part(wording),) if isinstance(wording, str) else wording, cell)

    @classmethod
    def warning(cls, code: str, wording: str | Wording, field: str | None = None, cell: str | None = None) -> "Notice":
        return cls.fault(field, wording, cell)._replace(code=code)

    @property
    def message(self) -> str:
        return "".join([part.text for part in self.wording])

    def as_json(self) -> dict[str, Any]:
        """The form of `aftertax_schemas.envelope.Caution`, or without a code that of `FieldError`."""
        sent: dict[str, Any] = {"code": self.code} if self.code else {}
        sent |= {"field": self.field, "message": self.message}
        if self.cell:
            sent["cell"] = self.cell
        if any(part.unit for part in self.wording):
            sent["parts"] = _parts_as_json(self.wording)
        return sent


def _parts_as_json(wording: Wording) -> list[dict[str, Any]]:
    """Plain words that follow each other make one part."""
    parts: list[dict[str, Any]] = []
    for part in wording:
        if part.unit:
            number = {} if isinstance(part.value, str) else {"value": part.value}
            parts.append({"text": part.text, "unit": part.unit, **number})
        elif parts and "unit" not in parts[-1]:
            parts[-1]["text"] += part.text
        else:
            parts.append({"text": part.text})
    return parts
