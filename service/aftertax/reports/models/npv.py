"""npv as formulas. Its rows are the cash flows in the order of their dates."""

from collections.abc import Callable, Sequence

from aftertax.catalog.model import Json
from aftertax.reports.cells.functions import (
    AND,
    DATE,
    DAY,
    IF,
    IFERROR,
    MAX,
    MIN,
    MONTH,
    OR,
    SIGN,
    SUMPRODUCT,
    UNDEFINED,
    YEAR,
    given_or,
    how_many,
)
from aftertax.reports.cells.layouts import Line, Steps, Table
from aftertax.reports.cells.sheets import Chart
from aftertax.reports.cells.terms import Term
from aftertax.reports.models.appraisal import add_value_and_payback
from aftertax.reports.models.irr import Series, add_all_rates, add_internal_rate
from aftertax.reports.working import LiveModel, Working

DECIDING = ("cash_flows", "dates", "periods_per_year", "valuation_date", "irr_guess")
"""The inputs on which the IRR depends."""
DAY_COUNTS = {
    "actual_365": "Days from the valuation date / 365.",
    "actual_360": "Days from the valuation date / 360.",
    "actual_actual": "From the valuation date. A day is 1/366 of a leap year, and 1/365 of any other.",
    "30_360": "From the valuation date, in months of 30 days, by the US rule.",
    "30e_360": "From the valuation date, in months of 30 days. Every 31st counts as the 30th.",
}


def _optional(used: Json) -> list[str]:
    needs = {"valuation_date": "dates", "finance_rate": "discount_rate", "reinvestment_rate": "discount_rate"}
    return [name for name, needed in needs.items() if needed in used]


def _build(work: Working) -> None:
    inputs, dates = work.inputs, work.inputs.fixed("dates")
    steps = Steps(work.book, "Measures", "The measures of a capital budget, from the sheet Cash flows.")
    order = sorted(range(inputs.length("cash_flows")), key=lambda index: dates[index] if dates else index)
    table, times, flows = _add_dated(work, steps, order) if dates else _add_periodic(work, order)
    elapsed = table.add(
        "Years from the first", "years", "Time − the first row's.", lambda at: times[at] - times.fixed(0)
    )
    balances = add_value_and_payback(work, steps, times, flows)
    _add_modified_rate(work, steps, flows.whole, elapsed)
    inputs.get("irr_guess")  # An edit of it concerns only the IRR.
    add_all_rates(work, add_internal_rate(work, steps, Series("irr", "IRR", flows, elapsed), DECIDING))

    axis, unit = ("Date", "date") if dates else ("Period", None)
    labels, series = table.labels.whole, [(name, line.whole) for name, line in balances]
    work.charts.append(Chart("column", "Cash flows", labels, [("Cash flow", flows.whole)], "money", axis, "", unit))
    work.charts.append(Chart("line", "The running sum of the cash flows", labels, series, "money", axis, "", unit))


def _add_periodic(work: Working, order: Sequence[int]) -> tuple[Table, Line, Line]:
    inputs = work.inputs
    periods = [inputs["first_flow_at"] + index for index in order]
    table = Table(work.book, "Cash flows", "Each cash flow, and the running sums.", "Period", periods)
    times = table.add(
        "Time", "years", "Period / periods a year.", lambda at: table.labels[at] / inputs["periods_per_year"]
    )
    return table, times, table.add("Cash flow", "money", "From the inputs.", lambda at: inputs.entry("cash_flows", at))


def _add_dated(work: Working, steps: Steps, order: Sequence[int]) -> tuple[Table, Line, Line]:
    """Flows that fall together are netted in the first of their rows."""
    inputs, day_count = work.inputs, work.inputs.fixed("day_count")
    steps.section("Timing")
    origin = given_or(inputs["valuation_date"], MIN(inputs["dates"]))
    origin = steps.add("Valuation date", "date", origin, "As given, or else the earliest date.")
    dates = [inputs.entry("dates", index) for index in order]
    purpose = "The cash flows in the order of their dates, and the running sums."
    table = Table(work.book, "Cash flows", purpose, "Date", dates, label_unit="date")
    times, rows = (
        table.add("Time", "years", DAY_COUNTS[day_count], _years_from(origin, table, day_count)),
        table.positions,
    )
    if len(rows) > 1:
        in_order = how_many(times.over(rows[1:]) < times.over(rows[:-1])).equals(0)
        work.require(in_order, "The dates must keep their order in time. Make a new report from this workbook.")
    together = table.line("With later rows", "money", "This flow, and those below it that fall at the same time.")
    for at in reversed(rows):
        later = 0 if at == rows[-1] else IF(times[at + 1].equals(times[at]), together[at + 1], 0)
        together[at] = inputs.entry("cash_flows", order[at]) + later

    def net(at: int) -> Term:
        return IF(times[at].equals(times[at - 1]), 0, together[at]) if at else together[0]

    return table, times, table.add("Cash flow", "money", "The net flow at this time, counted once.", net)


