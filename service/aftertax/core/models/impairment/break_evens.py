"""The pre-tax rate, and the values of three assumptions at which value in use equals the carrying amount."""

from collections.abc import Callable

import numpy as np

from aftertax.core.finance.discounting.timeline import extended
from aftertax.core.finance.discounting.valuation import Valuation
from aftertax.core.finance.implied_rate import GAP, nearest_rate
from aftertax.core.finance.operations.going_concern import GoingConcern
from aftertax.core.finance.operations.lines import Drivers, Horizon, Line, Lines, operating_lines
from aftertax.core.numerics.arrays import Array, Mask, choose, filled
from aftertax.core.numerics.outcome import Outcome
from aftertax.core.numerics.polynomials import nearest_root
from aftertax.core.numerics.solver import Root

LARGEST_CHANGE = 1000.0
"""The search for a change in profit stops at this multiple of the profit."""
CURVED_PIECES = 12
"""The pieces on each side of no growth, where terminal growth also moves the forecast years."""

Change = Callable[[Array], tuple[Drivers, Horizon]]
"""From the value of one assumption to the forecast under it."""


class BreakEvens:
    def __init__(self, unit: GoingConcern, drivers: Drivers, valuation: Valuation) -> None:
        self.unit, self.drivers, self.valuation = unit, drivers, valuation
        self.outcome, self.horizon, self.forecast = unit.outcome, unit.horizon, unit.forecast
        self.factors = valuation.discount_factors(len(self.forecast.flows))

    def report(self, carrying_amount: Array) -> None:
        unit, flows, value = self.unit, self.forecast.flows, self.valuation.values[0]
        before_tax = np.concatenate([unit.lines.ebit - unit.lines.net_investment, flows[len(unit.rates) :]])
        found = self._solve_rate("pre_tax_rate", before_tax, value)
        message = "`pre_tax_rate` is undefined, because no rate makes the cash flows before tax worth the value in use."
        self.outcome.undefined(["pre_tax_rate"], ~found, message)
        self._solve_rate("break_even_discount_rate", flows, carrying_amount)
        size = carrying_amount + abs(value) + abs(flows * self.factors).sum(axis=0) + np.finfo(float).tiny
        if self.horizon.growth is not None:
            self._solve_growth(self.horizon.growth, carrying_amount, size)
        self._solve_profit(carrying_amount, size)

    def _record(self, name: str, root: Root, found: Mask, value: Array, target: Array, size: Array) -> None:
        """`value` is what the root gives when it is fed back, by the valuation's own route."""
        self.outcome.results[name] = self.outcome.solved(name, root, found)
        self.outcome.omit([name], ~found)
        self.outcome.check(f"{name}_holds", value, target, scale=size, where=found)

    def _solve_rate(self, name: str, flows: Array, target: Array) -> Mask:
        forecast = self.forecast
        root, found = nearest_rate(flows, forecast.lengths, forecast.growth, target, near=self.unit.rates[0])
        returns = forecast.compounded(root.value)
        value, size = (forecast.values(amounts, returns, root.value)[0] for amounts in (flows, abs(flows)))
        self._record(name, root, found, value, target, size)
        return found

    def _solve_growth(self, growth: Array, target: Array, size: Array) -> None:
        """Headroom times (rate - growth) is a parabola on each side of no growth, where the value driver has a kink.

        If growth fades to its terminal rate, or investment leads it, the curve is of a higher degree.
        """

        def change(trial: Array) -> tuple[Drivers, Horizon]:
            return self.drivers, self.horizon._replace(growth=trial)

        rate = self.unit.rates[-1]
        is_curved = self.drivers.investment_lead or self.horizon.fades(self.drivers.growth_rates, growth)
        steps = np.linspace(0, 1, CURVED_PIECES + 1 if is_curved else 2)
        low, kink, high = GAP - 1, np.minimum(rate - GAP, 0.0), rate - GAP
        knots = [kink + (low - kink) * step**2 for step in steps[:0:-1]] + [
            kink + (high - kink) * step for step in steps
        ]
        root, found = nearest_root(
            lambda trial: (self._value(change, trial) - target) / size, knots, growth, lambda trial: rate - trial
        )
        self._record("break_even_terminal_growth", root, found, self._fed_back(change, root.value), target, size)

    def _solve_profit(self, target: Array, size: Array) -> None:
        """The value is linear in profit, with a kink where the last EBIT is 0: only a profit is reinvested."""
        lines, horizon = self.unit.whole_years, self.horizon

        def change(trial: Array) -> tuple[Drivers, Horizon]:
            profit = Line._make(None if part is None else part * (1 + trial) for part in self.drivers.profit)
            margin = None if horizon.margin is None else horizon.margin * (1 + trial)
            return self.drivers._replace(profit=profit), horizon._replace(margin=margin)

        last = (lines.ebitda if lines.ebitda is not None and self.drivers.profit_is_ebitda else lines.ebit)[-1]
        limit = filled(last, LARGEST_CHANGE)
        knots = [-limit, choose(abs(lines.ebit[-1]) < limit * abs(last), -lines.ebit[-1] / last, 0.0), limit]
        root, found = nearest_root(lambda trial: (self._value(change, trial) - target) / size, knots, 0 * limit)
        if horizon.exit_multiple is not None and lines.ebitda is not None:  # A negative price is no sale.
            found &= horizon.exit_multiple * (lines.ebitda[-1] + root.value * last) >= -1e-12 * size
        self._record("break_even_profit_change", root, found, self._fed_back(change, root.value), target, size)

    def _lines(self, drivers: Drivers, horizon: Horizon) -> Lines:
        return operating_lines(Outcome(), drivers, horizon, final_rate=self.unit.rates[-1])

    def _value(self, change: Change, trial: Array) -> Array:
        """Value in use, quickly: the tax is linear, and neither assumption moves the discount factors."""
        drivers, horizon = change(trial)
        lines = self._lines(drivers, horizon)
        flows: Array = (lines.ebit - lines.tax_rates * lines.tax_ebit - lines.net_investment) * self.unit.counted
        if horizon.growth is not None:
            flows[-1] *= (1 + self.unit.rates[-1]) / (self.unit.rates[-1] - horizon.growth)
        elif lines.ebitda is not None:
            flows = extended(flows, lines.ebitda[-1] * horizon.exit_multiple)
        value: Array = (flows * self.factors).sum(axis=0)
        return value

    def _fed_back(self, change: Change, trial: Array) -> Array:
        unit, (drivers, horizon) = self.unit, change(trial)
        lines = self._lines(drivers, horizon)
        again = GoingConcern(Outcome(), lines, horizon, unit.rules, unit.rates, unit.counted[0], mid_year=unit.mid_year)
        value: Array = again.at_own_rates().values[0]
        return value
