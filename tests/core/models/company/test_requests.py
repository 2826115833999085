"""Values that can be worked out by hand, every refusal and warning, and the checks against planted faults."""

import json

import pytest

from aftertax.catalog.entries import MODELS
from aftertax.core.finance.discounting import apv, tax_limits, terminal, timeline
from aftertax.core.finance.ledger import InterestRules
from aftertax.core.finance.operations import lines, taxes
from aftertax.core.models.company import options
from tests.core.models.company.cases import LEVEL, PLANNED
from tests.docs.pages import request_in, text_of
from tests.support import answer, fields_in, post, refusal, results, warning_codes

SALE = {"terminal_growth": None, "exit_multiple": 6, "depreciation_forecast": [20, 20]}
SCHEDULED = PLANNED | {"debt_schedule": [200, 200, 200], "existing_debt": None}
DRIVEN = {"net_investment_forecast": None, "sales_to_capital": [2], "revenue": 500, "growth_rates": [0]}
GRANT = {"shares": 10, "options": [{"count": 5, "strike": 30}]}
DATED = GRANT | {"options": [{"count": 5, "strike": 30, "years": 1}]}
BLACK_SCHOLES = DATED | {"option_method": "black_scholes", "option_volatility": 0.2, "risk_free_rate": 0.03}


def test_a_passing_saving_is_never_capitalised():
    """A loss of 300 saves 25 in each of three years, the last of them after the forecast."""
    request = LEVEL | {"opening_loss": 300}
    two_years = 750 + 25 / 1.1 + 25 / 1.1**2
    assert results("company", request)["levered_value"] == pytest.approx(two_years + 25 / 1.1**3)
    assert results("company", request | {"run_off_years": 0})["levered_value"] == pytest.approx(two_years)
    assert results("company", request)["terminal_cash_flow"] == 75


def test_disallowed_interest_saves_tax_when_it_is_deducted():
    """Interest of 10 is paid once, and a cap of 6 lets 6 and then 4 through."""
    capped = {"debt_schedule": [200, 0, 0], "interest_cap": 0.06, "interest_cap_base": "ebit"}
    got = results("company", SCHEDULED | capped)
    assert [year["interest_deducted"] for year in got["years"]] == pytest.approx([6, 4])
    assert got["tax_shield_value"] == pytest.approx(1.5 / 1.05 + 1 / 1.05**2)
    assert got["tax_limits_cost"] == pytest.approx(1 / 1.05 - 1 / 1.05**2)
    assert got["equity_value"] == pytest.approx(got["levered_value"] - 200)


def test_limits_can_gain_when_the_tax_rate_rises():
    got = results("company", LEVEL | {"ebit_forecast": [-100, 100], "tax_rates": [0.1, 0.3]})
    assert got["tax_limits_cost"] == pytest.approx(10 / 1.1 - 30 / 1.1**2)


def test_debt_does_not_lift_a_worthless_company_by_its_own_shields():
    """Debt of 3,163.64 would also be 60% of the value that its own shields give."""
    given = {"ebit_forecast": [100], "net_investment_forecast": [110], "tax_rates": [0.3], "debt_to_value": 0.6}
    got = results("company", PLANNED | given | {"terminal_growth": 0.045, "terminal_investment": "grow_last"})
    assert (got["debt"], got["levered_value"]) == (0, pytest.approx(-40 / 0.055))


@pytest.mark.parametrize(("investment", "several"), [(60, False), (71, True), (216, True), (217, False)])
def test_a_second_path_of_debt_is_reported_exactly_where_it_fits(investment, several):
    """Shields on all of EBIT are worth 30 / 0.005 = 6,000. Interest of 3% of the value reaches EBIT at a value of
    3,333.33, so the value without debt, (70 - investment) / 0.055, must lie between -2,666.67 and 0."""
    given = {"ebit_forecast": [100], "net_investment_forecast": [investment], "tax_rates": [0.3], "debt_to_value": 0.6}
    answered = answer("company", PLANNED | given | {"terminal_growth": 0.045, "terminal_investment": "grow_last"})
    assert ("several_debt_paths" in warning_codes(answered)) == several


