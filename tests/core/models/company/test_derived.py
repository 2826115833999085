"""company against a derivation that keeps every loss apart, and against dcf."""

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from aftertax.catalog.entries import MODELS
from tests.core.models.company.cases import PLANNED, POLICIES, drawn
from tests.derivations.company import derive
from tests.derivations.sampling import between, without
from tests.docs.pages import request_in
from tests.support import answer, assert_close, post, results


@pytest.mark.parametrize("seed", range(400))
def test_every_result_and_every_year_of_the_ledger(seed):
    request = drawn(seed)
    try:
        expected = derive(request)
    except (AssertionError, ArithmeticError):  # No ratio below 100% gives this debt, or no path fits the threshold.
        answered = post("company", request).text
        assert any(code in answered for code in ("debt_exceeds_value", "negative_equity", "no_solution"))
    else:
        assert_close(results("company", request), expected, 1e-9)


@pytest.mark.parametrize("example", ["company", "company/us-style", "company/german-style"])
def test_the_examples(example):
    request = request_in(f"examples/{example}.json")
    assert_close(results("company", request), derive(request), 1e-9)


@pytest.mark.parametrize("policy", POLICIES)
@pytest.mark.parametrize("cost_of_debt", [-0.01, 0, 0.05])
@pytest.mark.parametrize("last_ebit", [-0.5, 3, 100])
def test_a_solved_ratio_where_interest_is_negative_or_above_ebit_for_ever(policy, cost_of_debt, last_ebit):
    request = without(PLANNED, "discount_rates") | {
        "ebit_forecast": [100, last_ebit],
        "net_investment_forecast": [10, -40],
        "terminal_investment": "grow_last",
        "terminal_growth": -0.03,
        "run_off_years": 3,
        "debt_to_value": 0.6,
        "debt_policy": policy,
        "cost_of_debt": cost_of_debt,
    }
    assert_close(results("company", request), derive(request), 1e-9)


def test_cases_computed_together_keep_their_own_rules():
    for seed in range(25):
        request = drawn(seed) | {"loss_offset": "carry_forward"}
        limits = [(0, 1, 0, 1), (300, 0.5, 0, 0.1), (50, 0.2, 30, 0), (0, 0, 0, 0.3)]
        names = ("opening_loss", "loss_cap", "loss_allowance", "interest_cap")
        cases = [request | dict(zip(names, each, strict=True)) for each in limits]
        for case, answered in zip(cases, answer("company/batch", {"cases": cases})["cases"], strict=True):
            assert_close(answered["results"], post("company", case).json().get("results"), 1e-10)


@settings(max_examples=300)
@given(
    data=st.data(),
    years=st.integers(1, 8),
    growth=between(-0.02, 0.025),
    financing=st.sampled_from(["discount_rates", "debt_schedule", "debt_to_value", "debt"]),
    timing=st.sampled_from(["end_of_year", "mid_year"]),
    remaining=st.sampled_from([1, 0.25, 0.9]),
    sale=st.booleans(),
    run_off=st.sampled_from([0, 7, 50]),
)
def test_with_refunds_and_no_limits_it_is_dcf_with_the_first_flow_scaled(
    data, years, growth, financing, timing, remaining, sale, run_off
):
    def listed(low, high, count=years):
        return data.draw(st.lists(between(low, high), min_size=count, max_size=count))

    ebit, investment, tax_rates = [*listed(-40, 200, years - 1), 150], listed(0, 30), listed(0, 0.4)
    shared = {"tax_rates": tax_rates, "timing": timing, "existing_debt": 50, "cash": 20, "shares": 7}
    names, yearly = ["levered_value", "equity_value", "value_per_share", "terminal_share"], ["wacc"]
    if financing == "discount_rates":
        shared["discount_rates"] = listed(0.05, 0.15, 1) * years
    else:
        shared |= {"unlevered_rate": 0.1, "cost_of_debt": 0.06, "debt_policy": data.draw(st.sampled_from(POLICIES))}
        amounts = {"debt_schedule": listed(0, 200, years + 1), "debt": data.draw(between(0, 300))}
        shared[financing] = amounts.get(financing, data.draw(between(0, 0.8)))
        shared["terminal_debt_growth"] = data.draw(st.none() | between(-0.05, 0.03))
        names += ["unlevered_value", "tax_shield_value", "debt", "value_by_wacc", "value_by_flow_to_equity"]
        yearly += ["opening_debt", "flow_to_equity", "cost_of_equity"]
        yearly += [] if sale and timing == "mid_year" else ["interest", "tax_shield"]
    if timing == "end_of_year":
        names, yearly = [*names, "horizon_value"], [*yearly, "opening_value"]

    as_dcf = {
        "ebit_forecast": [ebit[0] * remaining, *ebit[1:]],
        "net_investment_forecast": [investment[0] * remaining, *investment[1:]],
        "first_period_length": remaining,
        "allow_negative_equity": True,
    }
    as_company = {"ebit_forecast": ebit, "net_investment_forecast": investment, "year_remaining": remaining}
    as_company |= {"loss_offset": "refund", "terminal_investment": "grow_last", "run_off_years": run_off}
    if sale:
        as_dcf["terminal_value"], as_company["exit_multiple"] = 8 * 170, 8
        as_company["depreciation_forecast"] = [20] * years
    else:
        shared["terminal_growth"] = growth
        as_dcf["terminal_cash_flow"] = (150 * (1 - tax_rates[-1]) - investment[-1]) * (1 + growth)
    response = post("dcf", shared | as_dcf)
    assume(response.status_code == 200)
    dcf = response.json()["results"]
    expected = {name: dcf[name] for name in names} | {"tax_limits_cost": 0}
    expected["years"] = [{name: year[name] for name in yearly} for year in dcf["years"]]
    assert_close(results("company", shared | as_company), expected, 1e-9)


def test_the_implied_multiple_and_growth_lead_back_to_the_same_value():
    """With the last investment grown and level rates, the three kinds of terminal value are one."""
    base = without(MODELS["company"].example, "fade_years", "terminal_return_on_capital", "terminal_discount_rate")
    for timing in ("end_of_year", "mid_year"):
        request = base | {"timing": timing}
        grown = results("company", request | {"terminal_investment": "grow_last"})
        sold = results("company", request | {"terminal_growth": None, "exit_multiple": grown["implied_exit_multiple"]})
        driven = results("company", request | {"terminal_return_on_capital": grown["implied_return_on_capital"]})
        assert sold["implied_terminal_growth"] == pytest.approx(0.02)
        assert sold["implied_return_on_capital"] == pytest.approx(grown["implied_return_on_capital"])
        assert [sold["levered_value"], driven["levered_value"]] == pytest.approx([grown["levered_value"]] * 2)
