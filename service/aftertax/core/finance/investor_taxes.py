"""What investors' own taxes leave of the corporate tax advantage of debt. Cooper and Nyborg (2005), section 2."""

from typing import NamedTuple

from aftertax.core.numerics.arrays import Array, filled
from aftertax.core.numerics.outcome import Outcome


class InvestorTaxes(NamedTuple):
    """The investor taxes as the user gave them: T_PD on interest, and either T_PE on equity or the net advantage T*."""

    on_debt: Array | None = None
    on_equity: Array | None = None
    net_advantage: Array | None = None


class Taxes(NamedTuple):
    """The corporate tax T_C, the investor taxes T_PD on interest and T_PE on equity, and debt's net advantage T*."""

    corporate: Array
    on_debt: Array
    on_equity: Array
    net_advantage: Array

    @property
    def saving_per_interest(self) -> Array:
        """T_S, the investor's gain from a unit of interest. Cooper and Nyborg (2005), eqs. 3 and 4."""
        return self.net_advantage * (1 - self.on_debt)

    @property
    def equity_equivalent(self) -> Array:
        """The equity return that leaves an investor what a unit of interest does. Cooper and Nyborg (2005), eq. 6."""
        return (1 - self.corporate) / (1 - self.net_advantage)


def net_advantage(*, tax_rate: Array, investor_tax_debt: Array, investor_tax_equity: Array) -> Array:
    """T*. Cooper and Nyborg (2005), eq. 5, arranged to give T_C exactly when both investor taxes are equal."""
    return tax_rate + (1 - tax_rate) * (investor_tax_equity - investor_tax_debt) / (1 - investor_tax_debt)


def resolve_taxes(outcome: Outcome, tax_rate: Array, investors: InvestorTaxes) -> Taxes:
    """All four rates, from either T_PE or T*. An investor tax that is left out is zero."""
    investor_tax_debt, investor_tax_equity, net_tax_advantage = investors
    on_debt = filled(tax_rate, 0.0) if investor_tax_debt is None else investor_tax_debt
    if net_tax_advantage is None:
        on_equity = filled(tax_rate, 0.0) if investor_tax_equity is None else investor_tax_equity
        advantage = net_advantage(tax_rate=tax_rate, investor_tax_debt=on_debt, investor_tax_equity=on_equity)
        return Taxes(tax_rate, on_debt, on_equity, advantage)

    on_equity = 1 - (1 - net_tax_advantage) * (1 - on_debt) / (1 - tax_rate)  # Eq. 5, solved for T_PE.
    outcome.warn(
        "negative_equity_tax",
        on_equity < -1e-12,
        "net_tax_advantage",
        "This net tax advantage of debt implies a negative investor tax on equity, as under an imputation credit. If "
        "you do not intend that, give `investor_tax_debt` as well.",
    )
    return Taxes(tax_rate, on_debt, on_equity, net_tax_advantage)
