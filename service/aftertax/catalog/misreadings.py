"""Inputs that are valid as they stand, but may not be what their sender meant."""

import re
from collections.abc import Iterator, Sequence
from datetime import date
from typing import Any

import numpy as np

from aftertax.core.numerics.arrays import Array, Mask
from aftertax_schemas.notices import Notice, figure, say
from aftertax_schemas.specs import Spec

HIGH_RATE = 0.5
DECIMAL_MARK = "assumed_decimal_mark"
_POINT_OR_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}\.\d{3}", re.ASCII)

_EMPTY_DATES = frozenset({"0001-01-01", "1899-12-30", "1899-12-31"})
_FIRST_DAYS = frozenset({"1900-01-01", "1904-01-01", "1970-01-01"})
"""Programs count days from these too, but a real history may also hold them."""
LONELY_YEARS = 20
"""One of those first days is taken for an empty cell only if no other date lies within this many years of it."""


def may_be_misread(spec: Spec, numbers: Array) -> Mask:
    """Which of an input's plain numbers, or dates as their ordinals, could earn one of the warnings below."""
    if spec.is_date:
        suspects = [date.fromisoformat(day).toordinal() for day in _EMPTY_DATES | _FIRST_DAYS]
        early = numbers <= max(suspects)
        return np.isin(numbers, suspects) if early.any() else early
    return numbers >= HIGH_RATE if spec.is_interest else np.zeros(len(numbers), dtype=bool)


def high_rate(field: str, rate: float | list[float]) -> Notice:
    """For a yearly rate of `HIGH_RATE` or more, which is probably a percentage. Of a list, the highest is named."""
    if isinstance(rate, list):
        field, rate = f"{field}.{rate.index(max(rate))}", max(rate)
    wording = say(
        "{field:field} is {rate:rate}, which is unusually high for a yearly rate.{advice:decimals}",
        field=field,
        rate=rate,
        advice=f" It is read as {figure(100 * rate)}%. If {figure(rate)}% was meant, write {figure(rate / 100)}.",
    )
    return Notice.warning("high_rate", wording, field)


def doubtful_points(field: str, spec: Spec, sent: Any) -> Iterator[Notice]:
    """The first text of a field, such as "-250.000", that would also be valid if its point separated thousands."""
    if spec.unit not in ("money", "number"):
        return
    for index, entry in enumerate(sent if type(sent) is list else [sent]):
        if type(entry) is str and _POINT_OR_THOUSANDS.fullmatch(text := entry.strip()):
            whole = text.replace(".", "")
            if spec.admits(float(whole)):
                place = f"{field}.{index}" if type(sent) is list else field
                wording = say(
                    '{place:field} is the text "{text}", and its point was read as a decimal mark. If the point '
                    "separates thousands, write {whole}.",
                    place=place,
                    text=text,
                    whole=whole,
                )
                yield Notice.warning(DECIMAL_MARK, wording, place)
                return


def placeholder_dates(field: str, given: str | Sequence[str]) -> Iterator[Notice]:
    """The first date of a field that a spreadsheet or a program writes for an empty cell."""
    days = [given] if isinstance(given, str) else given
    distinct = set(days)
    suspects = distinct & _EMPTY_DATES
    for first in distinct & _FIRST_DAYS:
        if all(abs(int(day[:4]) - int(first[:4])) > LONELY_YEARS for day in distinct - {first}):
            suspects.add(first)
    if suspects:
        index = min(map(days.index, suspects))
        place = field if isinstance(given, str) else f"{field}.{index}"
        wording = say(
            "{place:field} is {day}, which spreadsheets and other programs write for an empty date. It was used as a "
            "real date. Check that no date is missing.",
            place=place,
            day=days[index],
        )
        yield Notice.warning("placeholder_date", wording, place)
