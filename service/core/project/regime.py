"""A stack of taxes, each split in two: what it would take if it refunded losses, and the excess over that.

The first part is linear in the price, so its value has a closed form. The second is bounded, since no loss can exceed
the costs and allowances, and only it is simulated. That is the control variate, with a coefficient of one.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from service.core.arrays import Array
from service.core.project.ledger import LossRules, offset_losses


class Tax(NamedTuple):
    name: str
    rate: float
    deductions: tuple[float, ...]
    deducts: tuple[int, ...] = ()
    """The places of the earlier taxes that come off this one's base."""
    losses: LossRules | None = None
    """None where losses are refunded at once."""

    @property
    def opening_loss(self) -> float:
        return self.losses.opening_loss if self.losses else 0.0


class Assessment(NamedTuple):
    """One tax, by year and path."""

    paid: Array
    excess: Array
    """What is paid, less what would be if every tax refunded losses and none had an opening loss."""
    carried: Array


def allowances(investment: Array, deductions: Sequence[float]) -> Array:
    """Each year's deduction for all investment so far. What would fall after the last year falls in it."""
    schedule = np.convolve(investment, deductions)
    last = len(investment) - 1
    return np.append(schedule[:last], schedule[last:].sum())


def net_of_earlier(taxes: Sequence[Tax], bases: Array) -> Array:
    """Each tax's base, a row each, less the earlier taxes that it deducts, when all refund their losses."""
    net = np.array(bases)
    for place, tax in enumerate(taxes):
        net[place] -= sum(taxes[earlier].rate * net[earlier] for earlier in tax.deducts)
    return net


def refunding(taxes: Sequence[Tax], bases: Array) -> Array:
    """What each tax takes of its base, a row each, when all refund their losses."""
    return np.array([tax.rate * base for tax, base in zip(taxes, net_of_earlier(taxes, bases), strict=True)])


def assess(taxes: Sequence[Tax], profit: Array, allowed: Array) -> Iterator[Assessment]:
    """Each tax in turn, from profit of shape (years, paths) and allowances of shape (taxes, years)."""
    deductible = {earlier for tax in taxes for earlier in tax.deducts}
    kept: dict[int, tuple[Array, Array]] = {}
    for place, tax in enumerate(taxes):
        income = profit - allowed[place, :, np.newaxis]
        for earlier in tax.deducts:
            income -= kept[earlier][0]
        excess, carried = offset_losses(income, tax.losses) if tax.losses else np.zeros((2, *income.shape))
        paid = income
        paid += excess
        paid *= tax.rate
        for earlier in tax.deducts:
            excess -= kept[earlier][1]
        excess *= tax.rate
        if place in deductible:
            kept[place] = paid, excess
        yield Assessment(paid, excess, carried)
