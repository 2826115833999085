"""The claims on a growing firm, each summed from its own flows. Kreutzmann, Sievers and Müller, section 2.

Only arithmetic is used, so a step in the imaginary direction gives a slope without rounding error.
"""

from typing import Any, NamedTuple

import numpy as np

from aftertax.core.checks.limits import LEAST_GAP, in_range
from aftertax.core.finance.growing_firm import GrowingFirm
from aftertax.core.finance.retention import InvestmentReturns, ReturnCurve
from aftertax.core.numerics.arrays import Array, Mask, choose
from aftertax.core.numerics.outcome import Outcome

STEP = 1e-30


class Claims(NamedTuple):
    unlevered: Array
    taxes: Array
    """The value of the taxes that the firm would pay without debt."""
    shields: Array
    gap: Array
    """The smallest difference of rates that these values were divided by, or less where they nearly cancel."""

    def sought_by(self, party: str) -> Array:
        """The value that a party maximises. For the government, that is the value before tax."""
        return self.unlevered + (self.taxes if party == "government" else self.shields if party == "shareholder" else 0)


def summed_claims(firm: GrowingFirm, retention: Any, growth: Any) -> Claims:
    """A tax saving is discounted at one rate for its own year, and at another for the years before."""
    risky, safe, gap = firm.unlevered_rate, firm.risk_free_rate, firm.unlevered_rate - growth
    own_year = risky if firm.debt_policy == "continuous_leverage" else safe
    saving = firm.tax_rate * safe * firm.borrowing
    # With nothing saved, growth may equal the safe rate, and the sum would be 0 / 0.
    earlier = choose(saving == 0, risky, safe) if firm.debt_policy == "fixed_debt" else risky
    shields = saving * (1 + earlier) / (1 + own_year) / (earlier - growth)
    unlevered, taxes = firm.ebit * (1 - firm.tax_rate) * (1 - retention) / gap, firm.ebit * firm.tax_rate / gap
    if firm.debt is not None:
        return Claims(unlevered, taxes, shields, gap.real)
    smallest = np.minimum(gap.real / (1 + abs(shields)), (gap * (1 - shields)).real)
    return Claims(unlevered, taxes, unlevered * shields / (1 - shields), smallest)


def is_well_posed(firm: GrowingFirm, claims: Claims) -> Mask:
    return (claims.gap > LEAST_GAP) & in_range(firm.ebit * (1 - firm.tax_rate))


def slope_of_growth(returns: InvestmentReturns, retention: Array) -> Array:
    stepped = retention + STEP * 1j
    slope: Array = (stepped * (returns.intercept - returns.slope * stepped)).imag / STEP
    return slope


class Slopes(NamedTuple):
    """The claims after an imaginary step in retention alone, and in growth alone."""

    retaining: Claims
    growing: Claims
    sound: Mask

    @classmethod
    def at(cls, firm: GrowingFirm, retention: Array, growth: Array) -> "Slopes":
        retaining = summed_claims(firm, retention + STEP * 1j, growth)
        return cls(retaining, summed_claims(firm, retention, growth + STEP * 1j), is_well_posed(firm, retaining))

    def check_hurdle(self, outcome: Outcome, name: str, hurdle: Array, *, party: str, where: Mask) -> None:
        """A hurdle is the value lost by retaining more, over the value gained by growing faster."""
        ratio = -self.retaining.sought_by(party).imag / self.growing.sought_by(party).imag
        outcome.check(name, hurdle, ratio, where=where & self.sound & (abs(ratio) * LEAST_GAP < self.retaining.gap))


def check_optimum(outcome: Outcome, firm: GrowingFirm, curve: ReturnCurve, best: dict[str, Array]) -> None:
    """No party may gain by moving to any of the retention ratios 0, 0.1, ..., 1, or to a bend of the curve."""
    gain, sound = 0 * firm.ebit, firm.ebit > 0
    for party, retention in best.items():
        tried = np.multiply.outer(np.arange(-1, 11) / 10, np.ones_like(retention))
        tried[0] = retention
        tried = np.concatenate([tried, curve.starts[1:]])
        average = curve.lines.intercept[0]
        for start, end, slope in zip(curve.starts, curve.ends, curve.lines.slope, strict=True):
            average = average - slope * np.maximum(np.minimum(tried, end) - start, 0.0)
        claims = summed_claims(firm, tried, tried * average)
        values, size = claims.sought_by(party), (claims.unlevered + claims.taxes + abs(claims.shields)).max(axis=0)
        gain = np.maximum(gain, (values.max(axis=0) - values[0]) / size)
        sound = sound & is_well_posed(firm, claims).all(axis=0)
    outcome.check("no_other_retention_is_better", gain, 0.0, where=sound)
