"""Requests a second, with logs and metrics on, against a bare FastAPI route."""

import sys
from statistics import median

import orjson

from aftertax.catalog.entries import MODELS
from benchmarks.client import Client
from benchmarks.harness import Measure
from benchmarks.wrk import load
from tests.serving import Server, free_port, listening, serving

TARGETS = {"discount-rate": 0.5, "loss-offset": 0.6}
ROUNDS, SECONDS = 5, 3


def _against_bare(server: Server, name: str) -> Measure:
    model, port = MODELS[name], free_port()
    with listening([sys.executable, "-m", "benchmarks.bare", name, str(port)], port) as bare:
        sizes = [len(Client(each.port).call(model.path, orjson.dumps(model.example))) for each in (server, bare)]
        if sizes[0] != sizes[1]:
            raise AssertionError(f"The answers differ in size: {sizes}.")
        rounds = [[load(each.url, model, SECONDS).per_second for each in (server, bare)] for _ in range(ROUNDS)]
    ours, theirs = map(median, zip(*rounds, strict=True))
    detail = f"{ours:,.0f} against {theirs:,.0f}, with answers of {sizes[0]:,} bytes"
    return Measure(f"{name}: requests a second over a bare route", ours / theirs, "times", TARGETS[name], detail=detail)


def run() -> list[Measure]:
    with serving() as server:
        return [_against_bare(server, name) for name in TARGETS]
