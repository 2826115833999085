"""`aftertax run` for a file in parts: its source, where its results go, and what is said at the end."""

import asyncio
import shutil
import tempfile
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

import pyarrow as pa

from aftertax.analysis.columns.names import refuse_periods
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.model import Model
from aftertax.cli import local, remote
from aftertax.cli.calls import assignments, reading_query
from aftertax.cli.messages import TABLE_OPTIONS, Trouble, option_name, progress, tell, worded
from aftertax.cli.output import opened
from aftertax.cli.parts.choice import PART_ROWS, is_parquet
from aftertax.cli.parts.outputs import Output, ParquetOutput, TerminalOutput, TextOutput
from aftertax.cli.parts.parquet_file import ParquetSource
from aftertax.cli.parts.part import Source
from aftertax.cli.parts.pipeline import Pipeline
from aftertax.cli.parts.text_file import TextSource
from aftertax.tables.options import read_inputs, read_options

PARTS_A_REPLICA = 2
"""One is computed while the other travels."""


def run_in_parts(model: Model, head: bytes, rest: IO[bytes], options: Namespace, form: str) -> int:
    """Returns how many cases failed."""
    with _whole(head, rest) as file, opened(options.output) as sink:
        with progress(lambda: ", looking through the file"):
            source = _parquet(model, file, options) if is_parquet(head) else _text(model, file, options, form)
        output = _output(sink, model, source, form)
        pipeline = Pipeline(model, source, output, options.results)
        with progress(pipeline.progress):
            asyncio.run(_run(pipeline, options))
        output.close()
    for warning in source.warnings:
        tell(f"Warning, {warning['code']}: {worded(warning)}")
    for code, count in pipeline.warnings.most_common():
        tell(f"{count:,} {'case has' if count == 1 else 'cases have'} the warning {code}.")
    return pipeline.failed


async def _run(pipeline: Pipeline, options: Namespace) -> None:
    rows, settings = options.part_rows or PART_ROWS, local.client_settings()
    if options.url:
        async with remote.connected(options.url, remote.SILENT_SECONDS) as clients:
            await pipeline.run(remote.Replicas(clients).post, rows, PARTS_A_REPLICA * len(clients))
    else:
        await pipeline.run(
            lambda call: asyncio.to_thread(local.perform, call, RequestBudget(settings)), rows, PARTS_A_REPLICA
        )


@contextmanager
def _whole(head: bytes, rest: IO[bytes]) -> Iterator[IO[bytes]]:
    """The file, or a temporary copy of what comes through a pipe: text is read twice, and Parquet from its end."""
    if rest.seekable() and rest.tell() == len(head):
        yield rest
        return
    with tempfile.TemporaryFile() as copy:
        try:
            copy.write(head)
            shutil.copyfileobj(rest, copy)
        except OSError as error:
            raise Trouble(f"The input cannot be copied to a file in TMPDIR: {error.strerror}.") from None
        yield copy


def _text(model: Model, file: IO[bytes], options: Namespace, form: str) -> TextSource:
    query = [*reading_query(model, options), ("format", form if form in ("csv", "tsv") else "")]
    return TextSource(model, file, read_options(model, query))


def _parquet(model: Model, file: IO[bytes], options: Namespace) -> ParquetSource:
    for name in TABLE_OPTIONS:
        if name != "column" and getattr(options, name):
            raise Trouble(f"{option_name(name)} is for spreadsheets, and this file is Parquet. Leave it out.")
    if not all(":" in text for text in options.column):
        raise Trouble("--column takes FIELD:HEADER, or :HEADER to leave a column unread.")
    chosen = {heading: name.strip() for name, _, heading in (text.partition(":") for text in options.column)}
    if len(chosen) < len(set(options.column)):
        raise Trouble("--column names one column twice, and a column can give only one input. Keep one.")
    return ParquetSource(model, file, read_inputs(model, assignments(model, options)), chosen)


def _output(sink: IO[bytes], model: Model, source: Source, form: str) -> Output:
    schema = source.schema if isinstance(source, ParquetSource) else pa.schema([])
    if form == "parquet":
        return ParquetOutput(sink, schema)
    refuse_periods(schema)
    if form == "text" or sink.isatty():
        return TerminalOutput(sink, model)
    return TextOutput(sink, "\t" if form == "tsv" else source.separator, source.mark)
