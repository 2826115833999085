"""What each party gains when a firm retains more of its profit. Kreutzmann, Sievers and Müller, section 4."""

from typing import NamedTuple

import numpy as np

from aftertax.core.finance.growing_firm import ClaimValues, GrowingFirm
from aftertax.core.numerics.arrays import Array, choose, filled
from aftertax.core.numerics.outcome import Outcome


class InvestmentReturns(NamedTuple):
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


class Objective(NamedTuple):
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


def objectives(firm: GrowingFirm) -> dict[str, Objective]:
    zero, one, rate = filled(firm.ebit, 0.0), filled(firm.ebit, 1.0), firm.unlevered_rate
    if firm.debt is None:
        wacc = firm.wacc(firm.borrowing, zero)
        shareholder = Objective(one, wacc, zero, wacc)
    elif firm.debt_policy != "fixed_debt":  # Section 4.3.3: the ratio is the one that gives this debt today.
        shareholder = Objective(one, rate, firm.wacc_reduction(zero) * firm.debt / firm.profit, rate)
    else:
        shields = firm.tax_rate * firm.risk_free_rate * firm.debt / firm.profit
        shareholder = Objective(one, rate, shields, choose(firm.shielded, firm.risk_free_rate, rate))
    return {
        "government": Objective(1 - firm.tax_rate, rate, zero, rate),
        "unlevered": Objective(one, rate, zero, rate),
        "shareholder": shareholder,
    }


def warn_of_lost_equity(outcome: Outcome, values: ClaimValues, retention: Array) -> None:
    outcome.warn(
        "equity_wiped_out",
        GrowingFirm.overindebted(values),
        "debt",
        "At a retention ratio of {retention:share}, the enterprise value of {value:money} does not exceed the debt. "
        "The model still treats the debt as risk-free.",
        retention=retention,
        value=values.levered_value,
    )
