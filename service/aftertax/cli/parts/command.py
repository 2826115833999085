"""`aftertax run` for a file in parts: its source, where its results go, and what is said at the end."""

import asyncio
import os
import shutil
import stat
import sys
import tempfile
from argparse import Namespace
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO

from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.model import Json, Model
from aftertax.cli.calls import ONCE, assignments, reading_query
from aftertax.cli.client import Trouble, connected, tell, with_progress
from aftertax.cli.parts.choice import PARQUET, is_parquet
from aftertax.cli.parts.outputs import Output, ParquetOutput, TerminalOutput, TextOutput
from aftertax.cli.parts.parquet_file import ParquetSource
from aftertax.cli.parts.part import Source
from aftertax.cli.parts.pipeline import Pipeline, Refused
from aftertax.cli.parts.replicas import Replicas
from aftertax.cli.parts.text_file import TextSource
from aftertax.cli.parts.text_rows import Rereadable
from aftertax.cli.wording import worded
from aftertax.settings import Settings
from aftertax.tables.options import read_inputs, read_options

PART_ROWS = 50_000


def run_in_parts(model: Model, head: bytes, rest: IO[bytes], options: Namespace, form: str, width: int) -> int | Json:
    """How many cases failed, or the problem document with which the service refused a part."""
    with ExitStack() as stack:
        if is_parquet(head):
            source: Source = _parquet(model, head, rest, options, stack)
        else:
            query = [*reading_query(model, options), *[("format", form)] * (form in ("csv", "tsv"))]
            text = Rereadable(head, rest, lambda: stack.enter_context(tempfile.TemporaryFile()))
            budget = RequestBudget(Settings.model_construct())
            source = TextSource(model, text, read_options(model, query), budget)
        try:
            with _sink(options.output) as sink:
                pipeline = asyncio.run(_run(model, source, _output(sink, model, source, form, width), options))
        except Refused as refused:
            return refused.problem
    for warning in source.warnings:
        tell(f"Warning, {warning['code']}: {worded(warning)}")
    for code, count in pipeline.warnings.most_common():
        tell(f"{count:,} {'case has' if count == 1 else 'cases have'} the warning {code}.")
    return pipeline.failed


async def _run(model: Model, source: Source, output: Output, options: Namespace) -> Pipeline:
    async with connected(options.url) as (clients, _):
        pipeline = Pipeline(model, source, Replicas(clients, tell), options.results)
        await with_progress(pipeline.run(options.part_rows or PART_ROWS, output), pipeline.progress)
    return pipeline


def _parquet(model: Model, head: bytes, rest: IO[bytes], options: Namespace, stack: ExitStack) -> ParquetSource:
    for name in ("cell", *ONCE):
        if getattr(options, name):
            raise Trouble(f"--{name.replace('_', '-')} is for spreadsheets, and this file is Parquet. Leave it out.")
    if not all(":" in each for each in options.column):
        raise Trouble("--column takes FIELD:HEADER, or :HEADER to leave a column unread.")
    chosen = {heading: name.strip() for name, _, heading in (each.partition(":") for each in options.column)}
    if len(chosen) < len(set(options.column)):
        raise Trouble("--column names one column twice, and a column can give only one input. Keep one.")
    if not rest.seekable():  # Parquet is read from its end.
        copy = stack.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
        copy.write(head)
        shutil.copyfileobj(rest, copy)
        rest = copy
    return ParquetSource(model, rest, read_inputs(model, assignments(model, options)), chosen)


def _output(sink: IO[bytes], model: Model, source: Source, form: str, width: int) -> Output:
    if form == PARQUET:
        return ParquetOutput(sink)
    if form == "text" or sink.isatty():
        return TerminalOutput(sink, model, width)
    return TextOutput(sink, "\t" if form == "tsv" else source.separator, source.mark)


@contextmanager
def _sink(name: str | None) -> Iterator[IO[bytes]]:
    """A file gets its name only once it is whole, so a run that ends early leaves nothing that looks like results."""
    if name in (None, "-"):
        yield sys.stdout.buffer
        return
    path = Path(str(name))
    if path.exists() and not stat.S_ISREG(path.stat().st_mode):  # A pipe or a device.
        with path.open("wb") as sink:
            yield sink
        return
    path = path.resolve()
    partial = path.with_name(f"{path.name}.{os.getpid()}.partial")
    try:
        with partial.open("xb") as sink:
            if path.exists():
                shutil.copymode(path, partial)
            yield sink
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
