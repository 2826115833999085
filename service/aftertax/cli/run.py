"""The commands that work with one model: what each sends, and how its answer or its refusal is delivered."""

import os
import shutil
import sys
from argparse import Namespace
from collections.abc import Mapping
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import IO

import httpx
import orjson

from aftertax.api.errors import PROBLEM_JSON
from aftertax.api.routes import JSON
from aftertax.api.table_routes import FAILED_CASES
from aftertax.catalog.model import Json, Model
from aftertax.cli.calls import file_call, is_json, json_call, parsed
from aftertax.cli.catalog import describe, list_models, model_called
from aftertax.cli.client import Trouble, not_from_aftertax, send, tell
from aftertax.cli.parts import choice
from aftertax.cli.reading import render_reading
from aftertax.cli.reports import report_call
from aftertax.cli.terminal import neutral, render
from aftertax.cli.wording import as_options, reworded, worded
from aftertax.problems import Problem
from aftertax.settings import PREFIX
from aftertax.tables.operation import READ, TABLE, write_report
from aftertax.tables.options import MEDIA_TYPES
from aftertax.tables.write.templates import template
from aftertax.views import as_batch, report_of

FAILED, TROUBLE, INTERRUPTED = 1, 2, 130
SUFFIXES = {".txt": "text", **{f".{form}": form for form in MEDIA_TYPES}}
NARROWEST = 40
HEAD_BYTES = 2**20
"""Enough of a file to tell its kind, its encoding and its separator."""


def perform(options: Namespace) -> int:
    """The command that `options.name` names, with every failure as an exit status."""
    try:
        return _COMMANDS[options.name](options)
    except Problem as problem:
        return _refused(problem.as_error())
    except Trouble as trouble:
        tell(str(trouble))
    except BrokenPipeError:  # The reader has had enough, as `head` does.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        tell(f"{error.filename or 'The output'}: {error.strerror}.")
    except KeyboardInterrupt:
        return INTERRUPTED
    return TROUBLE


def _run(options: Namespace) -> int:
    model = model_called(options.model)
    with _opened(options) as file:
        body = file.read(HEAD_BYTES)
        sends_json = is_json(options.file, body)
        form = _form(options, "json" if sends_json else "csv", SUFFIXES | {f".{choice.PARQUET}": choice.PARQUET})
        if choice.is_asked_for(model, body, options, form):
            return _run_in_parts(model, body, file, options, form)
        may_split = choice.obstacle(model, body, options, form) is None
        body += file.read(choice.most("max_body_bytes") if may_split else -1)
        if may_split and len(body) > choice.most("max_body_bytes"):
            return _run_in_parts(model, body, file, options, form)
        call = json_call(model, body, options, form) if sends_json else file_call(model, TABLE, body, options, form)
        response = send(call, options.url)
        is_too_large = response.status_code == httpx.codes.REQUEST_ENTITY_TOO_LARGE
        if may_split and is_too_large and choice.is_past_one_request(body):
            return _run_in_parts(model, body, file, options, form)
    kind = _kind_of(response)
    if kind == PROBLEM_JSON:
        return _refused(response.json())
    answer: Json = orjson.loads(response.content) if kind == JSON else {}
    _deliver(response.content if kind == MEDIA_TYPES.get(form) else _converted(model, answer, form), form, options)
    return _ended(int(response.headers.get(FAILED_CASES, answer.get("failed", 0))))


def _run_in_parts(model: Model, head: bytes, rest: IO[bytes], options: Namespace, form: str) -> int:
    from aftertax.cli.parts.command import run_in_parts

    ended = run_in_parts(model, head, rest, options, form, _width())
    return _ended(ended) if isinstance(ended, int) else _refused(ended)


def _ended(failed: int) -> int:
    if failed:
        tell(f"{failed:,} case{'s' * (failed > 1)} failed.")
    return FAILED if failed else 0


def _read(options: Namespace) -> int:
    model, body = model_called(options.model), _body(options)
    form = _form(options, "json", {".txt": "text", ".json": "json"})
    response = send(file_call(model, READ, body, options, form), options.url)
    if _kind_of(response) == PROBLEM_JSON:
        return _refused(response.json())
    _deliver(
        response.content if form == "json" else render_reading(model, response.json(), _width()).encode(), form, options
    )
    return 0


def _report(options: Namespace) -> int:
    model, body = model_called(options.model), _body(options)
    if options.output != "-" and not options.output.lower().endswith(".xlsx"):
        raise Trouble("A report is a workbook, so the name after -o must end in .xlsx.")
    form = _form(options, "xlsx", {})
    if sends_json := is_json(options.file, body):
        sent = parsed(body, options)
    else:
        response = send(file_call(model, READ, body, options, "json"), options.url)
        kind, reading = _kind_of(response), response.json()
        if kind == PROBLEM_JSON or reading["errors"]:
            return _refused({"code": "invalid_input", **reading})
        for warning in reading["warnings"]:
            tell(f"Warning: {worded(warning)}")
        sent = reading["request"]
    response = send(report_call(model, sent, options, apply_set=sends_json), options.url)
    if _kind_of(response) == PROBLEM_JSON:
        return _refused(response.json())
    _deliver(response.content, form, options)
    return 0


