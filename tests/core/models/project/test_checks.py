"""A fault planted in the code for debt or for sharing is caught by the answer's own checks."""

import pytest

from aftertax.core.finance import ledger
from aftertax.core.models.project import regime, simulation, values
from aftertax.core.models.project.cash_flows import ProjectFlows
from aftertax.core.models.project.contract import Contract, LinearContract
from aftertax.core.models.project.regime import Regime
from aftertax.core.models.project.scales import Scale
from tests.core.faults import plant
from tests.core.models.project.cases import DEBT, mine, on_profit_oil, scale, tax
from tests.support import answer, refusal

REQUEST = mine(
    tax(name="a", deductions=[0.25] * 4, deductions_start=2, investment_credit=0.1, interest_cap=0.05),
    on_profit_oil(deducts=["a"], deducts_interest=False),
    debt_schedule=DEBT,
    royalty_scale=scale("price", [5, 15], [0.02, 0.1, 0.2]),
    sharing={
        "government_scale": scale("net_r_factor", [0.02, 0.55], [0.2, 0.4, 0.6], "slices"),
        "cost_ceiling": 0.6,
        "ceiling_base": "gross",
        "first_tranche": 0.1,
        "recovery": [0.5, 0.5],
        "recovery_start": 1,
        "opening_pool": 20,
        "pool_interest": 0.05,
    },
    price_scale=4,
    paths=256,
)
CONTRACT, LEDGER = "contract_matches_cost_by_cost_accounts", "ledger_matches_loss_by_loss_accounts"
VALUES, SHIELD = "simulated_values_match_the_accounts", "tax_shield_matches_accounts_with_and_without_debt"
FAULTS = [
    (Contract.divide, "(1 + terms.pool_interest)", "1", CONTRACT),
    (Contract.divide, "profit_oil[year] + tranche", "profit_oil[year]", CONTRACT),
    (Contract.divide, 'terms.ceiling_base == "net"', "True", CONTRACT),
    (Contract.divide, "(shared - government_oil[year])", "shared", CONTRACT),
    (Contract.recoverable, "+= self.sharing.opening_pool", "+= 0", CONTRACT),
    (Scale.rate_at, "np.fmax(1 - threshold / value, 0.0)", "value > threshold", CONTRACT),
    (regime.allowances, "    if start:", "    if False:", CONTRACT),
    (ProjectFlows.before_tax, "delayed - excess", "-excess", LEDGER),
    (ProjectFlows.regime, "schedule[:-1]", "schedule[1:]", LEDGER),
    (Regime._net_allowed, "not self.credits.any()", "True", LEDGER),
    (Regime._deduct_interest, '== "ebitda"', '== "ebit"', LEDGER),
    (Regime.deductible_interest, "float(tax.allows_interest)", "1.0", LEDGER),
    (ledger.InterestAccount.post, "self.disallowed + own", "own + 0", LEDGER),
    (LinearContract.levies, "self.levy_rates", "self.shares", "full_offset_value_matches_its_parts"),
    (simulation._Tally.add, "+= self.later @ before_tax.excess", "+= 0", VALUES),
    (values.values_of, "linear_full_offset - refunded_excess", "linear_full_offset", VALUES),
    (Regime.with_refunds, "losses=None", "losses=None, interest_cap=None", VALUES),
    (values.values_of, "unlevered.value - actual.value", "actual.value - unlevered.value", SHIELD),
    (Regime.certain_shield, "self.deductible_interest", "2 * self.deductible_interest", SHIELD),
]


def test_the_request_passes_every_check():
    names = {check["name"] for check in answer("project", REQUEST)["diagnostics"]["checks"] if check["passed"]}
    assert names >= {check for *_, check in FAULTS}


@pytest.mark.parametrize(("function", "right", "wrong", "check"), FAULTS, ids=[right for _, right, *_ in FAULTS])
def test_a_planted_fault_fails_its_check(monkeypatch, function, right, wrong, check):
    plant(monkeypatch, function, right, wrong)
    assert refusal("project", REQUEST)["detail"].startswith(f"The check {check} failed")
