"""The warnings and named errors of the papers' models: each raised with its figures, and spared just short of it.

A row changes the model's example into a case that is flagged, and then changes that into one that is not.
"""

import math
import re
from typing import NamedTuple

import numpy as np
import pytest

from aftertax.catalog.entries import MODELS
from tests.core.models.optimal_retention.test_properties import GRID, objectives
from tests.derivations import depreciable_asset, rent_tax
from tests.derivations.numerics import Inputs, mp
from tests.derivations.options import taxed_base
from tests.derivations.retention_cases import SHAPES, fixed_debt
from tests.support import answer, assert_close, fields_in, refusal, warning_codes


class Edge(NamedTuple):
    code: str
    field: str | None
    flagged: dict
    figures: list[float]
    spared: dict


def moved(code, field, flagged, spared, figures, **shared):
    """An edge that is crossed by moving the field that it names."""
    return Edge(code, field, shared | {field: flagged}, figures, {field: spared})


def rows(edges_by_model):
    return [
        pytest.param(model, edge, id=f"{model}: {edge.code}, {edge.field}")
        for model, edges in edges_by_model.items()
        for edge in edges
    ]


def assert_quotes(message, figures):
    quoted = [float(number.replace(",", "")) for number in re.findall(r"-?\d[\d,]*(?:\.\d+)?(?:e-?\d+)?", message)]
    assert [figure for figure in figures if pytest.approx(figure, rel=1e-3) not in quoted] == [], message


FIXED = {"debt_policy": "fixed_debt"}
YEARLY = {"debt_policy": "constant_leverage"}
RATIO = {"debt_policy": "continuous_leverage", "debt": None, "debt_to_value": 0.3}
RATIO_WACC = 0.1 - 0.4 * 0.065 * 0.3
ALL_IN = fixed_debt(0.089, 0.014, 0.095, 0.15, 2300)
"""Its shareholders retain everything and grow at 0.075. The government would retain nothing."""
BRADFORD = {"reinvestment_risk": "operating", "tax_rate": 0.25, "debt_share": 0}
OUTLASTING_DEBT = {"operating_rate": 0.05, "tax_rate": 0.3, "debt_share": 0.6, "depreciation_rate": 0.3}
ASSUMED = {"volatility": None} | dict.fromkeys(rent_tax.PROBABILITIES, 0.9)
EXPENSED = {"tax_position": "certain", "special_tax_rate": 0, "deduction_now": 1, "deduction_later": 0}
DECLINING = {"method": "declining_balance", "risk_free_rate": -0.02}

