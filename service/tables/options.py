"""The query of a table's route: how to read the file, inputs for the whole of it, and the form of the answer."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from pydantic import ValidationError

from schemas.rules import listing
from service.catalog.messages import closest, explain
from service.catalog.model import Model
from service.problems import Problem, printable
from service.tables.dates import ORDERS
from service.tables.decoding import ENCODINGS
from service.tables.grid import quoted
from service.tables.headings import ID, YEAR, fold
from service.tables.shape import nested, shape_of
from service.tables.values import Bad, Notation

MEDIA_TYPES = {
    "json": "application/json",
    "csv": "text/csv",
    "tsv": "text/tab-separated-values",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
MARKS = {"point": ".", "comma": ","}
CHOICES: Mapping[str, Sequence[str]] = {
    "format": tuple(MEDIA_TYPES),
    "detail": ("full", "results"),
    "decimal_mark": tuple(MARKS),
    "date_order": ORDERS,
    "encoding": ENCODINGS,
}
LONGEST_SHEET_NAME = 200


@dataclass(frozen=True)
class Options:
    format: str | None = None
    detail: str = "full"
    decimal_mark: str | None = None
    date_order: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    columns: Sequence[tuple[str, str]] = ()
    """Each a field, or "" for none, and the heading that is to be read as it."""
    inputs: Mapping[str, Any] = field(default_factory=dict)


def read_options(model: Model, query: Iterable[tuple[str, str]]) -> Options:
    scalars = shape_of(model).scalars
    given: dict[str, Any] = {}
    columns: list[tuple[str, str]] = []
    for name, text in query:
        if name not in (known := (*CHOICES, "sheet", "column", *scalars)):
            complaint = f"is not an option or a single input of {model.name}. The closest is {closest(name, known)}."
            raise _refusal(printable(name), complaint)
        if name in given:
            raise _refusal(name, "is given more than once. Keep one.")
        if not text.strip():
            continue
        if name == "column":
            columns.append(_column(model, text, columns))
        elif name in CHOICES and text not in CHOICES[name]:
            raise _refusal(name, f"must be {listing(CHOICES[name], 'or')}.")
        else:
            given[name] = text[:LONGEST_SHEET_NAME] if name == "sheet" else text.strip()
    texts = {name: given.pop(name) for name in scalars if name in given}
    return Options(**given, columns=columns, inputs=read_inputs(model, texts, given.get("decimal_mark")))


def read_inputs(model: Model, texts: Mapping[str, str], decimal_mark: str | None = None) -> dict[str, Any]:
    """Single inputs typed as text. They are vetted here, so that one mistake is not reported on every row.

    Beside a file with decimal commas, 1.400 is refused: a person means 1400 by it, and a program 1.4.
    """
    notation = Notation(tuple, mark=None, separator=None if decimal_mark == "comma" else ",")
    specs = shape_of(model).scalars
    values = {name: notation.value(text, specs[name]) for name, text in texts.items()}
    for name, value in values.items():
        if isinstance(value, Bad):
            raise _refusal(name, value.complaint.partition(", or add decimal_mark")[0].removesuffix(".") + ".")
    try:
        model.request.model_validate(nested(values))
    except ValidationError as error:
        if faults := [fault for fault in explain(model.request, error) if values.get(fault.field or "") is not None]:
            raise Problem("invalid_input", faults) from None
    return {name: value for name, value in values.items() if value is not None}


def _column(model: Model, text: str, earlier: Sequence[tuple[str, str]]) -> tuple[str, str]:
    shape = shape_of(model)
    name, _, heading = (part.strip() for part in text.partition(":"))
    if not fold(heading):
        raise _refusal("column", "must be FIELD:HEADER, such as tax_rate:Levy, or :HEADER to leave a column unread.")
    fields = [*shape.entries, *shape.scalars, *([YEAR] * shape.is_series), *([ID] * (not shape.one_case))]
    if name and name not in fields:
        complaint = f"names {printable(name)}, not an input of {model.name}. The closest is {closest(name, fields)}."
        raise _refusal("column", complaint)
    if any(fold(heading) == fold(other) for _, other in earlier):
        raise _refusal("column", f"names the heading {quoted(heading)} twice. Keep one.")
    return name, heading


def _refusal(name: str, complaint: str) -> Problem:
    return Problem.of("invalid_input", f"The parameter {name} {complaint}", name)