def test_options_dilute_a_positive_equity_value_only():
    """10 P + 5 (P - 30) = 750."""
    assert results("company", LEVEL | GRANT)["value_per_share"] == pytest.approx(60)
    got = results("company", LEVEL | GRANT | {"existing_debt": 850, "share_price": 60})
    assert (got["option_value"], got["value_per_share"]) == (0, pytest.approx(-10))


def test_the_choice_of_terminal_investment_that_the_page_quotes():
    amazon = json.loads(text_of("tests/published/company.json"))[0]["request"]
    assert round(results("company", amazon | {"terminal_investment": "grow_last"})["value_per_share"]) == 142


@pytest.mark.parametrize(
    ("changes", "code", "field"),
    [
        ({"net_investment_forecast": [0]}, "invalid_input", "net_investment_forecast"),
        ({"years": 2, "tax_rates": [0.2] * 3}, "invalid_input", "tax_rates"),
        (
            {"ebit_forecast": [1] * 3, "net_investment_forecast": [0] * 3, "tax_rates": [0.2] * 2},
            "invalid_input",
            "tax_rates",
        ),
        (SCHEDULED | {"debt_schedule": [200, 200]}, "invalid_input", "debt_schedule"),
        ({"ebit_forecast": None, "ebitda_forecast": [9, 9]}, "invalid_input", "depreciation_forecast"),
        ({"net_investment_forecast": None, "capex_forecast": [9, 9]}, "invalid_input", "depreciation_forecast"),
        (SALE | {"depreciation_forecast": None}, "invalid_input", "depreciation_forecast"),
        (SCHEDULED | {"interest_cap": 0.3}, "invalid_input", "depreciation_forecast"),
        ({"terminal_margin": 0.1}, "invalid_input", "growth_rates"),
        (DRIVEN | {"revenue": None}, "invalid_input", "revenue"),
        (DRIVEN | {"revenue": None, "growth_rates": None, "revenue_forecast": [5, 6]}, "invalid_input", "revenue"),
        (
            DRIVEN | SALE | {"growth_rates": None, "revenue_forecast": [0, 6], "investment_lead": 1},
            "invalid_input",
            "investment_lead",
        ),
        ({"existing_debt": None}, "invalid_input", "existing_debt"),
        ({"opening_loss": 5, "carry_forward_years": 0}, "invalid_input", "opening_loss"),
        (BLACK_SCHOLES | {"options": [{"count": 1, "strike": 1}]}, "invalid_input", "options.0.years"),
        (SALE | {"ebit_forecast": [100, -50]}, "invalid_input", "exit_multiple"),
        ({"terminal_growth": 0.1}, "unbounded_value", "terminal_growth"),
        (SCHEDULED | {"terminal_growth": 0.05}, "unbounded_value", "terminal_growth"),
        (
            PLANNED | {"debt_to_value": 0.6, "terminal_growth": 0.045, "loss_offset": "refund"},
            "unbounded_value",
            "terminal_growth",
        ),
        ({"years": 2000, "ebit_forecast": None, "ebit_margins": [0.1]} | DRIVEN, "too_large", "years"),
    ],
)
def test_a_refusal_names_its_field(changes, code, field):
    problem = refusal("company", LEVEL | changes)
    assert (problem["code"], fields_in(problem)) == (code, [field])


@pytest.mark.parametrize(
    "request_",
    [LEVEL | {"year_remaining": 0.5}, LEVEL, LEVEL | SALE, SCHEDULED, LEVEL | GRANT, MODELS["company"].example],
)
def test_an_ordinary_request_has_no_warning(request_):
    assert warning_codes(answer("company", request_)) == []


HEAVY = {"net_investment_forecast": [40, 40], "terminal_growth": 0.02}
MARGINS = DRIVEN | {"ebit_forecast": None, "ebit_margins": [0.2]}
CAPEX = {"net_investment_forecast": None, "capex_forecast": [9, 9], "depreciation_forecast": [20, 20]}


