"""The operation from end to end: bytes, sheets, a table, cases, and bytes again."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from service.catalog.model import Model
from service.catalog.work import Work
from service.problems import Problem
from service.tables.columns import read_table
from service.tables.delimited import read_delimited
from service.tables.grid import File
from service.tables.headings import Vocabulary, fold
from service.tables.layout import INPUT_SHEETS, find_layout
from service.tables.many_cases import ManyCases
from service.tables.one_case import OneCase
from service.tables.options import Options
from service.tables.report import Report
from service.tables.shape import shape_of
from service.tables.templates import template
from service.tables.workbook import read_workbook, workbook_kind
from service.tables.write_text import write_text
from service.tables.write_workbook import write_workbook


class Answer(NamedTuple):
    content: bytes
    format: str
    failed: int = 0


def run_table(model: Model, body: bytes, options: Options, work: Work) -> Answer:
    shape = shape_of(model)
    vocabulary = Vocabulary(shape, {fold(heading): name for name, heading in options.columns})
    file = _read(body, vocabulary, options, work)
    layout = find_layout(file, vocabulary, work, wanted=options.sheet)
    table = read_table(file, layout, vocabulary, options, work)
    cases = (OneCase if shape.one_case else ManyCases)(model, table, vocabulary, options, work)
    form = options.format or ("xlsx" if file.kind == "xls" else file.kind)
    if form == "json":
        content = cases.as_json()
    else:
        content = write_report(cases.as_report(verbatim=form == file.kind != "xlsx"), form, work.checkpoint)
    return Answer(content, form, cases.failed)


def make_template(model: Model, form: str, work: Work) -> Answer:
    return Answer(write_report(template(model), form, work.checkpoint), form)


def write_report(report: Report, form: str, checkpoint: Callable[[], None]) -> bytes:
    if form == "xlsx":
        return write_workbook(report, checkpoint)
    return write_text(replace(report, separator="\t") if form == "tsv" else report, checkpoint)


def _read(body: bytes, vocabulary: Vocabulary, options: Options, work: Work) -> File:
    """By its first bytes, since Windows calls a CSV file application/vnd.ms-excel, and curl calls any file a form."""
    shape = vocabulary.shape
    if kind := workbook_kind(body):
        return read_workbook(body, kind, work, sheet=options.sheet, also=INPUT_SHEETS if shape.one_case else ())
    if options.sheet:
        raise Problem.of("invalid_input", "A text file has no sheets. Leave sheet out of the query.", "sheet")
    return read_delimited(
        body, work, encoding=options.encoding, knows=lambda text: vocabulary(text).known, limit=shape.limit
    )
