"""Second routes to the tax, and to the value. None of them calls the ledger or the discounting that it checks."""

import numpy as np

from aftertax.core.finance.operations.lines import Horizon, Lines
from aftertax.core.finance.operations.taxes import Ledger, TaxRules
from aftertax.core.numerics.arrays import Array, filled, row_numbers
from aftertax.core.numerics.outcome import Outcome


def check_ledger(outcome: Outcome, name: str, lines: Lines, rules: TaxRules, ledger: Ledger) -> None:
    """From running totals, all years at once: each closing balance and each tax must follow from the year before."""
    deducted, interest_gaps, claimed = _follow_interest(lines, rules, ledger)
    taxable, loss_gaps = _follow_losses(lines.tax_ebit - deducted, rules, ledger)
    gaps = interest_gaps + loss_gaps
    if rules.ends_steady:
        gaps[-1] = 0.0
    gaps += abs(deducted - ledger.interest_deducted) + abs(lines.tax_rates * taxable - ledger.tax)
    brought = _opening(ledger.loss_carried, rules.losses.opening_loss, rules)
    size = (abs(lines.tax_ebit) + abs(claimed) + brought + ledger.spare_room).cumsum(axis=0) + np.finfo(float).tiny
    worst = (gaps / size).max(axis=0)
    outcome.check(name, worst, 0.0, scale=filled(worst, 1.0))


def _follow_interest(lines: Lines, rules: TaxRules, ledger: Ledger) -> tuple[Array, Array, Array]:
    """Returns the interest deducted, the gaps in the closing balances, and the interest claimed."""
    cap = rules.interest
    own = ledger.interest * cap.interest_deductible
    claimed = _opening(ledger.disallowed_interest, cap.opening_disallowed_interest, rules) + own
    if cap.interest_cap is None:
        return claimed, abs(ledger.disallowed_interest), claimed
    base = lines.ebitda if rules.caps_ebitda and lines.ebitda is not None else lines.tax_ebit
    room, spare = np.maximum(cap.interest_cap * base, 0.0), _opening(ledger.spare_room, 0.0, rules)
    below = (ledger.interest < cap.interest_threshold) & (np.asarray(cap.interest_threshold) > 0)
    exempt = np.maximum(own * below, cap.interest_allowance)
    limit = np.maximum(room + spare, exempt)
    deducted = np.where(claimed > limit, limit, claimed)
    gaps = abs(claimed - deducted - ledger.disallowed_interest)
    if cap.interest_room_years:
        added = np.where(below, 0.0, np.maximum(room - deducted, 0.0))
        taken = np.where(ledger.interest_deducted > np.maximum(room, exempt), deducted - room, 0.0)
        gaps += abs(np.minimum(spare + added - taken, _latest(added, cap.interest_room_years)) - ledger.spare_room)
    return deducted, gaps, claimed


def _follow_losses(income: Array, rules: TaxRules, ledger: Ledger) -> tuple[Array, Array]:
    """Returns taxable income, and the gaps in the closing balances."""
    losses, years = rules.losses, row_numbers(income) + 1
    life = None if rules.refunds else losses.carry_forward_years
    gain = np.maximum(income, 0.0)
    room = gain - (1 - losses.loss_cap) * np.maximum(gain - losses.loss_allowance, 0.0)
    opening, used, left = losses.opening_loss, 0 * income, 0 * income
    if losses.opening_loss_limit is not None:
        # All that it has used is what its limits have released, less the most by which that ever outran the room.
        so_far = np.minimum((losses.opening_loss_limit + used).cumsum(axis=0), opening)
        if not rules.refunds:
            rooms = np.minimum(room, opening).cumsum(axis=0)
            so_far = rooms + np.minimum(np.minimum.accumulate(so_far - rooms), 0.0)
        last = np.inf if life is None else life
        used, left, opening = (
            np.diff(so_far, axis=0, prepend=0.0) * (years <= last),
            (opening - so_far) * (years < last),
            0.0,
        )
        if rules.ends_steady:
            used[-1] = 0.0
    brought = _opening(ledger.loss_carried - left, opening, rules)
    if rules.refunds:
        return income - brought - used, abs(left - ledger.loss_carried)
    relief = 0 * gain if life == 0 else np.minimum(brought, room - used)
    carried = brought - relief + gain - income
    if life is not None:
        carried = np.where(years < life, carried, np.minimum(carried, _latest(gain - income, life)))
    return gain - used - relief, abs(carried + left - ledger.loss_carried)


def _latest(entries: Array, count: int) -> Array:
    """For each year, the sum of the last `count` entries up to its own."""
    sums = entries.cumsum(axis=0)
    older = np.concatenate([np.zeros_like(sums[:count]), sums])[: len(sums)]
    latest: Array = sums - older
    return latest


def _opening(closing: Array, first: Array | float, rules: TaxRules) -> Array:
    opening = np.empty_like(closing)
    opening[0], opening[1:] = first, closing[:-1]
    if rules.ends_steady:
        opening[-1] = 0.0
    return opening


def check_present_values(
    outcome: Outcome,
    value: Array,
    lines: Lines,
    tax: Array,
    horizon: Horizon,
    *,
    rates: Array,
    remaining: Array,
    mid_year: bool,
) -> None:
    """The value without tax shields, as a spreadsheet finds it: forwards, each flow times its own discount factor.

    `lines` are those of whole years, and `tax` is that of the part still ahead.
    """
    flows, forces = lines.ebit - lines.net_investment, np.log1p(rates)
    flows[0] *= remaining
    forces[0] *= remaining
    flows -= tax
    elapsed = forces.cumsum(axis=0)
    terms = flows * np.exp(forces * (0.5 * mid_year) - elapsed)
    if horizon.growth is not None:
        beyond = terms[-1] * (1 + horizon.growth) / (rates[-1] - horizon.growth)
    else:
        assert lines.ebitda is not None
        beyond = lines.ebitda[-1] * np.exp(-elapsed[-1]) * horizon.exit_multiple
    size = abs(terms).sum(axis=0) + abs(beyond)
    outcome.check("value_matches_sum_of_present_values", value, terms.sum(axis=0) + beyond, scale=size)
