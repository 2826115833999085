"""Parts on their way: read ahead a little, answered several at a time, and written in the file's order."""

import asyncio
import time
from collections import Counter, deque
from collections.abc import Sequence
from typing import Any

import httpx
import numpy as np
import orjson
import pyarrow as pa
import pyarrow.compute as pc

from aftertax.api.errors import PROBLEM_JSON
from aftertax.catalog.model import Json, Model
from aftertax.cli.client import Call, Trouble, not_from_aftertax
from aftertax.cli.parts.choice import OPERATION
from aftertax.cli.parts.outputs import Columns, Output
from aftertax.cli.parts.part import Part, Source
from aftertax.cli.parts.replicas import Replicas
from aftertax.tables.shape import ID, REMARKS, RESULT

ARROW = "application/vnd.apache.arrow.stream"
PARTS_A_REPLICA = 2
"""One is computed while the other travels."""
_BESIDE_RESULTS = (ID, "error", "error_detail", "warnings")


class Refused(Exception):
    """The service refused a part as a whole."""

    def __init__(self, problem: Json) -> None:
        self.problem = problem


class Pipeline:
    def __init__(self, model: Model, source: Source, replicas: Replicas, results: str | None) -> None:
        self._source, self._replicas, self._path = source, replicas, f"{model.path}/{OPERATION}"
        asked = {"format": "arrow", "base": source.base and orjson.dumps(source.base).decode(), "results": results}
        self._query = [(name, str(value)) for name, value in asked.items() if value]
        self._general = list(dict.fromkeys(each["code"] for each in source.warnings))
        self._schema: pa.Schema | None = None
        self._began, self._share_done = time.monotonic(), 0.0
        self.rows = self.failed = 0
        self.warnings = Counter[str]()

    def progress(self) -> str:
        share = f" ({self._share_done:.0%})" if self._share_done else ""
        retries = f", {self._replicas.retries:,} retried" if self._replicas.retries else ""
        return (
            f", {self.rows:,} rows done{share}, {self.rows / (time.monotonic() - self._began):,.0f} a second{retries}"
        )

    async def run(self, most_rows: int, output: Output) -> None:
        parts = self._source.parts(most_rows)
        under_way: deque[tuple[Part, asyncio.Task[pa.Table]]] = deque()
        try:
            while (part := await asyncio.to_thread(next, parts, None)) or under_way:
                if part:
                    numbered = pa.table({**part.inputs, ID: pa.array(np.arange(part.rows))})
                    under_way.append((part, asyncio.create_task(self._answer(numbered))))
                if not part or len(under_way) >= PARTS_A_REPLICA * len(self._replicas):
                    oldest, task = under_way[0]
                    await asyncio.to_thread(self._write, oldest, await task, output)
                    under_way.popleft()
        finally:
            for _, task in under_way:
                task.cancel()
            await asyncio.gather(*(task for _, task in under_way), return_exceptions=True)
        output.close()

    async def _answer(self, cases: pa.Table) -> pa.Table:
        """Cases that are past one of the service's limits together go again in halves."""
        body = pa.BufferOutputStream()
        with pa.ipc.new_stream(body, cases.schema) as writer:
            writer.write_table(cases)
        response = await self._replicas.post(Call(self._path, self._query, body.getvalue().to_pybytes(), ARROW))
        if response.status_code == httpx.codes.REQUEST_ENTITY_TOO_LARGE and (half := len(cases) // 2):
            return pa.concat_tables([await self._answer(cases[:half]), await self._answer(cases[half:])])
        kind = response.headers.get("content-type", "").partition(";")[0]
        if kind == PROBLEM_JSON:
            raise Refused(response.json())
        try:
            answer = pa.ipc.open_stream(response.content).read_all().replace_schema_metadata(None)
        except (pa.ArrowException, OSError):
            raise not_from_aftertax(response) from None
        if ID not in answer.column_names or not answer[ID].equals(cases[ID]):
            raise not_from_aftertax(response)
        self._schema = self._schema or answer.schema
        if answer.schema != self._schema:
            raise Trouble("The replicas give different results, so they run different versions. Use only one version.")
        return answer

    def _write(self, part: Part, answer: pa.Table, output: Output) -> None:
        columns = _results(part, answer, self._general)
        output.write([*part.echo, *columns])
        (_, warnings), (_, errors) = columns[-2:]
        self.rows, self._share_done = self.rows + part.rows, part.share_done or 0.0
        self.failed += part.rows - errors.null_count
        counts: Any = pc.value_counts(pc.list_flatten(warnings)).to_pylist()
        self.warnings.update({each["values"]: each["counts"] for each in counts if each["values"] not in self._general})


def _results(part: Part, answer: pa.Table, general: Sequence[str]) -> Columns:
    """With the warnings and the error last. A row that could not be read has its own error, and nothing else."""
    columns: dict[str, Any] = {name: answer[name].combine_chunks() for name in answer.column_names}
    errors = pc.binary_join_element_wise(columns["error"], pc.fill_null(columns["error_detail"], ""), ": ")
    results = {RESULT + name: column for name, column in columns.items() if name not in _BESIDE_RESULTS}
    warnings = columns["warnings"].cast(pa.list_(pa.string()))
    if part.errors:
        unread = pa.array(np.isin(np.arange(part.rows), list(part.errors)))
        own = pa.array([f"invalid_input: {part.errors[row]}" for row in sorted(part.errors)], pa.string())
        errors = pc.replace_with_mask(errors, unread, own)
        results = {name: pc.if_else(unread, pa.scalar(None, each.type), each) for name, each in results.items()}
    if general or part.warnings or part.errors:
        codes = [
            [*(() if failed else (*each, *part.warnings.get(row, ()))), *general]
            for row, (each, failed) in enumerate(zip(warnings.to_pylist(), errors.is_valid().to_pylist(), strict=True))
        ]
        warnings = pa.array(codes, warnings.type)
    return [*results.items(), *zip(REMARKS, (warnings, errors), strict=True)]
