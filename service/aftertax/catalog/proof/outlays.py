"""The cells, apart from its flows, that an appraisal deducts from their value."""

from itertools import combinations

from aftertax.catalog.proof import words
from aftertax.catalog.proof.evidence import EXACT, ROUGH, Evidence, Number, distance, nearest
from aftertax.catalog.proof.npv_series import Series

TELLING = 1e-6
"""A cell that fits to this share is no coincidence, whatever its label."""
MOST_PARTS, MOST_NEARBY = 3, 16


def one_outlay(evidence: Evidence, series: Series, own: Number, later: float) -> Number | None:
    """Some cell fits any figure of a few digits. And a cell that holds `later` itself fits any figure near 0."""
    first, gap = series.flows[0], later - own.value
    slack = _tolerance(own, later) / gap

    def is_likely(cell: Number) -> bool:
        is_before = distance(cell.at, first.at) == (False, 1) and cell.at < first.at
        is_telling = abs(abs(cell.value) / gap - 1) < TELLING < abs(own.value) / gap
        return is_telling or is_before or cell.says(words.OUTLAY)

    cells = [*evidence.equal_to(gap, slack), *evidence.equal_to(-gap, slack)]
    return nearest([each for each in cells if each not in series.flows and is_likely(each)], first.at)


def outlay_in_parts(evidence: Evidence, series: Series, own: Number, later: float) -> tuple[Number, ...]:
    """Such as a machine and its installation. Many sums are tried, so a rounded NPV needs labels that fit."""
    first, gap, tolerance = series.flows[0].at, later - own.value, _tolerance(own, later)
    if gap <= 0 or abs(own.value) <= TELLING * gap or own.says(words.EQUITY_VALUE):
        return ()
    evidence.spend(len(evidence.numbers) // 16 + MOST_NEARBY**2)
    alone = [
        each
        for each in evidence.numbers
        if each.at.sheet == first.sheet and each.beside == 1 and 1 < abs(each.value) < gap
    ]
    alone = [each for each in alone if each != own and each not in series.flows and not each.says(words.DEBT)]
    if tolerance > 10 * TELLING * gap:
        alone = [each for each in alone if each.says(words.OUTLAY) or each.says(words.WORKING_CAPITAL)]
    nearby = sorted(alone, key=lambda each: distance(each.at, first))[:MOST_NEARBY]
    for count in range(2, MOST_PARTS + 1):
        for parts in combinations(nearby, count):
            if abs(sum(abs(each.value) for each in parts) - gap) <= tolerance:
                return tuple(sorted(parts, key=lambda each: each.at[1:]))
    return ()


def _tolerance(own: Number, later: float) -> float:
    return max(EXACT * abs(later), min(own.rounding, ROUGH * abs(own.value)))
