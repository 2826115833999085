"""A `dcf` answer against the workbook's own figures: which it reproduces, and why it differs from the others."""

from collections.abc import Sequence
from itertools import product

from aftertax.catalog.proof import words
from aftertax.catalog.proof.bridge import ASSETS, CASH, CLAIMS, DEBT
from aftertax.catalog.proof.comparison import NEARLY, ROUNDED, differs, match, match_present_values, mind_timing, row_of
from aftertax.catalog.proof.dated import off_years
from aftertax.catalog.proof.discounting import Timing, factors_of, spot_factors
from aftertax.catalog.proof.evidence import EXACT, ROUGH, Comparison, Computed, Evidence, Number
from aftertax.catalog.proof.slips import Parts, Total, miswritten_perpetuities, totals

TIMING = {"timing", "first_period_length"}
NOT_COMPOUNDED = (
    "discounts each flow at its own year's rate for all the years up to it, and does not compound the rates"
)


def compare(evidence: Evidence, computed: Computed) -> Comparison:
    comparison, inputs, results = Comparison(), computed.inputs, computed.results
    slack = ROUGH if evidence.is_rounded else EXACT
    own = evidence.find(results["levered_value"], words.ENTERPRISE_VALUE, computed.near)
    if own:
        match(comparison, "levered_value", own)
        comparison.settled |= TIMING
    if "unlevered_rate" not in inputs:
        own = _compare_working(evidence, computed, comparison, own, slack)
    _compare_equity(evidence, computed, comparison, own, slack)
    if comparison.is_contradicted and any(
        each.result in ("equity_value", "value_per_share") for each in comparison.matches
    ):
        comparison.differences, comparison.is_contradicted = [], False  # That enterprise value was another one.
    return comparison


def _compare_working(
    evidence: Evidence, computed: Computed, comparison: Comparison, own: Number | None, slack: float
) -> Number | None:
    """The workbook's own enterprise value, if it has one."""
    inputs, results, near = computed
    flows, rates = ([year[name] for year in results["years"]] for name in ("free_cash_flow", "wacc"))
    timing = Timing(inputs["timing"] == "mid_year", inputs["first_period_length"])
    parts = _parts(computed, flows, rates, timing)
    factors = factors_of(rates, timing, len(flows))
    present = [flow * factor for flow, factor in zip(flows, factors, strict=True)]
    if has_row := match_present_values(comparison, evidence, present, ROUGH):
        comparison.settled |= TIMING
    if row := row_of(evidence, factors, slack):
        comparison.workings |= {each.at for each in row.numbers}
        comparison.settled |= TIMING
    elif not own and not has_row:
        mind_timing(evidence, comparison, rates, timing._replace(mid_year=not timing.mid_year))
    if "terminal_growth" in inputs and (terminal := evidence.find(parts.terminal, words.TERMINAL, near, slack)):
        match(comparison, "horizon_value", terminal)
    for value in (parts.flows, parts.terminal * parts.terminal_factor):
        comparison.workings |= {each.at for each in [evidence.find(value, words.SUM, near, slack)] if each}
    if own:
        return own

    other = (
        "takes the flows at the end of each year" if timing.mid_year else "takes the flows in the middle of each year"
    )
    retimed = next(totals(_parts(computed, flows, rates, timing._replace(mid_year=not timing.mid_year))))
    right, *wrong = totals(parts)
    slips = [*wrong, retimed._replace(cause=other, terminal=None)]
    spot = spot_factors(rates, timing) if len(set(rates)) > 1 else []
    slips += _at_spot_rates(parts, flows, spot) if spot else []
    if "terminal_growth" in inputs:
        for terminal_value, cause in miswritten_perpetuities(flows[-1], inputs["terminal_growth"], rates[-1]):
            slips += _with_cause(parts._replace(terminal=terminal_value), cause)
    for gap, total in (
        *((EXACT, each) for each in slips),
        *((ROUGH, each) for each in (right, *slips[: len(wrong) + 1])),
        (NEARLY, right),
    ):
        needs_label = total.terminal is None or not has_row
        if found := evidence.find(total.value, words.ENTERPRISE_VALUE, near, gap, needs_label=needs_label):
            differs(comparison, "enterprise value", found, right.value, total.cause or ROUNDED)
            return found
    for dated in off_years(evidence):
        is_its = dated.own.at.sheet == near.sheet and dated.rate.value == rates[-1]
        if is_its and (dated.flows[-1].value, dated.terminal.value) == (flows[-1], parts.terminal):
            differs(comparison, "enterprise value", dated.own, right.value, dated.cause)
            return dated.own
    sheets = {near.sheet, *(each.cells[0].sheet for each in comparison.matches)}
    labelled = evidence.results(words.ENTERPRISE_VALUE)
    if found := min(
        labelled, key=lambda each: (each.at.sheet not in sheets, abs(each.value - right.value)), default=None
    ):
        differs(comparison, "enterprise value", found, right.value, None)
    else:
        has_row |= _mind_spot_rates(evidence, comparison, flows, spot, present)
        _mind_discounted_ending(evidence, computed, comparison, right, slips)
        _mind_unexplained(evidence, computed, comparison, parts, has_row=has_row)
    return found


def _parts(computed: Computed, flows: Sequence[float], rates: Sequence[float], timing: Timing) -> Parts:
    factors, sale = factors_of(rates, timing, len(flows)), computed.inputs.get("terminal_value")
    present = sum(flow * factor for flow, factor in zip(flows, factors, strict=True))
    terminal = computed.results["horizon_value"] if sale is None else sale
    parts = Parts(present, sum(flows), terminal, factors[-1], rates[-1], timing.mid_year, sale is not None, flows[-1])
    return parts._replace(today=-(computed.inputs.get("initial_investment") or 0.0))


