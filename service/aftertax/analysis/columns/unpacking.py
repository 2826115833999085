"""From the bytes of an Arrow stream or a Parquet file to a sound table, within the limits.

Both can be compressed, and pyarrow allocates whatever a header declares. Its metadata gives the unpacked size of a
Parquet file, but not of an Arrow batch, so those few fields are read here: see Arrow's Message.fbs and File.fbs.
"""

import struct
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from aftertax.analysis.columns.names import holds_periods
from aftertax.catalog.budget import RequestBudget
from aftertax.problems import Problem, printable
from aftertax_schemas.notices import Wording, say

PARQUET, ARROW_FILE, ARROW_STREAM = b"PAR1", b"ARROW1", b"\xff\xff\xff\xff"
VALUE_BYTES = 8
"""What each value counts for, however well it is packed."""
ARRAY_BYTES = 1024
"""What each array counts for: very many small ones take long to read."""
_DAMAGE = (
    pa.ArrowException,
    OSError,
    EOFError,
    ValueError,
    LookupError,
    TypeError,
    AttributeError,
    RecursionError,
    OverflowError,
    struct.error,
)


class _Meter:
    def __init__(self, budget: RequestBudget) -> None:
        self.budget, self.size = budget, 0

    def add(self, size: int) -> None:
        if size < 0:
            raise ValueError("A size is negative.")
        self.size += size
        self.budget.require("unpacked_bytes", self.size, at_least=True)


def unpacked(body: bytes, budget: RequestBudget) -> tuple[pa.Table, str]:
    """The table, and whether it came as `arrow` or `parquet`. Raises `Problem`."""
    if not body.startswith((PARQUET, ARROW_FILE, ARROW_STREAM)):
        found = "is neither an Arrow stream nor a Parquet file" if body else "is empty"
        advice = "Send one of those, or JSON with Content-Type: application/json. For CSV or a workbook, use /table."
        raise Problem.of("malformed_body", f"The body {found}. {advice}")
    form, meter = "parquet" if body.startswith(PARQUET) else "arrow", _Meter(budget)
    try:
        table = _parquet(body, meter) if form == "parquet" else _sound(_arrow(body, meter), meter)
    except pa.ArrowNotImplementedError as error:
        raise unsupported(error) from None
    except MemoryError:  # Arrow's own is an ArrowException too, but no sign of damage.
        raise
    except _DAMAGE:
        kind = "Parquet file" if form == "parquet" else "Arrow stream"
        message = f"The {kind} is damaged or cut short, or has bytes after its end. Write it again, and send all of it."
        raise Problem.of("malformed_body", message) from None
    return table, form


def unsupported(error: pa.ArrowNotImplementedError) -> Problem:
    """Such as the 128-bit integers of Polars. Damage can look the same."""
    said = (
        "The file is damaged, or uses a type or a feature that cannot be read ({cause}). Write it again, with numbers "
        "as 64-bit integers, floats or decimals."
    )
    return Problem.of("malformed_body", say(said, cause=printable(str(error), 120).rstrip(".")))


def _sound(table: pa.Table, meter: _Meter) -> pa.Table:
    """Views and dictionaries may point at one long text many times, and it counts each time."""
    table.validate()
    arrays = [inner for column in table.columns for chunk in column.chunks for inner in _nested(chunk)]
    for array in arrays:
        if pa.types.is_string_view(array.type) and len(array):
            meter.add(int(np.frombuffer(array.buffers()[1], np.uint32, 4 * len(array))[::4].sum()))
    table.validate(full=True)
    for array in arrays:
        if pa.types.is_dictionary(array.type) and is_text(array.type.value_type):
            lengths = pc.binary_length(array.dictionary.cast(pa.large_string()))
            meter.add(pc.sum(lengths.take(array.indices)).as_py() or 0)
    return table


def is_text(kind: pa.DataType) -> bool:
    return kind in (pa.string(), pa.large_string(), pa.string_view())


def is_list(kind: pa.DataType) -> bool:
    return isinstance(kind, pa.ListType | pa.LargeListType | pa.FixedSizeListType)


