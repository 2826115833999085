"""Firms whose value, as a function of retention, takes each of its possible shapes."""

from typing import NamedTuple


class Shape(NamedTuple):
    """`peaks` names the local maxima of the levered value from left to right; `best` indexes the highest."""

    peaks: tuple[str, ...]
    best: int
    request: dict


def fixed_debt(intercept: float, slope: float, riskless: float, unlevered: float, debt: float) -> dict:
    return {
        "ebit": 400,
        "tax_rate": 0.4,
        "unlevered_rate": unlevered,
        "risk_free_rate": riskless,
        "return_intercept": intercept,
        "return_slope": slope,
        "debt_policy": "fixed_debt",
        "debt": debt,
    }


PAPER = fixed_debt(0.105, 0.05, 0.065, 0.1, 1400)
SHAPES = [
    Shape(("none",), 0, fixed_debt(0.061, 0.025, 0.053, 0.11, 1800)),
    Shape(("none",), 0, fixed_debt(0.107, 0.019, 0.107, 0.12, 400)),
    Shape(("some",), 0, fixed_debt(0.099, 0.044, 0.083, 0.11, 1700)),
    Shape(("all",), 0, fixed_debt(0.111, 0.022, 0.093, 0.1, 500)),
    Shape(("all",), 0, fixed_debt(0.089, 0.014, 0.095, 0.15, 2300)),
    Shape(("none", "all"), 0, fixed_debt(0.106, 0.018, 0.105, 0.14, 800)),
    Shape(("none", "all"), 1, fixed_debt(0.126, 0.035, 0.1, 0.15, 400)),
    Shape(("none", "some"), 0, fixed_debt(0.067, 0.031, 0.044, 0.1, 1200)),
    Shape(("none", "some"), 1, fixed_debt(0.065, 0.029, 0.047, 0.11, 1600)),
    Shape(("some", "all"), 0, fixed_debt(0.065, 0.026, 0.044, 0.07, 1000)),
    Shape(("some", "all"), 1, fixed_debt(0.086, 0.029, 0.069, 0.1, 1400)),
    Shape(("some", "some"), 0, fixed_debt(0.078, 0.03, 0.066, 0.13, 1700)),
    Shape(("some", "some"), 1, fixed_debt(0.134, 0.064, 0.073, 0.13, 200)),
]
