"""buyout: figures worked by hand, its errors and warnings, and the faults that its checks must catch."""

import re

import pytest

from aftertax.catalog.entries import MODELS
from aftertax.core.finance.debt import DebtYear
from aftertax.core.finance.operations.running_ledger import RunningLedger
from aftertax.core.models.buyout import deal, waterfall
from tests.core.faults import plant
from tests.core.models.buyout.cases import PLAIN
from tests.support import answer, assert_close, fields_in, refusal, results, warning_codes

LOAN, EXAMPLE = PLAIN["tranches"][0], MODELS["buyout"].example


def test_a_deal_worked_by_hand():
    expected = {"sponsor_equity": 400, "exit_equity": 662.25, "money_multiple": 1.655625, "lowest_interest_cover": 2}
    expected |= {"equity_irr": 1.655625**0.5 - 1, "highest_price": 662.25 / 1.44 + 600}
    expected |= {"unlevered_value": 75 / 1.1 + 1275 / 1.21, "tax_shield_value": 15 / 1.1 + 14.25 / 1.21}
    expected["years"] = [{"tax": 10, "closing_debt": 570}, {"tax": 10.75, "closing_debt": 537.75}]
    assert_close(results("buyout", PLAIN | {"target_irr": 0.2, "unlevered_rate": 0.1}), expected)


def test_average_interest_solved_by_hand():
    """The repayment x is 0.75 (100 - 0.1 (600 - x / 2))."""
    answered = answer("buyout", PLAIN | {"interest_on": "average"})
    assert answered["results"]["years"][0]["closing_debt"] == pytest.approx(600 - 30 / 0.9625)
    assert answered["diagnostics"]["solvers"][0]["unknown"] == "cash_for_repayment"


def test_the_revolver_is_not_taken_for_a_tranche_of_that_name():
    tranches = [LOAN | {"name": "Revolver"}, LOAN | {"amount": 1}]
    movements = results("buyout", PLAIN | {"tranches": tranches})["tranche_years"][::2]
    named = [(row["name"], row["tranche"]) for row in movements]
    assert named == [("Revolver", 1), ("Tranche 2", 2), ("Further revolver", None)]


def test_without_debt_the_sponsor_earns_the_companys_own_return():
    answered = answer("buyout", PLAIN | {"tranches": [LOAN | {"amount": 0}], "unlevered_rate": 0.1})
    expected = {"exit_equity": 1350, "tax_shield_value": 0, "lowest_interest_cover": None}
    assert_close(answered["results"], expected)
    assert warning_codes(answered) == []


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"tranches": [LOAN, LOAN, LOAN]}, "tranches.1.amount", "more than the purchase price"),
        ({"tranches": [{"debt_to_ebitda": 11, "rate": 0.1}], "ebitda": 100}, "tranches.0.debt_to_ebitda", "more than"),
        ({"tranches": [LOAN | {"amount": 1010}], "fees": 50}, "tranches.0.amount", "more than the purchase price"),
        ({"tranches": [LOAN | {"amount": 1000}]}, "tranches", "invests nothing"),
        ({"purchase_price": None, "entry_multiple": 8}, "ebitda", "entry_multiple is a multiple"),
        ({"tranches": [LOAN, {"debt_to_ebitda": 1, "rate": 0.1}]}, "ebitda", "tranches.1.debt_to_ebitda"),
        ({"tranches": [{"rate": 0.1}]}, "tranches.0.amount", "Give amount or debt_to_ebitda"),
        ({"tranches": [LOAN | {"rate": 9}]}, "tranches.0.rate", "write 0.09"),
        ({"depreciation_forecast": None}, "depreciation_forecast", "needs depreciation"),
        ({"ebitda_forecast": [120, -5]}, "exit_multiple", "not a price"),
    ],
)
def test_bad_input_is_named_at_its_entry(changes, field, words):
    problem = refusal("buyout", PLAIN | changes)
    assert (problem["code"], fields_in(problem)) == ("invalid_input", [field])
    assert words in problem["detail"]


@pytest.mark.parametrize(
    ("changes", "codes", "words"),
    [
        ({}, [], ""),
        ({"ebitda_forecast": [48, 300]}, ["low_cover", "revolver_drawn"], "only 0.8 times"),
        ({"tranches": [LOAN | {"amortisation": 0.1}]}, ["revolver_drawn"], "up to 57.75"),
        ({"tranches": [LOAN | {"swept": False}]}, ["cash_not_swept"], "cash of 60"),
        ({"opening_loss": 100, "carry_forward_years": 1}, ["unused_losses"], "losses of 60"),
        ({"opening_loss": 100, "opening_loss_limit": 10}, ["balances_dropped"], "losses of 80"),
        ({"step_up": 100, "step_up_years": 1, "loss_offset": "none"}, ["unused_losses"], "losses of 60"),
        ({"interest_cap": 0.1}, ["balances_dropped"], "deductions of 94.2"),
        ({"exit_multiple": 4, "target_irr": 0.2}, ["equity_wiped_out", "undefined_result"], "57.75 short"),
        ({"ebitda": 0.1}, ["amounts_out_of_scale"], "same unit"),
    ],
)
def test_a_warning_gives_its_amount(changes, codes, words):
    answered = answer("buyout", PLAIN | changes)
    assert warning_codes(answered) == codes
    assert words in " ".join(warning["message"] for warning in answered["diagnostics"]["warnings"])


def test_with_no_exit_equity_all_is_lost_and_no_price_earns_the_target():
    expected = {"exit_equity": 0, "equity_irr": -1, "money_multiple": 0, "highest_price": None}
    assert_close(results("buyout", PLAIN | {"exit_multiple": 4, "target_irr": 0.2}), expected)


TWO_SWEPT = {"tranches": [{"amount": 100, "rate": rate, "pik_rate": 0.02, "swept": True} for rate in (0.06, 0.09)]}
AVERAGE = TWO_SWEPT | {"interest_on": "average"}


@pytest.mark.parametrize(
    ("changes", "fault", "check"),
    [
        ({}, (RunningLedger.post, "(taxable - used)", "taxable"), "tax_follows_the_rules"),
        ({}, (RunningLedger.tax, "taxable - first -", "taxable -"), "net_debt_falls_by_the_cash_earned"),
        ({}, (DebtYear.accrue.__func__, "opening + added", "opening"), "net_debt_falls_by_the_cash_earned"),
        (AVERAGE, (waterfall._Opening.spend, " / (1 - terms.pik_rates / 2)", ""), "interest_follows_the_balances"),
        (TWO_SWEPT, (waterfall._Opening.spend, "terms.sweep_share *", "0.9 *"), "repayments_follow_their_order"),
        (
            TWO_SWEPT,
            (waterfall._Opening.__init__, "running_sums(self.sweepable)", "running_sums(self.sweepable[::-1])[::-1]"),
            "(net_debt|repayments)",
        ),
        ({}, (deal._irr, "/ years", "/ (years + 1)"), "equity_grows_at_its_irr"),
        ({}, (deal.buyout, "+ debt - fees", "+ debt"), "highest_price_earns_the_target"),
        ({}, (deal._report_value, "rates, 0 * sale", "rates / 2, 0 * sale"), "value_matches_capital_cash_flows"),
    ],
)
def test_a_planted_fault_trips_a_check(monkeypatch, changes, fault, check):
    answer("buyout", EXAMPLE | changes)
    plant(monkeypatch, *fault)
    assert re.match(f"The check {check}", refusal("buyout", EXAMPLE | changes)["detail"])
