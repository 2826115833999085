"""What follows a workbook's last flow: growth for ever, or a sale."""

from bisect import bisect
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from aftertax.catalog.proof import words
from aftertax.catalog.proof.discounting import Discounting, Rate, flow_runs, holds_terminal_value
from aftertax.catalog.proof.evidence import EXACT, MOST_BESIDE, Evidence, Number, distinct, nearest
from aftertax.catalog.proof.slips import Parts, miswritten_perpetuities, totals

LOWEST_GROWTH = -0.05
MOST_CELLS = 12


class Ending(NamedTuple):
    value: float
    growth: Rate | None = None
    next_flow: Number | None = None
    """Where it is not the last flow, grown."""
    rate: Number | None = None
    """Where it is not the last year's."""
    sale: Number | None = None
    intended: float | None = None
    """Where `value` comes from a slip in the formula, what the inputs give."""


class Valuation(NamedTuple):
    discounting: Discounting
    ending: Ending
    value: float
    """What these inputs give."""
    own_value: float
    """What the workbook makes of them."""
    own: Number | None
    """The cell that holds that. Without one, only the terminal value is shown."""
    shown: tuple[Number, ...]
    """The terminal value and its present value, as far as cells hold them."""


def unfolded(evidence: Evidence, discounting: Discounting) -> Discounting:
    """Where the last flow includes the terminal value: the same discounting of the row that has the flows alone."""
    *years, last = discounting.flows
    for run in flow_runs(evidence) if holds_terminal_value(discounting.flows) else ():
        evidence.spend(len(run.numbers))
        for start in range(len(run.numbers) - len(years)):
            *same, own = run.numbers[start : start + len(years) + 1]
            if own.value != last.value and all(a.is_near(b.value) for a, b in zip(same, years, strict=True)):
                rest = last.value - own.value
                if terminal := evidence.find(rest, words.TERMINAL, last.at, discounting.slack):
                    present = discounting.present_value - rest * discounting.factors[-1]
                    return replace(discounting, flows=[*same, own], present_value=present, after=terminal)
    return discounting


def valuations(evidence: Evidence, discounting: Discounting) -> Iterator[Valuation]:
    """Those that the workbook shows."""
    *years, last = discounting.flows
    is_large = holds_terminal_value(discounting.flows)
    if is_large and len(years) > 1:  # The terminal value may have been discounted as one more year.
        present = discounting.present_value - last.value * discounting.factors[-1]
        shorter = replace(discounting, flows=years, factors=discounting.factors[:-1], present_value=present, after=last)
        shorter.row, shorter.rates = shorter.row[:-1], shorter.rates[: len(years)]
        endings = [each for each in _endings(evidence, shorter) if last.is_near(each.value, discounting.slack)]
        endings = [each for each in endings if each.growth or words.TERMINAL.search(last.above)]
        if found := [each for ending in endings if (each := _shown(evidence, shorter, ending))]:
            yield from found
            return
    for ending in _endings(evidence, discounting):
        if valuation := _shown(evidence, discounting, ending):
            yield valuation
    own = evidence.find(discounting.present_value, words.ENTERPRISE_VALUE, discounting.near, needs_label=True)
    if own and is_large:  # The last flow includes it.
        yield Valuation(discounting, Ending(0.0), own.value, own.value, own, ())


def _endings(evidence: Evidence, discounting: Discounting) -> list[Ending]:
    near, last = discounting.near, discounting.flows[-1]
    shown = [each for each in evidence.results(words.TERMINAL) if abs(each.value) > abs(last.value)]
    sales = distinct([*shown, *filter(None, [discounting.after])], near, MOST_CELLS)
    endings = list(_growing(evidence, discounting, sales))
    parts = _parts(discounting, Ending(1.0, sale=last))
    for own in distinct(evidence.results(words.ENTERPRISE_VALUE), near, MOST_CELLS):
        sales += evidence.equal_to((own.value - parts.flows) / parts.terminal_factor)[:1]
    evidence.spend(4 * (len(endings) + len(sales)))
    grown = sorted(each.value * factor for each in endings for factor in (1, discounting.factors[-1]))
    for sale in distinct(sales, near, 2 * MOST_CELLS):
        place = bisect(grown, sale.value)
        is_grown = any(sale.is_near(each, discounting.slack) for each in grown[max(place - 1, 0) : place + 1])
        if abs(sale.value) > abs(last.value) and not is_grown:
            endings.append(Ending(sale.value, sale=sale))
    return endings


