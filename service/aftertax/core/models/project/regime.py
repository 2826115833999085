"""A stack of taxes, each split in two: what it would take if it refunded losses, and the excess over that.

The first part is linear in the price, so its value has a closed form. The second is bounded, since no loss can exceed
the costs and allowances, and only it is simulated. That is the control variate, with a coefficient of one. A cap on
interest, a cost ceiling and a scale are not linear either, so what they change is part of the excess too.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from aftertax.core.finance.ledger import InterestEntries, InterestRules, LossRules, deduct_interest, offset_losses
from aftertax.core.numerics.arrays import Array, as_array

Base = Literal["income", "profit_oil"]


class Tax(NamedTuple):
    name: str
    rate: float
    deductions: tuple[float, ...]
    deducts: tuple[int, ...] = ()
    """The places of the earlier taxes that come off this one's base."""
    losses: LossRules | None = None
    """None where losses are refunded at once."""
    base: Base = "income"
    deductions_start: int = 0
    investment_credit: float = 0.0
    deducts_interest: bool | None = None
    """None where the request is silent, and interest is deducted by default."""
    interest_cap: float | None = None
    interest_cap_base: Literal["ebitda", "ebit"] = "ebitda"

    @property
    def opening_loss(self) -> float:
        return self.losses.opening_loss if self.losses else 0.0

    @property
    def allows_interest(self) -> bool:
        return self.deducts_interest is not False


class Profit(NamedTuple):
    """A tax base before its own deductions, by year and path."""

    amount: Array
    excess: Array | None = None
    """The amount, less what it would be under the linear contract. None where the two are the same."""

    def first(self, paths: int) -> "Profit":
        return Profit(self.amount[:, :paths], None if self.excess is None else self.excess[:, :paths])


class Assessment(NamedTuple):
    """One tax, by year and path."""

    paid: Array
    """The tax paid, before any investment credit."""
    excess: Array
    """What is paid, less what would be under the linear contract if every tax refunded losses, and none had an opening
    loss or a cap on interest."""
    carried: Array
    interest: InterestEntries | None = None
    """The interest deducted and disallowed, if the tax caps interest."""


def rows_by_tax(rows: Sequence[Array], years: int) -> Array:
    """The rows as an array of shape (taxes, years), even where there is no tax."""
    return np.array(rows).reshape(len(rows), years)


def allowances(investment: Array, deductions: Sequence[float], start: int = 0) -> Array:
    """Each year's deduction for all investment so far. No schedule begins before `start`, and what would fall after
    the last year falls in it."""
    last = len(investment) - 1
    if start > last:
        return np.append(np.zeros(last), investment.sum() * sum(deductions))
    if start:
        investment = np.concatenate([np.zeros(start), [investment[: start + 1].sum()], investment[start + 1 :]])
    schedule = np.convolve(investment, deductions)
    return np.append(schedule[:last], schedule[last:].sum())


def net_of_earlier(taxes: Sequence[Tax], bases: Array) -> Array:
    """Each tax's base, a row each, less the earlier taxes that it deducts, when all refund their losses."""
    net = np.array(bases)
    for place, tax in enumerate(taxes):
        if tax.deducts:
            net[place] -= sum(taxes[earlier].rate * net[earlier] for earlier in tax.deducts)
    return net


def refunding(taxes: Sequence[Tax], bases: Array) -> Array:
    """What each tax takes of its base, a row each, when all refund their losses."""
    return as_array((net_of_earlier(taxes, bases).T * [tax.rate for tax in taxes]).T)


@dataclass(frozen=True)
class Regime:
    """The taxes, with what a project can claim from each. Arrays have the shape (taxes, years)."""

    taxes: tuple[Tax, ...]
    allowed: Array
    credits: Array
    interest: Array | None = None
    """The interest of each year, or None without debt."""

    @classmethod
    def of(cls, taxes: tuple[Tax, ...], *, investment: Array, interest: Array | None) -> "Regime":
        allowed = rows_by_tax(
            [allowances(investment, tax.deductions, tax.deductions_start) for tax in taxes], len(investment)
        )
        return cls(taxes, allowed, np.multiply.outer([tax.investment_credit for tax in taxes], investment), interest)

    @cached_property
    def without_debt(self) -> "Regime":
        return self if self.interest is None else replace(self, interest=None)

    @cached_property
    def with_refunds(self) -> "Regime":
        return replace(self, taxes=tuple(tax._replace(losses=None) for tax in self.taxes))

    @cached_property
    def caps_interest(self) -> bool:
        capped = any(tax.allows_interest and tax.interest_cap is not None for tax in self.taxes)
        return capped and self.interest is not None

    @cached_property
    def deductible_interest(self) -> Array:
        if self.interest is None:
            return np.zeros_like(self.allowed)
        return np.multiply.outer([float(tax.allows_interest) for tax in self.taxes], self.interest)

    @cached_property
    def certain_shield(self) -> Array:
        """By year, the tax that interest saves if it is all deducted, and every tax refunds losses."""
        return as_array(refunding(self.taxes, self.deductible_interest).sum(axis=0))

    @cached_property
    def _net_allowed(self) -> Array:
        """A credit lowers its tax, and so raises the base of each tax that deducts that one."""
        if not self.credits.any():
            return self.allowed
        return self.allowed - as_array([self.credits[list(tax.deducts)].sum(axis=0) for tax in self.taxes])

    def linear_taxes(self, profits: Mapping[Base, Array]) -> Array:
        """Each tax on yearly profits, if all refund losses and none caps interest."""
        before_deductions = rows_by_tax([profits[tax.base] for tax in self.taxes], self.allowed.shape[1])
        bases = before_deductions - self._net_allowed - self.deductible_interest
        return as_array(refunding(self.taxes, bases) - self.credits)

    def assess(self, profits: Mapping[Base, Profit]) -> Iterator[Assessment]:
        """Assess the taxes in order, since a later tax may deduct an earlier one."""
        deductible = {earlier for tax in self.taxes for earlier in tax.deducts}
        kept: dict[int, tuple[Array, Array]] = {}
        for place, tax in enumerate(self.taxes):
            profit = profits[tax.base]
            income = profit.amount - self._net_allowed[place, :, np.newaxis]
            for earlier in tax.deducts:
                income -= kept[earlier][0]
            capped = self._deduct_interest(place, income)
            excess, carried = offset_losses(income, tax.losses) if tax.losses else np.zeros((2, *income.shape))
            paid = income
            paid += excess
            paid *= tax.rate
            if profit.excess is not None:
                excess += profit.excess
            if capped:
                excess += self.deductible_interest[place, :, np.newaxis] - capped.deducted
            for earlier in tax.deducts:
                excess -= kept[earlier][1]
            excess *= tax.rate
            if place in deductible:
                kept[place] = paid, excess
            yield Assessment(paid, excess, carried, capped)

    def _deduct_interest(self, place: int, income: Array) -> InterestEntries | None:
        """Subtracts the interest from `income` in place. Returns the ledger's entries if the tax has a cap."""
        tax = self.taxes[place]
        if self.interest is None or not tax.allows_interest:
            return None
        if tax.interest_cap is None:
            income -= self.interest[:, np.newaxis]
            return None
        base = income + self.allowed[place, :, np.newaxis] if tax.interest_cap_base == "ebitda" else income
        entries = deduct_interest(self.interest[:, np.newaxis], base, InterestRules(tax.interest_cap))
        income -= entries.deducted
        return entries
