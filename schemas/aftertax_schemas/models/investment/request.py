"""The request of investment: the plant, its revenue and costs, its tax, and then its rates and its loan."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Literal

from pydantic import Field

from aftertax_schemas import vocabulary
from aftertax_schemas.base import Input
from aftertax_schemas.fields import (
    BY_ITEM,
    BY_YEAR,
    FROM_YEAR_1,
    LARGEST_AMOUNT,
    LIST,
    NUMBER,
    Amount,
    Rate,
    Share,
    ShareToOne,
    about,
    optional,
)
from aftertax_schemas.labels import Labels, Role
from aftertax_schemas.models.company import labels
from aftertax_schemas.models.company.forecast import Amounts, WholeYears
from aftertax_schemas.models.company.taxes import LOSS_RULES, FurtherLimits, InterestRelief, LossRelief, interest_rules
from aftertax_schemas.models.investment.records import InvestmentAsset, InvestmentLoan, SomeYears
from aftertax_schemas.notices import Notice, say
from aftertax_schemas.rules import OneOf, Only
from aftertax_schemas.vocabulary import words

MOST_ASSETS = 500
_FORECASTS = ("revenue_forecast", "volume_forecast", "price_forecast", "cost_forecast")

Volume = Annotated[float, Field(ge=0, le=LARGEST_AMOUNT), NUMBER]
PerUnit = Volume
"""Money for each unit. It is a plain number, since it may be a billionth of the amounts and has a scale of its own."""


class _Plant(Input):
    years: SomeYears | None = optional(
        "Operating years",
        "The number of years for which the plant runs, after construction. If left out, it is the length of the "
        "yearly lists.",
        labels=Labels(
            usual=words("years of operation|project life|operating life|lifetime"), role=Role.FORECAST_LENGTH
        ),
        group="Plant",
    )
    construction_years: WholeYears = about(
        "Construction years",
        "The number of years from today until operations start. At 0, year 1 is the first operating year.",
        default=0,
        labels=Labels(usual=words("construction period|years of construction")),
        group="Plant",
    )
    assets: Annotated[list[InvestmentAsset], LIST, Field(max_length=MOST_ASSETS), BY_ITEM] = about(
        "Assets",
        "What is bought, when, and how it is depreciated for tax. The construction cost is that of the assets paid "
        "for up to the last year of construction.",
        group="Plant",
    )
    volume: Volume | None = optional(
        "Volume",
        "The units sold in the first operating year, such as megawatt hours.",
        labels=Labels(usual=words("production|output|generation|units sold|quantity")),
        group="Revenue",
    )
    volume_growth: Rate | None = optional(
        "Volume growth", "The yearly growth in volume. It is negative for a plant that degrades.", group="Revenue"
    )
    price: PerUnit | None = optional(
        "Price",
        "The price of a unit in the first operating year. Price times volume must be in the scale of the costs.",
        labels=Labels(usual=words("unit price|selling price|PPA price|tariff")),
        group="Revenue",
    )
    price_growth: Rate | None = optional(
        "Price growth",
        "The yearly growth in the price.",
        labels=Labels(usual=words("price escalation")),
        group="Revenue",
    )
    volume_forecast: Annotated[list[Volume], LIST, BY_YEAR, FROM_YEAR_1] | None = optional(
        "Volume by year",
        "The units sold in each operating year.",
        labels=Labels(usual=words("production|output|generation|units sold|quantity")),
        group="Revenue",
    )
    price_forecast: Annotated[list[PerUnit], LIST, BY_YEAR, FROM_YEAR_1] | None = optional(
        "Price by year",
        "The price of a unit in each operating year.",
        labels=Labels(usual=words("unit price|selling price|PPA price|tariff")),
        group="Revenue",
    )
    revenue_forecast: Amounts | None = optional(
        "Revenue", "The revenue of each operating year.", labels=labels.REVENUE_FORECAST, group="Revenue"
    )
    fixed_cost: Amount = about(
        "Fixed cost",
        "The operating cost of the first operating year that does not depend on volume.",
        default=0.0,
        labels=Labels(usual=words("fixed costs|fixed O&M")),
        group="Costs",
    )
    unit_cost: PerUnit = about(
        "Unit cost",
        "The operating cost of each unit sold in the first operating year.",
        default=0.0,
        labels=Labels(usual=words("cost per unit|variable cost per unit")),
        group="Costs",
    )
    cost_growth: Rate = about(
        "Cost growth",
        "The yearly growth in the fixed cost and the unit cost.",
        default=0.0,
        labels=Labels(usual=words("cost escalation|cost inflation")),
        group="Costs",
    )
    cost_share: ShareToOne = about(
        "Cost as a share of revenue", "The costs that move with revenue, such as a royalty.", default=0.0, group="Costs"
    )
    cost_forecast: Amounts | None = optional(
        "Other costs",
        "Further operating costs in each operating year, as positive amounts. All the costs add up.",
        labels=Labels(usual=vocabulary.OPERATING_COST.usual, role=Role.OUTLAY),
        group="Costs",
    )
    working_capital_share: ShareToOne = about(
        "Working capital",
        "The share of the next year's revenue that is held as working capital at each year's end. All of it has come "
        "back by the end of the last year.",
        default=0.0,
        group="Costs",
    )
    tax_rate: Share = about("Tax rate", "The corporate tax rate.", labels=vocabulary.TAX_RATE, group="Tax")


class InvestmentRequest(FurtherLimits, InterestRelief, LossRelief, _Plant):
    """A plant, a machine or a solar farm. Lists run over the operating years, and all flows fall at a year's end."""

    production_credit: PerUnit = about(
        "Production credit", "The tax credit that each unit sold earns. It does not grow.", default=0.0, group="Tax"
    )
    production_credit_years: WholeYears = about(
        "Years of the production credit",
        "The number of operating years, from the first, in which the production credit is earned.",
        default=10,
        group="Tax",
    )
    credit_use: Literal["against_tax", "cash"] | None = optional(
        "Use of credits",
        "How credits are received: `against_tax` sets them against tax as it falls due, and `cash` pays them out in "
        "the year in which they are earned. Where losses are refunded, credits are always paid out.",
        group="Tax",
    )
    discount_rate: Rate = about(
        "Discount rate",
        "The hurdle rate for the free cash flows, which are after tax and without the loan.",
        labels=vocabulary.DISCOUNT_RATE,
        group="Rates",
    )
    cost_of_equity: Rate | None = optional(
        "Cost of equity", "The owner's required return on the flows to equity, for the equity NPV.", group="Rates"
    )
    risk_free_rate: Rate | None = optional(
        "Risk-free rate",
        "For the NPV by parts, the rate at which the tax saved by depreciation is discounted.",
        "r",
        labels=vocabulary.RISK_FREE_RATE,
        group="Rates",
    )
    loan: InvestmentLoan | None = optional(
        "Loan", "A project loan, sized by its amount, by a share of the cost or by a cover ratio.", group="Loan"
    )

    rules = (
        OneOf(["price", "price_forecast", "revenue_forecast"]),
        OneOf(["volume", "volume_forecast"], required=False),
        Only(["price_growth"], [{"price": True}], defaults={"price_growth": 0.0}),
        Only(["volume_growth"], [{"volume": True}], defaults={"volume_growth": 0.0}),
        *LOSS_RULES,
        *interest_rules({"loan": True}),
        Only(["credit_use"], [{"loss_offset": ["carry_forward", "none"]}], defaults={"credit_use": "against_tax"}),
        Only(["cost_of_equity"], [{"loan": True}]),
        Only(["risk_free_rate"], [{"loss_offset": ["refund"]}]),
    )

    def faults(self) -> Iterator[Notice]:
        if self.revenue_forecast is None and self.volume is None and self.volume_forecast is None:
            yield Notice.fault("volume", say("A price needs the units sold. Give `volume` or `volume_forecast`."))
        if not (years := operating_years(self.__dict__)):
            yield Notice.fault("years", say("`years` is needed. Give the number of years for which the plant runs."))
            return
        for name in _FORECASTS:
            if (entries := getattr(self, name)) is not None and len(entries) != years:
                template = (
                    "{name:field} has a length of {given:number}, but the plant runs for {years:number} years. Give "
                    "one entry for each operating year, and none for today or for construction."
                )
                yield Notice.fault(name, say(template, name=name, given=len(entries), years=years))
        end = self.construction_years + years
        for place, asset in enumerate(self.assets):
            if asset.year >= end:
                template = (
                    "{field:field} is {year:number}, but operations end in year {end:number}, so the asset would never "
                    "enter service. Give an earlier year, counting today as year 0."
                )
                field = f"assets.{place}.year"
                yield Notice.fault(field, say(template, field=field, year=asset.year, end=end))
        if self.loan is not None and self.loan.years > years:
            template = (
                "`loan.years` is {term:number}, but the plant runs for only {years:number} years. Repay the loan "
                "within the operating years."
            )
            yield Notice.fault("loan.years", say(template, term=self.loan.years, years=years))


def operating_years(inputs: Mapping[str, Any]) -> int:
    """As given, or the length of the longest list, or 0 if there is neither."""
    return int(inputs.get("years") or max(len(inputs.get(name) or ()) for name in _FORECASTS))
