"""A report as an XLSX workbook that is fit to forward."""

import io
from collections.abc import Sequence
from itertools import chain, repeat
from typing import Any

import xlsxwriter  # type: ignore[import-untyped]

from aftertax import __version__
from aftertax.problems import Problem
from aftertax.tables.files.grid import text_of
from aftertax.tables.shape import ABOUT
from aftertax.tables.write.report import Block, Numbers, Report, Series
from aftertax.tables.write.sheet_xml import SheetRows, Styles, row_xml, rows_xml, with_rows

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


def write_workbook(report: Report) -> bytes:
    content = io.BytesIO()
    writer = _Writer(xlsxwriter.Workbook(content, {"in_memory": True}))
    writer.book.set_properties({"title": report.about[0][0], "comments": f"Written by Aftertax {__version__}"})
    sheets = [*map(writer.add_block, report.blocks), writer.add_about(report.about)]
    writer.book.close()
    return with_rows(content, sheets)


class _Writer:
    def __init__(self, book: Any) -> None:
        self.book = book
        self._indices: dict[object, int] = {}
        self.day, self.moment = (self._style(num_format="yyyy-mm-dd" + time) for time in ("", " hh:mm"))

    def _style(self, **properties: str | bool) -> int:
        """Its index in the workbook. Equal styles get the same one."""
        key = tuple(properties.items())
        if key not in self._indices:
            self._indices[key] = self.book.add_format(properties)._get_xf_index()
        return self._indices[key]

    def _heading(self, *, is_result: bool = False, align: str = "left") -> Styles:
        return Styles(text=self._style(bold=True, bg_color=COMPUTED if is_result else SENT, align=align))

    def _values(self, series: Series) -> Styles:
        form = NUMBER_FORMATS.get(series.style or "")
        return Styles(number=self._style(num_format=form) if form else 0, day=self.day, moment=self.moment)

    def _add_sheet(self, title: str) -> Any:
        sheet = self.book.add_worksheet(title)
        sheet.set_landscape()
        return sheet

    def add_block(self, block: Block) -> SheetRows:
        sheet, length = self._add_sheet(block.title), max(len(series.cells) for series in block.series)
        if length >= (MOST_COLUMNS if block.across else MOST_ROWS) or len(block.series) > MOST_COLUMNS:
            raise Problem.of("too_large", "The answer does not fit on a worksheet. Ask for format=csv.")
        headings = [(series.heading, self._heading_style(series, across=block.across)) for series in block.series]
        styles = list(map(self._values, block.series))
        if block.across:
            sheet.set_column(0, 0, min(max(len(series.heading) for series in block.series), WIDEST) + 3)
            sheet.set_column(
                1, length, max(12, *(_width(series) for series in block.series if series.style != "remark"))
            )
            sheet.freeze_panes(int(block.title == "Table"), 1)
            rows = (
                row_xml(index + 1, [headings[index], *zip(series.cells, repeat(styles[index]))])
                for index, series in enumerate(block.series)
            )
            return SheetRows(rows, len(block.series), length + 1, _most_bytes(block))
        for line, series in enumerate(block.series):
            sheet.set_column(line, line, max(min(len(series.heading), WIDEST) + 4, _width(series)))
        sheet.freeze_panes(1, 1)
        sheet.repeat_rows(0)
        pieces = chain([row_xml(1, headings)], rows_xml(block.pieces(), styles))
        return SheetRows(pieces, length + 1, len(block.series), _most_bytes(block))

    def _heading_style(self, series: Series, *, across: bool) -> Styles:
        numeric = not across and any(type(cell) in (float, int) for cell in series.cells[:SAMPLED_CELLS])
        return self._heading(is_result=series.is_result, align="right" if numeric else "left")

    def add_about(self, lines: Sequence[Sequence[str]]) -> SheetRows:
        sheet = self._add_sheet(ABOUT)
        sheet.set_column(0, 0, WIDEST)
        sheet.set_column(1, 1, ABOUT_WIDTH)
        sheet.hide_gridlines(2)
        sheet.fit_to_pages(1, 0)
        heading, wrapped = self._heading(), Styles(text=self._style(text_wrap=True, valign="top"))
        rows = [
            row_xml(row + 1, zip([*line, ""][:2], repeat(wrapped if row and lines[row - 1] else heading)))
            for row, line in enumerate(lines)
            if line
        ]
        return SheetRows(rows, len(lines), 2)


def _most_bytes(block: Block) -> int:
    """A bound on its XML: a cell's markup takes under 100 bytes, and a character at most 7."""
    columns = (series.cells for series in block.series if not isinstance(series.cells, Numbers))
    characters = sum(len(cell) for cells in columns for cell in cells if type(cell) is str)
    return 7 * characters + 100 * sum(len(series.cells) for series in block.series)


def _width(series: Series) -> int:
    cells = series.cells[:SAMPLED_CELLS]
    if series.style == "remark":
        return REMARK_WIDTH if any(series.cells) else 0
    numbers = [cell for cell in series.cells if type(cell) is float or type(cell) is int] if series.style else []
    largest = max(map(abs, numbers), default=0)
    lengths = [len(text_of(cell)) for cell in cells if type(cell) is not float]
    return min(max(10, len(f"{largest:,.4f}") + 1, *lengths) + 2, WIDEST)
