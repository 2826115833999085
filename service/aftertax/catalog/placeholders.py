"""A stand-in for a number that differs from case to case.

Many cases can share one validation only if nothing in it depends on their numbers. To find that out, a model's
`faults`, `arrange` and `size` are run once with placeholders. A placeholder can be moved about, but any use of its
value raises `TypeError`, and those cases are then validated one by one. So no model has to declare what it looks at.
"""

from datetime import date
from typing import Any, NoReturn

USED_A_VALUE = (TypeError, AttributeError)


class Placeholder:
    __slots__ = ("column", "entry")

    def __init__(self, column: int, entry: int | None = None) -> None:
        """`entry` is its place in a column of lists."""
        self.column, self.entry = column, entry

    def _refuse(self, *_: object) -> NoReturn:
        raise TypeError("This needs the value of each case.")

    __bool__ = __eq__ = __ne__ = __hash__ = __str__ = __repr__ = __format__ = _refuse


def day_number(day: Any) -> Any:
    """A validated date as a float, so that it reaches a core as an array over cases. A column holds the same number."""
    return day if isinstance(day, Placeholder) else float(date.fromisoformat(day).toordinal())
