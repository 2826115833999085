"""From a file and the command's options to the request that runs it."""

import json
from argparse import Namespace
from typing import Any

from aftertax.analysis.operation import Analysis, Operation
from aftertax.api.bodies import parse_json
from aftertax.api.routes import JSON
from aftertax.catalog.messages import mend_for_unknown
from aftertax.catalog.model import Model
from aftertax.cli.client import Call, Trouble
from aftertax.operations import OPERATIONS, operations_of
from aftertax.problems import Problem
from aftertax.tables.operation import FileOperation
from aftertax.tables.options import NOTATION, read_inputs
from aftertax.tables.shape import shape_of
from aftertax_schemas.notices import Notice, say

ONCE, REPEATABLE = ("sheet", *NOTATION), ("column", "cell")
"""The query's parameters that are options of the same names."""


def is_json(name: str, body: bytes) -> bool:
    head = body[:400].decode(json.detect_encoding(body), "ignore")
    return name.lower().endswith(".json") or head.lstrip().startswith("{")


def file_call(model: Model, operation: FileOperation, body: bytes, options: Namespace, form: str) -> Call:
    require(model, operation)
    asked = {"format": "json", "detail": "results"} if form == "text" else {"format": form}
    query = [(name, value) for name, value in asked.items() if name in operation.options]
    query += reading_query(model, options)
    return Call(f"{model.path}/{operation.name}", query, body, "application/octet-stream")


def reading_query(model: Model, options: Namespace) -> list[tuple[str, str]]:
    query = [(name, value) for name in ONCE if (value := getattr(options, name))]
    query += [(name, value) for name in REPEATABLE for value in getattr(options, name)]
    return [*query, *assignments(model, options).items()]


def json_call(model: Model, body: bytes, options: Namespace, form: str) -> Call:
    """Raises `Problem`, as the service would, if the file is not JSON."""
    sent = parsed(body, options)
    operation = _operation_for(sent) if isinstance(sent, dict) else None
    if operation:
        require(model, operation)
    if inputs := inputs_set(model, options):
        if operation and (varied := sorted(assignments(model, options).keys() & operation.varied(sent))):
            raise Trouble(f"The {operation.name} varies {varied[0]}, so --set would have no effect. Edit the file.")
        requests = operation.requests(sent) if operation else [sent]
        for request in requests if isinstance(requests, list) else ():
            update(request, inputs)
        body = encoded(sent)
    if operation is None:
        return Call(model.path, [], body, JSON)
    query = [(name, each.brief) for name, each in operation.parameters.items() if each.brief and form != "json"]
    return Call(f"{model.path}/{operation.name}", query, body, JSON)


def parsed(body: bytes, options: Namespace) -> Any:
    for name in (*REPEATABLE, *ONCE):
        if getattr(options, name):
            raise Trouble(f"--{name.replace('_', '-')} is for tables, and this file is JSON. Leave it out.")
    return parse_json(body)


def encoded(sent: Any) -> bytes:
    return json.dumps(sent, default=_refuse_repeat).encode()


def inputs_set(model: Model, options: Namespace) -> dict[str, Any]:
    """Those given with --set."""
    return shape_of(model).request_of(read_inputs(model, assignments(model, options)))


def _operation_for(sent: dict[str, Any]) -> Analysis | None:
    analyses = [each for each in OPERATIONS if isinstance(each, Analysis)]
    keyed = (each for each in analyses if sent.keys() & each.keys)
    return next(keyed, None) or next((each for each in analyses if not each.keys and "base" in sent), None)


def require(model: Model, operation: Operation) -> None:
    if not operation.suits(model):
        others = ", ".join(each.name for each in operations_of(model))
        raise Trouble(f"{model.name} has no {operation.name}. It takes a JSON request, or {others}.")


def assignments(model: Model, options: Namespace) -> dict[str, str]:
    texts, scalars = {}, shape_of(model).scalars
    for assignment in options.set:
        name, _, text = (part.strip() for part in assignment.partition("="))
        if not text or name in texts:
            raise Trouble("--set takes NAME=VALUE, such as tax_rate=25%, once for each input.")
        if name not in scalars:
            said = "{name} is not a single input of {model}. {mend}"
            mend = mend_for_unknown(name, scalars, otherwise=f"aftertax describe {model.name} lists the inputs.")
            raise Trouble(Notice.fault(None, say(said, name=name, model=model.name, mend=mend)).message)
        texts[name] = text
    return texts


def update(request: Any, inputs: dict[str, Any]) -> None:
    """What is not a record is left for the service to refuse."""
    for name, value in inputs.items() if isinstance(request, dict) else ():
        if isinstance(value, dict) and isinstance(request.get(name), dict):
            update(request[name], value)
        else:
            request[name] = value


def _refuse_repeat(_: object) -> None:
    raise Problem.of("invalid_input", "A key is given more than once in the file. Keep one.")
