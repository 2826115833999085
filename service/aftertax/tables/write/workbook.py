"""A report as an XLSX workbook that is fit to forward."""

import io
from collections.abc import Sequence
from datetime import date, datetime
from typing import Any

import xlsxwriter  # type: ignore[import-untyped]

from aftertax import __version__
from aftertax.problems import Problem
from aftertax.tables.files.grid import LONGEST_TEXT, Cell, text_of
from aftertax.tables.shape import ABOUT
from aftertax.tables.write.packed_sheet import PackedSheet, with_rows
from aftertax.tables.write.report import Block, Report, Series
from aftertax.tables.write.text import lines_of

MOST_ROWS, MOST_COLUMNS = 2**20, 2**14
NUMBER_FORMATS = {
    "rate": "0.00%",
    "share": "0.00%",
    "money": "#,##0.00",
    "number": "0.0000",
    "years": "0.00",
    "integer": "0",
}
SAMPLED_CELLS = 200
WIDEST, REMARK_WIDTH, ABOUT_WIDTH = 45, 60, 110
SENT, COMPUTED = "#E7E9EC", "#DCE9F7"
FIRST_DAY = date(1900, 3, 1)


def write_workbook(report: Report) -> bytes:
    content = io.BytesIO()
    writer = _Writer(xlsxwriter.Workbook(content, {"in_memory": True, "remove_timezone": True}))
    writer.book.set_properties({"title": report.about[0][0], "comments": f"Written by Aftertax {__version__}"})
    for block in report.blocks:
        writer.add_block(block)
    writer.add_about(report.about)
    writer.book.close()
    return with_rows(content, writer.book.worksheets())


class _Writer:
    def __init__(self, book: Any) -> None:
        self.book = book
        self.styles = {style: book.add_format({"num_format": form}) for style, form in NUMBER_FORMATS.items()}
        self.day, self.moment = (book.add_format({"num_format": "yyyy-mm-dd" + time}) for time in ("", " hh:mm"))
        self.wrapped = book.add_format({"text_wrap": True, "valign": "top"})
        self.headings = {
            (computed, align): book.add_format(
                {"bold": True, "bg_color": COMPUTED if computed else SENT, "align": align}
            )
            for computed in (False, True)
            for align in ("left", "right")
        }

    def _add_sheet(self, title: str) -> Any:
        sheet = self.book.add_worksheet(title, PackedSheet)
        sheet.set_landscape()
        return sheet

    def add_block(self, block: Block) -> None:
        sheet, length = self._add_sheet(block.title), max(len(series.cells) for series in block.series)
        if length >= (MOST_COLUMNS if block.across else MOST_ROWS) or len(block.series) > MOST_COLUMNS:
            raise Problem.of("too_large", "The answer does not fit on a worksheet. Ask for format=csv.")
        headings = [self._heading_style(series, across=block.across) for series in block.series]
        styles = [self.styles.get(series.style or "") for series in block.series]
        for row, cells in enumerate(lines_of(block)):
            for column, cell in enumerate(cells):
                line, step = (row, column) if block.across else (column, row)
                if step == 0:
                    self._write(sheet, row, column, cell, headings[line])
                elif cell != "":
                    self._write(sheet, row, column, cell, None if type(cell) is str else styles[line])
        if block.across:
            sheet.set_column(0, 0, min(max(len(series.heading) for series in block.series), WIDEST) + 3)
            sheet.set_column(
                1, length, max(12, *(_width(series) for series in block.series if series.style != "remark"))
            )
            sheet.freeze_panes(int(block.title == "Table"), 1)
        else:
            for line, series in enumerate(block.series):
                sheet.set_column(line, line, max(min(len(series.heading), WIDEST) + 4, _width(series)))
            sheet.freeze_panes(1, 1)
            sheet.repeat_rows(0)

    def _heading_style(self, series: Series, *, across: bool) -> Any:
        numeric = not across and any(type(cell) in (float, int) for cell in series.cells[:SAMPLED_CELLS])
        return self.headings[series.is_result, "right" if numeric else "left"]

    def add_about(self, lines: Sequence[Sequence[str]]) -> None:
        sheet = self._add_sheet(ABOUT)
        sheet.set_column(0, 0, WIDEST)
        sheet.set_column(1, 1, ABOUT_WIDTH)
        sheet.hide_gridlines(2)
        sheet.fit_to_pages(1, 0)
        for row, line in enumerate(lines):
            is_heading = row == 0 or not lines[row - 1]
            for column, text in enumerate([*line, ""][:2] if line else ()):
                self._write(sheet, row, column, text, self.headings[False, "left"] if is_heading else self.wrapped)

    def _write(self, sheet: Any, row: int, column: int, cell: Cell, style: Any) -> None:
        """Each kind by its own method: xlsxwriter's `write` would make formulas and links out of text."""
        if isinstance(cell, bool):
            sheet.write_boolean(row, column, cell)
        elif isinstance(cell, float | int):
            sheet.write_number(row, column, cell, style)
        elif isinstance(cell, date) and cell.toordinal() >= FIRST_DAY.toordinal():
            sheet.write_datetime(row, column, cell, self.moment if isinstance(cell, datetime) else self.day)
        elif (text := text_of(cell)[:LONGEST_TEXT]).startswith("<r>") and text.endswith("</r>"):
            # xlsxwriter would copy this into the file unescaped, taking it for its own rich text.
            sheet.write_rich_string(row, column, text[:1], text[1:2], text[2:])
        elif text:
            sheet.write_string(row, column, text, style)
        else:
            sheet.write_blank(row, column, None, style)


def _width(series: Series) -> int:
    cells = series.cells[:SAMPLED_CELLS]
    if series.style == "remark":
        return REMARK_WIDTH if any(series.cells) else 0
    numbers = [cell for cell in series.cells if type(cell) in (float, int)]
    largest = max(map(abs, numbers), default=0) if series.style else 0  # type: ignore[arg-type]
    lengths = [len(text_of(cell)) for cell in cells if type(cell) is not float]
    return min(max(10, len(f"{largest:,.4f}") + 1, *lengths) + 2, WIDEST)
