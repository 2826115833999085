"""Batches and sweeps over HTTP, against as many single requests."""

from functools import partial
from itertools import product

import numpy as np
import orjson

from aftertax.catalog.entries import MODELS
from aftertax.catalog.model import Json
from benchmarks.client import Client
from benchmarks.harness import Measure, Peak, best_times
from benchmarks.loss_offset import varied_cases
from tests.serving import serving

SINGLES = 2_000


def requests(count: int) -> list[Json]:
    columns = {name: column.tolist() for name, column in varied_cases(count).items()}
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def _batches(client: Client) -> list[Measure]:
    cases = requests(100_000)
    singles = partial(client.singles, "/v1/loss-offset", [orjson.dumps(case) for case in cases[:SINGLES]])
    batches = [
        partial(client.many, "/v1/loss-offset/batch", orjson.dumps({"cases": cases[:count]}))
        for count in (10_000, 100_000)
    ]
    alone, small, large = best_times(singles, *batches)
    single_rate, batch_rate = SINGLES / alone, 10_000 / small
    return [
        Measure(
            "loss-offset, batch of 10,000: cases a second over single requests",
            batch_rate / single_rate,
            "times",
            at_least=20,
            detail=f"{batch_rate:,.0f} against {single_rate:,.0f}",
        ),
        Measure(
            "loss-offset, batch of 100,000: time over that of 10,000",
            large / small,
            "times",
            at_most=16,
            detail=f"{large:.2f} s against {small:.3f}",
        ),
    ]


def _sweep(client: Client) -> Measure:
    base = MODELS["dcf"].example
    axes = {
        "unlevered_rate": np.linspace(0.07, 0.11, 41).tolist(),
        "terminal_growth": np.linspace(0, 0.04, 41).tolist(),
    }
    body = orjson.dumps({"base": base, "axes": [{"field": field, "values": values} for field, values in axes.items()]})
    bodies = [orjson.dumps(base | dict(zip(axes, point, strict=True))) for point in product(*axes.values())]
    together, alone = best_times(
        partial(client.many, "/v1/dcf/sweep?detail=results", body),
        partial(client.singles, "/v1/dcf", bodies),
        repeats=3,
    )
    name, detail = "dcf, 41 by 41 sweep: time over single requests", f"{together * 1e3:.0f} ms against {alone:.2f} s"
    return Measure(name, together / alone, "times", at_most=0.1, detail=detail)


def run() -> list[Measure]:
    with serving() as server:
        client = Client(server.port)
        batches = _batches(client)
        with Peak(server) as peak:
            client.many("/v1/loss-offset/batch", orjson.dumps({"cases": requests(100_000)}))
        memory = Measure("loss-offset, batch of 100,000: peak memory", peak.megabytes, "MB", at_most=1000)
        return [*batches, memory, _sweep(client)]
