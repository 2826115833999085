"""A project: its forecast, its price, its fiscal terms and its debt."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from aftertax_schemas import vocabulary
from aftertax_schemas.base import Input
from aftertax_schemas.fields import (
    BY_YEAR,
    FROM_YEAR_0,
    LIST,
    NUMBER,
    Amount,
    Beta,
    Money,
    Rate,
    Seed,
    Share,
    Volatility,
    about,
    optional,
)
from aftertax_schemas.models import common
from aftertax_schemas.models.project.contract import ProjectScale, ProjectSharing, Quantity
from aftertax_schemas.models.project.taxes import MOST_TAXES, ProjectTax
from aftertax_schemas.notices import FIELD, Notice, Wording, listed, say
from aftertax_schemas.rules import Only


class ProjectRequest(Input):
    """A project, year by year. Lists run from year 0, today, and are all equally long."""

    investment: Annotated[list[Amount], LIST, BY_YEAR, FROM_YEAR_0] = about(
        "Investment",
        "Capital expenditure in each year, as a positive amount. Each tax depreciates it on its own schedule.",
        labels=vocabulary.PROJECT_INVESTMENT,
        group="Forecast",
    )
    production: Annotated[list[Quantity], LIST, BY_YEAR, FROM_YEAR_0] = about(
        "Production", "The quantity sold in each year, in the unit that the prices are for.", group="Forecast"
    )
    expected_prices: Annotated[list[Amount], LIST, BY_YEAR, FROM_YEAR_0] = about(
        "Expected prices",
        "The expected nominal price of a unit in each year. Give a forecast, not a forward curve.",
        "E(P_t)",
        labels=vocabulary.EXPECTED_PRICES,
        group="Forecast",
    )
    price_scale: Annotated[float, Field(ge=0, le=1e6), NUMBER] = about(
        "Price multiplier",
        "A factor that multiplies every expected price. Vary it to find the break-even price.",
        default=1.0,
        group="Forecast",
    )
    operating_cost: Annotated[list[Amount], LIST, BY_YEAR, FROM_YEAR_0] | None = optional(
        "Operating cost",
        "Operating and decommissioning costs in each year, as positive amounts. They are taken as certain, and are "
        "deducted in the same year.",
        labels=vocabulary.OPERATING_COST,
        group="Forecast",
    )
    other_income: Annotated[list[Money], LIST, BY_YEAR, FROM_YEAR_0] | None = optional(
        "Other income",
        "The owner's taxable income from other activities in each year, taken as certain. Every tax pools it with "
        "the project's income, and the results then show what the project adds.",
        group="Forecast",
    )
    output_beta: Annotated[Beta, common.output_risk("Price risk")]
    market_premium: Rate = about(
        "Market risk premium",
        "The market's expected return less the risk-free rate.",
        labels=vocabulary.MARKET_PREMIUM,
        group="Market",
    )
    risk_free_rate: Annotated[Rate, common.risk_free("r")]
    volatility: Volatility = about(
        "Volatility",
        "The volatility of the price: the standard deviation of the yearly shock to its logarithm. At 0 the price "
        "is certain.",
        "sigma",
        group="Price risk",
    )
    mean_reversion: Annotated[float, Field(ge=0, le=10), NUMBER] = about(
        "Mean reversion",
        "The speed at which a price shock fades: 0.69 divided by its half-life in years. At 0, shocks are permanent.",
        "kappa",
        default=0.0,
        group="Price risk",
    )
    royalty_rate: Share = about(
        "Royalty", "The share of revenue paid as a royalty, which every tax deducts.", default=0.0, group="Taxes"
    )
    royalty_scale: ProjectScale | None = optional(
        "Sliding royalty",
        "The scale that sets the royalty's share of revenue in each year. It takes the place of `royalty_rate`.",
        group="Taxes",
    )
    taxes: Annotated[list[ProjectTax], Field(max_length=MOST_TAXES, fail_fast=True)] = about(
        "Taxes",
        "The taxes on profit, in the order in which they are worked out. At least one is needed, unless there is a "
        "production sharing contract.",
        default=[],
        group="Taxes",
    )
    sharing: ProjectSharing | None = optional(
        "Production sharing",
        "The terms of a production sharing contract. The owner is then its contractor, and every tax on income "
        "deducts the government's oil.",
        group="Production sharing",
    )
    debt_schedule: Annotated[list[Amount], LIST, BY_YEAR, FROM_YEAR_0] | None = optional(
        "Debt schedule",
        "The debt owed at the end of each year, from year 0. The last entry must be 0. Only the debt's effect on tax "
        "is valued.",
        labels=vocabulary.CLOSING_DEBT,
        group="Financing",
    )
    interest_rate: Rate | None = optional(
        "Interest rate",
        "The rate of interest on the debt, which is taken as always paid. If left out, it is the risk-free rate.",
        labels=vocabulary.INTEREST_RATE,
        group="Financing",
    )
    paths: Annotated[int, Field(ge=256, le=2**30), NUMBER] = about(
        "Paths",
        "The number of price paths to simulate. More paths give a smaller standard error. Unless the number is a "
        "power of 2, it may be rounded up by as much as a sixteenth.",
        default=4096,
        group="Simulation",
    )
    seed: Seed = about(
        "Seed", "The seed of the random numbers. The same seed gives the same answer.", default=0, group="Simulation"
    )
    recovery_from_first_oil: bool | None = optional(
        "Recovery from first oil",
        "If true, no investment becomes recoverable under the sharing contract before the first year with production.",
        group="Production sharing",
    )

    rules = (Only(["interest_rate"], [{"debt_schedule": True}]), Only(["recovery_from_first_oil"], [{"sharing": True}]))

    def faults(self) -> Iterator[Notice]:
        yield from self._length_faults()
        yield from self._contract_faults()
        if self.debt_schedule and self.debt_schedule[-1] and len(self.debt_schedule) == len(self.investment):
            last = len(self.debt_schedule) - 1
            wording = say(
                "`debt_schedule` leaves {debt:money} owed at the end of year {last:number}, the project's last year, "
                "so its later interest cannot be valued. Make the last entry 0, or add years in which to repay it.",
                debt=self.debt_schedule[-1],
                last=last,
            )
            yield Notice.fault(f"debt_schedule.{last}", wording)
        names = [tax.name for tax in self.taxes]
        for place, tax in enumerate(self.taxes):
            if tax.name in names[:place]:
                wording = say(
                    "{later:field} has the same name as {earlier:field}. Give each tax its own name.",
                    later=f"taxes.{place}",
                    earlier=f"taxes.{names.index(tax.name)}",
                )
                yield Notice.fault(f"taxes.{place}.name", wording)
            for index in range(len(tax.deducts)):
                field = f"taxes.{place}.deducts.{index}"
                if complaint := _deduction_complaint(names, place, tax.deducts[: index + 1]):
                    yield Notice.fault(field, say("{field:field} {complaint}", field=field, complaint=complaint))

    def _contract_faults(self) -> Iterator[Notice]:
        if not (self.taxes or self.sharing):
            wording = say("Give at least one tax in `taxes`, or a contract in `sharing`. A tax may have a rate of 0.")
            yield Notice.fault("taxes", wording)
        if self.royalty_scale and self.royalty_rate:
            wording = say(
                "`royalty_rate` and `royalty_scale` are alternatives. Remove the scale, or set the rate to 0."
            )
            yield Notice.fault("royalty_rate", wording)
        for place, tax in enumerate(self.taxes):
            if tax.base == "profit_oil" and not self.sharing:
                wording = say(
                    "{tax:field} is a tax on profit oil, but there is no profit oil without a production sharing "
                    "contract. Add `sharing`, or set {base:field} to income.",
                    tax=f"taxes.{place}",
                    base=f"taxes.{place}.base",
                )
                yield Notice.fault(f"taxes.{place}.base", wording)
        royalty = max(self.royalty_scale.rates) if self.royalty_scale else self.royalty_rate
        if self.sharing and royalty + self.sharing.first_tranche > 1:
            wording = say(
                "A royalty of {royalty:share} and `sharing.first_tranche` of {tranche:share} add up to more than the "
                "whole of revenue. Lower one of them.",
                royalty=royalty,
                tranche=self.sharing.first_tranche,
            )
            yield Notice.fault("sharing.first_tranche", wording)

    def _length_faults(self) -> Iterator[Notice]:
        years = len(self.investment)
        for name in ("production", "expected_prices", "operating_cost", "other_income", "debt_schedule"):
            entries = getattr(self, name)
            if entries is not None and len(entries) != years:
                wording = say(
                    "{name:field} has a length of {given:number} and `investment` of {years:number}. "
                    "Give each list one entry for every year from year 0, with 0 where there is nothing.",
                    name=name,
                    given=len(entries),
                    years=years,
                )
                yield Notice.fault(name, wording)
        if years < 2:
            yield Notice.fault("investment", say("The lists hold only year 0, which is today. Add at least year 1."))


def _deduction_complaint(names: list[str], place: int, deducts: list[str]) -> Wording | None:
    """What is wrong with the last name in `deducts`, for the tax at `place`."""
    *before, name = deducts
    if name in before:
        return say("is listed twice. Keep one.")
    if name in names[:place]:
        return None
    if name == names[place]:
        return say("names the tax itself, but a tax can deduct only earlier ones. Remove it.")
    if name in names:
        return say("names a later tax, {tax:field}. Move that tax before this one.", tax=f"taxes.{names.index(name)}")
    if place == 0:
        return say("names no tax, and the first tax has none to deduct. Remove it.")
    earlier = listed([f"taxes.{index}" for index in range(place)], "or", FIELD)
    return say("names no tax. Write the name of {earlier} exactly.", earlier=earlier)
