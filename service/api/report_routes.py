"""The routes that take JSON and give a workbook."""

from fastapi import Request, Response

from service.api.answers import response_of
from service.api.bodies import parse_json, read_json_body, read_query
from service.api.context import context_of
from service.api.heavy import HeavyQueue
from service.api.routes import Endpoint
from service.api.table_routes import ANY_FILE, accepted
from service.catalog.model import Model
from service.reports.operation import WorkbookOperation
from service.tables.options import MEDIA_TYPES

WORKBOOK_TYPES = {"xlsx": MEDIA_TYPES["xlsx"], "any": ANY_FILE}


def workbook_endpoint(model: Model, operation: WorkbookOperation, queue: HeavyQueue) -> Endpoint:
    headers = {"Content-Disposition": f'attachment; filename="{model.name}-{operation.name}.xlsx"', "Vary": "Accept"}

    async def endpoint(request: Request) -> Response:
        budget = context_of(request.scope).budget
        read_query(request, {})
        kind = WORKBOOK_TYPES[accepted(request, WORKBOOK_TYPES) or "xlsx"]
        queue.require_room()
        body = await read_json_body(request, budget)
        return await queue.run(
            request, lambda: response_of(operation.run(model, parse_json(body), budget), kind, headers)
        )

    return endpoint
