"""Dates as people and spreadsheets write them. Which of 01/02/2024 is the month is for the caller to settle."""

import re
from contextlib import suppress
from datetime import date, datetime, timedelta

from aftertax.tables.files.grid import DAY_ZERO, Cell, text_of

DAY_FIRST, MONTH_FIRST = ORDERS = ("day_first", "month_first")
SERIALS = range(10_000, 110_000)
"""Spreadsheets' day numbers from 1927 to 2201. Anything smaller is more likely a year or a period."""

_MONTH_NAMES = "january february march april may june july august september october november december"
_MONTHS = {name[:size]: number for number, name in enumerate(_MONTH_NAMES.split(), 1) for size in (3, 4, 9)}
_TIME = r"(?:[T ]\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[AP]M|Z|[-+]\d\d:?\d\d)?)?"
_FORMS = [
    re.compile(form + _TIME, re.ASCII | re.IGNORECASE)
    for form in (
        r"(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)",
        r"(?P<year>(?:19|20|21)\d\d)(?P<month>\d\d)(?P<day>\d\d)",
        r"(?P<day>\d\d?)\. ?(?P<month>\d\d?)\. ?(?P<year>\d{4})",
        r"(?P<day>\d\d?)[-. ]{1,2}(?P<month>[a-z]{3,9})[-., ]{1,2}(?P<year>\d{4})",
        r"(?P<month>[a-z]{3,9})\.? (?P<day>\d\d?),? (?P<year>\d{4})",
    )
]
_EITHER_ORDER = re.compile(r"(\d\d?)[-/](\d\d?)[-/](\d{4})" + _TIME, re.ASCII | re.IGNORECASE)


def read_date(cell: Cell, day_zero: date = DAY_ZERO) -> dict[str, date]:
    """The date under each order of day and month that can read it. Empty if it is no date."""
    if isinstance(cell, date):
        return dict.fromkeys(ORDERS, cell.date() if isinstance(cell, datetime) else cell)
    text = text_of(cell)
    if re.fullmatch(r"\d{5,6}(\.0*)?", text, re.ASCII) and (serial := int(float(text))) in SERIALS:
        return dict.fromkeys(ORDERS, day_zero + timedelta(serial))
    parts: dict[str, tuple[str, str, str]] = {}
    if match := _EITHER_ORDER.fullmatch(text):
        parts = {DAY_FIRST: (match[3], match[2], match[1]), MONTH_FIRST: (match[3], match[1], match[2])}
    elif match := next(filter(None, (form.fullmatch(text) for form in _FORMS)), None):
        parts = dict.fromkeys(ORDERS, (match["year"], match["month"], match["day"]))
    readings = {}
    for order, (year, month, day) in parts.items():
        with suppress(ValueError):
            readings[order] = date(int(year), _MONTHS.get(month.lower()) or int(month), int(day))
    return readings
