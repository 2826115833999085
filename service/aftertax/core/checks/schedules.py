"""A depreciation schedule, written down one year at a time."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from aftertax.core.checks.limits import LEAST_GAP
from aftertax.core.checks.present_values import check_sum
from aftertax.core.numerics.arrays import EVERYWHERE, Array, row_numbers
from aftertax.core.numerics.outcome import Outcome


class YearlyShares(NamedTuple):
    shares: Array
    """The deduction of each year from year 0."""
    endless_rate: Array | None
    """Under a declining balance, the share of the book value deducted in each year after the listed ones."""


def yearly_shares(
    method: str,
    bonus: Array,
    life: Array | None,
    rate: Array | None,
    deductions: Array | None,
    *,
    macrs: Mapping[int, Sequence[float]],
) -> YearlyShares:
    """`macrs` has percentages by life, as the law lists them."""
    length = 2 if life is None else math.ceil(life.max()) + 1
    shares = np.zeros((length, *bonus.shape))
    years = row_numbers(shares) + shares
    if deductions is not None:
        shares = deductions
    elif life is None:
        at_once = 1.0 if method == "expensing" else 0.0
        shares = np.where(years == 0, at_once, 0.0) if rate is None else (1 - rate) ** years * rate
    elif rate is not None:
        balance = 1.0
        for year, part in enumerate(np.maximum(rate, 1 / np.maximum(life - years, 1))):
            shares[year] = part * balance
            balance = balance - shares[year]
    elif method == "macrs":
        for period, percentages in macrs.items():
            listed = np.array([*percentages, *[0.0] * length][:length])
            shares += np.multiply.outer(listed / 100, life == period)
    else:
        shares = (np.minimum(years + 1, life) - np.minimum(years, life)) / life
    shares = (1 - bonus) * shares
    shares[0] += bonus
    return YearlyShares(shares, rate if life is None else None)


def check_schedule(
    outcome: Outcome, present_value: Array, table: YearlyShares, *, interest: Array, uplift: Array, uplift_years: int
) -> None:
    shares, rate = table
    flows = np.zeros((max(len(shares), uplift_years), *interest.shape))
    flows[: len(shares)] = shares
    if rate is not None:  # It never ends, so the last deduction stands for a shrinking perpetuity.
        flows[len(shares) - 1] *= (1 + interest) / (interest + rate)
    flows[:uplift_years] += uplift
    check_sum(
        outcome,
        "value_matches_yearly_deductions",
        present_value,
        flows=flows,
        years=row_numbers(flows),
        rate=interest,
        where=EVERYWHERE if rate is None else interest + rate > LEAST_GAP,
    )
