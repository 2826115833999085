"""The records inside a request of investment: an asset, and the loan."""

from typing import Annotated, Literal

from pydantic import Field

from aftertax_schemas import depreciation
from aftertax_schemas.base import Input
from aftertax_schemas.fields import (
    INTEREST,
    NUMBER,
    RATE,
    YEARS,
    Amount,
    Name,
    ShareToOne,
    about,
    optional,
)
from aftertax_schemas.labels import Labels, Role
from aftertax_schemas.models.company.forecast import WholeYears
from aftertax_schemas.rules import OneOf, Only
from aftertax_schemas.vocabulary import words

SomeYears = Annotated[int, Field(ge=1, le=10_000), YEARS]


def _usual(labels: str) -> Labels:
    return Labels(usual=words(labels))


class InvestmentAsset(Input):
    """An asset. It enters service in the year after it is paid for, or after construction if that ends later."""

    name: Name | None = optional(
        "Asset",
        "The asset's name, such as turbines or land.",
        labels=Labels(usual=words("asset|asset name"), role=Role.NAME),
        group="Asset",
    )
    cost: Amount = about(
        "Cost", "What the asset costs, as a positive amount.", labels=_usual("asset cost"), group="Asset"
    )
    year: WholeYears = about(
        "Year paid",
        "The year at whose end the asset is paid for. Year 0 is today.",
        default=0,
        labels=_usual("year paid"),
        group="Asset",
    )
    method: Literal[
        "straight_line", "declining_balance", "macrs", "expensing", "declining_to_straight", "schedule", "none"
    ] = about(
        "Method",
        f"{depreciation.METHODS} `none` is for land.",
        labels=_usual("method|depreciation method"),
        group="Tax",
    )
    life: depreciation.Life | None = optional("Tax life", depreciation.LIFE, labels=_usual("tax life"), group="Tax")
    rate: depreciation.WriteOffRate | None = optional(
        "Write-off rate", depreciation.WRITE_OFF_RATE, labels=_usual("write-off rate"), group="Tax"
    )
    deductions: depreciation.Deductions | None = optional(
        "Deductions",
        "The shares of the asset's tax basis that are deducted in its first year of service and in each year after.",
        group="Tax",
    )
    bonus: ShareToOne = about(
        "Bonus depreciation",
        depreciation.BONUS,
        default=0.0,
        labels=_usual("bonus depreciation"),
        group="Tax",
    )
    credit: ShareToOne = about(
        "Investment credit",
        "The share of the asset's cost that is earned as a tax credit in its first year of service.",
        default=0.0,
        labels=_usual("investment credit|investment tax credit|ITC"),
        group="Tax",
    )
    basis_reduction: ShareToOne = about(
        "Basis reduction",
        "The share of the investment credit by which the cost that can be depreciated is lowered.",
        default=0.0,
        labels=_usual("basis reduction"),
        group="Tax",
    )
    salvage: Amount = about(
        "Salvage",
        "What the asset is sold for in the last year. It is taxed, and the tax basis that is left is deducted.",
        default=0.0,
        labels=_usual("salvage|salvage value"),
        group="Asset",
    )

    rules = depreciation.RULES


class InvestmentLoan(Input):
    """A loan that is drawn in step with the construction cost, and repaid from the first operating year."""

    amount: Amount | None = optional(
        "Amount",
        "The amount borrowed, without the interest that is added during construction.",
        labels=_usual("loan amount"),
        group="Size",
    )
    debt_share: ShareToOne | None = optional(
        "Debt share",
        "The share of the construction cost that is borrowed.",
        labels=_usual("gearing|debt fraction"),
        group="Size",
    )
    cover_ratio: Annotated[float, Field(ge=0.1, le=100), NUMBER] | None = optional(
        "Cover ratio",
        "The debt service cover ratio (DSCR) that the lender asks for, such as 1.3. Each year's payment is sculpted to "
        "its cash divided by this ratio, and the loan is what those payments can repay.",
        labels=_usual("DSCR|target DSCR|debt service cover ratio|debt service coverage ratio"),
        group="Size",
    )
    largest_debt_share: ShareToOne | None = optional(
        "Largest debt share",
        "The most that a sculpted loan may be, as a share of the construction cost. If this cap binds, every payment "
        "is lowered in proportion.",
        group="Size",
    )
    rate: Annotated[float, Field(ge=0, le=2), RATE, INTEREST] = about(
        "Interest rate",
        "The loan's yearly interest rate, on its opening balance.",
        labels=_usual("loan rate|loan interest rate"),
        group="Terms",
    )
    years: SomeYears = about(
        "Years of repayment",
        "The number of operating years over which the loan is repaid.",
        labels=_usual("loan term|tenor|debt tenor"),
        group="Terms",
    )
    repayment: Literal["annuity", "equal_principal", "bullet"] | None = optional(
        "Repayment",
        "How the loan is repaid: `annuity` in level payments, `equal_principal` in equal parts with interest on top, "
        "and `bullet` all at the end.",
        group="Terms",
    )
    cover_basis: Literal["after_tax", "before_tax"] = about(
        "Basis of cover",
        "The cash that covers debt service. `after_tax` is EBITDA less capex, the rise in working capital and the tax "
        "paid. `before_tax` is EBITDA.",
        default="after_tax",
        group="Terms",
    )

    rules = (
        OneOf(["amount", "debt_share", "cover_ratio"]),
        Only(["largest_debt_share"], [{"cover_ratio": True}], defaults={"largest_debt_share": 1.0}),
        Only(["repayment"], [{"cover_ratio": False}], defaults={"repayment": "annuity"}),
    )
