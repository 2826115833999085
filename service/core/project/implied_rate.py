"""The one discount rate that takes the owner's expected flows after year 0 to their value.

Flows that change sign, as they do when a field is closed down, can have several such rates. The one that prices risk
is the one reached from the riskless rate while the discounted sum moves one way: it is the riskless rate when there is
no premium, and moves away as the premium grows. The others are accidents of the signs.
"""

import numpy as np

from service.core.arrays import EVERYWHERE, Array
from service.core.irr import internal_rates
from service.core.outcome import Outcome
from service.core.solver import Root

NAME = "implied_discount_rate"
MOST_CHANGES = 24
"""Finding every rate costs a search for each change of sign."""
SLOPES_TRIED = 64


def report_rate(outcome: Outcome, flows: Array, *, value: Array, risk_free_rate: Array) -> None:
    years, purchase = np.arange(len(flows)), np.append(-value, flows[1:])
    changes = np.count_nonzero(np.diff(np.sign(purchase[purchase != 0])))
    if changes > MOST_CHANGES:
        _give_none(outcome, f"The expected flows after tax change sign more than {MOST_CHANGES} times")
        return
    roots = internal_rates(purchase, years, 1)
    rates = roots.rates[roots.found]
    reached = [row for row, rate in enumerate(rates) if _one_way(flows, risk_free_rate, rate)]
    if not reached:
        _give_none(outcome, "Moving the discount rate from the riskless one does not bring the flows to their value")
        return

    row = min(reached, key=lambda row: abs(rates[row] - risk_free_rate))
    search = Root._make(part[row] if isinstance(part, np.ndarray) else part for part in roots.searches)
    rate = outcome.solved(NAME, search)
    outcome.report(implied_discount_rate=rate)
    discounted = flows[1:] * (1 + rate) ** -years[1:]
    outcome.check("implied_rate_gives_the_value", discounted.sum(), value, scale=abs(discounted).sum())
    rival = np.delete(rates, row).max(initial=-1)
    outcome.warn(
        "several_discount_rates",
        rival >= np.minimum(risk_free_rate, 0),
        None,
        "The expected flows after tax change sign, and a rate of {rival} also takes them to their value. The rate "
        "given is the one that starts from the riskless rate. Use it for these flows only.",
        rival=rival,
    )


def _one_way(flows: Array, start: Array, end: Array) -> bool:
    """Whether the discounted sum only rises, or only falls, between two rates."""
    years = np.flatnonzero(flows[1:]) + 1
    forces = np.linspace(np.log1p(start), np.log1p(end), SLOPES_TRIED)
    logs = np.log(abs(flows[years]) * years) - np.multiply.outer(forces, years)
    slopes = np.exp(logs - logs.max(axis=1, keepdims=True)) @ np.sign(flows[years])
    return bool((slopes >= 0).all() or (slopes <= 0).all())


def _give_none(outcome: Outcome, reason: str) -> None:
    outcome.undefined([NAME], EVERYWHERE, f"{reason}, so no one rate stands for their risk. Use after_tax_npv itself.")
