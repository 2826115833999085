"""A book as an XLSX file."""

import io
import math
import re
from typing import Any

import xlsxwriter  # type: ignore[import-untyped]

from aftertax import __version__
from aftertax.reports.cells.paging import FONT_SIZE, FONT_SIZES, Pages, is_opening, lay_out, printed_once
from aftertax.reports.cells.sheets import ALARM, BELOW, HEADING_ROW, STATUS_ROW, Book, Cell, Chart, Sheet, Style
from aftertax.reports.cells.terms import Error, Term

INK, GREY, RULE, PALE = "#1F3A5F", "#5A6472", "#C9CFD8", "#E8EEF6"
COLOURS = (INK, "#E08E2B", "#4F9D8B", "#9A5BA1", "#8A94A3", "#B5483A")
LOOKS: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_color": INK},
    "status": {"bold": True, "font_color": INK},
    "heading": {"bold": True, "font_color": "white", "bg_color": INK, "align": "left", "indent": 1},
    "column": {"bold": True, "font_color": "white", "bg_color": INK, "align": "right"},
    "section": {"bold": True, "font_color": INK, "bg_color": PALE},
    "text": {"align": "left", "indent": 1},
    "note": {"font_color": GREY, "align": "left", "indent": 1},
    "figure": {"align": "right"},
    "total": {"align": "right", "bold": True, "top": 1, "top_color": RULE},
    "headline": {"align": "right", "bold": True, "font_color": INK},
    "input": {"align": "right", "font_color": "#0000FF", "bg_color": "#FFF9E5", "border": 1, "border_color": RULE},
    "linked": {"align": "right", "font_color": "#1B6B3A", "border": 1, "border_color": RULE},
    "source": {"align": "left", "indent": 1, "font_color": "#0000FF", "border": 1, "border_color": RULE},
    "solved": {"align": "right", "italic": True, "bg_color": "#EADCF0", "border": 1, "border_color": RULE},
}
NUMBER_FORMATS = {
    "rate": "0.00%",
    "share": "0.00%",
    "money": "#,##0.00",
    "whole money": "#,##0",
    "small money": "#,##0.0000",
    "number": "#,##0.0000",
    "years": "0.00",
    "integer": "0",
    "whole years": "0",
    "factor": "0.0000",
    "multiple": '#,##0.00"×"',
    "boolean": '"TRUE";"TRUE";"FALSE"',
    "date": "yyyy-mm-dd",
    "residual": "0.0E+00",
}
INPUT_FORMATS = {
    "rate": "0.00##%",
    "share": "0.00##%",
    "years": "0.00##",
    "number": "#,##0.00##",
    "multiple": '#,##0.00##"×"',
}
"""An input shows the digits that were typed."""
STACKED = {"bridge": "column", "ranges": "bar"}
FONT = "Arial"
LARGE_AMOUNT, MOST_LABELS = 1e6, 35
A4, LONGEST_TEXT, MOST_BREAKS = 9, 32_767, 1023
_UNWRITABLE = re.compile("[\x00-\x09\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


def write(book: Book) -> bytes:
    content = io.BytesIO()
    options = {"in_memory": True, "default_format_properties": {"font_name": FONT, "font_size": FONT_SIZE}}
    writer = _Writer(xlsxwriter.Workbook(content, options))
    writer.file.set_properties({"title": _plain(book.title), "comments": f"Written by Aftertax {__version__}"})
    for sheet in book.sheets:
        writer.add(sheet)
    for name, cells in book.names.items():
        writer.file.define_name(name, f"={cells.text}")
    writer.file.close()
    return content.getvalue()


def _plain(text: str) -> str:
    """xlsxwriter would copy text within <r> tags into the file unescaped, taking it for its own rich text."""
    text = _UNWRITABLE.sub(" ", text[: LONGEST_TEXT - 1])
    return text + " " if text.startswith("<r>") and text.endswith("</r>") else text


class _Writer:
    def __init__(self, file: Any) -> None:
        self.file = file
        self.formats: dict[Style, Any] = {}
        self.alarm = file.add_format({"font_color": "white", "bg_color": "#B3261E"})
        self.struck = file.add_format({"font_color": "#9AA1AB", "font_strikeout": True})

    def _format(self, style: Style) -> Any:
        if style not in self.formats:
            numbers = NUMBER_FORMATS | (INPUT_FORMATS if style.look == "input" else {})
            shared = {"font_size": FONT_SIZES.get(style.look, FONT_SIZE), "valign": "vcenter", "text_wrap": True}
            form = "@" if style in (Style("input"), Style("source")) else numbers.get(style.unit or "", "General")
            self.formats[style] = self.file.add_format({**shared, **LOOKS[style.look], "num_format": form})
        return self.formats[style]

    def add(self, sheet: Sheet) -> None:
        page, pages = self.file.add_worksheet(sheet.name), lay_out(sheet)
        for column, width in enumerate(pages.widths):
            page.set_column(column, column, width)
        for row, height in enumerate(pages.heights):
            page.set_row(row, height)
        for (row, column), cell in sheet.cells.items():
            if (span := pages.opening_span if is_opening(row) else cell.span) > 1:
                page.merge_range(row, column, row, column + span - 1, "", self._format(cell.style))
            self._write(page, row, column, cell._replace(style=_with_decimals(cell, sheet.money_scale)))
        for cells, choices in sheet.choices:
            page.data_validation(cells.replace("$", ""), {"validate": "list", "source": list(choices)})
        for row, chart in sheet.charts:
            columns = printed_once(sheet)
            size = {"width": 7 * sum(pages.widths[column] for column in columns), "height": chart.height * 4 / 3}
            page.insert_chart(row, columns.start, self._chart(chart, size), {"description": chart.title, "y_offset": 4})
        if (STATUS_ROW, 0) in sheet.cells:
            self._sound_alarm(page, sheet)
        _set_up_pages(page, sheet, pages)

    def _write(self, page: Any, row: int, column: int, cell: Cell) -> None:
        """Write a cell by the method for its type. xlsxwriter's `write` would make formulas and links out of text."""
        value, style = cell.value, self._format(cell.style)
        if isinstance(value, str):
            value = _plain(value)
        if cell.formula is not None:
            page.write_formula(row, column, cell.formula, style, value.value if isinstance(value, Error) else value)
        elif value is None or value == "":
            page.write_blank(row, column, None, style)
        elif isinstance(value, bool):
            page.write_boolean(row, column, value, style)
        elif isinstance(value, str):
            page.write_string(row, column, value, style)
        else:
            page.write_number(row, column, value, style)

    def _sound_alarm(self, page: Any, sheet: Sheet) -> None:
        rule = {"type": "formula", "criteria": f'=LEFT($A${STATUS_ROW + 1},{len(ALARM)})="{ALARM}"'}
        page.conditional_format(STATUS_ROW, 0, STATUS_ROW, 0, {**rule, "format": self.alarm})
        figures = [place for place, cell in sheet.cells.items() if cell.style.look in ("figure", "total", "solved")]
        if figures and sheet.strikes_figures:
            rows, columns = zip(*figures, strict=True)
            page.conditional_format(min(rows), min(columns), max(rows), max(columns), {**rule, "format": self.struck})

    def _chart(self, chart: Chart, size: dict[str, float]) -> Any:
        stacked, lies_flat = STACKED.get(chart.kind), chart.kind in ("bar", "ranges")
        kind = {"type": stacked, "subtype": "stacked"} if stacked else {"type": chart.kind}
        drawn = self.file.add_chart({"type": "scatter", "subtype": "straight"} if _is_curve(chart) else kind)
        for index, (name, cells) in enumerate(chart.series):
            ranges = {"name": name, "categories": f"={chart.categories.text}", "values": f"={cells.text}"}
            drawn.add_series(ranges | self._series_look(chart, index))
        font = {"name": FONT, "size": 9, "color": GREY}
        shared = {"num_font": font, "name_font": {**font, "bold": False}, "label_position": "low"}
        categories = {**shared, "name": chart.category_title, "line": {"color": RULE}, "reverse": lies_flat}
        values = {**shared, "name": chart.value_title, "line": {"none": True}, "visible": chart.kind != "bar"}
        values["major_gridlines"] = {"visible": chart.kind != "bar", "line": {"color": PALE}}
        numbers = [value for _, cells in chart.series for value in _numbers(cells)]
        values |= {"num_format": _axis_format(chart.unit, numbers), **_zero_line(chart, numbers)}
        exact = (NUMBER_FORMATS | INPUT_FORMATS).get(chart.category_unit or "", "General")
        is_scale = chart.kind == "scatter"
        categories["num_format"] = _axis_format(chart.category_unit, _numbers(chart.categories)) if is_scale else exact
        if _is_curve(chart):
            categories |= {"min": min(chart.categories.value), "max": max(chart.categories.value)}
        elif not is_scale:
            categories["text_axis"] = True  # Against a calendar, a day's column would be too thin to see.
        if chart.kind == "ranges":
            values |= {"label_position": "high", **_around_ranges(chart)}
        drawn.set_x_axis(values if lies_flat else categories)
        drawn.set_y_axis(categories if lies_flat else values)
        drawn.set_title({"name": chart.title, "name_font": {"name": FONT, "size": 11, "color": INK}})
        has_legend = len(chart.series) > 1 and not stacked
        drawn.set_legend({"position": "bottom", "font": font} if has_legend else {"none": True})
        drawn.set_chartarea({"border": {"none": True}})
        drawn.set_size(size)
        return drawn

    def _series_look(self, chart: Chart, index: int) -> dict[str, Any]:
        colour = COLOURS[index % len(COLOURS)]
        if chart.kind == "line":
            return {"line": {"color": colour, "width": 2}}
        if chart.kind == "scatter":
            marker = {"type": "circle", "size": 5, "fill": {"color": colour}, "border": {"none": True}}
            return {"marker": marker, "trendline": {"type": "linear", "line": {"color": COLOURS[1], "width": 1.5}}}
        if chart.kind == "ranges":
            fill = {"color": COLOURS[0 if chart.series[index][0] == BELOW else 1]} if index else {"none": True}
            return {"gap": 60, "fill": fill, "border": {"none": True}}
        if chart.kind == "bridge":
            colours = [INK if place in chart.totals else COLOURS[1] for place in range(len(chart.categories.value))]
            points = [{"fill": {"color": shade}} for shade in colours]
            return {"gap": 50, **({"points": points} if index else {"fill": {"none": True}, "border": {"none": True}})}
        cells = chart.series[index][1]
        largest, unit = max(map(abs, _numbers(cells)), default=0), chart.unit or ""
        if unit == "money":
            unit = "whole money" if largest >= LARGE_AMOUNT / 10 else "small money" if largest < 1 else unit
        form = NUMBER_FORMATS.get(unit)
        labels: dict[str, Any] = {"value": True, "num_format": form, "font": {"name": FONT, "size": 9}}
        # A spreadsheet would label text, such as a refusal, as 0.
        labels["custom"] = [{"value": value} if isinstance(value, str) else None for value in cells.value]
        return {"fill": {"color": colour}, "gap": 60, **({"data_labels": labels} if chart.kind == "bar" else {})}


def _with_decimals(cell: Cell, money_scale: float) -> Style:
    """Money has as many decimals as suit the largest amount among the inputs."""
    if cell.style.unit != "money":
        return cell.style
    if money_scale < 10:
        return cell.style._replace(unit="small money")
    is_large = isinstance(cell.value, float) and not 0 < abs(cell.value) < LARGE_AMOUNT / 1000
    return cell.style._replace(unit="whole money") if is_large and money_scale >= LARGE_AMOUNT else cell.style


def _numbers(cells: Term) -> list[float]:
    return [value for value in cells.value if type(value) in (float, int)]


def _is_curve(chart: Chart) -> bool:
    """A line with too many points for a label each is drawn against a scale."""
    count = len(chart.categories.value)
    return chart.kind == "line" and count > MOST_LABELS and len(set(_numbers(chart.categories))) == count


def _axis_format(unit: str | None, numbers: list[float]) -> str:
    """A number format with enough decimals to tell one mark on the axis from the next."""
    percent = unit in ("rate", "share")
    spread = (max(numbers) - min(numbers) or abs(numbers[0])) * (100 if percent else 1) if numbers else 0
    decimals = next((count for count in range(4) if spread >= 10 ** (1 - count)), 4)
    digits = f"#,##0.{'0' * decimals}" if decimals else "#,##0"
    return f"{digits}%" if percent else digits


def _around_ranges(chart: Chart) -> dict[str, float]:
    """Bars that float need no axis from zero. The first series is their distance from it."""
    gaps = _numbers(chart.series[0][1])
    nearest = min(gaps, key=abs, default=0)
    if min(gaps, default=0) * max(gaps, default=0) <= 0:
        return {}
    step = 10.0 ** math.floor(math.log10(abs(nearest))) / 2
    return {"min" if nearest > 0 else "max": math.trunc(0.95 * nearest / step) * step}


def _zero_line(chart: Chart, numbers: list[float]) -> dict[str, float]:
    """A spreadsheet cuts off the foot of bars of like length, which exaggerates their differences."""
    if chart.kind not in ("bar", "column") or not numbers:
        return {}
    least, most = min(numbers), max(numbers)
    return {"min": 0} if least > most / 2 else {"max": 0} if most < least / 2 else {}


def _set_up_pages(page: Any, sheet: Sheet, pages: Pages) -> None:
    page.hide_gridlines(2)
    page.set_paper(A4)
    page.set_margins(left=0.5, right=0.5, top=0.6, bottom=0.75)
    page.set_footer(f"&L&8Aftertax {__version__}&C&8&A&R&8Page &P of &N")
    page.set_h_pagebreaks(pages.row_breaks[:MOST_BREAKS])
    if pages.landscape:
        page.set_landscape()
    if pages.scale is None:
        page.fit_to_pages(1, 0 if pages.row_breaks else 1)
    else:
        page.set_print_scale(max(int(100 * pages.scale), 10))
    if sheet.printed_columns:
        page.print_area(0, 0, len(pages.heights) - 1, sheet.printed_columns - 1)
    if pages.column_breaks:
        page.set_v_pagebreaks(pages.column_breaks[:MOST_BREAKS])
        page.repeat_columns(0, sheet.label_columns - 1)
    if sheet.has_headings:
        page.repeat_rows(0, HEADING_ROW)
        page.freeze_panes(HEADING_ROW + 1, int(pages.landscape))
    else:
        page.repeat_rows(0, STATUS_ROW)
    if sheet.hidden:
        page.hide()
