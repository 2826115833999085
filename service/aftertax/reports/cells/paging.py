"""Sizes and page breaks, so that nothing is cut off on the screen or on paper."""

import textwrap
from bisect import bisect_right
from typing import NamedTuple

from aftertax.reports.cells.sheets import ALARM, HEADING_ROW, PURPOSE_ROW, STATUS_ROW, TITLE_ROW, Cell, Sheet

NARROWEST, WIDEST, NARROWEST_SHEET = 10, 30, 64
NARROW_CHARACTER, WIDE_CHARACTER = 5.3, 6.5
"""In points. A column's width on paper depends on the font that stands in for ours."""
SMALLEST_SCALE, LARGEST_SCALE = 0.62, 0.8
PAPERS = ((595, 842), (612, 792))
"""A4 and US Letter, in points."""
TOP_AND_BOTTOM, SIDES = 110, 72
"""The margins, with a little to spare at the foot."""
UPRIGHT_CHARACTERS, PAGE_CHARACTERS, UNBROKEN_CHARACTERS = 146, 202, 242
"""A table that is a little wider than a page is shrunk rather than broken."""
OPENING_WIDTH = 40
"""Pages that repeat the labels have the title and the status above them, in at least this many characters."""
LONGEST_ALARM = f"{ALARM} They are for the inputs as they were sent."
TALLEST_ROW, MOST_EVENED = 409, 4
FONT_SIZES = {"title": 15, "headline": 13, "note": 9, "source": 9}
FONT_SIZE = 10
WRAPPED = ("title", "status", "heading", "column", "text", "note", "source")
"""Text of any other look widens its column."""


class Pages(NamedTuple):
    widths: list[float]
    heights: list[float]
    opening_span: int
    """The columns that the title, the status and the purpose run over."""
    landscape: bool
    scale: float | None
    """None where the sheet is shrunk to the width of a page, and without row breaks to its height too."""
    row_breaks: list[int]
    column_breaks: list[int]


def lay_out(sheet: Sheet) -> Pages:
    """A sheet takes one page if it can still be read there. Otherwise its pages are filled evenly."""
    widths = _widths(sheet)
    printed = widths[: sheet.printed_columns]
    column_breaks, page_width = _column_breaks(sheet, printed)
    span = sheet.label_columns if column_breaks else len(printed)
    heights = _heights(sheet, widths, span)
    if column_breaks:
        heights[STATUS_ROW] = max(heights[STATUS_ROW], _height(LONGEST_ALARM, sum(widths[:span]), FONT_SIZE))
    landscape = page_width > UPRIGHT_CHARACTERS
    papers = [paper[::-1] if landscape else paper for paper in PAPERS]
    areas = [(across - SIDES, down - TOP_AND_BOTTOM) for across, down in papers]
    across, down = (min(sides) for sides in zip(*areas, strict=True))
    scale = min(across / (page_width * WIDE_CHARACTER), LARGEST_SCALE)
    if not column_breaks and sum(heights) * min(scale, SMALLEST_SCALE) <= down:
        return Pages(widths, heights, span, landscape, None, [], [])
    if column_breaks or scale >= SMALLEST_SCALE:
        return Pages(widths, heights, span, landscape, scale, _even_breaks(sheet, heights, down / scale), column_breaks)
    room = min(height / width for width, height in areas) * page_width * NARROW_CHARACTER
    return Pages(widths, heights, span, landscape, None, _even_breaks(sheet, heights, room), [])


def printed_once(sheet: Sheet) -> range:
    """The columns for a chart or a remark. Where pages repeat the labels, they would repeat a piece of it too."""
    widths = _widths(sheet)
    breaks, _ = _column_breaks(sheet, widths)
    return range(sheet.label_columns, breaks[0]) if breaks else range(len(widths))


def is_opening(row: int) -> bool:
    return row in (TITLE_ROW, STATUS_ROW, PURPOSE_ROW)


