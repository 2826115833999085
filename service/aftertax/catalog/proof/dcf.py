"""The readings of a workbook that reproduce its valuation, as requests to `dcf`."""

import math
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

from aftertax.catalog.proof import words
from aftertax.catalog.proof.bridge import ASSETS, CASH, CLAIMS, DEBT, Bridge, find_bridge
from aftertax.catalog.proof.dated import OffYears, off_years
from aftertax.catalog.proof.dcf_comparison import compare
from aftertax.catalog.proof.discounting import (
    DAY_COUNT_DRIFT,
    Discounting,
    Rate,
    Timing,
    discounted,
    from_formulas,
    from_labels,
    from_present_values,
    holds_terminal_value,
)
from aftertax.catalog.proof.evidence import ROUGH, Advice, Evidence, Pointer, Proof, Proposal
from aftertax.catalog.proof.terminal import (
    LOWEST_GROWTH,
    Ending,
    Valuation,
    is_called_terminal,
    is_exit,
    unfolded,
    valuations,
)
from aftertax_schemas.notices import Notice, say

MOST_READINGS = 6
HIGHEST_OFFERED_GROWTH = 0.1
DISCOUNTING = {"timing", "first_period_length", "discount_rate", "discount_rates"}
HORIZON = {"terminal_growth", "terminal_value", "terminal_cash_flow", "terminal_discount_rate"}
BRIDGE = {DEBT, CASH, CLAIMS, ASSETS}


def search(evidence: Evidence) -> list[Proposal]:
    rows = [_without_base_year(evidence, each) for each in from_present_values(evidence)]
    shown = list(_yearly(evidence, chain(rows, from_formulas(evidence))))
    shown = [unfolded(evidence, each) for each in _not_cut_short(shown)]
    found = [valuation for each in shown for valuation in valuations(evidence, each)]
    if not any(each.own for each in found) and evidence.results(words.ENTERPRISE_VALUE):
        tried = [
            valuation for each in from_labels(evidence) for valuation in valuations(evidence, _summed(evidence, each))
        ]
        found += [each for each in tried if any(_yearly(evidence, [each.discounting]))]
    best = _distinct(
        [each for each in found if each.own] or [each for each in found if _is_only_ending(evidence, each)]
    )
    bridged = [
        (each, find_bridge(evidence, each.own_value, (each.own or each.shown[0]).at, each.discounting.slack))
        for each in best
    ]
    carried = [(each, bridge) for each, bridge in bridged if bridge]  # The one that the workbook goes on with.
    if bridged:
        proposals = [_valued(evidence, *pair) for pair in carried or bridged]
        if len(carried) == 1:
            proposals[0].warnings += _passed_over([each for each, bridge in bridged if not bridge], carried[0][0])
        return proposals
    whole = _at_each_rate([each for each in shown if each.is_whole and each.flows[0].says(words.FLOWS)])
    offered = [_offered(evidence, each) for each in off_years(evidence)] if not whole else []
    return (offered or [_without_ending(evidence, each, whole) for each in whole])[:MOST_READINGS]


def _at_each_rate(discountings: Sequence[Discounting]) -> list[Discounting]:
    """The same flows may be discounted at several rates. One that is named as the rate stands before the others."""
    named = [each for each in discountings if (cell := each.rates[0].cell) and cell.says(words.RATE)]
    flows_of_named = {tuple(each.flows) for each in named}
    kept = (each for each in discountings if each in named or tuple(each.flows) not in flows_of_named)
    return list({(*each.flows, *(rate.value for rate in each.rates)): each for each in kept}.values())


def _without_base_year(evidence: Evidence, discounting: Discounting) -> Discounting:
    """Last year's flow may stand undiscounted in the row of present values, and be left out of their sum."""
    before, later = discounting.before, discounting.present_value
    if not (before and before.value > 0):
        return discounting
    without, with_it = (
        evidence.find(total, words.SUM, discounting.near, discounting.slack, needs_label=True)
        for total in (later, later + before.value)
    )
    return replace(discounting, before=None) if without and not with_it else discounting


