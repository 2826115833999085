"""Which of the share's and the market's observations belong together, and how many of them make a year.

A day is the ordinal of a date, and a place is a position in one of the request's lists.
"""

from collections.abc import Callable, Hashable, Sequence
from datetime import date
from statistics import median
from typing import Literal, NamedTuple

import numpy as np

Frequency = Literal["weekly", "monthly"]

DAYS_A_YEAR = 365.25
DAILY, WEEKLY, MONTHLY = (1, 1.5), (5, 9), (25, 35)
"""The least and the most days that usually lie between two observations."""
PERIODS_A_YEAR = {DAILY: 252, WEEKLY: 52, MONTHLY: 12}
PERIOD_OF: dict[Frequency, Callable[[int], Hashable]] = {
    "weekly": lambda day: date.fromordinal(day).isocalendar()[:2],
    "monthly": lambda day: date.fromordinal(day).replace(day=1),
}


class Pairing(NamedTuple):
    """The observations in use, from the oldest to the newest."""

    share_places: list[int]
    market_places: list[int]
    dates_dropped: int = 0


def day_numbers(iso_dates: Sequence[str]) -> tuple[int, ...]:
    return tuple(map(date.toordinal, map(date.fromisoformat, iso_dates)))


def pair_by_date(days: Sequence[int], market_days: Sequence[int] | None, frequency: Frequency | None) -> Pairing:
    market_days = market_days or days
    partners = _market_day_of_each_day(days, market_days)
    kept = sorted(partners)
    if frequency:
        kept = list(_last_of_each_period(kept, frequency).values())
    share_place, market_place = ({day: place for place, day in enumerate(series)} for series in (days, market_days))
    return Pairing(
        [share_place[day] for day in kept],
        [market_place[partners[day]] for day in kept],
        len(days) + len(market_days) - 2 * len(partners),
    )


def _market_day_of_each_day(days: Sequence[int], market_days: Sequence[int]) -> dict[int, int]:
    """Equal dates are joined. Sources date a week's or a month's price by its first or its last day, so where both
    series are that far apart, a period without an equal date joins the last date that each series has in it."""
    partners = {day: day for day in set(days) & set(market_days)}
    if len(partners) in (len(days), len(market_days)):  # Every period of one series has an equal date.
        return partners
    gap = min(np.median(np.diff(sorted(series))) for series in (days, market_days))
    if gap >= WEEKLY[0]:
        frequency: Frequency = "monthly" if gap >= MONTHLY[0] else "weekly"
        share, market, joined = (
            _last_of_each_period(sorted(part), frequency) for part in (days, market_days, partners)
        )
        partners |= {share[period]: market[period] for period in (share.keys() & market.keys()) - joined.keys()}
    return partners


def _last_of_each_period(ascending_days: Sequence[int], frequency: Frequency) -> dict[Hashable, int]:
    return {PERIOD_OF[frequency](day): day for day in ascending_days}


def periods_implied(ascending_days: Sequence[int]) -> int:
    """The customary number for daily, weekly or monthly dates. For any others, how many of them fall in a year."""
    gaps = np.diff(ascending_days)
    usual = median(gaps.tolist())
    for (least, most), periods in PERIODS_A_YEAR.items():
        if least <= usual <= most:
            return periods
    return max(int(DAYS_A_YEAR / (gaps.mean() if usual < WEEKLY[0] else usual) + 0.5), 1)
