"""A cell as its number format shows it (ECMA-376, part 1, section 18.8.31): 8.5%, (1,400), 2025A, FY27.

Conditions, colours, fractions and times of day are not rendered. No amount is ever read from the text made here.
"""

import calendar
import re
from datetime import date, datetime, time, timedelta
from functools import lru_cache

from aftertax.addresses import Address
from aftertax.tables.files.grid import DAY_ZERO, Cell, File, text_of

BUILT_IN_FORMATS = {
    1: "0",
    2: "0.00",
    3: "#,##0",
    4: "#,##0.00",
    9: "0%",
    10: "0.00%",
    11: "0.00E+00",
    **dict.fromkeys((5, 6, 37, 38, 41, 42), "#,##0;(#,##0)"),
    **dict.fromkeys((7, 8, 39, 40, 43, 44), "#,##0.00;(#,##0.00)"),
    **dict.fromkeys((14, 16, 22, *range(27, 37), *range(50, 59)), "yyyy-mm-dd"),
    **dict.fromkeys((18, 19, 20, 21, 45, 46, 47), "h:mm:ss"),
    15: "d-mmm-yy",
    17: "mmm-yy",
}
"""By their numbers in section 18.8.30. A date that depends on the reader's locale is shown in ISO form."""
LONGEST_FORMAT = 255
_TOKEN = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|general|[#0?][#0?,.]*(?:e[-+]0+)?|y+|m+|d+|.', re.IGNORECASE)

Token = tuple[bool, str]
"""Whether it is a code, and its text."""


def shown_at(file: File, at: Address) -> str:
    return shown(file.cell(at), file.number_format(at))


def is_percentage(number_format: str) -> bool:
    return (True, "%") in _sections(number_format)[0]


@lru_cache(maxsize=1024)
def is_date_format(number_format: str) -> bool:
    """True for a time of day too. Letters in a format that has digits are a unit, as in `0.0 days`."""
    codes = _TOKEN.findall(number_format[:LONGEST_FORMAT].partition(";")[0].lower())
    has_digits = any(code[0] in "#0?" for code in codes) and "ss.0" not in number_format
    return not has_digits and any(code[0] in "ymdhs" for code in codes)


def dated(serial: float, day_zero: date) -> Cell:
    """The value of a cell that is formatted as a date. A time of day becomes text, so that it passes for no number."""
    if not 0 <= serial < (date.max - day_zero).days:
        return serial
    before_leap_day = day_zero == DAY_ZERO and serial < 60  # Spreadsheets count a 29 February 1900.
    moment = datetime.combine(day_zero, time()) + timedelta(before_leap_day, milliseconds=round(serial * 86_400_000))
    return str(moment.time()) if serial < 1 else moment.date() if moment.time() == time() else moment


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
