"""What a buyer or a lender should know beside the return."""

import numpy as np

from aftertax.core.finance.operations.input_warnings import OTHER_UNIT
from aftertax.core.models.buyout.waterfall import Path, Terms
from aftertax.core.numerics.arrays import Array, first_row, pick
from aftertax.core.numerics.outcome import Outcome

ROUNDING = 1e-9


def warn_of_path(outcome: Outcome, terms: Terms, path: Path, cover: Array, *, price: Array, sale: Array) -> None:
    """`cover` is infinite in a year without cash interest."""
    rounding = ROUNDING * price
    worst = cover.argmin(axis=0)
    outcome.warn(
        "low_cover",
        pick(cover, worst) < 1 - ROUNDING,
        "tranches",
        "In year {year:number}, EBITDA covers cash interest only {cover:number} times. Lenders are unlikely to offer "
        "this much debt on these terms.",
        year=worst + 1,
        cover=pick(cover, worst),
    )
    revolver = path.years.revolver.closing
    drawn, first = first_row(revolver > rounding)
    outcome.warn(
        "revolver_drawn",
        drawn,
        "tranches",
        "From year {year:number} the company cannot meet its payments from its own cash. The result assumes a "
        "revolver of up to {peak:money}.",
        year=first + 1,
        peak=revolver.max(axis=0),
    )
    cash, debt = path.years.cash[-1], path.debt[-1]
    outcome.warn(
        "cash_not_swept",
        (cash > rounding) & (debt > rounding) & ~terms.swept.any(),
        "tranches",
        "No tranche is swept, so cash of {cash:money} builds up and earns nothing while the debt bears interest. To "
        "repay a tranche early, mark it as swept.",
        cash=cash,
    )
    outcome.warn(
        "unused_losses",
        path.losses_lost > rounding,
        "loss_offset",
        "Tax losses of {amount:money} are never used, because they expire or cannot be carried forward.",
        amount=path.losses_lost,
    )
    outcome.warn(
        "equity_wiped_out",
        sale + cash < debt - rounding,
        "exit_multiple",
        "The sale and the cash fall {shortfall:money} short of the debt. The sponsor gets nothing, and the lenders "
        "bear that loss.",
        shortfall=debt - sale - cash,
    )


def warn_of_scale(outcome: Outcome, name: str, amount: Array, forecast: Array) -> None:
    """Last year's EBITDA, or the price, against the forecast's largest EBITDA."""
    largest = abs(forecast).max(axis=0)
    low, high = np.minimum(amount, largest), np.maximum(amount, largest)
    outcome.warn(
        "amounts_out_of_scale",
        (low > 0) & (high > OTHER_UNIT * low),
        name,
        "{name:field} is {amount:money}, but the forecast's EBITDA reaches {largest:money}. Check that all amounts "
        "are in the same unit.",
        name=name,
        amount=amount,
        largest=largest,
    )
