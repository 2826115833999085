"""Internal rates of return in a workbook.

Flows that change sign once have one rate, which Newton's steps follow through any edit. Finding every rate of other
flows needs the service's solver, so its rates stand as values, and hold until a flow or its timing is edited.
"""

from collections.abc import Iterable
from typing import NamedTuple

from aftertax.reports.cells.functions import ABS, IF, IFERROR, LN, OR, SIGN, SUMPRODUCT, UNDEFINED, WITHHELD, how_many
from aftertax.reports.cells.layouts import Line, Steps, Table
from aftertax.reports.cells.sheets import Style
from aftertax.reports.cells.terms import Number, Term, term
from aftertax.reports.models.shared import SOLVED
from aftertax.reports.working import Working

TRIALS, FIRST_TRIAL = 8, 0.1


class Series(NamedTuple):
    """Flows and their times from the first, with the result that is their IRR and that result's label."""

    result: str
    label: str
    flows: Line
    years: Line
    least: Term | None = None
    """If the flows are differences of larger amounts, one of no more than this size is rounding, and has no sign."""


class Trials(NamedTuple):
    series: Series
    found: Term
    gap: Term
    unedited: Term


def add_internal_rate(work: Working, steps: Steps, series: Series, deciding: Iterable[str]) -> Trials:
    """`deciding` are the inputs on which the flows depend."""
    inputs, chosen, label = work.inputs, work.answer[series.result], series.label
    steps.section(label)
    note = "There are at most this many IRRs (Descartes' rule)."
    changes = steps.add("Changes of sign", "integer", _changes_of_sign(series), note)
    unedited = sum((inputs.edits(name) for name in deciding if name in inputs), term(0)).equals(0)
    once = changes.equals(1)
    found, gap, sheet = _add_trials(work, series, once, FIRST_TRIAL if chosen is None else chosen)
    solved = steps.add("The service's IRR", "rate", UNDEFINED if chosen is None else chosen, SOLVED, "solved")
    note = f"With one change of sign, the last trial on the sheet {sheet}. With more, the service's."
    irr = IF(once, found, IF(changes.equals(0), UNDEFINED, solved))
    work.results[series.result] = steps.add(label, "rate", irr, note, "total")
    work.require(
        IF(once, ABS(gap) <= 1e-12, OR(changes.equals(0), unedited)),
        f"The {label} follows edits of the cash flows only while they change sign once, and its trials leave no gap. "
        "Make a new report from this workbook.",
        (series.result,),
    )
    return Trials(series, found, gap, unedited)


def _changes_of_sign(series: Series) -> Number:
    flows, rows = series.flows, series.flows.table.positions
    signs = flows.table.line("Sign", "integer", "Of the latest flow that is not 0.")
    for at in rows:
        is_nothing = flows[at].equals(0) if series.least is None else ABS(flows[at]) <= series.least
        signs[at] = IF(is_nothing, signs[at - 1] if at else 0, SIGN(flows[at]))
    return how_many(signs.over(rows[1:]) * signs.over(rows[:-1]) < 0) if len(rows) > 1 else 0


def add_all_rates(work: Working, trials: Trials) -> None:
    series, found, gap, unedited = trials
    flows, years = series.flows.whole, series.years.whole
    if not (roots := work.answer["irr_roots"]):
        return
    purpose = "Every rate at which the NPV is 0."
    table = Table(work.book, "All IRRs", purpose, "Number", range(1, len(roots) + 1))
    rates = table.add("The service's rate", "rate", SOLVED, roots.__getitem__, look="solved")

    def residual(at: int) -> Term:
        present = flows / (1 + rates[at]) ** years
        return IFERROR(SUMPRODUCT(present) / SUMPRODUCT(((flows > 0) - (flows < 0)) * present), UNDEFINED)

    table.add("Gap", "residual", "The NPV at that rate, relative to the present values. It must be 0.", residual)
    edited = IFERROR(IF(ABS(gap) <= 1e-12, found, WITHHELD), WITHHELD) if len(roots) == 1 else WITHHELD
    note = "That rate, while the cash flows are as they were."
    current = table.add("IRR", "rate", note, lambda at: IF(unedited, rates[at], edited))
    work.lines["irr_roots"] = current, table.positions


def _add_trials(work: Working, series: Series, applies: Term, start: float) -> tuple[Term, Term, str]:
    """Newton's method on the logarithm of inflows over outlays, which is nearly straight in ln(1 + rate).

    Returns the last trial, its gap, and the name of their sheet.
    """
    flows, years = series.flows.whole, series.years.whole
    purpose = "Newton's method, without a circle. It is used where the cash flows change sign once."
    table = Table(work.book, f"{series.label} trials", purpose, "Trial", range(1, TRIALS + 1))
    note = "The first is a value. Each next is (1 + rate) × (inflows / outlays) ^ (1 / lag) − 1."
    rates = table.line("Rate", "rate", note)
    gains = table.line("Inflows", "money", "Their present value at that rate.")
    costs = table.line("Outlays", "money", "Their present value at that rate.")
    lags = table.line("Lag", "years", "The mean time of the inflows less that of the outlays, weighted by value.")
    gaps = table.line("Gap", "residual", "ln(inflows / outlays). The last must be 0.")
    rates.put(0, start, Style("solved", "rate"))
    for at in table.positions:
        if at:
            step = (gains[at - 1] / costs[at - 1]) ** (1 / lags[at - 1])
            rates[at] = IF(applies, (1 + rates[at - 1]) * step - 1, UNDEFINED)
        present = flows / (1 + rates[at]) ** years
        inflows, outlays = (flows > 0) * present, (flows < 0) * present
        gains[at], costs[at] = IF(applies, SUMPRODUCT(inflows), UNDEFINED), IF(applies, -SUMPRODUCT(outlays), UNDEFINED)
        lag = SUMPRODUCT(inflows * years) / gains[at] + SUMPRODUCT(outlays * years) / costs[at]
        lags[at], gaps[at] = IF(applies, lag, UNDEFINED), IF(applies, LN(gains[at] / costs[at]), UNDEFINED)
    return rates.fixed(TRIALS - 1), gaps.fixed(TRIALS - 1), table.sheet.name
