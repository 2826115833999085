"""The WACC and the value at each debt ratio, and the ratio with the lowest WACC.

The promised yield stands for the cost of debt, against the advice of Cooper and Nyborg (2005). That is the method's
stand-in for the costs of distress.
"""

import numpy as np

from aftertax.core.finance import capm, leverage
from aftertax.core.finance.rate_limits import THIN_GAP, reaches
from aftertax.core.models.capital_structure.ratings import (
    ROUNDING,
    Borrower,
    Choice,
    Places,
    Table,
    check_ratings,
    rate,
    warn_of_ratings,
)
from aftertax.core.numerics.arrays import Array, filled, pick
from aftertax.core.numerics.outcome import Outcome, Records

PLAUSIBLE_MULTIPLES = (1, 1000)
"""The plausible range of equity plus debt, as a multiple of EBIT."""


def capital_structure(
    *,
    ebit: Array,
    equity_value: Array,
    debt: Array,
    cash: Array,
    equity_beta: Array,
    tax_rate: Array,
    growth_rate: Array,
    risk_free_rate: Array,
    market_premium: Array,
    country_spread: Array,
    names: tuple[str, ...],
    lowest_covers: Array,
    spreads: Array,
    rating_choice: Choice,
    debt_ratios: Array,
    interest: Array | None = None,
) -> Outcome:
    """`names`, `lowest_covers` and `spreads` have an entry for each rating, in any order."""
    outcome, borrower = Outcome(), Borrower(ebit, equity_value, debt, interest, risk_free_rate, country_spread)
    capital, riskless = borrower.capital, filled(debt, 0.0)
    message = (
        "Cash of {cash:money} is at least the {capital:money} of equity and debt, which leaves the operations no "
        "value. Check that all amounts are in the same unit."
    )
    outcome.refuse("invalid_input", cash >= capital, "cash", message, cash=cash, capital=capital)
    table = Table.sorted(lowest_covers, spreads)
    rated = rate(outcome, borrower, table, debt_ratios, rating_choice)
    ratio, debt_yield = rated.ratio, rated.debt_yield

    saved = _tax_saved(tax_rate, ebit, rated.interest)
    asset_beta = leverage.unlever(equity=equity_beta, debt=riskless, debt_to_value=ratio[0], safe_share=saved[0])
    betas = leverage.relever(asset=asset_beta, debt=riskless, debt_to_value=ratio, safe_share=saved)
    betas[0] = equity_beta
    cost_of_equity = capm.required_return(beta=betas, intercept=risk_free_rate, premium=market_premium)
    wacc = leverage.weighted_cost(
        cost_of_equity=cost_of_equity, cost_of_debt=debt_yield, debt_to_value=ratio, tax_rate=saved
    )
    check_ratings(outcome, borrower, table, rated)
    _check_wacc(outcome, borrower, wacc, ratio, debt_yield, tax_rate=tax_rate, premium=equity_beta * market_premium)

    optimum = (wacc[1:] <= wacc[1:].min(axis=0) + ROUNDING).argmax(axis=0) + 1  # A tie goes to the first listed.
    lowest, unbounded = pick(wacc, optimum), reaches(growth_rate, wacc) | reaches(growth_rate, wacc[0])
    values = (capital - cash) * (wacc[0] - growth_rate) / (wacc - growth_rate)
    outcome.undefined(
        ["value_gain"],
        reaches(growth_rate, np.minimum(lowest, wacc[0])),
        "`value_gain` and one or more of the values in `ratios` are undefined, because growth of {growth:rate} is not "
        "below a WACC of {wacc:rate}.",
        growth=growth_rate,
        wacc=wacc.min(axis=0),
    )
    capm.warn_of_premium(outcome, market_premium)
    _warn_of_optimum(outcome, rated.ratio, optimum, today=wacc[0], lowest=lowest, growth=growth_rate)
    warn_of_ratings(outcome, borrower, table, rated, rating_choice)
    _warn_of_short_table(outcome, table, rated.ratio, ebit / rated.interest, optimum)
    _warn_of_today(outcome, borrower, debt_yield=debt_yield[0], cost_of_equity=cost_of_equity[0])

    cover, unpaid = ebit / rated.interest, rated.interest <= 0
    outcome.omit(["interest_cover"], unpaid[0])
    columns = {
        "debt_to_value": ratio,
        "interest_cover": cover,
        "debt_yield": debt_yield,
        "equity_beta": betas,
        "cost_of_equity": cost_of_equity,
        "wacc": wacc,
        "levered_value": values,
    }
    ranked = np.array(names, dtype=object)[table.sent_at]
    ratings = {"rating": rated.chosen, "best_rating": rated.best, "worst_rating": rated.worst}
    columns |= {column: np.take_along_axis(ranked, places, 0) for column, places in ratings.items()}
    return outcome.report(
        interest_cover=cover[0],
        rating=np.asarray(columns["rating"][0], dtype=object),
        debt_yield=debt_yield[0],
        asset_beta=asset_beta,
        wacc=wacc[0],
        optimal_debt_to_value=pick(ratio, optimum),
        optimal_wacc=lowest,
        value_gain=pick(values, optimum) - (capital - cash),
        ratios=Records(
            {name: rows[1:] for name, rows in columns.items()},
            {"interest_cover": unpaid[1:], "levered_value": unbounded[1:]},
        ),
    )


