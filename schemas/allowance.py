"""allowance. Symbols are those of Lund (2000), section 3."""

from typing import Annotated, Literal

from pydantic import Field

from schemas.base import Input, Output
from schemas.fields import RATE, YEARS, Rate, ShareResult, ShareToOne, about, optional
from schemas.rules import Only


class AllowanceRequest(Input):
    """A schedule of tax depreciation. Its first allowance falls in the year of the investment."""

    method: Literal["straight_line", "declining_balance", "macrs", "expensing"] = about(
        "Method", "How the investment is written off. `macrs` is the US schedule, with its half-year convention."
    )
    life: Annotated[float, Field(gt=0, le=1000), YEARS] | None = optional(
        "Life", "The years of write-off; a fraction ends with a part year. Under `macrs`: 3, 5, 7, 10, 15 or 20."
    )
    rate: Annotated[float, Field(gt=0, le=1), RATE] | None = optional(
        "Write-off rate", "The share of the remaining balance that is written off each year."
    )
    risk_free_rate: Rate = about("Riskless rate", "The rate at which later allowances are discounted.", "r_f")
    bonus: ShareToOne = about("Bonus", "The share expensed at once; the rest follows the method.", default=0.0)
    uplift: Annotated[float, Field(ge=0, le=1), RATE] = about(
        "Uplift", "An extra yearly deduction, as a share of the whole investment.", default=0.0
    )
    uplift_years: Annotated[int, Field(ge=0, le=1000), YEARS] = about(
        "Years of uplift", "For how long it is given, from the year of the investment.", default=0
    )

    rules = (
        Only(["life"], [{"method": ["straight_line", "macrs"]}], required=True),
        Only(["rate"], [{"method": ["declining_balance"]}], required=True),
    )


class AllowanceResults(Output):
    """The schedule as two deductions, per unit invested."""

    present_value: ShareResult = about("Present value", "Of all the allowances, today.")
    deduction_now: ShareResult = about("Deduction now", "The allowance in the year of the investment.", "a")
    deduction_later: ShareResult = about("Deduction later", "All later allowances, valued at year 1.", "c")
