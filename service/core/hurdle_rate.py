"""The marginal return that each party asks of retained profit. Kreutzmann, Sievers and Müller, section 4."""

from typing import Any, NamedTuple

import numpy as np

from service.core.arrays import Array, choose, filled
from service.core.growing_firm import GrowingFirm, Values, warn_of_negative_claim
from service.core.outcome import Outcome


class Opportunities(NamedTuple):
    """Returns that fall in a straight line as more is retained."""

    intercept: Array
    slope: Array

    def average_return(self, retention: Array) -> Array:
        """Eq. 49."""
        return self.intercept - self.slope * retention

    def marginal_return(self, retention: Array) -> Array:
        """Eq. 50."""
        return self.intercept - 2 * self.slope * retention

    def growth(self, retention: Array) -> Array:
        return retention * self.average_return(retention)

    @property
    def highest_growth(self) -> Array:
        return self.growth(choose(self.intercept > 0, np.minimum(self.intercept / (2 * self.slope), 1), 0.0))


class Stake(NamedTuple):
    """What a party maximises, per unit of profit: (1 - cost b)/(rate - g) + shields/(shield_rate - g)."""

    cost: Array
    rate: Array
    shields: Array
    shield_rate: Array

    def value(self, retention: Array, growth: Array) -> Array:
        return (1 - self.cost * retention) / (self.rate - growth) + self.shields / (self.shield_rate - growth)

    def gain_from_growth(self, retention: Array, growth: Array) -> Array:
        """The slope of `value` in growth alone, times (rate - g)^2."""
        return 1 - self.cost * retention + self.shields * np.square((self.rate - growth) / (self.shield_rate - growth))

    def hurdle(self, retention: Array, growth: Array) -> Array:
        """Eqs. 37, 41, 42 and 44, which are one formula."""
        return self.cost * (self.rate - growth) / self.gain_from_growth(retention, growth)


def stakes(firm: GrowingFirm) -> dict[str, Stake]:
    zero, one, rate = filled(firm.ebit, 0.0), filled(firm.ebit, 1.0), firm.unlevered_rate
    if firm.debt is None:
        wacc = firm.wacc(firm.borrowing, zero)
        shareholder = Stake(one, wacc, zero, wacc)
    else:
        shields = firm.tax_rate * firm.risk_free_rate * firm.debt / firm.profit
        shareholder = Stake(one, rate, shields, choose(firm.shielded, firm.risk_free_rate, rate))
    return {
        "government": Stake(1 - firm.tax_rate, rate, zero, rate),
        "unlevered": Stake(one, rate, zero, rate),
        "shareholder": shareholder,
    }


def warn_of_lost_equity(outcome: Outcome, values: Values, retention: Array) -> None:
    outcome.warn(
        "equity_wiped_out",
        GrowingFirm.overindebted(values),
        "debt",
        "At a retention of {retention} the firm is worth {value}, no more than the debt that is taken as safe.",
        retention=retention,
        value=values.levered_value,
    )


def hurdle_rate(*, retention_ratio: Array, return_intercept: Array, return_slope: Array, **described: Any) -> Outcome:
    outcome = Outcome()
    firm, returns = GrowingFirm(**described), Opportunities(return_intercept, return_slope)
    growth = returns.growth(retention_ratio)
    firm.vet_growth(outcome, growth, "retention_ratio")
    values = firm.values(retention_ratio, growth)
    warn_of_lost_equity(outcome, values, retention_ratio)
    firm.warn_of_interest(outcome, values)
    warn_of_negative_claim(outcome, values.government_value, firm.debt_field)
    for party, stake in stakes(firm).items():
        name = f"{party}_hurdle"
        message = f"With nothing paid out, more growth adds no value, so {name} has no bound."
        outcome.undefined([name], stake.gain_from_growth(retention_ratio, growth) <= 1e-13, message)
        outcome.report(**{name: stake.hurdle(retention_ratio, growth)})
    return outcome.report(
        average_return=returns.average_return(retention_ratio),
        marginal_return=returns.marginal_return(retention_ratio),
        growth_rate=growth,
    )
