"""From the bytes of a text file of any size to its rows, a block at a time and as text."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import chain, islice, zip_longest
from typing import IO, Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from aftertax.catalog.budget import RequestBudget
from aftertax.cli.parts.part import Column
from aftertax.problems import Problem
from aftertax.tables.files.decoding import decode
from aftertax.tables.files.delimited import FENCE, malformed_row, separator_of
from aftertax.tables.files.grid import Row, too_many_cells
from aftertax_schemas.notices import say

Block = Any
"""An Arrow table of rows: their numbers, and then a column of text for each cell. A cell past a row's end is null."""
BLOCK_CHARACTERS = 2**20
_PIECE_BYTES, _SAMPLED_PIECES = 2**16, 16
_AS_TEXT = pyarrow.csv.ConvertOptions(default_column_type=pa.string())
_UNNAMED = pyarrow.csv.ReadOptions(autogenerate_column_names=True, use_threads=False)


class TextRows:
    """The encoding and the separator are found as for `table`."""

    def __init__(
        self, file: IO[bytes], encoding: str | None, is_heading: Callable[[str], bool], budget: RequestBudget
    ) -> None:
        self._file, self._budget = file, budget
        text, self._encoding, self.doubt = decode(_sample(file), encoding)
        self.separator, self._start = separator_of(text, is_heading)

    def blocks(self) -> Iterator[Block]:
        """The rows that are not empty, from the file's start, with no spaces around their cells."""
        self._file.seek(0)
        stream = io.TextIOWrapper(self._file, self._encoding.replace("utf-8", "utf-8-sig"), newline="")
        done = 0
        try:
            stream.read(self._start)
            while text := stream.read(BLOCK_CHARACTERS) + stream.readline():
                columns = self._split_regular(text) or self._split_irregular(text, stream, done)
                columns = [pc.utf8_trim_whitespace(column) for column in columns]
                numbers = np.arange(done + 1, (done := done + len(columns[0])) + 1)
                block = pa.table([numbers, *columns], names=["row", *map(str, range(len(columns)))])
                yield block.filter(first_cells(columns).is_valid())
        except UnicodeError:
            template = "The file is not {encoding} text after row {row}. Save it as UTF-8, or name it with `encoding=`."
            raise Problem.of("malformed_body", say(template, encoding=self._encoding, row=f"{done:,}")) from None
        finally:
            with suppress(ValueError):  # The file is closed already if the run ended early.
                stream.detach()

    def _split_regular(self, text: str) -> list[Column] | None:
        """The columns, if the rows are of one length and any quotes stand around whole cells of one line.

        pyarrow can take no more: it has no place for a row of another length, and lets a quote that is never closed
        swallow the rows after it in silence.
        """
        separator = re.escape(self.separator)
        cell = rf'(?:"(?:[^"\r\n]|"")*"|[^"\r\n{separator}]*)'
        content = text.encode()
        is_neat = partial(pc.match_substring_regex, pattern=rf"^(?:{cell}[\r\n{separator}])*{cell}$")
        if "```" in text or ('"' in text and not is_neat(pa.scalar(content)).as_py()):
            return None
        dialect = pyarrow.csv.ParseOptions(delimiter=self.separator, ignore_empty_lines=False)
        try:
            return list(pyarrow.csv.read_csv(pa.BufferReader(content), _UNNAMED, dialect, _AS_TEXT).columns)
        except pa.ArrowInvalid:
            return None

    def _split_irregular(self, text: str, rest: IO[str], done: int) -> list[Column]:
        """The columns, as `table` splits them. A cell in quotes may run on into the `rest` of the file."""
        lines, rows = io.StringIO(text, newline=""), list[Sequence[str]]()
        reader = csv.reader(chain(lines, rest), delimiter=self.separator, skipinitialspace=True, strict=True)
        try:
            while lines.tell() < len(text):
                cells = next(reader)
                rows.append([""] if not cells or (len(cells) == 1 and FENCE.fullmatch(cells[0])) else cells)
        except csv.Error:
            raise malformed_row(done + len(rows) + 1) from None
        if len(rows) * max(map(len, rows)) > self._budget.settings.max_list_entries:
            raise too_many_cells(f"The part after row {done:,}", self._budget)
        return [pa.array(cells, pa.string()) for cells in zip_longest(*rows)]


def _sample(file: IO[bytes]) -> bytes:
    """Whole characters to tell the encoding by: the file's start, and the first pieces that are not ASCII."""
    file.seek(0)
    head = file.read(_PIECE_BYTES)
    if b"\0" in head[:1000]:  # UTF-16, whose last two bytes may be the first half of a character.
        is_cut = len(head) == _PIECE_BYTES and 0xD8 <= head[-2 if head[:1] in b"\xfe\0" else -1] <= 0xDB
        return head[:-2] if is_cut else head
    head += file.readline(_PIECE_BYTES)
    pieces = iter(lambda: file.read(_PIECE_BYTES) + file.readline(_PIECE_BYTES), b"")
    sample = b"".join([head, *islice((piece for piece in pieces if not piece.isascii()), _SAMPLED_PIECES)])
    return sample[: max(sample.rfind(b"\n"), sample.rfind(b"\r")) + 1] if file.read(1) else sample


def first_cells(columns: Sequence[Column]) -> Column:
    """Each row's first cell that is not empty, or null."""
    return pc.coalesce(*(pc.if_else(pc.equal(column, ""), None, column) for column in columns))


def joined(blocks: Sequence[Block]) -> Block:
    return pa.concat_tables(blocks, promote_options="default")


def rows_of(block: Block) -> list[Row]:
    rows = zip(*(column.to_pylist() for column in block.columns), strict=True)
    return [Row(number, [cell for cell in cells if cell is not None]) for number, *cells in rows]
