"""Tables for a person at a terminal: rounded, aligned, and folded to its width."""

import textwrap
import unicodedata
from collections.abc import Iterator, Sequence

from aftertax.catalog.model import Json
from aftertax.tables.files.grid import Cell, text_of
from aftertax.tables.shape import REMARKS, RESULT
from aftertax.tables.write.report import Block, Report, Series, remarks

MOST_ROWS = 200
MOST_REMARKS = 20
MOST_ENTRIES = 6
WIDEST_TEXT = 32
GAP = "  "
_FORMATS = {"rate": ".2%", "share": ".2%", "money": ",.2f", "number": ",.4f", "years": ".2f", "integer": ".0f"}


def neutral(text: str) -> str:
    """Nothing in a user's text can move the cursor, change a colour or reverse the line."""
    return "".join(each if each.isprintable() else " " if each.isspace() else "?" for each in text)


def render(report: Report, answer: Json, width: int) -> str:
    lines = [report.about[0][0]]
    if "columns" in answer:
        lines += wrapped(_readings(answer), width)
    for block in report.blocks:
        figures = [each for each in block.series if each.style != "remark" and any(cell != "" for cell in each.cells)]
        alone = all(len(each.cells) == 1 for each in figures) and block.title == "Results"
        lines += ["", *(_pairs(figures, width) if block.across or alone else _panels(figures, width))]
    said = [f"Warning, {remark}" for remark in remarks(answer.get("warnings", ()))]
    said += [remark for block in report.blocks for remark in _remarks(block)]
    return "\n".join([*lines, *[""] * bool(said), *wrapped(said, width)]) + "\n"


def _readings(answer: Json) -> Iterator[str]:
    if answer["sheet"]:
        yield f"Sheet: {answer['sheet']}"
    read = [column for column in answer["columns"] if column["field"]]
    named = (
        each["field"] if each["header"] == each["field"] else '"{header}" as {field}'.format_map(each) for each in read
    )
    yield f"Read: {', '.join(named)}"
    if unread := [column["header"] or column["cell"] for column in answer["columns"] if not column["field"]]:
        yield f"Not read: {', '.join(unread)}"
    if matches := ["{result} in {range}".format_map(each) for each in answer.get("matches", ())]:
        yield f"Reproduces the workbook's own {', '.join(matches)}"
    yield from ("{field}: {note}".format_map(column) for column in read if column["note"])


def _remarks(block: Block) -> Iterator[str]:
    """Errors first. Cases with the same remark are named together."""
    for series in reversed(block.series) if not block.across else block.series:
        cases: dict[Cell, list[int]] = {}
        for index, remark in enumerate(series.cells) if series.style == "remark" else ():
            if remark:
                cases.setdefault(remark, []).append(index)
        kind = series.heading.removesuffix("s").capitalize()
        for remark, indices in list(cases.items())[:MOST_REMARKS]:
            more = f" and {len(indices) - 1:,} more" if len(indices) > 1 else ""
            place = "" if block.across else f" for {_name(block, indices[0])}{more}"
            yield f"{kind}{place}, {remark}" if series.heading in REMARKS else str(remark)
        if len(cases) > MOST_REMARKS:
            yield f"And {len(cases) - MOST_REMARKS:,} more. Save the results with -o to see them all."


def _name(block: Block, index: int) -> str:
    return " / ".join(shown(each.cells[index], each.style) for each in block.series if not each.is_result)


def _pairs(figures: Sequence[Series], width: int) -> Iterator[str]:
    labels = _padded([_heading(each) for each in figures], right=False)
    firsts = _padded([shown(each.cells[0], each.style) for each in figures], right=True)
    for label, first, each in zip(labels, firsts, figures, strict=True):
        rest = [shown(cell, each.style) for cell in each.cells[1:MOST_ENTRIES]]
        for count in range(len(rest), -1, -1):
            more = [f"... ({len(each.cells):,} in all)"] * (count + 1 < len(each.cells))
            line = GAP.join([label, first, *rest[:count], *more])
            if _width(line) <= width:
                break
        yield line


def _panels(figures: Sequence[Series], width: int) -> Iterator[str]:
    """Columns that do not fit go into a further table below, which repeats those that name the rows."""
    if not figures:
        return
    columns = [
        _padded(
            [_heading(each), *(shown(cell, each.style) for cell in each.cells[:MOST_ROWS])],
            right=each.style is not None,
        )
        for each in figures
    ]
    naming = next((index for index, each in enumerate(figures) if each.is_result), 1)
    panels = [columns[:naming]]
    for column in columns[naming:]:
        if len(panels[-1]) > naming and sum(_width(each[0] + GAP) for each in panels[-1]) + _width(column[0]) > width:
            panels.append(columns[:naming])
        panels[-1].append(column)
    for index, panel in enumerate(panels):
        yield from [""] * bool(index)
        yield from (GAP.join(cells).rstrip() for cells in zip(*panel, strict=True))
    if (count := len(figures[0].cells)) > MOST_ROWS:
        yield f"The first {MOST_ROWS} of {count:,} rows. Save them all with -o."


def _heading(series: Series) -> str:
    return neutral(series.heading.removeprefix(RESULT))


def shown(cell: Cell, style: str | None) -> str:
    if isinstance(cell, float | int) and style in _FORMATS:
        text = format(cell, _FORMATS[style])
        rounded_away = abs(cell) > 1e-12 and not text.strip("-0.%")
        return f"{cell:.3g}" if rounded_away or len(text) > WIDEST_TEXT else text
    text = text_of(cell)
    return neutral(text if len(text) <= WIDEST_TEXT else text[: WIDEST_TEXT - 3] + "...")


def _width(text: str) -> int:
    return sum(0 if unicodedata.combining(each) else 1 + (unicodedata.east_asian_width(each) in "WF") for each in text)


def _padded(texts: Sequence[str], *, right: bool) -> list[str]:
    widest = max(map(_width, texts), default=0)
    spaces = [" " * (widest - _width(text)) for text in texts]
    return [space + text if right else text + space for text, space in zip(texts, spaces, strict=True)]


def aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    columns = [_padded([neutral(cell) for cell in cells], right=False) for cells in zip(*rows, strict=True)]
    return [GAP.join(cells).rstrip() for cells in zip(*columns, strict=True)]


def wrapped(paragraphs: Iterator[str] | Sequence[str], width: int) -> list[str]:
    return [
        line
        for each in paragraphs
        for line in textwrap.wrap(
            neutral(each), width, subsequent_indent=GAP, break_long_words=False, break_on_hyphens=False
        )
    ]
