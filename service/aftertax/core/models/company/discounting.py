"""Discounting by calendar year: at the user's own rates, or from a financing plan by adjusted present value.

A value or a debt has a row for today and for the end of each year. Where the last year is the steady one, the last row
is that year's opening value, grown.
"""

from typing import NamedTuple

import numpy as np

from aftertax.core.finance.discounting.timeline import extended, perpetuity, roll_back
from aftertax.core.finance.leverage import DebtPolicy
from aftertax.core.finance.rate_limits import require_convergence
from aftertax.core.models.company.lines import Lines
from aftertax.core.models.company.taxes import Ledger, TaxRules
from aftertax.core.numerics.arrays import Array, anywhere, choose, filled
from aftertax.core.numerics.outcome import Outcome
from aftertax.core.numerics.solver import MAX_ITERATIONS, POLISH, Root

TOLERANCE = 1e-12


class Calendar(NamedTuple):
    """How the amounts of each year are discounted."""

    counted: Array
    """The part of each year that is still ahead."""
    to_flow: Array
    """The value, at the start of each year or today, of a unit paid on the date of that year's flow."""
    to_end: Array
    """The same, of a unit at the end of the year."""
    growth: Array | None
    final_rate: Array

    @classmethod
    def at(cls, rates: Array, growth: Array | None, remaining: Array | None, *, mid_year: bool) -> "Calendar":
        counted = np.ones_like(rates)
        if remaining is not None:
            counted[0] = remaining
        to_end = (1 + rates) ** -counted
        return cls(counted, np.sqrt(to_end) if mid_year else to_end, to_end, growth, rates[-1])

    def values(self, flows: Array, sale: Array | None = None) -> Array:
        """The value at each date of the later flows, and of any sale."""
        worth = flows * self.counted * self.to_flow
        if self.growth is not None:
            last = perpetuity(worth[-1] / self.to_end[-1], self.growth, self.final_rate)
        else:
            last = 0 * worth[-1] if sale is None else sale
        return roll_back(worth, self.to_end, last)


class Plan(NamedTuple):
    unlevered_rate: Array
    cost_of_debt: Array
    policy: DebtPolicy
    schedule: Array | None
    ratio: Array | None

    def shield_calendar(self, flows: Calendar) -> Calendar:
        """A shield is as safe as the debt once that debt is decided, and as risky as the company until then.

        Kreutzmann, Sievers and Müller, eqs. 18 and 21; Cooper and Nyborg (2005), eqs. 15 and 18.
        """
        if self.policy == "continuous_leverage":
            return flows
        safe = flows.counted / (1 + self.cost_of_debt)
        if self.policy == "constant_leverage":
            return flows._replace(to_flow=safe)
        return flows._replace(to_flow=safe, to_end=safe, final_rate=self.cost_of_debt)


class Financed(NamedTuple):
    debt: Array
    ledger: Ledger
    shields: Array
    """The value of the tax shields at each date."""


