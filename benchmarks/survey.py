"""Every model and operation, through HTTP, the library and the command line, on a usual input and on ten times that.

It prints the worst gaps first: growth in time, growth in memory, and the time over the core's own.
`python -m benchmarks.survey dcf npv` surveys some models only, and `--seed` repeats an earlier run's inputs.
"""

import argparse
import gc
import random
import tempfile
import time
import tracemalloc
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple
from unittest.mock import patch

import orjson
import pyarrow as pa

import aftertax
from aftertax.catalog import evaluation
from aftertax.catalog.entries import OFFERED
from aftertax.cli.main import main as command
from aftertax.core.numerics.long_work import supervised
from aftertax.operations import operations_of
from aftertax.tables.operation import write_report
from aftertax.tables.shape import shape_of
from aftertax.tables.write.templates import template
from benchmarks import largest
from benchmarks.client import Client
from benchmarks.crowd import answered
from benchmarks.drawn import COUNTS, Subject, body_of, subjects
from benchmarks.harness import Measure, describe
from tests.serving import serving

MOST_GROWTH = 13
SIMULATED_CASES = 2
"""The usual number of cases of a simulation, each of which is a simulation of its own."""
MOST_REPEATS, ENOUGH_SECONDS = 3, 0.04
REPORT_POINTS = 3
SHOWN = 12
Call = Callable[[], object]


class Timing(NamedTuple):
    name: str
    doors: dict[str, Call]
    seconds: dict[str, float]
    core_seconds: float
    megabytes: float


class Growth(NamedTuple):
    usual: Timing
    larger: Timing

    def in_time(self, door: str) -> float:
        return self.larger.seconds[door] / self.usual.seconds[door]


def _seconds(call: Call) -> float:
    """The best of a few runs, or of one if it is long."""
    times: list[float] = []
    while len(times) < MOST_REPEATS and sum(times) < ENOUGH_SECONDS:
        began = time.perf_counter()
        call()
        times.append(time.perf_counter() - began)
    return min(times)


def _core_seconds(call: Call) -> float:
    """The part of a call that is spent in the models' cores."""
    spent = 0.0

    def timed(*arguments: Any) -> Any:
        nonlocal spent
        began = time.perf_counter()
        outcome = supervised(*arguments)
        spent += time.perf_counter() - began
        return outcome

    with patch.object(evaluation, "supervised", timed):
        call()
    return spent


def _megabytes(call: Call) -> float:
    """The most that Python and NumPy hold at once for the call."""
    tracemalloc.start()
    try:
        call()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


class Survey:
    def __init__(self, client: Client, folder: Path, seed: int) -> None:
        self.client, self.folder, self.seed = client, folder, seed
        self.timings: list[Timing] = []
        self.growths: list[Growth] = []

    def add(self, subject: Subject, operation: str | None) -> None:
        usual = self._timing(subject, operation, 1, 1)
        is_row_a_case = operation in ("table", "read") and not shape_of(OFFERED[subject.model]).one_case
        if subject.length and not is_row_a_case:
            self.growths.append(Growth(usual, self._timing(subject, operation, 10, 1)))
        if operation in COUNTS:
            self.growths.append(Growth(usual, self._timing(subject, operation, 1, 10)))

    def _timing(self, subject: Subject, operation: str | None, longer: int, more: int) -> Timing:
        usual = SIMULATED_CASES if OFFERED[subject.model].simulated else COUNTS.get(operation or "", REPORT_POINTS)
        name = " ".join(filter(None, (subject.model, operation)))
        name += f", {usual * more:,} cases" if operation in COUNTS else ""
        name += f", {subject.length * longer:,} {subject.grows_in}" if subject.length else ""
        doors = self._doors(subject.model, operation, subject.request(longer, self.seed), usual * more)
        gc.collect()
        gc.freeze()  # A request must not pay for walking what the survey keeps of earlier ones.
        core_seconds = _core_seconds(doors["the library"])  # It also pays for whatever is loaded on first use.
        seconds = {door: _seconds(call) for door, call in doors.items()}
        self.timings.append(Timing(name, doors, seconds, core_seconds, _megabytes(doors["the library"])))
        return self.timings[-1]

    def _doors(self, name: str, operation: str | None, request: Any, count: int) -> dict[str, Call]:
        model, calculator = OFFERED[name], getattr(aftertax, name.replace("-", "_"))
        method = getattr(calculator, operation.replace("-", "_")) if operation else calculator
        path = f"{model.path}/{operation}" if operation else model.path
        if operation in ("table", "read"):
            body = bytes(write_report(template(replace(model, example=request)), "csv"))
            post, call = partial(self.client.call, f"{path}?format=json", body, "text/csv"), partial(method, body)
        else:
            sent = body_of(name, operation, request, count, self.seed)
            body = orjson.dumps(sent)
            post = partial(self.client.many if operation in ("batch", "sweep") else self.client.call, path, body)
            call = partial(method, **sent)
            if operation == "columns":
                call = partial(method, pa.table(sent["columns"]), base=sent["base"])
        (file := self.folder / str(len(self.timings))).write_bytes(body)
        verb = operation if operation in ("read", "report") else "run"
        output = self.folder / ("answer.xlsx" if verb == "report" else "answer.json")
        run = partial(_run_command, [verb, name, str(file), "-o", str(output)])
        return {"HTTP": post, "the library": call, "the command": run}


