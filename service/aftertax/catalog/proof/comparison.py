"""What the models' comparisons with a workbook share."""

from collections.abc import Sequence

from aftertax.addresses import range_of
from aftertax.catalog.proof import words
from aftertax.catalog.proof.discounting import Timing, factors_of
from aftertax.catalog.proof.evidence import EXACT, ROUGH, Comparison, Evidence, Match, Number, Run
from aftertax_schemas.notices import Notice, say

NEARLY = 0.01
"""A gap of up to this share is put down to rounding or to counting days."""
ROUNDED = "rounds figures along the way, or counts the days between dates"


def match(comparison: Comparison, result: str, cell: Number) -> None:
    comparison.matches.append(Match(result, [cell.at], cell.label or cell.above))


def differs(
    comparison: Comparison, what: str, own: Number, value: float, cause: str | None, unit: str = "money"
) -> None:
    """`cause` follows "the workbook". Without one, the workbook contradicts the reading."""
    why = (
        say("Most likely the workbook {cause}.", cause=cause)
        if cause
        else say("No usual slip explains the gap: check which cells were read, and the formula in that cell.")
    )
    said = (
        f"The workbook's own {{what}} in cell {{cell}} is {{own:{unit}}}, but its inputs give {{value:{unit}}}. {{why}}"
    )
    wording = say(said, what=what, cell=str(own.at), own=own.value, value=value, why=why)
    comparison.differences.append(Notice.warning("workbook_differs", wording, cell=str(own.at)))
    comparison.workings.add(own.at)
    comparison.is_contradicted |= cause is None


def row_of(evidence: Evidence, values: Sequence[float], slack: float = EXACT) -> Run | None:
    """The stretch of a row or a column that holds these values. Rounded ones count under a label that fits."""
    for run in evidence.runs if any(values) and len(values) > 1 else ():
        is_labelled = run.says(words.PRESENT_VALUES) or run.says(words.FACTORS)
        for start in range(len(run.numbers) - len(values) + 1):
            if all(_holds(run.numbers[start + step], value, slack, is_labelled) for step, value in enumerate(values)):
                return run._replace(numbers=run.numbers[start : start + len(values)])
    return None


def _holds(number: Number, value: float, slack: float, is_labelled: bool) -> bool:
    rounding = min(number.rounding, 2 * NEARLY * abs(value)) + slack * abs(value)
    return abs(number.value - value) <= (rounding if is_labelled else EXACT * abs(value))


def match_present_values(comparison: Comparison, evidence: Evidence, values: Sequence[float], slack: float) -> bool:
    if row := row_of(evidence, values, slack):
        comparison.matches.append(Match("present_values", [each.at for each in row.numbers], row.label))
    return row is not None


def mind_timing(evidence: Evidence, comparison: Comparison, rates: Sequence[float], other: Timing) -> None:
    """Discount factors, or the times in their exponents, that fit the other timing."""
    row = row_of(evidence, factors_of(rates, other, len(rates)), ROUGH)
    if row is None and other.mid_year:
        row = row_of(evidence, [other.time(index) for index in range(len(rates))])
    if row:
        cells = [each.at for each in row.numbers]
        comparison.shown = {"timing": "mid_year" if other.mid_year else "end_of_year"}
        when = "mid-year" if other.mid_year else "year-end"
        wording = say("The discounting in {cells} shows {when} timing.", cells=range_of(cells), when=when)
        comparison.shown_by = Notice.warning("assumed_order", wording, "timing", str(cells[0]))