WARNINGS = {
    "discount-rate": [
        moved("debt_below_riskless", "cost_of_debt", 0.039, 0.04, [0.039, 0.04]),
        moved("debt_riskier_than_assets", "cost_of_debt", 0.081, 0.08, [0.081, 0.08], investor_tax_equity=0.4),
        moved("negative_equity_tax", "net_tax_advantage", -0.01, 0, [], investor_tax_equity=None),
    ],
    "risky-debt": [moved("debt_below_riskless", "default_probability", 0.07, 0.06, [1.08 * (1 - 0.07 * 0.6) - 1])],
    "cost-of-capital": [
        moved("debt_below_riskless", "cost_of_debt", 0.039, 0.04, [0.039, 0.04]),
        moved("debt_riskier_than_assets", "cost_of_debt", 0.11, 0.1, [0.11, 0.3 * 0.11 + 0.7 * 0.1]),
        moved("debt_inputs_disagree", "cost_of_debt", 0.0501, 0.05004, [0.2, 0.05, 0.0501], debt_beta=0.2),
        moved("high_leverage", "debt_to_equity", 10, 9.9, [10, 0.1], debt_to_value=None),
        moved("negative_premium", "market_return", 0.03, 0.05, [0.01], market_premium=None),
        moved("thin_growth_gap", "debt_growth_rate", 0.041, 0.04, [0.041, 0.05], **FIXED),
        Edge("hamada_without_interest", "debt_policy", FIXED | {"cost_of_debt": 0}, [0], {"cost_of_debt": 0.001}),
    ],
    "price-claim": [
        moved("impossible_correlation", "volatility", 0.14, 0.15, [2.4 / (80 * math.sqrt(math.expm1(0.14**2)) * 0.2)]),
        moved("negative_premium", "market_return", 0.04, 0.05, [0.01]),
    ],
    "loss-offset": [
        moved("generous_deductions", "deduction_later", 1.26, 1.05, [1.2], deduction_now=0),
        moved("generous_deductions", "entry_deduction_later", 0.21, 0, [1.2], entry_deduction_now=1),
        moved("negative_premium", "market_premium", -0.01, 0, [0.01]),
        Edge("undefined_result", None, {"deduction_now": 0.9, "deduction_later": 0}, [], {"deduction_later": 0.01}),
    ],
    "tax-claim": [
        moved("thin_growth_gap", "return_on_investment", 0.112, 0.11, [0.056, 0.065]),
        moved("thin_growth_gap", "return_on_investment", 0.182, 0.18, [0.091, 0.1], **YEARLY),
        moved("thin_growth_gap", "return_on_investment", 0.166, 0.164, [0.083, RATIO_WACC], **RATIO),
        moved("interest_exceeds_ebit", "debt", 6200, 6100, [0.065 * 6200, 400]),
        moved("negative_tax_claim", "debt", 1900, 1800, [160 / 0.05 - 0.026 * 1900 / 0.015]),
        moved("debt_riskier_than_assets", "risk_free_rate", 0.11, 0.1, [0.11, 0.1]),
        moved("negative_premium", "market_premium", -0.01, 0.01, [0.01]),
        Edge("undefined_result", None, {"debt": 1900}, [160 / 0.05 - 0.026 * 1900 / 0.015], {"debt": 1800}),
        Edge("undefined_result", None, {"market_premium": 0}, [], {"market_premium": None}),
    ],
    "optimal-retention": [
        moved("thin_growth_gap", "return_intercept", 0.114, 0.105, [0.064, 0.065]),
        moved("interest_exceeds_ebit", "debt", 6200, 6100, [0.065 * 6200, 400]),
        Edge("negative_tax_claim", "debt", ALL_IN, [160 / 0.075 - 0.038 * 2300 / 0.02], {"debt": 100}),
        Edge("equity_wiped_out", "debt", ALL_IN | {"debt": 2700}, [240 / 0.15 + 0.4 * 2700], {"debt": 2600}),
        Edge("undefined_result", None, {"debt": 0}, [], {"debt": 1}),
    ],
    "hurdle-rate": [
        moved("thin_growth_gap", "retention_ratio", 0.8, 0.7, [0.8 * 0.07, 0.065], return_intercept=0.11),
        moved("equity_wiped_out", "debt", 4001, 3999, [2400 + 0.4 * 4001], retention_ratio=0),
        moved("interest_exceeds_ebit", "debt", 6200, 6100, [0.065 * 6200, 400]),
        moved("negative_tax_claim", "debt", 2600, 2500, [160 / 0.06 - 0.026 * 2600 / 0.025]),
        Edge("undefined_result", None, {"retention_ratio": 1}, [], {"retention_ratio": 0.99}),
    ],
    "default-risk": [
        moved("few_defaults", "paths", 29, 30, [29], debt=1e6, horizon=1),
        Edge("undefined_result", None, {"debt": 1, "horizon": 1}, [3 / 10_000], {"debt": 1e6}),
    ],
    "depreciable-asset": [
        Edge(
            "shields_exceed_investment",
            "reinvestment_risk",
            BRADFORD | {"depreciation_rate": 0.22, "reinvestment_rate": 0.22},
            [0.25 * 0.22 / 0.05],
            {"depreciation_rate": 0.19, "reinvestment_rate": 0.19},
        ),
        moved("several_irrs", "tax_depreciation_rate", 0.05, 0.3, [0.05, 0.175], **OUTLASTING_DEBT),
        moved("thin_growth_gap", "risk_free_rate", 0.009, 0.01, [0.009], depreciation_rate=0),
        moved("negative_premium", "operating_rate", 0.049, 0.05, []),
        Edge("undefined_result", None, {"operating_rate": 0}, [], {"operating_rate": 0.001}),
    ],
    "rent-tax": [
        Edge("inconsistent_probabilities", "revenue_probability", ASSUMED | {"revenue_probability": 0.89}, [], ASSUMED),
        moved("negative_premium", "market_premium", -0.01, 0, [0.01]),
        Edge("undefined_result", None, EXPENSED, [], {"deduction_now": 0.99}),
    ],
    "allowance": [
        moved("thin_growth_gap", "rate", 0.025, 0.03, [-0.025, -0.02], **DECLINING),
        moved("ignored_input", "uplift", 0.05, 0, [], uplift_years=0),
    ],
}

