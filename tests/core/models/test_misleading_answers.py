"""Answers that are true, but would mislead without a different choice or a warning."""

import pytest

from aftertax.catalog.entries import MODELS
from aftertax.core.finance import irr
from tests.core.models.project.cases import CERTAIN, mine, tax
from tests.derivations.sampling import without
from tests.support import answer, refusal, results, warning_codes

F = [100, 110, 120, 130, 140]
OWN_WACC = {"free_cash_flows": F, "discount_rate": 0.1, "terminal_growth": 0.02, "existing_debt": 0}
PLAN = without(OWN_WACC, "discount_rate", "existing_debt") | {
    "unlevered_rate": 0.1,
    "cost_of_debt": 0.05,
    "tax_rate": 0.25,
    "debt_policy": "continuous_leverage",
}
UNLEVERED = sum(flow / 1.1**year for year, flow in enumerate(F, 1)) + 140 * 1.02 / 0.08 / 1.1**5
LOSING = [10, -1000, 300, 300, 300]


def example(model, **changes):
    return MODELS[model].example | changes


def warned(model, request):
    return {(each["code"], each["field"]) for each in answer(model, request)["diagnostics"]["warnings"]}


def message(model, request, code):
    (text,) = [each["message"] for each in answer(model, request)["diagnostics"]["warnings"] if each["code"] == code]
    return text


@pytest.mark.parametrize("model", [name for name in MODELS if name != "npv"])
def test_a_worked_request_earns_none_of_these_warnings(model):
    doubts = {"negative_cost_of_equity", "plan_debt_deducted", "peers_use_target_debt_beta", "negative_terminal_flow"}
    assert not doubts & set(warning_codes(answer(model, example(model))))


def test_flows_that_lose_money_have_the_negative_rate_that_peers_give():
    found = results("npv", {"cash_flows": LOSING})
    assert found["irr"] == pytest.approx(-0.0464, abs=5e-5)
    assert found["irr_roots"] == [found["irr"], pytest.approx(98.70, abs=5e-3)]


@pytest.mark.parametrize(
    ("flows", "rate"),
    [
        ([10, -1000], 99),  # A dear loan, with no negative rate to prefer.
        ([-2, 9, -4], 3),  # The rates are -50% and 300%, and the flows make money.
        ([2, -6, 2.5], 1.5),  # The rates are -50% and 150%.
        ([2, -7, 3], 2),  # The rates are -50% and exactly 200%.
        ([2, -9, 4], -0.5),
    ],
)
def test_only_a_rate_above_200_percent_on_a_loss_gives_way(flows, rate):
    assert results("npv", {"cash_flows": flows})["irr"] == pytest.approx(rate)


@pytest.mark.parametrize(("guess", "rate"), [(-0.9, -0.5), (0.41, -0.5), (0.42, 3), (50, 3)])
def test_a_guess_picks_the_rate_nearest_in_logarithms(guess, rate):
    """Halfway between -50% and 300% is the square root of 2, less 1."""
    assert results("npv", {"cash_flows": [2, -9, 4], "irr_guess": guess})["irr"] == pytest.approx(rate)


@pytest.mark.parametrize(
    ("flows", "days", "reason"),
    [
        ([-100, 0], ["2024-01-01", "2025-01-01"], "zero on every date but one"),
        ([-100, 50], ["2024-01-01", "2024-01-01"], "all fall on one date"),
        ([-100, 50], ["2024-01-01", "2024-01-06"], "too close to -100% to show"),
        ([-1, 1000], ["2024-01-01", "2024-01-02"], "too large to show"),
        ([10, -1000, 500], ["2023-01-01", "2024-01-01", "2024-01-06"], "too close to -100% to show"),
    ],
)
def test_a_missing_irr_has_its_true_reason(flows, days, reason):
    request = {"cash_flows": flows, "dates": days}
    assert results("npv", request)["irr"] is None
    assert reason in message("npv", request, "undefined_result")


@pytest.mark.parametrize("time", ["T00:00:00+02:00", "T00:00:00.000-0800", " 00:00+05:30", "T00:00:00+14", "T00:00Z"])
def test_midnight_with_any_offset_is_that_date(time):
    found = answer("npv", {"cash_flows": [-100, 110], "dates": [f"2023-01-01{time}", "2024-01-01"]})
    assert (found["inputs"]["dates"][0], found["results"]["irr"]) == ("2023-01-01", pytest.approx(0.1))


@pytest.mark.parametrize(
    ("day", "other", "doubted"),
    [
        ("1899-12-30", "2024-01-01", True),
        ("0001-01-01", "2024-01-01", True),
        ("1970-01-01", "2024-01-01", True),
        ("1970-01-01", "1971-01-01", False),
    ],
)
def test_the_date_of_an_empty_cell(day, other, doubted):
    request = {"cash_flows": [110, -100], "dates": [other, day]}
    assert warned("npv", request) == ({("placeholder_date", "dates.1")} if doubted else set())


