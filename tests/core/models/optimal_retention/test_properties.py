"""Global optimality, and the orderings of Kreutzmann, Sievers and Müller, section 4.3."""

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from tests.derivations.retention_cases import SHAPES, fixed_debt
from tests.derivations.sampling import between, without
from tests.support import assert_close, results

GRID = np.linspace(0, 1, 20_001)
PARTIES = ["government", "unlevered", "shareholder"]


def objectives(case, retention):
    """What each party maximises under fixed debt."""
    growth = retention * (case["return_intercept"] - case["return_slope"] * retention)
    profit = case["ebit"] * (1 - case["tax_rate"])
    unlevered = profit * (1 - retention) / (case["unlevered_rate"] - growth)
    shields = case["tax_rate"] * case["risk_free_rate"] * case["debt"] / (case["risk_free_rate"] - growth)
    taxes = case["tax_rate"] * case["ebit"] / (case["unlevered_rate"] - growth)
    return {"government": unlevered + taxes, "unlevered": unlevered, "shareholder": unlevered + shields}


def assert_unbeaten(case):
    got, on_grid = results("optimal-retention", case), objectives(case, GRID)
    for party in PARTIES:
        chosen = got[f"{party}_retention"]
        assert 0 <= chosen <= 1
        assert objectives(case, chosen)[party] >= on_grid[party].max() * (1 - 1e-12)
    return got


@st.composite
def firms(draw):
    """Firms that meet the paper's conditions: growth rises with retention and stays below the riskless rate."""
    slope = draw(between(0.01, 0.06))
    intercept = 2 * slope + draw(between(0.001, 0.05))
    riskless = intercept - slope + draw(between(0.002, 0.03))
    unlevered = riskless + draw(between(0.01, 0.06))
    debt = draw(between(0.01, 0.9)) * 400 / unlevered
    return fixed_debt(intercept, slope, riskless, unlevered, debt) | {"tax_rate": draw(between(0.1, 0.6))}


@pytest.mark.parametrize("shape", SHAPES)
def test_the_highest_peak_wins_in_every_shape(shape):
    values = objectives(shape.request, GRID)["shareholder"]
    padded = np.pad(values, 1, constant_values=-np.inf)
    peaks = np.flatnonzero((values > padded[:-2]) & (values > padded[2:]))
    assert tuple({0: "none", 1: "all"}.get(retention, "some") for retention in GRID[peaks]) == shape.peaks
    assert values[peaks].argmax() == shape.best
    assert assert_unbeaten(shape.request)["shareholder_retention"] == pytest.approx(GRID[peaks[shape.best]], abs=1e-4)


@given(st.sampled_from(SHAPES), between(0.9, 1.1))
def test_no_grid_point_is_better_where_peaks_trade_places(shape, scale):
    assert_unbeaten(shape.request | {"debt": scale * shape.request["debt"]})


@given(firms())
def test_no_grid_point_is_better(case):
    got = assert_unbeaten(case)
    assert got["welfare_loss"] >= -1e-9
    assert got["unlevered_retention"] <= min(got["government_retention"], got["shareholder_retention"]) + 1e-12


@given(firms(), between(0, 0.2), st.sampled_from(["constant_leverage", "continuous_leverage"]))
def test_rebalanced_debt_never_overinvests(case, leverage, policy):
    assume(case["unlevered_rate"] - case["risk_free_rate"] > 0.02)
    got = results("optimal-retention", without(case, "debt") | {"debt_policy": policy, "debt_to_value": leverage})
    assert got["unlevered_retention"] - 1e-12 <= got["shareholder_retention"] <= got["government_retention"] + 1e-12
    assert got["distortion"] != "overinvestment"


@given(firms())
def test_without_tax_all_parties_agree(case):
    got = results("optimal-retention", case | {"tax_rate": 0})
    assert got["distortion"] == "none"
    assert_close(got, {"shareholder_retention": got["government_retention"], "welfare_loss": 0})