def _length(cell: Cell) -> float:
    """The characters that a figure takes as shown, with room for an edit to add a digit."""
    value, size = cell.value, FONT_SIZES.get(cell.style.look, FONT_SIZE) / FONT_SIZE
    if isinstance(value, str):
        return 0 if cell.style.look in WRAPPED else min(len(value) * size + 1, WIDEST)
    if not isinstance(value, float | int) or cell.style.unit in ("date", "residual"):
        return 0
    shown = value * 100 if cell.style.unit in ("rate", "share") else value
    return min(len(f"{shown:,.0f}") + 5, 250) * size


def _widths(sheet: Sheet) -> list[float]:
    last = max(column + cell.span for (_, column), cell in sheet.cells.items())
    widths = [sheet.widths.get(column, NARROWEST) for column in range(last)]
    for (_, column), cell in sheet.cells.items():
        if cell.span == 1:
            widths[column] = max(widths[column], _length(cell))
    if sum(widths[: sheet.printed_columns]) > UNBROKEN_CHARACTERS:
        widths[0] += max(0, OPENING_WIDTH - sum(widths[: sheet.label_columns]))
    spare = max(0, NARROWEST_SHEET - sum(widths)) / len(widths)
    return [width + spare for width in widths]


def _heights(sheet: Sheet, widths: list[float], opening_span: int) -> list[float]:
    heights = [15.0] * (max([row for row, _ in sheet.cells] + list(sheet.heights)) + 1)
    for (row, column), cell in sheet.cells.items():
        text, span = cell.value if isinstance(cell.value, str) else "", opening_span if is_opening(row) else cell.span
        size = FONT_SIZES.get(cell.style.look, FONT_SIZE)
        heights[row] = max(heights[row], _height(text, sum(widths[column : column + span]), size))
    return [max(height, sheet.heights.get(row, 0)) for row, height in enumerate(heights)]


def _height(text: str, width: float, size: int) -> float:
    room = int((width - 1) * 10.6 / size)
    lines = sum(len(textwrap.wrap(line, room)) if len(line) > room else 1 for line in text.split("\n"))
    return min(lines * size * 1.25 + 4, TALLEST_ROW)


def _column_breaks(sheet: Sheet, widths: list[float]) -> tuple[list[int], float]:
    """Each page repeats the labels. Returns the breaks, and the width of the widest page."""
    if sum(widths) <= UNBROKEN_CHARACTERS:
        return [], sum(widths)
    labels = sum(widths[: sheet.label_columns])
    breaks, used, widest = [], labels, labels
    for column in range(sheet.label_columns, len(widths)):
        if used > labels and used + widths[column] > PAGE_CHARACTERS:
            breaks.append(column)
            used = labels
        used += widths[column]
        widest = max(widest, used)
    return breaks, widest


def _even_breaks(sheet: Sheet, heights: list[float], room: float) -> list[int]:
    """Page breaks that spread the rows evenly over the fewest pages, so that the last is not nearly empty."""
    breaks = _row_breaks(sheet, heights, room)
    if len(breaks) > MOST_EVENED:
        return breaks
    shorter = (_row_breaks(sheet, heights, room * share / 100) for share in range(60, 100, 5))
    cuts = len(set(breaks) - set(sheet.sections))
    fitting = (
        trial for trial in shorter if len(trial) == len(breaks) and len(set(trial) - set(sheet.sections)) <= cuts
    )
    return next(fitting, breaks)


def _row_breaks(sheet: Sheet, heights: list[float], room: float) -> list[int]:
    """A section that would be cut starts a new page, unless it is too long for that to help."""
    repeated = sum(heights[: HEADING_ROW + 1 if sheet.has_headings else PURPOSE_ROW])
    starts = sorted(sheet.sections)
    breaks, top, used = [], 0, 0.0
    for row, height in enumerate(heights):
        if used + height > room and row > top:
            start = starts[place - 1] if (place := bisect_right(starts, row)) else 0
            carried = sum(heights[start:row]) if start > max(top, HEADING_ROW + 1) else room
            top, used = (start, repeated + carried) if carried < room / 2 else (row, repeated)
            breaks.append(top)
        used += height
    return breaks
