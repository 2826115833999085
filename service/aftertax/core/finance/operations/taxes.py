"""A company's tax in every year, from the shared ledger."""

from typing import Any, NamedTuple, TypedDict

import numpy as np

from aftertax.core.finance.discounting.tax_limits import TaxLimits
from aftertax.core.finance.discounting.timeline import extended
from aftertax.core.finance.ledger import InterestRules, LossRules, deduct_interest, offset_losses, use_opening_loss
from aftertax.core.finance.operations.lines import Lines
from aftertax.core.numerics.arrays import Array, choose


class TaxInputs(TypedDict, total=False):
    """As a request names them."""

    loss_offset: str
    opening_loss: Array
    opening_loss_limit: Array
    loss_cap: Array
    loss_allowance: Array
    carry_forward_years: int
    interest_cap: Array
    interest_cap_base: str
    interest_allowance: Array
    opening_disallowed_interest: Array
    interest_threshold: Array
    interest_room_years: int
    interest_deductible: Array


class Ledger(NamedTuple):
    interest: Array
    interest_deducted: Array
    disallowed_interest: Array
    loss_carried: Array
    tax: Array
    spare_room: Array


class TaxRules(NamedTuple):
    losses: LossRules
    refunds: bool
    """A loss is refunded at once, and the opening loss as soon as its limit allows. No other loss rule applies."""
    interest: InterestRules
    caps_ebitda: bool
    ends_steady: bool
    """The last row grows for ever. It starts from empty balances, so that no passing saving is capitalised."""

    @classmethod
    def of(cls, given: TaxInputs, *, ends_steady: bool) -> "TaxRules":
        offset, values = given.get("loss_offset", "refund"), dict[str, Any](given)
        losses = LossRules(**{name: values[name] for name in LossRules._fields if name in values})
        return cls(
            losses=losses._replace(carry_forward_years=0) if offset == "none" else losses,
            refunds=offset == "refund",
            interest=InterestRules(**{name: values[name] for name in InterestRules._fields if name in values}),
            caps_ebitda=given.get("interest_cap_base") != "ebit",
            ends_steady=ends_steady,
        )

    def without_debt(self) -> "TaxRules":
        return self._replace(interest=InterestRules())

    def without_limits(self) -> "TaxRules":
        """Full offset: losses and deductible interest save tax in their own year."""
        return self._replace(
            refunds=True,
            losses=self.losses._replace(opening_loss_limit=None),
            interest=self.interest._replace(interest_cap=None),
        )

    def ahead(self, counted: Array) -> "TaxRules":
        """The yearly limits, cut to the part of each year that is still ahead."""
        losses, interest, limit = self.losses, self.interest, self.losses.opening_loss_limit
        return self._replace(
            losses=losses._replace(
                loss_allowance=losses.loss_allowance * counted,
                opening_loss_limit=None if limit is None else limit * counted,
            ),
            interest=interest._replace(
                interest_allowance=interest.interest_allowance * counted,
                interest_threshold=interest.interest_threshold * counted,
            ),
        )

    def cap_base(self, lines: Lines) -> Array:
        return lines.ebitda if self.caps_ebitda and lines.ebitda is not None else lines.tax_ebit

    def assess(self, lines: Lines, interest: Array) -> Ledger:
        base, cap = self.cap_base(lines), self.interest
        deducted, disallowed, spare_room = deduct_interest(interest, base, cap)
        if self.ends_steady:
            alone = cap.interest_deductible * interest
            if cap.interest_cap is not None:
                alone = np.minimum(alone, np.maximum(cap.room(base), cap.exempt(interest)))
            deducted[-1], disallowed[-1] = alone[-1], 0.0
        income = lines.tax_ebit - deducted
        adjustment, carried = np.zeros((2, *income.shape))
        if self.refunds:
            adjustment, carried = use_opening_loss(np.full_like(income, np.inf), self.losses)
        elif np.any(self.losses.opening_loss) or (income < 0).any():
            adjustment, carried = offset_losses(income, self.losses)
        taxable = income + adjustment
        if self.ends_steady:
            taxable[-1], carried[-1] = income[-1] if self.refunds else np.maximum(income[-1], 0.0), 0.0
        return Ledger(interest, deducted, disallowed, carried, lines.tax_rates * taxable, spare_room)

    def limits_on_shields(self, lines: Lines, unlevered_tax: Array, growth: Array | None) -> TaxLimits:
        def savings(interest: Array) -> Array:
            saved = unlevered_tax - self.assess(lines, by_tax_year(interest, len(unlevered_tax))).tax
            if len(saved) == len(interest):
                return saved
            at_sale = saved[-1] * choose(interest[-1] == 0, 0.0, interest[-1] / (interest[-2] + interest[-1]))
            return extended(extended(saved[:-1], saved[-1] - at_sale), at_sale)

        def year_after(amounts: Array | float) -> Array:
            later: Array = np.broadcast_to(amounts, lines.ebit.shape)[-1] * (1 if growth is None else 1 + growth)
            return later

        cap, ebit, taxes = self.interest, lines.tax_ebit, abs(lines.tax_rates * lines.tax_ebit)
        income = year_after(np.inf if self.refunds else np.maximum(ebit, 0.0))
        capped = year_after(np.maximum(cap.room(self.cap_base(lines)), cap.interest_allowance))
        return TaxLimits(
            savings=savings,
            deductible=cap.interest_deductible,
            most_interest=np.minimum(income, capped),
            threshold=year_after(0.0 if cap.interest_cap is None else cap.interest_threshold),
            most_below_threshold=income,
            loss=year_after(0.0 if self.refunds else np.maximum(-ebit, 0.0)),
            taxes=extended(taxes, 0 * taxes[-1]) if growth is None else taxes,
        )

    def tax_without_balances(self, ebit: Array, tax_rate: Array) -> Array:
        """Of one year, without debt."""
        return tax_rate * (ebit if self.refunds else np.maximum(ebit, 0.0))


def by_tax_year(by_step: Array, years: int) -> Array:
    """What falls between the last flow and a sale belongs to the last year."""
    return by_step if len(by_step) == years else extended(by_step[:-2], by_step[-2] + by_step[-1])
