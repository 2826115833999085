"""`aftertax run`: one file through one model."""

import os
import re
import shutil
import sys
from argparse import Namespace
from pathlib import Path

import httpx
import orjson

from service.api.errors import PROBLEM_JSON
from service.api.routes import JSON
from service.api.table_routes import FAILED_CASES
from service.catalog.entries import MODELS
from service.catalog.messages import CLOSE, closest
from service.catalog.model import Json, Model
from service.cli.calls import is_json, json_call, table_call
from service.cli.client import Trouble, send
from service.cli.terminal import neutral, render
from service.cli.views import report_of
from service.problems import Problem
from service.settings import PREFIX
from service.tables.operation import write_report
from service.tables.options import MEDIA_TYPES

FAILED, TROUBLE, INTERRUPTED = 1, 2, 130
SUFFIXES = {".txt": "text", **{f".{form}": form for form in MEDIA_TYPES}}
NARROWEST = 40


def run(options: Namespace) -> int:
    try:
        return _run(options)
    except Problem as problem:
        return _refused(problem.as_error())
    except Trouble as trouble:
        _say(str(trouble))
    except BrokenPipeError:  # The reader has had enough, as `head` does.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        _say(f"{error.filename or 'The output'}: {error.strerror}.")
    except KeyboardInterrupt:
        return INTERRUPTED
    return TROUBLE


def _run(options: Namespace) -> int:
    model = MODELS.get(options.model)
    if model is None:
        near = closest(options.model, MODELS, CLOSE)
        mend = f"The closest is {near}" if near else f"Choose one of {', '.join(MODELS)}"
        raise Trouble(f"There is no model {options.model}. {mend}.")
    body = sys.stdin.buffer.read() if options.file == "-" else Path(options.file).read_bytes()
    sends_json = is_json(options.file, body)
    form = _form(options, "json" if sends_json else "csv")
    response = send((json_call if sends_json else table_call)(model, body, options, form), options.url)

    kind = response.headers.get("content-type", "").partition(";")[0]
    if kind == PROBLEM_JSON:
        return _refused(response.json())
    if response.status_code != httpx.codes.OK or not (kind == JSON or FAILED_CASES in response.headers):
        raise Trouble(f"The answer, with status {response.status_code}, is not from Aftertax. Check --url.")
    answer: Json = orjson.loads(response.content) if kind == JSON else {}
    _deliver(response.content if kind == MEDIA_TYPES.get(form) else _converted(model, answer, form), form, options)
    if failed := int(response.headers.get(FAILED_CASES, answer.get("failed", 0))):
        _say(f"{failed:,} case{'s' * (failed > 1)} failed.")
    return FAILED if failed else 0


def _form(options: Namespace, piped: str) -> str:
    """Settled before the work, so that a slip in -o does not waste it."""
    if options.output in (None, "-"):
        if options.format == "xlsx" and sys.stdout.isatty():
            raise Trouble("A workbook cannot be shown on a terminal. Save it with -o results.xlsx.")
        return str(options.format or ("text" if sys.stdout.isatty() else piped))
    output = Path(options.output)
    if not output.parent.is_dir():
        raise Trouble(f"There is no folder {output.parent}. Make it, or choose another for -o.")
    if output.is_dir():
        raise Trouble(f"{output} is a folder. Give -o the name of a file.")
    if options.file != "-" and output.exists() and output.samefile(options.file):
        raise Trouble("-o names the input, whose formulas and other sheets would be lost. Choose another name.")
    if form := options.format or SUFFIXES.get(output.suffix.lower()):
        return str(form)
    raise Trouble(f"The name after -o must end in one of {', '.join(SUFFIXES)}; or else give --format.")


def _converted(model: Model, answer: Json, form: str) -> bytes:
    report = report_of(model, answer)
    if form == "text":
        return render(report, answer, max(shutil.get_terminal_size((120, 24)).columns, NARROWEST)).encode()
    return write_report(report, form, lambda: None)


def _deliver(content: bytes, form: str, options: Namespace) -> None:
    if form == "json":
        content += b"\n"
    if options.output not in (None, "-"):
        Path(options.output).write_bytes(content)
    elif sys.stdout.isatty():
        lines = content.decode("utf-8-sig").replace("\r\n", "\n").split("\n")
        text = "\n".join("\t".join(map(neutral, line.split("\t"))) for line in lines)
        print(text.encode(sys.stdout.encoding, "replace").decode(sys.stdout.encoding), end="", flush=True)
    else:
        sys.stdout.buffer.write(content)
        sys.stdout.buffer.flush()


def _refused(problem: Json) -> int:
    messages = list(dict.fromkeys(error["message"] for error in problem.get("errors", ()))) or [problem.get("detail")]
    _say(f"{problem.get('code')}: {messages[0]}")
    for message in messages[1:]:
        _say(f"  {message}")
    if any(re.search(r"\w=|the query", str(message)) for message in messages):
        _say("Here the query is given as options: --set NAME=VALUE, --column FIELD:HEADER, --sheet NAME and so on.")
    if problem.get("code") == "unauthorized":
        _say(f"Set {PREFIX}CLIENT_KEY to one of the service's keys.")
    return FAILED if problem.get("status", 422) in (400, 413, 422) else TROUBLE


def _say(message: str) -> None:
    print(neutral(message), file=sys.stderr)
