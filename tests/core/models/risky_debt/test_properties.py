"""What Cooper and Nyborg (2005), section 3, say of the two tax savings."""

import pytest
from hypothesis import given

from tests.derivations.sampling import between, requests, without
from tests.support import assert_close, results

BONDS = requests(
    debt_yield=(0.06, 0.3), default_probability=(0.001, 0.1), risk_free_rate=(-0.02, 0.05), tax_rate=(0.05, 0.95)
)


@given(BONDS, between(0, 0.7))
def test_savings_ignore_the_real_chance_of_default(bond, recovery):
    risky = results("risky-debt", bond | {"recovery_rate": recovery})
    safe = results("risky-debt", bond | {"recovery_rate": recovery, "default_probability": 0})
    assert_close(risky, without(safe, "cost_of_debt"))
    assert risky["cost_of_debt"] < safe["cost_of_debt"] == pytest.approx(bond["debt_yield"])


@given(BONDS)
def test_expected_saving_discounts_at_the_cost_of_debt(bond):
    got = results("risky-debt", bond)
    expected_saving = (1 - bond["default_probability"]) * bond["tax_rate"] * bond["debt_yield"]
    assert_close(got, {"tax_saving_value": expected_saving / (1 + got["cost_of_debt"])})


@given(BONDS)
def test_taxing_the_write_off_lowers_the_saving(bond):
    got = results("risky-debt", bond)
    assert got["tax_saving_value_sick"] < got["tax_saving_value"]
