"""From the bytes of a text file of any size to its rows, as often as they are wanted."""

import codecs
import csv
import io
from collections.abc import Callable, Iterator
from typing import IO, Any

from aftertax.problems import Problem
from aftertax.tables.files.decoding import Decoded, decode
from aftertax.tables.files.delimited import FENCE, SAMPLE_CHARACTERS, encoding_warnings, malformed_row, separator_of
from aftertax_schemas.notices import Notice, say

Record = tuple[int, list[str]]
"""A row's number and its cells."""
BLOCK_BYTES = 2**16


class Rereadable:
    """A stream whose beginning has been read already. What comes through a pipe is kept in a `spare` file."""

    def __init__(self, head: bytes, rest: IO[bytes], spare: Callable[[], IO[bytes]]) -> None:
        self.head = head
        self._pipe = None if rest.seekable() else rest
        self._file = spare() if self._pipe else rest
        self._start = self._file.tell()
        self.size = None if self._pipe else len(head) + rest.seek(0, io.SEEK_END) - self._start

    def read_at(self, place: int, most: int) -> bytes:
        """`place` is no further than some reading has come."""
        if place < len(self.head):
            return self.head[place : place + most]
        self._file.seek(self._start + place - len(self.head))
        piece = self._file.read(most)
        if self._pipe and not piece:
            self._file.write(piece := self._pipe.read(most))
        return piece


class _Cursor(io.RawIOBase):
    def __init__(self, source: Rereadable) -> None:
        self._source, self.place = source, 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        piece = self._source.read_at(self.place, len(buffer))
        buffer[: len(piece)] = piece
        self.place += len(piece)
        return len(piece)


class TextRows:
    """The encoding and the separator are found as for `table`."""

    def __init__(self, source: Rereadable, encoding: str | None, is_heading: Callable[[str], bool]) -> None:
        self._source, self._is_stated = source, bool(encoding)
        sample = _sample(source.head, encoding)
        self._encoding, self._doubt = sample.encoding, sample.doubt
        self.separator, self._start = separator_of(sample.text, is_heading)
        self._is_guessed = not encoding and (bool(sample.doubt) or not sample.encoding.startswith("utf"))

    @property
    def warnings(self) -> list[Notice]:
        return encoding_warnings(self._doubt)

    def records(self, on_place: Callable[[int], None] = lambda _: None) -> Iterator[Record]:
        """Those that are not empty, from the first. `on_place` is told now and then how many bytes have been read."""
        done = 0
        while True:
            cursor, encoding = _Cursor(self._source), self._encoding.replace("utf-8", "utf-8-sig")
            errors = "replace" if self._is_guessed else "strict"
            lines = io.TextIOWrapper(io.BufferedReader(cursor, BLOCK_BYTES), encoding, errors, newline="")
            try:
                lines.read(self._start)
                reader = csv.reader(lines, delimiter=self.separator, skipinitialspace=True, strict=True)
                for number, cells in enumerate(reader, 1):
                    if number > done:
                        done = number
                        if not number % 256:
                            on_place(cursor.place)
                        if any(map(str.strip, cells)) and not (len(cells) == 1 and FENCE.fullmatch(cells[0])):
                            yield number, cells
            except UnicodeError as error:
                self._guess_again(error, encoding, done)
            except csv.Error:
                raise malformed_row(done + 1) from None
            else:
                return on_place(cursor.place)

    def _guess_again(self, error: UnicodeError, tried: str, row: int) -> None:
        """A file in a code page is taken for UTF-8 until its first accent, which may come anywhere."""
        if self._is_stated or tried != "utf-8-sig" or not isinstance(error, UnicodeDecodeError):
            said = "The file is not {encoding} text after row {row}. Save it as UTF-8, or name it with `encoding=`."
            raise Problem.of("malformed_body", say(said, encoding=self._encoding, row=f"{row:,}")) from None
        mark = codecs.BOM_UTF8 if self._source.head.startswith(codecs.BOM_UTF8) else b"\n"
        found = decode(mark + error.object.replace(b"\0", b""), None)
        self._encoding, self._doubt, self._is_guessed = found.encoding, found.doubt, True
        if found.encoding == "utf-8":
            self._doubt = f"The file is UTF-8 but for some bytes after row {row:,}, which were read as \ufffd."


def _sample(head: bytes, encoding: str | None) -> Decoded:
    """The beginning of the file, not cut within a character."""
    sample = head[:SAMPLE_CHARACTERS]
    if len(sample) == len(head):
        return decode(sample, encoding)
    if b"\0" not in sample[:1000]:
        return decode(sample[: max(sample.rfind(b"\n"), sample.rfind(b"\r")) + 1] or sample, encoding)
    try:
        return decode(sample, encoding)
    except Problem:  # In UTF-16, between the halves of a pair.
        return decode(sample[:-2], encoding)