class Financing:
    """A company without debt, and all that is needed to value any path of debt for it."""

    def __init__(
        self, plan: Plan, lines: Lines, rules: TaxRules, flows: Calendar, *, unlevered_tax: Array, unlevered: Array
    ) -> None:
        self.plan, self.lines, self.rules, self.growth = plan, lines, rules, flows.growth
        self.calendar, self.unlevered_tax, self.unlevered = plan.shield_calendar(flows), unlevered_tax, unlevered

    def valued(self, outcome: Outcome) -> Financed:
        schedule, ratio = self.plan.schedule, self.plan.ratio
        if self.growth is not None and self.plan.policy == "fixed_debt":
            last = np.sign(self.unlevered[-1]) * ratio if schedule is None else schedule[-1]
            require_convergence(
                outcome,
                growth=self.growth,
                rate=self.plan.cost_of_debt,
                field="terminal_growth",
                rate_field="cost_of_debt",
                rate_name="the cost of debt",
                flows="the interest tax shields",
                where=(last > 0) & (self.lines.tax_rates[-1] > 0),
            )
        if schedule is None:
            assert ratio is not None
            return self._at_ratio(outcome, ratio)
        if self.growth is not None:
            later = np.broadcast_to(1 + self.growth, self.unlevered[len(schedule) :].shape).cumprod(axis=0)
            schedule = np.concatenate([schedule, schedule[-1] * later])
        return self.with_debt(schedule)

    def with_debt(self, debt: Array) -> Financed:
        ledger = self.rules.assess(self.lines, self.plan.cost_of_debt * debt[:-1])
        return Financed(debt, ledger, self.calendar.values(self.unlevered_tax - ledger.tax))

    def _at_ratio(self, outcome: Outcome, ratio: Array) -> Financed:
        """Value depends on the ledger, and the ledger on all earlier debt, so the whole path is iterated.

        It starts from the unlevered values. Where two paths would fit, that leads to the one with less debt.
        """
        debt = ratio * np.maximum(self.unlevered, 0.0)
        free = len(debt)
        if self.growth is not None:
            steady, free = ratio * self._steady_value(outcome, ratio, self.growth), free - 2
            debt = extended(extended(debt[:free], steady), steady * (1 + self.growth))
        size = abs(self.unlevered) + abs(self.calendar.values(abs(self.lines.tax_rates * self.lines.ebit)))
        iterations, earlier = filled(ratio, 0.0), filled(ratio, np.inf)
        for _ in range(MAX_ITERATIONS):
            financed = self.with_debt(debt)
            wanted = ratio * np.maximum(self.unlevered + financed.shields, 0.0)
            residual = (abs(wanted - debt) / (size + abs(financed.shields) + np.finfo(float).tiny)).max(axis=0)
            active = (residual > POLISH * TOLERANCE) & ((residual > TOLERANCE) | (earlier > TOLERANCE))
            if not anywhere(active):
                break
            debt = np.concatenate([np.where(active, wanted, debt)[:free], debt[free:]])
            iterations, earlier = iterations + active, choose(active, residual, earlier)
        low, high = financed.debt.min(axis=0), financed.debt.max(axis=0)
        root = Root(financed.debt, "fixed_point", residual <= TOLERANCE, iterations, residual, TOLERANCE, low, high)
        outcome.solved("debt", root)
        return financed

    def _steady_value(self, outcome: Outcome, ratio: Array, growth: Array) -> Array:
        """The value that carries debt in the steady year. It has no balances, so no earlier debt bears on it.

        Its shield is the tax rate times the lesser of two amounts: the interest, and the most that can save tax. Each
        gives a linear equation for the value, and the lower solution holds.
        """
        ebit, unlevered, calendar = self.lines.ebit[-1], self.unlevered[-2], self.calendar
        most, loss = self.rules.interest.limit(self.rules.cap_base(self.lines)[-1]), 0 * ebit
        if not self.rules.refunds:  # A loss shelters interest received, where the cost of debt is negative.
            most, loss = np.minimum(most, np.maximum(ebit, 0.0)), np.maximum(-ebit, 0.0)
        first = self.lines.tax_rates[-1] * calendar.to_flow[-1]
        per_interest = first + perpetuity(first, growth, calendar.final_rate)
        own = per_interest * ratio * self.plan.cost_of_debt
        borrows = (ratio > 0) & (unlevered > 0)
        require_convergence(
            outcome,
            growth=growth,
            rate=self.plan.unlevered_rate - own * (self.plan.unlevered_rate - growth),
            field="terminal_growth",
            rate_name="the WACC",
            flows="the terminal value",
            where=borrows & np.isinf(most) & (own != 0),
        )
        # Where a unit of value brings shields worth more than a unit, enough debt can fit a value that is negative
        # without it. It does if the interest on the value with the largest shield reaches `most`.
        self_supporting = (own > 1) & (most > 0) & ((own - 1) * most + ratio * self.plan.cost_of_debt * unlevered >= 0)
        outcome.warn(
            "several_debt_paths",
            self_supporting & ((unlevered < 0) | ((unlevered == 0) & np.isfinite(most))),
            "debt_to_value",
            "Without debt, the company has no positive value in the long run, so it is given no debt then. A large "
            "debt would also fit this ratio, through the value of its own tax shields alone. That higher value is "
            "not used. To value a particular path of debt, give `debt_schedule`.",
        )
        unlimited = choose(own < 1, (unlevered + per_interest * loss) / (1 - own), np.inf)
        return choose(borrows, np.fmin(unlimited, unlevered + per_interest * most), 0.0)
