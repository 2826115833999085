"""optimal-retention. Symbols and equations are those of Kreutzmann, Sievers and Müller, section 4."""

from typing import Annotated, Any

from pydantic import Field

from aftertax_schemas.base import Input, Output
from aftertax_schemas.fields import (
    BY_ITEM,
    RATE,
    Growth,
    MoneyResult,
    RateResult,
    ShareResult,
    ShareToOne,
    about,
    optional,
)
from aftertax_schemas.models.tax_claim import GrowingFirm
from aftertax_schemas.rules import OneOf, Only


class ReturnPoint(Input):
    """A point of the schedule of returns. Straight lines join the points."""

    retention_ratio: ShareToOne = about(
        "Retention ratio", "The share of operating profit after tax that is reinvested.", "b", group="Point"
    )
    average_return: Growth = about(
        "Average return", "The average return after tax on all that is reinvested at this ratio.", "irr", group="Point"
    )


class StraightReturns(GrowingFirm):
    return_intercept: Growth | None = optional(
        "Return on the best project",
        "The return after tax on the first unit of profit that is reinvested.",
        "a",
        group="Reinvestment",
    )
    return_slope: Annotated[float, Field(ge=0, le=2), RATE] | None = optional(
        "Decline in average return",
        "How far the average return on investment falls as the firm goes from reinvesting none of its profit to "
        "reinvesting all of it.",
        "q",
        group="Reinvestment",
    )

    rules = (
        Only(["debt_to_value"], [{"debt_policy": ["constant_leverage", "continuous_leverage"]}]),
        Only(["debt"], [{"debt_policy": ["fixed_debt"]}, {"debt_to_value": False}], required=True),
        OneOf(["return_intercept", "return_curve"]),
        Only(["return_slope"], [{"return_intercept": True}], required=True),
    )


Curve = Annotated[list[ReturnPoint], Field(min_length=2, max_length=101, fail_fast=True), BY_ITEM]


class CurvedReturns(Input):
    return_curve: Curve | None = optional(
        "Return curve",
        "The average return at several retention ratios, in place of one straight line. It runs from reinvesting none "
        "of the profit to reinvesting all of it, and its returns never rise.",
        group="Reinvestment",
    )


class OptimalRetentionRequest(CurvedReturns, StraightReturns):
    """A firm whose return on investment falls as it reinvests more of its profit."""


def _at(party: str, title: str, text: str, symbol: str) -> Any:
    return about(f"{title}, {party} choice", f"{text}, at the {party} optimal retention.", symbol)


_GOVERNMENT, _SHAREHOLDERS = "government's", "shareholders'"


class OptimalRetentionResults(Output):
    """The retention ratios that the government and the shareholders would choose, and the firm's value at each."""

    government_retention: ShareResult = about(
        "Government's optimal retention",
        "The retention ratio that maximises the firm's value before tax (eq. 51).",
        "b*_G",
        headline=True,
    )
    shareholder_retention: ShareResult = about(
        "Shareholders' optimal retention",
        "The retention ratio that maximises enterprise value (eqs. 41, 42).",
        "b*",
        headline=True,
    )
    unlevered_retention: ShareResult = about(
        "Optimal retention without debt",
        "The retention ratio that shareholders would choose if the firm had no debt (eq. 37).",
        "b*_U",
    )
    distortion: str = about(
        "Distortion",
        "Whether shareholders reinvest less than the government would choose (`underinvestment`), more "
        "(`overinvestment`) or the same (`none`).",
    )
    welfare_loss: MoneyResult = about(
        "Welfare loss",
        "The value before tax at the government's optimal retention, less that at the shareholders'.",
        "WL",
        headline=True,
    )
    debt: MoneyResult = about("Debt", "The debt today, at the shareholders' optimal retention.", "D")
    overinvestment_growth_threshold: RateResult | None = about(
        "Growth threshold",
        "Under fixed debt, the growth rate above which further growth adds more to the value of tax shields than to "
        "the value of the taxes on EBIT (eq. 48).",
    )
    growth_rate_at_government: RateResult = _at(_GOVERNMENT, "Growth rate", "The firm's yearly growth", "g")
    unlevered_value_at_government: MoneyResult = _at(
        _GOVERNMENT, "Unlevered value", "The value that the firm would have without debt", "V^U"
    )
    unlevered_tax_value_at_government: MoneyResult = _at(
        _GOVERNMENT, "Tax claim without debt", "The present value of the taxes due without debt", "G^U"
    )
    tax_shield_value_at_government: MoneyResult = _at(
        _GOVERNMENT, "Value of tax shields", "The present value of the tax saved on interest", "TS"
    )
    levered_value_at_government: MoneyResult = _at(_GOVERNMENT, "Enterprise value", "Equity value plus debt", "V^L")
    before_tax_value_at_government: MoneyResult = _at(
        _GOVERNMENT, "Value before tax", "Enterprise value plus the government's tax claim", "C"
    )
    growth_rate_at_shareholder: RateResult = _at(_SHAREHOLDERS, "Growth rate", "The firm's yearly growth", "g")
    unlevered_value_at_shareholder: MoneyResult = _at(
        _SHAREHOLDERS, "Unlevered value", "The value that the firm would have without debt", "V^U"
    )
    unlevered_tax_value_at_shareholder: MoneyResult = _at(
        _SHAREHOLDERS, "Tax claim without debt", "The present value of the taxes due without debt", "G^U"
    )
    tax_shield_value_at_shareholder: MoneyResult = _at(
        _SHAREHOLDERS, "Value of tax shields", "The present value of the tax saved on interest", "TS"
    )
    levered_value_at_shareholder: MoneyResult = _at(_SHAREHOLDERS, "Enterprise value", "Equity value plus debt", "V^L")
    before_tax_value_at_shareholder: MoneyResult = _at(
        _SHAREHOLDERS, "Value before tax", "Enterprise value plus the government's tax claim", "C"
    )
    debt_to_value: ShareResult = about(
        "Debt to value", "Debt divided by enterprise value, at the shareholders' optimal retention.", "L*"
    )
