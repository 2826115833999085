"""The query of `table` and `read`: how to read the file, inputs for the whole of it, and the form of the answer."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import quote, urlencode

from pydantic import ValidationError

from aftertax.catalog.messages import closest, explain
from aftertax.catalog.model import Model
from aftertax.problems import Problem, printable
from aftertax.tables.cells.dates import ORDERS
from aftertax.tables.cells.values import Notation, UnreadableCell
from aftertax.tables.cells.words import fold
from aftertax.tables.files.decoding import ENCODINGS
from aftertax.tables.files.grid import quoted
from aftertax.tables.shape import ANY_RECORD, ID, YEAR, Shape, shape_of
from aftertax_schemas.labels import Quantity
from aftertax_schemas.notices import Wording, listed, say

MEDIA_TYPES = {
    "json": "application/json",
    "csv": "text/csv",
    "tsv": "text/tab-separated-values",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
MARKS = {"point": ".", "comma": ","}
NOTATION = ("decimal_mark", "date_order", "encoding")
CHOICES: Mapping[str, Sequence[str]] = {
    "format": tuple(MEDIA_TYPES),
    "detail": ("full", "results"),
    "decimal_mark": tuple(MARKS),
    "date_order": ORDERS,
    "encoding": ENCODINGS,
    "preview": ("true", "false"),
}
LONGEST_SHEET_NAME = 200
MOST_RANGES = 200


@dataclass(frozen=True)
class Options:
    format: str | None = None
    detail: str = "full"
    decimal_mark: str | None = None
    date_order: str | None = None
    encoding: str | None = None
    preview: str = "false"
    sheet: str | None = None
    columns: Sequence[tuple[str, str]] = ()
    """Each a field, or "" for none, and the heading that is to be read as it."""
    cells: Sequence[tuple[str, str]] = ()
    """Each a field, and the range that is to be read as it."""
    inputs: Mapping[str, Any] = field(default_factory=dict)
    total: str | None = None
    """The cell of the workbook's own total, from which its formulas are followed."""

    def kept(self) -> str:
        """The part of the query that holds whichever cells are read."""
        notation = [(name, value) for name in NOTATION if (value := getattr(self, name))]
        return as_query([*self.inputs.items(), *notation])


def as_query(pairs: Iterable[tuple[str, Any]]) -> str:
    """Ready for a URL, and as easy to read as that allows."""
    texts = [(name, str(value).lower() if isinstance(value, bool) else _unambiguous(value)) for name, value in pairs]
    return urlencode(texts, safe=":!,'()/*", quote_via=quote)


def _unambiguous(value: Any) -> str:
    """1.125 gains a 0, so that its point cannot be taken for a separator of thousands."""
    text = str(value)
    return text + "0" if type(value) is float and len(text.partition(".")[2]) == 3 and abs(value) >= 1 else text


def read_options(model: Model, query: Iterable[tuple[str, str]]) -> Options:
    shape = shape_of(model)
    given: dict[str, Any] = {}
    columns: list[tuple[str, str]] = []
    cells: list[tuple[str, str]] = []
    for name, text in query:
        if name not in (known := (*CHOICES, "sheet", "column", "cell", "total", *shape.scalars)):
            complaint = "is not an option or a single input of {model}. The closest is {near}."
            raise refusal(printable(name), say(complaint, model=model.name, near=str(closest(name, known))))
        if name in given:
            raise refusal(name, say("is given more than once. Keep one."))
        if not text.strip():
            continue
        if name == "column":
            columns.append(_column(model, text, columns))
        elif name == "cell":
            cells.append(_cell(model, text))
        elif name in CHOICES and text not in CHOICES[name]:
            raise refusal(name, say("must be {choices}.", choices=listed(CHOICES[name], "or")))
        else:
            given[name] = text[:LONGEST_SHEET_NAME] if name in ("sheet", "total") else text.strip()
    if cells and columns:
        raise refusal("column", say("has no effect beside `cell=`, with which no heading is read. Leave it out."))
    if "total" in given and (cells or columns or not shape.fields_of(Quantity.RATE) or not shape.is_series):
        why = "has no effect beside `cell=` or `column=`" if cells or columns else "is only for models that discount"
        raise refusal("total", say(why + ". Leave it out."))
    if len(cells) > MOST_RANGES:
        raise refusal("cell", say("is given more than {most} times. Use longer ranges.", most=MOST_RANGES))
    texts = {name: given.pop(name) for name in shape.scalars if name in given}
    return Options(**given, columns=columns, cells=cells, inputs=read_inputs(model, texts, given.get("decimal_mark")))


def read_inputs(model: Model, texts: Mapping[str, str], decimal_mark: str | None = None) -> dict[str, Any]:
    """Single inputs typed as text. They are vetted here, so that one mistake is not reported on every row.

    Beside a file with decimal commas, 1.400 is refused: a person means 1400 by it, and a program 1.4.
    """
    notation = Notation(tuple, mark=None, separator=None if decimal_mark == "comma" else ",", of_file=False)
    shape = shape_of(model)
    values = {name: notation.value(text, shape.scalars[name]) for name, text in texts.items()}
    for name, value in values.items():
        if isinstance(value, UnreadableCell):
            raise refusal(name, value.complaint)
    try:
        model.request.model_validate(shape.request_of(values))
    except ValidationError as error:
        given = {f"{name}.0" if name in shape.held else name for name, value in values.items() if value is not None}
        if faults := [fault for fault in explain(model.request, error) if fault.field in given]:
            raise Problem("invalid_input", faults) from None
    return {name: value for name, value in values.items() if value is not None}


def _column(model: Model, text: str, earlier: Sequence[tuple[str, str]]) -> tuple[str, str]:
    shape = shape_of(model)
    name, _, heading = (part.strip() for part in text.partition(":"))
    if not fold(heading):
        raise refusal("column", say("must be FIELD:HEADER, or :HEADER to leave a column unread."))
    if name:
        _require_field(model, "column", name, [*shape.entries, *_beside_entries(shape)])
    if any(fold(heading) == fold(other) for _, other in earlier):
        raise refusal("column", say("names the heading {heading} twice. Keep one.", heading=quoted(heading)))
    return name, heading


def _cell(model: Model, text: str) -> tuple[str, str]:
    """A record's field may go without its list's name, unless the request has a single input of the same name."""
    shape = shape_of(model)
    name, _, cells = (part.strip() for part in text.partition(":"))
    if not name or not cells:
        raise refusal("cell", say("must be FIELD:RANGE, where the range is such as D9 or DCF!J53:N53."))
    name = shape.path(name) if name in shape.entries and name not in shape.scalars else name
    if shape.side(name) is None:
        sides = (each.replace(ANY_RECORD, ".0.") for each in shape.sides)
        _require_field(model, "cell", name, [*map(shape.path, shape.entries), *_beside_entries(shape), *sides])
    return name, cells


def _beside_entries(shape: Shape) -> list[str]:
    return [*shape.scalars, *[YEAR] * shape.is_series, *[ID] * (not shape.one_case)]


def _require_field(model: Model, parameter: str, name: str, fields: Sequence[str]) -> None:
    if name not in fields:
        complaint = "names {name}, which is not an input of {model}. The closest is {near:field}."
        near = str(closest(name, fields))
        raise refusal(parameter, say(complaint, name=printable(name), model=model.name, near=near))


def refusal(name: str, complaint: Wording) -> Problem:
    return Problem.of("invalid_input", say("The parameter {name} {complaint}", name=name, complaint=complaint), name)
