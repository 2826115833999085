"""What independent draws of a quantity tell of its distribution, and how precisely."""

import math
from typing import NamedTuple

import numpy as np

from aftertax.core.numerics.arrays import Array, quantiles

PERCENTS = (5, 25, 50, 75, 95)
BINS = 40
ROUNDING = 1e-12
"""Draws that differ by less than this share of their size are one value."""
NORMAL_95 = 1.959963984540054
FEW_DRAWS, HIGH_KURTOSIS = 25, 10
"""A tail is heavy where the variance rests on fewer draws than this, and not merely because the sample is small."""


class Histogram(NamedTuple):
    edges: list[float]
    counts: list[int]
    below: int
    above: int


class SampleSummary(NamedTuple):
    mean: float
    standard_error: float
    standard_deviation: float
    percentiles: list[float]
    percentile_errors: list[float]
    below_zero: float
    below_zero_error: float
    histogram: Histogram
    has_heavy_tail: bool


def summarise(ascending: Array) -> SampleSummary:
    """The summary statistics of two or more finite draws, which must be sorted."""
    count, middle = len(ascending), float(ascending[len(ascending) // 2])
    below_zero = int(np.searchsorted(ascending, 0.0)) / count
    if is_constant(ascending):
        one_bin = Histogram([middle, middle], [count], 0, 0)
        certain = [middle] * len(PERCENTS), [0.0] * len(PERCENTS)
        return SampleSummary(middle, 0.0, 0.0, *certain, float(middle < 0), 0.0, one_bin, False)

    unit = math.ldexp(0.5, math.frexp(max(-ascending[0], ascending[-1]))[1])  # So that no fourth power overflows.
    scaled = ascending / unit
    mean = float(scaled.mean())
    squares = np.square(scaled - mean)
    deviation = math.sqrt(squares.sum() / (count - 1))
    kurtosis = float(np.square(squares).mean() / squares.mean() ** 2)

    # The number of draws below a percentile is binomial, which gives it a 95% interval whatever the distribution.
    shares = np.array(PERCENTS) / 100
    margins = NORMAL_95 * np.sqrt(shares * (1 - shares) / count)
    errors = (quantiles(scaled, shares + margins) - quantiles(scaled, shares - margins)) / (2 * NORMAL_95)
    return SampleSummary(
        mean=unit * mean,
        standard_error=unit * (deviation / math.sqrt(count)),
        standard_deviation=unit * deviation,
        percentiles=(unit * quantiles(scaled, shares)).tolist(),
        percentile_errors=(unit * errors).tolist(),
        below_zero=below_zero,
        below_zero_error=math.sqrt(below_zero * (1 - below_zero) / count),
        histogram=_histogram(scaled, unit),
        has_heavy_tail=kurtosis > max(count / FEW_DRAWS, HIGH_KURTOSIS),  # With k equal outliers, it is count / k.
    )


def is_constant(ascending: Array) -> bool:
    return math.isclose(ascending[0], ascending[-1], rel_tol=ROUNDING)


def _histogram(scaled: Array, unit: float) -> Histogram:
    """Its bins reach a little past the middle 99% of draws, so that a few extreme ones cannot squeeze the rest."""
    low, high = quantiles(scaled, np.array([0.005, 0.995]))
    reach = (high - low) / 4 or math.inf
    edges = np.linspace(max(scaled[0], low - reach), min(scaled[-1], high + reach), BINS + 1)
    places = np.append(np.searchsorted(scaled, edges[:-1]), np.searchsorted(scaled, edges[-1], side="right"))
    return Histogram((unit * edges).tolist(), np.diff(places).tolist(), int(places[0]), len(scaled) - int(places[-1]))


class Ranked(NamedTuple):
    ascending: Array
    scores: Array | None
    """Each draw's rank, centred and scaled to a length of 1. A constant has none."""


def ranked(draws: Array) -> Ranked:
    """Equal draws share their mean rank."""
    order = np.argsort(draws)
    ascending, count = draws[order], len(draws)
    if is_constant(ascending):
        return Ranked(ascending, None)
    ranks = np.arange(count) - (count - 1) / 2
    if (is_tie := ascending[1:] == ascending[:-1]).any():
        starts = np.flatnonzero(np.append(True, ~is_tie))
        lengths = np.diff(starts, append=count)
        ranks = np.repeat(ranks[starts] + (lengths - 1) / 2, lengths)
    scores = np.empty(count)
    scores[order] = ranks / math.sqrt(np.square(ranks).sum())
    return Ranked(ascending, scores)


def rank_correlation(first: Array | None, second: Array | None) -> float | None:
    """Spearman's rank correlation, from the scores that `ranked` gives."""
    if first is None or second is None:
        return None
    return float(np.clip(np.einsum("i,i", first, second), -1, 1))
