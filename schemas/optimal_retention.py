"""optimal-retention. Symbols and equations are those of Kreutzmann, Sievers and Müller, section 4."""

from typing import Annotated, Any

from pydantic import Field

from schemas.base import Output
from schemas.fields import RATE, Growth, MoneyResult, RateResult, ShareResult, about
from schemas.rules import Only
from schemas.tax_claim import GrowingFirm


class OptimalRetentionRequest(GrowingFirm):
    """A firm whose return on investment falls as it retains more: a - q b, on average."""

    return_intercept: Growth = about("Return on the first unit", "The return after tax on the best project.", "a")
    return_slope: Annotated[float, Field(ge=0, le=2), RATE] = about(
        "Fall in return", "How far the average return falls as retention goes from none to all.", "q"
    )

    rules = (
        Only(["debt"], [{"debt_policy": ["fixed_debt"]}], required=True),
        Only(["debt_to_value"], [{"debt_policy": ["constant_leverage", "continuous_leverage"]}], required=True),
    )


def _at(party: str, title: str, text: str, symbol: str) -> Any:
    return about(f"{title}, {party} choice", f"{text}, at the {party} retention.", symbol)


_GOVERNMENT, _SHAREHOLDERS = "government's", "shareholders'"


class OptimalRetentionResults(Output):
    """Each party's best retention, and the firm at the government's choice and at the shareholders'."""

    government_retention: ShareResult = about(
        "Government's retention", "The one that maximises the value before tax (eq. 51).", "b*_G"
    )
    shareholder_retention: ShareResult = about(
        "Shareholders' retention", "The one that maximises the levered value (41, 42).", "b*"
    )
    unlevered_retention: ShareResult = about("Retention without debt", "The shareholders' without debt (37).", "b*_U")
    distortion: str = about("Distortion", "`underinvestment`, `overinvestment` or `none`, against the government's.")
    welfare_loss: MoneyResult = about("Welfare loss", "The value before tax lost by the shareholders' choice.", "WL")
    debt: MoneyResult = about("Debt", "Today's debt, at the shareholders' retention.", "D")
    overinvestment_growth_threshold: RateResult | None = about(
        "Growth threshold", "Under fixed debt, the growth above which shields gain faster than taxes (48)."
    )
    growth_rate_at_government: RateResult = _at(_GOVERNMENT, "Growth", "Retention times its return", "g")
    unlevered_value_at_government: MoneyResult = _at(_GOVERNMENT, "Unlevered value", "The value without debt", "V^U")
    unlevered_tax_value_at_government: MoneyResult = _at(
        _GOVERNMENT, "Taxes without debt", "The value of taxes on EBIT", "G^U"
    )
    tax_shield_value_at_government: MoneyResult = _at(_GOVERNMENT, "Tax shields", "Their value", "TS")
    levered_value_at_government: MoneyResult = _at(_GOVERNMENT, "Levered value", "Equity and debt together", "V^L")
    before_tax_value_at_government: MoneyResult = _at(_GOVERNMENT, "Value before tax", "All three claims", "C")
    growth_rate_at_shareholder: RateResult = _at(_SHAREHOLDERS, "Growth", "Retention times its return", "g")
    unlevered_value_at_shareholder: MoneyResult = _at(_SHAREHOLDERS, "Unlevered value", "The value without debt", "V^U")
    unlevered_tax_value_at_shareholder: MoneyResult = _at(
        _SHAREHOLDERS, "Taxes without debt", "The value of taxes on EBIT", "G^U"
    )
    tax_shield_value_at_shareholder: MoneyResult = _at(_SHAREHOLDERS, "Tax shields", "Their value", "TS")
    levered_value_at_shareholder: MoneyResult = _at(_SHAREHOLDERS, "Levered value", "Equity and debt together", "V^L")
    before_tax_value_at_shareholder: MoneyResult = _at(_SHAREHOLDERS, "Value before tax", "All three claims", "C")
