"""The checks. Each takes a second route on purpose, and shares no formula with the route that it checks."""

from collections import deque
from collections.abc import Sequence

import numpy as np

from service.core.arrays import Array
from service.core.outcome import Outcome
from service.core.project.ledger import LossRules
from service.core.project.venture import Venture


def check_full_offset(outcome: Outcome, venture: Venture, full_offset: Array) -> None:
    """Value revenue, costs and allowances apart, each at its own rate, where the valuation nets them year by year."""
    years, discount = venture.price.years, venture.discount
    exposed = venture.price.persistence ** np.arange(years - 1)
    yearly = (1 + venture.output_return) ** -exposed * (1 + venture.risk_free_rate) ** (exposed - 1)
    revenue = venture.revenue @ np.cumprod(np.append(1.0, yearly))
    profit = (1 - venture.royalty_rate) * revenue - venture.operating_cost @ discount

    values: list[Array] = []
    size = venture.gross_flows.sum()
    for tax in venture.taxes:
        due = np.minimum(np.add.outer(np.arange(years), np.arange(len(tax.deductions))), years - 1)
        deducted = venture.investment @ discount[due] @ tax.deductions
        deducted += tax.opening_loss if venture.other_income is None else 0.0
        values.append(tax.rate * (profit - deducted - sum(values[earlier] for earlier in tax.deducts)))
        size += deducted
    by_parts = profit - venture.investment @ discount - sum(values)
    outcome.check("full_offset_value_matches_its_parts", full_offset, by_parts, scale=size)


def check_ledger(outcome: Outcome, venture: Venture) -> None:
    """On a price that slumps and recovers, the refunding taxes plus their excess are the taxes, loss by loss."""
    revenue = venture.revenue * np.resize([1.0, 0.0, 0.1, 2.0, 0.5, 0.0, 0.3, 1.0, 3.0], venture.price.years)
    excess = np.array([tax.excess[:, 0] for tax in venture.assess(revenue[:, np.newaxis])])
    added = venture.refunding_taxes(revenue) + excess - venture.without_project.excess

    profit = (1 - venture.royalty_rate) * revenue - venture.operating_cost
    other = np.zeros_like(profit) if venture.other_income is None else venture.other_income
    direct = _taxes_on(venture, other + profit - venture.allowed)
    size = (revenue + venture.operating_cost + venture.allowed + abs(other) + abs(direct)).sum()
    if venture.other_income is not None:
        direct -= _taxes_on(venture, np.tile(other, (len(direct), 1)))
    outcome.check("ledger_matches_loss_by_loss_accounts", abs(added - direct).max(), 0.0, scale=size)


def _taxes_on(venture: Venture, bases: Array) -> Array:
    paid = np.zeros_like(bases)
    for place, tax in enumerate(venture.taxes):
        income = bases[place] - paid[list(tax.deducts)].sum(axis=0)
        paid[place] = tax.rate * np.array(_taxable(income.tolist(), tax.losses) if tax.losses else income)
    return paid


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


def _draw(accounts: deque[list[float]], wanted: float, year: int, growth: float) -> float:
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
