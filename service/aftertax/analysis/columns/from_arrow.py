"""From the columns of an Arrow or Parquet file to cases."""

from collections import Counter
from datetime import date
from decimal import Decimal
from typing import Any
from uuid import UUID

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from aftertax.analysis.columns.names import PandasIndex, flattened, input_name, refuse_periods
from aftertax.analysis.columns.received import ID, Received, leaves_named
from aftertax.analysis.columns.unpacking import as_plain, is_list, is_text, plain_type, unpacked
from aftertax.analysis.engine import Cases, Column, column_of
from aftertax.analysis.engine.cases import holds_numbers, lists_with, ordinal, read_back
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.model import Json, Model
from aftertax.catalog.paths import Leaf
from aftertax.core.numerics.arrays import Array, Mask
from aftertax.problems import Problem, printable
from aftertax_schemas.notices import say
from aftertax_schemas.specs import Spec, specs_of

_REMARKS = ("error", "error_detail", "warnings")
_EPOCH = date(1970, 1, 1).toordinal()
_TICKS_A_DAY = {"s": 86_400, "ms": 86_400 * 10**3, "us": 86_400 * 10**6, "ns": 86_400 * 10**9}


def read_file(model: Model, body: bytes, base: Json, answer_format: str | None, budget: RequestBudget) -> Received:
    table, form = unpacked(body, budget)
    received = Received(*read_table(model, table, base, budget), form)
    if answer_format != "json":
        return received
    if ID not in received.labels.column_names:
        return received.with_ids_as_text(None)
    refuse_periods(received.labels.select([ID]).schema)
    return received.with_ids_as_text(values_of(received.labels[ID]))


def read_table(model: Model, table: pa.Table, base: Json, budget: RequestBudget) -> tuple[Cases, pa.Table]:
    """The cases, and the columns that name them."""
    index = PandasIndex(table.schema, table.num_rows)
    table = flattened(index.added_to(table))
    if not table.num_columns:
        raise Problem.of("invalid_input", "The file has no columns. Add one for an input that varies.", "columns")
    # An index that is no input is sent back as `id` is, unless the answer has a column of that name.
    passing = carried(model, index) - {*specs_of(model.results), *_REMARKS}
    table = table.rename_columns([name if name in passing else _path(model, name) for name in table.column_names])
    for name, count in Counter(table.column_names).items():
        if count > 1:
            wording = say('There is more than one column named "{name}". Keep one.', name=printable(name))
            raise Problem.of("invalid_input", wording, "columns")
    labels = table.select([name for name in table.column_names if name == ID or name in passing])
    if nested := [field.name for field in labels.schema if field.type.num_fields]:
        wording = say("The column {name:field} holds lists. Use numbers or text.", name=printable(nested[0]))
        raise Problem.of("invalid_input", wording, "columns")
    inputs = table.drop_columns(labels.column_names)
    refuse_periods(inputs.schema)
    leaves = leaves_named(model, base, inputs.column_names)
    entries = sum(len(chunk.values) for column in inputs.columns if is_list(column.type) for chunk in column.chunks)
    budget.require("list_entries", entries)
    columns = []
    for name, leaf in leaves.items():
        try:
            columns.append(_column(leaf, _in_local_time(_whole(inputs[name]))))
        except (pa.ArrowException, ValueError, LookupError):  # The last two are for an unknown time zone.
            template = "The column {name:field} has the type {kind}, and its values cannot be read. Use a plainer type."
            wording = say(template, name=name, kind=printable(str(inputs[name].type)))
            raise Problem.of("invalid_input", wording, "columns") from None
    return Cases(model, base, columns, table.num_rows), labels


def _path(model: Model, heading: str) -> str:
    """The id of a chain's step is the caller's own word, and so stays as it is."""
    first, dot, rest = heading.partition(".")
    return first + dot + input_name(rest) if first in specs_of(model.request) else input_name(heading)


def carried(model: Model, index: PandasIndex) -> set[str]:
    """The levels of an index that are neither an input nor `id`."""
    known = {ID, *specs_of(model.request)}
    return {name for name in index.names if input_name(name).partition(".")[0] not in known}


def _whole(column: Any) -> Any:
    """One array, without dictionaries or views."""
    column = as_plain(column)
    return column.chunk(0) if column.num_chunks == 1 else column.combine_chunks()


def _in_local_time(array: Any) -> Any:
    """Time stamps without their zone. Arrow's own conversion applies no daylight saving from 2038 on."""
    if is_list(array.type) and getattr(array.type.value_type, "tz", None):
        return pa.LargeListArray.from_arrays(array.offsets, _in_local_time(array.values), mask=array.is_null())
    if not getattr(array.type, "tz", None):
        return array
    coded = array.dictionary_encode()
    seconds = coded.dictionary.cast(pa.timestamp("s", array.type.tz), safe=False)
    offsets = pa.array(map(_utc_offset, seconds), pa.duration("s"))
    return pc.add(coded.dictionary.view(pa.timestamp(array.type.unit)), offsets).take(coded.indices)


