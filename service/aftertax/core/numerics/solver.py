"""The one root finder: Newton or secant steps, kept inside a bracket, for all cases at once."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from aftertax.core.numerics.arrays import Array, Mask, anywhere, as_array, choose, filled, pick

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
    last_trial = last_residual = as_array(np.nan)
    last_step = older_step = 2 * (high - low)
    size, polished = abs(residual), POLISH * tolerance
    active = size > polished  # False for NaN too: a case without an equation stops at once.

    for _ in range(MAX_ITERATIONS):
        if not anywhere(active):
            break
        below = residual < 0
        lower, upper = choose(below, trial, lower), choose(below, upper, trial)
        if slope is None:
            slope = (residual - last_residual) / (trial - last_trial)
            last_trial, last_residual = trial, residual
        guess: Array = trial - residual / slope
        step = abs(guess - trial)
        trusted = (guess >= lower) & (guess <= upper) & (2 * step <= older_step) & (step > 0)
        met = size <= tolerance
        if anywhere(bisecting := active & ~trusted & ~met):
            guess = choose(bisecting, (lower + upper) / 2, guess)
            step = abs(guess - trial)
        active = active & (trusted | ~met) & (step > 0)
        if not anywhere(active):
            break

        older_step, last_step, trial = last_step, step, choose(active, guess, trial)
        del guess, residual, size  # On many cases, fresh memory costs as much as the arithmetic.
        residual, slope = equation(trial)
        iterations += active
        size = abs(residual)
        active = active & (size > polished) & ~(met & (size <= tolerance))

    return Root(trial, method, size <= tolerance, iterations, size, tolerance, low, high)


def worst_root(roots: Root, where: Mask) -> Root:
    """Of several searches a case, down the first axis, the one among `where` that ended furthest from its root."""
    index = np.where(where, np.nan_to_num(roots.residual / roots.tolerance, nan=np.inf), -1.0).argmax(axis=0)
    parts = {name: part for name, part in roots._asdict().items() if name != "method"}
    chosen: dict[str, Any] = {name: pick(np.broadcast_to(part, where.shape), index) for name, part in parts.items()}
    return Root(method=roots.method, **chosen)
