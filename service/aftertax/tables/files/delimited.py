"""CSV and TSV, with whichever separator they were saved."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import chain, islice
from typing import cast

from aftertax.addresses import letters
from aftertax.catalog.budget import RequestBudget
from aftertax.problems import Problem
from aftertax.tables.files.decoding import decode
from aftertax.tables.files.grid import (
    LONGEST_TEXT,
    MOST_COLUMNS,
    SPARE_ROWS,
    Cell,
    File,
    Row,
    Sheet,
    too_many_cells,
)
from aftertax_schemas.notices import Notice, say

SEPARATORS = {",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars"}
LONGEST_LINE = 2**20
SAMPLE_CHARACTERS = 2**18
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\uff1d", "\uff0b", "\uff0d", "\uff20")
"""What makes a spreadsheet take a CSV field for a formula. An apostrophe before it keeps it text."""
FENCE = re.compile(r"```\w*\s*")
"""Around a table that was pasted from Markdown."""

_DECLARATION = re.compile(r'"?sep=([,;\t|])"?[,;\t]{0,1000}(?:\r\n?|\n)', re.IGNORECASE)
_CONTROLS = re.compile(r"[\x00-\x08\x0e-\x1a]")
_GUARDED = tuple(f"'{start}" for start in FORMULA_STARTS)


def read_delimited(
    body: bytes, budget: RequestBudget, *, encoding: str | None, knows: Callable[[str], bool], limit: str
) -> File:
    """`knows` tells a heading, and so the separator. Reading stops once the rows are past `limit`."""
    text, encoding, doubt = decode(body, encoding)
    separator, start = separator_of(text, knows)
    sheet = Sheet(None, _rows(text[start:], separator, budget, limit))
    description = f"{encoding} text, separated by {SEPARATORS[separator]}"
    return File("tsv" if separator == "\t" else "csv", [sheet], description, separator, encoding_warnings(doubt))


def encoding_warnings(doubt: str | None) -> list[Notice]:
    said = "{doubt} Numbers are not affected. If names look wrong, save it as CSV UTF-8, or name it with `encoding=`."
    return [Notice.warning("assumed_encoding", say(said, doubt=doubt))] if doubt else []


def malformed_row(number: int) -> Problem:
    message = (
        f"Row {number:,} has a quotation mark that is not closed, text after a closing one, or an overlong cell. "
        'Put the whole cell in quotes, and write a quote inside it as "".'
    )
    return Problem.of("malformed_body", message)


def separator_of(text: str, knows: Callable[[str], bool]) -> tuple[str, int]:
    """And where the rows start, which is after a line that declares the separator. The text's beginning is enough."""
    _require_table(text[:2000])
    if declared := _DECLARATION.match(text):
        return declared[1], declared.end()
    return _separator(text[:SAMPLE_CHARACTERS], knows), 0


def _require_table(head: str) -> None:
    if head.startswith("%PDF") or len(_CONTROLS.findall(head)) > 5 + len(head) / 20:
        raise Problem.of("malformed_body", "The file is not CSV, TSV, XLSX or XLS. Save it as one of those.")
    if re.match(r"\s*<(\?xml|!doctype|html|table)", head, re.IGNORECASE):
        message = "The file is HTML or XML, whatever its name says. Open it in a spreadsheet and save it as XLSX."
        raise Problem.of("malformed_body", message)
    if re.match(r'\s*(\[\s*)?\{\s*"', head):
        raise Problem.of("malformed_body", "The body is JSON, not a table. Post it to the model's route, or to batch.")


def _separator(sample: str, knows: Callable[[str], bool]) -> str:
    """The one that gives the most headings. Failing that, a comma is the likeliest to be part of a cell.

    Not CleverCSV: of 3,744 tables saved with other separators, titles and decimal marks, it split 68 at the commas in
    their numbers. This splits none wrongly.
    """
    found = {separator: _headings_found(sample, separator, knows) for separator in SEPARATORS}
    if any(found.values()):
        return max(found, key=found.__getitem__)
    lines = [line for line in sample.splitlines()[:SPARE_ROWS] if line.strip()]
    return next((mark for mark in "\t;|" if sum(mark in line for line in lines) > len(lines) / 2), ",")


def _headings_found(sample: str, separator: str, knows: Callable[[str], bool]) -> int:
    found = 0
    with suppress(csv.Error):
        for cells in islice(csv.reader(sample.splitlines(), delimiter=separator, skipinitialspace=True), SPARE_ROWS):
            found += sum(knows(cell.strip()) for cell in cells[:MOST_COLUMNS] if cell)
    return found


def _lines(text: str, budget: RequestBudget) -> Iterator[list[str]]:
    """A few at a time."""
    stream, done, has_fences = io.TextIOWrapper(io.BytesIO(text.encode()), "utf-8", newline=""), 0, "```" in text
    while lines := stream.readlines(2**14):
        if len(longest := max(lines, key=len)) >= LONGEST_LINE:
            number = done + lines.index(longest) + 1
            raise Problem.of("too_large", f"Line {number:,} is past the limit of {LONGEST_LINE:,} characters.")
        if (done := done + len(lines)) > budget.settings.max_list_entries:
            raise too_many_cells("The file", budget)
        yield ["\n" if FENCE.fullmatch(line) else line for line in lines] if has_fences else lines


def _rows(text: str, separator: str, budget: RequestBudget, limit: str) -> list[Row]:
    lines = chain.from_iterable(_lines(text, budget))
    has_guards, rows, shared = "'" in text, list[Row](), dict[str, str]()
    most_rows, most_cells = getattr(budget.settings, f"max_{limit}") + SPARE_ROWS, budget.settings.max_list_entries
    number = width = room = 0
    try:
        for number, fields in enumerate(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True), 1):
            if (size := len(fields)) > MOST_COLUMNS:
                raise too_many_cells(f"Row {number:,}", budget)
            fields = [*map(str.strip, fields)]
            if not (characters := len("".join(fields))):
                continue
            if size > width or len(rows) >= room:  # Before row `room`, no limit can be passed at this width.
                count, width = len(rows) + 1, max(width, size)
                budget.require(limit, count - SPARE_ROWS, "The file", at_least=True)
                if count * width > most_cells:
                    raise too_many_cells("The file", budget)
                room = min(count + SPARE_ROWS, most_rows, most_cells // width)
            if characters > LONGEST_TEXT and len(longest := max(fields, key=len)) > LONGEST_TEXT:
                place = f"{letters(fields.index(longest))}{number}"
                raise Problem.of("too_large", f"Cell {place} is past the limit of {LONGEST_TEXT:,} characters.")
            if characters < 5 * size:  # Short cells repeat, and millions of them fit in one file.
                fields = [*map(shared.setdefault, fields, fields)]
            rows.append(Row(number, [*map(_unguarded, fields)] if has_guards else cast("list[Cell]", fields)))
    except csv.Error:
        raise malformed_row(number + 1) from None
    return rows


def _unguarded(text: str) -> str:
    return text[1:] if text.startswith(_GUARDED) else text
