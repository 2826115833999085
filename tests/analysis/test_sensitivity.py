"""Sensitivities at bounds, kinks and poles. Those of the papers are in test_paper_derivatives."""

import pytest

from aftertax.catalog.entries import MODELS
from tests.support import answer, fields_in, refusal, warning_codes

PERPETUITY = {"free_cash_flows": [100], "discount_rate": 0.08, "terminal_growth": 0.02, "existing_debt": 0}


def slopes(model, base, **more):
    rows = answer(f"{model}/sensitivity", {"base": base, **more})["sensitivities"]
    return {(row["result"], row["input"]): row for row in rows}


@pytest.mark.parametrize("gap", [0.06, 1e-3, 1e-4])
def test_a_growing_perpetuity_even_near_its_pole(gap):
    got = slopes("dcf", PERPETUITY | {"terminal_growth": 0.08 - gap})
    assert got["levered_value", "terminal_growth"]["derivative"] == pytest.approx(100 / gap**2, rel=1e-6)
    assert got["levered_value", "discount_rate"]["elasticity"] == pytest.approx(-0.08 / gap, rel=1e-6)
    assert got["levered_value", "free_cash_flows.0"]["elasticity"] == pytest.approx(1, rel=1e-9)


@pytest.mark.parametrize("scale", [1e-6, 1, 1e12])
def test_one_sided_at_a_lower_bound_in_any_scale_of_money(scale):
    got = slopes("dcf", PERPETUITY | {"free_cash_flows": [100 * scale], "shares": 4})
    assert got["value_per_share", "cash"]["derivative"] == pytest.approx(0.25, rel=1e-6)
    assert got["levered_value", "cash"] == {
        "result": "levered_value",
        "input": "cash",
        "derivative": 0,
        "elasticity": 0,
    }


def test_one_sided_at_an_upper_bound():
    got = slopes("allowance", {"method": "declining_balance", "rate": 1, "risk_free_rate": 0.1})
    # The present value is d (1 + r)/(d + r), whose slope at d = 1 is r/(1 + r).
    assert got["present_value", "rate"]["derivative"] == pytest.approx(0.1 / 1.1, rel=1e-8)


def test_a_kink_has_no_slope_and_a_point_just_beside_it_has():
    line = {"method": "straight_line", "risk_free_rate": 0.1}
    at_kink = answer("allowance/sensitivity", {"base": line | {"life": 2}, "fields": ["life"]})
    assert [row["derivative"] for row in at_kink["sensitivities"]] == [None, pytest.approx(-0.25), None]
    assert warning_codes(at_kink) == ["not_differentiable"]
    # Below two years the value is (1 + (life - 1)/1.1)/life.
    got = slopes("allowance", line | {"life": 1.9999})["present_value", "life"]["derivative"]
    assert got == pytest.approx((1 / 1.1 - 1) / 1.9999**2, rel=1e-6)


def test_a_zero_result_has_no_elasticity():
    got = slopes("npv", {"cash_flows": [-1, 2], "discount_rate": 1})["npv", "cash_flows.1"]
    assert (got["derivative"], got["elasticity"]) == (pytest.approx(0.5), None)


def test_fields_choose_the_inputs():
    peers = MODELS["comparables"].example
    got = slopes("comparables", peers, fields=["tax_rate", "peers.1", "tax_rate"])
    expected = {"tax_rate", "peers.1.equity_beta", "peers.1.debt_to_equity", "peers.1.cash_to_value"}
    assert {name for _, name in got} == expected
    for path in ("tax", "debt_beta", "aggregate"):
        assert fields_in(refusal("comparables/sensitivity", {"base": peers, "fields": [path]})) == ["fields.0"]


def test_a_base_without_an_answer_gives_its_own_error():
    problem = refusal("dcf/sensitivity", {"base": PERPETUITY | {"terminal_growth": 0.09}})
    assert (problem["code"], fields_in(problem)) == ("unbounded_value", ["base.terminal_growth"])


@pytest.mark.parametrize(("receipt", "elasticity"), [(110, None), (110.0011, pytest.approx(-1e5, rel=1e-4))])
def test_a_result_that_is_zero_but_for_rounding_has_no_elasticity(receipt, elasticity):
    rows = answer("npv/sensitivity", {"base": {"cash_flows": [-100, receipt], "discount_rate": 0.1}})["sensitivities"]
    of_npv = [row for row in rows if row["result"] == "npv"]
    assert (of_npv[0]["derivative"], of_npv[0]["elasticity"]) == (pytest.approx(1), elasticity)
    assert {row["elasticity"] is None for row in of_npv} == {elasticity is None}
