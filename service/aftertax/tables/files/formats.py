"""A cell as its number format shows it (ECMA-376, part 1, section 18.8.31): 8.5%, (1,400), 2025A, FY27.

Conditions, colours, fractions and times of day are not rendered. No amount is ever read from the text made here.
"""

import calendar
import re
from datetime import date
from functools import lru_cache

from aftertax.addresses import Address
from aftertax.tables.files.grid import Cell, File, text_of

LONGEST_FORMAT = 255
_TOKEN = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|general|[#0?][#0?,.]*(?:e[-+]0+)?|y+|m+|d+|.', re.IGNORECASE)

Token = tuple[bool, str]
"""Whether it is a code, and its text."""


def shown_at(file: File, at: Address) -> str:
    return shown(file.cell(at), file.number_format(at))


def is_percentage(number_format: str) -> bool:
    return (True, "%") in _sections(number_format)[0]


def shown(cell: Cell, number_format: str) -> str:
    if isinstance(cell, str | bool):
        return text_of(cell)
    sections = _sections(number_format)
    if isinstance(cell, date):
        codes = {text[0] for is_code, text in sections[0] if is_code}
        if not codes or not codes <= set("ymd"):
            return text_of(cell)
        return "".join(_date_part(cell, text) if is_code else text for is_code, text in sections[0]).strip()
    place = 1 if cell < 0 and len(sections) > 1 else 2 if cell == 0 and len(sections) > 2 else 0
    digits = [text for is_code, text in sections[place] if is_code and text != "%"]
    if len(digits) > 1 or any(text[0] in "ymd" for text in digits) or (not digits and cell):
        return f"{cell:.10g}"
    amount = abs(cell) * 100 ** sections[place].count((True, "%"))
    pieces = [_digits(amount, text) if is_code and text != "%" else text for is_code, text in sections[place]]
    return "-" * (cell < 0 and not place) + "".join(pieces).strip()


@lru_cache(maxsize=1024)
def _sections(number_format: str) -> list[list[Token]]:
    """For positive numbers, then negative ones, then zero."""
    sections: list[list[Token]] = [[]]
    for token in _TOKEN.findall(number_format[:LONGEST_FORMAT] or "general"):
        if token == ";":
            sections.append([])
        elif token[0] in '"\\':
            sections[-1].append((False, token[1:].removesuffix('"')))
        elif token.startswith("[$"):
            sections[-1].append((False, token[2:-1].partition("-")[0]))
        elif token[0] not in "[_*":
            sections[-1].append((token[0].lower() in "#0?%ymd" or token.lower() == "general", token))
    return [[(is_code, text.lower() if is_code else text) for is_code, text in section] for section in sections]


def _digits(amount: float, code: str) -> str:
    if code == "general":
        return f"{amount:.10g}"
    mantissa, exponent, _ = code.partition("e")
    pattern = mantissa.rstrip(",")
    decimals = len(pattern.partition(".")[2])
    if exponent:
        return f"{amount:.{decimals}E}"
    if not amount and "0" not in pattern:
        return ""
    return f"{amount / 1000 ** min(len(mantissa) - len(pattern), 5):{',' * (',' in pattern)}.{decimals}f}"


def _date_part(day: date, code: str) -> str:
    if code[0] == "y":
        return f"{day.year:04}"[0 if len(code) > 2 else 2 :]
    if len(code) <= 2:
        return f"{day.month if code[0] == 'm' else day.day:0{len(code)}}"
    name = calendar.month_name[day.month] if code[0] == "m" else calendar.day_name[day.weekday()]
    return name[:3] if len(code) == 3 else name
