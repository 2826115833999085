"""From the bytes of a text file to its characters."""

import codecs
import re
from itertools import islice
from typing import NamedTuple

from aftertax.problems import Problem

_CODE_PAGES = ("cp1250", "cp1251", "cp1252", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257", "mac_roman")
ENCODINGS = ("utf-8", "utf-16", *_CODE_PAGES, "cp874", "cp932", "gbk", "cp949", "cp950")
"""Those that spreadsheets write, and that a caller may name."""
SAMPLED_CELLS = 10_000
WESTERN_ODDS = 2.5
"""Favours Windows-1252 where there is little to go by. At even odds, chardet reads the £ of "£100" as Cyrillic."""
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}


class Decoded(NamedTuple):
    text: str
    encoding: str
    doubt: str | None = None
    """Why names may be garbled. Digits are the same in every code page, so numbers never are."""


def decode(body: bytes, stated: str | None) -> Decoded:
    encoding = encoding_of(body, stated)
    try:
        return Decoded(body.decode(encoding).lstrip("\ufeff"), encoding, None if stated else doubt_about(encoding))
    except UnicodeDecodeError as error:
        if stated or encoding.startswith(("utf-16", "utf-32")):
            message = f"The file is not {encoding} text from byte {error.start:,} on. Save it as CSV UTF-8."
            raise Problem.of("malformed_body", message) from None
        doubt = f"The file was read as {encoding}, but for some bytes, the first at {error.start:,}, shown as \ufffd."
        return Decoded(body.decode(encoding, "replace").lstrip("\ufeff"), encoding, doubt)


def encoding_of(body: bytes, stated: str | None = None) -> str:
    """That of a byte order mark, or else the stated one, or else chardet's. `body` may be any run of whole lines."""
    if known := next((name for mark, name in _MARKS.items() if body.startswith(mark)), stated):
        return known
    import chardet

    # English headings drown a few accented names. Of 117 short files, chardet told 86 whole, and 111 by these cells.
    lines = (line for line in body.splitlines() if not line.isascii())
    cells = (cell for line in lines for cell in re.split(rb"[,;\t]", line) if not cell.isascii())
    is_wide = b"\0" in body[:1000]
    sample = body if is_wide else b"".join(b" %b " % cell for cell in islice(cells, SAMPLED_CELLS))
    candidates = (*ENCODINGS, "utf-16-le", "utf-16-be")
    guesses = chardet.detect_all(sample, ignore_threshold=True, include_encodings=candidates, compat_names=False)
    best = max(guesses, key=lambda guess: guess["confidence"] * (WESTERN_ODDS if guess["encoding"] == "cp1252" else 1))
    return best["encoding"] or "utf-8"


def doubt_about(guessed: str) -> str | None:
    said = f"The file is not UTF-8 and does not name its encoding. It was read as {guessed}."
    return None if guessed.startswith("utf") else said
