"""The answer to a file that is one case, as JSON or as a file."""

from collections.abc import Iterator

from aftertax.addresses import range_of
from aftertax.catalog.model import Json, Model
from aftertax.tables.cases.attempt import Understanding
from aftertax.tables.cases.requests import by_field, single_inputs, values_of
from aftertax.tables.locate.lines import Line
from aftertax.tables.locate.selection import Selection
from aftertax.tables.shape import REMARKS, RESULT, YEAR
from aftertax.tables.write.report import (
    Block,
    Report,
    Series,
    echo,
    glossary,
    readings,
    remarks,
    report_on,
    series_of,
    summary_of,
)
from aftertax_schemas.specs import specs_of


class OneCase:
    failed = 0
    """The one case's failure is the request's."""

    def __init__(self, model: Model, found: Understanding) -> None:
        if found.answer is None:
            raise found.refusal()
        self.model, self.found, self.selection = model, found, found.selection
        diagnostics = found.answer["diagnostics"]
        warnings = [*(each.as_json() for each in found.warnings), *diagnostics["warnings"]]
        self.answer = {**found.answer, "diagnostics": {**diagnostics, "warnings": warnings}}

    def as_json(self) -> Json:
        read = {"sheet": self.selection.sheet, "columns": readings(self.selection), "matches": matches_of(self.found)}
        return self.answer | read

    def as_report(self, *, verbatim: bool) -> Report:
        selection, results, specs = self.selection, self.answer["results"], specs_of(self.model.results)
        summary = [*summary_of(self.model, results), *self._by_record(beside_table=False)]
        said = remarks(self.answer["diagnostics"]["warnings"])
        summary += [Series(REMARKS[0], [remark], "remark", True) for remark in said or [""]]
        has_periods = selection.table is not None and not selection.shape.is_forecast  # They say what they imply.
        scalars = {
            name: value
            for name, value in single_inputs(selection).items()
            if value is not None and not isinstance(value, list)
        }
        inputs = [
            series_of(name, [value], selection.shape.scalars[name])
            for name, value in scalars.items()
            if not (has_periods and name in selection.implied)
        ]
        series, from_today = (
            _echoed(selection, verbatim=verbatim) if selection.table and selection.table.kept else _pointed(selection)
        )
        blocks = [
            Block("Results", summary, across=True),
            Block("Inputs", [*inputs, *side_series(selection)], across=True),
            Block(
                "Table",
                [*series, *self._by_record(beside_table=True, from_today=from_today)],
                bool(selection.table and selection.table.block.across),
            ),
        ]
        facts = [["Reproduces", "{result} in {range}".format_map(each)] for each in matches_of(self.found)]
        facts += glossary("Result", ((RESULT + name, spec) for name, spec in specs.items() if not spec.record))
        return report_on(self.model, selection, [block for block in blocks if block.series], facts, verbatim=verbatim)

    def _by_record(self, *, beside_table: bool, from_today: bool = False) -> Iterator[Series]:
        """The results that come as records. Only those with one for each of the table's rows stand beside it."""
        shape, has_table = self.selection.shape, bool(self.selection.list_fields)
        lists = {name: spec.record for name, spec in specs_of(self.model.results).items() if spec.record}
        aligned = has_table and (shape.records or next(iter(lists), None))
        first: Json = next(iter(self.answer["results"].get(aligned) or ()), {})
        if first.get(YEAR) == 0 and not shape.from_year_0:  # Its years start today, and the table's do not.
            aligned = None
        skipped = from_today and shape.from_year_0 != shape.entries.keys()
        for name, record in lists.items():
            for key, cell in specs_of(record).items() if (name == aligned) == beside_table else ():
                if cell.kind != "string" or not beside_table:
                    values = [None] * skipped + [each.get(key) for each in self.answer["results"][name] or ()]
                    yield series_of(RESULT + (key if beside_table else f"{name}.{key}"), values, cell, is_result=True)


def side_series(selection: Selection) -> list[Series]:
    by_path = by_field(selection.sides).items()
    return [series_of(path, values_of(lines), lines[0].spec) for path, lines in by_path if lines[0].spec]


def matches_of(found: Understanding) -> list[Json]:
    return [
        {"result": each.result, "range": range_of(each.cells), "label": each.label} for each in found.comparison.matches
    ]


def _echoed(selection: Selection, *, verbatim: bool) -> tuple[list[Series], bool]:
    """The table as it was sent, with the rows that were its entries."""
    assert selection.table is not None
    rows, read = selection.table.kept, {(line.label_at, line.field) for line in selection.lists}
    series = []
    for line in selection.table.lines:
        is_repeat = line.heading.chosen and any(line.label == each.label for each in selection.lists)
        if (line.label_at, line.field) in read or not (line.spec or is_repeat):
            whole = echo(selection, line, verbatim=verbatim)
            cells = [whole.cells[index] for index in rows]
            if selection.from_today and _is_flow(line) and line.values[rows[0]]:
                cells[0] = ""  # The last actual year's.
            series.append(whole._replace(heading=whole.heading or _heading_of(line), cells=cells))
    return series, selection.from_today


def _is_flow(line: Line) -> bool:
    return line.is_money and line.spec is not None and not line.spec.from_year_0


def _heading_of(line: Line) -> str:
    return str(line.field) if line.spec else ""


def _pointed(selection: Selection) -> tuple[list[Series], bool]:
    """A table of the lists alone, under their own names, so that it can be posted again without a query."""
    shape = selection.shape
    lists = {name: list(values_of(lines)) for name, lines in by_field(selection.lists).items()}
    lists |= {name: values for name, values in selection.implied.items() if isinstance(values, list)}
    if not lists:
        return [], False
    from_today = bool(shape.from_year_0 & lists.keys())
    series = [
        series_of(name, [None] * (from_today and name not in shape.from_year_0) + values, shape.entries[name])
        for name, values in lists.items()
    ]
    if selection.periods:
        first = selection.periods.values[0]
        series.insert(0, Series("period", [float(each - first) for each in selection.periods.values], "integer"))
    elif shape.is_forecast:
        count = max(len(each.cells) for each in series)
        series.insert(0, Series(YEAR, range(not from_today, count + (not from_today)), "integer"))
    return series, from_today
