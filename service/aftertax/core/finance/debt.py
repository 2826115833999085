"""The one debt schedule: a balance rolled forward by drawings, interest and repayments, all at the end of a year.

A year opens with `DebtYear.accrue`, which charges its interest. The caller then draws and repays in its own order, so
that a repayment can depend on the cash that is left after interest and tax, as in a sweep.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from aftertax.core.numerics.arrays import Array, choose


class DebtYear(NamedTuple):
    """One year of one loan, with a number for each case. From `schedule`, each part has a row for each year."""

    opening: Array
    cash_interest: Array
    added_interest: Array
    """Interest that is added to the loan: during construction, or in kind."""
    drawn: Array
    repaid: Array
    closing: Array

    @classmethod
    def accrue(
        cls, opening: Array, *, rate: Array | float, added_rate: Array | float = 0.0, charged_on: Array | None = None
    ) -> "DebtYear":
        """A year with its interest and no other movement yet.

        `rate` is paid in cash, and `added_rate` is added to the loan. Both apply to `charged_on`, such as the year's
        average balance, or by default to the opening balance.
        """
        balance = opening if charged_on is None else charged_on
        added, nothing = added_rate * balance, 0.0 * balance
        return cls(opening, rate * balance, added, nothing, nothing, opening + added)

    def draw(self, amount: Array) -> "DebtYear":
        return DebtYear(*self[:3], self.drawn + amount, self.repaid, self.closing + amount)

    def repay(self, amount: Array) -> "DebtYear":
        """Repay `amount`, or all that is owed if that is less. The rise in `repaid` is what the loan took."""
        taken = choose(amount < self.closing, amount, self.closing)
        return DebtYear(*self[:4], self.repaid + taken, self.closing - taken)

    @property
    def interest(self) -> Array:
        """All that accrues, which is what the tax ledger sees."""
        return self.cash_interest + self.added_interest

    @property
    def service(self) -> Array:
        """What the lender is paid."""
        return self.cash_interest + self.repaid


def schedule(years: Sequence[DebtYear]) -> DebtYear:
    """The years as one table, each part of the shape (years, cases). All balances must have the same shape."""
    return DebtYear._make(np.array(part) for part in zip(*years, strict=True))