@pytest.mark.parametrize(
    ("changes", "code", "field"),
    [
        (HEAVY, "terminal_return_far_from_forecast", "terminal_return_on_capital"),
        (HEAVY | {"terminal_investment": "grow_last"}, "terminal_return_far_from_forecast", "terminal_investment"),
        (SALE | {"exit_multiple": 13}, "terminal_multiple_far_from_forecast", "exit_multiple"),
        (SALE | {"exit_multiple": 3}, "terminal_multiple_far_from_forecast", "exit_multiple"),
        (
            {"depreciation_forecast": [20, 20], "terminal_growth": 0.06, "terminal_investment": "grow_last"},
            "terminal_multiple_far_from_forecast",
            "terminal_growth",
        ),
        (SALE | {"exit_multiple": 14}, "high_implied_growth", "exit_multiple"),
        (CAPEX | {"terminal_investment": "grow_last"}, "capex_below_depreciation", "terminal_investment"),
        ({"opening_loss": 300, "run_off_years": 0}, "balances_dropped", "run_off_years"),
        (SCHEDULED | SALE | {"interest_cap": 0.01}, "balances_dropped", "exit_multiple"),
        (DRIVEN | {"growth_rates": [-0.1]}, "capital_released", "sales_to_capital"),
        (DRIVEN | {"growth_rates": [0.1, 2]}, "high_growth", "growth_rates.1"),
        ({"net_investment_forecast": [-5, -5]}, "assumed_sign", "net_investment_forecast"),
        ({"existing_debt": 800}, "negative_equity", None),
        (BLACK_SCHOLES | {"option_method": "damodaran"}, "option_below_exercise_value", "options.0"),
        ({"ebit_forecast": [100, -1]}, "negative_terminal_value", "terminal_growth"),
        ({"ebit_forecast": [0, 100]}, "terminal_value_dominates", "terminal_growth"),
        ({"terminal_growth": 0.095}, "thin_growth_gap", "terminal_growth"),
        (SCHEDULED | {"existing_debt": 0}, "debt_apart_from_plan", "existing_debt"),
        (SCHEDULED | {"debt_schedule": [0, 2000, 0]}, "negative_equity_later", "debt_schedule.1"),
        (SCHEDULED | {"cost_of_debt": 0.12}, "debt_riskier_than_assets", "cost_of_debt"),
        ({"terminal_growth": 0.06}, "high_terminal_growth", "terminal_growth"),
        (DRIVEN | {"terminal_margin": 0.5}, "terminal_multiple_far_from_forecast", "terminal_growth"),
        (MARGINS | {"ebit_margins": [-5, 0.1]}, "high_share", "ebit_margins.0"),
        (MARGINS | {"depreciation_shares": [0.1, 2]}, "high_share", "depreciation_shares.1"),
        (MARGINS | {"years": 2, "revenue": 0}, "margin_on_no_revenue", "ebit_margins"),
        (DRIVEN | {"revenue": 0.5}, "amounts_out_of_scale", "ebit_forecast.0"),
        (DRIVEN | {"growth_rates": None, "revenue_forecast": [5e5, 5e5]}, "amounts_out_of_scale", "revenue"),
        (GRANT | {"shares": 1e-5}, "amounts_out_of_scale", "options"),
        (GRANT | {"share_price": 6000}, "amounts_out_of_scale", "share_price"),
        ({"failure_probability": 0.1, "failure_proceeds": 800}, "failure_adds_value", "failure_probability"),
        ({"failure_recovery": 0.5}, "ignored_input", "failure_recovery"),
        ({"ebit_forecast": [-100, 100], "tax_rates": [0.1, 0.3]}, "tax_limits_add_value", None),
        (SCHEDULED | {"debt_schedule": [1200] * 3}, "shields_exceed_tax", "debt_policy"),
        (BLACK_SCHOLES | {"share_price": 7500}, "options_exceed_equity", "share_price"),
        (BLACK_SCHOLES | {"share_price": 300}, "options_exceed_equity", "share_price"),
        (DATED, "ignored_input", "options.0.years"),
        ({"terminal_return_on_capital": 0.2}, "ignored_input", "terminal_return_on_capital"),
        (
            {"terminal_return_on_capital": 0.2, "terminal_growth": 0.02, "ebit_forecast": [100, -1]},
            "ignored_input",
            "terminal_return_on_capital",
        ),
        ({"revenue": 500, "growth_rates": [0.1]}, "ignored_input", "growth_rates"),
        (
            DRIVEN | {"growth_rates": None, "revenue_forecast": [600, 700], "investment_lead": 1},
            "ignored_input",
            "revenue",
        ),
        ({"fade_years": 1}, "ignored_input", "fade_years"),
        ({"loss_offset": "none", "opening_loss": 5}, "ignored_input", "opening_loss"),
        ({"interest_cap": 0.3}, "ignored_input", "interest_cap"),
        ({"debt_schedule": [1] * 9}, "ignored_input", "debt_schedule"),
    ],
)
def test_a_warning_names_its_field(changes, code, field):
    warnings = answer("company", LEVEL | changes)["diagnostics"]["warnings"]
    assert (code, field) in [(warning["code"], warning["field"]) for warning in warnings]