def _not_cut_short(discountings: Sequence[Discounting]) -> list[Discounting]:
    """Scenarios may share their first years, so that the present values of one fit the beginning of the other."""
    wholes = {tuple(each.flows) for each in discountings if each.is_whole}
    lengths = {len(each.flows) for each in discountings if not each.is_whole}
    beginnings = {flows[:length] for flows in wholes for length in lengths if length < len(flows)}
    return [each for each in discountings if each.is_whole or tuple(each.flows) not in beginnings]


def _passed_over(others: Sequence[Valuation], chosen: Valuation) -> Iterator[Notice]:
    for own in (each.own for each in others if each.own and not each.own.is_near(chosen.own_value, ROUGH)):
        said = (
            "The workbook holds another valuation, of {own:money} in cell {cell}, which was not read. This answer is "
            "for the one that leads on to its equity value. For the other, point at its inputs with `cell=FIELD:RANGE`."
        )
        yield Notice.warning("unread_input", say(said, own=own.value, cell=str(own.at)), cell=str(own.at))


def _offered(evidence: Evidence, dated: OffYears) -> Proposal:
    discounting = discounted(dated.flows, dated.rate, Timing(), None)
    ending = Ending(dated.terminal.value, sale=dated.terminal)
    valuation = Valuation(discounting, ending, math.nan, dated.own.value, dated.own, ())
    proposal = _valued(evidence, valuation, find_bridge(evidence, dated.own.value, dated.own.at, discounting.slack))
    proposal.faults.append(dated.fault)
    return proposal


def _without_ending(evidence: Evidence, discounting: Discounting, rivals: Sequence[Discounting]) -> Proposal:
    """Labels may supply a terminal value, unless the flows may hold it already."""
    proposal = _discounted(evidence, discounting)
    if sum(tuple(each.flows) == tuple(discounting.flows) for each in rivals) > 1:
        proposal.own = next(iter(discounting.row), discounting.rates[0].cell or proposal.own)
    proposal.withheld = set(HORIZON) if holds_terminal_value(discounting.flows) else set()
    return proposal


def _yearly(evidence: Evidence, discountings: Iterable[Discounting]) -> Iterator[Discounting]:
    """A first year that is taken as today's is a slip or a valuation at its end, and nothing tells which."""
    for each in discountings:
        if evidence.periods_of(each.flows).a_year in (None, 1) and not (each.before and each.before.value > 0):
            yield each


def _summed(evidence: Evidence, discounting: Discounting) -> Discounting:
    """A cell that holds the sum of the present values does what a row of them would."""
    discounting.slack = ROUGH / 2 if evidence.is_rounded else discounting.slack
    total = evidence.find(discounting.present_value, words.SUM, discounting.near, needs_label=True)
    discounting.is_whole = total is not None
    return discounting


def _is_only_ending(evidence: Evidence, valuation: Valuation) -> bool:
    """Without a total, a terminal value is the workbook's only if it has no other."""
    last, sheets = valuation.discounting.flows[-1], {each.at.sheet for each in valuation.shown}
    others = [each for each in evidence.results(words.TERMINAL) if each.at.sheet in sheets]
    others += filter(None, [valuation.discounting.after])
    amounts = [each for each in others if abs(each.value) > 2 * abs(last.value)]
    return all(any(each.is_near(shown.value, ROUGH) for shown in valuation.shown) for each in amounts)


