"""Each loss rule, on a small table worked from the rule. The tax rate is 50% unless another is shown."""

import pytest

from tests.core.models.project import reference
from tests.core.models.project.cases import CERTAIN, column, tax
from tests.support import assert_close, results


def earning(incomes, *taxes, **changes):
    """A certain project with these profits, and no investment."""
    return {
        **CERTAIN,
        "investment": [0] * len(incomes),
        "production": [max(income, 0) for income in incomes],
        "expected_prices": [1] * len(incomes),
        "operating_cost": [max(-income, 0) for income in incomes],
        "taxes": list(taxes),
        **changes,
    }


# A row is a year: income, taxable income, and the loss carried out of the year.
TABLES = {
    "refund": ({"loss_offset": "refund"}, [(-100, -100, 0), (60, 60, 0), (-20, -20, 0)]),
    "none": ({"loss_offset": "none"}, [(-100, 0, 0), (60, 60, 0), (-20, 0, 0)]),
    "carry-forward": ({}, [(-100, 0, 100), (60, 60 - 60, 100 - 60), (-20, 0, 40 + 20), (90, 90 - 60, 0)]),
    "expiry takes the oldest loss, which is also used first": (
        {"carry_forward_years": 2},
        [
            (-100, 0, 100),
            (-50, 0, 100 + 50),
            (30, 30 - 30, 50),  # 30 of year 0's loss is used, and its other 70 expire.
            (80, 80 - 50, 0),
        ],
    ),
    "a loss that is used in time does not expire": (
        {"carry_forward_years": 2},
        [(-100, 0, 100), (-50, 0, 150), (120, 120 - 100 - 20, 50 - 20), (10, 10 - 10, 0), (40, 40, 0)],
    ),
    "interest": (
        {"carry_forward_interest": 0.1},
        [(-100, 0, 100), (60, 60 - 60, 110 - 60), (0, 0, 50 * 1.1), (100, 100 - 55 * 1.1, 0)],
    ),
    "interest expires with its loss": (
        {"carry_forward_interest": 0.1, "carry_forward_years": 2},
        [(-100, 0, 100), (-50, 0, 110 + 50), (21, 21 - 21, 50 * 1.1), (100, 100 - 55 * 1.1, 0)],
    ),
    "cap": (
        {"loss_cap": 0.8},
        [(-100, 0, 100), (50, 50 - 0.8 * 50, 100 - 40), (50, 50 - 0.8 * 50, 60 - 40), (50, 50 - 20, 0)],
    ),
    "carry-back reaches only so far, and the rest goes forward": (
        {"carry_back_years": 2},
        [(70, 70, 0), (30, 30, 0), (20, 20, 0), (-100, -30 - 20, 100 - 50), (80, 80 - 50, 0)],
    ),
    "carry-back takes the oldest year first": (
        {"carry_back_years": 2},
        [
            (40, 40, 0),
            (50, 50, 0),
            (-60, -40 - 20, 0),
            (-60, -(50 - 20), 60 - 30),  # Newest first would have left nothing within reach.
        ],
    ),
    "income that a loss has sheltered is not reclaimed": (
        {"carry_back_years": 1},
        [(-30, 0, 30), (100, 100 - 30, 0), (-90, -70, 90 - 70)],
    ),
    "the cap covers both directions": (
        {"carry_back_years": 1, "loss_cap": 0.8},
        [(-30, 0, 30), (100, 100 - 30, 0), (-90, -(80 - 30), 90 - 50)],
    ),
    "carry-back alone": (
        {"carry_back_years": 1, "carry_forward_years": 0},
        [(40, 40, 0), (-100, -40, 0), (70, 70, 0)],
    ),
    "an opening loss earns interest from year 0": (
        {"opening_loss": 100, "carry_forward_interest": 0.1},
        [(40, 40 - 40, 100 - 40), (100, 100 - 60 * 1.1, 0)],
    ),
    "an opening loss expires as a loss of year -1": (
        {"opening_loss": 100, "carry_forward_years": 2},
        [(10, 10 - 10, 90), (20, 20 - 20, 0), (50, 50, 0)],
    ),
    "refund at the end": (
        {"refund_at_end": True, "carry_forward_interest": 0.1},
        [(-100, 0, 100), (60, 0, 110 - 60), (-20, -50 * 1.1 - 20, 0)],
    ),
    "the refund at the end passes the cap, and leaves out what has expired": (
        {"refund_at_end": True, "loss_cap": 0.5, "carry_forward_years": 1},
        [(-100, 0, 100), (-70, 0, 70), (40, 40 - 20 - (70 - 20), 0)],
    ),
}


