"""Columns of results as an Arrow stream or a Parquet file. A result's type never depends on the cases."""

import io
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from aftertax.analysis.answers import AnswerParts, Part, json_bytes
from aftertax.analysis.columns.received import errors_of
from aftertax.analysis.columns.unpacking import as_plain
from aftertax.analysis.engine import ColumnResults
from aftertax.analysis.engine.findings import MOST_WORDED
from aftertax.catalog.evaluation import stamp
from aftertax.catalog.model import Json, Model
from aftertax_schemas.specs import Spec, specs_of

ROWS_AT_ONCE = 2**17
_TYPES: dict[str, Any] = {"number": pa.float64(), "integer": pa.int64(), "string": pa.string(), "boolean": pa.bool_()}


class _Sink(io.RawIOBase):
    """It keeps what it is given. An Arrow stream's buffers are the results' own, so they are never copied."""

    def __init__(self) -> None:
        self.parts: list[Part] = []

    def writable(self) -> bool:
        return True

    def write(self, data: Any) -> int:
        self.parts.append(memoryview(data))
        return len(data)


def table_of(model: Model, found: ColumnResults, labels: Any) -> pa.Table:
    """`labels` come first, and keep the metadata of their fields, which says how pandas is to read them."""
    if isinstance(labels, dict):
        labels = pa.table({name: pa.array(texts, pa.string()) for name, texts in labels.items()})
    columns = {name: _result(found.results[name], spec) for name, spec in found.specs.items()}
    errors, columns["error"], columns["error_detail"] = _errors(found)
    columns["warnings"] = _warning_codes(found)
    facts = {
        "failed": int(found.failed.sum()),
        "errors": errors,
        "warnings": found.warnings(brief=True),
        "diagnostics": found.diagnostics(),
    }
    fields = [*labels.schema, *(pa.field(name, column.type) for name, column in columns.items())]
    schema = pa.schema(fields, stamp(model) | {name: json_bytes(value) for name, value in facts.items()})
    return pa.Table.from_arrays([*labels.columns, *columns.values()], schema=schema)


def write_file(table: pa.Table, form: str) -> AnswerParts:
    content = _Sink()
    if form == "arrow":
        with pa.ipc.new_stream(content, table.schema) as writer:
            writer.write_table(table, ROWS_AT_ONCE)
        return AnswerParts(content.parts)
    for place, field in enumerate(table.schema):
        if pa.types.is_dictionary(field.type):  # Parquet makes its own dictionaries, and cannot write every kind.
            table = table.set_column(place, field.name, as_plain(table[place]))
    repeating = [field.name for field in table.schema if not pa.types.is_floating(field.type)]
    pq.write_table(table, content, ROWS_AT_ONCE, use_dictionary=[*repeating, "warnings.list.element"])
    return AnswerParts(content.parts)


def _type_of(spec: Spec) -> Any:
    fields = specs_of(spec.record).items() if spec.record else ()
    entry = pa.struct([(name, _type_of(field)) for name, field in fields]) if spec.record else _TYPES[spec.kind]
    return pa.list_(entry) if spec.is_list else entry


def _result(values: Any, spec: Spec) -> Any:
    if values.dtype == object:
        return pa.array(values.tolist(), _type_of(spec))
    nulls = np.isnan(values)
    return pa.array(values, mask=nulls if nulls.any() else None).cast(_type_of(spec))


def _errors(found: ColumnResults) -> tuple[list[Json], Any, Any]:
    """The first errors in full, and every case's code and message."""
    first, codes, details = [], [], []
    for error in errors_of(found):
        codes.append(error["code"])
        details.append(error["detail"])
        if len(codes) <= MOST_WORDED:
            first.append(error)
    if not first:
        nothing = pa.nulls(len(found.reasons), pa.string())
        return first, nothing, nothing
    places = pa.array(np.cumsum(found.failed) - 1, mask=~found.failed)
    return first, pa.array(codes, pa.string()).take(places), pa.array(details, pa.string()).take(places)


def _warning_codes(found: ColumnResults) -> Any:
    masks = found.warned_cases()
    marks = np.array(list(masks.values()), dtype=bool).reshape(len(masks), len(found.reasons))
    offsets = np.zeros(len(found.reasons) + 1, np.int32)
    marks.sum(axis=0, dtype=np.int32).cumsum(out=offsets[1:])
    return pa.ListArray.from_arrays(offsets, pa.array(list(masks), pa.string()).take(np.nonzero(marks.T)[1]))
