"""Columns of results as an Arrow stream or a Parquet file. A result's type never depends on the cases."""

import io
from collections.abc import Mapping
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from aftertax.analysis.answer_parts import AnswerParts, Part, encoded
from aftertax.analysis.columnar import ColumnResults
from aftertax.analysis.columnar.findings import MOST_WORDED
from aftertax.analysis.columns.received import errors_of
from aftertax.analysis.columns.unpacking import plain_type
from aftertax.catalog.budget import RequestBudget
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


def write_file(
    model: Model, found: ColumnResults, labels: Mapping[str, Any], form: str, budget: RequestBudget
) -> AnswerParts:
    columns = {name: _label(each, form) for name, each in labels.items()}
    columns |= {name: _result(found.results[name], spec) for name, spec in found.specs.items()}
    errors, columns["error"], columns["error_detail"] = _errors(found, budget)
    columns["warnings"] = _warning_codes(found)
    facts = {
        "failed": int(found.failed.sum()),
        "errors": errors,
        "warnings": found.warnings(brief=True),
        "diagnostics": found.diagnostics(),
    }
    table = pa.table(columns, metadata=stamp(model) | {name: encoded(value) for name, value in facts.items()})
    content = _Sink()
    if form == "parquet":  # Results seldom repeat, so a dictionary of them would only cost time.
        texts = [name for name, column in columns.items() if not pa.types.is_floating(column.type)]
        writer = pq.ParquetWriter(content, table.schema, use_dictionary=[*texts, "warnings.list.element"])
    else:
        writer = pa.ipc.new_stream(content, table.schema)
    with writer:
        for start in range(0, table.num_rows, ROWS_AT_ONCE):
            budget.checkpoint()
            writer.write_table(table.slice(start, ROWS_AT_ONCE))
    return AnswerParts(content.parts)


def _label(sent: Any, form: str) -> Any:
    if isinstance(sent, list):
        return pa.array(sent, pa.string())
    if form == "parquet" and pa.types.is_dictionary(sent.type):  # Parquet makes its own, and cannot write every kind.
        return sent.cast(plain_type(sent.type, keeps_dictionaries=True)).cast(plain_type(sent.type))
    return sent


def _type_of(spec: Spec) -> Any:
    fields = specs_of(spec.record).items() if spec.record else ()
    entry = pa.struct([(name, _type_of(each)) for name, each in fields]) if spec.record else _TYPES[spec.kind]
    return pa.list_(entry) if spec.is_list else entry


def _result(values: Any, spec: Spec) -> Any:
    if values.dtype == object:
        return pa.array(values.tolist(), _type_of(spec))
    nulls = np.isnan(values)
    return pa.array(values, mask=nulls if nulls.any() else None).cast(_type_of(spec))


def _errors(found: ColumnResults, budget: RequestBudget) -> tuple[list[Json], Any, Any]:
    """The first errors in full, and every case's code and message."""
    first, codes, details = [], [], []
    for error in errors_of(found, budget):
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
    offsets = np.append(0, np.cumsum(marks.sum(axis=0))).astype(np.int32)
    return pa.ListArray.from_arrays(offsets, pa.array(list(masks), pa.string()).take(np.nonzero(marks.T)[1]))
