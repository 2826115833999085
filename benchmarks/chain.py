"""100,000 draws through comparables and company over HTTP, against a Monte Carlo of each by itself."""

from functools import partial

import orjson

from aftertax.catalog.entries import OFFERED
from aftertax.catalog.model import Json
from benchmarks.client import Client
from benchmarks.harness import Measure, best_times
from tests.serving import serving

DRAWS = 100_000
CHAIN = OFFERED["chain"].example
PEERS, FIRM = CHAIN["steps"][0]["comparables"], CHAIN["steps"][1]["company"]
OF_PEERS: list[Json] = [
    {"field": "peers.*.equity_beta", "change": "multiply", "distribution": "uniform", "low": 0.85, "high": 1.15},
    {"field": "market_premium", "distribution": "triangular", "low": 0.04, "mode": 0.05, "high": 0.06},
]
OF_FIRM: list[Json] = [
    {"field": "ebit_margins", "change": "add", "distribution": "normal", "mean": 0, "standard_deviation": 0.01},
    {"field": "growth_rates.0", "distribution": "uniform", "low": 0.05, "high": 0.11},
]
WACC = {"field": "discount_rates.0", "distribution": "uniform", "low": 0.07, "high": 0.1}
"""Drawn where the company stands alone, since the chain gives it a WACC that differs from draw to draw."""


def run() -> list[Measure]:
    steps = (("peers", OF_PEERS), ("firm", OF_FIRM))
    of_chain = [drawn | {"field": f"{step}.{drawn['field']}"} for step, inputs in steps for drawn in inputs]
    bodies: dict[str, Json] = {
        "chain": {"base": CHAIN, "inputs": of_chain, "results": ["peers.wacc", "firm.value_per_share"]},
        "comparables": {"base": PEERS, "inputs": OF_PEERS, "results": ["wacc"]},
        "company": {
            "base": FIRM | {"discount_rates": [0.085]},
            "inputs": [*OF_FIRM, WACC],
            "results": ["value_per_share"],
        },
    }
    with serving() as server:
        send = Client(server.port).many
        calls = [
            partial(send, f"/v1/{name}/monte-carlo", orjson.dumps(body | {"draws": DRAWS}))
            for name, body in bodies.items()
        ]
        chained, peers, firm = best_times(*calls)
    detail = f"{chained:.2f} s, against {peers:.2f} s for comparables and {firm:.2f} s for company"
    name = "chain: 100,000 draws over its two steps apart"
    return [Measure(name, chained / (peers + firm), "times", at_most=1.3, detail=detail)]
