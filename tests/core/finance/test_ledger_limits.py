"""The interest cap and the loss allowance on many paths at once, against a ledger kept a path and a loss at a time."""

import numpy as np
import pytest

from aftertax.core.finance.ledger import InterestRules, LossRules, deduct_interest, offset_losses
from tests.derivations.company_ledger import TaxYear, ledger


@pytest.mark.parametrize("life", [None, 1, 3])
@pytest.mark.parametrize("cap", [None, 0.0, 0.3])
def test_one_debt_schedule_on_simulated_paths(life, cap):
    rng = np.random.default_rng(7)
    ebit, interest = rng.normal(30, 60, (12, 20)), rng.uniform(0, 25, (12, 1))
    on_interest = {"interest_cap": cap, "interest_allowance": 4.0, "opening_disallowed_interest": 9.0}
    on_losses = {"carry_forward_years": life, "loss_cap": 0.6, "loss_allowance": 10.0, "opening_loss": 40.0}
    deducted, disallowed, _ = deduct_interest(interest, ebit + 15, InterestRules(**on_interest))
    adjustment, carried = offset_losses(ebit - deducted, LossRules(**on_losses))
    got = {"interest_deducted": deducted, "disallowed_interest": disallowed, "loss_carried": carried}
    got["tax"] = ebit - deducted + adjustment

    rules = {name: value for name, value in (on_interest | on_losses).items() if value is not None}
    for path in range(ebit.shape[1]):
        years = [TaxYear(each, each + 15, 1, paid) for each, paid in zip(ebit[:, path], interest[:, 0], strict=True)]
        records = ledger(rules, years)
        for name, rows in got.items():
            assert rows[:, path] == pytest.approx([float(record[name]) for record in records], abs=1e-10), name
