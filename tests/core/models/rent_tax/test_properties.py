"""How the five cases of Lund (2000) meet and differ."""

from hypothesis import given

from tests.derivations.rent_tax import PROBABILITIES
from tests.derivations.sampling import between, requests
from tests.support import assert_close, results

PROJECTS = requests(
    output_beta=(0.5, 2),
    cost_beta=(0, 0.5),
    revenue_to_cost=(3, 10),
    debt_share=(0, 0.8),
    risk_free_rate=(0.01, 0.1),
    tax_rate=(0.05, 0.3),
    special_tax_rate=(0, 0.5),
    deduction_now=(0.05, 0.3),
    deduction_later=(0.2, 0.7),
)


def solve(project, **changes):
    got = results("rent-tax", project | changes)
    return {name: got[name] for name in ("required_productivity", "equity_beta", "equity_value")}


@given(PROJECTS)
def test_a_cash_flow_tax_is_neutral(project):
    expensed = {"deduction_now": 1, "deduction_later": 0, "special_deduction_now": 1, "special_deduction_later": 0}
    untaxed = solve(project, debt_share=0, tax_rate=0, special_tax_rate=0)
    assert_close(
        solve(project, debt_share=0, **expensed), {"required_productivity": 1, "equity_beta": untaxed["equity_beta"]}
    )


@given(PROJECTS)
def test_without_tax_debt_moves_risk_but_not_investment(project):
    untaxed = project | {"tax_rate": 0, "special_tax_rate": 0}
    levered_beta = solve(untaxed, debt_share=0)["equity_beta"] / (1 - project["debt_share"])
    assert_close(solve(untaxed), {"required_productivity": 1, "equity_beta": levered_beta})


@given(PROJECTS)
def test_sure_probabilities_give_the_deferred_case(project):
    sure = solve(project, tax_position="uncertain", **dict.fromkeys(PROBABILITIES, 1))
    assert_close(sure, solve(project, tax_position="deferred"))


@given(PROJECTS, between(0.2, 1))
def test_delay_and_doubt_each_raise_the_required_productivity(project, volatility):
    positions = [{}, {"tax_position": "deferred"}, {"tax_position": "uncertain", "volatility": volatility}]
    certain, deferred, uncertain = (solve(project, **position)["required_productivity"] for position in positions)
    assert certain < deferred < uncertain


@given(PROJECTS, between(0.05, 1))
def test_solved_probabilities_can_be_given_back(project, volatility):
    uncertain = project | {"tax_position": "uncertain"}
    solved = results("rent-tax", uncertain | {"volatility": volatility})
    assert_close(results("rent-tax", uncertain | {name: solved[name] for name in PROBABILITIES}), solved)
