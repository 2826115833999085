"""The time between two dates, by the day count conventions of the bond and swap markets.

Time is counted in whole ticks, so that flows which fall together are netted exactly.
"""

from datetime import date
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

DayCount = Literal["actual_365", "actual_360", "actual_actual", "30_360", "30e_360"]
Ticks = NDArray[np.int64]

TICKS_A_YEAR: dict[DayCount, int] = {
    "actual_365": 365,
    "actual_360": 360,
    "actual_actual": 365 * 366,
    "30_360": 360,
    "30e_360": 360,
}
_EPOCH = date(1970, 1, 1).toordinal()


def ticks_from(origin: ArrayLike, days: ArrayLike, day_count: DayCount) -> Ticks:
    """Dates are ordinals. The count always runs from the earlier date, and is negative if that is not `origin`."""
    origin, ends = np.asarray(origin, dtype=np.int64), np.asarray(days, dtype=np.int64)
    if day_count in ("actual_365", "actual_360"):
        return np.asarray(ends - origin)
    earlier, later = np.minimum(ends, origin), np.maximum(ends, origin)
    if day_count == "actual_actual":
        ticks = _calendar_years(later) - _calendar_years(earlier)
    else:
        ticks = _thirty_day_months(earlier, later, us=day_count == "30_360")
    return np.where(ends < origin, -ticks, ticks)


def _split(days: Ticks, unit: str) -> tuple[Ticks, Ticks, Ticks]:
    """The year or month of each date, counted from 1970, the days gone by in it, and its length."""
    periods = (days - _EPOCH).astype("datetime64[D]").astype(f"datetime64[{unit}]")
    start, end = (period.astype("datetime64[D]").astype(np.int64) + _EPOCH for period in (periods, periods + 1))
    return periods.astype(np.int64), days - start, end - start


def _calendar_years(days: Ticks) -> Ticks:
    """Actual/Actual (ISDA): a day is 1/366 of a leap year, and 1/365 of any other."""
    year, gone, length = _split(days, "Y")
    ticks = TICKS_A_YEAR["actual_actual"]
    return year * ticks + gone * (ticks // length)


def _thirty_day_months(start: Ticks, end: Ticks, *, us: bool) -> Ticks:
    """30E/360 reads every 31st as the 30th. 30/360 US does so at the end only if the count starts on a 30th or 31st.

    The US rule also starts a count from the last day of February on the 30th, and then ends on such a day alike.
    """
    start_month, start_gone, start_length = _split(start, "M")
    end_month, end_gone, end_length = _split(end, "M")
    first, last = np.minimum(start_gone + 1, 30), end_gone + 1
    if us:
        from_february = (start_length < 30) & (first == start_length)
        first = np.where(from_february, 30, first)
        last = np.where(from_february & (end_length < 30) & (last == end_length), 30, last)
    last = np.where((first == 30) | (not us), np.minimum(last, 30), last)
    days: Ticks = 30 * (end_month - start_month) + last - first
    return days
