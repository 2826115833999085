import numpy as np
import pytest

from aftertax.core.finance.debt import DebtYear, schedule


def test_interest_is_paid_or_added_and_a_repayment_stops_at_what_is_owed():
    first = DebtYear.accrue(np.array([100.0, 10.0]), rate=0.08, added_rate=0.04).repay(np.array([5.0, 5.0]))
    first = first.repay(np.array([20.0, 20.0]))
    second = DebtYear.accrue(first.closing, rate=0.08).draw(np.array([0.0, 3.0]))
    table = schedule([first, second])
    assert table.repaid == pytest.approx(np.array([[25, 10.4], [0, 0]]))
    assert table.closing == pytest.approx(np.array([[79, 0], [79, 3]]))
    assert table.interest == pytest.approx(np.array([[12, 1.2], [6.32, 0]]))
    assert table.service == pytest.approx(np.array([[33, 11.2], [6.32, 0]]))


def test_interest_can_be_charged_on_an_average_balance():
    year = DebtYear.accrue(np.float64(100), rate=0.1, added_rate=0.02, charged_on=np.float64(90))
    assert (year.cash_interest, year.added_interest, year.closing) == pytest.approx((9, 1.8, 101.8))
