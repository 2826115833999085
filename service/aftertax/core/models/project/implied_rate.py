"""The one discount rate that takes the owner's expected flows after year 0 to their value.

Flows that change sign, as they do when a field is closed down, can have several such rates. The one that prices risk
is the one reached from the riskless rate while the discounted sum moves one way: it is the riskless rate when there is
no premium, and moves away as the premium grows. The others are accidents of the signs.
"""

import numpy as np

from aftertax.core.finance.irr import internal_rates
from aftertax.core.numerics.arrays import EVERYWHERE, Array, as_array
from aftertax.core.numerics.outcome import Outcome
from aftertax.core.numerics.solver import Root, find_root

NAME = "implied_discount_rate"
MOST_CHANGES = 24
"""Finding every rate costs a search for each change of sign."""
SLOPES_TRIED = 64
CLEAR = 1e-6
"""A running sum this far from 0, as a share of the flows, has its sign beyond doubt."""


def report_rate(outcome: Outcome, flows: Array, *, value: Array, risk_free_rate: Array) -> None:
    years, purchase = np.arange(len(flows)), np.append(-value, flows[1:])
    changes = np.count_nonzero(np.diff(np.sign(purchase[purchase != 0])))
    if changes > MOST_CHANGES:
        _give_none(
            outcome, "The expected after-tax cash flows change sign too often to search for a single discount rate"
        )
        return
    only = _only_rate(purchase, risk_free_rate)
    if only and only.converged and _one_way(flows, risk_free_rate, only.value):
        _report(outcome, flows, value, only)
        return

    roots = internal_rates(purchase, years, 1)
    rates = roots.rates[roots.found]
    reached = [row for row, rate in enumerate(rates) if _one_way(flows, risk_free_rate, rate)]
    if not reached:
        _give_none(
            outcome,
            "Starting from the risk-free rate, no discount rate was found that equates the expected after-tax cash "
            "flows to their value",
        )
        return

    row = min(reached, key=lambda row: abs(rates[row] - risk_free_rate))
    search = Root._make(part[row] if isinstance(part, np.ndarray) else part for part in roots.searches)
    _report(outcome, flows, value, search)
    rival = np.delete(rates, row).max(initial=-1)
    outcome.warn(
        "several_discount_rates",
        rival >= np.minimum(risk_free_rate, 0),
        None,
        "The expected after-tax cash flows change sign, so a discount rate of {rival:rate} also gives their value. "
        "The rate reported is the one that would equal the risk-free rate if there were no risk premium. Use it for "
        "these cash flows only.",
        rival=rival,
    )


def _only_rate(purchase: Array, risk_free_rate: Array) -> Root | None:
    """The rate above the lower of 0 and the riskless rate, if there is sure to be just one. That is the usual case,
    and it is far quicker than finding every rate.

    By Norstrom's criterion, there is just one rate above a floor if the running sum of the flows, discounted at that
    floor, changes sign just once.
    """
    years, floor = np.arange(len(purchase)), np.minimum(risk_free_rate, 0.0)
    shares = purchase * (1 + floor) ** -years / -purchase[0]
    running, size = np.cumsum(shares), as_array(abs(shares).sum())
    if np.count_nonzero(np.diff(running > 0)) != 1 or not (abs(running) > CLEAR * size).all():
        return None

    def equation(rate: Array) -> tuple[Array, Array]:
        discounted = shares * ((1 + floor) / (1 + rate)) ** years
        return -discounted.sum(), discounted @ years / (1 + rate)

    high = (1 + floor) * size - 1
    return find_root(equation, low=floor, high=high, start=np.minimum(risk_free_rate, high))


def _report(outcome: Outcome, flows: Array, value: Array, search: Root) -> None:
    rate = outcome.solved(NAME, search)
    outcome.report(implied_discount_rate=rate)
    discounted = flows[1:] * (1 + rate) ** -np.arange(1, len(flows))
    outcome.check("implied_rate_gives_the_value", discounted.sum(), value, scale=abs(discounted).sum())


def _one_way(flows: Array, start: Array, end: Array) -> bool:
    """Whether the discounted sum only rises, or only falls, between two rates."""
    years = np.flatnonzero(flows[1:]) + 1
    forces = np.linspace(np.log1p(start), np.log1p(end), SLOPES_TRIED)
    logs = np.log(abs(flows[years]) * years) - np.multiply.outer(forces, years)
    slopes = np.exp(logs - logs.max(axis=1, keepdims=True)) @ np.sign(flows[years])
    return bool((slopes >= 0).all() or (slopes <= 0).all())


def _give_none(outcome: Outcome, reason: str) -> None:
    outcome.undefined([NAME], EVERYWHERE, f"{reason}. Rely on `after_tax_npv` instead.")
