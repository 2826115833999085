"""The commands, each from its options to its exit status. Each imports only what its input needs, to start quickly."""

import io
import json
import sys
from argparse import Namespace
from contextlib import AbstractContextManager, nullcontext
from typing import IO

import orjson

from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.entries import model_named
from aftertax.catalog.model import ComposedModel, Json, Model
from aftertax.cli import local
from aftertax.cli.calls import (
    Call,
    Reply,
    chain_in,
    inputs_set,
    is_json,
    json_call,
    parsed,
    read_call,
    reading_query,
    set_in_chain,
    table_call,
)
from aftertax.cli.messages import Refused, Trouble, tell, worded
from aftertax.cli.output import chosen_format, deliver
from aftertax.cli.parts import choice
from aftertax.cli.reports import labels_in, report_call
from aftertax.problems import Problem
from aftertax.settings import load_settings
from aftertax.tables.options import read_options
from aftertax.tables.shape import shape_of

HEAD_BYTES = 2**16
"""Enough of a file to tell its kind."""


def run(options: Namespace) -> int:
    model = _model(options.model)
    with _opened(model, options) as file:
        body = file.read(HEAD_BYTES)
        sends_json = is_json(options.files[0], body)
        if not sends_json:
            _require_tables(model)
        form = chosen_format(options, "json" if sends_json else "csv")
        if choice.is_required(model, body, options, form):
            return _run_in_parts(model, body, file, options, form)
        can_split = not choice.obstacle(model, body, options)
        may_split = can_split and form in choice.FORMATS
        body += file.read(choice.most("max_body_bytes") if may_split else -1)
        if may_split and len(body) > choice.most("max_body_bytes"):
            return _run_in_parts(model, body, file, options, form)
        call = (json_call if sends_json else table_call)(model, body, options, form)
        try:
            reply = _send(call, options)
        except (Problem, Refused) as refusal:
            if refusal.code != "too_large" or not can_split:
                raise
            if may_split and choice.is_past_one_request(body):
                return _run_in_parts(model, body, file, options, form)
            refusal.add_note(choice.advice(body, form))
            raise
    answer: Json = orjson.loads(reply.content) if call.answer_format == "json" else {}
    if isinstance(model, ComposedModel) and form != "json":
        model = chain_in(model, parsed(call.body, options))[0]
    _deliver(reply.content if call.answer_format == form else _converted(model, answer, form), form, options)
    return _status(reply.failed or answer.get("failed", 0))


def _run_in_parts(model: Model, head: bytes, rest: IO[bytes], options: Namespace, form: str) -> int:
    from aftertax.cli.parts.command import run_in_parts

    return _status(run_in_parts(model, head, rest, options, form))


def _status(failed: int) -> int:
    if failed:
        tell("1 case failed." if failed == 1 else f"{failed:,} cases failed.")
    return 1 if failed else 0


def _converted(model: Model, answer: Json, form: str) -> bytes:
    from aftertax.views import as_batch, report_of

    answer = as_batch(answer)
    for holder in (answer, answer.get("diagnostics", {})):
        holder["warnings"] = [{**notice, "message": worded(notice)} for notice in holder.get("warnings", [])]
    if form == "text":
        from aftertax.cli.terminal import render

        return render(report_of(model, answer), answer).encode()
    from aftertax.tables.operation import write_report

    return write_report(report_of(model, answer), form)


def read(options: Namespace) -> int:
    model = _model(options.model)
    _require_tables(model)
    body = _body(model, options)
    form = chosen_format(options, "json")
    content = _send(read_call(model, body, options), options).content
    if form == "text":
        from aftertax.cli.reading import render_reading

        content = render_reading(model, orjson.loads(content), is_joined=len(options.files) > 1).encode()
    _deliver(content, form, options)
    return 0


def report(options: Namespace) -> int:
    model = _model(options.model)
    body = _body(model, options)
    if options.output != "-" and not options.output.lower().endswith(".xlsx"):
        raise Trouble("A report is a workbook, so the name after -o must end in .xlsx.")
    form = chosen_format(options, "xlsx")
    if isinstance(model, ComposedModel):
        set_in_chain(model, sent := parsed(body, options), options)
        call = report_call(model, sent, {}, options)
    elif is_json(options.files[0], body):
        call = report_call(model, parsed(body, options), inputs_set(model, options), options)
    else:
        reading = orjson.loads(_send(read_call(model, body, options), options).content)
        if reading["errors"]:
            raise Refused({"code": "invalid_input", **reading})
        for warning in reading["warnings"]:
            tell(f"Warning: {worded(warning)}")
        call = report_call(model, reading["request"], {}, options, labels_in(body))
    _deliver(_send(call, options).content, form, options)
    return 0