@pytest.mark.parametrize(("rules", "rows"), TABLES.values(), ids=TABLES)
def test_rule(rules, rows):
    incomes, taxable, carried = map(list, zip(*rows, strict=True))
    levy = tax(rate=0.5, **rules)
    found = results("project", earning(incomes, levy))
    assert_close(column(found["tax_years"], "tax"), [amount / 2 for amount in taxable])
    assert_close(column(found["tax_years"], "loss_carried"), carried)
    assert column(found["tax_years"], "paying_probability") == [amount > 0 for amount in taxable]
    assert_close(found["government_value"], reference.present_value(taxable, 0.05) / 2)
    assert_close(list(reference.ledger(incomes, levy)), [taxable, carried])


def test_deductions_follow_each_investment_and_the_last_year_takes_the_rest():
    request = earning([0, 0, 0, 0], tax("refund", rate=0.5, deductions=[0.5, 0.3, 0.4]), investment=[100, 0, 10, 1])
    deducted = [50, 30, 40 + 5, (3 + 4) + (0.5 + 0.3 + 0.4)]
    assert_close(column(results("project", request)["tax_years"], "tax"), [-amount / 2 for amount in deducted])


def test_royalty_is_on_revenue_and_comes_off_the_base():
    request = earning([0, 200], tax("none", rate=0.5), operating_cost=[0, 50], royalty_rate=0.1)
    found = results("project", request)
    paid = (200 - 20 - 50) / 2
    assert_close(
        found["years"][1], {"before_tax_cash_flow": 150, "royalty": 20, "after_tax_cash_flow": 150 - 20 - paid}
    )
    assert_close(found["government_value"], (20 + paid) / 1.05)


def test_a_later_tax_deducts_what_an_earlier_one_pays_and_adds_its_refunds():
    first, second = tax(name="first", rate=0.2, carry_back_years=1), tax("refund", rate=0.5, deducts=["first"])
    found = results("project", earning([-50, 150, -60], first, second))["tax_years"]
    assert_close(column(found, "tax", "first"), [0, 0.2 * (150 - 50), 0.2 * -60])
    assert_close(column(found, "tax", "tax"), [-50 / 2, (150 - 20) / 2, (-60 + 12) / 2])


def test_other_income_shelters_a_loss_and_only_the_addition_is_reported():
    found = results("project", earning([-100, 90], tax(rate=0.5), other_income=[60, 20]))["tax_years"]
    assert_close(column(found, "tax"), [(0 - 60) / 2, ((110 - 40) - 20) / 2])
    assert_close(column(found, "loss_carried"), [100 - 60, 0])
    assert column(found, "paying_probability") == [0, 1]


def test_a_project_uses_up_an_opening_loss_that_other_income_would_have_used_later():
    found = results("project", earning([50, 0], tax(rate=0.5, opening_loss=80), other_income=[10, 100]))
    assert_close(column(found["tax_years"], "tax"), [0, ((100 - 20) - (100 - 70)) / 2])
    assert_close(column(found["tax_years"], "loss_carried"), [20 - 70, 0])
    assert_close(found["loss_offset_cost"], 25 / 1.05 - 25)


def test_full_offset_refunds_an_opening_loss_today():
    found = results("project", earning([0, 105], tax(rate=0.5, opening_loss=42)))
    assert_close(found, {"after_tax_npv": 50 + 21 / 1.05, "after_tax_npv_full_offset": 50 + 21, "loss_offset_cost": 1})