def _template(options: Namespace) -> int:
    model = model_called(options.model)
    suffixes = {suffix: form for suffix, form in SUFFIXES.items() if form != "text"}
    form = _form(options, "csv", suffixes, on_terminal="csv")
    if form == "json":
        content = orjson.dumps(model.example, option=orjson.OPT_INDENT_2)
    else:
        content = write_report(template(model), form, lambda: None)
    _deliver(content, form, options)
    return 0


def _models(_: Namespace) -> int:
    _print(list_models(_width()))
    return 0


def _describe(options: Namespace) -> int:
    _print(describe(model_called(options.model), _width()))
    return 0


_COMMANDS = {
    "run": _run,
    "read": _read,
    "report": _report,
    "template": _template,
    "models": _models,
    "describe": _describe,
}


def _opened(options: Namespace) -> AbstractContextManager[IO[bytes]]:
    return nullcontext(sys.stdin.buffer) if options.file == "-" else Path(options.file).open("rb")


def _body(options: Namespace) -> bytes:
    with _opened(options) as file:
        return file.read()


def _kind_of(response: httpx.Response) -> str:
    kind = str(response.headers.get("content-type", "")).partition(";")[0]
    is_answer = response.status_code == httpx.codes.OK and (
        kind in (JSON, MEDIA_TYPES["xlsx"]) or FAILED_CASES in response.headers
    )
    if not is_answer and kind != PROBLEM_JSON:
        raise not_from_aftertax(response)
    return kind


def _width() -> int:
    return max(shutil.get_terminal_size((120, 24)).columns, NARROWEST)


def _form(options: Namespace, piped: str, suffixes: Mapping[str, str], on_terminal: str = "text") -> str:
    """Settled before the work, so that a slip in -o does not waste it."""
    if options.output in (None, "-"):
        if options.format == "xlsx" and sys.stdout.isatty():
            raise Trouble("A workbook cannot be shown on a terminal. Save it with -o results.xlsx.")
        if options.format == choice.PARQUET and sys.stdout.isatty():
            raise Trouble("Parquet cannot be shown on a terminal. Save it with -o results.parquet.")
        return str(options.format or (on_terminal if sys.stdout.isatty() else piped))
    output = Path(options.output)
    if not output.parent.is_dir():
        raise Trouble(f"There is no folder {output.parent}. Make it, or choose another for -o.")
    if output.is_dir():
        raise Trouble(f"{output} is a folder. Give -o the name of a file.")
    if options.file != "-" and output.exists() and output.samefile(options.file):
        raise Trouble("-o names the input, whose formulas and other sheets would be lost. Choose another name.")
    if form := options.format or suffixes.get(output.suffix.lower()):
        return str(form)
    raise Trouble(f"The name after -o must end in one of {', '.join(suffixes)}; or else give --format.")


def _converted(model: Model, answer: Json, form: str) -> bytes:
    answer = as_batch(answer)
    for holder in (answer, answer.get("diagnostics", {})):
        holder["warnings"] = reworded(holder.get("warnings", []))
    report = report_of(model, answer)
    if form == "text":
        return render(report, answer, _width()).encode()
    return write_report(report, form, lambda: None)


def _deliver(content: bytes, form: str, options: Namespace) -> None:
    if form == "json":
        content += b"\n"
    if options.output not in (None, "-"):
        Path(options.output).write_bytes(content)
    elif sys.stdout.isatty():
        lines = content.decode("utf-8-sig").replace("\r\n", "\n").split("\n")
        text = "\n".join("\t".join(map(neutral, line.split("\t"))) for line in lines)
        _print(text)
    else:
        sys.stdout.buffer.write(content)
        sys.stdout.buffer.flush()


def _print(text: str) -> None:
    print(text.encode(sys.stdout.encoding, "replace").decode(sys.stdout.encoding), end="", flush=True)


def _refused(problem: Json) -> int:
    messages = list(dict.fromkeys(map(worded, problem.get("errors", ())))) or [str(problem.get("detail"))]
    tell(f"{problem.get('code')}: {messages[0]}")
    for message in messages[1:]:
        tell(f"  {message}")
    if query := problem.get("query"):
        tell(f"What was understood so far: {as_options(query)}")
    if problem.get("code") == "unauthorized":
        tell(f"Set {PREFIX}CLIENT_KEY to one of the service's keys.")
    return FAILED if problem.get("status", 422) in (400, 413, 422) else TROUBLE
