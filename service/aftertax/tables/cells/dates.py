"""Dates as people and spreadsheets write them. Which of 01/02/2024 is the month is for the caller to settle."""

import re
from contextlib import suppress
from datetime import date, datetime, timedelta

from dateutil.parser import parserinfo  # type: ignore[import-untyped]

from aftertax.tables.files.grid import DAY_ZERO, Cell, text_of

DAY_FIRST, MONTH_FIRST = ORDERS = ("day_first", "month_first")
SERIALS = range(10_000, 110_000)
"""Spreadsheets' day numbers from 1927 to 2201. Anything smaller is more likely a year or a period."""
NEAREST_YEARS = 40
"""A year of two digits must be this near today's. Further off, a history and a forecast could each mean it."""

_TIME = r"(?:[T ]\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[AP]M|Z|[-+]\d\d:?\d\d)?)?"
_DAY, _MONTH, _YEAR, _NAME = r"(?P<day>\d\d?)", r"(?P<month>\d\d?)", r"(?P<year>\d{4}|\d\d)", r"(?P<month>[a-z]{3,9})"
# dateutil names the month and the century, but does not split the date. It swaps parts until they fit, so that
# 2024-13-01 and 32/01/02 become dates, and fills in those that are missing. It also takes four times as long.
_FORMS = [
    (re.compile(form + _TIME, re.ASCII | re.IGNORECASE), orders)
    for form, orders in {
        rf"(?P<year>\d{{4}})[-/.]{_MONTH}[-/.]{_DAY}": ORDERS,
        r"(?P<year>(?:19|20|21)\d\d)(?P<month>\d\d)(?P<day>\d\d)": ORDERS,
        rf"{_DAY}\. ?{_MONTH}\. ?{_YEAR}": ORDERS,
        rf"{_DAY}[-. ]{{1,2}}{_NAME}[-., ]{{1,2}}{_YEAR}": ORDERS,
        rf"{_NAME}\.? {_DAY},? {_YEAR}": ORDERS,
        rf"{_DAY}[-/]{_MONTH}[-/]{_YEAR}": [DAY_FIRST],
        rf"{_MONTH}[-/]{_DAY}[-/]{_YEAR}": [MONTH_FIRST],
        r"(?P<year>\d\d)-(?P<month>\d\d)-(?P<day>\d\d)": ["year_first"],
    }.items()
]
_WORDS = parserinfo()


def read_date(cell: Cell, day_zero: date = DAY_ZERO) -> dict[str, date]:
    """The date under each order of its parts that can read it. Empty if it is no date."""
    if isinstance(cell, date):
        return dict.fromkeys(ORDERS, cell.date() if isinstance(cell, datetime) else cell)
    text = text_of(cell)
    if re.fullmatch(r"\d{5,6}(\.0*)?", text, re.ASCII) and (serial := int(float(text))) in SERIALS:
        return dict.fromkeys(ORDERS, day_zero + timedelta(serial))
    readings: dict[str, date] = {}
    for form, orders in _FORMS:
        if match := form.fullmatch(text):
            with suppress(ValueError):
                month = _WORDS.month(match["month"]) or int(match["month"])
                readings |= dict.fromkeys(orders, date(_year(match["year"]), month, int(match["day"])))
    return readings


def _year(digits: str) -> int:
    year = _WORDS.convertyear(int(digits), century_specified=len(digits) == 4)
    if len(digits) == 2 and abs(year - date.today().year) > NEAREST_YEARS:
        raise ValueError(digits)
    return int(year)
