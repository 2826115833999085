"""Schedules of tax depreciation, per unit invested. The first allowance falls in year 0, with the investment.

A schedule is valued as two deductions, as in Lund (2000), section 3: one now, and one that stands for all the later
ones and falls in year 1.
"""

from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np
from numpy.polynomial.polynomial import polyval

from aftertax.core.finance.rate_limits import require_convergence
from aftertax.core.numerics.arrays import NOWHERE, Array, choose, filled, row_numbers
from aftertax.core.numerics.outcome import Outcome

Method = Literal[
    "straight_line", "declining_balance", "macrs", "expensing", "declining_to_straight", "schedule", "none"
]

MACRS = {
    3: (33.33, 44.45, 14.81, 7.41),
    5: (20.00, 32.00, 19.20, 11.52, 11.52, 5.76),
    7: (14.29, 24.49, 17.49, 12.49, 8.93, 8.92, 8.93, 4.46),
    10: (10.00, 18.00, 14.40, 11.52, 9.22, 7.37, 6.55, 6.55, 6.56, 6.55, 3.28),
    15: (5.00, 9.50, 8.55, 7.70, 6.93, 6.23, 5.90, 5.90, 5.91, 5.90, 5.91, 5.90, 5.91, 5.90, 5.91, 2.95),
    20: (3.750, 7.219, 6.677, 6.177, 5.713, 5.285, 4.888, 4.522, *(4.462, 4.461) * 6, 2.231),
}
"""Percent by year, for each recovery period. IRS Publication 946, Table A-1 (half-year convention)."""

WRITTEN_OFF = 1e-12
"""A smaller book value is a rounding error."""
LIST_SLACK = 0.01
"""Listed deductions that miss 1 by no more than this were merely rounded."""


class Schedule(NamedTuple):
    """It has only the terms that its method uses. `bonus` is deducted at once, and the method applies to the rest."""

    method: Method
    bonus: Array
    life: Array | None = None
    rate: Array | None = None
    deductions: Array | None = None

    def validate(self, outcome: Outcome, interest: Array, *, rate_name: str, prefix: str = "") -> None:
        """`interest` discounts the allowances. `prefix` is the path to the schedule's fields in the request."""
        if self.rate is not None and self.life is None:
            flows, field = "the depreciation deductions", f"{prefix}rate"
            require_convergence(
                outcome, growth=-self.rate, rate=interest, field=field, rate_name=rate_name, flows=flows
            )
        self.validate_terms(outcome, prefix)

    def validate_terms(self, outcome: Outcome, prefix: str) -> None:
        """All that does not depend on a discount rate."""
        if self.method == "macrs":
            listed, periods = NOWHERE, ", ".join(map(str, MACRS))
            for years in MACRS:
                listed = listed | (self.life == years)
            message = (
                f"Under MACRS, `life` must be one of {periods} years. For any other life, use the straight-line method."
            )
            outcome.refuse("invalid_input", ~listed, f"{prefix}life", message)
        elif self.deductions is not None:
            total, field = self.deductions.sum(axis=0), f"{prefix}deductions"
            message = (
                "The deductions add up to only {share:share} of the investment. If all of it is deductible, list the "
                "share for every year."
            )
            outcome.warn("partial_deductions", total < 1 - LIST_SLACK, field, message, share=total)
            message = (
                "The deductions add up to {share:share} of the investment, which is more than it cost. Check that "
                "each entry is one year's deduction, and not a running total or a book value."
            )
            outcome.warn("deductions_exceed_cost", total > 1 + LIST_SLACK, field, message, share=total)

    def now_and_later(self, interest: Array) -> tuple[Array, Array]:
        """The deduction of year 0, and the value in year 1 of all the later ones."""
        if self.deductions is not None:
            rest = self.deductions[1:]
            now, later = self.deductions[0], _discounted(rest, interest, row_numbers(rest))
        elif self.life is not None and self.rate is not None:
            now, later = _declining_to_straight(self.rate, self.life, interest)
        elif self.rate is not None:
            now, later = _declining_balance(self.rate, interest)
        elif self.life is not None:
            now, later = (_macrs if self.method == "macrs" else _straight_line)(self.life, interest)
        else:
            now, later = filled(self.bonus, float(self.method == "expensing")), filled(self.bonus, 0.0)
        return self.bonus + (1 - self.bonus) * now, (1 - self.bonus) * later

    def value_of_book_values(self, interest: Array) -> Array:
        """The value today of receiving, a year after each year's end, the book value at that year's end.

        It equals (1 - the allowances' value) / interest, but is summed, so that it holds at and near a rate of 0. It is
        infinite where a part is never written off and the rate is not positive.
        """
        if self.rate is not None and self.life is None:
            return (1 - self.bonus) * (1 - self.rate) / (interest + self.rate)
        rows = self.book_values()
        lasting = choose(interest > 0, rows[-1] / interest / (1 + interest) ** len(rows), np.inf)
        return _discounted(rows, interest, row_numbers(rows) + 1) + choose(rows[-1] == 0, 0.0, lasting)

    def book_values(self, most_years: float = np.inf) -> Array:
        """The book value at the end of each year until it no longer changes, but for no more than `most_years`.

        A declining balance never ends, so it needs that limit.
        """
        rows = (1 - self.bonus) * self._book_values(most_years)
        return np.where(abs(rows) > WRITTEN_OFF, rows, 0.0)[: int(min(most_years, len(rows)))]

    def _book_values(self, most_years: float) -> Array:
        """Ignoring the bonus."""
        if self.deductions is not None:
            return _left(self.deductions)
        if self.life is None and self.rate is not None:
            declining: Array = (1 - self.rate) ** np.multiply.outer(np.arange(most_years) + 1, np.ones_like(self.rate))
            return declining
        if self.life is None:
            return np.full((1, *self.bonus.shape), float(self.method == "none"))
        if self.method == "macrs":
            shares = np.zeros((max(MACRS) + 1, *self.life.shape))
            for years, percentages in MACRS.items():
                shares[: years + 1] += np.multiply.outer(percentages, self.life == years) / 100
            return _left(shares)
        taken = np.multiply.outer(np.arange(min(np.ceil(self.life.max()), most_years)) + 1, np.ones_like(self.life))
        kept, switch = (1.0, 0.0) if self.rate is None else (1 - self.rate, _switch_year(self.rate, self.life))
        rows: Array = kept ** np.minimum(taken, switch) * np.clip((self.life - taken) / (self.life - switch), 0, 1)
        return rows


