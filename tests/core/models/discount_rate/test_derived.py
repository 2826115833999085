"""The discount rates against the one-period value equation."""

import pytest
from hypothesis import given

from tests.derivations.discount_rate import derive
from tests.derivations.sampling import combine, each, requests
from tests.support import assert_close, results

FIRM = {"cost_of_debt": 0.06, "debt_to_value": 0.6, "tax_rate": 0.4, "risk_free_rate": 0.04}
FORMULAS = ["cooper_nyborg", "continuous", "miles_ezzell", "brealey_myers", "sick", "taggart", "riskless_debt"]
DIRECTIONS = [{"unlevered_rate": 0.08}, {"wacc": 0.07}, {"cost_of_equity": 0.12}]
INVESTORS = [
    {"investor_tax_debt": 0.35, "investor_tax_equity": 0.15},
    {"investor_tax_debt": 0.4, "net_tax_advantage": 0.2},
]
EDGES = [
    {},
    {"tax_rate": 0},
    {"tax_rate": 0.95},
    {"debt_to_value": 0},
    {"debt_to_value": 0.99},
    {"risk_free_rate": 0, "investor_tax_debt": 0.3},
    {"risk_free_rate": 0, "cost_of_debt": 0},
    {"risk_free_rate": -0.01, "cost_of_debt": -0.005, "investor_tax_equity": 0.2},
    {"investor_tax_debt": 0.4, "net_tax_advantage": 0},
    {"investor_tax_debt": 0.6},
]


@pytest.mark.parametrize(
    "case", combine([FIRM], DIRECTIONS, INVESTORS, each("formula", *FORMULAS)) + combine([FIRM], DIRECTIONS, EDGES)
)
def test_every_formula_direction_and_edge(case):
    assert_close(results("discount-rate", case), derive(case))


@given(
    requests(
        unlevered_rate=(-0.02, 0.3),
        cost_of_debt=(-0.02, 0.15),
        debt_to_value=(0, 0.9),
        tax_rate=(0, 0.95),
        risk_free_rate=(-0.02, 0.1),
        investor_tax_debt=(0, 0.6),
        investor_tax_equity=(0, 0.6),
        formula=FORMULAS,
    )
)
def test_whole_range(case):
    assert_close(results("discount-rate", case), derive(case))
