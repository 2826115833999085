"""The answer of `read`, for a person at a terminal."""

from collections.abc import Iterator, Sequence

from aftertax.catalog.model import Json, Model
from aftertax.cli.messages import as_options, neutral, worded
from aftertax.cli.terminal import aligned, shown, wrapped
from aftertax.tables.shape import shape_of, value_at
from aftertax.tables.write.report import style_of
from aftertax_schemas.specs import Spec

MOST_ENTRIES, MOST_UNREAD = 3, 8


def render_reading(model: Model, reading: Json, *, is_joined: bool) -> str:
    sections = [[f"Aftertax: {model.title}"], *_sections(model, reading)]
    if is_joined:
        sections.append(["The cells are those of the one table that the two files were joined into."])
    elif reading["sources"]:
        sections.append(["To keep this reading, run the file with:", neutral(as_options(reading["query"]))])
    return "\n\n".join("\n".join(lines) for lines in sections) + "\n"


def _sections(model: Model, reading: Json) -> Iterator[list[str]]:
    if rows := list(_inputs(model, reading)):
        yield aligned([["Input", "Cells", "Label", "Read as"], *rows])
    if rows := [[match["result"], match["range"], match["label"]] for match in reading["matches"]]:
        yield aligned([["Reproduces", "Cells", "Label"], *rows])
    if len(totals := reading.get("valuations", ())) > 1:
        rows = [[at["label"], at["range"], shown(at["value"], "money"), as_options(at["query"])] for at in totals]
        yield aligned([["Valuation", "Cell", "Value", "Choose it with"], *rows])
    if reading["missing"]:
        yield wrapped([f"Missing: {', '.join(reading['missing'])}"])
    if rows := [[cell["field"], cell["range"], cell["label"], _few(cell["preview"])] for cell in reading["candidates"]]:
        yield aligned([["Candidate for", "Cells", "Label", "Holds"], *rows])
    notices = [f"Error: {worded(error)}" for error in reading["errors"]]
    notices += [f"Warning, {warning['code']}: {worded(warning)}" for warning in reading["warnings"]]
    if notices:
        yield wrapped(notices)
    if (count := reading["unread_count"]) > MOST_UNREAD:
        yield wrapped([f"Not read: {count:,} ranges of numbers, which --format json lists."])
    elif count:
        ranges = ("{label} ({range})".format_map(unread).strip() for unread in reading["unread"])
        yield wrapped([f"Not read: {', '.join(ranges)}."])


def _inputs(model: Model, reading: Json) -> Iterator[list[str]]:
    """A row for each input: first those from cells, and then those from the query."""
    shape, request = shape_of(model), reading["request"]
    specs = {**shape.scalars, **{shape.path(name): spec for name, spec in shape.entries.items()}}
    for source in reading["sources"]:
        name = source["field"]
        yield [name, source["range"], source["label"], _value(request, name, specs.get(name), shape.records)]
    in_cells = {source["field"] for source in reading["sources"]}
    for name, spec in shape.scalars.items():
        if name not in in_cells and (value := _value(request, name, spec, None)):
            yield [name, "", "", value]


def _value(request: Json, name: str, spec: Spec | None, records: str | None) -> str:
    """An input's value as text. Where each row is a case or a record, the values of the first few rows."""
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
    return _few(["blank" if entry is None else shown(entry, style_of(spec)) for entry in entries[: MOST_ENTRIES + 1]])


def _few(texts: Sequence[str]) -> str:
    return "; ".join(texts[:MOST_ENTRIES]) + ("; ..." if len(texts) > MOST_ENTRIES else "")
