"""The adjusted present value where a ledger decides when, if ever, interest saves tax."""

from collections.abc import Callable
from typing import NamedTuple, cast

import numpy as np

from aftertax.core.finance.discounting.apv import ApvModel, DebtPath, PeriodRates
from aftertax.core.finance.discounting.timeline import Forecast, extended, perpetuity, roll_back
from aftertax.core.numerics.arrays import EVERYWHERE, Array, Mask, anywhere, choose, filled
from aftertax.core.numerics.outcome import Outcome
from aftertax.core.numerics.solver import MAX_ITERATIONS, POLISH, Root

TOLERANCE = 1e-12


class TaxLimits(NamedTuple):
    """After the last step every year starts from empty balances, and the amounts here grow with the flows."""

    savings: Callable[[Array], Array]
    """From the interest of each step to the tax that it saves in each step."""
    deductible: Array | float
    """The share of interest that can be deducted at all."""
    most_interest: Array
    """The most interest that can save tax in the year after the last step."""
    threshold: Array
    most_below_threshold: Array
    """It takes the place of `most_interest` if the year's interest is below the threshold."""
    loss: Array
    """That year's loss before interest, if it is not refunded. It shelters interest that is received."""
    taxes: Array
    """The size of each step's tax, against which rounding is measured."""


