"""npv."""

import re
from collections.abc import Iterator
from datetime import date
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from aftertax_schemas import vocabulary
from aftertax_schemas.base import Input, Output, unequal_lengths
from aftertax_schemas.fields import (
    BY_ITEM,
    LIST,
    NUMBER,
    RATE,
    Extension,
    Money,
    MoneyResult,
    NumberResult,
    Rate,
    RateResult,
    YearsResult,
    about,
    optional,
)
from aftertax_schemas.notices import Notice
from aftertax_schemas.rules import Only

_ISO = re.compile(r"(\d{4}-\d\d-\d\d)([T ]00:00(:00(\.0+)?)?(Z|[+-]([01]\d|2[0-3])(:?[0-5]\d)?)?)?", re.ASCII)
_DAY_AND_MONTH = re.compile(r"(0?[1-9]|1[0-2])[./-](0?[1-9]|1[0-2])[./-]\d{2,4}", re.ASCII)


def _iso_date(value: Any) -> str:
    """Midnight in any time zone is dropped, since tools add it to every date. Another time could be on either day."""
    text = value.strip() if isinstance(value, str) else ""
    if matched := _ISO.fullmatch(text):
        try:
            date.fromisoformat(matched[1])
        except ValueError:
            raise ValueError("is not a date that exists. Write it as year-month-day: 2027-03-31.") from None
        return matched[1]
    fault = "is ambiguous, since its day and month could be either way round" if _DAY_AND_MONTH.fullmatch(text) else ""
    raise ValueError(f"{fault or 'is not a readable date'}. Write it as year-month-day, without a time: 2027-03-31.")


Date = Annotated[str, BeforeValidator(_iso_date), Extension("format", "date")]


class NpvRequest(Input):
    """Cash flows, at equal intervals or on dates. Outlays are negative."""

    cash_flows: Annotated[list[Money], LIST, BY_ITEM] = about(
        "Cash flows",
        "The net cash flow of each period or date. Outflows are negative.",
        labels=vocabulary.CASH_FLOWS,
        group="Cash flows",
    )
    dates: Annotated[list[Date], LIST, BY_ITEM] | None = optional(
        "Dates",
        "The date of each cash flow, in any order. Cash flows on the same date are netted.",
        labels=vocabulary.DATES,
        group="Cash flows",
    )
    discount_rate: Rate | None = optional(
        "Discount rate",
        "The yearly discount rate, compounded yearly. If left out, there is no NPV.",
        labels=vocabulary.DISCOUNT_RATE,
        group="Discounting",
    )
    first_flow_at: Annotated[float, Field(ge=0, le=10_000), NUMBER] | None = optional(
        "Periods to the first cash flow",
        "The number of periods from today to the first cash flow. Give 0 if it falls today, or 1 to match Excel's "
        "NPV function.",
        labels=vocabulary.FIRST_FLOW_AT,
        group="Discounting",
    )
    periods_per_year: Annotated[int, Field(ge=1, le=366), NUMBER] | None = optional(
        "Periods a year",
        "The number of cash flows in a year, such as 12 for monthly ones. The discount rate and the IRR are still "
        "yearly rates.",
        labels=vocabulary.PERIODS_PER_YEAR,
        group="Discounting",
    )
    valuation_date: Date | None = optional(
        "Valuation date",
        "The date as of which the NPV is calculated, and from which the payback periods run. If left out, it is the "
        "date of the earliest cash flow. Cash flows before it are compounded to it.",
        labels=vocabulary.VALUATION_DATE,
        group="Discounting",
    )
    day_count: Literal["actual_365", "actual_360", "actual_actual", "30_360", "30e_360"] | None = optional(
        "Day count",
        "How the time between two dates is turned into years. `actual_365` divides the days by 365, as Excel's XNPV "
        "does, and `actual_360` by 360. `actual_actual` (ISDA) divides the days in each calendar year by that year's "
        "length. `30_360` (US) and `30e_360` (Eurobond) give every month 30 days.",
        group="Discounting",
    )
    irr_guess: Annotated[float, Field(gt=-1, le=1e6), RATE] | None = optional(
        "IRR guess",
        "A yearly rate that chooses among several IRRs: the one nearest to it is reported as the IRR.",
        group="Rates of return",
    )
    finance_rate: Rate | None = optional(
        "Finance rate",
        "For the MIRR, the yearly rate at which outlays are discounted to the date of the first cash flow. If left "
        "out, it is the discount rate.",
        group="Rates of return",
    )
    reinvestment_rate: Rate | None = optional(
        "Reinvestment rate",
        "For the MIRR, the yearly rate that inflows earn until the date of the last cash flow. If left out, it is the "
        "discount rate.",
        group="Rates of return",
    )

    rules = (
        Only(["valuation_date", "day_count"], [{"dates": True}], defaults={"day_count": "actual_365"}),
        Only(
            ["first_flow_at", "periods_per_year"],
            [{"dates": False}],
            defaults={"first_flow_at": 0.0, "periods_per_year": 1},
        ),
    )

    def faults(self) -> Iterator[Notice]:
        return unequal_lengths(self, "cash_flows", ["dates"])


class NpvResults(Output):
    """The net present value, every rate at which it is zero, and the other measures of a capital budget."""

    npv: MoneyResult | None = about(
        "NPV", "The net present value of the cash flows at the discount rate.", labels=vocabulary.NPV, headline=True
    )
    irr: RateResult | None = about(
        "IRR",
        "The internal rate of return: the yearly rate at which the NPV is zero. If there are several, this is the "
        "one nearest to the guess. Without a guess it is the lowest that is not negative, or the highest if all are "
        "negative. If the cash flows lose money and that rate is above 200%, it is the negative rate nearest zero.",
        labels=vocabulary.IRR,
        headline=True,
    )
    irr_roots: list[RateResult] = about(
        "All IRRs", "Every yearly rate above -100% at which the NPV is zero, from lowest to highest."
    )
    mirr: RateResult | None = about(
        "MIRR",
        "The modified internal rate of return: the yearly rate at which the outlays' value on the first date grows "
        "into the inflows' value on the last. It needs both outlays and inflows, and a rate for each.",
    )
    payback: YearsResult | None = about(
        "Payback period",
        "The time from the valuation date until the running sum of the cash flows stops being negative for good. With "
        "dates, it is the time of the cash flow that does so. Otherwise it is interpolated within that cash flow's "
        "period. It is null if the outlays are never recovered.",
    )
    discounted_payback: YearsResult | None = about(
        "Discounted payback period",
        "The payback period of the cash flows' present values at the discount rate. It is null if the NPV is negative.",
    )
    profitability_index: NumberResult | None = about(
        "Profitability index",
        "The present value of the inflows divided by that of the outlays. It is above 1 where the NPV is positive, and "
        "null if there is no outlay.",
    )
