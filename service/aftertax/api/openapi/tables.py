"""The operations that take and give files."""

from collections.abc import Sequence

from aftertax.api.openapi.components import errors, reference
from aftertax.api.tasks import ANY_FILE, FAILED_CASES, TEMPLATE_FORMATS
from aftertax.catalog.model import Json, Model
from aftertax.tables.operation import FileOperation
from aftertax.tables.options import CHOICES, MEDIA_TYPES
from aftertax.tables.shape import shape_of
from aftertax_schemas.labels import Quantity

_TEXT = {"type": "string"}
FILE = {"schema": {"type": "string", "format": "binary"}}
_FILES = {MEDIA_TYPES[form]: FILE for form in TEMPLATE_FORMATS}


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
    "Cell": _parameter(
        "cell",
        "`FIELD:RANGE` reads those cells as an input, such as `DCF!J53:N53`. With any of these, nothing else is read.",
        {"type": "array", "items": _TEXT},
    ),
    "Total": _parameter(
        "total", "The cell of the workbook's own enterprise value, value per share or NPV, to read back from.", _TEXT
    ),
    "Preview": _parameter("preview", "Adds each sheet's cells, as they are shown.", {"type": "boolean"}),
    "DecimalMark": _parameter("decimal_mark", "Settles numbers such as 1,400, where the file does not."),
    "DateOrder": _parameter("date_order", "Settles dates such as 01/02/2024, where the file does not."),
    "Encoding": _parameter("encoding", "A text file's encoding, where it has no byte order mark."),
    "Detail": _parameter("detail", "In JSON, `results` leaves out solvers, checks and lists. By default `full`."),
    "TemplateFormat": _parameter("format", "By default that of Accept, or else `csv`.", choices=TEMPLATE_FORMATS),
}
HEADERS = {"FailedCases": {"description": "How many cases have an error.", "schema": {"type": "integer"}}}


def _shared(name: str) -> Json:
    return {"$ref": f"#/components/parameters/{name}"}


def input_parameters(model: Model) -> list[Json]:
    return [
        {
            "name": name,
            "in": "query",
            "schema": {"type": spec.kind, **({"format": "double"} if spec.kind == "number" else {})},
        }
        for name, spec in shape_of(model).scalars.items()
    ]


def file_operations(model: Model, operation: FileOperation, operation_id: str) -> Json:
    """New parameters come after the released ones, since generated clients may pass them by position."""
    shape = shape_of(model)
    options = [*["Format"] * ("format" in operation.options), "Sheet", "Column", "DecimalMark", "Encoding"]
    options += ["DateOrder"] * shape.is_series + ["Detail"] * ("detail" in operation.options and not shape.one_case)
    later = ["Cell", *["Preview"] * ("preview" in operation.options)]
    later += ["Total"] if shape.is_series and shape.fields_of(Quantity.RATE) else []
    meaning = "The file is one case" if shape.one_case else "Each row is a case"
    schema = operation.answer(model)
    files = {MEDIA_TYPES[form]: FILE for form in operation.formats if form != "json"}
    answer = {
        "description": "The results, in the form asked for." if files else schema.__doc__,
        **({"headers": {FAILED_CASES: {"$ref": "#/components/headers/FailedCases"}}} if operation.template else {}),
        "content": {MEDIA_TYPES["json"]: {"schema": reference(schema)}, **files},
    }
    template = {
        "operationId": f"{operation_id}_template",
        "tags": [model.name],
        "summary": "The worked example, as a file to fill in",
        "parameters": [_shared("TemplateFormat")],
        "responses": {"200": {"description": "The template.", "content": _FILES}, **errors(401, 422, 503)},
    }
    return {
        **({"get": template} if operation.template else {}),
        "post": {
            "operationId": operation_id,
            "tags": [model.name],
            "summary": operation.summary,
            "description": f"Send CSV, TSV, XLSX or XLS. {meaning}. An input in the query holds for the whole file.",
            "parameters": [*map(_shared, options), *input_parameters(model), *map(_shared, later)],
            "requestBody": {"required": True, "content": {ANY_FILE: FILE}},
            "responses": {"200": answer, **errors()},
        },
    }
