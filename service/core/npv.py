"""Net present value, and every internal rate of return, of periodic or dated flows."""

import numpy as np
from numpy.typing import NDArray

from service.core.arrays import Array, filled, first_row, pick, row_numbers
from service.core.irr import PRECISION, InternalRates, internal_rates
from service.core.outcome import Outcome, Series
from service.core.solver import Root

DAYS_A_YEAR = 365


def _netted_by_day(flows: Array, days: tuple[int, ...]) -> tuple[Array, NDArray[np.int64]]:
    """One flow for each date, in order, and the days from the earliest. Flows that cancel leave no rounding behind."""
    dates, rows = np.unique(days, return_inverse=True)
    net, gross = np.zeros((2, len(dates), *flows.shape[1:]))
    np.add.at(net, rows, flows)
    np.add.at(gross, rows, abs(flows))
    return np.where(abs(net) <= 1e-15 * gross, 0.0, net), dates - dates[0]


def _report_rates(outcome: Outcome, roots: InternalRates, flows: Array) -> Array:
    """The chosen rate is the smallest that is not negative, or else the largest."""
    for row, found in enumerate(roots.found):
        parts = [part[row] if isinstance(part, np.ndarray) else part for part in roots.searches]
        outcome.solved(f"irr_roots.{row}", Root._make(parts), found)
    count = roots.found.sum(axis=0)
    negative = (roots.found & (roots.rates < -1e-12)).sum(axis=0)
    irr = pick(roots.rates, np.maximum(np.minimum(negative, count - 1), 0))
    outcome.warn(
        "several_irrs",
        count > 1,
        "cash_flows",
        "These flows have {count} internal rates of return, and none can rank the project. Judge it by its NPV.",
        count=count,
    )
    outcome.warn(
        "irr_search_incomplete",
        roots.crowded,
        "cash_flows",
        "irr_roots may be incomplete: these flows change sign too often ({changes} times) to isolate every root in "
        "bounded time. Each rate listed is a true one.",
        changes=roots.changes,
    )
    message = "irr_roots leaves out a rate that is too close to -100%, or too large, to write as a number."
    outcome.warn("irr_search_incomplete", roots.beyond_range & ~roots.crowded, "cash_flows", message)
    blurred, first = first_row(roots.blurred)
    outcome.warn(
        "irr_imprecise",
        blurred,
        "cash_flows",
        f"The NPV is so flat near {{rate}} that rounding in the flows' last digit can move that rate by more than "
        f"{PRECISION:f}, or change how many rates there are.",
        rate=pick(roots.rates, first),
    )
    dates = (flows != 0).sum(axis=0)
    for where, reason in (
        (dates == 0, "The flows come to zero on every date, so every rate gives an NPV of zero"),
        (dates == 1, "The flows all fall on one date"),
        ((dates > 1) & (roots.changes == 0), "The flows never change sign"),
        ((roots.changes > 0) & (count == 0), "No rate was found that brings the NPV to zero"),
    ):
        outcome.undefined(["irr"], where, f"{reason}, and there is no internal rate of return.")
    outcome.report(irr=irr, irr_roots=Series(roots.rates, ~roots.found))
    return np.where(count > 0, irr, np.nan)[()]


def npv(
    *,
    cash_flows: Array,
    days: tuple[int, ...] | None = None,
    discount_rate: Array | None = None,
    first_flow_at: Array | None = None,
    periods_per_year: int = 1,
) -> Outcome:
    """`days` numbers the flows' dates, from any origin."""
    outcome = Outcome()
    flows, ticks = (cash_flows, np.arange(len(cash_flows))) if days is None else _netted_by_day(cash_flows, days)
    ticks_a_year = periods_per_year if days is None else DAYS_A_YEAR
    years = ticks[row_numbers(flows).astype(np.intp)] / ticks_a_year

    def discounted(rate: Array) -> Array:
        return np.where(flows == 0, 0.0, flows * (1 + rate) ** -years)

    irr = _report_rates(outcome, internal_rates(flows, ticks, ticks_a_year), flows)
    terms = discounted(irr)
    size = abs(terms).sum(axis=0)
    in_range = (irr > -0.9) & (size > 1e-250) & (size < 1e250) & (years[-1] * np.log1p(irr) < 600)
    outcome.check("npv_is_zero_at_irr", terms.sum(axis=0), 0.0, scale=size, where=in_range)
    if discount_rate is not None:
        delay = filled(discount_rate, 0.0) if first_flow_at is None else first_flow_at / periods_per_year
        outcome.report(npv=discounted(discount_rate).sum(axis=0) * (1 + discount_rate) ** -delay)
    return outcome
