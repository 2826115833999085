"""The kinds of value that requests and results are made of: each with its bounds and its unit."""

from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import Field, GetJsonSchemaHandler
from pydantic.config import JsonDict
from pydantic.json_schema import JsonSchemaValue
from pydantic_core import CoreSchema

from aftertax_schemas.labels import NO_LABELS, Labels

UNITS = {
    "rate": "a decimal a year (0.08 is 8%)",
    "share": "a decimal share (0.3 is 30%)",
    "money": "money, in any one currency and scale",
    "years": "years",
    "number": "a plain number",
}


@dataclass(frozen=True)
class Extension:
    """A keyword of our own in a field's JSON Schema, from which tables, messages and the workbench work."""

    keyword: str
    value: str | int

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: GetJsonSchemaHandler) -> JsonSchemaValue:
        return {**handler(schema), self.keyword: self.value}


RATE, SHARE, MONEY, YEARS, NUMBER = (Extension("x-unit", unit) for unit in UNITS)
INTEREST = Extension("x-interest", True)
"""A discount or interest rate: one of 0.5 or more is probably a percentage, and gets a warning."""
BY_YEAR, BY_ITEM, BY_CASE = (Extension("x-limit", limit) for limit in ("years", "items", "cases"))
"""Which configurable limit holds for a list's length."""

FROM_YEAR_0, FROM_YEAR_1 = Extension("x-first-year", 0), Extension("x-first-year", 1)
"""The year of a list's first entry. Year 0 is today."""

LARGEST_AMOUNT = 1e18

Growth = Annotated[float, Field(gt=-1, le=2), RATE]
Rate = Annotated[Growth, INTEREST]
Volatility = Annotated[float, Field(ge=0, le=2), RATE]
OptionVolatility = Annotated[float, Field(ge=1e-4, le=2), RATE]
"""Below this floor, rounding decides the probabilities of an option that is at the money."""
Share = Annotated[float, Field(ge=0, lt=1), SHARE]
ShareToOne = Annotated[float, Field(ge=0, le=1), SHARE]
Deduction = Annotated[float, Field(ge=0, le=3), SHARE]
Beta = Annotated[float, Field(ge=-20, le=20), NUMBER]
DebtToEquity = Annotated[float, Field(ge=0, le=1000), SHARE]
Money = Annotated[float, Field(ge=-LARGEST_AMOUNT, le=LARGEST_AMOUNT), MONEY]
Amount = Annotated[float, Field(ge=0, le=LARGEST_AMOUNT), MONEY]
PositiveAmount = Annotated[float, Field(gt=0, le=LARGEST_AMOUNT), MONEY]
Seed = Annotated[int, Field(ge=0, le=2**31 - 1), NUMBER]
Name = Annotated[str, Field(min_length=1, max_length=200, coerce_numbers_to_str=True)]
DebtPolicy = Literal["fixed_debt", "constant_leverage", "continuous_leverage"]

LIST = Field(min_length=1, fail_fast=True)

RateResult = Annotated[float, RATE]
ShareResult = Annotated[float, SHARE]
MoneyResult = Annotated[float, MONEY]
NumberResult = Annotated[float, NUMBER]
YearsResult = Annotated[float, YEARS]
Year = Annotated[int, YEARS]

DEBT_POLICIES = (
    "How the firm manages its debt. Under `fixed_debt` the amounts are planned in advance (Modigliani-Miller, "
    "Myers, Hamada). Under `constant_leverage` debt is rebalanced to a fixed share of value once a year "
    "(Miles-Ezzell). Under `continuous_leverage` it is rebalanced continuously (Harris-Pringle)."
)


def about(
    title: str,
    text: str,
    symbol: str | None = None,
    *,
    default: Any = ...,
    labels: Labels = NO_LABELS,
    group: str = "",
    headline: bool = False,
) -> Any:
    """A field's title, and its description with the paper's symbol. The unit is added from its type.

    `labels` are its other names in people's files. `group` is the heading that an input is shown under, and
    `headline` marks a result that is shown first. Tables list fields in the order in which they are declared.
    """
    shown: JsonDict = {key: value for key, value in (("x-group", group), ("x-headline", headline)) if value}
    description = f"{text} Symbol: {symbol}." if symbol else text
    field = Field(default, title=title, description=description, json_schema_extra=shown or None)
    field.metadata.append(labels)
    return field


def optional(title: str, text: str, symbol: str | None = None, *, labels: Labels = NO_LABELS, group: str = "") -> Any:
    """`about`, for a field that may be left out."""
    return about(title, text, symbol, default=None, labels=labels, group=group)
