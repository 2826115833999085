"""A report as CSV or TSV."""

import io
import re
from collections.abc import Callable, Iterable, Sequence
from itertools import zip_longest

from aftertax.tables.files.delimited import FORMULA_STARTS
from aftertax.tables.files.grid import Cell, text_of
from aftertax.tables.write.report import Block, Report

_SIGNED_NUMBER = re.compile(r"[-+]\d[\d.,]{0,40}(?:[eE][-+]?\d{1,3})? ?%?", re.ASCII)
_FORMULA_INSIDE = rf"[,;\t|] *[{re.escape(''.join(FORMULA_STARTS))}]"
"""A spreadsheet may split a line at more than one separator, unless the cell is in quotes."""
_LIKE_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")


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
    written, content = cell_writer(report.separator, report.mark), io.BytesIO()
    with io.TextIOWrapper(content, "utf-8", newline="") as stream:
        for index, block in enumerate(report.blocks):
            if index:
                stream.write("\r\n")
            for line in lines_of(block):
                stream.write(report.separator.join(map(written, line)) + "\r\n")
        stream.flush()
        text = content.getvalue()
    return text if text.isascii() else b"\xef\xbb\xbf" + text


def lines_of(block: Block) -> Iterable[Sequence[Cell]]:
    if block.across:
        yield from ([series.heading, *series.cells] for series in block.series)
    else:
        yield [series.heading for series in block.series]
        yield from zip_longest(*(series.cells for series in block.series), fillvalue="")
