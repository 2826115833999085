"""The interest tax shield against dcf, options and quadrature; and what debt is refused and warned of."""

import numpy as np
import pytest
from scipy.special import ndtri

from tests.core.models.project import reference
from tests.core.models.project.cases import CERTAIN, DEBT, column, mine, notices, on_profit_oil, one_year, scale, tax
from tests.derivations import options, project_path
from tests.support import answer, assert_close, fields_in, refusal, results

MANY = 2**16


def test_under_refund_the_shield_is_dcfs_value_for_fixed_debt():
    firm = {"free_cash_flows": [400] * 6, "tax_rate": 0.3, "unlevered_rate": 0.08, "terminal_value": 0}
    firm |= {"cost_of_debt": 0.04, "debt_policy": "fixed_debt", "debt_schedule": DEBT}
    value = results("dcf", firm)["tax_shield_value"]
    assert_close(value, reference.present_value([0, *(0.3 * 0.04 * debt for debt in DEBT[:-1])], 0.04))
    expected = {"tax_shield_value": value, "tax_shield_value_if_certain": value, "tax_shield_standard_error": 0}
    found = results("project", mine(tax("refund"), debt_schedule=DEBT, volatility=0.8))
    assert_close(found, expected | {"tax_shield_beta": 0, "full_offset_standard_error": None})


@pytest.mark.parametrize(("revenue", "volatility", "rate"), [(125, 0.3, 0.05), (90, 0.2, 0.12), (200, 1.0, 0.05)])
def test_over_one_year_the_shield_is_a_spread_of_two_calls(revenue, volatility, rate):
    request = one_year(revenue=revenue, volatility=volatility, debt_schedule=[80, 0], interest_rate=rate, paths=MANY)
    found = results("project", request)
    calls = [(revenue / 1.1, strike / 1.05, volatility) for strike in (100, 100 + 80 * rate)]
    value = 0.3 * float(options.taxed_base(*calls[0]) - options.taxed_base(*calls[1]))
    low, high = (float(options.paying_probabilities(*call)[0]) for call in calls)
    beta = 0.3 * revenue / 1.1 * (low - high) / value
    assert abs(found["tax_shield_value"] - value) < 4 * found["tax_shield_standard_error"] < 1e-3 * value
    assert abs(found["tax_shield_beta"] - beta) < 4 * found["tax_shield_beta_standard_error"] < 0.02 * beta
    assert_close(found["tax_shield_value_if_certain"], 0.3 * 80 * rate / 1.05)


SLIDING = {"government_scale": scale("r_factor", [1.2], [0.1, 0.5]), "cost_ceiling": 0.7}


@pytest.mark.parametrize(("terms", "tolerance"), [({}, 1), ({"sharing": SLIDING}, 12)], ids=["taxes", "and a step"])
def test_over_two_years_values_and_betas_match_quadrature(terms, tolerance):
    """The nodes are a Fibonacci lattice on a widened normal. A slope in the first shock is a covariance with it."""
    first = tax(name="first", deductions=[0.3, 0.4, 0.3], carry_back_years=1, loss_cap=0.8, interest_cap=0.15)
    second = tax(rate=0.4, carry_forward_interest=0.1, deducts=["first"], deducts_interest=True)
    lists = {"investment": [100, 0, 0], "production": [0, 10, 8], "expected_prices": [0, 14, 15]}
    lists |= {"operating_cost": [0, 20, 60], "debt_schedule": [90, 60, 0]}
    request = mine(first, second, **lists, **terms, interest_rate=0.15, mean_reversion=0.3, paths=MANY)

    shocks = 1.5 * ndtri((np.outer(np.arange(10946), [1, 6765]) % 10946 + 0.5) / 10946)
    weights = np.exp(np.square(shocks).sum(axis=1) * (1 / 1.5**2 - 1) / 2)
    weights /= weights.sum()
    prices = [reference.prices_after(request, pair, risk_neutral=True) for pair in shocks.tolist()]
    levered = np.array([project_path.value(request, path) for path in prices])
    shield = levered - [project_path.value(project_path.without_debt(request), path) for path in prices]

    def beta(values):
        return 0.8 * (weights * shocks[:, 0]) @ values / 0.3 / (weights @ values)

    found = results("project", request)
    assert found["after_tax_npv"] == pytest.approx(weights @ levered, abs=3e-3 * tolerance)
    assert found["tax_shield_value"] == pytest.approx(weights @ shield, abs=1e-3 * tolerance)
    assert found["tax_shield_value"] < 0.8 * found["tax_shield_value_if_certain"]
    assert found["asset_beta"] == pytest.approx(beta(levered + 100), abs=2e-4 * tolerance)
    assert found["tax_shield_beta"] == pytest.approx(beta(shield), abs=5e-3)


