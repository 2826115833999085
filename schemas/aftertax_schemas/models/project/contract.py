"""A production sharing contract, and the scales on which a share or a royalty slides."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from aftertax_schemas.base import Input
from aftertax_schemas.fields import (
    LARGEST_AMOUNT,
    LIST,
    NUMBER,
    Amount,
    Deduction,
    Rate,
    Share,
    ShareToOne,
    about,
    optional,
)
from aftertax_schemas.models.project.taxes import WholeYears
from aftertax_schemas.notices import Notice, say
from aftertax_schemas.rules import OneOf

MOST_THRESHOLDS = 20

Quantity = Annotated[float, Field(ge=0, le=LARGEST_AMOUNT), NUMBER]


class ProjectScale(Input):
    """A rate that slides with the price, with production or with the project's payback."""

    by: Literal["price", "production", "r_factor", "net_r_factor"] = about(
        "Slides with",
        "What sets each year's rate: `price`, `production`, `r_factor` (gross revenue over costs so far) or "
        "`net_r_factor` (the contractor's receipts before tax over costs, up to the year before).",
        group="Scale",
    )
    thresholds: Annotated[list[Quantity], LIST, Field(max_length=MOST_THRESHOLDS)] = about(
        "Thresholds",
        "The values at which the rate changes, from the lowest to the highest. A value at a threshold is in the band "
        "above it. Prices are nominal, and production is for a whole year.",
        group="Scale",
    )
    rates: Annotated[list[ShareToOne], LIST, Field(max_length=MOST_THRESHOLDS + 1)] = about(
        "Rates",
        "The rate below the first threshold, followed by the rate from each threshold up. There is one more rate "
        "than there are thresholds.",
        group="Scale",
    )
    mode: Literal["step", "slices"] = about(
        "How the bands apply",
        "Under `step`, the rate of the band that is reached applies to the whole amount. Under `slices`, each band's "
        "rate applies to its own slice, as in an income tax, so the rate is the bands' average from 0 to the value.",
        default="step",
        group="Scale",
    )

    def faults(self) -> Iterator[Notice]:
        for place, (lower, higher) in enumerate(zip(self.thresholds, self.thresholds[1:], strict=False), 1):
            if higher <= lower:
                wording = say(
                    "The thresholds are out of order: {higher:number} follows {lower:number}. List them from the "
                    "lowest to the highest, each once, with the rates in the same order.",
                    higher=higher,
                    lower=lower,
                )
                yield Notice.fault(f"thresholds.{place}", wording)
                break
        if len(self.rates) != len(self.thresholds) + 1:
            wording = say(
                "The scale needs {wanted:number} rates, but has {given:number}. Give the rate below the first "
                "threshold, and then one for each threshold.",
                wanted=len(self.thresholds) + 1,
                given=len(self.rates),
            )
            yield Notice.fault("rates", wording)


class ProjectSharing(Input):
    """A production sharing contract: the contractor recovers its costs in oil, and the rest is split."""

    government_share: ShareToOne | None = optional(
        "Government's share",
        "The government's flat share of profit oil and of the first tranche.",
        group="Profit split",
    )
    government_scale: ProjectScale | None = optional(
        "Government's sliding share",
        "The scale that sets the government's share of profit oil and of the first tranche in each year.",
        group="Profit split",
    )
    first_tranche: Share = about(
        "First tranche",
        "The share of gross revenue that is set aside before any cost is recovered, and split like profit oil. Enter "
        "a tranche that the government keeps whole as a royalty instead.",
        default=0.0,
        group="Profit split",
    )
    cost_ceiling: ShareToOne = about(
        "Cost ceiling",
        "The largest share of a year's revenue that may go to recover costs. Costs above it wait for later years.",
        default=1.0,
        group="Cost recovery",
    )
    ceiling_base: Literal["net", "gross"] = about(
        "Base of the cost ceiling",
        "The revenue that the cost ceiling is a share of: `net` of the royalty and the first tranche, or `gross`.",
        default="net",
        group="Cost recovery",
    )
    recovery: Annotated[list[Deduction], LIST] = about(
        "Recovery schedule",
        "The shares of an investment that become recoverable in its own year and in each year after. [1] is at once, "
        "and a sum above 1 is an uplift. Operating cost is always recoverable at once.",
        default=[1.0],
        group="Cost recovery",
    )
    recovery_start: WholeYears = about(
        "First year of recovery",
        "The first year in which investment becomes recoverable, such as the year of first oil. An earlier "
        "investment begins its whole schedule in that year.",
        default=0,
        group="Cost recovery",
    )
    opening_pool: Amount = about(
        "Opening unrecovered cost",
        "Costs from before year 0 that are still to be recovered, including any interest so far.",
        default=0.0,
        group="Cost recovery",
    )
    pool_interest: Rate = about(
        "Interest on unrecovered cost",
        "The rate at which unrecovered cost grows while it is carried forward.",
        default=0.0,
        group="Cost recovery",
    )

    rules = (OneOf(["government_share", "government_scale"]),)
