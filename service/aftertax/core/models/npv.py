"""Net present value, every internal rate of return, and the other measures of periodic or dated flows."""

import numpy as np

from aftertax.core.checks.present_values import check_sum
from aftertax.core.checks.recovery import check_modified_rate, check_payback
from aftertax.core.finance import appraisal
from aftertax.core.finance.day_counts import TICKS_A_YEAR, DayCount, Ticks, ticks_from
from aftertax.core.finance.irr import PRECISION, InternalRates, internal_rates
from aftertax.core.finance.netting import netted_by_day
from aftertax.core.numerics.arrays import EVERYWHERE, Array, Mask, first_row, pick
from aftertax.core.numerics.outcome import Outcome, Series
from aftertax.core.numerics.solver import Root

DAYS_A_YEAR = TICKS_A_YEAR["actual_365"]
IMPLAUSIBLE_RATE = 2.0


def _ticks_of(days: Array, valuation_day: Array | None, day_count: DayCount) -> Ticks:
    """Each date's time from the valuation date. Cases with the same dates share one list."""
    ticks = ticks_from(days.min(axis=0) if valuation_day is None else valuation_day, days, day_count)
    return ticks[:, 0] if ticks.ndim > 1 and (ticks == ticks[:, :1]).all() else ticks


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


def _report_rates(
    outcome: Outcome, roots: InternalRates, flows: Array, years: Array, guess: Array | None
) -> tuple[Array, Mask]:
    """Returns the IRR, and the cases that have one."""
    for row, found in enumerate(roots.found):
        parts = [part[row] if isinstance(part, np.ndarray) else part for part in roots.searches]
        outcome.solved(f"irr_roots.{row}", Root._make(parts), found)
    if roots.is_plain:
        outcome.report(irr=roots.rates[0], irr_roots=Series(roots.rates))
        return roots.rates[0], roots.found[0]
    count, beyond_range = roots.found.sum(axis=0), roots.too_low | roots.too_high
    irr, shown = _chosen_rate(roots, flows, guess)
    outcome.warn(
        "several_irrs",
        count > 1,
        "cash_flows",
        "These cash flows have {count:number} internal rates of return, so the IRR cannot rank this project. Judge it "
        "by its NPV.",
        count=count,
    )
    outcome.warn(
        "irr_search_incomplete",
        roots.crowded,
        "cash_flows",
        "`irr_roots` may be incomplete: the cash flows change sign {changes:number} times, too often to search for "
        "every IRR. Each rate that is listed does give an NPV of zero.",
        changes=roots.changes,
    )
    message = "`irr_roots` leaves out a rate that is too close to -100%, or too large, to be written as a number."
    outcome.warn("irr_search_incomplete", beyond_range & ~roots.crowded, "cash_flows", message)
    blurred, first = first_row(roots.blurred)
    outcome.warn(
        "irr_imprecise",
        blurred,
        "cash_flows",
        "The NPV barely changes near {rate:rate}, so rounding in the last digit of the cash flows can move that IRR "
        "by more than {precision:number}, or change how many IRRs there are.",
        rate=pick(roots.rates, first),
        precision=PRECISION,
    )
    dates = (flows != 0).sum(axis=0)
    for where, reason in (
        (dates == 0, "The cash flows net to zero on every date, so the NPV is zero at any rate"),
        ((dates == 1) & (years[-1] == 0), "The cash flows all fall on one date"),
        ((dates == 1) & (years[-1] > 0), "The net cash flow is zero on every date but one"),
        ((dates > 1) & (roots.changes == 0), "The cash flows never change sign"),
        ((roots.changes > 0) & (count == 0) & ~beyond_range, "No rate was found that brings the NPV to zero"),
    ):
        outcome.undefined(["irr"], where, f"{reason}. There is no internal rate of return to report.")
    for where, size in ((roots.too_low, "close to -100%"), (roots.too_high & ~roots.too_low, "large")):
        message = f"The internal rate of return, as a yearly rate, is too {size} to show. Judge the project by its NPV."
        outcome.undefined(["irr"], where & ~shown, message)
    outcome.report(irr=irr, irr_roots=Series(roots.rates, ~roots.found))
    return irr, shown


