"""The rating at each debt ratio. A rating sets the interest, and the interest sets the rating, so all are tried."""

from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from aftertax.core.numerics.arrays import Array, Mask, first_row, pick, row_numbers
from aftertax.core.numerics.outcome import Outcome

Places = NDArray[np.intp]
Choice = Literal["worst", "best"]

ROUNDING = 1e-14


class Borrower(NamedTuple):
    ebit: Array
    equity_value: Array
    debt: Array
    interest: Array | None
    risk_free_rate: Array
    country_spread: Array

    @property
    def capital(self) -> Array:
        return self.equity_value + self.debt


class Table(NamedTuple):
    """A row for each rating, from the best to the worst."""

    lowest_covers: Array
    spreads: Array
    sent_at: Places
    """Each rating's position in the request."""

    @classmethod
    def sorted(cls, lowest_covers: Array, spreads: Array) -> "Table":
        order = (-lowest_covers).argsort(axis=0)
        return cls(np.take_along_axis(lowest_covers, order, 0), np.take_along_axis(spreads, order, 0), order)

    def is_earned(self, ebit: Array, interest: Array) -> Mask:
        """Whether each rating is the one that this interest earns. The ratings lie along the second axis.

        A cover that misses a threshold by rounding alone reaches it.
        """
        cover = np.where(interest > 0, ebit / interest * (1 + ROUNDING), np.inf)
        earned: Mask = cover >= self.lowest_covers
        earned[:, -1] = True
        earned[:, 1:] &= (cover < np.roll(self.lowest_covers, 1, axis=0))[:, 1:]
        return earned


class Rated(NamedTuple):
    """A row for today, and then one for each debt ratio. A rating is given as its row in the table."""

    ratio: Array
    best: Places
    worst: Places
    chosen: Places
    debt_yield: Array
    interest: Array


def rate(outcome: Outcome, borrower: Borrower, table: Table, debt_ratios: Array, choice: Choice) -> Rated:
    ratio = np.concatenate([[borrower.debt / borrower.capital], debt_ratios])
    debt = np.concatenate([[borrower.debt], debt_ratios * borrower.capital])
    yields = borrower.risk_free_rate + table.spreads + borrower.country_spread
    interest = debt[:, np.newaxis] * yields
    if borrower.interest is not None:
        interest[0] = borrower.interest
    consistent = table.is_earned(borrower.ebit, interest)
    unrated, row = first_row(consistent.sum(axis=1) == 0)
    outcome.refuse(
        "no_solution",
        unrated,
        "ratings",
        "At a debt ratio of {ratio:share}, no rating is consistent with the interest that it would cost, because a "
        "worse rating has a lower spread than a better one. Make the spreads rise as interest cover falls.",
        ratio=pick(ratio, row),
    )
    best, worst = consistent.argmax(axis=1), len(yields) - 1 - consistent[:, ::-1].argmax(axis=1)
    # Today's rating is the best: a worse one is consistent only through the higher interest that it would itself cost.
    chosen = np.concatenate([best[:1], (best if choice == "best" else worst)[1:]])
    paid = np.take_along_axis(interest, chosen[:, np.newaxis], 1)[:, 0]
    return Rated(ratio, best, worst, chosen, np.take_along_axis(yields, chosen, 0), paid)


def check_ratings(outcome: Outcome, borrower: Borrower, table: Table, rated: Rated) -> None:
    """EBIT must reach what the chosen rating requires for its interest, and not what any better one does."""
    chosen, places = rated.chosen[1:, np.newaxis], row_numbers(table.spreads)
    spread = (table.spreads * (places == chosen)).sum(axis=1, keepdims=True)
    debt = rated.ratio[1:, np.newaxis] * (borrower.equity_value + borrower.debt)
    interest = np.maximum(debt * (spread + borrower.risk_free_rate + borrower.country_spread), 0.0)
    short = table.lowest_covers * interest - borrower.ebit
    misses = np.where(places < chosen, -short, np.where((places == chosen) & (places < len(places) - 1), short, 0.0))
    outcome.check("ratings_match_their_cover", np.maximum(misses.max(axis=(0, 1)), 0.0), 0.0, scale=borrower.ebit)


def warn_of_ratings(outcome: Outcome, borrower: Borrower, table: Table, rated: Rated, choice: Choice) -> None:
    message = (
        "Several ratings are consistent with today's debt and the interest that they would cost, and the best is "
        "used. Give `interest` to set today's rating."
    )
    outcome.warn("several_ratings", rated.best[0] != rated.worst[0], "interest", message)
    several, row = first_row(rated.best[1:] != rated.worst[1:])
    outcome.warn(
        "several_ratings",
        several,
        "rating_choice",
        "At a debt ratio of {ratio:share}, several ratings are consistent with the interest that they would cost. "
        f"Wherever that is so, the {choice} is used. Change `rating_choice` to see whether the optimum moves.",
        ratio=pick(rated.ratio[1:], row),
    )
    if (falling := table.spreads[1:] < table.spreads[:-1]).any():
        found, row = first_row(falling)
        better, worse = (np.take_along_axis(table.sent_at, np.array([row + step]), 0)[0] for step in (0, 1))
        message = "This rating needs less interest cover than `ratings.{better}`, yet has a lower spread. Check both."
        outcome.warn("spreads_out_of_order", found, "ratings.{worse}", message, better=better, worse=worse)
    if borrower.interest is not None:
        refinanced = borrower.debt * rated.debt_yield[0]
        earned = table.is_earned(borrower.ebit, refinanced[np.newaxis, np.newaxis])[0].argmax(axis=0)
        outcome.warn(
            "interest_apart_from_yield",
            earned != rated.chosen[0],
            "interest",
            "Today's rating rests on interest of {paid:money}. At that rating's yield the debt would cost "
            "{cost:money}, which earns another rating. Every ratio is refinanced, so part of `value_gain` comes from "
            "that and not from leverage. Leave out `interest` to compare like with like.",
            paid=borrower.interest,
            cost=refinanced,
        )
