"""The loss-offset model against the firm's profit maximum under competitive entry."""

import pytest
from hypothesis import given, settings

from tests.derivations.loss_offset import derive
from tests.derivations.sampling import combine, each, requests, without
from tests.support import assert_close, fields_in, refusal, results

REGIME = {"tax_rate": 0.3, "risk_free_rate": 0.05, "volatility": 0.3, "market_premium": 0.05}
FIRM = REGIME | {"output_beta": 1.2}
CORNERS = combine(
    each("tax_rate", 0, 0.3, 0.95), each("volatility", 0.001, 0.3, 2), each("scale_elasticity", 0.02, 0.8, 1)
)
EDGES = [
    {"risk_free_rate": 0},
    {"risk_free_rate": -0.02},
    {"risk_free_rate": -0.02, "tax_rate": 0.95, "volatility": 0.001},
    {"deduction_now": 1, "deduction_later": 0},
    {"deduction_now": 0, "deduction_later": 0},
    {"deduction_now": 0.4, "deduction_later": 0.6},
    {"deduction_now": 0.999, "deduction_later": 0.001},
    {"deduction_now": 0.5, "deduction_later": 1},
    {"output_beta": 0},
    {"output_beta": -0.5},
]
ENTRY_COSTS = [
    {"entry_deduction_now": 0, "entry_deduction_later": 0},
    {"entry_deduction_now": 0, "entry_deduction_later": 1},
    {"entry_deduction_now": 0.3, "entry_deduction_later": 0.5},
]
STRAINS = [
    {"scale_elasticity": 0.6},
    {"scale_elasticity": 1},
    {"scale_elasticity": 0.02, "tax_rate": 0.95, "volatility": 2},
    {"scale_elasticity": 0.5, "volatility": 0.001},
    {"scale_elasticity": 0.5, "deduction_now": 1, "deduction_later": 0},
]
DEBTS = [
    {"debt_share": 0.6},
    {"debt_share": 0.9, "interest_deductible": 0.4},
    {"debt_share": 0.5, "interest_deductible": 0},
]
WITH_DEBT = [
    {},
    {"scale_elasticity": 0.7, "deduction_now": 0.4, "deduction_later": 0.6},
    {"scale_elasticity": 0.7, "deduction_now": 1, "deduction_later": 0},
    {"scale_elasticity": 0.7, "deduction_now": 1, "deduction_later": 0, "risk_free_rate": -0.02},
    {"scale_elasticity": 0.6} | ENTRY_COSTS[2],
]
CASES = [
    *combine([FIRM], DEBTS, WITH_DEBT),
    REGIME | DEBTS[1] | {"observed_beta": 0.9, "scale_elasticity": 0.8},
    without(FIRM, "market_premium"),
    *combine([FIRM], CORNERS),
    *combine([FIRM], EDGES, each("scale_elasticity", 0.7, 1)),
    *combine([FIRM], ENTRY_COSTS, STRAINS),
    *combine([REGIME | {"observed_beta": 0.9, "scale_elasticity": 0.8}], [{}, *ENTRY_COSTS]),
]


@pytest.mark.parametrize("case", CASES)
def test_corners_and_edges(case):
    assert_close(results("loss-offset", case), derive(case))


@given(
    requests(
        output_beta=(0, 2),
        tax_rate=(0, 0.95),
        risk_free_rate=(-0.02, 0.15),
        volatility=(0.001, 2),
        scale_elasticity=(0.02, 1),
        deduction_now=(0, 0.3),
        deduction_later=(0, 0.7),
        market_premium=(0.02, 0.08),
    )
)
def test_whole_range(case):
    assert_close(results("loss-offset", case), derive(case))


@settings(max_examples=10)
@given(
    requests(
        observed_beta=(0.2, 2),
        tax_rate=(0.05, 0.95),
        risk_free_rate=(-0.02, 0.15),
        volatility=(0.001, 2),
        scale_elasticity=(0.02, 0.99),
        entry_deduction_now=(0, 0.3),
        entry_deduction_later=(0.01, 0.7),
    )
)
def test_whole_range_with_entry_costs_deducted_later(case):
    assert_close(results("loss-offset", case), derive(case))


def test_with_debt_and_constant_returns_it_is_the_rent_tax_model():
    case = FIRM | {"debt_share": 0.6}
    expected, got = results("rent-tax", case | {"tax_position": "uncertain"}), results("loss-offset", case)
    names = {"marginal_beta": "equity_beta", "required_productivity": "required_productivity"}
    assert_close(got, {ours: expected[theirs] for ours, theirs in names.items()})


def test_negative_interest_beyond_the_deductions_is_refused_beside_a_later_entry_deduction():
    case = (
        FIRM | ENTRY_COSTS[1] | {"debt_share": 0.6, "risk_free_rate": -0.02, "deduction_now": 1, "deduction_later": 0}
    )
    assert fields_in(refusal("loss-offset", case)) == ["interest_deductible"]
