"""investment against a year-by-year derivation, and against the models that it shares its measures with."""

import pytest

from tests.core.models.investment.cases import drawn
from tests.derivations import investment as derivation
from tests.derivations.npv import chosen_rate, every_rate
from tests.support import answer, assert_close, results

SEEDS = range(150)


def line(got, name):
    return [float(year[name]) for year in got["years"]]


def rate_of(flows):
    flows = [round(flow, 10) for flow in flows]
    return chosen_rate(every_rate(flows), flows) if min(flows) < 0 < max(flows) else None


@pytest.mark.parametrize("seed", SEEDS)
def test_every_line_and_value_is_that_of_the_derivation(seed):
    request = drawn(seed)
    got = results("investment", request)
    assert_close(got, derivation.derive(request), 1e-9)
    if "price" in request:
        assert float(derivation.npv(request | {"price": got["break_even_price"]})) == pytest.approx(0, abs=1e-7)
    else:
        assert got["break_even_price"] is None


@pytest.mark.parametrize("seed", SEEDS[::5])
def test_the_rates_of_return_are_those_of_the_derived_flows(seed):
    request = drawn(seed)
    got, derived = results("investment", request), derivation.derive(request)
    assert_close(got["irr"], rate_of(line(derived, "free_cash_flow")), 1e-8)
    if "loan" in request:
        unlimited = {"years": derivation.with_loan(request | derivation.NO_LIMITS)[1]}
        assert_close(got["equity_irr"], rate_of(line(derived, "flow_to_equity")), 1e-8)
        assert_close(got["equity_irr_full_offset"], rate_of(line(unlimited, "flow_to_equity")), 1e-8)


@pytest.mark.parametrize("seed", SEEDS[::5])
def test_the_measures_are_those_that_npv_gives_the_free_cash_flows(seed):
    request = drawn(seed)
    got = results("investment", request)
    plain = results("npv", {"cash_flows": line(got, "free_cash_flow"), "discount_rate": request["discount_rate"]})
    names = ("npv", "irr", "payback", "discounted_payback", "profitability_index")
    assert_close(got, {name: plain[name] for name in names})


@pytest.mark.parametrize("seed", SEEDS[::10])
def test_cases_that_share_arrays_get_their_own_answers(seed):
    request = drawn(seed)
    cases = [request | {"tax_rate": rate / 10, "fixed_cost": 40.0 * rate} for rate in range(7)]
    for together, case in zip(answer("investment/batch", {"cases": cases})["cases"], cases, strict=True):
        assert_close(together["results"], results("investment", case), 1e-10)


@pytest.mark.parametrize(("tax", "wear", "risky"), [(0.5, 0.2, 0.12), (0.34, 0.4, 0.2), (0.25, 1.0, 0.06)])
def test_lunds_required_return_leaves_no_npv_by_parts(tax, wear, risky):
    """Lund (2003), eq. 12 without debt. The first year's operating cash flow is that return plus depreciation."""
    safe = 0.05
    required = risky * (1 - tax * (1 - safe / (wear + safe))) / (1 - tax) + safe * wear * tax / (safe + wear) / (
        1 - tax
    )
    request = {
        "years": 200,
        "assets": [{"cost": 1, "method": "declining_balance", "rate": wear}],
        "revenue_forecast": [(required + wear) * (1 - wear) ** age for age in range(200)],
        "tax_rate": tax,
        "loss_offset": "refund",
        "discount_rate": risky,
        "risk_free_rate": safe,
    }
    got = results("investment", request)
    assert got["npv_by_parts"] == pytest.approx(0, abs=1e-11)
    assert got["irr"] == pytest.approx((1 - tax) * required)  # Eq. 14: the IRR after tax is the WACC.
    assert got["npv"] < -1e-3
