"""The limits and orderings of Lund (2005), sections 2 to 5."""

from hypothesis import given
from hypothesis import strategies as st

from tests.derivations.sampling import between, requests, without
from tests.support import assert_close, results

BETAS = ["marginal_beta", "average_beta", "standalone_beta", "marginal_beta_full_offset", "average_beta_full_offset"]
ROUNDING = 1e-12
# The range over which the appendix signs its derivatives.
FIRMS = requests(
    output_beta=(0.2, 2),
    tax_rate=(0.05, 0.65),
    risk_free_rate=[0.05],
    volatility=(0.05, 0.45),
    scale_elasticity=(0.1, 0.95),
)


def solve(firm, **changes):
    return results("loss-offset", firm | changes)


@given(FIRMS)
def test_the_betas_are_ordered(firm):
    got = solve(firm)
    assert got["marginal_beta_full_offset"] - ROUNDING <= got["marginal_beta"] < got["standalone_beta"]
    assert got["marginal_beta"] < got["average_beta"] < firm["output_beta"]
    assert got["marginal_beta_full_offset"] < got["average_beta_full_offset"] <= got["average_beta"] + ROUNDING
    assert 1 < got["required_productivity_full_offset"] <= got["required_productivity"] + ROUNDING


@given(FIRMS, st.sampled_from([{"tax_rate": 0}, {"deduction_now": 1, "deduction_later": 0}]))
def test_no_tax_and_a_cash_flow_tax_are_neutral(firm, neutral):
    assert_close(solve(firm, **neutral), dict.fromkeys(BETAS, firm["output_beta"]) | {"required_productivity": 1})


@given(FIRMS)
def test_constant_returns_merge_marginal_and_average(firm):
    alone = solve(firm)["standalone_beta"]
    assert_close(
        solve(firm, scale_elasticity=1), {"marginal_beta": alone, "average_beta": alone, "entry_cost_ratio": 0}
    )


@given(FIRMS, st.sampled_from([{"volatility": 0.001}, {"scale_elasticity": 0.02}]))
def test_a_safe_tax_position_is_full_offset(firm, safe):
    got = solve(firm, **safe)
    names = ["marginal_beta", "average_beta", "required_productivity"]
    assert_close(got, {name: got[f"{name}_full_offset"] for name in names})


@given(FIRMS)
def test_tax_lowers_beta_and_volatility_raises_it(firm):
    got = solve(firm)
    taxed, wilder = solve(firm, tax_rate=firm["tax_rate"] + 0.05), solve(firm, volatility=firm["volatility"] + 0.05)
    assert taxed["average_beta"] < got["average_beta"] <= wilder["average_beta"] + ROUNDING
    assert got["required_productivity"] < taxed["required_productivity"]
    assert got["required_productivity"] <= wilder["required_productivity"] + ROUNDING


@given(FIRMS, between(0, 0.5))
def test_treating_both_costs_alike_gives_the_standalone_beta(firm, now):
    alike = {
        "deduction_now": now,
        "deduction_later": 1 - now,
        "entry_deduction_now": now,
        "entry_deduction_later": 1 - now,
    }
    got = solve(firm, **alike)
    assert_close(got, {"average_beta": got["standalone_beta"]})


@given(FIRMS, between(0, 1))
def test_an_immediate_entry_deduction_moves_only_the_entry_cost(firm, now):
    usual, got = solve(firm), solve(firm, entry_deduction_now=now, entry_deduction_later=0)
    cost_after_tax = usual["entry_cost_ratio"] * (1 - firm["tax_rate"])
    assert_close(got, usual | {"entry_cost_ratio": cost_after_tax / (1 - firm["tax_rate"] * now)})


@given(FIRMS)
def test_untaxing_recovers_the_output_beta(firm):
    got = solve(firm)
    assert_close(solve(without(firm, "output_beta"), observed_beta=got["average_beta"]), got)


def test_the_average_beta_falls_then_rises_with_the_elasticity():
    firm = {"output_beta": 1, "tax_rate": 0.3, "risk_free_rate": 0.05, "volatility": 0.3}
    low, middle, high = (solve(firm, scale_elasticity=alpha)["average_beta"] for alpha in (0.3, 0.75, 1))
    assert low > middle < high
