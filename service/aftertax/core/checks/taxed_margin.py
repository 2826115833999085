"""Next year's flow to equity under two taxes, valued item by item. Lund (2000), eqs. 7, 13 and 24."""

from typing import NamedTuple

import numpy as np

from aftertax.core.checks.limits import LEAST_GAP, in_range
from aftertax.core.checks.lognormal import shares_in_the_money
from aftertax.core.numerics.arrays import Array, choose
from aftertax.core.numerics.outcome import Outcome


class Terms(NamedTuple):
    """The request's inputs, unprocessed. `rates`, `now` and `later` have a row for each tax."""

    tax_position: str
    rates: Array
    now: Array
    later: Array
    debt_share: Array
    risk_free_rate: Array
    output_beta: Array
    cost_beta: Array | None
    revenue_to_cost: Array | None
    volatility: Array | None


def check_equity(
    outcome: Outcome, terms: Terms, *, productivity: Array, beta: Array, given: tuple[Array, Array]
) -> None:
    """`given` are the revenue and deduction probabilities, which are used only where no volatility implies them."""
    rates, cost_beta = terms.rates, 0 * beta if terms.cost_beta is None else terms.cost_beta
    costs = 0 * productivity if terms.revenue_to_cost is None else productivity / (terms.revenue_to_cost - 1)
    revenue = productivity + costs
    follows_price = (cost_beta != 0) & (terms.tax_position == "uncertain")
    moving = costs * choose(follows_price, cost_beta / terms.output_beta, 0.0)

    used_now = terms.now * (terms.tax_position == "certain")
    financed = 1 - (rates * used_now).sum(axis=0)
    debt = terms.debt_share * financed
    deducted = (terms.now - used_now + terms.later + terms.risk_free_rate * debt) / (1 + terms.risk_free_rate)
    risky, fixed = revenue - moving, costs - moving + deducted
    taxed, relieved = given if terms.volatility is None else shares_in_the_money(risky, fixed, terms.volatility)

    taxes = (rates * (risky * taxed - fixed * relieved)).sum(axis=0)
    size = 1 + revenue + abs(moving) + (rates * abs(deducted)).sum(axis=0)
    sound = ~follows_price | in_range(abs(terms.output_beta))
    outcome.check("equity_is_worth_its_outlay", productivity - taxes - debt, financed - debt, scale=size, where=sound)
    risk = (revenue * terms.output_beta - costs * cost_beta) * (1 - (rates * taxed).sum(axis=0))
    size = size * np.maximum(abs(terms.output_beta) + abs(cost_beta), 1)
    sound = sound & (1 - terms.debt_share > LEAST_GAP)
    outcome.check(
        "equity_beta_matches_portfolio", beta * financed * (1 - terms.debt_share), risk, scale=size, where=sound
    )
