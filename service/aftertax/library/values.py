"""From Python's values to those of a request, and between data frames and Arrow."""

from collections.abc import Iterator, Mapping, Set, ValuesView
from datetime import date
from typing import Any

import narwhals.stable.v2 as nw
import numpy as np
from pydantic import BaseModel

from aftertax.problems import Problem, printable


def as_sent(value: Any) -> Any:
    """As JSON would give it. Whatever has no such form is left for validation to refuse by its field."""
    if type(value) in (float, int, str, bool):
        return value
    if isinstance(value, Mapping):
        return {name: as_sent(entry) for name, entry in value.items()}
    if isinstance(value, list | tuple | range | Iterator | ValuesView):
        return list(map(as_sent, value))
    if isinstance(value, BaseModel):
        return value.model_dump(exclude_none=True)
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, np.ndarray | np.generic):
        # In nanoseconds, a date would become a bare count.
        return as_sent((value.astype("datetime64[us]") if value.dtype.kind == "M" else value).tolist())
    if isinstance(value, Set):
        raise TypeError("A set has no order. Give a list.")
    if nw.dependencies.is_into_dataframe(value):
        names = list(map(str, nw.from_native(value).columns))
        return as_sent(as_table(value).select(names).to_pylist())
    for method in ("to_pylist", "to_list"):  # Arrow's arrays, and the series of pandas and Polars.
        if hasattr(value, method):
            return as_sent(getattr(value, method)())
    return value


def as_table(frame: Any) -> Any:
    import pyarrow as pa

    try:
        return nw.from_native(frame, eager_only=True).to_arrow()
    except (pa.ArrowInvalid, pa.ArrowTypeError, pa.ArrowNotImplementedError) as error:
        cause = printable(str(error.args[-1]), 200)
        raise Problem.of("invalid_input", f"{cause}. Give each column one plain type.", "columns") from None


def like(frame: Any, table: Any, index_names: Set[str]) -> Any:
    """An Arrow table as the same kind of data frame. A pandas index takes the place of the columns that it became."""
    original = nw.from_native(frame, eager_only=True)
    if (index := nw.maybe_get_index(original)) is None:
        return nw.from_arrow(table, backend=original.implementation).to_native()
    return table.select([name for name in table.column_names if name not in index_names]).to_pandas().set_axis(index)
