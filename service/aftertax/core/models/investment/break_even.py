"""The first year's price at which the NPV is zero."""

import numpy as np

from aftertax.core.models.investment.plant import Operations, Plant
from aftertax.core.models.investment.taxes import Regime
from aftertax.core.numerics.arrays import Array, anywhere, choose
from aftertax.core.numerics.outcome import Outcome
from aftertax.core.numerics.solver import find_root

MOST_WIDENINGS = 30
LEAST_SLOPE = 1e-9
"""A price that adds less than this share of its own revenue to the NPV adds nothing."""


def report_break_even(outcome: Outcome, plant: Plant, regime: Regime, factors: Array) -> None:
    """With full offset the NPV is a straight line in the price. Limits on relief only delay the tax on a higher price,
    so they steepen that line, and one step along it from its own root brackets the answer. A negative discount rate
    can call for more steps."""
    assert plant.revenue_per_price is not None

    def npv_at(price: Array | float, rules: Regime) -> Array:
        value: Array = (rules.assess(Operations.of(plant.at_price(price))).cash_flows() * factors).sum(axis=0)
        return value

    sales = plant.revenue_per_price * factors
    worth, a_year_earlier = sales.sum(axis=0), (plant.revenue_per_price[1:] * factors[:-1]).sum(axis=0)
    slope = (1 - regime.tax_rate) * (1 - plant.cost_share) * worth
    slope = slope - plant.working_capital_share * (a_year_earlier - worth)
    rises = slope > LEAST_SLOPE * worth
    near = choose(rises, -npv_at(0.0, regime.without_limits()) / slope, np.nan)
    others = ((plant.costs + plant.capex + plant.salvage + plant.tax_depreciation) * factors).sum(axis=0)

    def size_at(price: Array) -> Array:
        size: Array = others + abs(price) * (worth + a_year_earlier) + np.finfo(float).tiny
        return size

    far = start = near
    if regime.has_limits:
        at_near = npv_at(near, regime)
        step = choose(abs(at_near) > 1e-13 * size_at(near), -1.001 * at_near / slope, 0.0)
        for _ in range(MOST_WIDENINGS):
            at_far = npv_at(far := near + step, regime)
            if not anywhere(short := (step != 0) & (np.sign(at_far) == np.sign(at_near))):
                break
            step = choose(short, 4 * step, step)
        start = near + choose(step == 0, 0.0, step * (at_near / (at_near - at_far)))
    low, high = np.minimum(near, far), np.maximum(near, far)
    root = find_root(lambda price: (npv_at(price, regime) / size_at(price), None), low=low, high=high, start=start)
    outcome.report(break_even_price=outcome.solved("break_even_price", root, rises))
    outcome.undefined(
        ["break_even_price"],
        ~rises,
        "There is no break-even price, because nothing is sold, or because tax, `cost_share` and working capital take "
        "all that a higher price brings in.",
    )