def _distinct(found: Sequence[Valuation]) -> list[Valuation]:
    """One reading for each value, and for each of the workbook's totals: the one that shows most of its inputs."""

    def merit(each: Valuation) -> tuple[float, ...]:
        discounting, flows = each.discounting, each.discounting.flows
        gap = abs(each.own_value / each.value - 1) if each.value else 0.0
        is_slip = gap > max(ROUGH, discounting.slack)
        labelled = flows[0].says(words.FLOWS) + flows[0].says(words.FREE_FLOWS) - flows[0].says(words.PRESENT_VALUES)
        shows = bool(discounting.row), discounting.is_whole, len(each.shown), bool(each.ending.growth)
        sale = each.ending.sale  # An unnamed amount that seems discounted too far is rather the last year's flow.
        is_far_fetched = is_slip and sale and not is_called_terminal(sale)
        ties = not is_slip, labelled, not each.ending.next_flow, len(flows), -gap
        return not is_far_fetched, bool(each.ending.value), *shows, *ties

    kept: list[Valuation] = []
    for each in sorted(found, key=merit, reverse=True):
        slack = max(each.discounting.slack, 1e-7)
        same = (
            math.isclose(each.value, other.value, rel_tol=slack)
            or (each.own and math.isclose(each.own_value, other.own_value))
            for other in kept
        )
        if not any(same):
            kept.append(each)
    labelled = [each for each in kept if each.own and each.own.says(words.ENTERPRISE_VALUE)]
    return (labelled or kept)[:MOST_READINGS]


def _set(proposal: Proposal, name: str, rate: Rate) -> None:
    if rate.cell:
        proposal.pointers.append(Pointer(name, [rate.cell]))
    else:
        proposal.stated[name] = rate.value


def _discounted(evidence: Evidence, discounting: Discounting) -> Proposal:
    proposal = Proposal([Pointer("free_cash_flows", discounting.flows)], {}, set(DISCOUNTING), own=discounting.flows[0])
    if len(discounting.rates) > 1:
        proposal.pointers.append(Pointer("discount_rates", [rate.cell for rate in discounting.rates if rate.cell]))
    else:
        _set(proposal, "discount_rate", discounting.rates[0])
    if discounting.timing.mid_year:
        proposal.stated["timing"] = "mid_year"
    if (length := discounting.timing.first_length) < 1:
        stated = [each for each in evidence.labelled(words.PART_YEAR) if abs(each.value - length) < DAY_COUNT_DRIFT]
        cell = min(
            (each for each in stated if 0 < each.value < 1), key=lambda each: abs(each.value - length), default=None
        )
        _set(proposal, "first_period_length", Rate(length, cell))
    if discounting.before:
        proposal.pointers.append(Pointer("initial_investment", [discounting.before], frozenset({0})))
    return proposal


def _valued(evidence: Evidence, valuation: Valuation, bridge: Bridge | None) -> Proposal:
    proposal, ending = _discounted(evidence, valuation.discounting), valuation.ending
    proposal.own, proposal.proves = valuation.own or valuation.shown[0], ["levered_value"]
    proposal.settled |= HORIZON
    proposal.is_sure = bool(valuation.own or valuation.discounting.row)
    if ending.growth:
        _set(proposal, "terminal_growth", ending.growth)
        cells = {"terminal_cash_flow": ending.next_flow, "terminal_discount_rate": ending.rate}
        proposal.pointers += [Pointer(name, [cell]) for name, cell in cells.items() if cell]
    else:
        _set(proposal, "terminal_value", Rate(ending.value, ending.sale))
        proposal.warnings += _fixed_ending(evidence, valuation)
    if bridge:
        _add_bridge(proposal, bridge)
    elif any(each.at.sheet == proposal.own.at.sheet for each in evidence.results(words.EQUITY_VALUE)):
        proposal.withheld = {*BRIDGE, "shares"}
    return proposal


def _fixed_ending(evidence: Evidence, valuation: Valuation) -> Iterator[Notice]:
    sale = valuation.ending.sale
    if sale and is_exit(evidence, valuation.ending):
        return
    said = (
        "The terminal value in cell {cell} was taken as it stands, so it will not change with the flows or the "
        "discount rate. If it stands for growth for ever, give `terminal_growth` in its place."
        if sale
        else "The last flow, in cell {cell}, seems to include the terminal value, so no other was added. That value "
        "will not change with the discount rate. To have it worked out, point at flows that leave it out."
    )
    cell = str((sale or valuation.discounting.flows[-1]).at)
    yield Notice.warning("fixed_terminal_value", say(said, cell=cell), "terminal_value", cell)


