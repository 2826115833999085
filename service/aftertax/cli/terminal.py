"""Tables for a person at a terminal: rounded, aligned, and folded to its width."""

import shutil
import sys
import textwrap
from collections.abc import Iterable, Iterator, Sequence

from rich.cells import cell_len
from rich.console import Console
from rich.table import Column, Table
from rich.text import Text

from aftertax import views
from aftertax.catalog.model import Json
from aftertax.cli.messages import neutral
from aftertax.tables.files.grid import Cell
from aftertax.tables.shape import REMARKS, RESULT
from aftertax.tables.write.report import Block, Report, Series, remarks

MOST_ROWS = 200
MOST_REMARKS = 20
MOST_ENTRIES = 6
WIDEST_TEXT = 32
NARROWEST = 40
GAP = "  "


def width() -> int:
    return max(shutil.get_terminal_size((120, 24)).columns, NARROWEST)


def shown(cell: Cell, style: str | None) -> str:
    text = views.shown(cell, style)
    return neutral(text if len(text) <= WIDEST_TEXT else text[: WIDEST_TEXT - 3] + "...")


def aligned(rows: Iterable[Sequence[str]], flush_right: Sequence[bool] = ()) -> list[str]:
    """The lines of a table. Cells go to rich as `Text`, in which it reads no markup, and no cell is wrapped or cut."""
    table = Table.grid(*(Column(justify="right" if right else "left") for right in flush_right), padding=(0, len(GAP)))
    for row in rows:
        table.add_row(*(Text(neutral(cell)) for cell in row))
    lines = Console(width=sys.maxsize, height=1).render_lines(table, pad=False)
    return ["".join(segment.text for segment in line).rstrip() for line in lines]


def wrapped(paragraphs: Iterable[str]) -> list[str]:
    wrapper = textwrap.TextWrapper(width(), subsequent_indent=GAP, break_long_words=False, break_on_hyphens=False)
    return [line for paragraph in paragraphs for line in wrapper.wrap(neutral(paragraph))]


def render(report: Report, answer: Json) -> str:
    lines = [report.about[0][0]]
    if "columns" in answer:
        lines += wrapped(_readings(answer))
    for block in report.blocks:
        figures = [series for series in block.series if series.style != "remark" and set(series.cells) - {""}]
        is_one_case = block.title == "Results" and all(len(series.cells) == 1 for series in figures)
        lines += ["", *(_as_rows(figures) if block.across or is_one_case else _as_columns(figures))]
    notices = [f"Warning, {remark}" for remark in remarks(answer.get("warnings", ()))]
    notices += [remark for block in report.blocks for remark in _remarks(block)]
    if notices:
        lines += ["", *wrapped(notices)]
    return "\n".join(lines) + "\n"


def _readings(answer: Json) -> Iterator[str]:
    if answer["sheet"]:
        yield f"Sheet: {answer['sheet']}"
    read = [column for column in answer["columns"] if column["field"]]
    names = (
        column["field"] if column["header"] == column["field"] else '"{header}" as {field}'.format_map(column)
        for column in read
    )
    yield f"Read: {', '.join(names)}"
    if unread := [column["header"] or column["cell"] for column in answer["columns"] if not column["field"]]:
        yield f"Not read: {', '.join(unread)}"
    if matches := ["{result} in {range}".format_map(match) for match in answer.get("matches", ())]:
        yield f"Reproduces the workbook's own {', '.join(matches)}"
    yield from ("{field}: {note}".format_map(column) for column in read if column["note"])


def _remarks(block: Block) -> Iterator[str]:
    """Errors first. Cases with the same remark are named together."""
    for series in block.series if block.across else reversed(block.series):
        cases: dict[Cell, list[int]] = {}
        for index, remark in enumerate(series.cells):
            if remark and series.style == "remark":
                cases.setdefault(remark, []).append(index)
        kind = series.heading.removesuffix("s").capitalize()
        for remark, indices in list(cases.items())[:MOST_REMARKS]:
            more = f" and {len(indices) - 1:,} more" if len(indices) > 1 else ""
            place = "" if block.across else f" for {_case_name(block, indices[0])}{more}"
            yield f"{kind}{place}, {remark}" if series.heading in REMARKS else str(remark)
        if len(cases) > MOST_REMARKS:
            yield f"And {len(cases) - MOST_REMARKS:,} more. Save the results with -o to see them all."


def _case_name(block: Block, index: int) -> str:
    return " / ".join(shown(series.cells[index], series.style) for series in block.series if not series.is_result)


def _as_rows(figures: Sequence[Series]) -> Iterator[str]:
    """A line for each series: its heading, its first cell, and as many more cells as fit."""
    starts = aligned((_texts(series, 1) for series in figures), [False, True])
    for start, series in zip(starts, figures, strict=True):
        for count in range(min(len(series.cells), MOST_ENTRIES), 0, -1):
            line = GAP.join([start, *_texts(series, count)[2:]])
            if count < len(series.cells):
                line += f"{GAP}... ({len(series.cells):,} in all)"
            if cell_len(line) <= width():
                break
        yield line


def _as_columns(figures: Sequence[Series]) -> Iterator[str]:
    """Columns that do not fit go into a further table below, which repeats those that name the rows."""
    if not figures:
        return
    columns = [_texts(series, MOST_ROWS) for series in figures]
    widths = [max(map(cell_len, texts)) + len(GAP) for texts in columns]
    naming = list(range(next((index for index, series in enumerate(figures) if series.is_result), 1)))
    tables = [naming.copy()]
    for index in range(len(naming), len(columns)):
        if tables[-1] != naming and sum(widths[other] for other in (*tables[-1], index)) - len(GAP) > width():
            tables.append(naming.copy())
        tables[-1].append(index)
    for indices in tables:
        if indices is not tables[0]:
            yield ""
        rows = zip(*(columns[index] for index in indices), strict=True)
        yield from aligned(rows, [figures[index].style is not None for index in indices])
    if (count := len(figures[0].cells)) > MOST_ROWS:
        yield more_rows(count)


def more_rows(count: int) -> str:
    return f"The first {MOST_ROWS} of {count:,} rows. Save them all with -o."


def _texts(series: Series, count: int) -> list[str]:
    """The heading, and then the first `count` cells."""
    return [neutral(series.heading.removeprefix(RESULT)), *(shown(cell, series.style) for cell in series.cells[:count])]
