"""Other cases beside the base, as the service answered them: named scenarios, and a grid over one or two inputs."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from pydantic import BaseModel

from aftertax.catalog.model import Json, Model
from aftertax.reports.cells.functions import UNDEFINED
from aftertax.reports.cells.layouts import LABEL_WIDTH, Line, Table
from aftertax.reports.cells.paging import printed_once
from aftertax.reports.cells.sheets import HEADING_ROW, MOST_BARS, Book, Chart, Content, Sheet, Style
from aftertax.reports.cells.words import Labels
from aftertax.reports.fields import Entry, contents_of, holds_on, title_of
from aftertax.reports.pages.charts import drawn
from aftertax.reports.pages.wording import Wording
from aftertax_schemas.specs import specs_of

REFUSED, LEFT_OUT = "Refused", "Left out"
MOST_REMARKS, MOST_LINES, MOST_DIFFERENCES = 100, 6, 200


class Variant(NamedTuple):
    """A scenario or a point of the grid, with its answer or its refusal."""

    name: str
    inputs: Json
    answer: Json
    """The case's entry in a batch's answer."""

    def result(self, name: str) -> Content:
        if self.answer["error"]:
            return REFUSED
        value: Content = self.answer["results"][name]
        return UNDEFINED if value is None else value

    def remarks(self, wording: Wording) -> list[str]:
        if error := self.answer["error"]:
            return list(dict.fromkeys(f"{REFUSED}. {wording.notice(fault)}" for fault in error["errors"]))
        return [wording.notice(warning) for warning in self.answer["diagnostics"]["warnings"]]


class GridAxis(NamedTuple):
    path: str
    unit: str | None
    values: Sequence[float]
    change: str = "set"

    def title(self, wording: Wording) -> str:
        title = wording.input(self.path.replace(".*", "")) or self.path
        return {"add": f"{title}: amount added", "multiply": f"{title}: factor"}.get(self.change, title)


class Grid(NamedTuple):
    axes: list[GridAxis]
    points: list[Variant]
    """The last axis varies fastest."""


def add_scenarios(
    book: Book,
    wording: Wording,
    variants: Sequence[Variant],
    result: str,
    omitted: Collection[str],
    labels_of: Callable[[str], Labels],
) -> Sheet:
    """`omitted` are the results that do not apply to the base."""
    model, purpose = wording.model, "The service worked out these cases. They are values, and do not follow edits."
    names = [variant.name for variant in variants]
    table = Table(book, "Scenarios", purpose, "Scenario", names, across=True, notes=None)
    table.sheet.widths |= {0: LABEL_WIDTH + 4, **{table.start + place: 18 for place in table.positions}}

    def add(entry: Entry, title: str, values: list[Content]) -> Line:
        line = table.add(title, entry.unit, "", values.__getitem__)
        line.put(-1, labels_of(entry.path).unit(entry.unit, entry.title), Style("note"))
        return line

    table.section("Inputs that differ")
    requests = _held_alike(model.request, [variant.inputs for variant in variants])
    differences = _differences(model, requests)
    for entry, request, values in differences[:MOST_DIFFERENCES]:
        title = title_of(model.request, entry.path, request, book.labels) or entry.title
        add(entry, title, values)
    if len(differences) > MOST_DIFFERENCES:
        table.line(f"{len(differences) - MOST_DIFFERENCES:,} more inputs differ.", None)

    table.section("Results")
    answers = [variant.answer["results"] or {} for variant in variants]
    applying = {name for results in answers for name, value in results.items() if value is not None}
    entries = contents_of(model.results, {}, {*applying, result}).singles
    lines: dict[str, Line] = {}
    shown: list[list[Content]] = []
    for entry in sorted(entries, key=lambda result: not result.spec.headline):
        values = [variant.result(entry.path) for variant in variants]
        if entry.path not in omitted or entry.path == result or _tells_more(values, shown):
            lines[entry.path] = add(entry, entry.title, values)
            shown.append(values)
    spec = model.numeric_results[result]
    series = [(spec.title, lines[result].whole)]
    chart = drawn(
        replace(book, labels=labels_of(result)),
        Chart("bar", f"{spec.title} by scenario", table.labels.whole, series, spec.unit),
    )
    table.sheet.add_chart(_next_row(table.sheet), chart._replace(kind="column") if len(names) > MOST_BARS else chart)
    _add_remarks(table, [f"{variant.name}: {text}" for variant in variants for text in variant.remarks(wording)])
    return table.sheet


def _tells_more(values: list[Content], shown: list[list[Content]]) -> bool:
    return values not in shown and any(type(value) is float and value != 0 for value in values)


def _held_alike(record: type[BaseModel], requests: Sequence[Json]) -> list[Json]:
    """The same requests, with each list whose last entry holds on drawn out to one length, to be compared by year."""
    requests = [dict(request) for request in requests]
    for name, spec in specs_of(record).items():
        holders = [request for request in requests if request.get(name)]
        if spec.record and not spec.is_list:
            for request, inner in zip(holders, _held_alike(spec.record, [own[name] for own in holders]), strict=True):
                request[name] = inner
        elif holders and holds_on(record, name):
            longest = max(len(request[name]) for request in holders)
            for request in holders:
                length = min(longest, request.get("years", longest if len(request[name]) == 1 else 0))
                request[name] = request[name] + request[name][-1:] * (length - len(request[name]))
    return requests


def _differences(model: Model, requests: Sequence[Json]) -> list[tuple[Entry, Json, list[Content]]]:
    """Each input that differs, with a request that has it. A refused case may have no inputs to show."""
    cases = [_by_path(model, request) for request in requests]
    holders = {
        path: (entry, request) for case, request in zip(cases, requests, strict=True) for path, entry in case.items()
    }
    rows = []
    for path, (entry, request) in holders.items():
        values = [entry.content(case[path].value) if path in case else LEFT_OUT if case else None for case in cases]
        if len(set(values) - {None}) > 1:
            rows.append((entry, request, values))
    return rows


def _by_path(model: Model, inputs: Json) -> dict[str, Entry]:
    contents = contents_of(model.request, inputs)
    entries = list(contents.singles)
    for entry in contents.lists:
        entries += [
            entry._replace(path=f"{entry.path}.{index}", value=value) for index, value in enumerate(entry.value)
        ]
    for records in contents.tables:
        for entry in records.columns:
            tail = entry.path.removeprefix(records.path)
            given = [(index, value) for index, value in enumerate(entry.value) if value is not None]
            entries += [entry._replace(path=f"{records.path}.{index}{tail}", value=value) for index, value in given]
    return {entry.path: entry for entry in entries}


def add_grid(book: Book, wording: Wording, grid: Grid, result: str) -> Sheet:
    axes, points = grid
    spec, titles = wording.model.numeric_results[result], [axis.title(wording) for axis in axes]
    ways = " and ".join(f"“{title}” {way}" for title, way in zip(titles, ("down", "across"), strict=False))
    purpose = f"{spec.title} ({book.labels.unit(spec.unit, spec.title)}), with {ways} the page. "
    purpose += "The service worked out these values, and they do not follow edits."
    down, across = axes[0], axes[1] if len(axes) > 1 else None
    corner = f"{titles[0]} (down), {titles[1]} (across)" if across else titles[0]
    table = Table(book, "Grid", purpose, corner, down.values, notes=None, label_unit=down.unit)
    width, series = len(across.values) if across else 1, []
    for column in range(width):
        values = [point.result(result) for point in points[column::width]]
        line = table.add(spec.title, spec.unit, "", values.__getitem__)
        name = spec.title
        if across:
            table.sheet.put(HEADING_ROW, line.place, across.values[column], Style("column", across.unit))
            name = f"{titles[1]} {_shown(across.values[column], across.unit)}"
        if not any(isinstance(value, str) for value in values):  # A chart would draw text as zero.
            series.append((name, line.whole))
    if series and len(down.values) > 1:
        some = series[:: -(-len(series) // MOST_LINES)]
        chart = Chart("line", spec.title, table.labels.whole, some, spec.unit, titles[0], "", down.unit)
        table.sheet.add_chart(_next_row(table.sheet), drawn(book, chart))

    remarks: dict[Any, list[Variant]] = {}
    for point in points:
        error, diagnostics = point.answer["error"], point.answer["diagnostics"]
        for kind in [error["code"]] if error else dict.fromkeys(warning["code"] for warning in diagnostics["warnings"]):
            remarks.setdefault(kind, []).append(point)
    _add_remarks(table, [_grid_remark(wording, kind, marked, axes, len(points)) for kind, marked in remarks.items()])
    return table.sheet


def _grid_remark(wording: Wording, code: str, marked: Sequence[Variant], axes: Sequence[GridAxis], count: int) -> str:
    first = marked[0].answer
    where = " and ".join(_shown(first["point"][axis.path], axis.unit) for axis in axes)
    warnings = (
        [] if first["error"] else [warning for warning in first["diagnostics"]["warnings"] if warning["code"] == code]
    )
    text = wording.notice(warnings[0]) if warnings else " ".join(marked[0].remarks(wording))
    return f"At {len(marked):,} of the {count:,} points, the first being {where}: {text}"


def _shown(value: float, unit: str | None) -> str:
    return f"{100 * value:.6g}%" if unit in ("rate", "share") else f"{value:,.10g}"


def _next_row(sheet: Sheet) -> int:
    return max([row for row, _ in sheet.cells] + list(sheet.heights)) + 1


def _add_remarks(table: Table, remarks: Sequence[str]) -> None:
    if not remarks:
        return
    sheet, top = table.sheet, _next_row(table.sheet)
    columns = printed_once(sheet)
    sheet.sections.append(top)
    sheet.put(top, columns.start, "Warnings and refusals", Style("section"), len(columns))
    more = [f"There are {len(remarks) - MOST_REMARKS:,} more."] if len(remarks) > MOST_REMARKS else []
    for row, text in enumerate([*remarks[:MOST_REMARKS], *more], top + 1):
        sheet.put(row, columns.start, text, Style("text"), len(columns))
