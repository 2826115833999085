"""`change`: adding to, or multiplying, a whole list or a field of every record."""

import io

import openpyxl
import pytest

from aftertax.catalog.entries import MODELS, OFFERED
from tests.support import answer, assert_close, fields_in, post, refusal, results

FLOWS = {"cash_flows": [-100, 55, 121], "discount_rate": 0.1}  # Worth 50.
ANNUITY = 1 + 1 / 1.1 + 1 / 1.21
PEERS = MODELS["comparables"].example


def swept(model, base, *axes):
    axes = [dict(zip(("field", "change", "values"), axis, strict=True)) for axis in axes]
    return answer(f"{model}/sweep", {"base": base, "axes": axes})["cases"]


def test_a_sweep_changes_a_whole_list():
    cases = swept("npv", FLOWS, ("cash_flows", "multiply", [1, 2]), ("discount_rate", "add", [0, -0.1]))
    assert_close([case["results"]["npv"] for case in cases], [50, 76, 100, 152])
    assert cases[3]["point"] == {"cash_flows": 2, "discount_rate": -0.1}


def test_a_star_stands_for_every_record():
    shifts = [step / 100 for step in range(-20, 20)]
    for shift, case in zip(shifts, swept("comparables", PEERS, ("peers.*.equity_beta", "add", shifts)), strict=True):
        peers = [peer | {"equity_beta": peer["equity_beta"] + shift} for peer in PEERS["peers"]]
        assert_close(case["results"], results("comparables", PEERS | {"peers": peers}))


def test_a_default_and_a_number_sent_as_text_are_changed_too():
    base = MODELS["dcf"].example | {"cash": "60"}
    (case,) = swept("dcf", base, ("other_claims", "add", [25]), ("cash", "multiply", [2]))
    assert_close(case["results"]["equity_value"], results("dcf", base)["equity_value"] - 25 + 60)


def test_a_change_out_of_bounds_fails_its_case_alone():
    good, bad = swept("company", MODELS["company"].example, ("tax_rates", "add", [0, 0.8]))
    assert (good["error"], fields_in(bad["error"])) == (None, ["tax_rates.0"])


@pytest.mark.parametrize(("change", "target", "solution"), [("add", 0, -50 / ANNUITY), ("multiply", 125, 2.5)])
def test_a_goal_seek_solves_for_the_change(change, target, solution):
    body = {"base": FLOWS, "vary": "cash_flows", "change": change, "result": "npv", "target": target}
    found = answer("npv/goal-seek", body)
    assert_close(found["solution"], solution)
    assert_close(results("npv", found["inputs"])["npv"], target, 1e-8)
    problem = refusal("npv/goal-seek", body | {"low": 0.5, "high": 1.5})
    assert (problem["code"], "cash_flows from 0.5 to 1.5" in problem["detail"]) == ("no_solution", True)


@pytest.mark.parametrize("name", [name for name, model in OFFERED.items() if model.goal])
@pytest.mark.parametrize("change", ["add", "multiply"])
def test_every_models_goal_is_met_by_a_change_as_it_is_by_a_value(name, change):
    model = OFFERED[name]
    body = {"base": model.example, **model.goal._asdict(), "change": change}
    assert_close(answer(f"{name}/goal-seek", body)["results"][model.goal.result], model.goal.target, 1e-8)


def test_one_draw_moves_the_whole_list():
    uncertain = {"field": "cash_flows", "change": "multiply", "distribution": "uniform", "low": 0.5, "high": 1.5}
    found = answer("npv/monte-carlo", {"base": FLOWS, "inputs": [uncertain], "results": ["npv"]})
    (summary,) = found["summaries"]
    assert summary["standard_deviation"] == pytest.approx(50 / 12**0.5, rel=0.02)
    assert_close(found["drivers"], [{"input": "cash_flows", "rank_correlation": 1}])


def test_a_reports_grid_says_what_its_values_are():
    axes = [{"field": "peers.*.equity_beta", "change": "multiply", "values": [0.9, 1.1]}]
    book = openpyxl.load_workbook(io.BytesIO(post("comparables/report", {"base": PEERS, "axes": axes}).content))
    cells = [cell for row in book["Grid"].values for cell in row]
    assert {0.9, 1.1} <= set(cells)
    assert any("quity beta" in cell and "factor" in cell for cell in cells if isinstance(cell, str))


@pytest.mark.parametrize(
    ("axes", "words"),
    [
        ([("peers.*.equity_beta", "set")], "add or multiply"),
        ([("peers", "add")], "not a number"),
        ([("peers.*.name", "add")], "not a number"),
        ([("peers.*.equity_bet", "add")], "equity_beta"),
        ([("peers.*.tax_rate", "add")], "peers.0.tax_rate, but the base request has none"),
        ([("tax_rate.*", "add")], "not a list"),
        ([("*", "add")], "not an input"),
        ([("peers.*.equity_beta", "add"), ("peers.2.equity_beta", "set")], "peers.2.equity_beta is on two axes"),
    ],
)
def test_a_path_that_cannot_be_changed_is_refused(axes, words):
    sent = [{"field": field, "change": change, "values": [1]} for field, change in axes]
    problem = refusal("comparables/sweep", {"base": PEERS, "axes": sent})
    assert (fields_in(problem), words in problem["detail"]) == ([f"axes.{len(axes) - 1}.field"], True)


def test_no_factor_changes_zero_and_a_doubtful_text_is_not_changed_unremarked():
    body = {"vary": "cash_flows", "change": "multiply", "result": "npv", "target": 1}
    assert fields_in(refusal("npv/goal-seek", {"base": FLOWS | {"cash_flows": [0, 0]}, **body})) == ["change"]
    problem = refusal("npv/goal-seek", {"base": FLOWS | {"cash_flows": ["-250.000", 1]}, **body})
    assert fields_in(problem) == ["base.cash_flows.0"]
