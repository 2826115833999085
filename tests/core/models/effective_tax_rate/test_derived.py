"""effective-tax-rate against a closed form and a year-by-year ledger, both derived apart, and against known results."""

import random

import pytest

from aftertax.catalog.entries import MODELS
from tests.derivations.effective_tax_rate import derive, derive_by_ledger
from tests.support import answer, assert_close, results

MODEL = "effective-tax-rate"
EXAMPLE = MODELS[MODEL].example
SCHEDULES = [
    {"method": "expensing"},
    {"method": "none"},
    {"method": "straight_line", "life": 7.5},
    {"method": "straight_line", "life": 0.5},
    {"method": "declining_balance", "rate": 0.4},
    {"method": "macrs", "life": 7},
    {"method": "declining_to_straight", "rate": 0.25, "life": 9.5},
    {"method": "declining_to_straight", "rate": 0.05, "life": 6},
    {"method": "declining_to_straight", "rate": 1, "life": 4},
    {"method": "schedule", "deductions": [0, 0.7, 0.2, 0.1]},
    {"method": "schedule", "deductions": [0.6]},
]


def one_asset(schedule, **terms):
    return EXAMPLE | {"assets": [{"name": "Plant", "depreciation_rate": 0.1} | schedule]} | terms


def drawn(seed, shape=None):
    """Every term of the model at once. Requests with one `shape` have the same methods."""
    rng = random.Random(seed)

    def some(**spans):
        return {name: rng.uniform(*span) for name, span in spans.items() if rng.random() < 0.7}

    assets = []
    for place, schedule in enumerate(random.Random(shape or seed).sample(SCHEDULES, 3)):
        asset = {"name": f"Asset {place}", "depreciation_rate": rng.uniform(0, 0.4)} | schedule
        asset |= {"weight": rng.uniform(0.1, 5)} if seed % 4 else {}
        asset |= some(bonus=(0, 1), credit=(0, 0.3), basis_reduction=(0, 1))
        asset |= some(property_tax=(0, 0.02), fifo_share=(0, 1))
        if "life" in asset:
            asset["life"] = rng.choice([3, 5, 20]) if asset["method"] == "macrs" else rng.uniform(0.5, 30)
        assets.append(asset)
    request = {"tax_rate": rng.uniform(0, 0.6), "real_rate": rng.uniform(0.02, 0.1), "assets": assets}
    request |= {"inflation": rng.uniform(-0.01, 0.1)} | some(profit_rate=(0.05, 0.5), notional_rate=(0, 0.1))
    request |= some(debt_share=(0, 0.6), new_equity_share=(0, 0.4), interest_deductible=(0, 1))
    return request | some(investor_tax_debt=(0, 0.5), dividend_tax=(0, 0.5), gains_tax=(0, 0.4))


@pytest.mark.parametrize("seed", range(60))
def test_every_result_against_the_formula_and_the_ledger(seed):
    request = drawn(seed)
    got = results(MODEL, request)
    assert_close(got, derive(request))
    assert_close(got, derive_by_ledger(request))


@pytest.mark.parametrize("seed", range(8))
def test_each_source_of_finance_is_the_request_with_that_source_alone(seed):
    request = drawn(seed)
    for row, (debt, issued) in zip(results(MODEL, request)["financing"], [(0, 0), (0, 1), (1, 0)], strict=True):
        alone = derive_by_ledger(request | {"debt_share": debt, "new_equity_share": issued})
        assert_close(row, {name: value for name, value in alone.items() if name != "assets"})


@pytest.mark.parametrize("shape", range(1, 9))
def test_cases_computed_together_keep_their_own_terms(shape):
    cases = [drawn(100 + seed, shape) for seed in range(3)]  # As many as there are assets, so a swap of axes shows.
    for case, answered in zip(cases, answer(f"{MODEL}/batch", {"cases": cases})["cases"], strict=True):
        assert_close(answered["results"], derive(case))


@pytest.mark.parametrize("schedule", SCHEDULES)
@pytest.mark.parametrize("debt_share", [0, 0.4])
def test_an_allowance_for_equity_at_the_interest_rate_is_neutral(schedule, debt_share):
    got = results(MODEL, one_asset(schedule, notional_rate=1.05 * 1.02 - 1, debt_share=debt_share))
    assert_close(got, {"cost_of_capital": 0.05, "marginal_rate": 0, "average_rate": 0.25 * (0.2 - 0.05) / 0.2})


def test_a_cash_flow_tax_is_neutral():
    got = results(MODEL, one_asset({"method": "expensing"}, interest_deductible=0))
    assert [row["cost_of_capital"] for row in got["financing"]] == pytest.approx([0.05] * 3)


def test_the_average_rate_runs_from_the_marginal_rate_to_the_statutory_one():
    """It is their mean, weighted by the part of the profit that the cost of capital takes."""
    got = results(MODEL, EXAMPLE)
    normal = got["cost_of_capital"] / 0.2
    assert got["average_rate"] == pytest.approx(normal * got["marginal_rate"] + (1 - normal) * 0.25)


@pytest.mark.parametrize("schedule", SCHEDULES[:1] + SCHEDULES[2:-1])
@pytest.mark.parametrize("real_rate", [0, 1e-11, -1e-8, -0.02])
def test_a_notional_deduction_at_and_near_a_discount_rate_of_zero(schedule, real_rate):
    request = one_asset(schedule, real_rate=real_rate, inflation=0, notional_rate=0.03)
    expected = derive(request | {"real_rate": 0}) if abs(real_rate) < 1e-6 else derive_by_ledger(request)
    assert results(MODEL, request)["cost_of_capital"] == pytest.approx(
        expected["cost_of_capital"], abs=2 * abs(real_rate) * (abs(real_rate) < 1e-6) + 1e-12
    )


@pytest.mark.parametrize("debt_share", [0, 0.5])
def test_with_the_first_allowance_a_year_later_it_is_depreciable_asset(debt_share):
    """Without risk or inflation, and with tax depreciation equal to wear, as the page says."""
    late = {"method": "schedule", "deductions": [0, *(0.1 * 0.9**year for year in range(300))]}
    got = results(MODEL, one_asset(late, inflation=0, debt_share=debt_share))
    terms = {"operating_rate": 0.05, "risk_free_rate": 0.05, "tax_rate": 0.25, "depreciation_rate": 0.1}
    lund = results("depreciable-asset", terms | {"debt_share": debt_share})
    assert got["cost_of_capital"] == pytest.approx(lund["required_return_before_tax"], rel=1e-10)


def test_the_two_timings_that_the_page_quotes():
    early = one_asset({"method": "declining_balance", "rate": 0.1}, inflation=0, debt_share=0)
    assert results(MODEL, early)["cost_of_capital"] == pytest.approx(0.05 * (1 - 0.25 * 0.1) / 0.75)