US = request_in("examples/company/us-style.json")


@pytest.mark.parametrize(
    ("case", "owner", "name", "fault", "check"),
    [
        (US, InterestRules, "room", lambda right: lambda *given: 1.001 * right(*given), "levered_tax_follows"),
        (
            MODELS["company"].example | {"loss_cap": 0.8, "loss_allowance": 1},
            taxes,
            "offset_losses",
            lambda right: lambda income, rules: right(income, rules._replace(loss_allowance=0.0)),
            "unlevered_tax_follows",
        ),
        (
            LEVEL | {"opening_loss": 300, "carry_forward_years": 1},
            taxes,
            "offset_losses",
            lambda right: lambda income, rules: right(income, rules._replace(carry_forward_years=2)),
            "unlevered_tax_follows",
        ),
        (
            LEVEL,
            timeline,
            "perpetuity",
            lambda right: lambda *given: 1.001 * right(*given),
            "value_matches_sum_of_present_values",
        ),
        (
            LEVEL,
            timeline,
            "roll_back",
            lambda right: lambda amounts, factors, last: right(amounts * factors, factors, last),
            "value_matches_sum_of_present_values",
        ),
        (
            MODELS["company"].example,
            lines.Horizon,
            "by_year",
            lambda right: lambda horizon, *given: right(horizon._replace(fade_years=4), *given),
            "lines_follow_the_drivers",
        ),
        (
            MODELS["company"].example | {"investment_lead": 1},
            lines,
            "extended",
            lambda right: lambda rows, _: right(rows, rows[-1]),
            "lines_follow_the_drivers",
        ),
        (
            MODELS["company"].example,
            terminal,
            "choose",
            lambda right: lambda *given: 1.001 * right(*given),
            "lines_follow_the_drivers",
        ),
        (US, apv.PeriodRates, "next_rate", lambda _: property(lambda rates: rates.unlevered), "wacc_matches_apv"),
        (US, tax_limits, "_lesser_perpetuity", lambda right: lambda *given: 1.01 * right(*given), "wacc_matches_apv"),
        (
            LEVEL | GRANT,
            options.Options,
            "gains",
            lambda right: lambda *given: 1.001 * right(*given),
            "shares_and_options_add_up",
        ),
    ],
)
def test_a_planted_fault_is_caught(monkeypatch, case, owner, name, fault, check):
    assert post("company", case).status_code == 200
    monkeypatch.setattr(owner, name, fault(getattr(owner, name)))
    problem = refusal("company", case)
    assert problem["code"] == "numerical_failure"
    assert f"The check {check}" in problem["detail"]


def test_a_path_of_debt_that_has_not_settled_gives_no_results(monkeypatch):
    request = PLANNED | {"debt_to_value": 0.4, "opening_loss": 300}
    (solver,) = answer("company", request)["diagnostics"]["solvers"]
    assert (solver["unknown"], solver["converged"]) == ("debt", True)
    monkeypatch.setattr(tax_limits, "MAX_ITERATIONS", 2)
    assert "The solver for debt stopped" in refusal("company", request)["detail"]
