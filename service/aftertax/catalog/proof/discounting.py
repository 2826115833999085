"""Which flows a workbook discounts, at what rate and from what dates. A row of present values is the best proof."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import NamedTuple

from aftertax.addresses import Address
from aftertax.catalog.proof import words
from aftertax.catalog.proof.evidence import EXACT, MOST_BESIDE, ROUGH, Evidence, Number, Run, distinct, nearest
from aftertax.core.models.npv import DAYS_A_YEAR

LOWEST_RATE, HIGHEST_RATE = 0.005, 0.6
MOST_RATES, MOST_RUNS, LONGEST_RUN, MOST_PAST_YEARS = 24, 60, 120, 12
VALUE_AT_LEAST = 4
"""A terminal value is at least this many times the last flow."""
DAY_COUNT_DRIFT = 0.012
"""In years: how far leap days and a year of 360 days take a date's time from a whole number of years."""
DAY_COUNT_SLACK = 1e-3
"""What that may do to a terminal value that is discounted apart from flows on their dates."""


class Rate(NamedTuple):
    value: float
    cell: Number | None
    """None where a formula holds the rate itself, or a cell holds 9 for 9%."""


class Timing(NamedTuple):
    mid_year: bool = False
    first_length: float = 1.0

    def time(self, index: int) -> float:
        """From today to a year's flow, as in `dcf`."""
        end = self.first_length + index
        return end if not self.mid_year else end / 2 if index == 0 else end - 0.5


WHOLE_YEARS = (Timing(), Timing(mid_year=True))


@dataclass
class Discounting:
    flows: Sequence[Number]
    rates: Sequence[Rate]
    """One for all years, or one for each."""
    timing: Timing
    factors: Sequence[float]
    """The workbook's own, which may count days."""
    present_value: float
    row: Sequence[Number] = ()
    """The present values, if they are shown."""
    before: Number | None = None
    """A flow before the first that the workbook takes undiscounted."""
    after: Number | None = None
    """The number that follows the last flow."""
    rate_after: Number | None = None
    slack: float = EXACT
    is_whole: bool = False
    """Whether the present values, or a formula, show that these are all the flows."""
    total: Number | None = None
    """The cell of a formula that discounts them together with `after`."""

    @property
    def near(self) -> Address:
        return (self.row or self.flows)[0].at


def factors_of(rates: Sequence[float], timing: Timing, count: int) -> list[float]:
    times = [0.0, *map(timing.time, range(count))]
    steps = zip([*rates, *[rates[-1]] * (count - len(rates))], pairwise(times), strict=True)
    return list(accumulate(((1 + rate) ** (start - end) for rate, (start, end) in steps), lambda a, b: a * b))


def spot_factors(rates: Sequence[float], timing: Timing) -> list[float]:
    """As many workbooks have them: a year's rate stands for all the years up to it, where `dcf` compounds each."""
    return [(1 + rate) ** -timing.time(index) for index, rate in enumerate(rates)]


def discounted(flows: Sequence[Number], rate: Rate, timing: Timing, after: Number | None) -> Discounting:
    factors = factors_of([rate.value], timing, len(flows))
    value = sum(flow.value * factor for flow, factor in zip(flows, factors, strict=True))
    return Discounting(flows, [rate], timing, factors, value, after=after)


def holds_terminal_value(flows: Sequence[Number]) -> bool:
    """Whether the last flow is so large that it may be, or include, the terminal value."""
    return abs(flows[-1].value) >= VALUE_AT_LEAST * abs(flows[-2].value)


def as_rate(number: Number) -> Rate | None:
    if LOWEST_RATE <= number.value <= HIGHEST_RATE:
        return Rate(number.value, number)
    return Rate(number.value / 100, None) if 1 < number.value <= 100 * HIGHEST_RATE and number.beside == 1 else None


def labelled_rates(evidence: Evidence, near: Address) -> list[Rate]:
    fitting = [number for number in evidence.labelled(words.RATE) if as_rate(number)]
    return [rate for number in distinct(fitting, near, MOST_RATES) if (rate := as_rate(number))]


def flow_runs(evidence: Evidence) -> list[Run]:
    """Free cash flows come before other cash flows."""
    runs = [run for run in evidence.runs if run.says(words.FLOWS) and len(run.numbers) <= LONGEST_RUN]
    return sorted(runs, key=lambda run: not run.says(words.FREE_FLOWS))[:MOST_RUNS]