def _tax_saved(tax_rate: Array, ebit: Array, interest: Array) -> Array:
    """The tax saved on a unit of interest. Interest above EBIT saves nothing."""
    return tax_rate * np.where(interest > ebit, ebit / interest, 1.0)


def _check_wacc(
    outcome: Outcome,
    borrower: Borrower,
    wacc: Array,
    ratio: Array,
    debt_yield: Array,
    *,
    tax_rate: Array,
    premium: Array,
) -> None:
    """Without an equity beta: the unlevered rate times (1 - tax rate x ratio), plus the spread after tax on the debt.

    The first term is Modigliani and Miller's WACC. `premium` is that of today's shares.
    """
    equity, debt, riskless = borrower.equity_value, borrower.debt, borrower.risk_free_rate
    interest = ratio * debt_yield * (equity + debt)
    if borrower.interest is not None:
        interest[0] = borrower.interest
    saved = tax_rate * borrower.ebit / np.maximum(interest, borrower.ebit)
    unlevered = riskless + premium * equity / (equity + (1 - saved[0]) * debt)
    again = unlevered * (1 - saved * ratio) + ratio * (1 - saved) * (debt_yield - riskless)
    outcome.check("wacc_matches_modigliani_miller", abs(wacc - again).max(axis=0), 0.0)


def _warn_of_optimum(
    outcome: Outcome, ratios: Array, optimum: Places, *, today: Array, lowest: Array, growth: Array
) -> None:
    best = pick(ratios, optimum)
    outcome.warn(
        "optimum_at_highest_ratio",
        (best == ratios[1:].max(axis=0)) & (len(ratios) > 2),
        "debt_ratios",
        "The WACC is lowest at {ratio:share}, the highest debt ratio compared, so the optimum may lie beyond it. Add "
        "higher ratios, and check that the table of ratings reaches down to distress.",
        ratio=best,
    )
    outcome.warn(
        "optimum_at_lowest_ratio",
        (best == ratios[1:].min(axis=0)) & (best > 0) & (len(ratios) > 2),
        "debt_ratios",
        "The WACC is lowest at {ratio:share}, the lowest debt ratio compared, so the optimum may lie below it. Add "
        "lower ratios.",
        ratio=best,
    )
    outcome.warn(
        "today_beats_every_ratio",
        today < lowest - 1e-12,
        "debt_ratios",
        "Today's WACC of {today:rate}, at a debt ratio of {ratio:share}, is lower than that at any ratio compared, so "
        "moving to the best of them loses value. Add ratios near today's, and check today's interest.",
        today=today,
        ratio=ratios[0],
    )
    least = np.minimum(today, lowest)
    outcome.warn(
        "thin_growth_gap",
        ~reaches(growth, least) & (least - growth < THIN_GAP - 1e-12),
        "growth_rate",
        "Growth of {growth:rate} is within one percentage point of the lowest WACC, {wacc:rate}, so the values are "
        "very sensitive to both.",
        growth=growth,
        wacc=least,
    )


def _warn_of_short_table(outcome: Outcome, table: Table, ratios: Array, covers: Array, optimum: Places) -> None:
    """The worst rating also takes any lower cover, which flatters the debt if the table stops short of distress."""
    floor = table.lowest_covers[-1]
    today, best = ((cover > 0) & (cover < floor * (1 - ROUNDING)) for cover in (covers[0], pick(covers, optimum)))
    row = np.where(today, 0, optimum)
    outcome.warn(
        "cover_below_every_rating",
        today | best,
        "ratings",
        "At a debt ratio of {ratio:share}, interest cover is {cover:number}, below the {floor:number} that the worst "
        "rating in the table requires. That rating's spread is used all the same, which understates the cost of this "
        "debt. Add the lower ratings.",
        ratio=pick(ratios, row),
        cover=pick(covers, row),
        floor=floor,
    )


def _warn_of_today(outcome: Outcome, borrower: Borrower, *, debt_yield: Array, cost_of_equity: Array) -> None:
    multiple, (least, most) = borrower.capital / borrower.ebit, PLAUSIBLE_MULTIPLES
    message = "Equity and debt are {multiple:number} times EBIT. Check that all amounts are in the same unit."
    outcome.warn("amounts_out_of_scale", (multiple < least) | (multiple > most), "ebit", message, multiple=multiple)
    outcome.warn(
        "yield_above_cost_of_equity",
        (borrower.debt > 0) & (debt_yield > cost_of_equity),
        "equity_beta",
        "Today's debt yields {debt:rate}, more than the cost of equity of {equity:rate}. Lenders then bear much of the "
        "risk, which this method leaves out of the asset beta, so it overstates the gain from less debt.",
        debt=debt_yield,
        equity=cost_of_equity,
    )
