"""A plant's tax and its credits. The shared ledger runs from year 1, since nothing is earned or deducted today."""

from typing import NamedTuple

import numpy as np

from aftertax.core.finance.ledger import InterestRules, deduct_interest
from aftertax.core.finance.operations.lines import Lines
from aftertax.core.finance.operations.taxes import Ledger, TaxRules
from aftertax.core.models.investment.plant import Operations
from aftertax.core.numerics.arrays import Array, anywhere

ROUNDING = 1e-12
"""A flow of less than this share of the amounts that it nets is none. Its sign would otherwise add an IRR."""
_UP_TO_THE_TAX = InterestRules(interest_cap=1.0)
"""Credits wait for tax to absorb them just as interest waits for room under a cap."""


class Taxed(NamedTuple):
    """`lines` and `ledger` run from year 1, and the rest from year 0."""

    operations: Operations
    lines: Lines
    ledger: Ledger
    tax: Array
    """Before credits."""
    credits: Array
    """Those that are set against the year's tax, or paid out."""

    def cash_flows(self, from_lender: Array | float = 0.0) -> Array:
        flows = self.operations.cash + self.operations.plant.salvage - self.tax + self.credits + from_lender
        return np.where(abs(flows) < ROUNDING * self.operations.gross, 0.0, flows)


class Regime(NamedTuple):
    rules: TaxRules
    tax_rate: Array
    pays_credits: bool

    @property
    def has_limits(self) -> bool:
        rules = self.rules
        return (
            not rules.refunds or rules.losses.opening_loss_limit is not None or rules.interest.interest_cap is not None
        )

    def without_debt(self) -> "Regime":
        return self._replace(rules=self.rules.without_debt())

    def without_limits(self) -> "Regime":
        return Regime(self.rules.without_limits(), self.tax_rate, pays_credits=True)

    def assess(self, operations: Operations, interest: Array | None = None) -> Taxed:
        ebitda, ebit, credits = operations.ebitda[1:], operations.tax_ebit[1:], operations.plant.credits_earned
        lines = Lines(None, ebitda, ebit, ebit, ebit - operations.cash[1:], self.tax_rate, None, None)
        ledger = self.rules.assess(lines, np.zeros_like(ebit) if interest is None else interest[1:])
        tax = from_year_0(ledger.tax)
        if not self.pays_credits and anywhere(credits > 0):
            credits = deduct_interest(credits, tax, _UP_TO_THE_TAX).deducted
        return Taxed(operations, lines, ledger, tax, credits)


def from_year_0(rows: Array, today: Array | float = 0.0) -> Array:
    longer = np.empty((len(rows) + 1, *rows.shape[1:]))
    longer[0], longer[1:] = today, rows
    return longer
