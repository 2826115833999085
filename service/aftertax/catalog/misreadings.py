"""Inputs that are valid as they stand, but may not be what their sender meant."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from aftertax_schemas.notices import Notice, say
from aftertax_schemas.specs import Spec

DECIMAL_MARK = "assumed_decimal_mark"
_POINT_OR_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}\.\d{3}", re.ASCII)

_EMPTY_DATES = frozenset({"0001-01-01", "1899-12-30", "1899-12-31"})
_FIRST_DAYS = frozenset({"1900-01-01", "1904-01-01", "1970-01-01"})
"""Programs count days from these too, but a real history may also hold them."""
SUSPECT_DATES = _EMPTY_DATES | _FIRST_DAYS
LONELY_YEARS = 20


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
