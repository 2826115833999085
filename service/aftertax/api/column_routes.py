"""The route that takes columns: JSON, an Arrow stream or a Parquet file."""

from functools import partial
from typing import Any

from fastapi import Request, Response

from aftertax.analysis.columns.as_json import with_inputs
from aftertax.analysis.columns.operation import MEDIA_TYPES, ColumnOperation, Query
from aftertax.api.answers import response_of
from aftertax.api.bodies import media_type, parse_json, read_body
from aftertax.api.context import context_of
from aftertax.api.heavy import HeavyQueue
from aftertax.api.routes import JSON, Endpoint
from aftertax.api.table_routes import ANY_FILE, FAILED_CASES, accepted
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.messages import closest
from aftertax.catalog.model import Json, Model
from aftertax.problems import Problem, printable
from aftertax.tables.options import read_inputs, refusal
from aftertax.tables.shape import nested, shape_of
from aftertax_schemas.notices import listed, say
from aftertax_schemas.specs import specs_of

OPTIONS = ("results", "format", "base")


def column_endpoint(model: Model, operation: ColumnOperation, queue: HeavyQueue) -> Endpoint:
    async def endpoint(request: Request) -> Response:
        budget = context_of(request.scope).budget
        query = read_column_query(model, request.query_params.multi_items())
        query = query._replace(format=query.format or accepted(request, MEDIA_TYPES))
        kind = media_type(request)
        is_json = kind == JSON or kind.endswith("+json")
        if not is_json and not kind.startswith(("application/vnd.apache.", ANY_FILE)):
            template = "This route takes {kinds}. Name one in the header Content-Type. For CSV, use {path}/table."
            wording = say(template, kinds=listed(MEDIA_TYPES.values(), "or"), path=model.path)
            raise Problem.of("unsupported_media_type", wording)
        queue.require_room()
        body = await read_body(request, budget)
        return await queue.run(request, partial(_respond, model, operation, body, is_json, query))

    return endpoint


def _respond(
    model: Model, operation: ColumnOperation, body: bytes, is_json: bool, query: Query, budget: RequestBudget
) -> Response:
    answer = operation.run_any(model, parse_json(body) if is_json else body, query, budget)
    return response_of(answer.content, MEDIA_TYPES[answer.format], {FAILED_CASES: str(answer.failed), "Vary": "Accept"})


def read_column_query(model: Model, pairs: list[tuple[str, str]]) -> Query:
    """A list is given by repeating its name. Anything else that a request can hold goes in `base`, as JSON."""
    scalars = shape_of(model).scalars
    lists = [name for name, spec in specs_of(model.request).items() if spec.is_list and not spec.record]
    texts: dict[str, str] = {}
    entries: dict[str, list[str]] = {}
    for name, text in pairs:
        if name not in (known := (*OPTIONS, *scalars, *lists)):
            complaint = "is not an option or an input of {model}. The closest is {near}."
            raise refusal(printable(name), say(complaint, model=model.name, near=str(closest(name, known))))
        if name in texts:
            raise refusal(name, say("is given more than once. Keep one."))
        if name in lists:
            entries.setdefault(name, []).append(text)
        elif text.strip():
            texts[name] = text.strip()
    results, form, base = (texts.pop(name, "") for name in OPTIONS)
    if form and form not in MEDIA_TYPES:
        raise refusal("format", say("must be {choices}.", choices=listed(MEDIA_TYPES, "or")))
    inputs = nested(read_inputs(model, texts)) | {name: each for name, each in entries.items() if any(each)}
    return Query(results, form or None, with_inputs(_base(base), inputs))


def _base(text: str) -> Json:
    try:
        base: Any = parse_json(text.encode(errors="replace") or b"{}")
    except Problem:
        base = None
    if not isinstance(base, dict):
        raise refusal("base", say("must be a JSON object of inputs, such as {example}.", example='{"name": 0.25}'))
    return base