def _utc_offset(stamp: Any) -> Any:
    """A time beyond the calendar has none, and is refused later as no date."""
    try:
        return stamp.as_py().utcoffset()
    except OverflowError:
        return 0


def values_of(array: Any) -> list[Any]:
    """As JSON would give them. A date that cannot be written as text becomes a text that is no date."""
    try:
        array = _whole(array) if isinstance(array, pa.ChunkedArray) else array
        if (kind := plain_type(array.type, dates_as_text=True)) != array.type:
            array = array.cast(kind)
    except pa.ArrowException:
        return ["?"] * len(array)
    values: list[Any] = array.to_pylist()
    return list(map(_as_json, values))


def _as_json(value: Any) -> Any:
    if isinstance(value, list):
        return list(map(_as_json, value))
    if isinstance(value, dict):
        return {name: _as_json(entry) for name, entry in value.items()}
    if isinstance(value, Decimal):
        return int(value) if value == value.to_integral_value() else float(value)
    return str(value) if isinstance(value, UUID) else value


def _column(leaf: Leaf, array: Any) -> Column:
    kind, spec = array.type, leaf.spec
    given: Mask = array.is_valid().to_numpy(zero_copy_only=False)
    column = Column(leaf, lambda index: values_of(array.slice(index, 1))[0], given, odd=given)
    if holds_numbers(leaf) and leaf.is_whole_list and is_list(kind):
        offsets = array.offsets.to_numpy()
        numbers = _numbers(spec, array.values.slice(offsets[0], offsets[-1] - offsets[0]))
        offsets = offsets - offsets[0]
        odd = lists_with(np.isnan(numbers), offsets) | (np.diff(offsets) == 0)
        return read_back(column._replace(numbers=numbers, offsets=offsets, odd=odd & given))
    if kind.num_fields or pa.types.is_null(kind):
        return column
    if holds_numbers(leaf) and not is_text(kind):
        numbers = _numbers(spec, array)
        single = column._replace(numbers=numbers, odd=np.isnan(numbers) & given)
        if not leaf.is_whole_list:
            return read_back(single)
        if spec.unit != "money" and not spec.is_date:  # One number serves as a list of one rate.
            listed = single._replace(offsets=np.arange(len(array) + 1), sent=lambda index: [column.sent(index)])
            return read_back(listed)
    return _by_distinct_value(leaf, array.cast(pa.float64()) if pa.types.is_floating(kind) else array)


def _by_distinct_value(leaf: Leaf, array: Any) -> Column:
    coded = array.dictionary_encode(null_encoding="encode")
    values, places = values_of(coded.dictionary), coded.indices.to_numpy().astype(np.intp)
    few = column_of(leaf, values)
    column = Column(leaf, lambda index: values[places[index]], few.given[places], few.odd[places])
    if few.codes is not None:
        return column._replace(codes=few.codes[places])
    return column._replace(numbers=few.numbers[places]) if few.numbers is not None and few.offsets is None else column


def _numbers(spec: Spec, array: Any) -> Array:
    """NaN for a null, and for whatever is not a plain number or a plain date."""
    kind, types = array.type, pa.types
    if spec.is_date and is_text(kind):
        coded = array.fill_null("").dictionary_encode()
        days: Array = np.array(list(map(ordinal, coded.dictionary.to_pylist())), float).take(coded.indices.to_numpy())
        return days
    if spec.is_date and types.is_temporal(kind):
        return _ordinals(array)
    if spec.is_date or not (types.is_integer(kind) or types.is_floating(kind) or types.is_decimal(kind)):
        return np.full(len(array), np.nan)
    if types.is_decimal(kind):
        array = array.cast(pa.large_string())  # Only by way of text is 0.1 rounded as JSON's 0.1 is.
    numbers: Array = array.cast(pa.float64(), safe=False).to_numpy(zero_copy_only=False)
    return numbers


def _ordinals(array: Any) -> Array:
    """A time stamp counts only at midnight."""
    kind = array.type
    days: Array
    if pa.types.is_date32(kind):
        days = array.view(pa.int32()).to_numpy(zero_copy_only=False) + float(_EPOCH)
    else:
        ticks = array.view(pa.int64()).fill_null(1).to_numpy()
        whole, rest = np.divmod(ticks, _TICKS_A_DAY[getattr(kind, "unit", "ms")])
        days = np.where(rest == 0, whole + float(_EPOCH), np.nan)
    days[(days < 1) | (days > date.max.toordinal())] = np.nan
    return days
