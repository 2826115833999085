"""Forecasts against sums of dated cash flows and tax shields."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.derivations.dcf import derive
from tests.derivations.sampling import between, combine, each, requests, without
from tests.support import assert_close, results

FLOWS = {"free_cash_flows": [60, -25, 110, 130], "tax_rate": 0.3}
EBIT = {
    "ebit_forecast": [150, -40, 210, 260],
    "net_investment_forecast": [70, 30, -10, 55],
    "tax_rates": [0.35, 0.3, 0.1, 0.25],
}
RATES = {"unlevered_rate": 0.1, "cost_of_debt": 0.06}
POLICY_NAMES = ["fixed_debt", "constant_leverage", "continuous_leverage"]
POLICIES = each("debt_policy", *POLICY_NAMES)
RATIO, AMOUNT, SCHEDULE = {"debt_to_value": 0.35}, {"debt": 400}, {"debt_schedule": [500, 620, 410, 0, 300]}
GROWTH, SALE = {"terminal_growth": 0.02}, {"terminal_value": 1400}
MID_YEAR_STUB = {"timing": "mid_year", "first_period_length": 0.4}
TIMINGS = [{}, {"timing": "mid_year"}, {"first_period_length": 0.25}, MID_YEAR_STUB]
INVESTORS = [
    {"investor_tax_debt": 0.4, "investor_tax_equity": 0.2, "risk_free_rate": 0.04},
    {"investor_tax_debt": 0.35, "net_tax_advantage": 0.08, "risk_free_rate": 0},
]
BRIDGE = {"cash": 80, "non_operating_assets": 35, "other_claims": 60, "shares": 12.5, "initial_investment": 900}
TERMINAL_FLOWS = {"terminal_cash_flow": 170, "terminal_ebit": 300}
EDGES = [
    {"tax_rate": 0},
    {"tax_rate": 0.9},
    {"cost_of_debt": 0},
    {"cost_of_debt": -0.01},
    {"cost_of_debt": 0.1},
    {"unlevered_rate": 0, "cost_of_debt": 0},
    {"unlevered_rate": -0.01, "cost_of_debt": -0.02},
    {"free_cash_flows": [0, 0, 0, 0]},
    {"free_cash_flows": [-300, -200, 0, -100]},
    {"first_period_length": 0.003},
]


def agrees(case):
    assert_close(results("dcf", case), derive(case))


@pytest.mark.parametrize("case", combine([EBIT | RATES], POLICIES, [RATIO, AMOUNT, SCHEDULE], [GROWTH, SALE], TIMINGS))
def test_every_policy_plan_horizon_and_timing(case):
    agrees(case)


@pytest.mark.parametrize(
    "case",
    combine(
        [FLOWS, EBIT],
        [{"discount_rate": 0.09}, {"discount_rates": [0.14, 0, -0.01, 0.08]}],
        [GROWTH, GROWTH | {"terminal_discount_rate": 0.07, "terminal_cash_flow": 170}, SALE, {"terminal_value": 0}],
        TIMINGS,
    ),
)
def test_at_the_users_own_rates(case):
    agrees(case)


@pytest.mark.parametrize(
    "case",
    combine(
        [EBIT | RATES], POLICIES[1:], INVESTORS, [RATIO | GROWTH, RATIO | SALE, {"debt": 400} | GROWTH], TIMINGS[::3]
    ),
)
def test_investor_taxes(case):
    agrees(case)


@pytest.mark.parametrize(
    "case",
    [
        *combine([EBIT | RATES | GROWTH | TERMINAL_FLOWS], POLICIES, [RATIO, SCHEDULE], TIMINGS[::3]),
        *combine([FLOWS | RATES | GROWTH | SCHEDULE], POLICIES, each("terminal_debt_growth", 0, -0.2, 0.03)),
        FLOWS | RATES | GROWTH | AMOUNT | {"debt_policy": "fixed_debt", "terminal_debt_growth": 0.02},
        FLOWS | RATES | AMOUNT | {"debt_policy": "fixed_debt", "terminal_growth": 0.08},
        FLOWS
        | RATES
        | {"debt_policy": "fixed_debt", "terminal_growth": 0.08, "debt_schedule": [400, 300, 200, 100, 0]},
        *combine([FLOWS | RATES | {"terminal_growth": -0.3, "debt_to_value": 0.2}], POLICIES),
        *combine([FLOWS | RATES | {"terminal_growth": 0.07}], POLICIES[1:], [RATIO, SCHEDULE]),
    ],
)
def test_what_follows_the_forecast(case):
    agrees(case)


@pytest.mark.parametrize(
    "case",
    combine(
        [FLOWS | RATES | {"free_cash_flows": [120]}],
        POLICIES,
        [RATIO, AMOUNT, {"debt_schedule": [500, 300]}],
        [GROWTH | {"terminal_cash_flow": 250}, SALE],
        TIMINGS[::3],
    ),
)
def test_a_single_year(case):
    agrees(case)


@pytest.mark.parametrize("case", combine([FLOWS | RATES | SALE], POLICIES, [RATIO, {"debt": 150}], EDGES))
def test_zero_and_negative_rates_and_flows(case):
    agrees(case)


@pytest.mark.parametrize(
    "case",
    combine(
        [FLOWS | RATES | {"terminal_value": 0}],
        each("free_cash_flows", [90, 80, 70, 60], [90, 80, 70, 0], [200, 0, 0, 0]),
        POLICIES,
        [RATIO, {"debt_schedule": [100, 0, 0, 0, 0]}],
        TIMINGS[:2],
    ),
)
def test_a_project_that_ends(case):
    agrees(case)


@pytest.mark.parametrize(
    "case",
    combine(
        [FLOWS | GROWTH | BRIDGE],
        [{"discount_rate": 0.09}, RATES | RATIO | POLICIES[1], RATES | SCHEDULE | POLICIES[0]],
        [{}, {"existing_debt": 0}, {"existing_debt": 730}],
    ),
)
def test_the_bridge_to_a_share(case):
    agrees(case)


@pytest.mark.parametrize("case", combine(POLICIES, [RATIO, SCHEDULE]))
@pytest.mark.parametrize("scale", [1e-9, 1e12])
def test_the_unit_of_money_does_not_matter(case, scale):
    case = FLOWS | RATES | GROWTH | case
    amounts = {name: [scale * amount for amount in value] for name, value in case.items() if isinstance(value, list)}
    got, expected = results("dcf", case | amounts), derive(case)
    assert got["equity_value"] / scale == pytest.approx(expected["equity_value"], rel=1e-10)
    assert_close(got["years"], [{"cost_of_equity": year["cost_of_equity"]} for year in expected["years"]])


@pytest.mark.parametrize("policy", POLICIES)
def test_the_longest_forecast(policy):
    """With a growth of 2% from year 2 on, listing 1,200 years adds nothing to listing two."""
    short = FLOWS | RATES | GROWTH | RATIO | MID_YEAR_STUB | policy | {"free_cash_flows": [30, 100]}
    got = results("dcf", short | {"free_cash_flows": [30] + [100 * 1.02**year for year in range(1199)]})
    expected = derive(short)
    assert_close(got, without(expected, "years", "terminal_share", "horizon_value"))
    assert_close(got["years"][:2], expected["years"])
    assert [year["year"] for year in got["years"]] == list(range(1, 1201))


@given(
    requests(
        unlevered_rate=(0.07, 0.25),
        cost_of_debt=(0.045, 0.07),
        debt_to_value=(0, 0.6),
        debt_policy=POLICY_NAMES,
        timing=["end_of_year", "mid_year"],
        first_period_length=(0.05, 1),
    ),
    st.lists(st.tuples(between(100, 300), between(-20, 40), between(0, 0.5)), min_size=2, max_size=8),
    requests(terminal_growth=(-0.1, 0.02)) | requests(terminal_value=(0, 5000)),
)
def test_whole_range(terms, years, horizon):
    ebit, investment, taxes = map(list, zip(*years, strict=True))
    agrees(terms | horizon | {"ebit_forecast": ebit, "net_investment_forecast": investment, "tax_rates": taxes})
