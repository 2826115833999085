"""A plant's lines before tax. Each has a row for every year from 0, today, to T, the last year of operations."""

from typing import NamedTuple, Required, TypedDict

import numpy as np

from aftertax.core.finance.depreciation import Method, Schedule, schedules_of
from aftertax.core.numerics.arrays import Array


class PlantInputs(TypedDict, total=False):
    """As a request names them. Those from `costs` on have an entry for each asset."""

    years: Required[int]
    construction_years: Required[int]
    volume: Array
    volume_growth: Array
    volume_forecast: Array
    price: Array
    price_growth: Array
    price_forecast: Array
    revenue_forecast: Array
    fixed_cost: Required[Array]
    unit_cost: Required[Array]
    cost_growth: Required[Array]
    cost_share: Required[Array]
    cost_forecast: Array
    working_capital_share: Required[Array]
    production_credit: Required[Array]
    production_credit_years: Required[int]
    costs: Required[Array]
    years_paid: Required[tuple[int, ...]]
    credit: Required[Array]
    basis_reduction: Required[Array]
    salvage: Required[Array]
    methods: Required[tuple[Method, ...]]
    bonus: Required[Array]
    life: Required[Array]
    rate: Required[Array]
    deductions: Required[Array]
    listed_years: Required[tuple[int, ...]]


class Asset(NamedTuple):
    schedule: Schedule
    basis: Array
    first_year: int
    """The year in which it enters service."""
    deductions: Array
    """From that year, until its schedule or the plant ends."""
    basis_left: Array
    """After those deductions. It is deducted in year T."""


class Plant(NamedTuple):
    """All that the price leaves unchanged, and the revenue."""

    construction_years: int
    assets: list[Asset]
    capex: Array
    tax_depreciation: Array
    salvage: Array
    credits_earned: Array
    costs: Array
    """The operating costs other than the share of revenue."""
    cost_share: Array
    working_capital_share: Array
    revenue: Array
    revenue_per_price: Array | None
    """The revenue at a first price of 1, if the request has such a price."""

    @classmethod
    def of(cls, given: PlantInputs) -> "Plant":
        built, cost_share = given["construction_years"], given["cost_share"]
        ages = np.arange(given["years"], dtype=np.float64).reshape((-1,) + (1,) * cost_share.ndim)
        capex, depreciation, salvage, credits, costs, revenue, per_price = np.zeros(
            (7, built + len(ages) + 1, *cost_share.shape)
        )
        running = slice(built + 1, None)
        volume: Array | float = given.get("volume_forecast", 0.0)
        if "volume" in given:
            volume = given["volume"] * (1 + given["volume_growth"]) ** ages
        if "price" in given:
            per_price[running] = volume * (1 + given["price_growth"]) ** ages
            revenue = given["price"] * per_price
        else:
            revenue[running] = (
                volume * given["price_forecast"] if "price_forecast" in given else given["revenue_forecast"]
            )
        costs[running] = (given["fixed_cost"] + given["unit_cost"] * volume) * (1 + given["cost_growth"]) ** ages
        costs[running] += given.get("cost_forecast", 0.0)
        credits[running] = np.where(ages < given["production_credit_years"], given["production_credit"] * volume, 0.0)

        assets = _assets(given, end=len(capex) - 1)
        for asset, cost, year, credit in zip(assets, given["costs"], given["years_paid"], given["credit"], strict=True):
            capex[year] += cost
            credits[asset.first_year] += credit * cost
            depreciation[asset.first_year : asset.first_year + len(asset.deductions)] += asset.deductions
            depreciation[-1] += asset.basis_left
        salvage[-1] = given["salvage"].sum(axis=0)
        return cls(
            *(built, assets, capex, depreciation, salvage, credits, costs, cost_share, given["working_capital_share"]),
            revenue=revenue,
            revenue_per_price=per_price if "price" in given else None,
        )

    def at_price(self, price: Array | float) -> "Plant":
        assert self.revenue_per_price is not None
        return self._replace(revenue=price * self.revenue_per_price)

    @property
    def construction_cost(self) -> Array:
        cost: Array = self.capex[: self.construction_years + 1].sum(axis=0)
        return cost


class Operations(NamedTuple):
    """The lines that follow from the revenue."""

    plant: Plant
    ebitda: Array
    tax_ebit: Array
    working_capital: Array
    cash: Array
    """EBITDA less capex and the rise in working capital."""
    gross: Array
    """The sizes of all that enters the year's cash, against which rounding is measured."""

    @classmethod
    def of(cls, plant: Plant) -> "Operations":
        ebitda = (1 - plant.cost_share) * plant.revenue - plant.costs
        freed = plant.working_capital_share * plant.revenue
        held = np.concatenate([freed[1:], freed[:1]])  # Year 0 has no revenue, so its row is the 0 that year T holds.
        tax_ebit, cash = ebitda + plant.salvage - plant.tax_depreciation, ebitda - plant.capex - (held - freed)
        return cls(plant, ebitda, tax_ebit, held, cash, abs(plant.revenue) + abs(held) + plant.costs + plant.capex)


def _assets(given: PlantInputs, end: int) -> list[Asset]:
    schedules = schedules_of(
        given["methods"], given["bonus"], given["life"], given["rate"], given["deductions"], given["listed_years"]
    )
    bases, assets = given["costs"] * (1 - given["basis_reduction"] * given["credit"]), []
    for schedule, basis, year in zip(schedules, bases, given["years_paid"], strict=True):
        first_year = max(year, given["construction_years"]) + 1
        book_values = basis * schedule.book_values(end - first_year + 1)
        deductions = np.concatenate([basis[np.newaxis], book_values[:-1]]) - book_values
        assets.append(Asset(schedule, basis, first_year, deductions, np.maximum(book_values[-1], 0.0)))
    return assets
