"""One small forecast through dcf and company, each figure against its sum written out."""

import pytest
from scipy.stats import norm

from tests.derivations.dcf import derive
from tests.support import answer, assert_close, fields_in, refusal, results, warning_codes

LINES = {"ebit_forecast": [100] * 3, "net_investment_forecast": [10] * 3, "terminal_growth": 0.02, "existing_debt": 0}
DCF = LINES | {"tax_rate": 0.25, "discount_rate": 0.09}
COMPANY = LINES | {"tax_rates": [0.25], "discount_rates": [0.09]}
ANNUITY = sum(1.09**-year for year in (1, 2, 3))
DRIVEN_FLOW = 102 * 0.75 * (1 - 0.02 / 0.09)


def worth(flow_after, last_flow=65):
    return 65 * ANNUITY + (last_flow - 65 + flow_after / 0.07) / 1.09**3


def test_shareholders_lose_no_more_than_all_in_failure():
    request = COMPANY | {"existing_debt": 500, "shares": 10, "failure_probability": 0.2}
    got = results("company", request)
    assert got["value_per_share"] == pytest.approx(0.8 * (worth(DRIVEN_FLOW) - 500) / 10)
    assert got["lenders_shortfall"] == pytest.approx(100)
    in_full = results("company", request | {"limited_liability": False})
    assert in_full["value_per_share"] == pytest.approx((0.8 * worth(DRIVEN_FLOW) - 500) / 10)


def test_an_opening_loss_is_todays_balance():
    """It shelters the 25 that is left of year 1, and then 75 of year 2."""
    got = results("company", COMPANY | {"opening_loss": 100, "year_remaining": 0.25})
    flows = {0.25: 22.5, 1.25: 100 - 6.25 - 10, 2.25: 65 + DRIVEN_FLOW / 0.07}
    assert got["levered_value"] == pytest.approx(sum(flow / 1.09**time for time, flow in flows.items()))
    assert (got["years"][0]["loss_carried"], got["years"][0]["tax"]) == (75, 18.75)


def test_black_scholes_leaves_each_option_a_call_on_the_resulting_share():
    grant = {"shares": 10, "options": [{"count": 5, "strike": 30, "years": 4}], "option_method": "black_scholes"}
    got = results("company", COMPANY | grant | {"option_volatility": 0.3, "risk_free_rate": 0.0})
    share = got["value_per_share"]
    paid_off = norm.expect(lambda z: max(share * 2.718281828459045 ** (0.6 * z - 0.18) - 30, 0), lb=-9, ub=9)
    assert 10 * share + 5 * paid_off == pytest.approx(worth(DRIVEN_FLOW), rel=1e-6)


def test_old_losses_do_not_change_the_growth_that_a_price_implies():
    sale = COMPANY | {"terminal_growth": None, "exit_multiple": 14, "depreciation_forecast": [30] * 3}
    for loss in (0, 300):
        got = results("company", sale | {"opening_loss": loss})
        assert got["implied_terminal_growth"] == pytest.approx((1820 * 0.09 - 65) / (1820 + 65))


def test_dcf_takes_a_terminal_return_on_capital():
    got = results("dcf", DCF | {"terminal_return_on_capital": 0.09})
    assert (got["levered_value"], got["implied_return_on_capital"]) == pytest.approx((worth(DRIVEN_FLOW), 0.09))


@pytest.mark.parametrize(("model", "request_"), [("dcf", DCF), ("company", COMPANY)])
def test_nothing_is_said_where_the_kind_of_terminal_investment_matters_little(model, request_):
    assert worth(65 * 1.02) < 1.1 * worth(DRIVEN_FLOW)
    assert warning_codes(answer(model, request_)) == []


@pytest.mark.parametrize(
    ("model", "request_"), [("dcf", DCF), ("company", COMPANY | {"terminal_investment": "grow_last"})]
)
def test_both_values_are_given_where_it_matters(model, request_):
    answered = answer(model, request_ | {"net_investment_forecast": [10, 10, -30]})
    warnings = {warning["code"]: warning["message"] for warning in answered["diagnostics"]["warnings"]}
    assert "capex_below_depreciation" in warnings
    for value in (worth(105 * 1.02, 105), worth(DRIVEN_FLOW, 105)):
        assert f"{value:.6g}" in warnings["terminal_return_far_from_forecast"].replace(",", "")


@pytest.mark.parametrize("debt", [{"debt_to_value": 0.4}, {"debt": 300}, {"debt_schedule": [300] * 4}])
def test_the_other_value_is_what_the_plan_would_give(debt):
    plan = {"discount_rates": None, "unlevered_rate": 0.09, "cost_of_debt": 0.05, "debt_policy": "constant_leverage"}
    request = COMPANY | plan | debt | {"net_investment_forecast": [10, 10, 45], "opening_loss": 400}
    other = results("company", request | {"terminal_investment": "grow_last"})["levered_value"]
    assert any(
        f"{other:.6g}" in warning["message"] for warning in answer("company", request)["diagnostics"]["warnings"]
    )


DATED = {"dates": ["2027-06-30", "2028-06-30", "2029-06-30"], "valuation_date": "2027-02-14"}


@pytest.mark.parametrize("rates", [{}, {"discount_rate": None, "discount_rates": [0.12, 0.07, 0.1]}])
@pytest.mark.parametrize(
    "end", [{}, {"terminal_discount_rate": 0.08}, {"terminal_growth": None, "terminal_value": 900}]
)
@pytest.mark.parametrize("terminal_time", [None, 1.8, 3])
@pytest.mark.parametrize(
    "times", [{"flow_times": [0, 1, 2]}, {"flow_times": [0.1, 1.4, 2.4]}, DATED, {"timing": "mid_year"}]
)
def test_dcf_with_flows_at_any_times(times, terminal_time, end, rates):
    request = {
        name: value
        for name, value in (DCF | times | end | rates | {"terminal_time": terminal_time}).items()
        if value is not None
    }
    assert_close(results("dcf", request), derive(request))


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"flow_times": [1, 1, 2]}, "flow_times.1"),
        ({"flow_times": [1, 2]}, "flow_times"),
        ({"flow_times": [0.25, 0.5, 0.75]}, "terminal_cash_flow"),
        ({"flow_times": [1, 2, 3], "timing": "mid_year"}, "timing"),
        ({"flow_times": [1, 2, 3], "first_period_length": 0.5}, "first_period_length"),
        (DATED | {"valuation_date": None}, "valuation_date"),
        (DATED | {"valuation_date": "2027-07-01"}, "dates.0"),
        (
            {
                "discount_rate": None,
                "unlevered_rate": 0.09,
                "cost_of_debt": 0.05,
                "debt_policy": "fixed_debt",
                "debt": 9,
            }
            | {"terminal_time": 2},
            "terminal_time",
        ),
    ],
)
def test_times_that_cannot_be_meant_are_refused(changes, field):
    assert fields_in(refusal("dcf", DCF | changes)) == [field]
