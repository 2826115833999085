"""Debt and the value of its tax shields at each date, under each policy: the adjusted present value."""

from typing import NamedTuple

import numpy as np

from aftertax.core.finance import leverage
from aftertax.core.finance.discounting.timeline import Forecast, roll_back
from aftertax.core.finance.discounting.valuation import WAY_OUT
from aftertax.core.finance.investor_taxes import Taxes
from aftertax.core.finance.leverage import DebtPolicy
from aftertax.core.numerics.arrays import EVERYWHERE, Array, Mask, anywhere, choose, filled
from aftertax.core.numerics.outcome import Outcome
from aftertax.core.numerics.solver import Root, find_root

SCAN_POINTS = 32
HIGHEST_RATIO = 1000
"""Of debt to value, where equity may be negative."""


class PeriodRates(NamedTuple):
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
    def next_rate(self) -> Array:
        """What discounts that saving, without investor taxes. Debt that is already decided makes it as safe."""
        return self.unlevered if self.policy == "continuous_leverage" else self.interest

    @property
    def later_rate(self) -> Array:
        """What discounts the savings after that one. Planned debt makes them as safe as the debt."""
        return self.interest if self.policy == "fixed_debt" else self.unlevered

    def perpetual_shields(self, growth: Array) -> Array:
        """The value of all savings on a unit of debt that grows for ever. Kreutzmann, Sievers and Müller, 18 and 21."""
        first = self.next_shield
        return choose(first == 0, 0.0, first * (1 + self.later_rate) / (self.later_rate - growth))


class DebtPath(NamedTuple):
    """The debt and the value of its tax shields at each date, and the corporate tax that it saves in each step."""

    debt: Array
    shields: Array
    savings: Array


class ApvModel:
    """A forecast, and all that is needed to value any debt plan for it, if all interest saves tax at once."""

    def __init__(self, forecast: Forecast, steps: PeriodRates, later: PeriodRates, debt_growth: Array | None) -> None:
        self.forecast, self.steps, self.later, self.debt_growth = forecast, steps, later, debt_growth
        self.unlevered = forecast.values(forecast.flows, steps.unlevered, later.unlevered)
        self.next_shield, self.factors = steps.next_shield, 1 / (1 + steps.later_rate)
        self.terminal_shields = (
            filled(later.unlevered, 0.0) if debt_growth is None else later.perpetual_shields(debt_growth)
        )

    @property
    def largest_shield(self) -> Array:
        """The most that a unit of debt adds to value at once. A ratio of one over this has no bound."""
        largest_shield: Array = np.maximum(self.next_shield.max(axis=0), self.terminal_shields)
        return largest_shield

    @property
    def has_unlimited_shields(self) -> Mask:
        """Whether more debt always saves more tax after the forecast."""
        return EVERYWHERE

    def borrows_for_ever(self, ratio: Array) -> Mask:
        return ratio > 0

    def later_saving(self, debt: Array) -> tuple[Array, Mask]:
        """The tax saved in the year after the last step, and whether it then grows like the debt."""
        return self.later.taxes.corporate * self.later.interest * debt, EVERYWHERE

    def scheduled(self, schedule: Array) -> DebtPath:
        """`schedule` is the debt at dates 0 to T. It then grows, or a sale repays it."""
        since = self.forecast.lengths[self.forecast.years :].cumsum(axis=0)
        kept = 0 * since if self.debt_growth is None else (1 + self.debt_growth) ** since
        return self.with_debt(np.concatenate([schedule, schedule[-1] * kept]))

    def with_debt(self, debt: Array) -> DebtPath:
        last = choose(debt[-1] == 0, 0.0, self.terminal_shields * debt[-1])
        return self._path(debt, roll_back(self.next_shield * debt[:-1], self.factors, last))

    def at_ratio(self, outcome: Outcome, ratio: Array) -> DebtPath:
        """Debt is a share of a value that includes its own shields: a circle, but a linear one at each date."""
        own, terminal = ratio * self.next_shield, choose(ratio == 0, 0.0, ratio * self.terminal_shields)
        last = terminal * self.unlevered[-1] / (1 - terminal)
        shields = roll_back(own * self.unlevered[:-1] / (1 - own), self.factors / (1 - own), last)
        return self._path(ratio * (self.unlevered + shields), shields)

    def _path(self, debt: Array, shields: Array) -> DebtPath:
        return DebtPath(debt, shields, self.steps.taxes.corporate * self.steps.interest * debt[:-1])

    def implied_ratio(self, outcome: Outcome, debt: Array, allow_negative_equity: bool) -> Array:
        """The constant ratio at which today's debt is the amount given: the circularity of the WACC."""

        def excess(ratio: Array) -> tuple[Array, None]:
            carried = self.at_ratio(Outcome(), ratio).debt[0]
            return choose(carried == debt, 0.0, (carried - debt) / (abs(carried) + debt)), None

        most = (1 - 1e-12) / np.maximum(self.largest_shield, 1)
        high = choose(debt > 0, most, 0.0)
        short: Mask = ~(excess(high)[0] >= 0)
        if anywhere(short):  # With values of mixed sign, a lower ratio may carry more debt than the highest.
            for step in range(1, SCAN_POINTS):
                enough = short & (excess(most * step / SCAN_POINTS)[0] >= 0)
                high, short = choose(enough, most * step / SCAN_POINTS, high), short & ~enough
        if allow_negative_equity and anywhere(short):
            high = choose(short, (1 - 1e-12) / np.maximum(self.largest_shield, 1 / HIGHEST_RATIO), high)
            short = ~(excess(high)[0] >= 0)
            leverage_tried, mend = "constant leverage", "Lower the debt, or plan it in amounts with `debt_schedule`."
        else:
            leverage_tried, mend = "leverage below 100%", f"Lower the debt. {WAY_OUT}"
        outcome.refuse(
            "debt_exceeds_value",
            short,
            "debt",
            f"No {leverage_tried} gives debt of {{debt:money}}, because the unlevered enterprise value is only "
            f"{{value:money}}. {mend}",
            debt=debt,
            value=self.unlevered[0],
        )
        guess = debt / self.unlevered[0]
        start = choose((guess > 0) & (guess < high), guess, high / 2)
        root = find_root(excess, low=0 * high, high=choose(short, start, high), start=start)
        return self.solved(outcome, "debt_to_value", root, debt > 0)

    def solved(self, outcome: Outcome, unknown: str, root: Root, where: Mask) -> Array:
        return outcome.solved(unknown, root, where)
