"""The series of flows that a workbook may have valued, and its own NPVs and IRRs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, product

from aftertax.addresses import Address
from aftertax.catalog.proof import words
from aftertax.catalog.proof.discounting import HIGHEST_RATE, LOWEST_RATE, MOST_RATES, MOST_RUNS, Rate, as_rate, rate_in
from aftertax.catalog.proof.evidence import EXACT, Evidence, Number, distance, distinct, nearest
from aftertax.core.models.npv import DAYS_A_YEAR

MOST_TOTALS, MOST_INTEREST_RATES = 24, 2
IRR_PRECISION = 1e-6
"""Spreadsheets stop their search for a rate at about this."""
MOST_EXTRAS, MOST_ADDED, FURTHEST_EXTRA = 12, 3, 40
"""Of the lines with one or two amounts: how many are tried, how many may be added, and how far away they may stand."""


@dataclass(frozen=True)
class Extra:
    """A line that is added to the flows, such as a salvage value. Its blank cells count as 0."""

    numbers: tuple[Number, ...]
    sign: int = 1


@dataclass(frozen=True)
class Series:
    flows: tuple[Number, ...]
    dates: tuple[Number, ...] = ()
    outlay_is_positive: bool = False
    """Whether the first flow's cell holds an outlay without its sign."""
    extras: tuple[Extra, ...] = ()
    further_outlays: tuple[Number, ...] = ()
    """They are deducted from the first flow, whatever their signs."""

    @property
    def amounts(self) -> tuple[float, ...]:
        return tuple(
            (-each.value if self.outlay_is_positive and not index else each.value)
            + sum(extra.sign * extra.numbers[index].value for extra in self.extras)
            - (0 if index else sum(abs(part.value) for part in self.further_outlays))
            for index, each in enumerate(self.flows)
        )

    @property
    def is_straight(self) -> bool:
        """Whether its flows stand in one row or one column."""
        places = [each.at for each in self.flows]
        return 1 in (len({(at.sheet, at.row) for at in places}), len({(at.sheet, at.column) for at in places}))

    def value(self, rate: float) -> float:
        """On the date of the first flow."""
        days = [each.value - self.dates[0].value for each in self.dates]
        times = [day / DAYS_A_YEAR for day in days] or list(range(len(self.flows)))
        try:
            return float(sum(amount * (1 + rate) ** -time for amount, time in zip(self.amounts, times, strict=True)))
        except OverflowError:
            return float("inf")


def series_in(evidence: Evidence) -> Iterator[tuple[Series, tuple[Rate, ...]]]:
    """Each with the rates to try: first those that formulas name, then those under a label."""
    for call in evidence.calls:
        has_rate = call.function.endswith("NPV")
        ranges = [tuple(each) if isinstance(each, Sequence) else () for each in call.arguments[has_rate:]] or [()]
        flows = tuple(number for each in ranges for number in each) if call.function == "NPV" else ranges[0]
        dates = ranges[1] if call.function.startswith("X") and len(ranges) > 1 else ()
        if len(flows) > 1 and len(dates) == len(flows) * call.function.startswith("X"):
            named = rate_in(call.arguments[0], any_label=True) if has_rate else None
            yield Series(flows, dates), (named,) if named else likely_rates(evidence, flows[0].at)
    for run in [each for each in evidence.runs if each.says(words.CASH_FLOWS)][:MOST_RUNS]:
        rates = likely_rates(evidence, run.numbers[0].at)
        for flows in (tuple(run.numbers), tuple(run.numbers[:-1])):
            evidence.spend(len(evidence.date_runs) * len(flows))
            yield from ((Series(flows, dates), rates) for dates in evidence.dates_over(run._replace(numbers=flows)))
            if len(flows) > 1:
                yield Series(flows), rates


