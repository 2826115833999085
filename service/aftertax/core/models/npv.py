"""Net present value, every internal rate of return, and the other measures of periodic or dated flows."""

import numpy as np

from aftertax.core.checks.present_values import check_sum
from aftertax.core.checks.recovery import check_modified_rate, check_payback
from aftertax.core.finance import appraisal
from aftertax.core.finance.chosen_irr import IrrNames, report_irr
from aftertax.core.finance.day_counts import TICKS_A_YEAR, DayCount, Ticks, ticks_from
from aftertax.core.finance.irr import internal_rates
from aftertax.core.finance.netting import netted_by_day
from aftertax.core.numerics.arrays import EVERYWHERE, Array
from aftertax.core.numerics.asked import is_asked
from aftertax.core.numerics.outcome import Outcome

DAYS_A_YEAR = TICKS_A_YEAR["actual_365"]
IRR_NAMES = IrrNames("irr", "cash flows", field="cash_flows", all_rates="irr_roots")


def _ticks_of(days: Array, valuation_day: Array | None, day_count: DayCount) -> Ticks:
    """Each date's time from the valuation date. Cases with the same dates share one list."""
    ticks = ticks_from(days.min(axis=0) if valuation_day is None else valuation_day, days, day_count)
    are_shared = ticks.ndim > 1 and (ticks[-1] == ticks[-1, 0]).all() and (ticks == ticks[:, :1]).all()
    return ticks[:, 0] if are_shared else ticks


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
    measures = {}
    if is_asked("payback"):
        measures["payback"] = time = appraisal.payback(flows, years, start, dated=dated)
        check_payback(outcome, time, flows=flows, years=years, start=start, dated=dated)
    if rate is not None and is_asked("profitability_index", "mirr"):
        index = appraisal.log_index(flows, years, rate, rate)
        measures["profitability_index"] = np.exp(index)
    if rate is not None and is_asked("discounted_payback"):
        present_values, _ = appraisal.scaled_values(flows, years, rate)
        measures["discounted_payback"] = appraisal.payback(present_values, years, start, dated=dated)

    financed, reinvested = (rate if own is None else own for own in (finance_rate, reinvestment_rate))
    if financed is not None and reinvested is not None and is_asked("mirr"):
        if finance_rate is not None or reinvestment_rate is not None:
            index = appraisal.log_index(flows, years, reinvested, financed)
        measures["mirr"] = mirr = appraisal.modified_rate(index, reinvested, years[-1])
        check_modified_rate(
            outcome, mirr, flows=flows, years=years, finance_rate=financed, reinvestment_rate=reinvested
        )
    elif (financed is None) != (reinvested is None):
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
        start = 0.0 if valuation_day is None else given.min(axis=0) / ticks_a_year
    down_the_rows = (-1, *(ticks.shape[1:] or (1,) * (flows.ndim - 1)))
    years = ticks.reshape(down_the_rows) / ticks_a_year
    if valuation_day is not None:
        _warn_of_past_flows(outcome, flows, years + start)

    irr, found = report_irr(outcome, IRR_NAMES, internal_rates(flows, ticks, ticks_a_year), flows, years, irr_guess)
    # The checks take the flows as they were given: not sorted, and not netted.
    since_first = years if flows is cash_flows else (given - given.min(axis=0)).reshape(down_the_rows) / ticks_a_year
    sound = found & (irr > -0.9)
    check_sum(outcome, "npv_is_zero_at_irr", 0.0, flows=cash_flows, years=since_first, rate=irr, where=sound)
    if discount_rate is not None:
        at_first_flow = np.where(flows == 0, 0.0, flows * (1 + discount_rate) ** -years).sum(axis=0)
        value = at_first_flow * (1 + discount_rate) ** -start
        dated = given.reshape(down_the_rows) / ticks_a_year
        if first_flow_at is not None:
            dated = dated + first_flow_at / periods_per_year
        check_sum(outcome, "npv_matches_dated_flows", value, flows=cash_flows, years=dated, rate=discount_rate)
        outcome.report(npv=value)
    rates = {"rate": discount_rate, "finance_rate": finance_rate, "reinvestment_rate": reinvestment_rate}
    _report_appraisal(outcome, flows, years, start=start, dated=days is not None, **rates)
    return outcome
