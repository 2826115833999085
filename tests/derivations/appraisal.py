"""What `npv` reports besides its rates of return, from flows placed on one line of time and walked in order."""

from calendar import isleap
from datetime import date, timedelta
from fractions import Fraction

from tests.derivations.numerics import Inputs, Real, as_results, mp

DEFAULTS = {"first_flow_at": 0, "periods_per_year": 1, "day_count": "actual_365"}
ROUNDING = 1e-14

Flows = list[tuple[Real, Real]]


def ends_february(day: date) -> bool:
    return day.month == 2 and day.day == (29 if isleap(day.year) else 28)


def days_in_months_of_30(start: date, end: date, day_count: str) -> int:
    first, last = start.day, end.day
    if day_count == "30e_360":
        first, last = min(first, 30), min(last, 30)
    else:  # The four US rules, in their order.
        if ends_february(start) and ends_february(end):
            last = 30
        if ends_february(start):
            first = 30
        if last == 31 and first >= 30:
            last = 30
        if first == 31:
            first = 30
    return 360 * (end.year - start.year) + 30 * (end.month - start.month) + last - first


def year_fraction(start: date, end: date, day_count: str) -> Fraction:
    """Days are always counted from the earlier date. The fraction is negative if that is `end`."""
    if end < start:
        return -year_fraction(end, start, day_count)
    days = (end - start).days
    if day_count == "actual_actual":
        in_leap_years = sum(isleap((start + timedelta(day)).year) for day in range(days))
        return Fraction(in_leap_years, 366) + Fraction(days - in_leap_years, 365)
    if day_count in ("30_360", "30e_360"):
        return Fraction(days_in_months_of_30(start, end, day_count), 360)
    return Fraction(days, {"actual_365": 365, "actual_360": 360}[day_count])


def timed_flows(given: Inputs) -> Flows:
    """Years from the valuation date, ascending, each with the sum of the flows that fall then."""
    if given.dates is None:
        times = [(given.first_flow_at + period) / given.periods_per_year for period in range(len(given.cash_flows))]
    else:
        today = date.fromisoformat(given.valuation_date or min(given.dates))
        fractions = [year_fraction(today, date.fromisoformat(day), given.day_count) for day in given.dates]
        times = [mp.mpf(fraction.numerator) / fraction.denominator for fraction in fractions]
    netted: dict[Real, Real] = {}
    for time, flow in zip(times, given.cash_flows, strict=True):
        netted[time] = netted.get(time, mp.zero) + flow
    return sorted(netted.items())


def moved(flows: Flows, rate: Real, to: Real = 0) -> Flows:
    """Each flow as it is worth at another time: later ones discounted, and earlier ones compounded."""
    return [(time, flow * (1 + rate) ** (to - time)) for time, flow in flows]


def inflows(flows: Flows) -> Real:
    return mp.fsum(flow for _, flow in flows if flow > 0)


def outlays(flows: Flows) -> Real:
    return mp.fsum(-flow for _, flow in flows if flow < 0)


def payback(flows: Flows, dated: bool) -> Real:
    """It is 0 if the running sum is never negative. A shortfall that is only the inputs' rounding is none."""
    sums = [mp.fsum(flow for _, flow in flows[: count + 1]) for count in range(len(flows))]
    short = [index for index, total in enumerate(sums) if total < -ROUNDING * outlays(flows[: index + 1])]
    if not short:
        return mp.zero
    if short[-1] == len(flows) - 1:
        return None
    (before, _), (after, flow) = flows[short[-1] : short[-1] + 2]
    return after if dated else before + (after - before) * -sums[short[-1]] / flow


def modified_rate(flows: Flows, finance_rate: Real, reinvestment_rate: Real) -> Real:
    if finance_rate is None or reinvestment_rate is None or not (inflows(flows) and outlays(flows)):
        return None
    first, last = flows[0][0], flows[-1][0]
    multiple = inflows(moved(flows, reinvestment_rate, last)) / outlays(moved(flows, finance_rate, first))
    return multiple ** (1 / (last - first)) - 1


def derive(request: dict) -> dict:
    rate = request.get("discount_rate")
    given = Inputs(request, **DEFAULTS, finance_rate=rate, reinvestment_rate=rate)
    flows = timed_flows(given)
    results = {"npv": None, "discounted_payback": None, "profitability_index": None}
    if rate is not None:
        valued = moved(flows, given.discount_rate)
        results = {
            "npv": inflows(valued) - outlays(valued),
            "discounted_payback": payback(valued, "dates" in request),
            "profitability_index": inflows(valued) / outlays(valued) if outlays(valued) else None,
        }
    mirr = modified_rate(flows, given.finance_rate, given.reinvestment_rate)
    return as_results(**results, mirr=mirr, payback=payback(flows, "dates" in request))
