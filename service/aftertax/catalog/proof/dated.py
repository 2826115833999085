"""Valuations by XNPV whose dates are not those of a forecast's years, so that `dcf` cannot reproduce them."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple
from urllib.parse import quote

from aftertax.addresses import range_of
from aftertax.catalog.proof import words
from aftertax.catalog.proof.discounting import DAY_COUNT_DRIFT, Rate, dated_calls, flow_runs
from aftertax.catalog.proof.evidence import Evidence, Number
from aftertax.core.models.npv import DAYS_A_YEAR
from aftertax_schemas.notices import Notice, say


class OffYears(NamedTuple):
    flows: Sequence[Number]
    """For whole years."""
    rate: Rate
    terminal: Number
    own: Number
    cause: str
    """Why its total differs, to follow "the workbook"."""
    query: str
    """That with which `npv` reproduces it."""

    @property
    def fault(self) -> Notice:
        said = (
            "For its enterprise value of {own:money} in cell {cell}, the workbook {cause}. This model takes that flow "
            "within the coming year, so it cannot reproduce the figure. To follow the workbook's dates, send the file "
            "to the model npv with the query {query:query}."
        )
        cell = str(self.own.at)
        return Notice.fault(None, say(said, own=self.own.value, cell=cell, cause=self.cause, query=self.query), cell)


def off_years(evidence: Evidence) -> Iterator[OffYears]:
    """Enterprise values from yearly flows and a terminal value, whose first flow falls today or more than a year on."""
    for own, rate, amounts, dates in dated_calls(evidence):
        start = int(not amounts[0].value)
        times = [(each.value - dates[0].value) / DAYS_A_YEAR for each in dates[start:]]
        if len(times) < 3 or times[-1] != times[-2] or not own.says(words.ENTERPRISE_VALUE):
            continue
        if any(abs(late - early - 1) > 2 * DAY_COUNT_DRIFT for early, late in pairwise(times[:-1])):
            continue
        if times[0] == 0 or times[0] > 1 + DAY_COUNT_DRIFT:
            when = f"{times[0]:.2f} years from its first date" if times[0] else "as today's"
            flows, query = _whole_years(evidence, amounts[start:-1]), _npv_query(amounts, dates, rate)
            yield OffYears(flows, rate, amounts[-1], own, f"takes the first year's flow {when}", query)


def _whole_years(evidence: Evidence, flows: Sequence[Number]) -> Sequence[Number]:
    """The first flow may have been scaled by the length of its period. Then another line has the years' own."""
    for run in (each for each in flow_runs(evidence) if each.says(words.FREE_FLOWS)):
        evidence.spend(len(run.numbers))
        by_position = {run.position(each): each for each in run.numbers if each.at.sheet == flows[0].at.sheet}
        found = [cell for each in flows if (cell := by_position.get(run.position(each)))]
        if [each.value for each in found[1:]] == [each.value for each in flows[1:]] and len(found) == len(flows):
            return found
    return flows


def _npv_query(amounts: Sequence[Number], dates: Sequence[Number], rate: Rate) -> str:
    lines = {"cash_flows": amounts, "dates": dates, "discount_rate": [rate.cell] if rate.cell else []}
    cells = [f"{name}:{range_of([each.at for each in line])}" for name, line in lines.items() if line]
    parts = ["cell=" + quote(each, safe=":!,'()/") for each in cells]
    return "&".join(parts if rate.cell else [*parts, f"discount_rate={rate.value}"])
