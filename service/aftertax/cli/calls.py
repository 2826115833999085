"""From a file and the command's options to the call that runs it, here or on a service."""

import json
from argparse import Namespace
from collections.abc import Sequence
from typing import Any, NamedTuple

from aftertax.analysis.columns.operation import MEDIA_TYPES as COLUMN_TYPES
from aftertax.analysis.operation import Analysis
from aftertax.api.parsing import parse_json
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.chain.running import BoundChain
from aftertax.catalog.messages import mend_for_unknown
from aftertax.catalog.model import ComposedModel, Json, Model
from aftertax.catalog.paths import leaf_named
from aftertax.cli.messages import REPEATABLE_OPTIONS, SINGLE_OPTIONS, TABLE_OPTIONS, Trouble, option_name
from aftertax.problems import Problem
from aftertax.settings import Settings
from aftertax.tables.options import MEDIA_TYPES, read_inputs
from aftertax.tables.shape import shape_of
from aftertax_schemas.notices import Notice, say

_TYPES = {**MEDIA_TYPES, **COLUMN_TYPES, "file": "application/octet-stream"}


class Call(NamedTuple):
    model: Model
    operation: str | None
    """None for the model itself."""
    body: bytes
    query: Sequence[tuple[str, str]] = ()
    body_format: str = "json"
    answer_format: str = "json"

    @property
    def headers(self) -> dict[str, str]:
        """AWS's gateway passes a binary answer on unchanged only if Accept begins with its type."""
        return {"Content-Type": _TYPES[self.body_format], "Accept": _TYPES[self.answer_format]}


class Reply(NamedTuple):
    content: bytes
    failed: int | None = None
    """How many cases failed, for an answer whose content may not say."""


def is_json(name: str, body: bytes) -> bool:
    head = body[:400].decode(json.detect_encoding(body), "ignore")
    return name.lower().endswith(".json") or head.lstrip().startswith("{")


def table_call(model: Model, body: bytes, options: Namespace, form: str) -> Call:
    asked = [("format", "json"), ("detail", "results")] if form == "text" else [("format", form)]
    return Call(model, "table", body, [*asked, *reading_query(model, options)], "file", asked[0][1])


def read_call(model: Model, body: bytes, options: Namespace) -> Call:
    return Call(model, "read", body, reading_query(model, options), "file")


def reading_query(model: Model, options: Namespace) -> list[tuple[str, str]]:
    query = [(name, value) for name in SINGLE_OPTIONS if (value := getattr(options, name))]
    query += [(name, value) for name in REPEATABLE_OPTIONS for value in getattr(options, name)]
    return [*query, *assignments(model, options).items()]


def json_call(model: Model, body: bytes, options: Namespace, form: str) -> Call:
    """Raises `Problem`, as the service would, if the file is not JSON."""
    sent = parsed(body, options)
    operation = _operation_for(model, sent)
    if options.set:
        names = {assignment.partition("=")[0].strip() for assignment in options.set}
        if operation and (varied := sorted(names.intersection(operation.varied(sent)))):
            raise Trouble(f"The {operation.name} varies {varied[0]}, so --set would have no effect. Edit the file.")
        if isinstance(model, ComposedModel):
            set_in_chain(model, sent, options)
        else:
            requests, inputs = operation.requests(sent) if operation else [sent], inputs_set(model, options)
            for request in requests if isinstance(requests, list) else ():
                update(request, inputs)
        body = encoded(sent)
    if operation is None:
        return Call(model, None, body)
    brief = [(name, parameter.brief) for name, parameter in operation.parameters.items() if parameter.brief]
    return Call(model, operation.name, body, [] if form == "json" else brief)


def _operation_for(model: Model, sent: Any) -> Analysis | None:
    if not isinstance(sent, dict) or sent.keys() <= model.request.model_fields.keys():
        return None
    from aftertax.operations import OPERATIONS, operations_of

    analyses = [operation for operation in OPERATIONS if isinstance(operation, Analysis)]
    fitting = [operation for operation in analyses if sent.keys() & operation.keys]
    fitting += [operation for operation in analyses if not operation.keys and "base" in sent]
    if fitting and not fitting[0].suits(model):
        others = ", ".join(operation.name for operation in operations_of(model))
        raise Trouble(f"{model.name} has no {fitting[0].name}. It takes a JSON request, or {others}.")
    return fitting[0] if fitting else None


def parsed(body: bytes, options: Namespace) -> Any:
    for name in TABLE_OPTIONS:
        if getattr(options, name):
            raise Trouble(f"{option_name(name)} is for tables, and this file is JSON. Leave it out.")
    return parse_json(body)


def encoded(sent: Any) -> bytes:
    def refuse_repeated_key(_: object) -> None:
        raise Problem.of("invalid_input", "A key is given more than once in the file. Keep one.")

    return json.dumps(sent, default=refuse_repeated_key).encode()


def assignments(model: Model, options: Namespace) -> dict[str, str]:
    """The text of each input given with --set."""
    texts = {}
    for assignment in options.set:
        name, _, text = (part.strip() for part in assignment.partition("="))
        if not text or name in texts:
            raise Trouble("--set takes NAME=VALUE, such as tax_rate=25%, once for each input.")
        if name not in (scalars := shape_of(model).scalars):
            template = "{name} is not a single input of {model}. {mend}"
            mend = mend_for_unknown(name, scalars, otherwise=f"aftertax describe {model.name} lists the inputs.")
            raise Trouble(Notice.fault(None, say(template, name=name, model=model.name, mend=mend)).message)
        texts[name] = text
    return texts


def inputs_set(model: Model, options: Namespace) -> Json:
    """The inputs given with --set, as a request holds them."""
    return shape_of(model).request_of(read_inputs(model, assignments(model, options))) if options.set else {}


def chain_in(model: Model, sent: Any) -> tuple[Model, Json]:
    """`Model.bound`, for a request or for the body of an operation. Raises `Problem`."""
    request = sent.get("base", sent) if isinstance(sent, dict) else sent
    return model.bound(request, RequestBudget(Settings.model_construct()))


def set_in_chain(model: Model, sent: Any, options: Namespace) -> None:
    """Put each input that --set names as ID.NAME into its step, in place of what the step or a case gives for it."""
    chain, request = chain_in(model, sent)
    assert isinstance(chain, BoundChain)
    for assignment in options.set:
        path = assignment.partition("=")[0].strip()
        name = leaf_named(chain, request, path, "--set").steps[0]
        step = next(step for step in chain.steps if step.id == name)
        update(request[step.id], inputs_set(step.model, Namespace(set=[assignment.partition(".")[2]])))
        for case in sent["cases"] if isinstance(sent.get("cases"), list) else ():
            if isinstance(case, dict):
                case.pop(path, None)


def update(request: Any, inputs: Json) -> None:
    """Put the inputs into a request. One that is not a JSON object is left for the model to refuse."""
    if not isinstance(request, dict):
        return
    for name, value in inputs.items():
        if isinstance(value, dict) and isinstance(request.get(name), dict):
            update(request[name], value)
        else:
            request[name] = value
