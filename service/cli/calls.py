"""From a file and the command's options to the request that runs it."""

import json
from argparse import Namespace
from collections.abc import Collection
from typing import Any

from service.api.bodies import parse_json
from service.api.routes import JSON, WITH_DETAIL
from service.catalog.messages import closest
from service.catalog.model import Model
from service.cli.client import Call, Trouble
from service.problems import Problem
from service.tables.options import read_inputs
from service.tables.shape import nested, shape_of

OPERATIONS = {"cases": "batch", "axes": "sweep", "vary": "goal-seek", "target": "goal-seek", "base": "sensitivity"}
"""The first of these keys that a JSON file has tells its operation."""
TABLE_OPTIONS = ("sheet", "decimal_mark", "date_order", "encoding")


def is_json(name: str, body: bytes) -> bool:
    head = body[:400].decode(json.detect_encoding(body), "ignore")
    return name.lower().endswith(".json") or head.lstrip().startswith("{")


def table_call(model: Model, body: bytes, options: Namespace, form: str) -> Call:
    _require(model, "table")
    query = [("format", "json"), ("detail", "results")] if form == "text" else [("format", form)]
    query += [(name, value) for name in TABLE_OPTIONS if (value := getattr(options, name))]
    query += [("column", column) for column in options.column]
    query += _assignments(model, options).items()
    return Call(f"{model.path}/table", query, body, "application/octet-stream")


def json_call(model: Model, body: bytes, options: Namespace, form: str) -> Call:
    """Raises `Problem`, as the service would, if the file is not JSON."""
    for name in ("column", *TABLE_OPTIONS):
        if getattr(options, name):
            raise Trouble(f"--{name.replace('_', '-')} is for tables, and this file is JSON. Leave it out.")
    sent = parse_json(body)
    operation = next((name for key, name in OPERATIONS.items() if isinstance(sent, dict) and key in sent), "")
    if operation:
        _require(model, operation)
    texts = _assignments(model, options)
    if inputs := nested(read_inputs(model, texts)):
        if operation == "sweep":
            _require_unswept(sent["axes"], texts)
        requests = sent.get("cases", [sent.get("base")]) if operation else [sent]
        for request in requests if isinstance(requests, list) else ():
            _update(request, inputs)
        body = json.dumps(sent, default=_refuse_repeat).encode()
    query = [("detail", "results")] if operation in WITH_DETAIL and form != "json" else []
    return Call(f"{model.path}/{operation}".rstrip("/"), query, body, JSON)


def _require(model: Model, operation: str) -> None:
    if operation not in model.operations:
        raise Trouble(f"{model.name} has no {operation}. It takes a JSON request, or {', '.join(model.operations)}.")


def _require_unswept(axes: Any, names: Collection[str]) -> None:
    for axis in axes if isinstance(axes, list) else ():
        if isinstance(axis, dict) and str(axis.get("field")) in names:
            raise Trouble(f"The sweep varies {axis['field']}, so --set would have no effect. Edit its axis instead.")


def _assignments(model: Model, options: Namespace) -> dict[str, str]:
    texts, scalars = {}, shape_of(model).scalars
    for assignment in options.set:
        name, _, text = (part.strip() for part in assignment.partition("="))
        if not text or name in texts:
            raise Trouble("--set takes NAME=VALUE, such as tax_rate=25%, once for each input.")
        if name not in scalars:
            raise Trouble(f"{name} is not a single input of {model.name}. The closest is {closest(name, scalars)}.")
        texts[name] = text
    return texts


def _update(request: Any, inputs: dict[str, Any]) -> None:
    """What is not a record is left for the service to refuse."""
    for name, value in inputs.items() if isinstance(request, dict) else ():
        if isinstance(value, dict) and isinstance(request.get(name), dict):
            _update(request[name], value)
        else:
            request[name] = value


def _refuse_repeat(_: object) -> None:
    raise Problem.of("invalid_input", "A key is given more than once in the file. Keep one.")
