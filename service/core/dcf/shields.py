"""Debt and the value of its tax shields at each date, under each policy: the adjusted present value."""

from typing import NamedTuple

import numpy as np

from service.core import leverage
from service.core.arrays import Array, Mask, anywhere, choose, filled
from service.core.dcf.timeline import Forecast, extended, roll_back
from service.core.investor_taxes import Taxes
from service.core.leverage import DebtPolicy
from service.core.outcome import Outcome
from service.core.solver import find_root

SCAN_POINTS = 32


class Terms(NamedTuple):
    """The rates and taxes of each step, or of any one year after the forecast."""

    policy: DebtPolicy
    unlevered: Array
    interest: Array
    riskless: Array
    taxes: Taxes

    @property
    def shield_yield(self) -> Array:
        return leverage.continuous_shield_yield(cost_of_debt=self.interest, taxes=self.taxes)

    @property
    def next_shield(self) -> Array:
        """The value of the coming step's tax saving on a unit of debt. Cooper and Nyborg (2005), eqs. 15 and 18."""
        if self.policy == "continuous_leverage":
            return self.shield_yield / (1 + self.unlevered)
        return leverage.next_shield_value_to_investors(
            cost_of_debt=self.interest, risk_free_rate=self.riskless, taxes=self.taxes
        )

    @property
    def later_rate(self) -> Array:
        """What discounts the savings after that one. Planned debt makes them as safe as the debt."""
        return self.interest if self.policy == "fixed_debt" else self.unlevered

    def lasting_shields(self, growth: Array) -> Array:
        """The value of all savings on a unit of debt that grows for ever. Kreutzmann, Sievers and Müller, 18 and 21."""
        first = self.next_shield
        return choose(first == 0, 0.0, first * (1 + self.later_rate) / (self.later_rate - growth))


class Plan(NamedTuple):
    """At each date."""

    debt: Array
    shields: Array


class Financed:
    """A forecast, and all that is needed to value any debt plan for it."""

    def __init__(self, forecast: Forecast, steps: Terms, later: Terms, debt_growth: Array | None) -> None:
        self.forecast, self.steps, self.later, self.debt_growth = forecast, steps, later, debt_growth
        self.unlevered = forecast.values(forecast.flows, steps.unlevered, later.unlevered)
        self.next_shield, self.factors = steps.next_shield, 1 / (1 + steps.later_rate)
        self.lasting = filled(later.unlevered, 0.0) if debt_growth is None else later.lasting_shields(debt_growth)

    @property
    def steepest(self) -> Array:
        """The most that a unit of debt adds to value at once. A ratio of one over this has no bound."""
        steepest: Array = np.maximum(self.next_shield.max(axis=0), self.lasting)
        return steepest

    def scheduled(self, schedule: Array) -> Plan:
        """`schedule` is the debt at dates 0 to T. A sale repays it."""
        kept = 0 if self.debt_growth is None else (1 + self.debt_growth) ** self.forecast.lengths[-1]
        debt = extended(schedule, schedule[-1] * kept)
        last = choose(debt[-1] == 0, 0.0, self.lasting * debt[-1])
        return Plan(debt, roll_back(self.next_shield * schedule, self.factors, last))

    def at_ratio(self, ratio: Array) -> Plan:
        """Debt is a share of a value that includes its own shields: a circle, but a linear one at each date."""
        own, lasting = ratio * self.next_shield, choose(ratio == 0, 0.0, ratio * self.lasting)
        last = lasting * self.unlevered[-1] / (1 - lasting)
        shields = roll_back(own * self.unlevered[:-1] / (1 - own), self.factors / (1 - own), last)
        return Plan(ratio * (self.unlevered + shields), shields)

    def implied_ratio(self, outcome: Outcome, debt: Array) -> Array:
        """The constant ratio at which today's debt is the amount given: the circularity of the WACC."""

        def excess(ratio: Array) -> tuple[Array, None]:
            carried = self.at_ratio(ratio).debt[0]
            return choose(carried == debt, 0.0, (carried - debt) / (abs(carried) + debt)), None

        most = (1 - 1e-12) / np.maximum(self.steepest, 1)
        high = choose(debt > 0, most, 0.0)
        short: Mask = ~(excess(high)[0] >= 0)
        if anywhere(short):  # With values of mixed sign, a lower ratio may carry more debt than the highest.
            for step in range(1, SCAN_POINTS):
                enough = short & (excess(most * step / SCAN_POINTS)[0] >= 0)
                high, short = choose(enough, most * step / SCAN_POINTS, high), short & ~enough
        outcome.refuse(
            "debt_exceeds_value",
            short,
            "debt",
            "No leverage below 100% gives debt of {debt}: without debt the operations are worth {value}. Lower it.",
            debt=debt,
            value=self.unlevered[0],
        )
        guess = debt / self.unlevered[0]
        start = choose((guess > 0) & (guess < high), guess, high / 2)
        root = find_root(excess, low=0 * high, high=choose(short, start, high), start=start)
        return outcome.solved("debt_to_value", root, debt > 0)
