"""The beta of the tax shields, against their yearly values and against the balance sheet of eq. 27."""

import pytest

from tests.derivations.cost_of_capital import derive
from tests.derivations.sampling import combine, each
from tests.support import answer, assert_close, results, warning_codes

FIRM = {"asset_beta": 0.9, "debt_to_value": 0.4, "tax_rate": 0.3, "risk_free_rate": 0.04, "market_premium": 0.05}
YEARLY = FIRM | {"debt_policy": "constant_leverage"}


@pytest.mark.parametrize(
    "case",
    combine(
        [YEARLY], each("growth_rate", -0.5, 0, 0.06), [{}, {"debt_beta": 0.3}, {"debt_beta": 0, "cost_of_debt": 0.06}]
    ),
)
def test_against_the_derivation(case):
    assert_close(results("cost-of-capital", case), derive(case))


@pytest.mark.parametrize(
    ("policy", "growth"),
    [("constant_leverage", "growth_rate"), ("fixed_debt", "debt_growth_rate"), ("continuous_leverage", "growth_rate")],
)
def test_eq_27_balances_with_the_values_that_dcf_gives(policy, growth):
    rates = results("cost-of-capital", FIRM | {"debt_policy": policy, growth: 0.02, "debt_beta": 0.3})
    plan = {name: rates[name] for name in ("unlevered_rate", "cost_of_debt", "debt_to_value")}
    forecast = {"free_cash_flows": [100], "terminal_growth": 0.02, "tax_rate": 0.3, "debt_policy": policy}
    if policy == "fixed_debt":
        plan["debt"] = plan.pop("debt_to_value") * 100 / (rates["wacc"] - 0.02)
        plan = {"debt_schedule": [plan["debt"], plan.pop("debt") * 1.02], "terminal_debt_growth": 0.02} | plan
    values = results("dcf", forecast | plan)
    claims = values["equity_value"] * rates["equity_beta"] + values["debt"] * 0.3
    assert_close(claims, values["unlevered_value"] * 0.9 + values["tax_shield_value"] * rates["tax_shield_beta"])


@pytest.mark.parametrize(
    ("changes", "warnings"),
    [
        ({}, []),
        ({"growth_rate": 0.02, "tax_rate": 0}, []),
        ({"growth_rate": 0.02, "debt_to_value": 0}, []),
        ({"growth_rate": 0.082}, ["undefined_result"]),  # Between the WACC and the unlevered rate.
        ({"growth_rate": 0.3}, ["undefined_result"]),
    ],
)
def test_where_there_is_none(changes, warnings):
    found = answer("cost-of-capital", YEARLY | changes)
    assert (found["results"]["tax_shield_beta"], warning_codes(found)) == (None, warnings)
