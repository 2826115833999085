"""The bridge from enterprise value to equity value."""

from aftertax.core.finance.discounting.valuation import WAY_OUT, Valuation
from aftertax.core.numerics.arrays import EVERYWHERE, Array, Mask, filled
from aftertax.core.numerics.outcome import Outcome

DEBT_GAP = 0.1
"""A gap of this share of the value, between what is owed and what the plan assumes, earns a warning."""


def debt_owed(outcome: Outcome, valuation: Valuation, existing_debt: Array | None) -> Array:
    """Without `existing_debt`, it is the financing plan's opening debt, or none at a given WACC."""
    value = valuation.values[0]
    if valuation.financing is not None:
        planned: Array = valuation.financing.opening_debt[0]
        if existing_debt is None:
            return planned
        _warn_of_debt_apart(outcome, existing_debt, planned, value)
    elif existing_debt is None:
        message = (
            "No debt was deducted, so `equity_value` is that of a debt-free company. Give `existing_debt`, even if it "
            "is 0."
        )
        outcome.warn("no_debt_given", EVERYWHERE, "existing_debt", message)
        return filled(value, 0.0)
    return existing_debt


def equity_value(
    outcome: Outcome, *, assets: Array, claims: Array, field: str | None, allow_negative_equity: bool
) -> Array:
    """`assets` are enterprise value, cash and non-operating assets. `claims` are the debt and all other claims."""
    equity, insolvent = assets - claims, (claims > 0) & (claims >= assets)
    if allow_negative_equity:
        message = (
            "Equity value is {equity:money}. Shareholders cannot lose more than their shares, so read this as a "
            "shortfall and not as a price. Check that all amounts are in the same unit, such as millions."
        )
        outcome.warn("negative_equity", insolvent | (equity < 0), field, message, equity=equity)
    else:
        message = (
            "Debt and other claims of {claims:money} are at least the {assets:money} of enterprise value, cash and "
            "non-operating assets, so equity would be worth nothing. Check that all amounts are in the same unit, such "
            f"as millions. {WAY_OUT}"
        )
        outcome.refuse("debt_exceeds_value", insolvent, field, message, claims=claims, assets=assets)
    return equity


def warn_of_target_debt_deducted(outcome: Outcome, valuation: Valuation, where: Mask) -> None:
    """For a plan given as a ratio, without `existing_debt`: the user has then never said what the firm owes."""
    assert valuation.financing is not None
    planned = valuation.financing.opening_debt[0]
    outcome.warn(
        "plan_debt_deducted",
        where & (planned > 0),
        "existing_debt",
        "`existing_debt` was left out, so the {planned:money} of debt that `debt_to_value` implies was deducted to "
        "reach equity value. A higher ratio then lowers the value per share, because the cash that new borrowing "
        "raises is not counted. Give the debt owed today as `existing_debt`.",
        planned=planned,
    )


def _warn_of_debt_apart(outcome: Outcome, owed: Array, planned: Array, value: Array) -> None:
    outcome.warn(
        "debt_apart_from_plan",
        (value > 0) & (abs(owed - planned) > DEBT_GAP * value),
        "existing_debt",
        "The tax shields are valued on the financing plan's opening debt of {planned:money}, but the debt owed today "
        "is {owed:money}. The valuation holds only if the company refinances to the plan today.",
        planned=planned,
        owed=owed,
    )
