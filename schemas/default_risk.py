"""default-risk. Symbols are those of Kreutzmann, Sievers and Müller, Table 1."""

from typing import Annotated, Literal

from pydantic import Field

from schemas.base import Input, Output
from schemas.fields import (
    FROM_YEAR_1,
    NUMBER,
    YEARS,
    Amount,
    Growth,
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
from schemas.rules import Only


class DefaultRiskRequest(Input):
    """A firm with random EBIT, and debt that grows by plan. It defaults once EBIT falls short of interest."""

    current_ebit: PositiveAmount = about("EBIT today", "This year's earnings before interest and tax.", "EBIT_0")
    debt: Amount = about("Debt", "Today's debt.", "D")
    risk_free_rate: Rate = about("Riskless rate", "The interest rate on the debt.", "r")
    growth_rate: Growth = about("Growth of EBIT", "Its expected growth.", "g")
    debt_growth_rate: Growth | None = optional("Growth of debt", "Its planned growth. By default growth_rate.")
    process: Literal["arzac_glosten", "cooper_nyborg", "giaccotto", "richter"] = about(
        "EBIT process",
        "`arzac_glosten` multiplies EBIT by a shock, `cooper_nyborg` adds one that passes, `richter` adds one to "
        "growth, and `giaccotto` does so with growth that reverts to its mean.",
    )
    shock_distribution: Literal["normal", "uniform"] = about(
        "Shock distribution", "The shape of the shocks, at the same standard deviation.", default="normal"
    )
    volatility: Volatility | None = optional("Volatility", "The standard deviation of a year's shock.", "sigma")
    shock_amount: Amount | None = optional("Shock in money", "The standard deviation of a year's shock.", "sigma")
    growth_reversion: ShareToOne | None = optional(
        "Reversion of growth", "How much of its gap to the mean growth closes in a year.", "alpha"
    )
    shock_carryover: Annotated[float, Field(ge=-1, le=1), NUMBER] | None = optional(
        "Shock carry-over", "The share of last year's shock that is taken off this year's growth.", "beta"
    )
    horizon: Annotated[int, Field(ge=1, le=10**9), YEARS] = about("Horizon", "The years to simulate.", default=500)
    paths: Annotated[int, Field(ge=1, le=10**9), NUMBER] = about("Paths", "The futures to simulate.", default=10_000)
    seed: Seed = about("Seed", "The same seed gives the same answer.", default=0)

    rules = (
        Only(["volatility"], [{"process": ["arzac_glosten", "giaccotto", "richter"]}], required=True),
        Only(["shock_amount"], [{"process": ["cooper_nyborg"]}], required=True),
        Only(
            ["growth_reversion", "shock_carryover"],
            [{"process": ["giaccotto"]}],
            defaults={"growth_reversion": 0.85, "shock_carryover": 0.0},
        ),
    )


class DefaultRiskResults(Output):
    """Whether and when the simulated firms default."""

    cumulative_default_probability: ShareResult = about(
        "Probability of default", "The share of paths that default within the horizon."
    )
    standard_error: ShareResult = about("Standard error", "That probability's sampling error.")
    earliest_default_year: Year | None = about("Earliest default", "The first in the sample; it varies with the seed.")
    mean_default_year: YearsResult | None = about("Mean year of default", "Among the paths that default.")
    survival: Annotated[list[ShareResult], FROM_YEAR_1] = about(
        "Survival", "The share that has not defaulted, after years 1 to the horizon."
    )
