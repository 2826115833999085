"""Parsing JSON whose lists are very long, a piece at a time.

The parser keeps the interpreter to itself until a list of numbers ends, which for a million cases would stall every
other request. A piece that is cut anywhere but between two of the list's own entries does not parse, so a wrong cut
costs time and never changes a value.
"""

import json
from collections.abc import Callable
from itertools import count
from json.decoder import JSONObject  # type: ignore[attr-defined]
from typing import Any

PIECE = 2**17
MOST_LISTS = 500
"""Each list costs the copy of a piece, however short it is."""
DEEPEST = 2
"""Lists are cut in the body itself, and in the objects that it holds."""


def decode_in_pieces(text: str, decoder: json.JSONDecoder, checkpoint: Callable[[], None]) -> Any:
    """What `decoder.decode` gives, or raises."""

    def scanner(depth: int) -> Callable[[str, int], tuple[Any, int]]:
        def scan(_: str, at: int) -> tuple[Any, int]:
            if text.startswith("{", at) and depth < DEEPEST:
                found: tuple[Any, int] = JSONObject((text, at + 1), True, scanner(depth + 1), None, hook)
                return found
            is_long = text.startswith("[", at) and next(attempts) < MOST_LISTS
            return (is_long and _list(text, at, decoder, checkpoint)) or decoder.raw_decode(text, at)

        return scan

    hook, attempts = decoder.object_pairs_hook, count()
    try:
        value, end = scanner(0)(text, len(text) - len(text.lstrip(" \t\n\r")))
    except json.JSONDecodeError:
        return decoder.decode(text)  # For the words of its own error.
    return decoder.decode(text) if text[end:].strip(" \t\n\r") else value


def _list(text: str, at: int, decoder: json.JSONDecoder, checkpoint: Callable[[], None]) -> tuple[Any, int] | None:
    """The list that opens at `at`, and where it ends. None if no cut was found."""
    entries: list[Any] = []
    closings = ["", "]", '"', "}"]
    while True:
        checkpoint()
        for closing in closings:
            cut = text.find(closing + ",", at + PIECE, at + 4 * PIECE)
            cut = min(at + 4 * PIECE, len(text)) if cut < 0 else cut + len(closing)
            piece = f"[{text[at + 1 : cut]}]"
            try:
                values, end = decoder.raw_decode(piece)
            except json.JSONDecodeError:
                continue
            has_ended = end < len(piece)
            if (values or (has_ended and not entries)) and (has_ended or text.startswith(",", cut)):
                break
        else:
            return None
        entries += values
        if has_ended:
            return entries, at + end
        at = cut
        closings.sort(key=closing.__ne__)  # What worked is tried first.
