"""The tax ledger: when, if ever, a tax relieves interest and losses. One ledger serves every tax.

Years run down the first axis, and paths or cases along the last. Interest is capped first, and what is deducted
lowers the income to which the loss rules apply.

A loss goes back first, to the oldest year within reach, and then forward, where the oldest loss is used first. A queue
that is served oldest first always holds its newest entries. Its balance after expiry is therefore the smaller of the
balance before and the sum of the entries that are still in date, and no entry needs an account of its own.

The accounts take one year at a time, for a model whose interest depends on the tax of earlier years. The functions run
them over all years.
"""

from typing import Any, NamedTuple, TypeAlias

import numpy as np

from aftertax.core.numerics.arrays import Array, Mask, anywhere, as_array, last_row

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

    def room(self, gain: Array) -> Array:
        """The part of a positive income that earlier losses may offset."""
        if anywhere(as_array(self.loss_allowance) > 0):
            spared = np.minimum(gain, self.loss_allowance)
            room: Array = spared + self.loss_cap * (gain - spared)
            return room
        return gain * self.loss_cap if anywhere(as_array(self.loss_cap) < 1) else gain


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

    def adds_room(self, interest: Array) -> Mask:
        """A year below the threshold leaves no room for later years."""
        threshold = as_array(self.interest_threshold)
        adds: Mask = (interest >= threshold) | (threshold == 0)
        return adds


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


class OpeningLoss:
    """The opening loss alone, within each year's room for losses and within its own limit. It is used first."""

    def __init__(self, rules: LossRules) -> None:
        self.rules, self.year = rules, 0
        self.balance = as_array(rules.opening_loss)
        self.unused_limit: Parameter = 0.0

    def usable(self, room: Parameter, limit: Parameter) -> Array:
        used: Array = np.minimum(np.minimum(self.balance, self.unused_limit + limit), room)
        return used

    def post(self, room: Parameter, limit: Parameter) -> Array:
        """Close a year, and return what it used."""
        used, self.year = self.usable(room, limit), self.year + 1
        self.unused_limit = self.unused_limit + limit - used
        self.balance = 0 * used if self.rules.expire_within(self.year) else self.balance - used
        return used


class LossQueue:
    """The losses that wait to be used, oldest first, over a ledger of `years`. Its user adds any interest on them."""

    def __init__(self, rules: LossRules, years: int) -> None:
        growth, self.carries_back = 1 + rules.carry_forward_interest, bool(rules.carry_back_years)
        self.expiring = rules.expire_within(years)
        self.balance: Parameter = rules.opening_loss
        self.past_room: Parameter = 0.0
        self.within_reach = _Recent(rules.carry_back_years)
        self.in_date = _Recent(rules.carry_forward_years or 0, growth)
        self.in_date.add(rules.opening_loss / growth)

    def post(self, loss: Array, room: Array) -> Array:
        """Close a year with this loss, or this room for losses. Returns the change in taxable income.

        An array of losses is overwritten with that change, which spares a simulation a copy of every year.
        """
        used = np.minimum(self.balance, room)
        if self.carries_back:
            sent_back = np.minimum(loss, self.past_room)
            loss -= sent_back
            unused = room - used
            self.past_room = np.minimum(self.past_room - sent_back + unused, self.within_reach.add(unused))
        in_date = self.in_date.add(loss.copy()) if self.expiring else None
        loss -= used
        self.balance = self.balance + loss if in_date is None else np.minimum(self.balance + loss, in_date)
        return loss


