"""A model's `table` route: POST takes a file, and GET gives one to start from."""

from collections.abc import Collection
from dataclasses import replace

from fastapi import Request, Response

from service.api.bodies import media_type, read_body, read_query
from service.api.context import context_of
from service.api.heavy import HeavyQueue
from service.api.routes import Endpoint
from service.catalog.model import Model
from service.problems import Problem
from service.tables.operation import Answer, make_template, run_table
from service.tables.options import MEDIA_TYPES, read_options

FAILED_CASES = "X-Failed-Cases"
TEMPLATE_FORMATS = ("csv", "tsv", "xlsx")


def table_endpoint(model: Model, queue: HeavyQueue) -> Endpoint:
    async def endpoint(request: Request) -> Response:
        work = context_of(request.scope).work
        if request.method != "POST":
            asked = read_query(request, {"format": TEMPLATE_FORMATS}).get("format")
            form = asked or _accepted(request, TEMPLATE_FORMATS) or "csv"
            await read_body(request, work)  # The queue takes any later message for the client's leaving.
            return _response(await queue.run(request, lambda: make_template(model, form, work)), model, "template")

        options = read_options(model, request.query_params.multi_items())
        options = replace(options, format=options.format or _accepted(request, MEDIA_TYPES))
        _require_file(request, model)
        queue.require_room()
        body = await read_body(request, work)
        answer = await queue.run(request, lambda: run_table(model, body, options, work))
        response = _response(answer, model, "results")
        response.headers[FAILED_CASES] = str(answer.failed)
        return response

    return endpoint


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
    """The format that the Accept header prefers, if it names any of these."""
    by_type = {MEDIA_TYPES[form]: form for form in forms}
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
    return Response(answer.content, headers=headers, media_type=MEDIA_TYPES[answer.format])
