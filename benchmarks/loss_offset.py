"""The loss-offset core on arrays, against a loop of SciPy's brentq over the same equations."""

import math
from functools import partial

import numpy as np
from scipy.optimize import brentq

from aftertax.core.models.loss_offset import loss_offset
from aftertax.core.numerics.arrays import Array
from benchmarks.harness import Measure, best_times

CASES = 100_000
ROOT_HALF = math.sqrt(0.5)


def varied_cases(count: int) -> dict[str, Array]:
    random = np.random.default_rng(0)
    ranges = {
        "output_beta": (0.5, 1.5),
        "tax_rate": (0.1, 0.8),
        "risk_free_rate": (0.01, 0.08),
        "volatility": (0.1, 0.6),
        "scale_elasticity": (0.3, 0.99),
        "market_premium": (0.04, 0.06),
    }
    return {name: random.uniform(low, high, count).round(4) for name, (low, high) in ranges.items()}


def _z2(tax: float, rate: float, volatility: float, elasticity: float) -> float:
    """Lund (2005), eq. 32, in plain floats, within the bracket that the core uses."""
    strike, drift = 1 / (1 + rate), volatility * volatility / 2

    def condition(z: float) -> float:
        revenue, deduction = math.erfc(-(z + volatility) * ROOT_HALF) / 2, math.erfc(-z * ROOT_HALF) / 2
        earned = elasticity * strike * math.exp(volatility * z + drift) * (1 - tax * revenue)
        return earned - 1 + tax * strike * deduction

    low = (math.log((1 - tax * strike) / elasticity / strike) - drift) / volatility
    high = (math.log(1 / (1 - tax) / elasticity / strike) - drift) / volatility
    return float(brentq(condition, low, high, xtol=1e-12))


def core_on(cases: dict[str, Array]) -> list[Array]:
    """The two roots of each case, with the default deductions."""
    zeros, ones = np.zeros(CASES), np.ones(CASES)
    deductions = {"deduction_now": zeros, "deduction_later": ones}
    outcome = loss_offset(**cases, **deductions, entry_deduction_now=ones, entry_deduction_later=zeros)
    if outcome.failures:
        raise AssertionError(outcome.failures[0].message)
    return [solved.root.value for solved in outcome.solvers]


def run() -> list[Measure]:
    """The loop finds each case's two roots and no more. The core also gives every result, check and warning."""
    cases = varied_cases(CASES)
    rows = np.column_stack([cases[name] for name in ("tax_rate", "risk_free_rate", "volatility", "scale_elasticity")])
    core, listed = partial(core_on, cases), rows.tolist()

    def loop() -> list[tuple[float, float]]:
        return [(_z2(*row), _z2(*row[:3], 1.0)) for row in listed]

    np.testing.assert_allclose(np.transpose(core()), loop(), atol=1e-9)
    ours, theirs = best_times(core, loop, repeats=3)
    detail = f"{ours / CASES * 1e6:.2f} µs a case against {theirs / CASES * 1e6:.1f}"
    return [Measure("loss-offset core, 100,000 cases: speed over brentq", theirs / ours, "times", 30, detail=detail)]
