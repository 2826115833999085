"""Every internal rate of return of dated flows, for many cases at once.

In the force of interest x = ln(1 + rate), the NPV is a sum of terms c exp(-x t). Multiplying it by exp(x p), for a time
p between two flows of opposite sign, and differentiating gives another such sum with one change of sign fewer, and by
Rolle's theorem one of its roots lies between any two of the first's. The last sum of that chain has no change of sign
and so no root. Working back from it, each sum's roots fence in the roots of the one before, so none is missed.
Terms are held as logarithms, so that no rate and no length overflows. Close roots magnify rounding, so each is
finished in the platform's extended precision.

Flows that change sign once need none of this, and take the direct route of `single_irr`.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from aftertax.core.finance.single_irr import single_rates
from aftertax.core.numerics.arrays import Array, Mask
from aftertax.core.numerics.long_work import once_per_request
from aftertax.core.numerics.solver import Equation, Root, find_root

LOWEST, HIGHEST = -36.0, 700.0
"""The range of ln(1 + rate) that is searched. Beyond it a rate rounds to -100%, or overflows."""
MOST_CHANGES = 250
MOST_WORK = 500_000
"""Changes of sign times flows. Past either limit the fences are a fixed grid, which can miss a pair of close roots."""
PRECISION = 1e-6
"""A root is sharp where the NPV, this far to either side, can be told from zero despite the rounding of the flows."""
_GRID = np.concatenate([-np.geomspace(-LOWEST, 1e-4, 150)[1:], [0], np.geomspace(1e-4, HIGHEST, 250)[:-1]])
_TERMS_AT_ONCE = 2**18

Indices = NDArray[np.intp]


class InternalRates(NamedTuple):
    """The internal rates of many cases. Each list has a row for each root, ascending, and at least one row."""

    rates: Array
    found: Mask
    """True in the rows that hold one of the case's roots."""
    searches: Root
    """The search for each root. Its bracket is in rates, and its residual is the NPV over the inflows' value."""
    blurred: Mask
    """The roots that rounding in the cash flows can move by more than `PRECISION`."""
    crowded: Mask
    """The cases that change sign too often for a complete search."""
    too_low: Mask
    too_high: Mask
    """The cases with a root below, or above, the forces searched."""
    changes: NDArray[np.intp]

    @property
    def is_plain(self) -> bool:
        """Whether every case has one change of sign, and its one root was found to full precision."""
        return len(self.found) == 1 and bool((self.found[0] & ~self.blurred[0] & (self.changes == 1)).all())


