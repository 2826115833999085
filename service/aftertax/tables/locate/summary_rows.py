"""Rows that are about a table, and not of it: summaries and footnotes."""

import re
from collections.abc import Sequence

from aftertax.tables.cells.values import looks_like_value
from aftertax.tables.cells.words import fold, fold_all
from aftertax.tables.files.grid import Row, quoted, text_of
from aftertax.tables.locate.blocks import Block
from aftertax_schemas.notices import Notice, Wording, say

_SUMMARY = re.compile(
    r"(?:grand|sub|peers?|group|peergroup|industry|sector|simple|weighted){0,2}(?:totals?|sum|average|avg|mean|median)"
    r"|x?npv|x?irr|cagr|totalmarket.*"
    r"|summe|gesamt|mittelwert|durchschnitt|somme|moyenne|mediane|promedio|mediana"
)
_STATISTIC = re.compile(
    r"(?:peers?)?(?:min(?:imum)?|max(?:imum)?|high(?:est)?|low(?:est)?|(?:std|standard)dev(?:iation)?|stdev"
    r"|(?:\d\d?(?:st|nd|rd|th)|upper|lower|first|third)(?:percentile|quartile))|(?:average|mean|median)(?:\(|of|ex).*"
)
_TOTAL = re.compile(r"(?:total|sum)\b", re.IGNORECASE)
_FOOTNOTE = re.compile(r"(?:sources?|notes?|nb)(?:$| ?[:\d])|[*\u2020]|# |\(?\d\) ", re.IGNORECASE)


def label_of(row: Row) -> str:
    return text_of(next(cell for cell in row.cells if cell != ""))


def row_warning(code: str | None, block: Block, row: Row, template: str, /, **figures: str | Wording) -> Notice:
    """`{row}` in the template names the row, to begin a sentence with. Without a code it is a fault."""
    step, (position, _) = block.step(row.number), row.filled()[0]
    wording = say(template, row=f"{step[0].upper()}{step[1:]} ({quoted(label_of(row))})", **figures)
    return Notice(code, None, wording, str(block.address(row.number, position)))


def summaries_in(rows: Sequence[Row]) -> list[int]:
    """The indices of the rows whose label says that they are a total or an average."""
    labels = [cell if type(cell := row.cells[0] or label_of(row)) is str and len(cell) < 50 else "" for row in rows]
    folded = fold_all(labels)
    found = set(filter(_SUMMARY.fullmatch, folded))
    return [index for index, label in enumerate(folded) if label in found] if found else []


def sums_up_entries(row: Row, *, timed: bool) -> bool:
    """ "High" may name a case but not a peer, and "Total SE" a peer but not a year."""
    label = label_of(row)
    return bool(summaries_in([row]) or (_TOTAL.match(label) if timed else _STATISTIC.fullmatch(fold(label))))


def footnotes_in(rows: Sequence[Row]) -> int:
    """How many of the last rows are notes: words alone, from a line that says so or that follows an empty one."""
    count = 0
    for index in range(len(rows) - 1, 0, -1):
        filled = [cell for cell in rows[index].cells if cell != ""]
        if any(map(looks_like_value, filled)):
            break
        label = label_of(rows[index])
        stands_apart = rows[index].number > rows[index - 1].number + 1 and len(label.split()) > 3
        if _FOOTNOTE.match(label) or stands_apart:
            count = len(rows) - index
        elif len(filled) > 1:
            break
    return count
