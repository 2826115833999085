"""What one client's requests cost the others: short jobs beside long ones, refusals, and answers left unread."""

import socket
import time
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial

import orjson

from aftertax.catalog.entries import MODELS
from benchmarks import largest
from benchmarks.client import Client
from benchmarks.crowd import answered, posted
from benchmarks.harness import Measure, Peak, best_time, best_times, held_megabytes
from benchmarks.largest import Post
from tests.gateway.wire import await_heavy_requests, unread
from tests.serving import Server, serving

TRIES = 5
DEADLINE_SECONDS = 10


def _short_beside(name: str, long: Post) -> list[Measure]:
    shorts = [
        largest.sweep(0.01),
        Post("project", orjson.dumps(MODELS["project"].example)),
        largest.workbook(100, 10),
    ]
    with serving() as server:
        runs = [partial(answered, server, post) for post in shorts]
        alone, waits = best_times(*runs, repeats=2), []
        with posted(server, [long] * 2) as answers:
            await_heavy_requests(server, 2)
            for _ in range(TRIES):
                time.sleep(0.3)
                waits += [best_time(run, 1) - own for run, own in zip(runs, alone, strict=True)]
            if any(each.done() for each in answers):
                raise AssertionError(f"{long.route} ended before the short jobs did.")
        stopping = best_time(partial(await_heavy_requests, server, 0), 1)
    detail = f"of {len(waits)} sweeps, simulations and workbooks that take up to {max(alone):.2f} s alone"
    return [
        Measure(f"a short job beside two {name}: longest wait", max(waits), "s", at_most=2, detail=detail),
        Measure(f"two {name}: time to stop once their clients leave", stopping, "s", at_most=2),
    ]


def _unread() -> Measure:
    with serving(client_timeout_seconds=600) as server, ExitStack() as stack:
        with Peak(server) as peak:
            connections = [stack.enter_context(unread(server, largest.sweep().wire)) for _ in range(8)]
            if {each.recv(12, socket.MSG_PEEK) for each in connections} != {b"HTTP/1.1 200"}:
                raise AssertionError("A sweep was refused.")
        held, detail = held_megabytes(server.process.pid), f"with a peak of {peak.megabytes:,.0f} MB"
    return Measure("eight unread sweeps of 100,000: memory held", held, "MB", at_most=1000, detail=detail)


def _refusal(name: str, post: Post) -> list[Measure]:
    with serving() as server, Peak(server) as peak:
        answered(server, largest.sweep(0.001))  # The first heavy request waits for the fork server.
        probe, waits = partial(Client(server.port).call, "/healthz"), []
        began = time.perf_counter()
        with posted(server, [post]) as (answer,):
            while not waits or not answer.done():
                waits.append(best_time(probe, 1))
                time.sleep(0.005)
            answer.result()
        seconds = time.perf_counter() - began
    detail = f"with a peak of {peak.megabytes:,.0f} MB"
    return [
        Measure(f"{name}: time to refuse", seconds, "s", at_most=2, detail=detail),
        Measure(f"{name}: longest wait for /healthz", max(waits), "s", at_most=0.5),
    ]


def _alone(name: str, post: Post, megabytes: float) -> Measure:
    with serving() as server, Peak(server) as peak:
        seconds = best_time(partial(answered, server, post), 1)
    return Measure(f"{name}: peak memory", peak.megabytes, "MB", at_most=megabytes, detail=f"in {seconds:.1f} s")


def _refusals() -> list[Measure]:
    return [
        *_refusal("a workbook of a million rows", largest.workbook(1_000_000, 8, 413)),
        *_refusal("an object of two million keys", largest.many_keys()),
    ]


def _deadline() -> list[Measure]:
    with serving(max_work_seconds=DEADLINE_SECONDS) as server:
        answered(server, largest.sweep(0.001))
        seconds = best_time(partial(answered, server, largest.longest_sweep()._replace(status=413)), 1)
    late = seconds - DEADLINE_SECONDS
    return [Measure("a sweep of minutes: time from its deadline to its refusal", late, "s", at_least=0, at_most=1)]


def _two_cores() -> list[Measure]:
    post = largest.sweep_of("npv", largest.LONG_FLOWS, "cash_flows.0", -200, -100, 12)
    batch = Post("loss-offset/batch", largest.batch().body.rstrip())
    with serving() as server:
        return [_together(server, "batches of 100,000", batch), _together(server, "searches for IRRs", post)]


def _together(server: Server, name: str, post: Post) -> Measure:
    def at_once() -> None:
        with posted(server, [post] * 2) as answers:
            for answer in answers:
                answer.result()

    together, in_turn = best_times(at_once, lambda: [answered(server, post) for _ in range(2)], repeats=3)
    name, detail = f"two {name} at once: speed over one after the other", f"{together:.2f} s against {in_turn:.2f}"
    return Measure(name, in_turn / together, "times", at_least=1.5, detail=detail)


def _large_answers() -> list[Measure]:
    base = {"cash_flows": largest.swinging_flows(2_000, 250)}
    return [
        _alone("5,000 rates for 2,000 flows", largest.sweep_of("npv", base, "discount_rate", 0, 0.2, 5_000), 1000),
        _alone("a table of 30,000 by 100 to XLSX", largest.text_table(30_000), 600),
    ]


GROUPS: dict[str, Callable[[], list[Measure]]] = {
    "fairness.sweeps": lambda: _short_beside("of the longest sweeps", largest.longest_sweep()),
    "fairness.simulations": lambda: _short_beside("of the longest simulations", largest.simulation()),
    "fairness.workbooks": lambda: _short_beside("of the largest workbooks", largest.workbook(largest.ROWS, 100)),
    "fairness.unread": lambda: [_unread()],
    "fairness.refusals": _refusals,
    "fairness.deadline": _deadline,
    "fairness.two_cores": _two_cores,
    "fairness.large_answers": _large_answers,
}
