"""The one discount rate at which a forecast, whose last flow may grow for ever, is worth a given amount."""

import numpy as np

from aftertax.core.finance.irr import internal_rates
from aftertax.core.finance.netting import netted_by_day
from aftertax.core.finance.single_irr import LARGEST_EXPONENT, LARGEST_FORCE, changes_sign_often
from aftertax.core.numerics.arrays import Array, Mask, anywhere, choose, filled, pick, running_sums
from aftertax.core.numerics.solver import Root, find_root

GAP = 1e-6
"""No rate is sought nearer than this to the growth rate, or to -100%. Rounding would decide the value there."""
TOLERANCE = 1e-10
TICKS_A_YEAR = 2**48


def nearest_rate(flows: Array, lengths: Array, growth: Array | None, worth: Array, *, near: Array) -> tuple[Root, Mask]:
    """The rate that is nearest to `near`, and the cases that have one. `lengths` are the years between the flows.

    By Descartes' rule, flows that change sign once, after the outlay of `worth`, have one such rate at most.
    """
    flows, times = np.concatenate([[-worth], flows]), running_sums(np.concatenate([0 * lengths[:1], lengths]))
    growth = filled(near, -1.0) if growth is None else growth  # Flows that end are flows that shrink by 100%.
    gains, costs = np.maximum(flows, 0.0), np.maximum(-flows, 0.0)

    def balance(force: Array) -> tuple[Array, Array]:
        """ln(costs / gains) and its slope, at ln(1 + rate). It is nearly a straight line."""
        factors, gap = np.exp(times * -force), np.expm1(force) - growth
        factors[-1] *= 1 + (1 + growth) / gap
        timed = factors * times
        timed[-1] += factors[-1] * (1 + growth) / gap
        gain, cost, timed_gain, timed_cost = (
            np.einsum("i...,i...->...", side, weights) for weights in (factors, timed) for side in (gains, costs)
        )
        return np.log(cost / gain), timed_gain / gain - timed_cost / cost

    low = np.maximum(np.log1p(growth + GAP), -LARGEST_EXPONENT / times[-1])
    high = filled(low, LARGEST_FORCE)
    at_low, at_high = balance(low)[0], balance(high)[0]
    found, sign = at_low * at_high < 0, choose(at_low < 0, 1.0, -1.0)
    start = np.log1p(choose(near > growth + GAP, near, growth + 0.05))
    if anywhere(several := changes_sign_often(flows)):
        force = np.full(np.shape(low), np.nan)
        force[several] = _nearest_force(*(part[..., several] for part in (flows, times, growth, near, low)))
        found, start = np.where(several, np.isfinite(force), found)[()], choose(several, force[()], start)
        sign = choose(several, np.sign(balance(start)[1]), sign)

    def rising(force: Array) -> tuple[Array, Array]:
        residual, slope = balance(force)
        return sign * residual, sign * slope

    root = find_root(rising, low=low, high=high, start=choose(found, start, np.nan), tolerance=TOLERANCE)
    return root._replace(value=np.expm1(root.value), bracket_low=np.expm1(low), bracket_high=np.expm1(high)), found


def _nearest_force(flows: Array, times: Array, growth: Array, near: Array, low: Array) -> Array:
    """ln(1 + rate), or NaN without a rate. Multiplying the value by 1 - (1 + growth) / (1 + rate) keeps its roots, and
    leaves flows that end: each one but the last, grown and deducted a year later. All their IRRs can be found."""
    ticks = np.round(times * TICKS_A_YEAR).astype(np.int64)
    amounts = np.concatenate([flows, -(1 + growth) * flows[:-1]])
    roots = internal_rates(*netted_by_day(amounts, np.concatenate([ticks, ticks[:-1] + TICKS_A_YEAR])), TICKS_A_YEAR)
    forces = np.log1p(roots.rates)
    forces[~(roots.found & (forces > low) & (forces < LARGEST_FORCE))] = np.nan
    return pick(forces, np.nan_to_num(abs(np.expm1(forces) - near), nan=np.inf).argmin(axis=0))
