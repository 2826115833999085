"""Batches and sweeps: order, ids, detail and limits."""

import pytest

from aftertax.catalog import evaluation
from aftertax.catalog.entries import MODELS
from aftertax_schemas.specs import specs_of
from tests.derivations.sampling import without
from tests.support import answer, app_with, assert_close, call, fields_in, refusal, results

RATE, DCF, RISK, PEERS = (MODELS[name].example for name in ("discount-rate", "dcf", "default-risk", "comparables"))
FLOWS = {"cash_flows": [-100, 110], "discount_rate": 0.1}


def axis(field, *values):
    return {"field": field, "values": list(values)}


def test_cases_keep_their_order_across_chunks_and_shapes():
    cases = [{"cash_flows": [index] + [0] * (index % 3), "discount_rate": 0.1, "id": index} for index in range(2500)]
    cases[1200] = {"id": "bad"}
    got = answer("npv/batch?detail=results", {"cases": cases})
    assert got["failed"] == 1
    assert [case["index"] for case in got["cases"]] == list(range(2500))
    assert got["cases"].pop(1200)["id"] == "bad"
    assert all(case["results"]["npv"] == int(case["id"]) == case["index"] for case in got["cases"])


def test_ids_are_echoed_as_text_and_a_bad_one_fails_only_its_case():
    names = ["=1+2", 7, None, "", True, [1], "x" * 201, "\ud800"]
    cases = answer("npv/batch", {"cases": [FLOWS | {"id": name} for name in names] + [5]})["cases"]
    assert [case["id"] for case in cases[:4]] == ["=1+2", "7", None, None]
    assert [case["error"] and fields_in(case["error"]) for case in cases] == [None] * 4 + [["id"]] * 4 + [[None]]


def test_a_repeated_key_fails_only_its_case():
    body = '{"cases": [{"cash_flows": [1], "cash_flows": [2]}, {"cash_flows": [1]}]}'
    cases = call("POST", "/v1/npv/batch", content=body, headers={"Content-Type": "application/json"}).json()["cases"]
    assert [case["error"] is None for case in cases] == [False, True]


def test_less_detail_keeps_warnings_and_scalars():
    body = {"cases": [DCF | {"terminal_growth": 0.08}]}
    (full,), (brief,) = (answer(f"dcf/batch{query}", body)["cases"] for query in ("", "?detail=results"))
    assert brief["results"] == without(full["results"], "years")
    assert brief["diagnostics"] == {"warnings": full["diagnostics"]["warnings"]} != {"warnings": []}


def test_a_case_holds_only_what_differs_from_the_base():
    cases = [{}, {"discount_rate": 0}, {"cash_flows": [-100, 0, 242], "id": "late"}, {"discount_rate": None}, 5]
    got = answer("npv/batch", {"base": FLOWS, "cases": cases})["cases"]
    assert [case["results"]["npv"] for case in got[:4]] == pytest.approx([0, 10, 100, None])
    assert (got[2]["id"], got[4]["error"]["code"]) == ("late", "invalid_input")


def test_null_removes_an_input_of_the_base_so_that_its_alternative_can_be_given():
    changes = [{"debt": None, "debt_to_value": 0.3}, {"debt_to_value": 0.3}, {"cash": None}]
    swapped, both, cashless = answer("dcf/batch", {"base": DCF, "cases": changes})["cases"]
    assert_close(swapped["results"], results("dcf", without(DCF, "debt") | {"debt_to_value": 0.3}))
    assert set(fields_in(both["error"])) == {"debt", "debt_to_value"}
    assert cashless["results"]["equity_value"] == pytest.approx(results("dcf", DCF)["equity_value"] - DCF["cash"])


def test_a_record_of_the_base_is_merged_field_by_field():
    regime = {"volatility": 0.3, "scale_elasticity": 0.8}
    base = PEERS | {"tax_regime": regime, "peers": [peer | {"tax_regime": regime} for peer in PEERS["peers"]]}
    (case,) = answer("comparables/batch", {"base": base, "cases": [{"tax_regime": {"volatility": 0.5}}]})["cases"]
    assert_close(case["results"], results("comparables", base | {"tax_regime": regime | {"volatility": 0.5}}))


def test_defaults_that_a_generated_client_adds_do_not_displace_the_base_in_silence():
    defaults = {
        name: spec.default for name, spec in specs_of(MODELS["dcf"].request).items() if spec.default is not None
    }
    got = answer("dcf/batch", {"base": DCF, "cases": [defaults, defaults | {"cash": 5}]})["cases"]
    assert [case["error"] and fields_in(case["error"]) for case in got] == [["base.cash"], None]
    (meant,) = answer("dcf/batch", {"base": DCF, "cases": [{"cash": 0}]})["cases"]
    assert meant["diagnostics"]["warnings"] == []
    debt = MODELS["risky-debt"].example | {"recovery_rate": 0.4}  # Its only default, so the choice may be meant.
    (meant,) = answer("risky-debt/batch", {"base": debt, "cases": [{"recovery_rate": 0}]})["cases"]
    assert_close(meant["results"], results("risky-debt", debt | {"recovery_rate": 0}))
    assert [warning["field"] for warning in meant["diagnostics"]["warnings"]] == ["base.recovery_rate"]


def test_the_schema_of_a_case_has_no_default_for_a_generated_client_to_add():
    schemas = call("GET", "/openapi.json").json()["components"]["schemas"]
    assert schemas["DcfRequest"]["properties"]["cash"]["default"] == 0
    assert [name for name, field in schemas["DcfCase"]["properties"].items() if "default" in field] == []


