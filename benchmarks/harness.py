"""What every benchmark shares: a measure with its target, and a way to time."""

import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple


class Measure(NamedTuple):
    name: str
    value: float
    unit: str
    at_least: float | None = None
    at_most: float | None = None
    detail: str = ""

    @property
    def met(self) -> bool:
        return (self.at_least is None or self.value >= self.at_least) and (
            self.at_most is None or self.value <= self.at_most
        )


def best_time(function: Callable[[], object], repeats: int = 5) -> float:
    """The shortest of several runs, in seconds: whatever else the machine does can only add time."""
    times = []
    for _ in range(repeats):
        began = time.perf_counter()
        function()
        times.append(time.perf_counter() - began)
    return min(times)


def best_times(*functions: Callable[[], object], repeats: int = 5) -> list[float]:
    """`best_time` of each, taking turns, so that a busy spell of the machine falls on all alike."""
    rounds = [[best_time(function, 1) for function in functions] for _ in range(repeats)]
    return [min(times) for times in zip(*rounds, strict=True)]


def megabytes(process: int | str = "self", *, peak: bool = True) -> float:
    """A process's resident memory, from Linux. getrusage would count the parent's peak as well."""
    status = dict(line.split(":", 1) for line in Path(f"/proc/{process}/status").read_text().splitlines())
    return int(status["VmHWM" if peak else "VmRSS"].split()[0]) * 1024 / 1e6
