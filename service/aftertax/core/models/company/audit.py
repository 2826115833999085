"""Second routes to the tax, and to the value. None of them calls the ledger or the discounting that it checks."""

import numpy as np

from aftertax.core.models.company.lines import Horizon, Lines
from aftertax.core.models.company.taxes import Ledger, TaxRules
from aftertax.core.numerics.arrays import Array, filled
from aftertax.core.numerics.outcome import Outcome


def check_ledger(outcome: Outcome, name: str, lines: Lines, rules: TaxRules, ledger: Ledger) -> None:
    """From running totals, all years at once: each closing balance and each tax must follow from the year before."""
    losses, cap = rules.losses, rules.interest
    waiting = _opening(ledger.disallowed_interest, cap.opening_disallowed_interest, rules)
    deducted = claimed = waiting + ledger.interest
    if cap.interest_cap is not None:
        base = lines.ebitda if rules.caps_ebitda and lines.ebitda is not None else lines.ebit
        limit = np.maximum(cap.interest_cap * base, cap.interest_allowance)
        deducted = np.where(claimed > limit, limit, claimed)

    income, brought = lines.ebit - deducted, _opening(ledger.loss_carried, losses.opening_loss, rules)
    if rules.refunds:
        taxable, carried = income - brought, 0 * income
    else:
        gain, life = np.maximum(income, 0.0), losses.carry_forward_years
        always_taxed = (1 - losses.loss_cap) * np.maximum(gain - losses.loss_allowance, 0.0)
        taxable = gain if life == 0 else np.maximum(gain - brought, always_taxed)
        carried = brought + taxable - income
        if life is not None and life <= len(income):
            arisen = np.concatenate([0 * gain[:1], gain - income]).cumsum(axis=0)
            in_date = arisen[life:] - arisen[: len(arisen) - life]
            carried[max(life - 1, 0) :] = np.minimum(carried[max(life - 1, 0) :], in_date[int(life == 0) :])

    gaps = abs(claimed - deducted - ledger.disallowed_interest) + abs(carried - ledger.loss_carried)
    if rules.ends_steady:
        gaps[-1] = 0.0
    gaps += abs(deducted - ledger.interest_deducted) + abs(lines.tax_rates * taxable - ledger.tax)
    size = (abs(lines.ebit) + abs(claimed) + brought).cumsum(axis=0) + np.finfo(float).tiny
    worst = (gaps / size).max(axis=0)
    outcome.check(name, worst, 0.0, scale=filled(worst, 1.0))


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