def test_the_lists_of_a_base_count_once_for_each_case_that_uses_them():
    app = app_with(max_list_entries=5)
    assert answer("npv/batch", {"base": FLOWS, "cases": [{}, {}, {"cash_flows": [1]}]}, app=app)["failed"] == 0
    assert refusal("npv/batch", {"base": FLOWS, "cases": [{}] * 3}, app=app)["code"] == "too_large"
    assert fields_in(refusal("npv/batch", {"base": [1], "cases": [{}]})) == ["base"]


def test_a_sweep_varies_its_last_axis_fastest():
    axes = [axis("tax_rate", 0.2, 30), {"field": "debt_to_value", "start": 0, "stop": 0.4, "points": 5}]
    got = answer("discount-rate/sweep", {"base": without(RATE, "tax_rate"), "axes": axes})
    points = [{"tax_rate": tax, "debt_to_value": share} for tax in (0.2, 30) for share in (0, 0.1, 0.2, 0.3, 0.4)]
    assert [case["point"] for case in got["cases"]] == points
    assert got["failed"] == 5
    for case in got["cases"][:5]:
        assert_close(case["results"], results("discount-rate", RATE | case["point"]))


def test_a_sweep_reaches_into_lists_and_records():
    got = answer("npv/sweep", {"base": FLOWS, "axes": [axis("cash_flows.1", 121, 132)]})
    assert [case["results"]["npv"] for case in got["cases"]] == pytest.approx([10, 20])
    got = answer("comparables/sweep", {"base": PEERS, "axes": [axis("peers.1.cash_to_value", 0, 0.5)]})
    plain, half = (case["results"]["peers"][1]["operating_beta"] for case in got["cases"])
    assert half == pytest.approx(2 * plain)


@pytest.mark.parametrize(
    ("base", "axes", "field", "says"),
    [
        (DCF, [axis("tax_rat", 0.1)], "axes.0.field", "The closest are tax_rate and tax_rates."),
        (DCF, [axis("timing", 1)], "axes.0.field", "cannot be varied continuously"),
        (DCF, [axis("ebit_forecast", 1)], "axes.0.field", "ebit_forecast.0 to ebit_forecast.9"),
        (DCF, [axis("ebit_forecast.10", 1)], "axes.0.field", "ebit_forecast.0 to ebit_forecast.9"),
        (DCF, [axis("tax_rates.0", 1)], "axes.0.field", "no list tax_rates"),
        (DCF, [axis("cash.0", 1)], "axes.0.field", "not an input"),
        (DCF, [axis("cash", 1), axis("cash", 2)], "axes.1.field", "two axes"),
        (DCF, [axis("cash", 1)] * 4, "axes", "at most 3"),
        (DCF, [{"field": "cash", "start": 0}], "axes.0.stop", "together"),
        (DCF, [{"field": "cash"}], "axes.0.values", "Give values or start"),
        (DCF | {"tax_rate": 25}, [axis("cash", 1)], "base.tax_rate", "write 0.25"),
        (DCF, [axis("debt_to_value", 0.3)], "base.debt_to_value", "Keep one"),
    ],
)
def test_a_fault_of_the_whole_sweep_is_reported_once(base, axes, field, says):
    problem = refusal("dcf/sweep", {"base": base, "axes": axes})
    assert fields_in(problem)[0] == field
    assert says in problem["detail"]


def grid(field, points):
    return {"field": field, "start": 0.01, "stop": 0.02, "points": points}


@pytest.mark.parametrize(
    ("route", "body", "limit"),
    [
        ("discount-rate/batch", {"cases": [{}] * 100_001}, "MAX_CASES"),
        ("dcf/sweep", {"base": DCF, "axes": [grid("cash", 10**9), grid("tax_rate", 10**9)]}, "MAX_CASES"),
        ("dcf/sweep", {"base": DCF, "axes": [grid("cash", 50_001)]}, "MAX_RECORDS"),
        ("dcf", DCF | {"ebit_forecast": [1] * 1201}, "MAX_YEARS"),
        ("npv", {"cash_flows": [1] * 10_001}, "MAX_ITEMS"),
        ("npv/sensitivity", {"base": {"cash_flows": [1] * 10_000}}, "MAX_LIST_ENTRIES"),
        ("default-risk", RISK | {"horizon": 1201}, "MAX_YEARS"),
        ("default-risk", RISK | {"paths": 200_001}, "MAX_PATH_YEARS"),
        ("default-risk/batch", {"cases": [RISK] * 21}, "MAX_PATH_YEARS"),
        ("default-risk/sweep", {"base": RISK, "axes": [grid("volatility", 21)]}, "MAX_PATH_YEARS"),
        ("default-risk/sweep", {"base": RISK, "axes": [axis("seed", *range(21))]}, "MAX_PATH_YEARS"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_for_size_names_the_limit_and_comes_before_the_work(monkeypatch, route, body, limit):
    monkeypatch.setattr(evaluation, "supervised", lambda *_, **__: pytest.fail("A case was computed."))
    problem = refusal(route, body)
    assert (problem["status"], problem["code"]) == (413, "too_large")
    assert limit in problem["detail"]


def test_limits_are_settings_and_lists_that_are_left_out_do_not_count():
    app, body = app_with(max_records=15), {"cases": [DCF, DCF]}
    assert refusal("dcf/batch", body, app=app)["code"] == "too_large"
    assert answer("dcf/batch?detail=results", body, app=app)["failed"] == 0
