"""Round trips, limits and orderings of Cooper and Nyborg (2005), section 4."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.derivations.sampling import requests, without
from tests.support import assert_close, results

FORMULAS = ["cooper_nyborg", "continuous", "miles_ezzell", "brealey_myers", "sick", "taggart", "riskless_debt"]
FIRMS = requests(
    unlevered_rate=(0.08, 0.15),
    cost_of_debt=(0.045, 0.08),
    debt_to_value=(0.05, 0.8),
    tax_rate=(0.25, 0.6),
    risk_free_rate=(0, 0.04),
    investor_tax_debt=(0, 0.2),
    investor_tax_equity=(0, 0.4),
)


def wacc(case, **changes):
    return results("discount-rate", case | changes)["wacc"]


@given(FIRMS, st.sampled_from(FORMULAS), st.sampled_from(["wacc", "cost_of_equity"]))
def test_unlevering_undoes_relevering(firm, formula, observed):
    case = firm | {"formula": formula}
    levered = results("discount-rate", case)
    assert_close(results("discount-rate", without(case, "unlevered_rate") | {observed: levered[observed]}), levered)


@given(FIRMS)
def test_riskless_debt_gives_taggarts_formula(firm):
    riskless = firm | {"cost_of_debt": firm["risk_free_rate"]}
    assert wacc(riskless) == pytest.approx(wacc(riskless, formula="taggart"), abs=1e-13)


@given(FIRMS)
def test_no_investor_taxes_gives_miles_ezzell(firm):
    plain = without(firm, "investor_tax_debt", "investor_tax_equity")
    assert wacc(plain) == pytest.approx(wacc(plain, formula="miles_ezzell"), abs=1e-13)


@given(FIRMS)
def test_ignoring_the_debt_spread_overstates_the_rate(firm):
    assert wacc(firm) < wacc(firm, formula="sick") <= firm["unlevered_rate"] + 1e-15


@given(FIRMS)
def test_more_debt_lowers_the_rate(firm):
    assert wacc(firm, debt_to_value=firm["debt_to_value"] + 0.1) < wacc(firm)


def test_debt_is_irrelevant_in_millers_equilibrium():
    case = {"unlevered_rate": 0.09, "cost_of_debt": 0.06, "debt_to_value": 0.5, "risk_free_rate": 0.05}
    got = results("discount-rate", case | {"tax_rate": 0.3, "investor_tax_debt": 0.3})
    assert_close(got, {"wacc": 0.09, "net_tax_advantage": 0, "riskless_equity_rate": 0.035})
