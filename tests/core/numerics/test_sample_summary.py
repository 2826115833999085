"""Summaries of draws, against SciPy's statistics and against how often their intervals cover the truth."""

import numpy as np
import pytest
from scipy import stats

from aftertax.core.numerics.sample_summary import PERCENTS, rank_correlation, ranked, summarise


def summary_of(draws):
    return summarise(np.sort(draws))


@pytest.mark.parametrize("unit", [1, 1e-300, 1e300])
def test_the_figures_are_numpys_at_any_scale(unit):
    draws = np.random.default_rng(1).gamma(2, size=1_001) - 1
    found = summary_of(unit * draws)
    expected = [draws.mean(), stats.sem(draws), draws.std(ddof=1), *np.percentile(draws, PERCENTS)]
    assert np.divide([*found[:3], *found.percentiles], unit) == pytest.approx(expected, rel=1e-12)
    assert found.below_zero == np.mean(draws < 0)
    counts, _ = np.histogram(unit * draws, found.histogram.edges)
    assert found.histogram.counts == counts.tolist()
    assert counts.sum() + found.histogram.below + found.histogram.above == len(draws)


@pytest.mark.parametrize(
    "law", [stats.norm(0.5), stats.lognorm(0.5, -1), stats.uniform(-1, 3)], ids=lambda law: law.dist.name
)
def test_two_standard_errors_cover_the_truth_nineteen_times_in_twenty(law):
    found = [summary_of(draws) for draws in law.rvs((600, 1_000), random_state=np.random.default_rng(2))]
    estimates = np.array([[each.mean, each.below_zero, *each.percentiles] for each in found])
    errors = np.array([[each.standard_error, each.below_zero_error, *each.percentile_errors] for each in found])
    truth = [law.mean(), law.cdf(0), *law.ppf(np.divide(PERCENTS, 100))]
    assert (abs(estimates - truth) < 1.96 * errors).mean(axis=0) == pytest.approx(0.95, abs=0.035)
    assert np.mean([each.has_heavy_tail for each in found]) < 0.01


@pytest.mark.parametrize("count", [100, 10_000])
def test_a_tail_without_a_mean_is_called_heavy_and_a_normal_one_is_not(count):
    random = np.random.default_rng(3)
    assert np.mean([summary_of(1 / random.random(count)).has_heavy_tail for _ in range(100)]) >= 0.98
    assert not any(summary_of(random.standard_normal(count)).has_heavy_tail for _ in range(100))


def test_one_extreme_draw_does_not_squeeze_the_histogram():
    histogram = summary_of(np.append(np.linspace(0, 1, 999), 1e9)).histogram
    assert (histogram.edges[0], histogram.below, histogram.above) == (0, 0, 1)
    assert histogram.edges[-1] < 1.3


def test_rounding_is_not_a_spread():
    draws = 0.3 + 1e-16 * np.random.default_rng(4).standard_normal(200)
    assert (summary_of(draws).standard_deviation, ranked(draws).scores) == (0, None)


def test_rank_correlation_is_spearmans_with_ties():
    random = np.random.default_rng(5)
    first = random.standard_normal(500)
    second = np.maximum(np.round(first + random.standard_normal(500), 1), 0)
    found = rank_correlation(ranked(first).scores, ranked(second).scores)
    assert found == pytest.approx(stats.spearmanr(first, second).statistic, abs=1e-12)
