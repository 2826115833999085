"""buyout against a derivation that iterates every balance, and against company and npv."""

import pytest

from aftertax.catalog.entries import MODELS
from aftertax_schemas.specs import specs_of
from tests.core.models.buyout.cases import PLAIN, drawn
from tests.derivations.buyout import derive
from tests.derivations.sampling import without
from tests.support import answer, assert_close, results


@pytest.mark.parametrize("seed", range(150))
def test_every_result_and_every_movement(seed):
    assert_close(results("buyout", drawn(seed)), derive(drawn(seed)), 1e-9)


def test_the_example():
    assert_close(results("buyout", MODELS["buyout"].example), derive(MODELS["buyout"].example), 1e-9)


@pytest.mark.parametrize("ebitda", [20, 120])
@pytest.mark.parametrize("threshold", [58, 58.6, 58.7, 58.9, 59, 59.9, 60, 60.1, 62, 63])
def test_average_interest_near_a_threshold_is_what_iterating_from_the_opening_balances_gives(ebitda, threshold):
    """At 58.7 and 58.9, a year that starts above the threshold has a solution on both sides of it."""
    request = PLAIN | {"interest_on": "average", "interest_cap": 0.1, "interest_threshold": threshold}
    request |= {"ebitda_forecast": [ebitda, 120]}
    assert_close(results("buyout", request), derive(request), 1e-9)


def test_average_interest_at_the_highest_rates():
    tranches = [{"amount": 60, "rate": rate, "pik_rate": 0.5, "swept": True} for rate in (1, 0)]
    request = PLAIN | {"interest_on": "average", "tranches": tranches, "tax_rates": [0.1, 0.9]}
    assert_close(results("buyout", request), derive(request), 1e-9)


@pytest.mark.parametrize("seed", range(60))
def test_company_with_the_debt_schedule_that_it_finds_pays_the_same_tax_and_has_the_same_value(seed):
    """company has one cost of debt, on opening balances. Interest in kind is, to it, interest paid and lent again."""
    request = drawn(seed) | {"interest_on": "opening", "revolver_rate": 0.08, "unlevered_rate": 0.12}
    for place, tranche in enumerate(request["tranches"]):
        tranche |= {"rate": 0.08 - 0.02 * place, "pik_rate": 0.02 * place}
    deal = results("buyout", request)
    shared = {name: value for name, value in request.items() if name in specs_of(MODELS["company"].request)}
    schedule = [deal["debt"], *(year["closing_debt"] for year in deal["years"])]
    plan = {"debt_schedule": schedule, "cost_of_debt": 0.08, "debt_policy": "continuous_leverage"}
    company = results("company", shared | plan)
    yearly = ("tax", "unlevered_tax", "tax_shield", "interest_deducted", "disallowed_interest", "loss_carried")
    expected = {name: company[name] for name in ("unlevered_value", "tax_shield_value", "horizon_value")}
    assert_close(deal, expected | {"years": [{name: year[name] for name in yearly} for year in company["years"]]}, 1e-9)


@pytest.mark.parametrize("seed", range(30))
def test_the_highest_price_earns_the_target_and_the_irr_is_that_of_npv(seed):
    request = drawn(seed) | {"target_irr": 0.2, "exit_multiple": 12}
    deal = results("buyout", request)
    flows = [-deal["sponsor_equity"], *[0] * (request["years"] - 1), deal["exit_equity"]]
    assert results("npv", {"cash_flows": flows})["irr"] == pytest.approx(deal["equity_irr"])
    at_most = without(request, "entry_multiple") | {"purchase_price": deal["highest_price"]}
    assert results("buyout", at_most)["equity_irr"] == pytest.approx(0.2)


@pytest.mark.parametrize("seed", range(20))
def test_cases_computed_together_keep_their_own_terms(seed):
    request = drawn(seed) | {"loss_offset": "carry_forward"}
    names = ("opening_loss", "interest_cap", "interest_threshold", "sweep_share")
    terms = [(0, 1, 0, 1), (300, 0.1, 20, 0.5), (50, 0.2, 40, 0), (0, 0, 10, 1), (9, 0, 90, 0.2), (90, 0.05, 30, 1)]
    cases = [request | dict(zip(names, values, strict=True)) for values in terms]
    for case, answered in zip(cases, answer("buyout/batch", {"cases": cases})["cases"], strict=True):
        assert_close(answered["results"], results("buyout", case), 1e-10)