def _report_appraisal(
    outcome: Outcome,
    flows: Array,
    years: Array,
    *,
    start: Array | float,
    dated: bool,
    rate: Array | None,
    finance_rate: Array | None,
    reinvestment_rate: Array | None,
) -> None:
    """`years` run from the first flow, which falls `start` years after the valuation date."""

    def log_index(on_inflows: Array, on_outlays: Array) -> Array:
        inflows, outlays = np.maximum(flows, 0), np.maximum(-flows, 0)
        return appraisal.log_value(inflows, years, on_inflows) - appraisal.log_value(outlays, years, on_outlays)

    time = appraisal.payback(flows, years, start, dated=dated)
    check_payback(outcome, time, flows=flows, years=years, start=start, dated=dated)
    measures = {"payback": time}
    if rate is not None:
        index = log_index(rate, rate)
        measures["profitability_index"] = np.exp(index)
        present_values, _ = appraisal.scaled_values(flows, years, rate)
        measures["discounted_payback"] = appraisal.payback(present_values, years, start, dated=dated)

    financed, reinvested = (rate if own is None else own for own in (finance_rate, reinvestment_rate))
    if financed is not None and reinvested is not None:
        if finance_rate is not None or reinvestment_rate is not None:
            index = log_index(reinvested, financed)
        measures["mirr"] = mirr = appraisal.modified_rate(index, reinvested, years[-1])
        check_modified_rate(
            outcome, mirr, flows=flows, years=years, finance_rate=financed, reinvestment_rate=reinvested
        )
    elif financed is not None or reinvested is not None:
        given, lacking = "finance_rate", "reinvestment_rate"
        if financed is None:
            given, lacking = lacking, given
        message = f"`{given}` was ignored, because the MIRR also needs `{lacking}` or `discount_rate`."
        outcome.warn("ignored_input", EVERYWHERE, given, message)

    for name, value in measures.items():
        outcome.omit([name], ~np.isfinite(value))
    outcome.report(**measures)


def _warn_of_past_flows(outcome: Outcome, flows: Array, years: Array) -> None:
    outcome.warn(
        "flows_before_valuation_date",
        ((flows != 0) & (years < 0)).any(axis=0),
        "valuation_date",
        "The cash flows before `valuation_date` count in every result, and are compounded to that date at the "
        "discount rate. To value only what is still to come, leave them out.",
    )


def npv(
    *,
    cash_flows: Array,
    days: Array | None = None,
    valuation_day: Array | None = None,
    day_count: DayCount = "actual_365",
    discount_rate: Array | None = None,
    first_flow_at: Array | None = None,
    periods_per_year: int = 1,
    irr_guess: Array | None = None,
    finance_rate: Array | None = None,
    reinvestment_rate: Array | None = None,
) -> Outcome:
    """`days` and `valuation_day` are the ordinals of dates."""
    outcome = Outcome()
    start: Array | float
    if days is None:
        flows, ticks_a_year = cash_flows, periods_per_year
        ticks = given = np.arange(len(cash_flows))
        start = 0.0 if first_flow_at is None else first_flow_at / periods_per_year
    else:
        given = _ticks_of(days, valuation_day, day_count)
        (flows, ticks), ticks_a_year = netted_by_day(cash_flows, given), TICKS_A_YEAR[day_count]
        start = given.min(axis=0) / ticks_a_year
    down_the_rows = (-1, *(ticks.shape[1:] or (1,) * (flows.ndim - 1)))
    years = ticks.reshape(down_the_rows) / ticks_a_year
    if valuation_day is not None:
        _warn_of_past_flows(outcome, flows, years + start)

    irr, found = _report_rates(outcome, internal_rates(flows, ticks, ticks_a_year), flows, years, irr_guess)
    # The checks take the flows as they were given: not sorted, and not netted.
    dated = given.reshape(down_the_rows) / ticks_a_year
    sound = found & (irr > -0.9)
    check_sum(
        outcome, "npv_is_zero_at_irr", 0.0, flows=cash_flows, years=dated - dated.min(axis=0), rate=irr, where=sound
    )
    if discount_rate is not None:
        at_first_flow = np.where(flows == 0, 0.0, flows * (1 + discount_rate) ** -years).sum(axis=0)
        value = at_first_flow * (1 + discount_rate) ** -start
        if first_flow_at is not None:
            dated = dated + first_flow_at / periods_per_year
        check_sum(outcome, "npv_matches_dated_flows", value, flows=cash_flows, years=dated, rate=discount_rate)
        outcome.report(npv=value)
    rates = {"rate": discount_rate, "finance_rate": finance_rate, "reinvestment_rate": reinvestment_rate}
    _report_appraisal(outcome, flows, years, start=start, dated=days is not None, **rates)
    return outcome
