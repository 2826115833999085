"""What a file's columns are called: the inputs that their names stand for, and the index of a pandas data frame."""

import re
from typing import Any

import pyarrow as pa

from aftertax.problems import Problem, printable
from aftertax_schemas.notices import say

_UNNAMED_INDEX = re.compile(r"__index_level_\d+__")


def input_name(heading: str) -> str:
    """Names may be in capitals, or have spaces or hyphens for underscores."""
    return re.sub(r"[\s-]+", "_", heading.strip().lower())


def flattened(table: pa.Table) -> pa.Table:
    """Each field of a struct becomes a column, named by its dotted path."""
    while any(pa.types.is_struct(field.type) for field in table.schema):
        table = table.flatten()
    return table


def holds_periods(field: pa.Field) -> bool:
    """pandas saves a period as a count of periods since 1970. Without pandas, only the field's metadata says so."""
    name = getattr(field.type, "extension_name", "").encode() or (field.metadata or {}).get(b"ARROW:extension:name")
    return bool(name == b"pandas.period")


def refuse_periods(schema: pa.Schema) -> None:
    """For columns that are to be read or written as text, where the count would pass for the value."""
    if field := next(filter(holds_periods, schema), None):
        template = "The column {name} holds pandas periods. Turn them into text or dates first, as with astype(str)."
        raise Problem.of("invalid_input", say(template, name=printable(field.name)), "columns")


class PandasIndex:
    """pandas saves an index as columns, unless it is evenly spaced whole numbers: then only the metadata holds it."""

    def __init__(self, schema: pa.Schema, rows: int) -> None:
        try:
            levels = list(schema.pandas_metadata["index_columns"])
        except (TypeError, ValueError, LookupError, RecursionError):
            levels = []
        numbers = _named_range(levels[0], rows) if len(levels) == 1 else None  # A MultiIndex is always saved.
        self._ranges = {levels[0]["name"]: numbers} if numbers and levels[0]["name"] not in schema.names else {}
        self.unsaved = list(self._ranges)
        """The names of the levels that are no column of the file."""
        saved = {level for level in levels if isinstance(level, str)} & set(schema.names)
        self.names = {*self.unsaved, *saved, *filter(_UNNAMED_INDEX.fullmatch, schema.names)}

    def added_to(self, table: pa.Table, start: int = 0) -> pa.Table:
        """With a column for each unsaved level. The table holds the file's rows from `start` on."""
        for name, numbers in self._ranges.items():
            table = table.append_column(name, pa.array(numbers[start : start + table.num_rows], pa.int64()))
        return table


def _named_range(level: Any, rows: int) -> range | None:
    """Other tools copy the metadata when they drop rows. As in pandas, a range of another length is passed over."""
    try:
        numbers = range(level["start"], level["stop"], level["step"])
        fits = len(numbers) == rows and max(abs(numbers[0]), abs(numbers[-1])) < 2**63
        return numbers if fits and isinstance(level["name"], str) and level["name"].isprintable() else None
    except (TypeError, ValueError, LookupError, OverflowError):
        return None
