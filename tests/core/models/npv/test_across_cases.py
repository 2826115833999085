"""Series that are computed together, each with its own dates, and the direct route for one change of sign."""

import random
from datetime import date, timedelta

import mpmath
import pytest

from aftertax.core.finance import irr
from aftertax.core.finance.day_counts import TICKS_A_YEAR
from tests.support import answer, app_with, assert_close, results


def dated_series(chance):
    """Unsorted, with dates that repeat, flows that cancel, and any number of changes of sign."""
    start = date(2020, 1, 1) + timedelta(chance.randrange(900))
    days = [start + timedelta(chance.choice([0, 30, 31, chance.randrange(4000)])) for _ in range(6)]
    flows = [chance.choice([0, 100, -100, chance.randint(-200, 500)]) for _ in days]
    if chance.random() < 0.5:
        days, flows = sorted(days), sorted(flows, reverse=chance.random() < 0.3)
    return {"cash_flows": flows, "dates": list(map(str, days)), "valuation_date": str(chance.choice(days))}


@pytest.mark.parametrize("day_count", TICKS_A_YEAR)
def test_each_series_gets_the_answer_that_it_gets_alone(day_count):
    chance, base = random.Random(day_count), {"discount_rate": 0.08, "day_count": day_count}
    cases = [dated_series(chance) for _ in range(60)]
    cases.append({"cash_flows": [1, 2, 3, 4, 5, 6], "dates": ["2020-01-01"] * 6, "valuation_date": "2020-01-01"})
    days = ["2020-01-01", "2021-01-01", "2022-01-01"] * 2
    cases.append({"cash_flows": [-50, 200, -132, -50, 30, 0], "dates": days, "valuation_date": days[0]})
    together = answer("npv/batch", {"base": base, "cases": cases})["cases"]
    assert {len(case["results"]["irr_roots"]) for case in together} >= {0, 1, 2}
    for case, got in zip(cases, together, strict=True):
        alone = answer("npv", base | case)
        assert_close(got["results"], alone["results"], 1e-11)
        assert got["diagnostics"]["warnings"] == alone["diagnostics"]["warnings"]
        assert [each["name"] for each in got["diagnostics"]["checks"]] == [
            each["name"] for each in alone["diagnostics"]["checks"]
        ]


def test_one_change_of_sign_needs_no_search_and_loses_no_digits(monkeypatch):
    monkeypatch.delattr(irr, "_searched")
    chance = random.Random(1)
    for length in (2, 3, 11, 40, 600):
        for sign in (1, -1):
            outlays = chance.randint(1, length - 1)
            flows = [sign * chance.uniform(1, 90) * (-1 if place < outlays else 1) for place in range(length)]
            got = results("npv", {"cash_flows": [0, *flows, 0]})["irr"]
            margin = 1e-15 * (1 + 2 * abs(got))
            with mpmath.workdps(60):
                below, above = (
                    mpmath.fsum(flow / (mpmath.mpf(got) + 1 + side) ** year for year, flow in enumerate(flows))
                    for side in (-margin, margin)
                )
            assert below * above < 0


def test_extreme_series_among_plain_ones_go_to_the_full_search():
    pairs = [(-100, 110), (-1e-15, 1e18), (-1e18, 1e4), (-1e-300, 2e-300), (-5e-324, 1e-323), (100, -150)]
    cases = answer("npv/batch", {"cases": [{"cash_flows": pair} for pair in pairs]})["cases"]
    assert [1 + case["results"]["irr"] for case in cases] == pytest.approx(
        [1.1, 1e33, 1e-14, 2, 2, 1.5], rel=1e-2, abs=0
    )


def test_a_direct_root_lies_in_its_reported_bracket():
    got = answer("npv", {"cash_flows": [-100, 0, 121]})
    (solver,) = got["diagnostics"]["solvers"]
    assert solver["bracket_low"] < got["results"]["irr"] == pytest.approx(0.1, abs=1e-15)
    assert solver["bracket_high"] > 0.1
    assert solver["residual"] <= solver["tolerance"] == 1e-12


def test_dates_do_not_count_as_list_entries_of_a_batch():
    case = {"cash_flows": [-100, 110], "dates": ["2025-01-01", "2026-01-01"]}
    assert answer("npv/batch", {"cases": [case] * 3}, app=app_with(max_list_entries=6))["failed"] == 0
