"""Writing results a part at a time: as text for a spreadsheet, as Parquet, or the first of them for a terminal."""

import io
from collections.abc import Sequence
from contextlib import suppress
from typing import IO, Any, Protocol

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from aftertax.analysis.columns.unpacking import is_list
from aftertax.catalog.model import Model
from aftertax.cli.messages import Trouble
from aftertax.cli.parts.part import Column
from aftertax.cli.terminal import MOST_ROWS, more_rows, render
from aftertax.tables.files.delimited import FORMULA_STARTS, SEPARATORS
from aftertax.tables.shape import REMARKS, RESULT, shape_of
from aftertax.tables.write.report import Block, Report, Series, about_model, style_of
from aftertax.tables.write.text import cell_writer
from aftertax_schemas.specs import specs_of

Columns = Sequence[tuple[str, Column]]
_NEEDS_CARE = f'["\r\n{"".join(SEPARATORS)}]|^[{"".join(FORMULA_STARTS).replace("-", "")}-]'
"""Any other text is written as it is."""


class Output(Protocol):
    def write(self, columns: Columns) -> None: ...

    def close(self) -> None: ...


class TextOutput:
    """CSV or TSV, with each cell written as `table` would write it."""

    def __init__(self, sink: IO[bytes], separator: str, mark: str) -> None:
        self._sink, self._separator, self._mark = sink, separator, mark
        self._written, self._has_begun = cell_writer(separator, mark), False

    def write(self, columns: Columns) -> None:
        cells: list[Any] = [pc.fill_null(self._cells(name, column), pa.scalar("")) for name, column in columns]
        lines: Any = pc.binary_join_element_wise(*cells, self._separator)
        whole: Any = pa.ListArray.from_arrays(pa.array([0, len(lines)], pa.int32()), lines)
        content = pc.binary_join(whole, "\r\n")[0].as_buffer().to_pybytes() + b"\r\n"
        if not self._has_begun:
            content = (self._separator.join(self._written(name) for name, _ in columns) + "\r\n").encode() + content
            content, self._has_begun = content if content.isascii() else b"\xef\xbb\xbf" + content, True
        self._sink.write(content)

    def _cells(self, name: str, column: Column) -> Any:
        texts = as_text(name, column)
        if pa.types.is_floating(column.type) or pa.types.is_decimal(column.type):
            if (self._separator, self._mark) == (",", "."):
                return texts
            texts = pc.replace_substring_regex(texts, r"^(-?[1-9]\d{0,2}\.\d{3})$", r"\10")  # 1,250 may be 1250.
            texts = pc.replace_substring(texts, ".", self._mark)
            return pc.replace_substring_regex(texts, "^(.*,.*)$", r'"\1"') if self._mark == self._separator else texts
        needs_care = pc.fill_null(pc.match_substring_regex(texts, _NEEDS_CARE), pa.scalar(False))
        distinct = texts.filter(needs_care).dictionary_encode()
        written = pa.array(map(self._written, distinct.dictionary.to_pylist()), pa.string())
        return pc.replace_with_mask(texts, needs_care, written.take(distinct.indices))

    def close(self) -> None:
        pass


def as_text(name: str, column: Any) -> Any:
    """A column of any type as strings. The entries of a list are separated by spaces."""
    kind = column.type
    try:
        if kind == pa.uuid():
            return _one_by_one(column)
        if is_list(kind):
            entries = column.cast(pa.large_list(pa.string()))
            filled = pa.LargeListArray.from_arrays(entries.offsets, pc.fill_null(entries.values, pa.scalar("null")))
            return pc.if_else(column.is_valid(), pc.binary_join(filled, " "), pa.scalar(None, pa.string()))
        return column.cast(pa.string())
    except pa.ArrowException:
        with suppress(pa.ArrowException, OverflowError, ValueError):  # Python holds no date after the year 9999.
            if pa.types.is_nested(kind):
                return _one_by_one(column)
        raise Trouble(f"The column {name} cannot be written as text. Save the results as Parquet.") from None


def _one_by_one(column: Column) -> Column:
    return pa.array([None if value is None else str(value) for value in column.to_pylist()], pa.string())


class ParquetOutput:
    def __init__(self, sink: IO[bytes], source: pa.Schema) -> None:
        """A column that comes from the `source` keeps its metadata, by which pandas knows its periods."""
        self._sink, self._pending = sink, io.BytesIO()
        self._metadata = {field.name: field.metadata for field in source}
        self._writer: pq.ParquetWriter | None = None

    def write(self, columns: Columns) -> None:
        names = [name for name, _ in columns]
        names = [name if name and names.index(name) == at else f"{name}_{at + 1}" for at, name in enumerate(names)]
        table = pa.table([column for _, column in columns], names=names)
        table = table.cast(
            pa.schema(field.with_metadata(self._metadata.get(field.name) or {}) for field in table.schema)
        )
        if self._writer is None:
            repetitive = [field.name for field in table.schema if not pa.types.is_floating(field.type)]
            self._writer = pq.ParquetWriter(self._pending, table.schema, use_dictionary=repetitive)
        self._writer.write_table(table)
        self._pass_on()

    def close(self) -> None:
        if self._writer:
            self._writer.close()
        self._pass_on()

    def _pass_on(self) -> None:
        """The writer has a buffer of its own, or it would give a broken run its footer when it is collected."""
        self._sink.write(self._pending.getvalue())
        self._pending.seek(0)
        self._pending.truncate()


class TerminalOutput:
    def __init__(self, sink: IO[bytes], model: Model) -> None:
        self._sink, self._model = sink, model
        self._series: list[tuple[str, list[Any]]] = []
        self._rows = 0

    def write(self, columns: Columns) -> None:
        self._series = self._series or [(name, []) for name, _ in columns]
        for (_, cells), (name, column) in zip(self._series, columns, strict=True):
            shown = column[: MOST_ROWS - len(cells)]
            is_number = pa.types.is_floating(shown.type) or pa.types.is_integer(shown.type)
            cells += ["" if cell is None else cell for cell in (shown if is_number else as_text(name, shown)).tolist()]
        self._rows += len(columns[0][1])

    def close(self) -> None:
        results = {RESULT + name: spec for name, spec in specs_of(self._model.results).items()}
        styles = {name: style_of(spec) for name, spec in (*shape_of(self._model).scalars.items(), *results.items())}
        styles |= dict.fromkeys(REMARKS, "remark")
        naming, *others = [Series(name, cells, styles.get(name), name in REMARKS) for name, cells in self._series]
        shown = [naming]
        shown += [series._replace(is_result=True) for series in others if series.heading in (*results, *REMARKS)]
        text = render(Report([Block("Results", shown)], about_model(self._model)), {})
        if self._rows > MOST_ROWS:
            text += more_rows(self._rows) + "\n"
        self._sink.write(text.encode())