def from_present_values(evidence: Evidence) -> Iterator[Discounting]:
    """Two rows whose ratios are discount factors. At least two of the rows and the rate must be labelled as such."""
    flows, values = flow_runs(evidence), [run for run in evidence.runs if run.says(words.PRESENT_VALUES)][:MOST_RUNS]
    neighbours: dict[tuple[str | None, bool], list[Run]] = {}
    for run in evidence.runs:
        if len(run.numbers) <= LONGEST_RUN and not run.says(words.FLOWS_TO_EQUITY):
            neighbours.setdefault(_place(run), []).append(run)
    pairs = [(each, other) for each in flows for other in neighbours.get(_place(each), ())]
    pairs += [
        (other, each) for each in values for other in neighbours.get(_place(each), ()) if not other.says(words.FLOWS)
    ]
    for upper, lower in pairs:
        evidence.spend(len(lower.numbers))
        by_position = {upper.position(number): index for index, number in enumerate(upper.numbers)}
        aligned = [(by_position[at], each) for each in lower.numbers if (at := lower.position(each)) in by_position]
        yield from _fitted(evidence, upper, lower, aligned)
    for upper, lower in ((each, other) for each in flows for other in values if len(other.numbers) <= LONGEST_RUN):
        for shift in range(len(upper.numbers) - 1):
            evidence.spend(len(lower.numbers))
            aligned = list(zip(range(shift, len(upper.numbers)), lower.numbers, strict=False))
            if _place(upper) != _place(lower) or upper.position(upper.numbers[shift]) != lower.position(
                lower.numbers[0]
            ):
                yield from _fitted(evidence, upper, lower, aligned)


def _place(run: Run) -> tuple[str | None, bool]:
    return run.numbers[0].at.sheet, run.across


def _fitted(evidence: Evidence, upper: Run, lower: Run, aligned: Sequence[tuple[int, Number]]) -> Iterator[Discounting]:
    """`aligned` pairs the index of each flow with its supposed present value."""
    pairs = [(upper.numbers[index], value) for index, value in aligned]
    ratios = [value.value / flow.value for flow, value in pairs if flow.value]
    implied = [early / late - 1 for early, late in pairwise(ratios) if 0 < late < early < 1.02]
    implied = [rate for rate in implied if LOWEST_RATE <= rate <= HIGHEST_RATE]
    if not implied:
        return
    both_labelled = upper.says(words.FLOWS) and lower.says(words.PRESENT_VALUES)
    rates = _rates_near(evidence, implied, lower.numbers[0].at, any_label=both_labelled)
    evidence.spend(len(pairs) ** 2 * (1 + len(rates)))
    fits = [fit for rate in rates for start in range(len(pairs) - 1) for fit in _fits(evidence, pairs, start, rate)]
    fits += _fits_by_year(evidence, pairs, lower) if both_labelled else []
    fits = [fit for fit in fits if both_labelled or (len(fit.flows) > 2 and fit.slack < 1e-6)]
    if fit := max(fits, key=lambda each: (len(each.flows), each.timing in WHOLE_YEARS, -each.slack), default=None):
        start, end = pairs.index((fit.flows[0], fit.row[0])), upper.numbers.index(fit.flows[-1]) + 1
        flow, value = pairs[start - 1]
        if start and flow.value and value.is_near(flow.value):
            fit.before = flow
        elif start and flow.value and 0 < value.value / flow.value < 1:
            return
        fit.after = upper.numbers[end] if end < len(upper.numbers) else None
        fit.is_whole = start + len(fit.flows) == len(pairs)
        yield fit


