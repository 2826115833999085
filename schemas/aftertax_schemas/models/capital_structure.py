"""capital-structure."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from aftertax_schemas import vocabulary
from aftertax_schemas.base import Input, Output
from aftertax_schemas.fields import (
    BY_ITEM,
    INTEREST,
    LIST,
    NUMBER,
    RATE,
    Amount,
    Beta,
    Growth,
    MoneyResult,
    Name,
    NumberResult,
    PositiveAmount,
    Rate,
    RateResult,
    Share,
    ShareResult,
    about,
    optional,
)
from aftertax_schemas.models import common
from aftertax_schemas.notices import Notice, say

MOST_RATINGS = 100
"""Every rating is tried at every ratio."""

Spread = Annotated[float, Field(ge=0, le=2), RATE, INTEREST]


class CreditRating(Input):
    """A credit rating, the interest cover that earns it, and what lenders charge for it."""

    name: Name = about("Rating", "The rating's name, such as BBB.", labels=vocabulary.RATING, group="Ratings")
    lowest_cover: Annotated[float, Field(ge=-1e9, le=1e9), NUMBER] = about(
        "Lowest interest cover",
        "The lowest ratio of EBIT to interest that earns this rating. A cover below every rating's gets the worst.",
        labels=vocabulary.LOWEST_COVER,
        group="Ratings",
    )
    spread: Spread = about(
        "Spread",
        "The yield on debt with this rating, less the risk-free rate.",
        labels=vocabulary.SPREAD,
        group="Ratings",
    )


class CapitalStructureRequest(Input):
    """A company as it is financed today, a table of ratings, and the debt ratios to compare."""

    ebit: PositiveAmount = about(
        "EBIT", "The earnings before interest and tax of a normal year.", labels=vocabulary.EBIT, group="Company"
    )
    equity_value: PositiveAmount = about(
        "Equity value", "The market value of the shares today.", labels=vocabulary.MARKET_CAP, group="Company"
    )
    debt: Amount = about("Debt", "The market value of the debt today.", labels=vocabulary.PEER_DEBT, group="Company")
    cash: Amount = about(
        "Cash",
        "Cash that the operations do not need. It is deducted from equity and debt to reach enterprise value.",
        default=0.0,
        labels=vocabulary.CASH,
        group="Company",
    )
    interest: Amount | None = optional(
        "Interest expense",
        "The yearly interest paid today, which sets today's rating. If left out, today's rating is the best that is "
        "consistent with the interest that it would cost.",
        labels=vocabulary.INTEREST,
        group="Company",
    )
    equity_beta: Beta = about(
        "Equity beta", "The beta of the shares at today's leverage.", labels=vocabulary.EQUITY_BETA, group="Company"
    )
    tax_rate: Share = about("Tax rate", "The corporate tax rate.", labels=vocabulary.TAX_RATE, group="Company")
    growth_rate: Growth = about(
        "Growth rate",
        "The yearly growth of free cash flow, in perpetuity. It turns a change in the WACC into a change in value.",
        labels=vocabulary.TERMINAL_GROWTH,
        group="Company",
    )
    risk_free_rate: Annotated[Rate, common.risk_free(None)]
    market_premium: Rate = about(
        "Market risk premium",
        "The market's expected return, less the risk-free rate.",
        labels=vocabulary.MARKET_PREMIUM,
        group="Market",
    )
    country_spread: Spread = about(
        "Country spread",
        "The country's default spread. It is added to the yield at every rating, and not to the cost of equity.",
        default=0.0,
        group="Market",
    )
    ratings: Annotated[list[CreditRating], LIST, BY_ITEM] = about(
        "Ratings", "The ratings with their interest covers and spreads, in any order.", group="Ratings"
    )
    rating_choice: Literal["worst", "best"] = about(
        "Choice of rating",
        "Which rating is used at a debt ratio where several are consistent with the interest that they themselves "
        "would cost. It does not affect today's rating.",
        default="worst",
        group="Ratings",
    )
    debt_ratios: Annotated[list[Share], LIST, BY_ITEM] = about(
        "Debt ratios",
        "The ratios of debt to debt plus equity that are compared.",
        default=[step / 10 for step in range(10)],
        group="Debt ratios",
    )

    def faults(self) -> Iterator[Notice]:
        if len(self.ratings) > MOST_RATINGS:
            template = "`ratings` has {given:number} entries. Give at most {most:number}: one for each rating."
            yield Notice.fault("ratings", say(template, given=len(self.ratings), most=MOST_RATINGS))
            return
        for name, mend in (("lowest_cover", "Give each rating its own threshold."), ("name", "Rename one of them.")):
            values = [getattr(rating, name) for rating in self.ratings]
            for place, value in enumerate(values):
                if (first := values.index(value)) != place:
                    field, other = f"ratings.{place}.{name}", f"ratings.{first}.{name}"
                    template = "{field:field} is the same as {other:field}. {mend}"
                    yield Notice.fault(field, say(template, field=field, other=other, mend=mend))


class CapitalStructureRatio(Output):
    """The company at one debt ratio, with all its debt refinanced at the yield of its new rating."""

    debt_to_value: ShareResult = about("Debt to value", "Debt as a share of today's debt plus equity.")
    rating: str = about("Rating", "The rating that is used at this ratio.")
    best_rating: str = about("Best rating", "The best rating that is consistent with the interest that it would cost.")
    worst_rating: str = about("Worst rating", "The worst rating that is consistent with the interest it would cost.")
    interest_cover: NumberResult | None = about(
        "Interest cover", "EBIT divided by the interest at this ratio. It is null if no interest is paid."
    )
    debt_yield: RateResult = about("Yield on debt", "The risk-free rate plus the rating's and the country's spreads.")
    equity_beta: NumberResult = about("Equity beta", "The asset beta, relevered to this ratio by Hamada's formula.")
    cost_of_equity: RateResult = about("Cost of equity", "The return that the CAPM requires at this equity beta.")
    wacc: RateResult = about("WACC", "The weighted average cost of capital, with the yield as the cost of debt.")
    levered_value: MoneyResult | None = about(
        "Enterprise value",
        "Today's value, repriced at this WACC. It is null unless the WACC exceeds growth.",
    )


class CapitalStructureResults(Output):
    """The rating and the WACC today, and at each debt ratio."""

    interest_cover: NumberResult | None = about(
        "Interest cover", "EBIT divided by today's interest. It is null if no interest is paid."
    )
    rating: str = about("Rating", "The rating that today's interest cover implies.")
    debt_yield: RateResult = about(
        "Yield on debt", "The risk-free rate plus today's rating's and the country's spreads."
    )
    asset_beta: NumberResult = about("Asset beta", "Today's equity beta, unlevered by Hamada's formula.")
    wacc: RateResult = about("WACC today", "The weighted average cost of capital at today's leverage.", headline=True)
    optimal_debt_to_value: ShareResult = about(
        "Optimal debt to value", "The debt ratio with the lowest WACC among those compared.", headline=True
    )
    optimal_wacc: RateResult = about("Lowest WACC", "The WACC at that debt ratio.", headline=True)
    value_gain: MoneyResult | None = about(
        "Gain in value", "Enterprise value at that debt ratio, less enterprise value today.", headline=True
    )
    ratios: list[CapitalStructureRatio] = about("Debt ratios", "The rating, WACC and value at each debt ratio.")
