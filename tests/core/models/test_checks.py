"""A wrong formula must not reach a caller: with one planted, each model's own checks refuse to answer."""

import numpy as np
import pytest

from aftertax.catalog.entries import MODELS
from aftertax.core.finance import capm, leverage
from aftertax.core.finance.discounting.apv import PeriodRates
from aftertax.core.finance.growing_firm import GrowingFirm
from aftertax.core.finance.retention import InvestmentReturns, Objective
from aftertax.core.finance.tax_position import TaxedFirm
from aftertax.core.models import rent_tax
from aftertax.core.numerics import solver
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
        ("loss-offset", None, TaxedFirm, "average_risk"),
        ("loss-offset", None, TaxedFirm, "entry_cost"),
        ("loss-offset", None, TaxedFirm, "productivity"),
        ("tax-claim", None, leverage, "relever"),
        ("tax-claim", None, GrowingFirm, "wacc_reduction"),
        ("hurdle-rate", None, Objective, "hurdle"),
        ("depreciable-asset", None, leverage, "weighted_cost"),
        ("rent-tax", CERTAIN, rent_tax._Project, "kept"),
        ("dcf", None, PeriodRates, "perpetual_shields"),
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
    monkeypatch.setattr(InvestmentReturns, "average_return", lambda *_: np.float64("nan"))
    monkeypatch.setattr(InvestmentReturns, "growth", lambda *_: np.float64(0.02))
    assert "average_return is beyond the range" in refusal("hurdle-rate", MODELS["hurdle-rate"].example)["detail"]


@pytest.mark.parametrize(
    ("model", "changes"),
    [
        ("hurdle-rate", {"risk_free_rate": -0.999999, "debt_policy": "constant_leverage", "debt_to_value": 0.55}),
        ("rent-tax", {"debt_share": 1 - 1e-16, "tax_position": "certain", "deduction_now": 0.5985}),
    ],
)
def test_rounding_alone_fails_no_check(model, changes):
    assert post(model, MODELS[model].example | changes).status_code == 200
