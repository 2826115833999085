"""Debt as a constant share of value, without a circular reference."""

from aftertax.reports.cells.functions import ABS, AND, IF, MAX, MIN, OR
from aftertax.reports.cells.layouts import Line, Table
from aftertax.reports.cells.sheets import Style
from aftertax.reports.cells.terms import Number, Term
from aftertax.reports.models.discounting.timeline import Forecast
from aftertax.reports.models.shared import SOLVED
from aftertax.reports.working import Working

TRIALS = 8


def add_ratio_trials(
    work: Working, forecast: Forecast, unlevered: Line, returns: Line, next_shields: Line, terminal: Term
) -> Term:
    """Secant steps, a row each, take the service's solution to that for the inputs as they now are."""
    debt, planned, value = work.inputs["debt"], work.answer["debt"], work.answer["value_by_apv"]
    purpose = "The constant ratio of debt to value at which today's debt is the amount given, without a circle."
    labels = ["Ratio", "Gap", *(forecast.table.labels[t].value for t in forecast.table.positions)]
    table = Table(work.book, "Debt ratio", purpose, "Enterprise value in year", labels, across=True)
    trials: list[tuple[Term, Term]] = []
    for number in range(TRIALS):
        ratio: Number
        if number == 0:
            ratio, note = (
                planned / value if value > 0 else 0.0,
                f"{SOLVED} The gap is ratio − debt / value today.",
            )
        elif number == 1:
            ratio, note = trials[0][0] - trials[0][1], "The first ratio less its gap."
        else:
            (before, gap_before), (latest, gap) = trials[-2:]
            ratio = IF(ABS(gap - gap_before) < 1e-15, latest, latest - gap * (latest - before) / (gap - gap_before))
            note = "Where a straight line through the last two trials has no gap."
        line = table.line(f"Trial {number + 1}", "money", note)
        trial = line.put(0, ratio, Style("figure" if number else "solved", "share"))
        line[forecast.last + 2] = 0 if forecast.growth is None else unlevered[forecast.last] / (1 - trial * terminal)
        for t in reversed(forecast.every):
            payoff = forecast.flows[t] + line[t + 2]
            line[t + 1] = payoff / (1 + returns[t]) / (1 - trial * next_shields[t])
        trials.append((trial, line.put(1, trial - IF(debt.equals(0), 0, debt / line[2]), Style("figure", "residual"))))

    (start, _), (found, gap) = trials[0], trials[-1]
    only_one = AND(MIN(unlevered.whole) >= 0, MIN(next_shields.over(forecast.every)) >= 0)
    work.require(
        AND(ABS(gap) <= 1e-12, found >= 0, found < 1000, OR(only_one, debt.equals(0), ABS(found - start) <= 1e-12)),
        "The trials on the sheet Debt ratio must end at the one ratio that gives today's debt.",
    )
    return forecast.steps.add(
        "Constant ratio of debt to value", "share", found, "The last trial on the sheet Debt ratio."
    )


def require_ratio(work: Working, forecast: Forecast, debt: Line, values: Line, *, solved: bool) -> None:
    """Under limits on tax relief, the debt must be the target share of the value that the ledger then gives."""
    table, inputs = forecast.table, work.inputs
    ratio = IF(values[0] > 0, inputs["debt"] / values[0], 0) if "debt" in inputs else inputs["debt_to_value"]
    note = "Debt to value × that value, if positive. To solve by hand, paste these values over Debt until no gap."
    wanted = table.add("Debt at the target ratio", "money", note, lambda t: ratio * MAX(values[t], 0))
    size = MAX(forecast.flows.over(forecast.years)) - MIN(forecast.flows.over(forecast.years), 0)

    def gap(t: int) -> Term:
        return IF(wanted[t].equals(debt[t]), 0, ABS(wanted[t] - debt[t]) / (ABS(values[t]) + ABS(debt[t]) + ABS(size)))

    gaps = table.add("Gap", "residual", "Its distance from Debt, relative to the company's size. It must be 0.", gap)
    cause = "changes the value" if solved else "makes a limit on tax relief bind, or a value negative,"
    holds = MAX(gaps.whole) <= 1e-11
    work.require(
        AND(holds, OR(values[0] > 0, inputs["debt"].equals(0))) if "debt" in inputs else holds,
        f"The row Debt on the sheet Years must be the target share of value, and an edit that {cause} leaves a gap. "
        "Make a new report from this workbook.",
    )