class InterestAccount:
    """The interest that a cap has disallowed, and the room that earlier years left under it.

    `own` is a year's deductible interest, `room` what the cap itself allows, and `limit` that or any exemption.
    """

    def __init__(self, rules: InterestRules) -> None:
        self.keeps_room = rules.interest_cap is not None and rules.interest_room_years > 0
        self.in_date = _Recent(rules.interest_room_years)
        self.disallowed = as_array(rules.opening_disallowed_interest)
        self.spare_room: Parameter = 0.0

    def deductible(self, claimed: Array, room: Array, limit: Array) -> Array:
        """`claimed` includes what was disallowed before."""
        allowed: Array = np.minimum(claimed, np.maximum(limit, room + self.spare_room) if self.keeps_room else limit)
        return allowed

    def post(self, own: Array, room: Array, limit: Array, adds_room: Mask) -> Array:
        """Close a year, and return what it deducted."""
        claimed = self.disallowed + own
        allowed = self.deductible(claimed, room, limit)
        self.disallowed = claimed - allowed
        if self.keeps_room:
            taken = (allowed > limit) * (allowed - room)
            added = np.maximum(room - allowed, 0.0) * adds_room
            self.spare_room = np.minimum(np.maximum(self.spare_room - taken, 0.0) + added, self.in_date.add(added))
        return allowed


def offset_losses(income: Array, rules: LossRules) -> Entries:
    """Apply the rules to income before loss relief, of shape (years, paths)."""
    room = income.clip(0.0, np.inf)  # NumPy does this three times as fast as `maximum` with a number.
    adjustment = room - income
    if rules.carry_forward_years == 0 and not (rules.carry_back_years or rules.refund_at_end):
        return Entries(adjustment, np.zeros(income.shape))
    room = rules.room(room)
    if rules.opening_loss_limit is not None:
        opening = use_opening_loss(room, rules)
        later = _offset_in_order(room + opening.adjustment, adjustment, rules._replace(opening_loss=0.0))
        return Entries(later.adjustment + opening.adjustment, later.carried + opening.carried)
    return _offset_in_order(room, adjustment, rules)


def use_opening_loss(room: Array, rules: LossRules) -> Entries:
    adjustment, carried = np.zeros((2, *room.shape))
    limits = np.broadcast_to(np.inf if rules.opening_loss_limit is None else rules.opening_loss_limit, room.shape)
    opening = OpeningLoss(rules)
    for year in range(len(room)):
        adjustment[year] = -opening.post(room[year], limits[year])
        if not anywhere(opening.balance > 0):
            break
        carried[year] = opening.balance
    return Entries(adjustment, carried)


def _offset_in_order(room: Array, adjustment: Array, rules: LossRules) -> Entries:
    """`adjustment` holds each year's own loss, and is overwritten."""
    years, carried = len(room), np.zeros(room.shape)
    queue, growth = LossQueue(rules, years), 1 + rules.carry_forward_interest
    last_loss = years if adjustment[-1].any() else last_row(adjustment.reshape(years, -1).max(axis=1) != 0)
    for year in range(years):
        if year > last_loss and not anywhere(as_array(queue.balance) != 0):
            break  # Nothing is left to relieve, and the later rows are already 0.
        if rules.refund_at_end and year == years - 1:
            queue.expiring = False
            adjustment[year] = queue.post(adjustment[year], room[year]) - queue.balance
            break
        adjustment[year] = queue.post(adjustment[year], room[year])
        carried[year] = queue.balance
        if growth != 1:
            queue.balance *= growth
    return Entries(adjustment, carried)


def deduct_interest(interest: Array, base: Array, rules: InterestRules) -> InterestEntries:
    """Apply the rules to each year's interest. `base` has the shape (years, paths), and `interest` broadcasts to it."""
    disallowed, spare_room = np.zeros((2, *base.shape))
    deducted = rules.interest_deductible * interest + disallowed
    deducted[0] += rules.opening_disallowed_interest
    if rules.interest_cap is None:
        return InterestEntries(deducted, disallowed, spare_room)
    room = rules.room(base)
    limit = np.maximum(room, rules.exempt(interest))
    if not (rules.interest_room_years or (deducted > limit).any()):
        return InterestEntries(deducted, disallowed, spare_room)
    account = InterestAccount(rules._replace(opening_disallowed_interest=0.0))
    adds_room = np.broadcast_to(rules.adds_room(interest), base.shape)
    for year in range(len(base)):
        deducted[year] = account.post(deducted[year], room[year], limit[year], adds_room[year])
        disallowed[year] = account.disallowed
        if account.keeps_room:
            spare_room[year] = account.spare_room
    return InterestEntries(deducted, disallowed, spare_room)