def schedules_of(
    methods: tuple[Method, ...], bonus: Array, life: Array, rate: Array, deductions: Array, lengths: tuple[int, ...]
) -> Iterator[Schedule]:
    """From an entry for each asset. `deductions` joins all the listed schedules, which have these `lengths`."""
    start = 0
    for place, (method, length) in enumerate(zip(methods, lengths, strict=True)):
        yield Schedule(
            method,
            bonus[place],
            life[place] if method in ("straight_line", "macrs", "declining_to_straight") else None,
            rate[place] if method in ("declining_balance", "declining_to_straight") else None,
            deductions[start : start + length] if length else None,
        )
        start += length


def annuity(years: Array | int, rate: Array) -> Array:
    """The value of 1 a year, the first at once."""
    force = np.log1p(rate)
    return choose(force == 0, years * 1.0, np.expm1(-years * force) / np.expm1(-force))


def _left(shares: Array) -> Array:
    left: Array = 1 - shares.cumsum(axis=0)
    return left


def _discounted(amounts: Array, interest: Array, years: Array) -> Array:
    """An empty year counts for nothing, even where a negative rate makes its discount factor overflow."""
    value: Array = np.where(amounts == 0, 0.0, amounts * (1 + interest) ** -years).sum(axis=0)
    return value


def _straight_line(life: Array, interest: Array) -> tuple[Array, Array]:
    life = np.maximum(life, 1)
    whole = np.floor(life)
    return 1 / life, (annuity(whole - 1, interest) + (life - whole) * (1 + interest) ** (1 - whole)) / life


def _declining_balance(rate: Array, interest: Array) -> tuple[Array, Array]:
    return rate, rate * (1 - rate) * (1 + interest) / (interest + rate)


def _switch_year(rate: Array, life: Array) -> Array:
    """The first year in which the balance over the remaining life is at least the rate times the balance."""
    year: Array = np.maximum(np.ceil(life - 1 / rate), 0.0)
    return year


def _declining_to_straight(rate: Array, life: Array, interest: Array) -> tuple[Array, Array]:
    switch = _switch_year(rate, life)
    first, rest = _straight_line(life - switch, interest)
    between, shrinking = switch - 1, (1 - rate) / (1 + interest)
    declining = choose(between > 0, rate * annuity(between, (interest + rate) / (1 - rate)), 0.0)
    later = (1 - rate) * (declining + shrinking**between * (first + rest / (1 + interest)))
    return choose(switch > 0, rate, first), choose(switch > 0, later, rest)


def _macrs(life: Array, interest: Array) -> tuple[Array, Array]:
    now = later = filled(life, 0.0)
    for years, (first, *rest) in MACRS.items():
        now = choose(life == years, first / 100, now)
        later = choose(life == years, polyval(1 / (1 + interest), rest) / 100, later)
    return now, later
