"""What it costs to search cash flows for every IRR: the one calculation that the other limits leave unbounded."""

import numpy as np

from aftertax.catalog.model import Json, Size
from aftertax.core.finance.irr import MOST_CHANGES, MOST_WORK
from aftertax.core.finance.netting import netted_by_day
from aftertax.core.finance.single_irr import Signs
from aftertax.core.numerics.arrays import Array
from aftertax.core.numerics.long_work import fingerprint

SECONDS_A_STEP = 0.25e-6
"""For one flow and one change of sign. It is at the low end of the times that `python -m benchmarks work_estimate`
measures, so that a request which would fit the limit is seldom refused."""
GRID_STEPS = 80
"""Flows that change sign too often are searched on a fixed grid, which takes as long as this many changes."""
FEWEST_FLOWS = 32
"""The most cases that a request may have, each with fewer flows than this, take well under a minute."""


def size_of_search(inputs: Json) -> Size:
    count = len(inputs["cash_flows"])
    size = Size(effort=count**2 // 10, dates=len(inputs.get("dates", ())))  # At worst, a search for every flow.
    if count < FEWEST_FLOWS:
        return size
    flows = np.array(inputs["cash_flows"], dtype=float)
    if dates := tuple(inputs.get("dates", ())):
        flows = np.bincount(np.unique(dates, return_inverse=True)[1], flows)  # ISO dates sort as text.
    return size._replace(
        seconds=_seconds(flows), work_key=(fingerprint(flows), hash(dates), inputs.get("periods_per_year"))
    )


def seconds_of_searches(arguments: Json) -> float:
    """For the core's arguments. Only the cases that change sign more than once are looked at singly."""
    flows = arguments["cash_flows"]
    if "days" in arguments:
        flows, _ = netted_by_day(flows, arguments["days"].astype(np.int64))
    table = flows.reshape(len(flows), -1)
    searched = table[:, Signs.of(table).changes_often]
    return sum(map(_seconds, {case.tobytes(): case for case in searched.T}.values()))


def _seconds(flows: Array) -> float:
    """Flows with one change of sign need no search."""
    changes = int(np.count_nonzero(np.diff(flows[flows != 0] > 0)))
    steps = changes if changes <= MOST_CHANGES and changes * len(flows) <= MOST_WORK else GRID_STEPS
    return SECONDS_A_STEP * steps * len(flows) * (changes > 1)
