"""The shapes that the core computes on.

Cases lie along the last axis. A number is an array of shape (cases,) and a list one of shape (length, cases). A lone
case drops that axis, so its numbers are NumPy scalars, on which arithmetic is several times as fast as on arrays of
one element. Code that only broadcasts, and branches through `choose`, serves both.
"""

from collections.abc import Callable
from itertools import pairwise
from typing import Any, TypeAlias, cast

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.floating[Any]]
Mask: TypeAlias = NDArray[np.bool_]

EVERYWHERE = cast(Mask, np.True_)
NOWHERE = cast(Mask, np.False_)

as_array = cast("Callable[[Any], Array]", np.float64)
"""A number, or lists of numbers, in the form that the core takes."""


def choose(condition: Mask, if_true: Array | float, if_false: Array | float) -> Array:
    """`np.where`, without its overhead on a lone case."""
    if type(condition) is np.ndarray:
        return np.where(condition, if_true, if_false)
    return as_array(if_true if condition else if_false)


def anywhere(condition: Mask) -> bool:
    """`np.any`, without its overhead on a lone case."""
    return bool(np.count_nonzero(condition) if type(condition) is np.ndarray else condition)


def filled(like: Array, value: float) -> Array:
    """The same value for every case."""
    return np.full(like.shape, value) if isinstance(like, np.ndarray) else np.float64(value)


def row_numbers(rows: Array) -> Array:
    """0, 1, 2, ... down the first axis, shaped to broadcast against `rows`."""
    return np.arange(len(rows), dtype=np.float64).reshape((-1,) + (1,) * (rows.ndim - 1))


def pick(rows: Array, index: NDArray[np.integer[Any]]) -> Array:
    """For each case, its entry in the row that `index` names."""
    if rows.ndim == 1:
        return cast(Array, rows[index])
    if len(rows) == 1 and rows.shape[1:] == np.shape(index):
        return cast(Array, rows[0].copy())
    return cast(Array, np.take_along_axis(rows, np.asarray(index)[np.newaxis], axis=0)[0])


def first_row(rows: Mask) -> tuple[Mask, NDArray[np.intp]]:
    """For each case, whether any row is marked, and the first that is."""
    return cast(Mask, rows.any(axis=0)), rows.argmax(axis=0)


def last_row(rows: Mask) -> NDArray[np.signedinteger[Any]]:
    """For each case, the last row that is marked, or -1. On many cases this is far quicker than `argmax`."""
    if rows.ndim == 1:
        marked = rows.nonzero()[0]
        return cast("NDArray[np.intp]", marked[-1] if len(marked) else np.intp(-1))
    numbers = np.arange(1, len(rows) + 1, dtype=np.int16 if len(rows) < 2**15 - 1 else np.intp)
    return cast(
        "NDArray[np.signedinteger[Any]]", (rows * numbers.reshape((-1,) + (1,) * (rows.ndim - 1))).max(axis=0) - 1
    )


def running_sums(rows: Array) -> Array:
    """`cumsum` down the first axis, which NumPy does a case at a time however many cases there are."""
    if rows[0].size < 200:
        return rows.cumsum(axis=0)
    sums = rows.copy()
    for earlier, row in pairwise(sums):
        row += earlier
    return sums


def quantiles(ascending: Array, shares: Array) -> Array:
    """The quantiles of rows in ascending order, interpolated as by a spreadsheet's PERCENTILE."""
    places = np.minimum(np.maximum(shares, 0), 1) * (len(ascending) - 1)
    before, after = ascending[np.floor(places).astype(int)], ascending[np.ceil(places).astype(int)]
    return cast(Array, before + (after - before) * (places % 1).reshape((-1,) + (1,) * (ascending.ndim - 1)))


def stack(*rows: Array | float) -> Array:
    """Rows, each a number for every case, as one list."""
    if len({getattr(row, "shape", ()) for row in rows}) == 1:
        return np.array(rows)
    stacked = np.empty((len(rows), *np.broadcast_shapes(*map(np.shape, rows))))
    for place, row in enumerate(rows):
        stacked[place] = row
    return stacked
