"""What holds for any forecast, and what is refused or flagged."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.derivations.sampling import between, combine, each, requests, without
from tests.support import answer, assert_close, fields_in, refusal, results, warning_codes

POLICIES = ["fixed_debt", "constant_leverage", "continuous_leverage"]
METHODS = ["value_by_apv", "value_by_wacc", "value_by_flow_to_equity", "value_by_capital_cash_flow"]
FLOWS = {"free_cash_flows": [100, 110, 120], "terminal_growth": 0.02}
OWN_RATE = FLOWS | {"discount_rate": 0.09, "existing_debt": 300}
TERMS = {"tax_rate": 0.3, "unlevered_rate": 0.1, "cost_of_debt": 0.06}
UNFINANCED = FLOWS | TERMS | {"debt_policy": "constant_leverage"}
FIRM = UNFINANCED | {"debt_to_value": 0.3}
FIXED = UNFINANCED | {"debt_policy": "fixed_debt"}
WITH_EBIT = without(FIRM, "free_cash_flows") | {"ebit_forecast": [200, 210, 220], "net_investment_forecast": [40] * 3}
TERMINAL_FLOWS = {"terminal_cash_flow": 130, "terminal_ebit": 250}
ENDING = without(FIRM, "terminal_growth") | {"terminal_value": 0}
MID_YEAR = FLOWS | {"timing": "mid_year"}


@st.composite
def forecasts(draw):
    """Firms without a debt plan, worth at least 200 today, whose flows may turn negative on the way."""
    flows = [draw(between(700, 900)), *draw(st.lists(between(-40, 300), max_size=10)), draw(between(50, 300))]
    taxes = draw(st.lists(between(0, 0.5), min_size=len(flows), max_size=len(flows)))
    horizon = draw(requests(terminal_growth=(0, 0.02)) | requests(terminal_value=(600, 5000)))
    terms = draw(requests(unlevered_rate=(0.07, 0.14), cost_of_debt=(0.045, 0.07), first_period_length=(0.05, 1)))
    return {"free_cash_flows": flows, "tax_rates": taxes} | horizon | terms


@st.composite
def financed_forecasts(draw):
    forecast = draw(forecasts())
    dates = len(forecast["free_cash_flows"]) + 1
    schedules = st.fixed_dictionaries({"debt_schedule": st.lists(between(0, 200), min_size=dates, max_size=dates)})
    return forecast | draw(requests(debt_to_value=(0, 0.8)) | requests(debt=(0, 200)) | schedules)


@pytest.mark.parametrize("variant", combine(each("debt_policy", *POLICIES), each("timing", "end_of_year", "mid_year")))
@given(financed_forecasts())
def test_four_methods_give_one_value(variant, forecast):
    got = results("dcf", forecast | variant)
    assert [got[method] for method in METHODS] == pytest.approx([got["levered_value"]] * 4, rel=1e-9)


@given(
    requests(
        ebit=(400, 1000),
        tax_rate=(0, 0.5),
        unlevered_rate=(0.09, 0.14),
        risk_free_rate=(0.05, 0.07),
        retention_ratio=(0, 0.3),
        return_on_investment=(0.02, 0.1),
        debt_policy=POLICIES,
    ),
    requests(debt=(0, 900)) | requests(debt_to_value=(0, 0.6)),
    st.integers(1, 12),
)
def test_a_steady_forecast_is_the_perpetuity(firm, plan, years):
    growth = firm["retention_ratio"] * firm["return_on_investment"]
    ebits = [firm["ebit"] * (1 + growth) ** year for year in range(years)]
    forecast = {
        "ebit_forecast": ebits,
        "net_investment_forecast": [ebit * (1 - firm["tax_rate"]) * firm["retention_ratio"] for ebit in ebits],
        "cost_of_debt": firm["risk_free_rate"],
        "terminal_growth": growth,
    } | {name: firm[name] for name in ("tax_rate", "unlevered_rate", "debt_policy")}
    steady = results("tax-claim", firm | plan)
    if "debt" in plan and firm["debt_policy"] == "fixed_debt":
        plan = {"debt_schedule": [plan["debt"] * (1 + growth) ** year for year in range(years + 1)]}
    got = results("dcf", forecast | plan)
    claims = ["levered", "unlevered", "tax_shield", "equity", "government", "before_tax"]
    assert_close(got, {f"{claim}_value": steady[f"{claim}_value"] for claim in claims}, 1e-9)
    assert_close(got["years"], [{"wacc": steady["wacc"], "cost_of_equity": steady["cost_of_equity"]}] * years, 1e-9)
    assert_close(got["years"][0], {"flow_to_equity": steady["flow_to_equity"], "opening_debt": steady["debt"]}, 1e-9)


@given(st.lists(between(-100, 300), min_size=1, max_size=30), between(-0.05, 0.3), st.sampled_from(POLICIES))
def test_mid_year_without_debt_is_the_textbook_sum(flows, rate, policy):
    expected = {"levered_value": sum(flow / (1 + rate) ** (year - 0.5) for year, flow in enumerate(flows, 1))}
    forecast = {"free_cash_flows": flows, "terminal_value": 0, "timing": "mid_year"}
    no_debt = TERMS | {"unlevered_rate": rate, "debt_policy": policy, "debt_to_value": 0}
    assert_close(results("dcf", forecast | no_debt), expected)
    assert_close(results("dcf", forecast | {"discount_rate": rate}), expected)


@given(forecasts(), requests(debt_policy=POLICIES, timing=["end_of_year", "mid_year"], debt_to_value=(0.01, 0.8)))
def test_a_ratio_and_the_amount_it_implies_are_the_same_firm(forecast, plan):
    got = results("dcf", forecast | plan)
    for year in got["years"]:
        assert year["opening_debt"] == pytest.approx(plan["debt_to_value"] * year["opening_value"], rel=1e-10)
    if plan["debt_policy"] != "fixed_debt":
        solved = answer("dcf", forecast | without(plan, "debt_to_value") | {"debt": got["debt"]})
        assert_close(solved["results"], got, 1e-9)
        assert [solver["converged"] for solver in solved["diagnostics"]["solvers"]] == [True]


@pytest.mark.parametrize(("growth", "ratio"), [(0.02, 1e-9), (0.02, 0.999), (0.09, 0.2), (0.09, 0.53)])
def test_the_ratio_is_recovered_next_to_its_bounds(growth, ratio):
    """At a growth of 9%, the WACC falls to the growth at a ratio of 0.535."""
    firm = UNFINANCED | {"terminal_growth": growth}
    got = results("dcf", firm | {"debt_to_value": ratio})
    assert_close(results("dcf", firm | {"debt": got["debt"]}), got, 1e-9)


@given(financed_forecasts(), st.sampled_from(POLICIES))
def test_the_reported_waccs_reproduce_the_value(forecast, policy):
    sale = {"terminal_value": 2000}
    got = results("dcf", without(forecast, "terminal_growth") | sale | {"debt_policy": policy})
    flows = {name: forecast[name] for name in ("free_cash_flows", "first_period_length")}
    again = results("dcf", flows | sale | {"discount_rates": [year["wacc"] for year in got["years"]]})
    assert_close(again, {name: got[name] for name in ("levered_value", "terminal_share")})


@pytest.mark.parametrize(
    ("policy", "formula"), [("constant_leverage", "cooper_nyborg"), ("continuous_leverage", "continuous")]
)
def test_investor_taxes_give_the_discount_rate_of_cooper_and_nyborg(policy, formula):
    terms = TERMS | {"debt_to_value": 0.6, "risk_free_rate": 0.04, "investor_tax_debt": 0.4, "investor_tax_equity": 0.2}
    rates = results("discount-rate", terms | {"formula": formula})
    got = results("dcf", FLOWS | terms | {"debt_policy": policy})
    assert_close(got["years"], [{name: rates[name] for name in ("wacc", "cost_of_equity")}] * 3)


@pytest.mark.parametrize("case", [OWN_RATE, FIRM, WITH_EBIT, FIXED | {"debt": 300}, UNFINANCED | {"debt": 300}])
def test_an_ordinary_forecast_has_no_warning_and_its_inputs_post_back(case):
    first = answer("dcf", case)
    assert warning_codes(first) == []
    assert answer("dcf", first["inputs"]) == first


@pytest.mark.parametrize(
    ("case", "code", "field"),
    [
        (OWN_RATE | {"free_cash_flows": []}, "invalid_input", "free_cash_flows"),
        (OWN_RATE | {"free_cash_flows": [100, None, 120]}, "invalid_input", "free_cash_flows.1"),
        (FLOWS | {"discount_rates": [0.09, 0.09]}, "invalid_input", "discount_rates"),
        (FLOWS | {"discount_rates": [0.09, 9, 0.09]}, "invalid_input", "discount_rates.1"),
        (without(FIRM, "tax_rate") | {"tax_rates": [0.3] * 4}, "invalid_input", "tax_rates"),
        (without(FIRM, "tax_rate") | {"tax_rates": [0.3, 0.3, 30]}, "invalid_input", "tax_rates.2"),
        (WITH_EBIT | {"net_investment_forecast": [40, 40]}, "invalid_input", "net_investment_forecast"),
        (UNFINANCED | {"debt_schedule": [300, 300, 300]}, "invalid_input", "debt_schedule"),
        (OWN_RATE | {"first_period_length": 0}, "invalid_input", "first_period_length"),
        (OWN_RATE | {"free_cash_flows": [50], "first_period_length": 0.5}, "invalid_input", "terminal_cash_flow"),
        (OWN_RATE | {"shares": 0}, "invalid_input", "shares"),
        (OWN_RATE | {"terminal_growth": 0.09}, "unbounded_value", "terminal_growth"),
        (OWN_RATE | {"terminal_discount_rate": 0.01}, "unbounded_value", "terminal_growth"),
        (FLOWS | {"discount_rates": [0.09, 0.09, 0.02]}, "unbounded_value", "terminal_growth"),
        (FIRM | {"terminal_growth": 0.1}, "unbounded_value", "terminal_growth"),
        (FIRM | {"terminal_growth": 0.097}, "unbounded_value", "terminal_growth"),
        (FIXED | {"debt_to_value": 0.3, "terminal_growth": 0.06}, "unbounded_value", "terminal_growth"),
        (FIXED | {"debt_to_value": 0.3, "terminal_growth": 0.055}, "unbounded_value", "terminal_growth"),
        (FIXED | {"debt": 300, "terminal_debt_growth": 0.06}, "unbounded_value", "terminal_debt_growth"),
        (FIXED | {"debt": 300, "cost_of_debt": 0}, "unbounded_value", "cost_of_debt"),
        (FIRM | {"free_cash_flows": [-100, -100, -100]}, "debt_exceeds_value", "debt_to_value"),
        (FIXED | {"debt": 5000}, "debt_exceeds_value", "debt"),
        (UNFINANCED | {"debt": 5000}, "debt_exceeds_value", "debt"),
        (UNFINANCED | {"debt_schedule": [5000, 0, 0, 0]}, "debt_exceeds_value", "debt_schedule.0"),
        (OWN_RATE | {"existing_debt": 5000}, "debt_exceeds_value", "existing_debt"),
    ],
)
def test_bad_input_is_named(case, code, field):
    problem = refusal("dcf", case)
    assert problem["code"] == code
    assert field in fields_in(problem)


@pytest.mark.parametrize(
    "case",
    [
        FLOWS,
        UNFINANCED,
        without(FIRM, "tax_rate"),
        without(FIRM, "terminal_growth"),
        without(WITH_EBIT, "net_investment_forecast"),
        FIRM | {"debt": 300},
        FIRM | {"discount_rate": 0.09},
        FIRM | {"terminal_value": 1000},
        FIRM | {"tax_rates": [0.3] * 3},
        FIRM | {"investor_tax_debt": 0.3},
        WITH_EBIT | FLOWS,
    ],
)
def test_missing_and_conflicting_inputs_are_refused(case):
    assert refusal("dcf", case)["code"] == "invalid_input"


@pytest.mark.parametrize(
    ("code", "flagged", "spared"),
    [
        ("thin_growth_gap", OWN_RATE | {"terminal_growth": 0.085}, OWN_RATE | {"terminal_growth": 0.07}),
        ("thin_growth_gap", FIRM | {"terminal_growth": 0.089}, FIRM | {"terminal_growth": 0.07}),
        ("thin_growth_gap", FIXED | {"debt": 300, "terminal_debt_growth": 0.055}, FIXED | {"debt": 300}),
        ("terminal_value_dominates", OWN_RATE | {"terminal_growth": 0.055}, OWN_RATE | {"terminal_growth": 0.05}),
        (
            "negative_equity_later",
            FIXED | {"debt_schedule": [0, 3000, 0, 0]},
            FIXED | {"debt_schedule": [0, 900, 0, 0]},
        ),
        ("tax_refund_assumed", WITH_EBIT | {"ebit_forecast": [200, -10, 220]}, WITH_EBIT),
        ("tax_refund_assumed", WITH_EBIT | {"terminal_ebit": -10}, WITH_EBIT | {"terminal_ebit": 10}),
        ("interest_exceeds_ebit", WITH_EBIT | {"ebit_forecast": [200, 10, 220]}, WITH_EBIT),
        ("terminal_flows_apart", WITH_EBIT | {"terminal_ebit": 250}, WITH_EBIT | TERMINAL_FLOWS),
        ("terminal_flows_apart", WITH_EBIT | {"terminal_cash_flow": 130}, FIRM | {"terminal_cash_flow": 130}),
        (
            "assumed_sign",
            WITH_EBIT | {"net_investment_forecast": [-40, -40, 0]},
            WITH_EBIT | {"net_investment_forecast": [-40, -40, 1]},
        ),
        (
            "debt_apart_from_plan",
            FIXED | {"debt": 400, "existing_debt": 40},
            FIXED | {"debt": 400, "existing_debt": 380},
        ),
        ("negative_debt", ENDING | {"free_cash_flows": [200, 200, -50]}, ENDING),
        (
            "rates_between_flows",
            MID_YEAR | {"discount_rates": [0.2, 0.1, 0.1]},
            MID_YEAR | {"discount_rates": [0.1] * 3},
        ),
        ("debt_outgrows_firm", FIXED | {"debt": 300, "terminal_growth": -0.01}, FIXED | {"debt": 300}),
        ("debt_riskier_than_assets", FIRM | {"cost_of_debt": 0.11}, FIRM | {"cost_of_debt": 0.1}),
        ("no_debt_given", without(OWN_RATE, "existing_debt"), OWN_RATE | {"existing_debt": 0}),
        ("ignored_input", FIRM | {"terminal_discount_rate": 0.08}, OWN_RATE | {"terminal_discount_rate": 0.08}),
        ("ignored_input", FIRM | {"terminal_debt_growth": 0.01}, FIXED | {"debt": 300, "terminal_debt_growth": 0.01}),
    ],
)
def test_warnings_mark_only_the_strained_case(code, flagged, spared):
    assert code in warning_codes(answer("dcf", flagged))
    assert code not in warning_codes(answer("dcf", spared))


def test_a_loss_maker_without_debt_has_a_negative_value():
    case = {"free_cash_flows": [-110, -121], "terminal_value": 0, "discount_rate": 0.1}
    assert_close(results("dcf", case), {"levered_value": -200, "equity_value": -200})


def test_free_debt_adds_nothing_to_no_flows():
    case = without(ENDING, "debt_to_value") | {
        "free_cash_flows": [0, 0],
        "debt_schedule": [0, 50, 0],
        "cost_of_debt": 0,
    }
    assert_close(results("dcf", case), dict.fromkeys(METHODS, 0))


def test_a_forecast_past_the_limit_is_refused():
    assert refusal("dcf", OWN_RATE | {"free_cash_flows": [100] * 1201})["code"] == "too_large"


@pytest.mark.parametrize(("growth", "hinted"), [(2, True), (0.2, False)])
def test_growth_that_may_be_a_percentage(growth, hinted):
    assert ("0.02 is 2%" in refusal("dcf", OWN_RATE | {"terminal_growth": growth})["detail"]) == hinted