def _at_spot_rates(parts: Parts, flows: Sequence[float], factors: Sequence[float]) -> list[Total]:
    present = sum(flow * factor for flow, factor in zip(flows, factors, strict=True))
    return _with_cause(parts._replace(flows=present, last_factor=factors[-1]), NOT_COMPOUNDED)


def _with_cause(parts: Parts, cause: str) -> list[Total]:
    """The totals of parts that already hold a slip, alone and with a second one."""
    named = (each for each in totals(parts) if each.terminal is not None)
    return [each._replace(cause=f"{cause}, and {each.cause}" if each.cause else cause) for each in named]


def _mind_spot_rates(
    evidence: Evidence, comparison: Comparison, flows: Sequence[float], spot: Sequence[float], present: Sequence[float]
) -> bool:
    """Without a total, the row of present values shows whether the rates were compounded."""
    row = row_of(evidence, [flow * factor for flow, factor in zip(flows, spot, strict=False)])
    if row and not row.numbers[-1].is_near(present[-1]):
        differs(comparison, "present value", row.numbers[-1], present[-1], NOT_COMPOUNDED)
        comparison.workings |= {each.at for each in row.numbers}
    return row is not None


def _mind_discounted_ending(
    evidence: Evidence, computed: Computed, comparison: Comparison, right: Total, slips: Sequence[Total]
) -> None:
    """Without a total, the present value of the terminal value may still show a slip."""
    cells = [each for each in evidence.results(words.TERMINAL) if each.at.sheet == computed.near.sheet]
    cells = [each for each in cells if each.says(words.PRESENT_VALUES)]
    if not right.terminal or comparison.differences or any(each.is_near(right.terminal) for each in cells):
        return
    for slip, cell in product(slips, cells):
        if slip.terminal and cell.is_near(slip.terminal):
            differs(comparison, "present value of the terminal value", cell, right.terminal, slip.cause)
            return


def _mind_unexplained(
    evidence: Evidence, computed: Computed, comparison: Comparison, parts: Parts, *, has_row: bool
) -> None:
    """Without a total of its own, a workbook may still have present values or a terminal value that are others."""
    sheet, present = computed.near.sheet, parts.terminal * parts.terminal_factor
    rows = [run for run in evidence.runs if run.numbers[0].at.sheet == sheet and len(run.numbers) > 2]
    has_other_row = not has_row and any(run.says(words.PRESENT_VALUES) and not run.says(words.TERMINAL) for run in rows)
    labels = [each.label for each in comparison.matches if each.result == "present_values"]
    namesakes = {run.numbers[0].value for run in rows if run.label in labels}  # Such as a second stage's.
    has_other_row |= len(namesakes) > 1
    amounts = [each for each in evidence.results(words.TERMINAL) if abs(each.value) > 2 * abs(parts.last_flow)]
    others = (
        [] if any(each.is_near(value, NEARLY) for each in amounts for value in (parts.terminal, present)) else amounts
    )
    if here := [each for each in others if each.at.sheet == sheet]:
        differs(comparison, "terminal value", max(here, key=lambda each: abs(each.value)), parts.terminal, None)
    comparison.is_contradicted |= has_other_row or bool(others)


def _compare_equity(
    evidence: Evidence, computed: Computed, comparison: Comparison, own: Number | None, slack: float
) -> None:
    """A gap in the enterprise value carries over to these, and is not reported again."""
    inputs, results, near = computed
    near, equity, count = own.at if own else near, results["equity_value"], inputs.get("shares")
    carried = equity + (own.value - results["levered_value"] if own else 0.0)
    has_bridge = equity != results["levered_value"]
    found = evidence.find(carried, words.EQUITY_VALUE, near, slack, needs_label=not has_bridge)
    if own and not found:  # It may work out its enterprise value in two ways, and go on with the other.
        for twin in (each for each in evidence.results(words.ENTERPRISE_VALUE) if each.is_near(own.value, ROUGH)):
            if found := evidence.find(carried + twin.value - own.value, words.EQUITY_VALUE, near, needs_label=True):
                carried = found.value
                break
    price = evidence.find(carried / count, words.PRICE, near, slack) if count else None
    for result, cell in (("equity_value", found), ("value_per_share", price)):
        if cell and cell.is_near(results[result]):
            match(comparison, result, cell)
    if found or price:
        comparison.settled |= {DEBT, CASH, CLAIMS, ASSETS}
    if own is None or price:
        return
    below = [
        each for each in evidence.results(words.PRICE if found else words.EQUITY_VALUE) if each.at.sheet == near.sheet
    ]
    other = min((each for each in below if each.at.row > near.row), key=lambda each: each.at.row, default=None)
    was_contradicted = comparison.is_contradicted
    if other and found and count:
        is_scaled = any(other.is_near(carried / count * 1000**power, ROUGH) for power in (-3, -2, -1, 1, 2, 3))
        cause = "gives its shares in another scale than its amounts" if is_scaled else None
        differs(comparison, "value per share", other, results["value_per_share"], cause)
    elif other and not found:
        debt, cash = inputs.get(DEBT, 0.0), inputs[CASH]
        slips = {2 * (debt - cash): "adds its net debt", 2 * debt: "adds its debt", -2 * cash: "deducts its cash"}
        cause = next((cause for gap, cause in slips.items() if gap and other.is_near(carried + gap, slack)), None)
        differs(comparison, "equity value", other, equity, cause or "adds or deducts an amount that was not read")
    comparison.is_contradicted = was_contradicted
