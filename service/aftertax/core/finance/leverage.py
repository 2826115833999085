"""How debt and its tax shields change rates and betas, under each debt policy."""

from typing import Literal

from aftertax.core.finance.investor_taxes import Taxes
from aftertax.core.numerics.arrays import Array, filled
from aftertax.core.numerics.outcome import Outcome

DebtPolicy = Literal["fixed_debt", "constant_leverage", "continuous_leverage"]


def weighted_cost(*, cost_of_equity: Array, cost_of_debt: Array, debt_to_value: Array, tax_rate: Array) -> Array:
    """The WACC. Cooper and Nyborg (2005), eq. 23."""
    return cost_of_debt * (1 - tax_rate) * debt_to_value + cost_of_equity * (1 - debt_to_value)


def equity_cost(*, wacc: Array, cost_of_debt: Array, debt_to_value: Array, tax_rate: Array) -> Array:
    """`weighted_cost`, solved for the cost of equity."""
    return (wacc - cost_of_debt * (1 - tax_rate) * debt_to_value) / (1 - debt_to_value)


def share_of_value(debt_to_equity: Array) -> Array:
    """D/V from D/E."""
    return debt_to_equity / (1 + debt_to_equity)


def next_shield_value(*, interest_rate: Array, tax_rate: Array) -> Array:
    """The value of one period's tax saving on a unit of debt. Cooper and Nyborg (2005), eqs. 7 to 11."""
    return tax_rate * interest_rate / (1 + interest_rate)


def next_shield_value_to_investors(*, cost_of_debt: Array, risk_free_rate: Array, taxes: Taxes) -> Array:
    """`next_shield_value` with risky debt and investor taxes. Cooper and Nyborg (2005), eq. 15."""
    kept = 1 - taxes.on_debt
    return (
        continuous_shield_yield(cost_of_debt=cost_of_debt, taxes=taxes)
        / (1 + risk_free_rate * taxes.equity_equivalent)
        * (1 + risk_free_rate * kept)
        / (1 + cost_of_debt * kept)
    )


def continuous_shield_yield(*, cost_of_debt: Array, taxes: Taxes) -> Array:
    """What a unit of leverage takes off the WACC under continuous rebalancing. Cooper and Nyborg (2005), eq. 18."""
    return cost_of_debt * taxes.net_advantage * taxes.equity_equivalent


def perpetual_shield_value(*, interest_rate: Array, tax_rate: Array, growth: Array) -> Array:
    """The value of all tax savings on a unit of debt that grows by plan. Kreutzmann, Sievers and Müller, eq. 18."""
    return tax_rate * interest_rate / (interest_rate - growth)


def safe_shield_share(policy: DebtPolicy, *, interest_rate: Array, tax_rate: Array, growth: Array) -> Array:
    """s: the value of those tax shields that are as safe as the debt, for each unit of it.

    Kreutzmann, Sievers and Müller, eqs. 16 and 19, and section 3.1.
    """
    if policy == "fixed_debt":
        return perpetual_shield_value(interest_rate=interest_rate, tax_rate=tax_rate, growth=growth)
    if policy == "constant_leverage":
        return next_shield_value(interest_rate=interest_rate, tax_rate=tax_rate)
    return filled(tax_rate, 0.0)


def wacc_reduction(*, unlevered_rate: Array, interest_rate: Array, tax_rate: Array, safe_share: Array) -> Array:
    """What a unit of debt to value takes off the unlevered rate, without investor taxes.

    Kreutzmann, Sievers and Müller, eqs. 17 and 20, and section 3.1, which are one formula in s.
    """
    return tax_rate * interest_rate + safe_share * (unlevered_rate - interest_rate)


def relever(*, asset: Array, debt: Array, debt_to_value: Array, safe_share: Array) -> Array:
    """Equity's beta or cost from those of the assets and the debt.

    Kreutzmann, Sievers and Müller, eqs. 16 and 19; at s = 0, Cooper and Nyborg (2005), eq. 25.
    """
    return asset + (asset - debt) * (1 - safe_share) * debt_to_value / (1 - debt_to_value)


def unlever(*, equity: Array, debt: Array, debt_to_value: Array, safe_share: Array) -> Array:
    """`relever`, solved for the assets."""
    return (equity * (1 - debt_to_value) + debt * (1 - safe_share) * debt_to_value) / (1 - safe_share * debt_to_value)


def shield_beta(*, asset: Array, debt: Array, safe_part: Array) -> Array:
    """Cooper and Nyborg (2005), eq. 27. `safe_part` of the shields' value is as safe as the debt."""
    return asset + safe_part * (debt - asset)


def warn_of_debt_cost(
    outcome: Outcome, *, cost_of_debt: Array, unlevered_rate: Array, levered: Array, field: str
) -> None:
    outcome.warn(
        "debt_riskier_than_assets",
        (cost_of_debt > unlevered_rate + 1e-12) & (levered > 0),
        field,
        "The expected return on debt, {debt:rate}, exceeds the unlevered cost of capital, {assets:rate}, although "
        "debt is safer than the assets behind it. If you gave a promised yield, convert it to an expected return with "
        "the risky-debt model.",
        debt=cost_of_debt,
        assets=unlevered_rate,
    )


def warn_of_cheap_debt(outcome: Outcome, *, cost_of_debt: Array, risk_free_rate: Array, field: str) -> None:
    outcome.warn(
        "debt_below_riskless",
        cost_of_debt < risk_free_rate - 1e-12,
        field,
        "The cost of debt, {debt:rate}, is below the risk-free rate of {riskless:rate}. Check that it is a rate "
        "before tax.",
        debt=cost_of_debt,
        riskless=risk_free_rate,
    )
