"""Finding where a function of one number meets a target, when it may have gaps, poles and several crossings.

Trials spread outwards from the start, so the nearest crossing is found first. Each edge of a gap is closed in on,
since a value that grows without bound passes every target just before it; so is the trial nearest the target, in case
the function only just turns there. Any change of sign goes to the root finder, which tells a root from a jump.
A target on the very edge of the function's values is never crossed, so last of all the nearest trial may count.
"""

import math
from collections.abc import Callable, Iterator
from itertools import pairwise, zip_longest
from statistics import median

import numpy as np

from aftertax.core.numerics.arrays import Array, as_array
from aftertax.core.numerics.solver import Root, find_root

TOLERANCE = 1e-10
"""Relative to the target, or to the function's own size if that is larger."""
ABOVE_UNDERFLOW = 1e-290
"""Any share of a scale that is used here is still a number above zero, so every step moves and every loop ends."""


class _OutOfTrials(Exception):
    pass


class Search:
    def __init__(
        self,
        function: Callable[[float], float],
        *,
        target: float,
        start: float,
        scale: float,
        trials: int,
        reason: Callable[[float], str | None] = lambda _: None,
    ) -> None:
        """`function` gives NaN where it has no value, and `reason` then says why, for a trial that has been made."""
        self.reason = reason
        self.function, self.target, self.start, self.trials = function, target, start, trials
        self.scale = max(scale, ABOVE_UNDERFLOW)
        self.seen: dict[float, float] = {}
        self.jumps: list[float] = []
        self.exhausted = False

    def run(self, low: float, high: float) -> Root | None:
        try:
            for trial in self._trials(low, high):
                self._value(trial)
                if root := self._solve_crossings():
                    return root
        except _OutOfTrials:
            self.exhausted = True
        return self._touching()

    @property
    def answered(self) -> dict[float, float]:
        return {trial: value for trial, value in self.seen.items() if not math.isnan(value)}

    def _value(self, trial: float) -> float:
        if trial not in self.seen:
            if len(self.seen) >= self.trials:
                raise _OutOfTrials
            self.seen[trial] = self.function(trial)
        return self.seen[trial]

    def _trials(self, low: float, high: float) -> Iterator[float]:
        yield self.start
        for rungs in zip_longest(self._ladder(high), self._ladder(low)):
            yield from (rung for rung in rungs if rung is not None)
            yield from self._edges(1e-2)
        if not self.answered:
            yield from np.linspace(low, high, 33).tolist()
        yield from self._between_reasons()
        yield from self._edges(1e-6)
        for _ in range(16):
            yield from self._around_nearest()
        yield from self._edges(1e-12)

    def _ladder(self, end: float) -> Iterator[float]:
        """Steps double, and grow faster still once they are far past the start's own size."""
        step, distance = 0.05 * self.scale, abs(end - self.start)
        while step < distance:
            yield self.start + math.copysign(step, end - self.start)
            step *= 2 if step < 200 * self.scale else 30
        yield end

    def _neighbours(self) -> list[tuple[float, float]]:
        """Adjacent trials, nearest the start first."""
        return sorted(pairwise(sorted(self.seen)), key=lambda pair: min(abs(end - self.start) for end in pair))

    def _apart(self, left: float, right: float, share: float) -> bool:
        return right - left > share * max(abs(left), abs(right), self.scale)

    def _edges(self, share: float) -> Iterator[float]:
        while middles := [
            (left + right) / 2
            for left, right in self._neighbours()
            if math.isnan(self.seen[left]) != math.isnan(self.seen[right]) and self._apart(left, right, share)
        ]:
            yield from middles

    def _between_reasons(self) -> Iterator[float]:
        """While no trial has a value, a narrow range of them may lie between two that failed for different reasons."""
        while not self.answered and (
            middles := [
                (left + right) / 2
                for left, right in self._neighbours()
                if self.reason(left) != self.reason(right) and self._apart(left, right, 1e-6)
            ]
        ):
            yield from middles

    def _around_nearest(self) -> list[float]:
        answered = self.answered
        nearest = min(answered, key=lambda trial: abs(answered[trial] - self.target), default=None)
        return [sum(pair) / 2 for pair in self._neighbours() if nearest in pair and self._apart(*pair, 1e-9)]

    def _solve_crossings(self) -> Root | None:
        for trial, value in self.seen.items():
            if abs(value - self.target) <= 1e-3 * TOLERANCE * abs(self.target):
                return self._solve(trial, trial)
        for left, right in self._neighbours():
            ends = self.seen[left], self.seen[right]
            crosses = ends[0] < self.target < ends[1] or ends[0] > self.target > ends[1]
            if crosses and not any(left <= jump <= right for jump in self.jumps):
                root = self._solve(left, right)
                if root.converged:
                    return root
                if not np.isnan(root.residual):
                    self.jumps.append(float(root.value))
        return None

    def _touching(self) -> Root | None:
        """The trial nearest the target, if it is within the tolerance.

        The function's size is taken from its slope there, so one that only fades towards the target does not count.
        """
        answered = self.answered
        nearest = min(answered, key=lambda trial: abs(answered[trial] - self.target), default=self.start)
        others = [trial for trial in answered if self._apart(min(trial, nearest), max(trial, nearest), 1e-3)]
        if not others:
            return None
        other = min(others, key=lambda trial: abs(trial - nearest))
        size = abs((answered[other] - answered[nearest]) / (other - nearest)) * max(abs(nearest), self.scale)
        root = self._solve(nearest, nearest, min(size, max(abs(answered[trial]) for trial in others)))
        return root if root.converged else None

    def _solve(self, left: float, right: float, size: float | None = None) -> Root:
        sign = 1.0 if self.seen[left] <= self.seen[right] else -1.0
        if size is None:
            size = min(median(map(abs, self.answered.values())), max(abs(self.seen[left]), abs(self.seen[right])))

        def miss(trial: Array) -> tuple[Array, None]:
            return as_array(sign * (self._value(float(trial)) - self.target)), None

        with np.errstate(all="ignore"):
            tolerance = TOLERANCE * max(abs(self.target), size)
            return find_root(miss, low=as_array(left), high=as_array(right), tolerance=tolerance)
