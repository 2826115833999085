"""An `npv` answer against the workbook's own NPV, IRR and present values."""

from collections.abc import Sequence

from aftertax.addresses import range_of
from aftertax.catalog.proof import words
from aftertax.catalog.proof.comparison import NEARLY, ROUNDED, differs, match, match_present_values, row_of
from aftertax.catalog.proof.evidence import EXACT, Comparison, Computed, Evidence, Number, nearest
from aftertax.catalog.proof.npv_series import IRR_PRECISION, likely_rates, own_rates, own_values
from aftertax_schemas.notices import Notice, say

FIRST_FLOWS = {0.0: "today", 0.5: "half a period from today", 1.0: "one period from today"}


def compare(evidence: Evidence, computed: Computed) -> Comparison:
    comparison, (inputs, results, near) = Comparison(), computed
    rates = own_rates(evidence)
    for own in rates:
        if any(abs(own.value - root) <= max(IRR_PRECISION, min(own.rounding, 1e-3)) for root in results["irr_roots"]):
            match(comparison, "irr", own)
            break
    if results["npv"] is not None:
        _compare_value(evidence, computed, comparison)
    else:
        _mind_unvalued(evidence, computed, comparison)
    here = [each for each in rates if each.at.sheet == near.sheet and -1 < each.value < 10]
    if here and results["irr"] is not None and not any(each.result == "irr" for each in comparison.matches):
        frequency, own = inputs.get("periods_per_year", 1), min(here, key=lambda each: abs(each.value - results["irr"]))
        is_periodic = abs((1 + own.value) ** frequency - 1 - results["irr"]) < 1e-3 * frequency and frequency > 1
        was_contradicted, has_value = (
            comparison.is_contradicted,
            any(each.result == "npv" for each in comparison.matches),
        )
        cause = _other_flows(evidence, own, inputs["cash_flows"]) if has_value else None
        cause = "gives a rate for one period, not for a year" if is_periodic else cause
        differs(comparison, "IRR", own, results["irr"], cause, "rate")
        comparison.is_contradicted = was_contradicted or (comparison.is_contradicted and not comparison.matches)
    if comparison.matches:
        comparison.settled |= {"cash_flows", "dates"}
    elif total := nearest(
        [each for each in evidence.results(words.ENTERPRISE_VALUE) if each.at.sheet == near.sheet], near
    ):
        said = (
            "The workbook values a company in cell {cell}. This answer counts every flow that was read, even one of a "
            "past year, and adds no terminal value. For the company's value, send the file to the model dcf."
        )
        cell = str(total.at)
        comparison.differences.append(Notice.warning("unread_input", say(said, cell=cell), cell=cell))
    return comparison


def _compare_value(evidence: Evidence, computed: Computed, comparison: Comparison) -> None:
    inputs, results, near = computed
    value, flows, step = results["npv"], inputs["cash_flows"], 1 + inputs["discount_rate"]
    has_row = match_present_values(
        comparison, evidence, _present_values(computed, inputs.get("first_flow_at", 0)), EXACT
    )
    if own := evidence.find(value, words.NPV, near):
        named = [
            each for each in _own_here(evidence, computed) if each.says(words.NPV) and not each.says(words.INFLOWS)
        ]
        is_step = not own.says(words.NPV) and named and flows[0] >= 0
        if not is_step or any(each.is_near(value, NEARLY) for each in named):
            match(comparison, "npv", own)
            return
        differs(comparison, "NPV", named[0], value, None)
        return
    if not has_row:
        _mind_timing(evidence, computed, comparison)
    totals = _own_here(evidence, computed)
    slips = [
        (value, NEARLY, ROUNDED),
        (value / step, EXACT, "passes today's flow to NPV, which discounts its first flow by a year"),
        (value * step, EXACT, "takes every flow a year earlier"),
        (value - flows[0], EXACT, "leaves out the first flow"),
        (value - 2 * flows[0], EXACT, "adds the outlay instead of deducting it"),
        (
            flows[0] + (value - flows[0]) * step**0.5,
            EXACT,
            "takes the flows after the first in the middle of their years",
        ),
        (sum(flows), EXACT, "adds up the flows without discounting them"),
    ]
    for total, slack, cause in slips:
        if found := nearest([each for each in totals if each.is_near(total, slack)], near):
            differs(comparison, "NPV", found, value, cause)
            return
    if totals:
        differs(comparison, "NPV", min(totals, key=lambda each: abs(each.value - value)), value, None)


def _own_here(evidence: Evidence, computed: Computed) -> list[Number]:
    """The NPVs on the sheet of the flows. One of next to nothing only checks the IRR."""
    least = 10 * IRR_PRECISION * max(map(abs, computed.inputs["cash_flows"]))
    return [each for each in own_values(evidence) if each.at.sheet == computed.near.sheet and abs(each.value) > least]


def _present_values(computed: Computed, first_at: float) -> list[float]:
    inputs = computed.inputs
    flows, step = inputs["cash_flows"], 1 + inputs["discount_rate"]
    if "dates" in inputs or len(flows) > 1000 or (first_at + len(flows) - 1) / inputs["periods_per_year"] >= 200:
        return []
    return [flow * step ** -((first_at + index) / inputs["periods_per_year"]) for index, flow in enumerate(flows)]


def _mind_timing(evidence: Evidence, computed: Computed, comparison: Comparison) -> None:
    """Present values that fit another date for the first flow."""
    for first_at, when in FIRST_FLOWS.items():
        if row := row_of(evidence, _present_values(computed, first_at)):
            cells = [each.at for each in row.numbers]
            said = "The present values in {cells} show that the first flow falls {when}."
            wording = say(said, cells=range_of(cells), when=when)
            comparison.shown = {"first_flow_at": first_at}
            comparison.shown_by = Notice.warning("assumed_order", wording, "first_flow_at", str(cells[0]))
            return


def _mind_unvalued(evidence: Evidence, computed: Computed, comparison: Comparison) -> None:
    """Without a rate there is no NPV to compare. But the workbook's must come from these flows at one of its rates."""
    inputs, _, near = computed
    totals = [each for each in _own_here(evidence, computed) if each.says(words.NPV)]
    rates = [each.value for each in likely_rates(evidence, near)]
    if not totals or not rates or "dates" in inputs or inputs["periods_per_year"] != 1:
        return
    for rate, first_at in ((rate, first_at) for rate in rates for first_at in FIRST_FLOWS):
        value = sum(_present_values(computed._replace(inputs={**inputs, "discount_rate": rate}), first_at))
        if any(each.is_near(value, NEARLY) for each in totals):
            return
    said = (
        "The workbook's own NPV in cell {cell} is {own:money}, but these flows give that at none of its rates. Check "
        "that they are all the flows behind it."
    )
    cell = str(totals[0].at)
    comparison.differences.append(
        Notice.warning("workbook_differs", say(said, cell=cell, own=totals[0].value), cell=cell)
    )
    comparison.is_contradicted = True


def _other_flows(evidence: Evidence, own: Number, flows: Sequence[float]) -> str | None:
    """The cause, if the formula of the workbook's IRR takes other flows than its NPV does."""
    for call in evidence.calls:
        cells = call.arguments[0]
        is_its = call.cell == own and call.function.endswith("IRR")
        if is_its and isinstance(cells, Sequence) and cells and [each.value for each in cells] != list(flows):
            return f"takes its IRR from {range_of([each.at for each in cells])}, which are not the flows of its NPV"
    return None
