"""One project as the valuation sees it: its yearly amounts, its price, its contract, its taxes and its debt."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from aftertax.core.models.project.contract import Contract, Division, LinearContract, Reader, Sharing, read_plainly
from aftertax.core.models.project.prices import Price
from aftertax.core.models.project.regime import Assessment, Base, Profit, Regime, Tax, refunding
from aftertax.core.models.project.scales import Scale
from aftertax.core.numerics.arrays import Array

REACH = 4.0
"""How far the simulated paths are taken to reach, in standard deviations of the log price."""
LARGEST_RISE = 50.0
"""A cap on the rise in the log price, which keeps a very volatile price from overflowing."""


class Debt(NamedTuple):
    schedule: Array
    """The debt owed at the end of each year."""
    interest_rate: Array


class BeforeTax(NamedTuple):
    """Paths of revenue, once the contract has divided them."""

    profits: dict[Base, Profit]
    division: Division | None = None
    """How the contract divides the revenue. Under a flat royalty, this and `excess` are None."""
    excess: Array | None = None
    """The royalty and the government's oil, less what they would be under the linear contract."""


@dataclass(frozen=True)
class ProjectFlows:
    investment: Array
    production: Array
    revenue: Array
    """The expected revenue of each year."""
    operating_cost: Array
    other_income: Array | None
    royalty: Scale
    sharing: Sharing | None
    taxes: tuple[Tax, ...]
    debt: Debt | None
    price: Price
    risk_free_rate: Array
    output_return: Array

    @cached_property
    def discount(self) -> Array:
        return (1 + self.risk_free_rate) ** -np.arange(self.price.years, dtype=np.float64)

    @cached_property
    def later(self) -> Array:
        """The discount factors of the flows after year 0."""
        return np.append(0.0, self.discount[1:])

    @cached_property
    def forward_revenue(self) -> Array:
        """Revenue at forward prices, which is its risk-neutral mean."""
        ratio = self.price.forward_ratio(risk_free_rate=self.risk_free_rate, output_return=self.output_return)
        return self.revenue * ratio

    @cached_property
    def loadings(self) -> Array:
        return self.price.loadings()

    @cached_property
    def cost(self) -> Array:
        return self.operating_cost + self.investment

    @cached_property
    def gross_flows(self) -> Array:
        """Today's value of each year's flows, all counted as positive: the size against which a value is small."""
        return self.discount * (self.forward_revenue + self.cost)

    @cached_property
    def contract(self) -> Contract:
        return Contract(self.royalty, self.sharing, self.production, self.investment, self.operating_cost)

    @cached_property
    def linear(self) -> LinearContract:
        """Fitted at prices as high as the paths can reach. The excess then stays bounded as the price rises, and the
        heavy upper tail of a volatile price is valued exactly."""
        variances = self.price.variances()
        spreads = np.sqrt(variances)
        high = self.forward_revenue * np.exp(np.minimum(REACH * spreads + variances, LARGEST_RISE))
        return self.contract.linear(revenue=high, spreads=spreads)

    @cached_property
    def regime(self) -> Regime:
        interest = np.append(0.0, self.debt.interest_rate * self.debt.schedule[:-1]) if self.debt else None
        return Regime.of(self.taxes, investment=self.investment, interest=interest)

    @cached_property
    def full_offset_is_exact(self) -> bool:
        return self.contract.is_flat_royalty and not self.regime.caps_interest

    @cached_property
    def opening_losses(self) -> Array:
        return np.array([tax.opening_loss for tax in self.taxes])

    @cached_property
    def marginal_takes(self) -> Array:
        """By year, the government's share of one more unit of revenue under the linear contract."""
        return self.marginal_take(self.linear.levy_rates)

    def marginal_take(self, levy_rate: Array) -> Array:
        """What the contract and then the taxes, if all are being paid, take of one more unit of revenue."""
        on_profit: float = refunding(self.taxes, np.ones(len(self.taxes))).sum()
        return levy_rate + (1 - levy_rate) * on_profit

    @cached_property
    def without_project(self) -> Assessment:
        """The taxes on the owner's other income alone, each of shape (taxes, years). Nothing, if none is given."""
        nothing = np.zeros_like(self.regime.allowed)
        if self.other_income is None or not self.taxes:
            return Assessment(nothing, nothing, nothing)
        profit = Profit(self.other_income[:, np.newaxis])
        alone = Regime(self.taxes, nothing, nothing).assess({"income": profit, "profit_oil": profit})
        paid, excess, carried = np.array([tax[:3] for tax in alone])[..., 0].swapaxes(0, 1)
        return Assessment(paid, excess, carried)

    def linear_taxes(self, revenue: Array) -> Array:
        """What the project adds to the linear part of each tax, of shape (taxes, years)."""
        kept = revenue - self.linear.levies(revenue)
        return self.regime.linear_taxes(
            {"income": kept - self.operating_cost, "profit_oil": kept - self.linear.cost_oil}
        )

    @cached_property
    def linear_receipts(self) -> Array:
        """The linear part of the government's receipts in each year, at forward prices."""
        revenue = self.forward_revenue
        receipts: Array = self.linear.levies(revenue) + self.linear_taxes(revenue).sum(axis=0)
        return receipts

    def before_tax(self, revenue: Array, read: Reader = read_plainly) -> BeforeTax:
        """The tax bases for revenue of shape (years, paths). They include the owner's other income."""
        other = np.zeros_like(self.cost) if self.other_income is None else self.other_income
        riskless = (other - self.operating_cost)[:, np.newaxis]
        if self.contract.is_flat_royalty:
            income = (1 - self.royalty.rates[0]) * revenue
            income += riskless
            return BeforeTax({"income": Profit(income)})

        division = self.contract.divide(revenue, read)
        levies = division.royalty + division.government_oil
        kept, excess = revenue - levies, levies - self.linear.levies(revenue)
        profits: dict[Base, Profit] = {}
        if any(tax.base == "income" for tax in self.taxes):
            profits["income"] = Profit(kept + riskless, -excess)
        if any(tax.base == "profit_oil" for tax in self.taxes):
            delayed = self.linear.cost_oil[:, np.newaxis] - division.cost_oil
            profits["profit_oil"] = Profit(kept - division.cost_oil + other[:, np.newaxis], delayed - excess)
        return BeforeTax(profits, division, excess)
