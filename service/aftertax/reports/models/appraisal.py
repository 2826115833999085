"""The NPV, the profitability index and the paybacks of a line of cash flows."""

from aftertax.reports.cells.functions import AND, IF, MIN, SUM, SUMPRODUCT, UNDEFINED
from aftertax.reports.cells.layouts import Line, Steps
from aftertax.reports.cells.terms import Term
from aftertax.reports.working import Working


def add_value_and_payback(work: Working, steps: Steps, times: Line, flows: Line) -> list[tuple[str, Line]]:
    """Returns the running sums, each with its name in a chart."""
    steps.section("Value and payback")
    balances = [("Running sum", _add_payback(work, steps, times, flows, "payback", "Payback"))]
    if (rate := work.inputs.get("discount_rate")) is None:
        return balances
    note = "Cash flow / (1 + discount rate) ^ time."
    present = times.table.add(
        "Present value", "money", note, lambda at: flows[at] / (1 + rate) ** times[at], look="total"
    )
    balances.append(
        ("Discounted", _add_payback(work, steps, times, present, "discounted_payback", "Discounted payback"))
    )
    work.report(npv=steps.add("NPV", "money", SUM(present.whole), "The sum of the present values.", "total"))
    gains, costs = (SUMPRODUCT(test * present.whole) for test in (present.whole > 0, present.whole < 0))
    index, note = IF(costs < 0, gains / -costs, UNDEFINED), "The present value of the inflows / that of the outlays."
    work.report(profitability_index=steps.add("Profitability index", "number", index, note))
    return balances


def _add_payback(work: Working, steps: Steps, times: Line, flows: Line, name: str, label: str) -> Line:
    """Returns the running sum."""
    table, rows = times.table, times.table.positions
    of = "cash flows" if name == "payback" else "present values"
    total = table.line(f"Sum of {of}", "money", "Up to this time.")
    total.fill(rows, lambda at: total[at - 1] + flows[at] if at else flows[0])
    spent = table.line(f"Negative {of}", "money", "Their sum. A shortfall of under a trillionth of it is rounding.")
    spent.fill(rows, lambda at: MIN(flows[at], 0) + (spent[at - 1] if at else 0))

    def is_short(at: int) -> Term:
        return total[at] < 1e-12 * spent[at]

    dated = "dates" in work.inputs
    how = "on the date of a cash flow" if dated else "interpolated within the period"
    crossed = table.line(label, "years", f"The latest time at which the sum stopped being negative, {how}.")
    crossed[0] = 0
    for at in rows[1:]:
        crossing = times[at]
        if not dated:
            crossing = times[at - 1] + MIN(-total[at - 1] / flows[at], 1) * (times[at] - times[at - 1])
        crossed[at] = IF(AND(is_short(at - 1), total[at] >= 1e-12 * spent[at]), crossing, crossed[at - 1])
    note = f"When the sum of the {of} stops being negative for good, from the line of this name."
    work.results[name] = steps.add(label, "years", IF(is_short(rows[-1]), UNDEFINED, crossed[rows[-1]]), note)
    return total
