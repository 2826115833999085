"""A company's tax in every year, from the shared ledger."""

from typing import NamedTuple

import numpy as np

from aftertax.core.finance.discounting.tax_limits import TaxLimits
from aftertax.core.finance.discounting.timeline import extended
from aftertax.core.finance.ledger import InterestRules, LossRules, deduct_interest, offset_losses
from aftertax.core.models.company.lines import Lines
from aftertax.core.numerics.arrays import Array, choose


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

    def ahead(self, counted: Array) -> "TaxRules":
        """The yearly limits, cut to the part of each year that is still ahead."""
        return self._replace(
            losses=self.losses._replace(loss_allowance=self.losses.loss_allowance * counted),
            interest=self.interest._replace(interest_allowance=self.interest.interest_allowance * counted),
        )

    def cap_base(self, lines: Lines) -> Array:
        return lines.ebitda if self.caps_ebitda and lines.ebitda is not None else lines.ebit

    def assess(self, lines: Lines, interest: Array) -> Ledger:
        base = self.cap_base(lines)
        deducted, disallowed = deduct_interest(interest, base, self.interest)
        if self.ends_steady:
            deducted[-1], disallowed[-1] = np.minimum(interest[-1], self.interest.limit(base)[-1]), 0.0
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

    def limits_on_shields(self, lines: Lines, unlevered_tax: Array, growth: Array | None) -> TaxLimits:
        def savings(interest: Array) -> Array:
            saved = unlevered_tax - self.assess(lines, by_tax_year(interest, len(unlevered_tax))).tax
            if len(saved) == len(interest):
                return saved
            at_sale = saved[-1] * choose(interest[-1] == 0, 0.0, interest[-1] / (interest[-2] + interest[-1]))
            return extended(extended(saved[:-1], saved[-1] - at_sale), at_sale)

        ebit, factor = lines.ebit[-1], 1 if growth is None else 1 + growth
        most, loss = self.interest.limit(self.cap_base(lines))[-1], 0 * ebit
        if not self.refunds:
            most, loss = np.minimum(most, np.maximum(ebit, 0.0)), np.maximum(-ebit, 0.0)
        taxes = abs(lines.tax_rates * lines.ebit)
        return TaxLimits(savings, most * factor, loss * factor, extended(taxes, loss * 0) if growth is None else taxes)

    def tax_without_balances(self, ebit: Array, tax_rate: Array) -> Array:
        """Of one year, without debt."""
        return tax_rate * (ebit if self.refunds else np.maximum(ebit, 0.0))


def by_tax_year(by_step: Array, years: int) -> Array:
    """What falls between the last flow and a sale belongs to the last year."""
    return by_step if len(by_step) == years else extended(by_step[:-2], by_step[-2] + by_step[-1])
