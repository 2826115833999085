"""One project as the valuation sees it: its yearly amounts, its price and its taxes."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from service.core.arrays import Array, as_array
from service.core.project import regime
from service.core.project.prices import Price
from service.core.project.regime import Assessment, Tax


@dataclass(frozen=True)
class Venture:
    investment: Array
    revenue: Array
    """Expected."""
    operating_cost: Array
    other_income: Array | None
    royalty_rate: Array
    taxes: tuple[Tax, ...]
    price: Price
    risk_free_rate: Array
    output_return: Array

    @cached_property
    def discount(self) -> Array:
        return (1 + self.risk_free_rate) ** -np.arange(self.price.years, dtype=np.float64)

    @cached_property
    def forward_revenue(self) -> Array:
        """Revenue at forward prices, which is its risk-neutral mean."""
        ratio = self.price.forward_ratio(risk_free_rate=self.risk_free_rate, output_return=self.output_return)
        return self.revenue * ratio

    @cached_property
    def cost(self) -> Array:
        return self.operating_cost + self.investment

    @cached_property
    def gross_flows(self) -> Array:
        """Today's value of each year's flows, all counted as positive: the size against which a value is small."""
        return self.discount * (self.forward_revenue + self.cost)

    @cached_property
    def allowed(self) -> Array:
        """The allowances for investment, of shape (taxes, years)."""
        return np.array([regime.allowances(self.investment, tax.deductions) for tax in self.taxes])

    @cached_property
    def opening_losses(self) -> Array:
        return np.array([tax.opening_loss for tax in self.taxes])

    @cached_property
    def marginal_take(self) -> Array:
        """The government's share of one more unit of revenue, if all taxes are being paid."""
        on_profit = regime.refunding(self.taxes, np.ones(len(self.taxes))).sum()
        return as_array(self.royalty_rate + (1 - self.royalty_rate) * on_profit)

    @cached_property
    def without_project(self) -> Assessment:
        """The taxes on the owner's other income alone, each of shape (taxes, years). Nothing, if none is given."""
        if self.other_income is None:
            return Assessment(*np.zeros((3, *self.allowed.shape)))
        alone = regime.assess(self.taxes, self.other_income[:, np.newaxis], np.zeros_like(self.allowed))
        return Assessment(*np.array(list(alone))[..., 0].swapaxes(0, 1))

    def refunding_taxes(self, revenue: Array) -> Array:
        """What the project adds to each tax, of shape (taxes, years), if all refund losses."""
        return regime.refunding(self.taxes, (1 - self.royalty_rate) * revenue - self.operating_cost - self.allowed)

    def assess(self, revenue: Array) -> Iterator[Assessment]:
        """Each of the owner's taxes in turn, for revenue of shape (years, paths)."""
        riskless = -self.operating_cost if self.other_income is None else self.other_income - self.operating_cost
        profit = (1 - self.royalty_rate) * revenue
        profit += riskless[:, np.newaxis]
        return regime.assess(self.taxes, profit, self.allowed)
