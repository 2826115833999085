"""Slopes, sweeps and goal seeks of the valuation models, against their derivations."""

import pytest

from aftertax.catalog.entries import MODELS
from tests.derivations import beta, capital_structure, company, effective_tax_rate
from tests.docs.pages import request_in
from tests.support import answer, look_up

CAPPED = request_in("examples/company/share.json") | {"interest_cap": 0.12, "run_off_years": 5}
DERIVATIONS = {
    "company": company,
    "beta": beta,
    "capital-structure": capital_structure,
    "effective-tax-rate": effective_tax_rate,
}
INPUTS = [
    ("company", CAPPED, "interest_cap", "tax_shield_value"),
    ("company", CAPPED, "debt_to_value", "levered_value"),
    ("company", CAPPED, "options.0.strike", "value_per_share"),
    ("beta", MODELS["beta"].example, "prices.36", "beta"),
    ("capital-structure", MODELS["capital-structure"].example, "ratings.2.spread", "optimal_wacc"),
    ("effective-tax-rate", MODELS["effective-tax-rate"].example, "assets.1.rate", "marginal_rate"),
]
each_input = pytest.mark.parametrize(("model", "base", "path", "result"), INPUTS, ids=[row[2] for row in INPUTS])


def replaced(holder, path, value):
    step, _, rest = path.partition(".")
    copy, key = holder.copy(), int(step) if step.isdigit() else step
    copy[key] = replaced(holder[key], rest, value) if rest else value
    return copy


def derived(model, base, path, result, value):
    return DERIVATIONS[model].derive(replaced(base, path, value))[result]


@each_input
def test_a_slope(model, base, path, result):
    value = look_up(base, path)
    up, down = (derived(model, base, path, result, value * factor) for factor in (1.00001, 0.99999))
    rows = answer(f"{model}/sensitivity", {"base": base, "fields": [path]})["sensitivities"]
    (slope,) = [row["derivative"] for row in rows if row["result"] == result]
    assert slope == pytest.approx((up - down) / (2e-5 * value), rel=1e-5)
    assert slope != 0


@each_input
def test_a_sweep_and_the_goal_seek_back(model, base, path, result):
    value = 1.03 * look_up(base, path)
    target = derived(model, base, path, result, value)
    swept = answer(f"{model}/sweep", {"base": base, "axes": [{"field": path, "values": [value, 1.1 * value]}]})
    assert swept["cases"][0]["results"][result] == pytest.approx(target, rel=1e-10)
    sought = answer(f"{model}/goal-seek", {"base": base, "vary": path, "result": result, "target": target})
    assert look_up(sought["inputs"], path) == pytest.approx(value, rel=1e-6)


def test_a_sweep_over_whole_years():
    base = CAPPED | {"opening_loss": 600}
    swept = answer("company/sweep", {"base": base, "axes": [{"field": "carry_forward_years", "values": [1, 3, 20]}]})
    expected = [company.derive(base | {"carry_forward_years": years})["levered_value"] for years in (1, 3, 20)]
    assert [case["results"]["levered_value"] for case in swept["cases"]] == pytest.approx(expected, rel=1e-10)
