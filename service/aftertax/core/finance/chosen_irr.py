"""The one IRR that an answer shows for a series of flows, with what its reader must know of the others."""

from typing import NamedTuple

import numpy as np

from aftertax.core.finance.irr import PRECISION, InternalRates
from aftertax.core.numerics.arrays import Array, Mask, first_row, pick
from aftertax.core.numerics.outcome import Outcome, Series
from aftertax.core.numerics.solver import Root

IMPLAUSIBLE_RATE = 2.0


class IrrNames(NamedTuple):
    result: str
    flows: str
    """What messages call the flows, in the plural."""
    field: str | None = None
    """The input that holds the flows, if one does."""
    all_rates: str | None = None
    """The result that lists every IRR, if the model has one."""


def _chosen_rate(roots: InternalRates, flows: Array, guess: Array | None) -> tuple[Array, Mask]:
    """The IRR, and where there is one to show.

    Without a guess it is the smallest root not below zero, or else the largest. But flows that lose money do not earn
    hundreds of percent: such a root only prices a small early receipt as a loan, so it yields to a negative one.
    """
    count = roots.found.sum(axis=0)
    if guess is not None:
        distances = np.where(roots.found, abs(np.log1p(roots.rates) - np.log1p(guess)), np.inf)
        return pick(roots.rates, distances.argmin(axis=0)), count > 0
    negative = (roots.found & (roots.rates < -1e-12)).sum(axis=0)
    row = np.maximum(np.minimum(negative, count - 1), 0)
    misleading = (flows.sum(axis=0) < 0) & (pick(roots.rates, row) > IMPLAUSIBLE_RATE + 1e-12)
    shown = (count > 0) & ~(misleading & (negative == 0) & roots.too_low)
    return pick(roots.rates, row - (misleading & (negative > 0))), shown


def report_irr(
    outcome: Outcome, names: IrrNames, roots: InternalRates, flows: Array, years: Array, guess: Array | None = None
) -> tuple[Array, Mask]:
    """Returns the IRR, and the cases that have one."""
    for row, found in enumerate(roots.found):
        parts = [part[row] if isinstance(part, np.ndarray) else part for part in roots.searches]
        outcome.solved(f"{names.all_rates}.{row}" if names.all_rates else names.result, Root._make(parts), found)
    if roots.is_plain:
        irr, shown, listed = roots.rates[0], roots.found[0], Series(roots.rates)
    else:
        (irr, shown), listed = _chosen_rate(roots, flows, guess), Series(roots.rates, ~roots.found)
        _warn_of_other_rates(outcome, names, roots)
        _explain_missing_rate(outcome, names, roots, flows, years, shown)
    outcome.results[names.result] = irr
    if names.all_rates:
        outcome.results[names.all_rates] = listed
    return irr, shown


def _warn_of_other_rates(outcome: Outcome, names: IrrNames, roots: InternalRates) -> None:
    count, listing = roots.found.sum(axis=0), f"`{names.all_rates}`" if names.all_rates else "The search for IRRs"
    outcome.warn(
        "several_irrs",
        count > 1,
        names.field,
        f"These {names.flows} have {{count:number}} internal rates of return, so the IRR cannot rank this project. "
        "Judge it by its NPV.",
        count=count,
    )
    outcome.warn(
        "irr_search_incomplete",
        roots.crowded,
        names.field,
        f"{listing} may be incomplete: the {names.flows} change sign {{changes:number}} times, too often to search for "
        "every IRR. Each rate that is listed does give an NPV of zero.",
        changes=roots.changes,
    )
    if names.all_rates:
        message = f"{listing} leaves out a rate that is too close to -100%, or too large, to be written as a number."
        outcome.warn("irr_search_incomplete", (roots.too_low | roots.too_high) & ~roots.crowded, names.field, message)
    blurred, first = first_row(roots.blurred)
    outcome.warn(
        "irr_imprecise",
        blurred,
        names.field,
        f"The NPV barely changes near {{rate:rate}}, so rounding in the last digit of the {names.flows} can move that "
        "IRR by more than {precision:number}, or change how many IRRs there are.",
        rate=pick(roots.rates, first),
        precision=PRECISION,
    )


def _explain_missing_rate(
    outcome: Outcome, names: IrrNames, roots: InternalRates, flows: Array, years: Array, shown: Mask
) -> None:
    dates, none_found = (flows != 0).sum(axis=0), ~(roots.found.any(axis=0) | roots.too_low | roots.too_high)
    for where, reason in (
        (dates == 0, f"The {names.flows} net to zero on every date, so the NPV is zero at any rate"),
        ((dates == 1) & (years[-1] == 0), f"The {names.flows} all fall on one date"),
        ((dates == 1) & (years[-1] > 0), f"The {names.flows} net to zero on every date but one"),
        ((dates > 1) & (roots.changes == 0), f"The {names.flows} never change sign"),
        ((roots.changes > 0) & none_found, f"No rate was found that brings the NPV of the {names.flows} to zero"),
    ):
        outcome.undefined([names.result], where, f"{reason}. There is no internal rate of return to report.")
    for where, size in ((roots.too_low, "close to -100%"), (roots.too_high & ~roots.too_low, "large")):
        message = f"The internal rate of return, as a yearly rate, is too {size} to show. Judge the project by its NPV."
        outcome.undefined([names.result], where & ~shown, message)
