"""Goal seek, on problems whose solutions can be written down."""

import pytest

from aftertax.catalog.entries import MODELS
from tests.derivations.sampling import without
from tests.support import answer, fields_in, refusal

PERPETUITY = {"free_cash_flows": [100], "discount_rate": 0.08, "terminal_growth": 0.02, "existing_debt": 0}
TWO_RATES = {"cash_flows": [-100, 230, -132]}  # The NPV is zero at 10% and at 20%.


def goal(base, vary, result, target, **bounds):
    return {"base": base, "vary": vary, "result": result, "target": target, **bounds}


def solve(model, *problem, **bounds):
    return answer(f"{model}/goal-seek", goal(*problem, **bounds))["inputs"][problem[1]]


def test_the_answer_is_the_models_own_with_the_search_added():
    found = answer("dcf/goal-seek", goal(PERPETUITY, "terminal_growth", "levered_value", 2000))
    search = found["diagnostics"]["solvers"].pop()
    assert found.pop("solution") == found["inputs"]["terminal_growth"]
    assert found == answer("dcf", found["inputs"])
    assert (search["unknown"], search["converged"]) == ("terminal_growth", True)
    assert search["bracket_low"] <= 0.03 <= search["bracket_high"]
    assert search["residual"] == abs(found["results"]["levered_value"] - 2000)


@pytest.mark.parametrize("start", [-0.5, 0, 0.02, 0.079, 0.08, 0.5])
@pytest.mark.parametrize("target", [100, 2000, 1e6])
def test_from_any_start_even_one_without_an_answer_and_close_to_a_pole(start, target):
    got = solve("dcf", PERPETUITY | {"terminal_growth": start}, "terminal_growth", "levered_value", target)
    assert got == pytest.approx(0.08 - 100 / target, abs=1e-11)


@pytest.mark.parametrize(("start", "bounds", "root"), [(0.08, {}, 0.1), (0.23, {}, 0.2), (0.08, {"low": 0.15}, 0.2)])
def test_the_nearest_solution_within_the_bounds(start, bounds, root):
    assert solve("npv", TWO_RATES | {"discount_rate": start}, "discount_rate", "npv", 0, **bounds) == pytest.approx(
        root
    )


def test_two_solutions_that_the_first_trials_step_over():
    flows = {"cash_flows": [-1, 2.61, -1.3 * 1.31], "discount_rate": 0.01}
    assert round(solve("npv", flows, "discount_rate", "npv", 0), 9) in (0.3, 0.31)


@pytest.mark.parametrize("target", [5, 5e11])
def test_money_from_a_default_of_zero(target):
    got = solve("dcf", PERPETUITY, "cash", "equity_value", 100 / 0.06 + target)
    assert got == pytest.approx(target, rel=1e-9)


def test_a_solution_on_a_bound_and_a_base_that_leaves_the_input_out():
    rate = MODELS["discount-rate"].example
    assert solve("discount-rate", rate, "debt_to_value", "wacc", rate["unlevered_rate"]) == pytest.approx(0, abs=1e-9)
    assert solve("npv", TWO_RATES, "discount_rate", "npv", 0, low=0, high=0.15) == pytest.approx(0.1)


def test_a_target_out_of_reach_gets_the_range_that_was_seen():
    problem = refusal("dcf/goal-seek", goal(PERPETUITY, "terminal_growth", "levered_value", 9000, low=-0.02, high=0.06))
    assert problem["code"] == "no_solution"
    assert "from -0.02 to 0.06, levered_value ran from 1000 to 5000" in problem["detail"]


def test_a_jump_is_not_taken_for_a_solution():
    firm = MODELS["optimal-retention"].example | {"return_intercept": 0.126, "return_slope": 0.035, "debt": 400}
    firm |= {"risk_free_rate": 0.1, "unlevered_rate": 0.15}  # Its value peaks at no retention and at full retention.
    problem = refusal("optimal-retention/goal-seek", goal(firm, "debt", "shareholder_retention", 0.5))
    assert problem["code"] == "no_solution"
    assert "It jumps past the target" in problem["detail"]


@pytest.mark.parametrize(
    ("body", "field", "says"),
    [
        (goal(PERPETUITY, "growth", "npv", 1), "vary", "The closest is terminal_growth."),
        (goal(PERPETUITY, "cash", "years", 1), "result", "not a numeric result"),
        (goal(PERPETUITY, "shares", "npv", 1), "vary", "Add a first guess"),
        (goal(PERPETUITY | {"tax_rate": 0.3}, "tax_rate", "npv", 1), "vary", "ignores tax_rate"),
        (goal(PERPETUITY, "cash", "npv", 1, low=2, high=1), "low", "below high"),
        (goal(PERPETUITY, "discount_rate", "npv", 1, low=5, high=10), "low", "at most 2"),
        (goal(PERPETUITY, "cash", "value_per_share", 1), "result", "null for these inputs"),
        (goal(without(PERPETUITY, "terminal_growth"), "cash", "npv", 1), "base.terminal_growth", "Give"),
    ],
)
def test_a_goal_that_cannot_be_sought(body, field, says):
    problem = refusal("dcf/goal-seek", body)
    assert fields_in(problem) == [field]
    assert says in problem["detail"]


@pytest.mark.parametrize("ebit", [5e-324, 1e-322])
def test_a_search_from_amounts_whose_steps_would_round_to_nothing(ebit):
    """The firm is then worth its tax shields alone: 0.4 x 0.065 / (0.065 - 0.05) of the debt."""
    base = MODELS["tax-claim"].example | {"ebit": ebit, "debt": 0}
    assert solve("tax-claim", base, "debt", "levered_value", 1000) == pytest.approx(1000 * 0.015 / 0.026)


def test_a_search_within_the_narrowest_range_ends():
    search = goal(MODELS["tax-claim"].example, "debt", "levered_value", 1000, low=0, high=5e-324)
    assert refusal("tax-claim/goal-seek", search)["code"] == "no_solution"


@pytest.mark.parametrize("result", ["equity_value", "value_per_share"])
@pytest.mark.parametrize(
    ("owed", "vary", "edge"),
    [(1000, "discount_rate", 0.12), (1000, "existing_debt", 100 / 0.06), (5000, "terminal_growth", 0.06)],
)
def test_a_target_on_the_edge_of_what_the_model_answers(result, owed, vary, edge):
    base = PERPETUITY | {"existing_debt": owed, "shares": 10}
    assert solve("dcf", base, vary, result, 0) == pytest.approx(edge, rel=1e-9)


@pytest.mark.parametrize(("vary", "target"), [("existing_debt", -0.001), ("shares", 0)])
def test_a_target_past_the_edge_or_only_approached_is_not_met(vary, target):
    problem = refusal("dcf/goal-seek", goal(PERPETUITY | {"shares": 10}, vary, "value_per_share", target))
    assert problem["code"] == "no_solution"


def test_doubtful_text_in_the_base_or_the_target_is_warned_of():
    found = answer(
        "npv/goal-seek", goal({"cash_flows": ["-250.000", 300], "discount_rate": 0}, "discount_rate", "npv", "5.000")
    )
    doubts = [(each["code"], each["field"]) for each in found["diagnostics"]["warnings"]]
    assert doubts == [("assumed_decimal_mark", "cash_flows.0"), ("assumed_decimal_mark", "target")]
