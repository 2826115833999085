"""What an operation returns, and the two forms that a caller may ask for: plain data, or the bytes to send."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np
import orjson

from aftertax.catalog.model import Json
from aftertax.core.numerics.arrays import Array

NUMBERS_AT_ONCE = 20_000
Part = bytes | memoryview | Array
"""An array stands for its entries as JSON, with commas between them and null for NaN. They are written when sent."""


def json_bytes(value: Any) -> bytes:
    """NaN becomes null."""
    return orjson.dumps(value, option=orjson.OPT_SERIALIZE_NUMPY)


@dataclass(frozen=True)
class AnswerParts:
    """The bytes of an answer. Joining its parts would double its memory, or treble it as JSON."""

    parts: Sequence[Part]

    @property
    def held_bytes(self) -> int:
        return sum(len(part) if isinstance(part, bytes) else part.nbytes for part in self.parts)

    @property
    def length(self) -> int | None:
        """In bytes, unless some numbers are still to be written."""
        return None if any(isinstance(part, np.ndarray) for part in self.parts) else self.held_bytes

    def __iter__(self) -> Iterator[bytes | memoryview]:
        for part in self.parts:
            if not isinstance(part, np.ndarray):
                yield part
                continue
            for start in range(0, len(part), NUMBERS_AT_ONCE):
                text = json_bytes(part[start : start + NUMBERS_AT_ONCE])
                yield b"".join([b"," if start else b"", memoryview(text)[1:-1]])

    def __bytes__(self) -> bytes:
        return b"".join(self)


class LargeAnswer(Protocol):
    """An answer to many cases, which would take far more memory as plain data than it does as bytes."""

    def as_json(self) -> Json: ...

    def encoded(self) -> AnswerParts: ...


Answer = Json | LargeAnswer


def as_json(answer: Answer) -> Json:
    return answer if isinstance(answer, dict) else answer.as_json()


def encoded(answer: Answer) -> AnswerParts:
    return AnswerParts([orjson.dumps(answer)]) if isinstance(answer, dict) else answer.encoded()