ERRORS = {
    "discount-rate": [
        moved("no_solution", "debt_to_value", 0.99, 0.9, [], unlevered_rate=0),
        moved(
            "unbounded_value",
            "debt_to_value",
            0.9,
            0.3,
            [],
            investor_tax_equity=0.95,
            risk_free_rate=0,
            cost_of_debt=0.15,
        ),
    ],
    "risky-debt": [
        moved("invalid_input", "debt_yield", 0.039, 0.04, [0.039, 0.04]),
        moved("invalid_input", "recovery_rate", 0.97, 0.96, [1.04 / 1.08]),
    ],
    "cost-of-capital": [
        moved("unbounded_value", "debt_growth_rate", 0.06, 0.04, [0.06, 0.05], **FIXED),
        moved("unbounded_value", "debt_to_value", 0.9, 0.7, [0.04, 0.9 * 1.25], debt_growth_rate=0.04, **FIXED),
    ],
    "price-claim": [moved("no_solution", "market_covariance", 65, 63, [65 * 0.05 / 0.04, 80])],
    "loss-offset": [
        moved("invalid_input", "deduction_later", 2.31, 2, [0.5 * 2.2], tax_rate=0.5, deduction_now=0),
        moved("invalid_input", "entry_deduction_later", 1.26, 1, [0.5 * 2.2], tax_rate=0.5, entry_deduction_now=1),
        moved("no_solution", "market_premium", 0.11, 0.1, [0.05 - 10 * 0.11], output_beta=-10),
    ],
    "tax-claim": [
        moved("unbounded_value", "return_on_investment", 0.14, 0.128, [0.07, 0.065]),
        moved("unbounded_value", "return_on_investment", 0.13, 0.1299, [0.065]),
        moved("unbounded_value", "return_on_investment", 0.21, 0.198, [0.105, 0.1], **YEARLY),
        moved("unbounded_value", "return_on_investment", 0.186, 0.184, [0.093, RATIO_WACC], **RATIO),
        moved("unbounded_value", "risk_free_rate", -0.01, 0.001, [-0.01], retention_ratio=0),
        moved("debt_exceeds_value", "debt", 4100, 3999, [4100, 2400 + 0.4 * 4100], retention_ratio=0),
        moved("debt_exceeds_value", "debt", 4000, 3999, [4000], retention_ratio=0),
    ],
    "optimal-retention": [
        moved("unbounded_value", "return_intercept", 0.12, 0.114, [0.07, 0.065]),
        moved("unbounded_value", "return_intercept", 0.17, 0.16, [0.17**2 / 0.4, 0.065], return_slope=0.1),
        moved("debt_exceeds_value", "debt", 4100, 3999, [4100, 2400 + 0.4 * 4100], return_intercept=0),
    ],
    "hurdle-rate": [moved("unbounded_value", "retention_ratio", 0.9, 0.8, [0.0675, 0.065], return_intercept=0.12)],
    "depreciable-asset": [
        moved("unbounded_value", "risk_free_rate", -0.01, 0.001, [-0.01], depreciation_rate=0),
        moved("unbounded_value", "operating_rate", -0.21, -0.19, [-0.2, -0.21]),
        moved("invalid_input", "reinvestment_rate", 0.21, 0.2, [0.21, 0.2]),
        moved("invalid_input", "tax_depreciation_rate", 0.3, 0.2, [0.2], reinvestment_rate=0.1),
    ],
    "rent-tax": [
        moved("no_solution", "revenue_to_cost", 1.1, 1.2, [0.3], cost_beta=0),
        moved("invalid_input", "special_tax_rate", 0.73, 0.5, [1.01]),
        moved(
            "invalid_input",
            "deduction_later",
            2.14,
            1.9,
            [0.5 * (0.1667 + 2.14 / 1.07)],
            tax_position="certain",
            tax_rate=0.5,
            special_tax_rate=0,
            debt_share=0,
        ),
    ],
    "allowance": [moved("unbounded_value", "rate", 0.01, 0.021, [-0.01, -0.02], **DECLINING)],
}


