"""The readings of a workbook that reproduce its NPV or its IRR, and an `npv` answer against those cells."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from schemas.notices import Notice, say
from service.catalog.proof import words
from service.catalog.proof.comparison import NEARLY, ROUNDED, differs, match, match_present_values
from service.catalog.proof.discounting import MOST_RUNS, Rate, labelled_rates, rate_in
from service.catalog.proof.evidence import (
    EXACT,
    ROUGH,
    Comparison,
    Computed,
    Evidence,
    Number,
    Pointer,
    Proof,
    Proposal,
    nearest,
)
from service.core.models.npv import DAYS_A_YEAR

MOST_READINGS = 6
IRR_PRECISION = 1e-6
"""Spreadsheets stop their search for a rate at about this."""


@dataclass(frozen=True)
class Series:
    flows: tuple[Number, ...]
    dates: tuple[Number, ...] = ()
    outlay_is_positive: bool = False
    """Whether the first flow's cell holds an outlay without its sign."""

    @property
    def amounts(self) -> tuple[float, ...]:
        return tuple(
            -each.value if self.outlay_is_positive and not index else each.value
            for index, each in enumerate(self.flows)
        )

    def value(self, rate: float) -> float:
        """On the date of the first flow."""
        days = [each.value - self.dates[0].value for each in self.dates]
        times = [day / DAYS_A_YEAR for day in days] or list(range(len(self.flows)))
        try:
            return float(sum(amount * (1 + rate) ** -time for amount, time in zip(self.amounts, times, strict=True)))
        except OverflowError:
            return float("inf")


@dataclass(frozen=True)
class Reading:
    series: Series
    own: Number
    rate: Rate | None = None
    first_at: int = 0


def search(evidence: Evidence) -> list[Proposal]:
    candidates = list(dict.fromkeys(_series(evidence)))
    valued = [reading for series, rates in candidates for reading in _valued(evidence, series, rates)]
    valued = [each for each in valued if each.own.says(words.NPV)] or valued
    readings = {(each.series.amounts, each.rate and each.rate.value): each for each in reversed(valued)}
    for series in dict.fromkeys([*(each.series for each in valued), *(series for series, _ in candidates)]):
        own = _internal_rate(evidence, series)
        if own and not any(amounts == series.amounts for amounts, _ in readings):
            # An NPV of all but the first of these flows is a step, and its rate is theirs.
            step = next((key for key in readings if key[0] == series.amounts[1:]), None)
            rate = readings.pop(step).rate if step else None
            if rate or not any(each.rate for each in readings.values()):
                readings[series.amounts, rate and rate.value] = Reading(series, own, rate)
    yearly = [
        each
        for each in readings.values()
        if each.series.dates or evidence.periods_of(each.series.flows).a_year in (None, 1)
    ]
    return [_proposal(evidence, each) for each in sorted(yearly, key=lambda each: each.own.at[1:])[:MOST_READINGS]]


def _series(evidence: Evidence) -> Iterator[tuple[Series, tuple[Rate, ...]]]:
    """Each with the rates to try: first those that formulas name, then those under a label."""
    for call in evidence.calls:
        has_rate = call.function.endswith("NPV")
        ranges = [tuple(each) if isinstance(each, Sequence) else () for each in call.arguments[has_rate:]] or [()]
        flows = tuple(number for each in ranges for number in each) if call.function == "NPV" else ranges[0]
        dates = ranges[1] if call.function.startswith("X") and len(ranges) > 1 else ()
        if len(flows) > 1 and len(dates) == len(flows) * call.function.startswith("X"):
            named = rate_in(call.arguments[0], any_label=True) if has_rate else None
            yield Series(flows, dates), (named,) if named else tuple(labelled_rates(evidence, flows[0].at))
    for run in [each for each in evidence.runs if each.says(words.CASH_FLOWS)][:MOST_RUNS]:
        rates = tuple(labelled_rates(evidence, run.numbers[0].at))
        for flows in (tuple(run.numbers), tuple(run.numbers[:-1])):
            evidence.spend(len(evidence.date_runs) * len(flows))
            for each in evidence.date_runs:
                by_position = {each.position(number): number for number in each.numbers}
                aligned = [by_position.get(run.position(flow)) for flow in flows]
                if each.across == run.across and each.numbers[0].at.sheet == flows[0].at.sheet and all(aligned):
                    yield Series(flows, tuple(filter(None, aligned))), rates
            if len(flows) > 1:
                yield Series(flows), rates


def _totals(evidence: Evidence, name: str) -> list[Number]:
    """The workbook's own NPVs or IRRs, by their labels or their formulas."""
    pattern = words.NPV if name == "NPV" else words.IRR
    computed = [call.cell for call in evidence.calls if call.function.endswith(name)]
    return list(dict.fromkeys([*evidence.results(pattern), *computed]))[: 4 * MOST_READINGS]


