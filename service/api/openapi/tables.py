"""The operations that take and give files."""

from collections.abc import Sequence

from schemas.tables import table_answer
from service.api.openapi.components import errors, reference
from service.api.table_routes import FAILED_CASES, TEMPLATE_FORMATS
from service.catalog.model import Json, Model
from service.tables.options import CHOICES, MEDIA_TYPES
from service.tables.shape import shape_of

_TEXT = {"type": "string"}
_FILE = {"schema": {"type": "string", "format": "binary"}}
_FILES = {MEDIA_TYPES[form]: _FILE for form in TEMPLATE_FORMATS}


def _parameter(name: str, description: str, schema: Json | None = None, choices: Sequence[str] = ()) -> Json:
    schema = schema or {**_TEXT, "enum": list(choices or CHOICES[name])}
    return {"name": name, "in": "query", "description": description, "schema": schema}


PARAMETERS = {
    "Format": _parameter(
        "format", "The answer's form. By default that of Accept, or else the kind sent: a typed client passes `json`."
    ),
    "Sheet": _parameter("sheet", "The sheet to read. By default the one whose headings name inputs.", _TEXT),
    "Column": _parameter(
        "column",
        "`FIELD:HEADER` reads a heading as an input; `:HEADER` leaves it unread.",
        {"type": "array", "items": _TEXT},
    ),
    "DecimalMark": _parameter("decimal_mark", "Settles numbers such as 1,400, where the file does not."),
    "DateOrder": _parameter("date_order", "Settles dates such as 01/02/2024, where the file does not."),
    "Encoding": _parameter("encoding", "A text file's encoding, where it has no byte order mark."),
    "Detail": _parameter("detail", "In JSON, `results` leaves out solvers, checks and lists. By default `full`."),
    "TemplateFormat": _parameter("format", "By default that of Accept, or else `csv`.", choices=TEMPLATE_FORMATS),
}
HEADERS = {"FailedCases": {"description": "How many cases have an error.", "schema": {"type": "integer"}}}


def _shared(name: str) -> Json:
    return {"$ref": f"#/components/parameters/{name}"}


def table_operations(model: Model, operation_id: str) -> Json:
    shape = shape_of(model)
    options = ["Format", "Sheet", "Column", "DecimalMark", "Encoding", *["DateOrder"] * shape.is_series]
    options += ["Detail"] * (not shape.one_case)
    inputs = [
        {
            "name": name,
            "in": "query",
            "schema": {"type": spec.kind, **({"format": "double"} if spec.kind == "number" else {})},
        }
        for name, spec in shape.scalars.items()
    ]
    meaning = "The file is one case" if shape.one_case else "Each row is a case"
    answer = {
        "description": "The results, in the form asked for.",
        "headers": {FAILED_CASES: {"$ref": "#/components/headers/FailedCases"}},
        "content": {MEDIA_TYPES["json"]: {"schema": reference(table_answer(model.request, model.results))}, **_FILES},
    }
    return {
        "get": {
            "operationId": f"{operation_id}_template",
            "tags": [model.name],
            "summary": "The worked example, as a file to fill in",
            "parameters": [_shared("TemplateFormat")],
            "responses": {"200": {"description": "The template.", "content": _FILES}, **errors(401, 422, 503)},
        },
        "post": {
            "operationId": operation_id,
            "tags": [model.name],
            "summary": "A spreadsheet in, its results out",
            "description": f"Send CSV, TSV, XLSX or XLS. {meaning}. An input in the query holds for the whole file.",
            "parameters": [*map(_shared, options), *inputs],
            "requestBody": {"required": True, "content": {"application/octet-stream": _FILE}},
            "responses": {"200": answer, **errors()},
        },
    }