def _years_from(origin: Term, table: Table, day_count: str) -> Callable[[int], Term]:
    days = table.labels

    def part_of_year(day: Term) -> Term:
        return (day - DATE(YEAR(day), 1, 1)) / (DATE(YEAR(day), 12, 31) - DATE(YEAR(day), 1, 0))

    def whole_months(start: Term, end: Term) -> Term:
        return 360 * (YEAR(end) - YEAR(start)) + 30 * (MONTH(end) - MONTH(start))

    def ends_february(day: Term) -> Term:
        return day.equals(DATE(YEAR(day), 3, 0))

    if day_count == "actual_actual":
        return lambda at: YEAR(days[at]) - YEAR(origin) + (part_of_year(days[at]) - part_of_year(origin))
    if day_count == "30e_360":
        return lambda at: (whole_months(origin, days[at]) + MIN(DAY(days[at]), 30) - MIN(DAY(origin), 30)) / 360
    if day_count != "30_360":
        return lambda at: (days[at] - origin) / (360 if day_count == "actual_360" else 365)

    start = table.add("From", "date", "The earlier of it and the valuation date.", lambda at: MIN(days[at], origin))
    end = table.add("To", "date", "The later of the two.", lambda at: MAX(days[at], origin))
    note = "A 31st, or February's last day, counts as the 30th."
    first = table.add(
        "First day", "integer", note, lambda at: IF(ends_february(start[at]), 30, MIN(DAY(start[at]), 30))
    )

    def last_day(at: int) -> Term:
        both = AND(ends_february(start[at]), ends_february(end[at]))
        return IF(OR(both, AND(first[at].equals(30), DAY(end[at]) > 30)), 30, DAY(end[at]))

    last = table.add("Last day", "integer", "Likewise, if the count starts on such a day.", last_day)
    return lambda at: SIGN(days[at] - origin) * (whole_months(start[at], end[at]) + last[at] - first[at]) / 360


def _add_modified_rate(work: Working, steps: Steps, flows: Term, elapsed: Line) -> None:
    inputs, rate = work.inputs, work.inputs.get("discount_rate")
    if "finance_rate" not in inputs or "reinvestment_rate" not in inputs:
        return
    financed, reinvested = (
        inputs[name] if rate is None else given_or(inputs[name], rate) for name in ("finance_rate", "reinvestment_rate")
    )
    steps.section("Modified internal rate of return")
    financed = steps.add("Finance rate", "rate", financed, "As given, or else the discount rate.")
    reinvested = steps.add("Reinvestment rate", "rate", reinvested, "As given, or else the discount rate.")
    span = elapsed.fixed(elapsed.table.positions[-1])
    outlays = -SUMPRODUCT((flows < 0) * flows / (1 + financed) ** elapsed.whole)
    outlays = steps.add("Outlays at the first date", "money", outlays, "Discounted at the finance rate.")
    inflows = SUMPRODUCT((flows > 0) * flows * (1 + reinvested) ** (span - elapsed.whole))
    inflows = steps.add("Inflows at the last date", "money", inflows, "Compounded at the reinvestment rate.")
    mirr = IF(AND(outlays > 0, inflows > 0, span > 0), (inflows / outlays) ** (1 / span) - 1, UNDEFINED)
    note = "(Inflows / outlays) ^ (1 / the years between those dates) − 1."
    work.report(mirr=steps.add("MIRR", "rate", IFERROR(mirr, UNDEFINED), note, "total"))


MODEL = LiveModel(_build, _optional)
