"""The results, each under its defined name."""

from aftertax.reports.cells.functions import AND, IF, NOT, UNDEFINED, WITHHELD
from aftertax.reports.cells.layouts import Line, Steps, Table
from aftertax.reports.cells.sheets import Chart, Sheet
from aftertax.reports.cells.terms import Term
from aftertax.reports.fields import Contents, Entry, Records
from aftertax.reports.inputs import MEANING
from aftertax.reports.pages.conditions import State
from aftertax.reports.working import Working

MOST_SERIES = 4


def add_results(work: Working, contents: Contents, state: State) -> dict[str, Term]:
    """A result is withheld while a condition is not met. One without a formula is withheld after any edit."""
    steps = Steps(work.book, "Results", "Every result that applies to this case.", ("Result", MEANING))
    steps.sheet.strikes_figures, cells = False, {}
    for entry in sorted(contents.singles, key=lambda result: result.path in work.omitted):
        if entry.path in work.omitted and not steps.sheet.hidden:
            steps = Steps(work.book, "Other results", "Results that do not apply to this case.", ("Result", MEANING))
            steps.sheet.hidden = True
        if entry.path in work.results:
            further = state.results.get(entry.path)
            shown = IF(AND(state.usable, *further) if further else state.usable, work.results[entry.path], WITHHELD)
        else:
            shown = IF(AND(state.usable, NOT(state.edited)), entry.value, WITHHELD)
        cells[entry.path] = steps.add(entry.title, entry.unit, shown, work.captions.get(entry.path, entry.description))
        work.book.define("result", entry.path, cells[entry.path])
    return cells


def add_result_lists(work: Working, contents: Contents) -> tuple[list[Sheet], list[Chart]]:
    """The lists that the working does not hold, as the service gave them, and a chart of each that follows time."""
    for path, (line, positions) in work.lines.items():
        work.book.define("result", path, line.over(positions))
    sheets, charts = [], []
    lone = [Records(entry.path, entry.title, entry.description, len(entry.value), [entry]) for entry in contents.lists]
    for records in (*contents.tables, *lone):
        if any(entry.path in work.lines for entry in records.columns):
            continue
        first, *others = records.columns
        if others:
            labels = [first.content(value) for value in first.value]
            table = Table(
                work.book, records.title, records.description, first.title, labels, notes=MEANING, label_unit=first.unit
            )
            work.book.define("result", first.path, table.labels.whole)
        else:
            numbers = range(1, records.length + 1)
            table = Table(work.book, records.title, records.description, _counted_as(first), numbers, notes=None)
        lines = [(entry, _add_line(work, table, entry)) for entry in others or [first]]
        sheets.append(table.sheet)
        labels_differ = not others or len(set(first.value)) == records.length
        if records.length > 1 and labels_differ and (chart := _chart(records, table, lines)):
            charts.append(chart)
    return sheets, charts


def _counted_as(entry: Entry) -> str:
    return "Year" if entry.spec.limit == "years" or "each year" in entry.description else "Number"


def _add_line(work: Working, table: Table, entry: Entry) -> Line:
    values = [UNDEFINED if value is None else entry.content(value) for value in entry.value]
    line = table.add(entry.title, entry.unit, entry.description, values.__getitem__)
    work.book.define("result", entry.path, line.whole)
    return line


def _chart(records: Records, table: Table, lines: list[tuple[Entry, Line]]) -> Chart | None:
    """A chart of the lines that have the commonest unit and no gaps."""
    whole = [(entry, line) for entry, line in lines if entry.spec.kind == "number" and None not in entry.value]
    if not whole:
        return None
    units = [entry.unit for entry, _ in whole]
    unit = max(units, key=units.count)
    series = [(entry.title, line.whole) for entry, line in whole if entry.unit == unit][:MOST_SERIES]
    first = records.columns[0] if len(records.columns) > 1 else None
    is_named = first is not None and first.spec.kind == "string"
    label, label_unit = (first.title, first.unit) if first else (_counted_as(records.columns[0]), None)
    title = series[0][0] if len(series) == 1 else f"By {label[0].lower()}{label[1:]}"
    return Chart("column" if is_named else "line", title, table.labels.whole, series, unit, label, "", label_unit)
