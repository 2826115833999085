"""A row of flows that begins with past years, which `npv` would take for today's and the next."""

from aftertax.addresses import range_of
from aftertax.catalog.proof import words
from aftertax.catalog.proof.comparison import row_of
from aftertax.catalog.proof.discounting import MOST_RUNS
from aftertax.catalog.proof.evidence import Evidence, Pointer, Proposal
from aftertax.catalog.proof.npv_comparison import FIRST_FLOWS
from aftertax.catalog.proof.npv_series import likely_rates
from aftertax.catalog.proof.years import count_past
from aftertax_schemas.notices import Notice, say


def without_past(evidence: Evidence) -> list[Proposal]:
    """An outlay or a loan may also stand before the present values, so the later flows are only offered."""
    offers: dict[tuple[float, ...], Proposal] = {}
    is_company = evidence.results(words.TERMINAL) or evidence.results(words.ENTERPRISE_VALUE)
    for run in [each for each in evidence.runs if each.across and each.says(words.CASH_FLOWS)][:MOST_RUNS]:
        evidence.spend(len(evidence.runs) // 8)
        past = count_past(evidence, [each.at for each in run.numbers])
        before, flows = run.numbers[:past], run.numbers[past:]
        if past < (1 if is_company else 2) or before[-1].value <= 0 or evidence.periods_of(run.numbers).first in (0, 1):
            continue
        for rate in likely_rates(evidence, flows[0].at):
            evidence.spend(len(evidence.runs))
            for first_at in FIRST_FLOWS:
                present = [each.value / (1 + rate.value) ** (first_at + year) for year, each in enumerate(flows)]
                if rate.cell and (row := row_of(evidence, present)):
                    said = (
                        "The present values in {cells} leave out the flows before cell {cell}, which seem to be past."
                    )
                    wording = say(said, cells=range_of([each.at for each in row.numbers]), cell=str(flows[0].at))
                    wording += say(" To count a terminal value, send the file to the model dcf." if is_company else "")
                    pointers = [Pointer("cash_flows", flows), Pointer("discount_rate", [rate.cell])]
                    proposal = Proposal(pointers, {"first_flow_at": first_at}, set(), proves=["npv"], own=rate.cell)
                    proposal.faults.append(Notice.fault("cash_flows", wording, str(before[0].at)))
                    offers.setdefault(tuple(present), proposal)
    return list(offers.values())
