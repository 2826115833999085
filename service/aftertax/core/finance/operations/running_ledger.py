"""A company's tax a year at a time, for debt whose interest depends on the tax of earlier years."""

import numpy as np

from aftertax.core.finance.ledger import InterestAccount, InterestRules, LossQueue, OpeningLoss
from aftertax.core.finance.operations.lines import Lines
from aftertax.core.finance.operations.taxes import Ledger, TaxRules
from aftertax.core.numerics.arrays import Array, Mask, choose, filled


class RunningLedger:
    """It gives what `TaxRules.assess` gives for a forecast that ends in a sale."""

    def __init__(self, rules: TaxRules, lines: Lines) -> None:
        self.rules, self.lines, self.rooms = rules, lines, rules.interest.room(rules.cap_base(lines))
        self.interest, self.opening = InterestAccount(rules.interest), OpeningLoss(rules.losses)
        self.later = LossQueue(rules.losses._replace(opening_loss=0.0), len(lines.ebit))
        self.opening_limit = np.inf if rules.losses.opening_loss_limit is None else rules.losses.opening_loss_limit
        self.years: list[Ledger] = []
        self.losses_lost = filled(lines.ebit[0], 0.0)
        """Those that have expired so far, or that no rule relieves."""

    def is_exempt(self, interest: Array) -> Mask:
        """Whether a year with this interest is below the threshold of the cap."""
        return interest < self.rules.interest.interest_threshold

    def tax(self, interest: Array, *, exempt: Mask) -> Array:
        """The current year's tax with this interest, on the given side of the threshold. Nothing is posted."""
        year, cap = len(self.years), self.rules.interest
        limit = self._limit(interest, cap._replace(interest_threshold=choose(exempt, np.inf, 0.0)))
        claimed = self.interest.disallowed + cap.interest_deductible * interest
        taxable, room = self._before_losses(self.interest.deductible(claimed, self.rooms[year], limit))
        first = self.opening.usable(room, self.opening_limit)
        tax: Array = self.lines.tax_rates[year] * (taxable - first - np.minimum(self.later.balance, room - first))
        return tax

    def post(self, interest: Array) -> None:
        """Close the current year."""
        year, cap = len(self.years), self.rules.interest
        own, limit = cap.interest_deductible * interest, self._limit(interest, cap)
        deducted = self.interest.post(own, self.rooms[year], limit, cap.adds_room(interest))
        taxable, room = self._before_losses(deducted)
        loss, brought = taxable - (self.lines.tax_ebit[year] - deducted), self.opening.balance + self.later.balance
        first = self.opening.post(room, self.opening_limit)
        used = first + loss - self.later.post(loss.copy(), room - first)
        carried = self.opening.balance + self.later.balance
        self.losses_lost = self.losses_lost + brought + loss - used - carried
        tax, spare_room = self.lines.tax_rates[year] * (taxable - used), self.interest.spare_room + 0 * deducted
        self.years.append(Ledger(interest, deducted, self.interest.disallowed, carried, tax, spare_room))

    def ledger(self) -> Ledger:
        return Ledger._make(np.array(part) for part in zip(*self.years, strict=True))

    def _limit(self, interest: Array, cap: InterestRules) -> Array:
        limit: Array = np.maximum(self.rooms[len(self.years)], cap.exempt(interest))
        return limit

    def _before_losses(self, deducted: Array) -> tuple[Array, Array]:
        """The income that would be taxed without earlier losses, and the room for them."""
        income = self.lines.tax_ebit[len(self.years)] - deducted
        if self.rules.refunds:
            return income, filled(income, np.inf)
        gain = np.maximum(income, 0.0)
        return gain, 0 * gain if self.rules.losses.carry_forward_years == 0 else self.rules.losses.room(gain)
