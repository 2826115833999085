"""Columns as JSON: the base, ids, the query, refusals, limits, and the form of errors, warnings and evidence."""

import json

import pytest

from aftertax.analysis.columns import received
from aftertax.analysis.engine import findings
from aftertax.catalog.entries import MODELS
from aftertax.cli.main import main
from tests.analysis.columns.calls import assert_as_in_a_batch
from tests.support import answer, app_with, call, fields_in, problem_in, refusal

FLOWS = {"cash_flows": [-100, 110], "discount_rate": 0.1}
DCF = MODELS["dcf"].example


def test_a_null_takes_the_value_of_the_base_or_else_leaves_the_input_out():
    columns = {"discount_rate": [0, None, ""], "cash_flows.1": [None, 121, None]}
    assert answer("npv/columns", {"base": FLOWS, "columns": columns})["results"]["npv"] == pytest.approx([10, 10, 0])
    got = answer("npv/columns?cash_flows=-100&cash_flows=110", {"columns": {"discount_rate": [0, None]}})
    assert got["results"]["npv"] == [10, None]


def test_a_record_varies_by_its_path_or_as_a_whole():
    regime, example = {"volatility": 0.3, "scale_elasticity": 0.8}, MODELS["comparables"].example
    base = example | {"peers": [peer | {"tax_regime": regime} for peer in example["peers"]]}
    values = [0.1 * step for step in range(1, 9)]
    cases = [base | {"tax_regime": regime | {"volatility": value}} for value in values]
    for body in (
        {"base": base, "columns": {"tax_regime.volatility": values, "tax_regime.scale_elasticity": [0.8] * 8}},
        {"base": base | {"tax_regime": regime}, "columns": {"tax_regime": [{"volatility": each} for each in values]}},
    ):
        assert assert_as_in_a_batch("comparables", answer("comparables/columns", body), cases)["failed"] == 0


def test_ids_come_back_as_text_and_a_bad_one_fails_only_its_case():
    got = answer("npv/columns", {"base": FLOWS, "columns": {"id": ["a", 7, None, [1]]}})
    assert got["id"] == ["a", "7", None, None]
    assert [(error["index"], fields_in(error)) for error in got["errors"]] == [(3, ["id"])]


def test_only_the_results_asked_for_are_given_but_every_check_runs():
    got = answer("dcf/columns?results=npv,levered_value", {"base": DCF, "columns": {"cash": [1, 2]}})
    assert list(got["results"]) == ["npv", "levered_value"]
    assert [each["name"] for each in got["diagnostics"]["checks"]] == [
        each["name"] for each in answer("dcf", DCF)["diagnostics"]["checks"]
    ]


def test_the_worst_case_is_that_of_the_batch():
    model, values = MODELS["loss-offset"], [0.05 * step for step in range(1, 30)]
    got = answer("loss-offset/columns", {"base": model.example, "columns": {"volatility": values}})["diagnostics"]
    cases = answer("loss-offset/batch", {"base": model.example, "cases": [{"volatility": each} for each in values]})
    for kind in ("solvers", "checks"):
        assert got[kind]
        for place, worst in enumerate(got[kind]):
            reports = [case["diagnostics"][kind][place] for case in cases["cases"]]
            index = max(range(len(values)), key=lambda index: reports[index]["residual"])
            assert worst == reports[index] | {"index": index, "cases": len(values)}


def test_past_a_cap_a_case_keeps_its_code_and_gets_no_figures_of_another(monkeypatch):
    monkeypatch.setattr(findings, "MOST_WORDED", 2)
    monkeypatch.setattr(received, "MOST_DESCRIBED", 1)
    losses = [-1.0 - step for step in range(8)]
    columns = {"ebit_forecast.2": losses, "cash": [0] * 6 + [-1, -2]}
    got = answer("dcf/columns", {"base": DCF | {"debt": 0}, "columns": columns})
    assert [(each["field"], each["indices"]) for each in got["warnings"]] == [
        ("ebit_forecast.2", indices) for indices in ([0], [1], [2, 3, 4, 5])
    ]
    assert ["is -2," in each["message"] for each in got["warnings"]] == [False, True, False]
    assert got["warnings"][2]["message"] == findings.UNWORDED
    assert [(each["index"], each["code"], fields_in(each)) for each in got["errors"]] == [
        (6, "invalid_input", ["cash"]),
        (7, "invalid_input", []),
    ]


