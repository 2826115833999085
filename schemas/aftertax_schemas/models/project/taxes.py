"""A tax on a project's profit."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from aftertax_schemas.base import Input
from aftertax_schemas.fields import LIST, YEARS, Amount, Deduction, Name, Rate, Share, ShareToOne, about, optional
from aftertax_schemas.notices import Notice, say
from aftertax_schemas.rules import Only

MOST_TAXES = 10
CARRYING = [{"loss_offset": ["carry_forward"]}]
ON_INCOME = [{"base": ["income"]}]

WholeYears = Annotated[int, Field(ge=0, le=10_000), YEARS]


class ProjectTax(Input):
    """One tax on profit, with its base, its deductions and its rules for losses and interest."""

    name: Name = about(
        "Name",
        "The name of the tax in the results. A later tax that deducts this one refers to it by this name.",
        group="Tax",
    )
    rate: Share = about("Rate", "The tax rate on taxable income.", group="Tax")
    base: Literal["income", "profit_oil"] = about(
        "Tax base",
        "What the tax falls on. `income` is revenue less the royalty, the government's oil, operating cost and the "
        "tax's own deductions. `profit_oil` is the contractor's share of profit oil and of the first tranche, and "
        "needs `sharing`.",
        default="income",
        group="Tax",
    )
    deductions: Annotated[list[Deduction], LIST] | None = optional(
        "Deductions",
        "The depreciation schedule: the shares of an investment that are deducted in its own year and in each year "
        "after. [1] is immediate expensing, and a sum above 1 is an uplift. Deductions due after the project's last "
        "year are taken in that year.",
        group="Tax",
    )
    deductions_start: WholeYears | None = optional(
        "First year of deductions",
        "The first year in which investment may be deducted, such as the year of first oil. An earlier investment "
        "begins its whole schedule in that year.",
        group="Tax",
    )
    investment_credit: ShareToOne | None = optional(
        "Investment credit",
        "The share of each investment that is credited against this tax in the investment's own year. It is paid "
        "even if no tax is due, and does not reduce the deductions. If left out, there is no credit.",
        group="Tax",
    )
    loss_offset: Literal["refund", "carry_forward", "none"] = about(
        "Loss offset",
        "How a year's tax loss is relieved: `refund` pays out its tax value at once, `carry_forward` sets it "
        "against the income of other years, and `none` gives no relief.",
        group="Loss rules",
    )
    carry_forward_years: WholeYears | None = optional(
        "Years carried forward",
        "The number of later years in which a loss can be used. If left out, losses never expire.",
        group="Loss rules",
    )
    carry_forward_interest: Rate | None = optional(
        "Interest on losses", "The rate at which an unused loss grows while it is carried forward.", group="Loss rules"
    )
    carry_back_years: WholeYears | None = optional(
        "Years carried back",
        "The number of earlier years whose tax a loss can reclaim before it is carried forward. No tax from before "
        "year 0 can be reclaimed.",
        group="Loss rules",
    )
    loss_cap: ShareToOne | None = optional(
        "Cap on losses",
        "The largest share of a year's taxable income that losses from other years may offset.",
        group="Loss rules",
    )
    opening_loss: Amount | None = optional(
        "Opening loss",
        "Unused tax losses brought into year 0, including any interest so far. They expire as if they had arisen in "
        "the year before year 0.",
        group="Loss rules",
    )
    refund_at_end: bool | None = optional(
        "Refund at the end",
        "Whether the tax value of losses still unused in the last year is paid out then.",
        group="Loss rules",
    )
    deducts: Annotated[list[Name], Field(max_length=MOST_TAXES, fail_fast=True)] = about(
        "Deductible taxes",
        "The names of earlier taxes in the list that are deductible from this tax's base. Their refunds are added "
        "to the base.",
        default=[],
        group="Tax",
    )
    deducts_interest: bool | None = optional(
        "Deducts interest",
        "Whether the interest on `debt_schedule` is deductible from this tax's base. If left out, it is deductible.",
        group="Interest",
    )
    interest_cap: ShareToOne | None = optional(
        "Cap on interest",
        "The most interest that a year may deduct, as a share of its EBITDA or EBIT for this tax. Interest above the "
        "cap is carried forward without a time limit. If left out, there is no cap.",
        group="Interest",
    )
    interest_cap_base: Literal["ebitda", "ebit"] | None = optional(
        "Base of the cap on interest",
        "What the cap on interest is a share of: `ebit` is this tax's income before interest, and `ebitda` is that "
        "income before the deductions for investment too.",
        group="Interest",
    )

    rules = (
        Only(["deductions"], ON_INCOME, required=True),
        Only(["deductions_start"], ON_INCOME, defaults={"deductions_start": 0}),
        Only(["interest_cap_base"], [{"interest_cap": True}], defaults={"interest_cap_base": "ebitda"}),
        Only(
            [
                "carry_forward_years",
                "carry_forward_interest",
                "carry_back_years",
                "loss_cap",
                "opening_loss",
                "refund_at_end",
            ],
            CARRYING,
            defaults={
                "carry_forward_interest": 0.0,
                "carry_back_years": 0,
                "loss_cap": 1.0,
                "opening_loss": 0.0,
                "refund_at_end": False,
            },
        ),
    )

    def faults(self) -> Iterator[Notice]:
        if self.loss_offset == "carry_forward" and self.carry_forward_years == 0 and self.opening_loss:
            yield Notice.fault(
                "opening_loss",
                say(
                    "`opening_loss` could never be used: with `carry_forward_years` at 0, it has expired before "
                    "year 0. Leave out one of the two."
                ),
            )
