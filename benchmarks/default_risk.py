"""default-risk: its time against that of drawing its random numbers, and its memory against its size."""

import tracemalloc
from functools import partial
from typing import Any

import numpy as np

from aftertax.catalog.entries import MODELS
from benchmarks.harness import Measure, best_times
from benchmarks.in_process import answered

PATHS, YEARS = 10_000, 500
FIRM = {name: value for name, value in MODELS["default-risk"].example.items() if name != "volatility"}
SHOCKS = {
    "arzac_glosten": {"volatility": 0.1},
    "cooper_nyborg": {"shock_amount": 10},
    "giaccotto": {"volatility": 0.1, "shock_carryover": 0.2},
    "richter": {"volatility": 0.1},
}


def _simulate(process: str, **changes: Any) -> None:
    answered(
        "default-risk", {**FIRM, "process": process, **SHOCKS[process], "paths": PATHS, "horizon": YEARS} | changes
    )


def _draw(distribution: str) -> None:
    """The quickest way that NumPy has: a year at a time, into one buffer."""
    generator, buffer = np.random.default_rng(0), np.empty(PATHS)
    draw = generator.standard_normal if distribution == "normal" else generator.random
    for _ in range(YEARS):
        draw(out=buffer)


def _against_drawing(distribution: str) -> Measure:
    simulations = [partial(_simulate, process, shock_distribution=distribution) for process in SHOCKS]
    drawing, *times = best_times(partial(_draw, distribution), *simulations, repeats=9)
    detail = ", ".join(f"{process} {time * 1e3:.0f} ms" for process, time in zip(SHOCKS, times, strict=True))
    name = f"default-risk, 10,000 paths by 500 years, {distribution} shocks: slowest process over drawing"
    return Measure(name, max(times) / drawing, "times", at_most=3, detail=f"{detail}; drawing {drawing * 1e3:.0f} ms")


def _allocated(paths: int, years: int) -> float:
    tracemalloc.start()
    _simulate("giaccotto", paths=paths, horizon=years)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def run() -> list[Measure]:
    times = [_against_drawing("normal"), _against_drawing("uniform")]
    small, large = _allocated(20_000, 50), _allocated(200_000, 500)
    name, detail = "default-risk: peak memory at 100 times the path-years", f"{large:.2f} MB against {small:.2f}"
    return [*times, Measure(name, large / small, "times", at_most=1.5, detail=detail)]
