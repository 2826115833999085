"""What is refused, what is warned of, what is null, and whether the checks can fail."""

import numpy as np
import pytest

from aftertax.core.models.project import cash_flows, regime
from aftertax.core.models.project.prices import Price
from tests.core.models.project.cases import CERTAIN, example, mine, one_year, tax
from tests.support import answer, app_with, fields_in, post, refusal, warning_codes

A, B = tax(name="a"), tax(name="b")
ONE_ENTRY = {name: [1] for name in ("investment", "production", "expected_prices", "operating_cost")}


def lasting(years, **changes):
    return mine(**{name: [1] * years for name in ONE_ENTRY} | changes)


REFUSED = [
    (mine(production=[1, 2]), "production", "a length of 2 and investment of 7"),
    (mine(other_income=[0] * 8), "other_income", "a length of 8"),
    (mine(**ONE_ENTRY), "investment", "Add at least year 1"),
    (mine(investment=[-300, 0, 0, 0, 0, 0, 0]), "investment.0", "at least 0"),
    (mine(taxes=[]), "taxes", "at least one tax"),
    (mine(*[tax(name=str(place)) for place in range(11)]), "taxes", "at most 10"),
    (mine(A, A), "taxes.1.name", "same name as taxes.0"),
    (mine(A | {"deducts": ["a"]}), "taxes.0.deducts.0", "itself"),
    (mine(A | {"deducts": ["b"]}, B), "taxes.0.deducts.0", "a later tax, taxes.1"),
    (mine(A | {"deducts": ["c"]}), "taxes.0.deducts.0", "none to deduct"),
    (mine(A, B | {"deducts": ["A"]}), "taxes.1.deducts.0", "the name of taxes.0"),
    (mine(A, B | {"deducts": ["a", "a"]}), "taxes.1.deducts.1", "twice"),
    (mine(A | {"rate": 0.6}, B | {"rate": 0.6}, tax(deducts=["a", "b"])), "taxes.2.deducts", "take 1.2"),
    (mine(tax(rate=78)), "taxes.0.rate", "write 0.78"),
    (mine(tax(deductions=[20, 80])), "taxes.0.deductions.0", "write 0.2"),
    (mine(tax(opening_loss=5, carry_forward_years=0)), "taxes.0.opening_loss", "expired"),
    (mine(other_income=[-1e15] * 7), "other_income", "rounding"),
    (mine(output_beta=-20, market_premium=0.1), "market_premium", "a loss of everything"),
    (mine(paths=10), "paths", "at least 256"),
    (lasting(400, risk_free_rate=-0.9), None, "beyond the range"),
]


@pytest.mark.parametrize(("body", "field", "words"), REFUSED, ids=[words for *_, words in REFUSED])
def test_a_refusal_names_the_field_and_the_fault(body, field, words):
    problem = refusal("project", body)
    assert (problem["status"], fields_in(problem)) == (422, [field])
    assert words in problem["detail"]


@pytest.mark.parametrize(
    ("route", "body", "setting"),
    [
        ("project", mine(paths=2**30), "PATH_YEARS"),
        ("project", lasting(1202), "YEARS"),
        ("project", mine(tax(deductions=[0] * 1201)), "YEARS"),
        (
            "project/sweep",
            {"base": mine(paths=256), "axes": [{"field": "volatility", "start": 0, "stop": 1, "points": 5000}]},
            "PATH_YEARS",
        ),
    ],
)
def test_work_past_a_limit_is_refused(route, body, setting):
    problem = refusal(route, body)
    assert problem["code"] == "too_large"
    assert f"AFTERTAX_MAX_{setting} " in problem["detail"]


def test_more_ledgers_count_as_more_work():
    app = app_with(max_path_years=8192 * 7)
    assert post("project", mine(A, B, paths=8192), app=app).status_code == 200
    for taxes in ([A, B, tax()], [A, B | {"carry_back_years": 1}], [A, B | {"carry_forward_years": 5}]):
        assert refusal("project", mine(*taxes, paths=8192), app=app)["code"] == "too_large"


def test_the_whole_sensitivity_of_the_example_fits_the_limit():
    request = example("project")
    found = answer("project/sensitivity", {"base": request})
    assert warning_codes(found) == []
    slopes = {(row["result"], row["input"]): row["derivative"] for row in found["sensitivities"]}
    assert slopes["before_tax_npv", "investment.1"] == pytest.approx(-1 / 1.04)
    assert slopes["after_tax_npv", "volatility"] < 0 == slopes["after_tax_npv_full_offset", "volatility"]


def flowing(flows, **changes):
    """Untaxed flows from year 1: sales where they are positive, and costs where they are negative."""
    lists = {
        "investment": [0] * (len(flows) + 1),
        "production": [0] + [max(flow, 0) for flow in flows],
        "expected_prices": [1] * (len(flows) + 1),
        "operating_cost": [0] + [max(-flow, 0) for flow in flows],
    }
    return mine(tax("refund", rate=1e-9), **lists, **changes)


