"""The root finder, against SciPy and on equations without a root."""

import numpy as np
import pytest
from scipy.optimize import brentq

from aftertax.core.numerics.solver import find_root

LOW, HIGH = np.float64(0), np.float64(2)


@pytest.fixture(autouse=True)
def quiet_arithmetic():
    with np.errstate(all="ignore"):
        yield


@pytest.mark.parametrize("with_slope", [True, False])
def test_many_cases_agree_with_scipy(with_slope):
    targets = np.random.default_rng(0).uniform(0.01, 1e4, 200)
    root = find_root(
        lambda x: (x * np.exp(x) / targets - 1, (1 + x) * np.exp(x) / targets if with_slope else None),
        low=np.zeros(200),
        high=np.full(200, 50.0),
    )
    expected = [brentq(lambda x, y=y: x * np.exp(x) - y, 0, 50, xtol=1e-16, rtol=1e-15) for y in targets]
    assert root.converged.all()
    assert root.value == pytest.approx(expected, rel=1e-13)


def test_newton_is_kept_from_diverging():
    root = find_root(lambda x: (np.arctan(50 * (x - 0.3)), 50 / (1 + 2500 * (x - 0.3) ** 2)), low=LOW, high=HIGH)
    assert root.value == pytest.approx(0.3, abs=1e-14)


@pytest.mark.parametrize(
    "residual",
    [lambda x: np.where(x < 0.7, -1.0, 1.0), lambda x: 1 / (x - 0.7001), lambda x: x + 1, lambda x: x * np.nan],
    ids=["jump", "pole", "no root", "no equation"],
)
def test_success_needs_a_small_residual(residual):
    assert not find_root(lambda x: (residual(x), None), low=LOW, high=HIGH).converged


def test_the_figures_are_the_solvers_own():
    trials = []

    def equation(x):
        trials.append(x)
        return x * x - 2, 2 * x

    root = find_root(equation, low=LOW, high=HIGH)
    assert (root.iterations, root.value, root.residual) == (len(trials) - 1, trials[-1], abs(trials[-1] ** 2 - 2))


def test_a_case_without_a_root_leaves_its_neighbours_whole():
    shifts = np.array([1, np.nan, 9, 0.25])
    root = find_root(lambda x: (x * x - shifts, 2 * x), low=np.zeros(4), high=np.full(4, 2.0))
    assert root.converged.tolist() == [True, False, False, True]
    assert root.value[[0, 3]] == pytest.approx([1, 0.5], abs=1e-15)