class LimitedApv(ApvModel):
    def __init__(
        self, forecast: Forecast, steps: PeriodRates, later: PeriodRates, debt_growth: Array | None, limits: TaxLimits
    ) -> None:
        super().__init__(forecast, steps, later, debt_growth)
        self.limits, self.next_factors = limits, 1 / (1 + steps.next_rate)
        self.next_shield, self.terminal_shields = (
            self.next_shield * limits.deductible,
            self.terminal_shields * limits.deductible,
        )

    @property
    def has_unlimited_shields(self) -> Mask:
        return np.isinf(self.limits.most_interest)

    def borrows_for_ever(self, ratio: Array) -> Mask:
        return cast(Mask, (ratio > 0) & (self.unlevered[-1] > 0))

    def later_saving(self, debt: Array) -> tuple[Array, Mask]:
        interest, bound, _ = self._later_interest(debt)
        saving = self.later.taxes.corporate * (np.minimum(abs(interest), bound) + np.minimum(interest, 0.0))
        return saving, (self.has_unlimited_shields & np.isinf(bound)) | (self.debt_growth == self.forecast.growth)

    def with_debt(self, debt: Array) -> DebtPath:
        savings = self.limits.savings(self.steps.interest * debt[:-1])
        shields = roll_back(savings * self.next_factors, self.factors, self._later_shields(debt[-1]))
        return DebtPath(debt, shields, savings)

    def at_ratio(self, outcome: Outcome, ratio: Array) -> DebtPath:
        """Value depends on the ledger, and the ledger on all earlier debt, so the whole path is iterated.

        There is no debt while the value is negative. The path without limits is tried first, and fits if none binds.
        Otherwise the search starts from the unlevered values: where two paths fit, that finds the one with less debt.
        """
        last = ratio * self._closing_value(outcome, ratio)
        size = abs(self.unlevered) + roll_back(self.limits.taxes * self.factors, self.factors, 0 * last)
        debt = np.maximum(super().at_ratio(outcome, ratio).debt, 0.0)
        iterations, earlier = filled(ratio, 0.0), filled(ratio, np.inf)
        for step in range(MAX_ITERATIONS):
            path = self.with_debt(extended(debt[:-1], last))
            wanted = ratio * np.maximum(self.unlevered + path.shields, 0.0)
            residual = (abs(wanted - path.debt) / (size + abs(path.shields) + np.finfo(float).tiny)).max(axis=0)
            if step == 0:
                active = ~(residual <= TOLERANCE / 10)
                wanted = ratio * np.maximum(self.unlevered, 0.0)
            else:
                active &= (residual > POLISH * TOLERANCE) & ((residual > TOLERANCE) | (earlier > TOLERANCE))
            if not anywhere(active):
                break
            debt = np.where(active, wanted, debt)
            iterations, earlier = iterations + active, choose(active, residual, earlier)
        low, high = path.debt.min(axis=0), path.debt.max(axis=0)
        root = Root(path.debt, "fixed_point", residual <= TOLERANCE, iterations, residual, TOLERANCE, low, high)
        self.solved(outcome, "debt", root, EVERYWHERE)
        return path

    def solved(self, outcome: Outcome, unknown: str, root: Root, where: Mask) -> Array:
        outcome.refuse(
            "no_solution",
            where & ~root.converged & (self.limits.threshold > 0),
            "interest_threshold",
            "No path of debt keeps a constant ratio to value. In some year, interest below `interest_threshold` gives "
            "a value whose debt costs more than the threshold, and interest above it gives one whose debt costs less. "
            "Change the debt a little, or give `debt_schedule`.",
        )
        return super().solved(outcome, unknown, root, where)

    def _later_interest(self, debt: Array) -> tuple[Array, Array, Array]:
        """The deductible interest of the year after the last step, and how much of it, paid or received, the limits
        let by: on its own side of the threshold, and on the other."""
        interest, limits = self.later.interest * debt, self.limits
        below, bounds = interest < limits.threshold, (limits.most_below_threshold, limits.most_interest)
        bound = choose(interest < 0, limits.loss, choose(below, *bounds))
        return limits.deductible * interest, bound, choose(~below, *bounds)

    @property
    def _saving_price(self) -> Array:
        """What a unit of interest saves, as a flow that is discounted at the later rate throughout."""
        return self.later.taxes.corporate * (1 + self.later.later_rate) / (1 + self.later.next_rate)

    def _later_shields(self, debt: Array) -> Array:
        growth, debt_growth, rate = self.forecast.growth, self.debt_growth, self.later.later_rate
        if growth is None or debt_growth is None:
            return filled(debt, 0.0)
        interest, bound, other_bound = self._later_interest(debt)
        relieved = _lesser_perpetuity(abs(interest), debt_growth, bound, growth, rate)
        # Debt that grows apart from the company crosses the threshold after this many years.
        years = np.log(self.limits.threshold / (self.later.interest * debt)) / (
            np.log1p(debt_growth) - np.log1p(growth)
        )
        years = choose(debt_growth > growth, np.ceil(years), np.floor(years) + 1)
        if anywhere(crosses := (interest > 0) & np.isfinite(years) & (years > 0)):
            later, grown = (((1 + rise) / (1 + rate)) ** years for rise in (debt_growth, growth))
            before, after = (
                _lesser_perpetuity(interest * later, debt_growth, np.fmin(most * grown, np.inf), growth, rate)
                for most in (bound, other_bound)
            )
            relieved = choose(crosses & np.isfinite(after - before), relieved - before + after, relieved)
        received = perpetuity(np.minimum(interest, 0.0) / (1 + debt_growth), debt_growth, rate)
        return choose(self._saving_price == 0, 0.0, self._saving_price * (relieved + received))

    def _closing_value(self, outcome: Outcome, ratio: Array) -> Array:
        """The value that carries debt at the last date. No balance is left, so no earlier debt bears on it.

        A year's shield is the tax rate times the lesser of two amounts: the interest, and the most that can save tax.
        Each gives a linear equation for the value, and the lower solution holds.
        """
        growth, unlevered, most = self.forecast.growth, self.unlevered[-1], self.limits.most_interest
        if growth is None:
            return filled(ratio, 0.0)
        per_interest = perpetuity(self._saving_price / (1 + growth), growth, self.later.later_rate)
        yielded = ratio * self.later.interest
        own = per_interest * yielded * self.limits.deductible
        # Where a unit of value brings shields worth more than a unit, enough debt can fit a value that is negative
        # without it. It does if the interest on the value with the largest shield reaches `most`.
        self_supporting = (
            (own > 1) & (most > 0) & ((own - 1) * most + yielded * self.limits.deductible * unlevered >= 0)
        )
        outcome.warn(
            "several_debt_paths",
            self_supporting & ((unlevered < 0) | ((unlevered == 0) & np.isfinite(most))),
            "debt_to_value",
            "Without debt, the company has no positive value in the long run, so it is given no debt then. A large "
            "debt would also fit this ratio, through the value of its own tax shields alone. That higher value is "
            "not used. To value a particular path of debt, give `debt_schedule`.",
        )
        unlimited = choose(own < 1, (unlevered + per_interest * self.limits.loss) / (1 - own), np.inf)
        capped, exempt = (
            np.fmin(unlimited, unlevered + per_interest * bound) for bound in (most, self.limits.most_below_threshold)
        )
        return choose(
            self.borrows_for_ever(ratio), choose(yielded * exempt < self.limits.threshold, exempt, capped), 0.0
        )


def _lesser_perpetuity(one: Array, one_growth: Array, other: Array, other_growth: Array, rate: Array) -> Array:
    """The value of the lesser of two growing amounts in every year, a year before the first. Neither is negative."""
    lower = one <= other
    first, first_growth = choose(lower, one, other), choose(lower, one_growth, other_growth)
    second, second_growth = choose(lower, other, one), choose(lower, other_growth, one_growth)
    whole = choose(first == 0, 0.0, first / (rate - first_growth))
    crosses = (first > 0) & np.isfinite(second) & (first_growth > second_growth)
    if not anywhere(crosses):
        return whole
    years = np.ceil(np.log(second / first) / (np.log1p(first_growth) - np.log1p(second_growth)))
    faster, slower = (np.log1p(growth) - np.log1p(rate) for growth in (first_growth, second_growth))
    annuity = choose(faster == 0, years, np.expm1(years * faster) / np.expm1(faster)) / (1 + rate)
    return choose(crosses, first * annuity + second * np.exp(years * slower) / (rate - second_growth), whole)
