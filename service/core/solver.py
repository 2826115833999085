"""The one root finder: Newton or secant steps, kept inside a bracket, for all cases at once."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from service.core.arrays import Array, Mask, anywhere, choose, filled, pick

Equation = Callable[[Array], tuple[Array, Array | None]]
"""From a trial value to the equation's residual, and its slope if that is known."""

MAX_ITERATIONS = 200
POLISH = 1e-3
"""A residual this far inside the tolerance needs no last step."""


class Root(NamedTuple):
    """Where a search ended, for each case. `converged` means that the residual is within the tolerance."""

    value: Array
    method: str
    converged: Mask
    iterations: Array
    residual: Array
    tolerance: Array | float
    bracket_low: Array
    bracket_high: Array


def find_root(
    equation: Equation, *, low: Array, high: Array, start: Array | None = None, tolerance: Array | float = 1e-12
) -> Root:
    """Solve an equation whose residual is not positive at `low` and not negative at `high`.

    A step that would leave the bracket, or that is not half as long as the one before last, gives way to bisection.
    One more step is taken after the tolerance is met, which brings a simple root to machine precision. A narrow
    bracket is never taken for success, so a jump, a pole or a bracket without a root ends as not converged.
    """
    lower, upper = low, high
    trial = (low + high) / 2 if start is None else start
    residual, slope = equation(trial)
    method = "safeguarded_secant" if slope is None else "safeguarded_newton"
    iterations = filled(trial, 0.0)
    last_trial = last_residual = filled(trial, np.nan)
    last_step = older_step = 2 * (high - low)
    active = abs(residual) > POLISH * tolerance  # False for NaN too: a case without an equation stops at once.

    for _ in range(MAX_ITERATIONS):
        if not anywhere(active):
            break
        below = residual < 0
        lower, upper = choose(below, trial, lower), choose(below, upper, trial)
        if slope is None:
            slope = (residual - last_residual) / (trial - last_trial)
        step = residual / slope
        guess: Array = trial - step
        trusted = (guess >= lower) & (guess <= upper) & (2 * abs(step) <= older_step) & (guess != trial)
        met = abs(residual) <= tolerance
        guess = choose(trusted, guess, (lower + upper) / 2)
        active = active & (trusted | ~met) & (guess != trial)
        if not anywhere(active):
            break

        last_trial, last_residual = trial, residual
        trial = choose(active, guess, trial)
        older_step, last_step = last_step, abs(trial - last_trial)
        residual, slope = equation(trial)
        iterations = choose(active, iterations + 1, iterations)
        size = abs(residual)
        active = active & (size > POLISH * tolerance) & ~(met & (size <= tolerance))

    size = abs(residual)
    return Root(trial, method, size <= tolerance, iterations, size, tolerance, low, high)


def hardest(roots: Root, where: Mask) -> Root:
    """Of several searches a case, down the first axis, the one among `where` that ended furthest from its root."""
    index = np.where(where, np.nan_to_num(roots.residual / roots.tolerance, nan=np.inf), -1.0).argmax(axis=0)
    parts = {name: part for name, part in roots._asdict().items() if name != "method"}
    chosen: dict[str, Any] = {name: pick(np.broadcast_to(part, where.shape), index) for name, part in parts.items()}
    return Root(method=roots.method, **chosen)
