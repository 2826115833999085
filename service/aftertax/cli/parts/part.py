"""Some consecutive rows of a file, on their way to the service."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol

import pyarrow as pa

from aftertax.catalog.model import Json

Column = Any
"""An Arrow array."""
MOST_CELLS = 1_000_000
"""The most cells in one part. As numbers they take a quarter of the default limit on a body."""


@dataclass
class Part:
    rows: int
    inputs: Mapping[str, Column]
    """By dotted path."""
    echo: Sequence[tuple[str, Column]]
    """The file's columns under their headings, to stand before the results."""
    errors: Mapping[int, str] = field(default_factory=dict)
    """Rows that could not be read, which fail whatever the service makes of them."""
    warnings: Mapping[int, Sequence[str]] = field(default_factory=dict)


class Source(Protocol):
    base: Json
    """The inputs that hold for every row."""
    rows: int
    separator: str
    mark: str
    warnings: list[Json]
    """About the file as a whole. Reading a part may add to them."""

    def parts(self, most_rows: int) -> Iterator[Part]: ...


def constants(values: Mapping[str, Any], rows: int) -> list[tuple[str, Column]]:
    return [(name, pa.repeat(value, rows)) for name, value in values.items()]
