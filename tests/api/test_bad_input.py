"""Bad input gets a problem document that names the field and the mend."""

import json

import pytest

from aftertax.catalog.entries import MODELS
from tests.derivations.sampling import without
from tests.support import answer, app_with, call, fields_in, problem_in, refusal, warning_codes

GOOD = MODELS["discount-rate"].example
JSON = {"Content-Type": "application/json"}


def send(content, headers=JSON, route="discount-rate", app=None):
    return call("POST", f"/v1/{route}", content=content, headers=headers, app=app)


def with_text(pair):
    return json.dumps(without(GOOD, "tax_rate"))[:-1] + f", {pair}}}"


@pytest.mark.parametrize(
    ("pair", "field", "mend"),
    [
        ('"tax_rate": 30', "tax_rate", "30 looks like a percentage: write 0.3."),
        ('"tax_rate": "30"', "tax_rate", "write 0.3."),
        ('"tax_rate": 1', "tax_rate", "write 0.01."),
        ('"tax_rate": "27,5 %"', "tax_rate", "write 0.275."),
        ('"tax_rate": "0,3"', "tax_rate", "decimal point"),
        ('"tax_rate": -0.1', "tax_rate", "at least 0 and below 1"),
        ('"tax_rate": true', "tax_rate", "cannot be true or false"),
        ('"tax_rate": NaN', "tax_rate", "finite"),
        ('"tax_rate": "nan"', "tax_rate", "finite"),
        ('"tax_rate": 1e999', "tax_rate", "finite"),
        ('"tax_rate": 1' + "0" * 400, "tax_rate", "below 1"),
        ('"tax_rate": [0.3]', "tax_rate", "must be a number"),
        ('"tax_rate": "\\ud800"', "tax_rate", "tax_rate"),
        ('"tax_rate": null', "tax_rate", "is missing"),
        ('"tax_rate": " "', "tax_rate", "is missing"),
        ('"tax_rate": 0.3, "tax_rate": 0.3', "tax_rate", "more than once"),
        ('"taxrate": 0.3', "taxrate", "The closest is tax_rate."),
        ('"Tax Rate": 0.3', "Tax Rate", "The closest is tax_rate."),
        ('"tax_rate": 0.3, "waac": null', "waac", "The closest is wacc."),
        ('"tax_rate": 0.3, "wacc": 0.07', "unlevered_rate", "alternatives. Keep one."),
        ('"tax_rate": 0.3, "net_tax_advantage": 0.2', "investor_tax_equity", "Keep one."),
        ('"tax_rate": 0.3, "formula": "Miles-Ezzell"', "formula", "Did you mean miles_ezzell?"),
    ],
    ids=lambda value: value[:40],
)
def test_a_bad_field_is_named_with_its_mend(pair, field, mend):
    problem = problem_in(send(with_text(pair)))
    assert (problem["status"], problem["code"], fields_in(problem)[0]) == (422, "invalid_input", field)
    assert mend in problem["errors"][0]["message"]


@pytest.mark.parametrize(
    ("model", "changes", "field", "mend"),
    [
        ("discount-rate", {"unlevered_rate": None}, "unlevered_rate", "Give unlevered_rate, wacc or cost_of_equity."),
        ("discount-rate", {"cost_of_debt": 6}, "cost_of_debt", "write 0.06."),
        ("loss-offset", {"deduction_now": 1}, "deduction_later", "together or not at all"),
        ("loss-offset", {"deduction_now": 2, "deduction_later": 2}, "deduction_later", "Lower the deductions"),
        ("npv", {"cash_flows": [-1, None, 2]}, "cash_flows.1", "blank"),
        ("npv", {"cash_flows": [-1, "", 2]}, "cash_flows.1", "blank"),
        ("npv", {"cash_flows": [-1, 2, True]}, "cash_flows.2", "true or false"),
        ("npv", {"cash_flows": []}, "cash_flows", "at least 1"),
        ("npv", {"cash_flows": 5}, "cash_flows", "must be a list"),
        ("npv", {"periods_per_year": 2.5}, "periods_per_year", "whole number"),
        ("comparables", {"peers": [{"equity_beta": 1}]}, "peers.0.debt_to_value", "debt_to_equity or equity_value"),
        ("dcf", {"wacc": 0.08}, "wacc", "The closest are discount_rate and discount_rates."),
        ("dcf", {"vary": "debt"}, "vary", "end the route in /goal-seek."),
        ("comparables", {"peers": [{"equity_bta": 1}]}, "peers.0.equity_bta", "The closest is equity_beta."),
        ("comparables", {"peers": [3]}, "peers.0", "JSON object"),
        ("allowance", {"method": "macrs", "life": 6}, "life", "3, 5, 7, 10, 15, 20"),
        ("allowance", {"method": "declining_balance"}, "rate", "needed when method is declining_balance"),
        ("rent-tax", {"tax_rate": 0.5}, "special_tax_rate", "below 1"),
        ("rent-tax", {"cost_beta": 1}, "cost_beta", "Change one of the betas"),
        ("depreciable-asset", {"reinvestment_rate": 0.3}, "reinvestment_rate", "Lower it"),
        ("tax-claim", {"return_on_investment": None}, "return_on_investment", "Add it"),
    ],
)
def test_a_bad_combination_or_entry_is_named_with_its_mend(model, changes, field, mend):
    problem = refusal(model, MODELS[model].example | changes)
    assert (problem["code"], fields_in(problem)[0]) == ("invalid_input", field)
    assert mend in problem["detail"]