def _valued(evidence: Evidence, series: Series, rates: Sequence[Rate]) -> Iterator[Reading]:
    first = series.flows[0]
    for rate in rates:
        totals, today = _totals(evidence, "NPV"), series.value(rate.value)
        evidence.spend(len(series.flows) + len(totals))
        later = today / (1 + rate.value)
        for own in totals:
            if own.is_near(today):
                yield Reading(series, own, rate)
            elif series.dates:
                continue
            elif own.is_near(later):
                yield Reading(series, own, rate, 1)
            elif own.value < later:  # NPV of the later flows, and an outlay from a cell of its own.
                gap = later - own.value
                slack = max(EXACT * abs(later), min(own.rounding, ROUGH * abs(own.value))) / gap
                cells = [*evidence.equal_to(gap, slack), *evidence.equal_to(-gap, slack)]
                if outlay := nearest([each for each in cells if each not in series.flows], first.at):
                    yield Reading(Series((outlay, *series.flows), (), outlay.value > 0), own, rate)


def _internal_rate(evidence: Evidence, series: Series) -> Number | None:
    for own in _totals(evidence, "IRR"):
        evidence.spend(2 * len(series.flows))
        gap = max(IRR_PRECISION, min(own.rounding, 1e-3))
        if -0.99 < own.value < 100 and series.value(own.value - gap) * series.value(own.value + gap) < 0:
            return own
    return None


def _proposal(evidence: Evidence, reading: Reading) -> Proposal:
    series, rate = reading.series, reading.rate
    pointers = [Pointer("cash_flows", series.flows, frozenset({0} if series.outlay_is_positive else ()))]
    pointers += [Pointer("dates", series.dates)] * bool(series.dates)
    timing = {"dates", "periods_per_year", "valuation_date", "day_count"}
    proposal = Proposal(pointers, {}, timing, proves=["npv" if rate else "irr"], own=reading.own)
    first = evidence.periods_of(series.flows).first
    if rate and rate.cell:
        pointers.append(Pointer("discount_rate", [rate.cell]))
    elif rate:
        proposal.stated["discount_rate"] = rate.value
    if rate:
        proposal.settled |= {"discount_rate", "first_flow_at"}
    if not series.dates and (reading.first_at and first != 0 if rate else first == 1):
        proposal.stated["first_flow_at"] = 1.0
        if rate and first != 1 and series.amounts[0] < 0:
            doubt = (
                "The workbook's NPV in cell {cell} takes the first flow as a year from today, and so does this answer. "
                "If that outlay is paid today, add `first_flow_at=0`."
            )
            wording = say(doubt, cell=str(reading.own.at))
            proposal.warnings.append(Notice.warning("assumed_order", wording, "first_flow_at", str(series.flows[0].at)))
    return proposal


def compare(evidence: Evidence, computed: Computed) -> Comparison:
    comparison, (inputs, results, near) = Comparison(), computed
    rates = _totals(evidence, "IRR")
    for own in rates:
        if any(abs(own.value - root) <= max(IRR_PRECISION, min(own.rounding, 1e-3)) for root in results["irr_roots"]):
            match(comparison, "irr", own)
            break
    if results["npv"] is not None:
        _compare_value(evidence, computed, comparison)
    here = [each for each in rates if each.at.sheet == near.sheet and -1 < each.value < 10]
    if here and results["irr"] is not None and not any(each.result == "irr" for each in comparison.matches):
        frequency, own = inputs.get("periods_per_year", 1), min(here, key=lambda each: abs(each.value - results["irr"]))
        is_periodic = abs((1 + own.value) ** frequency - 1 - results["irr"]) < 1e-3 * frequency and frequency > 1
        was_contradicted = comparison.is_contradicted
        differs(
            comparison,
            "IRR",
            own,
            results["irr"],
            "gives a rate for one period, not for a year" if is_periodic else None,
            "rate",
        )
        comparison.is_contradicted = was_contradicted or (comparison.is_contradicted and not comparison.matches)
    if comparison.matches:
        comparison.settled |= {"cash_flows", "dates"}
    return comparison


def _compare_value(evidence: Evidence, computed: Computed, comparison: Comparison) -> None:
    inputs, results, near = computed
    value, flows, step = results["npv"], inputs["cash_flows"], 1 + inputs["discount_rate"]
    if "dates" not in inputs and len(flows) <= 1000:
        times = [(inputs["first_flow_at"] + index) / inputs["periods_per_year"] for index in range(len(flows))]
        if abs(times[-1]) < 200:
            match_present_values(
                comparison, evidence, [flow * step**-time for flow, time in zip(flows, times, strict=True)], EXACT
            )
    if own := evidence.find(value, words.NPV, near):
        match(comparison, "npv", own)
        return
    totals = [each for each in _totals(evidence, "NPV") if each.at.sheet == near.sheet]
    slips = [
        (value, NEARLY, ROUNDED),
        (value / step, EXACT, "passes today's flow to NPV, which discounts its first flow by a year"),
        (value * step, EXACT, "takes every flow a year earlier"),
        (value - flows[0], EXACT, "leaves out the first flow"),
        (value - 2 * flows[0], EXACT, "adds the outlay instead of deducting it"),
        (sum(flows), EXACT, "adds up the flows without discounting them"),
    ]
    for total, slack, cause in slips:
        if found := nearest([each for each in totals if each.is_near(total, slack)], near):
            differs(comparison, "NPV", found, value, cause)
            return
    if totals:
        differs(comparison, "NPV", min(totals, key=lambda each: abs(each.value - value)), value, None)


PROOF = Proof(search, compare, lambda evidence: bool(_totals(evidence, "NPV") or _totals(evidence, "IRR")))
