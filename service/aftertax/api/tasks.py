"""What each route does, from bytes to bytes, without a web framework. The service and the command line both call it.

`task_for` checks the query and the media types, so that a wrong request is refused before its body is read. The task
that it returns can be pickled, and so can run in a worker process.
"""

from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import orjson

from aftertax.analysis.answers import AnswerParts, encoded
from aftertax.analysis.columns.operation import MEDIA_TYPES as COLUMN_TYPES
from aftertax.analysis.columns.operation import ColumnOperation, Query
from aftertax.analysis.operation import Analysis, Operation
from aftertax.api.parsing import Pairs, accepted, parse_json, read_column_query, read_query
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.evaluation import answer
from aftertax.catalog.model import Model
from aftertax.catalog.validation import validate
from aftertax.problems import Problem
from aftertax.reports.operation import WorkbookOperation
from aftertax.tables.operation import Answer, FileOperation
from aftertax.tables.options import MEDIA_TYPES, Options, read_options
from aftertax_schemas.notices import listed, say

JSON = "application/json"
ANY_FILE = "application/octet-stream"
"""The one type of file that every client generator knows."""
FAILED_CASES = "X-Failed-Cases"
TEMPLATE_FORMATS = ("csv", "tsv", "xlsx")
WORKBOOK_TYPES = {"xlsx": MEDIA_TYPES["xlsx"], "any": ANY_FILE}


class Reply(NamedTuple):
    content: bytes | AnswerParts
    media_type: str = JSON
    failed: int | None = None
    """The number of failed cases, on the routes that give it in a header."""
    filename: str | None = None
    is_negotiated: bool = False
    """Whether the Accept header can change it."""


Task = Callable[[bytes, RequestBudget], Reply]
"""From a body. Raises `Problem`."""


def task_for(model: Model, operation: Operation | None, query: Pairs, content_type: str, accept: str = "") -> Task:
    """What a POST does. Without an operation, it is the model's own route. Raises `Problem`."""
    kind = content_type.partition(";")[0].strip().lower()
    if isinstance(operation, ColumnOperation):
        return _column_task(model, operation, query, kind, accept)
    if isinstance(operation, FileOperation):
        return _file_task(model, operation, query, kind, accept)
    parameters = operation.parameters if isinstance(operation, Analysis) else {}
    chosen = read_query(query, {name: parameter.choices for name, parameter in parameters.items()})
    if not _is_json(kind):
        message = "This route takes JSON. Send the header Content-Type: application/json."
        raise Problem.of("unsupported_media_type", message)
    if isinstance(operation, Analysis):
        return partial(_analysis, model, operation, operation.chosen(chosen))
    if isinstance(operation, WorkbookOperation):
        return partial(_workbook, model, operation, WORKBOOK_TYPES[accepted(accept, WORKBOOK_TYPES) or "xlsx"])
    return partial(_one_case, model)


def template_task(model: Model, operation: FileOperation, query: Pairs, accept: str = "") -> Task:
    """What a GET does, on a route that has a template. The task ignores its body."""
    asked = read_query(query, {"format": TEMPLATE_FORMATS}).get("format")
    return partial(_template, model, operation, asked or _accepted_file(accept, TEMPLATE_FORMATS) or "csv")


def _is_json(kind: str) -> bool:
    return kind == JSON or kind.endswith("+json")


def _accepted_file(accept: str, forms: Collection[str]) -> str | None:
    return accepted(accept, {form: MEDIA_TYPES[form] for form in forms})


def _column_task(model: Model, operation: ColumnOperation, pairs: Pairs, kind: str, accept: str) -> Task:
    query = read_column_query(model, pairs)
    if not _is_json(kind) and not kind.startswith(("application/vnd.apache.", ANY_FILE)):
        template = "This route takes {kinds}. Name one in the header Content-Type. For CSV, use {path}/table."
        wording = say(template, kinds=listed(COLUMN_TYPES.values(), "or"), path=model.path)
        raise Problem.of("unsupported_media_type", wording)
    query = query._replace(format=query.format or accepted(accept, COLUMN_TYPES))
    return partial(_columns, model, operation, query, _is_json(kind))


def _file_task(model: Model, operation: FileOperation, pairs: Pairs, kind: str, accept: str) -> Task:
    options = read_options(model, pairs)
    options = replace(options, format=options.format or _accepted_file(accept, operation.formats))
    if kind.startswith("multipart/"):
        advice = "Send the file itself as the body, not in a form (curl --data-binary @FILE)"
    elif kind == JSON:
        advice = f"This route takes a file, and {model.path}/batch takes JSON. Send the file"
    else:
        return partial(_file, model, operation, options)
    raise Problem.of("unsupported_media_type", f"{advice}, with Content-Type: text/csv or application/octet-stream.")


def _one_case(model: Model, body: bytes, budget: RequestBudget) -> Reply:
    return Reply(orjson.dumps(answer(model, validate(model, parse_json(body), budget), budget)))


def _analysis(model: Model, operation: Analysis, query: Mapping[str, str], body: bytes, budget: RequestBudget) -> Reply:
    return Reply(encoded(operation.run(model, parse_json(body), query, budget)))


def _columns(
    model: Model, operation: ColumnOperation, query: Query, is_json: bool, body: bytes, budget: RequestBudget
) -> Reply:
    found = operation.run_any(model, parse_json(body) if is_json else body, query, budget)
    return Reply(found.encoded(), COLUMN_TYPES[found.format], found.failed, is_negotiated=True)


def _workbook(model: Model, operation: WorkbookOperation, kind: str, body: bytes, budget: RequestBudget) -> Reply:
    content = operation.run(model, parse_json(body), budget)
    return Reply(content, kind, filename=f"{model.name}-{operation.name}.xlsx", is_negotiated=True)


def _file(model: Model, operation: FileOperation, options: Options, body: bytes, budget: RequestBudget) -> Reply:
    found = operation.run(model, body, options, budget)
    return _as_file(found, f"{model.name}-results", found.failed if operation.template else None)


def _template(model: Model, operation: FileOperation, form: str, _: bytes, budget: RequestBudget) -> Reply:
    assert operation.template
    return _as_file(operation.template(model, form, budget), f"{model.name}-template")


def _as_file(found: Answer, stem: str, failed: int | None = None) -> Reply:
    filename = None if found.format == "json" else f"{stem}.{found.format}"
    return Reply(found.content, MEDIA_TYPES[found.format], failed, filename, is_negotiated=True)
