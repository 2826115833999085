"""allowance. Symbols are those of Lund (2000), section 3."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from aftertax_schemas import depreciation
from aftertax_schemas.base import Input, Output
from aftertax_schemas.fields import RATE, YEARS, Rate, ShareResult, ShareToOne, about, optional
from aftertax_schemas.models import common
from aftertax_schemas.notices import Notice, say


class AllowanceRequest(Input):
    """A schedule of tax depreciation. Its first allowance falls in the year of the investment."""

    method: Literal["straight_line", "declining_balance", "macrs", "expensing", "declining_to_straight", "schedule"] = (
        about("Method", depreciation.METHODS, group="Depreciation")
    )
    life: depreciation.Life | None = optional("Tax life", depreciation.LIFE, group="Depreciation")
    rate: depreciation.WriteOffRate | None = optional(
        "Write-off rate", depreciation.WRITE_OFF_RATE, group="Depreciation"
    )
    deductions: depreciation.Deductions | None = optional("Deductions", depreciation.DEDUCTIONS, group="Depreciation")
    risk_free_rate: Annotated[Rate, common.risk_free("r_f", "The rate at which later allowances are discounted.")]
    bonus: ShareToOne = about("Bonus depreciation", depreciation.BONUS, default=0.0, group="Depreciation")
    uplift: Annotated[float, Field(ge=0, le=1), RATE] = about(
        "Uplift", "An extra yearly deduction, as a share of the whole investment.", default=0.0, group="Uplift"
    )
    uplift_years: Annotated[int, Field(ge=0, le=1000), YEARS] = about(
        "Years of uplift",
        "The number of years for which the uplift is given, starting in the year of the investment. It is needed with "
        "an uplift.",
        default=0,
        group="Uplift",
    )

    rules = depreciation.RULES

    def faults(self) -> Iterator[Notice]:
        if "uplift_years" not in self.model_fields_set and self.uplift:
            wording = say("`uplift` is a yearly share, so `uplift_years` is needed. Give 1 for a single uplift.")
            yield Notice.fault("uplift_years", wording)


class AllowanceResults(Output):
    """The schedule's present value, and the schedule restated as one deduction now and one next year."""

    present_value: ShareResult = about(
        "Present value of allowances",
        "The value today of all the allowances, as a share of the investment.",
        headline=True,
    )
    deduction_now: ShareResult = about(
        "Immediate deduction",
        "The share of the investment that is deducted in the year in which it is made.",
        "a",
        headline=True,
    )
    deduction_later: ShareResult = about(
        "Later deductions",
        "The value, one year from now, of all later allowances, as a share of the investment.",
        "c",
        headline=True,
    )
