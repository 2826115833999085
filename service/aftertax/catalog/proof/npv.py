"""The readings of a workbook that reproduce its NPV or its IRR, as requests to `npv`."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from aftertax.catalog.proof import words
from aftertax.catalog.proof.discounting import MOST_RUNS, Rate
from aftertax.catalog.proof.evidence import (
    ROUGH,
    Advice,
    Evidence,
    Number,
    Pointer,
    Proof,
    Proposal,
    distance,
    distinct,
    nearest,
)
from aftertax.catalog.proof.npv_comparison import compare
from aftertax.catalog.proof.npv_series import (
    IRR_PRECISION,
    MOST_TOTALS,
    Series,
    completed,
    own_rates,
    own_values,
    series_in,
    shown_rates,
)
from aftertax.catalog.proof.outlays import one_outlay, outlay_in_parts
from aftertax.catalog.proof.past_flows import without_past
from aftertax_schemas.notices import Notice, say

MOST_READINGS = 6
MOST_COMPLETED, MOST_OUTLAYS = 8, 40
HIGHEST_PERIODIC = 0.35
"""The highest yearly rate that a rate for a month or a quarter is believed to stand for."""

Candidates = Sequence[tuple[Series, Sequence[Rate]]]


@dataclass(frozen=True)
class Reading:
    series: Series
    own: Number
    rate: Rate | None = None
    first_at: int = 0


def search(evidence: Evidence) -> list[Proposal]:
    candidates = list(dict.fromkeys(series_in(evidence)))
    valued = _by_value(evidence, candidates)
    readings: dict[tuple[tuple[float, ...], float | None], Reading] = {}
    for each in sorted(valued, key=lambda each: _demerit(evidence, each)):
        readings.setdefault((_amounts(each.series), each.rate and each.rate.value), each)
    for series in dict.fromkeys([*(each.series for each in valued), *(series for series, _ in candidates)]):
        own, amounts = _internal_rate(evidence, series), _amounts(series)
        if own and not any(key[0] == amounts for key in readings):
            # An NPV of all but the first of these flows is a step, and its rate is theirs.
            step = next((key for key in readings if key[0] == amounts[1:]), None)
            rate = readings.pop(step).rate if step else None
            if rate or not any(each.rate for each in readings.values()):
                readings[amounts, rate and rate.value] = Reading(series, own, rate)
    usable = sorted(
        (each for each in readings.values() if _has_yearly_rate(evidence, each)), key=lambda each: each.own.at[1:]
    )
    proposals = [_proposal(evidence, each) for each in usable[:MOST_READINGS]]
    if len(proposals) == 1:
        _mind_others(evidence, proposals[0], usable[0], {each.own.value for each in valued})
        proposals[0].warnings += _left_out(evidence, usable[0])
    return proposals or without_past(evidence)[:MOST_READINGS]


def _by_value(evidence: Evidence, candidates: Candidates) -> list[Reading]:
    """The readings that give one of the workbook's NPVs. A formula without that label may be only a step."""
    totals, headed = own_values(evidence), evidence.headed(words.NPV)[:MOST_TOTALS]
    labelled = {*evidence.labelled(words.NPV), *headed}
    valued = list(_valued(evidence, candidates, totals))
    in_rows = [each for each in candidates if each[0].flows[0].at.row == each[0].flows[-1].at.row]
    valued += _valued(evidence, in_rows, headed) if headed else ()  # Beside a column of flows, they are each year's.
    for further in (_at_shares, _at_shown_rates, _with_extras, _with_parts):
        explained = {each.own.value for each in valued}
        if unexplained := [each for each in totals if each in labelled and each.value not in explained]:
            valued += further(evidence, candidates, unexplained)
    if not totals:
        valued += _from_sums(evidence)
    valued = list(dict.fromkeys([each for each in valued if each.own in labelled] or valued))
    return [_with_outlay(evidence, each) for each in valued[:MOST_RUNS]] + valued[MOST_RUNS:]


