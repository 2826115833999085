"""The tax ledger: when, if ever, a tax relieves interest and losses. One ledger serves every tax.

Years run down the first axis, and paths or cases along the last. Interest is capped first, and what is deducted
lowers the income to which the loss rules apply.

A loss goes back first, to the oldest year within reach, and then forward, where the oldest loss is used first. A queue
that is served oldest first always holds its newest entries. Its balance after expiry is therefore the smaller of the
balance before and the sum of the entries that are still in date, and no entry needs an account of its own.
"""

from typing import Any, NamedTuple, TypeAlias

import numpy as np

from aftertax.core.numerics.arrays import Array, anywhere, as_array

Parameter: TypeAlias = float | Any
"""One number for all paths, or an array with one for each case."""


class LossRules(NamedTuple):
    """The defaults carry a loss forward for ever. A tax without loss offset carries it forward for 0 years."""

    carry_forward_years: int | None = None
    carry_forward_interest: float = 0.0
    carry_back_years: int = 0
    loss_cap: Parameter = 1.0
    opening_loss: Parameter = 0.0
    """It stands in the ledger at this amount in year 0, and expires as a loss of the year before."""
    refund_at_end: bool = False
    loss_allowance: Parameter = 0.0
    """The income that losses may offset in full. The cap applies to the rest."""
    opening_loss_limit: Parameter | None = None
    """The most of the opening loss that a year may use after a change of control. Unused limit is carried forward."""

    def expire_within(self, years: int) -> bool:
        return self.carry_forward_years is not None and self.carry_forward_years <= years


class Entries(NamedTuple):
    """Each has the shape of the income."""

    adjustment: Array
    """Taxable income less income: the year's loss, less all losses relieved in the year."""
    carried: Array
    """The losses that go into next year, before its interest."""


class InterestRules(NamedTuple):
    """The defaults deduct all interest in its own year. What a cap disallows is carried forward for ever."""

    interest_cap: Parameter | None = None
    interest_allowance: Parameter = 0.0
    opening_disallowed_interest: Parameter = 0.0
    interest_threshold: Parameter = 0.0
    """A year whose own interest is below it is exempt from the cap."""
    interest_room_years: int = 0
    """The later years that a year's unused room under the cap serves."""
    interest_deductible: Parameter = 1.0
    """The share of interest that can be deducted at all. The rest is lost."""

    def room(self, base: Array) -> Array:
        """What the cap itself allows a year with this EBITDA or EBIT."""
        return np.full_like(base, np.inf) if self.interest_cap is None else self.interest_cap * np.maximum(base, 0.0)

    def exempt(self, interest: Array) -> Array:
        """What a year can deduct whatever its room."""
        if not anywhere(as_array(self.interest_threshold) > 0):
            return as_array(self.interest_allowance)
        own = np.where(interest < self.interest_threshold, self.interest_deductible * interest, 0.0)
        exempt: Array = np.maximum(own, self.interest_allowance)
        return exempt


class InterestEntries(NamedTuple):
    """Each has the shape of the cap's base."""

    deducted: Array
    disallowed: Array
    """All the interest that goes into next year."""
    spare_room: Array
    """The unused room under the cap that goes into next year."""


class _Recent:
    """The sum of the last few entries, each with its interest.

    Two stacks give it in constant time without a subtraction, whose rounding error would earn interest for ever.
    """

    def __init__(self, length: int, growth: float = 1.0) -> None:
        self.length, self.growth = length, np.float64(growth)
        self.newer: list[Array | float] = []
        self.newer_sum: Array | float = 0.0
        self.older_sums: list[Array | float] = []

    def add(self, entry: Array | float) -> Array | float:
        """Move on a year, and return the sum that ends with this entry."""
        self.newer.append(entry)
        self.newer_sum = self.newer_sum * self.growth + entry
        if len(self.newer) + len(self.older_sums) > self.length:
            if not self.older_sums:
                self._turn_over()
            self.older_sums.pop()
        if not self.older_sums:
            return self.newer_sum
        return self.newer_sum + self.older_sums[-1] * self.growth ** len(self.newer)

    def _turn_over(self) -> None:
        total: Array | float = 0.0
        for age in range(len(self.newer)):
            total = total + self.newer.pop() * self.growth**age
            self.older_sums.append(total)
        self.newer_sum = 0.0