def plain_type(kind: Any, *, dates_as_text: bool = False, keeps_dictionaries: bool = False) -> Any:
    """With one type of text and one of list, and without dictionaries."""
    inner = partial(plain_type, dates_as_text=dates_as_text, keeps_dictionaries=keeps_dictionaries)
    if pa.types.is_dictionary(kind):
        return pa.dictionary(kind.index_type, inner(kind.value_type)) if keeps_dictionaries else inner(kind.value_type)
    if is_list(kind):
        return pa.large_list(inner(kind.value_type))
    if pa.types.is_struct(kind):
        return pa.struct([(field.name, inner(field.type)) for field in kind])
    return pa.large_string() if is_text(kind) or (dates_as_text and pa.types.is_temporal(kind)) else kind


def as_plain(column: Any) -> Any:
    """An array, or a table's column, in its `plain_type`."""
    plain = plain_type(column.type)
    return column if plain == column.type else column.cast(plain_type(column.type, keeps_dictionaries=True)).cast(plain)


def _nested(array: Any) -> Iterator[Any]:
    yield array
    if is_list(array.type):
        yield from _nested(array.values)
    elif pa.types.is_dictionary(array.type):
        yield from _nested(array.dictionary)
    elif pa.types.is_struct(array.type):
        for place in range(array.type.num_fields):
            yield from _nested(array.field(place))


def require_plain(schema: pa.Schema) -> None:
    for field in schema:
        if not (holds_periods(field) or _is_plain(field.type, 0)):
            raise Problem.of("invalid_input", _unusable(field), "columns")


def _unusable(field: Any) -> Wording:
    return say(
        "The column {name} has the type {kind}, which holds no input. Use numbers, text, dates, or lists or structs "
        "of those.",
        name=printable(field.name),
        kind=printable(str(field.type)),
    )


def _is_plain(kind: Any, depth: int) -> bool:
    types = pa.types
    if is_list(kind) or types.is_struct(kind):
        return depth < 4 and all(_is_plain(kind.field(place).type, depth + 1) for place in range(kind.num_fields))
    if types.is_dictionary(kind):
        return _is_plain(kind.value_type, 4)
    if types.is_timestamp(kind):
        return (kind.tz or "").isprintable()  # A damaged name raises here.
    tests = (types.is_null, types.is_boolean, types.is_integer, types.is_floating, types.is_decimal, is_text)
    return kind == pa.uuid() or any(test(kind) for test in (*tests, types.is_date))


def _arrow(body: bytes, meter: _Meter) -> pa.Table:
    is_file, rows = body.startswith(ARROW_FILE), 0
    dictionaries: dict[int, int] = {}
    for message, content in _indexed_messages(body) if is_file else _streamed_messages(body):
        head = message.metadata.to_pybytes()
        if b"ARROW:experimental_compression" in head:
            raise ValueError("This compression was never part of the format.")
        header = _pointed(head, _field(head, _pointed(head, 0), 2))
        if message.type == "record batch":
            rows += _number(head, _field(head, header, 0))
            meter.budget.require("column_cases", rows, at_least=True)
            meter.add(_batch_bytes(head, header, content) + sum(dictionaries.values()))
        elif message.type == "dictionary":
            name, is_delta = _number(head, _field(head, header, 0)), _field(head, header, 2)
            size = _batch_bytes(head, _pointed(head, _field(head, header, 1)), content)
            dictionaries[name] = size + (dictionaries.get(name, 0) if is_delta and head[is_delta] else 0)
            meter.add(dictionaries[name])
        meter.add(len(head))
    options = pa.ipc.IpcReadOptions(use_threads=False)
    reader = (pa.ipc.open_file if is_file else pa.ipc.open_stream)(pa.py_buffer(body), options=options)
    require_plain(reader.schema)
    return reader.read_all()


def _streamed_messages(body: bytes) -> Iterator[tuple[Any, Any]]:
    source = pa.BufferReader(body)
    for message in pa.ipc.MessageReader.open_stream(source):
        yield message, message.body
    if source.tell() != len(body):
        raise ValueError("Whatever follows the end of the stream would be dropped.")