def _run_command(arguments: list[str]) -> None:
    """In this process, so without the start of Python, which the group `released.command` measures."""
    if command(arguments):
        raise AssertionError(f"aftertax {' '.join(arguments)} failed.")


def _timed_again(growth: Growth, door: str) -> None:
    """One disturbed run must not count as a miss, so both sizes are timed again, in turns."""
    for _ in range(2):
        for timing in growth if growth.in_time(door) > MOST_GROWTH else ():
            timing.seconds[door] = min(timing.seconds[door], _seconds(timing.doors[door]))


def _in_time(growths: Sequence[Growth]) -> Iterator[Measure]:
    for growth in growths:
        for door in growth.usual.doors:
            _timed_again(growth, door)
        door = max(growth.usual.doors, key=growth.in_time)
        usual, larger = (timing.seconds[door] * 1e3 for timing in growth)
        detail = f"{larger:,.1f} ms through {door}, against {usual:,.1f} ms for {growth.usual.name}"
        yield Measure(f"growth in time, {growth.larger.name}", larger / usual, "times", None, MOST_GROWTH, detail)


def _in_memory(growths: Sequence[Growth]) -> Iterator[Measure]:
    for usual, larger in growths:
        detail = f"{larger.megabytes:,.2f} MB, against {usual.megabytes:,.2f} MB for {usual.name}"
        ratio = larger.megabytes / usual.megabytes
        yield Measure(f"growth in memory, {larger.name}", ratio, "times", None, MOST_GROWTH, detail)


def _over_the_core(timings: Sequence[Timing], door: str) -> list[Measure]:
    """In order of the time lost, since a ratio alone would put the quickest cores first."""
    computed = [timing for timing in timings if timing.core_seconds]
    computed.sort(key=lambda timing: timing.core_seconds - timing.seconds[door])
    return [
        Measure(
            f"time over the core's through {door}, {timing.name}",
            timing.seconds[door] / timing.core_seconds,
            "times",
            detail=f"{timing.seconds[door] * 1e3:,.1f} ms, against {timing.core_seconds * 1e3:,.1f} ms",
        )
        for timing in computed
    ]


def run(names: Sequence[str] = (), seed: int | None = None, shown: int = SHOWN) -> list[Measure]:
    seed = random.randrange(10**6) if seed is None else seed
    with serving() as server, tempfile.TemporaryDirectory() as folder:
        answered(server, largest.sweep(0.001))  # The first heavy request waits for the fork server.
        survey = Survey(Client(server.port), Path(folder), seed)
        for subject in subjects(names or list(OFFERED)):
            for operation in [None, *(operation.name for operation in operations_of(OFFERED[subject.model]))]:
                survey.add(subject, operation)
        measures = [Measure(f"requests drawn with seed {seed}", len(survey.timings), "through each door")]
        for growths in (_in_time(survey.growths), _in_memory(survey.growths)):
            worst_first = sorted(growths, key=lambda measure: -measure.value)
            measures += [measure for place, measure in enumerate(worst_first) if place < shown or not measure.met]
    for door in survey.timings[0].doors:
        measures += _over_the_core(survey.timings, door)[:shown]
    return measures


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m benchmarks.survey")
    parser.add_argument("models", nargs="*", metavar="MODEL")
    parser.add_argument("--seed", type=int)
    parser.add_argument("--show", type=int, default=SHOWN, help="the length of each list")
    options = parser.parse_args()
    print(*map(describe, run(options.models, options.seed, options.show)), sep="\n")
