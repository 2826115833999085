"""How long quick requests wait beside the heaviest ones, and whether memory stays flat."""

import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import orjson

from aftertax.catalog.entries import MODELS
from aftertax.catalog.model import Json
from benchmarks.client import Client
from benchmarks.harness import Measure, best_time, held_megabytes
from benchmarks.in_process import SETTINGS
from benchmarks.many_cases import requests
from benchmarks.project import with_most_paths
from benchmarks.wrk import load
from tests.serving import serving

MODEL = MODELS["loss-offset"]
REQUESTS = 200_000
ROUNDS = 3


def _largest_batch() -> bytes:
    return orjson.dumps({"cases": requests(SETTINGS.max_cases)})


def _waits(simulation: str, request: Json) -> list[Measure]:
    batch, body = _largest_batch(), orjson.dumps(request)
    with serving() as server, ThreadPoolExecutor(2) as threads:
        client = Client(server.port)
        probes = {
            "/healthz": partial(client.call, "/healthz"),
            "a single request": partial(client.call, MODEL.path, orjson.dumps(MODEL.example)),
        }
        waits: dict[str, list[float]] = {name: [] for name in probes}
        for _ in range(ROUNDS):
            heavy = [
                threads.submit(Client(server.port).many, f"{MODEL.path}/batch", batch),
                threads.submit(Client(server.port).call, f"/v1/{simulation}", body),
            ]
            while not all(job.done() for job in heavy):
                for name, probe in probes.items():
                    waits[name].append(best_time(probe, 1))
                time.sleep(0.005)
            for job in heavy:
                job.result()
    return [
        Measure(
            f"{name} beside the largest batch and {simulation}: longest wait",
            max(times),
            "s",
            at_most=0.5,
            detail=f"of {len(times):,}, with a median of {sorted(times)[len(times) // 2] * 1e3:.1f} ms",
        )
        for name, times in waits.items()
    ]


def _memory() -> Measure:
    with serving() as server:
        load(server.url, MODEL, 2)
        before, sent = held_megabytes(server.process.pid), 0
        while sent < REQUESTS:
            sent += load(server.url, MODEL, 5).requests
        after = held_megabytes(server.process.pid)
    detail = f"from {before:.1f} to {after:.1f} MB over {sent:,}"
    return Measure("memory: growth over 200,000 requests", after - before, "MB", at_most=2, detail=detail)


def run() -> list[Measure]:
    default_risk = MODELS["default-risk"].example | {"horizon": 500, "paths": SETTINGS.max_path_years // 500}
    project = with_most_paths(MODELS["project"].example)
    return [*_waits("default-risk", default_risk), *_waits("project", project), _memory()]
