"""The answer of `read`: the request that a file amounts to, where each input came from, and what was left."""

from collections.abc import Iterator
from itertools import groupby, islice

from aftertax.addresses import range_of
from aftertax.catalog.evaluation import stamp
from aftertax.catalog.model import Json
from aftertax.problems import MOST_FAULTS, Problem
from aftertax.tables.cases.attempt import Understanding
from aftertax.tables.cases.many_cases import ManyCases
from aftertax.tables.cases.one_case import matches_of
from aftertax.tables.cases.understanding import Reader
from aftertax.tables.files.formats import shown
from aftertax.tables.files.grid import File
from aftertax.tables.locate.candidates import WITHIN
from aftertax.tables.locate.scan import MOST_ROWS
from aftertax.tables.shape import ID
from aftertax_schemas.notices import Notice

MOST_UNREAD, MOST_VALUATIONS = 500, 50
PREVIEW_ROWS, PREVIEW_COLUMNS, PREVIEW_CELLS, PREVIEW_TEXT = 300, 60, 100_000, 120
"""Of each sheet, of all sheets together, and of a cell's characters."""


def account_of(reader: Reader, found: Understanding) -> Json:
    selection = found.selection
    request, faults = (found.request, found.faults) if selection.shape.one_case else _batch(reader, found)
    unread = list(_unread(reader, found))
    account = {
        **stamp(reader.model),
        "request": request,
        "sources": [{"field": name, "range": line.range, "label": line.label} for name, line in selection.sources()],
        "missing": [each.names[0] for each in found.missing],
        "candidates": list(_candidates(reader, found)),
        "matches": matches_of(found),
        "query": selection.query(),
        "warnings": [each.as_json() for each in found.warnings],
        "errors": [each.as_json() for each in faults[:MOST_FAULTS]],
        "unread": unread[:MOST_UNREAD],
        "unread_count": len(unread),
        "valuations": list(islice(_valuations(reader), MOST_VALUATIONS)),
    }
    return account | ({"sheets": list(_previews(reader.file))} if reader.options.preview == "true" else {})


def _valuations(reader: Reader) -> Iterator[Json]:
    for valuation in reader.valuations:
        total, value = valuation.total, reader.totals.value(valuation)
        yield {
            "label": reader.totals.label(total),
            "range": str(total),
            "value": value,
            "query": reader.query_for(valuation),
        }


def _batch(reader: Reader, found: Understanding) -> tuple[Json, list[Notice]]:
    """A row that cannot be read keeps its place, with its id alone."""
    many, cases, faults = ManyCases(reader.model, found, reader.vocabulary, reader.budget), [], list(found.faults)
    try:
        for name, request in zip(many.ids, many.requests(), strict=True):
            faults += request.faults if isinstance(request, Problem) else []
            cases.append(({ID: name} if name else {}) | ({} if isinstance(request, Problem) else request))
    except Problem as problem:
        return {"cases": []}, [*problem.faults, *faults]
    return {"cases": cases if any(cases) else []}, faults


def _candidates(reader: Reader, found: Understanding) -> Iterator[Json]:
    """For the inputs that are missing, and for those that a warning or a fault puts in doubt."""
    shape = found.selection.shape
    groups = [each.names for each in found.missing]
    notices = [*found.faults, *found.warnings]
    doubted = [str(notice.field).partition(".")[0] for notice in notices if notice.field]
    doubted += [name for name, _ in found.selection.sources() if found.comparison.is_contradicted]
    names = dict.fromkeys(name if name in shape.scalars else shape.path(name) for name in doubted)
    for group in (*groups, *([name] for name in names if not any(name in group for group in groups))):
        for each in reader.candidates(found, group):
            if group in groups or each.fit <= WITHIN:
                yield {
                    "field": each.field,
                    "range": each.range,
                    "label": each.label,
                    "preview": each.preview(reader.file),
                }


def _unread(reader: Reader, found: Understanding) -> Iterator[Json]:
    """The numbers that gave no input and match no result: a table's by its lines, and the others by rows."""
    selection, table = found.selection, found.selection.table
    numbers = reader.figures.numbers
    used = {at for each in found.comparison.matches for at in each.cells}
    used |= {at for _, line in selection.sources() for at in islice(line.addresses, len(numbers))}
    for line in table.lines if table else ():
        held = [at for at in islice(line.addresses, len(numbers)) if at in numbers]
        if line.is_spare and held and held[-1].row == MOST_ROWS:  # The scan for numbers ended there.
            held += [at for at in line.addresses if at.row > MOST_ROWS]
        if (line.spec or not line.field) and (left := [at for at in held if at not in used]):
            yield {"range": range_of(left), "label": line.label}
        used.update(held)
    left_over = (each for each in numbers.values() if each.at not in used)
    for (_, _, label), row in groupby(left_over, key=lambda each: (each.at.sheet, each.at.row, each.label)):
        yield {"range": range_of([each.at for each in row]), "label": label}


def _previews(file: File) -> Iterator[Json]:
    """The cells that are left are shared out among the sheets that are left."""
    left = PREVIEW_CELLS
    for index, sheet in enumerate(file.sheets):
        share, rows = left // min(len(file.sheets) - index, 4), list[list[str]]()
        for number in range(1, min(sheet.rows[-1].number if sheet.rows else 0, PREVIEW_ROWS) + 1):
            row = sheet.row(number)
            cells = row.cells[:PREVIEW_COLUMNS]
            if len(cells) > share:
                break
            share, left = share - len(cells), left - len(cells)
            rows.append([shown(cell, row.formats.get(column, ""))[:PREVIEW_TEXT] for column, cell in enumerate(cells)])
        is_cut = any(row.number > len(rows) or len(row.cells) > PREVIEW_COLUMNS for row in sheet.rows)
        yield {"name": sheet.name, "rows": rows, "truncated": is_cut}
