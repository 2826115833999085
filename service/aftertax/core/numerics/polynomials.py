"""Polynomials, one for each case. Coefficients run down the first axis, from the constant up."""

from collections.abc import Callable, Sequence

import numpy as np

from aftertax.core.numerics.arrays import Array, Mask, anywhere, filled, pick, row_numbers, stack
from aftertax.core.numerics.solver import Equation, Root, find_root

TURN_TOLERANCE = 1e-8
"""A polynomial is flat at a turn, so its height there is as exact as the square of the turn's place."""


def product(*factors: Array) -> Array:
    result, *others = factors
    for factor in others:
        grown = np.zeros((len(result) + len(factor) - 1, *result.shape[1:]))
        for power, coefficient in enumerate(factor):
            grown[power : power + len(result)] += coefficient * result
        result = grown
    return result


def crossings(equation: Equation, fences: Array, tolerance: float = 1e-12) -> tuple[Root, Mask]:
    """A search between each two neighbouring fences, and whether the sign changes there.

    Where it does not, the search's value is the lower fence, so the values are in ascending order all the same.
    """
    heights, low = equation(fences)[0], fences[:-1]
    above = heights > 0
    changes, sign = above[:-1] != above[1:], np.where(above[1:], 1.0, -1.0)
    high = np.where(changes, fences[1:], low)
    chord = np.fmin(np.fmax(heights[:-1] / (heights[:-1] - heights[1:]), 0.1), 0.9)  # Where a straight line crosses.

    def rising(trial: Array) -> tuple[Array, Array | None]:
        residual, slope = equation(trial)
        return np.where(changes, sign * residual, 0.0), None if slope is None else sign * slope

    return find_root(rising, low=low, high=high, start=low + chord * (high - low), tolerance=tolerance), changes


def monotone_pieces(coefficients: Array) -> Array:
    """Fences from 0 to 1 between which a polynomial only rises or only falls, so that it has one root at most.

    They are the roots of its derivative, which in turn lie one each between the roots of the next (Rolle's theorem).
    """
    if len(coefficients) <= 2:
        return stack(filled(coefficients[0], 0.0), 1.0)
    slope = _derivative(coefficients)
    slope = slope / np.maximum(abs(slope).max(axis=0), np.finfo(float).tiny)
    fences = monotone_pieces(slope)
    rising = _value(slope, fences) > 0
    if not anywhere(rising != rising[0]):
        return np.concatenate([fences[:1], fences])
    bend = _derivative(slope)
    turns, _ = crossings(lambda at: (_value(slope, at), _value(bend, at)), fences, TURN_TOLERANCE)
    return np.concatenate([fences[:1], turns.value, fences[-1:]])


def nearest_root(
    function: Callable[[Array], Array],
    knots: Sequence[Array],
    near: Array,
    weight: Callable[[Array], Array | float] = lambda _: 1.0,
) -> tuple[Root, Mask]:
    """The root that is nearest to `near`, and the cases that have one between the first knot and the last.

    From one knot to the next, the function times its positive `weight` must be a parabola, or very nearly. Three
    points then show every root there, even two that are close together. The nearest is refined on the function itself.
    """
    ends = stack(*knots)
    middles, radii = (ends[1:] + ends[:-1]) / 2, (ends[1:] - ends[:-1]) / 2
    at_ends, level = (stack(*(function(point) * weight(point) for point in points)) for points in (ends, middles))
    slope, bend = (at_ends[1:] - at_ends[:-1]) / 2, (at_ends[1:] + at_ends[:-1]) / 2 - level
    # Each piece is measured from -1 to 1. This form of the quadratic formula is exact for a straight line too.
    pivot = -(slope + np.copysign(np.sqrt(slope**2 - 4 * bend * level), slope)) / 2
    places = np.array([level / pivot, pivot / bend])
    directions = np.sign(slope + 2 * bend * places)
    turns, is_past_turn = np.clip(np.nan_to_num(-slope / (2 * bend)), -1, 1), directions * bend > 0
    lows, highs = np.where(is_past_turn, turns, -1), np.where(is_past_turn | (bend == 0), 1, turns)
    roots = np.where(abs(places) <= 1 + 1e-12, middles + radii * places, np.nan)
    index = np.nan_to_num(abs(roots - near), nan=np.inf).reshape(-1, *ends.shape[1:]).argmin(axis=0)
    start, low, high, direction = (
        pick(part.reshape(-1, *ends.shape[1:]), index)
        for part in (roots, middles + radii * lows, middles + radii * highs, directions)
    )
    root = find_root(lambda at: (direction * function(at), None), low=low, high=high, start=start, tolerance=1e-10)
    return root, np.isfinite(start)


def _derivative(coefficients: Array) -> Array:
    """NumPy's `polyder` and `polyval` are slow on a single case, as they check their arguments."""
    return (coefficients * row_numbers(coefficients))[1:]


def _value(coefficients: Array, at: Array) -> Array:
    """The polynomial's value, by Horner's rule."""
    value: Array = coefficients[-1]
    for coefficient in coefficients[-2::-1]:
        value = value * at + coefficient
    return value
