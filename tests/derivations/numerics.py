"""Arithmetic that the derivations share: inputs, roots, slopes and sums of cash flows, to 50 digits."""

from collections.abc import Callable
from typing import Any, NamedTuple

import mpmath

mp = mpmath.MPContext()
mp.dps = 50

Real = Any  # mpmath builds its number class at run time.
Function = Callable[[Real], Real]

STEP = mp.mpf("1e-16")
ROOT_TOLERANCE = mp.mpf("1e-26")
NEGLIGIBLE = mp.mpf("1e-48")


class Inputs:
    """A request with its defaults. Numbers read as 50-digit reals, and an absent field as None."""

    def __init__(self, request: dict, **defaults: float | str) -> None:
        for name, value in (defaults | request).items():
            setattr(self, name, mp.mpf(value) if isinstance(value, int | float) else value)

    def __getattr__(self, name: str) -> Any:
        return None


def as_results(**values: Real) -> dict:
    return {name: value if value is None or isinstance(value, str) else float(value) for name, value in values.items()}


def slope(function: Function, at: Real) -> Real:
    """A central difference, good to about 30 digits."""
    return (function(at + STEP) - function(at - STEP)) / (2 * STEP)


def root(function: Function, low: Real, high: Real) -> Real:
    """Ridders' method. It stops only once the function changes sign across the answer."""
    low, high = mp.mpf(low), mp.mpf(high)
    at_low, at_high = function(low), function(high)
    assert at_low * at_high < 0, "the bracket holds no root"
    previous = low
    for _ in range(200):
        middle = (low + high) / 2
        at_middle = function(middle)
        guess = middle + (middle - low) * mp.sign(at_low) * at_middle / mp.sqrt(at_middle**2 - at_low * at_high)
        at_guess = function(guess)
        width = ROOT_TOLERANCE * (1 + abs(guess))
        if at_guess == 0 or (abs(guess - previous) < width and function(guess - width) * function(guess + width) <= 0):
            return guess
        for point, value in ((middle, at_middle), (guess, at_guess)):
            if low < point < high and value * at_low > 0:
                low, at_low = point, value
            elif low < point < high:
                high, at_high = point, value
        previous = guess
    raise ArithmeticError("the root search did not converge")


def linear_root(function: Function) -> Real:
    """The root of a function whose graph is a straight line, which is checked."""
    at_zero, at_one = function(mp.zero), function(mp.one)
    answer = at_zero / (at_zero - at_one)
    assert abs(function(answer)) < 1e-20 * (1 + abs(at_zero)), "the function is not linear"
    return answer


class Stream(NamedTuple):
    """Yearly flows without end: `first` in year 1, and each later one `growth` above the one before."""

    first: Real
    growth: Real


def present_value(stream: Stream, rate: Real) -> Real:
    """Add up the discounted flows, doubling the number of years covered at each step.

    Years n+1 to 2n are years 1 to n times `shrink`. So is the whole tail beyond year n, relative to the whole sum:
    stopping at a negligible `shrink` leaves a negligible error.
    """
    if stream.first == 0:
        return mp.zero
    total, shrink = stream.first / (1 + rate), (1 + stream.growth) / (1 + rate)
    assert abs(shrink) < 1, "the sum diverges"
    while abs(shrink) > NEGLIGIBLE:
        total += total * shrink
        shrink *= shrink
    return total


def internal_rates(outlay: Real, *streams: Stream) -> list[Real]:
    """The rates at which the streams add up to the outlay, ascending. Only streams of mixed sign can have several."""
    first_flows: dict[Real, Real] = {}
    for first, growth in streams:
        first_flows[growth] = first_flows.get(growth, 0) + first
    merged = [Stream(first, growth) for growth, first in first_flows.items() if first != 0]
    divergence = max(stream.growth for stream in merged)

    def surplus(log_margin: Real) -> Real:
        return sum(present_value(stream, divergence + mp.exp(log_margin)) for stream in merged) - outlay

    mixed = min(stream.first for stream in merged) < 0
    grid = mp.linspace(-16, 8, 97 if mixed else 2)
    signs = [surplus(point) > 0 for point in grid]
    cells = [i for i in range(len(grid) - 1) if signs[i] != signs[i + 1]]
    return [divergence + mp.exp(root(surplus, grid[i], grid[i + 1])) for i in cells]


def internal_rate(outlay: Real, *streams: Stream) -> Real:
    (rate,) = internal_rates(outlay, *streams)
    return rate
