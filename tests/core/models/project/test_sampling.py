"""The draws, and whether the standard error tells the truth about them."""

import tracemalloc

import numpy as np
import pytest
from scipy.special import ndtr

from aftertax.core.models.project import shocks
from aftertax.core.models.project.prices import Price
from aftertax.core.numerics.sampling import Design, normal_blocks
from tests.core.models.project.cases import DEBT, column, example, mine, one_year, scale, tax
from tests.derivations import options
from tests.support import answer, assert_close, results, warning_codes

UNRELIABLE = "unreliable_standard_error"


def over_seeds(request):
    axis = {"field": "seed", "values": list(range(1, 201))}
    return answer("project/sweep?detail=results", {"base": request, "axes": [axis]})["cases"]


def errors_off(cases, precise, result="after_tax_npv", error="standard_error"):
    return np.array([(case["results"][result] - precise) / case["results"][error] for case in cases])


def assert_honest(scores):
    """With 32 replicates, two standard errors cover 94.6%: 189 of 200, give or take 3."""
    assert 180 <= (abs(scores) <= 2).sum() <= 197
    assert 0.85 < scores.std() < 1.25
    assert abs(scores.mean()) < 0.3


def one_year_value(revenue):
    return revenue / 1.1 - 0.3 * float(options.taxed_base(revenue / 1.1, 100 / 1.05, 0.3)) - 100


def test_two_standard_errors_cover_the_exact_value_of_one_year():
    assert_honest(errors_off(over_seeds(one_year(revenue=125)), one_year_value(125)))


@pytest.mark.parametrize(
    "changes", [{}, {"volatility": 0.8, "mean_reversion": 0, "paths": 2048}], ids=["as is", "wild"]
)
def test_two_standard_errors_cover_a_precise_value_and_beta_of_thirty_years(changes):
    request = example("project") | changes
    precise, cases = results("project", request | {"paths": 2**18}), over_seeds(request)
    assert_honest(errors_off(cases, precise["after_tax_npv"]))
    assert_honest(errors_off(cases, precise["asset_beta"], "asset_beta", "asset_beta_standard_error"))
    assert not any(UNRELIABLE in warning_codes(case) for case in cases)


STEPS = {"government_scale": scale("r_factor", [1, 1.4], [0.1, 0.3, 0.6]), "cost_ceiling": 0.7}
ERRORS = {
    "after_tax_npv": "standard_error",
    "asset_beta": "asset_beta_standard_error",
    "after_tax_npv_full_offset": "full_offset_standard_error",
    "loss_offset_cost": "loss_offset_cost_standard_error",
    "tax_shield_value": "tax_shield_standard_error",
    "tax_shield_beta": "tax_shield_beta_standard_error",
}


@pytest.mark.parametrize("terms", [{}, {"sharing": STEPS}], ids=["no steps", "steps"])
def test_two_standard_errors_cover_precise_values_and_betas_with_debt(terms):
    request = mine(tax(deductions=[0.25] * 4, interest_cap=0.1), debt_schedule=DEBT, paths=1024, **terms)
    precise, cases = results("project", request | {"paths": 2**18}), over_seeds(request)
    for result, error in ERRORS.items():
        assert_honest(errors_off(cases, precise[result], result, error))


def test_two_standard_errors_cover_a_precise_value_under_a_wild_price_and_a_scale():
    request = mine(sharing=STEPS, volatility=1.5, paths=1024)
    assert_honest(errors_off(over_seeds(request), results("project", request | {"paths": 2**18})["after_tax_npv"]))


def test_two_standard_errors_cover_the_exact_value_and_beta_of_a_step():
    """From a price of 130 a royalty takes a quarter of all revenue, which makes it an asset-or-nothing option."""
    request = one_year(revenue=125, taxes=[tax("refund", rate=0)], royalty_scale=scale("price", [130], [0, 0.25]))
    revenue = 125 / 1.1
    z = np.log(revenue / (130 / 1.05)) / 0.3 + 0.15
    value = revenue * (1 - 0.25 * ndtr(z))
    jump = 0.25 * revenue * np.exp(-z * z / 2) / np.sqrt(2 * np.pi) / 0.3
    assert jump / value > 0.35
    cases = over_seeds(request | {"paths": 1024})
    assert_honest(errors_off(cases, value - 100))
    assert_honest(errors_off(cases, 1 - jump / value, "asset_beta", "asset_beta_standard_error"))


@pytest.mark.parametrize("threshold", [300, 400])
def test_a_step_that_few_paths_reach_is_covered_or_warned_of(threshold):
    terms = scale("price", [threshold], [0, 0.5])
    cases = over_seeds(one_year(revenue=125, taxes=[tax("refund", rate=0)], royalty_scale=terms, paths=1024))
    value = 125 / 1.1 * (1 - 0.5 * ndtr(np.log(125 / 1.1 / (threshold / 1.05)) / 0.3 + 0.15)) - 100
    missed = abs(errors_off(cases, value)) > 2
    assert sum(miss and UNRELIABLE not in warning_codes(case) for miss, case in zip(missed, cases, strict=True)) <= 20