@pytest.mark.parametrize(("model", "edge"), rows(WARNINGS))
def test_a_warning_is_given_with_its_figures_and_only_when_due(model, edge):
    def messages(request):
        warnings = answer(model, request)["diagnostics"]["warnings"]
        return [each["message"] for each in warnings if (each["code"], each["field"]) == (edge.code, edge.field)]

    flagged = MODELS[model].example | edge.flagged
    (message,) = messages(flagged)
    assert_quotes(message, edge.figures)
    assert messages(flagged | edge.spared) == []


@pytest.mark.parametrize(("model", "edge"), rows(ERRORS))
def test_an_error_is_named_with_its_figures_and_only_when_due(model, edge):
    flagged = MODELS[model].example | edge.flagged
    problem = refusal(model, flagged)
    assert (problem["status"], problem["code"], fields_in(problem)) == (422, edge.code, [edge.field])
    assert_quotes(problem["detail"], edge.figures)
    assert answer(model, flagged | edge.spared)["model"] == model


@pytest.mark.parametrize("model", WARNINGS)
def test_the_example_has_no_warning(model):
    assert warning_codes(answer(model, MODELS[model].example)) == []


def test_growth_that_only_rounding_keeps_below_its_rate_is_refused():
    firm = MODELS["tax-claim"].example | {"retention_ratio": 0.7, "risk_free_rate": 0.07}
    assert firm["retention_ratio"] * firm["return_on_investment"] < firm["risk_free_rate"]
    assert "0.07 is not below the risk-free rate of 0.07 that discounts" in refusal("tax-claim", firm)["detail"]


@pytest.mark.parametrize("shape", SHAPES)
def test_a_second_peak_is_reported_with_the_candidates_compared(shape):
    values = objectives(shape.request, GRID)["shareholder"]
    diagnostics = answer("optimal-retention", shape.request)["diagnostics"]
    (search,) = diagnostics["solvers"]
    assert search["candidates"] == 2 + np.count_nonzero(np.diff(np.diff(values) > 0))

    messages = [each["message"] for each in diagnostics["warnings"] if each["code"] == "several_peaks"]
    assert len(messages) == len(shape.peaks) - 1
    padded = np.pad(values, 1, constant_values=-np.inf)
    peaks = np.flatnonzero((values > padded[:-2]) & (values > padded[2:]))
    for message, other in zip(messages, np.delete(peaks, shape.best), strict=True):
        assert_quotes(message, [GRID[other], 1 - values[other] / values.max()])


def test_a_rent_tax_with_two_roots_gives_the_smaller():
    """The surplus ends below zero, so a search that looked only at large productivities would find no solution."""
    taxes = {"tax_rate": 0.78, "deduction_now": 0, "deduction_later": 2.5, "tax_position": "uncertain"}
    case = taxes | {"output_beta": 1, "revenue_to_cost": 1.19, "volatility": 0.3, "risk_free_rate": 0.05}

    def surplus(productivity):
        costs = mp.mpf(productivity) / 0.19
        return productivity - 0.78 * taxed_base(productivity + costs, costs + 2.5 / 1.05, mp.mpf(0.3)) - 1

    assert surplus(2.46) < 0 < surplus(2.47)
    assert surplus(1000) < 0
    got = answer("rent-tax", case)["results"]
    assert 2.46 < got["required_productivity"] < 2.47
    assert_close(got, rent_tax.derive(case))


def test_equity_whose_flows_are_all_negative_has_no_rate():
    """Eq. 22 would give -127%, at which the sum in eq. 21 does not converge."""
    case = MODELS["depreciable-asset"].example | {"operating_rate": 0.03, "debt_share": 0.99}
    flows = depreciable_asset.marginal_project(Inputs(case, reinvestment_rate=0, reinvestment_risk="riskless"))
    assert len({stream.growth for stream in flows}) == 1
    assert sum(stream.first for stream in flows) < 0
    answered = answer("depreciable-asset", case)
    assert answered["results"]["cost_of_equity"] is None
    assert "undefined_result" in warning_codes(answered)