def _with_outlay(evidence: Evidence, reading: Reading) -> Reading:
    """The value of the later flows is a step if an outlay stands in year 0, or if a cell has it less an outlay."""
    series, own, first = reading.series, reading.own, reading.series.flows[0].at
    if not reading.first_at or series.extras or series.amounts[0] < 0:
        return reading
    across = first.row == series.flows[1].at.row
    before = evidence.at.get(first._replace(column=first.column - 1) if across else first._replace(row=first.row - 1))
    if before and before.value < 0 and evidence.periods_of([before, *series.flows]).first == 0:
        is_price = own.is_near(-before.value)  # As for a bond, whose yield is worked out from its value.
        return reading if is_price else Reading(Series((before, *series.flows)), own, reading.rate)
    if own.rounding or own.says(words.ENTERPRISE_VALUE) or (own.says(words.NPV) and not own.says(words.INFLOWS)):
        return reading
    evidence.spend(len(evidence.numbers) // 16)
    alone = [each for each in evidence.numbers if each.at.sheet == first.sheet and each.beside == 1]
    for outlay in [*filter(None, [before]), *distinct(alone, first, MOST_OUTLAYS)]:
        is_typed = outlay.rounding and abs(outlay.value) > max(1, ROUGH * abs(own.value))  # Not a part of the value.
        nets = [each for each in evidence.equal_to(own.value - abs(outlay.value)) if each.value]
        net = nearest([each for each in nets if not each.says(words.EQUITY_VALUE)], own.at)
        if net and is_typed and not outlay.says(words.DEBT):
            return Reading(Series((outlay, *series.flows), (), outlay.value > 0), net, reading.rate)
    return reading


def _from_sums(evidence: Evidence) -> Iterator[Reading]:
    """Without an NPV by name, the sum of present values that begin with an outlay is one."""
    if evidence.results(words.TERMINAL) or evidence.results(words.ENTERPRISE_VALUE):
        return
    rows = [run for run in evidence.runs if run.says(words.PRESENT_VALUES) and run.numbers[0].value < 0]
    for row in rows[:MOST_READINGS]:
        evidence.spend(len(evidence.runs))
        near, positions = row.numbers[0].at, [*map(row.position, row.numbers)]
        total = evidence.find(sum(each.value for each in row.numbers), words.SUM, near)
        for run in evidence.runs if total else ():
            is_alongside = (run.across, run.numbers[0].at.sheet) == (row.across, near.sheet)
            if total and is_alongside and [*map(run.position, run.numbers)] == positions:
                yield from _at_shown_rates(evidence, [(Series(tuple(run.numbers)), ())], [total])


def _periods_a_year(evidence: Evidence, series: Series) -> int:
    return 1 if series.dates else evidence.periods_of(series.flows).a_year or 1


def _at_shares(evidence: Evidence, candidates: Candidates, totals: Sequence[Number]) -> Iterator[Reading]:
    """Months are often discounted at a twelfth of the yearly rate."""
    for series, rates in candidates[:MOST_RUNS]:
        if rates and (count := _periods_a_year(evidence, series)) > 1:
            yield from _valued(evidence, [(series, [Rate(rate.value / count, None) for rate in rates])], totals)


def _has_yearly_rate(evidence: Evidence, reading: Reading) -> bool:
    """A workbook that discounts each month at a yearly rate has slipped, and its NPV proves nothing."""
    count, rate = _periods_a_year(evidence, reading.series), reading.rate
    if count == 1 or rate is None:
        return count == 1
    return not (rate.cell and rate.cell.says(words.YEARLY)) and (1 + rate.value) ** count - 1 <= HIGHEST_PERIODIC


def _mind_others(evidence: Evidence, proposal: Proposal, reading: Reading, explained: Collection[float]) -> None:
    """An unexplained NPV is another project's if it has the same label. Beside a bare formula it is the true one."""
    own = reading.own
    others = [each for each in evidence.results(words.NPV) if each.at.sheet == own.at.sheet]
    for other in (each for each in others if each.value not in explained):
        if not own.says(words.NPV):
            proposal.is_sure = False
        elif other.label == own.label and not other.is_near(own.value, ROUGH):
            said = (
                "The workbook has another NPV, of {other:money} in cell {cell}, whose inputs were not found. This "
                "answer is for the one in cell {own}."
            )
            wording = say(said, other=other.value, cell=str(other.at), own=str(own.at))
            proposal.warnings.append(Notice.warning("unread_input", wording, cell=str(other.at)))
            return


def _left_out(evidence: Evidence, reading: Reading) -> Iterator[Notice]:
    """In the valuation of a company, the value of the forecast's flows is only a step."""
    largest, sheet = max(map(abs, reading.series.amounts)), reading.own.at.sheet
    here = [each for each in evidence.results(words.TERMINAL) if each.at.sheet == sheet and each.value > 2 * largest]
    if terminal := nearest(here, reading.own.at):
        said = (
            "The terminal value in cell {cell} is not among these flows, so this answer values the forecast's years "
            "alone. For the value of the whole company, send the file to the model dcf."
        )
        yield Notice.warning("unread_input", say(said, cell=str(terminal.at)), cell=str(terminal.at))


def _amounts(series: Series) -> tuple[float, ...]:
    """Zeros at the end do not make another series."""
    amounts = series.amounts
    return amounts[: max((index + 1 for index, each in enumerate(amounts) if each), default=0)]


def _demerit(evidence: Evidence, reading: Reading) -> tuple[int, bool, bool, bool]:
    """Of readings with the same figures, the best stands on one sheet and has the rate that the formula names."""
    series, cell = reading.series, reading.rate and reading.rate.cell
    evidence.spend(len(evidence.calls) // 8)
    sheets = {each.at.sheet for each in (*series.flows, reading.own, *filter(None, [cell]))}
    is_named = any(call.cell.at == reading.own.at and call.arguments[0] == [cell] for call in evidence.calls)
    has_total = len(series.flows) - len(_amounts(series)) == 1  # Flows that add up to 0, and then that total.
    return len(sheets), not is_named, not series.is_straight, has_total


def _valued(evidence: Evidence, candidates: Candidates, totals: Sequence[Number]) -> Iterator[Reading]:
    for series, rate in ((series, rate) for series, rates in candidates for rate in rates):
        evidence.spend(len(series.flows) + len(totals))
        today = series.value(rate.value)
        later = today / (1 + rate.value)
        for own in totals:
            if own.is_near(today):
                yield Reading(series, own, rate)
            elif series.dates:
                continue
            elif own.is_near(later):
                yield Reading(series, own, rate, 1)
            elif own.value < later and (outlay := one_outlay(evidence, series, own, later)):
                yield Reading(Series((outlay, *series.flows), (), outlay.value > 0), own, rate)


def _with_parts(evidence: Evidence, candidates: Candidates, totals: Sequence[Number]) -> Iterator[Reading]:
    """An outlay may stand apart from the flows in several cells."""
    later_flows = [each for each in candidates if not each[0].dates and each[0].amounts[0] >= 0]
    for own in totals[: MOST_COMPLETED // 2]:
        for series, rate in _nearest_pairs(later_flows, own):
            if parts := outlay_in_parts(evidence, series, own, series.value(rate.value) / (1 + rate.value)):
                whole = Series((parts[0], *series.flows), (), parts[0].value > 0, further_outlays=parts[1:])
                yield Reading(whole, own, rate)
                break


def _nearest_pairs(candidates: Candidates, own: Number) -> list[tuple[Series, Rate]]:
    here = [each for each in candidates if each[0].flows[0].at.sheet == own.at.sheet]
    pairs = [(series, rate) for series, rates in here for rate in rates[:3]]
    return sorted(pairs, key=lambda pair: distance(pair[0].flows[0].at, own.at))[:MOST_COMPLETED]


def _at_shown_rates(evidence: Evidence, candidates: Candidates, totals: Sequence[Number]) -> Iterator[Reading]:
    """A row of present values shows the rate, even if that has no known label or stands only in its formulas."""
    return _valued(evidence, [(series, shown_rates(evidence, series)) for series, _ in candidates], totals)


def _with_extras(evidence: Evidence, candidates: Candidates, totals: Sequence[Number]) -> Iterator[Reading]:
    """A salvage value or the like may stand on a line of its own, and be discounted with the flows."""
    for own in [each for each in totals if not each.rounding][: MOST_COMPLETED // 2]:
        for series, rate in _nearest_pairs(candidates, own):
            values = [own.value] if series.dates else [own.value, own.value * (1 + rate.value)]
            if found := next(completed(evidence, series, rate.value, values), None):
                yield Reading(found[1], own, rate, found[0])
                break


def _internal_rate(evidence: Evidence, series: Series) -> Number | None:
    for own in sorted(own_rates(evidence), key=lambda each: each.at.sheet != series.flows[0].at.sheet):
        evidence.spend(2 * len(series.flows))
        gap = max(IRR_PRECISION, min(own.rounding, 1e-3))
        if -0.99 < own.value < 100 and series.value(own.value - gap) * series.value(own.value + gap) < 0:
            return own
    return None


def _proposal(evidence: Evidence, reading: Reading) -> Proposal:
    series, rate = reading.series, reading.rate
    pointers = [Pointer("cash_flows", series.flows, frozenset({0} if series.outlay_is_positive else ()))]
    for extra in series.extras:
        pointers.append(Pointer("cash_flows", extra.numbers, frozenset(range(len(extra.numbers) * (extra.sign < 0)))))
    for part in series.further_outlays:
        pointers.append(Pointer("cash_flows", [part], frozenset({0} if part.value > 0 else ()), len(series.flows) - 1))
    pointers += [Pointer("dates", series.dates)] * bool(series.dates)
    timing = {"dates", "periods_per_year", "valuation_date", "day_count"}
    proposal = Proposal(pointers, {}, timing, proves=["npv" if rate else "irr"], own=reading.own)
    proposal.is_sure = rate is not None
    first = evidence.periods_of(series.flows).first
    if rate and (count := _periods_a_year(evidence, series)) > 1:
        yearly = (1 + rate.value) ** count - 1
        proposal.stated |= {"discount_rate": yearly, "periods_per_year": count}
        said = (
            "The workbook's NPV in cell {cell} discounts each of {count} periods a year at {rate:rate}. That is "
            "{yearly:rate} a year, which this answer uses."
        )
        wording = say(said, cell=str(reading.own.at), count=count, rate=rate.value, yearly=yearly)
        proposal.warnings.append(Notice.warning("assumed_order", wording, "discount_rate", str(reading.own.at)))
    elif rate and rate.cell:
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


def _advise(evidence: Evidence, missing: Collection[str]) -> Advice | None:
    """A company's row of flows often begins with past years, and neither its label nor its end tells its value."""
    has_shares = evidence.labelled(words.TERMINAL) and evidence.labelled(words.SHARES)
    if "cash_flows" not in missing or not (has_shares or evidence.results(words.ENTERPRISE_VALUE)):
        return None
    said = (
        "The workbook seems to value a company. For that value, send the file to the model dcf. To value some of its "
        "flows here, point at them without any past years, and say with `first_flow_at` when the first one falls."
    )
    return Advice("cash_flows", say(said), replaces_offers=True)


PROOF = Proof(search, compare, lambda evidence: bool(own_values(evidence) or own_rates(evidence)), advise=_advise)
