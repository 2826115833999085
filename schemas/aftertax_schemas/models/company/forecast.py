"""The operating forecast of company: its lines or their drivers, and the lengths of its yearly lists."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Annotated, Any, ClassVar

from pydantic import Field

from aftertax_schemas.base import Input
from aftertax_schemas.fields import BY_YEAR, FROM_YEAR_1, LIST, NUMBER, SHARE, YEARS, Amount, Growth, Money, optional
from aftertax_schemas.models.company import labels
from aftertax_schemas.notices import Notice, say
from aftertax_schemas.rules import OneOf, Only, Rule

Margin = Annotated[float, Field(ge=-100, le=1), SHARE]
WholeYears = Annotated[int, Field(ge=0, le=10_000), YEARS]
Flows = Annotated[list[Money], LIST, BY_YEAR, FROM_YEAR_1]
Amounts = Annotated[list[Amount], LIST, BY_YEAR, FROM_YEAR_1]
Margins = Annotated[list[Margin], LIST, BY_YEAR, FROM_YEAR_1]
RevenueShares = Annotated[list[Annotated[float, Field(ge=0, le=3), SHARE]], LIST, BY_YEAR, FROM_YEAR_1]
SignedShares = Annotated[list[Annotated[float, Field(ge=-3, le=3), SHARE]], LIST, BY_YEAR, FROM_YEAR_1]
Turnovers = Annotated[list[Annotated[float, Field(ge=1e-3, le=1000), NUMBER]], LIST, BY_YEAR, FROM_YEAR_1]

_AMOUNTS = (
    *("revenue_forecast", "ebit_forecast", "ebitda_forecast", "depreciation_forecast", "tax_depreciation_forecast"),
    *("net_investment_forecast", "capex_forecast", "working_capital_changes"),
)
ON_REVENUE = (
    *("ebit_margins", "ebitda_margins", "depreciation_shares"),
    *("sales_to_capital", "capex_shares", "working_capital_shares"),
)
_RATES = ("growth_rates", *ON_REVENUE, "tax_rates", "discount_rates")


def _years_covered(inputs: Mapping[str, Any]) -> dict[str, int]:
    names = (*_AMOUNTS, *_RATES, "debt_schedule")
    return {name: len(inputs[name]) - (name == "debt_schedule") for name in names if name in inputs}


def forecast_length(inputs: Mapping[str, Any]) -> int:
    """T, from the inputs in use."""
    return int(inputs.get("years") or max(_years_covered(inputs).values()))


def length_faults(inputs: Mapping[str, Any]) -> Iterator[Notice]:
    covered, years = _years_covered(inputs), forecast_length(inputs)
    for name, count in covered.items():
        if count == years or (name in _RATES and count < years and (count == 1 or "years" in inputs)):
            continue
        if name == "debt_schedule":
            mend = say("Give today's debt, and then the debt after each year.")
        elif name in _AMOUNTS:
            mend = say("Give one amount for each year.")
        elif count > years:
            mend = say("Shorten the list, or raise `years`.")
        else:
            mend = say("Give one entry or one for each year, or give `years` to let the last entry hold on.")
        wording = say(
            "{name:field} has a length of {given:number}, but {leader:field} makes the forecast end in year "
            "{years:years}. {mend}",
            name=name,
            given=len(inputs[name]),
            leader="years" if "years" in inputs else max(covered, key=covered.__getitem__),
            years=years,
            mend=mend,
        )
        yield Notice.fault(name, wording)


class ForecastLength(Input):
    years: Annotated[int, Field(ge=1, le=10_000), YEARS] | None = optional(
        "Forecast years",
        "The length of the forecast. If given, a list of rates or shares may be shorter, and its last entry holds on. "
        "If left out, it is the length of the longest yearly list.",
        labels=labels.YEARS,
        group="Forecast length",
    )


class _Fade(Input):
    fade_years: WholeYears | None = optional(
        "Fade years",
        "Over this many last years of the forecast, growth, margin, tax rate and discount rate move in equal steps to "
        "their terminal values. Entries that you gave never change.",
        group="Forecast length",
    )


class ForecastLines(Input):
    """Revenue, profit and investment, each as amounts or from its drivers."""

    revenue: Amount | None = optional(
        "Last year's revenue", "The revenue of the year before year 1.", labels=labels.REVENUE, group="Revenue"
    )
    growth_rates: Annotated[list[Growth], LIST, BY_YEAR, FROM_YEAR_1] | None = optional(
        "Revenue growth", "The growth of revenue in each forecast year.", labels=labels.GROWTH, group="Revenue"
    )
    revenue_forecast: Amounts | None = optional(
        "Revenue", "The revenue of each forecast year.", labels=labels.REVENUE_FORECAST, group="Revenue"
    )

    ebit_margins: Margins | None = optional(
        "EBIT margin", "EBIT as a share of revenue in each forecast year.", labels=labels.EBIT_MARGINS, group="Profit"
    )
    ebitda_margins: Margins | None = optional(
        "EBITDA margin",
        "EBITDA as a share of revenue in each forecast year.",
        labels=labels.EBITDA_MARGINS,
        group="Profit",
    )
    ebit_forecast: Flows | None = optional(
        "EBIT", "The earnings before interest and tax of each forecast year.", labels=labels.EBIT, group="Profit"
    )
    ebitda_forecast: Flows | None = optional(
        "EBITDA",
        "The earnings before interest, tax, depreciation and amortisation of each forecast year.",
        labels=labels.EBITDA,
        group="Profit",
    )
    depreciation_shares: RevenueShares | None = optional(
        "Depreciation to revenue",
        "Depreciation and amortisation as a share of revenue in each forecast year.",
        labels=labels.DEPRECIATION_SHARES,
        group="Profit",
    )
    depreciation_forecast: Amounts | None = optional(
        "Depreciation",
        "The depreciation and amortisation of each forecast year, as positive amounts.",
        labels=labels.DEPRECIATION,
        group="Profit",
    )

    sales_to_capital: Turnovers | None = optional(
        "Sales to capital",
        "The extra revenue that one unit of net investment brings. Net investment is the rise in revenue divided by "
        "this ratio.",
        labels=labels.SALES_TO_CAPITAL,
        group="Investment",
    )
    investment_lead: Annotated[int, Field(ge=0, le=10), YEARS] | None = optional(
        "Investment lead",
        "The number of years by which investment comes before the rise in revenue that it pays for.",
        group="Investment",
    )
    net_investment_forecast: Flows | None = optional(
        "Net investment",
        "Capital expenditure less depreciation, plus the increase in working capital, in each forecast year.",
        labels=labels.NET_INVESTMENT,
        group="Investment",
    )
    capex_shares: RevenueShares | None = optional(
        "Capex to revenue",
        "Capital expenditure as a share of revenue in each forecast year.",
        labels=labels.CAPEX_SHARES,
        group="Investment",
    )
    capex_forecast: Amounts | None = optional(
        "Capex",
        "The capital expenditure of each forecast year, as positive amounts.",
        labels=labels.CAPEX,
        group="Investment",
    )
    working_capital_shares: SignedShares | None = optional(
        "Working capital to extra revenue",
        "The increase in working capital as a share of the rise in revenue, in each forecast year.",
        group="Investment",
    )
    working_capital_changes: Flows | None = optional(
        "Increase in working capital",
        "The increase in working capital in each forecast year. An increase is positive, and lowers the cash flow.",
        labels=labels.WORKING_CAPITAL,
        group="Investment",
    )

    rules: ClassVar[Sequence[Rule]] = (
        OneOf(["growth_rates", "revenue_forecast"], required=False),
        OneOf(["ebit_margins", "ebitda_margins", "ebit_forecast", "ebitda_forecast"]),
        OneOf(["depreciation_shares", "depreciation_forecast"], required=False),
        OneOf(["sales_to_capital", "net_investment_forecast", "capex_shares", "capex_forecast"]),
        Only(["investment_lead"], [{"sales_to_capital": True}], defaults={"investment_lead": 0}),
        Only(["working_capital_shares", "working_capital_changes"], [{"capex_shares": True}, {"capex_forecast": True}]),
        OneOf(["working_capital_shares", "working_capital_changes"], required=False),
        Only(
            ["revenue"],
            [
                {"growth_rates": True},
                {"revenue_forecast": True, "sales_to_capital": True},
                {"revenue_forecast": True, "working_capital_shares": True},
            ],
        ),
    )


class OperatingForecast(ForecastLines, _Fade, ForecastLength):
    """A forecast that can fade to terminal values."""
