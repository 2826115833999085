"""What every benchmark shares: a measure with its target, and ways to measure time and memory."""

import threading
import time
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import NamedTuple

from tests.serving import Server

SAMPLE_SECONDS = 0.04
MOST_MEGABYTES = 7_000
"""A server past this is stopped, to spare the machine."""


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


def describe(measure: Measure) -> str:
    bounds = {"at least": measure.at_least, "at most": measure.at_most}
    target = " and ".join(f"{name} {bound:,g}" for name, bound in bounds.items() if bound is not None)
    verdict = "" if not target else "met" if measure.met else "MISSED"
    line = f"{verdict:<7}{measure.name}: {measure.value:,.{2 if measure.value < 100 else 0}f} {measure.unit}"
    return line + (f" (target: {target})" if target else "") + (f"\n{'':<9}{measure.detail}" if measure.detail else "")


def peer(module: str, pin: str) -> ModuleType:
    """Another program to measure against. The service does not depend on it, so it may have to be installed."""
    try:
        return import_module(module)
    except ModuleNotFoundError:
        raise SystemExit(f"This benchmark needs its peer. Run `pip install {pin}`.") from None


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


def megabytes(process: int | str = "self") -> float:
    """One process's peak resident memory, from Linux. getrusage would count the parent's peak as well."""
    return _kibibytes(process, "status", "VmHWM") * 1024 / 1e6


def held_megabytes(process: int) -> float:
    """What a process and all its descendants hold now. A page that they share counts once."""
    try:
        lists = Path(f"/proc/{process}/task").glob("*/children")
        children = [int(child) for listed in lists for child in listed.read_text().split()]
        return _kibibytes(process, "smaps_rollup", "Pss") * 1024 / 1e6 + sum(map(held_megabytes, children))
    except (OSError, IndexError):  # It has just ended.
        return 0.0


class Peak:
    """A context manager. It samples the memory of a server with its workers, which slows them a little."""

    def __init__(self, server: Server) -> None:
        self.process, self.megabytes = server.process, 0.0
        self._stop, self._thread = threading.Event(), threading.Thread(target=self._watch)

    def __enter__(self) -> "Peak":
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._stop.set()
        self._thread.join()

    def _watch(self) -> None:
        while not self._stop.wait(SAMPLE_SECONDS):
            self.megabytes = max(self.megabytes, held_megabytes(self.process.pid))
            if self.megabytes > MOST_MEGABYTES:
                self.process.kill()


def _kibibytes(process: int | str, file: str, name: str) -> int:
    return int(Path(f"/proc/{process}/{file}").read_text().split(f"\n{name}:")[1].split()[0])
