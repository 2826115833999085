"""CSV and TSV, with whichever separator they were saved."""

import csv
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice

from service.catalog.work import Work
from service.problems import Problem
from service.tables.decoding import decode
from service.tables.grid import (
    LONGEST_TEXT,
    MOST_COLUMNS,
    SPARE_ROWS,
    Cell,
    File,
    Row,
    Sheet,
    caution,
    letters,
    too_many_cells,
)

SEPARATORS = {",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars"}
LONGEST_LINE = 2**20
SAMPLE_CHARACTERS = 2**18
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\uff1d", "\uff0b", "\uff0d", "\uff20")
"""What makes a spreadsheet take a CSV field for a formula. An apostrophe before it keeps it text."""

_LINE = re.compile(rf"[^\r\n]{{1,{LONGEST_LINE}}}(?:\r\n?|\n)?|\r\n?|\n")
_DECLARATION = re.compile(r'"?sep=([,;\t|])"?[,;\t]{0,1000}(?:\r\n?|\n)', re.IGNORECASE)
_FENCE = re.compile(r"```\w*\s*")
_CONTROLS = re.compile(r"[\x00-\x08\x0e-\x1a]")
_GUARDED = tuple(f"'{start}" for start in FORMULA_STARTS)


def read_delimited(body: bytes, work: Work, *, encoding: str | None, knows: Callable[[str], bool], limit: str) -> File:
    """`knows` tells a heading, and so the separator. Reading stops once the rows are past `limit`."""
    text, encoding, doubt = decode(body, encoding)
    _require_table(text[:2000])
    if declared := _DECLARATION.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = max(SEPARATORS, key=lambda each: _headings_found(text[:SAMPLE_CHARACTERS], each, knows))
    sheet = Sheet(None, list(_rows(text, separator, work, limit)))
    mend = "Numbers are not affected. If names look wrong, save it as CSV UTF-8, or add encoding= to the query."
    warnings = [caution("assumed_encoding", f"{doubt} {mend}")] if doubt else []
    description = f"{encoding} text, separated by {SEPARATORS[separator]}"
    return File("tsv" if separator == "\t" else "csv", [sheet], description, separator, warnings)


def _require_table(head: str) -> None:
    if head.startswith("%PDF") or len(_CONTROLS.findall(head)) > 5 + len(head) / 20:
        raise Problem.of("malformed_body", "The file is not CSV, TSV, XLSX or XLS. Save it as one of those.")
    if re.match(r"\s*<(\?xml|!doctype|html|table)", head, re.IGNORECASE):
        message = "The file is HTML or XML, whatever its name says. Open it in a spreadsheet and save it as XLSX."
        raise Problem.of("malformed_body", message)
    if re.match(r'\s*(\[\s*)?\{\s*"', head):
        raise Problem.of("malformed_body", "The body is JSON, not a table. Post it to the model's route, or to batch.")


def _headings_found(sample: str, separator: str, knows: Callable[[str], bool]) -> int:
    found = 0
    with suppress(csv.Error):
        for cells in islice(csv.reader(sample.splitlines(), delimiter=separator, skipinitialspace=True), SPARE_ROWS):
            found += sum(knows(cell.strip()) for cell in cells[:MOST_COLUMNS] if cell)
    return found


def _lines(text: str, work: Work) -> Iterator[str]:
    for number, match in enumerate(_LINE.finditer(text), 1):
        work.checkpoint()
        line = match[0]
        if len(line) >= LONGEST_LINE:
            raise Problem.of("too_large", f"Line {number:,} is past the limit of {LONGEST_LINE:,} characters.")
        if number > work.settings.max_list_entries:
            raise too_many_cells("The file", work)
        yield "\n" if line[0] == "`" and _FENCE.fullmatch(line) else line


def _rows(text: str, separator: str, work: Work, limit: str) -> Iterator[Row]:
    reader = csv.reader(_lines(text, work), delimiter=separator, skipinitialspace=True, strict=True)
    has_guards = "'" in text
    number = count = width = 0
    try:
        for number, fields in enumerate(reader, 1):
            if len(fields) > MOST_COLUMNS:
                raise too_many_cells(f"Row {number:,}", work)
            fields = list(map(str.strip, fields))
            if not any(fields):
                continue
            count, width = count + 1, max(width, len(fields))
            work.require(limit, count - SPARE_ROWS, "The file", at_least=True)
            if count * width > work.settings.max_list_entries:
                raise too_many_cells("The file", work)
            if len(longest := max(fields, key=len)) > LONGEST_TEXT:
                place = f"{letters(fields.index(longest))}{number}"
                raise Problem.of("too_large", f"Cell {place} is past the limit of {LONGEST_TEXT:,} characters.")
            cells: list[Cell] = [*map(_unguarded, fields)] if has_guards else [*fields]
            yield Row(number, cells)
    except csv.Error:
        message = (
            f"Row {number + 1:,} has a quotation mark that is not closed, text after a closing one, or an overlong "
            'cell. Put the whole cell in quotes, and write a quote inside it as "".'
        )
        raise Problem.of("malformed_body", message) from None


def _unguarded(text: str) -> str:
    return text[1:] if text.startswith(_GUARDED) else text
