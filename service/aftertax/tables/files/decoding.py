"""From the bytes of a text file to its characters."""

import codecs
import re
from typing import NamedTuple

from aftertax.problems import Problem

_WINDOWS = (*(f"cp{page}" for page in (*range(1250, 1258), 874, 932, 949, 950)), "gbk")
ENCODINGS = ("utf-8", "utf-16", *_WINDOWS, "mac_roman")
"""Those that spreadsheets write, and that a caller may name."""
_GUESSES = ("ascii", "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", *_WINDOWS)
_BYTE_ORDER_MARKS = (codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
_PLAIN_CELLS = re.compile(rb"(?<![^,;\t\r\n])[\t\r\n -~\x80\xa3]{2,}(?:[,;\t\r\n]|\Z)")
"""Cells of ASCII, € and £ tell nothing of a code page, and English headings would outvote a few foreign names."""


class Decoded(NamedTuple):
    text: str
    encoding: str
    doubt: str | None = None
    """Why names may be garbled. Digits are the same in every code page, so numbers never are."""


def decode(body: bytes, stated: str | None) -> Decoded:
    """In the stated encoding, unless the file names its own."""
    import chardet

    encoding, doubt = stated or "utf-8", None
    if stated is None or body.startswith(_BYTE_ORDER_MARKS):
        guess = chardet.detect(
            _PLAIN_CELLS.sub(b"", body),
            include_encodings=_GUESSES,
            empty_input_encoding="ascii",
            max_bytes=len(body) + 1,
            compat_names=False,
        )
        encoding = (guess["encoding"] or "utf-8").replace("ascii", "utf-8" if body.isascii() else "cp1252")
        if not encoding.startswith("utf"):
            doubt = f"The file is not UTF-8 and does not name its encoding. It was read as {encoding}."
    try:
        return Decoded(body.decode(encoding).lstrip("\ufeff"), encoding.removesuffix("-sig"), doubt)
    except UnicodeDecodeError as error:
        message = f"The file is not {encoding} text from byte {error.start:,} on. Save it as CSV UTF-8."
        raise Problem.of("malformed_body", message) from None
