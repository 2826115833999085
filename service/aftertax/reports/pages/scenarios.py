"""Other cases beside the base, as the service answered them: named scenarios, and a grid over one or two inputs."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from aftertax.catalog.model import Json, Model
from aftertax.reports.cells.functions import UNDEFINED
from aftertax.reports.cells.layouts import LABEL_WIDTH, Line, Table
from aftertax.reports.cells.paging import printed_once
from aftertax.reports.cells.sheets import HEADING_ROW, MOST_BARS, Book, Chart, Content, Sheet, Style
from aftertax.reports.fields import Entry, contents_of
from aftertax.reports.pages.wording import title_of, worded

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

    def remarks(self, model: Model) -> list[str]:
        if error := self.answer["error"]:
            return list(dict.fromkeys(f"{REFUSED}. {worded(model, fault)}" for fault in error["errors"]))
        return [worded(model, warning) for warning in self.answer["diagnostics"]["warnings"]]


class GridAxis(NamedTuple):
    path: str
    unit: str | None
    values: Sequence[float]
    change: str = "set"

    def title(self, model: Model) -> str:
        title = str(title_of(model.request, self.path.removesuffix(".*").replace(".*.", ".")))
        return {"add": f"{title}: amount added", "multiply": f"{title}: factor"}.get(self.change, title)


def add_scenarios(book: Book, model: Model, variants: Sequence[Variant], result: str) -> Sheet:
    purpose = "The service worked out these cases. They are values, and do not follow edits."
    names = [variant.name for variant in variants]
    table = Table(book, "Scenarios", purpose, "Scenario", names, across=True, notes=None)
    table.sheet.widths |= {0: LABEL_WIDTH + 4, **{table.start + place: 18 for place in table.positions}}
    table.section("Inputs that differ")
    differences = _differences(model, variants)
    for entry, values in differences[:MOST_DIFFERENCES]:
        table.add(title_of(model.request, entry.path) or entry.title, entry.unit, "", values.__getitem__)
    if len(differences) > MOST_DIFFERENCES:
        table.line(f"{len(differences) - MOST_DIFFERENCES:,} more inputs differ.", None)

    table.section("Results")
    answers = [variant.answer["results"] or {} for variant in variants]
    applying = {name for results in answers for name, value in results.items() if value is not None}
    entries = contents_of(model.results, {}, {*applying, result}).singles
    lines: dict[str, Line] = {}
    for entry in sorted(entries, key=lambda result: not result.spec.headline):
        values = [variant.result(entry.path) for variant in variants]
        lines[entry.path] = table.add(entry.title, entry.unit, "", values.__getitem__)
    spec = model.numeric_results[result]
    series = [(spec.title, lines[result].whole)]
    chart = Chart("bar", f"{spec.title} by scenario", table.labels.whole, series, spec.unit)
    table.sheet.add_chart(_next_row(table.sheet), chart._replace(kind="column") if len(names) > MOST_BARS else chart)
    _add_remarks(table, [f"{variant.name}: {text}" for variant in variants for text in variant.remarks(model)])
    return table.sheet


def _differences(model: Model, variants: Sequence[Variant]) -> list[tuple[Entry, list[Content]]]:
    """A refused case may have no inputs to show."""
    each_case = [_by_path(model, variant.inputs) for variant in variants]
    rows = []
    for path, entry in {path: entry for case in each_case for path, entry in case.items()}.items():
        values = [entry.content(case[path].value) if path in case else LEFT_OUT if case else None for case in each_case]
        if len(set(values) - {None}) > 1:
            rows.append((entry, values))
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


def add_grid(book: Book, model: Model, axes: Sequence[GridAxis], points: Sequence[Variant], result: str) -> Sheet:
    """The last axis varies fastest among the points."""
    spec, titles = model.numeric_results[result], [axis.title(model) for axis in axes]
    ways = " and ".join(f"“{title}” {way}" for title, way in zip(titles, ("down", "across"), strict=False))
    purpose = f"{spec.title}, with {ways} the page. The service worked out these values, and they do not follow edits."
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
        table.sheet.add_chart(_next_row(table.sheet), chart)

    remarks: dict[Any, list[Variant]] = {}
    for point in points:
        error, diagnostics = point.answer["error"], point.answer["diagnostics"]
        for kind in [error["code"]] if error else dict.fromkeys(warning["code"] for warning in diagnostics["warnings"]):
            remarks.setdefault(kind, []).append(point)
    _add_remarks(table, [_grid_remark(model, kind, marked, axes, len(points)) for kind, marked in remarks.items()])
    return table.sheet


def _grid_remark(model: Model, code: str, marked: Sequence[Variant], axes: Sequence[GridAxis], count: int) -> str:
    first = marked[0].answer
    where = " and ".join(_shown(first["point"][axis.path], axis.unit) for axis in axes)
    warnings = (
        [] if first["error"] else [warning for warning in first["diagnostics"]["warnings"] if warning["code"] == code]
    )
    text = worded(model, warnings[0]) if warnings else " ".join(marked[0].remarks(model))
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
