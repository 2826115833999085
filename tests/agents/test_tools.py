"""The four tools give the routes' own answers and refusals, and never flood an agent."""

import json
import math
import re

import pytest

from aftertax.api.agents.length import LONGEST_ANSWER
from aftertax.catalog.entries import OFFERED
from tests.agents.client import COMPANY, HEADERS, answered, refused
from tests.support import answer, app_with, call, refusal

NPV = {"cash_flows": [-100, 60, 60], "discount_rate": 0.1}


def sweep(points):
    return {"base": COMPANY, "axes": [{"field": "terminal_growth", "start": 0, "stop": 0.03, "points": points}]}


def test_the_definitions_fit_in_8000_characters():
    listed = call("POST", "/mcp", json={"jsonrpc": "2.0", "id": 1, "method": "tools/list"}, headers=HEADERS)
    tools = listed.json()["result"]["tools"]
    assert (len(tools), len(listed.text) < 8_000) == (4, True)
    assert all(tool["annotations"]["readOnlyHint"] for tool in tools)


def test_every_model_is_listed():
    assert re.findall(r"(?m)^- (\S+):", answered("list_models")) == list(OFFERED)


@pytest.mark.parametrize("model", OFFERED)
def test_a_description_has_every_field_and_examples_that_run_as_on_the_routes(model):
    text = answered("describe_model", model=model)
    assert len(text) < LONGEST_ANSWER
    fields = {*OFFERED[model].request.model_fields, *OFFERED[model].results.model_fields}
    assert fields <= set(re.findall(r"(?m)^- (\w+) \(", text))
    request = re.search(r"(?m)^\{.*", text)[0]
    assert json.loads(answered("calculate", model=model, request=json.loads(request))) == answer(
        model, json.loads(request)
    )
    examples = dict(re.findall(r"(?ms)^### (\S+):.*?^Example: (.*?)$", text))
    assert {"batch", "sweep"} <= examples.keys()
    for operation, example in examples.items():
        body = json.loads(example.replace("REQUEST", request))
        query = "?detail=results" if operation in ("batch", "sweep") else ""
        found = json.loads(answered("analyse", model=model, operation=operation, body=body))
        assert found == answer(f"{model}/{operation}{query}", body)
        assert not found.get("failed")


def test_the_chains_description_says_what_must_change_with_a_link():
    terms = json.loads(re.search(r"- comparables to company: (.*)", answered("describe_model", model="chain"))[1])
    assert {"source": "wacc", "target": "discount_rates"} in terms["links"]
    assert terms["clears"] == ["terminal_discount_rate"]


def test_detail_and_results_are_the_routes_options():
    full = answered("analyse", model="company", operation="sweep", body=sweep(2), detail="full")
    assert json.loads(full) == answer("company/sweep", sweep(2))
    body = {"base": NPV, "columns": {"discount_rate": [0, 0.25]}}
    kept = answered("analyse", model="npv", operation="columns", body=body, results=["npv"])
    assert json.loads(kept)["results"] == {"npv": pytest.approx([20, -100 + 48 + 38.4])}


@pytest.mark.parametrize(
    "change",
    [{"cash": math.nan}, {"cash": math.inf}, {"cash": True}, {"tax_rates": [25]}, {"terminal_growth": 0.5}, {"x": 1}],
    ids=str,
)
def test_a_refusal_has_the_routes_code_fields_and_messages(change):
    problem, text = (
        refusal("company", COMPANY | change),
        refused("calculate", model="company", request=COMPANY | change),
    )
    assert text.startswith(f"Refused ({problem['code']}).")
    assert all(f"\n{error['field']}: {error['message']}" in text for error in problem["errors"])


def test_a_refusal_of_many_errors_is_short_and_counts_them():
    text = refused(
        "calculate",
        model="npv",
        request=NPV | {"cash_flows": ["none"] * 500, **dict.fromkeys("abcdefghijklmnopqrstuvwxyz", 1)},
    )
    assert (len(text) < 5_000, "In all there are" in text) == (True, True)


@pytest.mark.parametrize(
    ("tool", "arguments", "said"),
    [
        ("value", {}, "There is no tool value. Use list_models, describe_model, calculate or analyse."),
        ("describe_model", {"model": "cost_of_capital"}, "The closest is cost-of-capital."),
        ("describe_model", {}, "model is missing"),
        (
            "calculate",
            {"model": "npv", **NPV},
            "cash_flows is not an argument of calculate, which takes model and request.",
        ),
        ("calculate", {"model": "npv", "request": json.dumps(NPV)}, "request must be a JSON object"),
        ("calculate", {"model": "npv", "request": sweep(2)}, "the operations that analyse runs"),
        ("calculate", {"model": ["npv"], "request": NPV}, "model must be text"),
        (
            "analyse",
            {"model": "npv", "operation": "report", "body": {"base": NPV}},
            "npv has no report here. Use batch",
        ),
        ("analyse", {"model": "npv", "operation": "table", "body": {}}, "npv has no table here."),
        ("analyse", {"model": "npv", "operation": "batch", "body": {}, "detail": "all"}, "results or full"),
        (
            "analyse",
            {"model": "npv", "operation": "batch", "body": {}, "results": ["irr"]},
            "results is only for columns",
        ),
        (
            "analyse",
            {"model": "npv", "operation": "columns", "body": {}, "detail": "full"},
            "detail is only for batch and sweep",
        ),
    ],
)
def test_a_wrong_call_is_told_the_mend(tool, arguments, said):
    assert said in refused(tool, **arguments)


def test_the_services_limits_hold():
    assert "AFTERTAX_MAX_CASES" in refused(
        "analyse", app_with(max_cases=3), model="company", operation="sweep", body=sweep(4)
    )


def test_an_answer_that_would_flood_is_refused_and_its_mend_works():
    text = refused("analyse", model="company", operation="sweep", body=sweep(500))
    assert re.search(r"too_large.*\n.*at most 50,000\..*columns and name the `results`", text)
    body = {"base": COMPANY, "columns": {"terminal_growth": [step / 20_000 for step in range(500)]}}
    mended = answered("analyse", model="company", operation="columns", body=body, results=["value_per_share"])
    assert len(json.loads(mended)["results"]["value_per_share"]) == 500


@pytest.mark.parametrize("years", [150, 1_000])
def test_a_long_forecast_is_refused_and_its_mend_works(years):
    request = COMPANY | {"years": years, "growth_rates": [0.01]}
    mend = re.search(r"with batch and (.*)\.", refused("calculate", model="company", request=request))[1]
    body = json.loads(mend.replace("REQUEST", json.dumps(request)))
    (case,) = json.loads(answered("analyse", model="company", operation="batch", body=body))["cases"]
    assert case["results"]["value_per_share"] == answer("company", request)["results"]["value_per_share"]