@pytest.mark.parametrize(
    ("content", "status", "says"),
    [
        (b"", 400, "empty"),
        (b'{"tax_rate": 0.3,\nx}', 400, "line 2, column 1"),
        (b'{"name": "\xe9"}', 400, "byte 10"),
        (b"[" * 100_000, 400, "nested too deeply"),
        (b'{"a":' * 900 + b"1" + b"}" * 900, 422, "not a known field"),
        (b"9" * 5000, 400, "digits"),
        (b"[]", 422, "JSON object"),
        (b"null", 422, "JSON object"),
        (b'{"\\ud800": 1}', 422, "Unicode"),
        (json.dumps({str(key): 1 for key in range(5000)}).encode(), 422, "batch"),
        (json.dumps({str(key): 1 for key in range(100)}).encode(), 422, "the first 20 are listed"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_bad_body(content, status, says):
    problem = problem_in(send(content))
    assert problem["status"] == status
    assert says in problem["detail"]
    assert len(problem["errors"]) <= 20


def test_text_is_never_echoed():
    assert "confidential" not in send(with_text('"tax_rate": "confidential", "formula": "confidential"')).text


@pytest.mark.parametrize("kind", [None, "text/plain", "application/x-www-form-urlencoded"])
def test_the_wrong_content_type(kind):
    problem = problem_in(send(json.dumps(GOOD), {"Content-Type": kind} if kind else {}))
    assert problem["code"] == "unsupported_media_type"
    assert "Content-Type: application/json" in problem["detail"]


def test_a_huge_body_is_refused_whether_or_not_its_length_is_declared():
    async def endless():
        while True:
            yield b" " * 600

    app = app_with(max_body_bytes=1000)
    for content in (b" " * 1001, endless()):
        problem = problem_in(send(content, app=app))
        assert (problem["status"], problem["code"]) == (413, "too_large")
        assert "1,000" in problem["detail"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_a_byte_order_mark_and_utf_16_work(encoding):
    assert send(json.dumps(GOOD).encode(encoding)).json() == answer("discount-rate", GOOD)


def test_numbers_as_text_and_blanks_read_as_low_code_tools_mean_them():
    sent = {name: f" {value} " for name, value in GOOD.items()} | {"wacc": None, "cost_of_equity": "", "formula": ""}
    assert answer("discount-rate", sent) == answer("discount-rate", GOOD)


def test_a_rate_that_may_be_a_percentage_gets_a_warning():
    (warning,) = answer("npv", {"cash_flows": [-1, 2], "discount_rate": 1.5})["diagnostics"]["warnings"]
    assert (warning["code"], warning["field"]) == ("high_rate", "discount_rate")
    assert "write 0.015" in warning["message"]
    assert warning_codes(answer("npv", {"cash_flows": [-1, 2], "discount_rate": 0.49})) == []


def test_an_input_that_the_variant_ignores_gets_a_warning_and_has_no_effect():
    request = MODELS["cost-of-capital"].example
    answered = answer("cost-of-capital", request | {"debt_growth_rate": 0.03})
    assert [(each["code"], each["field"]) for each in answered["diagnostics"]["warnings"]] == [
        ("ignored_input", "debt_growth_rate")
    ]
    assert answered["results"] == answer("cost-of-capital", request)["results"]


def test_an_input_in_the_query_is_not_silently_dropped():
    assert fields_in(refusal("discount-rate?tax_rate=0.2", GOOD)) == ["tax_rate"]
    assert fields_in(refusal("discount-rate/batch?detail=some", {"cases": []})) == ["detail"]


def test_an_unknown_route_names_the_closest():
    problem = refusal("discount_rate", GOOD)
    assert (problem["status"], problem["code"]) == (404, "not_found")
    assert problem["detail"].endswith("The closest is /v1/discount-rate.")
    assert refusal("default-risk/goal-seek", {})["code"] == "not_found"


def test_the_wrong_method_names_the_right_one():
    response = call("GET", "/v1/discount-rate")
    assert (problem_in(response)["code"], response.headers["allow"]) == ("method_not_allowed", "POST")
