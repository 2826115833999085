"""Columns over HTTP: against the core, against version 0.1's batches, against pyxirr, and at a million cases."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import numpy as np
import orjson
import pyarrow as pa
import pyxirr

from aftertax.analysis.columns.operation import MEDIA_TYPES
from benchmarks.client import Client
from benchmarks.harness import Measure, Peak, best_times
from benchmarks.loss_offset import core_on, varied_cases
from benchmarks.many_cases import requests
from benchmarks.released import released
from tests.serving import serving

CASES, SERIES, BATCHED_SERIES = 100_000, 80_000, 2_000
ARROW = MEDIA_TYPES["arrow"]


def as_arrow(columns: Mapping[str, Any]) -> bytes:
    table, sink = pa.table(columns), pa.BufferOutputStream()
    with pa.ipc.new_stream(sink, table.schema) as writer:
        writer.write_table(table)
    return sink.getvalue().to_pybytes()


def _column(answer: bytes, name: str) -> Any:
    return pa.ipc.open_stream(answer).read_all()[name].to_numpy()


def _of_batch(answer: bytes, name: str) -> list[float]:
    return [case["results"][name] for case in orjson.loads(answer)["cases"]]


def _ratio(name: str, ours: float, theirs: float, count: int, target: float | None) -> Measure:
    detail = f"{ours / count * 1e6:.2f} µs a case against {theirs / count * 1e6:.2f}"
    return Measure(name, theirs / ours, "times", at_least=target, detail=detail)


def loss_offset() -> list[Measure]:
    """Every form gives every result."""
    columns, path = varied_cases(CASES), "/v1/loss-offset/"
    as_json = orjson.dumps({"columns": columns}, option=orjson.OPT_SERIALIZE_NUMPY)
    as_batch = orjson.dumps({"cases": requests(CASES)})
    with serving() as server, released("0.1") as old:
        client = Client(server.port)
        by_arrow = partial(client.call, path + "columns", as_arrow(columns), ARROW)
        by_json = partial(client.call, path + "columns", as_json)
        by_batch, before = (
            partial(each.call, path + "batch?detail=results", as_batch) for each in (client, Client(old.port))
        )
        np.testing.assert_allclose(_column(by_arrow(), "marginal_beta"), _of_batch(before(), "marginal_beta"), 1e-9)
        *ours, theirs, core = best_times(by_arrow, by_json, by_batch, before, partial(core_on, columns))
    forms = (("by Arrow", 8), ("as JSON columns", 4), ("as a JSON batch", None))
    measures = []
    for (form, target), time in zip(forms, ours, strict=True):
        name = f"loss-offset {form}, 100,000 cases"
        measures.append(Measure(f"{name}: time over the core's", time / core, "times"))
        measures.append(_ratio(f"{name}: speed over 0.1's batch", time, theirs, CASES, target))
    return measures


def _series(lengths: Any) -> dict[str, Any]:
    """An outlay and then uneven receipts, a month to a year apart. Some do not recover the outlay."""
    random, offsets = np.random.default_rng(0), np.append(0, lengths.cumsum()).astype(np.int32)
    flows = (random.uniform(300, 3_000, offsets[-1]) / np.repeat(lengths - 1, lengths)).round(2)
    flows[offsets[:-1]] = -random.uniform(800, 1_200, len(lengths)).round(2)
    days = random.integers(30, 366, offsets[-1]).cumsum()
    days += np.repeat(random.integers(14_000, 19_000, len(lengths)) - days[offsets[:-1]], lengths)
    dates = pa.array(days.astype(np.int32), pa.date32())
    return {name: pa.ListArray.from_arrays(offsets, each) for name, each in (("cash_flows", flows), ("dates", dates))}


def _dated(count: int) -> dict[str, Any]:
    return _series(np.random.default_rng(1).integers(5, 41, count))


def _against_pyxirr(client: Client, kind: str, columns: dict[str, Any], solve: Any, target: float) -> Measure:
    """pyxirr is given Python lists that are already in memory. Aftertax also checks each root."""
    lists = [column.to_pylist() for column in reversed(columns.values())]
    ask = partial(client.call, "/v1/npv/columns?results=irr", as_arrow(columns), ARROW)

    def loop() -> list[float]:
        return list(map(solve, *lists))

    np.testing.assert_allclose(_column(ask(), "irr"), loop(), atol=1e-6)
    return _ratio(
        f"IRRs of 80,000 {kind} by Arrow: speed over a loop of pyxirr",
        *best_times(ask, loop, repeats=7),
        SERIES,
        target,
    )


def irr() -> list[Measure]:
    yearly = {"cash_flows": _series(np.full(SERIES, 11))["cash_flows"]}
    with serving() as server:
        client = Client(server.port)
        return [
            _against_pyxirr(client, "series of 11 flows", yearly, pyxirr.irr, 4),
            _against_pyxirr(client, "dated series of 5 to 40 flows", _dated(SERIES), pyxirr.xirr, 2),
        ]


def dated_batch() -> list[Measure]:
    body = orjson.dumps({"cases": pa.table(_dated(BATCHED_SERIES)).to_pylist()})
    with serving() as server, released("0.1") as old:
        asks = [partial(Client(each.port).call, "/v1/npv/batch?detail=results", body) for each in (server, old)]
        np.testing.assert_allclose(*(_of_batch(ask(), "irr") for ask in asks), atol=1e-12)
        times = best_times(*asks, repeats=3)
    return [_ratio("npv, batch of 2,000 dated series: speed over 0.1", *times, BATCHED_SERIES, 8)]


def million() -> list[Measure]:
    """Four inputs vary, which is what the default limit on a body holds, and every result is given."""
    varied = ("tax_rate", "risk_free_rate", "volatility", "scale_elasticity")
    columns, path = varied_cases(1_000_000), "/v1/loss-offset/columns?output_beta=1&market_premium=0.05"
    encoders: dict[str, Callable[[Any], bytes]] = {
        "arrow": as_arrow,
        "json": lambda columns: orjson.dumps({"columns": columns}, option=orjson.OPT_SERIALIZE_NUMPY),
    }
    measures = []
    for (form, encode), words in zip(encoders.items(), ("by Arrow", "as JSON"), strict=True):
        bodies = [encode({name: columns[name][:count] for name in varied}) for count in (CASES, 1_000_000)]
        with serving() as server:
            client = Client(server.port)
            small, large = best_times(
                *(partial(client.call, path, body, MEDIA_TYPES[form]) for body in bodies), repeats=4
            )
            name, detail = f"loss-offset, a million cases {words}", f"{large:.2f} s against {small:.3f}"
            measures.append(
                Measure(f"{name}: time over that of 100,000", large / small, "times", at_most=12, detail=detail)
            )
            with Peak(server) as peak:
                client.call(path, bodies[1], MEDIA_TYPES[form])
            measures.append(Measure(f"{name}: peak memory", peak.megabytes, "MB", at_most=1000))
    return measures


GROUPS = {f"columns.{each.__name__}": each for each in (loss_offset, irr, dated_batch, million)}
