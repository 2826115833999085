"""What investment refuses, what it warns of, and its answers at the edges."""

import json

import pytest

from aftertax.catalog.entries import MODELS
from tests.derivations.sampling import without
from tests.support import ROOT, answer, fields_in, refusal, results, warning_codes

MACHINE = {"cost": 100, "method": "straight_line", "life": 4}
PLANT = {"years": 4, "assets": [MACHINE], "volume": 10, "price": 4, "tax_rate": 0.25, "discount_rate": 0.1}
LOAN = {"debt_share": 0.5, "rate": 0.1, "years": 4}
SCULPTED = {"cover_ratio": 2, "rate": 0.1, "years": 4}
BY_REVENUE = {"volume": None, "price": None, "revenue_forecast": [40] * 4}


def only_warning(changes):
    (warning,) = answer("investment", PLANT | changes)["diagnostics"]["warnings"]
    return warning["code"], warning["field"], [part["value"] for part in warning["parts"] if "value" in part]


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"loan": LOAN | {"years": 5}}, "loan.years"),
        ({"loan": without(LOAN, "debt_share") | {"amount": 101}}, "loan.amount"),
        ({"loan": LOAN | {"debt_share": 1.2}}, "loan.debt_share"),
        ({"loan": without(LOAN, "debt_share")}, "loan.amount"),
        ({"loan": LOAN, "assets": [MACHINE | {"year": 1}]}, "loan"),
        ({"assets": [MACHINE, MACHINE | {"year": 4}]}, "assets.1.year"),
        ({"assets": [MACHINE, MACHINE | {"method": "macrs"}]}, "assets.1.life"),
        ({"assets": [without(MACHINE, "life")]}, "assets.0.life"),
        ({"years": None}, "years"),
        ({"cost_forecast": [1] * 5}, "cost_forecast"),
        ({"volume": None}, "volume"),
        (BY_REVENUE | {"unit_cost": 1}, "unit_cost"),
        (BY_REVENUE | {"production_credit": 1}, "production_credit"),
        ({"opening_loss": 5, "carry_forward_years": 0}, "opening_loss"),
    ],
)
def test_bad_input_is_refused_at_its_entry(changes, field):
    problem = refusal("investment", PLANT | changes)
    assert (problem["code"], fields_in(problem)) == ("invalid_input", [field])


@pytest.mark.parametrize("changes", [{}, {"loan": LOAN}, {"loan": SCULPTED}, BY_REVENUE | {"years": None}])
def test_an_ordinary_request_has_no_warning(changes):
    assert warning_codes(answer("investment", PLANT | changes)) == []
    assert warning_codes(answer("investment", MODELS["investment"].example)) == []


def test_relief_that_is_never_used_is_named_with_its_amount():
    """EBIT is 15 a year, and tax 3.75."""
    assert only_warning({"opening_loss": 70}) == ("unused_losses", "loss_offset", [10, 4])
    assert only_warning({"opening_loss": 70, "carry_forward_years": 1}) == ("unused_losses", "loss_offset", [55, 4])
    limited = {"opening_loss": 70, "opening_loss_limit": 10, "loss_offset": "refund"}
    assert only_warning(limited) == ("unused_losses", "opening_loss_limit", [30, 4])
    assert only_warning({"assets": [MACHINE | {"credit": 0.25}]}) == ("unused_credits", "credit_use", [10, 4])
    capped = {"loan": LOAN | {"repayment": "bullet"}, "interest_cap": 0.1, "assets": [MACHINE | {"salvage": 50}]}
    assert only_warning(capped) == ("unused_interest", "interest_cap", [4, 4])


def test_weak_cover_is_named_with_its_year():
    short = LOAN | {"debt_share": 0.8, "years": 2, "repayment": "equal_principal", "cover_basis": "before_tax"}
    assert only_warning({"loan": short}) == ("low_cover", "loan", [pytest.approx(40 / 48), 1])
    overhaul = {"loan": SCULPTED | {"cover_basis": "before_tax"}, "cost_forecast": [45, 0, 0, 0], "price": 4.0}
    assert only_warning(overhaul | {"loss_offset": "refund"}) == ("negative_cash_for_debt_service", "loan", [1, -5])


def test_a_list_that_seems_to_include_construction_is_warned_of():
    changes = BY_REVENUE | {"construction_years": 1, "revenue_forecast": [0, 60, 60, 60]}
    assert only_warning(changes) == ("idle_first_year", "revenue_forecast", [2])


def test_several_irrs_are_warned_of():
    """The flows are -100, 230 and -132, whose rates are 10% and 20%."""
    changes = BY_REVENUE | {"years": 2, "revenue_forecast": [230, 0], "cost_forecast": [0, 132], "tax_rate": 0}
    assert only_warning(changes) == ("several_irrs", None, [2])
    assert results("investment", PLANT | changes)["irr"] == pytest.approx(0.1)


def test_sams_equity_irr_falls_when_losses_must_wait_and_its_price_is_found_again():
    """NREL's System Advisor Model (PySAM 7.1.1) solved this case's price for an equity IRR of 11%."""
    request = json.loads((ROOT / "tests" / "published" / "investment.json").read_bytes())[3]["request"]
    seek = {"base": request | {"price": 0.06}, "vary": "price", "result": "equity_irr", "target": 0.11}
    assert answer("investment/goal-seek", seek)["inputs"]["price"] == pytest.approx(request["price"], rel=1e-8)
    got = results("investment", request | {"loss_offset": "carry_forward", "loss_cap": 0.8, "credit_use": "cash"})
    assert (got["equity_irr"], got["equity_irr_full_offset"]) == pytest.approx((0.07745, 0.11), abs=5e-6)


def test_rounding_gives_an_owner_who_puts_nothing_in_no_irr():
    assets = [MACHINE | {"cost": 10.1}, MACHINE | {"cost": 33.3, "year": 1}, MACHINE | {"cost": 7.7, "year": 2}]
    answered = answer(
        "investment", PLANT | {"assets": assets, "construction_years": 2, "loan": LOAN | {"debt_share": 1}}
    )
    assert [year["flow_to_equity"] for year in answered["results"]["years"][:3]] == [0, 0, 0]
    assert answered["results"]["equity_irr"] is None
    assert set(warning_codes(answered)) == {"undefined_result"}


def test_no_price_breaks_even_where_nothing_is_sold():
    answered = answer("investment", PLANT | {"volume": 0, "loss_offset": "refund"})
    assert (answered["results"]["break_even_price"], warning_codes(answered)) == (None, ["undefined_result"])


def test_a_threshold_that_no_sculpted_loan_fits_is_named():
    request = PLANT | {"years": 1, "price": 20, "loan": SCULPTED | {"years": 1}, "interest_cap": 0}
    # Cash is 175 + interest / 4 if the interest is exempt, and the interest is cash / 22: 7.95 or 8.05.
    problem = refusal("investment", request | {"interest_threshold": 8})
    assert (problem["code"], fields_in(problem)) == ("no_solution", ["interest_threshold"])
    assert results("investment", request | {"interest_threshold": 7.9})["debt"] == pytest.approx(1750 / 22)
    assert results("investment", request | {"interest_threshold": 8.1})["debt"] == pytest.approx(1750 / 21.75)