def _growing(evidence: Evidence, discounting: Discounting, shown: list[Number]) -> Iterator[Ending]:
    """Gordon's formula, from the last flow grown or from a flow of its own, and as it is often miswritten."""
    near, last, final = discounting.near, discounting.flows[-1], discounting.rates[-1].value
    rates: list[tuple[float, Number | None]] = [(final, None)]
    if discounting.rate_after and discounting.rate_after.value != final:
        rates.append((discounting.rate_after.value, discounting.rate_after))
    cells = [each for each in evidence.labelled(words.GROWTH) if LOWEST_GROWTH < each.value < final]
    growths = [Rate(each.value, each) for each in distinct(cells, near, MOST_CELLS)]
    for value in (each.value for each in shown if each.value + last.value):
        solved = (value * final - last.value) / (value + last.value)
        if LOWEST_GROWTH < solved < final and not any(abs(solved - each.value) < 1e-9 for each in growths):
            cell = nearest(evidence.equal_to(solved, 1e-7), near)
            if cell and not cell.says(words.IMPLIED):
                growths.append(Rate(cell.value, cell))
            elif abs(solved - round(solved, 4)) < 1e-11:
                growths.append(Rate(round(solved, 4), None))
    flows = [*filter(None, [discounting.after]), *distinct(evidence.results(words.NEXT_FLOW), near, 3)]
    for growth, (rate, rate_cell) in ((growth, rate) for growth in growths for rate in rates if growth.value < rate[0]):
        grown = last.value * (1 + growth.value)
        yield Ending(grown / (rate - growth.value), growth, None, rate_cell)
        fitting = (each for value in shown for each in evidence.equal_to(value.value * (rate - growth.value)))
        implied = (each for each in fitting if each.says(words.FLOWS) and not each.says(words.PRESENT_VALUES))
        for flow in dict.fromkeys([*flows, *implied]):
            if not (flow.is_near(grown, discounting.slack) or flow.is_near(last.value)):
                yield Ending(flow.value / (rate - growth.value), growth, flow, rate_cell)
        for value, _ in miswritten_perpetuities(last.value, growth.value, rate) if growth.cell else ():
            if any(each.is_near(value, discounting.slack) for each in shown):
                yield Ending(value, growth, None, rate_cell, intended=grown / (rate - growth.value))


def _parts(discounting: Discounting, ending: Ending) -> Parts:
    return Parts(
        discounting.present_value,
        sum(flow.value for flow in discounting.flows),
        ending.value,
        discounting.factors[-1],
        discounting.rates[-1].value,
        discounting.timing.mid_year,
        ending.growth is None,
        discounting.flows[-1].value,
        discounting.before.value if discounting.before else 0.0,
    )


def _shown(evidence: Evidence, discounting: Discounting, ending: Ending) -> Valuation | None:
    """A total alone proves little, so it must be labelled as the enterprise value, and be the right total."""
    near, slack = discounting.near, discounting.slack
    evidence.spend(8)
    held = evidence.find(ending.value, words.TERMINAL, near, slack)
    if discounting.after and discounting.after.is_near(ending.value, slack):
        held = discounting.after
    if ending.growth and not held and discounting.row:  # It may have been worked out from the discounted last flow.
        held = evidence.find(ending.value * discounting.factors[-1], words.TERMINAL, near, needs_label=True)
    is_computed = bool(ending.growth and held)
    is_discounted = bool(discounting.row) or discounting.is_whole
    parts = _parts(discounting, ending)
    right, *wrong = totals(parts) if is_discounted or is_computed else [next(totals(parts))]
    value = right.value if ending.intended is None else next(totals(parts._replace(terminal=ending.intended))).value
    partly = None
    for total in (right, *wrong):
        evidence.spend(8)
        present = None
        if total.terminal is not None and total.terminal != ending.value:
            present = evidence.find(total.terminal, words.TERMINAL, near, slack)
            if not present and discounting.after and discounting.row:
                present = nearest(evidence.equal_to(total.terminal), near)
        has_terminal = is_computed or bool(present)
        if not (has_terminal or total is right or (total.terminal == ending.value and is_exit(evidence, ending))):
            continue
        if total.cause and ending.sale and discounting.timing.mid_year and not is_exit(evidence, ending):
            continue  # It may be a growing perpetuity that we do not know, which is rightly taken from mid-year.
        needs_label = total.terminal is None or not (has_terminal and is_discounted)
        own = evidence.find(total.value, words.ENTERPRISE_VALUE, near, slack, needs_label=needs_label)
        if total is right and discounting.total and discounting.total.is_near(total.value, slack):
            own = own or discounting.total
        shown = tuple(filter(None, (held, present)))
        if own and (is_discounted or slack == EXACT or has_terminal):
            return Valuation(discounting, ending, value, own.value, own, shown)
        if is_discounted and (present or (is_computed and total is right)) and not (partly and len(partly.shown) > 1):
            partly = Valuation(discounting, ending, value, total.value, None, shown)
    return None if _may_be_a_flow(discounting, ending) else partly


def _may_be_a_flow(discounting: Discounting, ending: Ending) -> bool:
    """Without a total, only its size or its heading tells a terminal value from the flow of one more year."""
    sale = ending.sale
    if sale is None or sale != discounting.after or is_called_terminal(sale):
        return False
    return not holds_terminal_value([discounting.flows[-1], sale])


def is_called_terminal(number: Number) -> bool:
    """By the label of its row, or by the heading over it."""
    return number.says(words.TERMINAL) or words.TERMINAL.search(number.above) is not None


def is_exit(evidence: Evidence, ending: Ending) -> bool:
    """Whether the value is a stated multiple of one of the workbook's figures."""
    multiples = (
        each for each in evidence.labelled(words.MULTIPLE) if 1 < each.value < 100 and each.beside <= MOST_BESIDE
    )
    return any(evidence.equal_to(ending.value / each.value, 1e-4) for each in multiples)
