"""Every refusal and warning of effective-tax-rate, and its checks against planted faults."""

import pytest

from aftertax.core.finance import depreciation
from aftertax.core.models.effective_tax_rate import rates, rent
from tests.core.faults import plant
from tests.core.models.effective_tax_rate.test_derived import EXAMPLE, MODEL, one_asset
from tests.support import answer, fields_in, refusal, results

LAND, EXPENSED = {"method": "none"}, {"method": "expensing"}


@pytest.mark.parametrize(
    ("case", "code", "field"),
    [
        (EXAMPLE | {"debt_share": 0.95}, "invalid_input", "debt_share"),
        (EXAMPLE | {"tax_rate": 25}, "invalid_input", "tax_rate"),
        (EXAMPLE | {"profit_rate": 0}, "invalid_input", "profit_rate"),
        (EXAMPLE | {"assets": EXAMPLE["assets"] * 167}, "invalid_input", "assets"),
        (one_asset(LAND | {"weight": 0}), "invalid_input", "assets.0.weight"),
        (
            EXAMPLE | {"assets": [*EXAMPLE["assets"][:2], EXAMPLE["assets"][2] | {"weight": None}]},
            "invalid_input",
            "assets.2.weight",
        ),
        (one_asset({"method": "macrs", "life": 6}), "invalid_input", "assets.0.life"),
        (one_asset({"method": "declining_to_straight", "life": 6}), "invalid_input", "assets.0.rate"),
        (one_asset({"method": "schedule"}), "invalid_input", "assets.0.deductions"),
        (one_asset({"method": "schedule", "deductions": [60, 40]}), "invalid_input", "assets.0.deductions.0"),
        (one_asset({"method": "declining_balance", "rate": 0.01}, real_rate=-0.04), "unbounded_value", "assets.0.rate"),
        (one_asset(LAND, real_rate=0, inflation=0, notional_rate=0.02), "unbounded_value", "notional_rate"),
        (EXAMPLE | {"real_rate": -0.6, "gains_tax": 0.5}, "no_solution", "real_rate"),
    ],
)
def test_a_refusal_names_its_field(case, code, field):
    problem = refusal(MODEL, case)
    assert (problem["code"], fields_in(problem)) == (code, [field])


@pytest.mark.parametrize(
    ("case", "expected"),
    [
        (EXAMPLE, []),
        (EXAMPLE | {"debt_share": 0.7, "new_equity_share": 0.3}, []),
        (one_asset(LAND, real_rate=0.01, inflation=-0.02), []),
        (EXAMPLE | {"profit_rate": 0.03}, [("profit_below_cost_of_capital", "profit_rate")]),
        (one_asset(EXPENSED | {"credit": 0.1}), [("marginal_rate_unstable", None)]),
        (one_asset(EXPENSED | {"credit": 0.8}), [("relief_exceeds_cost", "assets.0"), ("undefined_result", None)]),
        (one_asset(EXPENSED | {"fifo_share": 1}), [("fifo_with_allowances", "assets.0.fifo_share")]),
        (one_asset(LAND | {"basis_reduction": 1}), [("ignored_input", "assets.0.basis_reduction")]),
        (one_asset(LAND | {"life": 5}), [("ignored_input", "assets.0.life")]),
        (one_asset({"method": "schedule", "deductions": [0.5]}), [("partial_deductions", "assets.0.deductions")]),
        (one_asset({"method": "schedule", "deductions": [1.1]}), [("deductions_exceed_cost", "assets.0.deductions")]),
        (EXAMPLE | {"investor_tax_debt": 0.3}, [("average_rate_with_personal_taxes", "investor_tax_debt")]),
        (one_asset({"method": "straight_line", "life": 0.04}), [("life_under_a_year", "assets.0.life")]),
        (one_asset({"method": "declining_to_straight", "rate": 0.02, "life": 9}), [("ignored_input", "assets.0.rate")]),
        (one_asset(EXPENSED | {"bonus": 0.5}), [("ignored_input", "assets.0.bonus")]),
        (
            EXAMPLE | {"assets": [*EXAMPLE["assets"], *one_asset(EXPENSED | {"credit": 0.1, "weight": 0})["assets"]]},
            [("marginal_rate_unstable", "assets.3")],
        ),
        (one_asset(LAND, inflation=2, debt_share=0, interest_deductible=0), [("high_rate", "inflation")]),
    ],
)
def test_warnings(case, expected):
    warnings = answer(MODEL, case)["diagnostics"]["warnings"]
    assert [(warning["code"], warning["field"]) for warning in warnings] == expected


