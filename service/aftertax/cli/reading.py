"""The answer of `read`, for a person at a terminal."""

from collections.abc import Iterator, Sequence

from aftertax.catalog.model import Json, Model
from aftertax.cli.terminal import aligned, neutral, shown, wrapped
from aftertax.cli.wording import as_options, worded
from aftertax.tables.shape import shape_of, value_at
from aftertax.tables.write.report import style_of
from aftertax_schemas.specs import Spec

MOST_ENTRIES, MOST_UNREAD = 3, 8


def render_reading(model: Model, reading: Json, width: int) -> str:
    sections = [[f"Aftertax: {model.title}"], *_sections(model, reading, width)]
    return "\n\n".join("\n".join(lines) for lines in sections) + "\n"


def _sections(model: Model, reading: Json, width: int) -> Iterator[list[str]]:
    shape, request = shape_of(model), reading["request"]
    specs = {**shape.scalars, **{shape.path(name): spec for name, spec in shape.entries.items()}}
    sources = [
        [
            each["field"],
            each["range"],
            each["label"],
            _value(request, each["field"], specs.get(each["field"]), shape.records),
        ]
        for each in reading["sources"]
    ]
    in_cells = {each["field"] for each in reading["sources"]}
    stated = ((name, _value(request, name, spec, None)) for name, spec in shape.scalars.items() if name not in in_cells)
    sources += [[name, "", "", value] for name, value in stated if value]
    if sources:
        yield aligned([["Input", "Cells", "Label", "Read as"], *sources])
    if matches := [[each["result"], each["range"], each["label"]] for each in reading["matches"]]:
        yield aligned([["Reproduces", "Cells", "Label"], *matches])
    if reading["missing"]:
        yield wrapped([f"Missing: {', '.join(reading['missing'])}"], width)
    if candidates := reading["candidates"]:
        rows = [[each["field"], each["range"], each["label"], _some(each["preview"])] for each in candidates]
        yield aligned([["Candidate for", "Cells", "Label", "Holds"], *rows])
    said = [f"Error: {worded(each)}" for each in reading["errors"]]
    if said := [*said, *(f"Warning, {each['code']}: {worded(each)}" for each in reading["warnings"])]:
        yield wrapped(said, width)
    if count := reading["unread_count"]:
        some = ", ".join(f"{each['label']} ({each['range']})".strip() for each in reading["unread"][:MOST_UNREAD])
        more = f"{count:,} ranges of numbers, which --format json lists" if count > MOST_UNREAD else some
        yield wrapped([f"Not read: {more}."], width)
    if reading["sources"]:
        yield ["To keep this reading, run the file with:", neutral(as_options(reading["query"]))]


def _value(request: Json, name: str, spec: Spec | None, records: str | None) -> str:
    """Where a row is a case or a record, that of each."""
    if spec is None:
        return ""
    if "cases" in request:
        value = [value_at(case, name) for case in request["cases"]]
    elif records and name.startswith(f"{records}."):
        value = [value_at(record, name.removeprefix(f"{records}.")) for record in request.get(records, ())]
    else:
        value = value_at(request, name)
    entries = value if isinstance(value, list) else [value]
    if all(entry is None for entry in entries):
        return ""
    return _some(["blank" if each is None else shown(each, style_of(spec)) for each in entries[: MOST_ENTRIES + 1]])


def _some(texts: Sequence[str]) -> str:
    return "; ".join([*texts[:MOST_ENTRIES], *["..."] * (len(texts) > MOST_ENTRIES)])
