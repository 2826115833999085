"""A report as CSV or TSV."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from typing import cast

import numpy as np
import orjson

from aftertax.tables.files.delimited import FORMULA_STARTS, SEPARATORS
from aftertax.tables.files.grid import Cell, text_of
from aftertax.tables.write.report import Numbers, Report

_SIGNED_NUMBER = re.compile(r"[-+]\d[\d.,]{0,40}(?:[eE][-+]?\d{1,3})? ?%?", re.ASCII)
_FORMULA_INSIDE = rf"[,;\t|] *[{re.escape(''.join(FORMULA_STARTS))}]"
"""A spreadsheet may split a line at more than one separator, unless the cell is in quotes."""
_LIKE_THOUSANDS = re.compile(r"(?<![\d.])-?[1-9]\d{0,2}\.\d{3}(?!\d)")
_SPECIAL = ('"', "\r", "\n", *SEPARATORS, *FORMULA_STARTS)
"""Text without any of these is written as it is."""


def cell_writer(separator: str, mark: str) -> Callable[[Cell], str]:
    plain = (separator, mark) == (",", ".")
    needs_quotes = re.compile(rf'["\r\n{separator}]|{_FORMULA_INSIDE}').search

    def written(cell: Cell) -> str:
        if type(cell) is str:
            text = f"'{cell}" if cell.startswith(FORMULA_STARTS) and not _SIGNED_NUMBER.fullmatch(cell) else cell
        else:
            text = text_of(cell)
            if plain or type(cell) is not float:
                return text
            text = (text + "0" * bool(_LIKE_THOUSANDS.fullmatch(text))).replace(".", mark)
        return '"' + text.replace('"', '""') + '"' if needs_quotes(text) else text

    return written


def write_text(report: Report) -> bytes:
    """UTF-8, with the byte order mark that Excel needs if there is anything but ASCII."""
    pieces = [f"{lines}\r\n".encode() for lines in _lines(report)]
    return b"".join(pieces if all(map(bytes.isascii, pieces)) else [b"\xef\xbb\xbf", *pieces])


def _lines(report: Report) -> Iterator[str]:
    """One line or several at a time."""
    written, join = cell_writer(report.separator, report.mark), report.separator.join
    for index, block in enumerate(report.blocks):
        if index:
            yield ""
        if block.across:
            yield from (join(map(written, [series.heading, *series.cells])) for series in block.series)
            continue
        yield join(written(series.heading) for series in block.series)
        for piece in block.pieces():
            columns: list[Sequence[str]] = []
            for kind, alike in groupby(piece, type):
                if kind is Numbers and report.mark != report.separator:
                    columns.append(_numbers(cast("list[Numbers]", [*alike]), report, written))
                else:
                    columns += [_column(cells, written) for cells in alike]
            yield "\r\n".join(map(join, zip(*columns, strict=True)))


def _column(cells: Sequence[Cell], written: Callable[[Cell], str]) -> Sequence[str]:
    texts = cast("Sequence[str]", cells)
    try:
        whole = "".join(texts)
    except TypeError:  # Not every cell is text.
        return list(map(written, cells))
    if not any(mark in whole for mark in _SPECIAL):
        return texts
    distinct = {text: written(text) for text in set(texts)}
    return [distinct[text] for text in texts]


def _numbers(columns: Sequence[Numbers], report: Report, written: Callable[[Cell], str]) -> list[str]:
    """Each row of these columns, as `written` gives its cells. orjson finds the same digits ten times as fast."""
    table = np.stack([column.array for column in columns], axis=1)
    text = orjson.dumps(table, option=orjson.OPT_SERIALIZE_NUMPY).decode()[2:-1]
    size = np.abs(table)
    text = text.replace("null", "") if np.isnan(size).any() else text
    text = text.replace(".0,", ",").replace(".0]", "]") if (size == np.floor(size)).any() else text
    rows = text[:-1].split("],[")
    if (report.separator, report.mark) != (",", "."):
        marks = str.maketrans(",.", report.separator + report.mark)
        rows = _LIKE_THOUSANDS.sub(r"\g<0>0", "\n".join(rows)).translate(marks).split("\n")
    for row in np.flatnonzero((((size > 0) & (size < 1e-4)) | (size >= 1e16)).any(axis=1)).tolist():  # With exponents.
        rows[row] = report.separator.join(map(written, Numbers(table[row])))
    return rows
