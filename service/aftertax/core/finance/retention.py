"""What each party gains when a firm retains more of its profit. Kreutzmann, Sievers and Müller, section 4."""

from typing import NamedTuple

import numpy as np

from aftertax.core.finance.growing_firm import ClaimValues, GrowingFirm
from aftertax.core.numerics.arrays import Array, choose, filled, first_row, pick, stack
from aftertax.core.numerics.outcome import Outcome

LEAST_STEP = 1e-4
"""Between two points of a curve. Below it, rounding in a steep line's intercept would show in the returns."""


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


class ReturnCurve(NamedTuple):
    """Any falling schedule of returns, as straight lines end to end. Each part has a row for each line."""

    starts: Array
    ends: Array
    lines: InvestmentReturns

    @classmethod
    def of(
        cls,
        outcome: Outcome,
        *,
        return_intercept: Array | None = None,
        return_slope: Array | None = None,
        curve_ratios: Array | None = None,
        curve_returns: Array | None = None,
    ) -> "ReturnCurve":
        """The paper's one line, or lines through the user's points."""
        if curve_ratios is None or curve_returns is None:
            assert return_intercept is not None
            assert return_slope is not None
            line = InvestmentReturns(stack(return_intercept), stack(return_slope))
            starts: Array = np.zeros(line.slope.shape)
            return cls(starts, starts + 1, line)
        _validate_points(outcome, curve_ratios, curve_returns)
        starts, ends = curve_ratios[:-1], curve_ratios[1:]
        slopes = (curve_returns[:-1] - curve_returns[1:]) / (ends - starts)
        return cls(starts, ends, InvestmentReturns(curve_returns[:-1] + slopes * starts, slopes))

    def line_at(self, retention: Array) -> InvestmentReturns:
        """At a bend, it is the line of retaining more."""
        index = (self.starts[1:] <= retention).sum(axis=0)
        return InvestmentReturns(pick(self.lines.intercept, index), pick(self.lines.slope, index))

    def growth(self, retention: Array) -> Array:
        return self.line_at(retention).growth(retention)

    def within(self, retention: Array) -> Array:
        """For each line, the nearest ratio on its own part of the curve."""
        return np.minimum(np.maximum(retention, self.starts), self.ends)

    @property
    def highest_growth(self) -> Array:
        intercept, slope = self.lines
        highest: Array = self.lines.growth(self.within(np.where(intercept > 0, intercept / (2 * slope), 0.0))).max(
            axis=0
        )
        return highest


def _validate_points(outcome: Outcome, ratios: Array, returns: Array) -> None:
    field, last = "return_curve.{index}.retention_ratio", len(ratios) - 1
    message = "The curve must begin at a retention ratio of 0 and end at one of 1. Add the missing point."
    outcome.refuse("invalid_input", ratios[0] != 0, field, message, index="0")
    outcome.refuse("invalid_input", ratios[-1] != 1, field, message, index=str(last))
    crowded, before = first_row(ratios[1:] - ratios[:-1] < LEAST_STEP * (1 - 1e-9))
    outcome.refuse(
        "invalid_input",
        crowded,
        field,
        "A retention ratio of {ratio:share} follows one of {before:share}. List the points from the lowest ratio to "
        "the highest, at least {step:share} apart.",
        index=before + 1,
        ratio=pick(ratios, before + 1),
        before=pick(ratios, before),
        step=LEAST_STEP,
    )
    rising, before = first_row(returns[1:] > returns[:-1])
    outcome.refuse(
        "invalid_input",
        rising,
        "return_curve.{index}.average_return",
        "The average return rises from {before:rate} to {later:rate}. The best projects are taken first, so it must "
        "never rise as more is retained.",
        index=before + 1,
        before=pick(returns, before),
        later=pick(returns, before + 1),
    )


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
        ratio = (self.rate - growth) / (self.shield_rate - growth)
        return 1 - self.cost * retention + self.shields * (ratio * ratio)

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
