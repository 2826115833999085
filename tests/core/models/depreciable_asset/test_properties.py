"""The limits and orderings of Lund (2003)."""

from hypothesis import given

from tests.derivations.sampling import between, requests
from tests.support import assert_close, results

RETURNS = ["required_return_before_tax", "wacc", "required_return_after_tax", "cost_of_equity"]
ASSETS = requests(
    operating_rate=(0.07, 0.2),
    risk_free_rate=(0.03, 0.06),
    tax_rate=(0.05, 0.7),
    debt_share=(0, 0.8),
    depreciation_rate=(0.01, 0.9),
)


def solve(asset, **changes):
    return results("depreciable-asset", asset | changes)


@given(ASSETS)
def test_depreciation_lowers_every_return_unless_it_must_be_replaced(asset):
    lasting, wearing = solve(asset, depreciation_rate=0), solve(asset)
    replaced = solve(asset, reinvestment_rate=asset["depreciation_rate"])
    for name in RETURNS:
        assert wearing[name] < lasting[name] < replaced[name]


@given(ASSETS)
def test_risky_replacement_reverses_levy_and_arditti(asset):
    got = solve(asset, depreciation_rate=0.01, reinvestment_rate=0.01, reinvestment_risk="operating")
    assert got["ratio_to_no_depreciation"] < 1


@given(ASSETS)
def test_no_depreciation_is_modigliani_miller(asset):
    rho, tax, debt = asset["operating_rate"], asset["tax_rate"], asset["debt_share"]
    premium = rho - asset["risk_free_rate"]
    expected = {
        "required_return_before_tax": rho * (1 - tax * debt) / (1 - tax),
        "wacc": rho * (1 - tax * debt),
        "required_return_after_tax": rho - premium * tax * debt,
        "cost_of_equity": rho + premium * (1 - tax) * debt / (1 - debt),
    }
    assert_close(solve(asset, depreciation_rate=0), expected)


@given(ASSETS)
def test_without_a_risk_premium_depreciation_is_irrelevant(asset):
    assert_close(solve(asset, operating_rate=asset["risk_free_rate"]), {"ratio_to_no_depreciation": 1})


@given(ASSETS, between(0, 1))
def test_the_wacc_averages_equity_and_debt(asset, replaced):
    got, debt = solve(asset, reinvestment_rate=replaced * asset["depreciation_rate"]), asset["debt_share"]
    debt_cost = asset["risk_free_rate"] * (1 - asset["tax_rate"])
    assert_close(got, {"wacc": (1 - debt) * got["cost_of_equity"] + debt * debt_cost})


@given(ASSETS, between(0.01, 1))
def test_the_required_yield_breaks_even(asset, allowance):
    case = asset | {"tax_depreciation_rate": allowance}
    assert_close(solve(case, cash_flow_yield=solve(case)["required_cash_flow_yield"]), {"value_per_investment": 1})