@pytest.mark.parametrize(
    ("model", "changes", "field"),
    [
        ("npv", {"cash_flows": ["-250.000", "100.000", 200]}, "cash_flows.0"),
        ("dcf", {"cash": " 1.500 "}, "cash"),
        ("dcf", {"shares": "50.000"}, "shares"),
        ("default-risk", {"paths": "10.000"}, "paths"),
        ("comparables", {"peers": [{"equity_beta": "1.125", "equity_value": 9, "debt": "2.500"}]}, "peers.0.debt"),
        ("npv", {"cash_flows": [-250.125, "100.5", "0.125", "1200.000"], "discount_rate": "0.125"}, None),
    ],
)
def test_text_whose_point_may_separate_thousands(model, changes, field):
    fields = [place for code, place in warned(model, example(model, **changes)) if code == "assumed_decimal_mark"]
    assert fields == ([field] if field else [])


def test_cases_with_the_same_flows_share_one_search(monkeypatch):
    searched, isolate = [], irr._isolate
    monkeypatch.setattr(irr, "_isolate", lambda flows, *rest: searched.append(flows.shape) or isolate(flows, *rest))
    axes = [{"field": "discount_rate", "values": [0, 0.1, 0.2]}, {"field": "cash_flows.2", "values": [-132, -120]}]
    cases = answer("npv/sweep", {"base": {"cash_flows": [-100, 230, -132]}, "axes": axes})["cases"]
    assert searched == [(3, 2)]
    assert [case["results"]["irr_roots"] for case in cases] == [
        pytest.approx([0.1, 0.2]),
        pytest.approx([-0.2, 0.5]),
    ] * 3


MID_YEAR = {"timing": "mid_year"}
REPAID = {"debt_schedule": [500, 400, 300, 200, 100, 0]}


@pytest.mark.parametrize(
    ("case", "warning"),
    [
        (OWN_WACC | {"free_cash_flows": [300, 300, 300, 300, -20]}, ("negative_terminal_flow", "terminal_growth")),
        (OWN_WACC | {"terminal_cash_flow": -5}, ("negative_terminal_flow", "terminal_cash_flow")),
        (OWN_WACC | {"free_cash_flows": [300, 300, 300, 300, -20], "terminal_cash_flow": 300}, None),
        (PLAN | {"debt_to_value": 0.3, "shares": 10}, ("plan_debt_deducted", "existing_debt")),
        (PLAN | {"debt_to_value": 0.3, "cash": 10}, ("plan_debt_deducted", "existing_debt")),
        (PLAN | {"debt_to_value": 0.3}, None),
        (PLAN | {"debt_to_value": 0.3, "existing_debt": 480, "shares": 10}, None),
        (PLAN | {"debt_to_value": 0, "shares": 10}, None),
        (PLAN | {"debt": 480, "shares": 10}, None),
        (OWN_WACC | MID_YEAR | {"terminal_discount_rate": 0.08}, ("rates_between_flows", "terminal_discount_rate")),
        (OWN_WACC | MID_YEAR | {"terminal_discount_rate": 0.1}, None),
        (OWN_WACC | {"terminal_discount_rate": 0.08}, None),
        (PLAN | MID_YEAR | REPAID, ("debt_between_flows", "debt_schedule")),
        (PLAN | MID_YEAR | {"debt_schedule": [500] * 6}, None),
        (PLAN | REPAID, None),
    ],
)
def test_an_assumption_that_decides_a_valuation(case, warning):
    assert warned("dcf", case) == ({warning} if warning else set())


@pytest.mark.parametrize(
    ("model", "case"),
    [
        ("cost-of-capital", example("cost-of-capital", equity_beta=-1)),
        ("comparables", example("comparables", peers=[{"equity_beta": -1, "debt_to_value": 0.3}])),
        ("discount-rate", example("discount-rate", unlevered_rate=0.02, cost_of_debt=0.1, debt_to_value=0.6)),
        ("dcf", PLAN | {"cost_of_debt": 0.2, "debt_to_value": 0.6}),
        ("tax-claim", example("tax-claim", risk_free_rate=0.9, debt_policy="continuous_leverage")),
        ("loss-offset", example("loss-offset", output_beta=-5, market_premium=0.05)),
        ("rent-tax", example("rent-tax", market_premium=-0.2)),
        ("depreciable-asset", example("depreciable-asset", operating_rate=-0.05)),
    ],
)
def test_a_negative_cost_of_equity(model, case):
    assert ("negative_cost_of_equity", None) in warned(model, case)


