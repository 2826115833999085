"""Parts on their way: read ahead a little, answered several at a time, and written in the file's order."""

import asyncio
import time
from collections import Counter, deque
from collections.abc import Awaitable, Callable, Sequence
from typing import Any

import numpy as np
import orjson
import pyarrow as pa
import pyarrow.compute as pc

from aftertax.catalog.model import Model
from aftertax.cli.calls import Call, Reply
from aftertax.cli.messages import Refused, Trouble
from aftertax.cli.parts.outputs import Columns, Output
from aftertax.cli.parts.part import Part, Source
from aftertax.cli.remote import not_from_aftertax
from aftertax.problems import Problem
from aftertax.tables.shape import ID, REMARKS, RESULT

Post = Callable[[Call], Awaitable[Reply]]
_BESIDE_RESULTS = (ID, "error", "error_detail", "warnings")


class Pipeline:
    def __init__(self, model: Model, source: Source, output: Output, results: str | None) -> None:
        self._model, self._source, self._output = model, source, output
        asked = {"format": "arrow", "base": source.base and orjson.dumps(source.base).decode(), "results": results}
        self._query = [(name, str(value)) for name, value in asked.items() if value]
        self._file_warnings = list(dict.fromkeys(warning["code"] for warning in source.warnings))
        self._schema: pa.Schema | None = None
        self._began = time.monotonic()
        self.rows = self.failed = 0
        self.warnings = Counter[str]()

    def progress(self) -> str:
        speed = self.rows / (time.monotonic() - self._began)
        return f", {self.rows:,} rows done ({self.rows / self._source.rows:.0%}), {speed:,.0f} a second"

    async def run(self, post: Post, most_rows: int, most_parts: int) -> None:
        """At most `most_parts` are under way at a time."""
        parts = self._source.parts(most_rows)
        under_way: deque[tuple[Part, asyncio.Task[pa.Table]]] = deque()
        try:
            while (part := await asyncio.to_thread(next, parts, None)) or under_way:
                if part:
                    numbered = pa.table({**part.inputs, ID: pa.array(np.arange(part.rows))})
                    under_way.append((part, asyncio.create_task(self._answer(post, numbered))))
                if not part or len(under_way) >= most_parts:
                    oldest, task = under_way[0]
                    await asyncio.to_thread(self._write, oldest, await task)
                    under_way.popleft()
        finally:
            for _, task in under_way:
                task.cancel()
            await asyncio.gather(*(task for _, task in under_way), return_exceptions=True)

    async def _answer(self, post: Post, cases: pa.Table) -> pa.Table:
        """Cases that are past one of the service's limits together go again in halves."""
        body = pa.BufferOutputStream()
        with pa.ipc.new_stream(body, cases.schema) as writer:
            writer.write_table(cases)
        try:
            reply = await post(
                Call(self._model, "columns", body.getvalue().to_pybytes(), self._query, "arrow", "arrow")
            )
            answer = pa.ipc.open_stream(reply.content).read_all().replace_schema_metadata(None)
        except (Problem, Refused) as refusal:
            if refusal.code != "too_large" or not (half := len(cases) // 2):
                raise
            return pa.concat_tables([await self._answer(post, cases[:half]), await self._answer(post, cases[half:])])
        except (pa.ArrowException, OSError):
            raise not_from_aftertax(200) from None
        if ID not in answer.column_names or not answer[ID].equals(cases[ID]):
            raise not_from_aftertax(200)
        self._schema = self._schema or answer.schema
        if answer.schema != self._schema:
            raise Trouble("The replicas give different results, so they run different versions. Use only one version.")
        return answer

    def _write(self, part: Part, answer: pa.Table) -> None:
        columns = _results(part, answer, self._file_warnings)
        self._output.write([*part.echo, *columns])
        (_, warnings), (_, errors) = columns[-2:]
        self.rows += part.rows
        self.failed += part.rows - errors.null_count
        for count in pc.value_counts(pc.list_flatten(warnings)).to_pylist():
            if count["values"] not in self._file_warnings:
                self.warnings[count["values"]] += count["counts"]


def _results(part: Part, answer: pa.Table, file_warnings: Sequence[str]) -> Columns:
    """The results, the warnings and the error. A row that could not be read has its own error, and nothing else."""
    columns: dict[str, Any] = {name: answer[name].combine_chunks() for name in answer.column_names}
    errors = pc.binary_join_element_wise(columns["error"], pc.fill_null(columns["error_detail"], ""), ": ")
    results = {RESULT + name: column for name, column in columns.items() if name not in _BESIDE_RESULTS}
    warnings = columns["warnings"].cast(pa.list_(pa.string()))
    if part.errors:
        unread = pa.array(np.isin(np.arange(part.rows), list(part.errors)))
        own = pa.array([f"invalid_input: {part.errors[row]}" for row in sorted(part.errors)], pa.string())
        errors = pc.replace_with_mask(errors, unread, own)
        results = {name: pc.if_else(unread, pa.scalar(None, cells.type), cells) for name, cells in results.items()}
    if file_warnings or part.warnings or part.errors:
        codes = [
            [*(() if failed else (*given, *part.warnings.get(row, ()))), *file_warnings]
            for row, (given, failed) in enumerate(zip(warnings.to_pylist(), errors.is_valid().to_pylist(), strict=True))
        ]
        warnings = pa.array(codes, warnings.type)
    return [*results.items(), *zip(REMARKS, (warnings, errors), strict=True)]
