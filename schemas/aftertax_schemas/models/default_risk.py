"""default-risk. Symbols are those of Kreutzmann, Sievers and Müller, Table 1."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from aftertax_schemas.base import Input, Output
from aftertax_schemas.fields import (
    FROM_YEAR_1,
    NUMBER,
    YEARS,
    Amount,
    Growth,
    MoneyResult,
    PositiveAmount,
    Rate,
    Seed,
    ShareResult,
    ShareToOne,
    Volatility,
    Year,
    YearsResult,
    about,
    optional,
)
from aftertax_schemas.labels import Labels
from aftertax_schemas.models import common
from aftertax_schemas.notices import Notice, say
from aftertax_schemas.rules import Only


class DefaultRiskRequest(Input):
    """A firm with random EBIT, and debt that grows by plan. It defaults once EBIT falls short of interest."""

    current_ebit: PositiveAmount = about(
        "Current EBIT",
        "This year's earnings before interest and tax.",
        "EBIT_0",
        group="Earnings",
        labels=Labels(usual=["EBIT today"]),
    )
    debt: Amount = about("Debt", "The debt owed today.", "D", group="Financing")
    risk_free_rate: Annotated[
        Rate,
        common.risk_free("r", "The risk-free rate, which is also the interest rate on the debt.", group="Financing"),
    ]
    growth_rate: Growth = about("Growth of EBIT", "The expected yearly growth of EBIT.", "g", group="Earnings")
    debt_growth_rate: Growth | None = optional(
        "Growth of debt",
        "The planned yearly growth of the debt. If left out, debt grows at the same rate as expected EBIT.",
        group="Financing",
    )
    process: Literal["arzac_glosten", "cooper_nyborg", "giaccotto", "richter"] = about(
        "EBIT process",
        "How random shocks affect EBIT. `arzac_glosten` multiplies EBIT by a lasting shock. `cooper_nyborg` adds a "
        "shock that lasts one year. `richter` adds a shock to the year's growth rate. `giaccotto` does the same, "
        "and growth then reverts gradually to its mean.",
        group="Earnings risk",
    )
    shock_distribution: Literal["normal", "uniform", "bounded"] = about(
        "Shock distribution",
        "The probability distribution of the shocks. All choices have the same standard deviation. `bounded` shocks, "
        "for the `cooper_nyborg` process, never take EBIT below the interest on debt that grows with it (eq. 15).",
        default="normal",
        group="Earnings risk",
    )
    volatility: Volatility | None = optional(
        "Volatility", "The standard deviation of the yearly shock, as a share of EBIT.", "sigma", group="Earnings risk"
    )
    shock_amount: Amount | None = optional(
        "Shock size in money",
        "The standard deviation of the yearly shock, as an amount of money.",
        "sigma",
        group="Earnings risk",
    )
    growth_reversion: ShareToOne | None = optional(
        "Mean reversion of growth",
        "The share of the gap between actual and average growth that closes each year.",
        "alpha",
        group="Earnings risk",
        labels=Labels(usual=["reversion of growth"]),
    )
    shock_carryover: Annotated[float, Field(ge=-1, le=1), NUMBER] | None = optional(
        "Shock carry-over",
        "The share of last year's shock that is subtracted from this year's growth.",
        "beta",
        group="Earnings risk",
    )
    horizon: Annotated[int, Field(ge=1, le=10**9), YEARS] = about(
        "Horizon", "The number of years to simulate.", default=500, group="Simulation"
    )
    paths: Annotated[int, Field(ge=1, le=10**9), NUMBER] = about(
        "Paths",
        "The number of EBIT paths to simulate. More paths give a smaller standard error.",
        default=10_000,
        group="Simulation",
    )
    seed: Seed = about(
        "Seed", "The seed of the random numbers. The same seed gives the same answer.", default=0, group="Simulation"
    )

    rules = (
        Only(["volatility"], [{"process": ["arzac_glosten", "giaccotto", "richter"]}], required=True),
        Only(["shock_amount"], [{"process": ["cooper_nyborg"]}], required=True),
        Only(
            ["growth_reversion", "shock_carryover"],
            [{"process": ["giaccotto"]}],
            defaults={"growth_reversion": 0.85, "shock_carryover": 0.0},
        ),
    )

    def faults(self) -> Iterator[Notice]:
        if self.shock_distribution == "bounded" and self.process != "cooper_nyborg":
            wording = say(
                "Bounded shocks are defined only where `process` is cooper_nyborg. Choose that process, or normal or "
                "uniform shocks."
            )
            yield Notice.fault("shock_distribution", wording)


class DefaultRiskResults(Output):
    """Whether and when the simulated firms default."""

    cumulative_default_probability: ShareResult = about(
        "Probability of default",
        "The share of simulated paths on which the firm defaults within the horizon.",
        headline=True,
    )
    standard_error: ShareResult = about("Standard error", "The sampling error of the probability of default.")
    earliest_default_year: Year | None = about(
        "Earliest default", "The first year in which any simulated path defaults. It varies with the seed."
    )
    mean_default_year: YearsResult | None = about(
        "Mean year of default", "The average year of default, among the paths that default.", headline=True
    )
    largest_safe_shock: MoneyResult | None = about(
        "Largest safe shock",
        "Under `cooper_nyborg`, the furthest that EBIT can fall below its trend, in any year of the horizon, and still "
        "cover the interest (eq. 15). It is negative if the trend itself falls short.",
    )
    survival: Annotated[list[ShareResult], FROM_YEAR_1] = about(
        "Survival probability", "The share of paths that have not defaulted by the end of each year."
    )
