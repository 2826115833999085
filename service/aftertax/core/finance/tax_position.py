"""The chance of paying tax next year, when losses are not refunded. Lund (2005). Amounts are per unit invested."""

from typing import NamedTuple

import numpy as np

from aftertax.core.finance import option
from aftertax.core.numerics.arrays import Array, Mask, anywhere, choose
from aftertax.core.numerics.outcome import Outcome
from aftertax.core.numerics.solver import Root, find_root


class Outlay(NamedTuple):
    """A unit spent today, as the tax code treats it."""

    net_cost: Array
    """The outlay's cost after today's tax relief: 1 - ta."""
    later: Array
    """The present value of next year's deduction: c/(1 + r)."""
    later_relief: Array
    """The tax that next year's deduction saves, if it can be used: tc/(1 + r)."""

    def cost(self, deduction_probability: Array | float) -> Array:
        """What it costs after both reliefs. The numerator of eqs. 7, 8, 18 and A27."""
        return self.net_cost - self.later_relief * deduction_probability


def outlay(*, tax_rate: Array, risk_free_rate: Array, now: Array, later: Array) -> Outlay:
    present_value = later / (1 + risk_free_rate)
    return Outlay(1 - tax_rate * now, present_value, tax_rate * present_value)


class TaxedFirm(NamedTuple):
    """A firm that has paid the competitive entry cost and invests at its best scale."""

    tax_rate: Array
    volatility: Array
    scale_elasticity: Array
    investment: Outlay
    entry: Outlay

    @property
    def entry_matters(self) -> bool:
        """Whether any case deducts part of its entry cost next year."""
        return anywhere(self.entry.later > 0)

    def entry_cost(self, deduction_probability: Array | float) -> Array:
        """M0/I. Eq. 34."""
        alpha = self.scale_elasticity
        return (
            (1 - alpha) / alpha * self.investment.cost(deduction_probability) / self.entry.cost(deduction_probability)
        )

    def strike(self, deduction_probability: Array | float) -> Array:
        """The present value of all that is deducted next year. Eq. 28."""
        if not self.entry_matters:
            return self.investment.later
        return self.investment.later + self.entry.later * self.entry_cost(deduction_probability)

    def strike_slope(self, deduction_probability: Array) -> Array:
        """The slope of `strike` in the probability that the deductions are used."""
        _, _, alpha, investment, entry = self
        tilt = entry.later_relief * investment.net_cost - investment.later_relief * entry.net_cost
        return entry.later * (1 - alpha) / alpha * tilt / np.square(entry.cost(deduction_probability))

    def productivity(self, revenue_probability: Array | float, deduction_probability: Array | float) -> Array:
        """Gamma, the value of output that the last unit invested must yield. Eqs. 7 and A27."""
        return self.investment.cost(deduction_probability) / (1 - self.tax_rate * revenue_probability)

    def marginal_risk(self, deduction_probability: Array | float) -> Array:
        """The marginal beta over the output's. Eqs. 8, 18 and 22."""
        return self.investment.cost(deduction_probability) / self.investment.net_cost

    def average_risk(self, deduction_probability: Array | float) -> Array:
        """The average beta over the output's. Eqs. 14, 20 and 36."""
        risky = self.investment.cost(deduction_probability)
        safe = self.tax_rate * deduction_probability * self.strike(deduction_probability)
        return risky / (risky + self.scale_elasticity * safe)


def solve_z2(firm: TaxedFirm) -> Root:
    """Eq. 37, which is eq. 19 where the entry cost has no later deduction and eq. 21 at constant returns.

    It is solved as the first-order condition 32: alpha S (1 - t N(z + sigma)) = 1 - ta - t k N(z), where S, the value
    of output, is the strike times exp(sigma z + sigma^2/2). For eq. 19 the difference of the two sides rises in z, so
    the root is unique.
    """
    tax_rate, volatility, alpha, investment, entry = firm
    entry_matters = firm.entry_matters
    cost_never, variance = investment.net_cost, volatility * volatility
    # The condition is taken over 1 - ta. What does not change with z is worked out once.
    log_scale = variance / 2 + np.log(alpha / cost_never)
    relief, taxed = investment.later_relief / cost_never, tax_rate * alpha / cost_never
    fixed_weight, fixed_bend = relief - taxed * investment.later, volatility * taxed * investment.later

    def first_order_condition(z: Array) -> tuple[Array, Array]:
        revenue, deduction = option.probabilities(z2=z, volatility=volatility)
        density = option.normal_density(z)
        earned = np.exp(volatility * z + log_scale) * (1 - tax_rate * revenue)
        strike, weight = investment.later, fixed_weight
        if entry_matters:
            strike = firm.strike(deduction)
            weight = relief - taxed * strike + earned * firm.strike_slope(deduction)
        earned = earned * strike
        residual, slope = earned - 1 + relief * deduction, volatility * earned + density * weight
        # Halley's correction saves a step. This curvature is that of eq. 19.
        corrected = slope - residual * (variance * earned - density * (fixed_bend + z * weight)) / (2 * slope)
        return residual, choose(entry.later > 0, slope, corrected) if entry_matters else corrected

    low, start, high = _bracket(firm)
    return find_root(first_order_condition, low=low, high=high, start=start)


def _bracket(firm: TaxedFirm) -> tuple[Array, Array, Array]:
    """The least z, a start and the greatest. Setting each N to 0 or 1 bounds alpha S and the strike, and so z.

    The start is the root under full loss offset, which is exact far in the tail.
    """
    tax_rate, volatility, alpha, investment, _ = firm

    def z_at(scaled_output: Array, strike: Array) -> Array:
        return option.z2_of(asset=scaled_output / alpha, strike=strike, volatility=volatility)

    always = least = most = investment.later
    if firm.entry_matters:
        never, always = firm.strike(0.0), firm.strike(1.0)
        least, most = np.minimum(never, always), np.maximum(never, always)
    low, high = z_at(investment.cost(1.0), most), z_at(investment.net_cost / (1 - tax_rate), least)
    return low, z_at(firm.productivity(1.0, 1.0), always), high


class TaxPosition(NamedTuple):
    z2: Array
    revenue_probability: Array
    deduction_probability: Array
    uncertain: Mask
    """False where nothing is deducted next year, so that the tax is always paid."""
    root: Root


def tax_position(firm: TaxedFirm) -> TaxPosition:
    uncertain = firm.strike(1.0) > 0
    root = solve_z2(firm)
    z2 = choose(uncertain, root.value, np.inf)
    return TaxPosition(z2, *option.probabilities(z2=z2, volatility=firm.volatility), uncertain, root)


def validate_deductions(outcome: Outcome, spent: Outlay, now: Array, field: str, cost: str) -> None:
    outcome.refuse(
        "invalid_input",
        spent.cost(1.0) <= 1e-12,
        field,
        f"The deductions save tax worth {{relief:share}} of the {cost}, so a firm would recover its whole outlay even "
        "on a worthless project. Lower the deductions or `tax_rate`.",
        relief=1 - spent.cost(1.0),
    )
    outcome.warn(
        "generous_deductions",
        now + spent.later > 1 + 1e-12,
        field,
        f"The present value of the deductions is {{value:share}} of the {cost}. That is more than was spent, so the "
        "tax acts as a subsidy.",
        value=now + spent.later,
    )
