"""The checks' second route: one path of revenue through the contract and the taxes, as an accountant would keep it.

Each cost, each year's interest and each loss has an account of its own, [year, amount]. Nothing is split into a linear
part and an excess, and nothing is read from a project but its inputs.
"""

from bisect import bisect_right
from collections import deque
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from aftertax.core.finance.ledger import LossRules
from aftertax.core.models.project.cash_flows import ProjectFlows
from aftertax.core.models.project.contract import Sharing
from aftertax.core.models.project.regime import Tax
from aftertax.core.models.project.scales import TIE, Scale
from aftertax.core.numerics.arrays import Array, as_array

Accounts = deque[list[float]]
MOST_ACCOUNTS = 50
"""More open accounts of costs than this are merged, so that adding them up each year stays quick."""


class Shares(NamedTuple):
    """One path's revenue by year, as the contract divides it."""

    royalty: Array
    cost_oil: Array
    unrecovered_cost: Array
    profit_oil: Array
    government_oil: Array
    contractor_oil: Array


class Books:
    """The accounts of a project on one path of revenue."""

    def __init__(self, project: ProjectFlows, revenue: Array) -> None:
        self.project, self.revenue = project, revenue
        self.nothing = np.zeros_like(revenue)
        self.written_off = [self._spread(tax.deductions, tax.deductions_start) for tax in project.taxes]
        self.interest = self.nothing.copy()
        if project.debt:
            self.interest[1:] = project.debt.schedule[:-1] * project.debt.interest_rate
        self.recoverable = self.nothing
        if terms := project.sharing:
            self.recoverable = self._spread(terms.recovery, terms.recovery_start) + project.operating_cost
        if project.sharing or project.royalty.thresholds:
            self.shares = self._share_out()
        else:
            self.shares = Shares(project.royalty.rates[0] * revenue, *[self.nothing] * 5)

    def taxes(self, rules: Sequence[Tax], *, with_debt: bool = True) -> tuple[Array, Array]:
        """The owner's taxes with the project, and without it. Each has the shape (taxes, years)."""
        project, shares = self.project, self.shares
        other = self.nothing if project.other_income is None else project.other_income
        income = self.revenue - shares.royalty - shares.government_oil - project.operating_cost
        paid, anyway = np.zeros((2, len(rules), len(income)))
        for place, tax in enumerate(rules):
            ebitda = other + (income if tax.base == "income" else shares.contractor_oil)
            ebitda = ebitda - paid[list(tax.deducts)].sum(axis=0)
            base = ebit = ebitda - self.written_off[place]
            if with_debt and project.debt and tax.deducts_interest in (None, True):
                base = ebit - _deducted(self.interest, ebit if tax.interest_cap_base == "ebit" else ebitda, tax)
            paid[place] = _tax_on(base, tax) - tax.investment_credit * project.investment
            if project.other_income is not None:
                anyway[place] = _tax_on(other - anyway[list(tax.deducts)].sum(axis=0), tax)
        return paid, anyway

    def owners_flows(self, rules: Sequence[Tax], *, with_debt: bool = True) -> Array:
        paid, anyway = self.taxes(rules, with_debt=with_debt)
        outgoings = self.project.investment + self.project.operating_cost + (paid - anyway).sum(axis=0)
        flows: Array = self.revenue - self.shares.royalty - self.shares.government_oil - outgoings
        return flows

    def _spread(self, schedule: Sequence[float], start: int) -> Array:
        """The investment, spread over the years in which the schedule lets it be claimed."""
        years = len(self.revenue)
        due = np.minimum(np.add.outer(np.maximum(np.arange(years), start), np.arange(len(schedule))), years - 1)
        parts = np.multiply.outer(self.project.investment, schedule)
        return np.bincount(due.ravel(), parts.ravel(), years).astype(np.float64)

    def _share_out(self) -> Shares:
        project, terms = self.project, self.project.sharing
        costs: Accounts = deque([[0, terms.opening_pool if terms else 0.0]])
        earned = received = spent = 0.0
        rows = []
        for year, (sales, sold) in enumerate(zip(self.revenue.tolist(), project.production.tolist(), strict=True)):
            values = {"production": sold, "price": sold and sales / sold, "net_r_factor": spent and received / spent}
            earned, spent = earned + sales, spent + float(project.investment[year] + project.operating_cost[year])
            values["r_factor"] = spent and earned / spent
            royalty = sales * _rate(project.royalty, values[project.royalty.by])
            cost_oil = left = profit_oil = shared = share = 0.0
            if terms:
                costs.append([year, self.recoverable[year]])
                cost_oil, left = _recover(costs, terms, year=year, sales=sales, royalty=royalty)
                shared, share = sales - royalty - cost_oil, _rate(terms.government, values[terms.government.by])
                profit_oil = shared - terms.first_tranche * sales
            rows.append((royalty, cost_oil, left, profit_oil, share * shared, (1 - share) * shared))
            received += cost_oil + (1 - share) * shared if terms else sales - royalty
        return Shares(*np.array(rows).T)