def _add_bridge(proposal: Proposal, bridge: Bridge) -> None:
    proposal.settled |= BRIDGE
    proposal.proves.append("equity_value")
    for term in bridge.terms:
        proposal.pointers.append(Pointer(term.field, [term.number], frozenset({0} if term.number.value < 0 else ())))
    if not any(term.field == DEBT for term in bridge.terms):
        proposal.stated[DEBT] = 0.0
    if bridge.shares:
        proposal.settled.add("shares")
        proposal.proves.append("value_per_share")
        count = bridge.shares.value * bridge.scale
        _set(proposal, "shares", Rate(count, bridge.shares if bridge.scale == 1 else None))
        if bridge.scale != 1:
            said = (
                "The shares in cell {cell} are in another scale than the amounts, as the workbook's value per share "
                "shows. They were taken as {count:number}."
            )
            wording = say(said, cell=str(bridge.shares.at), count=count)
            proposal.warnings.append(Notice.warning("mixed_units", wording, "shares", str(bridge.shares.at)))


def _workings(request: Mapping[str, Any]) -> Iterator[str]:
    """EBIT and investment beside the flows that they give, and a terminal value beside the growth that gives it."""
    if any(isinstance(value, list) and None in value for value in request.values()):
        return
    flows, ebit, investment = (
        request.get(each) for each in ("free_cash_flows", "ebit_forecast", "net_investment_forecast")
    )
    if flows and ebit and investment and len(flows) == len(ebit) == len(investment):
        taxes = request.get("tax_rates") or [request.get("tax_rate", math.nan)] * len(flows)
        years = zip(flows, ebit, investment, taxes, strict=False)
        if all(abs(profit * (1 - tax) - spent - flow) <= 0.01 * abs(profit) for flow, profit, spent, tax in years):
            yield from ("ebit_forecast", "net_investment_forecast")
            yield from ("tax_rate", "tax_rates") * _is_at_own_wacc(request)
    growth, value, rate = (request.get(each) for each in ("terminal_growth", "terminal_value", "discount_rate"))
    if flows and value is not None and growth is not None and rate is not None and growth < rate:
        following = request.get("terminal_cash_flow", flows[-1] * (1 + growth))
        if math.isclose(
            following / (request.get("terminal_discount_rate", rate) - growth or math.nan), value, rel_tol=ROUGH
        ):
            yield "terminal_value"


def _is_at_own_wacc(request: Mapping[str, Any]) -> bool:
    return "unlevered_rate" not in request


def _is_valued(evidence: Evidence) -> bool:
    return bool(evidence.results(words.ENTERPRISE_VALUE) or evidence.results(words.PRESENT_VALUES) or evidence.calls)


def _advise(evidence: Evidence, missing: Collection[str]) -> Advice | None:
    """A project ends with its last flow, and growth for ever would overstate it many times."""
    goes_on = any(evidence.results(each) or evidence.headed(each) for each in (words.TERMINAL, words.ENTERPRISE_VALUE))
    if goes_on or HORIZON.isdisjoint(missing):
        return None
    said = "If nothing follows the last flow, as in a project, add {query:query}, or send the file to the model npv."
    ends = say(said, query="terminal_value=0")
    growths = [each for each in evidence.results(words.GROWTH) if not each.says(words.LINE_ITEM)]
    growths = [each for each in growths if LOWEST_GROWTH < each.value < HIGHEST_OFFERED_GROWTH]
    if not growths:
        return Advice("terminal_growth", ends)
    growth = min(growths, key=lambda each: each.value)  # Growth within the forecast is mostly the higher.
    said = "If the growth of {growth:rate} in cell {cell} lasts for ever after the forecast, add {query:query}. {ends}"
    query = f"terminal_growth={growth.value!r}"
    return Advice("terminal_growth", say(said, growth=growth.value, cell=str(growth.at), query=query, ends=ends))


PROOF = Proof(search, compare, _is_valued, _is_at_own_wacc, lambda request: list(_workings(request)), _advise)
