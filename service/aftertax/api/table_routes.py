"""The routes that take a spreadsheet. On one that has a template, GET gives a file to start from."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import partial

from fastapi import Request, Response

from aftertax.api.answers import response_of
from aftertax.api.bodies import media_type, read_body, read_query
from aftertax.api.context import context_of
from aftertax.api.heavy import HeavyQueue
from aftertax.api.routes import Endpoint
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.model import Model
from aftertax.problems import Problem
from aftertax.tables.operation import Answer, FileOperation
from aftertax.tables.options import MEDIA_TYPES, Options, read_options

ANY_FILE = "application/octet-stream"
"""The one type of file that every client generator knows."""
FAILED_CASES = "X-Failed-Cases"
TEMPLATE_FORMATS = ("csv", "tsv", "xlsx")


def file_endpoint(model: Model, operation: FileOperation, queue: HeavyQueue) -> Endpoint:
    async def endpoint(request: Request) -> Response:
        budget = context_of(request.scope).budget
        if request.method != "POST" and operation.template:
            asked = read_query(request, {"format": TEMPLATE_FORMATS}).get("format")
            form = asked or _accepted(request, TEMPLATE_FORMATS) or "csv"
            await read_body(request, budget)  # The queue takes any later message for the client's leaving.
            return await queue.run(request, partial(_template, model, operation, form))

        options = read_options(model, request.query_params.multi_items())
        options = replace(options, format=options.format or _accepted(request, operation.formats))
        _require_file(request, model)
        queue.require_room()
        body = await read_body(request, budget)
        return await queue.run(request, partial(_results, model, operation, body, options))

    return endpoint


def _template(model: Model, operation: FileOperation, form: str, budget: RequestBudget) -> Response:
    assert operation.template
    return _response(operation.template(model, form, budget), model, "template")


def _results(model: Model, operation: FileOperation, body: bytes, options: Options, budget: RequestBudget) -> Response:
    answer = operation.run(model, body, options, budget)
    response = _response(answer, model, "results")
    if operation.template:
        response.headers[FAILED_CASES] = str(answer.failed)
    return response


def _require_file(request: Request, model: Model) -> None:
    kind = media_type(request)
    if kind.startswith("multipart/"):
        advice = "Send the file itself as the body, not in a form (curl --data-binary @FILE)"
    elif kind == MEDIA_TYPES["json"]:
        advice = f"This route takes a file, and {model.path}/batch takes JSON. Send the file"
    else:
        return
    raise Problem.of("unsupported_media_type", f"{advice}, with Content-Type: text/csv or application/octet-stream.")


def _accepted(request: Request, forms: Collection[str]) -> str | None:
    return accepted(request, {form: MEDIA_TYPES[form] for form in forms})


def accepted(request: Request, media_types: Mapping[str, str]) -> str | None:
    """The format that the Accept header prefers, if it names any of these."""
    by_type = {kind: form for form, kind in media_types.items()}
    weights: dict[str, float] = {}
    for offer in request.headers.get("accept", "").lower().replace(" ", "").split(","):
        kind, *parameters = offer.split(";")
        weight = next((each[2:] for each in parameters if each.startswith("q=")), "1")
        if kind in by_type and weight.isascii() and weight.replace(".", "", 1).isdigit() and float(weight):
            weights[by_type[kind]] = float(weight)
    return max(weights, key=weights.__getitem__, default=None)


def _response(answer: Answer, model: Model, purpose: str) -> Response:
    headers = {"Vary": "Accept"}
    if answer.format != "json":
        headers["Content-Disposition"] = f'attachment; filename="{model.name}-{purpose}.{answer.format}"'
    return response_of(answer.content, MEDIA_TYPES[answer.format], headers)