def test_an_unstable_marginal_rate_in_one_row_is_named():
    """With expensing, debt costs r less the tax saved on nominal interest: 5% - 25% x 15.5% / 1.1 = 1.48%."""
    economy = {"tax_rate": 0.25, "real_rate": 0.05, "inflation": 0.1, "debt_share": 0, "new_equity_share": 0}
    answered = answer(MODEL, one_asset(EXPENSED) | economy)
    assert answered["results"]["financing"][2]["cost_of_capital"] == pytest.approx(0.05 - 0.25 * 0.155 / 1.1)
    (warning,) = answered["diagnostics"]["warnings"]
    assert (warning["code"], "with debt alone" in warning["message"]) == ("marginal_rate_unstable", True)


def test_without_weights_all_assets_count_equally():
    got = results(MODEL, EXAMPLE | {"assets": [asset | {"weight": None} for asset in EXAMPLE["assets"]]})
    assert got["cost_of_capital"] == pytest.approx(sum(asset["cost_of_capital"] for asset in got["assets"]) / 3)


@pytest.mark.parametrize(("credit", "marginal_rate"), [(0.6, -4), (0.7, None)])
def test_a_cost_of_capital_near_zero_has_no_marginal_rate(credit, marginal_rate):
    """Expensed land costs 1 - 0.25 - credit, and must earn 5% on that after tax: 1% or 0.33% before it."""
    land = {"name": "Land", "depreciation_rate": 0, "method": "expensing", "credit": credit}
    got = results(MODEL, {"tax_rate": 0.25, "real_rate": 0.05, "inflation": 0, "assets": [land]})
    assert got["cost_of_capital"] == pytest.approx(0.05 * (0.75 - credit) / 0.75)
    rates = [row["marginal_rate"] for row in (got, got["assets"][0], got["financing"][0])]
    assert rates == pytest.approx([marginal_rate] * 3)


def test_a_cost_of_capital_of_zero_has_no_marginal_rate():
    got = results(MODEL, one_asset(EXPENSED, real_rate=0, debt_share=0))
    assert [got["marginal_rate"], got["assets"][0]["marginal_rate"], got["financing"][0]["marginal_rate"]] == [None] * 3


SWITCHING = {"method": "declining_to_straight", "rate": 0.25, "life": 9, "credit": 0.05, "basis_reduction": 0.5}
RICH = one_asset(SWITCHING | {"property_tax": 0.01, "weight": 1}, notional_rate=0.02, dividend_tax=0.3, gains_tax=0.1)
RICH["assets"] += EXAMPLE["assets"]


@pytest.mark.parametrize(
    ("fault", "check"),
    [
        ((rent.appraise, "raised = 1 - tax * now * basis", "raised = 1 - 0 * now"), "rates_match_yearly_ledger"),
        ((rent.appraise, "(1 - tax) * asset.property_tax", "asset.property_tax"), "rates_match_yearly_ledger"),
        ((rent.appraise, "rho * (1 - gamma)", "rho * gamma"), "rates_match_yearly_ledger"),
        ((rent.Economy.nominal_rate, " + self.real_rate * self.inflation", ""), "rates_match_yearly_ledger"),
        ((depreciation._switch_year, "np.ceil", "2 + np.ceil"), "rates_match_yearly_ledger"),
        ((depreciation.Schedule.value_of_book_values, "(rows) + 1", "(rows)"), "rates_match_yearly_ledger"),
        ((rates._rates, "(1 + real_rate) * ", ""), "rates_match_yearly_ledger"),
        ((rates.effective_tax_rate, "(shares * part)", "part"), "assets_and_sources_give"),
    ],
)
def test_a_planted_fault_is_caught(monkeypatch, fault, check):
    results(MODEL, RICH)
    plant(monkeypatch, *fault)
    problem = refusal(MODEL, RICH)
    assert (problem["code"], f"The check {check}" in problem["detail"]) == ("numerical_failure", True)
