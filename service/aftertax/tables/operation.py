"""`table` and `read` from end to end: bytes, sheets, a selection of cells, cases, and bytes again."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest
from typing import NamedTuple

import orjson
from pydantic import BaseModel

from aftertax.analysis.answers import AnswerParts, encoded
from aftertax.analysis.operation import Operation
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.model import Model
from aftertax.problems import Problem
from aftertax.tables.cases.account import account_of
from aftertax.tables.cases.many_cases import ManyCases
from aftertax.tables.cases.one_case import OneCase
from aftertax.tables.cases.requests import as_json, cell_faults
from aftertax.tables.cases.understanding import Reader
from aftertax.tables.cells.words import fold
from aftertax.tables.files.delimited import read_delimited
from aftertax.tables.files.grid import File, quoted
from aftertax.tables.files.ranges import MOST_NAMES, sheets_named
from aftertax.tables.files.workbook import read_workbook, workbook_kind
from aftertax.tables.locate.downloads import downloads_in
from aftertax.tables.locate.headings import Vocabulary
from aftertax.tables.locate.layout import INPUT_SHEETS
from aftertax.tables.locate.pointing import line_at, take
from aftertax.tables.locate.selection import Basis, Selection
from aftertax.tables.options import MEDIA_TYPES, Options
from aftertax.tables.shape import shape_of
from aftertax.tables.write.report import Report
from aftertax.tables.write.templates import template
from aftertax.tables.write.text import write_text
from aftertax.tables.write.workbook import write_workbook
from aftertax_schemas.notices import listed, say
from aftertax_schemas.operations.tables import FileReading, table_answer


class Answer(NamedTuple):
    content: bytes | AnswerParts
    format: str
    failed: int = 0


@dataclass(frozen=True, kw_only=True)
class FileOperation(Operation):
    """An operation that takes a spreadsheet."""

    run: Callable[[Model, bytes, Options, RequestBudget], Answer]
    answer: Callable[[Model], type[BaseModel]]
    """The schema of its answer in JSON."""
    formats: Sequence[str] = ("json",)
    options: Sequence[str] = ()
    """Of the query, beside those that say how to read the file."""
    template: Callable[[Model, str, RequestBudget], Answer] | None = None
    """What GET gives."""


def run_table(model: Model, body: bytes, options: Options, budget: RequestBudget) -> Answer:
    reader = _reader(model, body, options, budget)
    found, kind = reader.understand(), reader.file.kind
    if found.faults:
        raise found.refusal()
    cases = (
        OneCase(model, found) if found.selection.shape.one_case else ManyCases(model, found, reader.vocabulary, budget)
    )
    form = options.format or ("xlsx" if kind == "xls" else kind)
    content: bytes | AnswerParts
    if form == "json":
        content = encoded(cases.as_json())
    else:
        content = write_report(cases.as_report(verbatim=form == kind != "xlsx"), form)
    return Answer(content, form, cases.failed)


def read_file(model: Model, body: bytes, options: Options, budget: RequestBudget) -> Answer:
    reader = _reader(model, body, options, budget)
    return Answer(orjson.dumps(account_of(reader, reader.understand())), "json")


def join_files(model: Model, files: Sequence[tuple[str, bytes]], options: Options, budget: RequestBudget) -> bytes:
    """One CSV file from two downloads of prices, each with its name: the share's, and then the market's."""
    found = []
    for name, body in files:  # Each has its own decimal mark and order of dates.
        reader = _reader(model, body, options, budget)
        file = replace(reader.file, sheets=[replace(sheet, name=name) for sheet in reader.file.sheets if sheet.rows])
        downloads = downloads_in(file, reader.vocabulary, replace(options, sheet=None))
        if len(downloads) != 1 or len(file.sheets) != 1:
            said = "{name} must hold one table, with a column of dates and a column of prices such as Close."
            raise Problem.of("invalid_input", say(said, name=quoted(name)))
        found.append((downloads[0], Selection(file, reader.shape, options, Basis.POINTED)))
    if not found[1][0].is_market:
        found.sort(key=lambda pair: pair[0].is_market)
    fields, columns = iter(shape_of(model).paired), []
    for (dates, prices, *_), selection in found:
        lines = [
            line_at(selection.file, selection.shape, next(fields), cells, frozenset()) for cells in (dates, prices)
        ]
        take(selection, lines)
        if faults := list(cell_faults(selection)):
            raise Problem("invalid_input", faults)
        columns += [[line.field, *map(as_json, line.values)] for line in lines]
    return "".join(",".join(map(str, row)) + "\n" for row in zip_longest(*columns, fillvalue="")).encode()


def make_template(model: Model, form: str, budget: RequestBudget) -> Answer:
    return Answer(write_report(template(model), form), form)


def write_report(report: Report, form: str) -> bytes:
    if form == "xlsx":
        return write_workbook(report)
    return write_text(replace(report, separator="\t") if form == "tsv" else report)


def _reader(model: Model, body: bytes, options: Options, budget: RequestBudget) -> Reader:
    """By its first bytes, since Windows calls a CSV file application/vnd.ms-excel, and curl calls any file a form."""
    shape = shape_of(model)
    vocabulary = Vocabulary(shape, {fold(heading): name for name, heading in options.columns})
    if kind := workbook_kind(body):
        file = _workbook(model, body, kind, options, budget)
    elif options.sheet:
        raise Problem.of("invalid_input", "A text file has no sheets. Leave sheet out of the query.", "sheet")
    else:
        file = read_delimited(
            body, budget, encoding=options.encoding, knows=lambda text: vocabulary(text).known, limit=shape.limit
        )
    return Reader(model, file, vocabulary, options, budget)


def _workbook(model: Model, body: bytes, kind: str, options: Options, budget: RequestBudget) -> File:
    """A valuation may draw on any visible sheet. Where they are too large together, those that are named will do."""
    named = [*filter(None, [options.sheet]), *(name for _, text in options.cells for name in sheets_named(text))]
    needed = INPUT_SHEETS if shape_of(model).one_case else ()
    wants_all = not options.sheet or options.cells or shape_of(model).is_series or options.preview == "true"
    limit = None if options.cells else shape_of(model).limit
    try:
        file, names = read_workbook(body, kind, budget, named=named, visible=None if wants_all else needed, limit=limit)
    except Problem as problem:
        if problem.code != "too_large" or not (named and wants_all):
            raise
        file, names = read_workbook(body, kind, budget, named=named, visible=needed, limit=limit)
    if options.sheet and not file.sheet_called(options.sheet):
        choices = listed([quoted(name) for name in names[:MOST_NAMES]] or ["another file"], "or")
        wording = say(
            "The workbook has no sheet {name}. Choose {choices}.", name=quoted(options.sheet), choices=choices
        )
        raise Problem.of("invalid_input", wording, "sheet")
    return file


TABLE = FileOperation(
    name="table",
    summary="A spreadsheet in, its results out",
    run=run_table,
    answer=lambda model: table_answer(model.request, model.results, one_case=shape_of(model).one_case),
    formats=tuple(MEDIA_TYPES),
    options=("format", "detail"),
    template=make_template,
)
READ = FileOperation(
    name="read",
    summary="The request that a spreadsheet amounts to, and the cells of each input",
    run=read_file,
    answer=lambda _: FileReading,
    options=("preview",),
)
