"""What a payback period and a modified rate of return promise, tried on the flows themselves."""

import numpy as np

from aftertax.core.checks.limits import LARGEST_EXPONENT, in_range
from aftertax.core.numerics.arrays import Array
from aftertax.core.numerics.outcome import Outcome


def check_payback(
    outcome: Outcome, time: Array, *, flows: Array, years: Array, start: Array | float, dated: bool
) -> None:
    """Dated flows must sum to less than 0 before the payback, and no longer once its own flow has come. Periodic flows
    come in evenly, so what has come in by the payback must sum to 0."""
    if dated:
        before, by_then = ((flows * arrived).sum(axis=0) for arrived in (start + years < time, start + years <= time))
        miss = np.maximum(before, 0) - np.minimum(by_then, 0)
    else:
        shares = (time - start - years[:-1]) / (years[1:] - years[:-1])
        miss = flows[0] + np.einsum("i...,i...->...", flows[1:], shares.clip(0, 1, out=shares))
    size = abs(flows).sum(axis=0) * (1 + np.abs(start) + years[-1])
    where = np.isfinite(time) & (time != 0) & in_range(size)
    outcome.check("outlays_are_recovered_at_payback", miss, 0.0, scale=size, where=where)


def check_modified_rate(
    outcome: Outcome, mirr: Array, *, flows: Array, years: Array, finance_rate: Array, reinvestment_rate: Array
) -> None:
    """An account that holds the outlays' value, and grows at the MIRR, ends at the reinvested inflows."""
    span, inflow = years[-1], flows > 0
    moved = flows * np.where(inflow, 1 + reinvestment_rate, 1 + finance_rate) ** (span * inflow - years)
    gained, paid = (moved * inflow).sum(axis=0), -(moved * ~inflow).sum(axis=0)
    reach = span * np.maximum(abs(np.log1p(finance_rate)), abs(np.log1p(reinvestment_rate)))
    sound = (mirr > -0.9) & np.isfinite(mirr) & in_range(gained) & in_range(paid) & (reach < LARGEST_EXPONENT)
    outcome.check("mirr_grows_outlays_into_inflows", paid * (1 + mirr) ** span, gained, scale=gained, where=sound)
