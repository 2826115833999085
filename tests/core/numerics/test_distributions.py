import math

import numpy as np
import pytest
from scipy import stats

from aftertax.core.numerics.distributions import Lognormal, Normal, Triangular, Uniform, normal_scores, square_root

SCORES = np.linspace(-5, 5, 41)


@pytest.mark.parametrize(
    ("ours", "scipys"),
    [
        (Normal(3, 2), stats.norm(3, 2)),
        (Uniform(-1, 4), stats.uniform(-1, 5)),
        (Triangular(1, 2, 5), stats.triang(0.25, 1, 4)),
        (Triangular(1, 1, 5), stats.triang(0, 1, 4)),
        (Triangular(1, 5, 5), stats.triang(1, 1, 4)),
    ],
)
def test_each_score_gives_the_quantile_of_its_probability(ours, scipys):
    assert ours.at(SCORES) == pytest.approx(scipys.ppf(stats.norm.cdf(SCORES)), rel=1e-9)


def test_a_lognormal_has_the_mean_and_deviation_that_it_was_given():
    scores, weights = np.polynomial.hermite_e.hermegauss(60)
    values, weights = Lognormal(80, 60).at(scores), weights / weights.sum()
    assert (weights @ values, math.sqrt(weights @ (values - 80) ** 2)) == pytest.approx((80, 60))


@pytest.mark.parametrize("certain", [Normal(2, 0), Lognormal(2, 0), Uniform(2, 2), Triangular(2, 2, 2)])
def test_no_spread_is_one_value(certain):
    assert set(certain.at(SCORES)) == {2}


def test_scores_have_their_correlations_even_where_two_move_exactly_together():
    wanted = np.array([[1, 1, -0.6, 0], [1, 1, -0.6, 0], [-0.6, -0.6, 1, 0], [0, 0, 0, 1]])
    scores = normal_scores(square_root(wanted), 40_000, seed=0)
    assert np.cov(scores) == pytest.approx(wanted, abs=0.025)
    assert scores[0] == pytest.approx(scores[1], abs=1e-12)


def test_contradictory_correlations_have_no_root():
    assert square_root(np.array([[1, 0.8, 0.8], [0.8, 1, 0], [0.8, 0, 1]])) is None