def offset_losses(income: Array, rules: LossRules) -> Entries:
    """Apply the rules to income before loss relief, of shape (years, paths)."""
    room = np.maximum(income, 0.0)
    adjustment = room - income
    if rules.carry_forward_years == 0 and not (rules.carry_back_years or rules.refund_at_end):
        return Entries(adjustment, np.zeros(income.shape))
    if anywhere(as_array(rules.loss_allowance) > 0):
        spared = np.minimum(room, rules.loss_allowance)
        room = spared + rules.loss_cap * (room - spared)
    elif anywhere(as_array(rules.loss_cap) < 1):
        room *= rules.loss_cap

    if rules.opening_loss_limit is not None:
        opening = use_opening_loss(room, rules)
        later = _offset_in_order(room + opening.adjustment, adjustment, rules._replace(opening_loss=0.0))
        return Entries(later.adjustment + opening.adjustment, later.carried + opening.carried)
    return _offset_in_order(room, adjustment, rules)


def use_opening_loss(room: Array, rules: LossRules) -> Entries:
    """The opening loss alone, within each year's room for losses and within its own limit. It is used first."""
    adjustment, carried = np.zeros((2, *room.shape))
    limits = np.broadcast_to(np.inf if rules.opening_loss_limit is None else rules.opening_loss_limit, room.shape)
    balance, allowed = rules.opening_loss, 0.0
    for year in range(len(room)):
        allowed = allowed + limits[year]
        used = np.minimum(np.minimum(balance, allowed), room[year])
        balance, allowed, adjustment[year] = balance - used, allowed - used, -used
        if rules.expire_within(year + 1) or not anywhere(balance > 0):
            break
        carried[year] = balance
    return Entries(adjustment, carried)


def _offset_in_order(room: Array, adjustment: Array, rules: LossRules) -> Entries:
    """`adjustment` holds each year's own loss, and is overwritten."""
    years, growth, carried = len(room), 1 + rules.carry_forward_interest, np.zeros(room.shape)
    balance = np.full(room.shape[1:], rules.opening_loss)
    past_room = np.zeros_like(balance)
    within_reach, in_date = _Recent(rules.carry_back_years), _Recent(rules.carry_forward_years or 0, growth)
    in_date.add(rules.opening_loss / growth)
    expiring = rules.expire_within(years)
    for year in range(years):
        loss = adjustment[year]
        used = np.minimum(balance, room[year])
        if rules.carry_back_years:
            sent_back = np.minimum(loss, past_room)
            loss = loss - sent_back
            unused = room[year] - used
            past_room = np.minimum(past_room - sent_back + unused, within_reach.add(unused))
        change = loss - used
        balance = balance + change
        if rules.refund_at_end and year == years - 1:
            adjustment[year] = change - balance
            break
        if expiring:
            balance = np.minimum(balance, in_date.add(loss.copy()))
        adjustment[year], carried[year] = change, balance
        if growth != 1:
            balance *= growth
    return Entries(adjustment, carried)


def deduct_interest(interest: Array, base: Array, rules: InterestRules) -> InterestEntries:
    """Apply the rules to each year's interest. `base` has the shape (years, paths), and `interest` broadcasts to it."""
    disallowed, spare_room = np.zeros((2, *base.shape))
    deducted = rules.interest_deductible * interest + disallowed
    deducted[0] += rules.opening_disallowed_interest
    if rules.interest_cap is None:
        return InterestEntries(deducted, disallowed, spare_room)
    room, exempt = rules.room(base), rules.exempt(interest)
    limit = np.maximum(room, exempt)
    if rules.interest_room_years:
        adds_room = np.broadcast_to(
            (interest >= rules.interest_threshold) | (as_array(rules.interest_threshold) == 0), base.shape
        )
    elif not (deducted > limit).any():
        return InterestEntries(deducted, disallowed, spare_room)
    balance, spare, in_date = 0.0, 0.0, _Recent(rules.interest_room_years)
    for year in range(len(base)):
        claimed = balance + deducted[year]
        most = np.maximum(limit[year], room[year] + spare) if rules.interest_room_years else limit[year]
        deducted[year] = allowed = np.minimum(claimed, most)
        disallowed[year] = balance = claimed - allowed
        if rules.interest_room_years:
            taken = (allowed > limit[year]) * (allowed - room[year])
            added = adds_room[year] * np.maximum(room[year] - allowed, 0.0)
            spare_room[year] = spare = np.minimum(np.maximum(spare - taken, 0.0) + added, in_date.add(added))
    return InterestEntries(deducted, disallowed, spare_room)
