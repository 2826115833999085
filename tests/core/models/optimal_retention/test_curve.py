"""A curve of returns, against a fine grid of the paper's values (eqs. 18, 21, 28 and 31)."""

import random

import numpy as np
import pytest

from tests.derivations.retention_cases import PAPER, SHAPES
from tests.derivations.sampling import without
from tests.support import answer, assert_close, call, fields_in, refusal, results, warning_codes

FIRM = without(PAPER, "return_intercept", "return_slope")


def curve(*points):
    return {"return_curve": [{"retention_ratio": ratio, "average_return": rate} for ratio, rate in points]}


def drawn(seed):
    """Growth stays below the risk-free rate."""
    rng = random.Random(seed)
    ratios = [0, *sorted(step / 100 for step in rng.sample(range(1, 100), rng.randint(1, 7))), 1]
    while True:
        rates = [rng.uniform(0.05, 0.18)]
        for ratio in ratios[1:]:
            rates.append(min(rates[-1] * rng.choice([1, rng.uniform(0.7, 1)]), rng.uniform(0.045, 0.06) / ratio))
        grid = np.linspace(0, 1, 1001)
        if (grid * np.interp(grid, ratios, rates)).max() < 0.063:
            break
    policy = rng.choice(["fixed_debt", "fixed_debt", "constant_leverage", "continuous_leverage"])
    return FIRM | curve(*zip(ratios, rates, strict=True)) | {"debt_policy": policy, "debt": rng.uniform(0, 1500)}


def values(request, retention):
    points = [list(point.values()) for point in request["return_curve"]]
    growth = retention * np.interp(retention, *zip(*points, strict=True))
    unlevered, saving = 240 * (1 - retention) / (0.1 - growth), 0.4 * 0.065 * request["debt"]
    shields = {
        "fixed_debt": saving / (0.065 - growth),
        "constant_leverage": saving * 1.1 / 1.065 / (0.1 - growth),
        "continuous_leverage": saving / (0.1 - growth),
    }[request["debt_policy"]]
    return {"unlevered": unlevered, "shareholder": unlevered + shields, "government": unlevered + 160 / (0.1 - growth)}


@pytest.mark.parametrize("seed", range(100))
def test_no_point_of_a_fine_grid_beats_an_optimum_and_a_second_peak_is_reported(seed):
    request, grid = drawn(seed), np.linspace(0, 1, 200_001)
    answered, on_grid = answer("optimal-retention", request), values(request, grid)
    for party, heights in on_grid.items():
        best = answered["results"][f"{party}_retention"]
        assert values(request, best)[party] >= heights.max() * (1 - 1e-13)
        assert best == pytest.approx(grid[heights.argmax()], abs=1e-5)
    padded = np.pad(on_grid["shareholder"], 1)
    peaks = (padded[1:-1] > padded[:-2]) & (padded[1:-1] > padded[2:])
    assert ("several_peaks" in warning_codes(answered)) == (peaks.sum() > 1)


@pytest.mark.parametrize("request_", [shape.request for shape in SHAPES])
def test_points_on_a_straight_line_give_that_lines_answer(request_):
    points = [(at, request_["return_intercept"] - request_["return_slope"] * at) for at in (0, 0.2, 0.55, 1)]
    curved = without(request_, "return_intercept", "return_slope") | curve(*points)
    assert_close(results("optimal-retention", curved), results("optimal-retention", request_), 1e-9)


def test_cases_computed_together_keep_their_own_curves():
    cases = [case for case in map(drawn, range(150)) if len(case["return_curve"]) == 5]
    for model, more in (("optimal-retention", {}), ("hurdle-rate", {"retention_ratio": 0.4})):
        batch = answer(f"{model}/batch", {"cases": [case | more for case in cases]})["cases"]
        assert_close([case["results"] for case in batch], [results(model, case | more) for case in cases])


@pytest.mark.parametrize(("retention", "average", "marginal"), [(0.25, 0.11, 0.1), (0.5, 0.1, 0.05), (1, 0.05, -0.05)])
def test_at_a_bend_the_marginal_return_is_that_of_retaining_more(retention, average, marginal):
    found = results("hurdle-rate", FIRM | curve((0, 0.12), (0.5, 0.1), (1, 0.05)) | {"retention_ratio": retention})
    growth = retention * average
    hurdle = 0.6 * (0.1 - growth) / (1 - 0.6 * retention)
    assert_close(found, {"average_return": average, "marginal_return": marginal, "government_hurdle": hurdle})


@pytest.mark.parametrize(
    ("changes", "code", "field"),
    [
        (curve((0.1, 0.1), (1, 0.05)), "invalid_input", "return_curve.0.retention_ratio"),
        (curve((0, 0.1), (0.9, 0.05)), "invalid_input", "return_curve.1.retention_ratio"),
        (curve((0, 0.1), (0.5, 0.08), (0.5, 0.07), (1, 0.05)), "invalid_input", "return_curve.2.retention_ratio"),
        (curve((0, 0.1), (0.5, 0.05), (1, 0.06)), "invalid_input", "return_curve.2.average_return"),
        (curve((0, 0.1)), "invalid_input", "return_curve"),
        ({"return_intercept": 0.1}, "invalid_input", "return_slope"),
        ({}, "invalid_input", "return_intercept"),
        (curve((0, 0.2), (0.5, 0.2), (1, 0.01)), "unbounded_value", "return_curve"),
    ],
)
def test_a_bad_curve_is_named_at_its_point(changes, code, field):
    problem = refusal("optimal-retention", FIRM | changes)
    assert (problem["code"], fields_in(problem)) == (code, [field])


def test_a_curve_stands_above_a_table_of_cases():
    lines = ["return_curve.retention_ratio,0,0.5,1", "return_curve.average_return,0.12,0.1,0.05", ""]
    lines += [",".join([*FIRM, "retention_ratio"]), *(",".join(map(str, [*FIRM.values(), at])) for at in (0.25, 0.5))]
    headers = {"Content-Type": "text/csv", "Accept": "application/json"}
    cases = call("POST", "/v1/hurdle-rate/table", content="\n".join(lines), headers=headers).json()["cases"]
    assert [case["results"]["average_return"] for case in cases] == pytest.approx([0.11, 0.1])