def likely_rates(evidence: Evidence, near: Address) -> tuple[Rate, ...]:
    """Discount rates from anywhere, and rates of interest from the same sheet."""
    here = [each for each in evidence.labelled(words.INTEREST) if each.at.sheet == near.sheet and each.beside == 1]
    here = distinct([each for each in here if as_rate(each)], near, MOST_INTEREST_RATES)
    fitting = [each for each in (*evidence.labelled(words.RATE), *here) if as_rate(each)]
    return tuple(rate for each in distinct(fitting, near, MOST_RATES) if (rate := as_rate(each)))


def shown_rates(evidence: Evidence, series: Series) -> list[Rate]:
    """The rates at which lines of present values discount the last two flows: round ones, or those in a cell."""
    *_, early, late = series.flows
    if series.dates or not (early.value and late.value and series.is_straight):
        return []
    rates, across = [], early.at.row == late.at.row
    evidence.spend(len(evidence.runs) // 8)
    for run in evidence.runs:
        if run.across == across and run.numbers[0].at.sheet == late.at.sheet and run.says(words.PRESENT_VALUES):
            evidence.spend(len(run.numbers))
            by_position = {run.position(each): each.value for each in run.numbers}
            first, second = (by_position.get(run.position(each), 0.0) / each.value for each in (early, late))
            if second and LOWEST_RATE <= (rate := first / second - 1) <= HIGHEST_RATE:
                cell = nearest(evidence.equal_to(rate, 1e-7), late.at)
                if cell or abs(rate - round(rate, 4)) < EXACT:
                    rates.append(Rate(cell.value if cell else round(rate, 4), cell))
    return list(dict.fromkeys(rates))


def own_values(evidence: Evidence) -> list[Number]:
    """The workbook's NPVs, by their labels or their formulas. Any flows of nothing give 0, so that proves none."""
    computed = [call.cell for call in evidence.calls if call.function.endswith("NPV")]
    return [each for each in dict.fromkeys([*evidence.results(words.NPV), *computed]) if each.value][:MOST_TOTALS]


def own_rates(evidence: Evidence) -> list[Number]:
    computed = [call.cell for call in evidence.calls if call.function.endswith("IRR")]
    return list(dict.fromkeys([*evidence.results(words.IRR), *computed]))[:MOST_TOTALS]


def completed(evidence: Evidence, series: Series, rate: float, values: Sequence[float]) -> Iterator[tuple[int, Series]]:
    """Which of these values the series gives, to all its digits, with further lines; and the series with them."""
    extras = _extras(evidence, series)
    worth = [replace(series, flows=each).value(rate) for each in extras]
    base = series.value(rate)
    for count in range(1, MOST_ADDED + 1):
        for chosen in combinations(range(len(extras)), count):
            evidence.spend(2**count)
            for signs in product((1, -1), repeat=count):
                total = base + sum(sign * worth[index] for sign, index in zip(signs, chosen, strict=True))
                for place, value in enumerate(values):
                    if abs(total - value) <= EXACT * abs(value) < abs(total - base):
                        added = (Extra(extras[index], sign) for sign, index in zip(signs, chosen, strict=True))
                        yield place, replace(series, extras=tuple(added))


def _extras(evidence: Evidence, series: Series) -> list[tuple[Number, ...]]:
    """The nearest lines alongside the flows that have an amount in only one or two periods."""
    if not series.is_straight or len(series.flows) < 3:
        return []
    first, lines = series.flows[0].at, []
    across = first.row == series.flows[-1].at.row
    for step in (sign * size for size in range(1, FURTHEST_EXTRA) for sign in (-1, 1)):
        evidence.spend(len(series.flows) // 4)
        places = [
            each.at._replace(row=first.row + step) if across else each.at._replace(column=first.column + step)
            for each in series.flows
        ]
        amounts = [cell for at in places if (cell := evidence.at.get(at)) and cell.value]
        if 0 < len(amounts) < 3 and not any(
            each.says(words.NPV) or each.says(words.PRESENT_VALUES) for each in amounts
        ):
            lines.append(tuple(evidence.at.get(at) or amounts[0]._replace(value=0.0, at=at) for at in places))
    return sorted(lines, key=lambda line: distance(line[0].at, first))[:MOST_EXTRAS]
