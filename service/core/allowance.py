"""A depreciation schedule as the two deductions of the Lund models. The method is that of Lund (2000), section 3."""

from typing import Literal

import numpy as np
from numpy.polynomial.polynomial import polyval

from service.core.arrays import Array, choose, filled
from service.core.outcome import Outcome

MACRS = {
    3: (33.33, 44.45, 14.81, 7.41),
    5: (20.00, 32.00, 19.20, 11.52, 11.52, 5.76),
    7: (14.29, 24.49, 17.49, 12.49, 8.93, 8.92, 8.93, 4.46),
    10: (10.00, 18.00, 14.40, 11.52, 9.22, 7.37, 6.55, 6.55, 6.56, 6.55, 3.28),
    15: (5.00, 9.50, 8.55, 7.70, 6.93, 6.23, 5.90, 5.90, 5.91, 5.90, 5.91, 5.90, 5.91, 5.90, 5.91, 2.95),
    20: (3.750, 7.219, 6.677, 6.177, 5.713, 5.285, 4.888, 4.522, *(4.462, 4.461) * 6, 2.231),
}
"""Percent by year, for each recovery period. IRS Publication 946, Table A-1 (half-year convention)."""


def _annuity(years: Array | int, rate: Array) -> Array:
    """The value of 1 a year, the first at once."""
    force = np.log1p(rate)
    return choose(force == 0, years * 1.0, np.expm1(-years * force) / np.expm1(-force))


def _straight_line(life: Array, interest: Array) -> tuple[Array, Array]:
    life = np.maximum(life, 1)
    whole = np.floor(life)
    return 1 / life, (_annuity(whole - 1, interest) + (life - whole) * (1 + interest) ** (1 - whole)) / life


def _declining_balance(outcome: Outcome, rate: Array, interest: Array) -> tuple[Array, Array]:
    outcome.require_convergence(
        growth=-rate, rate=interest, field="rate", rate_name="the riskless rate", flows="the allowances"
    )
    return rate, rate * (1 - rate) * (1 + interest) / (interest + rate)


def _macrs(outcome: Outcome, life: Array, interest: Array) -> tuple[Array, Array]:
    now = later = filled(life, np.nan)
    for years, (first, *rest) in MACRS.items():
        now = choose(life == years, first / 100, now)
        later = choose(life == years, polyval(1 / (1 + interest), rest) / 100, later)
    message = f"Under macrs, life must be one of {', '.join(map(str, MACRS))}. For another, use straight_line."
    outcome.refuse("invalid_input", np.isnan(now), "life", message)
    return now, later


def allowance(
    *,
    method: Literal["straight_line", "declining_balance", "macrs", "expensing"],
    risk_free_rate: Array,
    bonus: Array,
    uplift: Array,
    uplift_years: int,
    life: Array | None = None,
    rate: Array | None = None,
) -> Outcome:
    outcome = Outcome()
    if rate is not None:
        now, later = _declining_balance(outcome, rate, risk_free_rate)
    elif life is None:
        now, later = filled(bonus, 1.0), filled(bonus, 0.0)
    elif method == "macrs":
        now, later = _macrs(outcome, life, risk_free_rate)
    else:
        now, later = _straight_line(life, risk_free_rate)
    now, later = bonus + (1 - bonus) * now, (1 - bonus) * later
    if uplift_years:
        now, later = now + uplift, later + uplift * _annuity(uplift_years - 1, risk_free_rate)
    else:
        outcome.warn("ignored_input", uplift > 0, "uplift", "uplift was ignored, since uplift_years is 0. Give both.")
    return outcome.report(present_value=now + later / (1 + risk_free_rate), deduction_now=now, deduction_later=later)