def _rate(scale: Scale, value: float) -> float:
    if scale.mode == "step":
        return scale.rates[bisect_right(scale.thresholds, value / (1 - TIE))]
    if value == 0:
        return scale.rates[0]
    edges = [0.0, *[min(threshold / value, 1.0) for threshold in scale.thresholds], 1.0]
    return sum(rate * (edges[band + 1] - edges[band]) for band, rate in enumerate(scale.rates))


def _recover(costs: Accounts, terms: Sharing, *, year: int, sales: float, royalty: float) -> tuple[float, float]:
    """The year's cost oil, and the costs that are left."""
    growth = np.float64(1 + terms.pool_interest)
    available = max(sales * (1 - terms.first_tranche) - royalty, 0.0)
    room = (
        min(terms.cost_ceiling * sales, available) if terms.ceiling_base == "gross" else terms.cost_ceiling * available
    )
    cost_oil = _draw(costs, room, year, growth)
    if len(costs) > MOST_ACCOUNTS:
        costs.append([year, _draw(costs, np.inf, year, growth)])
    return cost_oil, sum(amount and amount * growth ** (year - since) for since, amount in costs)


def _deducted(interest: Array, bases: Array, tax: Tax) -> Array:
    if tax.interest_cap is None or interest.min() < 0:
        return interest
    waiting: Accounts = deque()
    deducted = []
    for year, (due, base) in enumerate(zip(interest.tolist(), bases.tolist(), strict=True)):
        waiting.append([year, due])
        deducted.append(_draw(waiting, tax.interest_cap * base, year, 1.0) if base > 0 else 0.0)
    return np.array(deducted)


def _tax_on(income: Array, tax: Tax) -> Array:
    return tax.rate * as_array(_taxable(income.tolist(), tax.losses) if tax.losses else income)


def _taxable(incomes: Sequence[float], rules: LossRules) -> list[float]:
    """The ledger with an account, [year, amount], for each loss and for each year's room to take losses back."""
    growth = np.float64(1 + rules.carry_forward_interest)
    life = np.inf if rules.carry_forward_years is None else rules.carry_forward_years
    losses, rooms = deque([[-1, rules.opening_loss / growth]]), deque[list[float]]()
    taxable = []
    for year, income in enumerate(incomes):
        while losses and year - losses[0][0] > life:
            losses.popleft()
        while rooms and year - rooms[0][0] > rules.carry_back_years:
            rooms.popleft()
        if income >= 0:
            relief = _draw(losses, rules.loss_cap * income, year, growth)
            rooms.append([year, rules.loss_cap * income - relief])
        else:
            relief = _draw(rooms, -income, year, 1.0)
            if relief < -income:
                losses.append([year, -income - relief])
        taxable.append(max(income, 0.0) - relief)
    if rules.refund_at_end:
        taxable[-1] -= _draw(losses, np.inf, len(incomes) - 1, growth)
    return taxable


def _draw(accounts: Accounts, wanted: float, year: int, growth: float) -> float:
    """Take up to `wanted` from the oldest accounts, which have grown since their own year."""
    drawn = 0.0
    while accounts:
        factor = growth ** (year - accounts[0][0])
        held = accounts[0][1] and accounts[0][1] * factor
        if drawn + held > wanted:
            accounts[0][1] -= (wanted - drawn) / factor
            return wanted
        drawn += held
        accounts.popleft()
    return drawn
