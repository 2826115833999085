"""A wrong formula must not reach a caller: with one planted, each model's own checks refuse to answer."""

import numpy as np
import pytest

from service.catalog.entries import MODELS
from service.core import capm, hurdle_rate, leverage, loss_offset, rent_tax, solver
from service.core.dcf import shields
from service.core.growing_firm import GrowingFirm
from tests.derivations.sampling import without
from tests.support import post, refusal

CERTAIN = without(MODELS["rent-tax"].example, "volatility", "tax_position")
FIXED = MODELS["dcf"].example | {"debt_policy": "fixed_debt"}


@pytest.mark.parametrize(
    ("model", "case", "owner", "name"),
    [
        ("discount-rate", None, leverage, "next_shield_value_to_investors"),
        ("risky-debt", None, leverage, "next_shield_value"),
        ("cost-of-capital", None, leverage, "unlever"),
        ("comparables", None, leverage, "relever"),
        ("price-claim", None, capm, "required_return"),
        ("loss-offset", None, loss_offset.Firm, "average_risk"),
        ("loss-offset", None, loss_offset.Firm, "entry_cost"),
        ("loss-offset", None, loss_offset.Firm, "productivity"),
        ("tax-claim", None, leverage, "relever"),
        ("tax-claim", None, GrowingFirm, "wacc_cut"),
        ("optimal-retention", None, hurdle_rate.Stake, "hurdle"),
        ("depreciable-asset", None, leverage, "weighted_cost"),
        ("rent-tax", CERTAIN, rent_tax._Project, "kept"),
        ("dcf", None, shields.Terms, "lasting_shields"),
        ("dcf", None, leverage, "continuous_shield_yield"),
        ("dcf", FIXED, leverage, "next_shield_value_to_investors"),
    ],
)
def test_a_formula_that_is_off_by_a_thousandth_is_caught(monkeypatch, model, case, owner, name):
    case, right = case or MODELS[model].example, getattr(owner, name)
    assert post(model, case).status_code == 200
    monkeypatch.setattr(owner, name, lambda *given, **named: 1.001 * right(*given, **named))
    problem = refusal(model, case)
    assert problem["code"] == "numerical_failure"
    assert "The check" in problem["detail"]


def test_a_solver_that_stops_short_gives_no_results(monkeypatch):
    monkeypatch.setattr(solver, "MAX_ITERATIONS", 1)
    problem = refusal("loss-offset", MODELS["loss-offset"].example)
    assert problem["code"] == "numerical_failure"
    assert "The solver for z2 stopped at a residual of" in problem["detail"]


def test_a_result_that_is_not_finite_never_leaves_as_null(monkeypatch):
    monkeypatch.setattr(loss_offset.Firm, "marginal_risk", lambda *_: np.float64("nan"))
    assert "marginal_beta is beyond the range" in refusal("loss-offset", MODELS["loss-offset"].example)["detail"]
