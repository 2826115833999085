"""The routes that take JSON and give a workbook."""

from functools import partial

from fastapi import Request, Response

from aftertax.api.answers import response_of
from aftertax.api.bodies import parse_json, read_json_body, read_query
from aftertax.api.context import context_of
from aftertax.api.heavy import HeavyQueue
from aftertax.api.routes import Endpoint
from aftertax.api.table_routes import ANY_FILE, accepted
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.model import Model
from aftertax.reports.operation import WorkbookOperation
from aftertax.tables.options import MEDIA_TYPES

WORKBOOK_TYPES = {"xlsx": MEDIA_TYPES["xlsx"], "any": ANY_FILE}


def workbook_endpoint(model: Model, operation: WorkbookOperation, queue: HeavyQueue) -> Endpoint:
    async def endpoint(request: Request) -> Response:
        budget = context_of(request.scope).budget
        read_query(request, {})
        kind = WORKBOOK_TYPES[accepted(request, WORKBOOK_TYPES) or "xlsx"]
        queue.require_room()
        body = await read_json_body(request, budget)
        return await queue.run(request, partial(_respond, model, operation, body, kind))

    return endpoint


def _respond(model: Model, operation: WorkbookOperation, body: bytes, kind: str, budget: RequestBudget) -> Response:
    headers = {"Content-Disposition": f'attachment; filename="{model.name}-{operation.name}.xlsx"', "Vary": "Accept"}
    return response_of(operation.run(model, parse_json(body), budget), kind, headers)
