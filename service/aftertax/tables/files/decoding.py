"""From the bytes of a text file to its characters."""

import codecs
import re
from typing import NamedTuple

import charset_normalizer

from aftertax.problems import Problem

SAMPLE_BYTES = 64 * 1024
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ["cp1252", "cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gbk", "cp949", "cp950"]
ENCODINGS = ("utf-8", "utf-16", "cp1250", "cp1254", "cp1257", "mac_roman", *_CODE_PAGES)
"""Those that a caller may name."""


class Decoded(NamedTuple):
    text: str
    encoding: str
    doubt: str | None = None
    """Why names may be garbled. Digits are the same in every code page, so numbers never are."""


def decode(body: bytes, encoding: str | None) -> Decoded:
    encoding = next((name for mark, name in _MARKS if body.startswith(mark)), None) or encoding or _unmarked_16(body)
    try:
        return Decoded(body.decode(encoding or "utf-8").lstrip("\ufeff"), encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            message = f"The file is not {encoding} text from byte {error.start:,} on. Save it as CSV UTF-8."
            raise Problem.of("malformed_body", message) from None
        start = error.start
    return _legacy(body, start)


def _unmarked_16(body: bytes) -> str | None:
    head = body[:1000]
    for half, encoding in ((head[1::2], "utf-16-le"), (head[::2], "utf-16-be")):
        if half.count(0) > len(half) / 2:
            return encoding
    return None


def _legacy(body: bytes, start: int) -> Decoded:
    """Western text has its accents one at a time. Runs of high bytes are another script, or damaged UTF-8."""
    sample = body[max(0, start - SAMPLE_BYTES // 2) : start + SAMPLE_BYTES // 2]
    high = sum(map(len, re.findall(rb"[\x80-\xff]+", sample)))
    broken = sample.decode(errors="replace").count("\ufffd")
    if body.startswith(codecs.BOM_UTF8) or broken <= high / 3:
        doubt = f"The file is UTF-8 but for some bytes, the first at {start:,}, which were read as \ufffd."
        return Decoded(body.decode("utf-8-sig", "replace"), "utf-8", doubt)
    if not re.search(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]", sample):
        return Decoded(body.decode("cp1252", "replace"), "cp1252")
    foreign = b"\n".join(line for line in sample.splitlines() if not line.isascii())
    match = charset_normalizer.from_bytes(foreign, cp_isolation=_CODE_PAGES).best()
    encoding = match.encoding if match else "cp1252"
    doubt = f"The file is not UTF-8 and does not name its encoding. It was read as {encoding}."
    return Decoded(body.decode(encoding, "replace"), encoding, doubt)
