"""The estimate of work against the time taken. It must fall short, or a request that fits would be refused."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.entries import MODELS
from aftertax.catalog.evaluation import CHUNK_ENTRIES, evaluate
from aftertax.catalog.irr_work import size_of_search
from aftertax.catalog.model import Json
from benchmarks.harness import Measure, best_time
from benchmarks.in_process import SETTINGS

SHAPES = ((100, 99), (250, 249), (500, 100), (2_000, 10), (2_000, 250), (2_000, 1_000), (10_000, 50), (10_000, 500))
"""Flows, and their changes of sign."""


def _evaluated(cases: list[Json]) -> None:
    list(evaluate(MODELS["npv"], cases, RequestBudget(SETTINGS), full=False))


def _ratios() -> Iterator[float]:
    random = np.random.default_rng(0)
    for count, changes in SHAPES:
        steps = np.arange(count)
        for flips in (steps * (changes + 1) // count, np.minimum(steps, changes)):
            for spread in (1e-3, 50):
                sizes = 100 + random.uniform(-spread, spread, (1 + CHUNK_ENTRIES // (count + count**2 // 10), count))
                cases = [{"cash_flows": flows} for flows in (sizes * (-1.0) ** flips).tolist()]
                yield best_time(partial(_evaluated, cases), 2) / sum(size_of_search(case).seconds for case in cases)


def run() -> list[Measure]:
    ratios = list(_ratios())
    detail = f"of {len(ratios)} kinds of flows; the most is {max(ratios):.1f}"
    return [Measure("npv: the least time taken over its estimate", min(ratios), "times", at_least=1, detail=detail)]
