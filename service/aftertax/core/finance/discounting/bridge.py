"""The bridge from enterprise value to equity value."""

from aftertax.core.finance.discounting.valuation import Valuation, way_out
from aftertax.core.numerics.arrays import EVERYWHERE, Array, Mask, filled
from aftertax.core.numerics.outcome import Outcome

DEBT_GAP = 0.1
"""A gap of this share of the value, between what is owed and what the plan assumes, earns a warning."""


def equity_value(
    outcome: Outcome,
    valuation: Valuation,
    *,
    existing_debt: Array | None,
    cash: Array,
    non_operating_assets: Array,
    other_claims: Array,
    allow_negative_equity: bool | None = None,
) -> Array:
    """Without `existing_debt`, the debt deducted is the financing plan's opening debt, or none at a given WACC.

    `allow_negative_equity` is None for a model that has no such input.
    """
    value = valuation.values[0]
    if existing_debt is None and valuation.financing is None:
        message = (
            "No debt was deducted, so `equity_value` is that of a debt-free company. Give `existing_debt`, even if it "
            "is 0."
        )
        outcome.warn("no_debt_given", EVERYWHERE, "existing_debt", message)
    owed = filled(cash, 0.0) if valuation.financing is None else valuation.financing.opening_debt[0]
    if existing_debt is not None and valuation.financing is not None:
        _warn_of_debt_apart(outcome, existing_debt, owed, value)
    claims = (owed if existing_debt is None else existing_debt) + other_claims
    assets: Array = value + cash + non_operating_assets
    insolvent = (claims > 0) & (claims >= assets)
    field = "existing_debt" if existing_debt is not None else "other_claims"
    if allow_negative_equity:
        message = (
            "Debt and other claims of {claims:money} are at least the {assets:money} of enterprise value, cash and "
            "non-operating assets. `equity_value` shows the shortfall, although shares with limited liability cannot "
            "be worth less than nothing."
        )
        outcome.warn("negative_equity", insolvent, field, message, claims=claims, assets=assets)
    else:
        message = (
            "Debt and other claims of {claims:money} are at least the {assets:money} of enterprise value, cash and "
            "non-operating assets, so equity would be worth nothing. Check that all amounts are in the same unit, such "
            f"as millions.{way_out(allow_negative_equity)}"
        )
        outcome.refuse("debt_exceeds_value", insolvent, field, message, claims=claims, assets=assets)
    return assets - claims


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
