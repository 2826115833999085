"""npv."""

import re
from collections.abc import Iterator
from datetime import date
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from schemas.base import Input, Output, unequal_lengths
from schemas.fields import BY_ITEM, LIST, NUMBER, Extension, Money, MoneyResult, Rate, RateResult, about, optional
from schemas.rules import Fault, Only

_ISO = re.compile(r"(\d{4}-\d\d-\d\d)([T ]00:00(:00(\.0+)?)?(Z|[+-]00:?00)?)?", re.ASCII)
_DAY_AND_MONTH = re.compile(r"(0?[1-9]|1[0-2])[./-](0?[1-9]|1[0-2])[./-]\d{2,4}", re.ASCII)


def _iso_date(value: Any) -> str:
    """A time of midnight is dropped, since tools add one to every date. Any other could be on either of two days."""
    text = value.strip() if isinstance(value, str) else ""
    if matched := _ISO.fullmatch(text):
        try:
            return date.fromisoformat(matched[1]).isoformat()
        except ValueError:
            raise ValueError("is not a day of the calendar. Write it as year-month-day: 2027-03-31.") from None
    fault = "is ambiguous, since its day and month could be either way round" if _DAY_AND_MONTH.fullmatch(text) else ""
    raise ValueError(f"{fault or 'is not a readable date'}. Write it as year-month-day, without a time: 2027-03-31.")


Date = Annotated[str, BeforeValidator(_iso_date), Extension("format", "date")]


class NpvRequest(Input):
    """Cash flows, at equal intervals or on dates. Outlays are negative."""

    cash_flows: Annotated[list[Money], LIST, BY_ITEM] = about("Cash flows", "One for each period or date.")
    dates: Annotated[list[Date], LIST, BY_ITEM] | None = optional(
        "Dates", "The date of each flow, in any order. Flows are valued at the earliest, on actual days over 365."
    )
    discount_rate: Rate | None = optional("Discount rate", "A yearly rate, compounded. Without it there is no NPV.")
    first_flow_at: Annotated[float, Field(ge=0, le=10_000), NUMBER] | None = optional(
        "First flow at", "The periods from today to the first flow: 0 is today, and 1 gives Excel's NPV."
    )
    periods_per_year: Annotated[int, Field(ge=1, le=366), NUMBER] | None = optional(
        "Periods a year", "12 for monthly flows. Rates stay yearly."
    )

    rules = (
        Only(
            ["first_flow_at", "periods_per_year"],
            [{"dates": False}],
            defaults={"first_flow_at": 0.0, "periods_per_year": 1},
        ),
    )

    def faults(self) -> Iterator[Fault]:
        return unequal_lengths(self, "cash_flows", ["dates"])


class NpvResults(Output):
    """The net present value, and every rate at which it is zero."""

    npv: MoneyResult | None = about("NPV", "The flows' value at discount_rate.")
    irr: RateResult | None = about(
        "IRR", "The only root; of several, the smallest that is not negative, or else the largest."
    )
    irr_roots: list[RateResult] = about("Every IRR", "Every yearly rate above -100% that gives an NPV of 0, ascending.")
