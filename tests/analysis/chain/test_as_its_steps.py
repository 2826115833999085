"""A chain equals its steps run one by one, errors and warnings included, under each operation."""

import random
import re
from collections import Counter
from functools import cache
from itertools import product
from statistics import fmean

import pytest

from aftertax.analysis.monte_carlo.draws import draw
from tests.analysis.chain.by_hand import STEPPING, by_hand, parts_of, random_chain, with_inputs
from tests.support import answer, assert_close, post

SEEDS = range(2 * len(STEPPING))
SHARES = (1.0, 0.97, 1.04, 1.2, 0.6, 8.0, -1.0, 40.0)
TOLERANCE = 1e-7
"""Arrays and lone numbers round differently, and a later step's solver or kink may magnify that."""


@cache
def grid(seed):
    """A chain, two of its inputs with the values that they take, and the run by hand at each point."""
    chain, free = random_chain(seed)
    paths = random.Random(seed).sample(sorted(free), 2)
    axes = {paths[0]: [free[paths[0]] * share for share in SHARES]}
    axes[paths[1]] = [free[paths[1]] * share for share in SHARES[:5]]
    points = [dict(zip(axes, values, strict=True)) for values in product(*axes.values())]
    return chain, axes, points, [by_hand(with_inputs(chain, point)) for point in points]


def words(message):
    """Figures that are zero but for rounding differ between an array and a lone case."""
    return re.sub(r"-?[\d.]+e-\d\d", "0", message)


def assert_same_error(error, run):
    code, fields, openings = run.error
    assert (error["code"], [fault["field"] for fault in error["errors"]]) == (code, fields)
    for fault, opening in zip(error["errors"], openings, strict=True):
        assert words(fault["message"]).startswith(words(opening))


def assert_same(results, warnings, error, run):
    if run.error:
        assert_same_error(error, run)
        assert (set((results or {}).values()) - {None}, warnings) == (set(), [])
        return
    assert (error, results.keys()) == (None, run.results.keys())
    assert_close(results, run.results, TOLERANCE)
    said = {(warning["code"], warning["field"], words(warning["message"])) for warning in warnings}
    assert said == {(code, field, words(message)) for code, field, message in run.warnings}


def assert_same_cases(cases, runs):
    for case, run in zip(cases, runs, strict=True):
        assert_same(case["results"], (case["diagnostics"] or {}).get("warnings", []), case["error"], run)


def test_the_random_chains_hold_answers_warnings_and_every_kind_of_error():
    runs = [run for seed in SEEDS for run in grid(seed)[3]]
    errors = Counter(run.error[0] for run in runs if run.error)
    assert sum(not run.error for run in runs) > len(runs) / 3
    assert sum(bool(run.warnings) for run in runs) > 50
    assert errors["invalid_input"] > 50
    assert len(errors) > 1


@pytest.mark.parametrize("seed", SEEDS)
def test_one_request(seed):
    chain, _, points, runs = grid(seed)
    for point, run in list(zip(points, runs, strict=True))[::5]:
        found = post("chain", with_inputs(chain, point)).json()
        if run.error:
            assert_same_error(found, run)
            continue
        assert_same(found["results"], found["diagnostics"]["warnings"], None, run)
        assert [parts_of(step)[2] for step in found["steps"]] == run.answers
        assert answer("chain", found["inputs"]) == found


@pytest.mark.parametrize("seed", SEEDS)
def test_batch_and_sweep(seed):
    chain, axes, points, runs = grid(seed)
    assert_same_cases(answer("chain/batch", {"base": chain, "cases": points})["cases"], runs)
    axes = [{"field": path, "values": values} for path, values in axes.items()]
    response = post("chain/sweep?detail=results", {"base": chain, "axes": axes})
    assert_same_cases(response.json()["cases"], runs)


@pytest.mark.parametrize("seed", SEEDS)
def test_columns(seed):
    chain, axes, points, runs = grid(seed)
    columns = {path: [point[path] for point in points] for path in axes}
    found = answer("chain/columns", {"base": chain, "columns": columns})
    errors = {error["index"]: error for error in found["errors"]}
    for index, run in enumerate(runs):
        results = {name: column[index] for name, column in found["results"].items()}
        warnings = [warning for warning in found["warnings"] if index in warning["indices"]]
        assert_same(results, warnings, errors.get(index), run)


@pytest.mark.parametrize("seed", SEEDS[: len(STEPPING)])
def test_monte_carlo(seed):
    chain, axes, _, _ = grid(seed)
    path, (value, *_) = next(iter(axes.items()))
    low, high = sorted([value, value * 0.98])
    uncertain = {"field": path, "distribution": "uniform", "low": low, "high": high}
    body = {"base": chain, "inputs": [uncertain], "draws": 100, "seed": seed, "results": ["total.both"]}
    runs = [by_hand(with_inputs(chain, {path: drawn})) for drawn in draw(body, [path])[0].tolist()]
    response, failed = post("chain/monte-carlo", body), [run for run in runs if run.error]
    if len(failed) > 1:
        assert response.json()["code"] == Counter(run.error[0] for run in failed).most_common(1)[0][0]
        return
    found = response.json()
    assert found["failed"] == len(failed)
    assert_close(found["summaries"][0]["mean"], fmean(run.results["total.both"] for run in runs if run.results), 1e-7)
    codes = {code for run in runs for code, _, _ in run.warnings}
    assert {warning["code"] for warning in found["diagnostics"]["warnings"]} >= codes


@pytest.mark.parametrize("seed", SEEDS)
def test_sensitivity_and_goal_seek(seed):
    chain, axes, _, (run, *_) = grid(seed)
    path, (value, *_) = next(iter(axes.items()))
    found = post("chain/sensitivity", {"base": chain, "fields": [path]}).json()
    if run.error:
        assert (found["code"], found["errors"][0]["field"]) == (run.error[0], f"base.{run.error[1][0]}")
        return
    up, down, far = (by_hand(with_inputs(chain, {path: value * share})).results for share in (1.0001, 0.9999, 0.99))
    slopes = {row["result"]: row["derivative"] for row in found["sensitivities"] if row["derivative"] is not None}
    for name, slope in slopes.items() if up and down else ():
        assert slope * value == pytest.approx((up[name] - down[name]) / 2e-4, rel=2e-3, abs=1e-6 * abs(up[name]) + 1e-9)

    moving = [name for name, slope in slopes.items() if far and far[name] and abs(slope * value / far[name]) > 1e-3]
    if moving:
        solved = answer(
            "chain/goal-seek", {"base": chain, "vary": path, "result": moving[-1], "target": far[moving[-1]]}
        )
        again = by_hand(with_inputs(chain, {path: solved["solution"]}))
        assert_same(solved["results"], solved["diagnostics"]["warnings"], None, again)
        assert_close(again.results[moving[-1]], far[moving[-1]], 1e-8)
