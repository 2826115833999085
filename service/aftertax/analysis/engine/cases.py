"""The inputs of many cases: a base request, and a column for each input that differs."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from datetime import date
from itertools import chain, repeat
from math import nan
from operator import is_
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from aftertax.analysis.base_request import merged
from aftertax.catalog.model import Json, Model
from aftertax.catalog.paths import Leaf, put
from aftertax.core.numerics.arrays import Array, Mask
from aftertax.problems import Problem
from aftertax_schemas.specs import Spec, specs_of

Indices = NDArray[np.intp]


class Column(NamedTuple):
    """One input of every case. The arrays are for speed: `sent` has the last word."""

    leaf: Leaf
    sent: Callable[[int], Any]
    """A case's value, as JSON would give it."""
    given: Mask
    odd: Mask
    """The cases whose value the arrays do not hold, such as a number sent as text, or a record."""
    numbers: Array | None = None
    """One for each case, or the entries of all their lists, end to end. A date is its ordinal."""
    offsets: Indices | None = None
    """Where each case's list begins, and where the last ends."""
    codes: Indices | None = None
    """For choices, whole numbers and the like: equal only where the values are."""

    def cases_with(self, marked: Mask) -> Mask:
        """From a mark for each of `numbers` to one for each case."""
        return (marked if self.offsets is None else lists_with(marked, self.offsets)) & self.given


class Cases(NamedTuple):
    model: Model
    base: Json
    """As sent. It holds wherever a column has no value."""
    columns: Sequence[Column]
    total: int
    refused: Mapping[int, Problem] = {}
    """The cases that failed earlier, by index."""
    rows: Sequence[Any] = ()
    """Where the cases came one record each: those records, or the `Problem` of one that failed earlier."""
    odd: Sequence[int] = ()
    """The rows that the columns do not hold, such as one with an unknown field."""

    def request(self, index: int) -> Any:
        """One case's whole request, or its `Problem`."""
        if self.rows:
            return merged(self.base, self.rows[index]) if self.base else self.rows[index]
        if index in self.refused:
            return self.refused[index]
        request = dict(self.base)
        for column in self.columns:
            if column.given[index]:
                value, steps = column.sent(index), column.leaf.steps
                if type(value) is dict and len(steps) == 1:
                    request = merged(request, {steps[0]: value})
                else:
                    put(request, steps, value)
        return request


def holds_numbers(leaf: Leaf) -> bool:
    """One date of a list is not among these: whether it earns a warning depends on the others."""
    return leaf.spec.kind == "number" or (leaf.spec.is_date and isinstance(leaf.steps[-1], str))


def lists_with(marked: Mask, offsets: Indices) -> Mask:
    """The lists that hold a marked entry."""
    found = np.zeros(len(offsets) - 1, dtype=bool)
    found[np.searchsorted(offsets, np.flatnonzero(marked), side="right") - 1] = True
    return found


def read_back(column: Column) -> Column:
    """A plain value is then taken from the arrays, so what was sent is kept and asked only for the odd ones."""
    numbers, offsets, odd, is_date = column.numbers, column.offsets, column.odd, column.leaf.spec.is_date
    original = column.sent if odd.any() else None
    if numbers is None:
        return column

    def sent(index: int) -> Any:
        if original and odd[index]:
            return original(index)
        values = numbers[slice(index, index + 1) if offsets is None else slice(*offsets[index : index + 2])].tolist()
        if is_date:
            values = [date.fromordinal(int(day)).isoformat() for day in values]
        return values[0] if offsets is None else values

    return column._replace(sent=sent)


def column_of_array(leaf: Leaf, values: Array) -> Column:
    """One number for each case."""
    given, odd = np.ones(len(values), dtype=bool), np.zeros(len(values), dtype=bool)
    if leaf.spec.kind == "number":
        return Column(leaf, values.item, given, odd, numbers=values.astype(np.float64, copy=False))
    return Column(leaf, values.item, given, odd, codes=np.unique(values, return_inverse=True)[1])


def column_of(leaf: Leaf, values: Sequence[Any]) -> Column:
    """From values as JSON gives them. Null and blank text are absent."""
    count, kinds = len(values), set(map(type, values))
    given = np.ones(count, dtype=bool)
    if str in kinds or type(None) in kinds:
        given[:] = [value is not None and (type(value) is not str or bool(value.strip())) for value in values]
    column = Column(leaf, values.__getitem__, given, odd=given)
    if holds_numbers(leaf) and leaf.is_whole_list:
        lists = values if kinds == {list} else [value if type(value) is list else () for value in values]
        offsets = np.append(0, np.cumsum(np.fromiter(map(len, lists), np.intp, count)))
        entries = list(chain.from_iterable(lists))
        numbers = _numbers(leaf.spec, entries, set(map(type, entries)))
        odd = lists_with(np.isnan(numbers), offsets) | (np.diff(offsets) == 0)
        return column._replace(numbers=numbers, offsets=offsets, odd=odd & given)
    if holds_numbers(leaf):
        numbers = _numbers(leaf.spec, values, kinds)
        return column._replace(numbers=numbers, odd=np.isnan(numbers) & given)
    if leaf.is_whole_list or list in kinds or dict in kinds:
        return column
    seen: dict[tuple[type, Any], int] = {}
    codes = np.array([seen.setdefault((type(value), value), len(seen)) for value in values], dtype=np.intp)
    return column._replace(codes=codes, odd=np.zeros(count, dtype=bool))


def cases_of_rows(model: Model, base: Json, rows: Sequence[Any]) -> Cases:
    """With a column for each input that differs between the rows."""
    specs = specs_of(model.request)
    are_known = frozenset(specs).issuperset
    odd = [index for index, row in enumerate(rows) if type(row) is not dict or not are_known(row)]
    records = list(rows)
    stand_in = next((row for row in rows if type(row) is dict and are_known(row)), {})
    for index in odd:
        records[index] = stand_in  # So that a few bad rows make no further input differ.
    columns = []
    for name in dict.fromkeys(chain.from_iterable(records)):
        inherited = base.get(name)
        values = [row.get(name, inherited) for row in records]
        if not all(map(is_, values, repeat(values[0]))):
            columns.append(column_of(Leaf((name,), specs[name]), values))
    return Cases(model, base, columns, len(rows), rows=rows, odd=odd)


def _numbers(spec: Spec, values: Sequence[Any], kinds: set[type]) -> Array:
    """NaN for whatever is not a plain number, or a plain date."""
    if spec.is_date:
        texts = values if kinds == {str} else [value if type(value) is str else "" for value in values]
        days = {text: ordinal(text) for text in set(texts)}
        return np.fromiter(map(days.__getitem__, texts), np.float64, len(texts))
    if kinds <= {float, int, type(None)}:
        with suppress(OverflowError):
            return np.array(values, dtype=np.float64)
    plain = (value if type(value) is float or (type(value) is int and abs(value) < 2**63) else nan for value in values)
    return np.fromiter(plain, np.float64, len(values))


def ordinal(text: str) -> float:
    """NaN unless the text is exactly year-month-day."""
    with suppress(ValueError):
        if (day := date.fromisoformat(text)).isoformat() == text:
            return day.toordinal()
    return nan