@pytest.mark.parametrize("terms", [{}, {"sharing": SLIDING}], ids=["taxes", "and a step"])
def test_the_shield_is_what_the_debt_adds_on_the_same_draws_and_the_betas_add_up(terms):
    request = mine(tax(interest_cap=0.1), **terms)
    unlevered, found = results("project", request), results("project", request | {"debt_schedule": DEBT})
    shield, value = found["tax_shield_value"], unlevered["after_tax_npv"] + 300
    assert_close(found["after_tax_npv"], unlevered["after_tax_npv"] + shield)
    assert_close(found["unlevered_beta"], unlevered["asset_beta"])
    mixed = (value * unlevered["asset_beta"] + shield * found["tax_shield_beta"]) / (value + shield)
    assert_close(found["asset_beta"], mixed)


def test_other_income_makes_the_shield_certain_and_each_limit_lowers_it():
    def shield(*taxes, **changes):
        return results("project", mine(*taxes, debt_schedule=DEBT, **changes))

    ample = shield(tax(interest_cap=0.3), other_income=[1e6] * 7)
    assert_close(ample, {"tax_shield_value": ample["tax_shield_value_if_certain"], "tax_shield_beta": 0}, 1e-8)
    caps = [{}, {"interest_cap": 0.1}, {"interest_cap": 0.1, "interest_cap_base": "ebit"}, {"interest_cap": 0}]
    values = [shield(tax("refund", deductions=[0.2] * 5, **cap))["tax_shield_value"] for cap in caps]
    assert (np.diff(values) < 0).all()
    assert_close(values[-1], 0)


def earning(profits, *taxes, **changes):
    """A certain project with these profits after year 0, which pays interest of 10 a year."""
    years = len(profits) + 1
    lists = {"investment": [0] * years, "production": [0, *profits], "expected_prices": [1] * years}
    debt = {"debt_schedule": [200] * len(profits) + [0], "operating_cost": None}
    return mine(*taxes, **lists | debt | CERTAIN | changes)


def test_a_cap_carries_interest_forward_and_warns_of_what_is_left():
    found = answer("project", earning([20, 60, 10], tax(rate=0.5, interest_cap=0.3)))
    rows = found["results"]["tax_years"]
    assert_close(column(rows, "interest_deducted"), [0, 6, 14, 3])
    assert_close(column(rows, "disallowed_interest"), [0, 4, 0, 7])
    assert_close(column(found["results"]["years"], "tax_shield"), [0, 3, 7, 1.5])
    assert_close(notices(found), [["interest_never_deducted", "taxes.0.interest_cap", 7, 30]])


def test_interest_that_only_deepens_a_lost_loss_is_warned_of():
    """The second tax loses 10 - 4 in year 1; the first one's saving of 0.5 x 4 raises its base there by as much."""
    first, second = tax("none", name="a", rate=0.5), tax("none", deducts=["a"], deducts_interest=True)
    found = answer("project", earning([4, 60], first, second))
    assert_close(notices(found), [["interest_left_in_losses", f"taxes.{place}.loss_offset", 20, 6] for place in (0, 1)])


def test_a_debt_that_no_tax_deducts_saves_nothing_and_is_warned_of():
    found = answer("project", earning([50, 50], tax(deducts_interest=False)))
    assert_close(found["results"], {"tax_shield_value": 0, "tax_shield_value_if_certain": 0, "tax_shield_beta": None})
    assert_close(notices(found)[0], ["interest_never_deducted", "taxes", 20])


@pytest.mark.parametrize(
    ("first", "second", "warned"),
    [(None, None, 1), (True, None, 1), (None, True, 0), (None, False, 0), (False, None, 0)],
)
def test_a_second_tax_that_deducts_interest_by_default_is_warned_of(first, second, warned):
    request = earning([50, 50], tax(name="a", deducts_interest=first), tax(deducts_interest=second))
    found = answer("project", request)
    assert notices(found) == [["interest_deducted_twice", "taxes.1.deducts_interest"]] * warned
    assert answer("project", found["inputs"]) == found


@pytest.mark.parametrize(
    ("body", "field"),
    [
        (mine(interest_rate=0.06), "interest_rate"),
        (mine(tax(interest_cap=0.3)), "taxes.0.interest_cap"),
        (mine(tax(deducts_interest=True)), "taxes.0.deducts_interest"),
        (mine(tax(interest_cap_base="ebit"), debt_schedule=DEBT), "taxes.0.interest_cap_base"),
        (mine(tax(interest_cap=0.3, deducts_interest=False), debt_schedule=DEBT), "taxes.0.interest_cap"),
        (mine(on_profit_oil(deductions=[1]), sharing=SLIDING), "taxes.0.deductions"),
        (mine(on_profit_oil(deductions_start=2), sharing=SLIDING), "taxes.0.deductions_start"),
    ],
)
def test_an_input_without_effect_is_warned_of(body, field):
    assert ["ignored_input", field] in notices(answer("project", body))


@pytest.mark.parametrize(
    ("debt", "field", "words"),
    [
        ([*DEBT[:-1], 25], "debt_schedule.6", "leaves 25 owed at the end of year 6"),
        (DEBT[:-1], "debt_schedule", "a length of 6"),
        ([-1, *DEBT[1:]], "debt_schedule.0", "at least 0"),
    ],
)
def test_a_bad_debt_schedule_is_refused(debt, field, words):
    problem = refusal("project", mine(debt_schedule=debt))
    assert (problem["status"], fields_in(problem)) == (422, [field])
    assert words in problem["detail"]
