"""How a field is known in people's own files. `vocabulary` has the words, and each field names its own."""

import enum
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any


class Role(enum.Enum):
    """What a field is to a table, where its type does not tell."""

    NAME = enum.auto()
    """It names a record, and no result depends on it."""
    FIRST_PERIOD = enum.auto()
    PERIODS_A_YEAR = enum.auto()
    """The column of periods gives these two. A model without them takes a forecast for years 1 to T."""
    FORECAST_LENGTH = enum.auto()
    """With it, a list of rates may be shorter than the forecast, and one number serves as such a list."""
    OUTLAY = enum.auto()
    """A yearly cost or investment, which a file may show with a minus sign."""
    SHARE_COUNT = enum.auto()
    """It has no currency, but must be in the scale of the amounts."""
    OUTLAY_TODAY = enum.auto()
    FINAL_VALUE = enum.auto()
    """The value, in the last year, of all that follows it."""
    AFTER_FORECAST = enum.auto()
    """It describes the years after the last."""


class Quantity(enum.Enum):
    """The part that an input or a result plays in a discounted cash flow, so that a workbook's formulas can fill it."""

    FLOWS = enum.auto()
    RATE = enum.auto()
    TIMING = enum.auto()
    FIRST_PERIOD_LENGTH = enum.auto()
    FLOW_TIMES = enum.auto()
    DATES = enum.auto()
    VALUATION_DATE = enum.auto()
    GROWTH = enum.auto()
    NEXT_FLOW = enum.auto()
    TERMINAL_RATE = enum.auto()
    TERMINAL_VALUE = enum.auto()
    TERMINAL_TIME = enum.auto()
    OUTLAY = enum.auto()
    DEBT = enum.auto()
    CASH = enum.auto()
    CLAIMS = enum.auto()
    ASSETS = enum.auto()
    SHARES = enum.auto()
    ENTERPRISE_VALUE = enum.auto()
    EQUITY_VALUE = enum.auto()
    VALUE_PER_SHARE = enum.auto()
    NPV = enum.auto()
    IRR = enum.auto()


@dataclass(frozen=True)
class Clue:
    """A label that bears on a field, though the field cannot be read from it as it stands."""

    pattern: str
    advice: str
    """A template for `aftertax_schemas.notices.say`."""
    even_if_given: bool = False


@dataclass(frozen=True)
class Labels:
    usual: Sequence[str] = ()
    """As sure as the field's own name or title. A word counts only in a model where it can mean one input."""
    everyday: Sequence[str] = ()
    """Less sure: a line under one of these yields to a line under a usual label."""
    weak_name: bool = False
    """If true, a heading that equals the field's name or title counts only as an everyday label, as "Debt" does."""
    pattern: str | None = None
    """For headings that no list could hold, such as those that name a market index. It is as sure as `everyday`."""
    beside: str | None = None
    """A list that goes with this one. If that was found and one column of numbers is left, that column is this."""
    net: Sequence[str] = ()
    """Labels of this amount less the input named by `net_of`."""
    net_of: str | None = None
    clues: Sequence[Clue] = ()
    excludes: str | None = None
    """A pattern for words that, in a label or in the line above it, make it or may make it another quantity."""
    workings: str | None = None
    """A pattern for the labels of lines that this one is worked out from, and that need no mention beside it."""
    role: Role | None = None
    quantity: Quantity | None = None
    pairs: Sequence[str] = ()
    """On the dates of a second series: the first's dates and prices, and then the second's."""
    explains: Callable[[Mapping[str, Any]], Iterable[str]] | None = None
    """From a request that has this input to its other inputs that only repeat it, as the working in a sheet does."""
    continues: Sequence[str] = ()
    """The lists whose entry for the year after the forecast this is."""
    precedes: str | None = None
    """The list whose entry for the year before the forecast this is."""


NO_LABELS = Labels()
