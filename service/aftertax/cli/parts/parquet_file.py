"""A Parquet file as parts. Its columns go to the service as they are, under the names of their inputs."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import islice
from typing import IO

import pyarrow as pa

from aftertax.analysis.columns.from_arrow import carried
from aftertax.analysis.columns.names import PandasIndex, flattened, input_name
from aftertax.analysis.columns.received import not_an_input
from aftertax.analysis.columns.unpacking import open_parquet, unsupported
from aftertax.catalog.model import Json, Model
from aftertax.cli.parts.part import MOST_CELLS, Part, constants
from aftertax.problems import Problem, printable
from aftertax.tables.options import as_query
from aftertax.tables.shape import ID, REMARKS, RESULT, shape_of
from aftertax_schemas.notices import Notice, say
from aftertax_schemas.specs import specs_of

BUFFER_BYTES = 2**20


@contextmanager
def _reading() -> Iterator[None]:
    try:
        yield
    except pa.ArrowNotImplementedError as error:
        raise unsupported(error) from None
    except (pa.ArrowException, OSError, UnicodeError) as error:
        said = "The Parquet file is damaged or cut short ({cause}). Write it again."
        raise Problem.of("malformed_body", say(said, cause=printable(str(error), 120).rstrip("."))) from None


class ParquetSource:
    separator, mark = ",", "."

    def __init__(self, model: Model, file: IO[bytes], inputs: Json, chosen: dict[str, str]) -> None:
        """`inputs` hold for every row, by dotted path. `chosen` is the input for a column, or "" to leave it unread."""
        with _reading():
            self._file = open_parquet(file, buffer_size=BUFFER_BYTES, pre_buffer=False)
            self.schema = schema = self._file.schema_arrow
        self.rows = self._file.metadata.num_rows
        self._index = PandasIndex(schema, self.rows)
        self._inputs, self.base = inputs, shape_of(model).request_of(inputs)
        names = [*schema.names, *self._index.unsaved]
        if not self.rows:
            raise Problem.of("invalid_input", "The file has no rows. Add the cases.")
        if lacking := [name for name in chosen if name not in names]:
            said = "--column names {name}, which the file lacks. It has {names}."
            wording = say(said, name=printable(lacking[0]), names=", ".join(map(printable, names[:12])))
            raise Problem.of("invalid_input", wording)
        _require_distinct(names, "Two columns are named")
        if any(name.startswith(RESULT) for name in names):  # The file came from an earlier run.
            names = [name for name in names if chosen.get(name) or not (name.startswith(RESULT) or name in REMARKS)]
        unread = carried(model, self._index)
        fields = {name: input_name(chosen.get(name, "" if name in unread else name)) for name in names}
        self._read = {name: field for name, field in fields.items() if field not in ("", ID)}
        self._echoed = [name for name, field in fields.items() if field not in inputs]
        _require_inputs(model, {name: field for name, field in self._read.items() if name not in chosen})
        paths = self._as_inputs(self._index.added_to(pa.Table.from_batches([], schema))).column_names
        _require_distinct(paths, "Two columns give")
        said = "The file's column for {name:field} was not read, since --set gives that input."
        self.warnings: list[Json] = [
            Notice.warning("overridden_input", say(said, name=path), path).as_json() for path in paths if path in inputs
        ]

    def _as_inputs(self, table: pa.Table) -> pa.Table:
        """The columns that are read, under their inputs' dotted paths, so that --set is seen to replace them."""
        table = flattened(table.select(list(self._read)).rename_columns(list(self._read.values())))
        return table.rename_columns(list(map(input_name, table.column_names)))

    def parts(self, most_rows: int) -> Iterator[Part]:
        done = 0
        with _reading():
            for batch in self._file.iter_batches(min(most_rows, self._rows_that_fit()), use_threads=False):
                table = self._index.added_to(pa.Table.from_batches([batch]), done)
                done += len(batch)
                echo = [(name, table[name].chunk(0)) for name in self._echoed]
                read = self._as_inputs(table)
                inputs = {path: read[path] for path in read.column_names if path not in self._inputs}
                yield Part(len(batch), inputs, [*echo, *constants(self._inputs, len(batch))])
        if done != self.rows:
            raise Problem.of(
                "malformed_body", f"The Parquet file holds {done:,} of its {self.rows:,} rows. Write it again."
            )

    def _rows_that_fit(self) -> int:
        """About how many rows hold `MOST_CELLS` numbers, by the first rows as read and by each row group as stored.

        The footer's exact counts cannot be used: pyarrow aborts the process if a column's entry there is damaged.
        """
        groups = map(self._file.metadata.row_group, range(self._file.metadata.num_row_groups))
        row_bytes = [group.total_byte_size / max(group.num_rows, 1) for group in groups]
        row_bytes += [batch.nbytes / len(batch) for batch in islice(self._file.iter_batches(100, use_threads=False), 1)]
        return max(1, int(8 * MOST_CELLS / max(1, *row_bytes)))


def _require_distinct(names: Sequence[str], opening: str) -> None:
    if repeated := [name for name, count in Counter(names).items() if count > 1]:
        raise Problem.of("invalid_input", f"{opening} {printable(repeated[0])}. Keep one.")


def _require_inputs(model: Model, fields: Mapping[str, str]) -> None:
    specs = specs_of(model.request)
    for name, field in fields.items():
        if field.partition(".")[0] not in specs:
            wording = not_an_input(model, name, field, "To read it as one, add --column FIELD:HEADER.")
            wording += say(" To carry it along unread, add {query:query}.", query=as_query([("column", f":{name}")]))
            raise Problem.of("invalid_input", wording)
