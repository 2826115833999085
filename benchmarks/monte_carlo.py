"""100,000 draws of a ten-year dcf over HTTP, against the model's core alone on as many cases."""

from functools import partial

import numpy as np
import orjson

from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.entries import MODELS
from aftertax.catalog.model import Json
from aftertax.catalog.validation import validate
from benchmarks.client import Client
from benchmarks.harness import Measure, best_times
from benchmarks.in_process import SETTINGS
from tests.serving import serving

DRAWS, CHUNK = 100_000, 5_000
MODEL = MODELS["dcf"]
INPUTS: list[Json] = [
    {"field": "unlevered_rate", "distribution": "normal", "mean": 0.09, "standard_deviation": 0.007},
    {"field": "terminal_growth", "distribution": "triangular", "low": 0.01, "mode": 0.02, "high": 0.03},
    {"field": "tax_rate", "distribution": "uniform", "low": 0.2, "high": 0.3},
    {"field": "ebit_forecast.9", "distribution": "lognormal", "mean": 192, "standard_deviation": 25},
]
CORRELATIONS = [{"first": "terminal_growth", "second": "ebit_forecast.9", "correlation": 0.5}]


def _arguments(count: int) -> Json:
    """Of the core, for cases with the same distributions."""
    random, arguments = np.random.default_rng(0), validate(MODEL, MODEL.example, RequestBudget(SETTINGS)).arguments
    for name, value in arguments.items():
        if isinstance(value, float | list):
            arguments[name] = np.multiply.outer(value, np.ones(count))
    arguments["ebit_forecast"][9] = 192 * random.lognormal(-0.0084, 0.13, count)
    return arguments | {
        "unlevered_rate": random.normal(0.09, 0.007, count),
        "terminal_growth": random.triangular(0.01, 0.02, 0.03, count),
        "tax_rate": random.uniform(0.2, 0.3, count),
    }


def _core(arguments: Json, times: int) -> None:
    with np.errstate(all="ignore"):
        for _ in range(times):
            MODEL.core(**arguments)


def run() -> list[Measure]:
    body = orjson.dumps({"base": MODEL.example, "inputs": INPUTS, "correlations": CORRELATIONS, "draws": DRAWS})
    with serving() as server:
        whole, at_once, in_chunks = best_times(
            partial(Client(server.port).many, f"{MODEL.path}/monte-carlo", body),
            partial(_core, _arguments(DRAWS), 1),
            partial(_core, _arguments(CHUNK), DRAWS // CHUNK),
        )
    core = min(at_once, in_chunks)
    detail = f"{whole:.2f} s, against {core:.2f} s for the core at its quickest, on all cases at once or in chunks"
    return [Measure("monte-carlo: 100,000 draws over dcf's core", whole / core, "times", at_most=3, detail=detail)]
