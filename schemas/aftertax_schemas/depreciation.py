"""The terms of a schedule of tax depreciation, for every request that holds one."""

from typing import Annotated

from pydantic import Field

from aftertax_schemas.fields import BY_YEAR, FROM_YEAR_0, LIST, RATE, YEARS, Deduction
from aftertax_schemas.rules import Only

Life = Annotated[float, Field(gt=0, le=1000), YEARS]
WriteOffRate = Annotated[float, Field(gt=0, le=1), RATE]
Deductions = Annotated[list[Deduction], LIST, BY_YEAR, FROM_YEAR_0]

METHODS = (
    "How the investment is depreciated for tax. `macrs` is the US schedule, with its half-year convention. "
    "`declining_to_straight` is a declining balance that switches to a straight line once that deducts more. "
    "`schedule` takes your own list."
)
LIFE = (
    "The number of years over which the asset is depreciated. A fractional life ends with a part year. Under `macrs` "
    "it is 3, 5, 7, 10, 15 or 20."
)
WRITE_OFF_RATE = "The share of the remaining balance that is written off each year."
DEDUCTIONS = "The shares of the investment that are deducted in its own year and in each year after."
BONUS = "The share of the investment that is deducted at once. The rest is depreciated by the chosen method."

RULES = (
    Only(["life"], [{"method": ["straight_line", "macrs", "declining_to_straight"]}], required=True),
    Only(["rate"], [{"method": ["declining_balance", "declining_to_straight"]}], required=True),
    Only(["deductions"], [{"method": ["schedule"]}], required=True),
)