WARNED = [
    (mine(tax("refund", loss_cap=0.8)), "ignored_input", "taxes.0.loss_cap"),
    (mine(tax(carry_forward_interest=1.5)), "high_rate", "taxes.0.carry_forward_interest"),
    (mine(market_premium=-0.01), "negative_premium", "market_premium"),
    (mine(volatility=0), "risk_without_volatility", "volatility"),
    (mine(A | {"rate": 0.5}, B | {"rate": 0.5}), "confiscatory_taxes", "taxes"),
    (mine(tax(deductions=[0.2])), "partial_deductions", "taxes.0.deductions"),
    (mine(tax(deductions=[0.15] * 7)), "deductions_brought_forward", "taxes.0.deductions"),
    (mine(tax(rate=0.8, deductions=[1.3])), "generous_deductions", "taxes"),
    (mine(price_scale=0.3), "negative_later_value", None),
    (flowing([100, -95]), "thin_later_value", None),
    (flowing([-100, 0, 105]), "several_discount_rates", None),
]


@pytest.mark.parametrize(("body", "code", "field"), WARNED, ids=[code for _, code, _ in WARNED])
def test_a_warning_names_its_field(body, code, field):
    warnings = answer("project", body)["diagnostics"]["warnings"]
    assert (code, field) in [(warning["code"], warning["field"]) for warning in warnings]


@pytest.mark.parametrize("body", [mine(), mine(**CERTAIN), mine(tax(deductions=[0.2] * 6)), one_year(revenue=125)])
def test_an_ordinary_case_passes_its_checks_and_has_no_warning(body):
    found = answer("project", body)
    assert warning_codes(found) == []
    assert [check["passed"] for check in found["diagnostics"]["checks"]] == [True] * (5 if body["volatility"] else 3)


def nulls_in(body):
    found = answer("project", body)
    assert "undefined_result" in warning_codes(found)
    ordinary = answer("project", mine())["results"]
    return {name for name, value in found["results"].items() if value is None and ordinary[name] is not None}


def test_later_flows_worth_nearly_nothing_have_no_beta_and_no_rate():
    search = {"base": mine(), "vary": "price_scale", "result": "after_tax_npv", "target": -300.1}
    body = answer("project/goal-seek", search)["inputs"]
    assert nulls_in(body) == {"asset_beta", "asset_beta_standard_error", "implied_discount_rate", "government_take"}


def test_a_government_that_takes_nothing_has_no_beta():
    assert nulls_in(mine(tax(rate=0))) == {"government_beta"}
    assert nulls_in(mine(tax(opening_loss=1e6))) == {"government_beta"}


def test_a_project_of_nothing_is_worth_nothing():
    body = flowing([0, 0])
    assert len(nulls_in(body)) == 6
    assert answer("project", body)["results"]["after_tax_npv"] == 0


def test_flows_that_no_rate_takes_to_their_value_have_no_rate():
    """A flow of 100 - 90 is expected, yet it is worth 100/1.4 - 90/1.04, which is negative."""
    body = flowing([100, 0], output_beta=7.2) | {"operating_cost": [0, 90, 0]}
    assert nulls_in(body) == {"implied_discount_rate", "government_take"}


def test_flows_that_keep_changing_sign_have_no_rate():
    assert nulls_in(flowing([100, -10] * 13)) == {"implied_discount_rate"}


def failed_check(body):
    problem = refusal("project", body)
    assert problem["code"] == "numerical_failure"
    return problem["detail"].split()[2]


@pytest.mark.parametrize(
    "slip",
    [
        {"carry_forward_years": 3},
        {"carry_forward_interest": 0.0},
        {"carry_back_years": 0},
        {"loss_cap": 1.0},
        {"refund_at_end": False},
    ],
    ids=lambda slip: next(iter(slip)),
)
def test_a_wrong_ledger_fails_its_check(monkeypatch, slip):
    right = regime.offset_losses
    monkeypatch.setattr(regime, "offset_losses", lambda income, rules: right(income, rules._replace(**slip)))
    rules = {"carry_forward_years": 2, "carry_forward_interest": 0.05, "carry_back_years": 3, "loss_cap": 0.5}
    assert failed_check(mine(tax(**rules, refund_at_end=True))) == "ledger_matches_loss_by_loss_accounts"


@pytest.mark.parametrize(
    ("owner", "name", "wrong"),
    [
        (regime, "allowances", lambda investment, shares, _: np.convolve(investment, shares)[: len(investment)]),
        (Price, "response", lambda price: np.append(0.0, price.persistence ** np.arange(1, price.years))),
        (cash_flows.ProjectFlows, "cost", property(lambda project: project.operating_cost)),
    ],
    ids=["late allowances dropped", "shock a year early", "investment forgotten"],
)
def test_a_wrong_formula_fails_its_check(monkeypatch, owner, name, wrong):
    monkeypatch.setattr(owner, name, wrong)
    body = mine(tax(deductions=[0.1] * 10), mean_reversion=0.2)
    assert failed_check(body) == "full_offset_value_matches_its_parts"