def test_a_target_without_debt_does_not_lend_the_peers_its_cost_of_debt_unnoticed():
    cheap, dear = (example("comparables", debt_to_value=0, cost_of_debt=cost) for cost in (0.04, 0.09))
    assert warned("comparables", cheap) == set()
    assert ("peers_use_target_debt_beta", "peer_debt_beta") in warned("comparables", dear)
    for case in (cheap, dear):
        found = answer("comparables", case | {"peer_debt_beta": 0.2})
        assert warning_codes(found) == []
        assert found["results"]["wacc"] == pytest.approx(0.04 + 0.05 * (1.25 + 0.45 * 0.2) / 1.45 / 0.95)


def test_the_peers_debt_beta_yields_to_a_peers_own():
    peers = [{"equity_beta": 1, "debt_to_value": 0.5} | own for own in ({"debt_beta": 0.1}, {"cost_of_debt": 0.06}, {})]
    found = results("comparables", example("comparables", peers=peers, peer_debt_beta=0.3))
    assert [peer["asset_beta"] for peer in found["peers"]] == pytest.approx([0.55, 0.7, 0.65])
    unneeded = example("comparables", peers=peers[:2], peer_debt_beta=0.3)
    assert warned("comparables", unneeded) == {("ignored_input", "peer_debt_beta")}


@pytest.mark.parametrize("model", ["cost-of-capital", "comparables"])
@pytest.mark.parametrize("debt_risk", [{}, {"debt_beta": 0}])
@pytest.mark.parametrize(
    "financing",
    [
        {"debt_policy": "continuous_leverage"},
        {"debt_policy": "continuous_leverage", "investor_tax_debt": 0.4, "investor_tax_equity": 0.2},
        {"debt_policy": "constant_leverage"},
        {"debt_policy": "fixed_debt", "debt_growth_rate": 0.02},
    ],
)
def test_the_premium_reaches_dcf(model, debt_risk, financing):
    rates = results(model, example(model, extra_premium=0.03) | financing | debt_risk)
    plan = PLAN | without(financing, "debt_growth_rate") | {"debt_to_value": 0.3, "free_cash_flows": [100, 102]}
    found = results("dcf", plan | {"unlevered_rate": rates["unlevered_rate_with_premium"]})
    assert found["levered_value"] == pytest.approx(100 / (rates["wacc"] - 0.02), rel=1e-12)


def test_an_opening_loss_beside_other_income_is_explained():
    alone = mine(tax(opening_loss=1000), **CERTAIN)
    pooled = alone | {"other_income": [0] * 7}
    gap = results("project", alone)["loss_offset_cost"] - results("project", pooled)["loss_offset_cost"]
    assert gap == pytest.approx(0.3 * 1000)
    assert "that refund of 300." in message("project", pooled, "opening_loss_not_counted")
    for case in (alone, mine(**CERTAIN, other_income=[0] * 7)):
        assert "opening_loss_not_counted" not in warning_codes(answer("project", case))


@pytest.mark.parametrize(
    ("case", "value"),
    [
        (OWN_WACC | {"existing_debt": 3000}, UNLEVERED),
        (PLAN | {"debt": 3000, "debt_policy": "fixed_debt"}, UNLEVERED + 0.25 * 3000),
        (PLAN | {"debt": 3000, "free_cash_flows": [100]}, (100 + 0.25 * 0.05 * 3000) / 0.08),
    ],
)
def test_a_firm_whose_debt_exceeds_its_value(case, value):
    problem = refusal("dcf", case)
    assert (problem["code"], "allow_negative_equity" in problem["detail"]) == ("debt_exceeds_value", True)
    found = answer("dcf", case | {"allow_negative_equity": True})
    assert found["results"]["levered_value"] == pytest.approx(value, rel=1e-11)
    assert found["results"]["equity_value"] == pytest.approx(value - 3000, rel=1e-11)
    assert "negative_equity" in warning_codes(found)


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"ebit_forecast": [-50, 200]}, "tax_refund_assumed"),
        ({"terminal_ebit": -5, "terminal_cash_flow": 100}, "tax_refund_assumed"),
        ({"ebit_forecast": [10, 200]}, "interest_exceeds_ebit"),
    ],
)
def test_dcf_points_to_company_where_it_assumes_that_tax_is_saved(changes, code):
    case = without(PLAN, "free_cash_flows") | {
        "ebit_forecast": [200, 200],
        "net_investment_forecast": [5, 5],
        "debt": 500,
    }
    assert "company model" in message("dcf", case | changes, code)


def test_debt_has_no_ratio_to_a_negative_value():
    case = PLAN | {"debt": 100, "debt_policy": "fixed_debt", "free_cash_flows": [-80], "allow_negative_equity": True}
    found = results("dcf", case)
    assert (found["levered_value"], found["debt_to_value"]) == (pytest.approx(-1000 + 25), None)
