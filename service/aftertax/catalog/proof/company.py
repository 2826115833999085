"""What a forecast's own lines say of a reading of it as a request to `company`.

A sheet shows revenue beside its growth, and EBIT beside EBITDA and both margins. Of lines that agree, one is the input.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from aftertax.catalog.proof import words
from aftertax.catalog.proof.comparison import differs, mind_timing, row_of
from aftertax.catalog.proof.discounting import Timing, factors_of
from aftertax.catalog.proof.evidence import ROUGH, Comparison, Computed, Evidence, Match, Number, Proof
from aftertax_schemas.notices import Notice, say

ROUNDED_RATIO, ROUNDED_AMOUNT = 0.001, 0.01
"""How far the rounding of amounts may move a ratio of two of them, and what share of a sum it may be."""

Line = Sequence[float | None]

_SHARES_OF_REVENUE = {
    "ebit_margins": "ebit_forecast",
    "ebitda_margins": "ebitda_forecast",
    "depreciation_shares": "depreciation_forecast",
    "capex_shares": "capex_forecast",
}


def _workings(request: Mapping[str, Any]) -> Iterator[str]:
    revenue = request.get("revenue_forecast")
    if revenue and None not in revenue:
        before = [request.get("revenue"), *revenue]
        growth = [now / last - 1 if last else None for last, now in zip(before, revenue, strict=False)]
        if _shows(request.get("growth_rates"), growth):
            yield "growth_rates"
        for shares, amounts in _SHARES_OF_REVENUE.items():
            pairs = zip(request.get(amounts, ()), revenue, strict=False)
            if _shows(
                request.get(shares), [part / whole if part is not None and whole else None for part, whole in pairs]
            ):
                yield shares
        if not {"growth_rates", "sales_to_capital", "working_capital_shares"} & request.keys():
            yield "revenue"
    depreciation, no_change = request.get("depreciation_forecast"), [0.0] * len(request.get("capex_forecast", ()))
    if "terminal_margin" not in request and _add_up(
        request.get("ebitda_forecast"), request.get("ebit_forecast"), depreciation
    ):
        yield "ebit_forecast"
    spent = _sum(request.get("capex_forecast"), request.get("working_capital_changes", no_change))
    if _add_up(spent, request.get("net_investment_forecast"), depreciation):
        yield "net_investment_forecast"


def _shows(shown: Line | None, ratios: Line) -> bool:
    """A list that stops short holds its last entry, so it must fit the later years too."""
    if not shown or len(shown) > len(ratios):
        return False
    pairs = zip([*shown, *[shown[-1]] * (len(ratios) - len(shown))], ratios, strict=True)
    gaps = [abs(abs(each) - abs(ratio)) for each, ratio in pairs if each is not None and ratio is not None]
    places = next((n for n in (2, 3) if all(each is None or round(each, n) == each for each in shown)), 4)
    return bool(gaps) and max(gaps) <= 0.5 * 10**-places + ROUNDED_RATIO


def _sum(first: Line | None, second: Line | None) -> list[float] | None:
    if not first or not second or len(first) != len(second) or None in (*first, *second):
        return None
    return [(one or 0.0) + (other or 0.0) for one, other in zip(first, second, strict=True)]


def _add_up(total: Line | None, first: Line | None, second: Line | None) -> bool:
    parts = _sum(first, second)
    if not total or not parts or len(total) != len(parts):
        return False
    pairs = zip(total, parts, strict=True)
    return all(each is not None and abs(each - part) <= ROUNDED_AMOUNT * abs(part) for each, part in pairs)


def compare(evidence: Evidence, computed: Computed) -> Comparison:
    """The sheet's own free cash flows prove the lines that were read, and their signs."""
    comparison, near = Comparison(), computed.near
    flows = [year["free_cash_flow"] for year in computed.results["years"]]
    rows = [
        run.numbers
        for run in evidence.runs
        if run.says(words.FREE_FLOWS) and run.says(words.FLOWS) and not run.says(words.PRESENT_VALUES)
    ]
    stretches = [
        row[start : start + len(flows)]
        for row in rows
        for start, first in enumerate(row[: len(row) - len(flows) + 1])
        if first.at.sheet == near.sheet and len(row) >= len(flows)
    ]
    for own in stretches:
        if all(_is_near(cell, flow) for cell, flow in zip(own, flows, strict=True)):
            comparison.matches.append(Match("free_cash_flow", [cell.at for cell in own], own[0].label))
            break
    else:
        for own in stretches[-1:]:
            cell, flow = max(zip(own, flows, strict=True), key=lambda pair: abs(pair[0].value - pair[1]))
            has_losses = computed.inputs["opening_loss"] or any(year["ebit"] < 0 for year in computed.results["years"])
            cause = "relieves its losses in another way" if has_losses else None
            differs(comparison, "free cash flow", cell, flow, cause)
    if total := evidence.find(computed.results["levered_value"], words.ENTERPRISE_VALUE, near):
        comparison.matches.append(Match("levered_value", [total.at], total.label))
        return comparison
    if "discount_rates" in computed.inputs:
        _mind_factors(evidence, computed, comparison)
    if not comparison.differences:
        _mind_value(evidence, computed, comparison)
    return comparison


def _mind_factors(evidence: Evidence, computed: Computed, comparison: Comparison) -> None:
    rates = [year["wacc"] for year in computed.results["years"]]
    timing = Timing(computed.inputs["timing"] == "mid_year", computed.inputs["year_remaining"])
    if row := row_of(evidence, factors_of(rates, timing, len(rates)), ROUGH):
        comparison.workings |= {each.at for each in row.numbers}
    else:
        mind_timing(evidence, comparison, rates, timing._replace(mid_year=not timing.mid_year))


def _mind_value(evidence: Evidence, computed: Computed, comparison: Comparison) -> None:
    """The same flows may be discounted from other dates, and be followed by another terminal value."""
    value = computed.results["levered_value"]
    here = [each for each in evidence.results(words.ENTERPRISE_VALUE) if each.at.sheet == computed.near.sheet]
    own = min(here, key=lambda each: abs(each.value - value), default=None)
    if own and not own.is_near(value, ROUGH):
        said = (
            "The workbook's own enterprise value in cell {cell} is {own:money}, but this answer's is {value:money}. "
            "Check `timing` and `terminal_investment`. To follow the workbook's working, send it to the model dcf."
        )
        wording = say(said, cell=str(own.at), own=own.value, value=value)
        comparison.differences.append(Notice.warning("workbook_differs", wording, cell=str(own.at)))


def _is_near(cell: Number, flow: float) -> bool:
    """A flow is made of four or five lines, each of which may have been rounded."""
    return abs(cell.value - flow) <= ROUGH * abs(flow) + 2 * min(cell.rounding, ROUNDED_AMOUNT * abs(flow))


PROOF = Proof(lambda _: [], compare, lambda _: False, workings=lambda request: list(_workings(request)))
