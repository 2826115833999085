"""The tax that debt saves, valued from what investors keep. Cooper and Nyborg (2005), eq. 30."""

from typing import Protocol

import numpy as np

from aftertax.core.checks.limits import LEAST_GAP
from aftertax.core.finance.investor_taxes import Taxes
from aftertax.core.finance.leverage import DebtPolicy
from aftertax.core.numerics.arrays import Array, Mask, choose
from aftertax.core.numerics.outcome import Outcome


def _kept(taxes: Taxes) -> tuple[Array, Array]:
    """What an investor keeps of a unit of interest, and of a unit of return on shares."""
    on_debt = 1 - taxes.on_debt
    return on_debt, on_debt * ((1 - taxes.net_advantage) / (1 - taxes.corporate))


def saving_as_equity_income(cost_of_debt: Array, taxes: Taxes) -> Array:
    """The income on shares that is worth as much to investors as a year's saving on a unit of debt."""
    on_debt, on_equity = _kept(taxes)
    return cost_of_debt * taxes.net_advantage * on_debt / on_equity


def value_of_next_saving(cost_of_debt: Array, risk_free_rate: Array, taxes: Taxes) -> Array:
    """The saving is as safe as the debt. Its price also lowers the tax on capital gains, which is free of risk."""
    on_debt, on_equity = _kept(taxes)
    on_interest = cost_of_debt * taxes.net_advantage * on_debt / (1 + cost_of_debt * on_debt)
    return on_interest * (1 + risk_free_rate * on_debt) / (on_equity + risk_free_rate * on_debt)


class Financing(Protocol):
    @property
    def policy(self) -> DebtPolicy: ...
    @property
    def debt_to_value(self) -> Array: ...
    @property
    def debt_beta(self) -> Array: ...
    @property
    def cost_of_debt(self) -> Array: ...
    @property
    def debt_growth_rate(self) -> Array: ...
    @property
    def taxes(self) -> Taxes: ...


def _decided_savings(financing: Financing) -> Array:
    """The savings on debt that is already decided, as a share of the firm: none, next year's, or all of them."""
    rate, growth = financing.cost_of_debt, financing.debt_growth_rate
    relief = financing.debt_to_value * financing.taxes.corporate
    if financing.policy == "continuous_leverage":
        return 0 * relief
    if financing.policy == "constant_leverage":
        return relief * (rate / (1 + rate))
    return choose((growth == 0) | (relief == 0), relief, relief * (rate / (rate - growth)))


def imbalance(financing: Financing, *, equity_beta: Array, asset_beta: Array) -> tuple[Array, Array]:
    """The risk of shares and debt, less that of operations and tax savings, and the size of those four. Eq. 27."""
    on_debt, on_equity = _kept(financing.taxes)
    debt, safe = financing.debt_to_value, _decided_savings(financing)
    debt_beta = financing.debt_beta * on_debt / on_equity
    claims, assets = (1 - debt) * equity_beta + debt * debt_beta, (1 - safe) * asset_beta + safe * debt_beta
    return claims - assets, 1 + (1 + abs(safe)) * (abs(asset_beta) + abs(debt_beta))


def check_betas(outcome: Outcome, financing: Financing, *, equity_beta: Array, asset_beta: Array) -> None:
    gap, size = imbalance(financing, equity_beta=equity_beta, asset_beta=asset_beta)
    outcome.check("betas_balance", gap, 0.0, scale=size)


def check_peer_betas(
    outcome: Outcome, financing: Financing, *, equity_beta: Array, operating_beta: Array, cash_to_value: Array
) -> None:
    """A peer's assets are a portfolio of its operations and its cash, whose beta is zero."""
    gap, size = imbalance(
        financing, equity_beta=equity_beta, asset_beta=operating_beta - cash_to_value * operating_beta
    )
    outcome.check("peer_betas_balance", (abs(gap) / (size + abs(operating_beta) * 1e-3)).max(axis=0), 0.0)


def check_group_beta(outcome: Outcome, group_beta: Array, betas: Array, *, median: bool) -> None:
    """Deviations from the mean cancel, and so do those of the two middle peers from the median."""
    if median:
        betas = np.sort(betas, axis=0)[(len(betas) - 1) // 2 : len(betas) // 2 + 1]
    size = 1 + abs(betas).sum(axis=0)
    outcome.check("group_beta_is_central", (betas - group_beta).sum(axis=0), 0.0, scale=size)


def wacc_without_betas(financing: Financing, unlevered_rate: Array) -> Array:
    """By the policy's own formula: Harris-Pringle, Miles-Ezzell, or Modigliani-Miller with growth."""
    if financing.policy == "continuous_leverage":
        return unlevered_rate - financing.debt_to_value * saving_as_equity_income(
            financing.cost_of_debt, financing.taxes
        )
    pivot = -1 if financing.policy == "constant_leverage" else financing.debt_growth_rate
    return pivot + (unlevered_rate - pivot) * (1 - _decided_savings(financing))


def check_shield_beta(
    outcome: Outcome,
    financing: Financing,
    *,
    equity_beta: Array,
    asset_beta: Array,
    shield_beta: Array,
    unlevered_rate: Array,
    growth: Array,
    where: Mask,
) -> None:
    """Eq. 27 for a growing perpetuity, whose tax shields are what discounting at the WACC adds to its value."""
    debt, gap = financing.debt_to_value, unlevered_rate - growth
    shields = (unlevered_rate - wacc_without_betas(financing, unlevered_rate)) / gap
    claims = (1 - debt) * equity_beta + debt * financing.debt_beta
    size = (1 + abs(shields)) * (1 + abs(asset_beta) + abs(shield_beta) + abs(financing.debt_beta))
    assets = (1 - shields) * asset_beta + shields * shield_beta
    outcome.check("tax_shield_beta_balances", claims, assets, scale=size, where=where & (gap > LEAST_GAP))
