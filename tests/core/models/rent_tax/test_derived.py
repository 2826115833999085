"""The rent tax against the year-1 cash flow to equity."""

import pytest
from hypothesis import given

from tests.derivations.rent_tax import derive
from tests.derivations.sampling import combine, each, requests, without
from tests.support import assert_close, refusal, results

PROJECT = {"output_beta": 0.48, "risk_free_rate": 0.07, "market_premium": 0.05}
PETROLEUM = PROJECT | {
    "tax_rate": 0.28,
    "deduction_now": 0.1667,
    "deduction_later": 0.7312,
    "special_tax_rate": 0.5,
    "special_deduction_now": 0.2167,
    "special_deduction_later": 0.9506,
}
POSITIONS = [
    {},
    {"tax_position": "deferred"},
    *combine([{"tax_position": "uncertain"}], each("volatility", 0.001, 0.3, 2)),
    {
        "tax_position": "uncertain",
        "revenue_probability": 0.95,
        "deduction_probability": 0.9,
        "special_revenue_probability": 0.9,
        "special_deduction_probability": 0.85,
    },
]
EDGES = [
    {},
    {"revenue_to_cost": 2, "cost_beta": 0.36, "debt_share": 0.5},
    {"revenue_to_cost": 5, "debt_share": 0.9},
    {"revenue_to_cost": 3, "cost_beta": 0.6},
    {"risk_free_rate": 0, "debt_share": 0.5},
    {"risk_free_rate": -0.01, "debt_share": 0.5},
    {"tax_rate": 0, "special_tax_rate": 0},
    {"tax_rate": 0.45, "special_deduction_later": 0.7},
    {"deduction_now": 1, "deduction_later": 0, "special_deduction_now": 1, "special_deduction_later": 0},
    {"deduction_now": 0, "deduction_later": 0},
]


@pytest.mark.parametrize("case", [without(PROJECT, "market_premium"), *combine([PETROLEUM], POSITIONS, EDGES)])
def test_every_tax_position_and_edge(case):
    assert_close(results("rent-tax", case), derive(case))


@given(
    requests(
        output_beta=(0.5, 2),
        cost_beta=(0, 0.5),
        revenue_to_cost=(5, 10),
        debt_share=(0, 0.9),
        risk_free_rate=(-0.01, 0.1),
        tax_rate=(0, 0.3),
        special_tax_rate=(0, 0.5),
        special_deduction_now=(0, 0.3),
        special_deduction_later=(0, 0.9),
        tax_position=["uncertain"],
        volatility=(0.001, 2),
    )
)
def test_solved_probabilities_over_the_whole_range(case):
    assert_close(results("rent-tax", case), derive(case))


THIN_MARGIN = PETROLEUM | {"revenue_to_cost": 1.1, "debt_share": 0.5, "tax_position": "uncertain", "volatility": 0.3}


def test_a_thin_margin_has_no_solution():
    with pytest.raises(ArithmeticError):
        derive(THIN_MARGIN)
    assert refusal("rent-tax", THIN_MARGIN)["code"] == "no_solution"


def test_a_margin_that_only_just_pays():
    case = THIN_MARGIN | {"revenue_to_cost": 1.2}
    expected = derive(case)
    assert expected["required_productivity"] > 5
    assert_close(results("rent-tax", case), expected)