def _indexed_messages(body: bytes) -> Iterator[tuple[Any, Any]]:
    """Arrow's file format ends in an index of its dictionaries and batches, the index's length, and a signature."""
    end = len(body) - len(ARROW_FILE) - 4
    footer, whole = body[end - struct.unpack_from("<I", body, end)[0] : end], pa.py_buffer(body)
    for place in (2, 3):
        for start, head, length in _records(footer, _field(footer, _pointed(footer, 0), place), 3):
            yield pa.ipc.read_message(whole.slice(start)), whole.slice(start + head % 2**32, length)


def _batch_bytes(head: bytes, batch: int, body: Any) -> int:
    """A compressed buffer begins with its full length, or with -1 if it was left as it is."""
    nodes, buffers = (_records(head, _field(head, batch, place), 2) for place in (1, 2))
    sizes = [length for _, length in buffers]
    if _field(head, batch, 3):
        sizes = [max(length, length and struct.unpack_from("<q", body, start)[0]) for start, length in buffers]
    return max(sum(sizes), sum(max(length * VALUE_BYTES, ARRAY_BYTES) for length, _ in nodes))


def _field(flat: bytes, table: int, place: int) -> int:
    """Where a field of a FlatBuffers table lies, or 0 if it is absent."""
    index = table - struct.unpack_from("<i", flat, table)[0]
    if 4 + 2 * place >= struct.unpack_from("<H", flat, index)[0]:
        return 0
    offset: int = struct.unpack_from("<H", flat, index + 4 + 2 * place)[0]
    return offset and table + offset


def _pointed(flat: bytes, at: int) -> int:
    return at + int(struct.unpack_from("<I", flat, at)[0])


def _number(flat: bytes, at: int) -> int:
    return at and int(struct.unpack_from("<Q", flat, at)[0])


def _records(flat: bytes, at: int, width: int) -> list[list[int]]:
    """A list of records, each of `width` numbers of 8 bytes."""
    if not at:
        return []
    start = _pointed(flat, at)
    count = struct.unpack_from("<I", flat, start)[0]
    return list(np.frombuffer(flat, "<u8", width * count, start + 4).reshape(-1, width).tolist())


def open_parquet(source: Any, **options: Any) -> pq.ParquetFile:
    """In nanoseconds, a time stamp of Spark's or Hive's after 2262, such as 9999-12-31, would wrap around."""
    return pq.ParquetFile(source, page_checksum_verification=True, coerce_int96_timestamp_unit="us", **options)


def _parquet(body: bytes, meter: _Meter) -> pa.Table:
    """The footer's sizes leave out repeated values, and may be false, so each batch is counted again as it is read.

    A column's own metadata is never opened: if it is damaged, pyarrow 26 aborts the process.
    """
    file = open_parquet(pa.BufferReader(body))
    groups = [file.metadata.row_group(place) for place in range(file.num_row_groups)]
    meter.budget.require("column_cases", max(file.metadata.num_rows, sum(abs(group.num_rows) for group in groups)))
    require_plain(file.schema_arrow)
    for group in groups:
        meter.add(max(group.total_byte_size, group.num_rows * group.num_columns * VALUE_BYTES))
    parts, held = [file.schema_arrow.empty_table()], _Meter(meter.budget)
    for place in range(len(groups)):  # pyarrow cannot read a list of dictionaries across two groups.
        for batch in file.iter_batches(row_groups=[place], use_threads=False):
            held.add(sum(map(_counted_bytes, batch.columns)))
            parts.append(_sound(pa.Table.from_batches([batch]), held))
    table = pa.concat_tables(parts)
    if table.num_rows != file.metadata.num_rows:
        raise ValueError("Rows are missing.")
    return table


def _counted_bytes(array: Any) -> int:
    if is_list(array.type):
        return _counted_bytes(array.values)
    return int(max(len(array) * VALUE_BYTES, 0 if pa.types.is_dictionary(array.type) else array.nbytes))