class _Sums(NamedTuple):
    """Sums of exponentials, with a column for each case. `times` has one column if the cases share it."""

    times: Array
    signs: Array
    logs: Array

    def times_of(self, cases: Indices) -> Array:
        return self.times if self.times.shape[1] == 1 else self.times[:, cases]

    def balance(self, force: Array, cases: Indices) -> tuple[Array, Array, Array]:
        """ln(positive terms / negative terms), its slope, and its rounding error, at a force for each listed case."""
        step = max(1, _TERMS_AT_ONCE // len(self.times))
        if len(cases) <= step:
            return _Terms(self, cases).balance(force)
        parts = [self.balance(force[at : at + step], cases[at : at + step]) for at in range(0, len(cases), step)]
        balance, slope, noise = np.concatenate(parts, axis=1)
        return balance, slope, noise


class _Terms:
    """The terms of some cases' sums, with all that does not depend on the force."""

    def __init__(self, sums: _Sums, cases: Indices) -> None:
        self.times, self.logs, signs = sums.times_of(cases), sums.logs[:, cases], sums.signs[:, cases]
        self.present, self.sides = signs != 0, np.array([signs > 0, signs < 0])
        origin = np.where(self.present, self.times, np.nan)
        self.earliest, self.latest = np.fmin.reduce(origin), np.fmax.reduce(origin)

    def balance(self, force: Array, *, with_noise: bool = True) -> tuple[Array, Array, Array]:
        discount = force * (self.times - np.where(force < 0, self.latest, self.earliest))
        exponents = self.logs - discount
        terms = np.exp(np.maximum(exponents - np.maximum.reduce(exponents), -700))
        sides = terms * self.sides
        gained, lost = totals = np.add.reduce(sides, 1) + 1e-300
        durations = np.einsum("ij,kij->kj", self.times, sides) / totals
        balance, slope = np.log(gained / lost).astype(float), (durations[1] - durations[0]).astype(float)
        if not with_noise:
            return balance, slope, slope[:0]
        spread = np.add.reduce(terms * np.where(self.present, abs(self.logs) + abs(discount), 0)) / (gained + lost)
        return balance, slope, (np.finfo(terms.dtype).eps * (8 + 2 * spread)).astype(float)


def internal_rates(flows: Array, ticks: NDArray[np.int64], ticks_a_year: int) -> InternalRates:
    """`flows` has shape (length,) or (length, cases). `ticks` time them: one list for all, or one for each case.

    Ticks ascend from 0 and are distinct, but for flows of 0 that repeat a case's last. A rate at which the NPV only
    touches zero, to within rounding, is one root.
    """
    years = ticks / ticks_a_year
    direct = single_rates(flows, years if ticks.ndim == flows.ndim else years[:, np.newaxis])
    if direct is None or not direct[0].any():
        return _searched(flows, ticks, ticks_a_year)
    settled, root = direct
    rates, low, high = (np.expm1(force)[np.newaxis] for force in (root.value, root.bracket_low, root.bracket_high))
    found, never = settled[np.newaxis], settled & False
    figures = root.iterations[np.newaxis], root.residual[np.newaxis], np.full(found.shape, root.tolerance)
    searches = Root(rates, root.method, found, *figures, low, high)
    plain = InternalRates(rates, found, searches, never[np.newaxis], never, never, never, settled.astype(np.intp))
    if settled.all():
        return plain
    rest = np.flatnonzero(~settled)
    others = _searched(flows[:, rest], ticks if ticks.ndim == 1 else ticks[:, rest], ticks_a_year)
    joined: InternalRates = _joined(plain, others, rest)
    return joined


def _joined(plain: Any, others: Any, rest: Indices) -> Any:
    """The parts of two searches as one. `others` holds the cases `rest`, and may have more rows."""
    if isinstance(plain, tuple):
        return type(others)(*(_joined(first, second, rest) for first, second in zip(plain, others, strict=True)))
    if isinstance(plain, str):
        return plain
    whole = np.zeros((*others.shape[:-1], plain.shape[-1]), others.dtype)
    np.atleast_2d(whole)[0] = plain
    whole[..., rest] = others
    return whole


def _searched(flows: Array, ticks: NDArray[np.int64], ticks_a_year: int) -> InternalRates:
    """Cases with the same flows at the same times share one search."""
    if flows.ndim == 1:
        return _isolate(flows, ticks, ticks_a_year)
    places: dict[bytes, int] = {}
    keys = flows if ticks.ndim == 1 else np.concatenate([flows, ticks])
    copies = np.array([places.setdefault(case.tobytes(), len(places)) for case in keys.T])
    firsts = np.unique(copies, return_index=True)[1]
    ticks = ticks if ticks.ndim == 1 else ticks[:, firsts]
    rates, found, searches, *marks = _isolate(flows[:, firsts], ticks, ticks_a_year)
    searches = Root._make(part[:, copies] if isinstance(part, np.ndarray) else part for part in searches)
    return InternalRates._make([rates[:, copies], found[:, copies], searches, *(mark[..., copies] for mark in marks)])


@once_per_request
def _isolate(flows: Array, ticks: NDArray[np.int64], ticks_a_year: int) -> InternalRates:
    table, ticks = flows.reshape(len(flows), -1), ticks.reshape(len(flows), -1)
    fine = _Sums(ticks.astype(np.longdouble) / ticks_a_year, np.sign(table), _relative_logs(table))
    times, signs, _ = sums = _Sums._make(part.astype(np.float64) for part in fine)
    pivots, changes = _pivots(times, signs)
    isolated = (changes <= MOST_CHANGES) & (
        changes * (1 + np.count_nonzero(np.diff(ticks, axis=0), axis=0)) <= MOST_WORK
    )
    cases, fences = _fences(sums, pivots, np.where(isolated, changes, 0))
    crowded = np.flatnonzero(~isolated)
    cases, fences = np.append(cases, crowded.repeat(len(_GRID))), np.append(fences, np.tile(_GRID, len(crowded)))
    cases, roots = _roots_between(sums, np.flatnonzero(changes), cases, fences, 1)
    blurred = np.zeros(len(cases), dtype=bool)
    if len(cases):
        roots = _finished(fine, cases, roots)
        sides = np.concatenate([roots.value - PRECISION, roots.value + PRECISION])
        balance, _, noise = sums.balance(sides, np.concatenate([cases, cases]))
        blurred |= (abs(balance) <= noise).reshape(2, -1).any(axis=0)

    counts = np.bincount(cases, minlength=table.shape[1])
    rows = np.arange(len(cases)) - np.searchsorted(cases, cases)
    shape = (max(1, counts.max()), *flows.shape[1:])

    def laid_out(values: Array | Mask | float) -> Array:
        grid = np.zeros((shape[0], table.shape[1]))
        grid[rows, cases] = values
        return grid.reshape(shape)

    rates, low, high = (laid_out(np.expm1(force)) for force in (roots.value, roots.bracket_low, roots.bracket_high))
    figures = laid_out(roots.iterations), laid_out(roots.residual), laid_out(roots.tolerance)
    searches = Root(rates, roots.method, laid_out(roots.converged) > 0, *figures, low, high)
    by_case = (part.reshape(shape[1:])[()] for part in (~isolated, *_beyond_range(sums, changes), changes))
    return InternalRates(rates, laid_out(1.0) > 0, searches, laid_out(blurred) > 0, *by_case)


def _relative_logs(table: Array) -> Array:
    """ln(size / the case's largest size), give or take a constant. The unit of money costs no precision."""
    fractions, powers = np.frexp(abs(table))
    largest = np.frexp(abs(table).max(axis=0))[1]
    logs: Array = np.log(fractions.astype(np.longdouble)) + (powers - largest) * np.log(np.longdouble(2))
    return logs


def _finished(fine: _Sums, cases: Indices, rough: Root) -> Root:
    """Go on from each root, within its bracket, until rounding in the extended sum or in the force itself stops it."""
    low, high = rough.bracket_low, rough.bracket_high
    start = np.where((abs(rough.value) < 1e-15) & (low <= 0) & (high >= 0), 0.0, rough.value)  # Breaking even is 0.
    balance, slope, noise = fine.balance(start, cases)
    floor = 4 * (noise + abs(slope * np.spacing(start)))
    tolerance = np.where(low == high, rough.tolerance, floor)
    root = find_root(_rising(fine, cases, np.sign(slope)), low=low, high=high, start=start, tolerance=tolerance)
    better = root.residual <= np.minimum(np.maximum(abs(balance), floor), rough.tolerance)
    return root._replace(
        value=np.where(better, root.value, rough.value),
        converged=better | rough.converged,
        iterations=rough.iterations + root.iterations,
        residual=np.where(better, root.residual, rough.residual),
        tolerance=rough.tolerance,
    )


def _rising(sums: _Sums, cases: Indices, direction: Array) -> Equation:
    terms = _Terms(sums, cases) if len(cases) * len(sums.times) <= _TERMS_AT_ONCE else None

    def equation(force: Array) -> tuple[Array, Array]:
        balance, slope, _ = terms.balance(force, with_noise=False) if terms else sums.balance(force, cases)
        return direction * balance, direction * slope

    return equation


def _pivots(times: Array, signs: Array) -> tuple[Array, Indices]:
    """For each case, a time within each change of sign, and how many there are."""
    rows = np.arange(len(times))[:, np.newaxis]
    latest = np.take_along_axis(signs, np.maximum.accumulate(np.where(signs != 0, rows, 0), axis=0), axis=0)
    flips = signs[1:] * latest[:-1] < 0
    middles = (times[1:] + times[:-1]) / 2
    return np.sort(np.where(flips, middles, np.inf), axis=0), flips.sum(axis=0)


def _fences(sums: _Sums, pivots: Array, changes: Indices) -> tuple[Indices, Array]:
    """The roots of the second sum of each case's chain, with the case that each belongs to."""
    signs, logs = sums.signs.copy(), sums.logs.copy()
    drift = np.zeros_like(logs)

    def differentiate(level: int, power: int) -> Indices:
        """Each step along the chain multiplies a term by (pivot - time); a power of -1 steps back.

        What rounding takes from a logarithm is kept in `drift` (Knuth's two-sum), so the way back retraces the way out.
        """
        active = np.flatnonzero(changes > level + 1)
        factors = pivots[level, active] - sums.times_of(active)
        signs[:, active] *= np.sign(factors)
        old, step = logs[:, active], power * np.log(abs(factors))
        logs[:, active] = new = old + step
        drift[:, active] += np.nan_to_num((old - (new - (new - old))) + (step - (new - old)))
        return active

    depth = int(changes.max()) - 1
    for level in range(depth):
        differentiate(level, 1)
    cases, fences = np.empty(0, dtype=np.intp), np.empty(0)
    for level in reversed(range(depth)):
        derived = _Sums(sums.times, signs, logs - logs.max(axis=0) + drift)
        cases, roots = _roots_between(derived, np.flatnonzero(changes > level + 1), cases, fences, level + 2)
        fences = roots.value.astype(np.float64)
        differentiate(level, -1)
    return cases, fences


def _roots_between(sums: _Sums, active: Indices, cases: Indices, fences: Array, depth: int) -> tuple[Indices, Root]:
    """The roots of the active cases' sums, ordered by case and then by force. Rounding grows with `depth`."""
    if not len(active):
        nothing = np.empty(0)
        return active, Root(nothing, "safeguarded_newton", nothing > 0, nothing, nothing, nothing, nothing, nothing)
    cases = np.concatenate([active, cases, active])
    fences = np.concatenate([np.full(len(active), LOWEST), fences, np.full(len(active), HIGHEST)])
    order = np.lexsort((fences, cases))
    cases, fences = cases[order], fences[order]
    balance, _, noise = sums.balance(fences, cases)
    sides = np.where(abs(balance) <= depth * noise, 0.0, np.sign(balance))
    same_case = cases[1:] == cases[:-1]
    crosses, touches = np.zeros(len(sides), dtype=bool), sides == 0
    crosses[:-1] = same_case & (sides[1:] * sides[:-1] < 0)
    touches[1:] &= ~(same_case & touches[:-1])

    at = np.flatnonzero(crosses | touches)
    low, high, rising = fences[at], fences[at + crosses[at]], np.where(sides[at] > 0, -1.0, 1.0)
    if not len(at):
        return _roots_between(sums, at, cases, fences, depth)
    margin = np.minimum((high - low) / 2, 0.05)
    start = np.clip(0.1, low + margin, high - margin)
    tolerance = np.maximum(1e-12, depth * noise[at] * touches[at])
    return cases[at], find_root(_rising(sums, cases[at], rising), low=low, high=high, start=start, tolerance=tolerance)


def _beyond_range(sums: _Sums, changes: Indices) -> list[Mask]:
    """Whether the sign at each end of the search differs from that of the flow which outweighs all others there."""
    cases = np.arange(len(changes))
    present = sums.signs != 0
    first, last = present.argmax(axis=0), len(present) - 1 - present[::-1].argmax(axis=0)
    ends = sums.balance(np.repeat([LOWEST, HIGHEST], len(cases)), np.concatenate([cases, cases]))[0].reshape(2, -1)
    return [(end * sums.signs[row, cases] < 0) & (changes > 0) for end, row in zip(ends, (last, first), strict=True)]