@pytest.mark.parametrize(
    ("query", "body", "field"),
    [
        ("", {"base": FLOWS}, "columns"),
        ("", {"base": FLOWS, "columns": {}}, "columns"),
        ("", {"base": FLOWS, "columns": {"rate": [0.1]}}, "columns"),
        ("", {"base": FLOWS, "columns": {"cash_flows.2": [1]}}, "columns"),
        ("", {"base": FLOWS, "columns": {"cash_flows.1": [1], "cash_flows.01": [1]}}, "columns"),
        ("", {"base": FLOWS, "columns": {"cash_flows.1": [1], "cash_flows": [[1, 2]]}}, "columns"),
        ("", {"base": FLOWS, "columns": {"discount_rate": 0.1}}, "columns.discount_rate"),
        ("", {"base": FLOWS, "columns": {"id": [1], "discount_rate": [0.1, 0.2]}}, "columns.discount_rate"),
        ("", {"base": FLOWS | {"discount_rate": 10}, "columns": {"id": [1]}}, "base.discount_rate"),
        ("", {"base": FLOWS | {"rate": 0.1}, "columns": {"id": [1]}}, "base.rate"),
        ("", {"columns": {"discount_rate": [0.1]}}, "base.cash_flows"),
        ("?results=value", {"base": FLOWS, "columns": {"id": [1]}}, "results"),
        ("?format=csv", {"base": FLOWS, "columns": {"id": [1]}}, "format"),
        ("?base=[1]", {"base": FLOWS, "columns": {"id": [1]}}, "base"),
        ("?detail=full", {"base": FLOWS, "columns": {"id": [1]}}, "detail"),
        ("?discount_rate=0.2", {"base": FLOWS, "columns": {"id": [1]}}, "discount_rate"),
    ],
)
def test_a_fault_of_the_whole_request_names_its_field(query, body, field):
    problem = refusal(f"npv/columns{query}", body)
    assert (problem["code"], fields_in(problem)) == ("invalid_input", [field])


def test_a_repeated_column_and_another_kind_of_body_are_refused():
    body = '{"columns": {"cash_flows": [[1]], "cash_flows": [[2]]}}'
    for kind, code in (("application/json", "invalid_input"), ("text/csv", "unsupported_media_type")):
        assert problem_in(call("POST", "/v1/npv/columns", content=body, headers={"Content-Type": kind}))["code"] == code


def test_limits():
    app = app_with(max_cases=2, max_column_cases=8, max_items=3, max_records=70, max_list_entries=30)
    flows = [[1] * 3] * 7 + [[1] * 4]
    got = answer("npv/columns", {"columns": {"cash_flows": flows}}, app=app)
    assert [(error["index"], error["code"]) for error in got["errors"]] == [(7, "too_large")]
    assert answer("dcf/columns", {"base": DCF, "columns": {"cash": [0] * 8}}, app=app)["failed"] == 0
    for route, body, setting in (
        ("npv/columns", {"columns": {"cash_flows": [[1]] * 9}}, "COLUMN_CASES"),
        ("npv/columns", {"columns": {"cash_flows": [[1] * 4] * 8}}, "LIST_ENTRIES"),
        ("npv/columns", {"base": {"cash_flows": [1] * 4}, "columns": {"id": [1]}}, "ITEMS"),
        ("dcf/columns?results=years", {"base": DCF, "columns": {"cash": [0] * 8}}, "RECORDS"),
    ):
        assert f"AFTERTAX_MAX_{setting}" in refusal(route, body, app=app)["detail"]


@pytest.mark.parametrize(
    ("route", "body", "advice", "followed"),
    [
        ("columns?results=years", {"columns": {"cash": [0] * 8}}, "Name no list in results=", "columns"),
        ("batch", {"cases": [{}] * 8}, "Add detail=results", "batch?detail=results"),
        ("sweep", {"axes": [{"field": "cash", "values": [0] * 8}]}, "Add detail=results", "sweep?detail=results"),
        ("sensitivity", {}, "Name fewer inputs in fields", {"fields": ["cash"]}),
    ],
)
def test_the_advice_on_too_many_records_can_be_followed(route, body, advice, followed):
    app, body = app_with(max_records=70), {"base": DCF, **body}
    assert advice in refusal(f"dcf/{route}", body, app=app)["detail"]
    route, body = (followed, body) if isinstance(followed, str) else (route, body | followed)
    assert answer(f"dcf/{route}", body, app=app)["model"] == "dcf"


def test_the_command_line_prints_columns_as_rows(tmp_path, capsys):
    file = tmp_path / "cases.json"
    file.write_text(json.dumps({"columns": {"id": ["a", "b"], "cash_flows": [[-100, 150], [5]]}}))
    assert main(["run", "npv", str(file), "--set", "discount_rate=0", "--format", "csv"]) == 0
    rows = capsys.readouterr().out.splitlines()
    assert rows[1].startswith("a,50,0.5")
    assert rows[2].startswith("b,5,,")
    assert "undefined_result" in rows[2]
