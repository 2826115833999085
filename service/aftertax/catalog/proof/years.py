"""Which years of a row a workbook discounts. Those before them are past, though nothing may mark them so."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from aftertax.addresses import Address
from aftertax.catalog.proof import words
from aftertax.catalog.proof.evidence import Evidence, Number

FEWEST_YEARS = 3
_COUNTER = re.compile(r"period|\btime\b", re.IGNORECASE)


def count_past(evidence: Evidence, addresses: Sequence[Address]) -> int:
    """How many of a row's first cells stand before all the discounting under it."""
    first, last = addresses[0], addresses[-1]
    if first.row != last.row:
        return 0
    lines = [
        line
        for line in _discounting(evidence, first)
        if line[0].at.sheet == first.sheet and line[0].at.row >= first.row and first.column <= line[-1].at.column
    ]
    if not any(line[-1].at.column in (last.column, last.column + 1) for line in lines):  # A terminal value may follow.
        return 0
    start = min(line[0].at.column for line in lines)
    past = sum(at.column < start for at in addresses)
    return past if len(addresses) - past >= FEWEST_YEARS else 0


def _discounting(evidence: Evidence, first: Address) -> Iterator[Sequence[Number]]:
    """Rows of present values, of their factors or of their periods, and the rows that NPV formulas take."""
    for run in (each for each in evidence.runs if each.across and len(each.numbers) >= FEWEST_YEARS):
        values = [each.value for each in run.numbers]
        are_factors = run.says(words.FACTORS) and all(0 < late < early <= 1 for early, late in pairwise(values))
        counts = run.says(_COUNTER) and 0 <= values[0] <= 1 and all(b == a + 1 for a, b in pairwise(values))
        if are_factors or counts or (run.says(words.PRESENT_VALUES) and not run.says(words.TERMINAL)):
            yield run.numbers
    for call in evidence.calls:
        flows = call.arguments[1] if call.function.endswith("NPV") and len(call.arguments) > 1 else None
        is_row = isinstance(flows, Sequence) and len(flows) >= FEWEST_YEARS and flows[0].at.row == flows[-1].at.row
        if is_row and isinstance(flows, Sequence) and flows[0].at.column != first.column + 1:
            yield flows  # A formula that leaves out just one flow may add it undiscounted.
