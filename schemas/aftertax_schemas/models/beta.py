"""beta."""

from collections.abc import Iterator
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from aftertax_schemas import vocabulary
from aftertax_schemas.base import Input, Output, unequal_lengths
from aftertax_schemas.fields import (
    BY_ITEM,
    LIST,
    NUMBER,
    SHARE,
    Beta,
    NumberResult,
    PositiveAmount,
    RateResult,
    ShareResult,
    about,
    optional,
)
from aftertax_schemas.models.npv import Date
from aftertax_schemas.notices import Notice, say
from aftertax_schemas.rules import OneOf, Only, Together

FEWEST_RETURNS = 3
MONTHS_A_YEAR = 12

Prices = Annotated[list[PositiveAmount], LIST, BY_ITEM]
Returns = Annotated[list[Annotated[float, Field(ge=-1, le=100), SHARE]], LIST, BY_ITEM]


class BetaRequest(Input):
    """A share's and the market's prices or returns."""

    prices: Prices | None = optional(
        "Share prices",
        "The share's price on each date, adjusted for splits and dividends. Without dates, give the oldest first.",
        labels=vocabulary.PRICES,
        group="Observations",
    )
    market_prices: Prices | None = optional(
        "Market prices",
        "The level of the market index on the same dates, or on the market dates if you give those.",
        labels=vocabulary.MARKET_PRICES,
        group="Observations",
    )
    returns: Returns | None = optional(
        "Share returns",
        "The share's simple return in each period, with dividends.",
        labels=vocabulary.RETURNS,
        group="Observations",
    )
    market_returns: Returns | None = optional(
        "Market returns",
        "The market's simple return in the same periods.",
        labels=vocabulary.MARKET_RETURNS,
        group="Observations",
    )
    dates: Annotated[list[Date], LIST, BY_ITEM] | None = optional(
        "Dates",
        "The date of each price or return, in any order. The series is sorted by them.",
        labels=vocabulary.DATES,
        group="Observations",
    )
    periods_per_year: Annotated[int, Field(ge=1, le=366), NUMBER] | None = optional(
        "Periods a year",
        "The number of returns in a year, which changes only the yearly volatility. If left out, it follows from the "
        "spacing of the dates: 252 for daily, 52 for weekly and 12 for monthly ones. Without dates it is 12.",
        group="Observations",
    )
    prior_standard_deviation: Annotated[float, Field(gt=0, le=20), NUMBER] | None = optional(
        "Standard deviation of the prior",
        "The spread of the betas of similar companies around the prior beta. Give it to get the Vasicek beta.",
        group="Vasicek adjustment",
    )
    prior_beta: Beta | None = optional(
        "Prior beta",
        "The beta that you would assume without these observations, such as the industry's average.",
        group="Vasicek adjustment",
    )
    market_dates: Annotated[list[Date], LIST, BY_ITEM] | None = optional(
        "Market dates",
        "The date of each market price, if those differ from the share's. The two series are joined on the dates that "
        "they share, or by week or month if both are that far apart.",
        labels=vocabulary.MARKET_DATES,
        group="Observations",
    )
    frequency: Literal["weekly", "monthly"] | None = optional(
        "Frequency",
        "Takes weekly or monthly returns from more frequent prices, by keeping the last date in each week or month "
        "that both series have. If left out, every shared date is used.",
        group="Observations",
    )

    rules = (
        OneOf(["prices", "returns"]),
        Together(["prices", "market_prices"]),
        Together(["returns", "market_returns"]),
        Only(["prior_beta"], [{"prior_standard_deviation": True}], defaults={"prior_beta": 1.0}),
    )

    @model_validator(mode="after")
    def _default_to_monthly_without_dates(self) -> Self:
        if self.dates is None and self.periods_per_year is None:
            self.periods_per_year = MONTHS_A_YEAR
        return self

    def faults(self) -> Iterator[Notice]:
        leader = "returns" if self.prices is None else "prices"
        for name in ("market_dates", "frequency"):
            if getattr(self, name) is not None and (self.prices is None or self.dates is None):
                template = "{name:field} needs the share's `prices` with their `dates`. Give both, or leave it out."
                yield Notice.fault(name, say(template, name=name))
                return
        if self.market_dates is None:
            yield from unequal_lengths(self, leader, [f"market_{leader}", "dates"])
        else:
            yield from unequal_lengths(self, "prices", ["dates"])
            yield from unequal_lengths(self, "market_prices", ["market_dates"])
        wanted = FEWEST_RETURNS + (leader == "prices")
        for name in [leader] if self.market_dates is None else ["prices", "market_prices"]:
            if (given := len(getattr(self, name))) < wanted:
                template = (
                    "{name:field} has a length of {given:number}, but a beta with a standard error needs at least "
                    "{wanted:number}. Five years of monthly figures are usual."
                )
                yield Notice.fault(name, say(template, name=name, given=given, wanted=wanted))
        yield from _first_repeated_date("dates", self.dates or [])
        yield from _first_repeated_date("market_dates", self.market_dates or [])


def _first_repeated_date(name: str, dates: list[str]) -> Iterator[Notice]:
    first_seen: dict[str, int] = {}
    for place, day in enumerate(dates):
        if first_seen.setdefault(day, place) != place:
            template = "{field:field} is {day}, and so is {first:field}. Keep one observation for each date."
            field = f"{name}.{place}"
            yield Notice.fault(field, say(template, field=field, day=day, first=f"{name}.{first_seen[day]}"))
            return


class BetaResults(Output):
    """The regression of the share's returns on the market's, and two adjustments of its slope."""

    beta: NumberResult = about(
        "Beta", "The least-squares slope of the share's returns on the market's: an equity beta.", headline=True
    )
    standard_error: NumberResult = about(
        "Standard error",
        "The standard error of that slope. The true beta lies within two of them about 19 times in 20.",
        headline=True,
    )
    intercept: ShareResult = about("Intercept", "The share's fitted return in a period in which the market's is 0.")
    r_squared: ShareResult = about(
        "R squared", "The part of the variance of the share's returns that the market explains."
    )
    observations: Annotated[int, NUMBER] = about("Observations", "The number of returns in the regression.")
    blume_beta: NumberResult = about("Blume beta", "Beta moved a third of the way towards 1.", headline=True)
    vasicek_beta: NumberResult | None = about(
        "Vasicek beta",
        "Beta moved towards the prior beta, further the larger its standard error is. It is null unless you give the "
        "standard deviation of the prior.",
        headline=True,
    )
    volatility: RateResult = about("Volatility", "The standard deviation of the share's returns, scaled to a year.")
    dates_dropped: Annotated[int, NUMBER] = about(
        "Dates dropped", "The number of dates, in the two series together, that the other series has no price for."
    )
    periods_per_year: Annotated[int, NUMBER] = about(
        "Periods a year", "The number of returns in a year, as given or as the dates imply. It scales the volatility."
    )