def template(options: Namespace) -> int:
    from aftertax.tables.operation import write_report
    from aftertax.tables.write import templates

    model = _model(options.model)
    usual = "json" if isinstance(model, ComposedModel) else "csv"
    form = chosen_format(options, usual, on_terminal=usual)
    if form == "json":
        _deliver(orjson.dumps(model.example, option=orjson.OPT_INDENT_2), form, options)
    else:
        _require_tables(model)
        _deliver(write_report(templates.template(model), form), form, options)
    return 0


def models(_: Namespace) -> int:
    from aftertax.cli.catalog import model_list

    deliver(model_list().encode())
    return 0


def describe(options: Namespace) -> int:
    from aftertax.cli.catalog import description

    deliver(description(_model(options.model)).encode())
    return 0


def serve(options: Namespace) -> int:
    given = {name: value for name in ("host", "port") if (value := getattr(options, name)) is not None}
    settings = load_settings(**given)
    from aftertax.api import server

    server.serve(settings)
    return 0


def mcp(_: Namespace) -> int:
    from aftertax.cli.agents import serve_agent

    serve_agent()
    return 0


def openapi(options: Namespace) -> int:
    import yaml

    from aftertax.api.openapi import document
    from aftertax.api.openapi.gateway import for_gateways
    from aftertax.api.openapi.selection import for_models

    names = [_model(name).name for name in options.model]
    described = for_models(document("3.0" if options.gateway else options.version), names)
    if options.gateway:
        described = for_gateways(described)
    text = json.dumps(described, indent=2, ensure_ascii=False) + "\n"
    if options.format == "yaml":  # By way of JSON, so that shared parts are written out and not as YAML anchors.
        text = yaml.safe_dump(json.loads(text), sort_keys=False, allow_unicode=True, width=120)
    deliver(text.encode())
    return 0


def _model(name: str) -> Model:
    try:
        return model_named(name)
    except Problem as problem:
        raise Trouble(problem.as_error()["detail"]) from None


def _require_tables(model: Model) -> None:
    if isinstance(model, ComposedModel):
        raise Trouble(
            f"A table cannot hold a {model.name}. Use JSON: aftertax template {model.name} prints an example."
        )


def _opened(model: Model, options: Namespace) -> AbstractContextManager[IO[bytes]]:
    return _file(options.files[0]) if len(options.files) == 1 else io.BytesIO(_joined(model, options))


def _file(name: str) -> AbstractContextManager[IO[bytes]]:
    return nullcontext(sys.stdin.buffer) if name == "-" else open(name, "rb")


def _joined(model: Model, options: Namespace) -> bytes:
    """A share's prices and the market's as one table. The options that say how to read them are used up here."""
    from aftertax.tables.operation import join_files

    if not shape_of(model).is_history:
        raise Trouble(f"{model.name} takes one file. Run each file by itself.")
    if len(options.files) > 2:
        raise Trouble(f"{model.name} takes one file, or two: the share's prices, and then the market's.")
    if options.cell or options.column or options.sheet or options.total:
        raise Trouble("Two files are read by their headings. Leave out --cell, --column, --sheet and --total.")
    budget, files = RequestBudget(local.client_settings()), []
    for name in options.files:
        with _file(name) as file:
            files.append((name, body := file.read()))
        budget.require("body_bytes", len(body))
    table = join_files(model, files, read_options(model, reading_query(model, options)), budget)
    options.decimal_mark = options.date_order = options.encoding = None
    return table


def _body(model: Model, options: Namespace) -> bytes:
    with _opened(model, options) as file:
        return file.read()


def _send(call: Call, options: Namespace) -> Reply:
    if not options.url:
        return local.send(call)
    from aftertax.cli import remote

    return remote.send(call, options.url)


def _deliver(content: bytes, form: str, options: Namespace) -> None:
    deliver(content + b"\n" if form == "json" else content, options.output)
