"""The rules of a deal and of the interest barrier, each on figures that can be followed by hand."""

import pytest

from aftertax.core.finance import ledger
from aftertax.core.finance.operations import lines
from tests.core.faults import plant
from tests.core.models.company.cases import LEVEL, PLANNED
from tests.derivations.company import derive
from tests.support import answer, assert_close, fields_in, refusal, results, warning_codes

BARRIER = PLANNED | {
    "ebit_forecast": None,
    "ebitda_forecast": [6, 6],
    "depreciation_forecast": [0, 0],
    "interest_cap": 0.3,
    "interest_threshold": 3,
}
ROOM = BARRIER | {"interest_threshold": 0, "interest_room_years": 1, "debt_schedule": [10, 80, 0]}


def column(request, name):
    return [year[name] for year in results("company", request)["years"]]


@pytest.mark.parametrize(("interest", "deducted"), [(2.9, 2.9), (3, 1.8), (4, 1.8)])
def test_a_threshold_is_a_cliff(interest, deducted):
    request = BARRIER | {"cost_of_debt": 0.0625, "debt_schedule": [interest * 16, 0, 0]}
    assert column(request, "interest_deducted")[0] == pytest.approx(deducted)


def test_unused_room_serves_a_later_year():
    """Year 1 leaves 1.3 of its 1.8."""
    assert column(ROOM, "interest_deducted") == pytest.approx([0.5, 3.1])
    assert column(ROOM | {"interest_threshold": 3}, "interest_deducted") == pytest.approx([0.5, 1.8])


def test_interest_that_is_not_deductible_is_not_carried():
    request = PLANNED | {"debt": 200, "interest_deductible": 0.75}
    got = results("company", request)
    assert (got["tax_shield_value"], got["tax_limits_cost"]) == pytest.approx((0.75 * 0.25 * 200, 0))


def test_later_losses_take_the_relief_that_a_limited_opening_loss_cannot():
    request = LEVEL | {"ebit_forecast": [-50, 100], "opening_loss": 300, "opening_loss_limit": 10}
    assert column(request, "tax") == pytest.approx([0, 0.25 * (100 - 20 - 50)])


def test_a_step_up_saves_tax_through_the_run_off_and_is_not_capitalised():
    got = results("company", LEVEL | {"step_up": 150})
    assert got["levered_value"] == pytest.approx(750 + sum(2.5 / 1.1**year for year in range(1, 16)))
    assert got["terminal_cash_flow"] == 75
    assert "balances_dropped" in warning_codes(answer("company", LEVEL | {"step_up": 150, "run_off_years": 3}))


def test_faster_tax_depreciation_defers_tax():
    request = LEVEL | {"depreciation_forecast": [20, 20], "tax_depreciation_forecast": [40, 0]}
    answered = answer("company", request)
    assert answered["results"]["levered_value"] == pytest.approx(750 + 5 / 1.1 - 5 / 1.21)
    assert warning_codes(answered) == []
    assert warning_codes(answer("company", request | {"tax_depreciation_forecast": [40, 20]})) == [
        "tax_depreciation_never_reverses"
    ]
    assert fields_in(refusal("company", request | {"depreciation_forecast": None})) == ["depreciation_forecast"]


@pytest.mark.parametrize(("debt", "debt_growth"), [(50, 0.03), (70, -0.02), (30, 0.03)])
def test_debt_that_grows_apart_from_the_company_crosses_its_limits_in_the_perpetuity(debt, debt_growth):
    request = BARRIER | {"debt": debt, "terminal_debt_growth": debt_growth, "run_off_years": 0, "terminal_growth": 0.01}
    request = {name: value for name, value in request.items() if value is not None}
    assert_close(results("company", request), derive(request), 1e-9)


def test_a_ratio_that_no_path_fits_is_refused_by_name():
    """The company is worth 45 without debt, 45 / (1 - 0.25 L) if exempt, and 54 if capped at 1.8. At a ratio of 95%,
    the interest on those is 2.80 and 2.57, on either side of a threshold of 2.7."""
    problem = refusal("company", BARRIER | {"debt_to_value": 0.95, "interest_threshold": 2.7})
    assert (problem["code"], fields_in(problem)) == ("no_solution", ["interest_threshold"])


@pytest.mark.parametrize(
    ("request_", "fault", "check"),
    [
        (ROOM, (ledger.InterestAccount.deductible, "room + self", "room + 2 * self"), "levered_tax_follows"),
        (
            BARRIER | {"debt": 50},
            (ledger.InterestRules.exempt, "interest < self", "interest > self"),
            "levered_tax_follows",
        ),
        (
            LEVEL | {"opening_loss": 300, "opening_loss_limit": 10},
            (ledger.OpeningLoss.post, "limit - used", "limit"),
            "unlevered_tax_follows",
        ),
        (LEVEL | {"step_up": 150}, (lines._tax_ebit, " / drivers.step_up_years", ""), "lines_follow_the_drivers"),
    ],
)
def test_a_planted_fault_is_caught(monkeypatch, request_, fault, check):
    plant(monkeypatch, *fault)
    assert f"The check {check}" in refusal("company", request_)["detail"]
