"""Internal rates of return in a workbook.

Flows that change sign once have one rate, which Newton's steps follow through any edit. Finding every rate of other
flows needs the service's solver, so its rates stand as values, and hold until a flow or its timing is edited.
"""

from aftertax.reports.cells.functions import ABS, IF, IFERROR, LN, OR, SUMPRODUCT, UNDEFINED, WITHHELD
from aftertax.reports.cells.layouts import Steps, Table
from aftertax.reports.cells.sheets import Style
from aftertax.reports.cells.terms import Number, Term, term
from aftertax.reports.models.shared import SOLVED
from aftertax.reports.working import Working

TRIALS, FIRST_TRIAL = 8, 0.1
DECIDING = ("cash_flows", "dates", "periods_per_year", "valuation_date", "irr_guess")


def add_internal_rates(work: Working, steps: Steps, flows: Term, years: Term, changes: Number) -> None:
    inputs, chosen, roots = work.inputs, work.answer["irr"], work.answer["irr_roots"]
    steps.section("Internal rate of return")
    changes = steps.add("Changes of sign", "integer", changes, "There are at most this many IRRs (Descartes' rule).")
    unedited = sum((inputs.edits(name) for name in DECIDING if name in inputs), term(0)).equals(0)
    inputs.get("irr_guess")  # An edit of it concerns only the IRR.
    once = changes.equals(1)
    found, gap = _add_trials(work, flows, years, once, FIRST_TRIAL if chosen is None else chosen)
    solved = steps.add("The service's IRR", "rate", UNDEFINED if chosen is None else chosen, SOLVED, "solved")
    note = "With one change of sign, the last trial on the sheet IRR trials. With more, the service's."
    irr = steps.add("IRR", "rate", IF(once, found, IF(changes.equals(0), UNDEFINED, solved)), note, "total")
    work.report(irr=irr)
    work.require(
        IF(once, ABS(gap) <= 1e-12, OR(changes.equals(0), unedited)),
        "The IRR follows edits of the cash flows only while they change sign once, and its trials leave no gap. "
        "Make a new report from this workbook.",
        ("irr",),
    )
    if not roots:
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


def _add_trials(work: Working, flows: Term, years: Term, applies: Term, start: float) -> tuple[Term, Term]:
    """Newton's method on the logarithm of inflows over outlays, which is nearly straight in ln(1 + rate)."""
    purpose = "Newton's method, without a circle. It is used where the cash flows change sign once."
    table = Table(work.book, "IRR trials", purpose, "Trial", range(1, TRIALS + 1))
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
    return rates.fixed(TRIALS - 1), gaps.fixed(TRIALS - 1)
