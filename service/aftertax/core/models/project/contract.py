"""Who gets each year's revenue before any tax: the royalty, and under production sharing the government's oil.

With revenue R, royalty Y and first tranche T, the net revenue is N = R - Y - T. Cost oil is the lesser of the ceiling
and the pool of costs. Profit oil is N less cost oil, and the government's oil is its share of profit oil and T.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from aftertax.core.models.project import regime
from aftertax.core.models.project.scales import Scale
from aftertax.core.numerics.arrays import Array, as_array

Reader = Callable[[Scale, int, Array], Array | float]
"""Gives each path's rate, from a scale, a year and each path's value on that scale."""


class Sharing(NamedTuple):
    government: Scale
    cost_ceiling: float
    ceiling_base: Literal["net", "gross"]
    first_tranche: float
    recovery: tuple[float, ...]
    recovery_start: int
    opening_pool: float
    pool_interest: float


class Division(NamedTuple):
    """How the contract divides revenue: by year, and by path where there are several."""

    royalty: Array
    cost_oil: Array
    unrecovered_cost: Array
    profit_oil: Array
    government_oil: Array


class LinearContract(NamedTuple):
    """The contract with one royalty rate and one government's share for each year, and no ceiling on costs."""

    royalty_rates: Array
    shares: Array
    cost_oil: Array

    @property
    def levy_rates(self) -> Array:
        """What the royalty and the government's oil take of one more unit of revenue."""
        return self.royalty_rates + (1 - self.royalty_rates) * self.shares

    def levies(self, revenue: Array) -> Array:
        """The royalty and the government's oil, for revenue by year, or by year and path."""
        return (self.levy_rates * revenue.T - self.shares * self.cost_oil).T


def read_plainly(scale: Scale, _year: int, values: Array) -> Array | float:
    return scale.rate_at(values)


@dataclass(frozen=True)
class Contract:
    royalty: Scale
    sharing: Sharing | None
    production: Array
    investment: Array
    operating_cost: Array

    @property
    def scales(self) -> tuple[Scale, ...]:
        return (self.royalty, self.sharing.government) if self.sharing else (self.royalty,)

    @property
    def is_flat_royalty(self) -> bool:
        return not (self.sharing or self.royalty.thresholds)

    @cached_property
    def recoverable_investment(self) -> Array:
        if not self.sharing:
            return np.zeros_like(self.investment)
        return regime.allowances(self.investment, self.sharing.recovery, self.sharing.recovery_start)

    @cached_property
    def recoverable(self) -> Array:
        """What each year adds to the pool of costs."""
        if not self.sharing:
            return self.recoverable_investment
        added = self.recoverable_investment + self.operating_cost
        added[0] += self.sharing.opening_pool
        return added

    def divide(self, revenue: Array, read: Reader = read_plainly) -> Division:
        """Follow revenue of shape (years, paths) through the contract."""
        royalty, cost_oil, unrecovered, profit_oil, government_oil = np.zeros((5, *revenue.shape))
        costs = np.cumsum(self.investment + self.operating_cost)
        gross, received, pool = np.zeros((3, revenue.shape[1]))
        terms = self.sharing

        def rate(scale: Scale, year: int) -> Array | float:
            if scale.by == "production":
                return read(scale, year, as_array(self.production[year]))
            if scale.by == "price":
                return read(scale, year, revenue[year] / self.production[year])
            earned, spent = (gross, costs[year]) if scale.by == "r_factor" else (received, year and costs[year - 1])
            return read(scale, year, earned / spent if spent else np.zeros_like(earned))

        for year, sales in enumerate(revenue):
            if terms:
                pool = pool * (1 + terms.pool_interest) + self.recoverable[year]
            if self.production[year]:
                gross += sales
                royalty[year] = rate(self.royalty, year) * sales
                kept = sales - royalty[year]
                if terms:
                    tranche = terms.first_tranche * sales
                    net = np.maximum(kept - tranche, 0.0)
                    base = net if terms.ceiling_base == "net" else sales
                    cost_oil[year] = np.minimum(np.minimum(terms.cost_ceiling * base, net), pool)
                    pool -= cost_oil[year]
                    profit_oil[year] = net - cost_oil[year]
                    shared = profit_oil[year] + tranche
                    government_oil[year] = rate(terms.government, year) * shared
                    kept = cost_oil[year] + (shared - government_oil[year])
                received += np.maximum(kept, 0.0)  # Rounding must not turn an R-factor of 0 negative.
            unrecovered[year] = pool
        return Division(royalty, cost_oil, unrecovered, profit_oil, government_oil)

    def linear(self, *, revenue: Array, spreads: Array) -> LinearContract:
        """A contract near this one whose value has a closed form. Any rates would do, but near ones leave less error.

        Each scale gives the rate that it is likely to have around this path of revenue, whose logarithm has these
        standard deviations.
        """
        rates = {scale: np.full(len(revenue), scale.rates[0]) for scale in self.scales}

        def read(scale: Scale, year: int, values: Array) -> Array | float:
            rates[scale][year : year + 1] = rate = scale.likely_rate(values, spreads[year])
            return rate

        if any(scale.thresholds for scale in self.scales):
            self.divide(revenue[:, np.newaxis], read)
        shares = rates[self.sharing.government] if self.sharing else np.zeros_like(revenue)
        return LinearContract(rates[self.royalty], shares, self.recoverable)
