"""beta."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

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

Prices = Annotated[list[PositiveAmount], LIST, BY_ITEM]
Returns = Annotated[list[Annotated[float, Field(ge=-1, le=100), SHARE]], LIST, BY_ITEM]


class BetaRequest(Input):
    """A share's and the market's prices or returns, for the same dates."""

    prices: Prices | None = optional(
        "Share prices",
        "The share's price on each date, adjusted for splits and dividends. Without dates, give the oldest first.",
        labels=vocabulary.PRICES,
        group="Observations",
    )
    market_prices: Prices | None = optional(
        "Market prices",
        "The level of the market index on the same dates.",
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
    periods_per_year: Annotated[int, Field(ge=1, le=366), NUMBER] = about(
        "Periods a year",
        "The number of returns in a year: 12 for monthly, 52 for weekly and about 252 for daily ones. It changes only "
        "the yearly volatility.",
        default=12,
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

    rules = (
        OneOf(["prices", "returns"]),
        Together(["prices", "market_prices"]),
        Together(["returns", "market_returns"]),
        Only(["prior_beta"], [{"prior_standard_deviation": True}], defaults={"prior_beta": 1.0}),
    )

    def faults(self) -> Iterator[Notice]:
        leader = "returns" if self.prices is None else "prices"
        yield from unequal_lengths(self, leader, [f"market_{leader}", "dates"])
        given, wanted = len(getattr(self, leader)), FEWEST_RETURNS + (leader == "prices")
        if given < wanted:
            wording = say(
                "{leader:field} has a length of {given:number}, but a beta with a standard error needs at least "
                "{wanted:number}. Five years of monthly figures are usual.",
                leader=leader,
                given=given,
                wanted=wanted,
            )
            yield Notice.fault(leader, wording)
        first_seen: dict[str, int] = {}
        for place, day in enumerate(self.dates or ()):
            if first_seen.setdefault(day, place) != place:
                template = "{field:field} is {day}, and so is {first:field}. Keep one observation for each date."
                field = f"dates.{place}"
                yield Notice.fault(field, say(template, field=field, day=day, first=f"dates.{first_seen[day]}"))
                break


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