def _rates_near(evidence: Evidence, implied: Sequence[float], near: Address, *, any_label: bool) -> list[Rate]:
    rates = [rate for rate in labelled_rates(evidence, near) if any(abs(rate.value - each) < 0.02 for each in implied)]
    middle = sorted(implied)[len(implied) // 2]
    if any_label and not any(abs(rate.value - middle) < 1e-7 for rate in rates):
        cells = evidence.equal_to(middle, 1e-7)
        if any(cell.says(words.OTHER_RATE) for cell in cells):
            return []
        if cell := nearest([each for each in cells if each.beside <= MOST_BESIDE], near):
            rates.append(Rate(cell.value, cell))
        elif abs(middle - round(middle, 4)) < 1e-9:
            rates.append(Rate(round(middle, 4), None))
    return rates


def _fits(evidence: Evidence, pairs: Sequence[tuple[Number, Number]], start: int, rate: Rate) -> Iterator[Discounting]:
    timings = [(timing, 0.0) for timing in WHOLE_YEARS]
    timings += [(timing, DAY_COUNT_DRIFT) for timing in _timings(*pairs[start], rate)]
    for timing, drift in timings:
        factors = factors_of([rate.value], timing, len(pairs) - start)
        if fit := _fit(evidence, pairs[start:], factors, [rate], timing, drift * math.log1p(rate.value)):
            yield fit


def _timings(flow: Number, value: Number, rate: Rate) -> list[Timing]:
    """Whole years, and the parts of a first year that would give the first flow this present value."""
    if not (flow.value and 0 < value.value / flow.value < 1):
        return []
    time = -math.log(value.value / flow.value) / math.log1p(rate.value)
    parts = (Timing(False, round(time, 12)), Timing(True, round(2 * time, 12)))
    return [*WHOLE_YEARS, *(part for part in parts if 0.01 < part.first_length < 1 - DAY_COUNT_DRIFT)]


def _fits_by_year(evidence: Evidence, pairs: Sequence[tuple[Number, Number]], lower: Run) -> list[Discounting]:
    """With a row of rates, one for each year."""
    fits = []
    for run in (each for each in evidence.runs if _place(each) == _place(lower) and each.says(words.RATE)):
        evidence.spend(len(pairs) ** 2)
        by_position = {run.position(number): number for number in run.numbers}
        cells = [by_position.get(lower.position(value)) for _, value in pairs]
        for start in range(len(pairs) - 1):
            rates = []
            for cell in cells[start:]:
                if cell is None or not LOWEST_RATE <= cell.value <= HIGHEST_RATE:
                    break
                rates.append(Rate(cell.value, cell))
            values = [rate.value for rate in rates]
            if len(set(values)) < 2:
                continue
            for timing in _timings(*pairs[start], rates[0]) or WHOLE_YEARS:
                for factors in (factors_of(values, timing, len(values)), spot_factors(values, timing)):
                    if fit := _fit(evidence, pairs[start : start + len(rates)], factors, rates, timing, 0.0):
                        fit.rates = rates[: len(fit.flows)]
                        end = lower.position(fit.row[-1])
                        fit.rate_after = next((each for at, each in by_position.items() if at > end), None)
                        fits.append(fit)
    return fits


def _fit(
    evidence: Evidence,
    pairs: Sequence[tuple[Number, Number]],
    factors: Sequence[float],
    rates: Sequence[Rate],
    timing: Timing,
    drift: float,
) -> Discounting | None:
    """As many of the pairs, from the first on, as these factors explain."""
    flows, row, gap = [], [], 0.0
    for (flow, value), factor in zip(pairs, factors, strict=True):
        expected = flow.value * factor
        rounding = value.rounding + evidence.is_rounded * flow.rounding
        allowed = min(rounding, 0.02 * abs(expected)) + (drift + ROUGH) * abs(expected)
        if abs(value.value - expected) > allowed:
            break
        flows.append(flow)
        row.append(value)
        gap = max(gap, abs(value.value / expected - 1) if expected else 0.0)
    if sum(flow.value != 0 for flow in flows) < 2:
        return None
    own = [
        value.value / flow.value if drift and flow.value else it
        for flow, value, it in zip(flows, row, factors, strict=False)
    ]
    slack = ROUGH if evidence.is_rounded else min(max(EXACT, 2 * gap), ROUGH)
    return Discounting(flows, rates, timing, own, sum(value.value for value in row), row, slack=slack)


def from_formulas(evidence: Evidence) -> Iterator[Discounting]:
    """NPV and XNPV name their rate and their flows."""
    for dated in dated_calls(evidence):
        yield from _dated(evidence, *dated)
    for call in (each for each in evidence.calls if each.function == "NPV"):
        rate, ranges = rate_in(call.arguments[0]), [each for each in call.arguments[1:] if isinstance(each, Sequence)]
        if not rate or len(ranges) != len(call.arguments) - 1 or not all(ranges) or not ranges:
            continue
        if ranges[0][0].says(words.FLOWS_TO_EQUITY):
            continue
        evidence.spend(len(evidence.runs))
        flows = [number for each in ranges for number in each]
        if len(flows) > 1:
            found = discounted(flows, rate, Timing(), _after(evidence, flows))
            found.is_whole = call.cell.is_near(found.present_value)
            yield found


def dated_calls(evidence: Evidence) -> Iterator[tuple[Number, Rate, Sequence[Number], Sequence[Number]]]:
    """Each XNPV's cell, rate, flows and dates. Ranges that its formula works out are those that give its value."""
    for call in (each for each in evidence.calls if each.function == "XNPV" and len(each.arguments) == 3):
        rate, (_, flows, dates) = rate_in(call.arguments[0]), call.arguments
        evidence.spend(len(evidence.runs))
        if rate and isinstance(flows, Sequence) and isinstance(dates, Sequence):
            if flows and len(flows) == len(dates) and not flows[0].says(words.FLOWS_TO_EQUITY):
                yield call.cell, rate, flows, dates
        elif rate:
            for run in flow_runs(evidence):
                evidence.spend(len(evidence.date_runs) * len(run.numbers))
                for days in evidence.dates_over(run):
                    times = [abs(each.value - days[0].value) / DAYS_A_YEAR for each in days]
                    pairs = zip(run.numbers, times, strict=True)
                    if call.cell.is_near(sum(flow.value * (1 + rate.value) ** -time for flow, time in pairs)):
                        yield call.cell, rate, run.numbers, days


def _after(evidence: Evidence, flows: Sequence[Number]) -> Number | None:
    run = next((each for each in evidence.runs if flows[-1] in each.numbers[:-1] and flows[-2] in each.numbers), None)
    return run and run.numbers[run.numbers.index(flows[-1]) + 1]


def _dated(
    evidence: Evidence, cell: Number, rate: Rate, flows: Sequence[Number], dates: Sequence[Number]
) -> Iterator[Discounting]:
    """XNPV begins today, here with no flow. A last amount on the date of the one before is the terminal value."""
    times = [(each.value - dates[0].value) / DAYS_A_YEAR for each in dates[1:]]
    if flows[0].value or len(times) < 2 or not 0 < times[0] < 1 + DAY_COUNT_DRIFT:
        return
    count = len(times) - (times[-1] == times[-2])
    years = flows[1 : count + 1]
    timings = [*WHOLE_YEARS, Timing(False, times[0]), Timing(True, 2 * times[0])]
    if count < len(times):  # A sale falls at the end of a year, so then the flows do too.
        timings.sort(key=lambda each: each.mid_year)
    for timing in timings:
        fits = all(abs(times[index] - timing.time(index)) < 2 * DAY_COUNT_DRIFT for index in range(count))
        if fits and count > 1 and timing.first_length <= 1:
            factors = [(1 + rate.value) ** -time for time in times[:count]]
            value = sum(flow.value * factor for flow, factor in zip(years, factors, strict=True))
            after = flows[-1] if count < len(times) else _after(evidence, years)
            is_apart = count == len(times) and not cell.says(words.ENTERPRISE_VALUE) and not holds_terminal_value(years)
            slack = DAY_COUNT_SLACK if is_apart else EXACT
            yield Discounting(
                years, [rate], timing, factors, value, after=after, slack=slack, is_whole=True, total=cell
            )
            return


def rate_in(argument: Sequence[Number] | float | None, *, any_label: bool = False) -> Rate | None:
    if isinstance(argument, float):
        return Rate(argument, None) if LOWEST_RATE <= argument <= HIGHEST_RATE else None
    if argument and len(argument) == 1 and LOWEST_RATE <= argument[0].value <= HIGHEST_RATE:
        return None if argument[0].says(words.OTHER_RATE) and not any_label else Rate(argument[0].value, argument[0])
    return None


def from_labels(evidence: Evidence) -> Iterator[Discounting]:
    """Every likely stretch of flows at every likely rate. These prove nothing until a total is found for them."""
    for run in flow_runs(evidence)[: MOST_RUNS // 3]:
        numbers, count = run.numbers, len(run.numbers)
        if run.says(words.PRESENT_VALUES):
            continue
        stretches = [(start, end) for end in (count, count - 1) for start in range(min(end - 1, MOST_PAST_YEARS))]
        for rate in labelled_rates(evidence, numbers[0].at)[: MOST_RATES // 3]:
            for start, end in stretches:
                evidence.spend(end - start)
                for timing in WHOLE_YEARS:
                    yield discounted(numbers[start:end], rate, timing, numbers[end] if end < count else None)
