"""monte-carlo, against distributions that are known in closed form."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from aftertax.analysis.monte_carlo import OPERATION
from aftertax.analysis.paths import real_inputs
from aftertax.catalog.entries import MODELS
from tests.api.test_every_model import validator
from tests.api.test_manual import shown
from tests.docs.pages import table_under
from tests.support import answer, app_with, call, fields_in, post, problem_in, refusal, results, warning_codes

PROJECT = {"cash_flows": [-100, 60, 60], "discount_rate": 0.1}
PERPETUITY = {"free_cash_flows": [100], "discount_rate": 0.08, "terminal_growth": 0.02}
"""Worth 100 / (discount_rate - terminal_growth)."""
DETERMINISTIC = [model for model in MODELS.values() if not model.simulated]
PAGE = "docs/monte-carlo.md"


def normal(field, mean, deviation):
    return {"field": field, "distribution": "normal", "mean": mean, "standard_deviation": deviation}


def uniform(field, low, high):
    return {"field": field, "distribution": "uniform", "low": low, "high": high}


def pair(first, second, correlation):
    return {"first": first, "second": second, "correlation": correlation}


FLOWS = [normal("cash_flows.1", 60, 10), normal("cash_flows.2", 60, 20)]


def simulated(model="npv", base=PROJECT, inputs=FLOWS, **more):
    return answer(f"{model}/monte-carlo", {"base": base, "inputs": inputs, **more})


def summary_of(answered, result):
    return next(each for each in answered["summaries"] if each["result"] == result)


def assert_follows(summary, law):
    errors = summary["sampling_errors"]
    assert abs(summary["mean"] - law.mean()) < 4 * summary["standard_error"]
    assert summary["standard_deviation"] == pytest.approx(law.std(), rel=0.03)
    assert abs(summary["below_zero"] - law.cdf(0)) <= 4 * errors["below_zero"]
    for percent in (5, 25, 50, 75, 95):
        assert abs(summary[f"p{percent}"] - law.ppf(percent / 100)) < 4 * errors[f"p{percent}"]


@pytest.mark.parametrize("correlation", [0, 0.7, -1])
def test_an_npv_of_normal_flows_is_normal_and_its_drivers_are_known(correlation):
    correlations = [pair("cash_flows.1", "cash_flows.2", correlation)]
    answered = simulated(correlations=correlations, results=["npv"], draws=20_000)
    first, second = 10 / 1.1, 20 / 1.1**2
    deviation = math.sqrt(first**2 + second**2 + 2 * correlation * first * second)
    assert_follows(summary_of(answered, "npv"), stats.norm(-100 + 60 / 1.1 + 60 / 1.1**2, deviation))
    assert summary_of(answered, "npv")["standard_error"] == pytest.approx(deviation / math.sqrt(20_000), rel=0.03)

    linear = {"cash_flows.1": first + correlation * second, "cash_flows.2": second + correlation * first}
    ranks = {name: 6 / math.pi * math.asin(each / deviation / 2) for name, each in linear.items()}
    assert {each["input"]: each["rank_correlation"] for each in answered["drivers"]} == pytest.approx(ranks, abs=0.02)
    assert correlation == -1 or answered["drivers"][0]["input"] == "cash_flows.2"


@pytest.mark.parametrize(
    ("uncertain", "law"),
    [
        ({"distribution": "uniform", "low": -5, "high": 15}, stats.uniform(-5, 20)),
        ({"distribution": "triangular", "low": -5, "mode": 0, "high": 15}, stats.triang(0.25, -5, 20)),
        (
            {"distribution": "lognormal", "mean": math.exp(0.125), "standard_deviation": stats.lognorm(0.5).std()},
            stats.lognorm(0.5),
        ),
    ],
    ids=["uniform", "triangular", "lognormal"],
)
def test_a_result_that_is_its_input_has_the_inputs_distribution(uncertain, law):
    base = {"cash_flows": [1, 0], "discount_rate": 0.1}
    answered = simulated(base=base, inputs=[{"field": "cash_flows.0", **uncertain}], results=["npv"], draws=20_000)
    assert_follows(summary_of(answered, "npv"), law)
    assert answered["drivers"][0]["rank_correlation"] == pytest.approx(1)


def test_the_seed_alone_decides_the_draws():
    assert simulated(draws=200) == simulated(draws=200, seed=0)
    assert simulated(draws=200)["summaries"] != simulated(draws=200, seed=1)["summaries"]


def test_an_ordinary_request_has_no_warning_but_says_that_spread_is_not_a_price_of_risk():
    answered = simulated(inputs=[uniform("cash_flows.1", 50, 70)])
    assert (answered["failed"], answered["failures"], warning_codes(answered)) == (0, [], [])
    assert "not a price of risk" in answered["note"]
    assert answered["diagnostics"]["simulation"] == {"method": "monte_carlo", "paths": 10_000, "seed": 0}
    assert answered["diagnostics"]["checks"]


def test_a_few_refused_draws_are_counted_and_warned_of_and_the_rest_have_a_heavy_tail():
    answered = simulated("dcf", PERPETUITY, [uniform("terminal_growth", 0, 0.0804)], results=["levered_value"])
    ((code, count),) = [(each["code"], each["count"]) for each in answered["failures"]]
    assert (code, count) == ("unbounded_value", answered["failed"])
    assert count == pytest.approx(50, abs=4 * math.sqrt(50))
    summary = summary_of(answered, "levered_value")
    assert summary["draws"] == 10_000 - count
    assert abs(summary["p50"] - 100 / 0.04) < 4 * summary["sampling_errors"]["p50"]
    assert warning_codes(answered)[:2] == ["refused_draws", "heavy_tail"]
    assert f"{count:,} of the 10,000 draws" in answered["diagnostics"]["warnings"][0]["message"]


@pytest.mark.parametrize(
    ("uncertain", "code"),
    [
        (uniform("terminal_growth", 0, 0.082), "unbounded_value"),
        (normal("discount_rate", 0.05, 0.02), "unbounded_value"),  # The model's own error names the growth.
        (normal("cash", 10, 10), "invalid_input"),
    ],
    ids=lambda value: value if isinstance(value, str) else value["field"],
)
def test_over_one_percent_of_refused_draws_refuse_the_run_and_name_the_input_to_bound(uncertain, code):
    inputs = [normal("free_cash_flows.0", 100, 10), uncertain, uniform("existing_debt", 0, 100)]
    problem = refusal("dcf/monte-carlo", {"base": PERPETUITY, "inputs": inputs})
    assert (problem["code"], fields_in(problem)[0]) == (code, "inputs.1")
    assert f"Bound {uncertain['field']} " in problem["detail"]


def test_a_draw_in_which_debt_exceeds_value_counts_with_its_negative_equity():
    base, inputs = PERPETUITY | {"existing_debt": 1_500}, [normal("free_cash_flows.0", 100, 15)]
    answered = simulated("dcf", base, inputs, draws=20_000)
    assert answered["failed"] == 0
    assert_follows(summary_of(answered, "equity_value"), stats.norm(100 / 0.06 - 1_500, 15 / 0.06))

    problem = refusal("dcf/monte-carlo", {"base": base | {"allow_negative_equity": False}, "inputs": inputs})
    assert problem["code"] == "debt_exceeds_value"


def test_if_every_draw_is_refused_so_is_the_request():
    problem = refusal("npv/monte-carlo", {"base": PROJECT, "inputs": [normal("discount_rate", 8, 0.5)]})
    assert (problem["code"], fields_in(problem)) == ("invalid_input", ["inputs.0", "base.discount_rate"])
    assert "10,000 of the 10,000" in problem["detail"]


def test_a_result_without_a_value_in_some_draws_says_so():
    base = {"cash_flows": [-100, 10], "discount_rate": 0.1}
    answered = simulated(base=base, inputs=[uniform("cash_flows.1", -50, 150)], results=["npv", "irr"])
    missing = 10_000 - summary_of(answered, "irr")["draws"]
    assert (summary_of(answered, "npv")["draws"], missing) == (10_000, pytest.approx(2_500, abs=180))
    said = {each["code"]: each["message"] for each in answered["diagnostics"]["warnings"]}
    assert f"no value in {missing:,} of the 10,000" in said["incomplete_result"]
    assert summary_of(answered, "irr")["p50"] == pytest.approx(-0.25, abs=0.03)


def test_a_models_own_warning_comes_with_its_count():
    answered = simulated(inputs=[uniform("discount_rate", 0.4, 0.8)], draws=1_000)
    (warning,) = [each for each in answered["diagnostics"]["warnings"] if each["code"] == "high_rate"]
    count = int(warning["message"].partition("arose in ")[2].split()[0])
    assert count == pytest.approx(750, abs=55)
    assert "".join(part["text"] for part in warning["parts"]) == warning["message"]


def test_a_result_that_was_asked_for_and_has_no_value_is_not_dropped_in_silence():
    answered = simulated(base={"cash_flows": [-100, 60, 60]}, results=["npv", "irr"], draws=100)
    assert [each["result"] for each in answered["summaries"]] == ["irr"]
    assert "incomplete_result" in warning_codes(answered)


def test_a_result_that_no_drawn_input_moves_has_no_spread_and_no_driver():
    answered = simulated(inputs=[uniform("discount_rate", 0.05, 0.15)], results=["irr"], draws=100)
    summary = summary_of(answered, "irr")
    assert (summary["standard_deviation"], summary["histogram"]["counts"]) == (0, [100])
    assert summary["p5"] == pytest.approx(120 / (math.sqrt(60**2 + 4 * 60 * 100) - 60) - 1)
    assert answered["drivers"][0]["rank_correlation"] is None


THREE = [*FLOWS, normal("cash_flows.0", -100, 5), normal("discount_rate", 0.1, 0.01)]


@pytest.mark.parametrize(
    ("change", "field", "words"),
    [
        ({"inputs": []}, "inputs", ""),
        ({"inputs": [normal("discount_rat", 0.1, 0)]}, "inputs.0.field", "discount_rate"),
        ({"inputs": [normal("periods_per_year", 4, 1)]}, "inputs.0.field", "cannot be varied"),
        ({"inputs": [FLOWS[0], FLOWS[0]]}, "inputs.1.field", "two distributions"),
        ({"inputs": [normal("cash_flows.1", 60, -1)]}, "inputs.0.standard_deviation", ""),
        ({"inputs": [uniform("cash_flows.1", 2, 1)]}, "inputs.0.low", "Swap"),
        ({"inputs": [uniform("cash_flows.1", 1, 2) | {"distribution": "triangular"}]}, "inputs.0.mode", "needed"),
        (
            {"inputs": [uniform("cash_flows.1", 1, 2) | {"distribution": "triangular", "mode": 3}]},
            "inputs.0.mode",
            "between",
        ),
        ({"inputs": [normal("cash_flows.0", -100, 5) | {"distribution": "lognormal"}]}, "inputs.0.mean", "positive"),
        ({"correlations": [pair("cash_flows.1", "discount_rate", 0.5)]}, "correlations.0.second", "Add it"),
        ({"correlations": [pair("cash_flows.1", "cash_flows.1", 0.5)]}, "correlations.0.second", "itself"),
        ({"correlations": [pair("cash_flows.1", "cash_flows.2", 50)]}, "correlations.0.correlation", ""),
        (
            {"correlations": [pair("cash_flows.1", "cash_flows.2", 0.5), pair("cash_flows.2", "cash_flows.1", 0.5)]},
            "correlations.1",
            "twice",
        ),
        (
            {
                "inputs": THREE,
                "correlations": [pair("cash_flows.0", name, 0.9) for name in ("cash_flows.1", "cash_flows.2")],
            },
            "correlations",
            "cash_flows.1, cash_flows.2 and cash_flows.0 contradict",
        ),
        ({"results": ["nvp"]}, "results.0", "npv"),
        ({"results": ["irr_roots"]}, "results.0", "not a numeric result"),
        ({"draws": 99}, "draws", ""),
        ({"base": PROJECT | {"discount_rate": 10}}, "base.discount_rate", ""),
    ],
)
def test_a_slip_is_refused_at_its_field(change, field, words):
    problem = refusal("npv/monte-carlo", {"base": PROJECT, "inputs": FLOWS} | change)
    assert (problem["code"], fields_in(problem)) == ("invalid_input", [field])
    assert words in problem["detail"]


def test_an_input_that_the_request_ignores_cannot_be_drawn():
    body = {"base": PERPETUITY, "inputs": [uniform("cost_of_debt", 0.03, 0.06)]}
    assert fields_in(refusal("dcf/monte-carlo", body)) == ["inputs.0.field"]


def test_a_parameter_that_the_distribution_ignores_is_warned_of():
    answered = simulated(inputs=[FLOWS[0] | {"low": 55}], results=["npv"], draws=100)
    assert [(each["code"], each["field"]) for each in answered["diagnostics"]["warnings"]] == [
        ("ignored_input", "inputs.0.low")
    ]


@pytest.mark.parametrize(("limit", "most"), [("column_cases", 999), ("list_entries", 2_000)], ids=str)
def test_limits_are_applied_before_the_work(limit, most):
    base = {"cash_flows": [100 * (-1) ** (index // 10) for index in range(2_000)], "discount_rate": 0.1}
    body = {"base": base, "inputs": FLOWS, "draws": 1_000}
    problem = refusal("npv/monte-carlo", body, app=app_with(**{f"max_{limit}": most}))
    assert (problem["code"], f"MAX_{limit.upper()}" in problem["detail"]) == ("too_large", True)


def test_simulations_have_none():
    for name in MODELS.keys() - {model.name for model in DETERMINISTIC}:
        assert call("POST", f"/v1/{name}/monte-carlo", json={}).status_code == 404


@pytest.mark.parametrize("model", DETERMINISTIC, ids=lambda model: model.name)
def test_inputs_without_a_spread_give_the_single_requests_results(model):
    leaves = list(real_inputs(model.request, model.example))[:200]
    inputs = [normal(leaf.name, leaf.read(model.example), 0) for leaf in leaves]
    answered = simulated(model.name, model.example, inputs, results=list(model.numeric_results), draws=100)
    single = results(model.name, model.example)
    expected = {name: single[name] for name in model.numeric_results if single[name] is not None}
    assert {each["result"]: each["mean"] for each in answered["summaries"]} == pytest.approx(expected, abs=1e-9)


def assert_sound(model, answered):
    validator(f"{model.name}/monte-carlo").validate(answered)
    assert answered["failed"] <= 1
    assert ("refused_draws" in warning_codes(answered)) == bool(answered["failed"])
    for summary in answered["summaries"]:
        histogram = summary["histogram"]
        assert sum(histogram["counts"]) + histogram["below"] + histogram["above"] == summary["draws"]
        assert summary["draws"] <= 100 - answered["failed"]
        assert np.all(np.diff([summary[f"p{percent}"] for percent in (5, 25, 50, 75, 95)]) >= 0)


@pytest.mark.parametrize("model", DETERMINISTIC, ids=lambda model: model.name)
def test_a_modest_spread_gives_a_sound_answer(model):
    body = OPERATION.example(model) | {"draws": 100, "results": list(model.numeric_results)}
    answered = answer(f"{model.name}/monte-carlo", body)
    assert answered["failed"] == 0
    assert any(summary["standard_deviation"] > 0 for summary in answered["summaries"])
    assert_sound(model, answered)


@pytest.mark.parametrize("model", DETERMINISTIC, ids=lambda model: model.name)
@settings(max_examples=4)
@given(data=st.data())
def test_any_spread_gives_a_sound_answer_or_a_named_refusal(model, data):
    leaves = st.sampled_from(list(real_inputs(model.request, model.example)))
    spreads = st.sampled_from([1e-300, 1e-9, 0.01, 0.3, 3, 1e18, 1e300])
    inputs = [
        normal(leaf.name, leaf.read(model.example), data.draw(spreads))
        | {"distribution": data.draw(st.sampled_from(["normal", "lognormal"]))}
        for leaf in data.draw(st.lists(leaves, min_size=1, max_size=3, unique_by=lambda leaf: leaf.name))
    ]
    response = post(f"{model.name}/monte-carlo", {"base": model.example, "inputs": inputs, "draws": 100})
    if response.status_code != 200:
        problem = problem_in(response)
        assert (problem["status"], fields_in(problem)[0].partition(".")[0]) == (422, "inputs")
        return
    assert_sound(model, response.json())


def test_the_pages_request_gives_its_figures():
    summary = summary_of(answer("dcf/monte-carlo", shown(PAGE, "The request")), "value_per_share")
    for row in table_under("The answer", PAGE):
        assert f"{summary[row['Figure']]:.2f}" == row["Value per share"]


def test_a_correlation_names_an_input_as_it_was_sent():
    inputs = [normal("cash_flows.01", 60, 10), normal("cash_flows.02", 60, 10)]
    opposed = [pair("cash_flows.01", "cash_flows.02", -1)]
    got = simulated(base=PROJECT | {"discount_rate": 0}, inputs=inputs, correlations=opposed, results=["npv"])
    assert (got["summaries"][0]["p5"], got["summaries"][0]["p95"]) == pytest.approx((20, 20))
