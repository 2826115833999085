"""Two series of prices as they are downloaded, each with dates of its own: on two sheets, or side by side."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from aftertax.addresses import Address
from aftertax.catalog.budget import RequestBudget
from aftertax.problems import Problem
from aftertax.tables.cells.values import NOT_AVAILABLE, is_label, is_number, looks_like_value
from aftertax.tables.files.grid import File, Row, Sheet, text_of
from aftertax.tables.locate.headings import Vocabulary, is_excluded
from aftertax.tables.locate.layout import Finder, sheets_to_read
from aftertax.tables.locate.pointing import line_at, take
from aftertax.tables.locate.scan import is_written_date
from aftertax.tables.locate.selection import Basis, Selection
from aftertax.tables.locate.table import assign
from aftertax.tables.options import Options
from aftertax_schemas.notices import Notice, say

HEAD_ROWS = 30


class Download(NamedTuple):
    dates: list[Address]
    prices: list[Address]
    is_market: bool
    """Whether its heading or its sheet's name says so."""
    is_alone: bool
    """Whether the sheet has no other dates and no other series."""


def downloads_in(file: File, vocabulary: Vocabulary, options: Options) -> list[Download]:
    sheets = sheets_to_read(file, options.sheet) if vocabulary.shape.paired else []
    return [download for sheet in sheets for download in _downloads(sheet, vocabulary)]


def by_downloads(file: File, vocabulary: Vocabulary, options: Options, budget: RequestBudget) -> Selection | None:
    """None unless the file has two, or one and no other series. One is only half of a request."""
    shape, found = vocabulary.shape, downloads_in(file, vocabulary, options)
    is_single = len(found) == 1 and found[0].is_alone and len(sheets_to_read(file, options.sheet)) == 1
    is_pair = len(found) == 2 and not all(download.is_market for download in found)
    if options.columns or not (is_single or is_pair):
        return None
    found.sort(key=lambda download: download.is_market)
    selection = Selection(file, shape, options, Basis.INFERRED, warnings=[*file.warnings])
    names = (shape.paired[0], shape.paired[3]) if is_single and found[0].is_market else shape.paired
    ranges = zip(names, (cells for download in found for cells in (download.dates, download.prices)), strict=False)
    lines = [line_at(file, shape, name, cells, frozenset()) for name, cells in ranges]
    for sheet in sheets_to_read(file, options.sheet):
        singles = Finder(file, vocabulary, budget).singles_of(sheet).singles
        assign(singles, selection, singles=True)
        lines += [line for line in singles if line.spec]
    try:
        take(selection, lines)
    except Problem as problem:
        selection.refuse(problem)
    if is_pair and not found[1].is_market:
        said = "Nothing says which series is the market's. If it is {cells}, confirm that with {query:query}."
        selection.faults.append(Notice.fault(None, say(said, cells=lines[3].range, query=selection.query())))
    return selection


def _downloads(sheet: Sheet, vocabulary: Vocabulary) -> Iterator[Download]:
    """Each column of dates begins one. A row without a price, as on a holiday, is left out."""
    head = sheet.rows[:HEAD_ROWS]
    columns = range(max(len(row.cells) for row in head))
    starts = [column for column in columns if sum(is_written_date(row.at(column)) for row in head) > 2]
    for start, end in pairwise([*starts, len(columns)]):
        top = next(index for index, row in enumerate(head) if is_written_date(row.at(start)))
        numeric = [column for column in range(start + 1, end) if any(is_number(row.at(column)) for row in head[top:])]
        headings = {column: _headings(head[:top], column) for column in numeric}
        if (column := _price_column(headings, vocabulary)) is None:
            continue
        rows = [row.number for row in sheet.rows[top:] if _is_quote(row, start, column)]
        names = [*headings[column], *_headings(head[:top], start), sheet.name or ""]
        is_market = any(vocabulary(name).entry == vocabulary.shape.paired[3] for name in names)
        dates, prices = ([Address(sheet.name, row, place) for row in rows] for place in (start, column))
        is_first = not any(is_number(row.at(place)) for row in head[top:] for place in range(start))
        is_alone = len(starts) == 1 and is_first and _is_one(headings, vocabulary)
        yield Download(dates, prices, is_market, is_alone)


def _is_one(headings: dict[int, list[str]], vocabulary: Vocabulary) -> bool:
    """Whether the columns of numbers describe one security, as Open, Close and Volume do."""
    name = vocabulary.shape.paired[1]
    spec = vocabulary.shape.entries[name]
    entries = {vocabulary(text).entry for texts in headings.values() for text in texts}
    is_known = all(
        any(vocabulary(text).entry == name or is_excluded(text, spec) for text in texts) for texts in headings.values()
    )
    return entries <= {None, *vocabulary.shape.paired} and (len(headings) == 1 or is_known)


def _headings(rows: Sequence[Row], column: int) -> list[str]:
    """A download may have up to three lines of them, as for the field, the ticker and the date."""
    close = [row for place, row in enumerate(rows[-3:][::-1]) if row.number == rows[-1].number - place]
    return [text_of(row.at(column)) for row in close if is_label(row.at(column))]


def _price_column(headings: dict[int, list[str]], vocabulary: Vocabulary) -> int | None:
    """An adjusted close comes before a close. Without either, only one column may hold prices."""
    _, name, _, market = vocabulary.shape.paired
    spec = vocabulary.shape.entries[name]
    known = {column: [*map(vocabulary, texts)] for column, texts in headings.items()}
    left = [column for column, texts in headings.items() if not any(is_excluded(text, spec) for text in texts)]
    close = [column for column in left if any(heading.entry == name for heading in known[column])]
    adjusted = [column for column in close if any(h.entry == name and not h.everyday for h in known[column])]
    has_market = any(
        all(heading.entry != name for heading in known[column]) and any(h.entry == market for h in known[column])
        for column in left
    )
    best = adjusted or close or left
    return best[0] if len(best) == 1 and not (close and has_market) else None


def _is_quote(row: Row, dates: int, prices: int) -> bool:
    """A date or a price that cannot be read stays in, so that it is refused by its cell."""
    day, price = row.at(dates), row.at(prices)
    is_missing = price in ("", ".") or text_of(price).lower() in NOT_AVAILABLE
    return not is_missing and (looks_like_value(day) or is_number(price))
