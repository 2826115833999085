"""A company's tax in every year, from the shared ledger."""

from typing import NamedTuple

import numpy as np

from aftertax.core.finance.ledger import InterestRules, LossRules, deduct_interest, offset_losses
from aftertax.core.models.company.lines import Lines
from aftertax.core.numerics.arrays import Array


class Ledger(NamedTuple):
    interest: Array
    interest_deducted: Array
    disallowed_interest: Array
    loss_carried: Array
    tax: Array


class TaxRules(NamedTuple):
    losses: LossRules
    refunds: bool
    """A loss is refunded at once, and the opening loss in year 1. The other loss rules then play no part."""
    interest: InterestRules
    caps_ebitda: bool
    ends_steady: bool
    """The last row grows for ever. It starts from empty balances, so that no passing saving is capitalised."""

    def without_debt(self) -> "TaxRules":
        return self._replace(interest=InterestRules())

    def without_limits(self) -> "TaxRules":
        return self._replace(refunds=True, interest=self.interest._replace(interest_cap=None))

    def cap_base(self, lines: Lines) -> Array:
        return lines.ebitda if self.caps_ebitda and lines.ebitda is not None else lines.ebit

    def assess(self, lines: Lines, interest: Array) -> Ledger:
        base = self.cap_base(lines)
        deducted, disallowed = deduct_interest(interest, base, self.interest)
        if self.ends_steady:
            deducted[-1], disallowed[-1] = np.minimum(interest[-1], self.interest.limit(base[-1])), 0.0
        income = lines.ebit - deducted
        taxable: Array = income
        carried = np.zeros_like(taxable)
        if self.refunds:
            taxable[0] -= self.losses.opening_loss
        elif np.any(self.losses.opening_loss) or (income < 0).any():
            adjustment, carried = offset_losses(income, self.losses)
            taxable = income + adjustment
            if self.ends_steady:
                taxable[-1], carried[-1] = np.maximum(income[-1], 0.0), 0.0
        return Ledger(interest, deducted, disallowed, carried, lines.tax_rates * taxable)

    def tax_without_balances(self, ebit: Array, tax_rate: Array) -> Array:
        """Of one year, without debt."""
        return tax_rate * (ebit if self.refunds else np.maximum(ebit, 0.0))
