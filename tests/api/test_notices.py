"""Faults and warnings carry their names, figures and advice as parts, and unknown names get plausible suggestions."""

import pytest

from aftertax.catalog.entries import MODELS
from aftertax.catalog.messages import suggestions
from aftertax_schemas.specs import specs_of
from tests.docs.pages import text_of
from tests.support import answer, app_with, call, problem_in, refusal


def fault(model, **changes):
    return refusal(model, MODELS[model].example | changes)["errors"][0]


def texts(notice, unit):
    assert "".join(part["text"] for part in notice["parts"]) == notice["message"]
    return [part["text"] for part in notice["parts"] if part.get("unit") == unit]


def figures(notice):
    return [(part["value"], part["unit"]) for part in notice["parts"] if "value" in part]


def without_advice(notice):
    return "".join(part["text"] for part in notice["parts"] if part.get("unit") != "decimals")


@pytest.mark.parametrize(
    ("model", "word", "meant"),
    [
        ("dcf", "net_debt", ["existing_debt", "cash"]),
        ("dcf", "netDebt", ["existing_debt", "cash"]),
        ("dcf", "Net cash", ["cash", "existing_debt"]),
        ("dcf", "total_debt", ["existing_debt"]),
        ("dcf", "WACC", ["discount_rate", "discount_rates"]),
        ("dcf", "Terminal value", ["terminal_value"]),
        ("dcf", "growth", ["terminal_growth"]),
        ("dcf", "sharse", ["shares"]),
        ("dcf", "minority_interest", ["other_claims"]),
        ("dcf", "tresorerie", ["cash"]),
        ("npv", "values", ["cash_flows"]),
        ("npv", "rate", ["discount_rate", "finance_rate", "reinvestment_rate"]),
        ("cost-of-capital", "beta", ["equity_beta", "asset_beta"]),
    ],
)
def test_an_unknown_name_points_to_what_it_plausibly_means(model, word, meant):
    assert suggestions(word, specs_of(MODELS[model].request)) == meant
    assert texts(fault(model, **{word: 1}), "field") == meant


@pytest.mark.parametrize(
    ("model", "word"),
    [
        *(("dcf", word) for word in ("banana", "ebitda", "revenue", "cost_of_equity", "unlevered_beta", "_", "")),
        *(("dcf", word) for word in ("after_tax_cost_of_debt", "levered_free_cash_flow", "debt_repayment")),
        ("cost-of-capital", "debt"),
        ("discount-rate", "cost_of_capital"),
        ("npv", "currency"),
    ],
)
def test_another_quantity_gets_no_suggestion_but_is_told_where_the_fields_are(model, word):
    assert fault(model, **{word: 1})["message"].endswith("The fields are listed at /docs, and by aftertax describe.")


def test_a_net_amount_is_asked_for_in_its_parts():
    assert fault("dcf", net_debt=1)["message"].endswith("Give existing_debt and cash separately.")


def test_a_users_text_is_never_a_template():
    word = "`cash` {names} {x:rate}"
    said = fault("dcf", **{word: 1})
    assert said["message"].startswith(f"{word} is not a known field.")
    swept = refusal("dcf/sweep", {"base": MODELS["dcf"].example, "axes": [{"field": word, "values": [1]}]})
    assert word in swept["detail"]
    assert texts(swept["errors"][0], "field") == ["axes.0.field"]


@pytest.mark.parametrize(
    ("value", "plain"),
    [
        (30, "tax_rate must be at least 0 and below 1."),
        ("30%", "tax_rate must be a number without a percent sign."),
        (None, "tax_rate is missing. Add it: the corporate tax rate. Symbol: T_C."),
    ],
)
def test_a_fault_is_whole_without_its_advice_on_decimals(value, plain):
    said = fault("discount-rate", tax_rate=value)
    assert (without_advice(said), texts(said, "field"), len(texts(said, "decimals"))) == (plain, ["tax_rate"], 1)


def test_a_high_rate_is_a_figure_and_its_advice_stands_apart():
    (warning,) = answer("npv", {"cash_flows": [-1, 2], "discount_rate": 1.5})["diagnostics"]["warnings"]
    assert figures(warning) == [(1.5, "rate")]
    assert without_advice(warning) == "discount_rate is 1.5, which is unusually high for a yearly rate."


def test_rules_and_lengths_name_their_fields():
    assert texts(fault("discount-rate", wacc=0.07), "field") == ["unlevered_rate", "wacc"]
    assert texts(fault("allowance", method="declining_balance"), "field") == ["rate", "method"]
    uneven = fault("npv", cash_flows=[-1, 1, 1], dates=["2027-01-01"])
    assert (texts(uneven, "field"), figures(uneven)) == (["dates", "cash_flows"], [(1, "number"), (3, "number")])


def test_a_goal_out_of_reach_gives_each_figure_the_unit_of_its_field():
    """100 a year from now is worth 100 at a rate of 0, and 80 at 25%."""
    base = {"cash_flows": [0, 100], "discount_rate": 0.1}
    body = {"base": base, "vary": "discount_rate", "result": "npv", "target": 200, "low": 0, "high": 0.25}
    values, units = zip(*figures(refusal("npv/goal-seek", body)["errors"][0]), strict=True)
    assert values == pytest.approx((200, 0, 0.25, 80, 100))
    assert units == ("money", "rate", "rate", "money", "money")


def test_the_worked_example_of_path_years():
    """One tax of the oil field also carries losses back."""
    request = MODELS["project"].example
    request = request | {"taxes": [request["taxes"][0] | {"carry_back_years": 1}, request["taxes"][1]]}
    refused = problem_in(call("POST", "/v1/project", json=request, app=app_with(max_path_years=1000)))
    assert f"comes to {4096 * 31 * 3 // 2:,} simulated path-years" in refused["detail"]
    assert "190,464" in text_of("docs/models/project.md")


def test_a_missing_choice_is_named_with_what_it_may_be():
    request = MODELS["impairment"].example | {"terminal_growth": 0.02, "terminal_investment": None}
    assert refusal("impairment", request)["detail"].endswith("It may be value_driver or grow_last.")