def test_a_loss_that_few_paths_see_is_covered_or_warned_of():
    value, cases = one_year_value(330), over_seeds(one_year(revenue=330))
    missed = [
        case for case in cases if abs(case["results"]["after_tax_npv"] - value) > 2 * case["results"]["standard_error"]
    ]
    assert len(missed) > 40
    assert sum(UNRELIABLE not in warning_codes(case) for case in missed) <= 10
    assert warning_codes(answer("project", one_year(revenue=330, paths=2**20))) == []


def test_a_tax_that_only_unseen_high_prices_would_pay_is_warned_of():
    request = mine(tax(opening_loss=1e9), volatility=2.0)
    assert UNRELIABLE in warning_codes(answer("project", request))


def test_the_same_seed_gives_the_same_answer_and_another_does_not():
    first = answer("project", mine())
    assert answer("project", first["inputs"]) == first
    assert results("project", mine(seed=1))["after_tax_npv"] != first["results"]["after_tax_npv"]


@pytest.mark.parametrize(("asked", "used"), [(256, 256), (257, 272), (4096, 4096), (10_000, 10_240)])
def test_the_paths_that_were_used_are_reported(asked, used):
    report = answer("project", mine(paths=asked, seed=7))["diagnostics"]["simulation"]
    assert report == {"method": "scrambled_sobol", "paths": used, "seed": 7}


def test_a_certain_price_takes_one_path():
    report = answer("project", mine(volatility=0))["diagnostics"]["simulation"]
    assert report == {"method": "deterministic", "paths": 1, "seed": 0}


@pytest.mark.parametrize(
    ("field", "start"), [("price_scale", 1.0), ("volatility", 0.3), ("mean_reversion", 0.0), ("mean_reversion", 9.9)]
)
def test_a_sweep_is_far_smoother_than_its_error(field, start):
    axis = {"field": field, "start": start, "stop": start + 0.01, "points": 11}
    points = [case["results"] for case in answer("project/sweep", {"base": mine(), "axes": [axis]})["cases"]]
    for result, error in (("after_tax_npv", "standard_error"), ("asset_beta", "asset_beta_standard_error")):
        assert abs(np.diff(column(points, result), 3)).max() < 0.2 * points[0][error]


def test_beta_can_be_the_goal_of_a_search():
    target = results("project", mine(tax(rate=0.437)))["asset_beta"]
    found = answer(
        "project/goal-seek", {"base": mine(tax()), "vary": "taxes.0.rate", "result": "asset_beta", "target": target}
    )
    assert found["inputs"]["taxes"][0]["rate"] == pytest.approx(0.437, abs=1e-6)


def test_every_replicate_is_a_net_however_it_is_cut_into_blocks():
    blocks = normal_blocks(Design(replicates=17, depth=6), dimensions=40, seed=3, most_paths=100)
    points = ndtr(np.concatenate(list(blocks), axis=-1))
    assert (np.sort((points * 64).astype(int)) == np.arange(64)).all()
    assert (np.sort((points[0] * 8).astype(int) * 8 + (points[1] * 8).astype(int)) == np.arange(64)).all()
    assert len(np.unique(points[0, :, 0])) == 17


@pytest.mark.parametrize("terms", [{}, {"sharing": STEPS, "debt_schedule": DEBT}], ids=["plain", "steps and debt"])
def test_the_answer_does_not_depend_on_the_size_of_a_block(monkeypatch, terms):
    whole = results("project", mine(**terms))
    monkeypatch.setattr(shocks, "BLOCK_PATH_YEARS", 1)
    assert_close(results("project", mine(**terms)), whole)


@pytest.mark.parametrize("phi", [1.0, 0.9, 5e-5])
@pytest.mark.parametrize("years", [2, 3, 200])
def test_the_components_give_the_covariance_of_the_process(phi, years):
    weights = np.array([[0.3 * phi ** (t - s) if s <= t else 0 for s in range(1, years)] for t in range(years)])
    loadings = Price(0.3, phi, years).loadings()
    np.testing.assert_allclose(loadings @ loadings.T, weights @ weights.T, atol=1e-9)
    assert (np.diff(np.square(loadings).sum(axis=0)) < 0).all()


def test_memory_does_not_grow_with_paths():
    def peak(paths):
        results("project", mine(paths=paths))
        tracemalloc.start()
        try:
            results("project", mine(paths=paths))
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(2**18) < 1.2 * peak(2**13)


def test_a_tax_that_no_path_pays_shows_as_nothing():
    rows = results("project", example("project"))["tax_years"]
    assert min(column(rows, "tax")) == 0
    assert [(row["tax"], row["paying_probability"]) for row in rows[:4]] == [(0, 0)] * 4
