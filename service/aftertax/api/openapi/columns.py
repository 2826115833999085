"""What the operation on columns adds to an analysis: files in and out, and its query."""

from aftertax.analysis.columns.operation import MEDIA_TYPES
from aftertax.api.openapi.tables import FILE, input_parameters
from aftertax.api.tasks import ANY_FILE
from aftertax.catalog.model import Json, Model

_TEXT = {"type": "string"}
PARAMETERS = {
    key: {"name": name, "in": "query", "description": description, "schema": schema}
    for key, name, description, schema in (
        ("ColumnResults", "results", "The results to give, with commas between. By default all but lists.", _TEXT),
        (
            "ColumnFormat",
            "format",
            "The answer's form. By default that of Accept, or else the kind sent.",
            {**_TEXT, "enum": list(MEDIA_TYPES)},
        ),
        ("ColumnBase", "base", "For Arrow and Parquet, the inputs that all cases share, as a JSON object.", _TEXT),
    )
}


def with_files(model: Model, analysis: Json) -> Json:
    """JSON stays first, since a generated client takes the first form."""
    files = {kind: FILE for form, kind in MEDIA_TYPES.items() if form != "json"}
    answer = analysis["responses"]["200"]
    answer["headers"] = {"X-Failed-Cases": {"$ref": "#/components/headers/FailedCases"}}
    answer["content"] |= files
    analysis["requestBody"]["content"][ANY_FILE] = FILE
    analysis["requestBody"]["description"] = f"JSON, or a file, which may also be sent as {' or '.join(files)}."
    shared = [{"$ref": f"#/components/parameters/{key}"} for key in PARAMETERS]
    return analysis | {"parameters": [*shared, *input_parameters(model)]}
